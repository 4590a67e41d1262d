"""A function of frequency, from 0 to π."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_TICKS = ("0", r"$\pi/4$", r"$\pi/2$", r"$3\pi/4$", r"$\pi$")


@dataclass(frozen=True)
class Curve:
    """Values that are not negative, at rising angular frequencies."""

    frequencies: Sequence[float]
    values: Sequence[float]
    y: Label
    title: Label

    def __post_init__(self) -> None:
        canvas.require_finite(self.values)

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel."""
        ax.fill_between(self.frequencies, self.values, color=canvas.PALE, linewidth=0)
        ax.plot(self.frequencies, self.values, color=canvas.BLUE, linewidth=2)
        ax.set_xticks([math.pi * i / 4 for i in range(len(_TICKS))], _TICKS)
        ax.set(xlim=(0, math.pi), ylim=(0, 1.08 * max(self.values)))
        canvas.dress(
            ax, fixed(r"frequency $\omega$"), self.y, heading.above(self.title) if heading else self.title, scale
        )
