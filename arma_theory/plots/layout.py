"""Panels on a page: one, a few under a heading, or a grid of such groups."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label
from arma_theory.plots.layers import Layer, add_layer, in_common, layers_of
from arma_theory.plots.look import Look

_WIDTH, _HEIGHT = 5.4, 3.9
_SMALL = 0.82
_MOST_IN_A_COLUMN = 5
_NOTHING = Label("", "")
_HEADING = "_arma_theory_heading"


class Words(NamedTuple):
    """The labels of a panel. Its ``title`` may say what it shows of one model, and its ``topic`` does not."""

    x: Label
    y: Label
    title: Label
    topic: Label


class Panel(Protocol):
    """Something that fills one pair of axes."""

    def draw(self, ax: Axes, layer: Layer, scale: float) -> Words:
        """Draw it beside the layers that are there, and give the words for the panel."""


def _place(panel: Panel, ax: Axes, heading: Label, look: Look, is_crowned: bool, scale: float = 1) -> None:
    """Draw a panel. If the figure ``is_crowned`` with the heading, the panel does not repeat it."""
    name = canvas.fixed(f"model {len(layers_of(ax)) + 1}") if look.title is False else heading
    layer = add_layer(ax, name, look)
    words, layers = panel.draw(ax, layer, scale), layers_of(ax)
    layer.y, layer.topic = words.y, words.topic
    layer.own_title = canvas.plain(look.title) if look.title and not is_crowned else None
    title = in_common([x.topic for x in layers]) if len(layers) > 1 or look.title is False else words.title
    above = next((x.own_title for x in reversed(layers) if x.own_title), _NOTHING)
    if len(layers) == 1 and not is_crowned and look.title is None:
        above = heading
    canvas.dress(ax, words.x, in_common([x.y for x in layers]), above.above(title), scale)
    if len(layers) > 1 and vars(ax.figure).pop(_HEADING, False):
        ax.figure.suptitle("")


def _crown(figure: Axes, heading: Label, look: Look) -> None:
    """Put the user's title or else the heading over a figure. The heading goes when a second model comes."""
    if look.title:
        canvas.crown(figure, canvas.plain(look.title))
    elif look.title is None and heading.plain:
        canvas.crown(figure, heading)
        setattr(figure, _HEADING, True)


def single(panel: Panel, heading: Label, ax: Axes | None, look: Look, size: tuple[float, float] = (7, 4.2)) -> Axes:
    """One panel. Returns its axes."""
    axes = canvas.one_panel(ax, *size)
    if ax is None:
        _crown(axes.figure, heading, look)
    _place(panel, axes, heading, look, ax is None)
    return axes


def several(panels: Sequence[Panel], heading: Label, ax: Axes | None, look: Look, rows: int = 1) -> Axes:
    """Panels side by side, in one row or more. Returns an array of their axes."""
    columns = len(panels) // rows
    if ax is None:
        figure = canvas.new_figure(_WIDTH * columns, 0.4 + _HEIGHT * rows)
        axes = figure.subplots(rows, columns, squeeze=False).ravel()
        _crown(figure, heading, look)
    else:
        axes = canvas.given_panels(ax, rows, columns)
    for panel, place in zip(panels, axes, strict=True):
        _place(panel, place, heading, look, ax is None)
    return axes.reshape(rows, columns) if rows > 1 else axes


def stacked(panels: Sequence[Panel], heading: Label, ax: Axes | None, look: Look) -> Axes:
    """Wide panels one under another. Returns an array of their axes."""
    if ax is None:
        figure = canvas.new_figure(9, 0.8 + 2.3 * len(panels))
        axes = figure.subplots(len(panels), squeeze=False).ravel()
        _crown(figure, heading, look)
    else:
        axes = canvas.given_panels(ax, len(panels), 1)
    for panel, place in zip(panels, axes, strict=True):
        _place(panel, place, heading, look, ax is None, _SMALL)
    return axes


def is_one_column(count: int) -> bool:
    """Whether so many groups stand one under another."""
    return count <= _MOST_IN_A_COLUMN


def grid(groups: Sequence[tuple[Label, Sequence[Panel]]], ax: Axes | None, look: Look) -> Axes:
    """Groups of as many panels, each under its heading. Returns an array with a row of axes for each group."""
    import numpy as np

    size = len(groups[0][1])
    if ax is not None:
        rows = canvas.given_panels(ax, len(groups), size).reshape(len(groups), size)
    else:
        columns = 1 if is_one_column(len(groups)) else 3
        down = math.ceil(len(groups) / columns)
        figure = canvas.new_figure(*((9, 0.3 + 2.7 * down) if columns == 1 else (5.8 * columns, 3.3 * down)))
        _crown(figure, _NOTHING, look)
        cells = figure.subfigures(down, columns, squeeze=False, wspace=0.04, hspace=0.06)
        for cell in cells.flat:
            cell.savefig = figure.savefig  # a subfigure has none, and axes.figure.savefig is how every plot is saved
        rows = np.array([cell.subplots(1, size) for cell, _ in zip(cells.flat, groups, strict=False)], dtype=object)
    for number, ((heading, panels), axes) in enumerate(zip(groups, rows, strict=True), 1):
        name = canvas.fixed(f"Model {number}") if look.title is False else heading
        if ax is None:
            canvas.crown(axes[0].figure, name, 0.9)
        own = Look(False if look.title is False else None, look.label, look.color)
        for panel, place in zip(panels, axes, strict=True):
            _place(panel, place, name, own, ax is None, _SMALL)
    return rows
