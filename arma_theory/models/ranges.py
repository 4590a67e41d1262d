"""Ranges typed after an equation. Answers in symbols assume stationarity, so a range such as |φ| > 1 is refused."""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory.errors import ParseError, TooLargeError
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.one_unknown import can_meet, is_bounds
from arma_theory.models.specification import Specification
from arma_theory.notation.printer import TEXT


def check_ranges(spec: Specification, text: str, ranges: Sequence[tuple[sp.Basic, int]]) -> None:
    """Refuse a range, given with its position, in which the model is never stationary although elsewhere it is."""
    symbols = set(symbols_in(spec.ar.coefficients))
    bounds = [(stated, place) for stated, place in ranges if is_bounds(stated) and stated.free_symbols <= symbols]
    if not bounds:
        return
    try:
        parts = sp.And.make_args(spec.process.stationarity.condition)
    except TooLargeError:
        return
    for stated, position in bounds:
        assumed = sp.And(*(part for part in parts if part.free_symbols == stated.free_symbols and is_bounds(part)))
        if assumed is not sp.true and not can_meet(stated, assumed):
            raise ParseError(
                f"Cannot use this range: answers in symbols take the process to be stationary, so {TEXT(assumed)}.",
                text,
                position,
                "Give the parameter a value, or leave the range out.",
            )
