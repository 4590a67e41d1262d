"""Polynomials in one variable z over a field."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import RATIONALS, Element, Field, Z, field_of
from arma_theory.exact.meter import is_metered, spend
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.ratio import MPoly

_DENSE = 400


class Poly:
    """An immutable polynomial with ascending coefficients. Its loops skip zeros, so seasonal ones stay cheap."""

    def __init__(self, field: Field, coefficients: Iterable[Element]) -> None:
        values = list(coefficients)
        spend(2 + len(values) / 25)
        while values and (values[-1] is field.zero or not values[-1]):
            values.pop()
        self.field, self.coefficients = field, tuple(values)
        self.degree = len(values) - 1
        """It is −1 for zero."""
        self._terms: list[tuple[int, Element]] | None = None
        self.seasonal_parts: list[tuple[Poly, int]] | None = None
        """Where `blocks.seasonal_parts` keeps what it has found."""

    def like(self, coefficients: Iterable[Element]) -> Poly:
        """Another polynomial over this field."""
        return Poly(self.field, coefficients)

    @property
    def unit(self) -> Poly:
        """The polynomial 1."""
        return Poly(self.field, [self.field.one])

    @property
    def terms(self) -> list[tuple[int, Element]]:
        """The pairs (power, coefficient) for each term that is not zero."""
        if self._terms is None:
            self._terms = [term for term in _other_than(self.field.zero, self.coefficients) if term[1]]
        return self._terms

    @property
    def is_numeric(self) -> bool:
        """Whether no coefficient depends on a symbol."""
        return not self.field.symbols or not any(self.field.varying(c) for _, c in self.terms)

    @property
    def symbols(self) -> tuple[sp.Symbol, ...]:
        """The symbols that the coefficients depend on."""
        return symbols_in(part for _, c in self.terms for part in self.field.varying(c))

    def expressions(self) -> tuple[sp.Expr, ...]:
        """The coefficients in SymPy, multiplied out."""
        return tuple(self._spread(sp.S.Zero, self.field.expanded))

    def _spread(self, zero: Any, change: Callable[[Element], Any]) -> list[Any]:
        result = [zero] * len(self.coefficients)
        for power, c in self.terms:
            result[power] = change(c)
        return result

    def __getitem__(self, power: int) -> Element:
        return self.coefficients[power] if 0 <= power < len(self.coefficients) else self.field.zero

    def _pay(self, operations: float, *others: Poly) -> None:
        """Pay for the length of the numbers in some operations, judged by the first and the last of each polynomial."""
        if is_metered():
            self.field.pay(operations, *(f[power] for f in (self, *others) for power in (0, f.degree)))

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.coefficients == other.coefficients

    def __call__(self, point: Element) -> Element:
        return sum((c * point**power for power, c in self.terms), self.field.zero)

    def __add__(self, other: Poly) -> Poly:
        total = [*self.coefficients, *[self.field.zero] * (other.degree - self.degree)]
        self._pay(min(len(self.terms), len(other.terms)), other)
        for power, c in other.terms:
            total[power] += c
        return self.like(total)

    def __sub__(self, other: Poly) -> Poly:
        return self + other.scaled(-1)

    def __mul__(self, other: Poly) -> Poly:
        if self.degree == 0 or other.degree == 0:
            return other.scaled(self[0]) if self.degree == 0 else self.scaled(other[0])
        if self.field is RATIONALS and min(len(self.terms), len(other.terms)) ** 2 > _DENSE:
            self._pay(4 * (self.degree + other.degree), other)
            return self.like((self.to_flint() * other.to_flint()).coeffs())
        return self.times(other, self.degree + other.degree + 1)

    def times(self, other: Poly, length: int) -> Poly:
        """The first ``length`` coefficients of the product."""
        work = len(self.terms) * len(other.terms)
        limits.require(work, limits.PRODUCT_TERMS, "The work of a product, in terms,", "Use a lower order.")
        spend(work)
        self._pay(work, other)
        result = [self.field.zero] * length
        for (i, a), (j, b) in itertools.product(self.terms, other.terms):
            if i + j < length:
                result[i + j] += a * b
        return self.like(result)

    def power(self, exponent: int, multiply: Callable[[Poly, Poly], Poly] = operator.mul) -> Poly:
        """A power, by repeated squaring."""
        if exponent <= 1:
            return self if exponent else self.unit
        if len(self.terms) == 1 and self[self.degree] == 1:
            return self.unit.shifted(self.degree * exponent)
        half = self.power(exponent // 2, multiply)
        return multiply(multiply(half, half), self) if exponent % 2 else multiply(half, half)

    def __divmod__(self, divisor: Poly) -> tuple[Poly, Poly]:
        rest, scale = list(self.coefficients), 1 / divisor.coefficients[-1]
        quotient = [self.field.zero] * (self.degree - divisor.degree + 1)
        lower = divisor.terms[:-1]
        spend(len(quotient) * (0.2 + len(lower) * len(self.terms) / max(1, self.degree)))
        for shift in reversed(range(len(quotient))):
            if lead := rest.pop():
                quotient[shift] = lead * scale
                self.field.pay(1 + len(lower), quotient[shift])
                for power, c in lower:
                    rest[shift + power] -= quotient[shift] * c
        return self.like(quotient), self.like(rest)

    def __floordiv__(self, divisor: Poly) -> Poly:
        """The quotient by a factor. A remainder is a fault of the caller's."""
        quotient, remainder = divmod(self, divisor)
        if remainder:
            raise ArithmeticError("the division is not exact")
        return quotient

    def __mod__(self, divisor: Poly) -> Poly:
        return divmod(self, divisor)[1]

    def scaled(self, factor: Element) -> Poly:
        """Every coefficient times a constant."""
        if factor == 1:
            return self
        self.field.pay(len(self.terms), self[self.degree], self.field.one if isinstance(factor, int) else factor)
        return self.like(self._spread(self.field.zero, lambda c: c * factor))

    def normalised(self) -> Poly:
        """Scaled so that the lowest term has coefficient 1."""
        return self.scaled(1 / self.terms[0][1]) if self and self.terms[0][1] != 1 else self

    def reversed(self) -> Poly:
        """Form z^n f(1/z), whose roots are the reciprocals."""
        return self.like(self.coefficients[::-1])

    def derivative(self) -> Poly:
        """Differentiate it."""
        return self.like(power * c for power, c in enumerate(self.coefficients) if power)

    def shifted(self, places: int) -> Poly:
        """Multiply by z^places. A negative shift drops the lowest terms."""
        return self.like((self.field.zero,) * places + self.coefficients[max(0, -places) :])

    def inflated(self, stride: int) -> Poly:
        """Form f(z^stride)."""
        result = [self.field.zero] * (self.degree * stride + 1)
        result[::stride] = self.coefficients
        return self.like(result)

    def section(self, stride: int, offset: int = 0) -> Poly:
        """Every ``stride``-th coefficient, from ``offset`` on."""
        return self.like(self.coefficients[offset::stride])

    def translated(self, step: Element) -> Poly:
        """Form f(z + step)."""
        result, line = self.like([]), self.like([step, self.field.one])
        for c in self.coefficients[::-1]:
            result = result * line + self.like([c])
        return result

    def applied_to(self, other: Poly) -> Poly:
        """Form Σ c_j other(z − j): this polynomial in the backward shift, applied to another."""
        return sum((other.translated(-lag * self.field.one).scaled(c) for lag, c in self.terms), self.like([]))

    def at(self, variable: sp.Expr) -> sp.Expr:
        """The polynomial in a SymPy variable, each coefficient in textbook shape."""
        return sp.Add(*(self.field.expression(c) * variable**power for power, c in self.terms))

    def to_flint(self) -> flint.fmpq_poly:
        """The same polynomial in FLINT, for rational coefficients."""
        return flint.fmpq_poly(list(self.coefficients))

    def to_ring(self) -> MPoly:
        """A multiple of the polynomial, free of denominators, in the field's ring."""
        numerators, _ = self.field.common_denominator([c for _, c in self.terms])
        spend(sum(len(self.field.split(n)[0]) for n in numerators) * (3 + len(self.field.generators)))
        return self.field.ring.from_dict(
            {
                (power, *monomial[1:]): value
                for (power, _), numerator in zip(self.terms, numerators, strict=True)
                for monomial, value in self.field.split(numerator)[0].terms()
            }
        )

    def from_ring(self, polynomial: MPoly) -> Poly:
        """A polynomial of the field's ring, collected in z."""
        parts: dict[int, dict[tuple[int, ...], flint.fmpq]] = {}
        for monomial, value in polynomial.terms():
            parts.setdefault(int(monomial[Z]), {})[(0, *monomial[1:])] = value
        field = self.field
        powers = range(max(parts, default=-1) + 1)
        return self.like(field.join(field.ring.from_dict(parts[i])) if i in parts else field.zero for i in powers)


