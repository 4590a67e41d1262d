"""A sequence as stems at whole lags."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from arma_theory.plots import canvas
from arma_theory.plots.canvas import Axes, Label, fixed

_MOST_HEADS = 60
_MOST_TICKS = 10


class Band(NamedTuple):
    """A centre and a half-width at each lag from 0."""

    centres: Sequence[float]
    halves: Sequence[float]
    label: Label


@dataclass(frozen=True)
class Stems:
    """Values at the lags from ``first`` on. ``bounded`` ones lie between −1 and 1.

    Multiples of ``season`` stand out. A ``sample`` is laid over them, and a ``band`` under them.
    """

    first: int
    values: Sequence[float]
    x: Label
    y: Label
    title: Label
    bounded: bool = False
    season: int = 0
    sample: Sequence[float] = ()
    band: Band | None = None

    def __post_init__(self) -> None:
        canvas.require_finite(self.values)

    @property
    def _lags(self) -> range:
        return range(self.first, self.first + len(self.values))

    def draw(self, ax: Axes, heading: Label | None = None, scale: float = 1) -> None:
        """Draw on a panel."""
        count = len(self.values)
        weight = scale * min(1, math.sqrt(25 / count))
        ax.axhline(0, color=canvas.GREY, linewidth=0.8, zorder=1)
        ax.vlines(self._lags, 0, self.values, color=canvas.BLUE, linewidth=max(0.7, 2.6 * weight))
        head_size = 6 * weight if count <= _MOST_HEADS else 0
        heads = ax.plot(self._lags, self.values, "o", color=canvas.BLUE, markersize=head_size)
        self._mark_seasons(ax, max(4, 7 * weight))
        if self.band:
            self._overlay(ax, self.band, heads[0], 7 * weight)
        self._set_axes(ax, scale)
        canvas.dress(ax, self.x, self.y, heading.above(self.title) if heading else self.title, scale)

    def _mark_seasons(self, ax: Axes, size: float) -> None:
        spikes = [
            (k, y)
            for k, y in zip(self._lags, self.values, strict=True)
            if self.season and k and k % self.season == 0 and y
        ]
        if spikes:
            ax.plot(*zip(*spikes, strict=True), "s", color=canvas.ORANGE, markeredgecolor=canvas.INK, markersize=size)

    def _overlay(self, ax: Axes, band: Band, heads: object, size: float) -> None:
        lags = range(1, self._lags[-1] + 1)
        edges = [edge for k in lags for edge in (k - 0.5, k + 0.5)]
        ends = ([band.centres[k] + sign * band.halves[k] for k in lags for _ in range(2)] for sign in (-1, 1))
        entries = {band.label: ax.fill_between(edges, *ends, color="#DDDDDD", linewidth=0, zorder=0)}
        if self.sample:
            crosses = ax.plot(self._lags, self.sample, "x", color=canvas.INK, markersize=size, markeredgewidth=1.4)
            entries = {fixed("sample"): crosses[0], **entries}
        labels, handles = [fixed("model"), *entries], [heads, *entries.values()]
        canvas.legend(ax, labels, handles, loc="lower right", ncols=3, columnspacing=1, handletextpad=0.3)

    def _set_axes(self, ax: Axes, scale: float) -> None:
        from matplotlib.ticker import MaxNLocator, MultipleLocator

        last, margin = self._lags[-1], 0.6 + 0.01 * len(self.values)
        if self.season and 2 <= last // self.season <= _MOST_TICKS:
            ax.xaxis.set_major_locator(MultipleLocator(self.season))
        else:
            ticks = _MOST_TICKS if scale == 1 else 6
            ax.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, min_n_ticks=1, steps=[1, 2, 4, 5, 10]))
        ax.set_xlim(self.first - margin, last + margin)
        if self.bounded:
            ax.set(ylim=(-1.08, 1.08), yticks=[-1, -0.5, 0, 0.5, 1] if scale == 1 else [-1, 0, 1])
