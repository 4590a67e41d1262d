"""Estimates that were made by hand, as a table and sentences."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.notation.document import Facts, Paragraph, Part, Table
from arma_theory.notation.prose import Line, Math, equals, say
from arma_theory.notation.rounding import decimal
from arma_theory.notation.style import Style, styled
from arma_theory.reports import headings
from arma_theory.reports.columns import counted, numbers
from arma_theory.reports.hypotheses import warnings
from arma_theory.theory.inference.estimation import Estimates, Problem
from arma_theory.theory.orders import Orders

if TYPE_CHECKING:
    from arma_theory.models.specification import Specification

METHODS = {
    "yule_walker": "the Yule–Walker method",
    "least_squares": "least squares",
    "moments": "the method of moments",
}
_CONVENTIONS = {
    "yule_walker": r"$\hat{\sigma}^2 = c_0 - \sum \hat{\phi}_k c_k$, and the standard errors are for a large sample.",
    "least_squares": r"$\hat{\sigma}^2$ is the sum of squared residuals over its degrees of freedom.",
    "moments": "The MA terms are invertible, and have plus signs. The standard errors are for a large sample.",
}


def model_name(problem: Problem) -> str:
    """Name the model that is estimated."""
    return Orders((problem.p, 0, problem.q)).name


def no_solution(p: int, q: int, r: Sequence[sp.Expr]) -> str:
    """Say why no model has some autocorrelations."""
    name = Orders((p, 0, q)).name
    if (p, q) == (0, 1):
        cause = "ρ_1 = θ/(1 + θ²) lies between −1/2 and 1/2, so the equation for θ has no real root"
    elif (p, q) == (1, 1) and abs(r[2]) >= abs(r[1]):
        cause = "φ = r_2/r_1 would not lie between −1 and 1"
    else:
        cause = "the equations have no real solution that is stationary"
    return f"No {name} has these autocorrelations, so there is no moment estimate: {cause}. Try other orders."


def warnings_of(found: Estimates, equation: Specification) -> list[str]:
    """Say what is wrong with a fitted model."""
    if found.share <= 0:
        return [f"The estimated variance of the noise is {'negative' if found.share else '0'}."]
    if equation.process.stationarity.holds is False:
        return ["The fitted model is not stationary, so it has no mean, and the usual standard errors do not hold."]
    if equation.process.invertibility.holds is False:
        return ["The fitted model has an MA root on the unit circle, where the usual standard errors do not hold."]
    return []


def fitted_equation(equation: Specification) -> Math:
    """Write the equation, with its estimates in decimals."""
    with styled(Style.FITTED):
        return headings.rounded_equation(equation)


def noise(found: Estimates) -> Math:
    """State the estimate of σ², or its share of the variance if that is not known."""
    if found.sigma2 is None:
        return equals(r"\hat{\sigma}^2/c_0", decimal(found.share))
    return equals(r"\hat{\sigma}^2", decimal(found.sigma2))


def summary(problem: Problem, found: Estimates, equation: Specification, notes: Sequence[str]) -> list[Part]:
    """Give the equation, a table of the estimates, and the variance of the noise."""
    errors, has_level = found.standard_errors(), problem.sample.given_mean != 0
    values = {name: value for name, value in found.coefficients.items() if has_level or name not in ("mean", "const")}
    columns = [counted("Coefficient", values), numbers("Estimate", list(values.values()))]
    if errors:
        title, *cells = numbers("Standard error", list(errors.values()))
        by_name = dict(zip(errors, cells, strict=True))
        columns.append([title, *(by_name.get(name, Line()) for name in values)])
    size = f", $n = {problem.sample.size}$" if problem.sample.size else ""
    rows = [("Noise", [say(noise(found))]), ("Convention", [say(_CONVENTIONS[problem.method])]), *warnings(notes)]
    heading = [say(f"{model_name(problem)} by {METHODS[problem.method]}{size}"), say(fitted_equation(equation))]
    return [Paragraph(heading), Table.of_numbers(*columns), Facts.of(rows)]
