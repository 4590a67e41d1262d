"""The autocovariances γ_k."""

from __future__ import annotations

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import Work, arma_topic
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.yule_walker import autocovariances, solved
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options


def _route(work: Work, _: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "autocovariances in terms of the lag alone")
    return solved(work, autocovariances(work))


TOPIC = arma_topic(
    "acovf",
    lambda work, _: work.ask("Find the autocovariances of ", with_variance=True),
    _route,
    exercises.in_turn(
        exercises.plain(1, 1), exercises.plain(0, 2), exercises.plain(1, 0), exercises.common_factor, variance=True
    ),
)
