"""The test for a break at an unknown date, from the largest Chow statistic."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.inference.from_figures import largest_wald
from arma_theory.notation.arithmetic import times
from arma_theory.notation.prose import Line, say
from arma_theory.notation.rounding import percent
from arma_theory.solutions.inference import chow
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, shown
from arma_theory.theory.inference.statistics import Outcome


def _describe(test: Outcome) -> Line:
    middle = percent(1 - 2 * test.law.trim)  # type: ignore[attr-defined]
    return say(
        chow.describe(replace(test.given["chow"], given=test.given)),
        f". No other split in the middle {middle} of the dates fits better",
    )


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    largest, k = work.finding.given["chow"], work.finding.law.count
    name = work.name("F", largest.statistic)
    ratio = chow.statistic(work, name, largest)
    claims, value = computed(symbol, times(work.name("k", k), name), times(k, shown(ratio)))
    work.step(
        "That is the largest Chow statistic. The date was searched for, so the $F$ tables do not apply. Use", claims
    )
    return value


TOPIC = hypothesis_topic(
    "sup_wald",
    _describe,
    "for a break at an unknown date",
    _statistic,
    lambda random, turn: largest_wald(chow.draw(random, turn), 0.15, f"observation {random.randint(21, 29)}"),
)
