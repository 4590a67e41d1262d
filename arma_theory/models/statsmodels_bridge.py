"""Models to and from statsmodels."""

from __future__ import annotations

import math
from decimal import Decimal
from typing import Any

import sympy as sp

from arma_theory.algebra.inputs import scalar
from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import require_numbers, symbols_in, t
from arma_theory.models.specification import Specification, specify
from arma_theory.theory.mean import constant_for


def to_arma_process(spec: Specification) -> Any:
    """Make statsmodels's ``ArmaProcess`` with the same Φ and Θ."""
    require_numbers(symbols_in([*spec.ar.coefficients, *spec.ma.coefficients]), "An ArmaProcess")
    try:
        from statsmodels.tsa.arima_process import ArmaProcess
    except ImportError:
        raise ARMATheoryError("This needs statsmodels. Install it: pip install statsmodels") from None
    return ArmaProcess(*([float(c) for c in side.coefficients] for side in (spec.ar, spec.ma)))


def from_statsmodels(source: Any) -> Specification:
    """Read an ``ArmaProcess``, or the result of fitting an ``ARIMA`` or a ``SARIMAX``."""
    if hasattr(source, "arpoly") and hasattr(source, "mapoly"):
        return specify(source.ar, source.ma)
    if not hasattr(source, "polynomial_reduced_ar"):
        raise ARMATheoryError(
            f"Expected an ArmaProcess, or what fit() of an ARIMA or a SARIMAX returns, not {type(source).__name__}."
        )
    fitted = source.model
    if fitted.k_exog or fitted.measurement_error:
        raise ARMATheoryError(
            "This fit has regressors or measurement error, so it is no ARIMA model. Fit without them."
        )
    estimates = dict(zip(fitted.param_names, (Decimal(repr(float(x))) for x in source.params), strict=True))
    ar, ma = (_fitted_polynomial(estimates, side, sign) for side, sign in (("ar", -1), ("ma", 1)))
    differences = (1 - L) ** fitted.k_diff * (1 - L ** max(1, fitted.seasonal_periods)) ** fitted.k_seasonal_diff
    const = _fitted_constant(fitted, list(estimates.values()), ar, differences)
    return specify(ar * differences, ma, const, None, estimates.get("sigma2", float(source.scale)))


def _fitted_polynomial(estimates: dict[str, Decimal], side: str, sign: int) -> LagPolynomial:
    """The estimates are named ar.L1 or ar.S.L12. The factors are multiplied exactly."""
    factors = []
    for prefix in (f"{side}.L", f"{side}.S.L"):
        found = {int(name.removeprefix(prefix)): value for name, value in estimates.items() if name.startswith(prefix)}
        factors.append(sum((sign * L**lag * value for lag, value in found.items()), LagPolynomial()))
    return math.prod(factors, start=LagPolynomial())


def _fitted_constant(fitted: Any, estimates: list[Decimal], ar: LagPolynomial, differences: LagPolynomial) -> sp.Expr:
    """Find c, for a first value at t = 1. ARIMA's trend is the mean; SARIMAX's is an intercept, one period late."""
    is_mean = hasattr(fitted, "_spec_arima")
    spec = fitted._spec_arima if is_mean else fitted._spec  # noqa: SLF001
    powers = [int(power) for power in spec.trend_terms]
    if any(powers) and not is_mean and (fitted.hamilton_representation or fitted.simple_differencing):
        raise ARMATheoryError("With hamilton_representation or simple_differencing, a trend is not read. Fit without.")
    time = t + (spec.trend_offset if is_mean else fitted.trend_offset - 1) - 1
    trend = sp.Add(*(scalar(value) * time**power for power, value in zip(powers, estimates, strict=False)))
    return constant_for((ar * differences).coefficients, trend) if is_mean else trend
