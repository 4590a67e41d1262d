"""Which coefficients a fitted model has, and its polynomials from their values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from arma_theory import limits
from arma_theory.algebra.inputs import is_list, listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import whole_number
from arma_theory.theory.orders import Orders

Array: TypeAlias = Any
"""A NumPy array of floats."""

_MOST_DIFFERENCES = 3


@dataclass(frozen=True)
class Block:
    """One of the factors "ar", "ma", "sar" and "sma": its lags, counted in strides, and its place among the values."""

    name: str
    lags: tuple[int, ...]
    stride: int
    place: slice

    @cached_property
    def is_ar(self) -> bool:
        """Whether it is on the AR side."""
        return self.name.endswith("ar")

    @cached_property
    def is_full(self) -> bool:
        """Whether it has every lag up to its last."""
        return len(self.lags) == self.lags[-1]

    def polynomial(self, values: Array, stride: int | None = None) -> Array:
        """Give its coefficients from the 1 on."""
        step, own = stride or self.stride, values[self.place]
        found = np.zeros(self.lags[-1] * step + 1)
        found[0] = 1
        found[slice(step, None, step) if self.is_full else np.multiply(self.lags, step)] = -own if self.is_ar else own
        return found


@dataclass(frozen=True)
class Shape:
    """The lags of a model, its differences, and whether it has a mean or a drift."""

    ar: tuple[int, ...] = ()
    ma: tuple[int, ...] = ()
    d: int = 0
    seasonal: tuple[int, int, int, int] = (0, 0, 0, 1)
    has_constant: bool = False

    @cached_property
    def blocks(self) -> list[Block]:
        """The factors that have coefficients."""
        big_p, _, big_q, period = self.seasonal
        found, start = [], 0
        for name, lags, stride in (
            ("ar", self.ar, 1),
            ("ma", self.ma, 1),
            ("sar", tuple(range(1, big_p + 1)), period),
            ("sma", tuple(range(1, big_q + 1)), period),
        ):
            found += [Block(name, lags, stride, slice(start, start + len(lags)))] if lags else []
            start += len(lags)
        return found

    @property
    def names(self) -> list[str]:
        """The names of the AR and MA coefficients."""
        return [f"{block.name}{lag}" for block in self.blocks for lag in block.lags]

    @property
    def constant(self) -> list[str]:
        """The name of the constant, if there is one."""
        return [] if not self.has_constant else ["drift" if self.lost else "mean"]

    def constant_columns(self, count: int) -> list[Array]:
        """Give the regressor of the mean or the drift, if there is one, for so many dates."""
        return [np.arange(1.0, count + 1) if self.lost else np.ones(count) for _ in self.constant]

    def degree(self, is_ar: bool) -> int:
        """Give the degree of one side, without the differences."""
        return sum(block.lags[-1] * block.stride for block in self.blocks if block.is_ar == is_ar)

    @property
    def differencing(self) -> tuple[int, int]:
        """d, and the lags that the seasonal differences span."""
        return self.d, self.seasonal[1] * self.seasonal[3]

    @property
    def lost(self) -> int:
        """How many values the differences use up."""
        return sum(self.differencing)

    def differenced(self, values: Array) -> Array:
        """Take the differences along the last axis."""
        for step in [1] * self.d + [self.seasonal[3]] * self.seasonal[1]:
            values = values[..., step:] - values[..., :-step]
        return values

    def sides(self, values: Array) -> tuple[Array, Array]:
        """Multiply out Φ and Θ, without the differences."""
        sides = {True: _ONE, False: _ONE}
        for block in self.blocks:
            factor = block.polynomial(values)
            sides[block.is_ar] = factor if sides[block.is_ar] is _ONE else np.convolve(sides[block.is_ar], factor)
        return sides[True], sides[False]

    def integrated(self, ar: Array) -> Array:
        """Multiply an AR side by the differences."""
        return self.differenced(np.pad(ar, self.lost))

    def inverse_roots(self, values: Array) -> Iterator[tuple[Block, Array]]:
        """Give those of each factor, as a polynomial in its own lag."""
        return ((block, np.roots(block.polynomial(values, 1))) for block in self.blocks)

    @property
    def name(self) -> str:
        """Name the orders, and the lags of a subset model."""
        orders, period = (max(self.ar, default=0), self.d, max(self.ma, default=0)), self.seasonal[3]
        name = (Orders(orders) if period == 1 else Orders(orders, self.seasonal)).name
        subsets = [
            f"{x.name.upper()} lag{'s' * (len(x.lags) > 1)} {', '.join(map(str, x.lags))}"
            for x in self.blocks
            if not x.is_full
        ]
        extras = [*subsets, *(["drift"] if self.constant == ["drift"] else [])]
        return f"{name} with {' and '.join(extras)}" if extras else name


_ONE = np.ones(1)


def _whole_numbers(given: Any, what: str, count: int, example: str) -> list[int]:
    items = listed(given, what) if is_list(given) else []
    if len(items) != count:
        raise ARMATheoryError(f"{what} is {count} whole numbers, as in {example}.")
    return [whole_number(item, f"Each part of {what}") for item in items]


def _lags(given: Iterable[int] | None, order: int, what: str) -> tuple[int, ...]:
    limits.require(order, limits.FITTED_COEFFICIENTS, "The number of coefficients", "Lower the orders.")
    if given is None:
        return tuple(range(1, order + 1))
    lags = sorted(whole_number(lag, f"Each of {what}", 1) for lag in listed(given, what))
    if len(set(lags)) < len(lags):
        raise ARMATheoryError(f"{what} has a lag twice.")
    if order and order != max(lags, default=0):
        raise ARMATheoryError(f"order says {order}, but {what} ends at {max(lags, default=0)}. Put 0 in order.")
    return tuple(lags)


def shape_of(
    order: Iterable[int] = (0, 0, 0),
    seasonal_order: Iterable[int] | None = None,
    ar_lags: Iterable[int] | None = None,
    ma_lags: Iterable[int] | None = None,
    constant: bool | None = None,
) -> Shape:
    """Check a user's orders."""
    p, d, q = _whole_numbers(order, "order", 3, "(1, 0, 1)")
    big_p, big_d, big_q, period = (
        (0, 0, 0, 1) if seasonal_order is None else _whole_numbers(seasonal_order, "seasonal_order", 4, "(0, 1, 1, 12)")
    )
    is_seasonal = bool(big_p or big_d or big_q)
    if is_seasonal and period < 2:
        raise ARMATheoryError(f"The period of a season is 2 or more, not {period}.")
    limits.require(d + big_d, _MOST_DIFFERENCES, "The number of differences", "Two are nearly always enough.")
    limits.require(big_p + big_q, limits.FITTED_COEFFICIENTS, "The number of coefficients", "Lower the orders.")
    if is_list(constant) or constant not in (None, True, False):
        raise ARMATheoryError(f"constant is True, False or None, not {repr(constant)[:40]}.")
    if constant and d + big_d > 1:
        raise ARMATheoryError("After two differences, a constant would be a quadratic trend. Leave it out.")
    has_constant = not d + big_d if constant is None else bool(constant)
    seasonal = (big_p, big_d, big_q, period if is_seasonal else 1)
    shape = Shape(_lags(ar_lags, p, "ar_lags"), _lags(ma_lags, q, "ma_lags"), d, seasonal, has_constant)
    limits.require(len(shape.names), limits.FITTED_COEFFICIENTS, "The number of coefficients", "Lower the orders.")
    limits.require(
        max(shape.degree(True), shape.degree(False)),
        limits.FITTED_LAG,
        "The highest lag",
        "Use regressors for a long season.",
    )
    return shape
