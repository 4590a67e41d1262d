"""A model with MA terms, estimated by matching its autocorrelations to those of a sample."""

from __future__ import annotations

import operator
from random import Random

import sympy as sp

from arma_theory.inference.result import Result
from arma_theory.inference.sample import Sample
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import Over, Raised, over, raised, times, total
from arma_theory.notation.prose import equals, say
from arma_theory.notation.rounding import decimal
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference.steps import correlogram, estimation
from arma_theory.solutions.inference.steps.work import Calculation, computed, given, minus, shown
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.estimation import by_lag
from arma_theory.theory.inference.regression import applied, inverse_of, sum_of


def _autoregression(work: Calculation, r: list[sp.Expr]) -> list[sp.Expr]:
    """Add the steps to the AR side, from the lags at which the MA side has no part."""
    problem = work.finding
    p, q, rho = problem.p, problem.q, correlogram.r_of(work, problem.sample)
    phi = list(estimation.names(work).values())[:p]
    words = rf"Past lag {q}, the autocorrelations obey $\rho_k = {' + '.join(_term(j) for j in range(1, p + 1))}$"
    if p == 1 and r[q]:
        claims, value = computed(phi[0], over(rho(q + 1), rho(q)), Over(given(r[q + 1]), given(r[q])))
        work.step(f"{words}, so", claims)
        return [value]
    lags = range(q + 1, q + p + 1)
    matrix = [[r[abs(k - j)] for j in range(1, p + 1)] for k in lags]
    inverse = inverse_of(matrix)
    values = applied(inverse, r[q + 1 :]) if inverse else work.result._estimates.side("ar")
    rows = (chain(total(*map(times, map(given, row), phi)), given(r[k])) for row, k in zip(matrix, lags, strict=True))
    work.step(f"{words}:", *rows, *(chain(x, shown(value)) for x, value in zip(phi, values, strict=True)))
    return values


def _term(lag: int) -> str:
    return rf"\phi_{{{lag}}} \rho_{{k-{lag}}}"


def _filtered_once(work: Calculation, phi: sp.Expr, r: sp.Expr, true: list[sp.Expr]) -> list[sp.Expr]:
    """Do the same for an ARMA(1,1), whose formulas are short."""
    letters = estimation.names(work)["ar1"], correlogram.r_of(work, work.finding.sample)(1)
    forms = [(minus(total(1, Raised(a, 2)), times(2, a, b)), minus(b, a)) for a, b in (letters, (shown(phi), given(r)))]
    found = [computed(work.name(f"g_{k}", true[k]), *sides) for k, sides in enumerate(zip(*forms, strict=True))]
    work.step(
        r"So $w_t = y_t - \hat{\phi}_1 y_{t-1}$ is an MA(1). In units of $c_0$, its variance and its "
        r"autocovariance are",
        *(claims for claims, _ in found),
    )
    return [value for _, value in found]


def _filtered(work: Calculation, phi: list[sp.Expr], r: list[sp.Expr], true: list[sp.Expr]) -> list[sp.Expr]:
    """Add the step to the autocovariances g_k of what the AR side leaves, in units of c_0."""
    if len(phi) == 1 and len(true) == 2:
        return _filtered_once(work, phi[0], r[1], true)
    weights = [sp.S.One, *(-x for x in phi)]
    products = [sum_of(list(map(operator.mul, weights, weights[d:]))) for d in range(len(weights))]
    found = []
    for k, value in enumerate(true):
        terms = (
            times(shown(x), total(given(r[abs(k - d)]), given(r[k + d])) if d else given(r[k]))
            for d, x in enumerate(products)
        )
        found.append(computed(work.name(f"g_{k}", value), total(*terms)))
    work.step(
        r"What the AR side leaves, $w_t = \hat{\Phi}(L) y_t$, is a moving average. With $a_d$ the sum of the "
        r"products of "
        r"the coefficients of $\hat{\Phi}$ that are $d$ apart, its autocovariances over $c_0$ are "
        r"$g_k = a_0 r_k + \sum_d a_d (r_{k-d} + r_{k+d})$:",
        *(claims for claims, _ in found),
    )
    return [value for _, value in found]


