"""The Dickey–Fuller test for a unit root."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import over, total
from arma_theory.notation.prose import Line, say, verbatim
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import Calculation, computed, figure, given, stated, tenths
from arma_theory.theory.inference.dickey_fuller import DickeyFuller
from arma_theory.theory.inference.statistics import Outcome

_TERMS = {"n": "", "c": "a + ", "ct": "a + b t + "}


def _describe(test: Outcome) -> Line:
    assert isinstance(test.law, DickeyFuller)
    found, law, lags = test.given, test.law, test.given["lags"]
    left, letter = ("y_t", r"\phi") if found["in_levels"] else (r"\Delta{}y_t", r"\gamma")
    more = (
        ""
        if not lags
        else r" + c_1 \Delta{}y_{t-1}"
        if lags == 1
        else rf" + \sum_{{j=1}}^{{{lags}}} c_j \Delta{{}}y_{{t-j}}"
    )
    regression = rf"${left} = {_TERMS[law.trend]}{letter} y_{{t-1}}{more} + \varepsilon_t$"
    size = f", on {law.n} observations," if law.n else ""
    subject = say("The") if found["name"] == "the series" else say("For ", verbatim(found["name"]), ", the")
    opening = say(subject, f" regression {regression}{size} gives ")
    if found["se"] == 1:
        return say(
            opening, "the ratio ", stated(r"\tau", found["estimate"]), rf" of $\hat{{{letter}}}$ to its standard error"
        )
    return say(opening, stated(rf"\hat{{{letter}}}", found["estimate"]), ", with standard error ", figure(found["se"]))


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    found = work.finding.given
    if found["se"] == 1:
        return found["estimate"]
    hat = r"\hat{\phi}" if found["in_levels"] else r"\hat{\gamma}"
    null = -1 if found["in_levels"] else 0
    general = over(total(work.name(hat, found["estimate"]), null), work.name(rf"\mathrm{{se}}({hat})", found["se"]))
    claims, value = computed(symbol, general, over(total(given(found["estimate"]), null), given(found["se"])))
    work.step("The statistic is the usual ratio:", claims)
    return value


def _draw(random: Random, turn: int) -> Result:
    se, in_levels = random.choice([sp.Rational(x, 100) for x in (2, 4, 5, 10)]), turn % 4 == 3
    estimate = -se * tenths(random, 10, 45) + int(in_levels)
    return inference.dickey_fuller(
        estimate, se, trend=("c", "ct", "n")[turn % 3], n=50 * random.randint(1, 5), in_levels=in_levels
    )


TOPIC = hypothesis_topic("dickey_fuller", _describe, "for a unit root", _statistic, _draw)
