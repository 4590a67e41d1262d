"""Constants and means, either of which may be a polynomial in t: Φ(L) μ_t = c_t."""

from __future__ import annotations

import math
from collections.abc import Sequence

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.field import normal_form, tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import Poly, polys


def trend_coefficients(value: sp.Expr) -> list[sp.Expr]:
    """The ascending coefficients of a polynomial in t."""
    if not value.has(t):
        return [value]
    if not value.is_polynomial(t):
        raise ARMATheoryError(f"The constant {value} must be a polynomial in t, such as a + b*t.")
    powers = (power.exp for power in value.atoms(sp.Pow) if power.base.has(t))
    limits.require_trend(int(max(powers, default=1)))
    return [normal_form(c) for c in sp.Poly(value, t).all_coeffs()[::-1]]


def constant_for(operator: Sequence[sp.Expr], mean: sp.Expr) -> sp.Expr:
    """Find the constant that gives a mean: c_t = operator(L) μ_t."""
    polynomial, trend = polys(operator, trend_coefficients(mean))
    return polynomial.applied_to(trend).at(t)


def level_for(operator: Sequence[sp.Expr], constant: sp.Expr) -> sp.Expr:
    """The polynomial μ_t with operator(L) μ_t = c_t. After d unit roots it has no terms below t^d.

    >>> level_for([sp.S(1), sp.Rational(-1, 2)], sp.S(3)), level_for([sp.S(1), sp.S(-1)], sp.S(2))
    (6, 2*t)
    """
    if constant == 0:
        return constant
    return level_of(*polys(operator, trend_coefficients(constant))).at(t)


def level_of(operator: Poly, constant: Poly) -> Poly:
    """The same for exact polynomials, of which the second is in time."""
    level, rest, lowest = constant.like([]), constant, unit_roots(operator)
    while rest:
        term = rest.unit.shifted(rest.degree + lowest)
        image = operator.applied_to(term)
        weight = rest.coefficients[-1] / image.coefficients[-1]
        level, rest = level + term.scaled(weight), rest - image.scaled(weight)
    return level


def average_change(operator: Poly, constant: sp.Expr) -> sp.Expr:
    """Compute μ_t − μ_{t−1}, for the polynomial μ_t with operator(L) μ_t = c_t."""
    level = level_for(operator.expressions(), constant)
    return tidy(level - level.xreplace({t: t - 1}))


def unit_roots(polynomial: Poly) -> int:
    """How many times 1 is a root."""
    derivatives = (sum(math.comb(lag, n) * c for lag, c in polynomial.terms) for n in range(polynomial.degree + 1))
    return next(n for n, value in enumerate(derivatives) if value)
