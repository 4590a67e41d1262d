"""Whether the roots of a polynomial lie outside the unit circle."""

from __future__ import annotations

from functools import cached_property

import sympy as sp

from arma_theory.errors import TooLargeError
from arma_theory.exact.blocks import Block, blocks, seasonal_parts
from arma_theory.exact.factoring import gcd
from arma_theory.exact.isolation import Isolation
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import is_small
from arma_theory.exact.poly import Poly
from arma_theory.exact.schur import is_stable
from arma_theory.exact.stable_region import location_of, sampled_verdicts, stable_region, symbolic_location
from arma_theory.exact.zeros import RootGroup, root_groups

_LONGEST_SHOWN = 4
_MOST_PARTS = 170


class Stability:
    """Questions about the roots of a polynomial with constant term 1. A factor in z^s is tested in z^s."""

    def __init__(self, polynomial: Poly) -> None:
        self.polynomial = polynomial

    @cached_property
    def blocks(self) -> list[Block]:
        """The factors of the polynomial."""
        return blocks(self.polynomial)

    @cached_property
    def root_groups(self) -> list[RootGroup]:
        """The roots, nearest the origin first."""
        return root_groups(self.blocks)

    @cached_property
    def short_condition(self) -> sp.Basic | None:
        """The condition, if it is short enough to read."""
        if any(block.base.degree > _LONGEST_SHOWN and len(block.base.symbols) > 1 for block in self.blocks):
            return None
        try:
            return self.condition if is_small(self.condition, _MOST_PARTS) else None
        except TooLargeError:
            return None

    @cached_property
    def condition(self) -> sp.Basic:
        """The condition, necessary and sufficient, for every root to lie outside the circle."""
        if self.polynomial.is_numeric:
            return sp.true if self.holds else sp.false
        with metered():
            return stable_region([block.base for block in self.blocks])

    @cached_property
    def holds(self) -> bool | None:
        """Whether every root lies outside; None where that depends on symbols."""
        parts = [part for part, _ in seasonal_parts(self.polynomial)]
        if self.polynomial.is_numeric:
            return all(map(is_stable, parts))
        seen = [sampled_verdicts(part) for part in parts]
        if len(parts) == 1 and seen[0] == {True, False}:
            return None  # settled without the condition, which is long for a high order
        return True if self.condition is sp.true else False if self.condition is sp.false else None

    @property
    def is_explosive(self) -> bool:
        """Whether a root is known to lie inside the circle."""
        return self.holds is False and any(location_of(group.zero) == "inside" for group in self.root_groups)

    @cached_property
    def avoids_circle(self) -> bool | None:
        """Whether no root lies on the circle; None where that depends on symbols."""
        if self.holds:
            return True
        answers = {_avoids_circle(block.base) for block in self.blocks}
        return False if False in answers else None if None in answers else True


def _avoids_circle(factor: Poly) -> bool | None:
    if not factor.is_numeric:
        place = symbolic_location(factor)
        return place and place != "on"
    return gcd(factor, factor.reversed()).degree == 0 or all(p.location != "on" for p in Isolation(factor).positions)
