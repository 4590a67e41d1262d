"""The starting values that clauses give: y_0 = 1, x_0 = w_0, y_0 ~ N(0, 4), or y_t = 0 for t ≤ 0."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field

import sympy as sp

from arma_theory import limits
from arma_theory.notation.alphabet import stem_of
from arma_theory.reading.clauses import Clauses
from arma_theory.reading.expressions import scalar_in
from arma_theory.reading.givens import stated_variance
from arma_theory.reading.patterns import BLANK
from arma_theory.reading.source import Source

_UP_TO = re.compile(rf"(?<![a-z])[tn]{BLANK}(?:(?P<including>≤|<=|\\leq?(?:slant)?)|<){BLANK}(?P<date>[01])(?![0-9.])")
_REACH = 60


@dataclass(frozen=True)
class Starts:
    """The starting values of the series and of the noise, by their dates."""

    values: dict[int, sp.Expr] = field(default_factory=dict)
    shocks: dict[int, sp.Expr] = field(default_factory=dict)
    variance: sp.Expr | None = None
    """That of the latest value, if it is drawn at random about what is given."""

    def __bool__(self) -> bool:
        return bool(self.values or self.shocks)

    @property
    def symbols(self) -> set[sp.Symbol]:
        """The symbols in the values."""
        return {symbol for value in (*self.values.values(), *self.shocks.values()) for symbol in value.free_symbols}


def last_date_before(source: Source, position: int) -> int | None:
    """Find the 0 of a 'for t ≤ 0' that follows soon."""
    found = _UP_TO.search(source.masked, position, position + _REACH)
    return found and int(found["date"]) - (not found["including"])


def read_starts(
    source: Source, clauses: Clauses, names: tuple[str, str], order: int, symbols: Collection[sp.Symbol]
) -> Starts:
    """Gather the starts of the series and the noise, for an equation of this AR order. Later values are only noted."""
    starts = Starts()
    for name, found in zip(names, (starts.values, starts.shocks), strict=True):
        own = [
            x
            for x in clauses.observations
            if x.name == name or (x.name.lower() == name.lower() and x.name not in names)
        ]
        if any(stem_of(symbol.name) == name for symbol in symbols):
            continue
        is_data = any(x.date is None or x.date > max(order, name == names[0]) for x in own)
        for observation in own:
            if observation.date is None or (is_data and observation.date > 0):
                later = " after date 0" if any(x.date is not None and x.date <= 0 for x in own) else ""
                source.note(
                    "The given values of ", sp.Symbol(name), f"{later} are no part of the model. A forecast takes them."
                )
            else:
                _take(source, found, observation.date, scalar_in(source, observation.value), observation.position)
    for name, date, value in clauses.earlier_values:
        if name == names[0]:
            for back in range(max(order, 1)):
                _take(source, starts.values, date - back, value, 0)
        elif name == names[1] and value != 0:
            source.fail("the shocks before a start are 0", 0, "Leave this out.")
    drawn = clauses.remarks.get(f"{names[0]}_0")
    if drawn is None or (variance := stated_variance(source, drawn.spreads)) is None:
        return starts
    ends = [end for spread in drawn.spreads if spread.low for end in (spread.low, spread.value) if end]
    spans = ends or drawn.means[:1]
    if spans or 0 not in starts.values:
        mean = sp.Add(*(scalar_in(source, span) for span in spans)) / max(1, len(spans))
        _take(source, starts.values, 0, mean, drawn.position)
    return Starts(starts.values, starts.shocks, variance)


def _take(source: Source, found: dict[int, sp.Expr], date: int, value: sp.Expr, position: int) -> None:
    limits.require(abs(date), limits.DEGREE, "The distance of a start from date 0", "Count the dates from the start.")
    if found.setdefault(date, value) != value:
        source.fail("this starting value is given twice", position, "Keep one of the two.")
