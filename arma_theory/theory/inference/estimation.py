"""Estimates of an ARMA model that can be made by hand: by Yule–Walker, by least squares, and by moments.

See Brockwell and Davis, Introduction to Time Series and Forecasting, section 5.1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import as_fraction
from arma_theory.exact.poly import polys
from arma_theory.theory.autocovariance import Moments, filtered, moments
from arma_theory.theory.inference.regression import Column, applied, inverse_of, regress, short_root, sum_of
from arma_theory.theory.inference.sample import SampleFigures
from arma_theory.theory.sample_moments import BartlettVariances

_DIGITS, _STEP = 30, sp.Rational(1, 10**12)


@dataclass(frozen=True)
class Estimates:
    """Coefficients by name, and their variances where those exist. ``sigma2`` is None if the scale is not known."""

    coefficients: dict[str, sp.Expr]
    sigma2: sp.Expr | None
    share: sp.Expr
    """σ̂²/c_0, which must be positive."""
    variances: dict[str, sp.Expr] = field(default_factory=dict)

    def side(self, name: str) -> list[sp.Expr]:
        """List the coefficients of the "ar" or the "ma" side."""
        return [value for key, value in self.coefficients.items() if key.rstrip("0123456789") == name]

    def standard_errors(self) -> dict[str, sp.Expr]:
        """Give the roots of the variances."""
        return {name: short_root(variance) for name, variance in self.variances.items()}


@dataclass(frozen=True)
class Problem:
    """A sample, the ``method`` "yule_walker", "least_squares" or "moments", and the orders to estimate."""

    sample: SampleFigures
    method: str
    p: int
    q: int = 0


def by_lag(name: str, values: Sequence[sp.Expr]) -> dict[str, sp.Expr]:
    """Name some values ar1, ar2, …"""
    return {f"{name}{lag}": value for lag, value in enumerate(values, 1)}


def _level(sample: SampleFigures, phi: Column) -> dict[str, sp.Expr]:
    """Give the mean, and the constant that goes with it."""
    return {} if sample.mean is None else {"mean": sample.mean, "const": sample.mean * (1 - sp.Add(*phi))}


def _variance_of_mean(sample: SampleFigures, sigma2: sp.Expr | None, phi: Column, theta: Column) -> dict[str, sp.Expr]:
    """Give the long-run variance over n, if the mean was estimated."""
    if sigma2 is None or not sample.has_estimated_mean or sp.Add(*phi) == 1:
        return {}
    return {"mean": sigma2 * (1 + sp.Add(*theta)) ** 2 / (1 - sp.Add(*phi)) ** 2 / sample.n}


def correlation_matrix(sample: SampleFigures, p: int) -> list[list[sp.Expr]]:
    """Give the matrix of the r_{i−j}."""
    return [[sample.acf(abs(i - j)) for j in range(p)] for i in range(p)]


def yule_walker(sample: SampleFigures, p: int) -> Estimates:
    """Solve R φ = r. Then σ̂² = c_0 − Σ φ_k c_k, and the covariance of the estimates is σ̂² Γ⁻¹/n."""
    r = [sample.acf(k) for k in range(1, sample.require_lag(p) + 1)]
    inverse = inverse_of(correlation_matrix(sample, p))
    if inverse is None:
        raise ARMATheoryError(f"The Yule–Walker equations of order {p} are singular. Check the figures, or lower p.")
    phi = applied(inverse, r)
    share = 1 - applied([phi], r)[0]
    sigma2 = None if sample.variance is None else share * sample.variance
    variances = {}
    if sample.size and share > 0 and all(inverse[i][i] > 0 for i in range(p)):
        variances = by_lag("ar", [share * inverse[i][i] / sample.n for i in range(p)])
        variances |= _variance_of_mean(sample, sigma2, phi, [])
    return Estimates(by_lag("ar", phi) | _level(sample, phi), sigma2, share, variances)


def lagged_columns(sample: SampleFigures, p: int) -> list[Column]:
    """Give y_t, y_{t−1}, …, y_{t−p} for t from p + 1 on, less the mean if that is known."""
    values = [value - sample.given_mean for value in sample.values] if sample.given_mean else sample.values
    return [values[p - lag : len(values) - lag] for lag in range(p + 1)]


def least_squares(sample: SampleFigures, p: int) -> Estimates:
    """Regress y_t on its p lags, and on a constant unless the mean is known. Then σ̂² = SSR/(rows − coefficients)."""
    has_constant = sample.given_mean is None
    if (df := sample.n - 2 * p - has_constant) < 0:
        raise ARMATheoryError(
            f"No degrees of freedom are left: {sample.n} values give {max(0, sample.n - p)} equations for "
            f"{p + has_constant} coefficients. Lower p."
        )
    target, *lags = lagged_columns(sample, p)
    found = regress(target, [*lags, *([[sp.S.One] * len(target)] if has_constant else [])])
    if found is None:
        raise ARMATheoryError("The lagged values are collinear, so least squares has no one solution. Lower p.")
    phi, sigma2 = found.coefficients[:p], found.ssr / max(1, df)
    names = [*by_lag("ar", phi), *(["const"] if has_constant else [])]
    coefficients = dict(zip(names, found.coefficients, strict=True))
    variances = {name: sigma2 * found.inverse[i][i] for i, name in enumerate(names)}
    if not has_constant:
        coefficients |= _level(sample, phi)
    elif rest := 1 - sp.Add(*phi):
        coefficients["mean"] = coefficients["const"] / rest
        slopes = [*[coefficients["mean"] / rest] * p, 1 / rest]
        variances["mean"] = sigma2 * applied([slopes], applied(found.inverse, slopes))[0]
    return Estimates(coefficients, sigma2, sigma2 / sample.acovf(0), variances if sigma2 else {})


def by_moments(sample: SampleFigures, phi: Column, theta: Column, share: sp.Expr, is_invertible: bool) -> Estimates:
    """Complete the estimates that match r_1, …, r_{p+q}, with their variances by Bartlett's formula."""
    sigma2 = None if sample.variance is None else share * sample.variance
    coefficients, variances = by_lag("ar", phi) | by_lag("ma", theta), {}
    covariance = _covariance([*phi, *theta], len(phi)) if sample.size and is_invertible else None
    if covariance is not None:
        variances = {name: (covariance[i] / sample.n).evalf(15) for i, name in enumerate(coefficients)}
        variances |= _variance_of_mean(sample, sigma2, phi, theta)
    return Estimates(coefficients | _level(sample, phi), sigma2, share, variances)