def _first_order(work: Calculation, ratio: sp.Expr, name: sp.Expr) -> sp.Expr:
    """Add the steps from the one autocorrelation of an MA(1) to its invertible coefficient."""
    theta = estimation.names(work)["ma1"]
    minus_sign = "" if work.sign > 0 else "-"
    equation = chain(over(times(work.sign, theta), total(1, Raised(theta, 2))), name, shown(ratio))
    work.step(
        rf"The MA(1) $\varepsilon_t {'+' if work.sign > 0 else '-'} \theta \varepsilon_{{t-1}}$ has the "
        rf"autocorrelation ${minus_sign}\theta/(1 + \theta^2)$ at lag 1, so",
        equation,
    )
    if not ratio:
        return sp.S.Zero
    root = raised(minus(sp.S.One, times(4, Raised(shown(ratio), 2))), sp.S.Half)
    claims, value = computed(theta, Over(minus(sp.S.One, root), times(2 * work.sign, shown(ratio))))
    work.step(
        say(
            "This is a quadratic equation, whose two roots have the product 1. Take the one that is not greater than "
            "1 in size:"
        ),
        claims,
    )
    if abs(ratio) < sp.S.Half:
        work.step(
            say(
                "The other root, ",
                equals(r"1/\hat{\theta}_1", decimal(1 / value)),
                ", gives the same autocorrelations, but is not invertible.",
            )
        )
    return value


def _higher_order(work: Calculation, g: list[sp.Expr]) -> list[sp.Expr]:
    symbols = [sp.S.One, *(x for name, x in estimation.names(work).items() if name.startswith("ma"))]
    squares = total(1, *(Raised(x, 2) for x in symbols[1:]))
    signed = [sp.S.One, *(times(work.sign, x) for x in symbols[1:])]
    rows = (
        chain(over(total(signed[k], *map(times, symbols[1:], symbols[k + 1 :])), squares), shown(g[k] / g[0]))
        for k in range(1, len(g))
    )
    work.step("Set the autocorrelations of the moving average equal to these:", *rows)
    values = [work.sign * x for x in work.result._estimates.side("ma")]
    work.step(
        "The equations are not linear. Their invertible solution, found by factoring the spectrum, is",
        *(chain(x, shown(value)) for x, value in zip(symbols[1:], values, strict=True)),
    )
    return values


def _route(work: Calculation, options: Options) -> Conclusion:
    sample, p, q, engine = work.finding.sample, work.finding.p, work.finding.q, work.result._estimates
    r = correlogram.autocorrelations(work, sample, p + q)
    phi = _autoregression(work, r) if p else []
    weights = [sp.S.One, *engine.side("ma")]
    true = [engine.share * sp.Add(*map(operator.mul, weights, weights[k:])) for k in range(q + 1)]
    g = _filtered(work, phi, r, true) if p else r
    first = over(work.name("g_1", true[1]), work.name("g_0", true[0])) if p else correlogram.r_of(work, sample)(1)
    theta = [_first_order(work, g[1] / g[0], first)] if q == 1 else _higher_order(work, g)
    top = times(1 if sample.variance is None else given(sample.variance), shown(g[0]))
    claims, noise = computed(estimation.noise_name(work), Over(top, total(1, *(Raised(shown(x), 2) for x in theta))))
    work.step(r"The variance of a moving average is $\sigma^2 (1 + \sum \theta_j^2)$, so", claims)
    found = by_lag("ar", phi) | by_lag("ma", theta)
    found |= estimation.level_from_mean(work, found)
    return estimation.conclude(work, options, found, noise, {})


def _draw(random: Random, turn: int) -> Result:
    theta = random.choice([-1, 1]) * sp.Rational(1, random.choice([2, 3]))
    model = ARMA.from_coefficients([sp.Rational(random.choice([-1, 1]), 2)] if turn % 2 else [], [theta], sigma2=1)
    gamma = model.acovf[: model.p + 2]
    scale = sp.ilcm(*(x.q for x in gamma)) * random.randint(1, 4)
    return Sample.from_acovf([scale * x for x in gamma], 100, random.randint(0, 9)).moments(model.p, 1)


TOPIC = estimation.estimate_topic("moments", _route, _draw)
