"""Panels on a page: one, a few under a heading, or a grid of such groups."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Protocol

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label

_WIDTH, _HEIGHT = 5.4, 3.9
_SMALL = 0.82


class Panel(Protocol):
    """Something that fills one pair of axes."""

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw it, with a heading above its own title if one is given."""


def single(panel: Panel, heading: Label, ax: Axes | None, size: tuple[float, float] = (7, 4.2)) -> Axes:
    """One panel. Returns its axes."""
    axes = canvas.one_panel(ax, *size)
    if ax is None and heading.plain:
        canvas.crown(axes.figure, heading)
    panel.draw(axes, None if ax is None else heading)
    return axes


def several(panels: Sequence[Panel], heading: Label, ax: Axes | None, rows: int = 1) -> Axes:
    """Panels side by side, in one row or more. Returns an array of their axes."""
    columns = len(panels) // rows
    if ax is None:
        figure = canvas.new_figure(_WIDTH * columns, 0.4 + _HEIGHT * rows)
        axes = figure.subplots(rows, columns, squeeze=False).ravel()
        canvas.crown(figure, heading)
    else:
        axes = canvas.given_panels(ax, rows, columns)
    for panel, place in zip(panels, axes, strict=True):
        panel.draw(place, None if ax is None else heading)
    return axes.reshape(rows, columns) if rows > 1 else axes


def grid(groups: Sequence[tuple[Label, Sequence[Panel]]], ax: Axes | None) -> Axes:
    """Groups of as many panels, each under its heading. Returns an array with a row of axes for each group."""
    import numpy as np

    size = len(groups[0][1])
    if ax is not None:
        rows = canvas.given_panels(ax, len(groups), size).reshape(len(groups), size)
    else:
        columns = min(3, math.ceil(math.sqrt(len(groups))))
        down = math.ceil(len(groups) / columns)
        figure = canvas.new_figure(5.8 * columns, 3.3 * down)
        cells = figure.subfigures(down, columns, squeeze=False, wspace=0.04, hspace=0.06)
        for cell in cells.flat:
            cell.savefig = figure.savefig  # a subfigure has none, and axes.figure.savefig is how every plot is saved
        rows = np.array([cell.subplots(1, size) for cell, _ in zip(cells.flat, groups, strict=False)], dtype=object)
    for (heading, panels), axes in zip(groups, rows, strict=True):
        if ax is None:
            canvas.crown(axes[0].figure, heading, 0.9)
        for panel, place in zip(panels, axes, strict=True):
            panel.draw(place, None if ax is None else heading, _SMALL)
    return rows
