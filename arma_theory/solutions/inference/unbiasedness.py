"""The test that forecasts are unbiased, by the regression of the actual values on them."""

from __future__ import annotations

import operator
from random import Random

import sympy as sp

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Over, times
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference import accuracy, f_test
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import MOST_ROWS, Calculation, computed, data, minus, shown
from arma_theory.theory.inference.regression import cross_products, mean_of, sum_of
from arma_theory.theory.inference.statistics import centred, differences


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    actual, forecasts, true = (work.finding.given[name] for name in ("actual", "forecasts", "line"))
    n, errors = len(actual), differences(actual, forecasts)
    (ff, fy), (_, yy) = cross_products([centred(forecasts), centred(actual)])
    if n <= MOST_ROWS:
        columns = {"$y_t$": actual, "$f_t$": forecasts, "$(y_t - f_t)^2$": [e**2 for e in errors]}
        columns |= {
            r"$(f_t - \bar{f})^2$": [x**2 for x in centred(forecasts)],
            r"$(y_t - \bar{y})^2$": [x**2 for x in centred(actual)],
        }
        columns[r"$(f_t - \bar{f})(y_t - \bar{y})$"] = list(map(operator.mul, centred(forecasts), centred(actual)))
        work.table(
            "Find the sums of squares and products:",
            "$t$",
            range(1, n + 1),
            *(data(title, x, has_total=True) for title, x in columns.items()),
        )
    slope_claims, slope = computed(work.name(r"\hat{b}", true.slope), Over(shown(fy), shown(ff)))
    level = minus(shown(mean_of(actual)), times(shown(slope), shown(mean_of(forecasts))))
    level_claims, _ = computed(work.name(r"\hat{a}", true.intercept), level)
    ssr_claims, ssr = computed(
        work.name(r"\mathrm{SSR}_u", true.unrestricted), minus(shown(yy), times(shown(slope), shown(fy)))
    )
    work.step(
        r"Regress $y_t$ on $f_t$, with $\hat{a} = \bar{y} - \hat{b} \bar{f}$:", slope_claims, level_claims, ssr_claims
    )
    restricted = sum_of([e**2 for e in errors])
    work.step(
        "Under $H_0$ the residuals are the forecast errors $y_t - f_t$, so",
        chain(work.name(r"\mathrm{SSR}_r", true.restricted), shown(restricted)),
    )
    return f_test.f_ratio(work, symbol, restricted, ssr)


def _draw(random: Random, _: int) -> Result:
    centre, bias = random.randint(5, 12), random.randint(0, 2)
    forecasts = random.sample(range(centre - 2, centre + 3), 5)
    return inference.unbiasedness(
        [x + bias + e for x, e in zip(forecasts, random.sample([-1, -1, 0, 1, 1], 5), strict=True)], forecasts
    )


TOPIC = hypothesis_topic(
    "unbiasedness",
    lambda test: accuracy.describe_record(test.given["actual"], test.given["forecasts"]),
    "whether the forecasts are unbiased",
    _statistic,
    _draw,
)
