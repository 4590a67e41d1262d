"""Where a series goes as its index grows."""

from __future__ import annotations

import math

import sympy as sp

from arma_theory.exact.blocks import blocks
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series
from arma_theory.exact.stability import Stability


def limit(series: Series) -> sp.Expr | None:
    """Find the finite limit of the terms, or None. Roots that depend on symbols are taken to be stable.

    There is one if the numerator cancels every unstable factor of the denominator, but for a single 1 − z. That takes
    one division, where lowest terms would take a gcd of polynomials whose numbers may be very long.
    """
    top, bottom, field = series.numerator, series.denominator, series.field
    with field.request():
        unstable = unstable_part(bottom)
        stable, (others, remainder) = bottom // unstable, divmod(unstable, bottom.like([field.one, -field.one]))
        quotient, left_over = divmod(top, unstable if remainder else others)
        if left_over or Stability(stable).holds is False:  # in symbols, each factor may be stable, but never all
            return None
        return sp.S.Zero if remainder else field.expression(quotient(field.one) / stable(field.one))


def unstable_part(polynomial: Poly) -> Poly:
    """The product of the factors that have a root on or inside the unit circle, whatever their symbols may be."""
    found = (block.power for block in blocks(polynomial) if Stability(block.base).holds is False)
    return math.prod(found, start=polynomial.unit)
