"""Steps to the first moments: by the Yule–Walker equations, or for a pure MA by the direct sum.

This is the second method of Brockwell and Davis, Time Series: Theory and Methods, section 3.3.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory.exact import linear
from arma_theory.exact.field import field_of, tidy
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible
from arma_theory.solutions.arma.derivation import Work
from arma_theory.solutions.arma.steps.recursions import Recursion, Solved, finite, solve
from arma_theory.solutions.arma.steps.weights import matched
from arma_theory.solutions.derivation import Claims, chain, worked

_ELIMINATED_BY_HAND = 3


def solved(work: Work, recursion: Recursion) -> Solved:
    """Go from the first moments to those at every lag."""
    if recursion.polynomial.degree:
        return solve(work, recursion)
    lags = "At any other lag, " if work.model.q else "At every lag but 0, "
    return finite(work, recursion, say(lags, work.y(), " and the earlier value share no shock:"))


def _multiply(work: Work, k: sp.Symbol) -> Line:
    dated = sp.Symbol(f"{work.letters.series}_{{{work.letters.index}-{k.name}}}")
    if work.model.const == 0:
        return say("Multiply the equation by ", dated, " and take expectations")
    return say("Take the covariance of each side of the equation with ", dated, "; the constant drops out")


def autocovariances(work: Work, only_variance: bool = False) -> Recursion:
    """Add the steps to the first autocovariances. For ``only_variance``, stop once a system has given γ_0."""
    model, k = work.model, work.index(work.book.lag)
    gamma = work.moment("gamma", work.given.acovf)
    recursion = Recursion(gamma, k, model.ar, max(model.p, model.q + 1), [], work.given.acovf, unit=model.sigma2)
    if not model.p:
        recursion.values = _direct_sums(work, gamma)
        return recursion
    forcing = _forcing(work)
    words = say(_multiply(work, k), ", using ", as_math(gamma(-k), " = ", gamma(k)))
    recursion.values = _solve_system(work, recursion, forcing, 0, words, only_variance)
    return recursion


def _direct_sums(work: Work, gamma: Any) -> list[sp.Expr]:
    model, names = work.model, work.model.q > 0 and work.name_coefficients()
    theta, claims, values = model.ma.coefficients, list[Any](), list[sp.Expr]()
    letters = [sp.S.One, *(work.book.sign * work.ma_letter(j) for j in range(1, model.q + 1))] if names else []
    for lag in range(model.q + 1):
        pairs = [j for j in range(model.q + 1 - lag) if theta[j] != 0 and theta[j + lag] != 0]
        general = [times(total(*(letters[j] * letters[j + lag] for j in pairs)), model.sigma2)] if names else []
        numbers = (raised(theta[j], 2) if lag == 0 else _product(theta[j], theta[j + lag]) for j in pairs)
        found, value = worked(gamma(lag), *general, times(total(*numbers), model.sigma2))
        claims += found if pairs or model.q <= _ELIMINATED_BY_HAND else []
        values.append(value)
    work.step("Shocks at different dates are uncorrelated, so only those that two values share count:", claims)
    return values


def _product(first: sp.Expr, second: sp.Expr) -> sp.Expr:
    """Write θ²Θ, not θθΘ."""
    is_like = first.free_symbols & second.free_symbols and not (first.is_Add or second.is_Add)
    return first * second if is_like else times(first, second)


def _forcing(work: Work) -> list[sp.Expr]:
    """Give the covariance of the MA part with y_{t−k}, for k = 0, …, q, with the numbers put in."""
    model, true = work.model, work.given.psi
    psi = work.function("psi", lambda lag: true[int(lag)])
    claims, weights = matched(work, psi, model.ma, model.ar, model.q + 1)
    shocks = {work.e(-j): j for j in range(model.q + 1)}
    name, style = ("E", "mean") if model.const == 0 else ("Cov", "call")
    cross = work.function(name, lambda _, shock: true[shocks[shock]] * model.sigma2, style)
    used = [j for j, weight in enumerate(weights) if weight != 0]
    covariances = [
        chain(cross(work.y(), work.e(-j)), times(psi(j) if j else 1, model.sigma2), tidy(weights[j] * model.sigma2))
        for j in used
    ]
    if model.q:
        work.step(
            say(r"The first $\psi$ weights give the covariances of ", work.y(), " with the shocks:"),
            claims,
            *covariances,
        )
    else:
        work.step(say("The shock ", work.e(), " is uncorrelated with every earlier value, and"), *covariances)
    theta = model.ma.coefficients
    return [
        total(*(times(theta[j], weights[j - k], model.sigma2) for j in range(k, model.q + 1)))
        for k in range(model.q + 1)
    ]


def _solve_system(
    work: Work, recursion: Recursion, forcing: list[sp.Expr], first: int, words: Line, only_variance: bool = False
) -> list[sp.Expr]:
    """Show and solve x_k = Σ φ_i x_|k−i| + forcing_k from lag ``first`` on. If that is 1, then x_0 = 1."""
    model, x = work.model, recursion.x
    last = model.p if first == 0 else model.p - 1
    rights = [tidy(forcing[k].doit()) if k < len(forcing) else sp.S.Zero for k in range(max(last, model.q) + 1)]
    rights = rights[: last + 1] if only_variance else rights
    values = _eliminate(model.phi, rights, [sp.S.One] * first, last)
    is_sparse = model.p > _ELIMINATED_BY_HAND and _is_closed(model.phi, rights, values)
    shown = [k for k in range(first, len(rights)) if not is_sparse or values[k] != 0]

    def row(k: int) -> sp.Expr:
        lags = ((abs(k - i), c) for i, c in enumerate(model.phi, 1) if not is_sparse or values[abs(k - i)] != 0)
        return total(
            *(times(c, 1 if first and lag == 0 else x(lag)) for lag, c in lags), forcing[k] if k < len(forcing) else 0
        )

    rule = [] if only_variance else replace(recursion, holds_from=max(len(rights), recursion.holds_from)).rule()
    ending = say(". ", _left_out(model.phi, x, values.index(0))) if is_sparse else ":"
    work.step(say(words, ending), *(chain(x(k), row(k)) for k in shown), rule)
    if first == 0 and model.p <= _ELIMINATED_BY_HAND:
        later = _by_substitution(work, x, rights, values)
        if later and not only_variance:
            work.step("Substitute back:", later)
    elif unsolved := [k for k in shown if row(k).has(x)]:
        work.step(
            "Solve this for the unknown:" if len(unsolved) == 1 else "Solve these linear equations:",
            *(chain(x(k), *_alone(model.phi, k, last), values[k]) for k in unsolved),
        )
    return values


def _is_closed(phi: tuple[sp.Expr, ...], rights: list[sp.Expr], values: list[sp.Expr]) -> bool:
    """Whether some values are 0, and by structure, not by chance: their equations have no other terms."""
    zeros = [k for k, value in enumerate(values) if value == 0]
    terms = (c * values[abs(k - i)] for k in zeros for i, c in enumerate(phi, 1))
    return bool(zeros) and not any(terms) and not any(rights[k] for k in zeros)


def _left_out(phi: tuple[sp.Expr, ...], x: Any, lag: int) -> Line:
    example = as_math(x(lag), " = ", legible(total(*(times(c, x(abs(lag - i))) for i, c in enumerate(phi, 1)))))
    return say("Equations such as ", example, " link some lags only to each other, which makes those 0. That leaves")


def _alone(phi: tuple[sp.Expr, ...], k: int, last: int) -> list[sp.Expr]:
    """Write ρ_1 = φ_1/(1 − φ_2), where that is the only unknown."""
    return [over(phi[0], total(1, -phi[1]))] if last == k == 1 and len(phi) == 2 else []


def _eliminate(phi: tuple[sp.Expr, ...], rights: list[sp.Expr], known: list[sp.Expr], last: int) -> list[sp.Expr]:
    """Find x_0, x_1, …: the ``known`` ones, those up to ``last`` from the system, and the rest one by one."""
    field, lags = field_of([*phi, *rights, *known]), range(len(known), last + 1)
    taps, values = [field.read(c) for c in phi], [field.read(value) for value in known]

    def weight(k: int, lag: int) -> Any:
        return field.one * int(k == lag) - sum(c for i, c in enumerate(taps, 1) if abs(k - i) == lag)

    targets = [field.read(rights[k]) - sum(weight(k, lag) * v for lag, v in enumerate(values)) for k in lags]
    values += linear.solve([[weight(k, lag) for lag in lags] for k in lags], targets) or []
    for k in range(len(values), len(rights)):
        values.append(field.read(rights[k]) + sum(c * values[k - i] for i, c in enumerate(taps, 1)))
    return list(map(field.expression, values))


def _by_substitution(work: Work, gamma: Any, rights: list[sp.Expr], values: list[sp.Expr]) -> Claims:
    """Add the steps to γ_0, and give the claims that lead from it to the other values."""
    phi, p = work.model.phi, work.model.p
    slopes = _eliminate(phi, [sp.S.Zero] * (p + 1), [sp.S.One], p)
    levels = _eliminate(phi, rights[: p + 1], [sp.S.Zero], p)
    if p > 1:
        rows = (chain(gamma(k), total(times(slopes[k], gamma(0)), levels[k])) for k in range(1, p + 1))
        work.step(
            say(
                f"Use the equations for lags 1 {'and' if p == 2 else 'to'} {p} to write everything in terms of ",
                gamma(0),
                ":",
            ),
            *rows,
        )
    left = tidy(1 - sum(c * slopes[i] for i, c in enumerate(phi, 1)))
    right = tidy(rights[0] + sum(c * levels[i] for i, c in enumerate(phi, 1)))
    words = "Put these into the first equation:" if p > 1 else "Put the second equation into the first:"
    work.step(words, chain(times(left, gamma(0)), right), chain(gamma(0), values[0]))
    later: Claims = []
    for k in range(1, min(len(values), max(p, work.model.q + 1))):
        parts = (
            [times(slopes[k], values[0]), levels[k]]
            if k <= p
            else [*(times(c, values[k - i]) for i, c in enumerate(phi, 1)), rights[k]]
        )
        later += chain(gamma(k), total(*parts), values[k])
    return later


def _ratio(left: sp.Expr, letters: sp.Expr, top: sp.Expr, bottom: sp.Expr) -> tuple[Claims, sp.Expr]:
    value = tidy(top / bottom)
    numbers = [over(top, bottom)] if top and top.is_number and bottom.is_number else []
    return chain(left, letters, *numbers, value), value


def autocorrelations(work: Work) -> Recursion:
    """Add the steps to the first autocorrelations."""
    model, k = work.model, work.index(work.book.lag)
    rho = work.moment("rho", work.given.acf)
    recursion = Recursion(rho, k, model.ar, max(model.p, model.q + 1), [sp.S.One], work.given.acf)
    if model.p and not model.q:
        gamma = work.moment("gamma", work.given.acovf)
        words = say(
            _multiply(work, k),
            ". For ",
            as_math(k, r" \geq 1"),
            " the shock drops out, and dividing by ",
            gamma(0),
            " gives the Yule–Walker equations, with ",
            as_math(rho(0), " = 1"),
        )
        recursion.values = _solve_system(work, recursion, [], 1, words)
    elif model.q:
        moments = autocovariances(work)
        gamma, values = moments.x, moments.values[: recursion.holds_from]
        units = [tidy(value / model.sigma2) for value in values]
        ratios = [_ratio(rho(lag), over(gamma(lag), gamma(0)), value, units[0]) for lag, value in enumerate(units)]
        recursion.values = [value for _, value in ratios]
        shown = (claims for claims, value in ratios[1:] if value != 0 or len(values) <= _ELIMINATED_BY_HAND + 1)
        work.step(
            say("Divide by ", gamma(0), ". The autocorrelations obey the same recursion:" if model.p else ":"), *shown
        )
    return recursion


def extended(work: Work, recursion: Recursion, count: int, stride: int = 1) -> list[sp.Expr]:
    """Carry the recursion on to give ρ_0, …, ρ_count, of which only those at multiples of the stride are shown."""
    values, claims = list(recursion.values), list[Any]()
    for lag in range(len(values), count + 1):
        found, value = worked(
            recursion.x(lag), total(*(times(c, values[lag - i]) for i, c in enumerate(work.model.phi, 1)))
        )
        values, claims = [*values, value], claims if lag % stride else claims + found
    if claims:
        work.step(
            "The recursion gives the further autocorrelations that are needed:"
            if work.model.p
            else "Past the order of the moving average there is no correlation:",
            claims,
        )
    return values[: count + 1]
