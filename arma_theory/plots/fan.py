"""A fan chart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_SHADES = ("#DCEBF6", "#B3D4EB", "#80B8DC")
_MOST_MARKED = 40


@dataclass(frozen=True)
class Fan:
    """The history up to horizon 0, the forecasts from 1 on, and (level, half-widths) for each band, widest first."""

    history: Sequence[float]
    means: Sequence[float]
    bands: Sequence[tuple[float, Sequence[float]]]
    y: Label

    def __post_init__(self) -> None:
        canvas.require_finite([*self.means, *self.bands[0][1]])

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel. The fan opens from the last observation, if there is one."""
        start = list(self.history[-1:])
        ahead, path = range(1 - len(start), len(self.means) + 1), [*start, *self.means]
        size = 4 if len(self.history) + len(path) <= _MOST_MARKED else 0
        handles, labels = [], []
        for (level, halves), shade in zip(self.bands, _SHADES, strict=True):
            ends = ([y + sign * w for y, w in zip(path, [*[0] * len(start), *halves], strict=True)] for sign in (-1, 1))
            handles.append(ax.fill_between(ahead, *ends, color=shade, linewidth=0))
            labels.append(fixed(f"{level:.0%}"))
        handles += ax.plot(ahead, path, "o--", color=canvas.BLUE, markersize=size)
        labels.append(fixed("forecast"))
        if self.history:
            handles += ax.plot(range(1 - len(self.history), 1), self.history, "o-", color=canvas.INK, markersize=size)
            labels.append(fixed("observed"))
        canvas.legend(ax, labels[::-1], handles[::-1], loc="upper left", bbox_to_anchor=(1, 1))
        ax.locator_params(axis="x", integer=True)
        title = fixed("Forecasts and their intervals")
        canvas.dress(ax, fixed("horizon $h$"), self.y, heading.above(title) if heading else title, scale)
