"""The field that a model's coefficients lie in. SymPy expressions go in once and come out once."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact import balls
from arma_theory.exact.algebraic import NumberField, rational
from arma_theory.exact.balls import Ball
from arma_theory.exact.generators import Generators, as_power, find_generators, is_compound
from arma_theory.exact.long_sums import long_sum
from arma_theory.exact.meter import gcd_cost, is_metered, metered, spend
from arma_theory.exact.numbers import as_real, known_sign, symbols_in
from arma_theory.exact.ratio import MPoly, Ratio, cancel, product, quotients, without_content
from arma_theory.exact.shape import textbook_factors

Element: TypeAlias = Any
"""A FLINT fraction in the rational field, and a `Ratio` in any other."""

Z, ALPHA, FREE = 0, 1, 2
"""Places among a ring's variables: the polynomial's own, the primitive element, and the first free generator."""

_WORTH_A_SIGN = 40
_WORTH_DIVIDING = 20
_PROBES = (0.01, -0.01, 0.4, -0.4, 9.0, -9.0)


class Field:
    """The rational numbers, and the interface of every field."""

    generators: tuple[sp.Expr, ...] = ()
    numbers: NumberField | None = None
    has_relations = False

    def __init__(self) -> None:
        self.ring = flint.fmpq_mpoly_ctx.get(("x", FREE + len(self.generators)), "lex")
        self.symbols = symbols_in(self.generators)
        self.zero, self.one = self.read(sp.S.Zero), self.read(sp.S.One)

    def request(self) -> AbstractContextManager[None]:
        """One piece of exact work, which is bounded. Plain numbers get a larger allowance than symbols or π do."""
        steps = limits.WORK if self.generators else limits.NUMBER_WORK
        return metered(limits.GIVE_NUMBERS if self.symbols else limits.USE_FLOATS, steps=steps)

    def pay(self, operations: float, *operands: Element) -> None:
        """Pay for the length of the numbers in some operations."""
        if is_metered():
            spend(operations * gcd_cost(max(map(self._length, operands))))

    def _length(self, element: Element) -> int:
        """The bits of a typical number in the element."""
        return int(element.height_bits())

    def read(self, value: sp.Expr) -> Element:
        """The element that an expression stands for."""
        return flint.fmpq(value.p, value.q)

    def split(self, element: Element) -> tuple[MPoly, MPoly]:
        """The numerator and the denominator."""
        return self.ring.constant(element), self.ring.constant(1)

    def join(self, polynomial: MPoly) -> Element:
        """The element that a polynomial in the generators stands for."""
        return polynomial.leading_coefficient()

    def common_denominator(self, elements: Sequence[Element]) -> tuple[list[Element], Element]:
        """Numerators that are free of fractions in the symbols, and their denominator."""
        return list(elements), self.one

    def primitive(self, elements: Sequence[Element], likely: Element = None) -> list[Element]:
        """The elements times a constant that keeps them small. The first is not zero. ``likely`` may divide all."""
        scale = 1 / elements[0]
        return [element * scale for element in elements]

    def expression(self, element: Element) -> sp.Expr:
        """The element as a textbook writes it: factored, each factor ascending."""
        return rational(element)

    def expanded(self, element: Element) -> sp.Expr:
        """The element multiplied out, if it is a polynomial."""
        return rational(element)

    def ball(self, element: Element) -> Ball:
        """A ball around an element that has no symbols."""
        return flint.arb(element)

    def varying(self, element: Element) -> tuple[sp.Expr, ...]:
        """The generators with symbols that the element depends on."""
        return ()

    def sign(self, element: Element) -> int | None:
        """Give the sign as −1, 0 or 1; None where it depends on the symbols."""
        return 1 if element > 0 else -1 if element else 0

    def bits(self, element: Element) -> int:
        """About how much room the element takes."""
        return int(element.height_bits())


class Extension(Field):
    """The rationals with symbols, algebraic numbers and other real functions adjoined.

    Every generator is a variable of one ring. Without free generators the elements are reduced modulo the minimal
    polynomial of α. With them α is left free, which keeps ratios in low terms, and only the test for zero reduces.
    """

    def __init__(self, found: Generators) -> None:
        self.generators = tuple(base ** (exponent * step) for base, exponent, step in found.free)
        self._places = {power[:2]: (FREE + i, power[2]) for i, power in enumerate(found.free)}
        self.numbers = NumberField(found.algebraic) if found.algebraic else None
        super().__init__()
        constants = sum(not g.free_symbols for g in self.generators)
        self._entangled = constants > 1 or sum(len(g.free_symbols) for g in self.generators) > len(self.symbols)
        self._has_only_symbols = not self.numbers and all(g.is_Symbol for g in self.generators)
        self.has_relations = self._entangled or self.numbers is not None

    def in_alpha(self, polynomial: flint.fmpq_poly) -> MPoly:
        """A polynomial in α as one of the ring."""
        return sum((c * self.ring.gen(ALPHA) ** i for i, c in enumerate(polynomial.coeffs())), self.ring.constant(0))

    @cached_property
    def modulus(self) -> MPoly:
        """The minimal polynomial of α."""
        assert self.numbers is not None
        return self.in_alpha(self.numbers.modulus)

    def read(self, value: sp.Expr) -> Element:
        if value.is_Rational:
            return Ratio(self, self.ring.constant(flint.fmpq(value.p, value.q)), self.ring.constant(1))
        if is_compound(value):
            return self._read_compound(value)
        if self.numbers and value in self.numbers.images:
            return self.join(self.in_alpha(self.numbers.images[value]))
        base, exponent, step = as_power(value)
        place, unit = self._places[base, exponent]
        return self.join(self.ring.gen(place)) ** int(step / unit)

    def _read_compound(self, value: sp.Expr) -> Element:
        if not value.is_Pow:
            parts = map(self.read, value.args)
            return sum(parts, self.zero) if value.is_Add else math.prod(parts, start=self.one)
        limits.require(abs(int(value.exp)), limits.DEGREE, "A power in a coefficient", "Check the exponents.")
        base = self.read(value.base)
        if value.exp < 0 and not base:
            raise ARMATheoryError(f"{value} divides by zero. Check the coefficient.")
        return base ** int(value.exp)

    def reduce(self, numerator: MPoly, denominator: MPoly) -> Ratio:
        """The ratio of two coprime polynomials, with a monic denominator."""
        if self.numbers and not self.generators:
            if not denominator.is_one():
                numerator *= self.in_alpha(self.numbers.inverse(_alpha_part(denominator)))
            return Ratio(self, numerator % self.modulus, self.ring.constant(1))
        lead = denominator.leading_coefficient()
        return Ratio(self, numerator, denominator) if lead == 1 else Ratio(self, numerator / lead, denominator / lead)

    def vanishes(self, polynomial: MPoly) -> bool:
        """Whether the polynomial is zero, given that √2² = 2 and cos² + sin² = 1."""
        if self.numbers:
            polynomial %= self.modulus
        if polynomial.is_zero() or len(polynomial) == 1 or not self._entangled:
            return bool(polynomial.is_zero())
        return not self._clearly_nonzero(polynomial) and _proved_zero(self._sum(polynomial))

    @cached_property
    def _probe(self) -> list[Ball] | None:
        """The variables' values at one arbitrary point, if they are real there. (−1)^n needs a whole n."""
        powers = (power for x in self.generators for power in x.atoms(sp.Pow) if power.base.is_negative)
        whole = {symbol for power in powers for symbol in power.exp.free_symbols}
        point = {
            s: sp.Rational(11 + 6 * i if s in whole else 100 + 37 * i, 1 if s in whole else 1009)
            for i, s in enumerate(self.symbols)
        }
        values = [v.xreplace(point) for v in self._variables]
        return balls.refine(lambda: list(map(balls.enclose, values))) if all(v.is_real for v in values) else None

    def _clearly_nonzero(self, polynomial: MPoly) -> bool:
        probe = self._probe
        return probe is not None and balls.refine(lambda: bool(_evaluate(polynomial, dict(enumerate(probe))) != 0))

    @property
    def _variables(self) -> tuple[sp.Expr, ...]:
        return (sp.S.Zero, self.numbers.alpha if self.numbers else sp.S.Zero, *self.generators)

    def split(self, element: Element) -> tuple[MPoly, MPoly]:
        return element.numerator, element.denominator

    def join(self, polynomial: MPoly) -> Element:
        return self.reduce(polynomial, self.ring.constant(1))

    def common_denominator(self, elements: Sequence[Element]) -> tuple[list[Element], Element]:
        common = self.ring.constant(1)
        for element in elements:
            common = product(common, cancel(common, element.denominator)[1])
        return [self.join(product(e.numerator, common / e.denominator)) for e in elements], self.join(common)

    def primitive(self, elements: Sequence[Element], likely: Element = None) -> list[Element]:
        if not self.generators:
            return super().primitive(elements)
        numerators = [e.numerator for e in self.common_denominator(elements)[0]]
        if likely is not None and len(likely.numerator) > _WORTH_DIVIDING:
            numerators = quotients(numerators, likely.numerator) or numerators
        parts = without_content(numerators)
        lead = parts[0].leading_coefficient()
        return [self.join(part / lead) for part in parts]

    def expression(self, element: Element) -> sp.Expr:
        if not element or not self.generators:
            return self.expanded(element)
        modulus = self.modulus if self.numbers else None
        constant, factors = textbook_factors(element.numerator, element.denominator, modulus)
        self._pay_for_writing(sum(len(f) for f, _ in factors))
        for i, (f, power) in enumerate(() if self._has_only_symbols else factors):
            if self._is_negative_constant(f):
                factors[i], constant = (-f, power), constant * (-1) ** abs(power)
        is_free = [any(f.degrees()[FREE:]) for f, _ in factors]
        number = [pair for pair, free in zip(factors, is_free, strict=True) if not free]
        rest = [self._sum(f) ** power for f, power in itertools.compress(factors, is_free)]
        return sp.Mul(self._number(constant, number), *rest)

    def _is_negative_constant(self, factor: MPoly) -> bool:
        """Whether it is such as 8 − 5π, which is better written as 5π − 8."""
        used = [g for g, degree in zip(self.generators, factor.degrees()[FREE:], strict=True) if degree > 0]
        return bool(used) and not any(g.free_symbols for g in used) and self.sign(self.join(factor)) == -1

    def _number(self, constant: flint.fmpq, factors: list[tuple[MPoly, int]]) -> sp.Expr:
        if not self.numbers:
            return rational(constant)
        value = flint.fmpq_poly([constant])
        for factor, power in factors:
            value *= (_alpha_part(factor) if power > 0 else self.numbers.inverse(_alpha_part(factor))) ** abs(power)
        return self.numbers.expression(value)

    def expanded(self, element: Element) -> sp.Expr:
        if not element:
            return sp.S.Zero
        if not element.denominator.is_one():
            return self.expression(element)
        self._pay_for_writing(len(element.numerator))
        return self._sum(element.numerator)

    def _pay_for_writing(self, terms: int) -> None:
        limits.require(terms, limits.WRITTEN_TERMS, "The number of terms to write out", limits.GIVE_NUMBERS)
        spend(200 + (8 if self._has_only_symbols else 40) * terms)

    def _sum(self, polynomial: MPoly) -> sp.Expr:
        if len(polynomial) > 1 and self._has_only_symbols:
            return long_sum(self.generators, [powers[FREE:] for powers in polynomial.monoms()], polynomial.coeffs())
        grouped: dict[tuple[int, ...], dict[int, flint.fmpq]] = {}
        for powers, coefficient in polynomial.terms():
            grouped.setdefault(powers[FREE:], {})[int(powers[ALPHA])] = coefficient
        return sp.Add(*(self._term(powers, parts) for powers, parts in grouped.items()))

    def _term(self, powers: tuple[int, ...], parts: dict[int, flint.fmpq]) -> sp.Expr:
        number = self.numbers.expression(_dense(parts)) if self.numbers else rational(parts[0])
        return sp.Mul(number, *(g ** int(n) for g, n in zip(self.generators, powers, strict=True) if n))

    def _reduced_parts(self, element: Element) -> tuple[MPoly, MPoly]:
        if not self.numbers:
            return element.numerator, element.denominator
        return cancel(element.numerator % self.modulus, element.denominator % self.modulus)

    def _used(self, element: Element) -> list[int]:
        top, bottom = self._reduced_parts(element)
        return [i for i, pair in enumerate(zip(top.degrees(), bottom.degrees(), strict=True)) if max(pair) > 0]

    def ball(self, element: Element) -> Ball:
        values = {i: _enclose(self._variables[i], flint.ctx.prec) for i in self._used(element)}
        top, bottom = self._reduced_parts(element)
        return _evaluate(top, values) / _evaluate(bottom, values)

    def varying(self, element: Element) -> tuple[sp.Expr, ...]:
        return tuple(v for i in self._used(element) if (v := self._variables[i]).free_symbols)

    def sign(self, element: Element) -> int | None:
        if not element:
            return 0
        if self.varying(element):
            is_short = sum(map(len, self.split(element))) <= _WORTH_A_SIGN
            return known_sign(self.expression(element)) if is_short and not self._changes_sign(element) else None
        return balls.refine(lambda: 1 if (ball := self.ball(element)) > 0 else -1 if ball < 0 else None)

    @balls.at_precision()
    def _changes_sign(self, element: Element) -> bool:
        """Whether a few points show both signs, which spares SymPy a slow search for a proof."""
        free = self.varying(element)
        if not all(symbol.is_Symbol and symbol.assumptions0 == {"commutative": True} for symbol in free):
            return False
        whole, signs = element.numerator * element.denominator, set()
        used = {i: self._variables[i] for i, degree in enumerate(whole.degrees()) if degree > 0}
        for step in _PROBES:
            point = {i: flint.arb(step * i) if x.free_symbols else _enclose(x, flint.ctx.prec) for i, x in used.items()}
            value = _evaluate(whole, point)
            signs |= {bool(value > 0)} if value > 0 or value < 0 else set()
        return len(signs) == 2

    def _length(self, element: Element) -> int:
        return int(element.numerator.leading_coefficient().height_bits())

    def bits(self, element: Element) -> int:
        return sum(len(part) * (8 + int(part.leading_coefficient().height_bits())) for part in self.split(element))


