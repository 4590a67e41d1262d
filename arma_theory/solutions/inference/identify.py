"""The orders that a sample correlogram suggests."""

from __future__ import annotations

import sympy as sp

from arma_theory.inference.result import restored
from arma_theory.inference.sample import Sample
from arma_theory.notation.arithmetic import Figure, Raised, over, raised, times, total
from arma_theory.notation.prose import Line, joined, listing, say
from arma_theory.notation.rounding import DIGITS
from arma_theory.reports import samples
from arma_theory.solutions.conclusions import Found
from arma_theory.solutions.inference import band
from arma_theory.solutions.inference.steps import correlogram, drawing
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, inference_topic
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.identification import Correlogram, Reading
from arma_theory.theory.inference.sample import SampleFigures

_WORKED_ROWS = 3


def _describe(finding: Reading | SampleFigures) -> Line:
    return correlogram.describe(finding.sample if isinstance(finding, Reading) else finding)


def _route(work: Calculation, options: Options) -> Conclusion:
    reading = band.reading_of(work, options)
    sample, true = reading.sample, reading.correlogram
    acf = correlogram.autocorrelations(work, sample, reading.last_lag("acf"))[1:]
    pacf = correlogram.partials(work, sample, len(true.pacf), _WORKED_ROWS)[1:]
    half = band.half_width(work, reading)
    found = Correlogram(list(map(float, acf)), list(map(float, pacf)), float(half))
    work.step(f"{samples.outside('acf', found.of_acf)} {samples.outside('pacf', found.of_pacf)}")
    for q in (x.q for x in found.likely() if x.reason == "bartlett"):
        squares = (times(2, Raised(given(r), 2)) for r in acf[:q])
        name = work.name(rf"\mathrm{{band}}_{{{q}}}", restored(Sample, sample).band(critical=reading.factor, q=q))
        claims, _ = computed(
            name, times(Figure(reading.factor), raised(over(total(1, *squares), sample.n), sp.S.Half)), digits=DIGITS
        )
        work.step(
            rf"Past lag {q} of an MA({q}), Bartlett's formula gives $r_k$ the greater variance $(1 + 2 "
            rf"\sum_{{j \leq {q}}} r_j^2)/n$:",
            claims,
        )
    work.step(
        "The PACF of an AR($p$) cuts off after lag $p$, while its ACF decays. The ACF of an MA($q$) cuts off after lag "
        "$q$, while its PACF decays. In a mixed model, both decay."
    )

    def sentence(orders: list[tuple[int, int]]) -> Line:
        likely = (x for x in found.likely() if x[:2] in orders)
        first, *others = (say(samples.name_of(x, with_article=True), ", as ", samples.reason(x, found)) for x in likely)
        rest = say("A rival is ", listing(others, "; another is ", "; another is "), ".") if others else Line()
        return joined(" ", say("The correlogram suggests ", first, "."), rest, *samples.remarks(found))

    engine = [(p, q) for p, q, _ in true.candidates()]
    return Found([(p, q) for p, q, _ in found.candidates()], sentence, lambda answer: answer == engine)


TOPIC = inference_topic(
    "identify",
    _describe,
    lambda work, _: work.ask("Suggest an ARMA model, with your reasons"),
    _route,
    drawing.of_correlations,
    ("lags", "level", "critical"),
)
