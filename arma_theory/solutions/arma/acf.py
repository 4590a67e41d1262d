"""The autocorrelations ρ_k."""

from __future__ import annotations

from dataclasses import replace

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.representation import first_values
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import rhos
from arma_theory.solutions.arma.steps.yule_walker import autocorrelations, solved
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, up_to


def _route(work: Work, options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "autocorrelations in terms of the lag alone")
    if options.lags:
        values, rho = rhos(work, range(options.lags + 1)), work.moment("rho", work.given.acf)
        return first_values(work, rho, values, work.given.acf[: options.lags + 1], 1)
    return replace(solved(work, autocorrelations(work)), shape=work.given.pattern.acf._shape)


TOPIC = arma_topic(
    "acf",
    lambda work, options: work.ask("Find the autocorrelations", up_to(options), " of "),
    _route,
    exercises.in_turn(
        exercises.complex_roots,
        exercises.plain(1, 1),
        exercises.plain(2, 0),
        exercises.plain(0, 2),
        exercises.double_root,
    ),
    options=("lags",),
)
