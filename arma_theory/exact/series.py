"""The coefficients of a rational function N(z)/D(z): a sequence that obeys a linear recurrence."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from arma_theory import limits
from arma_theory.exact.ball_series import divided, divided_by_binomial, enclosed, first
from arma_theory.exact.balls import Ball
from arma_theory.exact.factoring import gcd
from arma_theory.exact.field import Element
from arma_theory.exact.meter import spend
from arma_theory.exact.poly import Poly

_STEPS_WORTH_A_JUMP = 200
_DOUBLING = 20_000
"""A size, in bits, past which each halving of the index is sure to double it."""


class Series:
    """The sequence x_k with Σ x_k z^k = numerator/denominator, where the denominator has constant term 1."""

    def __init__(self, numerator: Poly, denominator: Poly) -> None:
        self.numerator, self.denominator, self.field = numerator, denominator, numerator.field
        self._taps = [(lag, -c) for lag, c in denominator.terms[1:]]
        self._known: dict[int, Element] = {}

    @classmethod
    def continuing(cls, head: Sequence[Element], denominator: Poly) -> Series:
        """The series that starts with ``head`` and then follows the denominator's recurrence."""
        return cls(denominator.times(denominator.like(head), len(head)), denominator)

    @cached_property
    def reduced(self) -> Series:
        """The same series in lowest terms."""
        common = gcd(self.numerator, self.denominator)
        return Series(self.numerator // common, self.denominator // common) if common.degree > 0 else self

    @property
    def start(self) -> int:
        """The first index from which the terms are a sum of exponentials."""
        return max(0, self.numerator.degree - self.denominator.degree + 1)

    def term(self, index: int) -> Element:
        """Compute x_index, exactly."""
        if not self._taps:
            return self.numerator[index]
        if index - len(self._known) > _STEPS_WORTH_A_JUMP * self.denominator.degree:
            return self.jump(index)
        known = self._known
        for k in range(len(known), index + 1):
            earlier = (c * known[k - lag] for lag, c in self._taps if lag <= k)
            known[k] = require_storable(sum(earlier, self.numerator[k]), self, k)
            self._pay_for(known[k])
        return known[index]

    def _pay_for(self, term: Element) -> None:
        spend(2 + len(self._taps))
        self.field.pay(len(self._taps), term)

    def window(self, start: int, stop: int, factors: Sequence[Poly]) -> list[Element]:
        """Compute x_start, …, x_(stop−1), far out. The ``factors`` of the denominator are divided by in turn.

        The numbers grow slowly in a division by a seasonal factor, so those should come first. The last factor needs
        only as many far terms as its degree, and the rest follow from them.
        """
        *seasonal, last = factors or [self.denominator]
        top = self.numerator
        for factor in seasonal:
            top = top.like(map(Series(top, factor).term, range(stop)))
        series = Series(top, last)
        found = [series.term(index) for index in range(start, min(stop, start + last.degree))]
        for index in range(start + len(found), stop):
            found.append(sum((c * found[-lag] for lag, c in series._taps), top[index]))
            series._pay_for(found[-1])
        return found

    def jump(self, index: int) -> Element:
        """One far term in log(index) steps, by Bostan and Mori's halving."""
        top, bottom = self.numerator, self.denominator
        while index:
            size = max(self.field.bits(c) for _, c in bottom.terms) * bottom.degree
            size *= index if size > _DOUBLING else 1
            limits.require(size, limits.EXACT_BITS, "The exact value, in bits,", _advice(self))
            mirror = bottom.like(-c if power % 2 else c for power, c in enumerate(bottom.coefficients))
            top, bottom, index = (top * mirror).section(2, index % 2), (bottom * mirror).section(2), index // 2
        return top[0]

    def balls(self, count: int, factors: Sequence[Poly] = ()) -> list[Ball]:
        """Balls around the first terms. It is quicker if the denominator has ``factors`` of two terms each."""
        top = enclosed(self.numerator)
        if not factors or any(len(factor.terms) != 2 for factor in factors):
            return divided(top, enclosed(self.denominator), count)
        for factor in factors:
            top = divided_by_binomial(top, self.field.ball(factor[factor.degree]), factor.degree, count)
        return first(top, count)


def _advice(series: Series) -> str:
    return limits.GIVE_NUMBERS if series.field.symbols else limits.USE_FLOATS


def require_storable(value: Element, series: Series, count: int) -> Element:
    """The value, unless ``count`` values of its size would take too much room."""
    size = series.field.bits(value) * count
    limits.require(size, limits.STORED_BITS, "The room for the exact values, in bits,", _advice(series))
    return value
