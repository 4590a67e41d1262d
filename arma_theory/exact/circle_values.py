"""The size of a rational function on the unit circle. Floats would lose it near a root."""

from __future__ import annotations

from collections.abc import Sequence

import flint

from arma_theory.exact.ball_series import enclosed
from arma_theory.exact.balls import Ball, to_floats
from arma_theory.exact.poly import Poly


def squared_sizes(top: Poly, bottom: Poly, angles: Sequence[float]) -> list[float]:
    """Evaluate |top/bottom|² at e^{iω}, for each ω."""

    def sizes(polynomial: Poly) -> list[Ball]:
        values: list[Ball]
        if 4 * len(polynomial.terms) > polynomial.degree:
            dense = flint.acb_poly(enclosed(polynomial))
            values = [dense(_on_the_circle(angle, 1)) for angle in angles]
        else:
            terms = [(power, polynomial.field.ball(c)) for power, c in polynomial.terms]
            values = [sum(c * _on_the_circle(angle, power) for power, c in terms) for angle in angles]
        return [value.real * value.real + value.imag * value.imag for value in values]

    return to_floats(lambda: [above / below for above, below in zip(sizes(top), sizes(bottom), strict=True)])


def _on_the_circle(angle: float, power: int) -> Ball:
    return flint.acb(0, flint.arb(angle) * power).exp()
