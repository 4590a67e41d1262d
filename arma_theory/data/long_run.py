"""The long-run variance of a series."""

from __future__ import annotations

import numpy as np

from arma_theory import limits
from arma_theory.data.series import Series, series_of
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.theory.sample_correlogram import autocovariances


@exclusive
def newey_west(y: Series, lags: int | None = None) -> float:
    """Give the long-run variance c_0 + 2 Σ (1 − j/(lags + 1)) c_j, with divisor n. Over n, it is that of the mean.

    By default there are 4 (n/100)^(2/9) lags, rounded down.

    >>> newey_west([1, 2, 3, 4, 5], 1)
    2.8
    """
    series = series_of(y, 2 if lags is None else max(2, whole_number(lags, "lags") + 1), "this variance")
    last = min(len(series) - 1, int(4 * (len(series) / 100) ** (2 / 9))) if lags is None else int(lags)
    limits.require(last, limits.SAMPLE_LAGS, "The number of lags", "Give fewer.")
    acovf = autocovariances(series, last)
    return float(2 * (1 - np.arange(last + 1) / (last + 1)) @ acovf - acovf[0])
