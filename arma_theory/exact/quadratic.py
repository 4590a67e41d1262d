"""The two inverse roots of 1 − a₁z − a₂z², in radicals and in polar form."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property

import sympy as sp

from arma_theory.exact import balls
from arma_theory.exact.algebraic import rational
from arma_theory.exact.field import Element, Field, sign_of, tidy
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series
from arma_theory.exact.shape import factor_powers

_LONGEST_EXACT_PERIOD = 1000


class Quadratic:
    """The roots of λ² = a₁λ + a₂, so λ = (a₁ ± √(a₁² + 4a₂))/2."""

    def __init__(self, polynomial: Poly) -> None:
        self.polynomial, self.field = polynomial, polynomial.field
        self.total, self.product = -polynomial[1], polynomial[2]
        self.discriminant = self.total * self.total - 4 * self.product

    @cached_property
    def polar(self) -> tuple[sp.Expr, sp.Expr] | None:
        """The pair (r, ω) with λ = r·exp(±iω), for roots known to be complex. A symbolic r may be negative."""
        field = self.field
        if self.polynomial.is_numeric:
            return self._numeric_polar() if field.sign(self.discriminant) == -1 else None
        radius = square_root(field, self.product)
        cosine = tidy(field.expression(self.total) / (2 * radius))
        if isinstance(-cosine, sp.cos):
            radius, cosine = -radius, -cosine
        if isinstance(cosine, sp.cos) and (sign_of(radius**2) == 1 or _is_square(field, self.product)):
            return radius, cosine.args[0]
        steady = cosine.is_number and _is_square(field, self.product) and sign_of(1 - cosine**2) == 1
        return (radius, sp.acos(cosine)) if steady or field.sign(self.discriminant) == -1 else None

    def _numeric_polar(self) -> tuple[sp.Expr, sp.Expr]:
        field = self.field
        radius = square_root(field, self.product)
        radius *= sign_of(radius)
        cosine = balls.to_floats(lambda: [field.ball(self.total) / (2 * field.ball(self.product).sqrt())])[0]
        turn = Fraction(math.acos(cosine) / math.pi).limit_denominator(_LONGEST_EXACT_PERIOD)
        if 0 < turn < 1 and abs(math.cos(turn * math.pi) - cosine) < 1e-14 and self._is_real_power(turn.denominator):
            return radius, sp.pi * sp.Rational(turn.numerator, turn.denominator)
        return radius, sp.acos(field.expression(self.total) / (2 * radius))

    def _is_real_power(self, exponent: int) -> bool:
        """Whether λ^n is real: the impulse response is a multiple of sin((k + 1)ω)."""
        return not Series(self.polynomial.unit, self.polynomial).term(exponent - 1)

    @cached_property
    def centre(self) -> sp.Expr:
        """The mean of the two roots."""
        return self.field.expression(self.total / 2)

    @cached_property
    def height(self) -> sp.Expr:
        """The imaginary part r·sin ω, for complex roots."""
        assert self.polar is not None
        radius, angle = self.polar
        if isinstance(angle, sp.acos) and radius.is_number:
            return self._numeric_root(-self.discriminant / 4)
        return radius * sp.sin(angle)

    @cached_property
    def spread(self) -> sp.Expr:
        """Half the first root minus the second. For numbers, it or its imaginary part is positive."""
        if self.polar:
            return sp.I * self.height
        quarter = self.discriminant / 4
        return self._numeric_root(quarter) if self.polynomial.is_numeric else square_root(self.field, quarter)

    def _numeric_root(self, square: Element) -> sp.Expr:
        return sp.sqrt(self.field.expression(square))

    def root(self, index: int, inverse: bool = True) -> sp.Expr:
        """The first (0) or second (1) inverse root, or its reciprocal, which is the other one over their product."""
        sign = 1 if (index == 0) == inverse else -1
        scale = 1 if inverse else self.field.expression(1 / self.product)
        if self.polynomial.is_numeric or self.polar:
            return sp.expand_mul(self.centre * scale + sign * self.spread * scale)
        top, bottom = sp.fraction(sp.S.Half * scale)
        return top * (2 * self.centre + sign * 2 * self.spread) / bottom


def _square_parts(field: Field, value: Element) -> tuple[sp.Rational, Element, Element]:
    """Find (c, a, b) with value = c·a²·b, c > 0 and a as large as can be."""
    numerator, denominator = field.split(value)
    constant, factors = factor_powers([(numerator, 1), (denominator, -1)])
    outside = math.prod((field.join(f) ** (power // 2) for f, power in factors), start=field.one)
    inside = math.prod((field.join(f) for f, power in factors if power % 2), start=field.one)
    return abs(rational(constant)), outside, inside if constant > 0 else -inside


def _is_square(field: Field, value: Element) -> bool:
    return field.sign(_square_parts(field, value)[2]) == 1


def square_root(field: Field, value: Element) -> sp.Expr:
    """One of the two square roots, with squares taken out: √(a²b) is a√b."""
    constant, outside, inside = _square_parts(field, value)
    whole, surd = sp.sqrt(constant).as_coeff_Mul()
    return whole * field.expression(outside) * sp.sqrt(field.expanded(inside * field.read(surd**2)))
