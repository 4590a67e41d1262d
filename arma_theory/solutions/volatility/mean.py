"""The mean of a GARCH, by iterated expectations."""

from __future__ import annotations

import sympy as sp

from arma_theory.notation.arithmetic import raised
from arma_theory.notation.prose import Math, as_math, say
from arma_theory.solutions.conclusions import Value
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import Volatility, mean, volatility_topic


def is_unpredictable(work: Volatility) -> None:
    """Add the step to E(ε_t | past) = 0."""
    given = as_math(work.e(), Math(" | past", r" \mid \text{past}"))
    product = as_math(mean(given), " = ", raised(work.h(), sp.S.Half), " ", mean(work.dated(work.z)), " = 0")
    work.step(
        say("The past fixes ", work.h(), ", and ", work.dated(work.z), " is independent of it, so ", product, ".")
    )


def _route(work: Volatility, _: Options) -> Conclusion:
    is_unpredictable(work)
    name = work.moment("E", work.e(), sp.S.Zero)
    work.step("By the law of iterated expectations,", chain(name, 0))
    return Value(work.checker, name, sp.S.Zero)


TOPIC = volatility_topic("mean", lambda work, _: work.ask("Find the mean"), _route)
