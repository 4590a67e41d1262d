"""The columns of a table of results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import sympy as sp

from arma_theory.notation.prose import Line, Math, say
from arma_theory.notation.rounding import column


def numbers(heading: str | Math | Line, values: Sequence[sp.Expr], least_places: int = 0) -> list[Line]:
    """Make a column of a table."""
    return [say(heading), *map(say, column(values, least_places))]


def counted(heading: str, values: Iterable[object]) -> list[Line]:
    """Make a column of whole numbers or of fixed words."""
    return [say(heading), *(say(str(value)) for value in values)]
