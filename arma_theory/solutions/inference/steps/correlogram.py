"""The steps from what is given of a sample to its mean, its autocovariances and its two correlograms."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from random import Random
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.exact.numbers import is_small
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Over, over, times, total
from arma_theory.notation.prose import Line, equals, listing, say
from arma_theory.notation.rounding import decimal
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.durbin_levinson import work_rows
from arma_theory.solutions.inference.steps.work import (
    MOST_ROWS,
    MOST_TERMS,
    Calculation,
    computed,
    data,
    given,
    given_values,
    inference_topic,
    minus,
    shown,
    stated,
    worked_column,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Topic
from arma_theory.theory.durbin_levinson import durbin_levinson
from arma_theory.theory.inference.regression import cross_products, sum_of
from arma_theory.theory.inference.sample import SampleFigures

_MOST_NAMED = 5
_MOST_LISTED = 40
_MOST_PARTS = 45
_MOST_PRODUCTS = 4
_MOST_WORKED_ROWS = 4


def coefficients(count: int) -> str:
    """Count the fitted coefficients of a model."""
    return "one AR or MA coefficient" if count == 1 else f"{count} AR and MA coefficients"


def _by_lag(symbols: Sequence[str], values: Sequence[sp.Expr], first: int) -> Line:
    if len(values) <= _MOST_NAMED:
        return listing(map(stated, symbols, values))
    return say(given_values(values), f" at lags {first} to {first + len(values) - 1}")


def describe(sample: SampleFigures) -> Line:
    """State what is given of a sample."""
    if sample.values:
        values = say(f"the $n = {sample.n}$ values ", given_values(sample.values))
        known = Line() if sample.given_mean is None else say(", and the known mean ", stated(r"\mu", sample.given_mean))
        return say("A series has ", values if sample.n <= _MOST_LISTED else f"$n = {sample.n}$ values", known)
    lags, items = range(1, limits.SAMPLE_LAGS + 1), []
    if sample.source == "acovf":
        covariances = [sample.acovf(k) for k in range(sample.last_lag() + 1)]
        items.append(
            say("the sample autocovariances ", _by_lag([f"c_{k}" for k in range(_MOST_NAMED)], covariances, 0))
        )
    if sample.source == "acf":
        plural = "s" if sample.correlations[1:] else ""
        items.append(
            say(
                f"the sample autocorrelation{plural} ",
                _by_lag([f"r_{k}" for k in lags[:_MOST_NAMED]], sample.correlations, 1),
            )
        )
    if sample.given_partials:
        symbols = [rf"\hat{{\phi}}_{{{k}{k}}}" for k in lags[:_MOST_NAMED]]
        items.append(say("the sample partial autocorrelations ", _by_lag(symbols, sample.given_partials, 1)))
    if sample.given_mean:
        items.append(say("the mean ", stated(r"\bar{y}", sample.given_mean)))
    if sample.given_variance and sample.source != "acovf":
        items.append(say("the variance ", stated("c_0", sample.given_variance)))
    return say("A series ", f"of $n = {sample.size}$ values " if sample.size else "", "has ", listing(items, ", and "))


def r_of(work: Calculation, sample: SampleFigures) -> Any:
    """Give the function r_k."""
    return work.function("r", lambda k: sample.acf(int(k)))


def c_of(work: Calculation, sample: SampleFigures) -> Any:
    """Give the function c_k."""
    return work.function("c", lambda k: sample.acovf(int(k)))


def phi_of(work: Calculation, sample: SampleFigures) -> Any:
    """Give the function φ̂_kj."""
    return work.function("phihat", lambda k, j: sample.row(int(k))[int(j) - 1])


def mean(work: Calculation, sample: SampleFigures) -> sp.Expr:
    """Add the step to the mean of some values, unless it is known."""
    if sample.given_mean is not None:
        return sample.given_mean
    written = [over(total(*map(given, sample.values)), sample.n)] if sample.n <= MOST_TERMS else []
    claims, value = computed(work.name(r"\bar{y}", sample.mean), *written, over(given(sum_of(sample.values)), sample.n))
    if work.is_new("mean"):
        work.step("The sample mean is", claims)
    return value


def _sums_of_products(work: Calculation, sample: SampleFigures, lags: int) -> list[sp.Expr]:
    """Add the table of the deviations and their products. Returns the sums, from lag 0."""
    centre = mean(work, sample)
    gaps = [value - centre for value in sample.values]
    if sample.n > MOST_ROWS:
        return [cross_products([gaps[k:], gaps[: sample.n - k]])[0][1] for k in range(lags + 1)]
    products = [[a * b for a, b in zip(gaps, gaps[k:], strict=False)] for k in range(lags + 1)]
    true = [value - sample.mean for value in sample.values]
    columns = [
        worked_column(
            "$d_t^2$" if k == 0 else f"$d_t d_{{t+{k}}}$", products[k], list(map(operator.mul, true, true[k:]))
        )
        for k in range(min(lags, _MOST_PRODUCTS) + 1)
    ]
    letter = r"\bar{y}" if sample.given_mean is None else r"\mu"
    reach = "" if lags == 0 else f", and their products up to lag {min(lags, _MOST_PRODUCTS)}"
    work.table(
        f"Find the deviations $d_t = y_t - {letter}${reach}:",
        "$t$",
        range(1, sample.n + 1),
        data("$y_t$", sample.values),
        worked_column("$d_t$", gaps, true, has_total=False),
        *columns,
    )
    return list(map(sum_of, products))


def autocovariances(work: Calculation, sample: SampleFigures, lags: int) -> list[sp.Expr]:
    """Add the steps to c_0, …, c_lags, unless they are given or have been found."""
    true, c = [sample.acovf(k) for k in range(sample.require_lag(lags) + 1)], c_of(work, sample)
    if sample.source == "acovf" or not work.is_new(("acovf", lags)):
        return true
    work.facts.update(("acovf", k) for k in range(lags))
    if sample.values:
        sums, divisors = (
            _sums_of_products(work, sample, lags),
            [sample.n - (0 if sample.divisor == "n" else k) for k in range(lags + 1)],
        )
        written = [Over(given(x), divisor) for x, divisor in zip(sums, divisors, strict=True)]
        letter = r"\bar{y}" if sample.given_mean is None else r"\mu"
        terms = "d_t d_{t+k}" if sample.n <= MOST_ROWS else f"(y_t - {letter})(y_{{t+k}} - {letter})"
        words = rf"The autocovariance $c_k$ is $\sum {terms}$ over the divisor ${sample.divisor.replace('-', ' - ')}$"
    else:
        written = [given(true[0]), *(times(given(r), given(true[0])) for r in autocorrelations(work, sample, lags)[1:])]
        words = "Multiply each autocorrelation by the variance, as $c_k = r_k c_0$"
    return _sequence(work, words, c, "$c_k$", 0, written, true)


def _sequence(
    work: Calculation, words: str, name: Any, title: str, first: int, written: list[sp.Expr], true: list[sp.Expr]
) -> list[sp.Expr]:
    """Add the step that works out some values by lag: one by one if they are few, and else in a table."""
    lags = range(first, first + len(written))
    if len(lags) <= _MOST_NAMED + 1 and is_small(written[-1], _MOST_PARTS):
        found = [computed(name(k), x) for k, x in zip(lags, written, strict=True)]
        work.step(f"{words}:", *(claims for claims, _ in found))
        return [value for _, value in found]
    values = [x.doit() for x in written]
    work.table(f"{words}, up to lag {lags[-1]}:", "$k$", lags, worked_column(title, values, true, has_total=False))
    return values


def autocorrelations(work: Calculation, sample: SampleFigures, lags: int) -> list[sp.Expr]:
    """Add the steps to r_1, …, r_lags, unless they are given or have been found. Returns them from lag 0."""
    true = [sample.acf(k) for k in range(sample.require_lag(lags) + 1)]
    if sample.source == "acf" or not work.is_new(("acf", lags)):
        return true
    work.facts.update(("acf", k) for k in range(lags))
    if sample.source == "pacf":
        return _from_partials(work, sample, lags)
    variance, *rest = autocovariances(work, sample, lags)
    write = shown if sample.values else given
    written = [Over(write(x), write(variance)) for x in rest]
    return [
        sp.S.One,
        *_sequence(work, "The autocorrelations are $r_k = c_k/c_0$", r_of(work, sample), "$r_k$", 1, written, true[1:]),
    ]


def _from_partials(work: Calculation, sample: SampleFigures, lags: int) -> list[sp.Expr]:
    values, row, written = [sp.S.One], list[sp.Expr](), []
    for last in sample.given_partials[:lags]:
        explained = (times(shown(a), shown(r)) for a, r in zip(row, values[1:], strict=True))
        ahead = (times(shown(a), shown(r)) for a, r in zip(row, values[:0:-1], strict=True))
        written.append(total(*ahead, times(given(last), minus(sp.S.One, *explained))))
        values.append(written[-1].doit())
        row = [*(a - last * b for a, b in zip(row, row[::-1], strict=True)), last]
    words = (
        r"Run Durbin–Levinson backwards, as $r_k = \sum_j \hat{\phi}_{k-1,j} r_{k-j} + \hat{\phi}_{kk} (1 - \sum_j "
        r"\hat{\phi}_{k-1,j} r_j)$"
    )
    true = [sample.acf(k) for k in range(1, lags + 1)]
    return [sp.S.One, *_sequence(work, words, r_of(work, sample), "$r_k$", 1, written, true)]


def partials(work: Calculation, sample: SampleFigures, lags: int, most_rows: int = _MOST_WORKED_ROWS) -> list[sp.Expr]:
    """Add the steps to φ̂_11, …: the first rows in full, and later ones in a table. Returns them from lag 0."""
    sample.require_lag(lags, "pacf")
    if sample.given_partials:
        return [sp.S.One, *sample.given_partials[:lags]]
    r, rows = autocorrelations(work, sample, lags), min(lags, most_rows)
    true = [sample.pacf(k) for k in range(lags, 0, -1)][::-1]
    if not work.is_new(("pacf", lags)):
        return [sp.S.One, *true]
    work.facts.update(("pacf", k) for k in range(lags))
    values = work_rows(work, (phi_of(work, sample), r_of(work, sample)), r[: rows + 1])[0]
    if lags > rows:
        values += [row[-1] for row in durbin_levinson(r)][rows:]
        column = worked_column(r"$\hat{\phi}_{kk}$", values[rows:], true[rows:], has_total=False)
        work.table(f"The recursion goes on in the same way, to lag {lags}:", "$k$", range(rows + 1, lags + 1), column)
    return [sp.S.One, *values]


def sequence_topic(
    kind: str,
    words: str,
    find: Callable[[Calculation, SampleFigures, int], list[sp.Expr]],
    draw: Callable[[Random, int], Result],
    lags: int,
) -> Topic[Calculation]:
    """Make the topic of the "acovf", the "acf" or the "pacf" of a sample."""

    def last(work: Calculation, options: Options) -> int:
        return int(options.lags or work.finding.usual_lags(kind))

    def route(work: Calculation, options: Options) -> Conclusion:
        sample, first = work.finding, 0 if kind == "acovf" else 1
        values = find(work, sample, last(work, options))
        name = (
            c_of(work, sample)
            if kind == "acovf"
            else r_of(work, sample)
            if kind == "acf"
            else lambda k: phi_of(work, sample)(k, k)
        )

        def sentence(found: list[sp.Expr]) -> Line:
            return say(listing(equals(name(k), decimal(x)) for k, x in enumerate(found) if k >= first), ".")

        return Found(values, sentence, same_as(work.checker, getattr(work.result, kind)[: len(values)]))

    def question(work: Calculation, options: Options) -> Line:
        return work.ask(f"Find the sample {words} up to lag {last(work, options)}")

    return inference_topic(f"sample_{kind}", describe, question, route, draw, ("lags",), Options(lags=lags))
