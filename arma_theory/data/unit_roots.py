"""The augmented Dickey–Fuller test."""

from __future__ import annotations

import warnings
from dataclasses import replace

import numpy as np

from arma_theory import inference, limits
from arma_theory.algebra import arguments
from arma_theory.data.series import Series, name_of, series_of
from arma_theory.data.white_noise import of_data
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.inference import HypothesisTest
from arma_theory.theory.inference.dickey_fuller import TRENDS

FEWEST_FOR_ADF = 16


@exclusive
def adf(y: Series, lags: int | None = None, trend: str = "c") -> HypothesisTest:
    """Test for a unit root, by the t ratio of γ in Δy_t = a + b t + γ y_{t−1} + Σ c_j Δy_{t−j} + ε_t.

    A number for ``lags`` means exactly that many. By default the AIC chooses, up to 12 (n/100)^¼. ``trend`` is "n" for
    no constant, "c" for a constant, and "ct" for a trend too.

    >>> from statsmodels.datasets import nile
    >>> test = adf(nile.load_pandas().data["volume"], lags=1)
    >>> round(test.statistic, 3), test.rejects()
    (-4.049, True)
    """
    from statsmodels.tsa.stattools import adfuller

    terms, order = arguments.one_of(trend, TRENDS, "trend"), 0 if lags is None else whole_number(lags, "lags")
    series = series_of(
        y, max(FEWEST_FOR_ADF, order + 11, 2 * order + 8), f"the test{f' with {order} lags' if order else ''}"
    )
    most = (
        order
        if lags is not None
        else min(int(np.ceil(12 * (len(series) / 100) ** 0.25)), len(series) // 2 - 4, len(series) - 11)
    )
    limits.require(
        most**2 * len(series),
        limits.LAG_SEARCH_WORK if lags is None else 10 * limits.LAG_SEARCH_WORK,
        "The length times the square of the lags",
        "Give fewer lags.",
    )
    values = (series.to_numpy() - (0 if terms == "n" else series.mean())) / series.std()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        *_, store = adfuller(values, most, terms, "AIC" if lags is None else None, store=True)
    regression = store.resols
    if regression.ssr < 1e-20 or np.linalg.matrix_rank(regression.model.exog) < regression.model.exog.shape[1]:
        raise ARMATheoryError("The series is an exact trend or cycle, so the test has no noise to work with.")
    estimate, error = float(regression.params[0]), float(regression.bse[0])
    test = inference.dickey_fuller(
        estimate, error, trend=terms, n=int(regression.nobs), lags=int(store.usedlag), name=name_of(series)
    )
    return HypothesisTest(replace(of_data(test, is_chosen=lags is None)._finding, warnings=()))
