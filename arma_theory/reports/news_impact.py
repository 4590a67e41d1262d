"""How a shock moves the variance of any volatility model, and for how long: sentences, and the curve."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import sign_of
from arma_theory.exact.numbers import require_numbers, symbols_in
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import DIGITS, roughly
from arma_theory.plots import canvas, layout
from arma_theory.plots.canvas import Axes, fixed
from arma_theory.plots.lines import Lines, Trace
from arma_theory.plots.look import Look

if TYPE_CHECKING:
    from arma_theory.models.volatility import VolatilityModel

_DEVIATIONS, _POINTS = 3, 60


def asymmetry(model: VolatilityModel) -> Line:
    """Compare the variances that follow a negative and a positive shock of one size."""
    gamma = model._gamma[0] if model._gamma else sp.S.Zero
    toward_negative = -gamma if model._kind == "EGARCH" else gamma
    if (sign := sign_of(toward_negative)) is None:
        return say(
            "a negative shock is followed by a greater variance than a positive one of the same size if ",
            as_math(gamma, " > 0" if toward_negative == gamma else " < 0"),
        )
    if not sign:
        return say("a negative and a positive shock of the same size are followed by the same variance")
    effect = (
        "a greater variance than a positive one of the same size: the leverage effect"
        if sign > 0
        else "a smaller variance than a positive one of the same size"
    )
    return say(f"a negative shock is followed by {effect}")


def rows(model: VolatilityModel) -> list[tuple[str, list[Line]]]:
    """Give the rows of a summary on the half-life and the asymmetry."""
    try:
        life = (
            [say(roughly(model.half_life, DIGITS), " periods")]
            if model.half_life.is_number and model.persistence
            else []
        )
    except ARMATheoryError:
        life = []
    return [("Half-life", life), ("Asymmetry", [asymmetry(model)] if any(model._gamma) else [])]


def panel(model: VolatilityModel, level: sp.Expr, points: int = _POINTS) -> Lines:
    """Give the next variance after shocks of up to three deviations."""
    require_numbers(symbols_in([*model._symbols, level]), "A plot")
    level, letters = level.evalf(), model._letters
    shocks = [_DEVIATIONS * sp.sqrt(level) * i / points for i in range(-points, points + 1)]
    values = [float(model._news_impact(x, -1 if x < 0 else 1, level)) for x in shocks]
    canvas.require_finite(values)
    x, y = (letters.dated(name, lead) for name, lead in ((letters.noise, 0), (letters.series, 1)))
    trace = Trace(list(map(float, shocks)), values)
    return Lines(
        [trace], say("shock ", x).label, say("next variance ", y).label, fixed("News-impact curve"), upright=[(0, None)]
    )


def figure(model: VolatilityModel, level: sp.Expr, ax: Axes | None, look: Look) -> Axes:
    """Draw that curve."""
    return layout.single(panel(model, level), say(model._math()).label, ax, look)
