"""Tests from a few figures of a regression or a fit."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Number
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.inference.hypothesis import HypothesisTest, judged
from arma_theory.theory.inference import statistics
from arma_theory.theory.inference.dickey_fuller import TRENDS, DickeyFuller
from arma_theory.theory.inference.null_distributions import SIDES, ChiSquare, Fisher, Student
from arma_theory.theory.inference.sup_wald import SupWald

_FEWEST_FOR_A_UNIT_ROOT = 10


def degrees_left(used: int, total: int, cause: str) -> int:
    """Give the degrees of freedom that are left, and refuse to have none."""
    if total <= used:
        raise ARMATheoryError(f"No degrees of freedom are left: {cause}.")
    return total - used


@exclusive
def t_test(
    estimate: Number,
    se: Number,
    value: Number = 0,
    *,
    df: int | None = None,
    alternative: str = "two-sided",
    name: str = "beta",
) -> HypothesisTest:
    """Test that a coefficient has a value, by t = (estimate − value)/se.

    Parameters
    ----------
    estimate, se
        The estimate and its standard error.
    value
        The coefficient under the null hypothesis.
    df
        The degrees of freedom of Student's t. Without them, t is taken as standard normal.
    alternative
        "two-sided", "greater" or "less".
    name
        What the problem calls the coefficient.

    Examples
    --------
    >>> test = t_test(0.8, 0.125, 1, name="phi")
    >>> test.statistic, test.rejects()
    (-8/5, False)
    """
    b, error, null = (
        arguments.number(estimate, "estimate"),
        arguments.positive(se, "se"),
        arguments.number(value, "value"),
    )
    law = Student(
        None if df is None else arguments.size(df, "df", 1), arguments.one_of(alternative, SIDES, "alternative")
    )
    name = arguments.words(name, "name")
    is_a_unit_root = null == 1 and name.lstrip("\\").rstrip("_1") in ("phi", "rho", "φ", "ρ", "ar")
    warning = "If this tests for a unit root, t does not have this distribution. Use the Dickey–Fuller test."
    return judged(
        "t_test",
        (b - null) / error,
        law,
        warning if is_a_unit_root else "",
        estimate=b,
        se=error,
        value=null,
        name=name,
    )


@exclusive
def likelihood_ratio(
    restricted: Number, unrestricted: Number, restrictions: int, *, null: str | None = None
) -> HypothesisTest:
    """Test some restrictions from two log-likelihoods: LR = 2 (ln L_u − ln L_r) is χ² on their number.

    ``null`` is what the restrictions say in the problem's words, such as "there is no seasonality".

    >>> likelihood_ratio(68.21, 71.22, 1).statistic
    301/50
    """
    low, high = arguments.number(restricted, "restricted"), arguments.number(unrestricted, "unrestricted")
    law = ChiSquare(arguments.count(restrictions, "restrictions"))
    warning = "The restricted log-likelihood is the greater, which nested models do not allow. Check their order."
    return judged(
        "likelihood_ratio",
        2 * (high - low),
        law,
        warning if low > high else "",
        restricted=low,
        unrestricted=high,
        null=None if null is None else arguments.words(null, "null"),
    )


@exclusive
def lm_test(r_squared: Number, n: int, lags: int, *, kind: str | None = None) -> HypothesisTest:
    """Test by an auxiliary regression on some lags: LM = n R² is χ² on their number.

    ``kind`` is "autocorrelation" for Breusch and Godfrey's test, or "arch" for Engle's. It changes only the words.
    ``n`` is the multiplier, so give T − lags for a book that uses that.

    >>> lm_test(0.06, 146, 3, kind="arch").statistic
    219/25
    """
    fit = arguments.share(r_squared, "R²", "Give a share, not a percentage.")
    size, order = arguments.size(n), arguments.count(lags, "lags")
    degrees_left(order + 1, size, f"{size} observations cannot fit a constant and {order} lags")
    about = None if kind is None else arguments.one_of(kind, ("autocorrelation", "arch"), "kind")
    return judged("lm_test", size * fit, ChiSquare(order), r_squared=fit, n=size, about=about)


@exclusive
def jarque_bera(skewness: Number, kurtosis: Number, n: int) -> HypothesisTest:
    """Test for normality: JB = n (S²/6 + (K − 3)²/24) is χ²(2). K is the kurtosis itself, and not its excess over 3.

    >>> jarque_bera(0.3, 4, 120).statistic
    34/5
    """
    s, k, size = arguments.number(skewness, "skewness"), arguments.number(kurtosis, "kurtosis"), arguments.size(n)
    if k < 1:
        raise ARMATheoryError(f"A kurtosis is at least 1, not {arguments.quoted(k)}. If that is the excess, add 3.")
    warning = "No sample has a kurtosis below 1 + S². If this is the excess kurtosis, add 3." if k < 1 + s**2 else ""
    return judged(
        "jarque_bera", statistics.jarque_bera(s, k, size), ChiSquare(2), warning, skewness=s, kurtosis=k, n=size
    )


@exclusive
def f_test(
    restricted: Number, unrestricted: Number, restrictions: int, n: int, k: int, *, null: str | None = None
) -> HypothesisTest:
    """Test q restrictions from two sums of squared residuals: F = ((SSR_r − SSR_u)/q)/(SSR_u/(n − k)).

    ``k`` counts the coefficients of the unrestricted regression, with its constant. ``null`` is as for
    `likelihood_ratio`.

    >>> test = f_test(120, 100, 2, 54, 4)
    >>> test.statistic, test.df
    (5, (2, 50))
    """
    high, low = arguments.positive(restricted, "restricted"), arguments.positive(unrestricted, "unrestricted")
    q, size, k = arguments.count(restrictions, "restrictions"), arguments.size(n), arguments.count(k, "k")
    df = degrees_left(k, size, f"{size} observations fit {k} coefficients")
    if q > k:
        raise ARMATheoryError(f"{k} coefficients cannot have {q} restrictions. k is that of the unrestricted model.")
    warning = "The restricted sum of squares is the smaller, which nested models do not allow. Check their order."
    statistic = statistics.f_ratio(high, low, q, df)
    return judged(
        "f_test",
        statistic,
        Fisher(q, df),
        warning if high < low else "",
        restricted=high,
        unrestricted=low,
        null=None if null is None else arguments.words(null, "null"),
        n=size,
        k=k,
    )


@exclusive
def chow(ssr: Number, ssr1: Number, ssr2: Number, n: int, k: int) -> HypothesisTest:
    """Test for a break at a known date: F = ((SSR − SSR_1 − SSR_2)/k)/((SSR_1 + SSR_2)/(n − 2k)).

    ``ssr`` is that of the whole sample, of ``n`` observations, and each regression has ``k`` coefficients.

    >>> test = chow(130, 60, 40, 44, 2)
    >>> test.statistic, test.df
    (6, (2, 40))
    """
    whole, first, second = (
        arguments.positive(ssr, "ssr"),
        arguments.number(ssr1, "ssr1"),
        arguments.number(ssr2, "ssr2"),
    )
    if min(first, second) < 0 or not first + second:
        raise ARMATheoryError("ssr1 and ssr2 are sums of squares: neither can be negative, and not both can be 0.")
    size, k = arguments.size(n), arguments.count(k, "k")
    df = degrees_left(2 * k, size, f"{size} observations fit twice {k} coefficients")
    warning = "The two parts have a greater sum of squares than the whole, which least squares does not allow."
    statistic = statistics.f_ratio(whole, first + second, k, df)
    return judged(
        "chow", statistic, Fisher(k, df), warning if statistic < 0 else "", ssr=whole, ssr1=first, ssr2=second, n=size
    )


def largest_wald(test: HypothesisTest, trim: float, date: str) -> HypothesisTest:
    """Make the sup-Wald test from the Chow test at the date where that is largest."""
    found = test._finding
    assert isinstance(found.law, Fisher)
    given = {**found.given, "date": date, "chow": found}
    return judged("sup_wald", found.law.top * found.statistic, SupWald(found.law.top, trim), **given)


@exclusive
def dickey_fuller(
    estimate: Number,
    se: Number = 1,
    *,
    trend: str = "c",
    n: int | None = None,
    lags: int = 0,
    in_levels: bool = False,
    name: str = "the series",
) -> HypothesisTest:
    """Test for a unit root, by τ = γ̂/se in the regression of Δy_t on y_{t−1}, with or without lags of Δy_t.

    The critical values and the p-value are MacKinnon's. The p-value is always asymptotic.

    Parameters
    ----------
    estimate, se
        The estimate of γ = φ − 1, and its standard error. Without ``se``, the first is τ itself.
    trend
        What else the regression has: "n" for nothing, "c" for a constant, "ct" for a constant and a trend.
    n
        The number of observations. Without it, the critical values are asymptotic.
    lags
        How many lags of Δy_t the regression has. They change only the words.
    in_levels
        Whether the estimate is of φ, from the regression of y_t on y_{t−1}.
    name
        What the problem calls the series.

    Examples
    --------
    >>> test = dickey_fuller(-0.4, 0.1, n=100)
    >>> test.statistic, round(test.critical_value(), 2), test.rejects()
    (-4, -2.89, True)
    """
    b, error = arguments.number(estimate, "estimate"), arguments.positive(se, "se")
    size = None if n is None else arguments.size(n, least=_FEWEST_FOR_A_UNIT_ROOT)
    law, warning = DickeyFuller(arguments.one_of(trend, TRENDS, "trend"), size), ""
    if in_levels and error == 1:
        raise ARMATheoryError("An estimate in levels needs its standard error. Give se.")
    if not in_levels and error != 1 and b > sp.Rational(3, 10):
        warning = (
            "The estimate is taken as that of φ − 1, so it makes φ explosive. If it is of φ, say that it is in levels."
        )
    statistic = (b - 1 if in_levels else b) / error
    return judged(
        "dickey_fuller",
        statistic,
        law,
        warning,
        estimate=b,
        se=error,
        in_levels=bool(in_levels),
        lags=arguments.count(lags, "lags", 0),
        name=arguments.words(name, "name"),
    )


@exclusive
def portmanteau(statistic: Number, lags: int, fitted: int = 0) -> HypothesisTest:
    """Judge a Ljung–Box or Box–Pierce Q that is given: it is χ² on lags − fitted, where ``fitted`` is p + q.

    >>> portmanteau(14.2, 12, fitted=2).df
    10
    """
    if (q := arguments.number(statistic, "statistic")) < 0:
        raise ARMATheoryError(f"Q is a sum of squares, so it cannot be {arguments.quoted(q)}.")
    last, fitted = arguments.count(lags, "lags"), arguments.count(fitted, "fitted", 0)
    return judged("portmanteau", q, law_of_q(last, fitted), lags=last, fitted=fitted)


def law_of_q(lags: int, fitted: int) -> ChiSquare:
    """Give the distribution of a portmanteau statistic."""
    return ChiSquare(degrees_left(fitted, lags, f"lags is {lags}, and must exceed the {fitted} fitted coefficients"))
