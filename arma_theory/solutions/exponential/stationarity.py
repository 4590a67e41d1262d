"""Whether an EGARCH is stationary."""

from __future__ import annotations

import sympy as sp

from arma_theory.models.arma import ARMA
from arma_theory.notation.prose import Line, say
from arma_theory.notation.rounding import conditions
from arma_theory.solutions.conclusions import Found
from arma_theory.solutions.exponential.work import egarch_topic, establish_stationarity
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import AnyVolatility


def _route(work: AnyVolatility, _: Options) -> Conclusion:
    verdict = work.model.stationarity
    establish_stationarity(work, assumes=False)
    work.step("The variance is an exponential, so it is positive whatever the signs of the parameters.")

    def sentence(answer: bool | sp.Basic) -> Line:
        if not isinstance(answer, bool):
            return say("The process is stationary if and only if ", conditions(answer), ".")
        return say("The process is stationary, and has every moment." if answer else "The process is not stationary.")

    own = ARMA([1, *(-b for b in work.model.beta)]).stationarity
    true = verdict.condition if verdict.holds is None else verdict.holds
    return Found(own.condition if own.holds is None else own.holds, sentence, lambda answer: bool(answer == true))


TOPIC = egarch_topic("stationarity", "Decide whether the process is stationary", _route)
