"""Axes to draw on, and the look that all plots share. No matplotlib setting is changed."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

from arma_theory.errors import ARMATheoryError
from arma_theory.plots.look import is_default, size

Axes: TypeAlias = Any
"""A matplotlib ``Axes``, or a NumPy array of them."""

_LARGEST = 1e300
_PANELS = "_arma_theory_panels"


class Label(NamedTuple):
    """Words for a plot: ``mathtext`` with formulas between dollar signs, and ``plain`` should that fail to parse."""

    mathtext: str
    plain: str

    def above(self, other: Label) -> Label:
        """Put this label on a line above another."""
        return Label(f"{self.mathtext}\n{other.mathtext}", f"{self.plain}\n{other.plain}") if self.plain else other


def require_finite(values: Sequence[float]) -> None:
    """Refuse what no axis can hold."""
    if not all(abs(value) < _LARGEST for value in values):
        raise ARMATheoryError(
            "These values grow past the range of a float. Plot fewer lags, or check the coefficients."
        )


def new_figure(width: float, height: float) -> Any:
    """A figure that pyplot knows of, so that a notebook or ``plt.show()`` shows it. A size that the user set holds."""
    import matplotlib.pyplot as plt

    return plt.figure(figsize=(width, height) if is_default("figure.figsize") else None, layout="constrained")


@contextmanager
def undone_on_error() -> Iterator[None]:
    """Close any figure that was begun, if a later part of it is refused."""
    import matplotlib.pyplot as plt

    before = set(plt.get_fignums())
    try:
        yield
    except ARMATheoryError:
        for number in set(plt.get_fignums()) - before:
            plt.close(number)
        raise


def one_panel(ax: Axes | None, width: float, height: float) -> Axes:
    """The user's axes, or new ones."""
    return new_figure(width, height).subplots() if ax is None else given_panels(ax, 1, 1)[0]


def given_panels(ax: Axes, rows: int, columns: int) -> Axes:
    """The user's axes as a flat array. One that has to hold several panels is divided up."""
    import matplotlib.axes
    import numpy as np

    found, count = np.array(ax, dtype=object).ravel(), rows * columns
    if len(found) not in (1, count) or not all(isinstance(axes, matplotlib.axes.Axes) for axes in found):
        several = f", or {count} of them" if count > 1 else ""
        raise ARMATheoryError(f"ax must be one matplotlib Axes{several}, as plt.subplots() makes. Or leave it out.")
    if len(found) == count:
        return found
    if len(earlier := vars(found[0]).get(_PANELS, ())) == count:
        return earlier
    if found[0].get_subplotspec() is None:
        raise ARMATheoryError(f"This plot has {count} panels, and this Axes cannot be divided. Give {count} of them.")
    found[0].set_visible(False)
    grid = found[0].get_subplotspec().subgridspec(rows, columns)
    vars(found[0])[_PANELS] = np.array([found[0].figure.add_subplot(cell) for cell in grid], dtype=object)
    return vars(found[0])[_PANELS]


def write(text: Any, label: Label, size: float, room: float | None = None) -> None:
    """Put a label into a matplotlib ``Text``, in smaller type if it is wider than ``room`` pixels."""
    text.set(text=label.mathtext, fontsize=size, usetex=False)
    if families := _other_fonts(text, label.plain):  # a label with formulas is set in one font alone
        text.set(text=label.plain, parse_math=False, fontfamily=[*text.get_fontfamily(), *families])
    try:
        width = text.get_window_extent().width
    except ValueError:
        text.set(text=label.plain, parse_math=False)
        width = text.get_window_extent().width
    if room is not None and width > room:
        text.set_fontsize(size * room / width)


def _other_fonts(text: Any, words: str) -> list[str]:
    """Installed fonts that have the characters which the text's own font lacks, such as Chinese ones."""
    from matplotlib import font_manager

    def lacking(path: str, characters: set[str]) -> set[str]:
        return {c for c in characters if not font_manager.get_font(path).get_char_index(ord(c))}

    foreign = {c for c in words if not c.isascii() and unicodedata.category(c) in ("Lo", "So")}
    missing = foreign and lacking(font_manager.findfont(text.get_fontproperties()), foreign)
    families: list[str] = []
    for font in font_manager.fontManager.ttflist if missing else ():
        is_usable = font.style == "normal" and not font.name.startswith("Last Resort") and os.path.exists(font.fname)
        if is_usable and (left := lacking(font.fname, missing)) != missing:
            missing, families = left, [*families, font.name]
    return families


def label_size(scale: float = 1) -> float:
    """Give the size of an axis label, and of words in a panel."""
    return scale * size("axes.labelsize", 1.3)


def dress(ax: Axes, x: Label, y: Label, title: Label, scale: float = 1) -> None:
    """Label a panel, and take away its clutter."""
    write(ax.xaxis.label, x, label_size(scale))
    write(ax.yaxis.label, y, label_size(scale))
    write(ax.title, title, scale * size("axes.titlesize", 1.08), 1.1 * ax.bbox.width)
    ax.spines[["top", "right"]].set_visible(False)
    for axis in "xy":
        ax.tick_params(axis=axis, labelsize=scale * size(f"{axis}tick.labelsize", 1.1))


def crown(figure: Any, heading: Label, scale: float = 1) -> None:
    """A title over all the panels of a figure."""
    write(figure.suptitle(""), heading, scale * size("figure.titlesize", 1.25), 0.96 * figure.bbox.width)


def plain(words: str) -> Label:
    """A user's words, in which a dollar sign begins no formula."""
    return Label(words.replace("$", r"\$"), words)


def fixed(source: str) -> Label:
    """One of the package's own labels."""
    return Label(source, source.replace("$", ""))


def legend(ax: Axes, labels: Sequence[Label], handles: Sequence[Any], **placement: Any) -> None:
    """A key whose entries may hold users' words."""
    points = size("legend.fontsize", 1.1)
    key = ax.legend(handles, ["-"] * len(handles), frameon=False, fontsize=points, **placement)
    for text, label in zip(key.get_texts(), labels, strict=True):
        write(text, label, points)
