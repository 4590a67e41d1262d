"""The route of the Ljung–Box and Box–Pierce tests, from a sample or from a test that has been made of one."""

from __future__ import annotations

from functools import partial
from random import Random

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.inference.result import Result
from arma_theory.inference.sample import Sample
from arma_theory.notation.arithmetic import Over, Raised, Sigma, over, raised, times, total
from arma_theory.notation.prose import Line
from arma_theory.solutions.inference.steps import correlogram, drawing
from arma_theory.solutions.inference.steps.decision import at_level, decide
from arma_theory.solutions.inference.steps.work import (
    MOST_ROWS,
    Calculation,
    computed,
    data,
    given,
    inference_topic,
    minus,
    worked_column,
)
from arma_theory.solutions.topic import Options, Topic
from arma_theory.theory.inference.regression import sum_of
from arma_theory.theory.inference.sample import SampleFigures
from arma_theory.theory.inference.statistics import Outcome

_WRITTEN_OUT = 5


def portmanteau_topic(name: str, author: str) -> Topic[Calculation]:
    """Make the topic of one of the two tests."""

    def settle(work: Calculation, options: Options) -> None:
        if isinstance(work.result, Sample):
            work.result = getattr(work.result, name)(options.lags)
            work.finding = work.result._finding
        elif options.lags not in (None, work.finding.given["lags"]) and not work.is_a_part:
            raise ARMATheoryError(f"This test was made with {work.finding.given['lags']} lags. Give lags to {name}().")

    def question(work: Calculation, options: Options) -> Line:
        settle(work, options)
        fitted, lags = work.finding.given["fitted"], work.finding.given["lags"]
        source = f"The series is the residuals of a model with {correlogram.coefficients(fitted)}. " if fitted else ""
        return work.ask(
            source, at_level("Test", f"for white noise, by the {author} statistic up to lag {lags}", options)
        )

    def describe(finding: Outcome | SampleFigures) -> Line:
        return correlogram.describe(finding if isinstance(finding, SampleFigures) else finding.given["sample"])

    def draw(random: Random, turn: int) -> Result:
        sample = drawing.of_residuals(random) if turn % 2 else drawing.of_correlations(random, turn // 2)
        test: Result = getattr(sample, name)(fitted=1 + random.randrange(2) if turn % 2 else 0)
        return test

    return inference_topic(name, describe, question, partial(decide, _statistic), draw, ("lags", "level", "critical"))


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    sample, lags, is_ljung_box = (
        work.finding.given["sample"],
        work.finding.given["lags"],
        work.finding.kind == "ljung_box",
    )
    values = correlogram.autocorrelations(work, sample, lags)[1:]
    r, k, size = correlogram.r_of(work, sample), sp.Symbol("k"), sample.n
    n = work.name("n", size)
    if is_ljung_box:
        general = times(n, total(n, 2), Sigma(over(raised(r(k), 2), minus(n, k)), k, 1, lags))
        terms = [Over(Raised(given(x), 2), size - lag) for lag, x in enumerate(values, 1)]
        true, factors = [sample.acf(lag) ** 2 / (size - lag) for lag in range(1, lags + 1)], (size, size + 2)
    else:
        general, terms = times(n, Sigma(raised(r(k), 2), k, 1, lags)), [Raised(given(x), 2) for x in values]
        true, factors = [sample.acf(lag) ** 2 for lag in range(1, lags + 1)], (size, 1)
    parts = [term.doit() for term in terms]
    if _WRITTEN_OUT < lags <= MOST_ROWS:
        title = "$r_k^2/(n - k)$" if is_ljung_box else "$r_k^2$"
        work.table(
            f"Find the {lags} terms of the sum:",
            "$k$",
            range(1, lags + 1),
            data("$r_k$", values),
            worked_column(title, parts, true),
        )
    written = [times(*factors, total(*terms))] if lags <= _WRITTEN_OUT else []
    claims, value = computed(symbol, general, *written, times(factors[0] * factors[1], sum_of(parts)))
    work.step("The statistic is", claims)
    return value
