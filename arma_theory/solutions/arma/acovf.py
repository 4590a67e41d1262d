"""The autocovariances γ_k."""

from __future__ import annotations

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.representation import first_values
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import all_gammas, gammas
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, up_to


def _route(work: Work, options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "autocovariances in terms of the lag alone")
    if options.lags:
        values, gamma = gammas(work, range(options.lags + 1)), work.moment("gamma", work.given.acovf)
        return first_values(work, gamma, values, work.given.acovf[: options.lags + 1])
    return all_gammas(work)


TOPIC = arma_topic(
    "acovf",
    lambda work, options: work.ask("Find the autocovariances", up_to(options), " of ", with_variance=True),
    _route,
    exercises.in_turn(
        exercises.plain(1, 1), exercises.plain(0, 2), exercises.plain(1, 0), exercises.common_factor, variance=True
    ),
    options=("lags",),
)
