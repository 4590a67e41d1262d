"""Paths drawn from a model, in floats."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.balls import to_floats
from arma_theory.exact.poly import Poly
from arma_theory.theory.autocovariance import moments
from arma_theory.theory.mean import level_for, terms_in_time
from arma_theory.theory.partial_autocorrelation import PartialAutocorrelations
from arma_theory.theory.process import Process

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Array = NDArray[np.float64]


def _floats(polynomial: Poly) -> list[tuple[int, float]]:
    values = to_floats(lambda: [polynomial.field.ball(c) for _, c in polynomial.terms])
    return [(power, value) for (power, _), value in zip(polynomial.terms, values, strict=True)]


def _recursion(ar: Poly, inputs: Sequence[float], start: Sequence[float] = ()) -> Array:
    """Give ``start``, and then the x with Φ(L) x = inputs. Earlier values are zero."""
    import numpy as np

    taps, path = _floats(ar)[1:], [*[0.0] * ar.degree, *start]
    for value in inputs:
        path.append(value - sum(c * path[-lag] for lag, c in taps))
    return np.array(path[ar.degree :], dtype=np.float64)


def _moving_average(ma: Poly, values: Array) -> Any:
    """Apply Θ(L) to the values, from the first date at which it needs no earlier one."""
    return sum(c * values[ma.degree - lag : len(values) - lag] for lag, c in _floats(ma))


def _stationary_autoregression(ar: Poly, shocks: Array) -> Array:
    """Draw Φ(L) x = ε from its stationary start: each of the first p values is drawn given those before it."""
    import numpy as np

    source, count = moments(ar, ar.unit), min(ar.degree, len(shocks))
    partials = PartialAutocorrelations(source, (ar, ar.unit)).floats(count + 1)[1:]
    variance, weights, start = to_floats(lambda: source.balls(1))[0], np.zeros(0), np.zeros(count)
    for i, partial in enumerate(partials):
        start[i] = weights @ start[:i][::-1] + variance**0.5 * shocks[i]
        weights, variance = np.append(weights - partial * weights[::-1], partial), variance * (1 - partial**2)
    return _recursion(ar, shocks[count:].tolist(), start.tolist())


def _values(function: sp.Expr, count: int) -> Array:
    """Evaluate a function of time at 1, 2, …"""
    import numpy as np

    dates, values = np.arange(1.0, count + 1), np.zeros(count)
    with np.errstate(over="ignore", invalid="ignore"):
        for wave, weight in terms_in_time(function).items():
            cycle = (np.sin if wave.is_sine else np.cos)(float(wave.angle) * dates)
            values += float(weight) * dates**wave.degree * float(wave.base) ** dates * cycle
    if not np.isfinite(values).all():
        raise ARMATheoryError("The mean of this path grows past the range of a float. Simulate a shorter one.")
    return values


def simulate(process: Process, const: sp.Expr, shocks: Array) -> Array:
    """Make a path from q more shocks than it has values: from the stationary distribution, or else from zeros."""
    import numpy as np

    is_stable, q = process.stationarity.holds, process.ma.degree
    level = _values(level_for(process.ar.expressions(), const) if is_stable else const, len(shocks) - q)
    if is_stable:
        return np.asarray(level + _moving_average(process.ma, _stationary_autoregression(process.ar, shocks)))
    shocks[:q] = 0
    path = _recursion(process.ar, (level + _moving_average(process.ma, shocks)).tolist())
    if not np.isfinite(path).all():
        raise ARMATheoryError("This explosive path grows past the range of a float. Simulate a shorter one.")
    return path


def normal_shocks(count: int, variance: float, seed: Any) -> Array:
    """Draw independent normal shocks."""
    return generator(seed).standard_normal(count) * float(variance**0.5)


def generator(seed: Any) -> np.random.Generator:
    """Make a source of random numbers from a user's seed."""
    import numpy as np

    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ARMATheoryError(f"seed must be a whole number from 0 on, or a NumPy Generator, not {seed!r}.") from None
