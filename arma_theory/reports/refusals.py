"""Why a model has no answer to a question, as an error that gives the way forward."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arma_theory.algebra.lag_polynomial import from_exact
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.poly import Poly
from arma_theory.exact.spectral_factor import places
from arma_theory.reports.verdicts import RootFinding
from arma_theory.theory.mean import unit_roots
from arma_theory.theory.process import Process, Side

if TYPE_CHECKING:
    from arma_theory.models.specification import Specification

NOT_INDEPENDENT = (
    "these come from the squares of a GARCH, which are never negative, and whose shocks are neither independent nor "
    "normal"
)
NO_VARIANCE = "these come from the squares of a GARCH that has no unconditional fourth moment, so σ² does not exist"


def require_stable(spec: Specification, question: str) -> Process:
    """Give the process, unless a root of Φ(z) lies on or inside the unit circle."""
    if spec.process.stationarity.holds is False:
        finding = RootFinding(spec, Side.AR)
        cause, advice = f"as it is not stationary: {finding.reason()}", str(finding.remedy())
        raise NotStationaryError(f"This process has no {question}, {cause}. {advice[0].upper()}{advice[1:]}.")
    return spec.process


def require_moments(spec: Specification, question: str) -> Process:
    """Give the process, unless it has no second moments."""
    if not spec.has_noise_variance:
        raise NotStationaryError(f"This process has no {question}: {NO_VARIANCE}.")
    return require_stable(spec, question)


def require_independence(spec: Specification, what: str) -> None:
    """Refuse what takes the shocks to be independent or normal, if they cannot be."""
    if not spec.has_independent_shocks:
        raise ARMATheoryError(f"{what} does not hold here: {NOT_INDEPENDENT}.")


def require_drift(spec: Specification) -> None:
    """Refuse a process whose average change in a period depends on its start."""
    if spec.process.stationarity.is_explosive:
        raise NotStationaryError("An explosive process has no drift. Use .forecast(history).mean.")
    if unit_roots(spec.process.ar) > 1:
        raise NotStationaryError("With a repeated unit root there is no drift. Try .difference().drift.")


def require_reflectable(process: Process, side: Side) -> Poly:
    """Give Φ or Θ, unless one of its roots lies on the unit circle, or may."""
    stability, is_ar = process.stability(side), side is Side.AR
    name, goal = ("Φ(z)", "causal") if is_ar else ("Θ(z)", "invertible")
    for block in stability.blocks:
        found, factor = places(block), from_exact(block.factor.expressions(), "z")
        if None in found:
            raise ARMATheoryError(
                f"It is undecided whether the factor {factor} of {name} has its roots outside the unit circle: that "
                f"depends on {', '.join(map(str, block.base.symbols))}. Give values with .subs(), or use symbols "
                "whose assumptions settle it."
            )
        if "on" in found:
            kind = NotStationaryError if is_ar else ARMATheoryError
            advice = "Try differencing first." if is_ar else "If it comes from differencing, do that less."
            raise kind(
                f"No {goal} model has these autocovariances: the factor {factor} of {name} has a root on the unit "
                f"circle, which is its own mirror image. {advice}"
            )
    return stability.polynomial
