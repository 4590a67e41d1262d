"""The search for the estimates, from several starts, and their covariance matrix."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize
from scipy.linalg import solve_toeplitz
from scipy.signal import correlate

from arma_theory.data.likelihood import Problem
from arma_theory.data.orders import Array, Block, Shape
from arma_theory.errors import ARMATheoryError
from arma_theory.theory.durbin_levinson import from_partials

_EDGE, _FARTHEST = 1 - 1e-6, 0.98
"""How near 1 a partial autocorrelation may come: in the search, and at its start."""
_PENALTY = 1e6
_ROUGH, _FINE = 1e-4, 1e-10
_SCOUTING, _ITERATIONS = 8, 20
_NEAR = 0.25
_CLOSE = 4
"""A search that has not come to rest goes on if its deviance is within this of the least."""


class Peak(NamedTuple):
    """A sum of squares, its AR and MA coefficients, and whether the search came to rest there."""

    size: float
    values: Array
    has_converged: bool


class _KnownPeak(Exception):
    """A search has come near a peak that an earlier one found."""


def to_partials(row: list[float]) -> list[float] | None:
    """Give the partial autocorrelations of some AR coefficients. None if those are not stationary."""
    partials = []
    while row:
        *row, last = row
        if not abs(last) < 1:
            return None
        partials.append(last)
        row = [(a + last * b) / (1 - last * last) for a, b in zip(row, reversed(row), strict=True)]
    return partials[::-1]


def _is_stable(block: Block, values: Array) -> bool:
    return to_partials((-block.polynomial(values, 1)[1:]).tolist()) is not None


def is_stationary(shape: Shape, values: Array) -> bool:
    """Whether every AR factor is."""
    return all(_is_stable(block, values) for block in shape.blocks if block.is_ar)


class _Space:
    """The coordinates of a search. For the exact likelihood, those of a full AR factor keep it stationary.

    A fence keeps any other AR factor so. For least squares it keeps the MA side invertible, as the residuals would
    otherwise never forget their start.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem, is_exact = problem, problem.skip is None
        self._mapped = [x for x in problem.shape.blocks if is_exact and x.is_ar and x.is_full]
        self._fenced = [x for x in problem.shape.blocks if x.is_ar == is_exact and x not in self._mapped]
        self._outside = np.full(problem.length, _PENALTY)

    def values(self, point: Array) -> Array:
        values = point.copy()
        for block in self._mapped:
            values[block.place] = from_partials([_EDGE * math.tanh(x) for x in point[block.place].tolist()])
        return values

    def point(self, values: Array) -> Array:
        point = values.copy()
        for block in self._mapped:
            partials = to_partials(values[block.place].tolist()) or [0.0] * len(block.lags)
            point[block.place] = np.arctanh(np.clip(np.array(partials) / _EDGE, -_EDGE, _EDGE))
        return point

    def residuals(self, point: Array) -> Array:
        values = self.values(point)
        if not all(_is_stable(block, values) for block in self._fenced):
            return self._outside
        found = self._problem.evaluate(values)
        return self._outside if found is None else self._problem.scaled(found)

    def descend(self, values: Array, tolerance: float, iterations: int, known: Sequence[Peak] = ()) -> Peak:
        """Run Levenberg and Marquardt's method, and give up on coming near a peak that is ``known``.

        The point is moved by 1, as MINPACK's steps for derivatives are relative to its size.
        """
        shift, calls = self.point(values) - 1, itertools.count()
        places = np.array([self.point(peak.values) - shift for peak in known])

        def residuals(point: Array) -> Array:
            if known and not next(calls) % len(point) and abs(places - point).max(axis=1).min() < _NEAR:
                raise _KnownPeak
            return self.residuals(point + shift)

        ones = np.ones(len(shift))
        try:
            point, _, details, _, status = optimize.leastsq(
                residuals,
                ones,
                full_output=True,
                ftol=tolerance,
                xtol=1e-9,
                maxfev=iterations * (len(ones) + 1),
                factor=0.5,
                diag=ones,
            )
        except _KnownPeak:
            return Peak(math.inf, values, False)
        size = float(details["fvec"] @ details["fvec"])
        return Peak(size if math.isfinite(size) else math.inf, self.invertible(self.values(point + shift)), status != 5)

    def invertible(self, values: Array) -> Array:
        """Take the invertible twin, which has the same exact likelihood."""
        for block in self._problem.shape.blocks:
            if self._problem.skip is None and not block.is_ar and block.is_full and not _is_stable(block, values):
                values[block.place] = _reflected(block, values, 1)
        return values

    def polish(self, values: Array) -> Peak:
        """Go on by BFGS, which learns the curvature that least squares leaves out, as at an MA root of 1."""

        def deviance(point: Array) -> float:
            residuals = self.residuals(point)
            return self._problem.n * math.log(residuals @ residuals) / 2

        found = optimize.minimize(
            deviance, self.point(values), method="BFGS", jac="3-point", options={"gtol": 1e-4, "maxiter": 200}
        )
        size = math.exp(2 * found.fun / self._problem.n)
        return Peak(size, self.invertible(self.values(found.x)), found.status != 1 and np.abs(found.jac).max() < 0.1)


def _reflected(block: Block, values: Array, farthest: float) -> Array:
    """Move the inverse roots of a factor inside a circle: a full one's by reflection, and a subset's by shrinking."""
    roots = np.roots(block.polynomial(values, 1))
    if (largest := np.abs(roots).max()) <= farthest:
        return values[block.place]
    if not block.is_full:
        return values[block.place] * (farthest / largest) ** np.array(block.lags)
    roots = np.array([1 / x.conjugate() if abs(x) > 1 else x for x in roots])
    found = np.poly(roots * np.minimum(1, farthest / np.maximum(np.abs(roots), 1e-300))).real[1:]
    return -found if block.is_ar else found


