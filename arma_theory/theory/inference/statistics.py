"""The statistics of the tests that can be done by hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import sympy as sp

from arma_theory.exact.numbers import as_fraction
from arma_theory.theory.inference.null_distributions import NullDistribution
from arma_theory.theory.inference.regression import Column, cross_products, mean_of, regress, short_root, sum_of
from arma_theory.theory.inference.sample import SampleFigures


@dataclass(frozen=True)
class Outcome:
    """A test of some ``kind``: the figures that were ``given``, by name, its statistic, and how that is distributed."""

    kind: str
    given: Mapping[str, Any] = field(hash=False)
    statistic: sp.Expr
    law: NullDistribution
    warnings: tuple[str, ...] = ()
    is_of_data: bool = False
    """Whether it was made from a series, and not from figures that a question gives."""

    def rejects(self, level: float, critical: sp.Expr | None = None) -> bool:
        """Whether the statistic lies beyond the critical value, whose sign follows from the side of the test."""
        bound = abs(sp.Float(self.law.critical_value(level)) if critical is None else critical)
        toward = {"two-sided": abs(self.statistic), "greater": self.statistic, "less": -self.statistic}
        return bool(toward[self.law.side] > bound)


def ljung_box(correlations: Column, n: int) -> sp.Expr:
    """Compute n (n + 2) Σ r_k²/(n − k)."""
    return n * (n + 2) * sum_of([r**2 / (n - k) for k, r in enumerate(correlations, 1)])


def box_pierce(correlations: Column, n: int) -> sp.Expr:
    """Compute n Σ r_k²."""
    return n * sum_of([r**2 for r in correlations])


def jarque_bera(skewness: sp.Expr, kurtosis: sp.Expr, n: int) -> sp.Expr:
    """Compute n (S²/6 + (K − 3)²/24)."""
    return n * (skewness**2 / 6 + (kurtosis - 3) ** 2 / 24)


def f_ratio(restricted: sp.Expr, unrestricted: sp.Expr, restrictions: int, df: int) -> sp.Expr:
    """Compute ((SSR_r − SSR_u)/q)/(SSR_u/df)."""
    return (restricted - unrestricted) / restrictions / (unrestricted / df)


def differences(left: Column, right: Column) -> list[sp.Expr]:
    """Subtract one list from another."""
    return [a - b for a, b in zip(left, right, strict=True)]


def centred(values: Column) -> list[sp.Expr]:
    """Subtract the mean."""
    mean = mean_of(values)
    return [value - mean for value in values]


class LossDifferential(NamedTuple):
    """The d_t = |e_1t|^p − |e_2t|^p, their mean, and their autocovariances below the horizon, with divisor n."""

    values: list[sp.Expr]
    mean: sp.Expr
    acovf: list[sp.Expr]

    @classmethod
    def of(cls, values: Column, horizon: int) -> LossDifferential:
        """Make it from the d_t."""
        sample = SampleFigures(len(values), tuple(values))
        return cls(list(values), mean_of(values), [sample.sum_of_products(k) / sample.n for k in range(horizon)])

    @property
    def variance_of_mean(self) -> sp.Expr:
        """(γ_0 + 2γ_1 + … + 2γ_{h−1})/n."""
        return (2 * sum_of(self.acovf) - self.acovf[0]) / len(self.values)

    def statistic(self, is_corrected: bool) -> sp.Expr:
        """Divide the mean by its standard error, with or without the factor of Harvey, Leybourne and Newbold (1997)."""
        n, h = len(self.values), len(self.acovf)
        factor = (n + 1 - 2 * h + sp.Rational(h * (h - 1), n)) / n if is_corrected else 1
        return self.mean * short_root(factor / self.variance_of_mean)


def loss_differences(errors: Sequence[Column], power: sp.Expr) -> list[sp.Expr]:
    """Give |e_1t|^power − |e_2t|^power. A loss that is no fraction is taken to 45 digits."""

    def loss(error: sp.Expr) -> sp.Expr:
        return abs(error) ** power if power.is_Integer else as_fraction(abs(error).evalf(45) ** power, 45)

    return [loss(a) - loss(b) for a, b in zip(*errors, strict=True)]


def sum_and_difference(first: Column, second: Column) -> list[list[sp.Expr]]:
    """Give the centred sums of squares and products of x = e_1 + e_2 and z = e_1 − e_2."""
    sums = [a + b for a, b in zip(first, second, strict=True)]
    return cross_products([centred(sums), centred(differences(first, second))])


def granger_newbold(products: list[list[sp.Expr]], n: int) -> sp.Expr:
    """Compute r/√((1 − r²)/(n − 1)), from the sums of squares and products of x and z."""
    (xx, xz), (_, zz) = products
    return xz * short_root((n - 1) / (xx * zz - xz**2))


class Calibration(NamedTuple):
    """The regression actual = a + b · forecast, with its SSR, and the SSR at a = 0 and b = 1."""

    intercept: sp.Expr
    slope: sp.Expr
    unrestricted: sp.Expr
    restricted: sp.Expr

    @classmethod
    def of(cls, actual: Column, forecasts: Column) -> Calibration | None:
        """Fit it. None if the forecasts are constant."""
        found = regress(actual, [[sp.S.One] * len(actual), forecasts])
        restricted = cross_products([differences(actual, forecasts)])[0][0]
        return found and cls(found.coefficients[0], found.coefficients[1], found.ssr, restricted)
