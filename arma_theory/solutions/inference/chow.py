"""The Chow test for a break at a known date."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import Any

import sympy as sp

from arma_theory import inference
from arma_theory.inference import HypothesisTest
from arma_theory.notation.arithmetic import Slash, over, times, total
from arma_theory.notation.prose import Line, say, verbatim
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, minus, stated, tenths
from arma_theory.theory.inference.null_distributions import Fisher
from arma_theory.theory.inference.statistics import Outcome


def describe(test: Outcome) -> Line:
    """State the sums of squares."""
    assert isinstance(test.law, Fisher)
    found, k = test.given, test.law.top
    return say(
        f"A regression with $k = {k}$ coefficient{'' if k == 1 else 's'} on $n = {found['n']}$ observations has the "
        f"sum of squared residuals ",
        stated(r"\mathrm{SSR}", found["ssr"]),
        ". Fitted to the two parts of the sample",
        say(", of which the first ends with ", verbatim(found["date"])) if "date" in found else "",
        ", it has ",
        stated(r"\mathrm{SSR}_1", found["ssr1"]),
        " and ",
        stated(r"\mathrm{SSR}_2", found["ssr2"]),
    )


def _formula(sums: Sequence[sp.Expr], k: sp.Expr, df: sp.Expr) -> sp.Expr:
    return over(Slash(minus(*sums), k), Slash(total(*sums[1:]), df))


def statistic(work: Calculation, symbol: sp.Expr, test: Outcome | None = None) -> sp.Expr:
    """Add the step from the three sums of squares to F."""
    finding: Any = test or work.finding
    law, sums = finding.law, [finding.given[name] for name in ("ssr", "ssr1", "ssr2")]
    names = list(map(work.name, (r"\mathrm{SSR}", r"\mathrm{SSR}_1", r"\mathrm{SSR}_2"), sums))
    k, n = work.name("k", law.top), work.name("n", finding.given["n"])
    numbers = _formula(list(map(given, sums)), law.top, law.bottom)
    claims, value = computed(symbol, _formula(names, k, minus(n, times(2, k))), numbers)
    work.step("Divide what the split gains for each coefficient by the residual variance of the two parts:", claims)
    return value


def draw(random: Random, _: int) -> HypothesisTest:
    """Draw sums of squares that make F a short decimal."""
    k, df, variance = random.randint(2, 4), 20 * random.randint(2, 6), random.randint(1, 3)
    first = random.randint(3, 7) * df * variance // 10
    return inference.chow(variance * (df + k * tenths(random, 5, 60)), first, df * variance - first, df + 2 * k, k)


TOPIC = hypothesis_topic("chow", describe, "for a break", statistic, draw)
