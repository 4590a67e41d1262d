"""A series as a trend, a seasonal pattern and a remainder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.data import display, drawing
from arma_theory.data.series import Series, name_of, period_of, series_of
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.prose import say, verbatim
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, plain
from arma_theory.plots.look import Look, Title

_TRENDS = ("hp", "linear", "moving-average")
_QUARTERLY = 1600
_MOST_LISTED = 24


@dataclass(frozen=True, repr=False, eq=False)
class Decomposition(Report):
    """A ``series`` as the sum of its ``trend``, its ``seasonal`` pattern and a remainder. It comes from `decompose`."""

    series: Series
    trend: Series
    seasonal: Series
    period: int
    _method: str

    @property
    def remainder(self) -> Series:
        """What is left. Like a moving average, it may be missing at the ends."""
        return (self.series - self.trend - self.seasonal).rename("remainder")

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the trend over the series, the seasonal pattern, and the remainder. Returns the axes."""
        panels = [
            drawing.over_time(
                [drawing.trace(self.trend, "trend"), drawing.trace(self.series, "series", True)],
                f"Trend: {self._method}",
            )
        ]
        parts = {"Seasonal pattern": self.seasonal, "Remainder": self.remainder}
        panels += [
            drawing.over_time([drawing.trace(x)], name, across=[(0, None)])
            for name, x in parts.items()
            if self.period > 1 or name == "Remainder"
        ]
        return layout.stacked(panels, plain(name_of(self.series)), ax, Look(title, label, color))

    def _parts(self) -> Sequence[Part]:
        season = (
            "none, as there is no period"
            if self.period == 1
            else f"the mean of the series less its trend, in each of {self.period} seasons"
        )
        rows = [
            ("Trend", [say(self._method)]),
            ("Season", [say(season)]),
            ("Remainder", [say("its standard deviation is ", display.number(self.remainder.std(), 4))]),
        ]
        first = self.seasonal.iloc[: self.period]
        table = Table.of_numbers(display.words("Season of", first.index), display.floats("Effect", first))
        opening = Paragraph([say("Decomposition of ", verbatim(name_of(self.series)), ": ", display.span(self.series))])
        return [opening, Facts.of(rows), *([table] if 1 < self.period <= _MOST_LISTED else [])]


def _smoothing(series: Series, period: int) -> float:
    """Scale the quarterly 1600 by the fourth power of the observations in a year, as Ravn and Uhlig (2002) do."""
    is_yearly = isinstance(series.index, pd.PeriodIndex) and series.index.freqstr[0] in "YA"
    return _QUARTERLY * (period / 4) ** 4 if period > 1 or is_yearly else _QUARTERLY


@exclusive
def decompose(
    y: Series, trend: str = "hp", period: int | None = None, *, smoothing: float | None = None
) -> Decomposition:
    """Split a series into a trend, seasonal effects, and a remainder. A season's effect is its mean of y − trend.

    Parameters
    ----------
    y
        The series.
    trend
        "hp" for the Hodrick–Prescott filter, "linear" for least squares, or "moving-average", centred over a period.
    period
        The length of a season, if the dates do not give it.
    smoothing
        The λ of "hp". By default it is 1600 (period/4)⁴, and 1600 for a series with no period and no dates.

    Examples
    --------
    >>> decompose([1, 4, 3, 6, 5, 8], "moving-average", 2).seasonal.tolist()
    [-1.0, 1.0, -1.0, 1.0, -1.0, 1.0]
    """
    kind, series = arguments.one_of(trend, _TRENDS, "trend"), series_of(y, 4, "a decomposition")
    length, values = period_of(series, period), series.to_numpy()
    if len(series) < 2 * length:
        raise ARMATheoryError(f"There are too few values: a period of {length} needs at least {2 * length}.")
    if smoothing is not None and kind != "hp":
        raise ARMATheoryError('smoothing is for trend="hp". Leave it out.')
    if kind == "hp":
        from statsmodels.tsa.filters.hp_filter import hpfilter

        weight = _smoothing(series, length) if smoothing is None else float(arguments.positive(smoothing, "smoothing"))
        limits.require(int(weight), limits.SMOOTHING, "The filter's λ", 'Give a lower smoothing, or trend="linear".')
        level, method = hpfilter(values, weight)[1], f"the Hodrick–Prescott filter, with λ = {weight:,.10g}"
    elif kind == "linear":
        level, method = (
            np.polynomial.Polynomial.fit(np.arange(len(values)), values, 1).linspace(len(values))[1],
            "a straight line",
        )
    elif length == 1:
        raise ARMATheoryError("A moving average runs over one season. Give period.")
    else:
        weights = np.convolve(np.ones(length), np.ones(2 - length % 2))
        level = np.pad(np.convolve(values, weights / weights.sum(), "valid"), length // 2, constant_values=np.nan)
        method = f"a centred moving average over {length} values"
    effects = pd.Series(values - level).groupby(np.arange(len(values)) % length).transform("mean").to_numpy() * (
        length > 1
    )
    return Decomposition(
        series,
        pd.Series(level, series.index, name="trend"),
        pd.Series(effects, series.index, name="seasonal"),
        length,
        method,
    )
