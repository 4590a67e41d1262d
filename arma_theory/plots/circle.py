"""Inverse roots against the unit circle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

Points = Sequence[tuple[complex, int]]
"""Each root with its multiplicity."""

_CROWD = 40


@dataclass(frozen=True)
class Circle:
    """Crosses for Φ and rings for Θ, so that a common factor shows as a cross in a ring."""

    ar: Points
    ma: Points

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel."""
        from matplotlib import patches

        ax.add_patch(patches.Circle((0, 0), 1, facecolor=canvas.PALE + "66", edgecolor=canvas.INK, linewidth=1))
        ax.axhline(0, color=canvas.GREY, linewidth=0.6, zorder=1)
        ax.axvline(0, color=canvas.GREY, linewidth=0.6, zorder=1)
        size = scale * (10 if len(self.ar) + len(self.ma) < _CROWD else 5)
        handles = _mark(ax, self.ar, "x", canvas.BLUE, size, 9) + _mark(
            ax, self.ma, "o", canvas.ORANGE, 1.3 * size, -18
        )
        labels = [fixed(name) for name, points in ((r"AR: $\Phi$", self.ar), (r"MA: $\Theta$", self.ma)) if points]
        if handles:
            canvas.legend(ax, labels, handles, loc="upper left", bbox_to_anchor=(0.92, 1), handletextpad=0)
        reach = 1.2 * max([1, *(abs(point) for point, _ in (*self.ar, *self.ma))])
        ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
        ax.locator_params(nbins=5)
        title = fixed("Inverse roots and the unit circle" if handles else "No roots: white noise")
        canvas.dress(ax, fixed("real part"), fixed("imaginary part"), heading.above(title) if heading else title, scale)


def _mark(ax: Axes, points: Points, marker: str, colour: str, size: float, lift: float) -> list[object]:
    for point, times in points:
        if times > 1:
            ax.annotate(
                f"{'AR' if marker == 'x' else 'MA'} ×{times}",
                (point.real, point.imag),
                (4, lift),
                textcoords="offset points",
                color=canvas.INK,
            )
    places = [point.real for point, _ in points], [point.imag for point, _ in points]
    style = {"color": colour, "markersize": size, "markeredgewidth": size / 5, "fillstyle": "none"}
    return list(ax.plot(*places, marker, **style)) if points else []
