"""Intervals for a normal error."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra.inputs import scalar
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import bits

_WORTH_SIMPLIFYING = 100


def quantile(level: object) -> sp.Expr:
    """The z with P(|Z| < z) = level."""
    share = scalar(level)
    if share.is_number and not 0 < share < 1:
        raise ARMATheoryError(f"level is a probability between 0 and 1, such as 0.95, not {share}.")
    return sp.sqrt(2) * sp.erfinv(share)


def plus_minus(centre: sp.Expr, z: sp.Expr, variance: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """centre ∓ z√variance. SymPy would try to factor a long number under the root, so that is left as it stands."""
    if bits(variance) <= _WORTH_SIMPLIFYING:
        return centre - z * sp.sqrt(variance), centre + z * sp.sqrt(variance)
    root = sp.Pow(variance, sp.S.Half, evaluate=False)
    low, high = (sp.Add(centre, sp.Mul(sign * z, root, evaluate=False), evaluate=False) for sign in (-1, 1))
    return low, high
