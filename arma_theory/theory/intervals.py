"""Intervals for a normal error."""

from __future__ import annotations

from functools import cache
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, listed, scalar
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import WORTH_A_ROOT, bits, require_numbers, square_root, symbols_in
from arma_theory.notation.rounding import rounded

USUAL_COVERAGE = sp.Rational(95, 100)
_NEAREST = sp.Rational(1, 10**15)
_FAN_LEVELS = (0.5, 0.8, 0.95)


def fan_levels(levels: Values | None) -> list[sp.Expr]:
    """Read the coverages of a fan chart, and put the widest first."""
    shares = set(map(scalar, listed(_FAN_LEVELS if levels is None else levels, "levels")))
    limits.require(len(shares), limits.FAN_LEVELS, "The number of levels", "Draw fewer.")
    require_numbers(symbols_in(map(quantile, shares)), "A plot")
    return sorted(shares, reverse=True)


def quantile(level: Number) -> sp.Expr:
    """The z with P(|Z| < z) = level."""
    share = scalar(level)
    if share.is_number and not 0 < share < 1:
        raise ARMATheoryError(f"level is a probability between 0 and 1, such as 0.95, not {share}.")
    if share.is_number and 1 - share < _NEAREST:
        raise ARMATheoryError("level is too near 1 for a normal interval. Give one of at most 1 − 10⁻¹⁵.")
    return sp.sqrt(2) * sp.erfinv(share)


def factor_for(level: Number) -> sp.Expr:
    """Give the quantile as tables print it, such as 1.96, so that a reader who uses it gets the same digits."""
    require_numbers(symbols_in([quantile(level)]), "An interval")
    return sp.Rational(str(rounded(quantile(level))))


@cache
def usual_factor() -> sp.Expr:
    """Give that of the usual coverage: 1.96."""
    return factor_for(USUAL_COVERAGE)


def normal_interval(centre: Any, variance: Any, z: Any) -> tuple[Any, Any]:
    """Give centre ∓ z√variance, in floats, in arrays, or in SymPy, where a long number stays under its root."""
    if not isinstance(variance, sp.Expr):
        return centre - z * variance**0.5, centre + z * variance**0.5
    root = square_root(variance)
    if bits(variance) <= WORTH_A_ROOT:
        return centre - z * root, centre + z * root
    low, high = (sp.Add(centre, sp.Mul(sign * z, root, evaluate=False), evaluate=False) for sign in (-1, 1))
    return low, high
