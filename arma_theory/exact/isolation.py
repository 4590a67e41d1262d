"""Certified positions of the inverse roots of one square-free numeric polynomial."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal, TypeAlias

import flint
import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import balls
from arma_theory.exact.balls import Ball
from arma_theory.exact.field import ALPHA, RATIONALS, Extension
from arma_theory.exact.poly import Poly, polys

Location: TypeAlias = Literal["inside", "on", "outside"]


@dataclass(frozen=True)
class Position:
    """A ball that holds one root and no other. A real root's ball has no imaginary part."""

    ball: Ball
    location: Location
    turn: sp.Rational | None = None
    """The argument over π, for a root of unity."""

    @property
    def is_real(self) -> bool:
        """Whether the root is real."""
        return bool(self.ball.imag.is_zero())


class Isolation:
    """The inverse roots of a polynomial that is either self-reciprocal or coprime to its reverse.

    An enclosure alone never proves that a root is on the unit circle. But if the polynomial is self-reciprocal, the
    mirror image 1/λ̄ of a root is a root; and if that image meets no ball except λ's own, it is λ. The same argument
    with λ̄ proves a root real.
    """

    def __init__(self, polynomial: Poly) -> None:
        (self.polynomial,) = polys(polynomial.expressions()) if polynomial.field.symbols else (polynomial,)
        self._self_reciprocal = polynomial.reversed().normalised() == polynomial

    @cached_property
    def positions(self) -> list[Position]:
        """The roots, by falling real part, then falling imaginary part."""
        found = balls.refine(self._roots_of_unity if self._order_of_unity else self._isolate)
        with balls.at_precision(53):  # the order is part of a root's pickle
            return sorted(found, key=lambda p: (-p.ball.real.mid(), -p.ball.imag.mid()))

    @cached_property
    def _rational(self) -> Poly | None:
        if self.polynomial.field is RATIONALS:
            return self.polynomial
        values = self.polynomial.expressions()
        return polys(values)[0] if all(value.is_Rational for value in values) else None

    @cached_property
    def _order_of_unity(self) -> int:
        if self._rational is None or not self._self_reciprocal or self._rational.degree < 3:
            return 0
        whole = self._rational.to_flint()
        return int(whole.numer().is_cyclotomic()) if whole.denom() == 1 else 0

    def _roots_of_unity(self) -> list[Position]:
        n = self._order_of_unity
        steps = [j for j in range(-(n // 2), n // 2 + 1) if math.gcd(j, n) == 1]
        return [Position(flint.acb(flint.fmpq(2 * j, n)).exp_pi_i(), "on", sp.Rational(2 * j, n)) for j in steps]

    def _enclosures(self) -> list[Ball]:
        """Disjoint balls at the working precision, or none if that is too low."""
        if self._rational is not None:
            return _roots(self._rational.reversed().to_flint())
        monic = flint.acb_poly([self.polynomial.field.ball(c) for c in self.polynomial.coefficients[::-1]])
        try:
            found = monic.roots(tol=flint.arb(2) ** (-flint.ctx.prec // 2), maxprec=4 * flint.ctx.prec)
        except ValueError:
            return []
        upper = [ball for ball in found if ball.imag > 0]
        real = [flint.acb(ball.real) for ball in found if _only_meets_itself(ball.conjugate(), ball, found)]
        paired = real + upper + [ball.conjugate() for ball in upper]
        return paired if len(paired) == len(found) and all(b.rel_accuracy_bits() > 60 for b in paired) else []

    def _isolate(self) -> list[Position] | None:
        found = self._enclosures()
        located = [Position(ball, place) for ball in found if (place := self._locate(ball, found))]
        return located if len(located) == self.polynomial.degree else None

    def _locate(self, ball: Ball, found: list[Ball]) -> Location | None:
        if abs(ball) < 1 or abs(ball) > 1:
            return "inside" if abs(ball) < 1 else "outside"
        return "on" if self._self_reciprocal and _only_meets_itself(1 / ball.conjugate(), ball, found) else None

    def tight_balls(self) -> list[Ball] | None:
        """The balls of `positions` again, at the working precision; None if that is too low."""
        found = [p.ball for p in self._roots_of_unity()] if self._order_of_unity else self._enclosures()
        matches = [[ball for ball in found if ball.overlaps(p.ball)] for p in self.positions]
        return [match[0] for match in matches] if all(len(match) == 1 for match in matches) else None

    def algebraic(self, index: int, inverse: bool) -> sp.Expr:
        """An inverse root, or its reciprocal, as a SymPy algebraic number."""
        whole = self._norm()
        position, variable = self.positions[index], sp.Symbol("x")

        def attempt() -> sp.Expr | None:
            tight = self.tight_balls()
            if tight is None:
                return None
            target = tight[index] if inverse else 1 / tight[index]
            factors = [f for f, _ in (whole.reversed() if inverse else whole).to_flint().numer().factor()[1]]
            roots = [(f, _roots(f)) for f in factors]
            near = [(f, own, root) for f, own in roots for root in own if root.overlaps(target)]
            if len(near) != 1:
                return None
            factor, own, root = near[0]
            return _indexed_root(sp.Poly([int(c) for c in factor.coeffs()[::-1]], variable), own, root, position)

        return balls.refine(attempt)

    def _norm(self) -> Poly:
        """A multiple of the polynomial with rational coefficients."""
        if self._rational is not None:
            return self._rational
        (own,) = polys(self.polynomial.expressions())
        if own.field.generators or not isinstance(own.field, Extension):
            raise ARMATheoryError(
                "This root has no exact form: its polynomial has degree 3 or more and transcendental coefficients. "
                "Use complex(root)."
            )
        return polys(own.from_ring(own.to_ring().resultant(own.field.modulus, ALPHA)).expressions())[0]


def _roots(polynomial: Any) -> list[Ball]:
    return list(_isolated(tuple(map(int, flint.fmpq_poly(polynomial).numer().coeffs())), balls.working_precision()))


@lru_cache(maxsize=16)
def _isolated(coefficients: tuple[int, ...], _precision: int) -> tuple[Ball, ...]:
    """Isolate the roots once: at a high degree this takes seconds, and a verdict and a pattern need the same ones."""
    polynomial: Any = flint.fmpz_poly(list(coefficients))
    return tuple(root for root, _ in polynomial.complex_roots())


def _only_meets_itself(image: Ball, ball: Ball, found: list[Ball]) -> bool:
    return all(image.overlaps(other) == (other is ball) for other in found)


def _indexed_root(polynomial: sp.Poly, roots: list[Ball], root: Ball, position: Position) -> sp.Expr:
    """Find SymPy's number for a root: real roots are in rising order, and complex ones have to be checked."""
    ordered = sorted(roots, key=lambda r: (not r.imag.is_zero(), r.real.mid(), r.imag.mid()))
    guess = next(i for i, other in enumerate(ordered) if other is root)
    if position.is_real:
        return sp.CRootOf(polynomial, guess)
    for index in sorted(range(len(roots)), key=lambda i: abs(i - guess)):
        candidate = sp.CRootOf(polynomial, index)
        value = flint.acb(*map(balls.enclose, map(sp.Rational, candidate.evalf(flint.ctx.dps // 2).as_real_imag())))
        if min(roots, key=lambda other: abs(other - value).mid()) is root:
            return candidate
    raise ArithmeticError("SymPy and FLINT disagree on a root")
