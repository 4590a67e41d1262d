"""A figure as the bytes of a file, for a program that has no screen."""

from __future__ import annotations

import io
from collections.abc import Callable

from arma_theory.plots.canvas import Axes

FORMATS = ("png", "svg", "pdf")

_DOTS_PER_INCH = 150


def render(draw: Callable[[], Axes], kind: str) -> bytes:
    """Draw off screen. It changes pyplot's backend, so only the command calls it."""
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    draw()
    figure, content = plt.gcf(), io.BytesIO()
    figure.savefig(content, format=kind, dpi=_DOTS_PER_INCH)
    plt.close(figure)
    return content.getvalue()
