"""Forecast intervals from the residuals themselves, in place of a normal distribution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.signal import lfilter, lfiltic

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Values
from arma_theory.data import display, drawing
from arma_theory.data.estimation import Estimation
from arma_theory.data.fitting import Fit
from arma_theory.data.orders import Array
from arma_theory.data.series import Frame, Series, later_dates, with_progress
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import whole_number
from arma_theory.notation.document import Paragraph, Part, Report, Table
from arma_theory.notation.prose import say
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.theory.intervals import fan_levels
from arma_theory.theory.simulation import generator

_FEWEST = 40


@dataclass(frozen=True, repr=False, eq=False)
class Bootstrap(Report):
    """Future ``paths``: a row for each date, and a column for each replication. It comes from `Fit.bootstrap`."""

    paths: Frame
    notes: tuple[str, ...]
    """A warning, if some of the fits did not converge."""
    _fit: Fit
    _is_refitted: bool

    @property
    def mean(self) -> Series:
        """The mean of the paths at each date."""
        return self.paths.mean(axis=1)

    def _ends(self, share: float) -> Array:
        return np.quantile(self.paths.to_numpy(), [(1 - share) / 2, (1 + share) / 2], axis=1)

    def interval(self, h: int, level: float = 0.95) -> tuple[float, float]:
        """Give the quantiles between which this share of the paths lies, h steps ahead."""
        if whole_number(h, "The horizon", 1) > len(self.paths):
            raise ARMATheoryError(f"The paths end at the horizon {len(self.paths)}. Draw longer ones.")
        low, high = self._ends(float(arguments.coverage(level)))[:, h - 1].tolist()
        return low, high

    def plot(
        self,
        ax: Axes | None = None,
        *,
        levels: Values | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw a fan chart. Returns the axes."""
        bands = {float(level): self._ends(float(level)) for level in fan_levels(levels)}
        return drawing.fan_chart(self._fit.series, self.mean, bands, self._fit._heading, ax, Look(title, label, color))

    def _parts(self) -> Sequence[Part]:
        how = "each with its own estimates" if self._is_refitted else "all with the same estimates"
        columns = map(display.floats, ("Mean", "2.5%", "97.5%"), (self.mean, *self._ends(0.95)))
        opening = say(f"Bootstrap forecasts from the {self._fit.name} fit: {self.paths.shape[1]:,} paths, {how}")
        return [
            Paragraph([opening, *map(say, self.notes)]),
            Table.of_numbers(display.words("Date", self.paths.index), *columns),
        ]


def _filter_of(found: Estimation) -> tuple[Array, Array]:
    ar, ma = found.shape.sides(found.values)
    return ma, found.shape.integrated(ar)


def _rebuilt(found: Estimation, series: Array, shocks: Array) -> Array:
    """Make a series with the same first values and regression part, and these shocks."""
    count, (ma, ar) = len(series), _filter_of(found)
    level, first = found.weights @ np.vstack([*found.shape.constant_columns(count), found.regressors]), len(ar) - 1
    start = (series - level)[:first]
    rest = (
        lfilter(ma, ar, shocks[: count - first], zi=lfiltic(ma, ar, start[::-1], shocks[::-1][: len(ma) - 1]))[0]
        if first + len(ma) > 1
        else shocks[:count]
    )
    return level + np.concatenate([start, rest])


def resampled(fit: Fit, future: Array, seed: Any, replications: int, refit: bool) -> Bootstrap:
    """Draw the paths. Each starts from the forecasts that its estimates make from the real series."""
    limits.require(whole_number(replications, "replications", _FEWEST), limits.REFITS, "replications", "Draw fewer.")
    random, failures = generator(seed), 0
    found, steps, pool = fit._estimation, future.shape[1], (fit.residuals - fit.residuals.mean()).to_numpy()
    pool = pool * np.sqrt(fit.n / (fit.n - found.count))
    series, centre, paths = found.completed(), found.forecasts(steps, future)[0], []
    for _ in with_progress(range(replications), "Bootstrap"):
        own, forecasts = found, centre
        if refit:
            own = found.refitted(_rebuilt(found, series, random.choice(pool, len(series) + found.shape.degree(False))))
            forecasts = found.forecasts(steps, future, own)[0]
            failures += not own.has_converged
        paths.append(forecasts + lfilter(*_filter_of(own), random.choice(pool, steps)))
    notes = (f"The search did not converge for {failures:,} of the paths.",) if failures else ()
    return Bootstrap(pd.DataFrame(np.transpose(paths), later_dates(fit.series.index, steps)), notes, fit, refit)
