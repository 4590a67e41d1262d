"""A forecast as a page, and as a fan chart."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import NormalDist
from typing import Protocol

import sympy as sp

from arma_theory.algebra.frozen import Frozen
from arma_theory.algebra.sequence import LagSequence, floats
from arma_theory.errors import TooLargeError
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.exact.terms import Scaled
from arma_theory.models.predictors import FromShocks, Predictor
from arma_theory.notation.document import Block, Facts, Paragraph, Report, Table
from arma_theory.notation.prose import Line, Math, evaluated, math, readable, rounded, say
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.fan import Fan
from arma_theory.theory.intervals import quantile

_LEVELS = (0.95, 0.8, 0.5)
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


class ForecastSummary(Frozen, Report):
    """The rules, their limits, and a table."""

    _forecast: Forecasts
    _steps: int
    _level: sp.Expr
    _z: sp.Expr

    def __init__(self, forecast: Forecasts, steps: int, level: object) -> None:
        z = quantile(level)
        require_numbers(symbols_in([z]), "A table of intervals")
        vars(self).update(_forecast=forecast, _steps=steps, _z=z.evalf(20), _level=sp.erf(z / sp.sqrt(2)))

    @property
    def _is_numeric(self) -> bool:
        return not self._forecast.mean._terms.symbols

    def _blocks(self) -> list[Block]:
        model = self._forecast._predictor.model
        heading = Paragraph(model._opening, say("Forecasts"))
        facts = Facts.of(self._rows())
        return [heading, *[facts] * bool(facts.rows), *([self._table()] if self._is_numeric else [])]

    def _rows(self) -> Iterator[tuple[str, list[Line]]]:
        forecast = self._forecast
        flaw = forecast._predictor.model._without_variance or forecast._predictor.model._not_independent
        yield "Basis", [*forecast._predictor.basis(), say(flaw and f"the intervals do not hold: {flaw}")]
        yield "Forecast", [*self._sequence(forecast.mean), *self._mean_limit()]
        yield "Error", self._errors()
        yield "Variance", [*self._sequence(forecast.variance), forecast.variance._traits.remark()]

    def _sequence(self, sequence: LagSequence) -> list[Line]:
        return sequence._display.outline(_ROOM, min(self._steps, _FORMULAS), always=True)

    def _mean_limit(self) -> list[Line]:
        predictor = self._forecast._predictor
        holds = predictor.model._process.stationarity.holds
        try:
            value = self._forecast.mean_limit if holds or not predictor.is_long else sp.nan
        except TooLargeError:
            value = sp.nan
        if value is None or value is sp.nan:
            return [say("it has no finite limit as the horizon grows")] * (value is None)
        shown = evaluated(value)
        is_open = bool(predictor.model.ar._poly.symbols and not holds)
        proviso = f" where the {'process' if holds is None else 'differenced series'} is stationary" * is_open
        return [say("it tends to ", "the mean, " * bool(holds), shown, proviso)] * (len(shown.text) <= _LONGEST)

    def _errors(self) -> list[Line]:
        predictor = self._forecast._predictor
        if not isinstance(predictor, FromShocks):
            return []
        errors = ((h, readable(predictor.error(h))) for h in range(1, min(self._steps, _FORMULAS) + 1))
        return [say(f"at $h = {h}$: ", error) for h, error in errors if len(error.text) <= _LONGEST]

    def _table(self) -> Table:
        forecast, steps = self._forecast, range(1, self._steps + 1)
        centres = forecast.mean._terms.decimals(steps)
        digits = self._digits(centres)
        columns = (
            forecast.mean._display.cells(steps, digits=digits),
            forecast.variance._display.cells(steps),
            self._intervals(steps, centres, digits),
        )
        rows = [[say(str(h)), *map(say, cells)] for h, *cells in zip(steps, *columns, strict=True)]
        share = math(100 * self._level).text
        return Table([say("$h$"), say("forecast"), say("variance"), say(f"{share}% interval")], rows)

    def _digits(self, centres: list[sp.Expr]) -> int:
        """Enough for a forecast to be told from the ends of its interval, however high its level."""
        sigma2 = self._forecast._predictor.model.sigma2
        level = max(map(abs, centres)) / sp.sqrt(sigma2.evalf() if sigma2.is_number else 1)
        return min(_MOST_DIGITS, max(_DIGITS, 4 + int(sp.log(1 + level, 10).evalf())))

    def _intervals(self, steps: range, centres: list[sp.Expr], digits: int) -> Iterator[Line]:
        variance = self._forecast.variance._terms
        assert isinstance(variance, Scaled)
        for centre, spread in zip(centres, variance.unscaled.decimals(steps), strict=True):
            half = self._z * sp.sqrt(spread * variance.scale)
            if half.is_number:
                low, high = (_to_places(end, half.evalf()) for end in (centre - half, centre + half))
                yield say(low, " to ", high)
            else:
                yield say(math(rounded(centre, digits), r" \pm ", rounded(half)))


def _to_places(value: sp.Expr, width: sp.Expr) -> Math:
    """Rounded so that the width of the interval shows three digits, however large the values are."""
    places = 2 - int(sp.floor(sp.log(width, 10)))
    if abs(places) > _DIGITS or abs(value) > 10**15:
        return math(rounded(value.evalf(30), _DIGITS))
    return math(f"{round(float(value), places) + 0.0:.{max(0, places)}f}")


def fan_chart(forecast: Forecasts, steps: int, ax: Axes | None) -> Axes:
    """The end of the history, the forecasts and their intervals."""
    predictor, letters = forecast._predictor, forecast._predictor.letters
    require_numbers(symbols_in([*forecast.mean._terms.symbols, *forecast.variance._terms.symbols]), "A plot")
    means, variances = (floats(sequence._terms, steps, "A plot")[1:] for sequence in (forecast.mean, forecast.variance))
    history = [float(value) for value in predictor.history[-_SHOWN_HISTORY * steps :]]
    bands = [(level, [NormalDist().inv_cdf((1 + level) / 2) * v**0.5 for v in variances]) for level in _LEVELS]
    value = say(sp.Symbol(f"{letters.series}_{{{letters.index}+h}}"))
    return layout.single(Fan(history, means, bands, value.label), predictor.model._heading().label, ax, (8, 4.4))
