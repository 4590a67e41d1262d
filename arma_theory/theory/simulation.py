"""Paths drawn from a model, and the correlogram of a path. All in floats."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from arma_theory.exact.balls import to_floats
from arma_theory.exact.poly import Poly
from arma_theory.theory.autocovariance import moments
from arma_theory.theory.partial_autocorrelation import PartialAutocorrelations

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Array = NDArray[np.float64]


def _floats(polynomial: Poly) -> list[tuple[int, float]]:
    values = to_floats(lambda: [polynomial.field.ball(c) for _, c in polynomial.terms])
    return [(power, value) for (power, _), value in zip(polynomial.terms, values, strict=True)]


def recursion(ar: Poly, inputs: Sequence[float], start: Sequence[float] = ()) -> Array:
    """``start``, and then the x with Φ(L) x = inputs. Earlier values are zero."""
    import numpy as np

    taps, path = _floats(ar)[1:], [*[0.0] * ar.degree, *start]
    for value in inputs:
        path.append(value - sum(c * path[-lag] for lag, c in taps))
    return np.array(path[ar.degree :], dtype=np.float64)


def moving_average(ma: Poly, values: Array) -> Any:
    """Θ(L) applied to the values, from the first date at which it needs no earlier one."""
    return sum(c * values[ma.degree - lag : len(values) - lag] for lag, c in _floats(ma))


def stationary_autoregression(ar: Poly, shocks: Array) -> Array:
    """Φ(L) x = ε from its stationary start: each of the first p values is drawn given those before it."""
    import numpy as np

    source, count = moments(ar, ar.unit), min(ar.degree, len(shocks))
    partials = PartialAutocorrelations(source, (ar, ar.unit)).floats(count + 1)[1:]
    variance, weights, start = to_floats(lambda: source.balls(1))[0], np.zeros(0), np.zeros(count)
    for i, partial in enumerate(partials):
        start[i] = weights @ start[:i][::-1] + variance**0.5 * shocks[i]
        weights, variance = np.append(weights - partial * weights[::-1], partial), variance * (1 - partial**2)
    return recursion(ar, shocks[count:].tolist(), start.tolist())


def sample_correlogram(data: Array, lags: int) -> tuple[list[float], list[float]]:
    """The sample ACF, with divisor n, and the PACF that Durbin–Levinson gives from it; both from lag 0."""
    import numpy as np

    centred = data - data.mean()
    rho = np.array([centred[k:] @ centred[: len(data) - k] for k in range(lags + 1)]) / (centred @ centred)
    weights, partials = np.zeros(0), [1.0]
    for k in range(1, lags + 1):
        partials.append(float((rho[k] - weights @ rho[1:k][::-1]) / (1 - weights @ rho[1:k])))
        weights = np.append(weights - partials[-1] * weights[::-1], partials[-1])
    return rho.tolist(), partials
