"""The forecasts of an ARDL model as a summary and as a fan chart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.notation.document import Facts, Page, Paragraph, Part, Table
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import equals, say
from arma_theory.notation.rounding import column, evaluated, readable
from arma_theory.notation.style import styled
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look
from arma_theory.reports.forecasts import FAN_SIZE, fan_of, forecast_places, interval_column
from arma_theory.reports.headings import as_read

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL

Path = Sequence[sp.Expr]


def summary(model: ARDL, means: Path, variances: Path, level: sp.Expr) -> Page:
    """Give the forecasts from horizon 1 on: a table if they are numbers, and else formulas."""
    with styled(model._style.beside(means[:1])):
        return _summary(model, means, variances, level)


def _summary(model: ARDL, means: Path, variances: Path, level: sp.Expr) -> Page:
    steps, letters = range(1, len(means)), model._letters
    parts: list[Part] = [Paragraph([say(model._math())], say("Forecasts")), *as_read(model._notes)]
    rows = [("Basis", [say("the regressors are taken as known, so the errors come from the shocks alone")])]
    if any(means[h].free_symbols for h in steps):
        name = Name("Forecast", "", "h", "horizon", dated=(letters.series, letters.index))
        rows.append(("Forecast", [say(equals(name.at(h), readable(means[h]))) for h in steps]))
        rows.append(("Variance", [say(f"at $h = {h}$: ", evaluated(variances[h])) for h in steps]))
        return Page(*parts, Facts.of(rows))
    means, variances = means[1:], variances[1:]
    is_numeric = all(variance.is_number for variance in variances)
    table = Table.of_numbers(
        [say("$h$"), *(say(str(h)) for h in steps)],
        [say("forecast"), *map(say, column(means, forecast_places(variances) or 0))],
        [say("variance"), *map(say, column(variances) if is_numeric else map(readable, variances))],
        interval_column(means, variances, level),
    )
    return Page(*parts, Facts.of(rows), table)


def fan_chart(
    model: ARDL, history: Path, means: Path, variances: Path, levels: Path, ax: Axes | None, look: Look
) -> Axes:
    """Draw the history, the forecasts, and an interval for each level, the widest first."""
    centres, spreads = (list(map(float, path[1:])) for path in (means, variances))
    fan = fan_of(history, centres, spreads, levels, say("horizon $h$"), model._letters)
    return layout.single(fan, say(model._math()).label, ax, look, FAN_SIZE)
