"""Why a model has no answer to a question, as an error that gives the way forward."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arma_theory.errors import ARMATheoryError, NotStationaryError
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
