"""A process's sequences, each with its name and with what its display needs to know."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import gcd

import sympy as sp

from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import Traits
from arma_theory.algebra.weights import exact_until, mixes_seasons, mode_count, recurrence, weights
from arma_theory.exact.blocks import seasonal_parts
from arma_theory.exact.numbers import bits, is_small, sigma
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series
from arma_theory.exact.terms import Scaled, Terms
from arma_theory.notation.books import Book
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Line, as_math, both, say, shortened
from arma_theory.theory.autocovariance import Autocovariances, Moments
from arma_theory.theory.forecast_error import ErrorVariances
from arma_theory.theory.partial_autocorrelation import PartialAutocorrelations
from arma_theory.theory.process import Process

Heading = Callable[[], Line]

ACOVF = Name("Autocovariances", r"\gamma_{#}")
ACF = Name("ACF", r"\rho_{#}")
PACF = Name("PACF", r"\phi_{##}")
PSI = Name(r"$\psi$ weights", r"\psi_{#}", "j")
PI = Name(r"$\pi$ weights", r"\pi_{#}", "j")
ERROR_VARIANCE = Name("Forecast error variance", "v_{#}", "h", "horizon")

_MOST_SYMBOLS_SHOWN = 4
_LONG_IN_BITS = 1000
_SHORT_BITS = 30
_EXACT_PACF = 30
_SYMBOLIC_PACF = 3


def moments_are_long(source: Moments) -> bool:
    """Whether even the first exact moments would be too long to read, and so are not worth making for a display."""
    if source.field.symbols:
        return source.ar.degree > 0 and len(source.field.symbols) > _MOST_SYMBOLS_SHOWN
    parts = (part for part, _ in seasonal_parts(source.ar))
    is_long = sum(part.degree * part.field.bits(c) for part in parts for _, c in part.terms) > _LONG_IN_BITS
    return is_long or _season_is_long(source.ar)


def _season_is_long(ar: Poly) -> bool:
    """Whether a short factor's roots, raised to the longest period, are long numbers. The moments hold those powers."""
    parts = seasonal_parts(ar)
    sizes = (parts[0][1] // gcd(parts[0][1], s) * (ar.field.bits(part[part.degree]) - 1) for part, s in parts[1:])
    return not ar.field.symbols and sum(sizes) > 2 * _LONG_IN_BITS


def _moment_traits(source: Moments, name: Name, heading: Heading, book: Book) -> Traits:
    is_correlation = name is ACF
    name = (
        replace(name, template=name.template.replace("_{#}", "(#)"), index=book.lag) if book.lag_in_brackets else name
    )
    return Traits(
        name,
        two_sided=True,
        is_correlation=is_correlation,
        exact_until=lambda: -1 if moments_are_long(source) else exact_until(source.field),
        modes=lambda: None if _season_is_long(source.ar) else mode_count(source.ar),
        has_table=lambda: mixes_seasons(source.ar),
        recurrence=lambda: recurrence(source.ar, name, source.q + 1, two_sided=True),
        heading=heading,
    )


def autocovariances(process: Process, heading: Heading, book: Book) -> LagSequence:
    """γ_k."""
    terms = Scaled(Autocovariances(process.moments, normalised=False), process.spectral_scale)
    return LagSequence(terms, _moment_traits(process.moments, ACOVF, heading, book))


def autocorrelations(process: Process, heading: Heading, book: Book) -> LagSequence:
    """ρ_k."""
    source = process.correlations
    return LagSequence(Autocovariances(source, normalised=True), _moment_traits(source, ACF, heading, book))


def partial_autocorrelations(process: Process, heading: Heading) -> LagSequence:
    """φ_kk."""
    source = process.correlations
    p, q = source.ar.degree, source.q
    if source.field.generators:
        last = 1 if moments_are_long(source) or len(source.field.symbols) > _MOST_SYMBOLS_SHOWN else _SYMBOLIC_PACF
    else:
        last = _EXACT_PACF
    is_short = q == 1 or (q == 0 and p <= last)
    traits = Traits(
        PACF,
        first=1,
        is_correlation=True,
        stride=source.stride,
        exact_until=lambda: 0 if moments_are_long(source) else last * source.stride,
        modes=lambda: q * (p + 1) if is_short else None,
        remark=lambda: say(f"it is 0 between the multiples of {source.stride}" if q and source.stride > 1 else ""),
        heading=heading,
    )
    return LagSequence(PartialAutocorrelations(source, process.correlated), traits)


def impulse_response(process: Process, heading: Heading, book: Book) -> LagSequence:
    """ψ_j."""
    return weights(process.ma, process.ar, PSI, heading, by_inverse_roots=book.uses_inverse_roots)


def inverse_weights(process: Process, heading: Heading, book: Book) -> LagSequence:
    """π_j."""
    return weights(process.ar, process.ma, PI, heading, by_inverse_roots=book.uses_inverse_roots)


def negated_inverse_weights(process: Process) -> LagSequence:
    """The π_j, from j = 1, of a book that writes π(B) = 1 − Σ π_j B^j."""
    return weights(process.ar.scaled(-1), process.ma, PI, first=1)


def error_variances(process: Process, sigma2: sp.Expr, heading: Heading) -> LagSequence:
    """The variance of the forecast error at horizon h."""

    def modes() -> int | None:
        count = mode_count(process.ar)
        return None if _season_is_long(process.ar) else count * (count + 1) // 2

    terms: Terms = Scaled(ErrorVariances(Series(process.ma, process.ar)), sigma2)
    traits = Traits(
        ERROR_VARIANCE,
        first=1,
        exact_until=lambda: exact_until(process.ar.field),
        modes=modes,
        has_table=lambda: mixes_seasons(process.ar),
        recurrence=lambda: _running_sum(sigma2),
        remark=lambda: _limit(process.stationarity.holds),
        heading=heading,
    )
    return LagSequence(terms, traits)


def _running_sum(sigma2: sp.Expr) -> Line:
    """A long variance is called σ², unless that letter has a meaning of its own in it."""
    is_short = is_small(sigma2, 6) and bits(sigma2) < _SHORT_BITS
    scale = sigma2 if is_short else shortened(sigma2) if sigma2.has(sigma) else sigma**2
    squares = as_math(r"\psi_0^2 + \dots + \psi_{h-1}^2")
    total = squares if scale == 1 else as_math(both(lambda write: write.coefficient(scale)[1]), " (", squares, ")")
    return say(as_math("v_h", r" \approx " if scale.has(sp.Float) else " = ", total))


def _limit(is_stable: bool | None) -> Line:
    if is_stable is False:
        return say("it diverges as the horizon grows")
    return say("it tends to the variance of the process", "" if is_stable else " where that exists, and else diverges")
