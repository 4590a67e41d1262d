"""The long run of Φ(L) y_t = c + β(L) x_t + ε_t."""

from __future__ import annotations

import itertools

import sympy as sp

from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series


def multipliers(ar: Poly, dl: Poly, cumulative: bool) -> Series:
    """Expand β(z)/Φ(z) in lowest terms. Dividing by 1 − z as well gives the running sums."""
    return Series(dl, ar - ar.shifted(1) if cumulative else ar).reduced


def long_run_multiplier(ar: Poly, dl: Poly) -> sp.Expr:
    """Compute β(1)/Φ(1)."""
    return ar.field.expression(dl(ar.field.one) / ar(ar.field.one))


def mean_lag(ar: Poly, dl: Poly) -> sp.Expr:
    """Compute β′(1)/β(1) − Φ′(1)/Φ(1). In symbols the two terms stay apart, as in the books."""
    one, write = ar.field.one, ar.field.expression
    direct, feedback = dl.derivative()(one) / dl(one), -ar.derivative()(one) / ar(one)
    return write(direct) + write(feedback) if ar.field.symbols else write(direct + feedback)


def adjustment(ar: Poly) -> sp.Expr:
    """Compute −Φ(1), the weight of the distance from equilibrium in the error-correction form."""
    return ar.field.expanded(-ar(ar.field.one))


def on_changes(polynomial: Poly) -> tuple[sp.Expr, ...]:
    """The coefficients of f* in f(L) = f(1) L + (1 − L) f*(L)."""
    total = polynomial(polynomial.field.one)
    rest = polynomial - polynomial.unit.shifted(1).scaled(total)
    return polynomial.like(itertools.accumulate(rest.coefficients)).expressions()
