"""The Granger–Newbold test that two forecasts have the same mean squared error."""

from __future__ import annotations

import operator

import sympy as sp

from arma_theory import inference
from arma_theory.notation.arithmetic import Over, Raised, over, raised, times, total
from arma_theory.notation.prose import say
from arma_theory.solutions.inference import diebold_mariano
from arma_theory.solutions.inference.steps import drawing
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import MOST_ROWS, Calculation, computed, data, given, minus, shown
from arma_theory.theory.inference.regression import short_root, sum_of
from arma_theory.theory.inference.statistics import sum_and_difference


def _statistic(work: Calculation, symbol: sp.Expr) -> sp.Expr:
    first, second = work.finding.given["errors"]
    n, ((true_xx, true_xz), (_, true_zz)) = len(first), sum_and_difference(first, second)
    x, z = ([a + sign * b for a, b in zip(first, second, strict=True)] for sign in (1, -1))
    words = (
        "Let $x_t = e_{1t} + e_{2t}$ and $z_t = e_{1t} - e_{2t}$. Their covariance is the difference of the two error "
        "variances"
    )
    xx, xz, zz = (list(map(operator.mul, a, b)) for a, b in ((x, x), (x, z), (z, z)))
    if n <= MOST_ROWS:
        columns = {"$x_t$": x, "$z_t$": z, "$x_t^2$": xx, "$z_t^2$": zz, "$x_t z_t$": xz}
        work.table(
            f"{words}:",
            "$t$",
            range(1, n + 1),
            *(data(title, values, has_total=True) for title, values in columns.items()),
        )
    else:
        work.step(f"{words}.")
    sums = [
        computed(
            work.name(name, true), minus(shown(sum_of(products)), over(times(given(sum_of(a)), given(sum_of(b))), n))
        )
        for name, true, products, a, b in (
            ("S_{xx}", true_xx, xx, x, x),
            ("S_{zz}", true_zz, zz, z, z),
            ("S_{xz}", true_xz, xz, x, z),
        )
    ]
    (_, sxx), (_, szz), (_, sxz) = sums
    name = work.name("r", true_xz / short_root(true_xx * true_zz))
    claims, r = computed(name, Over(shown(sxz), Raised(times(shown(sxx), shown(szz)), sp.S.Half)))
    work.step("Take the sums about the means, and find the correlation:", *(own for own, _ in sums), claims)
    sides = (
        over(c, raised(over(minus(sp.S.One, Raised(c, 2)), m), sp.S.Half))
        for c, m in ((name, total(work.name("n", n), -1)), (shown(r), n - 1))
    )
    claims, value = computed(symbol, *sides)
    work.step("The statistic is", claims)
    return value


TOPIC = hypothesis_topic(
    "granger_newbold",
    diebold_mariano.describe,
    lambda test: say(diebold_mariano.whether(test), ", by the Granger–Newbold test"),
    _statistic,
    lambda random, _: inference.granger_newbold(drawing.errors(random, 4), drawing.errors(random, 2)),
)
