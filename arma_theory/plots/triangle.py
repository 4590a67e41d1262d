"""The region in which an AR(2) is stationary."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_MARKERS = "osD^vP*X"
_COLOURS = (canvas.ORANGE, canvas.BLUE, "white")
_SIDES = (
    (r"$\phi_2 - \phi_1 = 1$", (-1.4, -0.12), 45),
    (r"$\phi_1 + \phi_2 = 1$", (1.4, -0.12), -45),
    (r"$\phi_2 = -1$", (1, -1.13), 0),
)
_REGIONS = (("real roots", (0, 0.35)), ("complex roots\n" r"$\phi_1^2 + 4\phi_2 < 0$", (-0.6, -0.68)))


def draw(points: Sequence[tuple[float, float, Label]], ax: Axes | None) -> Axes:
    """The triangle, the part of it where the roots are complex, and some points (φ_1, φ_2) with their names."""
    ax = canvas.one_panel(ax, 8, 4.9 + 0.28 * len(points))
    _regions(ax)
    styles = zip(itertools.cycle(_MARKERS), itertools.cycle(_COLOURS), points)
    handles = [ax.plot(x, y, m, color=c, markeredgecolor=canvas.INK, markersize=9)[0] for m, c, (x, y, _) in styles]
    if points:
        names = [label for _, _, label in points]
        canvas.legend(ax, names, handles, loc="upper center", bbox_to_anchor=(0.5, -0.16))
    across, up = [-2.2, 2.2, *(1.1 * x for x, _, _ in points)], [-1.3, 1.2, *(1.15 * y for _, y, _ in points)]
    ax.set(xlim=(min(across), max(across)), ylim=(min(up), max(up)))
    ax.locator_params(nbins=6, integer=True)
    title = fixed(r"$y_t = \phi_1 y_{t-1} + \phi_2 y_{t-2} + \varepsilon_t$ is stationary inside the triangle")
    canvas.dress(ax, fixed(r"$\phi_1$"), fixed(r"$\phi_2$"), title)
    return ax


def _regions(ax: Axes) -> None:
    across = [i / 50 for i in range(-100, 101)]
    parabola = [-x * x / 4 for x in across]
    ax.fill([-2, 0, 2], [-1, 1, -1], color="#FBEFD5", linewidth=0)
    ax.fill_between(across, -1, parabola, color="#B3D4EB", linewidth=0)
    ax.plot(across, parabola, color=canvas.BLUE, linestyle="--", linewidth=1.4)
    ax.plot([-2, 0, 2, -2], [-1, 1, -1, -1], color=canvas.INK, linewidth=1.8)
    style = {"ha": "center", "va": "center", "color": canvas.INK, "fontsize": canvas.LABEL_SIZE}
    for words, place, slope in _SIDES:
        ax.text(*place, words, rotation=slope, rotation_mode="anchor", transform_rotates_text=True, **style)
    for words, place in _REGIONS:
        ax.text(*place, words, **style)
