"""Several models at once, for a figure or a table."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from arma_theory.algebra.inputs import listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.models.arma import ARMA
from arma_theory.notation.prose import Line, verbatim
from arma_theory.plots import triangle
from arma_theory.plots.canvas import Axes
from arma_theory.reports.headings import title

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
            raise ARMATheoryError(f"Expected models, not {type(model).__name__}. Build each with ARMA or ARMA.parse.")
    return found


@exclusive
def plot_ar2_triangle(models: Models = (), ax: Axes | None = None) -> Axes:
    """Draw the region φ_1 + φ_2 < 1, φ_2 − φ_1 < 1, |φ_2| < 1, and its part φ_1² + 4φ_2 < 0 with complex roots.

    ``models``, with p ≤ 2, are marked on it: one model, a list, or a dict from names to models.

    >>> from arma_theory import AR
    >>> plot_ar2_triangle({"a cycle": AR(0.7, -0.49)}).get_legend().get_texts()[0].get_text()
    'a cycle'
    """
    points = []
    for name, model in named_models(models):
        if model.p > 2:
            raise ARMATheoryError(f"The triangle has room for p ≤ 2, and this model has p = {model.p}. Plot its roots.")
        require_numbers(symbols_in(model.phi), "A plot")
        first, second = (*map(float, model.phi), 0.0, 0.0)[:2]
        points.append((first, second, (name or title(model._spec)).label))
    return triangle.draw(points, ax)
