"""The Gaussian log-likelihood, and the covariance of the estimates that maximise it.

See Brockwell and Davis, Time Series: Theory and Methods, sections 8.7 and 8.8.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import sympy as sp

from arma_theory.exact import linear
from arma_theory.exact.balls import Ball, to_decimals
from arma_theory.exact.field import Element
from arma_theory.exact.meter import spend
from arma_theory.exact.poly import Poly
from arma_theory.theory.forecasts import Past, rebuilt_shocks
from arma_theory.theory.projection import Projection


class Fit(NamedTuple):
    """The sums Σ log r_i and Σ e_i²/r_i over ``n`` prediction errors e_i with variances σ² r_i."""

    n: int
    log_determinant: sp.Expr
    squares: sp.Expr

    def log_likelihood(self, sigma2: sp.Expr) -> sp.Expr:
        """The log of the normal density."""
        return -self.n * sp.log(2 * sp.pi * sigma2) / 2 - self.log_determinant / 2 - self.squares / (2 * sigma2)


def exact_fit(projection: Projection, in_decimals: bool) -> Fit:
    """Sum over the innovations of all the observations, but for those that a unit root takes as given."""
    past, count = projection.past, projection.count
    if in_decimals:
        return _decimal_fit(count, lambda: projection.innovations(exactly=False).observed())
    return _fit(past, *projection.innovations(exactly=True).observed())


def conditional_fit(past: Past, in_decimals: bool) -> Fit:
    """Given the first p observations, and with the shocks up to then at zero."""
    field, count, shocks = past.ar.field, len(past.history) - past.ar.degree, rebuilt_shocks(past)
    if in_decimals:
        return _decimal_fit(count, lambda: (shocks.balls(count), [field.ball(field.one)] * count))
    return _fit(past, [shocks.term(i) for i in range(count)], [field.one] * count)


def _decimal_fit(count: int, compute: Callable[[], tuple[list[Ball], list[Ball]]]) -> Fit:
    def sums() -> list[Ball]:
        errors, variances = compute()
        return [sum(r.log() for r in variances), sum(e * e / r for e, r in zip(errors, variances, strict=True))]

    return Fit(count, *to_decimals(sums))


def _fit(past: Past, errors: list[Element], variances: list[Element]) -> Fit:
    field, pairs = past.ar.field, list(zip(errors, variances, strict=True))
    spend(sum(size / 100 + (size / 2000) ** 2 for size in map(field.bits, errors)))
    top, bottom = sp.fraction(field.expression(math.prod(variances, start=field.one)))
    if any(map(field.varying, past.history)):  # data in symbols: a sum of squares reads best as one
        squares = sp.Add(*(field.expression(e) ** 2 * field.expression(1 / r) for e, r in pairs))
    else:
        squares = field.expression(sum((e * e / r for e, r in pairs), field.zero))
    return Fit(len(pairs), sp.log(top) - sp.log(bottom), squares)


def estimate_covariance(ar: Poly, ma: Poly) -> list[list[sp.Expr]]:
    """The inverse of the covariance matrix of u_{t−1}, …, u_{t−p}, v_{t−1}, …, v_{t−q}, where Φu = Θv = ε.

    With ΦΘw = ε, those are S times the lags of w, for the Sylvester matrix S of Θ and Φ. The inverse of w's covariance
    matrix is AA′ − BB′, where A and B are triangular and hold ΦΘ forward and backward. So no moments are needed.
    """
    whole, size, zero = ar * ma, ar.degree + ma.degree, ar.field.zero
    shifted = [ma.shifted(i) for i in range(ar.degree)] + [ar.shifted(i) for i in range(ma.degree)]
    transposed = [[row[j] for row in shifted] for j in range(size)]
    forward, backward = ([[f[i - j] for j in range(size)] for i in range(size)] for f in (whole, whole.reversed()))
    solved = linear.solve_many(transposed, [[*a, *b] for a, b in zip(forward, backward, strict=True)])
    assert solved is not None

    def entry(left: Sequence[Element], right: Sequence[Element]) -> sp.Expr:
        spend(2 * size)
        products = [a * b for a, b in zip(left, right, strict=True)]
        return ar.field.expression(sum(products[:size], zero) - sum(products[size:], zero))

    lower = [[entry(left, right) for right in solved[: i + 1]] for i, left in enumerate(solved)]
    return [[lower[max(i, j)][min(i, j)] for j in range(size)] for i in range(size)]
