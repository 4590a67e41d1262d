"""Forecasts of the log variance of an EGARCH, and its next variance."""

from __future__ import annotations

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import MEAN_SIZE
from arma_theory.notation.arithmetic import Exponential, Logarithm, Over, Size, raised, times, total
from arma_theory.notation.prose import Line, as_math, equals, listing, say
from arma_theory.notation.rounding import in_figures, readable
from arma_theory.reports import egarch as reports
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.exponential.work import egarch_topic, log_of
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import AnyVolatility


def _route(work: AnyVolatility, options: Options) -> Conclusion:
    model, steps = work.model, options.steps or 1
    if options.history is not None:
        raise ARMATheoryError(
            "An EGARCH forecasts from its shocks: the values less their conditional mean. Give shocks."
        )
    shocks, variances = model._past(options.shocks, options.variances)
    true = model._log_forecasts(options.shocks, options.variances, steps)
    known = {work.e(-lag): x for lag, x in enumerate(shocks)} | {work.h(-lag): x for lag, x in enumerate(variances)}
    stated = [equals(name, readable(x)) for name, x in known.items() if name != x]
    work.givens = say(", given ", listing(stated)) if stated else Line()
    z = [Over(e, raised(h, sp.S.Half)) for e, h in zip(shocks, variances, strict=False)]
    names = [
        work.label(as_math(work.dated(work.z, -lag)), e / sp.sqrt(h))
        for lag, (e, h) in enumerate(zip(shocks, variances, strict=False))
    ]
    work.step(
        "Standardise the last shock:" if len(z) == 1 else "Standardise the last shocks:",
        *(chain(name, x, in_figures(x.doit())) for name, x in zip(names, z, strict=True)),
    )
    plain = reports.uncentred_constant(model)
    logs, claims = [Logarithm(h) for h in reversed(variances)], []
    for j in range(steps):
        is_plain = plain is not None and not j
        news = []
        for a, g, x in zip(model.alpha[j:], model.gamma[j:], (in_figures(x.doit()) for x in z), strict=False):
            news += [times(a, Size(x) if is_plain else total(Size(x), times(-1, in_figures(MEAN_SIZE)))), times(g, x)]
        written = total(plain if is_plain else in_figures(model.omega), *news, *map(times, model.beta, reversed(logs)))
        name = work.label(
            log_of(work, j + 1) if not j else as_math(r"\mathrm{E}_t(", log_of(work, j + 1), ")"), true[j]
        )
        logs.append(in_figures(written.doit()))
        claims.append(chain(name, written, logs[-1]))
    centre = r", with $\mathrm{E}\lvert z\rvert = \sqrt{2/\pi}$" if plain is None else ""
    work.step(f"Put the past into the equation{centre}:", claims[0])
    first = logs[len(variances)]
    variance = chain(
        work.label(as_math(work.h(1)), sp.exp(true[0])), Exponential(first), in_figures(sp.exp(first.doit()))
    )
    work.step("The next variance is its exponential:", variance)
    if steps > 1:
        work.step(
            "Further ahead, the news has the mean 0. These are forecasts of the log variance, whose exponentials lie "
            "below those of the variance:",
            *claims[1:],
        )
    answer = [sp.exp(x.doit()) for x in logs[len(variances) :]]
    results = [variance[-1], *(x[-1] for x in claims[1:])]
    return Findings(work.checker, results, answer, same_as(work.checker, list(map(sp.exp, true))))


TOPIC = egarch_topic("forecast", "Forecast the variance", _route, ("history", "shocks", "variances", "steps"))
