"""The Diebold–Mariano test that two forecasts are equally accurate."""

from __future__ import annotations

import sympy as sp

from arma_theory import inference
from arma_theory.notation.arithmetic import Over, Slash, over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say, verbatim
from arma_theory.reports import hypotheses
from arma_theory.solutions.inference.steps import drawing
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import (
    MOST_ROWS,
    Calculation,
    computed,
    data,
    given_values,
    minus,
    shown,
    worked_column,
)
from arma_theory.theory.inference.regression import cross_products, sum_of
from arma_theory.theory.inference.statistics import Outcome, centred


def describe(test: Outcome) -> Line:
    """State the errors of two forecasts."""
    one, other = map(verbatim, test.given["names"])
    if not test.given["errors"]:
        d = test.given["loss"].values
        return say(
            "The losses of ",
            one,
            " less those of ",
            other,
            " are ",
            given_values(d) if len(d) <= MOST_ROWS else f"{len(d)} values $d_t$",
        )
    first, second = test.given["errors"]
    steps = test.given.get("horizon", 1)
    kind = "errors" if steps == 1 else f"{steps}-step errors"
    if len(first) > MOST_ROWS:
        return say(f"There are $n = {len(first)}$ {kind} $e_{{1t}}$ of ", one, ", and as many, $e_{2t}$, of ", other)
    return say(
        f"The {kind} $e_{{1t}}$ of ",
        one,
        " were ",
        given_values(first),
        ", and those of ",
        other,
        ", $e_{2t}$, were ",
        given_values(second),
    )


def whether(test: Outcome) -> Line:
    """Word what is tested."""
    return say("whether ", hypotheses.wording(test).finding)


def _power_of(error: sp.Expr, power: sp.Expr) -> sp.Expr:
    return raised(error if power.is_even else sp.Abs(error), power)


def _differences(work: Calculation) -> list[sp.Expr]:
    """Add the step to the differences in loss."""
    power, true, errors = (work.finding.given[name] for name in ("power", "loss", "errors"))
    d = true.values
    if errors and power.is_Integer:
        d = [abs(a) ** power - abs(b) ** power for a, b in zip(*errors, strict=True)]
    loss = minus(*(_power_of(sp.Symbol(name), power) for name in ("e_{1t}", "e_{2t}")))
    words = (
        say("Find the differences in loss, ", as_math("d_t = ", loss))
        if errors
        else say("Find their deviations from their mean")
    )
    if len(d) <= MOST_ROWS:
        squares = worked_column(
            r"$(d_t - \bar{d})^2$", [x**2 for x in centred(d)], [(x - true.mean) ** 2 for x in true.values]
        )
        own = map(data, ("$e_{1t}$", "$e_{2t}$"), errors)
        work.table(say(words, ":"), "$t$", range(1, len(d) + 1), *own, worked_column("$d_t$", d, true.values), squares)
    elif errors:
        work.step(say(words, "."))
    return list(d)


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    true, d = work.finding.given["loss"], _differences(work)
    n, h, gaps = len(d), len(true.acovf), centred(d)
    mean_name, gamma = (
        work.name(r"\bar{d}", true.mean),
        [work.name(rf"\hat{{\gamma}}_{{{k}}}", x) for k, x in enumerate(true.acovf)],
    )
    mean_claims, mean = computed(mean_name, Over(shown(sum_of(d)), n))
    found = [computed(x, Over(shown(cross_products([gaps[k:], gaps[: n - k]])[0][1]), n)) for k, x in enumerate(gamma)]
    moments = (
        "variance, with divisor $n$, are" if h == 1 else f"autocovariances up to lag {h - 1}, with divisor $n$, are"
    )
    work.step(f"Their mean and their {moments}", mean_claims, *(claims for claims, _ in found))
    size, values = work.name("n", n), [shown(value) for _, value in found]
    general, number = size, sp.Integer(n)
    if work.finding.given["corrected"]:
        horizon = work.name("h", h)
        general = (
            total(size, -1)
            if h == 1
            else total(size, 1, times(-2, horizon), Slash(times(horizon, total(horizon, -1)), size))
        )
        number = shown(n + 1 - 2 * h + sp.Rational(h * (h - 1), n))
    sums = (total(x[0], *(times(2, g) for g in x[1:])) for x in (gamma, values))
    sides = zip((mean_name, shown(mean)), sums, (general, number), strict=True)
    claims, value = computed(symbol, *(over(x, raised(Slash(g, m), sp.S.Half)) for x, g, m in sides))
    overlap = "" if h == 1 else f", which has the autocovariances because errors at the horizon $h = {h}$ overlap"
    work.step(f"Divide the mean by its standard error{overlap}:", claims)
    return value


def _question(test: Outcome) -> Line:
    loss = say(" with the loss ", _power_of(sp.Symbol("e"), test.given["power"])) if test.given["errors"] else Line()
    return say(whether(test), ", by the Diebold–Mariano test", loss)


TOPIC = hypothesis_topic(
    "diebold_mariano",
    describe,
    _question,
    _statistic,
    lambda random, turn: inference.diebold_mariano(drawing.errors(random, 4), drawing.errors(random, 2), 2 - turn % 2),
)
