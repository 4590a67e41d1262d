"""How much of a sequence can be shown readably: its exact formula, one in decimals, or only its recurrence."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from arma_theory.errors import TooLargeError
from arma_theory.exact.balls import to_decimals
from arma_theory.exact.formula import Formula, decimals
from arma_theory.exact.terms import Scaled, Terms
from arma_theory.notation.formulas import FormulaWriter, Name
from arma_theory.notation.prose import DIGITS, Line, Math, equals, listing, math, say, with_decimal

_LONGEST_LINE = 100
_LONGEST_ROUGH_LINE = 190
_LONGEST_FORMULA = 520
_MOST_MODES = 7
_MOST_SYMBOLIC_MODES = 4
_MOST_SYMBOLS = 4
_FIRST_VALUES = 5
_SHORT_NUMBER = 13


@dataclass(frozen=True)
class Traits:
    """What a sequence is, beyond its values. The functions are called only when it is shown."""

    name: Name
    first: int = 0
    """The first index that is worth showing."""
    two_sided: bool = False
    is_correlation: bool = False
    exact_until: int | None = None
    """The lag past which an exact value costs more than a display should."""
    modes: Callable[[], int | None] = int
    """How many powers the closed form has; None if there is none."""
    recurrence: Callable[[], Line] = Line
    remark: Callable[[], Line] = Line
    heading: Callable[[], Line] = Line


class Display:
    """The lines that show one sequence."""

    def __init__(self, terms: Terms, traits: Traits) -> None:
        self._terms, self._traits = terms, traits
        self._unscaled = terms.unscaled if isinstance(terms, Scaled) else terms
        self._name = traits.name.avoiding(terms.symbols)

    @property
    def is_numeric(self) -> bool:
        """Whether no symbol is left but in the scale."""
        return not self._unscaled.symbols

    def lines(self) -> list[Line]:
        """Everything: the rule, the first values, and any remark."""
        values = self.first_values(self._traits.first, _FIRST_VALUES)
        lines = [*self.rule(), say(listing(values, ", "), ", …") if values else Line(), self._traits.remark()]
        return [line for line in lines if line] or [say("too long to show in symbols; take one value, as in [1]")]

    def rule(self) -> list[Line]:
        """The closed form if it is readable, or else the recurrence if that is."""
        recurrence = self._traits.recurrence() if not self.closed_form else Line()
        return self.closed_form or [recurrence] * (0 < len(str(recurrence)) <= _LONGEST_FORMULA)

    @cached_property
    def closed_form(self) -> list[Line]:
        """The lines of the closed form, or none."""
        try:
            return next(filter(None, self._candidates()), [])
        except TooLargeError:
            return []

    @property
    def has_abbreviations(self) -> bool:
        """Whether the closed form needs a line that starts with 'where'."""
        return any(str(line).startswith("where") for line in self.closed_form)

    def _candidates(self) -> Iterator[list[Line]]:
        modes, symbols = self._traits.modes(), self._unscaled.symbols
        if modes is None or modes > (_MOST_SYMBOLIC_MODES if symbols else _MOST_MODES):
            return
        if modes and len(symbols) > _MOST_SYMBOLS:
            return
        formula = self._terms.formula(None)
        if not formula.root_sums:
            yield self._if_short(formula, rough=False)
        if not symbols:
            yield self._if_short(self._terms.formula(DIGITS).rounded(DIGITS), rough=True)

    def _if_short(self, formula: Formula, rough: bool) -> list[Line]:
        lines = FormulaWriter(formula, self._name, rough).lines(self._traits.first)
        longest = _LONGEST_LINE if self.is_numeric and not rough else _LONGEST_ROUGH_LINE
        is_short = all(line.longest_formula <= longest for line in lines)
        return lines if is_short and sum(len(str(line)) for line in lines) <= _LONGEST_FORMULA else []

    def first_values(self, start: int, count: int) -> list[Math]:
        """x_1 = …, x_2 = …: in symbols, only for as long as they are short."""
        lags = range(start, start + count)
        cells = self.cells(lags) if self.is_numeric else list(self._short_formulas(lags))
        return [equals(self._name.at(lag), cell) for lag, cell in zip(lags, cells, strict=False)]

    def _short_formulas(self, lags: range) -> Iterator[Math]:
        last = self._traits.exact_until
        formulas = (math(self._terms.expression(lag)) for lag in lags if last is None or lag <= last)
        try:
            yield from itertools.takewhile(lambda formula: len(formula.text) <= _LONGEST_LINE, formulas)
        except TooLargeError:
            return

    def cells(self, lags: Sequence[int]) -> list[Math]:
        """The numbers at some rising lags: exact with a decimal beside them, or only a decimal."""
        last = self._traits.exact_until
        near = [lag for lag in lags if last is None or lag <= last]
        try:
            cells = [with_decimal(self._terms.expression(lag), _SHORT_NUMBER) for lag in near[::-1]][::-1]
        except TooLargeError:
            cells = []
        if len(cells) == len(lags):
            return cells
        scale = self._terms.scale if isinstance(self._terms, Scaled) else sp.S.One
        rough = to_decimals(lambda: self._unscaled.balls(lags[-1] + 1))
        return cells + [math(r"\approx ", decimals(scale * rough[lag], DIGITS)) for lag in lags[len(cells) :]]
