"""Whether a correlogram cuts off or decays, and how. The ACF follows Φ's dominant inverse root, and the PACF Θ's.

That root settles the shape only in the long run. Whether the first lags have it too is read off their values.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import sympy as sp

from arma_theory.exact.blocks import Block, seasonal_parts
from arma_theory.exact.factoring import irreducible_factors
from arma_theory.exact.poly import Poly
from arma_theory.exact.stable_region import location_of
from arma_theory.exact.zeros import Family, Zero
from arma_theory.theory.autocovariance import Autocovariances, symmetric
from arma_theory.theory.orders import SHORTEST_SEASON, orders
from arma_theory.theory.partial_autocorrelation import PartialAutocorrelations
from arma_theory.theory.process import Process, Side

Decay: TypeAlias = Literal["direct", "oscillating", "damped sine"]

_TIE = sp.Float("1e-25")
_VISIBLE = 1e-14
"""The size from which the ratio of two floats can be trusted."""
_VISIBLE_ROOT = 1e-3
_SETTLED = 1e-3
_STEPS, _SEASONAL_STEPS, _FEWEST_STEPS = 80, 12, 4
_MOST_LAGS, _MOST_WORK = 20_000, 200_000
"""How far the values are followed: in lags, and for the PACF in lags times order."""


@dataclass(frozen=True)
class Mode:
    """An inverse root μ of a factor in z^season, with its conjugate: the tail goes as μ^(k/season)."""

    zero: Zero
    season: int

    @property
    def decay(self) -> Decay | None:
        """How μ^n dies out; None where that depends on symbols."""
        zero, base = self.zero, self.zero.block.base
        if zero.block.period > 1:
            return "damped sine"
        if zero.is_numeric:
            return "damped sine" if not zero.is_real else "direct" if zero.ball.real > 0 else "oscillating"
        if base.degree > 1:
            return "damped sine" if zero.family.polar else None
        sign = base.field.sign(base[1])
        return None if sign is None else "direct" if sign < 0 else "oscillating"

    @cached_property
    def rate(self) -> sp.Float:
        """The logarithmic decay for each lag."""
        return sp.S.Zero if self.is_on_the_circle else -sp.log(self.zero.decimal_parts[2]) / self.season

    @property
    def is_on_the_circle(self) -> bool:
        """Whether |μ| = 1."""
        return location_of(self.zero) == "on"


class Shape:
    """The ACF of a stationary process, or its PACF if ``partial``. Processes with one ACF have the same shapes."""

    def __init__(self, process: Process, partial: bool) -> None:
        self._process, self._source, self.partial = process, process.correlations, partial
        p, q = self._source.ar.degree, self._source.q
        self._order, self.start = (q, p) if partial else (p, q)
        """The decay can have its shape only from lag ``start`` on."""

    @property
    def cut_off(self) -> int | None:
        """The last lag at which it is not zero; None if there is none."""
        return None if self._order else self.start

    @property
    def side(self) -> Side:
        """The side whose roots make it decay."""
        return Side.MA if self.partial else Side.AR

    @property
    def first_sign(self) -> int | None:
        """The sign at lag 1, which is the same for the ACF and the PACF; None where symbols decide."""
        return self._process.first_sign()

    @cached_property
    def _moving_average(self) -> Poly:
        """The polynomial Θ(z) if invertible; else Θ(z)Θ(1/z), whose inverse roots inside the circle are the twin's."""
        ma, moving = self._process.correlated[1], self._source.moving
        is_plain = self._process.invertibility.holds and self._process.spectral[0] is self._process.ar
        return ma if is_plain or not moving.is_numeric else symmetric(moving).normalised()

    @cached_property
    def _all_modes(self) -> list[Mode]:
        polynomial = self._moving_average if self.partial else self._source.ar
        found = [mode for part, season in seasonal_parts(polynomial) for mode in _modes(part, season)]
        return [mode for mode in found if mode.zero.location != "outside" or not polynomial.is_numeric]

    @cached_property
    def modes(self) -> list[Mode]:
        """The modes that outlast the others: more than one if they tie, and none if symbols decide."""
        found = self._all_modes
        if len(found) <= 1 or not all(mode.zero.is_numeric for mode in found):
            return found if len(found) == 1 else []
        if any(mode.zero.location == "outside" for mode in found):  # beside symbols, so that it was not reflected
            return []
        slowest = min(mode.rate for mode in found)
        tied = [mode for mode in found if mode.rate - slowest <= slowest * _TIE]
        if slowest == 0 or len({mode.season for mode in tied}) > 1:
            return tied
        most = max(mode.zero.block.multiplicity for mode in tied)
        return [mode for mode in tied if mode.zero.block.multiplicity == most]

    @cached_property
    def season(self) -> int:
        """The spacing of the lags whose values show the decay: 1, or the length of a season."""
        return math.gcd(*(mode.season for mode in self.modes)) or 1

    @cached_property
    def decay(self) -> Decay | None:
        """How those values die out. Where modes tie, it says whether their sum keeps its sign, alternates or waves."""
        if len(self.modes) <= 1:
            return self.modes[0].decay if self.modes else None
        last = max((i for i, value in enumerate(self._values) if abs(value) > _VISIBLE), default=0)
        changes = {_sign(a) * _sign(b) for a, b in itertools.pairwise(self._values[last // 2 : last + 1])}
        return "direct" if changes == {1} else "oscillating" if changes == {-1} else "damped sine"

    @cached_property
    def _values(self) -> list[float]:
        """The values at the first lag of the decay and a season apart from there; none if they are out of reach."""
        source, season = self._source, self.season
        first = season if season > 1 else max(1, self.start)
        reach = _MOST_WORK * source.stride**2 // source.head_length if self.partial else _MOST_LAGS
        wanted = _STEPS if season < SHORTEST_SEASON else _SEASONAL_STEPS + self.start // season
        steps = min(wanted, (min(reach, _MOST_LAGS) - first) // season + 1)
        if source.field.symbols or steps < _FEWEST_STEPS:
            return []
        shortest = self._process.correlated
        terms = PartialAutocorrelations(source, shortest) if self.partial else Autocovariances(source, normalised=True)
        return terms.floats(first + (steps - 1) * season + 1)[first::season]

    @property
    def skips_its_season(self) -> bool:
        """Whether the seasonal mode happens to have no weight at the multiples of its season."""
        rest = self._values[self.start // self.season :] if self.season > 1 and len(self.modes) == 1 else []
        would_show = len(rest) > 1 and abs(complex(self.modes[0].zero.ball)) > _VISIBLE_ROOT
        return would_show and not any(rest)

    @cached_property
    def holds_throughout(self) -> bool:
        """Whether the shape is there from the first lag of the decay, and not only in the long run."""
        if len(self.modes) != 1:
            return False
        (mode,), degree = self.modes, self._order // self.season
        is_alone = len(self._all_modes) == 1 and degree <= (2 if mode.decay == "damped sine" else 1)
        if is_alone and (self.season == 1 or self._repeats_each_season(degree)):
            return True
        if mode.decay not in ("direct", "oscillating") or not self._values:
            return False
        root, multiplicity = complex(mode.zero.ball).real, 1 if self.partial else mode.zero.block.multiplicity
        return _decays_steadily(self._values, root) and _keeps_its_sign(self._values, root, multiplicity)

    def _repeats_each_season(self, degree: int) -> bool:
        """Whether the values at the multiples of the season are those of a short model with the same one mode."""
        if self._source.stride == self.season:
            return self.start <= self.season * degree
        return not self.partial and self.start < self.season

    @cached_property
    def spikes(self) -> list[int]:
        """The seasonal lags at which a function that cuts off is not zero."""
        head, polynomial = (self._source.ar,) * 2 if self.partial else (self._source.moving, self._moving_average)
        period = orders(polynomial.unit, polynomial).period
        return [lag for lag in range(period, head.degree + 1, period) if head[lag]] if period and head[period] else []

    @property
    def has_satellites(self) -> bool:
        """Whether neighbouring values are correlated, so that the lags beside a seasonal one show too."""
        return bool(self._source.ar[1] or self._source.moving[1])


def _modes(part: Poly, season: int) -> list[Mode]:
    found = []
    for base, power in irreducible_factors(part):
        family = Family(Block(base, 1, power))
        zeros = [Zero(family, i, 0) for i in range(base.degree if base.is_numeric else 1)]
        for mode in (Mode(zero, season) for zero in zeros if not (zero.is_numeric and zero.ball.imag < 0)):
            is_cycle = season == 2 and mode.decay == "oscillating"  # 1 + cz² is a wave of period 4
            found.append(Mode(Zero(Family(Block(base, 2, power)), mode.zero.index, 0), 1) if is_cycle else mode)
    return found


def _sign(value: float) -> int:
    return 0 if abs(value) <= _VISIBLE else 1 if value > 0 else -1


def _decays_steadily(values: Sequence[float], root: float) -> bool:
    """Whether each value is smaller than the one before, with the root's sign, and their ratio heads for the root."""
    visible = list(itertools.takewhile(_sign, values))
    if len(visible) < _FEWEST_STEPS or any(map(_sign, values[len(visible) :])):
        return False
    ratios = [after / before for before, after in itertools.pairwise(visible)]
    gaps = [abs(ratio / root - 1) for ratio in ratios[len(ratios) // 2 :]]
    is_settling = all(after < before or after < _SETTLED for before, after in itertools.pairwise(gaps))
    return is_settling and all(ratio * root > 0 and abs(ratio) < 1 for ratio in ratios)


def _keeps_its_sign(values: Sequence[float], root: float, multiplicity: int) -> bool:
    """Whether a decay cannot cross zero further out than its values show.

    That of a repeated root is root^k times a polynomial, which has no later zero if all its differences have its sign.
    """
    visible = list(itertools.takewhile(_sign, values))
    differences = [value / root**k for k, value in enumerate(visible[len(visible) // 2 :][:multiplicity])]
    signs = set()
    while differences:
        signs.add(differences[0] > 0)
        differences = [after - before for before, after in itertools.pairwise(differences)]
    return len(signs) == 1
