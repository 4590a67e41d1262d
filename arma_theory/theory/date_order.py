"""Which of two dates comes first, when they hold letters; and the cases into which that splits an answer.

A letter in a date is a whole number from 0 on. An answer is first found as if the letters were large, while a record is
kept of how large they must be. The few smaller values are then put in one by one.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import symbols_in

Letters = Mapping[sp.Symbol, sp.Expr]


class NoValueError(ARMATheoryError):
    """A quantity is not defined at these dates."""


class _UndecidedError(Exception):
    """Two dates such as t and s may come in either order."""

    def __init__(self, gap: sp.Expr) -> None:
        self.gap = gap


class Order:
    """Compares dates whose letters are large. Gaps such as t − s count as positive only if they are ``rising``."""

    def __init__(self, rising: Iterable[sp.Expr] = ()) -> None:
        self.rising = tuple(rising)
        self.least: dict[sp.Expr, int] = {}
        """How large each letter or gap must be, for the comparisons so far to hold."""

    def reaches(self, value: sp.Expr, bound: int = 0) -> bool:
        """Whether a date, or a difference of dates, is at least a bound."""
        number, letters = sp.expand(value).as_coeff_Add()
        if letters == 0:
            return bool(number >= bound)
        if self._is_positive(letters):
            self._require(letters, int(bound - number))
            return True
        if not self._is_positive(-letters):
            raise _UndecidedError(letters if letters.coeff(symbols_in([letters])[-1]) > 0 else -letters)
        self._require(-letters, int(number - bound + 1))
        return False

    def size(self, gap: sp.Expr) -> sp.Expr:
        """Give the absolute value of a difference of dates."""
        gap = sp.expand(gap)
        if self._is_positive(-gap.as_coeff_Add()[1]):
            gap = -gap
        return gap if self.reaches(gap) else -gap

    def is_zero(self, gap: sp.Expr) -> bool:
        """Whether two dates are the same."""
        return not self.reaches(self.size(gap), 1)

    def earliest(self, dates: Iterable[sp.Expr]) -> sp.Expr:
        """Give the first of some dates."""
        first, *others = dates
        for date in others:
            first = first if self.size(date - first) == sp.expand(date - first) else date
        return first

    def _is_positive(self, letters: sp.Expr) -> bool:
        rests = [letters, *(sp.expand(letters - gap) for gap in self.rising)]
        return letters != 0 and any(x == 0 or all(c > 0 for c in x.as_coefficients_dict().values()) for x in rests)

    def _require(self, letters: sp.Expr, least: int) -> None:
        weights = letters.as_coefficients_dict()
        if all(weight > 0 for weight in weights.values()):
            letters = symbols_in([letters])[0]
            least = math.ceil(least / weights[letters])
            letters = next((x for gap in self.rising if (x := letters - gap).is_Symbol), letters)
        elif letters not in self.rising:
            letters = next(gap for gap in self.rising if self._is_positive(sp.expand(letters - gap)))
        self.least[letters] = max(self.least.get(letters, 0), least)

    def example(self, letters: Iterable[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
        """Find small values of the letters at which every comparison so far holds."""
        letters, needs = list(letters), dict.fromkeys(self.rising, 0) | self.least
        step = max([*needs.values(), 0]) + 2
        for multiples in sorted(itertools.product(range(1, 6), repeat=len(letters)), key=sum):
            point = {
                letter: sp.Integer(step * n + i) for i, (letter, n) in enumerate(zip(letters, multiples, strict=True))
            }
            if all(gap.xreplace(point) > least for gap, least in needs.items()):
                return point
        raise NoValueError("These dates cannot come in this order.")


@dataclass(frozen=True)
class Case:
    """The answer once some ``letters`` are put in, ``when`` some equations hold, and the dates are in an ``order``."""

    value: sp.Basic
    letters: Letters
    when: tuple[sp.Basic, ...]
    order: Order
    least: Mapping[sp.Expr, int]
    """From where on each letter or gap gives this value, unless an earlier case covers it."""

    @property
    def condition(self) -> sp.Basic:
        """What picks it, if no earlier case is picked."""
        return sp.And(*self.when)


Compute = Callable[[Letters, Order], sp.Basic]
Agree = Callable[[sp.Basic, sp.Basic], bool]


class Splitter:
    """Finds the cases of an answer. ``known`` gives the gaps that are positive by the nature of the question."""

    def __init__(self, compute: Compute, agree: Agree, known: Callable[[Letters], list[sp.Expr]]) -> None:
        self._compute, self._agree, self._known, self._count = compute, agree, known, 0

    def cases(self, letters: Letters, when: tuple[sp.Basic, ...] = (), rising: tuple[sp.Expr, ...] = ()) -> list[Case]:
        """List the special cases, and then the general one."""
        self._count += 1
        advice = "Count every date from one letter, as in t and t + h, and keep them near."
        limits.require(self._count, limits.DATE_CASES, "The number of special cases", advice)
        order = Order([*rising, *self._known(letters)])
        try:
            value = self._compute(letters, order)
        except _UndecidedError as undecided:
            return self._both_orders(undecided.gap, letters, when, rising)
        limits.require(sum(order.least.values()), limits.DATE_CASES, "The number of special cases", advice)
        special, least = list[Case](), dict(order.least)
        for gap, first in order.least.items():
            for n in reversed(range(first)):
                found = self._special(gap, n, letters, when, rising, value)
                least[gap] -= found == [] and least[gap] == n + 1
                special = [*(found or ()), *special]
        return [*special, Case(value, letters, when, order, least)]

    def _both_orders(
        self, gap: sp.Expr, letters: Letters, when: tuple[sp.Basic, ...], rising: tuple[sp.Expr, ...]
    ) -> list[Case]:
        larger, smaller = _sides(gap)
        first = self.cases(letters, (*when, sp.Le(smaller, larger)), (*rising, gap))
        second = self.cases(letters, (*when, sp.Gt(smaller, larger)), (*rising, -gap))
        return first + [
            case for case in second if not case.condition.has(sp.Eq(larger, smaller), sp.Eq(smaller, larger))
        ]

    def _special(
        self,
        gap: sp.Expr,
        n: int,
        letters: Letters,
        when: tuple[sp.Basic, ...],
        rising: tuple[sp.Expr, ...],
        general: sp.Basic,
    ) -> list[Case] | None:
        """Give the cases at gap = n that the general value does not cover. None where there is no value at all."""
        weights = gap.as_coefficients_dict()
        units = sorted((x for x in symbols_in([gap]) if abs(weights[x]) == 1), key=lambda x: -weights[x])
        if not units:
            raise ARMATheoryError(f"The cases of {gap} cannot be told apart. Write the dates as t and t + k.")
        value = sp.expand(units[0] + (n - gap) * weights[units[0]])
        step = {units[0]: value}
        letters = {**{letter: x.xreplace(step) for letter, x in letters.items()}, **step}
        gaps = (sp.expand(x.xreplace(step)).as_coeff_Add() for x in rising)
        kept = tuple(x for number, x in gaps if x != 0 and not all(c > 0 for c in x.as_coefficients_dict().values()))
        when = tuple(relation for relation in when if relation.xreplace(step) is not sp.true)
        try:
            *special, last = self.cases(letters, (*when, sp.Eq(units[0], value)), kept)
        except NoValueError:
            return None
        return special if self._agree(general.xreplace(step), last.value) else [*special, last]


def _sides(gap: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """Write a gap as one date less another."""
    larger = sp.Add(*(term for term in sp.Add.make_args(gap) if not term.could_extract_minus_sign()))
    return larger, larger - gap


def as_one(cases: list[Case]) -> sp.Basic:
    """Give all the cases as one expression."""
    *special, general = cases
    if isinstance(general.value, sp.Tuple):
        ends = ([(case.value[i], case.condition) for case in special] for i in range(2))
        return sp.Tuple(*(sp.Piecewise(*end, (last, True)) for end, last in zip(ends, general.value, strict=True)))
    return sp.Piecewise(*((case.value, case.condition) for case in special), (general.value, True))
