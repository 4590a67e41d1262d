"""Roots of Φ and Θ that almost cancel, so that a shorter model would fit almost as well."""

from __future__ import annotations

from typing import NamedTuple

from arma_theory.algebra.inputs import Number, scalar
from arma_theory.algebra.root import Root
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import require_numbers
from arma_theory.exact.zeros import inverse_zeros
from arma_theory.notation.document import Paragraph, Report
from arma_theory.reports.near_factors import NONE_NEAR, near_lines
from arma_theory.theory.common_factors import close_pairs
from arma_theory.theory.process import Process


class NearPair(NamedTuple):
    """An inverse root of Φ, and one of Θ that is close to it."""

    ar: Root
    ma: Root

    @property
    def distance(self) -> float:
        """How far apart they are."""
        return abs(complex(self.ar) - complex(self.ma))


class NearPairs(Report, tuple[NearPair, ...]):
    """A tuple of close pairs, closest first, that is shown in words."""

    def _parts(self) -> list[Paragraph]:
        return [Paragraph(near_lines(self) or [NONE_NEAR])]


def near_pairs(process: Process, tolerance: Number) -> NearPairs:
    """The pairs that are no further apart than the tolerance."""
    reach = scalar(tolerance)
    if not reach.is_number or reach < 0:
        raise ARMATheoryError(f"tol is a distance between inverse roots, such as 0.1, not {reach}.")
    if not process.ar.degree or not process.ma.degree:
        return NearPairs()
    require_numbers(process.ar.field.symbols, "The distance between roots")
    pairs = close_pairs(inverse_zeros(process.ar), inverse_zeros(process.ma), float(reach))
    return NearPairs(NearPair(Root(ar), Root(ma)) for ar, ma, _ in pairs)
