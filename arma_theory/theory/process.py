"""The process that a pair of lag polynomials defines, with each expensive part made once and only on request."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import sympy as sp

from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.stability import Stability
from arma_theory.theory.autocovariance import Autocovariances, Moments, moments
from arma_theory.theory.common_factors import cancel, without_all_pass

_CLEARLY_NOT_ZERO = 1e-15


class Process:
    """``ar`` and ``ma`` are Φ and Θ without their ``common`` factor."""

    def __init__(self, ar: Sequence[sp.Expr], ma: Sequence[sp.Expr]) -> None:
        self.common, self.ar, self.ma = cancel(*polys(ar, ma))
        self.stationarity, self.invertibility = Stability(self.ar), Stability(self.ma)

    @cached_property
    def moments(self) -> Moments:
        """The autocovariances, for a stationary process."""
        return moments(self.ar, self.ma)

    @cached_property
    def correlated(self) -> tuple[Poly, Poly]:
        """The shortest Φ and Θ with the same autocorrelations."""
        return without_all_pass(self.ar, self.ma)

    @cached_property
    def correlations(self) -> Moments:
        """A multiple of the autocovariances, from the shortest model that has them."""
        return self.moments if self.correlated[0] is self.ar else moments(*self.correlated)

    def first_sign(self) -> int | None:
        """The sign of ρ_1, for a process in numbers."""
        source = self.correlations
        if source.field.symbols:
            return None
        (rough,) = Autocovariances(source, normalised=True).decimals([1])
        if abs(rough) > _CLEARLY_NOT_ZERO:
            return int(sp.sign(rough))
        return source.field.sign(source.term(1) / source.term(0))
