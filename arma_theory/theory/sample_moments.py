"""How the sample mean and the sample autocorrelations of a stationary process vary.

See Brockwell and Davis, Time Series: Theory and Methods, sections 7.1 and 7.2.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory.exact.balls import Ball
from arma_theory.exact.closed_form import closed_sum
from arma_theory.exact.field import Element
from arma_theory.exact.formula import INDEX, Formula
from arma_theory.exact.series import Series
from arma_theory.exact.terms import Terms
from arma_theory.theory.autocovariance import Autocovariances, Moments, moments, symmetric
from arma_theory.theory.forecast_error import running_sum


def mean_variance(source: Moments, n: sp.Expr) -> sp.Expr:
    """Var ȳ for unit noise variance, as Σγ_k/n + r_n/n². The rest r_n settles at a constant.

    With G(z) = Σ γ_k z^k over k ≥ 0, the variance of y_1 + … + y_n has the generating function z(2G − γ_0)/(1 − z)².
    """
    field, gamma = source.field, source.series.reduced
    top = (gamma.numerator.scaled(2) - gamma.denominator.scaled(gamma.term(0))).scaled(1 / source.divisor)
    long_run, step = top(field.one) / gamma.denominator(field.one), top.like([field.one, -field.one])
    rest = Series(((top - gamma.denominator.scaled(long_run)) // step).shifted(1), gamma.denominator * step)
    if n.is_Integer:
        return field.expression((long_run * int(n) + rest.term(int(n))) / int(n) ** 2)
    return field.expression(long_run) / n + _from_one(closed_sum(rest, None, seasonal=True)).expression(n) / n**2


def _from_one(formula: Formula) -> Formula:
    return replace(formula, cases=tuple(case for case in formula.cases if case[1] != sp.Eq(INDEX, 0, evaluate=False)))


def _bartlett(rho: Callable[[Any], Any], product: Callable[[Any], Any], i: Any, j: Any) -> Any:
    """Apply Bartlett's formula to ρ_k, and ``product``(h) = Σ_k ρ_k ρ_{k+h} over all k."""
    cross = rho(i) * product(j) + rho(j) * product(i) - rho(i) * rho(j) * product(0 * i)
    return product(i + j) + product(abs(i - j)) - 2 * cross


class BartlettVariances(Terms):
    """The limit of T Var r_k. The infinite sums Σ_k γ_k γ_{k+h} are the autocovariances of the model (Φ², Θ²)."""

    def __init__(self, source: Moments) -> None:
        super().__init__(source.field)
        self._source = source
        self._squared = moments(source.ar.power(2), symmetric(source.moving).power(2).shifted(-2 * source.q))

    def _element(self, i: int, j: int) -> Element:
        source, squared = self._source, self._squared
        scale = (source.divisor / source.term(0)) ** 2 / squared.divisor
        return _bartlett(lambda k: source.term(k) / source.term(0), lambda h: squared.term(h) * scale, i, j)

    def covariance(self, i: sp.Expr, j: sp.Expr) -> sp.Expr:
        """The limit of T Cov(r_i, r_j). Either lag may be a symbol."""
        if i == j:
            return self.at(i)
        with self.field.request():
            if i.is_Integer and j.is_Integer:
                return self.field.expression(self._element(int(i), int(j)))
            rho, products = Autocovariances(self._source, True), Autocovariances(self._squared, False)
            return _bartlett(rho.at, products.at, i, j) / Autocovariances(self._source, False).value(0) ** 2

    def expression(self, index: int) -> sp.Expr:
        return self.field.expression(self._element(index, index))

    def balls(self, count: int) -> list[Ball]:
        gamma, products = self._source.balls(count), self._squared.balls(2 * count)
        unit = gamma[0] * gamma[0]
        return [_bartlett(lambda k: gamma[k] / gamma[0], lambda h: products[h] / unit, k, k) for k in range(count)]

    def formula(self, digits: int | None) -> Formula:
        ar, start = self._squared.ar, self._squared.q
        series, is_seasonal = running_sum(ar, start, lambda count: [self._element(k, k) for k in range(count)])
        return closed_sum(series, digits, is_seasonal)
