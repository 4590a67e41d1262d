"""Lines over any axis, with a band, marked places and a level."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from arma_theory.plots import look
from arma_theory.plots.canvas import Axes, Label
from arma_theory.plots.layers import Layer, show_key
from arma_theory.plots.layout import Words

_MOST_THICK = 250


class Trace(NamedTuple):
    """One line. One that ``is_background`` is thin, and in the colour of text."""

    x: Any
    y: Any
    name: Label | None = None
    is_background: bool = False


class Shade(NamedTuple):
    """The area between two lines."""

    x: Any
    low: Any
    high: Any
    name: Label


@dataclass(frozen=True)
class Lines:
    """Some ``traces``, over ``shades``. ``across`` and ``upright`` are rules at a place, each with its name or none."""

    traces: Sequence[Trace]
    x: Label
    y: Label
    title: Label
    shades: Sequence[Shade] = ()
    across: Sequence[tuple[float, Label | None]] = ()
    upright: Sequence[tuple[Any, Label | None]] = ()

    def draw(self, ax: Axes, layer: Layer, scale: float) -> Words:
        """Draw on a panel."""
        place = 0
        for trace in self.traces:
            if trace.is_background:
                (line,) = ax.plot(trace.x, trace.y, color=look.ink(), linewidth=0.9 * scale)
            else:
                colour = look.colour(layer.place + place) if place else layer.colour
                dashes = look.DASHES[(layer.place + place) % len(look.DASHES)]
                width = scale * (2 if len(trace.y) <= _MOST_THICK else 1.1)
                (line,) = ax.plot(trace.x, trace.y, dashes, color=colour, linewidth=width)
                place += 1
            layer.handle = layer.handle or line
            layer.extras |= {trace.name: line} if trace.name else {}
        for depth, shade in enumerate(self.shades):
            alpha = 0.15 + 0.1 * depth if len(self.shades) <= 4 else 0.11  # the line must show through them all
            area = ax.fill_between(*shade[:3], color=layer.colour, alpha=alpha, linewidth=0, zorder=0)
            layer.extras[shade.name] = area
        for rule, places, dashes in ((ax.axhline, self.across, "--"), (ax.axvline, self.upright, ":")):
            for at, name in places:
                line = rule(
                    at, color=look.GREY, linewidth=1.3 if name else 0.8, linestyle=dashes if name else "-", zorder=1
                )
                layer.extras |= {name: line} if name else {}
        show_key(ax, loc="best")
        return Words(self.x, self.y, self.title, self.title)
