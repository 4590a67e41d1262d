"""Variances and covariances of forecast errors, for unit noise variance: sums of products of ψ weights."""

from __future__ import annotations

import itertools
from collections.abc import Callable

import sympy as sp

from arma_theory import limits
from arma_theory.exact.balls import Ball
from arma_theory.exact.blocks import seasonal_multiple, seasonal_parts
from arma_theory.exact.closed_form import closed_sum
from arma_theory.exact.field import Element
from arma_theory.exact.formula import Formula
from arma_theory.exact.poly import Poly
from arma_theory.exact.power_sums import pair_roots
from arma_theory.exact.series import Series, require_storable
from arma_theory.exact.terms import SeriesTerms, Terms


class ErrorVariances(Terms):
    """The sums ψ_0² + … + ψ_{h−1}². With a ``gap``, Σ ψ_j ψ_{j+gap}: the covariance of errors at h and h + gap."""

    def __init__(self, psi: Series, gap: int = 0) -> None:
        super().__init__(psi.field)
        self._psi, self._gap = psi, gap
        self._sums = {0: psi.field.zero}

    def _sum(self, horizon: int) -> Element:
        advice, term = "Use .closed_form(h), or .numeric(horizons).", self._psi.term
        limits.require(horizon, limits.EXACT_TERMS, "The horizon of an exact error variance", advice)
        for h in range(len(self._sums), horizon + 1):
            self._sums[h] = require_storable(self._sums[h - 1] + term(h - 1) * term(h - 1 + self._gap), self._psi, h)
            self.field.pay(2, self._sums[h])
        return self._sums[horizon]

    def expression(self, index: int) -> sp.Expr:
        total, write, term = self._sum(index), self.field.expression, self._psi.term
        if not self.symbols:
            return write(total)
        return sp.Add(*(write(term(j)) * write(term(j + self._gap)) for j in range(index)))

    def balls(self, count: int) -> list[Ball]:
        psi = self._psi.balls(count - 1 + self._gap)
        products = (left * right for left, right in zip(psi, psi[self._gap :], strict=False))
        return list(itertools.accumulate(products, initial=self.field.ball(self.field.zero)))

    def formula(self, digits: int | None) -> Formula:
        psi = self._psi
        series, is_seasonal = running_sum(psi.denominator, psi.start, lambda count: list(map(self._sum, range(count))))
        return closed_sum(series, digits, is_seasonal)


def error_covariance(psi: Series, first: sp.Expr, second: sp.Expr) -> sp.Expr:
    """Compute Σ ψ_j ψ_{j+d} over j < min(first, second), where d is their distance. Either may be a symbol."""
    return sum_of_products(psi, sp.Min(first, second), sp.Abs(first - second), Terms.at)


def sum_of_products(psi: Series, count: sp.Expr, gap: sp.Expr, at: Callable[[Terms, sp.Expr], sp.Expr]) -> sp.Expr:
    """Give Σ ψ_j ψ_{j+gap} over j < count, where ``at`` takes the term of a sequence at an index.

    For a fixed count it obeys Φ's recurrence in the gap, so it is a combination of its values at the first few gaps.
    """
    if gap.is_Integer:
        return at(ErrorVariances(psi, int(gap)), count)
    field, size = psi.field, max(psi.denominator.degree, psi.numerator.degree + 1)
    limits.require(size, limits.FORMULA_DEGREE, "The number of terms in the closed form", "Give the dates values.")
    starts = ([field.one if j == i else field.zero for j in range(size)] for i in range(size))
    weights = (at(SeriesTerms(Series.continuing(start, psi.denominator)), gap) for start in starts)
    return sp.Add(*(weight * at(ErrorVariances(psi, i), count) for i, weight in enumerate(weights) if weight != 0))


def running_sum(ar: Poly, start: int, head: Callable[[int], list[Element]]) -> tuple[Series, bool]:
    """A running sum of products of sequences that obey Φ's recurrence from ``start`` on; and whether it is seasonal."""
    squares, period = _recurrence_of_squares(ar)
    denominator = squares.inflated(period) * ar.like([ar.field.one, -ar.field.one])
    return Series.continuing(head(denominator.degree + start + 1), denominator), period > 1


def _recurrence_of_squares(ar: Poly) -> tuple[Poly, int]:
    """Find the recurrence of ψ_j², a sum of powers of products λ_i λ_j; in a seasonal model, season by season."""
    parts = seasonal_parts(ar)
    periods = {1, *(period for _, period in parts)}
    choices = [(ar if s == 1 else seasonal_multiple(parts, s, ar.unit), s) for s in sorted(periods)]
    short, period = min(choices, key=lambda choice: choice[0].degree * (choice[0].degree + 1) * choice[1])
    terms = short.degree * (short.degree + 1) // 2
    limits.require(terms, limits.FORMULA_DEGREE, "The number of terms in the closed form", limits.USE_FLOATS)
    return pair_roots(short), period
