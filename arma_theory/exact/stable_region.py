"""Where, in its symbols, a polynomial has every root outside the unit circle."""

from __future__ import annotations

import sympy as sp

from arma_theory.errors import TooLargeError
from arma_theory.exact.field import Element
from arma_theory.exact.inequalities import all_positive
from arma_theory.exact.isolation import Location
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.quadratic import Quadratic
from arma_theory.exact.schur import is_stable, step_down
from arma_theory.exact.zeros import Zero, mirrored

_SAMPLES = ((0, 1), (1, 1000), (1, 2), (-1, 2), (7, 1), (-7, 1))


def stable_region(factors: list[Poly]) -> sp.Basic:
    """The condition, necessary and sufficient, for all of some factors with constant term 1 to be stable."""
    if not all(is_stable(factor) for factor in factors if factor.is_numeric):
        return sp.false
    symbolic = [factor for factor in factors if not factor.is_numeric]
    return all_positive(symbolic[0].field, [c for f in symbolic for c in _constraints(f)]) if symbolic else sp.true


def _constraints(polynomial: Poly) -> list[Element]:
    """Values that are all positive exactly where the polynomial is stable.

    Stability is |κ_j| < 1 for the reflection coefficients κ_n, …, κ_1. A step down multiplies f(1) and f(−1) by
    positive numbers, so the last two steps reduce to the triangle f(1) > 0, f(−1) > 0, κ_2 > −1.
    """
    field, last = polynomial.field, polynomial.coefficients[-1]
    if polynomial.degree == 2 and Quadratic(polynomial).polar:
        return [1 - last]
    found = [1 - last, 1 + last]
    if polynomial.degree > 1:
        found += [polynomial(field.one), polynomial(-field.one)]
    rows = step_down(polynomial)
    next(rows)
    while all(found) and len(row := next(rows, [])) > 2:
        for side in (row[0] - row[-1], row[0] + row[-1])[: len(row) - 2]:
            numerator, denominator = field.split(side / row[0])
            found.append(field.join(numerator) * field.join(denominator))
    return found


def sampled_verdicts(polynomial: Poly) -> set[bool]:
    """Whether the polynomial is stable, at a few points that the symbols' assumptions allow."""
    values = polynomial.normalised().expressions()
    symbols, seen = symbols_in(values), set()
    for sample in (sp.Rational(*pair) for pair in _SAMPLES):
        if all(sp.check_assumptions(sample, against=symbol) for symbol in symbols):
            point = [value.xreplace(dict.fromkeys(symbols, sample)) for value in values]
            if all(value.is_Rational for value in point):
                seen.add(is_stable(polys(point)[0]))
    return seen


def symbolic_location(factor: Poly) -> Location | None:
    """Say where a factor's inverse roots lie for every value of its symbols, if that is shown to be one place."""
    if factor.degree == 2 and factor[2] == 1 and Quadratic(factor).polar:
        return "on"
    return "inside" if _always_stable(factor) else "outside" if _always_stable(factor.reversed()) else None


def _always_stable(polynomial: Poly) -> bool:
    try:
        with metered():
            return False not in sampled_verdicts(polynomial) and stable_region([polynomial.normalised()]) is sp.true
    except TooLargeError:
        return False


def location_of(zero: Zero) -> Location | None:
    """Say where a root lies, also if it has symbols."""
    return zero.location if zero.is_numeric else mirrored(symbolic_location(zero.block.base), not zero.inverse)
