"""Forecasts out of sample, from models that are fitted again at each date."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from arma_theory import limits
from arma_theory.algebra.inputs import row_count
from arma_theory.data import display, drawing
from arma_theory.data.comparison import candidates_of
from arma_theory.data.estimation import estimated, values_needed
from arma_theory.data.fitting import fitted
from arma_theory.data.series import Frame, Series, name_of, with_progress
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.prose import say, verbatim
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, plain
from arma_theory.plots.look import Look, Title


@dataclass(frozen=True, repr=False, eq=False)
class Backtest(Report):
    """The ``actual`` values, and their ``forecasts`` with a column for each model. It comes from `backtest`."""

    actual: Series
    forecasts: Frame
    horizon: int
    notes: tuple[str, ...] = ()
    """Warnings of fits that did not converge."""

    @property
    def errors(self) -> Frame:
        """The actual values less the forecasts."""
        return self.forecasts.rsub(self.actual.to_numpy(), axis=0)

    @property
    def mspe(self) -> dict[str, float]:
        """The mean squared prediction error of each model."""
        return {name: float((errors**2).mean()) for name, errors in self.errors.items()}

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the forecasts over the actual values. Returns the axes."""
        traces = [
            *(drawing.trace(x, str(name)) for name, x in self.forecasts.items()),
            drawing.trace(self.actual, "actual", True),
        ]
        panel = drawing.over_time(traces, f"{self.horizon}-step forecasts")
        return layout.single(panel, plain(name_of(self.actual)), ax, Look(title, label, color), drawing.WIDE)

    def _parts(self) -> Sequence[Part]:
        errors, mspe = self.errors, self.mspe
        table = Table.of_numbers(
            display.words("Model", mspe),
            display.floats("Mean error", errors.mean()),
            display.floats("MAE", errors.abs().mean()),
            display.floats("MSPE", mspe.values()),
            display.floats("RMSE", (x**0.5 for x in mspe.values())),
        )
        rows = [
            ("Least MSPE", [verbatim(str(min(mspe, key=mspe.__getitem__)))]),
            ("Warning", list(map(verbatim, self.notes))),
        ]
        return [
            Paragraph([say(f"{self.horizon}-step forecasts of ", display.span(self.actual))]),
            table,
            Facts.of(rows),
        ]


@exclusive
def backtest(
    y: Series, models: Mapping[str, Mapping[str, Any]], start: int, horizon: int = 1, method: str = "ml"
) -> Backtest:
    """Fit each model to the first start, start + 1, … values, and forecast ``horizon`` steps on from each.

    ``models`` is as for `compare`. With "cls", each model skips its own p values. Future regressors are taken as known.
    A date whose value is missing is left out.

    >>> from statsmodels.datasets import nile
    >>> found = backtest(nile.load_pandas().data["volume"], {"AR(1)": {"order": (1, 0, 0)}}, 90)
    >>> found.errors.shape
    (10, 1)
    """
    fits = {name: fitted(y, *candidate, method, None) for name, candidate in candidates_of(models).items()}
    series, steps = next(iter(fits.values())).series, row_count(whole_number(horizon, "horizon", 1), "steps ahead")
    ends = [
        end
        for end in range(whole_number(start, "start", 1), len(series) - steps + 1)
        if pd.notna(series.iloc[end + steps - 1])
    ]
    if not ends:
        raise ARMATheoryError(f"Nothing is left to forecast: the series has {len(series)} values. Lower start.")
    limits.require(len(ends) * len(fits), limits.REFITS, "The number of fits", "Raise start, or test fewer models.")
    for name, fit in fits.items():
        found = fit._estimation
        if series.iloc[:start].count() < (least := values_needed(found.shape, len(found.regressors), found.skip)):
            raise ARMATheoryError(
                f"There are too few values: {name} needs at least {least} to start from. Raise start."
            )
    forecasts, failures = {name: list[float]() for name in fits}, dict.fromkeys(fits, 0)
    for end in with_progress(ends, "Backtest"):
        for name, fit in fits.items():
            whole = fit._estimation
            found = estimated(whole.series[:end], whole.regressors[:, :end], whole.shape, whole.skip)
            forecasts[name].append(found.forecasts(steps, whole.regressors[:, end : end + steps])[0][-1])
            failures[name] += not found.has_converged
    actual = series.iloc[[end + steps - 1 for end in ends]]
    notes = tuple(f"{count} of the fits of {name} did not converge." for name, count in failures.items() if count)
    return Backtest(actual, pd.DataFrame(forecasts, actual.index), steps, notes)
