"""An EGARCH as an equation and a summary."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import MEAN_SIZE
from arma_theory.notation import equations
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Facts, Page, Paragraph
from arma_theory.notation.printer import Printer
from arma_theory.notation.prose import Line, Math, as_math, both, equals, say
from arma_theory.notation.rounding import DIGITS, decimal, evaluated, roughly
from arma_theory.reports import headings, news_impact
from arma_theory.theory.log_variance import log_excess

if TYPE_CHECKING:
    from arma_theory.models.egarch import EGARCH


def logarithm(write: Printer, letters: Letters, lag: int = 0) -> str:
    """Write ln h_{t−lag}."""
    return write.pick("ln ", r"\ln ") + equations.dated(write, letters.series, letters.index, lag)


def uncentred_constant(model: EGARCH) -> sp.Expr | None:
    """Give the constant of the equation in |z| itself, if that is how the model was typed."""
    constant = sp.expand(model.omega - sp.Add(*model.alpha) * MEAN_SIZE)
    return constant if model.omega.has(sp.pi) and not constant.has(sp.pi) else None


def equation(model: EGARCH) -> Math:
    """Write the equation of the log variance."""
    letters, plain = model._letters, uncentred_constant(model)

    def written(write: Printer) -> str:
        z = partial(equations.dated, write, "z", letters.index)

        def size(lag: int) -> str:
            bars = write.pick("|{}|", r"\vert {} \vert")
            mean = write.pick(" − E", r" - \mathrm{E}") + bars.format("z")
            return bars.format(z(lag)) if plain is not None else f"({bars.format(z(lag))}{mean})"

        terms = equations.terms_of(write, model.omega if plain is None else plain)
        terms += equations.lagged(write, model.alpha, size, 1) + equations.lagged(write, model.gamma, z, 1)
        terms += equations.lagged(write, model.beta, partial(logarithm, write, letters), 1)
        return f"{logarithm(write, letters)} = {write.signed_sum(terms)}"

    return both(written)


def number(value: sp.Expr) -> Math:
    """Write a value, in decimals if it is a number with π or a logarithm in it."""
    return decimal(value) if value.is_number and not value.is_Rational else evaluated(value)


def true_variance(model: EGARCH) -> Line:
    """Write E h, for a stationary model in numbers."""
    return roughly(sp.exp(model._mean_log + log_excess(model._parameters, 1)))


def kurtosis(model: EGARCH) -> sp.Expr:
    """Give 3 E h²/(E h)², for a stationary model in numbers."""
    return 3 * sp.exp(sp.Float(log_excess(model._parameters, 2) - 2 * log_excess(model._parameters, 1)))


def summary(model: EGARCH) -> Page:
    """Give the verdict, the persistence, the half-life, the asymmetry, the long-run level and the moments."""
    verdict, log = model.stationarity._finding, both(lambda write: logarithm(write, model._letters))
    level: list[Line] = []
    if verdict.holds is not False:
        level = [
            say(
                equals(as_math(r"\mathrm{E}(", log, ")"), number(model._mean_log)),
                ", the logarithm of ",
                roughly(usual) if (usual := model._usual_variance()).is_number else usual,
            )
        ]
    can_be_summed = verdict.holds and not model.parameters
    moments = if_affordable(lambda: (true_variance(model), kurtosis(model))) if can_be_summed else None
    rows = [
        ("Stationary", verdict.lines()[:1]),
        ("Persistence", [say(evaluated(model.persistence))]),
        *news_impact.rows(model),
        ("Long-run level", level),
        ("Variance", [say(moments[0])] if moments else []),
        ("Kurtosis", [roughly(moments[1], DIGITS)] if moments else []),
    ]
    return Page(Paragraph([say(equation(model))], say("EGARCH")), *headings.as_read(model._notes), Facts.of(rows))