def _inside(shape: Shape, values: Array, farthest: float) -> Array:
    return np.concatenate([_reflected(block, values, farthest) for block in shape.blocks])


def _further_starts(shape: Shape) -> Iterator[Array]:
    """Give starts near which MA terms often make another peak: a root near the circle, on one side or on both."""
    names = shape.names
    yield np.zeros(len(names))
    for ar, ma in (("ar", "ma"), ("sar", "sma")):
        has_pairs = {f"{ar}1", f"{ma}1", f"{ar}2", f"{ma}2"} <= set(names)
        cycles: list[list[float]] = [[2 * math.cos(angle), -1] for angle in (0.5, 1.5, 2.6)] if has_pairs else []
        for factor in [[1.0], [-1.0], *cycles] if f"{ma}1" in names else []:
            start = {f"{ma}{lag}": -value * 0.8**lag for lag, value in enumerate(factor, 1)}
            start |= {f"{ar}{lag}": value * 0.9**lag for lag, value in enumerate(factor, 1)}
            yield np.array([start.get(name, 0.0) for name in names])


def _by_long_autoregression(problem: Problem) -> Array:
    """Start as Hannan and Rissanen do: regress on the lags, and on the residuals of a long autoregression."""
    shape, series = problem.shape, problem.series
    order = min(len(series) // 3, max(10, shape.degree(True) + 2 * shape.degree(False)))
    acovf = correlate(series, series)[len(series) - 1 :][: order + 1]
    shocks = np.convolve(series, [1, *-solve_toeplitz(acovf[:-1], acovf[1:])])[: len(series)] if order else series
    lagged = [
        np.pad(series if x.is_ar else shocks, (lag * x.stride, 0))[: len(series)]
        for x in shape.blocks
        for lag in x.lags
    ]
    return _inside(shape, np.linalg.lstsq(np.transpose(lagged), series - shocks, rcond=None)[0], _FARTHEST)


def _climbed(space: _Space, values: Array) -> Peak:
    peak = space.descend(values, _FINE, _ITERATIONS)
    return peak if peak.has_converged else space.polish(peak.values)


def _largest_ma_root(shape: Shape, values: Array) -> float:
    return float(max(abs(roots).max() for block, roots in shape.inverse_roots(values) if not block.is_ar))


def _second_thoughts(shape: Shape, values: Array) -> Iterator[Array]:
    """Give more starts after a peak with a root near the circle, which is a ridge that a search can stop on."""
    if _largest_ma_root(shape, values) > _FARTHEST:
        for farthest in (_FARTHEST, 0.8):
            yield np.concatenate(
                [values[x.place] if x.is_ar else _reflected(x, values, farthest) for x in shape.blocks]
            )
    if max(abs(roots).max() for _, roots in shape.inverse_roots(values)) > 0.95 and {"ma1", "ma2"} <= set(shape.names):
        for root in (0.85, -0.85):
            start = {"ar1": root, "ma1": -2 * root, "ma2": root**2}
            yield np.array([start.get(name, 0.0) for name in shape.names])


def _scouted(space: _Space, starts: Iterable[Array], n: int, known: Sequence[Peak] = ()) -> list[Peak]:
    """Take a few steps from each start, and more from those that are still climbing near the top. The best is first."""
    peaks = list(known)
    for start in starts:
        peaks.append(space.descend(start, _ROUGH, _SCOUTING, [x for x in peaks[len(known) :] if x.size < math.inf]))
    peaks.sort(key=_size)
    close = [x for x in peaks[:3] if not x.has_converged and n * math.log(x.size / peaks[0].size) < _CLOSE]
    return sorted([*peaks, *(space.descend(x.values, _ROUGH / 10, _ITERATIONS) for x in close)], key=_size)


def search(problem: Problem, conditional: Problem | None = None, start: Array | None = None) -> Peak:
    """Find the best coefficients. The exact likelihood is climbed from the ``conditional`` estimates, and elsewhere.

    Without those, only the peak near the ``start``, or near 0, is climbed.
    """
    shape, space = problem.shape, _Space(problem)
    zero, has_several = np.zeros(len(shape.names)), conditional is not None and shape.degree(False)
    if not len(zero):
        return Peak(0, zero, True)
    with np.errstate(all="ignore"):
        start = zero if start is None else start
        if conditional is not None:
            start = _inside(shape, _Space(conditional).descend(zero, _ROUGH, _SCOUTING).values, _FARTHEST)
        if has_several:
            start = _scouted(space, [start, _by_long_autoregression(problem), *_further_starts(shape)], problem.n)[
                0
            ].values
        best = _climbed(space, start)
        if (
            has_several
            and (other := _scouted(space, _second_thoughts(shape, best.values), problem.n, [best])[0]) is not best
        ):
            best = _climbed(space, other.values)
        if has_several and _largest_ma_root(shape, best.values) > _FARTHEST:
            best = min(best, space.polish(_inside(shape, best.values, 0.7)), key=_size)
    if problem.evaluate(best.values) is None or not math.isfinite(best.size):
        raise ARMATheoryError("The fit failed: no coefficients with a finite likelihood were found. Try other orders.")
    return best


def _size(peak: Peak) -> float:
    return peak.size
