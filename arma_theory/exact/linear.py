"""Linear algebra over a field: a square system, and the shortest recurrence of some values."""

from __future__ import annotations

from collections.abc import Sequence

import flint

from arma_theory.exact.field import Element, Field
from arma_theory.exact.meter import spend
from arma_theory.exact.poly import Poly
from arma_theory.exact.ratio import MPoly

Rows = Sequence[Sequence[Element]]


def solve(matrix: Rows, target: Sequence[Element]) -> list[Element] | None:
    """The x with matrix·x = target; None if the matrix is singular."""
    found = solve_many(matrix, [[value] for value in target])
    return None if found is None else [row[0] for row in found]


def solve_many(matrix: Rows, targets: Rows) -> list[list[Element]] | None:
    """The same for a matrix of targets."""
    rows = [[*row, *values] for row, values in zip(matrix, targets, strict=True)]
    for column in range(len(rows)):
        place = next((i for i in range(column, len(rows)) if rows[i][column]), None)
        if place is None:
            return None
        pivot = rows.pop(place)
        spend(len(rows) * len(pivot))
        pivot = [entry / pivot[column] for entry in pivot]
        rows = [[a - row[column] * b for a, b in zip(row, pivot, strict=True)] if row[column] else row for row in rows]
        rows.insert(column, pivot)
    return [row[len(rows) :] for row in rows]


def cofactors(rows: Sequence[Sequence[MPoly]]) -> list[MPoly]:
    """The cofactors of a first row above these, from the minors of ever more rows on every set of columns.

    There are 2ⁿ such sets. But with many symbols, that costs far less than the gcds of an elimination.
    """
    size, zero = len(rows) + 1, rows[0][0] * 0
    minors = {frozenset[int](): zero + 1}
    for row in reversed(rows):
        larger: dict[frozenset[int], MPoly] = {}
        for columns, minor in minors.items():
            for column in (j for j in range(size) if j not in columns and not row[j].is_zero()):
                spend(3 + len(minor) * len(row[column]) / 15)
                sign, key = (-1) ** sum(j < column for j in columns), columns | {column}
                larger[key] = larger.get(key, zero) + minor * (sign * row[column])
        minors = larger
    return [(-1) ** column * minors.get(frozenset(range(size)) - {column}, zero) for column in range(size)]


def inverse_of_fractions(matrix: Rows) -> list[list[Element]] | None:
    """The inverse of a matrix of rational numbers; None if it is singular."""
    whole = flint.fmpq_mat(len(matrix), len(matrix), [entry for row in matrix for entry in row])
    return list(whole.inv().tolist()) if whole.det() else None


def shortest_recurrence(field: Field, values: Sequence[Element]) -> tuple[Poly, int]:
    """Find (D, n), by Berlekamp and Massey: after the first n values, each follows from earlier ones by D."""
    current = previous = Poly(field, [field.one])
    length, gap, last_miss = 0, 1, field.one
    for k in range(len(values)):
        miss = sum((c * values[k - lag] for lag, c in current.terms), field.zero)
        mended = current - previous.shifted(gap).scaled(miss / last_miss)
        if miss and 2 * length <= k:
            previous, length, gap, last_miss = current, k + 1 - length, 0, miss
        current, gap = mended, gap + 1
    return current, length
