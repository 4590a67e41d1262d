"""A figure as the bytes of a file, for a program that has no screen."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable, Sequence

from arma_theory.errors import ARMATheoryError
from arma_theory.plots.canvas import Axes

FORMATS = ("png", "svg", "pdf")

_DOTS_PER_INCH = 150
_SMALLEST, _LARGEST = 2, 40


def render(draw: Callable[[], Axes], kind: str, style: str | None = None, size: Sequence[float] | None = None) -> bytes:
    """Draw off screen, in a style and at a size in inches. Only the command calls it, as it sets the backend."""
    import matplotlib.pyplot as plt

    if style is not None and style not in (styles := ["default", *(x for x in plt.style.available if x[0] != "_")]):
        raise ARMATheoryError(f"There is no style called {style!r}. Choose one of {', '.join(styles)}.")
    if size is not None and not all(_SMALLEST <= side <= _LARGEST for side in size):
        raise ARMATheoryError(f"The width and the height of a figure are from {_SMALLEST} to {_LARGEST} inches.")
    plt.switch_backend("agg")
    with plt.style.context([style or {}, {"figure.figsize": size} if size else {}]):
        return content_of(draw, kind, size)


def content_of(draw: Callable[[], Axes], kind: str, size: Sequence[float] | None = None) -> bytes:
    """Draw a figure, take its bytes, and close it."""
    import matplotlib.pyplot as plt

    with plt.ioff():
        draw()
    figure, content = plt.gcf(), io.BytesIO()
    if size:
        figure.set_size_inches(size[0], size[1])
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "constrained_layout not applied")
        try:
            figure.savefig(content, format=kind, dpi=_DOTS_PER_INCH)
        except UserWarning:
            plt.close(figure)
            raise ARMATheoryError("The panels and their labels do not fit in this size. Give a larger one.") from None
    plt.close(figure)
    return content.getvalue()
