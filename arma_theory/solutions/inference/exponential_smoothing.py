"""Simple exponential smoothing, date by date."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import times, total
from arma_theory.notation.prose import Line, equals, listing, say
from arma_theory.notation.rounding import decimal
from arma_theory.reports import choices
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference.steps.work import (
    MOST_ROWS,
    MOST_TERMS,
    Calculation,
    computed,
    figure,
    given,
    given_values,
    inference_topic,
    minus,
    shown,
    stated,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.smoothing import Smoother


def _describe(smoother: Smoother) -> Line:
    count = len(smoother.values)
    return (
        say("A series has the values ", given_values(smoother.values))
        if count <= MOST_ROWS
        else say(f"A series has {count} values")
    )


def _question(work: Calculation, _: Options) -> Line:
    smoother: Smoother = work.finding
    weights = {r"\alpha": smoother.alpha, r"\beta": smoother.beta}
    starts = [] if smoother.given_start is None else [say("the level ", stated("l_0", smoother.given_start))]
    starts += [] if smoother.beta is None else [say("the slope ", figure(smoother.trend))]
    method = "exponentially" if smoother.beta is None else "by Holt's method"
    given_weights = listing(stated(name, value) for name, value in weights.items() if value is not None)
    return work.ask(
        f"Smooth it {method} with ",
        given_weights,
        say(", from ", listing(starts)) if starts else "",
        ", and forecast the next value",
    )


def _route(work: Calculation, _: Options) -> Conclusion:
    smoother: Smoother = work.finding
    true, alpha, beta, n = smoother.states(), smoother.alpha, smoother.beta, len(smoother.values)
    level, slope = (work.function(name, lambda date, i=i: true[int(date)][i]) for i, name in enumerate("lb"))
    origin = 1 if smoother.given_start is None else 0
    first = max(origin, n - MOST_TERMS)
    meaning = (
        "Each level is also the forecast of the next value."
        if beta is None
        else "The forecast of the next value is $l_t + b_t$."
    )
    start = "Start at the first value" if origin else "Start at what is given"
    rest = ":" if first == origin else f". By date {first} that has led to"
    last, rise = true[first]
    work.step(
        say("The rule is ", choices.smoothing_rule(smoother), f". {meaning} {start}{rest}"),
        chain(level(first), shown(last)),
        [] if beta is None else chain(slope(first), shown(rise)),
    )
    claims = []
    for date, value in enumerate(smoother.values[first:], first + 1):
        own, new = computed(
            level(date),
            total(times(given(alpha), given(value)), times(given(1 - alpha), total(shown(last), shown(rise)))),
        )
        claims.append(own)
        if beta is not None:
            own, rise = computed(
                slope(date),
                total(times(given(beta), minus(shown(new), shown(last))), times(given(1 - beta), shown(rise))),
            )
            claims.append(own)
        last = new
    if claims:
        work.step("Apply the rule to each value in turn:", *claims)

    def sentence(forecast: sp.Expr) -> Line:
        if beta is None:
            return say(
                f"The forecast of value {n + 1}, and of every later one, is ", equals(level(n), decimal(forecast)), "."
            )
        return say(
            f"The forecast of value {n + 1} is ",
            equals(total(level(n), slope(n)), decimal(forecast)),
            ". Each later one adds the slope once more.",
        )

    return Found(last + rise, sentence, same_as(work.checker, work.result.forecast))


def _draw(random: Random, turn: int) -> Result:
    values, alpha = [2 * random.randint(5, 12) for _ in range(4)], sp.Rational(random.choice([2, 4, 5, 6]), 10)
    if turn % 3 == 2:
        return inference.exponential_smoothing(sorted(values[:2]), alpha, 10, beta=0.5, slope=2)
    return inference.exponential_smoothing(values, alpha, 15 if turn % 3 else None)


TOPIC = inference_topic("exponential_smoothing", _describe, _question, _route, _draw)
