"""Information criteria, and the model that each chooses."""

from __future__ import annotations

import itertools
import math
from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Figure, Logarithm, over, times, total
from arma_theory.notation.prose import Line, equals, joined, listing, say, verbatim
from arma_theory.notation.rounding import decimal
from arma_theory.reports import choices
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference.steps.work import (
    Calculation,
    given,
    inference_topic,
    shown,
    stated,
    tenths,
    worked_column,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.criteria import Score, Scoreboard, least

_MOST_WRITTEN = 8


def _names(board: Scoreboard) -> list[str]:
    return list(board.asked) or [name for name in board.available() if name in ("aic", "sbc")]


def _describe(board: Scoreboard) -> Line:
    size, is_one_sample = board.scores[0].size, not board.warnings
    symbol = choices.FIGURES[board.scores[0].figure]
    each = (
        say(
            verbatim(name),
            f" has $k = {x.k}$",
            "" if is_one_sample else f", $n = {x.size}$",
            " and ",
            stated(symbol, x.value),
        )
        for name, x in zip(board.names, board.scores, strict=True)
    )
    sample = f" on $n = {size}$ observations" if size and is_one_sample else ""
    return say(f"With $k$ the number of parameters fitted{sample}, ", listing(each, "; and ", "; "))


def _question(work: Calculation, _: Options) -> Line:
    titles = listing(say(choices.title(name, work.finding.spelling)) for name in _names(work.finding))
    return work.ask("Find the ", titles, ", and choose a model" if work.finding.scores[1:] else "")


def _log_variance(score: Score) -> sp.Expr:
    value = given(score.value)
    if score.figure == "log_likelihood":
        return total(over(times(-2, value), score.n), times(-1, Logarithm(2 * sp.pi)), -1)
    return (
        value if score.figure == "log_variance" else Logarithm(over(value, score.n) if score.figure == "ssr" else value)
    )


def _written(score: Score, name: str, form: str) -> sp.Expr:
    """Write a criterion with the numbers put in."""
    k, value = Figure(score.k), given(score.value)
    penalty = times(2, k)
    if name in ("sbc", "hq"):
        penalty = times(score.k, Logarithm(score.n)) if name == "sbc" else times(2, k, Logarithm(Logarithm(score.n)))
    elif name == "aicc":
        penalty = total(penalty, over(times(2, k, score.k + 1), score.n - score.k - 1))
    if form == "variance":
        return total(_log_variance(score), over(penalty, score.n))
    if form == "ssr":
        return total(
            times(
                score.n, Logarithm(value) if score.figure == "ssr" else total(_log_variance(score), Logarithm(score.n))
            ),
            penalty,
        )
    misfit = (
        times(-2, value)
        if score.figure == "log_likelihood"
        else times(score.n, total(Logarithm(2 * sp.pi), 1, _log_variance(score)))
    )
    return total(misfit, penalty) if form == "likelihood" else over(total(misfit, penalty), score.n)


def _route(work: Calculation, _: Options) -> Conclusion:
    board: Scoreboard = work.finding
    found = {}
    for name in _names(board):
        true, written = board.values(name), [_written(score, name, board.form) for score in board.scores]
        found[name] = [x.doit() for x in written]
        form = choices.form_in_words(board) if work.is_new("form") else Line()
        words = joined(" ", say("Use ", choices.criterion_formula(name, board.form, board.spelling), "."), form)
        if len(written) > _MOST_WRITTEN:
            work.table(
                words,
                "Model",
                map(verbatim, board.names),
                worked_column(choices.title(name, board.spelling), found[name], true, has_total=False),
            )
            continue
        claims = []
        for place, (model, value, side) in enumerate(zip(board.names, true, written, strict=True)):
            symbol = work.name(choices.symbol(name, board.spelling), value, tag=str(place))
            scope = Scope(say("for ", verbatim(model)) if true[1:] else Line())
            claims.append(chain(symbol, side, shown(side.doit(), choices.digits_of(true)), scope=scope))
        work.step(words, *claims)

    def sentence(values: dict[str, list[sp.Expr]]) -> Line:
        if not board.scores[1:]:
            return say(
                listing(equals(choices.symbol(name, board.spelling), decimal(x[0])) for name, x in values.items()), "."
            )
        best = {name: least(x) for name, x in values.items()}
        sizes = {name: min(board.scores[i].k for i in places) for name, places in best.items()}
        is_stricter = sizes.get("sbc", math.inf) < sizes.get("aic", 0) and not board.warnings
        why = (
            r" They differ because the SBC charges $\ln n$ for each parameter, which is more than the AIC's 2."
            if is_stricter and len(best["aic"]) == 1
            else ""
        )
        return say("The least value is the best, so ", choices.chosen(board, best), ".", why)

    return Found(found, sentence, same_as(work.checker, {name: board.values(name) for name in found}))


def _draw(random: Random, turn: int) -> Result:
    falls = list(itertools.accumulate(tenths(random, 4, 35) for _ in range(3)))
    names, n = ["AR(1)", "AR(2)", "AR(3)"], 50 * random.randint(1, 4)
    if turn % 2:
        return inference.criteria([2, 3, 4], n, ssr=[n - 2 * fall for fall in falls], names=names)
    return inference.criteria([2, 3, 4], n, log_likelihood=[fall - 3 * n // 2 for fall in falls], names=names)


TOPIC = inference_topic("criteria", _describe, _question, _route, _draw)
