"""Colours and sizes, from matplotlib's settings at the time of drawing; and what a user says of one plot."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from arma_theory import limits
from arma_theory.errors import ARMATheoryError

Title: TypeAlias = str | Literal[False] | None
"""A user's own title; False for one that gives nothing away; None for the equation."""

# Okabe and Ito's colours differ in lightness too, and marker shapes repeat what a colour says.
_OWN_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9")
MARKERS, DASHES = "osD^vP", ("-", "--", "-.", ":")
GREY = "#888888"


@dataclass(frozen=True)
class Look:
    """The ``title`` of a figure, and the ``label`` and the ``color`` of what is drawn in it."""

    title: Title = None
    label: str | None = None
    color: Any = None

    def __post_init__(self) -> None:
        for name, words in (("title", self.title or None), ("label", self.label)):
            if words is not None and not (isinstance(words, str) and len(words) <= limits.COVER_CHARACTERS):
                raise ARMATheoryError(f"{name} must be text of at most {limits.COVER_CHARACTERS:,} characters.")
        if self.color is not None:
            from matplotlib.colors import is_color_like

            if not is_color_like(self.color):
                raise ARMATheoryError(f"{self.color!r} is no colour. Give one of matplotlib's, such as 'red'.")


def _library() -> Any:
    import matplotlib

    return matplotlib


def setting(name: str) -> Any:
    """Give one of matplotlib's settings."""
    return _library().rcParams[name]


def is_default(name: str) -> bool:
    """Whether the user has left a setting alone."""
    return bool(setting(name) == _library().rcParamsDefault[name])


def size(name: str, enlarged: float = 1) -> float:
    """Give a font size in points. It is ``enlarged`` for slides only while the user has chosen no size."""
    from matplotlib.font_manager import FontProperties

    points = FontProperties(size=setting(name)).get_size_in_points()
    return float(points * enlarged if is_default(name) and is_default("font.size") else points)


def ink() -> Any:
    """Give the colour of text."""
    return setting("text.color")


def colour(place: int) -> Any:
    """Give a colour of the user's cycle; or if that is matplotlib's default, of our own."""
    chosen = None if is_default("axes.prop_cycle") else setting("axes.prop_cycle").by_key().get("color")
    colours = chosen or _OWN_COLOURS
    return colours[place % len(colours)]
