"""Autocovariances of Φ(L) y = Θ(L) ε with unit variance: those of the AR part, convolved with those of the MA part.

See Brockwell and Davis, Time Series: Theory and Methods, section 3.3.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.exact.ball_series import continued, convolved, enclosed, first
from arma_theory.exact.balls import Ball, working_precision
from arma_theory.exact.blocks import seasonal_multiple, seasonal_parts
from arma_theory.exact.closed_form import closed_form
from arma_theory.exact.field import Element
from arma_theory.exact.formula import Formula
from arma_theory.exact.linear import cofactors
from arma_theory.exact.poly import Poly
from arma_theory.exact.ratio import product
from arma_theory.exact.schur import step_down, step_down_balls
from arma_theory.exact.series import Series
from arma_theory.exact.terms import Terms

_MANY_SYMBOLS, _MOST_BY_CRAMER = 4, 10


class Moments:
    """The moments γ_k = term(k)/divisor, where ``moving`` holds the autocovariances of Φ(L) y.

    The divisor is kept apart, so symbolic terms are polynomials and ρ_k never needs it.
    """

    def __init__(self, ar: Poly, moving: Poly) -> None:
        self.ar, self.moving, self.q, self.field = ar, moving, moving.degree, ar.field
        self.head_length = max(ar.degree, self.q + 1)
        self._heads: dict[tuple[int, int], list[Ball]] = {}

    @cached_property
    def stride(self) -> int:
        """The largest s such that only lags that are multiples of s are correlated; 1 for white noise."""
        return math.gcd(*(lag for side in (self.ar, self.moving) for lag, _ in side.terms)) or 1

    @cached_property
    def _moving(self) -> list[tuple[int, Element]]:
        return _both_sides(self.moving)

    @cached_property
    def _pure(self) -> tuple[Series, Element]:
        if self.ar.degree <= _MOST_BY_CRAMER and len(self.ar.symbols) >= _MANY_SYMBOLS:
            *head, divisor = _by_cramers_rule(self.ar)
        else:
            head, divisor = self.field.common_denominator(_autoregressive_moments(self.ar))
        return Series.continuing(head, self.ar), divisor

    @property
    def divisor(self) -> Element:
        """What `term` is divided by."""
        return self._pure[1]

    def _direct(self, lag: int) -> Element:
        total = sum((m * self._pure[0].term(abs(lag - j)) for j, m in self._moving), self.field.zero)
        self.field.pay(len(self._moving), total)
        return total

    @cached_property
    def series(self) -> Series:
        """The terms' generating function: past lag q they obey Φ(L) γ_k = 0."""
        return Series.continuing([self._direct(lag) for lag in range(self.head_length)], self.ar)

    def term(self, lag: int) -> Element:
        """Compute γ_lag times the divisor."""
        return self._direct(lag) if lag < self.head_length else self.series.term(lag)

    def balls(self, count: int, normalised: bool = False) -> list[Ball]:
        """Enclosures of γ_0, γ_1, …, or of ρ_k, by the same route: its exact numbers would be long at a high order."""
        key = (min(count, self.head_length), working_precision())
        if key not in self._heads:
            self._heads[key] = self._head_balls(key[0])
        head = self._heads[key]
        return continued([ball / head[0] for ball in head] if normalised else head, self.ar, count)

    def _head_balls(self, count: int) -> list[Ball]:
        ball = self.field.ball
        correlations = _correlations(list(step_down_balls(self.ar)), ball(self.field.one))
        variance = 1 / sum(ball(c) * correlations[j] for j, c in self.ar.terms)
        pure = continued([variance * value for value in correlations], self.ar, count + self.q)
        return convolved(first(enclosed(self.moving), self.q + 1), pure, 1, count)


