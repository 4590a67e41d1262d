"""The variance γ_0, by the shortest route that the model allows."""

from __future__ import annotations

from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.notation.arithmetic import named, over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import Work, arma_topic
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.yule_walker import autocorrelations, autocovariances, extended
from arma_theory.solutions.derivation import Value, chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options


class NoVariance(NoMoments):
    """From fixed starting values, the variance is σ² times a growing sum of squared ψ weights."""

    def from_a_start(self) -> Line:
        work = self.work
        if work.given.ar == 1 - L and not work.given.q:
            start, time = sp.Symbol(f"{work.letters.series}_0"), sp.Symbol(work.letters.index)
            path = as_math(named("Var", "call")(work.y()), " = ", legible(work.model.sigma2 * time))
            return say("Run forward from a fixed ", start, ", it has ", path, ", which grows without bound.")
        return say("Run forward from fixed starting values, its variance grows with time, without bound.")


def _route(work: Work, _options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoVariance(work, "variance")
    model, variance = work.model, work.function("Var", lambda _: work.given.variance, "call")(work.y())
    gamma = work.moment("gamma", work.given.acovf)
    if not model.p:
        value = _of_moving_average(work, variance)
    elif model.q:
        work.step(say("The variance is the autocovariance at lag 0:"), chain(variance, gamma(0)))
        value = autocovariances(work, only_variance=True).values[0]
    elif not any(model.phi[:-1]):
        value = _of_one_lag(work, gamma)
    else:
        value = _of_autoregression(work, gamma)
    return Value(work.checker, variance, value)


def _of_moving_average(work: Work, variance: sp.Expr) -> sp.Expr:
    """Sum the squares: (1 + θ_1² + … + θ_q²)σ²."""
    squares = total(1, *(raised(c, 2) for c in work.model.theta if c != 0))
    claims, value = worked(variance, times(squares, work.model.sigma2))
    if work.model.q:
        work.step("Shocks at different dates are uncorrelated, so the variances of the terms add up:", claims)
    else:
        work.step("The shock is the only random term:", claims)
    return value


def _of_one_lag(work: Work, gamma: Any) -> sp.Expr:
    """Solve γ_0 = φ²γ_0 + σ²."""
    square, sigma2, earlier = raised(work.model.phi[-1], 2), work.model.sigma2, work.y(-work.model.p)
    words = say("Take the variance of each side. The shock ", work.e(), " is uncorrelated with ", earlier)
    words = say(words, ", and ", work.y(), " and ", earlier, " have the same variance ", gamma(0), ":")
    work.step(words, chain(gamma(0), total(times(square, gamma(0)), sigma2)))
    claims, value = worked(gamma(0), over(sigma2, total(1, times(-1, square))))
    work.step(say("Collect the terms in ", gamma(0), ":"), claims)
    return value


def _of_autoregression(work: Work, gamma: Any) -> sp.Expr:
    """Find ρ_1, …, ρ_p, and then γ_0 = σ²/(1 − φ_1ρ_1 − … − φ_pρ_p)."""
    model, recursion = work.model, autocorrelations(work)
    rho, values = recursion.x, extended(work, recursion, model.p)
    lags = [(lag, c) for lag, c in enumerate(model.phi, 1) if c != 0]
    work.step(
        "At lag 0 the shock does not drop out:",
        chain(gamma(0), total(*(times(c, gamma(lag)) for lag, c in lags), model.sigma2)),
    )
    general = over(model.sigma2, total(1, *(times(-c, rho(lag)) for lag, c in lags)))
    numbers = over(model.sigma2, total(1, *(times(-c, values[lag]) for lag, c in lags)))
    claims, value = worked(gamma(0), general, numbers)
    ratio = as_math(gamma(recursion.index), " = ", times(rho(recursion.index), gamma(0)))
    work.step(say("Put in ", ratio, ", and solve for ", gamma(0), ":"), claims)
    return value


TOPIC = arma_topic(
    "variance",
    lambda work, _: work.ask("Find the variance of ", with_variance=True),
    _route,
    exercises.in_turn(
        exercises.plain(1, 0), exercises.plain(0, 2), exercises.plain(2, 0), exercises.plain(1, 1), variance=True
    ),
)
