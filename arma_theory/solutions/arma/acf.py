"""The autocorrelations ρ_k."""

from __future__ import annotations

from dataclasses import replace

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import Work, arma_topic
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.yule_walker import autocorrelations, solved
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options


def _route(work: Work, _: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "autocorrelations in terms of the lag alone")
    return replace(solved(work, autocorrelations(work)), shape=work.given.pattern.acf._shape)


TOPIC = arma_topic(
    "acf",
    lambda work, _: work.ask("Find the autocorrelations of "),
    _route,
    exercises.in_turn(
        exercises.complex_roots,
        exercises.plain(1, 1),
        exercises.plain(2, 0),
        exercises.plain(0, 2),
        exercises.double_root,
    ),
)