def _dense(parts: dict[int, flint.fmpq]) -> flint.fmpq_poly:
    return flint.fmpq_poly([parts.get(i, flint.fmpq(0)) for i in range(max(parts, default=0) + 1)])


def _alpha_part(polynomial: MPoly) -> flint.fmpq_poly:
    return _dense({int(powers[ALPHA]): coefficient for powers, coefficient in polynomial.terms()})


@lru_cache(maxsize=256)
def _enclose(number: sp.Expr, _precision: int) -> Ball:
    return balls.enclose(number)


def _evaluate(polynomial: MPoly, values: dict[int, Ball]) -> Ball:
    terms = (c * math.prod(values[i] ** n for i, n in enumerate(powers) if n) for powers, c in polynomial.terms())
    return sum(terms, flint.arb(0))


def _proved_zero(value: sp.Expr) -> bool:
    """Settle a value that looks like zero. A constant that cannot be settled is refused, not guessed."""
    if sp.simplify(as_real(value)) == 0:
        return True
    try:
        value.evalf(15, strict=value.is_number, maxn=2000)
    except sp.PrecisionExhausted:
        raise ARMATheoryError(f"Cannot decide whether {value} is zero. Simplify the coefficients.") from None
    return False


RATIONALS = Field()
_extension = lru_cache(maxsize=128)(Extension)


