"""What the topics of an EGARCH share."""

from __future__ import annotations

from collections.abc import Callable

from arma_theory.models.egarch import EGARCH
from arma_theory.notation.prose import Math, as_math, say
from arma_theory.solutions.conclusions import Found
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Topic
from arma_theory.solutions.volatility.work import AnyVolatility


def log_of(work: AnyVolatility, offset: int = 0) -> Math:
    """Write the log variance at a date."""
    return as_math(r"\ln ", work.h(offset))


def establish_stationarity(work: AnyVolatility, assumes: bool = True) -> bool:
    """Add the step that shows the log variance to be stationary, or not. Say whether it may be."""
    verdict = work.model.stationarity._finding
    state = {
        True: ", so it is stationary",
        False: ", so it is not stationary",
        None: ", which is assumed below" if assumes else "",
    }[verdict.holds]
    work.step(
        say(
            "The terms in the shocks are independent over time, with mean 0. So ",
            log_of(work),
            r" is a linear process, with the AR polynomial $1 - \sum \beta_j z^j$. Here ",
            verdict.reason(),
            f"{state}.",
        )
    )
    return verdict.holds is not False


def no_moment(work: AnyVolatility, what: str) -> Conclusion:
    """Conclude that a moment does not exist."""
    words = say(f"The log variance is not stationary, so there is no {what}.")
    return Found(None, lambda _: words, lambda answer: answer is None and work.model.is_stationary is False)


def egarch_topic(
    name: str, question: str, route: Callable[[AnyVolatility, Options], Conclusion], options: tuple[str, ...] = ()
) -> Topic[AnyVolatility]:
    """Make a topic whose subject is an EGARCH."""
    return Topic(
        name,
        EGARCH,
        AnyVolatility,
        lambda work, _: work.ask(question, ", for "),
        route,
        options=options,
    )
