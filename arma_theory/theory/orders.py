"""The orders (p, d, q)(P, D, Q)[s] of a process, recognised from its multiplied-out polynomials."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.exact.blocks import part_in, seasonal_parts
from arma_theory.exact.poly import Poly
from arma_theory.theory.mean import unit_roots

SHORTEST_SEASON = 4


@dataclass(frozen=True)
class Orders:
    """The orders (p, d, q), and (P, D, Q, s) or zeros."""

    plain: tuple[int, int, int]
    seasonal: tuple[int, int, int, int] = (0, 0, 0, 0)

    @property
    def period(self) -> int:
        """The length s of the season, or 0."""
        return self.seasonal[3]

    @property
    def parameters(self) -> int:
        """How many coefficients there are. A difference has none."""
        return self.plain[0] + self.plain[2] + self.seasonal[0] + self.seasonal[2]

    @property
    def is_integrated(self) -> bool:
        """Whether there is a difference to take."""
        return bool(self.plain[1] or self.seasonal[1])

    @property
    def name(self) -> str:
        """The model's name: 'white noise', 'AR(2)', 'ARMA(1,1)', 'ARIMA(0,1,0)' or 'ARIMA(0,1,1)(0,1,1)[12]'."""
        p, d, q = self.plain
        if self.period:
            return "ARIMA({},{},{})({},{},{})[{}]".format(*self.plain, *self.seasonal)
        if d:
            return f"ARIMA({p},{d},{q})"
        return f"ARMA({p},{q})" if p and q else f"AR({p})" if p else f"MA({q})" if q else "white noise"


def orders(ar: Poly, ma: Poly) -> Orders:
    """The description with the fewest coefficients. It is seasonal only where that takes fewer."""
    d = unit_roots(ar)
    found = {int(s) for side in (ar, ma) for _, period in seasonal_parts(side) for s in sp.divisors(period)}
    seasonal = (_with_season(ar, ma, s) for s in sorted(found, reverse=True) if s >= SHORTEST_SEASON)
    return min((Orders((ar.degree - d, d, ma.degree)), *seasonal), key=lambda choice: choice.parameters)


def _with_season(ar: Poly, ma: Poly, s: int) -> Orders:
    long_ar, long_ma = part_in(ar, s), part_in(ma, s)
    big_d = unit_roots(long_ar)
    d = unit_roots(ar) - big_d
    plain = (ar.degree - s * long_ar.degree - d, d, ma.degree - s * long_ma.degree)
    return Orders(plain, (long_ar.degree - big_d, big_d, long_ma.degree, s))
