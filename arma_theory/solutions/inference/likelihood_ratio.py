"""The likelihood-ratio test."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import times
from arma_theory.notation.prose import Line, say
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, figure, given, minus, tenths
from arma_theory.theory.inference.statistics import Outcome


def _describe(test: Outcome) -> Line:
    restrictions = "one restriction" if test.law.df == 1 else f"{test.law.df} restrictions"
    return say(
        "A model has the log-likelihood ",
        figure(test.given["unrestricted"]),
        f", and with {restrictions}, ",
        figure(test.given["restricted"]),
    )


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    high, low = work.finding.given["unrestricted"], work.finding.given["restricted"]
    general = times(2, minus(work.name(r"\ln L_u", high), work.name(r"\ln L_r", low)))
    claims, value = computed(symbol, general, times(2, minus(given(high), given(low))))
    work.step("The statistic is twice what the restricted model loses in log-likelihood:", claims)
    return value


def _draw(random: Random, _: int) -> Result:
    high = -tenths(random, 800, 3000)
    return inference.likelihood_ratio(high - tenths(random, 5, 65), high, random.randint(1, 4))


TOPIC = hypothesis_topic(
    "likelihood_ratio",
    _describe,
    lambda test: "whether it holds" if test.law.df == 1 else "whether they hold",
    _statistic,
    _draw,
)
