"""Which autocorrelations of a sample differ significantly from 0."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.distributions import normal_tail
from arma_theory.notation.arithmetic import Figure, over, raised
from arma_theory.notation.prose import Line, joined, say
from arma_theory.notation.rounding import DIGITS, percent
from arma_theory.reports import samples
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.inference.steps import correlogram, drawing
from arma_theory.solutions.inference.steps.decision import at_level
from arma_theory.solutions.inference.steps.work import Calculation, computed, inference_topic, significance_of
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, up_to
from arma_theory.theory.inference.identification import Reading
from arma_theory.theory.inference.sample import SampleFigures


def reading_of(work: Calculation, options: Options) -> Reading:
    """Give the lags and the band that a question is about."""
    if isinstance(work.finding, Reading):
        if options != Options():
            raise ARMATheoryError("This identification has its own lags and band. Give them to identify().")
        return work.finding
    found: Reading = work.result.identify(
        options.lags, level=1 - significance_of(options), critical=options.critical
    )._finding
    return found


def half_width(work: Calculation, reading: Reading) -> sp.Expr:
    """Add the step to the half-width of the band for white noise."""
    n, factor = reading.sample.n, reading.factor
    name = work.name(r"\mathrm{band}", factor / sp.sqrt(n))
    claims, value = computed(
        name,
        over(Figure(factor), raised(work.name("n", n), sp.S.Half)),
        over(Figure(factor), raised(sp.Integer(n), sp.S.Half)),
        digits=DIGITS,
    )
    chance = percent(round(2 * normal_tail(float(factor)), 2) or round(2 * normal_tail(float(factor)), 6))
    work.step(
        say(
            "For white noise, each sample autocorrelation and partial autocorrelation is close to normal, with mean 0 "
            f"and variance $1/n$. So only about {chance} of them are greater in size than"
        ),
        claims,
    )
    return value


def beyond(values: Sequence[sp.Expr], half: sp.Expr) -> list[int]:
    """List the lags, from 1, whose values lie outside a band."""
    return [lag for lag, value in enumerate(values, 1) if value**2 > half**2]


def _kinds(sample: SampleFigures) -> list[str]:
    return ["pacf"] if sample.source == "pacf" else ["acf", "pacf"] if sample.given_partials else ["acf"]


def _question(work: Calculation, options: Options) -> Line:
    things = " and ".join(_NAMES[kind] for kind in _kinds(work.finding))
    return work.ask(at_level("Say", f"which of the {things}{up_to(options)} differ from 0", options))


def _route(work: Calculation, options: Options) -> Conclusion:
    reading, sample = reading_of(work, options), work.finding
    find = {"acf": correlogram.autocorrelations, "pacf": correlogram.partials}
    values = {kind: find[kind](work, sample, reading.last_lag(kind))[1:] for kind in _kinds(sample)}
    half = half_width(work, reading)
    true = {"band": work.result.band(critical=reading.factor)}
    true |= {kind: list(getattr(reading.correlogram, f"of_{kind}").outside) for kind in values}

    def sentence(found: dict[str, Any]) -> Line:
        clauses = (
            f"The {_NAMES[kind]} differ significantly from 0 at {samples.lags_in_words(found[kind])}"
            + (", and at no other lag." if len(found[kind]) < len(values[kind]) else ".")
            if found[kind]
            else f"None of the {_NAMES[kind]} differs significantly from 0."
            for kind in values
        )
        return joined(" ", say("The band is ", samples.band(reading), "."), *clauses)

    return Found(
        {"band": half} | {kind: beyond(x, half) for kind, x in values.items()}, sentence, same_as(work.checker, true)
    )


_NAMES = {"acf": "autocorrelations", "pacf": "partial autocorrelations"}

TOPIC = inference_topic(
    "band", correlogram.describe, _question, _route, drawing.of_correlations, ("lags", "level", "critical")
)
