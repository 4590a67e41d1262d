"""The limiting distribution of the largest Wald statistic for a break, of Andrews (Econometrica 61, 1993).

In the time ln(τ/(1 − τ)), the statistic at the share τ of the sample is the squared length of a stationary
Ornstein–Uhlenbeck process. The chance that this stays inside a sphere solves a diffusion equation in the radius, which
is solved here on a grid. Andrews simulated it at finitely many dates, so his values are up to 4% lower.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from arma_theory.exact.distributions import chi_square_tail
from arma_theory.theory.inference.null_distributions import NullDistribution

_CELLS = 150
_FAR = 1e-10
"""Past this, rounding spoils the grid's answer, and the first terms of its expansion take over."""


@dataclass(frozen=True)
class SupWald(NullDistribution):
    """The distribution for ``count`` coefficients, when the share ``trim`` of the dates is left out at each end."""

    count: int
    trim: float
    least_p_value = 1e-6

    def tail(self, x: float) -> float:
        import numpy as np

        outside = chi_square_tail(x, self.count)
        if outside < _FAR or outside > 1 - 1e-9:
            return outside if outside > 0.5 else min(1.0, outside * (1 + (x - self.count) * self._span / 2))
        step = math.sqrt(x) / _CELLS
        centres, walls = step * (np.arange(_CELLS) + 0.5), step * np.arange(1, _CELLS + 1)
        own, between = ((self.count - 1) * np.log(r) - r * r / 2 for r in (centres, walls))
        onward, back = (np.exp(flow - mass) / (2 * step**2) for flow, mass in ((between, own), (between[:-1], own[1:])))
        leaving = onward + np.pad(back, (1, 0))
        leaving[-1] += onward[-1]
        link = np.diag(-np.sqrt(onward[:-1] * back), 1)
        rates, modes = np.linalg.eigh(np.diag(leaving) + link + link.T)
        masses = np.exp(own - own.max())
        shares = (np.sqrt(masses / masses.sum()) @ modes) ** 2
        return float(outside + (1 - outside) * shares @ -np.expm1(-np.maximum(rates, 0) * self._span))

    @property
    def _span(self) -> float:
        return 2 * math.log((1 - self.trim) / self.trim)
