"""The t test of one coefficient."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import over
from arma_theory.notation.prose import Line, say
from arma_theory.reports import hypotheses
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, figure, given, minus, tenths
from arma_theory.theory.inference.statistics import Outcome


def describe(test: Outcome) -> Line:
    """State the estimate and its standard error."""
    figures, df = test.given, test.law.df
    rest = f", on {df} degree{'' if df == 1 else 's'} of freedom" if df else ""
    return say(
        "The estimate of ",
        sp.Symbol(figures["name"]),
        " is ",
        figure(figures["estimate"]),
        ", with standard error ",
        figure(figures["se"]),
        rest,
    )


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    estimate, se, null = (given(work.finding.given[name]) for name in ("estimate", "se", "value"))
    claims, value = computed(symbol, over(minus(estimate, null), se))
    work.step("Divide the distance of the estimate from the value under $H_0$ by its standard error:", claims)
    return value


def draw(random: Random, turn: int) -> Result:
    """Draw an estimate that lies a short decimal of standard errors from the null value."""
    se, null = random.choice([sp.Rational(x, 100) for x in (5, 10, 20)]), sp.Rational(turn % 2, 2)
    return inference.t_test(null + se * tenths(random, 8, 32) * random.choice([-1, 1]), se, null, name="phi_1")


TOPIC = hypothesis_topic(
    "t_test", describe, lambda test: say("whether ", hypotheses.wording(test).finding), _statistic, draw
)
