"""The dynamic, the cumulative and the long-run multipliers of each regressor."""

from __future__ import annotations

from typing import Any

import sympy as sp

from arma_theory.models.ardl import ARDL
from arma_theory.notation.arithmetic import over, total
from arma_theory.notation.prose import Line, Math, as_math, joined, listing, say
from arma_theory.reports.verdicts import RootFinding, proviso
from arma_theory.solutions.ardl.exercises import exercise
from arma_theory.solutions.arma.steps.weights import matched
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, same_as, stated
from arma_theory.solutions.derivation import Claims, chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.process import Side

_LAGS = 3


def _route(work: Work, options: Options) -> Conclusion:
    model, count = work.whole, (options.lags or _LAGS) + 1
    assert isinstance(model, ARDL)
    claims, sentences, found = Claims(), list[Line](), dict[str, list[sp.Expr]]()
    for name in model.regressors:
        own, sentence, found[name] = _of_one(work, model[name], name, count)
        claims, sentences = claims + own, [*sentences, sentence]
    true = [model[name].multipliers[:count] for name in found]
    is_same = same_as(work.checker, true)

    def confirm(answer: Any) -> bool:
        rows = answer if isinstance(answer, dict) else dict.fromkeys(found, answer)
        return list(rows) == list(found) and is_same(list(rows.values()))

    answer = found if len(found) > 1 else next(iter(found.values()))
    return Findings(work.checker, claims, answer, confirm, lambda _: joined(" ", *sentences))


def _of_one(work: Work, alone: ARDL, name: str, count: int) -> tuple[Claims, Line, list[sp.Expr]]:
    """Add the steps for one regressor. Returns what is claimed, in equations and in words, and the multipliers."""
    weights, x, j = alone.regressors[name], work.y(0, name), work.index("j")
    m = work.function("m", lambda lag: alone.multipliers[int(lag)], of=name)
    running = work.function("M", lambda lag: alone.cumulative_multipliers[int(lag)], of=name)
    claims, values = matched(work, m, weights, alone.ar, count)
    claims += [
        claim
        for lag, value in enumerate(values)
        if m(lag) not in [x.lhs for x, _ in claims]
        for claim in chain(m(lag), value)
    ]
    words = say(
        "Raise ",
        x,
        " by 1 for one period. Its effect ",
        m(j),
        " on the series ",
        j,
        " periods later is its own coefficient at that lag",
    )
    work.step(say(words, ", plus what the lags of the series pass on:" if alone.ar.degree else ":"), claims)
    sums, totals = chain(running(0), values[0]), [values[0]]
    for lag in range(1, count):
        found, value = worked(running(lag), total(totals[-1], values[lag]))
        sums, totals = sums + found, [*totals, value]
    work.step("If the rise lasts, the effects add up:", sums)
    dynamic = [claim for lag, value in enumerate(values) for claim in chain(m(lag), value)]
    cumulative = [claim for lag, value in enumerate(totals) for claim in chain(running(lag), value)]
    sentence = say(
        "The dynamic multipliers of ",
        x,
        " are ",
        listing(stated(dynamic)),
        "; the cumulative ones are ",
        listing(stated(cumulative)),
        ".",
    )
    if work.spec.process.stationarity.holds is False:
        return (
            dynamic + cumulative,
            say(sentence, " There is no long run, as ", RootFinding(work.spec, Side.AR, work.z).about_roots(), "."),
            values,
        )
    limit = work.label(
        as_math("M_", Math("∞", r"\infty")) + (as_math("(", x, ")") if len(work.subject.inputs) > 1 else as_math()),
        alone.long_run_multiplier,
    )
    last, value = worked(limit, over(total(*weights.coefficients), total(*alone.ar.coefficients)))
    condition = proviso(alone.ar._poly)
    stable = (
        say("In the long run, ", condition, ", the series settles")
        if condition
        else say("The model is stable, so in the long run the series settles")
    )
    work.step(say(stable, ". Set all the lags of each variable equal, and solve:"), last)
    result = chain(limit, value)
    return (
        dynamic + cumulative + result,
        say(sentence, " The long-run multiplier is ", joined(", ", *stated(result), condition), "."),
        values,
    )


TOPIC = arma_topic(
    "multipliers",
    lambda work, options: work.ask(
        f"Find the dynamic and the cumulative multipliers up to lag {options.lags or _LAGS}, and the long-run one",
        ", for ",
    ),
    _route,
    exercise,
    options=("lags",),
    subject=ARDL,
)
