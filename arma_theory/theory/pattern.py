"""Whether a correlogram cuts off or decays, and how. The ACF follows Φ's dominant inverse root, and the PACF Θ's."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import sympy as sp

from arma_theory.exact.blocks import Block, seasonal_parts
from arma_theory.exact.factoring import irreducible_factors
from arma_theory.exact.poly import Poly
from arma_theory.exact.zeros import Family, Zero
from arma_theory.theory.orders import SHORTEST_SEASON

Decay: TypeAlias = Literal["direct", "oscillating", "damped sine"]

_TIE = sp.Float("1e-25")
_WAVINESS: dict[Decay | None, int] = {None: 0, "direct": 1, "oscillating": 2, "damped sine": 3}


@dataclass(frozen=True)
class Mode:
    """An inverse root μ of a factor in z^season: the tail goes as μ^(k/season)."""

    zero: Zero
    season: int
    has_rival: bool = False
    """Whether a faster mode of another shape may show at the first lags."""

    @property
    def decay(self) -> Decay | None:
        """How μ^n dies out; None where that depends on symbols."""
        zero, base = self.zero, self.zero.block.base
        if zero.is_numeric:
            return "damped sine" if not zero.is_real else "direct" if zero.ball.real > 0 else "oscillating"
        if base.degree > 1:
            return "damped sine" if zero.family.polar else None
        sign = base.field.sign(base[1])
        return None if sign is None else "direct" if sign < 0 else "oscillating"

    @property
    def rate(self) -> sp.Float:
        """The logarithmic decay for each lag. A root inside the circle acts as its mirror image does."""
        return sp.S.Zero if self.zero.location == "on" else abs(sp.log(self.zero.decimal_parts[2])) / self.season


def dominant_mode(polynomial: Poly) -> Mode | None:
    """The mode that outlasts the others; None where symbols decide which that is.

    Of two that decay equally fast, a repeated root outlasts a simple one, and a wave shows more than a plain decay.
    """
    found = [mode for part, season in seasonal_parts(polynomial) for mode in _modes(part, season)]
    if not polynomial.is_numeric:
        return found[0] if all(mode.zero.family is found[0].zero.family for mode in found) else None
    slowest = min(mode.rate for mode in found)
    tied = (mode for mode in found if mode.rate <= slowest * (1 + _TIE))
    best = max(tied, key=lambda mode: (mode.zero.block.multiplicity, _WAVINESS[mode.decay]))
    is_rival = (m.decay != best.decay or m.season != best.season for m in found)
    return replace(best, has_rival=best.season < SHORTEST_SEASON and any(is_rival))


def _modes(part: Poly, season: int) -> list[Mode]:
    found = []
    for base, power in irreducible_factors(part):
        is_cycle = season == 2 and base.degree == 1 and base.field.sign(base[1]) == 1  # 1 + cz² is a wave of period 4
        family = Family(Block(base.inflated(2) if is_cycle else base, 1, power))
        found += [Mode(Zero(family, i, 0), 1 if is_cycle else season) for i in range(family.base.degree)]
    return found
