"""Inequalities in one unknown, solved exactly."""

from __future__ import annotations

import itertools
import math

import sympy as sp

from arma_theory import limits
from arma_theory.exact import balls
from arma_theory.exact.field import field_of, sign_of
from arma_theory.exact.poly import polys
from arma_theory.exact.zeros import Zero, inverse_zeros, reciprocals

Interval = tuple[sp.Expr, sp.Expr]


def solve_positive(values: list[sp.Expr], unknown: sp.Expr) -> sp.Basic:
    """Find where some rational functions of ``unknown`` are all positive. It is a symbol or a function of symbols."""
    x = sp.Dummy()
    functions = [value.subs(unknown, x) for value in values]
    if not all(_is_solvable(f, x) for f in functions) or _degree(functions, x) > limits.SOLVED_DEGREE:
        return sp.And(*(sp.Gt(value, 0, evaluate=False) for value in values))
    cuts, samples = _cells(functions, x)
    cells = zip(itertools.pairwise([-sp.oo, *cuts, sp.oo]), samples, strict=True)
    good = [cell for cell, point in cells if all(sign_of(f.xreplace({x: point})) == 1 for f in functions)]
    return _condition(*_in_the_symbol(good, unknown))


def _is_solvable(function: sp.Expr, x: sp.Symbol) -> bool:
    """Whether its zeros have exact values. Past degree 2, that needs algebraic coefficients."""
    if function.free_symbols != {x}:
        return False
    factors = (factor.as_base_exp()[0] for factor in sp.Mul.make_args(function))
    return len(field_of([function]).generators) == 1 or all(sp.degree(factor, x) <= 2 for factor in factors)


def _degree(functions: list[sp.Expr], x: sp.Symbol) -> int:
    return sum(int(sp.degree(part, x)) for function in functions for part in function.as_numer_denom())


def _cells(functions: list[sp.Expr], x: sp.Symbol) -> tuple[list[sp.Expr], list[sp.Rational]]:
    """The real zeros and poles in rising order, and a rational point in each gap around them."""
    parts = polys(*(sp.Poly(part, x).all_coeffs()[::-1] for f in functions for part in f.as_numer_denom()))
    whole = math.prod(parts, start=parts[0].unit)
    zeros = reciprocals(inverse_zeros(whole.shifted(-whole.terms[0][0]).normalised()))
    return balls.refine(lambda: _separated([zero for zero in zeros if zero.is_real], origin=not whole[0]))


def _separated(zeros: list[Zero], origin: bool) -> tuple[list[sp.Expr], list[sp.Rational]] | None:
    tight = [(ball.real, zero.value) for zero in zeros if (ball := zero.tight_ball()) is not None]
    at_origin = [(balls.enclose(sp.S.Zero), sp.S.Zero)] if origin else []
    found = sorted(tight + at_origin, key=lambda pair: pair[0].mid())
    points = [ball for ball, _ in found]
    outer = [-2 * abs(points[0]) - 1, *points, 2 * abs(points[-1]) + 1] if points else []
    gaps = [(low, ((low + high) / 2).mid(), high) for low, high in itertools.pairwise(outer)]
    if len(tight) < len(zeros) or not all(low < middle < high for low, middle, high in gaps):
        return None
    return [value for _, value in found], [sp.Rational(balls.to_sympy(gap[1])) for gap in gaps] or [sp.S.Zero]


def _in_the_symbol(cells: list[Interval], unknown: sp.Expr) -> tuple[list[Interval], sp.Expr]:
    """Carry intervals of exp(a) over to a, and use that cos and sin are bounded."""
    if isinstance(unknown, sp.cos | sp.sin):
        met = [(low, high) for low, high in cells if low < 1 and high > -1]
        return [(-sp.oo if low < -1 else low, sp.oo if high > 1 else high) for low, high in met], unknown
    positive = [(sp.Max(low, 0), high) for low, high in cells if high > 0]
    if isinstance(unknown, sp.exp):
        rate, symbol = unknown.args[0].as_coeff_Mul()
        ends = [[(sp.log(end) if end else -sp.oo) / rate for end in cell] for cell in positive]
        return [(a, b) if rate > 0 else (b, a) for a, b in ends], symbol
    return cells, unknown


def _condition(cells: list[Interval], unknown: sp.Expr) -> sp.Basic:
    """Intervals as relations. Two that touch become one with a point left out."""
    runs: list[list[sp.Expr]] = []
    for low, high in cells:
        if runs and runs[-1][-1] == low:
            runs[-1].append(high)
        else:
            runs.append([low, high])
    return sp.Or(*(sp.And(_between(unknown, run[0], run[-1]), *(sp.Ne(unknown, x) for x in run[1:-1])) for run in runs))


def _between(unknown: sp.Expr, low: sp.Expr, high: sp.Expr) -> sp.Basic:
    if high != sp.oo and low == -high:
        return sp.Abs(unknown) < high
    return sp.And(unknown > low if low != -sp.oo else True, unknown < high if high != sp.oo else True)


def _sides(condition: sp.Basic) -> list[sp.Expr]:
    return [side for relation in condition.atoms(sp.Rel) for side in relation.args]


def is_bounds(condition: sp.Basic) -> bool:
    """Whether it only compares one symbol, or its size, with numbers."""
    symbols = condition.free_symbols
    plain = {*symbols, *map(sp.Abs, symbols)}
    return len(symbols) == 1 and all(side.is_number or side in plain for side in _sides(condition))


def can_meet(first: sp.Basic, second: sp.Basic) -> bool:
    """Whether some point meets both conditions. They change only at their numbers, so a few points decide."""
    numbers = (side for side in (*_sides(first), *_sides(second)) if side.is_number)
    ends = sorted({sign * sp.Rational(number.evalf(30)) for number in numbers for sign in (1, -1)})
    points = [ends[0] - 1, *((a + b) / 2 for a, b in itertools.pairwise(ends)), ends[-1] + 1]
    (symbol,) = first.free_symbols
    return any(first.xreplace({symbol: x}) and second.xreplace({symbol: x}) for x in points)
