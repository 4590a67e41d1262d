"""The ARMA model of an EGARCH, which is that of its log variance and not of its squares."""

from __future__ import annotations

import sympy as sp

from arma_theory.notation.arithmetic import Over, raised, times, total
from arma_theory.notation.prose import equals, say
from arma_theory.notation.rounding import in_figures
from arma_theory.reports import headings
from arma_theory.solutions.conclusions import Found
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.exponential.work import egarch_topic, log_of
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import AnyVolatility


def _route(work: AnyVolatility, _: Options) -> Conclusion:
    model, found = work.model, work.model.log_variance
    spec = found._spec
    work.step("The squares of an EGARCH follow no ARMA model, but its log variance does.")
    sizes, signs = (total(*(raised(x, 2) for x in side if x != 0)) for side in (model.alpha, model.gamma))
    written = total(times(sizes, total(1, times(-1, Over(2, sp.pi)))), signs)
    true = found.sigma2 * sp.Add(*(c**2 for c in found.ma.coefficients))
    name = work.label("variance of the news", true)
    work.step(
        r"The terms in $z$ are independent over time. The size $\lvert z\rvert$ has the variance $1 - 2/\pi$, and is "
        r"uncorrelated with $z$, so",
        chain(name, written, in_figures(written.doit())),
    )
    if found.q:
        work.step(
            f"News from several dates makes an MA({found.q}), which is the invertible one with those autocovariances."
        )
    words = say(
        "The log variance ",
        equals(spec.dated(spec.letters.series), log_of(work)),
        f" is {headings.description(spec, with_article=True)}: ",
        headings.equation(spec),
        ".",
    )
    return Found(found, lambda _: words, lambda answer: answer == model.log_variance)


TOPIC = egarch_topic("squares", "Find the ARMA model of the volatility", _route)
