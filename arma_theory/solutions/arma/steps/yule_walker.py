"""Steps to the first moments: by the Yule–Walker equations, or for a pure MA by the direct sum.

This is the second method of Brockwell and Davis, Time Series: Theory and Methods, section 3.3.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory.exact import linear
from arma_theory.exact.field import field_of, tidy
from arma_theory.exact.numbers import is_small
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible
from arma_theory.solutions.arma.steps.recursions import Recursion, Solved, finite, solve
from arma_theory.solutions.arma.steps.weights import matched
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.derivation import Claims, chain, worked

_PUT_IN_PARTS = 40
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
    return say("Take the covariance of each side of the equation with ", dated)


def autocovariances(work: Work, last: int | None = None) -> Recursion:
    """Add the steps to the first autocovariances, and to their recursion; or only to those up to a ``last`` lag."""
    model, k = work.model, work.index(work.book.lag)
    gamma = work.moment("gamma", work.given.acovf)
    recursion = Recursion(gamma, k, model.ar, max(model.p, model.q + 1), [], work.given.acovf, unit=model.sigma2)
    if not model.p:
        recursion.values = direct_sums(work, gamma, range(model.q + 1))
        return recursion
    forcing = _forcing(work)
    words = say(_multiply(work, k), ", using ", as_math(gamma(-k), " = ", gamma(k)))
    recursion.values = _solve_system(work, recursion, forcing, 0, words, last)
    return recursion


def direct_sums(work: Work, gamma: Any, lags: Sequence[int]) -> list[sp.Expr]:
    """Add the step to the autocovariances of a moving average, at some lags up to its order."""
    model, names = work.model, work.model.q > 0 and len(lags) > work.model.q and work.name_coefficients()
    theta, claims, values = model.ma.coefficients, list[Any](), list[sp.Expr]()
    letters = [sp.S.One, *(work.book.sign * work.ma_letter(j) for j in range(1, model.q + 1))] if names else []
    for lag in lags:
        pairs = [j for j in range(model.q + 1 - lag) if theta[j] != 0 and theta[j + lag] != 0]
        general = [times(total(*(letters[j] * letters[j + lag] for j in pairs)), model.sigma2)] if names else []
        numbers = (raised(theta[j], 2) if lag == 0 else _product(theta[j], theta[j + lag]) for j in pairs)
        found, value = worked(gamma(lag), *general, times(total(*numbers), model.sigma2))
        claims += found if pairs or len(lags) <= _ELIMINATED_BY_HAND + 1 else []
        values.append(value)
    shared = "only those that two values share count" if any(lags) else "the variances of the terms add up"
    work.step(f"Shocks at different dates are uncorrelated, so {shared}:", claims)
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
    cross = work.function(name, lambda _, shock: true[shocks[shock]] * model.sigma2, style, of="products")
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
    work: Work, recursion: Recursion, forcing: list[sp.Expr], first: int, words: Line, stop: int | None = None
) -> list[sp.Expr]:
    """Show and solve x_k = Σ φ_i x_|k−i| + forcing_k from lag ``first`` on. If that is 1, then x_0 = 1.

    The values past the lag ``stop`` are left aside, unless the system has them.
    """
    model, x = work.model, recursion.x
    last = model.p if first == 0 else model.p - 1
    rights = [tidy(forcing[k].doit()) if k < len(forcing) else sp.S.Zero for k in range(max(last, model.q) + 1)]
    rights = rights if stop is None else rights[: max(last, stop) + 1]
    values = _eliminate(model.phi, rights, [sp.S.One] * first, last)
    is_sparse = model.p > _ELIMINATED_BY_HAND and _is_closed(model.phi, rights, values)
    shown = [k for k in range(first, len(rights)) if not is_sparse or values[k] != 0]

    def row(k: int) -> sp.Expr:
        lags = ((abs(k - i), c) for i, c in enumerate(model.phi, 1) if not is_sparse or values[abs(k - i)] != 0)
        return total(
            *(times(c, 1 if first and lag == 0 else x(lag)) for lag, c in lags), forcing[k] if k < len(forcing) else 0
        )

    holds_from = max(len(rights), recursion.holds_from)
    rule = replace(recursion, holds_from=holds_from).rule() if stop is None or stop >= holds_from else []
    ending = say(". ", _left_out(model.phi, x, values.index(0))) if is_sparse else ":"
    work.step(say(words, ending), *(chain(x(k), row(k)) for k in shown), rule)
    unsolved = [k for k in shown if row(k).has(x)]
    if first == 0 and model.p <= _ELIMINATED_BY_HAND:
        later = _by_substitution(work, x, rights, values, stop)
        if later:
            work.step("Substitute back:", later)
    elif first == 1 and 1 < last <= _ELIMINATED_BY_HAND and not is_sparse and model.ar._poly.is_numeric:
        _by_elimination(work, x, values)
    elif unsolved:
        solution = [chain(x(k), *_alone(model.phi, k, last), values[k]) for k in unsolved]
        if first == last == 1 and rule:
            work.more(*solution)
        else:
            work.step(
                "Solve this for the unknown:" if len(unsolved) == 1 else "Solve these linear equations:", *solution
            )
    return values


def _by_elimination(work: Work, rho: Any, values: list[sp.Expr]) -> None:
    """Add the steps that solve the Yule–Walker equations: each unknown, from the last, in terms of those before it."""
    phi, last = work.model.phi, work.model.p - 1
    rows = {
        k: [tidy(sum(c for i, c in enumerate(phi, 1) if abs(k - i) == lag) + sp.S.Zero) for lag in range(last + 1)]
        for k in range(1, last + 1)
    }

    def written(row: list[sp.Expr], known: Callable[[int], sp.Expr]) -> sp.Expr:
        return total(row[0], *(times(c, known(lag)) for lag, c in enumerate(row) if lag))

    forward: Claims = []
    for k in range(last, 0, -1):
        *rest, own = rows[k]
        if own == 1:
            work.step("Solve these linear equations:", *(chain(rho(lag), values[lag]) for lag in range(1, last + 1)))
            return
        forward += chain(times(1 - own, rho(k)), written(rest, rho)) if k == 1 else []
        rows[k] = [tidy(c / (1 - own)) for c in rest]
        forward += chain(rho(k), written(rows[k], rho))
        rows |= {j: [tidy(a + rows[j][k] * b) for a, b in zip(rows[j], rows[k], strict=False)] for j in range(1, k)}
    work.step(
        say("Solve the equation for ", rho(last), ", and put the result into those before it, down to ", rho(1), ":"),
        forward,
    )
    back = (chain(rho(k), written(rows[k], values.__getitem__), values[k]) for k in range(2, last + 1))
    work.step("Substitute back:", *back)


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
    return [over(phi[0], total(1, -phi[1]))] if last == k == 1 and len(phi) == 2 and phi[0] != 0 else []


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


def _by_substitution(work: Work, gamma: Any, rights: list[sp.Expr], values: list[sp.Expr], stop: int | None) -> Claims:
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
    for k in range(1, min(len(values), max(p, work.model.q + 1), len(values) if stop is None else stop + 1)):
        parts = (
            [times(slopes[k], values[0]), levels[k]]
            if k <= p
            else [*(times(c, values[k - i]) for i, c in enumerate(phi, 1)), rights[k]]
        )
        put_in = [total(*parts)] if values[0].is_number or is_small(values[0], _PUT_IN_PARTS) else []
        later += chain(gamma(k), *put_in, values[k])
    return later


def ratio(work: Work, rho: Any, gamma: Any, lag: int, values: dict[int, sp.Expr]) -> tuple[Claims, sp.Expr]:
    """Claim ρ_k = γ_k/γ_0, with the numbers that were just found."""
    top, bottom = values[lag], values[0]
    value = tidy(top / bottom)
    numbers = (
        [over(top, bottom)]
        if top and (top / work.model.sigma2).is_number and (bottom / work.model.sigma2).is_number
        else []
    )
    return chain(rho(lag), over(gamma(lag), gamma(0)), *numbers, value), value


def autocorrelations(work: Work, last: int | None = None) -> Recursion:
    """Add the steps to the first autocorrelations, and to their recursion; or only to those up to a ``last`` lag."""
    model, k = work.model, work.index(work.book.lag)
    rho, gamma = work.moment("rho", work.given.acf), work.moment("gamma", work.given.acovf)
    recursion = Recursion(rho, k, model.ar, max(model.p, model.q + 1), [sp.S.One], work.given.acf)
    if model.p and not model.q:
        words = say(_multiply(work, k), ". For ", as_math(k, r" \geq 1"), " the shock drops out, and dividing by ")
        words += say(gamma(0), " gives the Yule–Walker equations, with ", as_math(rho(0), " = 1"))
        words += say(" and ", as_math(rho(-k), " = ", rho(k))) if model.p > 1 else Line()
        recursion.values = _solve_system(work, recursion, [], 1, words)
    elif model.q:
        count = recursion.holds_from if last is None else min(recursion.holds_from, last + 1)
        known = [work.known(gamma(lag)) for lag in range(count)]
        if None in known or (last is None and model.p):
            known = list(autocovariances(work, last).values[:count])
        else:
            work.recall(map(gamma, range(count)))
        ratios = [ratio(work, rho, gamma, lag, dict(enumerate(known))) for lag in range(count)]
        recursion.values = [value for _, value in ratios]
        shown = (claims for claims, value in ratios[1:] if value != 0 or count <= _ELIMINATED_BY_HAND + 1)
        goes_on = model.p and (last is None or last >= count)
        work.step(
            say("Divide by ", gamma(0), ". The autocorrelations obey the same recursion:" if goes_on else ":"), *shown
        )
    work.results |= {rho(lag): value for lag, value in enumerate(recursion.values) if lag}
    return recursion


def extended(work: Work, recursion: Recursion, count: int) -> list[sp.Expr]:
    """Carry the recursion on to the lag ``count``."""
    values, claims, taps = list(recursion.values), list[Any](), [-c for c in recursion.polynomial.coefficients[1:]]
    for lag in range(len(values), count + 1):
        found, value = worked(recursion.x(lag), total(*(times(c, values[lag - i]) for i, c in enumerate(taps, 1))))
        values, claims = [*values, value], claims + found
    if claims and not taps:
        work.step("Past the order of the moving average there is no correlation:", claims)
    elif (
        claims
        and count == len(taps) == 2
        and any(x.lhs == recursion.x(recursion.index) for x in work.steps[-1].equations)
    ):
        work.more(claims)
    elif claims:
        work.step("The recursion gives", claims)
    return values[: count + 1]
