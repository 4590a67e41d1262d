"""The distribution of the Dickey–Fuller t ratio, from MacKinnon's response surfaces.

The critical values are those of J. G. MacKinnon, Critical Values for Cointegration Tests, Queen's Economics Department
Working Paper 1227, 2010, table 2, for N = 1. The p-values are from his Approximate Asymptotic Distribution Functions
for Unit-Root and Cointegration Tests, Journal of Business and Economic Statistics 12, 1994, tables 3 and 4.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from arma_theory.exact.distributions import normal_tail, upper_quantile
from arma_theory.theory.inference.null_distributions import NullDistribution, Side

TABULATED = (0.01, 0.05, 0.1)


class _Surface(NamedTuple):
    critical: Sequence[Sequence[float]]
    """For each tabulated level, a polynomial in 1/n."""
    far: Sequence[float]
    """The normal score of the p-value, as a polynomial in the statistic, up to the join."""
    near: Sequence[float]
    """The same above the join."""
    lowest: float
    join: float
    highest: float
    """The polynomials turn back outside ``lowest`` and ``highest``."""


_SURFACES = {
    "n": _Surface(
        ((-2.56574, -2.2358, -3.627), (-1.94100, -0.2686, -3.365, 31.223), (-1.61682, 0.2656, -2.714, 25.364)),
        (0.6344, 1.2378, 0.032496),
        (0.4797, 0.93557, -0.06999, 0.033066),
        *(-19.04, -1.04, 20.0),
    ),
    "c": _Surface(
        ((-3.43035, -6.5393, -16.786, -79.433), (-2.86154, -2.8903, -4.234, -40.040), (-2.56677, -1.5384, -2.809)),
        (2.1659, 1.4412, 0.038269),
        (1.7339, 0.93202, -0.12745, -0.010368),
        *(-18.83, -1.61, 2.74),
    ),
    "ct": _Surface(
        (
            (-3.95877, -9.0531, -28.428, -134.155),
            (-3.41049, -4.3904, -9.036, -45.374),
            (-3.12705, -2.5856, -3.925, -22.380),
        ),
        (3.2512, 1.6047, 0.049588),
        (2.5261, 0.61654, -0.37956, -0.060285),
        *(-16.18, -2.89, 0.7),
    ),
}
TRENDS = tuple(_SURFACES)


def _at(coefficients: Sequence[float], x: float) -> float:
    return sum(c * x**power for power, c in enumerate(coefficients))


@dataclass(frozen=True)
class DickeyFuller(NullDistribution):
    """The distribution with no constant ("n"), a constant ("c"), or a trend too ("ct"). Its p-values are asymptotic."""

    trend: str
    n: int | None
    side: Side = "less"
    least_p_value = 1e-4

    def tail(self, x: float) -> float:
        return 1 - self.p_value(x)

    def p_value(self, statistic: float) -> float:
        surface = _SURFACES[self.trend]
        if not surface.lowest <= statistic <= surface.highest:
            return float(statistic > 0)
        return normal_tail(-_at(surface.far if statistic <= surface.join else surface.near, statistic))

    def critical_value(self, level: float) -> float:
        """At a level that is not tabulated, invert the p-value, and shift it as the tabulated values beside it are."""
        inverse_n = 1 / self.n if self.n else 0
        known = dict(zip(TABULATED, (_at(row, inverse_n) for row in _SURFACES[self.trend].critical), strict=True))
        if level in known:
            return known[level]
        low, high = TABULATED[:2] if level < TABULATED[1] else TABULATED[1:]
        share = min(1, math.log(level / low) / math.log(high / low))
        shift = sum(weight * (known[x] - self._asymptotic(x)) for x, weight in ((low, 1 - share), (high, share)))
        return self._asymptotic(level) + shift

    def _asymptotic(self, level: float) -> float:
        return -upper_quantile(lambda x: self.p_value(-x), level)
