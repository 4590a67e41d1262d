"""One model fitted to one series, in arrays: its estimates, residuals and forecasts, and what is wrong with it."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from arma_theory.data import search
from arma_theory.data.covariance import covariance
from arma_theory.data.likelihood import Evaluation, Problem
from arma_theory.data.orders import Array, Shape
from arma_theory.errors import ARMATheoryError

_ON_THE_CIRCLE = 0.995
_CANCELLING = 0.1
_SIDES = {"ar": "AR", "ma": "MA", "sar": "seasonal AR", "sma": "seasonal MA"}


@dataclass(frozen=True, eq=False)
class Estimation:
    """A series with its regressors by row, a shape, and the AR and MA ``values`` that were found for them.

    ``skip`` is None for the exact likelihood.
    """

    series: Array
    regressors: Array
    shape: Shape
    skip: int | None
    values: Array
    has_converged: bool

    def __reduce__(self) -> tuple[Any, ...]:
        return Estimation, tuple(getattr(self, x.name) for x in fields(self))

    @cached_property
    def problem(self) -> Problem:
        """What gives its residuals."""
        return Problem(self.series, self.regressors, self.shape, self.skip)

    @cached_property
    def evaluation(self) -> Evaluation:
        """Its residuals and weights, in the problem's own units."""
        if (found := self.problem.evaluate(self.values)) is None:
            raise ARMATheoryError("The fit failed: its residuals are not finite. Try other orders.")
        return found

    @property
    def weights(self) -> Array:
        """The mean or the drift, and the weights of the regressors."""
        own = slice(len(self.problem.gaps), None)
        return self.problem.origin[own] + self.problem.units[own] * self.evaluation.weights

    @property
    def count(self) -> int:
        """The number of coefficients."""
        return len(self.values) + len(self.evaluation.weights)

    @property
    def residuals(self) -> Array:
        """The residuals, with one for each missing value too."""
        return self.problem.scale * self.evaluation.residuals

    @property
    def ssr(self) -> float:
        """The sum of their squares."""
        return float(self.residuals @ self.residuals)

    @property
    def sigma2(self) -> float:
        """The variance of the noise: SSR/n for the exact likelihood, and else SSR/(n − k)."""
        return self.ssr / (self.problem.n - (0 if self.skip is None else self.count))

    @cached_property
    def standard_errors(self) -> Array:
        """The standard error of each coefficient. They are NaN where the estimates lie on no proper peak."""
        matrix = covariance(self.problem, self.values, self.evaluation.weights)
        units = np.concatenate([np.ones(len(self.values)), self.problem.units[len(self.problem.gaps) :]])
        return units * (np.nan if matrix is None else np.sqrt(matrix.diagonal()))

    def completed(self) -> Array:
        """Give the series with its missing values estimated."""
        return self.problem.completed(self.values, self.weights)[0]

    def forecasts(self, steps: int, regressors: Array, source: Estimation | None = None) -> tuple[Array, Array]:
        """Give the forecasts and their variances, from the future regressors by row, and the estimates of a source."""
        series = np.concatenate([self.series, np.full(steps, np.nan)])
        longer = Problem(series, np.hstack([self.regressors, regressors]), self.shape, self.skip)
        completed, variances = longer.completed((source or self).values, (source or self).weights)
        return completed[-steps:], self.sigma2 * variances[-steps:]

    def refitted(self, series: Array) -> Estimation:
        """Fit another series of this length, from these estimates."""
        peak = search.search(Problem(series, self.regressors, self.shape, self.skip), start=self.values)
        return replace(self, series=series, values=peak.values, has_converged=peak.has_converged)

    def faults(self) -> list[str]:
        """Say if the search did not converge, or ended on the boundary, or at factors that nearly cancel."""
        found = [] if self.has_converged else ["The search did not converge, so these may not be the best estimates."]
        roots = {block.name: x for block, x in self.shape.inverse_roots(self.values)}
        for name, own in roots.items():
            if (largest := abs(own).max()) > _ON_THE_CIRCLE:
                where = "outside" if largest > 2 - _ON_THE_CIRCLE else "on or next to"
                top = own[abs(own).argmax()]
                hint = "may need another difference" if name.endswith("ar") else "may have been differenced too often"
                advice = (
                    f" The series {hint}."
                    if abs(top - 1) < _CANCELLING and (name.endswith("ar") or self.shape.lost)
                    else ""
                )
                found.append(
                    f"The fit is {'past' if where == 'outside' else 'on'} the boundary: an inverse {_SIDES[name]} root "
                    f"lies {where} the unit circle, so the usual standard errors do not hold.{advice}"
                )
        for ar, ma in (("ar", "ma"), ("sar", "sma")):
            gaps = [abs(a - b) for a, b in itertools.product(roots.get(ar, ()), roots.get(ma, ()))]
            if gaps and min(gaps) < _CANCELLING:
                found.append(
                    f"The {_SIDES[ar]} and the {_SIDES[ma]} side nearly cancel: two inverse roots are {min(gaps):.2g} "
                    "apart. Lower orders may fit as well."
                )
        return found


def values_needed(shape: Shape, regressors: int, skip: int | None) -> int:
    """Count the values that leave a degree of freedom, and that reach past the longest lag."""
    count = len(shape.names) + shape.has_constant + regressors
    return shape.lost + max((skip or 0) + count + 2, shape.degree(True) + 2, shape.degree(False) + 2)


def estimated(series: Array, regressors: Array, shape: Shape, skip: int | None) -> Estimation:
    """Fit a model: by conditional least squares after ``skip`` values, and without that by the exact likelihood."""
    problem, conditional = Problem(series, regressors, shape, skip), None
    if skip is None and shape.names:
        has_room = problem.n > shape.degree(True) + len(shape.names) + len(regressors) + 1
        conditional = Problem(series, regressors, shape, shape.degree(True)) if has_room else problem
    peak = search.search(problem, conditional)
    found = Estimation(series, regressors, shape, skip, peak.values, peak.has_converged)
    vars(found)["problem"] = problem
    if found.ssr < 1e-20 * problem.n * problem.scale**2:
        raise ARMATheoryError("The model fits the series exactly, so it has no noise. Check the series.")
    return found
