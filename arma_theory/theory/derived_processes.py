"""Processes made from others: filtered, summed, skip-sampled, or with their roots reflected.

See Hamilton, Time Series Analysis, sections 3.7 and 4.7.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.blocks import blocks, seasonal_multiple, seasonal_parts
from arma_theory.exact.factoring import gcd
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.spectral_factor import Factor, spectral_factor
from arma_theory.exact.stability import Stability
from arma_theory.theory.autocovariance import filtered, symmetric
from arma_theory.theory.mean import constant_for, level_for
from arma_theory.theory.process import MovingPart


@dataclass(frozen=True)
class SecondOrder:
    """A process ar(L) y_t = const + a moving average, of which only the autocovariances are known."""

    ar: Sequence[sp.Expr]
    moving: MovingPart
    const: sp.Expr

    def in_lowest_terms(self) -> SecondOrder:
        """Cancel the factors of Φ that the moving average has too.

        An explosive factor stays: what matches it in the autocovariances may be only its mirror image.
        """
        ar, moving = polys(self.ar, self.moving.values)
        if not moving:
            return self
        whole, common = symmetric(moving), ar.unit
        for block in (block for block in blocks(gcd(ar, whole)) if not Stability(block.factor).is_explosive):
            for _ in range(block.multiplicity):
                quotient, remainder = divmod(whole, block.factor * block.factor.reversed())
                if not remainder:
                    whole, common = quotient, common * block.factor
        values = whole.shifted(-(whole.degree // 2)).expressions()
        const = level_for(common.expressions(), self.const)
        return SecondOrder((ar // common).expressions(), MovingPart(values, self.moving.scale), const)

    def factor(self) -> Factor:
        """Find Θ, with no root inside the unit circle, and σ²."""
        found = spectral_factor(symmetric(polys(self.moving.values)[0]))
        return Factor(found.coefficients, found.scale * self.moving.scale, found.rounded)


def added(left: SecondOrder, right: SecondOrder) -> SecondOrder:
    """The sum of two independent processes. Its Φ is the least common multiple of theirs."""
    is_shared = tidy(right.moving.scale / left.moving.scale).is_number
    scale = left.moving.scale if is_shared else sp.S.One
    values = ([tidy(side.moving.scale / scale) * c for c in side.moving.values] for side in (left, right))
    first, second, first_moving, second_moving = polys(left.ar, right.ar, *values)
    common = gcd(first, second)
    for_first, for_second = second // common, first // common
    moving = filtered(first_moving, for_first) + filtered(second_moving, for_second)
    const = constant_for(for_first.expressions(), left.const) + constant_for(for_second.expressions(), right.const)
    return SecondOrder((first * for_first).expressions(), MovingPart(moving.expressions(), scale), const)


def sampled(process: SecondOrder, step: int) -> SecondOrder:
    """Find the model of y_step, y_(2·step), …: multiply the equation by what makes Φ a polynomial in L^step."""
    ar, moving = polys(process.ar, process.moving.values)
    raised = seasonal_multiple(seasonal_parts(ar), step, ar.unit)
    weights = raised.inflated(step) // ar
    const = constant_for(weights.expressions(), process.const).xreplace({t: step * t})
    values = filtered(moving, weights).section(step).expressions()
    return SecondOrder(raised.expressions(), MovingPart(values, process.moving.scale), const)


def split_filter(ar: Sequence[sp.Expr], weights: Sequence[sp.Expr]) -> tuple[tuple[sp.Expr, ...], tuple[sp.Expr, ...]]:
    """Cancel the factor that Φ and a filter share: applying the filter takes that factor out of Φ."""
    left, right = polys(ar, weights)
    if not right:
        raise ARMATheoryError("The zero filter leaves no process. Give a polynomial such as 1 - L.")
    common = gcd(left, right)
    return (left // common).expressions(), (right // common).expressions()


def reflected(polynomial: Poly) -> Factor:
    """The f with no root inside the unit circle, and the s, such that |polynomial|² = s|f|² on the circle."""
    return spectral_factor(polynomial * polynomial.reversed())
