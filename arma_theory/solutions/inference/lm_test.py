"""Lagrange multiplier tests by an auxiliary regression: for autocorrelation, and for ARCH effects."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import times
from arma_theory.notation.prose import Line, say
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, stated, tenths
from arma_theory.theory.inference.statistics import Outcome

_REGRESSIONS = {
    None: "An auxiliary regression on {lags}",
    "autocorrelation": "The regression of a model's residuals on its regressors and on {lags} of themselves",
    "arch": "The regression of a model's squared residuals on a constant and on {lags} of themselves",
}
_QUESTIONS = {None: "whether the lags matter", "autocorrelation": "for autocorrelation", "arch": "for ARCH effects"}


def _describe(test: Outcome) -> Line:
    regression = _REGRESSIONS[test.given["about"]].format(lags="one lag" if test.law.df == 1 else f"{test.law.df} lags")
    return say(regression, f" has $n = {test.given['n']}$ and ", stated("R^2", test.given["r_squared"]))


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    n, fit = work.finding.given["n"], work.finding.given["r_squared"]
    claims, value = computed(symbol, times(work.name("n", n), work.name("R^2", fit)), times(n, given(fit)))
    work.step("The statistic is the number of observations times the fit of the auxiliary regression:", claims)
    return value


def _draw(random: Random, turn: int) -> Result:
    kind = "autocorrelation" if turn % 2 else "arch"
    return inference.lm_test(tenths(random, 1, 12, 2), 50 * random.randint(1, 4), random.randint(1, 4), kind=kind)


TOPIC = hypothesis_topic("lm_test", _describe, lambda test: _QUESTIONS[test.given["about"]], _statistic, _draw)
