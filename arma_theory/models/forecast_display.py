"""A forecast as a page, and as a fan chart."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import Protocol

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import listed, scalar
from arma_theory.algebra.sequence import LagSequence, floats
from arma_theory.exact import limits
from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.models.predictors import FromShocks, Predictor
from arma_theory.models.reasons import proviso
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.prose import Line, Math, as_math, evaluated, readable, rounded, say
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.fan import Fan
from arma_theory.theory.intervals import quantile

_LEVELS = (0.95, 0.8, 0.5)
_MOST_LEVELS = 10
_ROWS = 5
_DIGITS, _MOST_DIGITS = 6, 17
_ROOM = 300
_FORMULAS = 3
_LONGEST = 100
_SHOWN_HISTORY = 4


class Forecasts(Protocol):
    """What is shown of a `Forecast`."""

    _predictor: Predictor

    @property
    def mean(self) -> LagSequence:
        """The point forecasts."""

    @property
    def variance(self) -> LagSequence:
        """Their mean squared errors."""

    @property
    def mean_limit(self) -> sp.Expr | None:
        """Where the forecasts settle."""


class ForecastSummary(Immutable, Report):
    """The rules, their limits, and a table."""

    _forecast: Forecasts
    _steps: int | None
    _level: sp.Expr
    _z: sp.Expr

    def __init__(self, forecast: Forecasts, steps: int | None, level: object) -> None:
        z = quantile(level)
        require_numbers(symbols_in([z]), "A table of intervals")
        vars(self).update(_forecast=forecast, _steps=steps, _z=z.evalf(20), _level=sp.erf(z / sp.sqrt(2)))

    @property
    def _is_numeric(self) -> bool:
        return not self._forecast.mean._terms.symbols

    @property
    def _has_intervals(self) -> bool:
        return not self._forecast._predictor.model._not_independent

    @property
    def _interval_title(self) -> str:
        return f"{as_math(100 * self._level).text}% interval"

    def _parts(self) -> list[Part]:
        model = self._forecast._predictor.model
        heading = Paragraph(model._opening, say("Forecasts"))
        facts = Facts.of(self._rows())
        return [heading, *[facts] * bool(facts.rows), *([self._table()] if self._is_numeric else [])]

    def _rows(self) -> Iterator[tuple[str, list[Line]]]:
        forecast, predictor = self._forecast, self._forecast._predictor
        date = say("the last value has the date ", predictor.date) if predictor.date else Line()
        yield "Basis", [*predictor.basis(), date]
        rules = self._sequence(forecast.mean) or [say("" if self._is_numeric else "too long to show in symbols")]
        yield "Forecast", [*rules, self._mean_limit()]
        yield "Error", self._errors()
        yield "Variance", [*self._sequence(forecast.variance), forecast.variance._traits.remark()]
        if not self._has_intervals:
            yield "Intervals", [say(f"none: {predictor.model._not_independent}")]
        elif not self._is_numeric:
            spread = say(rounded(self._z), " standard deviations")
            yield (
                "Intervals",
                [say(f"with normal shocks, the {self._interval_title} is the forecast plus or minus ", spread)],
            )

    @property
    def _formulas(self) -> int:
        """How many forecasts and errors to write out. In numbers, it is the table that grows with the steps."""
        steps = self._steps or _FORMULAS
        return min(steps, _FORMULAS) if self._is_numeric else steps

    def _sequence(self, sequence: LagSequence) -> list[Line]:
        return sequence._display.outline(_ROOM, self._formulas, always=True)

    def _mean_limit(self) -> Line:
        predictor = self._forecast._predictor
        if predictor.is_long and not predictor.forgets_the_past:
            return Line()
        return if_affordable(self._limit_in_words) or Line()

    def _limit_in_words(self) -> Line:
        predictor, value = self._forecast._predictor, self._forecast.mean_limit
        if value is None:
            return say("it has no finite limit as the horizon grows")
        if len((shown := evaluated(value)).text) > _LONGEST:
            return Line()
        return say("it tends to ", predictor.destination(shown), proviso(predictor.model.ar._poly))

    def _errors(self) -> list[Line]:
        predictor = self._forecast._predictor
        if not isinstance(predictor, FromShocks):
            return []
        errors = (readable(predictor.error(h)) for h in range(1, self._formulas + 1))
        short = itertools.takewhile(lambda error: len(error.text) <= _LONGEST, errors)
        return [say(f"at $h = {h}$: ", error) for h, error in enumerate(short, 1)]

    def _table(self) -> Table:
        forecast, steps = self._forecast, range(1, (self._steps or _ROWS) + 1)
        centres = forecast.mean._terms.decimals(steps)
        digits = self._digits(centres)
        columns: dict[str, Iterable[Line | Math]] = {
            "$h$": (say(str(h)) for h in steps),
            "forecast": forecast.mean._display.cells(steps, digits=digits),
            "variance": forecast.variance._display.cells(steps),
        }
        if self._has_intervals:
            columns[self._interval_title] = self._intervals(steps, centres, digits)
        return Table(list(map(say, columns)), [list(map(say, row)) for row in zip(*columns.values(), strict=True)])

    def _digits(self, centres: list[sp.Expr]) -> int:
        """Enough for a forecast to be told from the ends of its interval, however high its level."""
        sigma2 = self._forecast._predictor.model.sigma2
        level = max(map(abs, centres)) / sp.sqrt(sigma2.evalf() if sigma2.is_number else 1)
        return min(_MOST_DIGITS, max(_DIGITS, 4 + int(sp.log(1 + level, 10).evalf())))

    def _intervals(self, steps: range, centres: list[sp.Expr], digits: int) -> Iterator[Line]:
        for centre, variance in zip(centres, self._forecast.variance._terms.decimals(steps), strict=True):
            half = self._z * sp.sqrt(variance)
            if half.is_number:
                low, high = (_to_places(end, half.evalf()) for end in (centre - half, centre + half))
                yield say(low, " to ", high)
            else:
                yield say(as_math(rounded(centre, digits), r" \pm ", rounded(half)))


def _to_places(value: sp.Expr, width: sp.Expr) -> Math:
    """Rounded so that the width of the interval shows three digits, however large the values are."""
    places = 2 - int(sp.floor(sp.log(width, 10)))
    if abs(places) > _DIGITS or abs(value) > 10**15:
        return as_math(rounded(value.evalf(30), _DIGITS))
    return as_math(f"{round(float(value), places) + 0.0:.{max(0, places)}f}")


def fan_chart(forecast: Forecasts, steps: int, levels: object, ax: Axes | None) -> Axes:
    """The end of the history, the forecasts and their intervals."""
    predictor, letters = forecast._predictor, forecast._predictor.letters
    shares = _levels(predictor, levels)
    drawn = (forecast.mean, forecast.variance) if shares else (forecast.mean,)
    require_numbers(symbols_in(symbol for sequence in drawn for symbol in sequence._terms.symbols), "A plot")
    means, *variances = (floats(sequence._terms, steps, "A plot")[1:] for sequence in drawn)
    history = [float(value) for value in predictor.history[-_SHOWN_HISTORY * steps :]]
    bands = [(float(share), [z * v**0.5 for v in variances[0]]) for share, z in shares]
    horizon = say("horizon $h$", *([", from ", predictor.date] if predictor.date else []))
    value = say(sp.Symbol(f"{letters.series}_{{{letters.index}+h}}"))
    fan = Fan(history, means, bands, horizon.label, value.label)
    return layout.single(fan, predictor.model._heading().label, ax, (8, 4.4))


def _levels(predictor: Predictor, levels: object) -> list[tuple[sp.Expr, float]]:
    """Each coverage with its normal quantile, widest first."""
    if levels is None:
        levels = () if predictor.model._not_independent else _LEVELS
    shares = set(map(scalar, listed(levels, "levels")))
    limits.require(len(shares), _MOST_LEVELS, "The number of levels", "Draw fewer.")
    require_numbers(symbols_in(shares), "A plot")
    if shares:
        predictor.model._require_independence("A normal interval")
    return [(share, float(quantile(share))) for share in sorted(shares, reverse=True)]
