"""Exponential smoothing, simple or by Holt's method."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp

from arma_theory.exact.numbers import as_fraction, bits
from arma_theory.theory.inference.regression import Column

_EXACT_BITS, _DIGITS = 2000, 50


class State(NamedTuple):
    """A level and a slope."""

    level: sp.Expr
    slope: sp.Expr


@dataclass(frozen=True)
class Smoother:
    """Values, the weight of each new one, and the level before the first if that was given.

    With ``beta``, the weight of each new slope, it is Holt's method, and starts from the slope ``trend``.
    """

    values: Column
    alpha: sp.Expr
    given_start: sp.Expr | None
    beta: sp.Expr | None = None
    trend: sp.Expr = sp.S.Zero
    warnings = ()

    def states(self) -> list[State]:
        """Give the states from date 0. Without a start, that at date 1 is the first value, with the first slope."""
        found = [State(self.values[0] - self.trend if self.given_start is None else self.given_start, self.trend)]
        for value in self.values:
            level, slope = found[-1]
            gain = self.alpha * (value - level - slope)
            found.append(State(_short(level + slope + gain), _short(slope + (self.beta or 0) * gain)))
        return found


def _short(value: sp.Expr) -> sp.Expr:
    """Cut a value that has grown long to 50 digits."""
    return value if bits(value) <= _EXACT_BITS else as_fraction(value, _DIGITS)
