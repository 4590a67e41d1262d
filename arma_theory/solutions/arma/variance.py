"""The variance γ_0, by the shortest route that the model allows."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.notation.arithmetic import named
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import gammas
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Value
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options


class NoVariance(NoMoments):
    """From fixed starting values, the variance is σ² times a growing sum of squared ψ weights."""

    def from_a_start(self) -> Line:
        work = self.work
        if work.given.ar == 1 - L and not work.given.q:
            start, time = sp.Symbol(f"{work.letters.series}_0"), sp.Symbol(work.letters.index)
            path = as_math(named("Var", "call")(work.y()), " = ", legible(work.model.sigma2 * time))
            return say("Given ", start, ", it has ", path, ", which grows without bound.")
        return say("From any starting values, its variance grows with time, without bound.")


def _route(work: Work, _options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoVariance(work, "variance")
    variance = work.function("Var", lambda _: work.given.variance, "call")(work.y())
    return Value(work.checker, variance, gammas(work, [0])[0], also=work.moment("gamma", work.given.acovf)(0))


TOPIC = arma_topic(
    "variance",
    lambda work, _: work.ask("Find the variance of ", with_variance=True),
    _route,
    exercises.in_turn(
        exercises.plain(1, 0), exercises.plain(0, 2), exercises.plain(2, 0), exercises.plain(1, 1), variance=True
    ),
)