class SeasonalMoments(Moments):
    """The same for Φ(z) = a(z) b(z^s), at a cost that hardly grows with s.

    Choose A with a(z) a factor of A(z^s). Then y is the finite filter A(L^s)Θ(L)/a(L) of an autoregression in L^s
    alone, whose polynomial is A·b. The filter's autocovariances are those of the short model (a, Θ), filtered by A.
    """

    def __init__(self, ar: Poly, moving: Poly, parts: list[tuple[Poly, int]]) -> None:
        super().__init__(ar, moving)
        seasonal, self._period = parts[0]
        short = ar // seasonal.inflated(self._period)
        lifted = seasonal_multiple(parts[1:], self._period, ar.unit)
        self._short, self._long = moments(short, moving), Moments(lifted * seasonal, ar.unit)
        self._known: dict[int, Element] = {}
        self._filter = filtered(lifted.unit, lifted)
        self._weights = _both_sides(self._filter)
        self._reach = lifted.degree * self._period - short.degree + self.q

    @property
    def divisor(self) -> Element:
        return self._short.divisor * self._long.divisor

    def _direct(self, lag: int) -> Element:
        s, short, total = self._period, self._short.term, self.field.zero
        for cycle in range(-((self._reach - lag) // s), (lag + self._reach) // s + 1):
            total += self._long.term(abs(cycle)) * sum(w * short(abs(lag - (cycle + j) * s)) for j, w in self._weights)
            self.field.pay(2 * len(self._weights) + 2, total)
        return total

    def term(self, lag: int) -> Element:
        if lag not in self._known:
            self._known[lag] = self._direct(lag)
        return self._known[lag]

    def _head_balls(self, count: int) -> list[Ball]:
        s, weights = self._period, [self.field.ball(c) for c in self._filter.coefficients]
        short = convolved(weights, self._short.balls(self._reach + self._filter.degree * s + 1), s, self._reach + 1)
        return convolved(self._long.balls((count + self._reach) // s + 1), short, s, count)


def moments(ar: Poly, moving: Poly) -> Moments:
    """The autocovariances of a stationary model, by the cheaper route."""
    parts = seasonal_parts(ar)
    if parts and parts[0][1] > 1 + sum(part.degree for part, _ in parts[1:]):
        return SeasonalMoments(ar, moving, parts)
    return Moments(ar, moving)


def _both_sides(moving: Poly) -> list[tuple[int, Element]]:
    """List (j, c_|j|) for each j, negative ones too, at which it is not zero."""
    return [(power - moving.degree, c) for power, c in symmetric(moving).terms]


def symmetric(moving: Poly) -> Poly:
    """Form z^q Σ c_|j| z^j, over j from −q to q."""
    return moving.like([*moving.coefficients[:0:-1], *moving.coefficients])


def filtered(moving: Poly, weights: Poly) -> Poly:
    """The autocovariances of a moving average after a filter. For white noise they are Σ_i w_i w_{i+j}."""
    own = weights * weights.reversed()
    return (symmetric(moving) * own if moving.degree else own.scaled(moving[0])).shifted(
        -moving.degree - weights.degree
    )


def _correlations(rows: list[list[Any]], one: Any) -> list[Any]:
    """Find ρ_0, …, ρ_p of Φ(L) y = ε from the rows of its step-down, which is Durbin–Levinson run backwards."""
    found = [one]
    for row in reversed(rows):
        found.append(-sum(c * found[-j] for j, c in enumerate(row) if j) / row[0])
    return found


def _autoregressive_moments(ar: Poly) -> list[Element]:
    """Find γ_0, …, γ_p of Φ(L) y = ε."""
    correlations, _ = ar.field.common_denominator(_correlations(list(step_down(ar)), ar.field.one))
    ar.field.pay(ar.degree**2 / 2, correlations[-1])
    variance = 1 / sum(c * correlations[j] for j, c in ar.terms)
    return [variance * value for value in correlations]


def _by_cramers_rule(ar: Poly) -> list[Element]:
    """Find the numerators of γ_0, …, γ_p and then their denominator, from the Yule–Walker equations themselves."""
    field, lags = ar.field, range(ar.degree + 1)
    whole, scale = field.common_denominator(ar.coefficients)
    first, *rest = (
        [field.split(sum((whole[j] for j in lags if abs(k - j) == lag), field.zero))[0] for lag in lags] for k in lags
    )
    found = cofactors(rest)
    determinant = sum(map(product, first, found))
    return field.primitive([*(field.join(x) * scale for x in found), field.join(determinant)])


class Autocovariances(Terms):
    """The sequence γ_k for unit noise variance, or ρ_k if ``normalised``."""

    def __init__(self, source: Moments, normalised: bool) -> None:
        super().__init__(source.field)
        self._source, self._normalised = source, normalised

    @cached_property
    def _scale(self) -> Element:
        return 1 / (self._source.term(0) if self._normalised else self._source.divisor)

    def expression(self, index: int) -> sp.Expr:
        if self._normalised and index == 0:
            return sp.S.One
        return self._source.field.expression(self._source.term(index) * self._scale)

    def balls(self, count: int) -> list[Ball]:
        return self._source.balls(count, self._normalised)

    def formula(self, digits: int | None) -> Formula:
        series = self._source.series.reduced
        return closed_form(Series(series.numerator.scaled(self._scale), series.denominator), digits)
