"""The confidence interval of a coefficient, from its estimate and its standard error."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.notation.arithmetic import Figure, PlusMinus, Span, times
from arma_theory.notation.prose import Line, joined, say
from arma_theory.notation.rounding import as_shown, percent, rounded
from arma_theory.reports import hypotheses
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference import t_test
from arma_theory.solutions.inference.steps.work import (
    Calculation,
    figure,
    given,
    inference_topic,
    shown,
    significance_of,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.null_distributions import Student
from arma_theory.theory.intervals import normal_interval


def _question(work: Calculation, options: Options) -> Line:
    if options.critical is not None and not options.level:
        critical = figure(arguments.positive(options.critical, "critical"))
        return work.ask(say("Find its confidence interval, with the critical value ", critical))
    return work.ask(f"Find its {percent(1 - significance_of(options))} confidence interval")


def _route(work: Calculation, options: Options) -> Conclusion:
    test, level = work.finding, significance_of(options)
    law, estimate, se = Student(test.law.df), test.given["estimate"], test.given["se"]
    if options.critical is None:
        factor = sp.Rational(str(rounded(sp.Float(law.critical_value(float(level))))))
        source = say(
            "Of ", hypotheses.distribution(law), f", {percent(1 - level)} lies within ", figure(factor), " of 0."
        )
    else:
        factor, source = arguments.positive(options.critical, "critical"), Line()
    ends = [estimate - factor * se, estimate + factor * se]
    written = PlusMinus(given(estimate), times(Figure(factor), given(se)))
    work.step(
        joined(
            " ",
            source,
            "Go that many standard errors to each side of the estimate:"
            if source
            else "Go so many standard errors to each side of the estimate as the critical value says:",
        ),
        chain(written, Span(*map(shown, ends))),
    )

    def sentence(found: list[sp.Expr]) -> Line:
        side = "contains" if found[0] <= test.given["value"] <= found[1] else "does not contain"
        return say(
            "The interval is ", as_shown(Span(*map(shown, found))), f", which {side} ", figure(test.given["value"]), "."
        )

    return Found(ends, sentence, same_as(work.checker, list(normal_interval(estimate, se**2, factor))))


TOPIC = inference_topic("interval", t_test.describe, _question, _route, t_test.draw, ("level", "critical"))
