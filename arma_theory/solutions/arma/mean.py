"""The mean, by taking expectations."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.waves import Wave, sum_of
from arma_theory.notation.arithmetic import named, over, times, total
from arma_theory.notation.equations import in_index
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible, readable
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Value
from arma_theory.solutions.derivation import chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.mean import constant_for, level_for, terms_in_time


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
            return say("Given ", start, ", it has ", path, contrast, ".")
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
    return Value(work.checker, expectation_of(work), find_mean(work))


def expectation_of(work: Work) -> sp.Expr:
    """Give E(y_t), with its meaning."""
    return work.function("E", lambda _: work.given.mean, "mean")(work.y())


def find_mean(work: Work) -> sp.Expr:
    """Add the steps to the mean of a stationary process, or cite it."""
    model, expectation = work.model, expectation_of(work)
    if (value := work.known(expectation)) is not None:
        work.recall([expectation])
    elif model.const == 0 and model.p:
        work.step(
            "The equation has no constant, and every shock has mean 0, so", chain(expectation, value := sp.S.Zero)
        )
    elif not model.p:
        left = "trend" if model.const.has(t) else "constant"
        work.step(
            f"Take expectations. Every shock has mean 0, so only the {left} is left:", chain(expectation, model.const)
        )
        value = model.const
    else:
        value = _trend(work) if model.const.has(t) else _level(work, expectation)
    work.results[expectation] = value
    return value


def _level(work: Work, expectation: sp.Expr) -> sp.Expr:
    model = work.model
    mu = work.letter("mu", "m", value=work.given.mean)
    words = say("Take expectations. Every shock has mean 0, and ", as_math(expectation, " = ", mu), " at every date:")
    work.step(words, chain(mu, total(model.const, *(times(c, mu) for c in model.phi))))
    claims, value = worked(mu, over(model.const, total(*model.ar.coefficients)))
    work.step(say("Collect the terms in ", mu, ":"), claims)
    return value


def _trend(work: Work) -> sp.Expr:
    """Find a mean that moves, by undetermined coefficients."""
    model, true, wanted = work.model, terms_in_time(work.given.mean), terms_in_time(work.model.const)
    families = {wave.family: max(x.degree for x in true if x.family == wave.family) for wave in true}
    waves = [
        Wave(degree, family.base, family.angle, is_sine)
        for family, highest in families.items()
        for degree in range(highest + 1)
        for is_sine in ((False, True) if family.angle != 0 else (False,))
    ]
    unknowns = [work.letter(f"b_{i}", f"m_{i}", value=true.get(wave, sp.S.Zero)) for i, wave in enumerate(waves)]
    guess = work.function("mu", lambda time: work.given.mean.xreplace({t: time}))
    past = (times(c, guess(t - i)) for i, c in enumerate(model.phi, 1))
    work.step(
        "Take expectations. Every shock has mean 0, but the mean moves with time:",
        chain(guess(t), total(model.const, *past)),
    )
    images = [terms_in_time(constant_for(model.ar.coefficients, wave.at(t))) for wave in waves]
    rows = [[x.get(wave, sp.S.Zero) for x in (*images, wanted)] for wave in waves[::-1]]
    rows = [row for row in rows if any(row)]
    sides = (total(*(times(tidy(c), u) for c, u in zip(row, unknowns, strict=False))) for row in rows)
    trial = total(*(times(u, wave.at(t)) for u, wave in zip(unknowns, waves, strict=True)))
    how = say("the powers of ", t, ", the highest first") if model.const.is_polynomial(t) else say("like terms")
    words = say("Try ", as_math(guess(t), " = ", trial), ", and match ", how, ":")
    work.step(words, *(chain(side, tidy(row[-1])) for side, row in zip(sides, rows, strict=True)))
    found = terms_in_time(level_for(model.ar.coefficients, model.const))
    values = [tidy(found.get(wave, sp.S.Zero)) for wave in waves]
    work.step("Solve these in turn:", *map(chain, unknowns[::-1], values[::-1]))
    return sum_of(found, t)


TOPIC = arma_topic(
    "mean",
    lambda work, _: work.ask("Find the mean of "),
    _route,
    exercises.in_turn(
        exercises.plain(2, 0), exercises.plain(1, 1), exercises.complex_roots, exercises.unit_root, constant=True
    ),
)
