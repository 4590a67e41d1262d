"""A sample's autocovariances, autocorrelations and partial autocorrelations, from whatever was given of it.

See Brockwell and Davis, Introduction to Time Series and Forecasting, sections 1.4 and 2.5.
"""

from __future__ import annotations

import math
import operator
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import RATIONALS
from arma_theory.exact.meter import metered
from arma_theory.theory.durbin_levinson import durbin_levinson
from arma_theory.theory.inference.regression import mean_of, whole_multiples

_FEW = 5
_CHECKED_LAGS = 100
_ROUNDING = 0.05
"""How far a given partial autocorrelation may be from the implied one, as the figures are rounded."""


@dataclass(frozen=True)
class SampleFigures:
    """What is known of a sample: its ``values``, or else some ``correlations`` from lag 1."""

    size: int | None
    values: tuple[sp.Expr, ...] = ()
    correlations: tuple[sp.Expr, ...] = ()
    given_partials: tuple[sp.Expr, ...] = ()
    given_mean: sp.Expr | None = None
    """Beside values, it is the known mean of the process."""
    given_variance: sp.Expr | None = None
    source: str = "values"
    """What was given: "values", "acovf", "acf" or "pacf"."""
    divisor: str = "n"

    def __reduce__(self) -> tuple[Any, ...]:
        return SampleFigures, tuple(getattr(self, x.name) for x in fields(self))

    @property
    def n(self) -> int:
        """The number of observations."""
        if self.size is None:
            raise ARMATheoryError("This needs the number of observations, which was not given. Give n.")
        return self.size

    @cached_property
    def mean(self) -> sp.Expr | None:
        """The mean, if it is known."""
        return mean_of(self.values) if self.values and self.given_mean is None else self.given_mean

    @property
    def has_estimated_mean(self) -> bool:
        """Whether there is a sample mean. Beside autocovariances, a mean of 0 is only the default."""
        if self.values:
            return self.given_mean is None
        return bool(self.given_mean) if self.source == "acovf" else self.given_mean is not None

    @property
    def variance(self) -> sp.Expr | None:
        """The autocovariance c_0, if it is known."""
        return self.acovf(0) if self.values else self.given_variance

    def last_lag(self, kind: str = "acf") -> int:
        """Give the last lag that there is of the "acovf", the "acf" or the "pacf"."""
        if kind == "pacf" and self.given_partials:
            return len(self.given_partials)
        return len(self.values) - 1 if self.values else len(self.correlations)

    def usual_lags(self, kind: str = "acf") -> int:
        """Count the lags to show: all that were given; of values, a quarter as many, but at most 10 log₁₀ n."""
        if not self.values:
            return self.last_lag(kind)
        return min(self.n - 1, max(3, min(self.n // 4, int(10 * math.log10(self.n)))))

    def lags_to_test(self, fitted: int) -> int:
        """Count the lags of a portmanteau test: all that were given; of values, a fifth as many, but at most 10."""
        return min(self.n - 1, max(fitted + 1, min(10, self.n // _FEW))) if self.values else self.last_lag()

    def require_lag(self, lag: int, kind: str = "acf") -> int:
        """Refuse a lag that the figures do not reach."""
        if lag > (last := self.last_lag(kind)):
            cause = f"{self.size} values have lags only up to {last}" if self.values else f"they end at lag {last}"
            raise ARMATheoryError(f"The figures do not reach lag {lag}: {cause}. Ask for fewer lags.")
        limits.require(lag, limits.SAMPLE_LAGS, "The lag of a sample", "Ask for fewer lags.")
        return lag

    @cached_property
    def _deviations(self) -> tuple[list[int], int]:
        (*whole, centre), bottom = whole_multiples([*self.values, self.mean])
        return [value - centre for value in whole], bottom

    @cached_property
    def _sums(self) -> dict[int, sp.Expr]:
        return {}

    def sum_of_products(self, lag: int) -> sp.Expr:
        """Give Σ (y_t − ȳ)(y_{t+k} − ȳ)."""
        if lag not in self._sums:
            whole, bottom = self._deviations
            self._sums[lag] = sp.Rational(sum(map(operator.mul, whole, whole[lag:])), bottom**2)
        return self._sums[lag]

    def acovf(self, lag: int) -> sp.Expr:
        """Give c_k."""
        if self.values:
            return self.sum_of_products(self.require_lag(lag)) / (self.n if self.divisor == "n" else self.n - lag)
        if self.given_variance is None:
            raise ARMATheoryError("Autocorrelations alone give no autocovariances. Give the variance c_0 as well.")
        return self.given_variance * self.acf(lag)

    def acf(self, lag: int) -> sp.Expr:
        """Give r_k."""
        if not self.require_lag(lag):
            return sp.S.One
        return self.acovf(lag) / self.acovf(0) if self.values else self.correlations[lag - 1]

    @cached_property
    def _rows(self) -> list[list[sp.Expr]]:
        return [[]]

    def row(self, order: int) -> list[sp.Expr]:
        """Give φ_k1, …, φ_kk, which solve the Yule–Walker equations of this order."""
        if self.require_lag(order) >= len(self._rows):
            field, rows = RATIONALS, list[list[sp.Expr]]([[]])
            with metered("Ask for fewer lags, or use .numeric(lags) for floats.", steps=limits.NUMBER_WORK):
                for row in durbin_levinson([field.read(self.acf(k)) for k in range(order + 1)]):
                    field.pay(6 * len(row), row[-1])
                    rows.append(list(map(field.expression, row)))
            self._rows[:] = rows
        if order >= len(self._rows):
            raise ARMATheoryError(
                f"The partial autocorrelation at lag {len(self._rows) - 1} is {self._rows[-1][-1]}, so the Yule–Walker "
                f"equations of order {len(self._rows)} are singular. Check the figures, or stop at that lag."
            )
        return self._rows[order]

    def pacf(self, lag: int) -> sp.Expr:
        """Give φ_kk: as it was given, or else by Durbin–Levinson."""
        if not self.require_lag(lag, "pacf"):
            return sp.S.One
        return self.given_partials[lag - 1] if self.given_partials else self.row(lag)[-1]

    def implied_partials(self, lags: int) -> list[float]:
        """Give φ_11, φ_22, … by Durbin–Levinson in floats, as far as they exist."""
        rho = [float(self.acf(k)) for k in range(lags + 1)]
        found = [row[-1] for row in durbin_levinson(rho)]
        edge = next((k for k, value in enumerate(found, 1) if abs(abs(value) - 1) < 1e-9), None)
        return found if edge is None else [*found[: edge - 1], round(found[edge - 1])]

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What shows that no series has these figures."""
        if self.source == "pacf" or (self.values and self.divisor == "n"):
            return ()
        implied = self.implied_partials(min(self.usual_lags(), _CHECKED_LAGS))
        for lag, value in enumerate(implied, 1):
            if abs(value) > 1:
                cause = "With the divisor n − k, the autocorrelations are those of no stationary process"
                shown = f"{value:.4g}" if abs(value) > 1.001 else f"{value:.12g}"
                return (
                    f"{cause if self.values else 'No series has all these figures'}: they imply a partial "
                    f"autocorrelation of {shown.replace('-', '−')} at lag {lag}, which is outside −1 to 1.",
                )
        for lag, (value, given) in enumerate(zip(implied, self.given_partials, strict=False), 1):
            if abs(value - given) > _ROUNDING:
                return (
                    f"The autocorrelations imply a partial autocorrelation of {value:.3g} at lag {lag}, and not the "
                    f"{float(given):.3g} that is given. Each list is used as it stands.".replace("-", "−"),
                )
        return ()

    def floats(self, kind: str, lags: int) -> list[float]:
        """Give the "acovf", the "acf" or the "pacf" from lag 0. A PACF stops where it ceases to exist."""
        self.require_lag(lags, kind)
        if kind == "pacf" and not self.given_partials:
            return [1.0, *self.implied_partials(lags)]
        return [float(getattr(self, kind)(k)) for k in range(lags + 1)]
