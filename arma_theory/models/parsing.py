"""A model of whichever kind a text defines. Only that kind is imported, so that the command starts sooner."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.algebra.inputs import Number
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.field import tidy
from arma_theory.models import from_text
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import dated_symbol
from arma_theory.reading.linear_model import Equation
from arma_theory.reading.roles import Wishes
from arma_theory.reading.volatility import Volatility

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.egarch import EGARCH
    from arma_theory.models.garch import GARCH
    from arma_theory.models.started import Started


@exclusive
def parse(
    text: str,
    *,
    sigma2: Number | None = None,
    series: str | None = None,
    noise: str | None = None,
    period: int | None = None,
) -> ARMA | Started | ARDL | GARCH | EGARCH:
    """Read an equation as a book prints it, or what a program prints for a fitted model.

    It gives an `ARDL` if there are regressors, a `GARCH`, a `GJR` or an `EGARCH` for a variance equation, a `Started`
    if there is a starting value, and else an `ARMA`. Its ``notes`` tell of any guess.
    The arguments are as for `ARMA.parse`.

    >>> parse("y_t = 1 + 0.5 y_{t-1} + 2 x_t + e_t").long_run_multiplier
    4
    >>> parse("h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}").variance
    1
    >>> parse("ŷ_t = 30 + 0.7 y_{t-1}")
    y_t = 30 + 0.7 y_{t−1} + ε_t
      The equation has no current error term, so the white noise ε_t is added.
    """
    with from_text.reading():
        found = from_text.read(text, Wishes(series, noise, period))
        if isinstance(found, Volatility):
            if (sigma2, series, noise) != (None, None, None):
                raise ARMATheoryError(
                    "This is a GARCH, whose equation sets its variance. Leave out sigma2, series and noise."
                )
            return _of_volatility(found)
        if found.regressors:
            from arma_theory.models.ardl import ARDL

            return ARDL._of(found, sigma2)
        model = ARMA._of(from_text.specification(found, text, sigma2))
        return _started(model, found) if found.starts else model


def _of_volatility(found: Volatility) -> GARCH | EGARCH:
    from arma_theory.models.egarch import EGARCH
    from arma_theory.models.garch import GARCH
    from arma_theory.models.gjr import GJR

    return (EGARCH if found.kind == "EGARCH" else GJR if found.kind == "GJR" else GARCH)._of(found)


def _started(model: ARMA, found: Equation) -> Started:
    """Give a model the starts that were read. One that is drawn at random becomes a multiple of the shock then."""
    from arma_theory.models.started import Started, start_of

    known, starts = dict(found.values), found.starts
    values, shocks = ({date: x.xreplace(known) for date, x in side.items()} for side in (starts.values, starts.shocks))
    start = start_of(model, values, shocks)
    if starts.variance is None:
        return Started._of(model, start)
    if model.q or start.origin or start.is_random:
        raise ARMATheoryError("A random start is read only at time 0, in an equation without MA terms.")
    multiple = sp.sqrt(tidy(starts.variance.xreplace(known) / model.sigma2))
    shock = dated_symbol(model._spec.letters.noise, sp.S.Zero)
    note = (
        "The random start is taken as independent of the later shocks, and is written as a multiple of ",
        shock,
        ".",
    )
    model = ARMA._of(replace(model._spec, notes=(*model._notes, note)))
    return Started._of(model, replace(start, multiples=(*start.multiples[:-1], multiple)))
