"""Where a model meets floats: simulated paths, a user's series, and statsmodels."""

from __future__ import annotations

import math
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory.algebra.inputs import require_complete, scalar
from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.numbers import require_numbers, symbols_in, t, whole_number
from arma_theory.models.properties import ProcessModel
from arma_theory.models.specification import Specification, specify
from arma_theory.theory import simulation
from arma_theory.theory.mean import constant_for, trend_coefficients

if TYPE_CHECKING:
    from arma_theory.theory.simulation import Array


def simulated(model: ProcessModel, n: object, seed: Any) -> Array:
    """y_1, …, y_n with normal shocks: from the stationary distribution, or else from zeros."""
    import numpy as np

    count, process = whole_number(n, "n", 1), model._process
    limits.require(count, limits.FLOAT_TERMS, "The length of a path", "Simulate a shorter one.")
    model._require_independence("A path with normal shocks")
    require_numbers(model._spec.symbols, "A simulation")
    try:
        shocks = np.random.default_rng(seed).standard_normal(count + process.ma.degree) * float(model.sigma2) ** 0.5
    except (TypeError, ValueError):
        raise ARMATheoryError(f"seed must be a whole number from 0 on, or a NumPy Generator, not {seed!r}.") from None
    is_stable = process.stationarity.holds
    trend = [float(c) for c in trend_coefficients(model.mean if is_stable else model._reduced_const)]
    level = np.polyval(trend[::-1], np.arange(1.0, count + 1))
    if is_stable:
        return np.asarray(
            level + simulation.moving_average(process.ma, simulation.stationary_autoregression(process.ar, shocks))
        )
    shocks[: process.ma.degree] = 0
    path = simulation.recursion(process.ar, (level + simulation.moving_average(process.ma, shocks)).tolist())
    if not np.isfinite(path).all():
        raise ARMATheoryError("This explosive path grows past the range of a float. Simulate a shorter one.")
    return path


def series_of(data: Any, lags: int) -> Array:
    """A user's observations, fit for a sample correlogram."""
    import numpy as np

    column: Any = np.ma.asarray(data, dtype=object).squeeze()
    if column.ndim == 1:
        require_complete(column.tolist(), "data", "Fill the gaps.")
    try:
        values = np.asarray(data, dtype=np.float64).squeeze()
    except (TypeError, ValueError):
        raise ARMATheoryError("data must be one series of numbers, such as a list or an array.") from None
    if values.ndim != 1 or len(values) <= lags:
        raise ARMATheoryError(f"data must be one series of more than {lags} values, not of shape {values.shape}.")
    if not np.isfinite(values).all():
        raise ARMATheoryError(f"data has no finite value at position {np.isfinite(values).argmin()}. Fill the gaps.")
    if values.min() == values.max():
        raise ARMATheoryError("data is constant, so it has no sample correlogram. Check the series.")
    return values


def to_arma_process(model: ProcessModel) -> Any:
    """statsmodels's ``ArmaProcess`` with the same Φ and Θ."""
    require_numbers(symbols_in([*model.phi, *model.theta]), "An ArmaProcess")
    try:
        from statsmodels.tsa.arima_process import ArmaProcess
    except ImportError:
        raise ARMATheoryError("This needs statsmodels. Install it: pip install statsmodels") from None
    return ArmaProcess(*([float(c) for c in side.coefficients] for side in (model.ar, model.ma)))


def from_statsmodels(source: Any) -> Specification:
    """From an ``ArmaProcess``, or from the result of fitting an ``ARIMA`` or a ``SARIMAX``."""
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
    """With the first observation at t = 1. ARIMA's trend is the mean; SARIMAX's is an intercept, one period late."""
    is_mean = hasattr(fitted, "_spec_arima")
    spec = fitted._spec_arima if is_mean else fitted._spec
    powers = [int(power) for power in spec.trend_terms]
    if any(powers) and not is_mean and (fitted.hamilton_representation or fitted.simple_differencing):
        raise ARMATheoryError("With hamilton_representation or simple_differencing, a trend is not read. Fit without.")
    time = t + (spec.trend_offset if is_mean else fitted.trend_offset - 1) - 1
    trend = sp.Add(*(scalar(value) * time**power for power, value in zip(powers, estimates, strict=False)))
    return constant_for((ar * differences).coefficients, trend) if is_mean else trend
