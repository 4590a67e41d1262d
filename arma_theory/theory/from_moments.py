"""The model that has given moments, or the reason why there is none.

For the Durbin–Levinson recursion, see Brockwell and Davis, Time Series: Theory and Methods, section 5.2.
"""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import linear
from arma_theory.exact.field import Element, Field, field_of
from arma_theory.exact.poly import Poly
from arma_theory.exact.stability import Stability
from arma_theory.notation.rounding import readable, with_decimal
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.process import MovingPart


def _read(values: Sequence[sp.Expr]) -> tuple[Field, list[Element]]:
    field = field_of(values)
    return field, [field.read(value) for value in values]


def _step_up(ar: Poly, partial: Element, lag: int, cause: str) -> Poly:
    """Raise the order by one: φ_{k,i} = φ_{k−1,i} − φ_kk φ_{k−1,k−i}."""
    if ar.field.sign(1 - partial * partial) in (0, -1):
        value = ar.field.expression(partial)
        shown = with_decimal(value).text if value.is_number else value
        raise ARMATheoryError(
            f"No stationary autoregression has these values: {cause}the partial autocorrelation at lag {lag} is "
            f"{shown}, but it must lie strictly between −1 and 1. Check the values, which start at lag 1."
        )
    return ar - ar.like(ar[lag - i] for i in range(lag + 1)).scaled(partial)


def ar_from_pacf(values: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    """Find Φ from φ_11, …, φ_pp."""
    field, partials = _read(values)
    ar = Poly(field, [field.one])
    for lag, partial in enumerate(partials, 1):
        ar = _step_up(ar, partial, lag, "")
    return ar.expressions()


def ar_from_acf(values: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    """Find Φ from ρ_1, …, ρ_p, by Durbin and Levinson's solution of the Yule–Walker equations."""
    field, rho = _read([sp.S.One, *values])
    ar = Poly(field, [field.one])
    for lag in range(1, len(rho)):
        partial = sum(c * rho[lag - i] for i, c in ar.terms) / sum(c * rho[i] for i, c in ar.terms)
        ar = _step_up(ar, partial, lag, "they are not positive definite, as ")
    return ar.expressions()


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
