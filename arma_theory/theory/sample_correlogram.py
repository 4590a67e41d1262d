"""The autocovariances and the correlogram of a series of floats."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arma_theory.theory.durbin_levinson import durbin_levinson

if TYPE_CHECKING:
    from arma_theory.theory.simulation import Array


def autocovariances(values: Array, lags: int) -> Array:
    """Give c_0, …, c_lags, with divisor n."""
    import numpy as np

    centred: Array = np.asarray(values) - np.mean(values)
    return np.array([centred[k:] @ centred[: len(centred) - k] for k in range(lags + 1)]) / len(centred)


def sample_correlogram(values: Array, lags: int) -> tuple[list[float], list[float]]:
    """Give the sample ACF, and the PACF that Durbin–Levinson makes of it; both from lag 0."""
    acovf = autocovariances(values / abs(values).max(), lags)  # or the squares might overflow
    rho = (acovf / acovf[0]).tolist()
    return rho, [1.0, *(row[-1] for row in durbin_levinson(rho))]
