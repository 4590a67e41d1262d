"""The accuracy of some forecasts."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.theory.inference.regression import Column, mean_of, short_root
from arma_theory.theory.inference.statistics import differences

MEASURES = ("mspe", "rmse", "mae", "mape", "me")


@dataclass(frozen=True)
class Record:
    """Actual values, their forecasts, and the measures of accuracy that are asked for."""

    actual: Column
    forecasts: Column
    asked: tuple[str, ...] = ()
    spelling: str = ""
    warnings = ()

    @property
    def errors(self) -> list[sp.Expr]:
        """The actual values less the forecasts."""
        return differences(self.actual, self.forecasts)

    def available(self) -> list[str]:
        """List the measures that exist."""
        return [name for name in MEASURES if name != "mape" or 0 not in self.actual]

    def losses(self, name: str) -> list[sp.Expr]:
        """List what a measure is the mean of."""
        if name != "mape":
            return [abs(e) if name == "mae" else e if name == "me" else e**2 for e in self.errors]
        if 0 in self.actual:
            place = list(self.actual).index(0)
            raise ARMATheoryError(
                f"The actual value at position {place}, counting from 0, is 0, and has no percentage error."
            )
        return [100 * abs(e / y) for e, y in zip(self.errors, self.actual, strict=True)]

    def measure(self, name: str) -> sp.Expr:
        """Give the mean of the losses, or for the RMSE its root."""
        mean = mean_of(self.losses(name))
        return short_root(mean) if name == "rmse" else mean
