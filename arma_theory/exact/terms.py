"""Infinite sequences of exact values: the one interface that ψ, γ, ρ, the PACF and error variances share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

import sympy as sp

from arma_theory.exact import balls
from arma_theory.exact.balls import Ball
from arma_theory.exact.closed_form import closed_form
from arma_theory.exact.field import Field, tidy
from arma_theory.exact.formula import Formula
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.series import Series


class Terms(ABC):
    """A sequence x_0, x_1, …, which depend on ``symbols``."""

    present: sp.Expr | None = None
    """The symbol that stands for x_0, where that alone is unknown. As a float, it is NaN."""

    def __init__(self, field: Field) -> None:
        self.field, self.symbols = field, field.symbols

    @abstractmethod
    def expression(self, index: int) -> sp.Expr:
        """One exact value."""

    @abstractmethod
    def balls(self, count: int) -> list[Ball]:
        """Enclosures of the first values, at the working precision. There must be no symbols."""

    @abstractmethod
    def formula(self, digits: int | None) -> Formula:
        """The closed form. ``digits`` allows decimals where a real form needs them."""

    def value(self, index: int) -> sp.Expr:
        """Give one term as an expression, with a bound on the work."""
        with self.field.request():
            return self.expression(index)

    def closed_form(self, digits: int | None) -> Formula:
        """Find the formula, with a bound on the work."""
        with self.field.request():
            return self.formula(digits)

    def at(self, index: sp.Expr) -> sp.Expr:
        """The value at a whole number, or the closed form at an expression."""
        return self.value(int(index)) if index.is_Integer else self.closed_form(None).expression(index)

    def floats(self, count: int) -> list[float]:
        """The first values."""
        return balls.to_floats(lambda: self.balls(count))

    def decimals(self, indices: Sequence[int]) -> list[sp.Expr]:
        """The values at some rising indices, as long decimals."""

        def chosen() -> list[Ball]:
            found = self.balls(indices[-1] + 1)
            return [found[index] for index in indices]

        return balls.to_decimals(chosen)


class SeriesTerms(Terms):
    """The coefficients of a rational generating function."""

    def __init__(self, series: Series) -> None:
        super().__init__(series.field)
        self.series = series

    def expression(self, index: int) -> sp.Expr:
        return self.series.field.expression(self.series.term(index))

    def balls(self, count: int) -> list[Ball]:
        return self.series.balls(count)

    def formula(self, digits: int | None) -> Formula:
        return closed_form(self.series, digits)


class Scaled(Terms):
    """Another sequence times a constant, such as σ², which stays in front."""

    def __init__(self, unscaled: Terms, scale: sp.Expr) -> None:
        super().__init__(unscaled.field)
        self.unscaled, self.scale = unscaled, tidy(scale)
        self.symbols = symbols_in([*unscaled.symbols, scale])
        self._apart = scale.is_Rational or bool(scale.free_symbols and not scale.has(*unscaled.symbols))

    def expression(self, index: int) -> sp.Expr:
        value = self.scale * self.unscaled.expression(index)
        return value if self._apart else tidy(value)

    def balls(self, count: int) -> list[Ball]:
        scale = balls.enclose(self.scale)
        return [scale * ball for ball in self.unscaled.balls(count)]

    def decimals(self, indices: Sequence[int]) -> list[sp.Expr]:
        """The scale may have symbols."""
        return [self.scale * value for value in self.unscaled.decimals(indices)]

    def formula(self, digits: int | None) -> Formula:
        return self.unscaled.formula(digits).map(lambda value: self.scale * value)
