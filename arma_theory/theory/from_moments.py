"""The model that has given moments, or the reason why there is none."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import linear
from arma_theory.exact.field import Element, Field, field_of
from arma_theory.exact.poly import Poly
from arma_theory.exact.stability import Stability
from arma_theory.notation.rounding import readable, with_decimal
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.durbin_levinson import durbin_levinson, rows_from_partials
from arma_theory.theory.process import MovingPart


def _read(values: Sequence[sp.Expr]) -> tuple[Field, list[Element]]:
    field = field_of(values)
    return field, [field.read(value) for value in values]


def _polynomial(field: Field, rows: Iterable[list[Element]], cause: str) -> tuple[sp.Expr, ...]:
    """Make Φ from the last row of Durbin–Levinson, unless a partial autocorrelation on the way is impossible."""
    row: list[Element] = []
    for row in rows:
        if field.sign(1 - row[-1] * row[-1]) in (0, -1):
            value = field.expression(row[-1])
            shown = with_decimal(value).text if value.is_number else value
            raise ARMATheoryError(
                f"No stationary autoregression has these values: {cause}the partial autocorrelation at lag {len(row)} "
                f"is {shown}, but it must lie strictly between −1 and 1. Check the values, which start at lag 1."
            )
    return Poly(field, [field.one, *(-c for c in row)]).expressions()


def ar_from_pacf(values: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    """Find Φ from φ_11, …, φ_pp."""
    field, partials = _read(values)
    return _polynomial(field, rows_from_partials(partials), "")


def ar_from_acf(values: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    """Find Φ from ρ_1, …, ρ_p, by Durbin and Levinson's solution of the Yule–Walker equations."""
    field, rho = _read([sp.S.One, *values])
    return _polynomial(field, durbin_levinson(rho), "they are not positive definite, as ")


def from_autocovariances(values: Sequence[sp.Expr], p: int, q: int) -> SecondOrder:
    """Find Φ from the Yule–Walker equations past lag q, and then the autocovariances of Φ(L) y."""
    field, gamma = _read(values)
    rows = range(q + 1, q + p + 1)
    phi = linear.solve([[gamma[abs(k - i)] for i in range(1, p + 1)] for k in rows], [gamma[k] for k in rows])
    if phi is None:
        raise ARMATheoryError(
            f"These autocovariances fix no ARMA({p},{q}): its Yule–Walker equations past lag {q} are singular. "
            "Try other orders."
        )
    ar = Poly(field, [field.one, *(-c for c in phi)])
    _check_recursion(ar, gamma, q)
    pairs = [(i - j, left * right) for i, left in ar.terms for j, right in ar.terms]
    moving = ar.like(sum(weight * gamma[abs(lag + gap)] for gap, weight in pairs) for lag in range(q + 1))
    return SecondOrder(ar.expressions(), MovingPart(moving.expressions(), sp.S.One), sp.S.Zero)


def _check_recursion(ar: Poly, gamma: list[Element], q: int) -> None:
    if Stability(ar).holds is False:
        raise ARMATheoryError(
            "No stationary model of this order has these autocovariances: the Yule–Walker equations give a Φ(z) with "
            "a root on or inside the unit circle. Check the values, or try other orders."
        )
    for lag in range(q + 1, len(gamma)):
        if miss := sum(c * gamma[abs(lag - i)] for i, c in ar.terms):
            implied = ar.field.expression(gamma[lag] - miss)
            raise ARMATheoryError(
                f"No model of this order has these autocovariances: the earlier ones make that at lag {lag} equal to "
                f"{readable(implied).text}. Leave it out, or raise p or q."
            )
