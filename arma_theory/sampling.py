"""Sampling theory: how estimates from T observations of a model vary, and the likelihood of those observations."""

from __future__ import annotations

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, index_of, observations
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.formula import decimals
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import require_numbers, whole_number
from arma_theory.models.arma import ARMA
from arma_theory.reports.refusals import require_independence, require_moments
from arma_theory.theory import likelihood
from arma_theory.theory.forecasts import read_past
from arma_theory.theory.projection import Projection, on_the_circle
from arma_theory.theory.sample_moments import BartlettVariances, mean_variance

__all__ = ["asymptotic_covariance", "bartlett", "log_likelihood", "sample_mean_variance"]

_MOST_DIGITS = 15


def _model(m: ARMA) -> ARMA:
    if not isinstance(m, ARMA):
        raise ARMATheoryError(f"Expected an ARMA model, not {type(m).__name__}. Build one with ARMA or ARMA.parse.")
    return m


@exclusive
def sample_mean_variance(m: ARMA, n: Number = "n") -> sp.Expr:
    """Var ȳ = (1/n) Σ (1 − |k|/n) γ_k over |k| < n, for a whole n or as a closed form in a symbol.

    >>> from arma_theory import MA
    >>> sample_mean_variance(MA("theta"))
    sigma**2*((theta + 1)**2/n - 2*theta/n**2)
    """
    process = require_moments(_model(m)._spec, "variance of its sample mean")
    size = index_of(n, "The sample size", m.parameters, 1)
    if size.is_Integer and process.ar.degree:
        advice = "Leave n a symbol, and put it into the closed form with .evalf(subs={n: ...})."
        limits.require(int(size), limits.EXACT_TERMS, "The sample size of an exact variance", advice)
    with process.moments.field.request():
        return process.spectral_scale * mean_variance(process.moments, size)


@exclusive
def bartlett(m: ARMA, i: Number, j: Number) -> sp.Expr:
    """The limit of T Cov(r_i, r_j) for the sample autocorrelations, with independent shocks. The lags may be symbols.

    It is Σ (ρ_{k+i} + ρ_{k−i} − 2ρ_i ρ_k)(ρ_{k+j} + ρ_{k−j} − 2ρ_j ρ_k) over k ≥ 1, summed exactly.

    >>> from arma_theory import AR, MA
    >>> bartlett(AR("phi"), 1, 1), bartlett(MA(0.5), 2, 2)
    (1 - phi**2, 33/25)
    """
    process = require_moments(_model(m)._spec, "ACF")
    require_independence(m._spec, "Bartlett's formula")
    first, second = (index_of(lag, "A lag", m.parameters) for lag in (i, j))
    with process.ar.field.request():
        return BartlettVariances(process.correlations).covariance(first, second)


@exclusive
def asymptotic_covariance(m: ARMA) -> sp.Matrix:
    """The limit of T times the covariance matrix of the maximum-likelihood estimates of φ_1, …, φ_p, θ_1, …, θ_q.

    It is σ² times the inverse covariance matrix of u_{t−1}, …, u_{t−p}, v_{t−1}, …, v_{t−q}, where Φu = Θv = ε.
    The model must be stationary and invertible, with no common factor, at which the information is singular.
    Every coefficient up to the orders counts as estimated, also one that is 0. A model drops zeros at the end, so for
    an overfitted one, put the 0 into the matrix in symbols.

    >>> asymptotic_covariance(ARMA.generic(2, 0))
    Matrix([
    [      1 - phi_2**2, -phi_1*(phi_2 + 1)],
    [-phi_1*(phi_2 + 1),       1 - phi_2**2]])
    """
    if _model(m).common_factor.degree:
        raise ARMATheoryError(
            f"Φ and Θ have the common factor {m.common_factor}, so the coefficients are not identified: the "
            "information matrix is singular, and the estimates have no asymptotic covariance. Use .reduced()."
        )
    process = require_moments(m._spec, "asymptotic covariance of its estimates")
    require_independence(m._spec, "The usual asymptotic covariance")
    if m.is_invertible is False:
        advice = "Use .to_invertible()." if process.invertibility.avoids_circle else "No twin is invertible either."
        raise ARMATheoryError(
            f"The usual asymptotic covariance needs an invertible model, but {m.invertibility.reason}. {advice}"
        )
    limits.require(m.p + m.q, limits.MATRIX_ROWS, "The number of coefficients", "Use a lower order.")
    with metered():
        return sp.Matrix(likelihood.estimate_covariance(process.ar, process.ma))


@exclusive
def log_likelihood(m: ARMA, data: Values, conditional: bool = False, *, digits: int | None = None) -> sp.Expr:
    """Give −(n/2) log 2πσ² − ½ Σ log r_i − Σ e_i²/(2σ² r_i), for normal prediction errors e_i of variance σ² r_i.

    Parameters
    ----------
    m
        The model. The exact likelihood of an integrated one is that of its differences.
    data
        y_1, …, y_n, in numbers or symbols.
    conditional
        Whether to take the first p values as given, and the shocks up to then as 0.
    digits
        Gives decimals, for a long series. Then only σ² may be a symbol.

    Examples
    --------
    >>> from arma_theory import AR
    >>> likelihood = log_likelihood(AR("phi", sigma2=1), [1, 2, 1], conditional=True)
    >>> sp.solve(likelihood.diff(sp.Symbol("phi")))
    [4/5]
    """
    model = _model(m) if conditional else _model(m).reduced()
    require_independence(model._spec, "The Gaussian likelihood")
    given = model.p if conditional else 0
    purpose = f"to have a likelihood given {given}" if given else "to have a likelihood"
    values = observations(data, "data", given + 1, purpose)
    if digits is not None:
        limits.require(whole_number(digits, "digits", 1), _MOST_DIGITS, "digits", "Leave it out for the exact value.")
    with metered("Give the symbols numbers, and use digits=12 for decimals.", when=digits is None):
        value = _fit(model, values, conditional, digits is not None).log_likelihood(model.sigma2)
    return value if digits is None else decimals(value, digits).evalf(digits)


def _fit(model: ARMA, values: list[sp.Expr], conditional: bool, in_decimals: bool) -> likelihood.Fit:
    now = sp.Integer(len(values))
    past = read_past((model.ar.coefficients, model.ma.coefficients), model.const, now, (values, []))
    require_numbers(past.ar.field.symbols if in_decimals else (), "A likelihood in decimals")
    if conditional:
        return likelihood.conditional_fit(past, in_decimals)
    if model._spec.process.stationarity.is_explosive:
        raise NotStationaryError(
            "The exact likelihood starts from the stationary distribution, but Φ(z) has a root inside the unit circle. "
            "Use conditional=True, or .to_causal()."
        )
    given = on_the_circle(past.ar)
    observations(values, "data", given.degree + 1, "to have a difference")
    return likelihood.exact_fit(Projection(past, given), in_decimals)