def bounded_product(left: Poly, right: Poly) -> Poly:
    """A product that a user asked for, refused if its degree or its numbers are past the limits on input."""
    limits.require_degree(left.degree + right.degree)
    result = left * right
    size = sum(result.field.bits(c) for _, c in result.terms)
    spend(len(result.terms) + size / 500)
    limits.require(size, limits.EXACT_BITS, "The size of the polynomial, in bits,", "Check the powers.")
    return result


def bounded_power(base: Poly, exponent: int) -> Poly:
    """A power that a user asked for, with the same limits."""
    limits.require_degree(base.degree * exponent)
    return base.power(exponent, bounded_product)


def polys(*coefficient_lists: Sequence[sp.Expr]) -> list[Poly]:
    """Polynomials over one field, from lists of SymPy coefficients."""
    terms = [list(_other_than(sp.S.Zero, values)) for values in coefficient_lists]
    field, found = field_of(c for side in terms for _, c in side), []
    for values, side in zip(coefficient_lists, terms, strict=True):
        elements = [field.zero] * len(values)
        for power, c in side:
            elements[power] = field.read(c)
        found.append(Poly(field, elements))
    return found


def _other_than(zero: object, values: Sequence[Any]) -> Iterator[tuple[int, Any]]:
    """The values that are not this very object, with their places. A long season has many that are."""
    return itertools.compress(enumerate(values), map(operator.is_not, values, itertools.repeat(zero)))
