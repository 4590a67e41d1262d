"""The roots of Φ on the unit circle, and the differences or the filter that take them out."""

from __future__ import annotations

import math
from functools import cached_property

from arma_theory.exact.blocks import blocks, seasonal_parts
from arma_theory.exact.poly import Poly
from arma_theory.exact.spectral_factor import places
from arma_theory.exact.stability import Stability
from arma_theory.theory.mean import unit_roots


class Integration:
    """The split Φ = ``unit_part`` · ``rest``, where the first has the factors with all roots on the unit circle."""

    def __init__(self, ar: Poly) -> None:
        unstable = (block for block in blocks(ar) if not Stability(block.base).holds)
        self.unit_part = math.prod((block.power for block in unstable if places(block) == {"on"}), start=ar.unit)
        self.rest = Stability(ar // self.unit_part)

    @cached_property
    def factors(self) -> list[tuple[Poly, int]]:
        """The unit part as powers of factors, in which a difference stays whole: (1 − z²⁴)(1 − z¹⁶⁸)."""
        return with_differences_apart(self.unit_part)

    @property
    def is_differencing(self) -> bool:
        """Whether every one of those factors is a difference, at some lag."""
        return all(len(factor.terms) == 2 and factor[factor.degree] == -1 for factor, _ in self.factors)

    @property
    def cures(self) -> bool:
        """Whether applying the unit part leaves a stationary series, at least for some values of the symbols."""
        return self.unit_part.degree > 0 and self.rest.holds is not False


def with_differences_apart(polynomial: Poly) -> list[tuple[Poly, int]]:
    """Give (factor, power) pairs, shortest period first. A period has one factor for its differences, and one more."""
    found = []
    for part, period in reversed(seasonal_parts(polynomial)):
        times, difference = unit_roots(part), part.like([part.field.one, -part.field.one])
        found += [((part // difference.power(times)).inflated(period), 1), (difference.inflated(period), times)]
    return [(factor, power) for factor, power in found if factor.degree and power]
