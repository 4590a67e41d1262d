"""The kurtosis of an EGARCH, whose infinite products are multiplied out in floats."""

from __future__ import annotations

import math

import sympy as sp

from arma_theory.exact.numbers import require_numbers
from arma_theory.notation.arithmetic import Over, raised, times
from arma_theory.notation.prose import as_math, say
from arma_theory.notation.rounding import in_figures
from arma_theory.reports import egarch as reports
from arma_theory.solutions.conclusions import Findings
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.exponential.work import egarch_topic, establish_stationarity, no_moment
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import AnyVolatility, mean
from arma_theory.theory.log_variance import log_excess


def _route(work: AnyVolatility, _: Options) -> Conclusion:
    model = work.model
    require_numbers(model.parameters, "The kurtosis of an EGARCH")
    if not establish_stationarity(work):
        return no_moment(work, "kurtosis")
    first, second = (sp.exp(sp.Rational(log_excess(model._parameters, power))) for power in (1, 2))
    work.step(
        say(
            "The log variance is its mean plus a sum over lags of independent terms ",
            r"$a_j (\lvert z\rvert - \mathrm{E}\lvert z\rvert) + g_j z$. So the mean of a power of the variance is a "
            r"product. With $N$ the normal distribution function, its factors follow from ",
            r"$\mathrm{E}(\mathrm{exp}(a \lvert z\rvert + g z)) = \mathrm{exp}((a + g)^2/2) N(a + g) + "
            r"\mathrm{exp}((a - g)^2/2) N(a - g)$.",
        )
    )
    name, value = work.moment("Kurt", work.e(), 3 * second / first**2), 3 * second / first**2
    written = Over(times(3, in_figures(second)), raised(in_figures(first), 2))
    work.step(
        say(
            "Multiply the factors out numerically. The kurtosis is ",
            as_math("3 ", mean(raised(work.h(), 2)), "/", mean(work.h()), "^2"),
            ", in which the mean of the log variance cancels:",
        ),
        chain(name, written, in_figures(value)),
    )
    true = reports.kurtosis(model)
    return Findings(
        work.checker, chain(name, in_figures(value)), value.evalf(), lambda answer: math.isclose(answer, true)
    )


TOPIC = egarch_topic("kurtosis", "Find the kurtosis", _route)
