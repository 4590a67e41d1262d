"""Roots of Φ and Θ that almost cancel, in words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.notation.prose import Line, say
from arma_theory.notation.roots import root_value
from arma_theory.notation.rounding import rounded

if TYPE_CHECKING:
    from arma_theory.models.near_factors import NearPair

NONE_NEAR = say("no AR inverse root is that close to an MA inverse root")
_MOST_SHOWN = 20


def near_lines(pairs: Sequence[NearPair]) -> list[Line]:
    """Give a line for each of the closest pairs. A complex pair stands for its conjugate too."""
    upper = [pair for pair in pairs if complex(pair.ar).imag >= 0 and complex(pair.ma).imag >= 0]
    lines = list(map(_line, upper[:_MOST_SHOWN]))
    return lines if len(upper) <= _MOST_SHOWN else [*lines, say(f"and so on: there are {len(pairs)} pairs in all")]


def _line(pair: NearPair) -> Line:
    ar, ma = (root_value(root._zero, paired=not root._zero.is_real, brief=True) for root in pair)
    gap = rounded(sp.Float(pair.distance), 2)
    return say("the AR inverse root ", ar, " and the MA inverse root ", ma, " are about ", gap, " apart")
