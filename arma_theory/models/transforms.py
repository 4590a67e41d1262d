"""Specifications made from others, or from moments."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, scalars
from arma_theory.algebra.lag_polynomial import LagPolynomial, Polynomial, from_exact
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import whole_number
from arma_theory.exact.poly import polys
from arma_theory.exact.spectral_factor import NoFactorError
from arma_theory.models.specification import Origin, Specification, specify
from arma_theory.notation.alphabet import Letters
from arma_theory.reports.refusals import require_reflectable
from arma_theory.theory import autocovariance, derived_processes
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.from_moments import from_autocovariances
from arma_theory.theory.mean import constant_for, level_for
from arma_theory.theory.process import MovingPart, Side

_NEGATIVE = "the spectrum that they imply is negative at some frequency, so they are not positive definite"


def reduced(spec: Specification) -> Specification:
    """Cancel the common factor."""
    process = spec.process
    if not process.common.degree:
        return spec
    found = specify(
        process.ar.expressions(), process.ma.expressions(), spec.reduced_const, None, spec.sigma2, spec.letters
    )
    return replace(found, rounded=spec.rounded)


def filtered(spec: Specification, polynomial: Polynomial) -> Specification:
    """The model of f(L) y_t. The noise is redated and rescaled, so that Θ starts with 1."""
    ar, weights = derived_processes.split_filter(spec.ar.coefficients, LagPolynomial(polynomial).coefficients)
    delay, lead = next((lag, c) for lag, c in enumerate(weights) if c != 0)
    ma, const = spec.ma * from_exact(weights[delay:]) / lead, constant_for(weights, spec.const)
    found = specify(ar, ma, const, None, spec.sigma2 * lead**2, spec.letters)
    if spec.moving is None:
        return replace(found, rounded=spec.rounded)
    values = autocovariance.filtered(*polys(spec.moving.values, weights)).expressions()
    return replace(found, moving=MovingPart(values, spec.moving.scale), rounded=spec.rounded)


def _second_order(spec: Specification) -> SecondOrder:
    process = spec.process
    ar, moving = process.spectral
    return SecondOrder(ar.expressions(), MovingPart(moving.expressions(), process.spectral_scale), spec.reduced_const)


def realised(process: SecondOrder, letters: Letters | None, *sources: Specification) -> Specification:
    """The model, with no MA root inside the unit circle, that has these second-order properties."""
    process = process.in_lowest_terms()
    factor = process.factor()
    found = specify(process.ar, factor.coefficients, process.const, None, factor.scale, letters)
    inherited = any(source.rounded for source in sources)
    is_plain = not factor.rounded and all(c.is_rational_function() and not _has_surd(c) for c in factor.coefficients)
    return replace(found, moving=None if is_plain else process.moving, rounded=factor.rounded or inherited)


def _has_surd(value: sp.Expr) -> bool:
    return any(not power.exp.is_Integer for power in value.atoms(sp.Pow))


def added(left: Specification, right: Specification) -> Specification:
    """The sum of two independent processes."""
    return realised(derived_processes.added(_second_order(left), _second_order(right)), left.letters, left, right)


def shifted(spec: Specification, level: Number) -> Specification:
    """The process plus a constant or a trend."""
    extra = specify(1, 1, const=level).const
    const = spec.const + constant_for(spec.ar.coefficients, extra)
    return replace(spec, const=specify(spec.ar, spec.ma, const, None, spec.sigma2).const, notes=())


def sampled(spec: Specification, n: int) -> Specification:
    """Find the model of every n-th value."""
    step = whole_number(n, "n", 1)
    limits.require_degree(step * spec.ar.degree)
    size = step * sum(spec.ar._poly.field.bits(c) for _, c in spec.ar._poly.terms[1:])
    limits.require(size, limits.INPUT_BITS * spec.ar.degree + 1, "The size of the result, in bits,", "Use a smaller n.")
    with spec.ar._poly.field.request():
        return realised(derived_processes.sampled(_second_order(spec), step), spec.letters, spec)


def invertible(spec: Specification) -> Specification:
    """Reflect the roots of Θ that lie inside the circle."""
    spec = reduced(spec)
    process = spec.process
    if process.invertibility.holds:
        return spec
    factor = derived_processes.reflected(require_reflectable(process, Side.MA))
    found = specify(spec.ar, factor.coefficients, spec.const, None, spec.sigma2 * factor.scale, spec.letters)
    if found.ar.degree and process.has_all_pass_factor and factor.rounded:
        return realised(_second_order(spec), spec.letters, spec)
    known = _second_order(spec).moving if factor.rounded and not spec.rounded else None
    return reduced(replace(found, moving=known, rounded=factor.rounded or spec.rounded))


def causal(spec: Specification) -> Specification:
    """Reflect the roots of Φ that lie inside the circle."""
    spec = reduced(spec)
    process = spec.process
    if process.stationarity.holds:
        return spec
    factor = derived_processes.reflected(require_reflectable(process, Side.AR))
    mean = level_for(spec.ar.coefficients, spec.const)
    found = specify(factor.coefficients, spec.ma, None, mean, spec.sigma2 / factor.scale, spec.letters)
    return reduced(replace(found, rounded=factor.rounded or spec.rounded))


def ma_from_acf(values: Values) -> Specification:
    """The MA whose autocorrelations at lags 1, 2, … are these, with unit variance."""
    rho = scalars(values, "The list of autocorrelations")
    try:
        found = realised(SecondOrder([sp.S.One], MovingPart((sp.S.One, *rho), sp.S.One), sp.S.Zero), None)
        return replace(found, origin=Origin("acf", (), tuple(rho)))
    except NoFactorError:
        cause = "its ρ_1 = θ/(1 + θ²) lies between −1/2 and 1/2" if len(rho) == 1 else _NEGATIVE
        raise ARMATheoryError(
            f"No MA({len(rho)}) has these autocorrelations: {cause}. Check the values, which start at lag 1."
        ) from None


def with_autocovariances(values: Values, p: int, q: int) -> Specification:
    """The ARMA(p, q) whose autocovariances at lags 0, 1, … are these."""
    gamma, p, q = scalars(values, "The list of autocovariances"), whole_number(p, "p"), whole_number(q, "q")
    if len(gamma) <= p + q:
        raise ARMATheoryError(f"An ARMA({p},{q}) needs {p + q + 1} autocovariances, from γ_0 on, not {len(gamma)}.")
    if gamma[0].is_nonpositive:
        raise ARMATheoryError(f"γ_0 is a variance, so it must be positive, not {gamma[0]}.")
    try:
        with metered(when=not all(value.is_Rational for value in gamma)):
            found = realised(from_autocovariances(gamma, p, q), None)
            return replace(found, origin=Origin("acovf", (), tuple(gamma[: p + q + 1])))
    except NoFactorError:
        raise ARMATheoryError(f"No ARMA({p},{q}) has these autocovariances: {_NEGATIVE}. Try other orders.") from None


def with_level_and_noise(spec: Specification, const: Number, mean: Number, sigma2: Number) -> Specification:
    """The same Φ and Θ, with another constant and noise variance."""
    found = specify(spec.ar, spec.ma, const, mean, sigma2, spec.letters)
    moving = spec.moving and MovingPart(spec.moving.values, spec.moving.scale * found.sigma2 / spec.sigma2)
    return replace(found, moving=moving, rounded=spec.rounded, origin=spec.origin)
