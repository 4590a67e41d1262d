"""The mean, by taking expectations."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.notation.arithmetic import over, times, total
from arma_theory.notation.prose import as_math, say
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.topics.verdicts import require_moments
from arma_theory.solutions.working import Work, chain, stated, worked
from arma_theory.theory.mean import trend_coefficients


def mean(work: Work) -> Outcome:
    """μ = c + Σ φ_i μ."""
    if refusal := require_moments(work, "mean"):
        return refusal
    model, right = work.model, work.given.mean
    expectation = work.function("E", lambda _: right, "mean")(work.y())
    if not model.p:
        work.step(
            "Take expectations. Every shock has mean 0, so only the constant is left:", chain(expectation, model.const)
        )
        value = model.const
    else:
        value = _trend(work) if model.const.has(t) else _level(work, expectation)
    words = say(*stated(chain(expectation, value)), ".")
    return Outcome(words, value, lambda answer: work.engine.same(answer, right))


def _level(work: Work, expectation: sp.Expr) -> sp.Expr:
    model = work.model
    mu = work.letter("mu", "m", value=work.given.mean)
    words = say("Take expectations. Every shock has mean 0, and ", as_math(expectation, " = ", mu), " at every date:")
    work.step(words, chain(mu, total(model.const, *(times(c, mu) for c in model.phi))))
    claims, value = worked(mu, over(model.const, total(*model.ar.coefficients)))
    work.step(say("Collect the terms in ", mu, ":"), claims)
    return value


def _trend(work: Work) -> sp.Expr:
    model, true = work.model, trend_coefficients(work.given.mean)
    unknowns = [work.letter(f"b_{i}", f"m_{i}", value=value) for i, value in enumerate(true)]
    guess = work.function("mu", lambda time: work.given.mean.xreplace({t: time}))
    past = (times(c, guess(t - i)) for i, c in enumerate(model.phi, 1))
    work.step(
        "Take expectations. Every shock has mean 0, but the mean moves with time:",
        chain(guess(t), total(model.const, *past)),
    )
    trial = sp.Add(*(u * t**i for i, u in enumerate(unknowns)))
    left = sp.Poly(sum(c * trial.xreplace({t: t - j}) for j, c in enumerate(model.ar.coefficients)), t)
    rights, solved, equations = trend_coefficients(model.const), dict[sp.Expr, sp.Expr](), []
    for power in reversed(range(len(unknowns))):
        side = left.coeff_monomial(t**power)
        equations += chain(total(*(times(tidy(side.diff(u)), u) for u in unknowns)), rights[power])
        rest = side.xreplace({**solved, unknowns[power]: sp.S.Zero})
        solved[unknowns[power]] = tidy((rights[power] - rest) / side.diff(unknowns[power]))
    words = say(
        "Try ",
        as_math(guess(t), " = ", work.polynomial(unknowns, t)),
        ", and match the powers of ",
        t,
        ", the highest first:",
    )
    work.step(words, equations)
    work.step("Solve these in turn:", *(chain(unknown, value) for unknown, value in solved.items()))
    return trial.xreplace(solved)
