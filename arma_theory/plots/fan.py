"""A fan chart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_PALEST, _DARKEST = (0.863, 0.922, 0.965), (0.502, 0.722, 0.863)
_MOST_MARKED = 40


@dataclass(frozen=True)
class Fan:
    """The history up to horizon 0, the forecasts from 1 on, and (level, intervals) for each band, widest first."""

    history: Sequence[float]
    means: Sequence[float]
    bands: Sequence[tuple[float, Sequence[tuple[float, float]]]]
    x: Label
    y: Label

    def __post_init__(self) -> None:
        canvas.require_finite([*self.means, *(high for _, intervals in self.bands for _, high in intervals)])

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel. The fan opens from the last observation, if there is one."""
        start = list(self.history[-1:])
        ahead, path = range(1 - len(start), len(self.means) + 1), [*start, *self.means]
        size = 4 if len(self.history) + len(path) <= _MOST_MARKED else 0
        handles, labels = [], []
        for (level, intervals), shade in zip(self.bands, _shades(len(self.bands)), strict=True):
            ends = ([*start, *side] for side in zip(*intervals, strict=True))
            handles.append(ax.fill_between(ahead, *ends, color=shade, linewidth=0))
            labels.append(fixed(f"{100 * level:.10g}%"))
        handles += ax.plot(ahead, path, "o--", color=canvas.BLUE, markersize=size)
        labels.append(fixed("forecast"))
        if self.history:
            handles += ax.plot(range(1 - len(self.history), 1), self.history, "o-", color=canvas.INK, markersize=size)
            labels.append(fixed("observed"))
        canvas.legend(ax, labels[::-1], handles[::-1], loc="upper left", bbox_to_anchor=(1, 1))
        ax.locator_params(axis="x", integer=True)
        title = fixed("Forecasts and their intervals" if self.bands else "Forecasts")
        canvas.dress(ax, self.x, self.y, heading.above(title) if heading else title, scale)


def _shades(count: int) -> list[tuple[float, ...]]:
    """Colours from pale to dark. A single one lies between them."""
    shares = [i / (count - 1) for i in range(count)] if count > 1 else [0.5] * count
    return [
        tuple(pale + share * (dark - pale) for pale, dark in zip(_PALEST, _DARKEST, strict=True)) for share in shares
    ]
