"""Where a series goes as its index grows."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.series import Series
from arma_theory.exact.stability import Stability


def limit(series: Series) -> sp.Expr | None:
    """The finite limit of the terms, or None. With symbols, it holds where the roots that they move are stable."""
    top, bottom = series.reduced.numerator, series.reduced.denominator
    one = top.field.one
    rest, remainder = divmod(bottom, bottom.like([one, -one]))
    if Stability(bottom if remainder else rest).holds is False:
        return None
    return sp.S.Zero if remainder else top.field.expression(top(one) / rest(one))
