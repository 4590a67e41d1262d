"""Steps to the values of γ, ρ, ψ or π at some lags: only those steps that these need, and none that is done already."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import tidy
from arma_theory.exact.formula import INDEX
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import as_math, say
from arma_theory.solutions.arma.steps.recursions import Recursion, Solved
from arma_theory.solutions.arma.steps.weights import first_weights, weights_function
from arma_theory.solutions.arma.steps.yule_walker import (
    autocorrelations,
    autocovariances,
    direct_sums,
    extended,
    ratio,
    solved,
)
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.derivation import chain, from_lag, worked
from arma_theory.theory.process import Side

Values = dict[int, sp.Expr]

_ONE_BY_ONE = 12


def _found(work: Work, x: Any, lags: Iterable[int], find: Callable[[list[int]], Values]) -> Values:
    """Cite the values that are known, and find the others."""
    lags = sorted(set(lags))
    limits.require(
        max(lags, default=0), limits.TABLE_ROWS, "A lag in a worked solution", "Ask for the formula, at lag k."
    )
    values = {lag: value for lag in lags if (value := work.known(x(lag))) is not None}
    work.recall(map(x, values))
    missing, formula = [lag for lag in lags if lag not in values], work.known(x(INDEX))
    if missing and formula is not None:
        values |= {lag: tidy(sp.expand(formula.xreplace({INDEX: sp.Integer(lag)}), trig=True)) for lag in missing}
        part = work.earlier.said.get(x(INDEX))
        work.step(f"The formula{f' of {part}' if part else ''} gives", *(chain(x(lag), values[lag]) for lag in missing))
    elif missing:
        values = find(missing) | values
    work.results |= {x(lag): values[lag] for lag in lags}
    return {lag: values[lag] for lag in lags}


def _onwards(work: Work, recursion: Recursion, lags: list[int]) -> Values:
    """Go on from the first values. A lone far lag is reached by a power, or by a recursion that is not all shown."""
    x, values, last = recursion.x, list(recursion.values), lags[-1]
    near = max((lag for i, lag in enumerate(lags) if lag <= _ONE_BY_ONE or lags[i - 1] == lag - 1), default=0)
    taps = [-c for c in recursion.polynomial.coefficients[1:]]
    if len(taps) == 1 and last > len(values) and (len(lags) == 1 or lags != list(range(lags[0], last + 1))):
        start = min(len(values) - 1, max(recursion.start, recursion.holds_from - 1))
        powers = {
            lag: worked(x(lag), times(values[start], raised(taps[0], lag - start)))
            for lag in lags
            if lag >= len(values)
        }
        if powers:
            work.step(
                say("Each term is ", taps[0], " times the one before, so"), *(claims for claims, _ in powers.values())
            )
        return dict(enumerate(values)) | {lag: value for lag, (_, value) in powers.items()}
    values = extended(work, recursion, max(near, len(values) - 1))
    far = [lag for lag in lags if lag >= len(values)]
    for lag in range(len(values), last + 1):
        values.append(tidy(sp.Add(*(c * values[lag - i] for i, c in enumerate(taps, 1) if c != 0))))
    sums = (chain(x(k), total(*(times(c, values[k - i]) for i, c in enumerate(taps, 1))), values[k]) for k in far)
    if far:
        work.step(f"Carry the recursion on to lag {last}:", *sums)
    return dict(enumerate(values))


def _zeros(work: Work, x: Any, lags: list[int]) -> Values:
    """Say that a moving average has no correlation past its order."""
    if lags:
        words = f"Values more than {work.model.q} {'periods' if work.model.q > 1 else 'period'} apart share no shock:"
        work.step(
            words if work.model.q else "Values at different dates share no shock:", *(chain(x(lag), 0) for lag in lags)
        )
    return dict.fromkeys(lags, sp.S.Zero)


def gammas(work: Work, lags: Iterable[int]) -> Values:
    """Find some autocovariances of a stationary model."""
    model, gamma = work.model, work.moment("gamma", work.given.acovf)

    def find(missing: list[int]) -> Values:
        if not model.p:
            near = [lag for lag in missing if lag <= model.q]
            found = dict(zip(near, direct_sums(work, gamma, near) if near else [], strict=True))
            return found | _zeros(work, gamma, [lag for lag in missing if lag > model.q])
        if model.q:
            return _onwards(work, _first_autocovariances(work, gamma, missing[-1]), missing)
        if missing == [0]:
            return {0: _variance_of_autoregression(work, gamma)}
        if model.p == 1:
            return _onwards(work, _from_the_variance(work, gamma), missing)
        rho, variance = work.moment("rho", work.given.acf), gammas(work, [0])[0]
        found = {
            k: worked(gamma(k), times(rho(k), gamma(0)), times(x, variance))
            for k, x in rhos(work, missing).items()
            if k
        }
        work.step(say("Multiply by ", gamma(0), ":"), *(claims for claims, _ in found.values()))
        return {0: variance} | {lag: value for lag, (_, value) in found.items()}

    return _found(work, gamma, lags, find)


def _first_autocovariances(work: Work, gamma: Any, last: int) -> Recursion:
    model = work.model
    count = max(model.p, model.q + 1)
    known = [work.known(gamma(lag)) for lag in range(count)]
    if None in known:
        recursion = autocovariances(work, last)
        return replace(recursion, values=recursion.values[: min(count, last + 1)])
    work.recall(map(gamma, range(count - model.p, count)))
    recursion = Recursion(gamma, work.index(work.book.lag), model.ar, count, known, work.given.acovf)
    work.step("At later lags the shocks drop out of the equation for the autocovariances:", recursion.rule())
    return recursion


def _variance_of_autoregression(work: Work, gamma: Any) -> sp.Expr:
    """Solve γ_0 = φ²γ_0 + σ² for one lag; or find ρ_1, …, ρ_p, and then γ_0 = σ²/(1 − φ_1ρ_1 − … − φ_pρ_p)."""
    model = work.model
    lags = [(lag, c) for lag, c in enumerate(model.phi, 1) if c != 0]
    if len(lags) == 1:
        square, earlier = raised(model.phi[-1], 2), work.y(-model.p)
        words = say("Take the variance of each side. The shock ", work.e(), " is uncorrelated with ", earlier)
        words = say(words, ", and ", work.y(), " and ", earlier, " have the same variance ", gamma(0), ":")
        work.step(words, chain(gamma(0), total(times(square, gamma(0)), model.sigma2)))
        claims, value = worked(gamma(0), over(model.sigma2, total(1, times(-1, square))))
        work.step(say("Collect the terms in ", gamma(0), ":"), claims)
        return value
    rho, values = work.moment("rho", work.given.acf), rhos(work, [lag for lag, _ in lags])
    general = over(model.sigma2, total(1, *(times(-c, rho(lag)) for lag, c in lags)))
    numbers = over(model.sigma2, total(1, *(times(-c, values[lag]) for lag, c in lags)))
    claims, value = worked(gamma(0), general, numbers)
    at_zero = as_math(gamma(0), " = ", total(*(times(c, gamma(lag)) for lag, c in lags), model.sigma2))
    k = work.index(work.book.lag)
    words = say(
        "At lag 0 the shock does not drop out, so ",
        at_zero,
        ". With ",
        as_math(gamma(k), " = ", times(rho(k), gamma(0))),
        ":",
    )
    work.step(words, claims)
    return value


def rhos(work: Work, lags: Iterable[int]) -> Values:
    """Find some autocorrelations of a stationary model."""
    model, rho = work.model, work.moment("rho", work.given.acf)
    gamma, lags = work.moment("gamma", work.given.acovf), list(lags)

    def find(missing: list[int]) -> Values:
        near = missing if model.p else [lag for lag in missing if lag <= model.q]
        if model.p and None in [work.known(gamma(lag)) for lag in (0, *missing)]:
            return _onwards(work, autocorrelations(work, missing[-1]), missing)
        values = gammas(work, [0, *near]) if near else {}
        found = {lag: ratio(work, rho, gamma, lag, values) for lag in near}
        if found:
            work.step(say("Divide by ", gamma(0), ":"), *(claims for claims, _ in found.values()))
        return {lag: value for lag, (_, value) in found.items()} | _zeros(
            work, rho, [k for k in missing if k not in near]
        )

    return ({0: sp.S.One} if 0 in lags else {}) | _found(work, rho, filter(None, lags), find)


def weights(work: Work, side: Side, lags: Iterable[int]) -> Values:
    """Find some ψ weights, for the AR side, or some π weights."""
    x = weights_function(work, side)

    def find(missing: list[int]) -> Values:
        recursion = first_weights(work, side, missing[-1])
        if recursion.polynomial.degree:
            return _onwards(work, recursion, missing)
        if later := [lag for lag in missing if lag >= len(recursion.values)]:
            work.step("The other weights are zero:", *(chain(x(lag), 0) for lag in later))
        return dict(enumerate(recursion.values)) | dict.fromkeys(later, sp.S.Zero)

    lags = list(lags)
    return ({0: sp.S.One} if 0 in lags else {}) | _found(work, x, filter(None, lags), find)


def all_gammas(work: Work) -> Solved:
    """Find the autocovariances at every lag. Those of an autoregression are γ_0 times its autocorrelations."""
    model, gamma = work.model, work.moment("gamma", work.given.acovf)
    if model.q or not model.p or not all(model.phi):
        return solved(work, autocovariances(work))
    return solved(work, _from_the_variance(work, gamma))


def _from_the_variance(work: Work, gamma: Any) -> Recursion:
    """Add the steps to the first autocovariances of an autoregression, and to their recursion."""
    model, k = work.model, work.index(work.book.lag)
    values = list(gammas(work, range(model.p)).values())
    recursion = Recursion(gamma, k, model.ar, model.p, values, work.given.acovf, unit=model.sigma2)
    earlier = sp.Symbol(f"{work.letters.series}_{{{work.letters.index}-{k.name}}}")
    words = say("Take the covariance of each side with ", earlier, ". The shock is uncorrelated with it ")
    work.step(say(words, from_lag(k, 1).words, ", so"), recursion.rule())
    return recursion
