"""The residuals of a regression with ARIMA errors, whose sum of squares is least at the estimates.

The exact likelihood is Ansley's (Biometrika 66, 1979): after the AR filter, the covariance matrix is banded, so LAPACK
factors it in a time that is linear in n. A missing value is a dummy regressor with its own term in the determinant,
which is exact too (Gómez, Maravall and Peña, Journal of Econometrics 88, 1999). A future value is one more of those.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.linalg import lapack
from scipy.signal import lfilter

from arma_theory import limits
from arma_theory.data.orders import Array, Shape
from arma_theory.errors import ARMATheoryError

_OVERFLOW = 1e100


class Evaluation(NamedTuple):
    """Residuals with the variance σ², the logarithm of their determinant, and the weights of the regressors."""

    residuals: Array
    log_determinant: float
    weights: Array


class Problem:
    """A series with NaN where it is missing, its regressors by row, and a shape.

    With a number to ``skip``, the fit is by conditional least squares. It works on a rescaled series: ``scale`` brings
    residuals back, and ``units`` and ``origin`` the weights of the regressors.
    """

    def __init__(self, values: Array, regressors: Array, shape: Shape, skip: int | None) -> None:
        self.shape, self.skip, self.gaps = shape, skip, np.flatnonzero(np.isnan(values))
        count, missing = len(values), len(self.gaps)
        limits.require(
            count * missing,
            limits.GAP_WORK,
            "The length times the missing and forecast values",
            "Fill the gaps, or ask for fewer steps.",
        )
        known = np.flatnonzero(~np.isnan(values))
        self.filled = np.interp(np.arange(count), known, values[known])
        dummies = np.zeros((missing, count))
        dummies[np.arange(missing), self.gaps] = 1
        constant = shape.constant_columns(count)
        design, series = shape.differenced(np.vstack([dummies, *constant, regressors])), shape.differenced(self.filled)
        sizes = np.sqrt(np.mean(design**2, axis=1))
        sizes[:missing] = 1
        design = design / np.where(sizes > 0, sizes, 1)[:, None]
        first, _, rank, _ = np.linalg.lstsq(design.T, series, rcond=1e-10) if len(design) else (np.zeros(0), 0, 0, 0)
        if rank < len(design):
            cause = "The regressors are collinear, with each other or with the constant, or vanish in the differences"
            raise ARMATheoryError(
                f"{cause}." if len(regressors) else "Too many values are missing for these differences."
            )
        rest = series - first @ design
        self.scale = float(np.sqrt(np.mean(rest**2)))
        if not self.scale > 1e-13 * np.abs(self.filled).max():
            raise ARMATheoryError(
                "Nothing is left to fit: after its differences and regressors, the series is constant."
            )
        self.origin, self.units = first / sizes, self.scale / sizes
        self.series = rest / self.scale
        self._rows = np.vstack([design, self.series])
        self.length = len(series) - (skip or 0)
        self.n = self.length - missing
        p = shape.degree(True)
        q = shape.degree(False)
        self._band, lags, shocks = max(p - 1, q), np.arange(p + 1), np.arange(q + 1)
        limits.require(
            len(series) * self._band, limits.BAND_WORK, "The length times the highest lag", "Use fewer values."
        )
        # Places in Φ's coefficients, with a 0 after them, and in (γ_0, …, γ_p, the covariances with the shocks).
        behind, ahead, to_psi = lags[:, None] - lags, lags[:, None] + lags, shocks[:, None] - shocks
        ahead[:, 0] = -1
        self._behind, self._ahead, self._to_psi = (
            np.where((x < 0) | (x > p), p + 1, x) for x in (behind, ahead, to_psi)
        )
        depth = np.arange(self._band + 1)[:, None]
        self._early = np.where(depth + lags[:p] < p, depth, p + 1 + depth)

    def whitened(self, values: Array) -> tuple[Array, float] | None:
        """Filter the regressors and the series, which is the last row, into uncorrelated shocks. None if that fails."""
        ar, ma = self.shape.sides(values)
        p, rows = len(ar) - 1, self._rows
        # One convolution serves all the rows: it mixes neighbours only in their first p places, which are not used.
        filtered = np.convolve(rows.ravel(), ar)[: rows.size].reshape(rows.shape) if p else rows
        if self.skip is not None:
            found = lfilter(ma[:1], ma, filtered[:, self.skip :]) if len(ma) > 1 else filtered[:, self.skip :]
            return (found, 0.0) if abs(found[-1, -1]) < _OVERFLOW else None
        if p:
            filtered[:, :p] = rows[:, :p]
        factor, failed = lapack.dpbtrf(self._covariances(ar, ma), lower=1, overwrite_ab=1)
        if failed or not math.isfinite(log_determinant := 2 * np.log(factor[0]).sum()):
            return None
        return lapack.dtbtrs(factor, filtered.T, uplo="L")[0].T, log_determinant

    def _covariances(self, ar: Array, ma: Array) -> Array:
        """Give the diagonals of the covariance matrix of the first p values, and of Φ(L) times each later one."""
        p, q, band = len(ar) - 1, len(ma) - 1, self._band
        diagonals = np.zeros((self._rows.shape[1], band + 1))
        diagonals[:, : q + 1] = np.correlate(ma, ma, "full")[q:]
        if p:
            padded, cross = np.zeros(p + 2), np.zeros(band + 2)
            padded[:-1] = ar
            cross[: q + 1] = np.correlate(ma, lapack.dtrtrs(padded[self._to_psi], ma, 1)[0], "full")[q:] if q else 1
            own = lapack.dgesv(padded[self._behind] + padded[self._ahead], cross[: p + 1])[2]
            diagonals[:p] = np.concatenate([own, cross])[self._early].T
        return diagonals.T

    def evaluate(self, values: Array, weights: Array | None = None) -> Evaluation | None:
        """Give the residuals at some AR and MA coefficients. The ``weights`` are by default the best ones.

        The missing values are always the best ones, and have no weights here.
        """
        if (found := self.whitened(values)) is None:
            return None
        (rows, log_determinant), missing = found, len(self.gaps)
        design, series = rows[:-1], rows[-1]
        if weights is not None:
            design, series = design[:missing], series - weights @ design[missing:]
        if not len(design):
            return Evaluation(series, log_determinant, np.zeros(0))
        factor, best, failed = lapack.dposv(design.dot(design.T), design.dot(series))
        if failed:
            return None
        if missing and self.skip is None:
            log_determinant += 2 * np.log(factor.diagonal()[:missing]).sum()
        return Evaluation(series - best.dot(design), log_determinant, best[missing:])

    def scaled(self, found: Evaluation) -> Array:
        """Give the residuals times the factor that makes their sum of squares a function of the likelihood alone."""
        return found.residuals * math.exp(found.log_determinant / (2 * self.n))

    def log_likelihood(self, found: Evaluation | None) -> float:
        """Give the Gaussian log-likelihood, at the best σ²."""
        if found is None or not (ssr := found.residuals @ found.residuals) > 0:
            return -math.inf
        variance = math.log(2 * math.pi * ssr / self.n) + 2 * math.log(self.scale)
        return float(-(self.n * (variance + 1) + found.log_determinant) / 2)

    def completed(self, values: Array, weights: Array) -> tuple[Array, Array]:
        """Estimate the missing values, given weights in the user's units. Also give their variances, over σ²."""
        missing, series = len(self.gaps), self.filled.copy()
        found = self.whitened(values) if missing else None
        if found is None:
            return series, np.zeros(missing)
        rows = found[0]
        rest = rows[-1] - ((weights - self.origin[missing:]) / self.units[missing:]) @ rows[missing:-1]
        basis, triangle = linalg.qr(rows[:missing].T, mode="economic")
        inverse = linalg.solve_triangular(triangle, np.eye(missing))
        series[self.gaps] -= self.origin[:missing] + self.scale * (inverse @ (basis.T @ rest))
        return series, (inverse**2).sum(axis=1)
