"""The size of a rational function on the unit circle. Floats would lose it near a root."""

from __future__ import annotations

from collections.abc import Sequence

import flint

from arma_theory.exact.balls import Ball, to_floats
from arma_theory.exact.poly import Poly


def squared_sizes(top: Poly, bottom: Poly, angles: Sequence[float]) -> list[float]:
    """Evaluate |top/bottom|² at e^{iω}, for each ω."""

    def sizes(polynomial: Poly) -> list[Ball]:
        terms = [(power, polynomial.field.ball(c)) for power, c in polynomial.terms]
        values = (sum(c * flint.acb(0, flint.arb(angle) * power).exp() for power, c in terms) for angle in angles)
        return [value.real * value.real + value.imag * value.imag for value in values]

    return to_floats(lambda: [above / below for above, below in zip(sizes(top), sizes(bottom), strict=True)])
