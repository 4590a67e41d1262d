"""The Durbin–Levinson recursion, between autocorrelations, partial autocorrelations and AR coefficients.

See Brockwell and Davis, Time Series: Theory and Methods, section 5.2.
"""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

import sympy as sp

from arma_theory.exact.field import RATIONALS


def step_up(row: Sequence[Any], last: Any) -> list[Any]:
    """Give the row of order k from that of order k − 1 and φ_kk: φ_{k,i} = φ_{k−1,i} − φ_kk φ_{k−1,k−i}."""
    return [*(a - last * b for a, b in zip(row, reversed(row), strict=True)), last]


def rows_from_partials(partials: Sequence[Any]) -> Iterator[list[Any]]:
    """Give the rows φ_k1, …, φ_kk from φ_11, φ_22, …"""
    row: list[Any] = []
    for last in partials:
        yield (row := step_up(row, last))


def from_partials(partials: Sequence[Any]) -> list[Any]:
    """Give the last of them: the AR coefficients."""
    return reduce(step_up, partials, [])


def durbin_levinson(rho: Sequence[Any]) -> Iterator[list[Any]]:
    """Give the rows φ_k1, …, φ_kk from ρ_0, ρ_1, …, in fractions or floats. They stop where a divisor is 0."""
    row: list[Any] = []
    for k in range(1, len(rho)):
        if not (unexplained := rho[0] - sum(map(operator.mul, row, rho[1:k]))):
            return
        last = (rho[k] - sum(map(operator.mul, row, rho[k - 1 : 0 : -1]))) / unexplained
        row = step_up(row, last)
        yield row


def acf_from_partials(partials: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    """Run Durbin–Levinson the other way, to ρ_1, ρ_2, …"""
    field = RATIONALS
    row: list[Any] = []
    rho: list[Any] = []
    with field.request():
        for last in map(field.read, partials):
            field.pay(4 * len(row), field.one, *row)
            rho.append(sum(map(operator.mul, row, reversed(rho))) + last * (1 - sum(map(operator.mul, row, rho))))
            row = step_up(row, last)
    return tuple(map(field.expression, rho))
