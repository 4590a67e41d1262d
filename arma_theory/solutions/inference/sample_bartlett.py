"""The order of a moving average, by testing each autocorrelation against Bartlett's band."""

from __future__ import annotations

from itertools import accumulate

import sympy as sp

from arma_theory.notation.prose import Line, say
from arma_theory.reports.samples import lags_in_words
from arma_theory.solutions.conclusions import Found
from arma_theory.solutions.inference import band
from arma_theory.solutions.inference.steps import correlogram, drawing
from arma_theory.solutions.inference.steps.decision import at_level
from arma_theory.solutions.inference.steps.work import Calculation, data, figure, inference_topic, worked_column
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.regression import short_root


def _route(work: Calculation, options: Options) -> Conclusion:
    reading, sample = band.reading_of(work, options), work.finding
    r = correlogram.autocorrelations(work, sample, reading.last_lag("acf"))[1:]
    errors = [short_root((1 + 2 * x) / sample.n) for x in accumulate((x**2 for x in r[:-1]), initial=sp.S.Zero)]
    halves, true = (
        [reading.factor * x for x in errors],
        [work.result.band(critical=reading.factor, q=q) for q in range(len(r))],
    )
    work.table(
        say(
            "If the process is an MA($k - 1$), Bartlett's formula gives $r_k$ the mean 0 and the variance "
            r"$(1 + 2r_1^2 + \dots + 2r_{k-1}^2)/n$. Reject that order if $\lvert r_k\rvert$ exceeds ",
            figure(reading.factor),
            " standard errors:",
        ),
        "$k$",
        range(1, len(r) + 1),
        data("$r_k$", r),
        worked_column("standard error", errors, [x / reading.factor for x in true], has_total=False),
        worked_column("band", halves, true, has_total=False),
    )

    def sentence(outside: list[int]) -> Line:
        if not outside:
            return say("No autocorrelation lies outside its band, so white noise is not rejected.")
        words, last = f"The autocorrelations lie outside their bands at {lags_in_words(outside)}", outside[-1]
        if last == len(r):
            return say(f"{words}. That is the last lag, so a moving average would need an order of at least {last}.")
        return say(
            f"{words}, and inside from lag {last + 1} on. So the lowest order that is not rejected is an MA({last})."
        )

    found = [lag for lag, (x, half) in enumerate(zip(r, halves, strict=True), 1) if x**2 > half**2]
    return Found(found, sentence, lambda answer: bool(answer == list(reading.correlogram.by_bartlett.outside)))


TOPIC = inference_topic(
    "sample_bartlett",
    correlogram.describe,
    lambda work, options: work.ask(at_level("Find", "the order of a moving average, by Bartlett's formula", options)),
    _route,
    lambda random, turn: drawing.of_correlations(random, 1 + 2 * turn),
    ("lags", "level", "critical"),
)
