"""A forecast as sequences, as a page, and as a fan chart."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import floats
from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.exact.stability import Stability
from arma_theory.exact.terms import Terms
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Line, Math, as_math, joined, say
from arma_theory.notation.rounding import (
    column,
    evaluated,
    percent,
    places_for,
    readable,
    rounded,
    to_places,
)
from arma_theory.notation.style import Style, styled
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.fan import Fan
from arma_theory.plots.look import Look
from arma_theory.reports import headings
from arma_theory.reports.refusals import NOT_INDEPENDENT
from arma_theory.reports.sequences import recurrent, without_exact_values
from arma_theory.reports.verdicts import proviso
from arma_theory.theory.forecasts import start_lingers
from arma_theory.theory.integration import Integration
from arma_theory.theory.intervals import normal_interval, quantile

if TYPE_CHECKING:
    from arma_theory.models.forecast import Forecast
    from arma_theory.models.predictors import Predictor
    from arma_theory.models.specification import Specification

ROWS, _FORMULAS = 5, 3
FAN_SIZE = (8, 4.4)
_ROOM, _LONGEST = 300, 100
_SHOWN_HISTORY = 4


def point_forecasts(predictor: Predictor) -> LagSequence:
    """Make the sequence ŷ_{t+h}."""
    past, spec = predictor.past, predictor.spec
    name = Name("Forecast", "", "h", "horizon", dated=(spec.letters.series, spec.letters.index))
    data = len(past.ar.field.symbols) - len({*past.ar.symbols, *past.ma.symbols})
    traits = replace(recurrent(name, past.ar, partial(headings.title, spec)), linear_symbols=data)
    traits = replace(traits, style=partial(_style, predictor))
    return LagSequence(predictor.terms, without_exact_values(traits) if predictor.is_long else traits)


def _style(predictor: Predictor) -> Style:
    return predictor.spec.style.beside(predictor.history)


def projection_variances(predictor: Predictor, terms: Terms, has_usual_limit: bool) -> LagSequence:
    """Make the sequence of the mean squared errors of a finite-sample predictor."""
    traits = replace(predictor.model.forecast_error_variance._traits, recurrence=Line)
    traits = traits if has_usual_limit else replace(traits, remark=Line)
    return LagSequence(terms, without_exact_values(traits) if predictor.is_long else traits)


def shocks_caveat(spec: Specification) -> Line:
    """Warn that σ² understates the error of a real forecast, where past values do not reveal the shocks."""
    invertibility = spec.process.invertibility
    if not invertibility.is_explosive:
        return Line()
    error = "is that of the invertible twin" if invertibility.avoids_circle else "can be larger"
    return say(f"this takes past shocks as known; from past values alone the error {error}")


def destination(predictor: Predictor, limit: Math) -> Line:
    """Name the limit of the forecasts: 'the mean, 10', or just the number where it is not known to be that."""
    return say("the mean, " if predictor.forgets_the_past and not predictor.spec.has_trend else "", limit)


def date(predictor: Predictor) -> Line:
    """Write the date of the last value, if one was given."""
    return say(as_math(f"{predictor.spec.letters.index} = ", predictor.now)) if predictor.is_dated else Line()


def _basis(predictor: Predictor) -> list[Line]:
    """Say what the forecasts rest on."""
    model, count = predictor.model, len(predictor.history)
    if not predictor.uses_shocks:
        return [say(f"the best linear predictor from {count} {'observations' if count > 1 else 'observation'} alone")]
    lines = _about_rebuilding(predictor) if predictor.rebuilds_shocks else [shocks_caveat(predictor.spec)]
    if predictor.past.shocks and not model.q:
        lines.append(say("there is no MA part, so the shocks that were given play no part"))
    if model.common_factor.degree:
        lines.append(say("the equation is used as written, with its common factor ", model.common_factor._math()))
    return lines


def _about_rebuilding(predictor: Predictor) -> list[Line]:
    model, ma = predictor.model, Stability(predictor.model.ma._poly)
    start = f"up to observation {model.p}" if model.p else "before the first observation"
    how = say(f"the shocks are rebuilt from the history, taking those {start} to be 0")
    if ma.holds is False:
        warning = "the equation is not invertible, so that start never wears off"
    elif start_lingers(ma, len(predictor.history) - model.p):
        warning = "that start has not worn off yet"
    else:
        return [how]
    has_predictor = Integration(model.ar._poly).rest.holds is not False
    return [how, say(warning, ": the best linear predictor needs no start" if has_predictor else "")]


class ForecastSummary(Immutable, Report):
    """The rules of some forecasts, their limits, and a table."""

    _forecast: Forecast
    _predictor: Predictor
    _steps: int | None
    _level: sp.Expr

    def __init__(self, forecast: Forecast, steps: int | None, level: sp.Expr) -> None:
        vars(self).update(_forecast=forecast, _predictor=forecast._predictor, _steps=steps, _level=level)

    @property
    def _is_numeric(self) -> bool:
        return not self._forecast.mean._terms.symbols

    @property
    def _formulas(self) -> int:
        """How many forecasts and errors to write out. In numbers, it is the table that grows with the steps."""
        steps = self._steps or _FORMULAS
        return min(steps, _FORMULAS) if self._is_numeric else steps

    def _parts(self) -> list[Part]:
        with styled(_style(self._predictor)):
            parts: list[Part] = [Paragraph(headings.opening(self._predictor.spec), say("Forecasts"))]
            parts += headings.as_read(self._predictor.spec.notes)
            parts += [facts] if (facts := Facts.of(self._rows())).rows else []
            return [*parts, self._table()] if self._is_numeric else parts

    def _rows(self) -> Iterator[tuple[str, list[Line]]]:
        forecast, predictor = self._forecast, self._predictor
        dated = say("the last value has the date ", date(predictor)) if predictor.is_dated else Line()
        yield "Basis", [*_basis(predictor), dated]
        rules = self._sequence(forecast.mean) or [say("" if self._is_numeric else "too long to show in symbols")]
        is_in_reach = predictor.forgets_the_past or not predictor.is_long
        yield "Forecast", [*rules, (is_in_reach and if_affordable(self._mean_limit)) or Line()]
        yield "Error", self._errors() if predictor.uses_shocks else []
        yield "Variance", [*self._sequence(forecast.variance), forecast.variance._traits.remark()]
        if not predictor.spec.has_independent_shocks:
            yield "Intervals", [say(f"none: {NOT_INDEPENDENT}")]
        elif not self._is_numeric:
            rule = f"with normal shocks, the {percent(self._level)} interval is the forecast plus or minus "
            yield "Intervals", [say(rule, rounded(quantile(self._level)), " standard deviations")]

    def _sequence(self, sequence: LagSequence) -> list[Line]:
        return sequence._display.outline(_ROOM, self._formulas, always=True)

    def _mean_limit(self) -> Line:
        predictor, value = self._predictor, self._forecast.mean_limit
        if value is None:
            return say("it has no finite limit as the horizon grows")
        if len((shown := evaluated(value)).text) > _LONGEST:
            return Line()
        return joined(", ", say("it tends to ", destination(predictor, shown)), proviso(predictor.model.ar._poly))

    def _errors(self) -> list[Line]:
        errors = (readable(self._predictor.error(h)) for h in range(1, self._formulas + 1))
        short = itertools.takewhile(lambda error: len(error.text) <= _LONGEST, errors)
        return [say(f"at $h = {h}$: ", error) for h, error in enumerate(short, 1)]

    def _table(self) -> Table:
        forecast, spec, steps = self._forecast, self._predictor.spec, range(1, (self._steps or ROWS) + 1)
        centres, variances = (sequence._terms.decimals(steps) for sequence in (forecast.mean, forecast.variance))
        columns = [
            [say("$h$"), *(say(str(h)) for h in steps)],
            forecast.mean._display.column("forecast", steps, forecast_places(variances) or 0),
            forecast.variance._display.column("variance", steps),
        ]
        intervals = [interval_column(centres, variances, self._level)] if spec.has_independent_shocks else []
        return Table.of_numbers(*columns, *intervals)


def forecast_places(variances: Sequence[sp.Expr]) -> int | None:
    """Count the decimal places that show three digits of the narrowest interval, if the variances are numbers."""
    sizes = [variance for variance in variances if variance.is_number and variance != 0]
    return places_for(2 * sp.sqrt(min(sizes).evalf()), 3) if sizes else 2


def interval_column(centres: Sequence[sp.Expr], variances: Sequence[sp.Expr], level: sp.Expr) -> list[Line]:
    """Write intervals by their ends, or as centres and half-widths if those have symbols."""
    z, title = quantile(level).evalf(20), say(f"{percent(level)} interval")
    if any(variance.free_symbols for variance in variances):
        halves = (rounded(normal_interval(sp.S.Zero, variance, z)[1]) for variance in variances)
        return [title, *(say(as_math(x, r" \pm ", half)) for x, half in zip(column(centres, 2), halves, strict=True))]
    places = forecast_places(variances)
    ends = (normal_interval(centre, variance, z) for centre, variance in zip(centres, variances, strict=True))
    return [title, *(say(to_places(low, places), " to ", to_places(high, places)) for low, high in ends)]


def fan_of(
    history: Sequence[sp.Expr],
    means: list[float],
    variances: list[float],
    levels: Sequence[sp.Expr],
    horizon: Line,
    letters: Letters,
) -> Fan:
    """Make the panel of some forecasts from horizon 1 on."""
    bands = [
        (float(level), list(map(partial(normal_interval, z=float(quantile(level))), means, variances)))
        for level in levels
    ]
    value = say(sp.Symbol(f"{letters.series}_{{{letters.index}+h}}"))
    return Fan(list(map(float, history)), means, bands, horizon.label, value.label)


def fan_chart(forecast: Forecast, steps: int, levels: Sequence[sp.Expr], ax: Axes | None, look: Look) -> Axes:
    """Draw the end of the history, the forecasts, and an interval for each level, the widest first."""
    predictor, letters = forecast._predictor, forecast._predictor.spec.letters
    drawn = (forecast.mean, forecast.variance) if levels else (forecast.mean,)
    require_numbers(symbols_in(symbol for sequence in drawn for symbol in sequence._terms.symbols), "A plot")
    means, *variances = (floats(sequence._terms, steps, "A plot")[1:] for sequence in drawn)
    history = predictor.history[-_SHOWN_HISTORY * steps :]
    horizon = joined(", from ", "horizon $h$", date(predictor))
    fan = fan_of(history, means, variances[0] if levels else [], levels, horizon, letters)
    return layout.single(fan, headings.title(predictor.spec).label, ax, look, FAN_SIZE)
