"""Functions of frequency, from 0 to π."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_TICKS = ("0", r"$\pi/4$", r"$\pi/2$", r"$3\pi/4$", r"$\pi$")
_COLOURS, _DASHES = (canvas.BLUE, canvas.ORANGE, canvas.INK), ("-", "--", "-.", ":")


class Curve(NamedTuple):
    """Values that are not negative, at rising angular frequencies."""

    frequencies: Sequence[float]
    values: Sequence[float]
    name: Label | None = None


@dataclass(frozen=True)
class Curves:
    """One curve, which is filled, or several with a key."""

    curves: Sequence[Curve]
    y: Label
    title: Label

    def __post_init__(self) -> None:
        canvas.require_finite([value for curve in self.curves for value in curve.values])

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel."""
        styles = zip(self.curves, itertools.cycle(_COLOURS), itertools.cycle(_DASHES))
        lines = [ax.plot(*curve[:2], dashes, color=colour, linewidth=2)[0] for curve, colour, dashes in styles]
        if len(lines) == 1:
            ax.fill_between(*self.curves[0][:2], color=canvas.PALE, linewidth=0)
        else:
            names = [curve.name or fixed("") for curve in self.curves]
            canvas.legend(ax, names, lines, loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2)
        ax.set_xticks([math.pi * i / 4 for i in range(len(_TICKS))], _TICKS)
        ax.set(xlim=(0, math.pi), ylim=(0, 1.08 * max(max(curve.values) for curve in self.curves) or 1))
        title = heading.above(self.title) if heading else self.title
        canvas.dress(ax, fixed(r"frequency $\omega$"), self.y, title, scale)
