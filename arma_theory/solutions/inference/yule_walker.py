"""An autoregression estimated from the Yule–Walker equations."""

from __future__ import annotations

from random import Random

import sympy as sp

from arma_theory.inference.result import Result
from arma_theory.inference.sample import Sample
from arma_theory.notation.arithmetic import Raised, over, raised, times, total
from arma_theory.notation.rounding import DIGITS
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.durbin_levinson import work_rows
from arma_theory.solutions.inference.steps import correlogram, estimation
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, minus, shown
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.estimation import by_lag, correlation_matrix
from arma_theory.theory.inference.regression import applied, inverse_of

_MOST_BY_RECURSION = 4


def _coefficients(work: Calculation, r: list[sp.Expr]) -> list[sp.Expr]:
    sample, p = work.finding.sample, work.finding.p
    phi, rho = list(estimation.names(work).values())[:p], correlogram.r_of(work, sample)
    if p == 1:
        work.step(
            "The one Yule–Walker equation, with the sample autocorrelation for the true one, is",
            chain(phi[0], rho(1), shown(r[1])),
        )
        return [r[1]]
    rows = (
        chain(total(*(times(given(r[abs(i - j)]) if i != j else 1, x) for j, x in enumerate(phi))), given(r[i + 1]))
        for i in range(p)
    )
    work.step(
        r"Put the sample autocorrelations into the Yule–Walker equations $\sum_j \phi_j \rho_{k-j} = \rho_k$:", *rows
    )
    if p == 2:
        found = [
            computed(x, *sides)
            for x, *sides in zip(phi, _second_order(rho(1), rho(2)), _second_order(*map(given, r[1:])), strict=True)
        ]
        work.step("Solve them:", *(claims for claims, _ in found))
        return [value for _, value in found]
    if p > _MOST_BY_RECURSION or any(abs(x) == 1 for x in sample.implied_partials(p - 1)):
        values = applied(inverse_of([[r[abs(i - j)] for j in range(p)] for i in range(p)]) or [], r[1:])
        work.step("Their solution is", *(chain(x, shown(value)) for x, value in zip(phi, values, strict=True)))
        return values
    values = work_rows(work, (correlogram.phi_of(work, sample), rho), r, with_last_row=True)[1]
    work.step(
        "The last row solves the equations:", *(chain(x, shown(value)) for x, value in zip(phi, values, strict=True))
    )
    return values


def _second_order(first: sp.Expr, second: sp.Expr) -> list[sp.Expr]:
    bottom = minus(sp.S.One, Raised(first, 2))
    return [over(times(first, minus(sp.S.One, second)), bottom), over(minus(second, Raised(first, 2)), bottom)]


def _noise(work: Calculation, phi: list[sp.Expr], r: list[sp.Expr]) -> sp.Expr:
    sample, symbols = work.finding.sample, list(estimation.names(work).values())
    if sample.variance is None:
        name, values = correlogram.r_of(work, sample), r
    else:
        name, values = correlogram.c_of(work, sample), [sample.variance * x for x in r]
    if sample.variance is None or sample.source in ("acf", "pacf"):
        rho = correlogram.r_of(work, sample)
        scale = (1, 1) if sample.variance is None else (name(0), given(sample.variance))
        general = times(scale[0], minus(sp.S.One, *(times(x, rho(k)) for k, x in enumerate(symbols[: len(phi)], 1))))
        numbers = times(
            scale[1], minus(sp.S.One, *(times(shown(x), given(y)) for x, y in zip(phi, r[1:], strict=True)))
        )
    else:
        general = minus(name(0), *(times(x, name(k)) for k, x in enumerate(symbols[: len(phi)], 1)))
        numbers = minus(given(values[0]), *(times(shown(x), given(y)) for x, y in zip(phi, values[1:], strict=True)))
    claims, value = computed(estimation.noise_name(work), general, numbers)
    what = "the share of the variance that is noise" if sample.variance is None else "the variance of the noise"
    work.step(f"The equation at lag 0 gives {what}:", claims)
    return value


def _standard_errors(work: Calculation, phi: list[sp.Expr], share: sp.Expr) -> dict[str, sp.Expr]:
    sample, p = work.finding.sample, len(phi)
    if not work.result._estimates.variances:
        return {}
    symbols, n = [estimation.error_name(work, f"ar{k}") for k in range(1, p + 1)], sample.n
    rule = (
        r"In a large sample the estimates have the covariance matrix $\hat{\sigma}^2 \Gamma^{-1}/n$, where $\Gamma$ "
        r"has the entries $c_{i-j}$"
    )
    if p <= 2:
        last = estimation.names(work)[f"ar{p}"]
        sides = (
            raised(over(minus(sp.S.One, Raised(x, 2)), size), sp.S.Half)
            for x, size in ((last, work.name("n", n)), (shown(phi[-1]), n))
        )
        claims, value = computed(symbols[0], *([] if p == 1 else symbols[1:]), *sides, digits=DIGITS)
        work.step(f"{rule}. For an AR({p}) that gives", claims)
        return {f"ar{k}": value for k in range(1, p + 1)}
    inverse = inverse_of(correlation_matrix(sample, p)) or []
    found = [
        computed(x, raised(over(times(shown(share), shown(inverse[i][i])), n), sp.S.Half), digits=DIGITS)
        for i, x in enumerate(symbols)
    ]
    work.step(
        rf"{rule}. With $\hat{{\sigma}}^2/c_0$ and the diagonal of $c_0 \Gamma^{{-1}}$,",
        *(claims for claims, _ in found),
    )
    return {f"ar{k}": value for k, (_, value) in enumerate(found, 1)}


def _route(work: Calculation, options: Options) -> Conclusion:
    sample = work.finding.sample
    r = correlogram.autocorrelations(work, sample, work.finding.p)
    phi = _coefficients(work, r)
    noise, found = _noise(work, phi, r), by_lag("ar", phi)
    found |= estimation.level_from_mean(work, found)
    errors = _standard_errors(work, phi, noise / (sample.variance or 1))
    return estimation.conclude(work, options, found, noise, errors)


def _draw(random: Random, turn: int) -> Result:
    r, variance = [random.choice([-1, 1]) * sp.Rational(random.choice([5, 6, 8]), 10)], random.choice([5, 10, 20, 25])
    r += [r[0] ** 2 + (1 - r[0] ** 2) * sp.Rational(random.choice([-2, -1, 1, 2]), 4)] if turn % 2 == 0 else []
    return Sample.from_acovf(
        [variance, *(variance * x for x in r)], 100 * random.randint(1, 4), random.randint(0, 9)
    ).yule_walker(len(r))


TOPIC = estimation.estimate_topic("yule_walker", _route, _draw)
