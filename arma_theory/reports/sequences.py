"""A model's sequences, each with its name and with what its display needs to know."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import Traits
from arma_theory.algebra.weights import exact_until, mixes_seasons, mode_count, recurrence, weights
from arma_theory.exact.blocks import seasonal_parts
from arma_theory.exact.numbers import bits, is_small, sigma
from arma_theory.exact.poly import Poly
from arma_theory.exact.terms import Scaled
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Line, as_math, both, say
from arma_theory.notation.rounding import legible
from arma_theory.reports.headings import title
from arma_theory.reports.refusals import NO_VARIANCE
from arma_theory.theory.autocovariance import Autocovariances, Moments
from arma_theory.theory.forecast_error import ErrorVariances
from arma_theory.theory.partial_autocorrelation import PartialAutocorrelations

if TYPE_CHECKING:
    from arma_theory.models.specification import Specification

_ACOVF = Name("Autocovariances", r"\gamma_{#}")
_ACF = Name("ACF", r"\rho_{#}")
_PACF = Name("PACF", r"\phi_{##}")
_PSI = Name(r"$\psi$ weights", r"\psi_{#}", "j")
_PI = Name(r"$\pi$ weights", r"\pi_{#}", "j")
_ERROR_VARIANCE = Name("Forecast error variance", "v_{#}", "h", "horizon")

_MOST_SYMBOLS_SHOWN = 4
_LONG_IN_BITS = 1000
_SHORT_BITS = 30
_EXACT_PACF = 30
_SYMBOLIC_PACF = 3


def recurrent(name: Name, ar: Poly, heading: Callable[[], Line]) -> Traits:
    """Give the traits of a sequence, shown from index 1, whose closed form has the roots of this polynomial."""
    until, modes, has_table = partial(exact_until, ar.field), partial(mode_count, ar), partial(mixes_seasons, ar)
    return Traits(name, first=1, exact_until=until, modes=modes, has_table=has_table, heading=heading)


def without_exact_values(traits: Traits) -> Traits:
    """Show a sequence only in decimals."""
    return replace(traits, exact_until=lambda: -1, modes=lambda: None)


def _moments_are_long(source: Moments) -> bool:
    """Whether even the first exact moments would be too long to read, and so are not worth making for a display."""
    if source.field.symbols:
        return source.ar.degree > 0 and len(source.field.symbols) > _MOST_SYMBOLS_SHOWN
    parts = (part for part, _ in seasonal_parts(source.ar))
    is_long = sum(part.degree * part.field.bits(c) for part in parts for _, c in part.terms) > _LONG_IN_BITS
    return is_long or _season_is_long(source.ar)


def _season_is_long(ar: Poly) -> bool:
    """Whether a short factor's roots, raised to the longest period, are long numbers. The moments hold those powers."""
    parts = seasonal_parts(ar)
    sizes = (parts[0][1] // math.gcd(parts[0][1], s) * (ar.field.bits(part[part.degree]) - 1) for part, s in parts[1:])
    return not ar.field.symbols and sum(sizes) > 2 * _LONG_IN_BITS


def _moment_traits(spec: Specification, source: Moments, name: Name, is_correlation: bool = False) -> Traits:
    if spec.book.lag_in_brackets:
        name = replace(name, template=name.template.replace("_{#}", "(#)"), index=spec.book.lag)
    return Traits(
        name,
        two_sided=True,
        is_correlation=is_correlation,
        exact_until=lambda: -1 if _moments_are_long(source) else exact_until(source.field),
        modes=lambda: None if _season_is_long(source.ar) else mode_count(source.ar),
        has_table=lambda: mixes_seasons(source.ar),
        recurrence=lambda: recurrence(source.ar, name, source.q + 1, two_sided=True),
        heading=partial(title, spec),
        style=lambda: spec.style,
    )


def autocovariances(spec: Specification) -> LagSequence:
    """Make the sequence γ_k."""
    source = spec.process.moments
    terms = Scaled(Autocovariances(source, normalised=False), spec.process.spectral_scale)
    return LagSequence(terms, _moment_traits(spec, source, _ACOVF))


def autocorrelations(spec: Specification) -> LagSequence:
    """Make the sequence ρ_k."""
    source = spec.process.correlations
    traits = _moment_traits(spec, source, _ACF, is_correlation=True)
    return LagSequence(Autocovariances(source, normalised=True), traits)


def partial_autocorrelations(spec: Specification) -> LagSequence:
    """Make the sequence φ_kk."""
    source = spec.process.correlations
    p, q, last = source.ar.degree, source.q, _EXACT_PACF
    if source.field.generators:
        last = 1 if _moments_are_long(source) or len(source.field.symbols) > _MOST_SYMBOLS_SHOWN else _SYMBOLIC_PACF
    is_short = q == 1 or (q == 0 and p <= last)
    traits = Traits(
        _PACF,
        first=1,
        is_correlation=True,
        stride=source.stride,
        exact_until=lambda: 0 if _moments_are_long(source) else last * source.stride,
        modes=lambda: q * (p + 1) if is_short else None,
        remark=lambda: say(f"it is 0 between the multiples of {source.stride}" if q and source.stride > 1 else ""),
        heading=partial(title, spec),
        style=lambda: spec.style,
    )
    return LagSequence(PartialAutocorrelations(source, spec.process.correlated), traits)


def impulse_response(spec: Specification) -> LagSequence:
    """Make the sequence ψ_j."""
    ar, ma = spec.process.ar, spec.process.ma
    return weights(
        ma, ar, _PSI, partial(title, spec), by_inverse_roots=spec.book.uses_inverse_roots, style=lambda: spec.style
    )


def inverse_weights(spec: Specification) -> LagSequence:
    """Make the sequence π_j."""
    ar, ma = spec.process.ar, spec.process.ma
    return weights(
        ar, ma, _PI, partial(title, spec), by_inverse_roots=spec.book.uses_inverse_roots, style=lambda: spec.style
    )


def negated_inverse_weights(spec: Specification) -> LagSequence:
    """Make the π_j, from j = 1, of a book that writes π(B) = 1 − Σ π_j B^j."""
    return weights(spec.process.ar.scaled(-1), spec.process.ma, _PI, first=1)


def error_variances(spec: Specification) -> LagSequence:
    """Make the sequence of the variances of the forecast error."""
    ar = spec.process.ar

    def modes() -> int | None:
        return None if _season_is_long(ar) else math.comb(mode_count(ar) + 1, 2)

    traits = replace(
        recurrent(_ERROR_VARIANCE, ar, partial(title, spec)),
        modes=modes,
        recurrence=lambda: _running_sum(spec.sigma2),
        remark=lambda: _limit(spec),
        style=lambda: spec.style,
    )
    return LagSequence(Scaled(ErrorVariances(spec.process.psi), spec.sigma2), traits)


def _running_sum(sigma2: sp.Expr) -> Line:
    """A long variance is called σ², unless that letter has a meaning of its own in it."""
    is_short = is_small(sigma2, 6) and bits(sigma2) < _SHORT_BITS
    scale = sigma2 if is_short else legible(sigma2) if sigma2.has(sigma) else sigma**2
    squares = as_math(r"\psi_0^2 + \dots + \psi_{h-1}^2")
    total = squares if scale == 1 else as_math(both(lambda write: write.coefficient(scale)[1]), " (", squares, ")")
    return say(as_math("v_h", r" \approx " if scale.has(sp.Float) else " = ", total))


def _limit(spec: Specification) -> Line:
    is_stable = spec.process.stationarity.holds
    if not spec.has_noise_variance:
        return say(NO_VARIANCE)
    if is_stable is False:
        return say("it diverges as the horizon grows")
    return say("it tends to the variance of the process", "" if is_stable else " where that exists, and else diverges")
