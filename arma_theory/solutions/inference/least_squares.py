"""An autoregression estimated by least squares, from the normal equations."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from random import Random

import sympy as sp

from arma_theory.inference.result import Result
from arma_theory.inference.sample import Sample
from arma_theory.notation.arithmetic import Over, Raised, over, raised, times, total
from arma_theory.notation.rounding import DIGITS
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference.steps import drawing, estimation
from arma_theory.solutions.inference.steps.work import MOST_ROWS, Calculation, computed, data, given, minus, shown
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.inference.estimation import lagged_columns
from arma_theory.theory.inference.regression import applied, cross_products, inverse_of
from arma_theory.theory.inference.sample import SampleFigures

_MOST_TABULATED = 2


def _letter(sample: SampleFigures, lag: int) -> str:
    return ("d" if sample.given_mean else "y") + (f"_{{t-{lag}}}" if lag else "_t")


def _tabulate(work: Calculation, columns: list[Sequence[sp.Expr]]) -> None:
    sample, p = work.finding.sample, work.finding.p
    centred = r", where $d_t = y_t - \mu$" if sample.given_mean else ""
    regressors = ("a constant and " if sample.given_mean is None else "") + (
        "its last value" if p == 1 else f"its last {p} values"
    )
    words = f"Regress ${_letter(sample, 0)}$ on {regressors}{centred}. That leaves $m = {sample.n - p}$ rows"
    if sample.n > MOST_ROWS or p > _MOST_TABULATED:
        work.step(f"{words}.")
        return
    own = [data(f"${_letter(sample, lag)}$", x, has_total=True) for lag, x in enumerate(columns)]
    pairs = [(1, 1), (0, 1), (0, 0)] if p == 1 else []
    for i, j in pairs:
        title = f"${_letter(sample, i)}^2$" if i == j else f"${_letter(sample, i)} {_letter(sample, j)}$"
        own.append(data(title, list(map(operator.mul, columns[i], columns[j])), has_total=True))
    work.table(f"{words}:", "$t$", range(p + 1, sample.n + 1), *own)


def _solve(work: Calculation, names: list[str], products: list[list[sp.Expr]]) -> list[sp.Expr]:
    """Add the normal equations and their solution. The last row of the products is that of the regressand."""
    every = estimation.names(work)
    symbols, (*rows, right) = [every[name] for name in names], products
    equations = (
        chain(total(*(times(given(a), x) for a, x in zip(row, symbols, strict=False))), given(row[-1])) for row in rows
    )
    work.step(
        "Each regressor must be orthogonal to the residuals. With the sums of squares and products, that is", *equations
    )
    if len(rows) == 1:
        written = [Over(given(right[0]), given(rows[0][0]))]
    elif len(rows) == 2:
        (a, b, e), (_, d, f) = (map(given, row) for row in rows)
        bottom = minus(times(a, d), Raised(b, 2))
        written = [Over(minus(times(d, e), times(b, f)), bottom), Over(minus(times(a, f), times(b, e)), bottom)]
    else:
        written = applied(inverse_of([row[:-1] for row in rows]) or [], right[:-1])
    found = [
        computed(x, *([side] if len(rows) <= 2 else [shown(side)])) for x, side in zip(symbols, written, strict=True)
    ]
    work.step("Solve:" if len(rows) != 2 else "Solve by Cramer's rule:", *(claims for claims, _ in found))
    return [value for _, value in found]


def _route(work: Calculation, options: Options) -> Conclusion:
    sample, p = work.finding.sample, work.finding.p
    target, *regressors = columns = lagged_columns(sample, p)
    _tabulate(work, columns)
    has_constant, symbols = sample.given_mean is None, estimation.names(work)
    names = [*(f"ar{k}" for k in range(1, p + 1)), *(["const"] if has_constant else [])]
    products = cross_products([*regressors, *([[sp.S.One] * len(target)] if has_constant else []), target])
    found = dict(zip(names, _solve(work, names, products), strict=True))
    df = len(target) - len(names)
    explained = (times(shown(found[name]), given(x)) for name, x in zip(names, products[-1], strict=False))
    claims, ssr = computed(
        work.name(r"\mathrm{SSR}", work.result.sigma2 * max(1, df)), minus(given(products[-1][-1]), *explained)
    )
    more, noise = computed(estimation.noise_name(work), Over(shown(ssr), max(1, df)))
    work.step(
        rf"Take from $\sum {_letter(sample, 0)}^2$ what the regressors explain"
        + (f", and divide by the {len(target)} − {len(names)} degrees of freedom:" if df else ":"),
        claims,
        more if df else [],
    )
    if df:
        likely = computed(
            work.name(r"\mathrm{SSR}/m", work.result.sigma2 * df / len(target)), Over(shown(ssr), len(target))
        )
        work.step("Conditional maximum likelihood has the same coefficients, but for the variance it has", likely[0])
    if not has_constant:
        found |= estimation.level_from_mean(work, found)
    elif "mean" in symbols:
        rest = minus(sp.S.One, *(shown(found[name]) for name in names[:p]))
        general = over(symbols["const"], minus(sp.S.One, *(symbols[name] for name in names[:p])))
        claims, found["mean"] = computed(symbols["mean"], general, Over(shown(found["const"]), rest))
        work.step("The mean that this implies is", claims)
    errors = {}
    if work.result._estimates.variances:
        inverse = inverse_of([row[:-1] for row in products[:-1]]) or []
        each = [
            computed(
                estimation.error_name(work, name),
                raised(times(shown(noise), shown(inverse[i][i])), sp.S.Half),
                digits=DIGITS,
            )
            for i, name in enumerate(names)
        ]
        work.step(
            r"The variances of the estimates are $\hat{\sigma}^2$ times the diagonal of the inverse of the "
            r"equations' matrix:",
            *(x for x, _ in each),
        )
        errors = {name: value for name, (_, value) in zip(names, each, strict=True)}
    return estimation.conclude(work, options, found, noise, errors)


def _draw(random: Random, turn: int) -> Result:
    sample = drawing.of_values(random)
    values = sample._finding.values
    return (sample if turn % 2 else Sample([value - sample.mean for value in values], mean=0)).least_squares(1)


TOPIC = estimation.estimate_topic("least_squares", _route, _draw)
