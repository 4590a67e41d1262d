"""The long-run level of the variance of an EGARCH."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.field import tidy
from arma_theory.notation.arithmetic import Exponential, over, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import in_figures
from arma_theory.reports import egarch as reports
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.exponential.work import egarch_topic, establish_stationarity, log_of, no_moment
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import AnyVolatility, mean


def _route(work: AnyVolatility, _: Options) -> Conclusion:
    model = work.model
    if not establish_stationarity(work):
        return no_moment(work, "long-run variance")
    name = work.moment("E", log_of(work), model._mean_log)
    omega = in_figures(model.omega)
    written = over(omega, total(1, *(-b for b in model.beta)))
    centred = (
        r"The mean of $\lvert z\rvert$ is $\sqrt{2/\pi}$, which joins the constant. "
        if reports.uncentred_constant(model) is not None
        else ""
    )
    work.step(
        f"{centred}Take expectations in the equation, in which the news has the mean 0:",
        chain(name, total(omega, *(times(b, name) for b in model.beta))) if model.beta else [],
    )
    value = tidy(written.doit())
    work.step("Collect the terms:", chain(name, written, in_figures(value)))
    level = work.label(as_math(r"\bar{h}"), model._usual_variance())
    work.step(
        "The long-run level of the variance is the exponential of that:",
        chain(level, Exponential(in_figures(value)), in_figures(sp.exp(value))),
    )
    true = Line() if model.parameters else say(": for normal shocks, it is ", reports.true_variance(model))
    rest = say(
        ". This is the geometric mean of the variance. The unconditional variance ",
        mean(work.h()),
        " is greater, by Jensen's inequality",
        true,
        ".",
    )
    claims = chain(name, in_figures(value)) + chain(level, in_figures(sp.exp(value)))
    return Findings(
        work.checker, claims, sp.exp(value), same_as(work.checker, model._usual_variance()), lambda x: say(x, rest)
    )


TOPIC = egarch_topic("variance", "Find the long-run level of the variance", _route)
