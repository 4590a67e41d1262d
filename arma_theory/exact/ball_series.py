"""Power series of balls, worked on whole in FLINT: a loop in Python would cost ten times the arithmetic.

For division by Newton's doubling, see von zur Gathen and Gerhard, Modern Computer Algebra, section 9.1.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress, islice
from operator import not_
from typing import Any, TypeAlias

import flint

from arma_theory.exact.balls import Ball
from arma_theory.exact.poly import Poly

BallPoly: TypeAlias = Any
"""A FLINT ``arb_poly``."""

_ZERO = flint.arb(0)
_FEW = 24


class Balls:
    """A polynomial of balls with some of the methods of `Poly`, so that one algorithm can run on either."""

    def __init__(self, coefficients: list[Ball] | BallPoly) -> None:
        self._poly = flint.arb_poly(coefficients) if isinstance(coefficients, list) else coefficients

    def __getitem__(self, power: int) -> Ball:
        return self._poly[power]

    def __add__(self, other: Balls) -> Balls:
        return Balls(self._poly + other._poly)

    def scaled(self, factor: Ball) -> Balls:
        """Every coefficient times a ball."""
        return Balls(self._poly * factor)

    def shifted(self, places: int) -> Balls:
        """Times z^places. A negative shift drops the lowest terms."""
        return Balls(self._poly.right_shift(-places) if places < 0 else self._poly.left_shift(places))


def enclosed(polynomial: Poly) -> BallPoly:
    """Balls around the coefficients."""
    values = [_ZERO] * (polynomial.degree + 1)
    for power, c in polynomial.terms:
        values[power] = polynomial.field.ball(c)
    return flint.arb_poly(values)


def first(series: BallPoly, count: int) -> list[Ball]:
    """The first coefficients, with the zeros at the end that FLINT drops."""
    return _padded((series if len(series) <= count else series.truncate(count)).coeffs(), count)


def _padded(found: list[Ball], count: int) -> list[Ball]:
    return found + [_ZERO] * (count - len(found))


def _few_terms(series: BallPoly) -> list[tuple[int, Ball]]:
    """The terms of a long polynomial that has only a few, as a seasonal one does. Of any other, none."""
    if len(series) <= _FEW or not any(series[power].is_zero() for power in range(_FEW + 1)):
        return []
    values = series.coeffs()
    powers = list(islice(compress(range(len(values)), map(not_, map(flint.arb.is_zero, values))), _FEW + 1))
    return [(power, values[power]) for power in powers] if len(powers) <= _FEW else []


def _product(sparse: BallPoly, other: BallPoly, start: int, count: int) -> BallPoly:
    """Some coefficients of a product. FLINT is slow where their sizes jump, as they do from season to season."""
    if not (terms := _few_terms(sparse)):
        return (sparse * other).right_shift(start).truncate(count)
    return _term_by_term(terms, other, start, count)


def _term_by_term(terms: Sequence[tuple[int, Ball]], other: BallPoly, start: int, count: int) -> BallPoly:
    moved = ((other.right_shift(start - j) if j <= start else other.left_shift(j - start), c) for j, c in terms)
    return sum(part.truncate(count) * c for part, c in moved)


def divided(top: BallPoly, bottom: BallPoly, count: int) -> list[Ball]:
    """Expand top/bottom up to z^(count − 1), where bottom(0) = 1.

    Balls fed back into a recurrence widen at every step, and so exponentially. Newton's doubling feeds them back only
    log(count) times: what the first n terms of 1/bottom leave over is short, and gives the next n.
    """
    if count > 0 and not _few_terms(bottom) and not _few_terms(top):
        return _divided_in_flint(top, bottom, count)
    inverse, known = flint.arb_poly([1]), 1
    while known < count and bottom.degree() > 0:
        more, start = min(known, count - known), max(0, known - bottom.degree())
        rest = _product(bottom.truncate(known + more), inverse.right_shift(start), known - start, more)
        inverse, known = inverse - _product(rest, inverse.truncate(more), 0, more).left_shift(known), known + more
    return first(_product(top.truncate(count), inverse, 0, count), count)


def _divided_in_flint(top: BallPoly, bottom: BallPoly, count: int) -> list[Ball]:
    """Use FLINT's own doubling, which takes no account of gaps. The length of its series is a global setting."""
    bottom = bottom.right_shift(1).left_shift(1) + 1  # a wide ball around the 1 might hold 0 too
    before, flint.ctx.cap = flint.ctx.cap, count
    try:
        return _padded((flint.arb_series(top, prec=count) / flint.arb_series(bottom, prec=count)).coeffs(), count)
    finally:
        flint.ctx.cap = before


def divided_by_binomial(top: BallPoly, c: Ball, power: int, count: int) -> BallPoly:
    """Expand top/(1 + c z^power), by 1/(1 + x) = (1 − x)/(1 − x²) again and again. It needs no product of series."""
    while power < count:
        top, c, power = top - (top.truncate(count - power) * c).left_shift(power), -c * c, 2 * power
    return top.truncate(count)


def continued(head: Sequence[Ball], denominator: Poly, count: int) -> list[Ball]:
    """The first terms of the series that starts with ``head`` and then follows the denominator's recurrence."""
    if count <= len(head):
        return list(head[:count])
    bottom = enclosed(denominator)
    rest = _product(bottom, flint.arb_poly(list(head)), len(head), count)
    return [*head, *divided(-rest, bottom, count - len(head))]


def convolved(left: Sequence[Ball], right: Sequence[Ball], stride: int, count: int) -> list[Ball]:
    """Compute Σ_j left_j right_{k − j·stride} for k < count. Both sequences are even, and are given from index 0."""
    weights, even = [*left[:0:-1], *left], flint.arb_poly([*right[:0:-1], *right])
    middle = stride * (len(left) - 1) + len(right) - 1
    if stride > 1 and len(weights) <= _FEW:
        return first(_term_by_term([(j * stride, c) for j, c in enumerate(weights)], even, middle, count), count)
    spread = [_ZERO] * (stride * (len(weights) - 1) + 1)
    spread[::stride] = weights
    return first(_product(flint.arb_poly(spread), even, middle, count), count)
