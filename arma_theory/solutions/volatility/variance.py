"""The unconditional variance of a GARCH."""

from __future__ import annotations

import sympy as sp

from arma_theory.notation.prose import say
from arma_theory.notation.rounding import with_decimal
from arma_theory.solutions.conclusions import Value
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import NoMoment, Volatility, find_variance, volatility_topic


def _route(work: Volatility, _: Options) -> Conclusion:
    if not work.establish_variance():
        return NoMoment(work.model, 2)
    if work.model.variance.is_number:
        work.caveat = say(
            "The volatility, its square root, is ", with_decimal(sp.sqrt(work.model.variance), longest=6), "."
        )
    return Value(work.checker, work.moment("Var", work.e(), work.model.variance), find_variance(work))


TOPIC = volatility_topic("variance", lambda work, _: work.ask("Find the unconditional variance"), _route)
