"""Forecasts of a GARCH's variance: those of the ARMA model of its squares."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import sympy as sp

from arma_theory.algebra.inputs import observations, scalar
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import Traits
from arma_theory.algebra.weights import exact_until, mixes_seasons, mode_count, recurrence
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import sign_of
from arma_theory.exact.numbers import symbols_in, t
from arma_theory.notation.alphabet import dated_name
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Line
from arma_theory.theory.forecasts import PointForecasts, read_past, run_forward

_NAME = Name("Variance forecast", "", "j", "horizon", dated=("h", "t"))


class Known(NamedTuple):
    """The last shocks and variances, or else the next variance."""

    shocks: list[sp.Expr] | None
    variances: list[sp.Expr] | None
    next_variance: sp.Expr | None


def _symbols(letter: str, count: int) -> list[sp.Expr]:
    return [sp.Symbol(dated_name(letter, "t", i)) for i in range(1 - count, 1)]


def read(q: int, p: int, shocks: object, variances: object, next_variance: object) -> Known:
    """A user's values, for a model with q α's and p β's."""
    if next_variance is not None:
        if max(p, q) > 1 or shocks is not None or variances is not None:
            raise ARMATheoryError("next_variance stands alone, and only at order 1. Give shocks and variances instead.")
        return Known(None, None, _positive([scalar(next_variance)])[0])
    given = _symbols("epsilon", q) if shocks is None else observations(shocks, "shocks", q, "one for each alpha")
    levels = _symbols("h", p) if variances is None else observations(variances, "variances", p, "one for each beta")
    return Known(given[-max(1, q) :], _positive(levels)[len(levels) - p :], None)


def _positive(variances: list[sp.Expr]) -> list[sp.Expr]:
    for value in variances:
        if sign_of(value) == -1:
            raise ARMATheoryError(f"A variance cannot be {value}. Give the shocks first, and then the variances.")
    return variances


def sequence(
    sides: Sequence[Sequence[sp.Expr]], omega: sp.Expr, known: Known, heading: Callable[[], Line]
) -> LagSequence:
    """E_t ε_{t+j}². A square that has no α of its own cancels between Φ and Θ, so a zero stands in for it."""
    ar, ma = sides
    given = [*(shock**2 for shock in known.shocks or ()), *(known.variances or ()), known.next_variance or sp.S.Zero]
    squares = [*[sp.S.Zero] * len(ar), *(shock**2 for shock in known.shocks or ())]
    if known.next_variance is None:
        surprises = [square - h for square, h in zip(squares[::-1], (known.variances or [])[::-1], strict=False)][::-1]
    else:
        ma, surprises = [sp.S.One, sp.S.One], [known.next_variance - omega]
    past = read_past((ar, ma), omega, t, (squares, surprises))
    parameters = symbols_in([*ar, *ma, omega])
    data = [value for value in given if value.as_base_exp()[0].is_Symbol and not value.has(*parameters)]
    traits = Traits(
        _NAME,
        first=1,
        linear_symbols=len(data) + len(omega.free_symbols),
        exact_until=lambda: exact_until(past.ar.field),
        modes=lambda: mode_count(past.ar),
        has_table=lambda: mixes_seasons(past.ar),
        recurrence=lambda: recurrence(past.ar, _NAME, past.ar.degree + 1, const=omega),
        heading=heading,
    )
    present = None if known.shocks else sp.Symbol("epsilon_t") ** 2
    return LagSequence(PointForecasts(past, partial(run_forward, past), data, present), traits)
