"""The Box–Jenkins cycle as a report that a student could follow."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from arma_theory.data import display, drawing, search
from arma_theory.data.differencing import STRONG_SEASON, Differencing, differenced
from arma_theory.data.series import name_of
from arma_theory.errors import ARMATheoryError
from arma_theory.inference import HypothesisTest
from arma_theory.notation.alphabet import SUPERSCRIPTS
from arma_theory.notation.document import Paragraph, Part, Table
from arma_theory.notation.pictures import Picture
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, listing, say, verbatim
from arma_theory.notation.rounding import decimal
from arma_theory.notation.solution_layout import Title
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look
from arma_theory.reports import samples
from arma_theory.theory.inference.identification import Reading
from arma_theory.theory.intervals import usual_factor

if TYPE_CHECKING:
    from arma_theory.data.cycle import BoxJenkins

_LISTED_MODELS, _COMPARED_LAGS = 8, 4
_CLOSE = 2


def _operator(d: int, big_d: int, period: int) -> Math:
    """Write (1 − L)^d (1 − L^s)^D y_t."""
    seasonal = Math(f"(1 − L{str(period).translate(SUPERSCRIPTS)})", f"(1 - L^{{{period}}})")
    factors = [as_math("(1 - L)")] * d + [seasonal] * big_d
    return as_math(*factors, " y_t" if factors else "y_t")


def _draw_series(cycle: BoxJenkins) -> Axes:
    series, shape = cycle.best.series, cycle.best._estimation.shape
    name = name_of(series)
    panels = [drawing.over_time([drawing.trace(series)], f"T{name[1:]}" if name.startswith("the ") else name)]
    if shape.lost:
        changes = drawing.trace(differenced(series, shape))
        panels.append(drawing.over_time([changes], "After differencing", across=[(0, None)]))
    return layout.stacked(panels, drawing.NOTHING, None, Look())


def _series(cycle: BoxJenkins) -> Iterator[Part]:
    series = cycle.best.series
    moments = say(
        " Its mean is ",
        display.number(series.mean()),
        ", and its standard deviation is ",
        display.number(series.std()),
        ".",
    )
    season = f" A season has {cycle._period} values." if cycle._period > 1 else ""
    if not season and cycle._differencing and series.index.dtype.kind == "M":
        season = " No season is modelled: if there is one, give its period."
    gaps = (
        " The gaps are joined by straight lines for the tests and the correlogram, but not for the fits."
        if series.hasnans
        else ""
    )
    yield Paragraph(
        [say("Here $y_t$ is ", verbatim(name_of(series)), ", with ", display.span(series), ".", moments, season, gaps)]
    )
    yield Picture("series", "The series over time", partial(_draw_series, cycle))


def _unit_root(test: HypothesisTest, subject: Math, is_last: bool, may_go_on: bool) -> Line:
    lags = test._finding.given["lags"]
    result = say(
        "For ",
        subject,
        f", the ADF test with a constant and {lags} lag{'' if lags == 1 else 's'} gives ",
        equals(r"\tau", decimal(test.statistic, 3)),
        ", against the 5% critical value ",
        display.number(test.critical_value(), 3),
        ". ",
    )
    if test.rejects():
        return say(
            result,
            "A unit root is rejected, so no ",
            "further " if is_last and may_go_on else "",
            "difference is taken.",
        )
    return say(
        result,
        "A unit root is not rejected, ",
        "but more than two differences are seldom wise." if is_last else "so take a difference.",
        " It is a close call, as the test rejects at 10%: also try a model without this difference, by giving "
        "the order."
        if test.rejects(0.1) and not is_last
        else "",
    )


def _differencing(choice: Differencing) -> Iterator[Part]:
    lines = [
        say("An ARMA model needs a stationary series, so the first task is to remove any season or trend that wanders.")
    ]
    if choice.strength is not None:
        verdict = "so take a seasonal difference" if choice.big_d else "so no seasonal difference is taken"
        lines.append(
            say(
                f"The season makes up {choice.strength:.0%} of the variance around the trend. That is "
                f"{'more' if choice.big_d else 'no more'} than the usual threshold of {STRONG_SEASON:.0%}, {verdict}."
            )
        )
    for d, test in enumerate(choice.tests):
        lines.append(_unit_root(test, _operator(d, choice.big_d, choice.period), d == choice.d, bool(d + choice.big_d)))
    if choice.drift is not None:
        verdict = "so the models have a drift" if choice.has_constant else "so the models have no drift"
        lines.append(
            say(
                "The mean of the differences is ",
                display.number(abs(choice.drift), 3),
                f" standard errors from 0, {verdict}. The standard error is Newey and West's, which allows for "
                "autocorrelation.",
            )
        )
    yield Paragraph(lines[:1])
    yield from (Paragraph([line]) for line in lines[1:])


def _correlogram(cycle: BoxJenkins) -> Iterator[Part]:
    shape, period = cycle.best._estimation.shape, cycle._period
    reading = Reading(cycle.sample._finding, None, usual_factor())
    found = reading.correlogram
    subject = _operator(shape.d, shape.seasonal[1], shape.seasonal[3])
    yield Paragraph(
        [
            say(
                "These are the sample ACF and PACF of ",
                subject,
                ". For white noise, about 95% of them lie within ",
                samples.band(reading),
                ".",
            )
        ]
    )
    yield samples.correlogram_table(reading)
    yield Picture("correlogram", "The sample ACF and PACF", cycle.sample.plot)
    low = Reading(reading.sample, max(3, period - 2) if period > 1 else None, reading.factor).correlogram
    first, *others = (say(samples.name_of(x, with_article=True), ", as ", samples.reason(x, low)) for x in low.likely())
    words = [say(f"The first {len(low.acf)} lags suggest ", first, ".")]
    words += [say("Another is " if place else "A rival is ", other, ".") for place, other in enumerate(others)]
    if period > 1:
        seasonal = {
            name: [k for k in side.outside if not k % period]
            for name, side in (("ACF", found.of_acf), ("PACF", found.of_pacf))
        }
        clauses = [
            say(f"the {name} is outside the band at {samples.lags_in_words(lags)}")
            for name, lags in seasonal.items()
            if lags
        ]
        if len(clauses) == 2 and seasonal["ACF"] == seasonal["PACF"]:
            clauses = [say(f"both are outside the band at {samples.lags_in_words(seasonal['ACF'])}")]
        words.append(
            say("At whole seasons, ", listing(clauses), ", which calls for a seasonal term.")
            if clauses
            else say("At whole seasons, both lie inside the band.")
        )
    yield Paragraph([joined(" ", *words)])


def _candidates(cycle: BoxJenkins) -> Iterator[Part]:
    comparison, best = cycle.comparison, cycle.best
    names = sorted(comparison.fits, key=lambda name: comparison.fits[name].sbc)
    by_aic = comparison.best("aic")
    shown = list(dict.fromkeys([*names[:_LISTED_MODELS], by_aic]))
    yield Paragraph(
        [
            say(
                f"A correlogram seldom settles the orders, so {len(names)} models were fitted, by exact maximum "
                f"likelihood on the same {best.n} observations. These have the least SBC:"
            )
        ]
    )
    yield comparison._table(shown)
    close = [say(name) for name in names[1:4] if comparison.fits[name].sbc < best.sbc + _CLOSE]
    yield Paragraph(
        [
            joined(
                " ",
                f"The SBC chooses {best.name}"
                + (
                    ", and so does the AIC."
                    if by_aic == best.name
                    else f". The AIC, which charges less for a coefficient, would choose {by_aic}."
                ),
                say("Within 2 of the least SBC, and so about as good: ", listing(close), ".") if close else "",
            )
        ]
    )


def _checks(cycle: BoxJenkins) -> Iterator[Part]:
    try:
        checks = cycle.best.diagnostics()
    except ARMATheoryError as error:
        yield Paragraph([verbatim(str(error))])
        return
    yield Paragraph(
        [
            say(
                "If the model is right, its residuals are white noise, and a further term adds nothing. A small $p$ "
                "speaks against it."
            )
        ]
    )
    yield from checks._parts()
    yield Picture("residuals", "The residuals, their quantiles and their correlogram", checks.plot)


def _implied(cycle: BoxJenkins) -> Iterator[Part]:
    best, found, period = cycle.best, cycle.best._estimation, cycle._period
    if not search.is_stationary(found.shape, found.values):
        yield Paragraph([say("The fitted model is not stationary, so it has no correlogram.")])
        return
    sample, model = cycle.sample, best._stationary_part
    lags = sorted(
        {*range(1, _COMPARED_LAGS + 1), period, period + 1 if period > 1 else 1, 2 * period}
        & set(range(len(sample.acf)))
    )
    yield Paragraph(
        [say("The fitted model implies an ACF and a PACF of its own, which should follow those of the sample.")]
    )
    columns = (
        display.floats(f"{whose} {kind.upper()}", getattr(source, kind).numeric(lags[-1])[lags], 3)
        for kind in ("acf", "pacf")
        for whose, source in (("sample", sample), ("model", model))
    )
    yield Table.of_numbers(display.words("$k$", lags), *columns)
    yield Picture("implied", "The model's correlogram over the sample's", best.plot)


def _forecasts(cycle: BoxJenkins) -> Iterator[Part]:
    table = cycle.forecasts
    headings = {"forecast": "Forecast", "se": "Standard error", "lower": "2.5%", "upper": "97.5%"}
    columns = [display.floats(heading, table[name]) for name, heading in headings.items()]
    levels = ""
    if cycle._is_logged:
        columns += [
            display.floats(f"exp({headings[name]})", np.exp(table[name])) for name in ("forecast", "lower", "upper")
        ]
        levels = " The exponential of a forecast is the median of the series itself."
    yield Paragraph([say(f"The 95% intervals take the estimates as true, and the shocks as normal.{levels}")])
    is_dated = table.index.dtype.kind not in "iu"
    yield Table.of_numbers(
        display.words("Date", table.index) if is_dated else display.words("$h$", range(1, len(table) + 1)), *columns
    )
    yield Picture("forecasts", "A fan chart of the forecasts", partial(cycle.best.plot_forecast, len(table)))


def cycle_parts(cycle: BoxJenkins) -> list[Part]:
    """Lay the report out in numbered sections."""
    choice = cycle._differencing
    sections = {
        "The series": _series(cycle),
        "Differencing": choice and _differencing(choice),
        "The sample correlogram": _correlogram(cycle),
        "Candidates": choice and _candidates(cycle),
        "Estimates": iter(cycle.best._parts()),
        "Checks": _checks(cycle),
        "The model against the sample": _implied(cycle),
        "Forecasts": _forecasts(cycle),
    }
    parts: list[Part] = [Title(say("Box–Jenkins analysis of ", verbatim(name_of(cycle.best.series))), 1)]
    for number, (name, section) in enumerate(((name, x) for name, x in sections.items() if x), 1):
        parts += [Title(say(f"{number}. {name}")), *section]
    return parts
