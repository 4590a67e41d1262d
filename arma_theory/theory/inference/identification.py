"""Which orders a sample correlogram suggests.

See Box, Jenkins and Reinsel, Time Series Analysis, section 6.2.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp

from arma_theory.theory.inference.sample import SampleFigures

_CHANCE, _GAP = 1.5, 2
"""A value within so many half-widths, after so many lags inside the band, is put down to chance."""
_TENTATIVE = 3
_STEADY = 0.12
_SLOW, _SLOW_LAGS = 0.9, 3
_ROUNDING = 1 + 1e-12


class Spikes(NamedTuple):
    """The lags that lie outside a band: those that are ``counted``, and those that chance explains."""

    counted: tuple[int, ...]
    chance: tuple[int, ...]
    last_lag: int

    @property
    def outside(self) -> tuple[int, ...]:
        """All the lags outside the band."""
        return tuple(sorted(self.counted + self.chance))

    @property
    def order(self) -> int:
        """The last lag that counts."""
        return max(self.counted, default=0)

    @property
    def cuts_off(self) -> bool:
        """Whether some lag is left after the last that counts."""
        return self.order < self.last_lag


def spikes(values: Sequence[float], halves: Sequence[float]) -> Spikes:
    """Hold values from lag 1 against the half-width of the band at each lag."""
    counted, chance = [0], list[int]()
    for lag, (value, half) in enumerate(zip(values, halves, strict=False), 1):
        if abs(value) > half * _ROUNDING:
            is_stray = lag - counted[-1] > _GAP and abs(value) <= _CHANCE * half
            (chance if is_stray else counted).append(lag)
    return Spikes(tuple(counted[1:]), tuple(chance), len(values))


def bartlett_factors(acf: Sequence[float]) -> list[float]:
    """Give √(1 + 2 r_1² + … + 2 r_q²) for q = 0, 1, …: how much wider the band is past lag q of an MA(q)."""
    return [(1 + 2 * total) ** 0.5 for total in itertools.accumulate((r * r for r in acf), initial=0.0)]


class Candidate(NamedTuple):
    """Orders, and what suggests them: "none", "pacf", "acf", "bartlett" or "mixed"."""

    p: int
    q: int
    reason: str


@dataclass(frozen=True)
class Reading:
    """A sample, the last lag to read its correlogram to, and the factor z of the band ±z/√n."""

    sample: SampleFigures
    lags: int | None
    factor: sp.Expr

    def last_lag(self, kind: str) -> int:
        """Give the last lag of the "acf" or the "pacf"."""
        return min(self.lags or self.sample.usual_lags(kind), self.sample.last_lag(kind))

    @property
    def correlogram(self) -> Correlogram:
        """The values and the band, in floats."""
        acf, pacf = (self.sample.floats(kind, self.last_lag(kind))[1:] for kind in ("acf", "pacf"))
        return Correlogram(acf, pacf, float(self.factor) / self.sample.n**0.5)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the sample."""
        return self.sample.warnings


@dataclass(frozen=True)
class Correlogram:
    """A sample ACF and PACF from lag 1, and the half-width of the band for white noise."""

    acf: Sequence[float]
    pacf: Sequence[float]
    half: float

    @property
    def of_acf(self) -> Spikes:
        """The ACF against the band."""
        return spikes(self.acf, [self.half] * len(self.acf))

    @property
    def of_pacf(self) -> Spikes:
        """The PACF against the band."""
        return spikes(self.pacf, [self.half] * len(self.pacf))

    @property
    def by_bartlett(self) -> Spikes:
        """The ACF against Bartlett's band, which at lag k is that of an MA(k − 1)."""
        return spikes(self.acf, [self.half * factor for factor in bartlett_factors(self.acf)])

    @property
    def decays_slowly(self) -> bool:
        """Whether the ACF starts near 1 and stays high, as that of a series with a unit root or a trend does."""
        first = self.acf[:_SLOW_LAGS]
        return len(first) == _SLOW_LAGS and all(r >= _SLOW**lag for lag, r in enumerate(first, 1))

    @property
    def is_sparse(self) -> bool:
        """Whether the lags that count are few and far apart, as those of a seasonal or a subset model are."""
        return any(x.order > _TENTATIVE and 2 * len(x.counted) <= x.order for x in (self.of_acf, self.of_pacf))

    @property
    def ratio(self) -> float | None:
        """The factor by which the ACF falls from lag 1 on, if that is steady and far from r_1, as in an ARMA(1,1)."""
        values = list(itertools.takewhile(lambda r: abs(r) > self.half, self.acf))
        ratios = [b / a for a, b in itertools.pairwise(values)]
        mean = sum(ratios) / max(1, len(ratios))
        is_steady = len(ratios) > 1 and max(ratios) - min(ratios) < _STEADY and abs(mean) < 1
        return mean if is_steady and abs(mean - values[0]) > max(_STEADY, self.half) else None

    def likely(self) -> list[Candidate]:
        """List the first candidate, and those others that are as short or that the ACF's ratio speaks for."""
        first, *others = self.candidates()
        is_clear = first.reason == "pacf" and self.of_acf.order > first.p and self.of_pacf.cuts_off
        rivals = (x for x in others if x.p + x.q <= first.p + first.q and not (x.reason == "mixed" and is_clear))
        return list(dict.fromkeys([first, *(x for x in others if x.reason == "mixed" and self.ratio), *rivals]))

    def candidates(self) -> list[Candidate]:
        """List an AR from the PACF and an MA from the ACF, fewest parameters first, and then an ARMA(1,1).

        A low order that reaches to the last lag is listed only if nothing is seen to cut off.
        """
        sides = {"pacf": self.of_pacf, "acf": self.of_acf, "bartlett": self.by_bartlett}
        seen = {name: x for name, x in sides.items() if x.cuts_off}
        seen = seen or {name: x for name, x in sides.items() if x.order <= _TENTATIVE}
        found: dict[tuple[int, int], str] = {}
        for name, side in sorted(seen.items(), key=lambda pair: pair[1].order):
            if side.order or not (self.of_acf.order or self.of_pacf.order):
                orders = (side.order, 0) if name == "pacf" else (0, side.order)
                found.setdefault(orders, name if side.order else "none")
        if not found or min(self.of_acf.order, self.of_pacf.order) > 1:
            found[1, 1] = "mixed"
        return [Candidate(p, q, reason) for (p, q), reason in found.items()]
