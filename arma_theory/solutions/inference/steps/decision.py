"""The frame of every test: the hypotheses, the statistic, its distribution, the critical value and the decision."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.inference.hypothesis import supplied
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Size
from arma_theory.notation.prose import Line, as_math, equals, joined, say
from arma_theory.notation.rounding import LONG_DIGITS, approximate, as_shown, decimal, digits_apart, percent
from arma_theory.reports import hypotheses
from arma_theory.solutions.checker import ALWAYS
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.inference.steps.work import (
    Calculation,
    figure,
    given,
    inference_topic,
    shown,
    significance_of,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Topic
from arma_theory.theory.inference.null_distributions import Fisher, NullDistribution, Student
from arma_theory.theory.inference.statistics import Outcome

Statistic = Callable[[Calculation, sp.Expr], sp.Expr]
"""Adds the steps to a statistic, whose symbol it is given, and returns its value."""


def at_level(verb: str, words: Line | str, options: Options) -> Line:
    """Word a question with its level, and with a critical value that it supplies."""
    level = f" at the {percent(significance_of(options))} level " if options.critical is None or options.level else " "
    if options.critical is None:
        return say(verb, level, words)
    return say(verb, level, words, ", with the critical value ", figure(arguments.number(options.critical, "critical")))


def _against(left: sp.Expr, value: sp.Expr, bound: sp.Expr) -> Claims:
    """Claim the sign that holds between a value and a bound."""
    gap = (value - bound.doit()).evalf(30)
    return [((sp.Gt if gap > 0 else sp.Lt if gap < 0 else sp.Eq)(left, bound, evaluate=False), ALWAYS)]


def _compare(work: Calculation, symbol: sp.Expr, value: sp.Expr, level: float, critical: sp.Expr | None) -> bool:
    """Add the step that holds the statistic against its critical value. Returns whether it lies beyond."""
    test: Outcome = work.finding
    law = test.law
    bound = sp.Rational(law.critical_value(level)) if critical is None else critical
    left, size = (Size(symbol), abs(value)) if law.side == "two-sided" else (symbol, value)
    digits = digits_apart(size, bound)
    written = approximate(bound, digits) if critical is None else given(bound)
    large = "" if isinstance(law, Fisher) or (isinstance(law, Student) and law.df) else ", in a large sample,"
    is_finite = getattr(law, "n", None)
    opening = say("Under $H_0$, ", symbol, f" has{'' if is_finite else large} ", hypotheses.distribution(law), ".")
    source = f"At the {percent(level)} level" if critical is None else "With the critical value that is given"
    rule = say(
        f"{source}, reject $H_0$ if ", as_math(left, " < " if law.side == "less" else " > ", as_shown(written)), ":"
    )
    work.step(
        joined(" ", opening, rule),
        chain(left, shown(size, max(digits, LONG_DIGITS))),
        _against(left, size, written),
    )
    return bool(size < bound if law.side == "less" else size > bound)


def _p_value(work: Calculation, value: sp.Expr, level: sp.Expr | None, rejects: bool) -> float:
    """Add the step to the p-value. It is held against the level, unless the critical value says otherwise."""
    law: NullDistribution = work.finding.law
    p, name = law.p_value(float(value)), work.name("p", sp.Rational(work.result.p_value))
    tail = {"two-sided": "at least as far from 0", "greater": "at least as large", "less": "at least as low"}[law.side]
    words = f"The p-value is the probability, under $H_0$, of a statistic {tail}"
    if p < (floor := hypotheses.least_p_value(law)):
        work.step(f"{words}:", [(sp.Lt(name, approximate(sp.Rational(floor), 3), evaluate=False), ALWAYS)])
        return p
    claims = chain(name, approximate(sp.Rational(p), digits_apart(p, 0.05 if level is None else level)))
    if level is not None and (p < level) != rejects:
        work.step(f"{words}. It comes from another approximation, and the critical value decides:", claims)
    else:
        work.step(f"{words}:", claims, [] if level is None else _against(name, sp.Rational(p), given(level)))
    return p


def decide(statistic: Statistic, work: Calculation, options: Options) -> Conclusion:
    """Work a test out."""
    test: Outcome = work.finding
    words, level, critical = hypotheses.wording(test), significance_of(options), supplied(test.law, options.critical)
    work.step(say("The hypotheses are $H_0$: ", words.null, ", against $H_1$: ", words.alternative, "."))
    symbol = work.name(words.symbol, test.statistic)
    value = statistic(work, symbol)
    rejects = _compare(work, symbol, value, float(level), critical)
    stated_level = level if critical is None or options.level is not None else None
    p = _p_value(work, value, stated_level, rejects)
    origin = hypotheses.source_of_values(test.law, float(level)) if critical is None else ""
    work.step(joined(" ", "Convention:", words.convention, origin))
    true = {"statistic": test.statistic, "rejects": work.result.rejects(level, critical)}

    def sentence(answer: dict[str, Any]) -> Line:
        verdict = hypotheses.decision(test, answer["rejects"], stated_level and float(stated_level))
        return say(
            equals(words.symbol, decimal(answer["statistic"])),
            " and ",
            hypotheses.p_value(test, float(level)),
            ". ",
            verdict,
        )

    def is_right(answer: Any) -> bool:
        rest = dict(answer) if isinstance(answer, dict) else {}
        return math.isclose(rest.pop("p_value", -1), work.result.p_value) and same_as(work.checker, true)(rest)

    return Found({"statistic": value, "p_value": p, "rejects": rejects}, sentence, is_right)


def hypothesis_topic(
    name: str,
    describe: Callable[[Outcome], Line],
    whether: Callable[[Outcome], Line | str] | str,
    statistic: Statistic,
    draw: Callable[[Random, int], Result],
) -> Topic[Calculation]:
    """Make the topic of a test. ``whether`` follows the words 'Test at the 5% level'."""

    def question(work: Calculation, options: Options) -> Line:
        return work.ask(at_level("Test", whether if isinstance(whether, str) else whether(work.finding), options))

    return inference_topic(name, describe, question, partial(decide, statistic), draw, ("level", "critical"))
