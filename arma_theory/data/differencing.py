"""How often to difference a series: by the strength of its season, and then by unit-root tests."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from arma_theory.data.long_run import newey_west
from arma_theory.data.orders import Array, Shape
from arma_theory.data.series import Series
from arma_theory.data.unit_roots import FEWEST_FOR_ADF, adf
from arma_theory.inference import HypothesisTest
from arma_theory.theory.intervals import usual_factor

STRONG_SEASON = 0.64
"""The threshold of R's ``nsdiffs``, after Wang, Smith and Hyndman (2006)."""
_MOST = 2


class Differencing(NamedTuple):
    """The differences, and the evidence for them: the season's strength, a test at each d, and the drift's t ratio."""

    d: int
    big_d: int
    period: int
    strength: float | None
    tests: tuple[HypothesisTest, ...]
    drift: float | None

    @property
    def has_constant(self) -> bool:
        """Whether the models get a mean, or a drift that is significant at 5%."""
        return not self.d + self.big_d or abs(self.drift or 0) > float(usual_factor())


def seasonal_strength(values: Array, period: int) -> float:
    """Give 1 − Var(remainder)/Var(season + remainder) in an STL decomposition, whose season changes slowly."""
    from statsmodels.tsa.seasonal import STL

    parts = STL(values, period, seasonal=11, seasonal_deg=0).fit()
    whole = np.var(parts.resid + parts.seasonal)
    return max(0.0, float(1 - np.var(parts.resid) / whole)) if whole > 1e-20 * np.var(values) else 0.0


def differenced(series: Series, shape: Shape) -> Series:
    """Take a shape's differences, after joining any gaps by straight lines."""
    filled = pd.Series(series.to_numpy()).interpolate().to_numpy()
    return pd.Series(shape.differenced(filled), series.index[shape.lost :], name=series.name)


def chosen_differencing(series: Series, period: int) -> Differencing:
    """Choose D, and then difference until the ADF test rejects at 5%, but twice in all at most."""
    strength = seasonal_strength(differenced(series, Shape()).to_numpy(), period) if period > 1 else None
    big_d, tests = int((strength or 0) > STRONG_SEASON), list[HypothesisTest]()
    for d in range(_MOST - big_d + 1):
        changes = differenced(series, Shape(d=d, seasonal=(0, big_d, 0, period)))
        if len(changes) < FEWEST_FOR_ADF:
            break
        tests.append(adf(changes))
        if tests[-1].rejects():
            break
    drift = float(changes.mean() / np.sqrt(newey_west(changes) / len(changes))) if d + big_d == 1 else None
    return Differencing(d, big_d, period, strength, tuple(tests), drift)
