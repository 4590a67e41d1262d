"""The F test of some restrictions."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Slash, over
from arma_theory.notation.prose import Line, say
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, figure, given, minus, tenths
from arma_theory.theory.inference.null_distributions import Fisher
from arma_theory.theory.inference.statistics import Outcome


def _describe(test: Outcome) -> Line:
    assert isinstance(test.law, Fisher)
    found, q = test.given, test.law.top
    return say(
        f"A regression with $k = {found['k']}$ coefficients on $n = {found['n']}$ observations has the sum of squared "
        f"residuals ",
        figure(found["unrestricted"]),
        f", and with {'one restriction' if q == 1 else f'{q} restrictions'}, ",
        figure(found["restricted"]),
    )


def f_ratio(work: Calculation, symbol: sp.Expr, restricted: sp.Expr, unrestricted: sp.Expr) -> sp.Expr:
    """Add the step from two sums of squares to F."""
    law = work.finding.law
    high, low = work.name(r"\mathrm{SSR}_r", restricted), work.name(r"\mathrm{SSR}_u", unrestricted)
    general = over(
        Slash(minus(high, low), work.name("q", law.top)),
        Slash(low, minus(work.name("n", law.bottom + (k := work.finding.given.get("k", law.top))), work.name("k", k))),
    )
    numbers = over(
        Slash(minus(given(restricted), given(unrestricted)), law.top), Slash(given(unrestricted), law.bottom)
    )
    claims, value = computed(symbol, general, numbers)
    work.step(
        "Divide the rise in the sum of squares for each of the $q$ restrictions by the residual variance:", claims
    )
    return value


def _draw(random: Random, _: int) -> Result:
    q, df, variance = random.randint(1, 4), 10 * random.randint(3, 10), random.randint(1, 4)
    k = q + random.randint(1, 2)
    return inference.f_test(variance * (df + q * tenths(random, 5, 60)), variance * df, q, df + k, k)


TOPIC = hypothesis_topic(
    "f_test",
    _describe,
    "whether the restricted model is adequate",
    lambda work, symbol: f_ratio(work, symbol, work.finding.given["restricted"], work.finding.given["unrestricted"]),
    _draw,
)
