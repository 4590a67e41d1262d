"""Measures of the accuracy of some forecasts."""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory import inference
from arma_theory.notation.arithmetic import Over, Raised, over
from arma_theory.notation.prose import Line, listing, say
from arma_theory.reports import choices
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.inference.steps import drawing
from arma_theory.solutions.inference.steps.work import (
    MOST_ROWS,
    Calculation,
    computed,
    data,
    given_values,
    inference_topic,
    shown,
    worked_column,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.accuracy import Record
from arma_theory.theory.inference.regression import sum_of

_LOSSES = {"mspe": "e_t^2", "mae": r"\lvert e_t\rvert", "mape": r"100 \lvert e_t/y_t\rvert", "me": "e_t"}


def describe_record(actual: Sequence[sp.Expr], forecasts: Sequence[sp.Expr]) -> Line:
    """State some values and their forecasts."""
    if len(actual) > MOST_ROWS:
        return say(f"There are $n = {len(actual)}$ values $y_t$, with their forecasts $f_t$")
    return say(
        "The values $y_t$ were ", given_values(actual), ", and their forecasts $f_t$ were ", given_values(forecasts)
    )


def _names(record: Record) -> list[str]:
    return list(record.asked) or record.available()


def _route(work: Calculation, _: Options) -> Conclusion:
    record: Record = work.finding
    names, n = _names(record), len(record.actual)
    true = {name: record.measure(name) for name in names}
    errors = [y - f for y, f in zip(record.actual, record.forecasts, strict=True)]
    means = list(dict.fromkeys("mspe" if name == "rmse" else name for name in names))
    losses = {
        name: [
            e**2 if name == "mspe" else e if name == "me" else abs(e) * (1 if name == "mae" else 100 / abs(y))
            for e, y in zip(errors, record.actual, strict=True)
        ]
        for name in means
    }
    if n <= MOST_ROWS:
        others = [name for name in means if name != "me"]
        columns = (worked_column(f"${_LOSSES[name]}$", losses[name], record.losses(name)) for name in others)
        work.table(
            say(
                "Find ", listing(map(say, ["the errors $e_t = y_t - f_t$", *(f"${_LOSSES[x]}$" for x in others)])), ":"
            ),
            "$t$",
            range(1, n + 1),
            data("$y_t$", record.actual),
            data("$f_t$", record.forecasts),
            worked_column("$e_t$", errors, record.errors),
            *columns,
        )
    found, claims = {}, []
    for name in means:
        total_loss = work.name(rf"\sum {_LOSSES[name]}", sum_of(record.losses(name)))
        symbol = work.name(choices.symbol(name, record.spelling if name in names else ""), record.measure(name))
        own, found[name] = computed(symbol, over(total_loss, work.name("n", n)), Over(shown(sum_of(losses[name])), n))
        claims.append(own)
        if name == "mspe" and "rmse" in names:
            own, found["rmse"] = computed(
                work.name(choices.symbol("rmse"), true["rmse"]), Raised(shown(found[name]), sp.S.Half)
            )
            claims.append(own)
    work.step("Average over the dates:" if n <= MOST_ROWS else "Average over the errors $e_t = y_t - f_t$:", *claims)

    def sentence(values: dict[str, sp.Expr]) -> Line:
        lacking = "" if record.asked or "mape" in values else " There is no MAPE, as an actual value is 0."
        return say(listing(choices.measured(*pair, record.spelling) for pair in values.items()), ".", lacking)

    return Found({name: found[name] for name in names}, sentence, same_as(work.checker, true))


TOPIC = inference_topic(
    "accuracy",
    lambda record: describe_record(record.actual, record.forecasts),
    lambda work, _: work.ask(
        "Find the ", listing(say(choices.title(name, work.finding.spelling)) for name in _names(work.finding))
    ),
    _route,
    lambda random, _: inference.accuracy(*drawing.record(random)),
)
