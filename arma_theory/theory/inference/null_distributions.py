"""The distribution of a test statistic under its null hypothesis, with the side on which the test rejects."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from arma_theory.exact import distributions

Side: TypeAlias = Literal["two-sided", "greater", "less"]
SIDES: tuple[Side, ...] = ("two-sided", "greater", "less")


class NullDistribution(ABC):
    """Gives p-values and critical values. A two-sided critical value is for the size of the statistic."""

    side: Side = "greater"
    least_p_value = 0.0
    """Below this, its p-values are only known to be small."""

    @property
    def df(self) -> int | tuple[int, int] | None:
        """The degrees of freedom, if it has any."""
        return None

    @abstractmethod
    def tail(self, x: float) -> float:
        """Give the probability of a value above x."""

    def p_value(self, statistic: float) -> float:
        """Give the probability of a statistic at least as extreme."""
        if self.side == "two-sided":
            return 2 * self.tail(abs(statistic))
        return self.tail(statistic if self.side == "greater" else -statistic)

    def critical_value(self, level: float) -> float:
        """Give the value whose p-value is the level."""
        size = _quantile(self, level / 2 if self.side == "two-sided" else level)
        return -size if self.side == "less" else size


@lru_cache(maxsize=256)
def _quantile(distribution: NullDistribution, probability: float) -> float:
    return distributions.upper_quantile(distribution.tail, probability)


@dataclass(frozen=True)
class Student(NullDistribution):
    """Student's t; without degrees of freedom, the standard normal."""

    degrees: int | None
    side: Side = "two-sided"

    @property
    def df(self) -> int | None:
        return self.degrees

    def tail(self, x: float) -> float:
        return distributions.normal_tail(x) if self.degrees is None else distributions.student_tail(x, self.degrees)


@dataclass(frozen=True)
class ChiSquare(NullDistribution):
    """The χ² distribution."""

    degrees: int

    @property
    def df(self) -> int:
        return self.degrees

    def tail(self, x: float) -> float:
        return distributions.chi_square_tail(x, self.degrees)


@dataclass(frozen=True)
class Fisher(NullDistribution):
    """The F distribution."""

    top: int
    bottom: int

    @property
    def df(self) -> tuple[int, int]:
        return self.top, self.bottom

    def tail(self, x: float) -> float:
        return distributions.fisher_tail(x, self.top, self.bottom)
