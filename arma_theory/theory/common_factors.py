"""Roots that Φ and Θ share, exactly or nearly."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from arma_theory.exact.factoring import gcd
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.zeros import Zero


def cancel(ar: Poly, ma: Poly) -> tuple[Poly, Poly, Poly]:
    """The common factor, and Φ and Θ without it, over the field that they still need."""
    common = gcd(ar, ma)
    if common.degree > 0:
        ar, ma = polys((ar // common).expressions(), (ma // common).expressions())
    return common, ar, ma


def without_all_pass(ar: Poly, ma: Poly) -> tuple[Poly, Poly]:
    """The shortest Φ and Θ with the same autocorrelations.

    A root z of Φ and a root 1/z of Θ are no common factor, but they cancel in |Θ|²/|Φ|²: (1 − 0.5L) y = (1 − 2L) ε
    is uncorrelated.
    """
    mirror = gcd(ar, ma.reversed())
    return (ar // mirror, ma // mirror.reversed().normalised()) if mirror.degree > 0 else (ar, ma)


def close_pairs(ar: list[Zero], ma: list[Zero], tolerance: float) -> list[tuple[Zero, Zero, float]]:
    """Pairs of numeric inverse roots no further apart than the tolerance, closest first."""
    points = sorted(((complex(zero.ball), place) for place, zero in enumerate(ma)), key=lambda point: point[0].real)
    reals = [point.real for point, _ in points]
    reach = tolerance * (1 + 1e-12)  # so that 0.5 and 0.4 are within 0.1
    found = []
    for left in ar:
        here = complex(left.ball)
        strip = points[bisect_left(reals, here.real - 2 * reach) : bisect_right(reals, here.real + 2 * reach)]
        near = sorted((place, gap) for there, place in strip if (gap := abs(here - there)) <= reach)
        found += [(left, ma[place], gap) for place, gap in near]
    return sorted(found, key=lambda pair: pair[2])
