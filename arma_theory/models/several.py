"""Several models at once, for a figure or a table."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import times, total
from arma_theory.notation.prose import Line, as_math, say, verbatim
from arma_theory.notation.spelling import spell
from arma_theory.plots import canvas, triangle
from arma_theory.plots.canvas import Axes
from arma_theory.plots.kinds import COMPARED
from arma_theory.plots.look import Look, Title
from arma_theory.reports import figures, headings

Models: TypeAlias = ARMA | Iterable[ARMA] | Mapping[str, ARMA]
"""One model, a list of them, or a dict from names to models."""


def named_models(models: Models) -> list[tuple[Line | None, ARMA]]:
    """Check the models, and give each with its name if it has one."""
    if isinstance(models, Mapping):
        found = [(verbatim(str(name)) or None, model) for name, model in models.items()]
    else:
        found = [(None, model) for model in listed(models, "models")]
    for _, model in found:
        if not isinstance(model, ARMA):
            raise ARMATheoryError(
                f"Expected ARMA models, not {type(model).__name__}. Build each with ARMA or ARMA.parse."
            )
    return found


@exclusive
def plot_ar2_triangle(
    models: Models = (),
    ax: Axes | None = None,
    *,
    notation: str | None = None,
    title: Title = None,
    label: str | None = None,
    color: Any = None,
) -> Axes:
    """Draw the region φ_1 + φ_2 < 1, φ_2 − φ_1 < 1, |φ_2| < 1, and its part φ_1² + 4φ_2 < 0 with complex roots.

    ``models``, with p ≤ 2, are marked on it: one model, a list, or a dict from names to models.

    >>> from arma_theory import AR
    >>> plot_ar2_triangle({"a cycle": AR(0.7, -0.49)}).get_legend().get_texts()[0].get_text()
    'a cycle'
    """
    points, look = [], Look(title, label, color)
    found = [(name, model._in_notation(notation)) for name, model in named_models(models)]
    for number, (name, model) in enumerate(found, 1):
        if model.p > 2:
            raise ARMATheoryError(f"The triangle has room for p ≤ 2, and this model has p = {model.p}. Plot its roots.")
        require_numbers(symbols_in(model.phi), "A plot")
        first, second = (*map(float, model.phi), 0.0, 0.0)[:2]
        own = say(f"model {number}") if title is False else headings.title(model._spec)
        points.append((first, second, (name or own).label))
    spec = (found[0][1] if found else ARMA()._in_notation(notation))._spec
    first, second = (sp.Symbol(f"{spec.book.ar}_{lag}") for lag in (1, 2))
    y, e = ([spec.dated(letter, -lag) for lag in range(3)] for letter in (spec.letters.series, spec.letters.noise))
    equation = as_math(y[0], " = ", total(times(first, y[1]), times(second, y[2]), e[0]))
    heading = say(equation, f" is {spec.book.stationary} inside the triangle")
    return triangle.draw(points, ax, spell(spec.book.ar, latex=True), heading.label, look)


@exclusive
def plot_comparison(
    models: Models,
    kind: str = "correlogram",
    lags: int | None = None,
    ax: Axes | None = None,
    *,
    title: Title = None,
    notation: str | None = None,
    log: bool = False,
    inverse: bool | None = None,
) -> Axes:
    """Draw several models on the same axes, each in its colour. Returns the axes, which are two for a correlogram.

    Parameters
    ----------
    models
        A dict from names to models, or a list, whose equations are then the names.
    kind
        "correlogram", "spectrum", "roots", "overview", or a sequence: "acf", "pacf", "acovf", "psi", "pi" or
        "forecast_error_variance".
    lags
        The last lag: by default 20, or past the longest third season.
    ax, title, notation, log, inverse
        As for `ARMA.plot_correlogram`, `ARMA.plot_spectrum` and `ARMA.plot_roots`.

    Examples
    --------
    >>> from arma_theory import AR
    >>> ax = plot_comparison({"slow": AR(0.9), "quick": AR(0.3)}, "spectrum")
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['slow', 'quick']
    """
    found, kind = [model._in_notation(notation) for _, model in named_models(models)], str(kind).replace("-", "_")
    if not found:
        raise ARMATheoryError("There is nothing to compare. Give a list of models, or a dict from names to models.")
    limits.require(
        len(found), limits.COMPARED_MODELS, "The number of models on one pair of axes", "Use a PatternTable."
    )
    if kind not in COMPARED:
        raise ARMATheoryError(f"There is no kind of plot called {kind!r}. Choose one of {', '.join(COMPARED)}.")
    for name, is_given, is_used in (
        ("lags", lags is not None, kind not in ("spectrum", "roots")),
        ("log", log, kind == "spectrum"),
        ("inverse", inverse is not None, kind == "roots"),
    ):
        if is_given and not is_used:
            raise ARMATheoryError(f"{name} would have no effect on a plot of the {kind}. Leave it out.")
    last = max(figures.lags_for(model, lags) for model in found)
    names = list(map(str, models)) if isinstance(models, Mapping) else [None] * len(found)

    with canvas.undone_on_error():
        for place, (model, label) in enumerate(zip(found, names, strict=True)):
            look = Look(None if place and title else title, label)
            ax = figures.of_kind(model, kind, last, ax, look, log=log, inverse=inverse)
    return ax
