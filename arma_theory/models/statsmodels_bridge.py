"""Models to and from statsmodels."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from typing import Any

import sympy as sp

from arma_theory.algebra.inputs import scalar
from arma_theory.errors import ARMATheoryError, MissingPackageError
from arma_theory.exact.numbers import require_numbers, symbols_in, t
from arma_theory.models.specification import Specification, specify
from arma_theory.reading.printouts.fit import Fit
from arma_theory.reading.printouts.statsmodels import meaning_of, take_estimates, take_level


def to_arma_process(spec: Specification) -> Any:
    """Make statsmodels's ``ArmaProcess`` with the same Φ and Θ."""
    require_numbers(symbols_in([*spec.ar.coefficients, *spec.ma.coefficients]), "An ArmaProcess")
    try:
        from statsmodels.tsa.arima_process import ArmaProcess
    except ImportError:
        raise MissingPackageError("This needs statsmodels. Install it: pip install statsmodels") from None
    return ArmaProcess(*([float(c) for c in side.coefficients] for side in (spec.ar, spec.ma)))


def from_statsmodels(source: Any) -> Specification:
    """Read an ``ArmaProcess``, or the result of fitting an ``ARIMA``, a ``SARIMAX`` or an ``AutoReg``."""
    if hasattr(source, "arpoly") and hasattr(source, "mapoly"):
        return specify(source.ar, source.ma)
    if hasattr(source, "polynomial_reduced_ar"):
        fit = _state_space_fit(source)
    elif type(getattr(source, "model", None)).__name__ == "AutoReg":
        fit = _autoregression(source)
    else:
        raise ARMATheoryError(
            "Expected an ArmaProcess, or what fit() of an ARIMA, a SARIMAX or an AutoReg returns, "
            f"not {type(source).__name__}."
        )
    found = fit.equation()
    spec = specify(found.ar, found.ma, found.const, None, found.variance, found.letters)
    return replace(spec, notes=found.notes) if fit.regressors else spec


def _estimates(names: list[str], source: Any) -> list[tuple[str, sp.Expr]]:
    return [(name, scalar(Decimal(repr(float(value))))) for name, value in zip(names, source.params, strict=True)]


def _state_space_fit(source: Any) -> Fit:
    """Read a fit whose first value is at t = 1. ARIMA's trend is the mean; SARIMAX's is an intercept, a period late."""
    fitted, is_mean = source.model, hasattr(source.model, "_spec_arima")
    spec = fitted._spec_arima if is_mean else fitted._spec  # noqa: SLF001
    powers = [int(power) for power in spec.trend_terms]
    if any(powers) and not is_mean and (fitted.hamilton_representation or fitted.simple_differencing):
        raise ARMATheoryError("With hamilton_representation or simple_differencing, a trend is not read. Fit without.")
    program = f"statsmodels's {'ARIMA' if is_mean else 'SARIMAX'}"
    fit = Fit(
        program, "", fitted.k_diff, fitted.k_seasonal_diff, fitted.seasonal_periods, variance=scalar(source.scale)
    )
    estimates = _estimates(fitted.param_names, source)
    time = t + (spec.trend_offset if is_mean else fitted.trend_offset - 1) - 1
    fit.level = [(name, value * time**power) for power, (name, value) in zip(powers, estimates, strict=False)]
    fit.meaning = meaning_of(fit, is_mean)
    take_estimates(fit, estimates[len(powers) :], is_autoreg=False)
    if not is_mean and fitted.k_exog and not fitted.mle_regression:
        fit.regressors |= dict.fromkeys(fitted.exog_names, sp.S.Zero)  # they are states, with no estimate in params
    return fit


def _autoregression(source: Any) -> Fit:
    fit = Fit("statsmodels's AutoReg", str(source.model.endog_names), variance=scalar(source.sigma2))
    take_estimates(fit, _estimates(source.model.exog_names, source), is_autoreg=True)
    take_level(fit, "AutoReg")
    return fit
