"""The correlogram of a series in floats as a `Sample`, and tests on it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from arma_theory import limits
from arma_theory.data.orders import Shape
from arma_theory.data.series import Series
from arma_theory.inference import HypothesisTest
from arma_theory.inference.sample import Sample
from arma_theory.theory.sample_correlogram import autocovariances


def sample_of(values: Series, lags: int) -> Sample:
    """Make a sample of the first autocorrelations."""
    acovf = autocovariances(values, lags)
    return Sample.from_acf(np.round(acovf[1:] / acovf[0], 14), len(values))


def of_data(test: HypothesisTest, **more: object) -> HypothesisTest:
    """Mark a test as made from a series, so that its statistic is a float."""
    return HypothesisTest(replace(test._finding, given={**test._finding.given, **more}, is_of_data=True))


def usual_lags(n: int, shape: Shape) -> list[int]:
    """Choose the lags of Q: 4, 8 and 12, or one and two seasons, where those leave it degrees of freedom."""
    period, fitted = shape.seasonal[3], len(shape.names)
    usual = [
        lags
        for lags in ((4, 8, 12) if period <= 4 else (period, 2 * period))
        if fitted < lags <= min(n // 3, limits.SAMPLE_LAGS)
    ]
    return usual or [lags for lags in [min(fitted + 4, n - 1)] if lags > fitted]


def ljung_box(residuals: Series, lags: int, fitted: int, of: str = "residuals") -> HypothesisTest:
    """Test some residuals for autocorrelation."""
    return of_data(sample_of(residuals, lags).ljung_box(lags, fitted), of=of)
