"""The fourth moment of a GARCH, from the ARMA model of its squares.

With v_t = ε_t² − h_t, the squares obey Φ(L) ε_t² = ω + Θ(L) v_t. Their variance is both κ E h² − μ² and Ψ Var v, where
Var v = (κ − 1) E h² and Ψ = Σ ψ_j². So E h² = μ²/(κ − (κ − 1) Ψ), which must be positive.
See Hamilton, Time Series Analysis, section 21.2.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

import sympy as sp

from arma_theory.exact.field import Element, normal_form, tidy
from arma_theory.exact.inequalities import all_positive
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import symbols_in, t
from arma_theory.exact.poly import polys
from arma_theory.exact.power_sums import pair_roots
from arma_theory.theory.autocovariance import filtered, moments
from arma_theory.theory.forecasts import PointForecasts, read_past, run_forward


class FourthMoment:
    """The fourth moment of a GARCH with Φ(1) > 0. ``kappa`` is the kurtosis of the innovations."""

    def __init__(self, ar: Sequence[sp.Expr], ma: Sequence[sp.Expr], kappa: sp.Expr) -> None:
        self._ar, self._ma, constant = polys(ar, ma, [kappa])
        self._field, self._kappa = self._ar.field, constant[0]

    @cached_property
    def _margin(self) -> Element:
        source = moments(self._ar, filtered(self._ma.unit, self._ma))
        return self._kappa - (self._kappa - 1) * source.term(0) / source.divisor

    def variance_of_surprises(self, variance: sp.Expr) -> sp.Expr:
        """Var v = (κ − 1) E h², from the variance μ of ε."""
        return (1 - 1 / self._field.expression(self._kappa)) * self.kurtosis() * variance**2

    def kurtosis(self) -> sp.Expr:
        """Compute the kurtosis E ε⁴/μ²."""
        with self._field.request():
            return self._field.expression(self._kappa / self._margin)

    def growth(self) -> sp.Expr:
        """What must be below 1: (κ − 1) Σ ψ_j² over j ≥ 1, or at order 1 the books' (α + β)² + (κ − 1) α²."""
        factor = 1 - self._ar[1] * self._ar[1] if self._ar.degree == 1 else 1
        return self._field.expanded(1 - self._margin * factor)

    @cached_property
    def requirements(self) -> list[sp.Expr]:
        """Polynomials in the parameters that are all positive exactly where the moment is finite.

        The denominator of Ψ divides Π (1 − λ_i λ_j), which is positive. At order 1 the margin implies Φ(1) > 0.
        """
        field, ar = self._field, self._ar
        with field.request():
            margin = self._margin * pair_roots(ar)(field.one) if field.symbols else self._margin
            return [field.expanded(value) for value in ([ar(field.one), margin] if ar.degree > 1 else [margin])]


def persistence(alpha: Sequence[sp.Expr], beta: Sequence[sp.Expr]) -> sp.Expr:
    """Compute Σ α_i + Σ β_j."""
    return normal_form(sp.Add(*alpha, *beta))


def unconditional_variance(omega: sp.Expr, persistence: sp.Expr) -> sp.Expr:
    """Compute ω/(1 − Σ α_i − Σ β_j)."""
    return tidy(omega / (1 - persistence))


def sides_of_squares(alpha: Sequence[sp.Expr], beta: Sequence[sp.Expr]) -> tuple[list[sp.Expr], list[sp.Expr]]:
    """Give Φ = 1 − α(L) − β(L) and Θ = 1 − β(L), the polynomials of the squares."""
    pairs = itertools.zip_longest(alpha, beta, fillvalue=0)
    return [sp.S.One, *(normal_form(-a - b) for a, b in pairs)], [sp.S.One, *(-b for b in beta)]


class Known(NamedTuple):
    """The last shocks and variances, or else the next variance."""

    shocks: list[sp.Expr] | None
    variances: list[sp.Expr] | None
    next_variance: sp.Expr | None


def forecasts_of_squares(sides: Sequence[Sequence[sp.Expr]], omega: sp.Expr, known: Known) -> PointForecasts:
    """Forecast ε_{t+j}². A square that has no α of its own cancels between Φ and Θ, so a zero stands in for it."""
    ar, ma = sides
    observed, variances = [shock**2 for shock in known.shocks or ()], known.variances or []
    squares = [*[sp.S.Zero] * len(ar), *observed]
    if known.next_variance is None:
        surprises = [square - h for square, h in zip(squares[::-1], variances[::-1], strict=False)][::-1]
    else:
        ma, surprises = [sp.S.One, sp.S.One], [known.next_variance - omega]
    past, parameters = read_past((ar, ma), omega, t, (squares, surprises)), symbols_in([*ar, *ma, omega])
    given = [*observed, *variances, known.next_variance or sp.S.Zero]
    data = [value for value in given if value.as_base_exp()[0].is_Symbol and not value.has(*parameters)]
    return PointForecasts(past, partial(run_forward, past), data, None if observed else sp.Symbol("epsilon_t") ** 2)


def where_positive(values: Sequence[sp.Expr], non_negative: Sequence[sp.Expr]) -> sp.Basic:
    """The condition for some values to be positive. It is false where the ``non_negative`` symbols rule it out."""
    known = {symbol: sp.Dummy(nonnegative=True) for symbol in non_negative if symbol.is_Symbol}
    if any(value.free_symbols and value.xreplace(known).is_nonpositive for value in values):
        return sp.false
    rows = polys(*([value] for value in values))
    with metered():
        return all_positive(rows[0].field, [row[0] for row in rows])
