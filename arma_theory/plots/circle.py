"""Roots, or inverse roots, against the unit circle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from arma_theory.plots import look
from arma_theory.plots.canvas import Axes, Label, fixed
from arma_theory.plots.layers import Layer, layers_of, show_key
from arma_theory.plots.layout import Words

_CROWD = 40


class Point(NamedTuple):
    """A root, how often it occurs, and whether it is proved to lie on the circle."""

    place: complex
    times: int
    is_on_circle: bool


@dataclass(frozen=True)
class Circle:
    """Crosses for Φ and rings for Θ, so that a common factor shows as a cross in a ring."""

    ar: Sequence[Point]
    ma: Sequence[Point]
    name: str
    """What the points are, such as "Inverse roots"."""
    remark: Label
    """What decides the verdicts, written under the axis."""

    def draw(self, ax: Axes, layer: Layer, scale: float) -> Words:
        """Draw on a panel. Beside other models, both sides have the colour of the layer."""
        from matplotlib import patches

        earlier = [x for x in layers_of(ax) if isinstance(x.content, _Drawn)]
        if not earlier:
            ax.add_patch(patches.Circle((0, 0), 1, facecolor=look.GREY + "18", edgecolor=look.ink(), linewidth=1))
            ax.axhline(0, color=look.GREY, linewidth=0.6, zorder=1)
            ax.axvline(0, color=look.GREY, linewidth=0.6, zorder=1)
        size = scale * (10 if len(self.ar) + len(self.ma) < _CROWD else 5)
        (layer.handle,) = ax.plot([], [], "s", color=layer.colour)
        if on_circle := [point for point in (*self.ar, *self.ma) if point.is_on_circle and not layer.is_a_riddle]:
            boxes = _mark(ax, on_circle, "s", look.ink(), 1.7 * size, 1)
        rings_colour = look.colour(1) if not earlier and layer.colour == look.colour(0) else layer.colour
        crosses = _mark(ax, self.ar, "x", layer.colour, size, size / 5)
        rings = _mark(ax, self.ma, "o", rings_colour, 1.3 * size, size / 4)
        layer.content = _Drawn(self, rings)
        for name, points, marks, lift in (("AR", self.ar, crosses, 9), ("MA", self.ma, rings, -18)):
            for place, times, _ in (point for point in points if point.times > 1):
                ax.annotate(f"{name} ×{times}", (place.real, place.imag), (4, lift), textcoords="offset points")
            layer.extras |= {fixed(name): marks} if points else {}
        layer.extras |= {fixed("on the circle"): boxes} if on_circle else {}
        for other in (*earlier, layer) if earlier else ():
            other.content.rings.set_color(other.colour)
            other.extras = {name: _in_ink(marks) for name, marks in other.extras.items()}
        show_key(ax, loc="upper left", bbox_to_anchor=(0.97, 1), handletextpad=0)
        every = [point for x in (*earlier, layer) for point in (*x.content.circle.ar, *x.content.circle.ma)]
        reach = 1.2 * max([1, *(abs(point.place) for point in every)])
        ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
        ax.locator_params(nbins=4, steps=[1, 2, 5, 10])
        topic = fixed(f"{self.name} and the unit circle")
        title = topic if self.ar or self.ma else fixed("No roots: white noise")
        x_label = fixed("real part").above(self.remark) if self.remark.plain and not earlier else fixed("real part")
        return Words(x_label, fixed("imaginary part"), title, topic)


class _Drawn(NamedTuple):
    circle: Circle
    rings: Any


def _mark(ax: Axes, points: Sequence[Point], marker: str, colour: Any, size: float, width: float) -> Any:
    places = [point.place.real for point in points], [point.place.imag for point in points]
    return ax.plot(*places, marker, color=colour, markersize=size, markeredgewidth=width, fillstyle="none")[0]


def _in_ink(marks: Any) -> Any:
    """Make an entry of the key that stands for every model's marks of one shape."""
    from matplotlib.lines import Line2D

    sample = Line2D([], [])
    sample.update_from(marks)
    sample.set_color(look.ink())
    return sample
