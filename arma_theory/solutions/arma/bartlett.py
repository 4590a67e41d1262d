"""The large-sample distribution of a sample autocorrelation, by Bartlett's formula."""

from __future__ import annotations

import sympy as sp

from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import as_shown
from arma_theory.sampling import bartlett
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.sample_mean import size_letter
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import rhos
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import chain, worked
from arma_theory.solutions.intervals import interval
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.intervals import USUAL_COVERAGE


def _question(work: Work, options: Options) -> Line:
    count = say(size_letter(work) if options.sample_size is None else str(options.sample_size))
    return work.ask(
        say(f"Find the approximate distribution of $r_{{{options.lags or 1}}}$ from ", count, " observations"), " of "
    )


def _route(work: Work, options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "autocorrelations to estimate")
    model, k, n = work.model, options.lags or 1, size_letter(work)
    size = n if options.sample_size is None else sp.Integer(options.sample_size)
    true, rho = bartlett(work.given, k, k), rhos(work, range(k + 1 if model.p else max(k, model.q) + 1))
    name = work.label(as_math(f"w_{{{k}}}"), true)
    rule = (
        rf"By Bartlett's formula, $r_{{{k}}}$ is close to normal, with mean $\rho_{{{k}}}$ and variance "
        rf"$w_{{{k}}}/{n.name}$, where $w_k = \sum_{{j \geq 1}} (\rho_{{j+k}} + \rho_{{j-k}} - 2\rho_k \rho_j)^2$."
    )
    if not model.p:
        at = [rho.get(abs(j), sp.S.Zero) for j in range(-k, 2 * k + model.q + 1)]
        terms = (total(at[j + 2 * k], at[j], times(-2, rho[k], at[j + k])) for j in range(1, k + model.q + 1))
        claims, value = worked(name, total(*(raised(x, 2) for x in terms if x != 0)))
        work.step(f"{rule} The autocorrelations cut off, so the sum is finite:", claims)
    elif (model.p, model.q) == (1, 0):
        phi = model.phi[0]
        rest = total(1, times(-1, raised(phi, 2 * k)))
        general = total(
            over(times(total(1, raised(phi, 2)), rest), total(1, times(-1, raised(phi, 2)))),
            times(-2 * k, raised(phi, 2 * k)),
        )
        claims, value = worked(name, rest if k == 1 else general)
        work.step(rf"{rule} With $\rho_j = \phi^j$ the sum is geometric, and gives", claims)
    else:
        value = true
        work.step(f"{rule} The terms are sums of geometric series, which add up to", chain(name, value))
    names = work.moment("rho", work.given.acf)(k), work.label(as_math(rf"\mathrm{{Var}}(r_{{{k}}})"), true / size)
    results = chain(names[0], rho[k]) + chain(names[1], value / size)
    work.step("So", chain(names[1], over(value, size), value / size))
    spread = interval(names, rho[k], value / size, USUAL_COVERAGE) if (value / size).is_number else []
    if spread:
        work.step("In about 95% of samples, it lies in", spread)
    opening = f"$r_{{{k}}}$ is close to normal, with "
    rest_of_it = (
        say(" A value outside ", as_shown(spread[-1][0].rhs), " would be surprising at the 5% level.")
        if spread
        else Line()
    )
    confirm = same_as(work.checker, [work.given.acf[k], true / size])
    return Findings(work.checker, results, [rho[k], value / size], confirm, lambda x: say(opening, x, ".", rest_of_it))


TOPIC = arma_topic(
    "bartlett",
    _question,
    _route,
    exercises.in_turn(exercises.plain(1, 0), exercises.plain(0, 1)),
    options=("lags", "sample_size"),
)
