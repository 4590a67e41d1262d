"""The partial autocorrelations φ_kk: the last coefficient of the Yule–Walker system of order k.

See Brockwell and Davis, Time Series: Theory and Methods, section 3.4.
"""

from __future__ import annotations

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.balls import Ball, to_floats
from arma_theory.exact.field import Element, tidy
from arma_theory.exact.formula import INDEX, Formula, power, times_power
from arma_theory.exact.meter import paced
from arma_theory.exact.poly import Poly
from arma_theory.exact.schur import schur_balls, schur_parameters
from arma_theory.exact.terms import Terms
from arma_theory.theory.autocovariance import Moments, moments

_WORK = "The work for the PACF, in lags times order,"


class PartialAutocorrelations(Terms):
    """The values φ_kk, which are the Schur parameters of the autocovariances.

    A model in L^s has those of the same model in L at the multiples of s, and 0 between them.
    """

    def __init__(self, source: Moments, shortest: tuple[Poly, Poly]) -> None:
        super().__init__(source.field)
        self._whole, self._shortest, self._stride = source, shortest, source.stride
        sides = (side.section(self._stride) for side in (source.ar, source.moving))
        self._source = source if self._stride == 1 else moments(*sides)
        self._ar = self._source.ar
        self._known: list[tuple[Element, Element]] = []

    def _size(self, lags: int) -> int:
        """How many autocovariances the recursion starts from."""
        return min(self._source.head_length, lags + 1)

    def expression(self, index: int) -> sp.Expr:
        index, between = divmod(index, self._stride)
        if between or index == 0:
            return sp.S.Zero if between else sp.S.One
        if self._source.q == 0 and index >= self._ar.degree:
            return self.field.expression(-self._ar[index])
        if index > len(self._known):
            self._extend(index if self.field.generators else max(index, 2 * len(self._known)), index)
        top, bottom = self._known[index - 1]
        return self.field.expression(top / bottom)

    def _extend(self, lags: int, needed: int) -> None:
        limits.require(needed * self._size(needed), limits.EXACT_TERMS, _WORK, limits.USE_FLOATS)
        head = [self._source.term(lag) for lag in range(self._size(lags))]
        self._known = list(paced(schur_parameters(head, self._ar, lags), lags - len(head)))

    def floats(self, count: int) -> list[float]:
        return to_floats(lambda: self.balls(count, for_floats=True))

    def balls(self, count: int, for_floats: bool = False) -> list[Ball]:
        last = (count - 1) // self._stride
        lags = last if self._source.q else min(last, self._ar.degree)
        limits.require(lags * self._size(lags), limits.PACF_WORK, _WORK, "Ask for fewer lags.")
        found = schur_balls(self._source.balls(self._size(lags)), self._ar, lags, for_floats)
        spread = [self.field.ball(self.field.zero)] * count
        spread[: lags * self._stride + 1 : self._stride] = [self.field.ball(self.field.one), *found]
        return spread

    def formula(self, digits: int | None) -> Formula:
        p, q = self._whole.ar.degree, self._whole.q
        if q > 1:
            raise ARMATheoryError(
                f"The PACF has a closed form only for MA order 0 or 1, and this process has q = {q}. "
                "Take exact values with .pacf[:10], or floats with .pacf.numeric(40)."
            )
        start = max(p, 1) if q else p + 1
        limits.require(start, limits.FORMULA_CASES, "The number of cases in the closed form", limits.USE_FLOATS)
        values = [self.expression(lag) for lag in reversed(range(start))][::-1]
        cases = tuple((value, sp.Eq(INDEX, lag, evaluate=False)) for lag, value in enumerate(values) if value or q)
        if q == 0:
            return Formula(sp.S.Zero, cases, start)
        ar, ma = self._shortest
        theta = ma.field.expression(ma[1])
        excluded = (tidy(1 - theta**2),) if theta.free_symbols else ()
        return Formula(_first_order_tail(ar, -ma[1]), cases, start, excluded=lambda: excluded)


def _first_order_tail(ar: Poly, mu: Element) -> sp.Expr:
    """Find φ_kk for k ≥ p, where Θ(z) = 1 − μz.

    With v = Φ(μ) and u = μ^p Φ(1/μ), it is −μ^(k−p) u v (1 − μ²)/(v² − μ^(2(k−p+1)) u²). Its limit at μ = ±1 is
    −μ^k/(k + 1 − 2μΦ′(μ)/Φ(μ)).
    """
    write, steps = ar.field.expression, INDEX - ar.degree
    u, v = ar.reversed()(mu), ar(mu)
    if mu * mu == 1:
        offset, scale = write(1 - 2 * mu * ar.derivative()(mu) / v).as_numer_denom()
        return -scale * write(mu) ** INDEX / (scale * INDEX + offset)
    decay, fading = power(write(mu), steps), power(write(mu * mu), steps + 1)
    if not ar.field.symbols:
        return write(-u * (1 - mu * mu) / v) * decay / (1 - write(u * u / (v * v)) * fading)
    parts = [sp.S.NegativeOne, write(u), write(v), write(1 - mu * mu)]
    return times_power(sp.Mul(*parts[:3]), decay) * parts[3] / (write(v * v) - times_power(write(u * u), fading))
