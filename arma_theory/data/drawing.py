"""Series over time, in figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from arma_theory.data.series import Series, name_of
from arma_theory.notation.rounding import percent
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, Label, fixed, plain
from arma_theory.plots.lines import Lines, Shade, Trace
from arma_theory.plots.look import Look

NOTHING = Label("", "")
WIDE = (9, 4.2)
_SHOWN_HISTORY, _LEAST_HISTORY = 6, 60


def times(index: Any) -> Any:
    """Give the places of some dates on an axis. Years and their parts are numbers, which any century can have."""
    if isinstance(index, pd.PeriodIndex):
        return (
            np.asarray(index.year + (index.asfreq("M", "start").month - 1) / 12)
            if index.freqstr[0] in "YAQM"
            else index.to_timestamp().to_numpy()
        )
    is_usable = isinstance(index, pd.DatetimeIndex) or index.dtype.kind in "iuf"
    return index.to_numpy() if is_usable else np.arange(len(index))


def trace(series: Series, name: str | None = None, is_background: bool = False) -> Trace:
    """Make the line of a series."""
    return Trace(times(series.index), series.to_numpy(), None if name is None else plain(name), is_background)


def over_time(traces: Sequence[Trace], title: str, y: Label = NOTHING, **more: Any) -> Lines:
    """Make a panel of series."""
    return Lines(traces, NOTHING, y, plain(title), **more)


def fan_chart(
    history: Series, centre: Series, bands: dict[float, Any], heading: Label, ax: Axes | None, look: Look
) -> Axes:
    """Draw the end of a series, its forecasts, and a band (lows, highs) for each level."""
    past = history.iloc[-max(_LEAST_HISTORY, _SHOWN_HISTORY * len(centre)) :]
    if centre.index.name == "horizon":
        past = past.set_axis(pd.RangeIndex(1 - len(past), 1))
    ahead, last = np.concatenate([times(past.index)[-1:], times(centre.index)]), past.iloc[-1]
    shades = [
        Shade(ahead, [last, *bands[level][0]], [last, *bands[level][1]], fixed(percent(level)))
        for level in sorted(bands, reverse=True)
    ]
    traces = [Trace(ahead, [last, *centre], fixed("forecast")), trace(past, "observed", True)]
    y = plain(name_of(history)) if name_of(history) != "the series" else NOTHING
    panel = Lines(
        traces,
        fixed("horizon" if centre.index.name == "horizon" else ""),
        y,
        fixed("Forecasts and their intervals"),
        shades,
    )
    return layout.single(panel, heading, ax, look, WIDE)
