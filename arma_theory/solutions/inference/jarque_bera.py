"""The Jarque–Bera test of normality."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, say
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, stated, tenths
from arma_theory.theory.inference.statistics import Outcome


def _describe(test: Outcome) -> Line:
    found = test.given
    return say(
        f"A sample of $n = {found['n']}$ has the skewness ",
        stated("S", found["skewness"]),
        " and the kurtosis ",
        stated("K", found["kurtosis"]),
    )


def _formula(n: sp.Expr, skewness: sp.Expr, kurtosis: sp.Expr) -> sp.Expr:
    return times(n, total(over(raised(skewness, 2), 6), over(raised(total(kurtosis, -3), 2), 24)))


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    values = [work.finding.given[name] for name in ("n", "skewness", "kurtosis")]
    claims, value = computed(symbol, _formula(*map(work.name, "nSK", values)), _formula(*map(given, values)))
    work.step("The statistic measures how far the two are from 0 and 3:", claims)
    return value


def _draw(random: Random, _: int) -> Result:
    return inference.jarque_bera(
        random.choice([-1, 1]) * tenths(random, 1, 6), 3 + 2 * tenths(random, -3, 6), 24 * random.randint(3, 10)
    )


TOPIC = hypothesis_topic("jarque_bera", _describe, "whether it is normal", _statistic, _draw)
