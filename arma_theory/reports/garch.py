"""A GARCH as an equation and a summary, and why it has or lacks a finite variance and fourth moment."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.weights import recurrence
from arma_theory.exact.meter import if_affordable
from arma_theory.notation import equations
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Facts, Page, Paragraph, Part, Table
from arma_theory.notation.formulas import Name
from arma_theory.notation.printer import Printer
from arma_theory.notation.prose import Line, Math, as_math, both, equals, say
from arma_theory.notation.rounding import column, evaluated
from arma_theory.notation.style import styled
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look
from arma_theory.reports import headings, news_impact
from arma_theory.reports.figures import correlogram_panels
from arma_theory.reports.sequences import recurrent
from arma_theory.reports.verdicts import with_note
from arma_theory.theory.forecasts import PointForecasts

if TYPE_CHECKING:
    from arma_theory.models.garch import GARCH

Weights = Sequence[sp.Expr]
_ROOM, _FIRST_VALUES = 220, 2


def equation(model: GARCH) -> Math:
    """Write the equation of the variance, and the kurtosis of the innovations if they are not normal."""

    def written(write: Printer) -> str:
        variance = partial(equations.dated, write, model._letters.series, model._letters.index)
        terms = equations.terms_of(write, model.omega)
        for lag, (a, g) in enumerate(itertools.zip_longest(model.alpha, model._gamma, fillvalue=0), 1):
            terms += _weighted_square(write, model._letters, lag, sp.S(a), sp.S(g))
        return f"{variance(0)} = {write.signed_sum(terms + equations.lagged(write, model.beta, variance, 1))}"

    kurtosis = Math(", E z_t⁴ = ", r",\quad \mathrm{E}\ z_t^4 = ") + as_math(model.innovation_kurtosis)
    return both(written) if model.innovation_kurtosis == 3 else both(written) + kurtosis


def _weighted_square(
    write: Printer, letters: Letters, lag: int, alpha: sp.Expr, gamma: sp.Expr
) -> list[tuple[bool, str]]:
    """Write (α + γ I(ε < 0)) ε², without what is 0."""
    square = _square(write, letters, lag)
    indicator = f"I({equations.dated(write, letters.noise, letters.index, lag)} < 0)"
    if gamma == 0 or alpha == 0:
        return equations.lagged(write, [alpha + gamma], lambda _: square if gamma == 0 else f"{indicator} {square}", 1)
    weight = [*equations.terms_of(write, alpha), *equations.lagged(write, [gamma], lambda _: indicator, 1)]
    return [(False, f"{write.bracket(write.signed_sum(weight))} {square}")]


def _square(write: Printer, letters: Letters, lag: int = 0) -> str:
    return write.raised(equations.dated(write, letters.noise, letters.index, lag), sp.Integer(2))


def variance_forecasts(model: GARCH, terms: PointForecasts) -> LagSequence:
    """Make the sequence of the forecasts of the variance."""
    ar, letters = terms.past.ar, model._letters
    name = Name("Variance forecast", "", "j", "horizon", dated=(letters.series, letters.index))
    traits = replace(
        recurrent(name, ar, lambda: say(equation(model))),
        linear_symbols=len(terms.data) + len(model.omega.free_symbols),
        recurrence=lambda: recurrence(ar, name, ar.degree + 1, const=model.omega),
        style=lambda: model._style,
    )
    return LagSequence(terms, traits)


def summary(model: GARCH) -> Page:
    """Give the verdicts, the moments, the model and the ACF of the squares, and the variance forecasts."""
    second, fourth = model.stationarity._finding, model.fourth_moment._finding
    has_fourth, starts_from_next = fourth.holds is not False, len(model.alpha) <= len(model.beta) == 1
    next_variance = model._letters.dated(model._letters.series, 1)
    forecast = if_affordable(lambda: model.variance_forecast(next_variance=next_variance if starts_from_next else None))
    rows = [
        (second.title, with_note(second.lines(), second.holds, "needed for the variance below")),
        ("Variance", [] if second.holds is False else [say(evaluated(model.variance))]),
        *news_impact.rows(model),
        (fourth.title, with_note(fourth.lines(), fourth.holds, "needed for the kurtosis and the ACF below")),
        ("Kurtosis", [say(evaluated(model.kurtosis))] if has_fourth else []),
        *(_rows_of_squares(model) if not model._gamma or (has_fourth and not model.parameters) else []),
        ("Forecast", forecast._display.outline(_ROOM, max(len(model.alpha), len(model.beta))) if forecast else []),
    ]
    return Page(Paragraph([say(equation(model))], say(_name(model))), *headings.as_read(model._notes), Facts.of(rows))


def _rows_of_squares(model: GARCH) -> list[tuple[str, list[Line]]]:
    squares, has_fourth = model.squares, model.fourth_moment.holds is not False
    meaning = equals(
        squares._spec.dated(squares._spec.letters.series), both(lambda write: _square(write, model._letters))
    )
    verb = f" is {squares.name}: " if has_fourth else " obeys "
    return [
        ("Squares", [say(meaning, verb, headings.equation(squares._spec))]),
        ("Their ACF", squares.acf._display.outline(_ROOM, _FIRST_VALUES) if has_fourth else []),
    ]


def forecast_summary(model: GARCH, variances: LagSequence, steps: int) -> Page:
    """Give the rule of the variance forecasts, their limit, and a table of the first ones if they are numbers."""
    with styled(model._style):
        return _forecast_summary(model, variances, steps)


def _forecast_summary(model: GARCH, variances: LagSequence, steps: int) -> Page:
    is_numeric, horizons = not variances._terms.symbols, range(1, steps + 1)
    rules = variances._display.outline(_ROOM, _FIRST_VALUES if is_numeric else steps, always=True)
    limit = [say("they tend to the variance ", evaluated(model.variance))] if model.is_stationary else []
    parts: list[Part] = [Paragraph([say(equation(model))], say("Forecasts")), *headings.as_read(model._notes)]
    parts.append(Facts.of([("Variance", [*rules, *limit])]))
    if is_numeric:
        deviations = column([sp.sqrt(value) for value in variances._terms.decimals(horizons)])
        lags, spreads = [say("$j$"), *(say(str(j)) for j in horizons)], map(say, ["standard deviation", *deviations])
        parts.append(Table.of_numbers(lags, variances._display.column("variance", horizons), list(spreads)))
    return Page(*parts)


def _name(model: GARCH) -> str:
    """Books differ on which order comes first, so unequal ones are left to the equation."""
    p, q = len(model.beta), len(model.alpha)
    if model._gamma:
        return "GJR"
    return f"ARCH({q})" if not p else f"GARCH({p},{q})" if p == q else "GARCH"


def figure(model: GARCH, lags: int, ax: Axes | None, look: Look) -> Axes:
    """Draw the correlogram of the squares."""
    heading = say("The squares, where ", equation(model))
    return layout.several(correlogram_panels(model.squares, lags), heading.label, ax, look)