def _covariance(parameters: Column, p: int) -> list[sp.Expr] | None:
    """Give the diagonal of J⁻¹ W J⁻ᵀ, where W is Bartlett's matrix, and J has the slopes of the ρ_k."""
    point, lags = [as_fraction(x, _DIGITS) for x in parameters], range(1, len(parameters) + 1)

    def source(moved: int = 0, by: sp.Expr = sp.S.Zero) -> Moments:
        values = [x + by if i == moved else x for i, x in enumerate(point)]
        ar, ma = polys([sp.S.One, *(-x for x in values[:p])], [sp.S.One, *values[p:]])
        return moments(ar, filtered(ma.unit, ma))

    def rho(moved: int, by: sp.Expr) -> list[sp.Expr]:
        gamma = source(moved, by)
        return [as_fraction(gamma.field.expression(gamma.term(k) / gamma.term(0)), _DIGITS) for k in lags]

    slopes = [[(a - b) / (2 * _STEP) for a, b in zip(rho(i - 1, _STEP), rho(i - 1, -_STEP), strict=True)] for i in lags]
    inverse = inverse_of(list(zip(*slopes, strict=True)))
    if inverse is None:
        return None
    bartlett = BartlettVariances(source())
    w = [[as_fraction(bartlett.covariance(sp.Integer(i), sp.Integer(j)), _DIGITS) for j in lags] for i in lags]
    return [sum_of(applied([row], applied(w, row))) for row in inverse]
