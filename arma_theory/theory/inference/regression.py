"""Sums of products and least squares, exactly, on lists of fractions."""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence
from typing import NamedTuple

import sympy as sp

from arma_theory import limits
from arma_theory.exact import linear
from arma_theory.exact.field import RATIONALS
from arma_theory.exact.numbers import bits

Column = Sequence[sp.Expr]

_SIMPLIFIED_BITS, _DIGITS = 200, 45


def whole_multiples(values: Column) -> tuple[list[int], int]:
    """Give the values as whole numbers over one denominator, in which sums of products are quick."""
    bottom = 1
    for q in {value.q for value in values}:
        bottom = math.lcm(bottom, q)
        what = "The common denominator of the values, in bits,"
        limits.require(bottom.bit_length(), limits.INPUT_BITS, what, "Round them.")
    return [value.p * (bottom // value.q) for value in values], bottom


def cross_products(columns: Sequence[Column]) -> list[list[sp.Expr]]:
    """Give the matrix X′X."""
    whole = [whole_multiples(column) for column in columns]
    return [[sp.Rational(sum(map(operator.mul, x, y)), a * b) for y, b in whole] for x, a in whole]


def sum_of(values: Column) -> sp.Expr:
    """Add up fractions. One by one, their ever longer denominators would make that slow."""
    sums = list(map(RATIONALS.read, values)) or [RATIONALS.zero]
    while len(sums) > 1:
        sums = [sum(sums[i : i + 2], RATIONALS.zero) for i in range(0, len(sums), 2)]
    return RATIONALS.expression(sums[0])


def short_root(value: sp.Expr) -> sp.Expr:
    """Give a root exactly; or that of a long number, which SymPy would try to factor, to 45 digits."""
    return sp.sqrt(value if bits(value) <= _SIMPLIFIED_BITS else value.evalf(_DIGITS))


def inverse_of(matrix: Sequence[Column]) -> list[list[sp.Expr]] | None:
    """Invert a matrix. None if it is singular."""
    field, size = RATIONALS, len(matrix)
    rows = [list(map(field.read, row)) for row in matrix]
    with field.request():
        field.pay(size**3, *(x**size for row in rows for x in row), field.one)
        found = linear.inverse_of_fractions(rows)
    return None if found is None else [list(map(field.expression, row)) for row in found]


def applied(matrix: Sequence[Column], vector: Column) -> list[sp.Expr]:
    """Multiply a vector by a matrix."""
    return [sum_of(list(map(operator.mul, row, vector))) for row in matrix]


class Regression(NamedTuple):
    """The coefficients b = (X′X)⁻¹X′y, the sum of squared residuals, and (X′X)⁻¹."""

    coefficients: list[sp.Expr]
    ssr: sp.Expr
    inverse: list[list[sp.Expr]]


def regress(target: Column, regressors: Sequence[Column]) -> Regression | None:
    """Fit by least squares. None if the regressors are collinear."""
    *rows, last = cross_products([*regressors, target])
    inverse = inverse_of([row[:-1] for row in rows])
    if inverse is None:
        return None
    coefficients = applied(inverse, last[:-1])
    return Regression(coefficients, last[-1] - applied([coefficients], last[:-1])[0], inverse)


def mean_of(values: Column) -> sp.Expr:
    """Give the average."""
    return sum_of(values) / len(values)
