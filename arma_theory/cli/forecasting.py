"""The subcommand ``forecast``, for each kind of model."""

from __future__ import annotations

from argparse import Namespace
from functools import partial

from arma_theory.algebra.inputs import row_count, typed_values
from arma_theory.cli import records
from arma_theory.cli.inputs import model_of, paths, refuse
from arma_theory.cli.output import document, figure, tell, wants_a_figure
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import t
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.egarch import EGARCH
from arma_theory.models.forecast import Forecast
from arma_theory.models.garch import GARCH
from arma_theory.models.started import Started
from arma_theory.models.volatility import VolatilityModel
from arma_theory.reports.forecasts import ROWS
from arma_theory.reports.garch import forecast_summary as garch_forecasts
from arma_theory.theory.intervals import USUAL_COVERAGE


def forecast(options: Namespace) -> None:
    """Print or draw forecasts."""
    model = model_of(options)
    if wants_a_figure(options):
        tell(model)
    if not wants_a_figure(options) or options.level is not None or isinstance(model, VolatilityModel):
        refuse(options, "It is for the bands of a fan chart, in place of --level", "levels")
    if not isinstance(model, ARDL):
        refuse(options, "The model has no regressors", "past", "future")
    if not isinstance(model, VolatilityModel):
        refuse(options, "The model is no GARCH", "variances")
    if isinstance(model, Started):
        _forecast_started(model, options)
    elif isinstance(model, ARMA):
        _forecast_arma(model, options)
    elif isinstance(model, ARDL):
        _forecast_ardl(model, options)
    else:
        _forecast_garch(model, options)


def _forecast_started(process: Started, options: Namespace) -> None:
    """Forecast from the start, unless later values are given."""
    start, model = process._subject.start, process.model
    assert start is not None
    if options.history is None:
        refuse(options, "The forecasts are from the start", "shocks", "time", "best_linear")
        if start.is_random:
            raise ARMATheoryError('This start is random. Give --history, or use explain with "E(y_t); Var(y_t)".')
        shocks = [*[0] * model.q, start.shock][1:] if model.q else None
        _show_forecast(model.forecast(start.fixed or None, shocks, time=start.origin), options)
    else:
        _forecast_arma(model, options)


def _forecast_ardl(model: ARDL, options: Namespace) -> None:
    refuse(options, "The forecasts of an ARDL need only its own and its regressors' values", "shocks", "best_linear")
    past, future = paths(options.past), paths(options.future)
    result = model.forecast(
        typed_values(options.history), past=past, future=future, steps=options.steps, time=options.time
    )
    if not model.const.has(t):
        refuse(options, "The model has no trend", "time")
    if any(mean.free_symbols for mean in result.mean[1:]):
        refuse(options, "Forecasts in symbols have no intervals", "level")
    level = USUAL_COVERAGE if options.level is None else options.level
    if wants_a_figure(options):
        figure(partial(result.plot, levels=options.levels or options.level), options)
    else:
        document(result.summary(level=level), lambda: records.ardl_forecast_record(model, result, level), options)


def _forecast_garch(model: GARCH | EGARCH, options: Namespace) -> None:
    refuse(
        options, "A GARCH forecasts its variance, from its last shocks and variances", "level", "time", "best_linear"
    )
    refuse(options, "A GARCH forecasts from its --shocks: the values less their conditional mean", "history")
    if isinstance(model, EGARCH):
        from arma_theory.solutions.explain import explain as explained

        if wants_a_figure(options, as_pdf=False):
            raise ARMATheoryError("The forecasts of an EGARCH have no figure. Write a document, or use plot.")
        past = {name: typed_values(getattr(options, name)) for name in ("shocks", "variances")}
        solution = explained(model, "forecast", steps=options.steps, **past)  # type: ignore[arg-type]
        document(solution, lambda: records.egarch_forecast_record(model, solution), options)
        return
    variances = model.variance_forecast(typed_values(options.shocks), typed_values(options.variances))
    steps = row_count(ROWS if options.steps is None else options.steps, "steps")
    if wants_a_figure(options):
        figure(variances.plot if options.steps is None else partial(variances.plot, steps), options)
    else:
        summary = garch_forecasts(model, variances, steps)
        document(summary, lambda: records.garch_forecast_record(model, variances, steps), options)


def _forecast_arma(model: ARMA, options: Namespace) -> None:
    history, shocks = typed_values(options.history), typed_values(options.shocks)
    if not options.best_linear:
        result = model.forecast(history, shocks, time=options.time)
    elif history is None or shocks is not None:
        raise ARMATheoryError("--best-linear uses the history alone: give --history, and no --shocks.")
    else:
        result = model.best_linear_predictor(history, time=options.time)
    _show_forecast(result, options)


def _show_forecast(result: Forecast, options: Namespace) -> None:
    if wants_a_figure(options):
        steps = [] if options.steps is None else [options.steps]
        figure(partial(result.plot, *steps, levels=options.levels or options.level), options)
    else:
        level = USUAL_COVERAGE if options.level is None else options.level
        summary = result.summary(options.steps, level)
        document(summary, lambda: records.forecast_record(result, options.steps or ROWS, level), options)
