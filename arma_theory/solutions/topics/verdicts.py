"""Stationarity and invertibility: from the roots to the verdict, or to the region."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, from_poly
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.stability import Stability
from arma_theory.models.reasons import unit_filter
from arma_theory.notation.arithmetic import legible, named, times, total
from arma_theory.notation.equations import in_index
from arma_theory.notation.ordering import ordered_conditions
from arma_theory.notation.prose import Line, as_math, conditions, readable, say
from arma_theory.solutions.checking import ALWAYS
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.topics.roots import (
    cancel_common_factor,
    find_roots,
    named_polynomial,
    operator_equation,
    size_of,
)
from arma_theory.solutions.working import Work, chain


def stationarity(work: Work) -> Outcome:
    """Whether the roots of Φ are stable, and the mean constant."""
    verdict = work.model.stationarity
    words = examine(work, "Phi", work.book.stationary)
    if work.model.const.has(t):
        work.step(say("The term in ", sp.Symbol(work.letters.index), " moves the mean, whatever the roots are."))
        words = say("The process is not stationary: its mean changes with time. ", words)
    answer = verdict.condition if verdict.holds is None else verdict.holds
    return Outcome(words, answer, lambda given: given == answer)


def invertibility(work: Work) -> Outcome:
    """Whether the roots of Θ are stable."""
    verdict = work.model.invertibility
    answer = verdict.condition if verdict.holds is None else verdict.holds
    return Outcome(examine(work, "Theta", "invertible"), answer, lambda given: given == answer)


def examine(work: Work, name: str, word: str) -> Line:
    """The steps for one side, and the verdict in a sentence."""
    was_written = bool(work.model.common_factor.degree)
    cancel_common_factor(work)
    model, inverse = work.model, work.book.uses_inverse_roots
    polynomial, side = (model.ar, "AR") if name == "Phi" else (model.ma, "MA")
    word = _around_the_trend(work) if name == "Phi" else word
    if not polynomial.degree:
        rest = "moving average" if side == "AR" else "autoregression"
        work.step(f"There is no {side} part, and a finite {rest} is always {word}.")
        return say(f"The process is {word}.")
    if not was_written:
        work.step(
            "Write the equation with the lag operator:", operator_equation(work, model, bool(model.seasonal_order[3]))
        )
    stability = Stability(polynomial._poly)
    found = find_roots(work, name, polynomial, inverse, longest=1)
    rule = "every characteristic root lies inside" if inverse else "every root lies outside"
    numeric = [root for root in found if root.group.zero.is_numeric]
    work.step(
        f"The process is {word} if and only if {rule} the unit circle" + (":" if numeric else "."),
        *map(size_of, numeric),
    )
    if stability.holds is None:
        return _region(work, name, stability, word)
    if stability.holds:
        return say(f"The process is {word}: {rule} the unit circle.")
    places = dict.fromkeys(
        r.group.zero.location for r in numeric if r.group.zero.location != ("inside" if inverse else "outside")
    )
    where = " and one ".join(map(str, places)) or ("on or outside" if inverse else "on or inside")
    return say(f"The process is not {word}: a {'characteristic ' * inverse}root lies {where} the unit circle.")


def _around_the_trend(work: Work) -> str:
    """What stable roots of Φ make the process."""
    return f"{work.book.stationary} around its trend" if work.model.const.has(t) else work.book.stationary


def _region(work: Work, name: str, stability: Stability, word: str) -> Line:
    blocks = [block for block in stability.blocks if not block.base.is_numeric]
    for block in blocks:
        if block.base.degree == 2 and block.period == 1 and len(stability.blocks) == 1 and block.multiplicity == 1:
            whole, function = from_poly(block.base), named_polynomial(work, name, from_poly(block.base)).func
            words = say(
                f"For a quadratic that is so exactly when "
                f"$\\{name}(1) > 0$, $\\{name}(-1) > 0$, and the last coefficient is smaller than 1 in size. Here"
            )
            work.step(words, *(chain(function(sp.S(end)), tidy(whole(end))) for end in (1, -1)))
    short, work.engine.region = stability.short_condition, stability.condition
    is_high = any(block.base.degree > 2 or (block.base.degree == 2 and len(stability.blocks) > 1) for block in blocks)
    if short is None:
        work.step("The Schur–Cohn inequalities decide this without the roots, but they are too long to show.")
        return say(f"The process is {word} where the Schur–Cohn inequalities hold.")
    lead = (
        "The Schur–Cohn inequalities decide this without the roots. They reduce to"
        if is_high
        else "So the condition is"
    )
    if all(block.base.degree == 1 for block in blocks):
        lead = "For a factor with one coefficient, that coefficient must be smaller than 1 in size:"
    if not short.has(sp.CRootOf):
        work.step(
            lead, [(part, ALWAYS) for part in ordered_conditions(tuple(sp.And.make_args(short)))], is_condition=True
        )
    return say(f"The process is {word} if and only if ", conditions(short), ".")


def require_moments(work: Work, what: str) -> Outcome | None:
    """Cancel, and note that the process is stationary. If it is not, show why, and return that there is no answer."""
    if work.model._process.stationarity.holds is False:
        examine(work, "Phi", work.book.stationary)
        return Outcome(_without_moments(work, what), None, lambda answer: answer is None)
    cancel_common_factor(work)
    finding, word = replace(work.model._ar_finding, trend=False), _around_the_trend(work)
    if work.model.p and finding.holds:
        work.step(say(f"The process is {word}, since ", finding.reason(), "."))
    elif work.model.p:
        short = finding.stability.short_condition
        work.step(
            say(
                f"Assume that the process is {word}",
                *([] if short is None else [", that is, ", conditions(short)]),
                ".",
            )
        )
    return None


def _without_moments(work: Work, what: str) -> Line:
    model, stability = work.model, work.model._process.stationarity
    effect = "grows without bound" if stability.is_explosive else "does not die out"
    words = say(f"The process is not {work.book.stationary}. ")
    if what == "mean":
        words += _mean_from_a_start(work)
    else:
        words += say(
            f"Run forward from a start, the effect of a shock {effect} and the variance grows with time, so it has no "
            f"{what} in terms of the lag alone."
        )
    if model.has_stationary_solution and stability.polynomial.is_numeric:
        twin = model.to_causal()
        future = (
            " The equation does have a stationary solution, which depends on future shocks. Its moments are those of "
        )
        return say(words, future, twin._equation, ", with ", twin._noise, ".")
    integration = model._process.integration
    if what == "mean" and model.const == 0:
        return words
    if what == "mean" and model.order[1] == integration.unit_part.degree == 1 and integration.rest.holds:
        return say(words, " Its differences have the mean ", readable(in_index(model.drift, work.letters)), ".")
    if not integration.cures:
        return words
    return say(words, " Study ", as_math(unit_filter(integration, work.letters.operator), " ", work.y()), " instead.")


def _mean_from_a_start(work: Work) -> Line:
    """The means obey Φ(L) E y_t = c. A constant may solve that although the process is not stationary."""
    model, at_one = work.model, tidy(work.model.ar(1))
    if model.ar == 1 - L and not model.const.has(t):
        start, time = sp.Symbol(f"{work.letters.series}_0"), sp.Symbol(work.letters.index)
        path = as_math(named("E", "mean")(work.y()), " = ", legible(total(start, times(model.const, time))))
        contrast = " at every date: it is the variance that grows" if model.const == 0 else ", and so no constant mean"
        return say("Run forward from a fixed ", start, ", it has ", path, contrast, ".")
    if model.const.has(t) or (at_one == 0 and model.const != 0):
        return say("No constant solves the equation in expectations, so the mean changes with time from any start.")
    if at_one == 0:
        constant = say("constant if the starting values all have the same mean")
    else:
        constant = say("at ", readable(tidy(model.const / at_one)), " if the starting values have that mean")
    return say("Its mean depends on the start: it stays ", constant, ". In any case the variance grows without bound.")
