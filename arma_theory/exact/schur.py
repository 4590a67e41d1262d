"""Schur's recursions: the step-down of a polynomial, and the parameters of a rational generating function.

See Henrici, Applied and Computational Complex Analysis, volume 1, section 6.8.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import flint

from arma_theory import limits
from arma_theory.exact.ball_series import BallPoly, divided, enclosed, first
from arma_theory.exact.balls import Ball, at_precision, working_precision
from arma_theory.exact.factoring import gcd, require_factorable
from arma_theory.exact.field import Element
from arma_theory.exact.poly import Poly

_QUICK_EXACTLY = 25
_SMALL = 2.0**-24
_FEWEST_AT_ONCE = 32
_RUN, _LONG = 24, 72
"""How many steps are taken between two looks for a short cut; the length from which they are worth taking at once."""
_PRECISIONS = (256, 2048)


def step_down(polynomial: Poly) -> Iterator[list[Element]]:
    """Multiples of the Schur–Cohn polynomials, from degree n down to 1, as lists of coefficients.

    The roots lie outside the unit circle if and only if each list's last entry is smaller in size than its first.
    The caller must stop where the two are equal in size.
    """
    require_factorable(polynomial.degree)
    row, field = list(polynomial.coefficients), polynomial.field
    lead = None  # as in Bareiss's elimination, the lead of the row before divides the next one
    while len(row) > 1:
        yield row
        field.pay(4 * len(row), row[-1])
        row, lead = (
            field.primitive([row[0] * row[i] - row[-1] * row[-1 - i] for i in range(len(row) - 1)], lead),
            row[0],
        )
        if not field.generators:
            size = len(row) * field.bits(row[-1])
            limits.require(size, limits.STEP_BITS, "The exact work, in bits for each lag,", limits.USE_FLOATS)


def step_down_balls(polynomial: Poly) -> Iterator[list[Ball]]:
    """Balls around the same lists, each scaled to start with 1."""
    require_factorable(polynomial.degree)
    row = [polynomial.field.ball(c) for c in polynomial.coefficients]
    while len(row) > 1:
        yield row
        kappa, scale = row[-1], 1 / (1 - row[-1] * row[-1])
        row = [flint.arb(1), *((row[i] - kappa * row[-1 - i]) * scale for i in range(1, len(row) - 1))]


def is_stable(polynomial: Poly) -> bool:
    """Whether every root of a numeric polynomial with constant term 1 lies outside the unit circle."""
    sign = polynomial.field.sign
    if sign(1 - sum((c if sign(c) == 1 else -c for _, c in polynomial.terms[1:]), polynomial.field.zero)) == 1:
        return True
    if any(sign(polynomial(end * polynomial.field.one)) != 1 for end in (1, -1)):
        return False
    for precision in _PRECISIONS if polynomial.degree > _QUICK_EXACTLY else ():
        with at_precision(precision):
            doubtful = next((row[-1] for row in step_down_balls(polynomial) if not abs(row[-1]) < 1), None)
            if doubtful is None or abs(doubtful) > 1:
                return doubtful is None
    if polynomial.degree > _QUICK_EXACTLY and gcd(polynomial, polynomial.reversed()).degree > 0:
        return False  # z and 1/z are both roots, and they cannot both be outside
    return all(sign(row[0] * row[0] - row[-1] * row[-1]) == 1 for row in step_down(polynomial))


def schur_parameters(moments: Sequence[Element], denominator: Poly, count: int) -> Iterator[tuple[Element, Element]]:
    """Find the first ``count`` Schur parameters of a positive definite sequence, each as (numerator, denominator).

    The sequence starts with ``moments`` and goes on by the denominator's recurrence. With R = Σ r_k z^k = N/D, take
    P = (N − r_0 D)/z and Q = N. A parameter is κ = P(0)/Q(0), and then (P, Q) becomes ((P − κQ)/z, Q − κP). Degrees
    never grow, so a step costs the order of the model, whatever the lag.
    """
    field, size = denominator.field, len(moments)
    numerator = denominator.times(denominator.like(moments), size)
    lower = [numerator[i] for i in range(size)]
    upper = [numerator[i] - moments[0] * denominator[i] for i in range(1, size + 1)]
    for left in reversed(range(count)):
        both = field.primitive(lower + upper)
        lower, upper = both[: len(lower)], [*both[len(lower) :], field.zero]
        p, q = upper[0], lower[0]
        yield p, q
        field.pay(4 * len(both), p, q)
        kept, lower = range(min(len(lower), left)), [*lower, field.zero]
        lower, upper = [q * lower[i] - p * upper[i] for i in kept], [q * upper[i + 1] - p * lower[i + 1] for i in kept]


def schur_balls(moments: Sequence[Ball], denominator: Poly, count: int, for_floats: bool) -> list[Ball]:
    """Balls around the same parameters. ``for_floats``, the small ones at the end may miss by 2⁻⁷⁰."""
    size, found, next_look = len(moments), list[Ball](), _RUN if for_floats else count
    bottom = enclosed(denominator).truncate(size + 1)
    lower = (bottom * flint.arb_poly(list(moments))).truncate(size)
    upper = (lower - bottom * moments[0]).right_shift(1)
    tiny = 2.0 ** -min(0.4 * working_precision(), 1000)
    while left := count - (done := len(found)):
        if done >= next_look and left > _FEWEST_AT_ONCE:
            if rest := _small_parameters(upper * (1 / lower[0]), lower * (1 / lower[0]), left):
                return found + rest
            next_look = done + done // 2
        upper, lower, run = upper.truncate(left), lower.truncate(left), min(left, _RUN)
        if len(lower) < _LONG:
            more, upper, lower = _steps(upper, lower, run if done else 1)  # the first step shortens P
        else:
            more, upper, lower = _over_tiny_parameters(upper, lower, left, tiny) or _steps_at_once(upper, lower, run)
        found += more
    return found


def _steps(upper: BallPoly, lower: BallPoly, count: int) -> tuple[list[Ball], BallPoly, BallPoly]:
    """Take some steps one by one. Give their parameters, and the new P and Q."""
    found = []
    if len(upper) == 1 and len(lower) == 2:  # so few numbers are quicker without their polynomials
        p, q, slope = upper[0], lower[0], -lower[1]
        for _ in range(count):
            found.append(kappa := p / q)
            p, q = kappa * slope, q - kappa * p
        return found, flint.arb_poly([p]), flint.arb_poly([q, -slope])
    for _ in range(count):
        found.append(kappa := upper[0] / lower[0])
        upper, lower = (upper - lower * kappa).right_shift(1), lower - upper * kappa
    return found, upper, lower


def _steps_at_once(upper: BallPoly, lower: BallPoly, count: int) -> tuple[list[Ball], BallPoly, BallPoly]:
    """The same for long polynomials, where FLINT's products are quicker. n steps depend on only the first n terms.

    Together they make z^n P into AP + C*Q, and z^n Q into CP + A*Q, where A* = z^n A(1/z). From A = 1 and C = 0, each
    step makes A into A − κC, and C into z(C − κA).
    """
    found = _steps(upper.truncate(count), lower.truncate(count), count)[0]
    a, c = flint.arb_poly([1]), flint.arb_poly([])
    for kappa in found:
        a, c = a - c * kappa, (c - a * kappa).left_shift(1)
    a_star, c_star = (flint.arb_poly(first(part, count + 1)[::-1]) for part in (a, c))
    return found, (a * upper + c_star * lower).right_shift(count), (c * upper + a_star * lower).right_shift(count)


def _over_tiny_parameters(
    upper: BallPoly, lower: BallPoly, most: int, tiny: float
) -> tuple[list[Ball], BallPoly, BallPoly] | None:
    """Take at once the n steps between two seasons, whose parameters are tiny. Give those, and the new P and Q.

    With K = Σ κ_j z^j, P becomes (P − K(z)Q)/z^n and Q becomes Q − K(1/z)P, without negative powers. That leaves out
    the products of parameters, which come to less than s² times the largest coefficient, where s = Σ|κ_j|.
    """
    scale, bound = 1 / lower[0], tiny * abs(float(lower[0]))
    n = next((j for j in range(most) if abs(float(upper[j])) >= bound), most)
    found = _small_parameters(upper.truncate(n) * scale, lower.truncate(n) * scale, n) if n >= _FEWEST_AT_ONCE else []
    if not found:
        return None
    total: Ball = 2 * sum(map(abs, found))
    miss = flint.arb(0, (total**3).abs_upper())
    found = [kappa + miss for kappa in found]
    largest = max(map(flint.arb.abs_upper, upper.coeffs() + lower.coeffs()))
    left_out = flint.arb_poly([flint.arb(0, (total**2 * largest).abs_upper())] * max(len(upper), len(lower)))
    return (
        found,
        (upper - lower * flint.arb_poly(found)).right_shift(n) + left_out,
        lower - (upper * flint.arb_poly(found[::-1])).right_shift(n - 1) + left_out,
    )


def _small_parameters(upper: BallPoly, lower: BallPoly, count: int) -> list[Ball]:
    """The remaining parameters at once, if they are so small that they are the coefficients of f = P/Q.

    Let w be the sum of the sizes of those coefficients. A step differs from a shift of f by at most |κ|w²/(1 − w²), and
    lowers w by at least |κ|(1 − w²). So all the steps together are off by less than 2w³.
    """

    def is_small(balls: list[Ball]) -> bool:
        return sum(map(abs, map(float, balls))) < _SMALL

    found = divided(upper, lower, count) if is_small(upper.coeffs()) else []
    return found if is_small(found) else []
