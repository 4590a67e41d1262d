"""The process that a pair of lag polynomials defines, with each expensive part made once and only on request."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import sympy as sp

from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.series import Series
from arma_theory.exact.stability import Stability
from arma_theory.theory.autocovariance import Autocovariances, Moments, filtered, moments
from arma_theory.theory.common_factors import cancel, without_all_pass
from arma_theory.theory.integration import Integration
from arma_theory.theory.orders import Orders, orders

_CLEARLY_NOT_ZERO = 1e-15


class Side(Enum):
    """A side of the equation. The value is the name of its polynomial."""

    AR = "Phi"
    MA = "Theta"


class Shocks(Enum):
    """What may be assumed of the shocks, beyond that they are uncorrelated."""

    INDEPENDENT = 1
    OF_SQUARES = 2
    """Those of the squares of a GARCH are neither independent nor normal."""
    OF_HEAVY_SQUARES = 3
    """Without a fourth moment they have no variance either."""


class MovingPart(NamedTuple):
    """The autocovariances of Φ(L) y, as ``scale`` times ``values``."""

    values: tuple[sp.Expr, ...]
    scale: sp.Expr


class Process:
    """A process, whose ``ar`` and ``ma`` are Φ and Θ without their ``common`` factor.

    Where Θ was found from its autocovariances, they are ``known``, and the moments come from them: so these stay
    exact and short, even if Θ is in radicals or rounded.
    """

    def __init__(self, ar: Sequence[sp.Expr], ma: Sequence[sp.Expr], sigma2: sp.Expr, known: MovingPart | None) -> None:
        self.common, self.ar, self.ma = cancel(*polys(ar, ma))
        self.stationarity, self.invertibility = Stability(self.ar), Stability(self.ma)
        self._known = None if self.common.degree else known
        self.spectral_scale = self._known.scale if self._known else sigma2

    def stability(self, side: Side) -> Stability:
        """Find where the roots of one side lie."""
        return self.stationarity if side is Side.AR else self.invertibility

    @property
    def psi(self) -> Series:
        """The series Θ(z)/Φ(z) of the ψ weights."""
        return Series(self.ma, self.ar)

    @cached_property
    def orders(self) -> Orders:
        """The orders (p, d, q)(P, D, Q)[s]."""
        return orders(self.ar, self.ma)

    @cached_property
    def integration(self) -> Integration:
        """What of Φ lies on the unit circle."""
        return Integration(self.ar)

    @cached_property
    def spectral(self) -> tuple[Poly, Poly]:
        """The polynomial Φ, and the autocovariances of Φ(L) y in units of `spectral_scale`."""
        if self._known is None:
            return self.ar, filtered(self.ma.unit, self.ma)
        ar, moving = polys(self.ar.expressions(), self._known.values)
        return ar, moving

    @cached_property
    def moments(self) -> Moments:
        """The autocovariances in the same units, for a stationary process."""
        return moments(*self.spectral)

    @cached_property
    def correlated(self) -> tuple[Poly, Poly]:
        """The shortest Φ and Θ with the same autocorrelations."""
        return without_all_pass(self.ar, self.ma)

    @property
    def has_all_pass_factor(self) -> bool:
        """Whether a root of Θ is the reciprocal of one of Φ, so that they cancel in the correlogram."""
        return self.correlated[0].degree < self.ar.degree

    @cached_property
    def correlations(self) -> Moments:
        """A multiple of the autocovariances, from the shortest model that has them."""
        ar, ma = self.correlated
        return self.moments if ar is self.ar else moments(ar, filtered(ma.unit, ma))

    def first_sign(self) -> int | None:
        """The sign of ρ_1, for a process in numbers."""
        source = self.correlations
        if source.field.symbols:
            return None
        (rough,) = Autocovariances(source, normalised=True).decimals([1])
        if abs(rough) > _CLEARLY_NOT_ZERO:
            return int(sp.sign(rough))
        return source.field.sign(source.term(1) / source.term(0))
