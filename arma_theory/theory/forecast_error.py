"""The variance of the h-step forecast error, ψ_0² + … + ψ_{h−1}² for unit noise variance."""

from __future__ import annotations

import itertools

import sympy as sp

from arma_theory.exact import limits
from arma_theory.exact.balls import Ball
from arma_theory.exact.blocks import seasonal_multiple, seasonal_parts
from arma_theory.exact.closed_form import closed_sum
from arma_theory.exact.field import Element
from arma_theory.exact.formula import Formula
from arma_theory.exact.poly import Poly
from arma_theory.exact.power_sums import pair_roots
from arma_theory.exact.series import Series, require_storable
from arma_theory.exact.terms import Terms


class ErrorVariances(Terms):
    """Running sums of the squared ψ weights."""

    def __init__(self, psi: Series) -> None:
        super().__init__(psi.field)
        self._psi = psi
        self._sums = {0: psi.field.zero}

    def _sum(self, horizon: int) -> Element:
        advice = "Use .closed_form(h), or .numeric(horizons)."
        limits.require(horizon, limits.EXACT_TERMS, "The horizon of an exact error variance", advice)
        for h in range(len(self._sums), horizon + 1):
            self._sums[h] = require_storable(self._sums[h - 1] + self._psi.term(h - 1) ** 2, self._psi, h)
        return self._sums[horizon]

    def expression(self, index: int) -> sp.Expr:
        total = self._sum(index)
        if not self.symbols:
            return self.field.expression(total)
        return sp.Add(*(self.field.expression(self._psi.term(j)) ** 2 for j in range(index)))

    def balls(self, count: int) -> list[Ball]:
        squares = (ball * ball for ball in self._psi.balls(count - 1))
        return list(itertools.accumulate(squares, initial=self.field.ball(self.field.zero)))

    def formula(self, digits: int | None) -> Formula:
        ar = self._psi.denominator
        squares, period = _recurrence_of_squares(ar)
        denominator = squares.inflated(period) * ar.like([self.field.one, -self.field.one])
        head = [self._sum(h) for h in range(denominator.degree + self._psi.start + 1)]
        return closed_sum(Series.continuing(head, denominator), digits, seasonal=period > 1)


def _recurrence_of_squares(ar: Poly) -> tuple[Poly, int]:
    """ψ_j² is a sum of powers of products λ_i λ_j. In a seasonal model that is said more briefly season by season."""
    parts = seasonal_parts(ar)
    periods = {1, *(period for _, period in parts)}
    choices = [(ar if s == 1 else seasonal_multiple(parts, s, ar.unit), s) for s in sorted(periods)]
    short, period = min(choices, key=lambda choice: choice[0].degree * (choice[0].degree + 1) * choice[1])
    terms = short.degree * (short.degree + 1) // 2
    limits.require(terms, limits.FORMULA_DEGREE, "The number of terms in the closed form", limits.USE_FLOATS)
    return pair_roots(short), period
