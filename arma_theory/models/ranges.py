"""Whether a range that was typed after an equation, such as |φ| > 1, rules out what answers in symbols assume."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import sympy as sp

from arma_theory.errors import ParseError, TooLargeError
from arma_theory.exact.numbers import symbols_in
from arma_theory.models.specification import Specification
from arma_theory.notation.printer import TEXT


def check_ranges(spec: Specification, text: str, ranges: Sequence[tuple[sp.Basic, int]]) -> None:
    """Refuse a range, given with its position, in which the model is never stationary although elsewhere it is."""
    symbols = set(symbols_in(spec.ar.coefficients))
    bounds = [(stated, place) for stated, place in ranges if _is_bounds(stated) and stated.free_symbols <= symbols]
    if not bounds:
        return
    try:
        parts = sp.And.make_args(spec.process.stationarity.condition)
    except TooLargeError:
        return
    for stated, position in bounds:
        assumed = sp.And(*(part for part in parts if part.free_symbols == stated.free_symbols and _is_bounds(part)))
        if assumed is not sp.true and not _meet(stated, assumed):
            raise ParseError(
                f"Cannot use this range: answers in symbols take the process to be stationary, so {TEXT(assumed)}.",
                text,
                position,
                "Give the parameter a value, or leave the range out.",
            )


def _sides(condition: sp.Basic) -> list[sp.Expr]:
    return [side for relation in condition.atoms(sp.Rel) for side in relation.args]


def _is_bounds(condition: sp.Basic) -> bool:
    """Whether it only compares one symbol, or its size, with numbers."""
    symbols = condition.free_symbols
    plain = {*symbols, *map(sp.Abs, symbols)}
    return len(symbols) == 1 and all(side.is_number or side in plain for side in _sides(condition))


def _meet(first: sp.Basic, second: sp.Basic) -> bool:
    """Whether some point meets both conditions. They change only at their numbers, so a few points decide."""
    numbers = (side for side in (*_sides(first), *_sides(second)) if side.is_number)
    ends = sorted({sign * sp.Rational(number.evalf(30)) for number in numbers for sign in (1, -1)})
    points = [ends[0] - 1, *((a + b) / 2 for a, b in itertools.pairwise(ends)), ends[-1] + 1]
    (symbol,) = first.free_symbols
    return any(first.xreplace({symbol: x}) and second.xreplace({symbol: x}) for x in points)
