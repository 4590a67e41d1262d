"""The covariance of the estimates, from the curvature of the likelihood at its peak."""

from __future__ import annotations

import itertools
import math

import numpy as np

from arma_theory.data.likelihood import Problem
from arma_theory.data.orders import Array
from arma_theory.data.search import is_stationary

_WEIGHT_STEP = 1e-2
_STEPS = (1e-4, 1e-5, 1e-6)
"""Of the differences for the Hessian. A smaller one is tried where a root is too near the circle for a larger."""


def _hessian(problem: Problem, point: Array, count: int, step: float) -> Array:
    def height(*moves: Array) -> float:
        at = point + sum(moves)
        if not is_stationary(problem.shape, at[:count]):
            return -math.inf
        return problem.log_likelihood(problem.evaluate(at[:count], at[count:]))

    steps = np.where(np.arange(len(point)) < count, step, _WEIGHT_STEP)
    moves, centre = np.diag(steps), height()
    bends = [height(x) + height(-x) - 2 * centre for x in moves]
    found = np.diag(bends)
    for (i, x), (j, y) in itertools.combinations(enumerate(moves), 2):
        found[i, j] = found[j, i] = (height(x, y) + height(-x, -y) - 2 * centre - bends[i] - bends[j]) / 2
    return -found / np.outer(steps, steps)


def covariance(problem: Problem, values: Array, weights: Array) -> Array | None:
    """Give the covariance matrix of the estimates, in the problem's own units. None where there is no proper peak.

    It is s² (J′J)⁻¹ for least squares, and for the exact likelihood the inverse of the numerical Hessian.
    """
    point = np.concatenate([values, weights])
    with np.errstate(all="ignore"):
        if problem.skip is None:
            tries = (_hessian(problem, point, len(values), step) for step in _STEPS)
        else:
            found, rows = problem.evaluate(values, weights), slopes(problem, values, weights)
            tries = (rows @ rows.T * (problem.n - len(point)) / (x.residuals @ x.residuals) for x in [found] if x)
        proper = (x for x in tries if np.isfinite(x).all() and (np.linalg.eigvalsh(x) > 0).all())
        return next(map(np.linalg.inv, proper), None)


def slopes(problem: Problem, values: Array, weights: Array) -> Array:
    """Give the derivative of the scaled residuals by each coefficient, by row, in the problem's own units."""
    point, count = np.concatenate([values, weights]), len(values)
    centre = problem.evaluate(values, weights)
    rows = []
    for step in 1e-6 * np.eye(len(point)):
        sides = [problem.evaluate(x[:count], x[count:]) for x in (point + step, point - step)]
        high, low = (x or centre for x in sides)
        assert high is not None
        assert low is not None
        rows.append((problem.scaled(high) - problem.scaled(low)) / (1e-6 * max(1, 2 - sides.count(None))))
    return np.reshape(rows, (len(point), problem.length))
