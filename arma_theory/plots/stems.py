"""A sequence as stems at whole lags."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.errors import ARMATheoryError
from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label

_MOST_HEADS = 60
_LARGEST = 1e300


@dataclass(frozen=True)
class Stems:
    """Values at the lags from ``first`` on. ``bounded`` ones lie between −1 and 1."""

    first: int
    values: Sequence[float]
    x: Label
    y: Label
    title: Label
    bounded: bool = False

    def __post_init__(self) -> None:
        if not all(abs(value) < _LARGEST for value in self.values):
            raise ARMATheoryError("These values grow past the range of a float. Plot fewer lags.")

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel."""
        from matplotlib.ticker import MaxNLocator

        lags, count = range(self.first, self.first + len(self.values)), len(self.values)
        weight = scale * min(1, math.sqrt(25 / count))
        ax.axhline(0, color=canvas.GREY, linewidth=0.8, zorder=1)
        ax.vlines(lags, 0, self.values, color=canvas.BLUE, linewidth=max(0.7, 2.6 * weight))
        ax.plot(lags, self.values, "o", color=canvas.BLUE, markersize=6 * weight if count <= _MOST_HEADS else 0)
        ax.xaxis.set_major_locator(
            MaxNLocator(10 if scale == 1 else 6, integer=True, min_n_ticks=1, steps=[1, 2, 4, 5, 10])
        )
        margin = 0.6 + 0.01 * count
        ax.set_xlim(min(0, self.first - margin) if count > _MOST_HEADS else self.first - margin, lags[-1] + margin)
        if self.bounded:
            ax.set(ylim=(-1.08, 1.08), yticks=[-1, -0.5, 0, 0.5, 1] if scale == 1 else [-1, 0, 1])
        canvas.dress(ax, self.x, self.y, heading.above(self.title) if heading else self.title, scale)