def field_of(values: Iterable[sp.Expr]) -> Field:
    """The field that the values span."""
    if not (irrational := [value for value in values if not value.is_Rational]):
        return RATIONALS
    found = find_generators(irrational)
    limits.require(len(found.free), limits.SYMBOLS, "The number of symbols", "Use a lower order, or numbers.")
    return _extension(found) if found.free or found.algebraic else RATIONALS


def tidy(value: sp.Expr) -> sp.Expr:
    """The expression in lowest terms and in textbook shape.

    >>> phi = sp.Symbol("phi")
    >>> tidy(-1 / ((phi - 1) * (phi + 1)))
    1/(1 - phi**2)
    """
    field = field_of([value])
    return field.expression(field.read(value))


def normal_form(value: sp.Expr) -> sp.Expr:
    """The expression in lowest terms and multiplied out: the form in which coefficients are kept."""
    if value.is_Rational:
        return value
    field = field_of([value])
    with metered("Check the powers in the coefficient."):
        return field.expanded(field.read(value))


def sign_of(value: sp.Expr) -> int | None:
    """Give the sign as −1, 0 or 1, decided exactly; None where it depends on the symbols."""
    field = field_of([value])
    return field.sign(field.read(value))


def same_value(left: sp.Expr, right: sp.Expr) -> bool:
    """Whether two expressions are equal, however they are spelled."""
    return bool(left == right or (not (left.is_Rational and right.is_Rational) and normal_form(left - right) == 0))
