"""The mean, by taking expectations."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.notation.arithmetic import named, over, times, total
from arma_theory.notation.equations import in_index
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible, readable
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import Work, arma_topic, written_out
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.derivation import Value, chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.mean import trend_coefficients


class NoMean(NoMoments):
    """The means obey Φ(L) E y_t = c. A constant may solve that although the process is not stationary."""

    def from_a_start(self) -> Line:
        work, model, at_one = self.work, self.work.model, tidy(self.work.model.ar(1))
        if work.given.ar == 1 - L and not model.const.has(t):
            start, time = sp.Symbol(f"{work.letters.series}_0"), sp.Symbol(work.letters.index)
            path = as_math(named("E", "mean")(work.y()), " = ", legible(total(start, times(model.const, time))))
            contrast = (
                " at every date: it is the variance that grows" if model.const == 0 else ", and so no constant mean"
            )
            return say("Run forward from a fixed ", start, ", it has ", path, contrast, ".")
        if model.const.has(t) or (at_one == 0 and model.const != 0):
            return say("No constant solves the equation in expectations, so the mean changes with time from any start.")
        if at_one == 0:
            constant = say("constant if the starting values all have the same mean")
        else:
            constant = say("at ", readable(tidy(model.const / at_one)), " if the starting values have that mean")
        return say(
            "Its mean depends on the start: it stays ", constant, ". In any case the variance grows without bound."
        )

    def instead(self) -> Line:
        model, integration = self.work.model, self.work.spec.process.integration
        if model.const == 0:
            return Line()
        if model.order[1] == integration.unit_part.degree == 1 and integration.rest.holds:
            return say(" Its differences have the mean ", readable(in_index(model.drift, self.work.letters)), ".")
        return super().instead()


def _route(work: Work, _options: Options) -> Conclusion:
    """Solve μ = c + Σ φ_i μ."""
    if not establish_stationarity(work):
        return NoMean(work, "mean")
    model, right = work.model, work.given.mean
    expectation = work.function("E", lambda _: right, "mean")(work.y())
    if not model.p:
        work.step(
            "Take expectations. Every shock has mean 0, so only the constant is left:", chain(expectation, model.const)
        )
        value = model.const
    else:
        value = _trend(work) if model.const.has(t) else _level(work, expectation)
    return Value(work.checker, expectation, value)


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
        as_math(guess(t), " = ", written_out(unknowns, t)),
        ", and match the powers of ",
        t,
        ", the highest first:",
    )
    work.step(words, equations)
    work.step("Solve these in turn:", *(chain(unknown, value) for unknown, value in solved.items()))
    return trial.xreplace(solved)


TOPIC = arma_topic(
    "mean",
    lambda work, _: work.ask("Find the mean of "),
    _route,
    exercises.in_turn(
        exercises.plain(2, 0), exercises.plain(1, 1), exercises.complex_roots, exercises.unit_root, constant=True
    ),
)
