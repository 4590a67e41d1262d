"""How much of a sequence can be shown readably: its exact formula, one in decimals, or only its recurrence."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from arma_theory import limits
from arma_theory.errors import TooLargeError
from arma_theory.exact.formula import INDEX, Formula
from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import bits, is_small, require_numbers, whole_number
from arma_theory.exact.terms import Scaled, Terms
from arma_theory.notation.formulas import FormulaWriter, Name
from arma_theory.notation.numerals import exact_decimal
from arma_theory.notation.prose import Line, Math, about, as_math, equals, listing, say
from arma_theory.notation.rounding import DIGITS, LONG_DIGITS, column, is_long, legible, rounded, with_decimal
from arma_theory.notation.style import DECIMAL_STYLES, Style, current_style, styled
from arma_theory.plots.stems import Stems

_LONGEST_LINE = 100
_ROOM = 520
_LONGEST_BITS = 200
_LONG_NUMBER = re.compile(r"(?<![.\d])\d{8}|\.\d{13}")
_ROUGH_DIGITS = (DIGITS, 6, 8, 12)
_TOLERANCE = 0.002
_MOST_MODES = 7
_MOST_SYMBOLIC_MODES = 4
_MOST_SYMBOLS = 4
_FIRST_VALUES = 5
_SHORT_NUMBER = 13
_FAR_LAG = 1000


@dataclass(frozen=True)
class Traits:
    """What a sequence is, beyond its values. The functions are called only when it is shown."""

    name: Name
    first: int = 0
    """The first index that is worth showing."""
    stride: int = 1
    """How far apart the values that are worth showing are: the others are 0."""
    two_sided: bool = False
    is_correlation: bool = False
    exact_until: Callable[[], int | None] = lambda: None
    """The lag past which an exact value costs more than a display should."""
    modes: Callable[[], int | None] = lambda: 0
    """How many powers the closed form has; None if there is none."""
    linear_symbols: int = 0
    """How many of the symbols enter only as data do, and so hardly lengthen a formula."""
    has_table: Callable[[], bool] = lambda: False
    """Whether the closed form needs a table over the seasons, which is too long for a summary."""
    recurrence: Callable[[], Line] = Line
    remark: Callable[[], Line] = Line
    heading: Callable[[], Line] = Line
    style: Callable[[], Style] = lambda: Style.EXACT
    """The style of its numbers, when it is shown on its own."""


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

    def outline(self, room: int, count: int, always: bool = False) -> list[Line]:
        """Give the rule. In symbols the first values come too: ``always``, or if the rule has abbreviations."""
        formula = self.closed_form(room)
        is_finite = formula and not self._traits.modes()
        is_plain = formula and not self.is_numeric and not self._formula.names
        values = [] if self.is_numeric or is_finite or (is_plain and not always) else self.first_values(1, count)
        return [say(listing(values, ", "), ", …"), *self.rule(room)] if values else self.rule(room)

    def rule(self, room: int = _ROOM) -> list[Line]:
        """The closed form if it is readable, or else the recurrence if that is."""
        if lines := self.closed_form(room):
            return lines
        recurrence = self._traits.recurrence()
        return [recurrence] if 0 < len(str(recurrence)) <= _ROOM else []

    def closed_form(self, room: int = _ROOM) -> list[Line]:
        """The lines of the closed form, if they fit into so many characters."""
        if room < _ROOM and self._traits.has_table():
            return []
        return next((lines for lines in self._candidates() if 0 < sum(len(str(x)) for x in lines) <= room), [])

    def short_formula(self) -> Formula | None:
        """The closed form that a summary would show, if that is exact and needs no table over the seasons."""
        with styled(Style.EXACT):
            lines = self.closed_form(_ROOM - 1)
            is_exact = lines and lines == self._exact
        return self._formula if is_exact and not any(value.has(INDEX) for _, value in self._formula.names) else None

    def _candidates(self) -> Iterator[list[Line]]:
        modes, symbols = self._traits.modes(), self._unscaled.symbols
        if modes is None or modes > (_MOST_SYMBOLIC_MODES if symbols else _MOST_MODES):
            return
        if not (modes and len(symbols) - self._traits.linear_symbols > _MOST_SYMBOLS):
            yield self._exact_in_style() if self._exact else []
        if not symbols and self._exact is not None:
            yield self._rough or []

    def _exact_in_style(self) -> list[Line]:
        if not any(map(is_long, self._formula.parts)) or current_style() not in DECIMAL_STYLES:
            return FormulaWriter(self._formula, self._name).lines(self._traits.first)
        if self.is_numeric:
            return []
        return FormulaWriter(self._formula.rounded(LONG_DIGITS), self._name, rough=True).lines(self._traits.first)

    @cached_property
    def _exact(self) -> list[Line] | None:
        with styled(Style.EXACT):
            return if_affordable(self._exact_lines)

    @cached_property
    def _rough(self) -> list[Line] | None:
        with styled(Style.EXACT):
            return if_affordable(self._rough_lines)

    @cached_property
    def _formula(self) -> Formula:
        return self._terms.closed_form(None)

    def _exact_lines(self) -> list[Line]:
        formula = self._formula
        if not is_small(formula.parts, 2 * _ROOM) or formula.root_sums or bits(formula.parts) > _LONGEST_BITS:
            return []
        if self.is_numeric and any(map(_is_long_fraction, formula.parts.atoms(sp.Rational))):
            return []
        lines = FormulaWriter(formula, self._name).lines(self._traits.first)
        longest = _LONGEST_LINE * (1 if self.is_numeric else 2)
        has_long_number = self.is_numeric and any(_LONG_NUMBER.search(str(line)) for line in lines)
        return [] if has_long_number or any(line.longest_formula > longest for line in lines) else lines

    def _rough_lines(self) -> list[Line]:
        """Write the formula in the fewest digits that give the right values: near a double root, large terms cancel."""
        fine = self._terms.closed_form(_ROUGH_DIGITS[-1])
        formula = next(filter(self._is_faithful, map(fine.rounded, _ROUGH_DIGITS)), None)
        return FormulaWriter(formula, self._name, rough=True).lines(self._traits.first) if formula else []

    def _is_faithful(self, formula: Formula) -> bool:
        lags = range(formula.start, formula.start + _FIRST_VALUES)
        scale = self._terms.scale if isinstance(self._terms, Scaled) else sp.S.One
        point = dict.fromkeys(scale.free_symbols, sp.Rational(7, 5))
        true = self._unscaled.decimals(lags)
        shown = ((formula.expression(sp.Integer(lag)) / scale).xreplace(point).evalf(20) for lag in lags)
        allowed = _TOLERANCE * max(map(abs, true))
        return all(abs(value - right) <= allowed for value, right in zip(shown, true, strict=True))

    def first_values(self, start: int, count: int) -> list[Math]:
        """Write x_1 = …, x_2 = …: in symbols, only for as long as they are short."""
        stride = self._traits.stride
        lags = range(start * stride, (start + count) * stride, stride)
        cells = self.cells(lags) if self.is_numeric else list(self.formulas(lags))
        return [equals(self._name.at(lag), cell) for lag, cell in zip(lags, cells, strict=False)]

    def formulas(self, lags: range, longest: int = _LONGEST_LINE) -> Iterator[Math]:
        """The values in symbols, until one is too long."""
        last = self._traits.exact_until()
        values = (self._terms.value(lag) for lag in lags if last is None or lag <= last)
        formulas = map(as_math, itertools.takewhile(lambda value: is_small(value, 2 * longest), values))
        try:
            yield from itertools.takewhile(lambda formula: len(formula.text) <= longest, formulas)
        except TooLargeError:
            return

    def cells(self, lags: Sequence[int], longest: int = _SHORT_NUMBER) -> list[Math]:
        """The numbers at some rising lags: exact with a decimal beside them, or only a decimal."""
        cells = [with_decimal(value, longest, rounded(value)) for value in self._exact_values(lags)]
        rough = self._decimals(lags[len(cells) :])
        cells += [as_math("0") if x is sp.S.Zero else about(rounded(x)) for x in rough]
        return cells + [as_math(r"\dots")] * (len(lags) - len(cells))

    def column(self, title: str, lags: Sequence[int], least_places: int = 0) -> list[Line]:
        """Give a column of a table under its title. A scale in symbols, such as σ², goes into that title."""
        terms, heading = self._terms, say(title)
        if isinstance(terms, Scaled) and terms.scale.free_symbols:
            unit = as_math(legible(terms.scale))
            heading = say(title, ", in units of ", unit)
            return [heading, *Display(terms.unscaled, self._traits).column(title, lags, least_places)[1:]]
        values = self._exact_values(lags)
        cells = column(values + self._decimals(lags[len(values) :]), least_places)
        return [heading, *map(say, cells), *[say(r"$\dots$")] * (len(lags) - len(cells))]

    def _exact_values(self, lags: Sequence[int]) -> list[sp.Expr]:
        last = _FAR_LAG if (until := self._traits.exact_until()) is None else until
        return if_affordable(lambda: [self._terms.value(k) for k in lags[::-1] if k <= last][::-1]) or []

    def stems(self, lags: int, title: Line | None = None) -> Stems:
        """Give the values up to a lag as a panel of a figure."""
        terms, name, first = self._terms, self._traits.name, self._traits.first
        value = say(name.at(name.index))
        if isinstance(terms, Scaled) and terms.scale.free_symbols:
            value, terms = say(value, " in units of ", terms.scale), terms.unscaled
        values = floats(terms, whole_number(lags, "lags", 1), "A plot")[first:]
        lag, title = say(f"{name.axis} ${name.index}$"), title or say(name.title)
        return Stems(
            first, values, lag.label, value.label, title.label, self._traits.is_correlation, topic=say(name.title).label
        )

    def _decimals(self, lags: Sequence[int]) -> list[sp.Expr]:
        """Give the values in decimals, as far as they are in reach."""
        try:
            return self._terms.decimals(lags) if lags else []
        except TooLargeError:
            return self._decimals([lag for lag in lags[:-1] if lag <= _FAR_LAG])


def floats(terms: Terms, lags: int, what: str) -> list[float]:
    """The values up to a lag."""
    count = whole_number(lags, "lags") + 1
    limits.require(count - 1, limits.FLOAT_TERMS, "The number of lags", "Use .closed_form(k) for a far lag.")
    require_numbers(terms.symbols, what)
    values = terms.floats(count)
    return values if terms.present is None else [math.nan, *values[1:]]


def _is_long_fraction(number: sp.Rational) -> bool:
    """Whether it would show as a long number, which is quicker to see than by writing the formula."""
    return bool(max(abs(number.p), number.q) >= 10**8 and exact_decimal(abs(number)) is None)
