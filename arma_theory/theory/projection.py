"""The best linear predictor from finitely many observations, by the innovations algorithm.

Φ = U·S, where U has the roots on the unit circle. The first deg U observations are taken as given, and w = U(L) y is
projected on its own past. After m = max(p, q) values, S(L) w is a moving average, so the algorithm's rows are short.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.errors import NotStationaryError
from arma_theory.exact import limits
from arma_theory.exact.balls import Ball, working_precision
from arma_theory.exact.blocks import blocks
from arma_theory.exact.closed_form import closed_sum
from arma_theory.exact.formula import Formula
from arma_theory.exact.meter import metered, spend
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series
from arma_theory.exact.spectral_factor import places
from arma_theory.exact.terms import Terms
from arma_theory.theory.autocovariance import filtered, moments
from arma_theory.theory.forecast_error import running_sum
from arma_theory.theory.forecasts import Past
from arma_theory.theory.mean import level_of

_MOST_HORIZONS = 1000


def on_the_circle(ar: Poly) -> Poly:
    """The factor whose roots lie on the unit circle."""
    found = [(block, places(block)) for block in blocks(ar)]
    if any("outside" in where or ("on" in where and len(where) > 1) for _, where in found):
        raise NotStationaryError(
            "A finite-sample predictor needs autocovariances, of the series or of its differences, but Φ(z) has a "
            "root inside the unit circle. Use .forecast(history), or .reduced() or .to_causal() first."
        )
    return math.prod((block.power for block, where in found if where == {"on"}), start=ar.unit)


class Innovations:
    """The algorithm, in exact numbers or in balls. Time i counts the values of w from 0."""

    def __init__(self, past: Past, unit_part: Poly, exactly: bool) -> None:
        self._past, self._exactly, field = past, exactly, past.ar.field
        self._number: Callable[[Any], Any] = (lambda value: value) if exactly else field.ball
        stable, moving = past.ar // unit_part, filtered(past.ma.unit, past.ma)
        self._unit, self._stable = ([(j, self._number(c)) for j, c in f.terms] for f in (unit_part, stable))
        self._level = level_of(stable, past.trend)
        self._moving = [self._number(c) for c in moving.coefficients]
        self._m, self._q, self.n = (
            max(stable.degree, past.ma.degree),
            past.ma.degree,
            len(past.history) - unit_part.degree,
        )
        source, count = moments(stable, moving), self._m + stable.degree + 1
        self._gamma = [source.term(k) / source.divisor for k in range(count)] if exactly else source.balls(count)
        self._rows: list[dict[int, Any]] = []
        self.variances: list[Any] = []

    def _covariance(self, i: int, j: int) -> Any:
        """Of the transformed values at times i ≥ j that lie within the band."""
        if i < self._m:
            return self._gamma[i - j]
        return self._moving[i - j] if j >= self._m else sum(c * self._gamma[abs(i - j - r)] for r, c in self._stable)

    def row(self, i: int) -> dict[int, Any]:
        """The weights, by their time, of the earlier innovations in the value at time i."""
        for now in range(len(self._rows), i + 1):
            row: dict[int, Any] = {}
            for j in range(0 if now < self._m else now - self._q, now):
                shared = (weight * self._rows[j].get(k, 0) * self.variances[k] for k, weight in row.items())
                row[j] = (self._covariance(now, j) - sum(shared)) / self.variances[j]
            variance = self._covariance(now, now) - sum(w * w * self.variances[k] for k, w in row.items())
            if self._exactly:
                size = self._past.ar.field.bits(variance)
                spend((len(row) + 1) ** 2 * (1 + size / 400 + (size / 4000) ** 2))
            self._rows.append(row)
            self.variances.append(variance)
        return self._rows[i]

    @property
    def forecasts(self) -> list[Any]:
        """The first forecasts of y, from horizon 0."""
        return self._filtered[0]

    def observed(self) -> tuple[list[Any], list[Any]]:
        """The innovations of the observations, and their variances."""
        return self._filtered[1], self.variances[: self.n]

    @cached_property
    def _filtered(self) -> tuple[list[Any], list[Any]]:
        past, one = self._past, self._past.ar.field.one
        y, d = [self._number(value) for value in past.history], len(past.history) - self.n
        w: list[Any] = []
        innovations: list[Any] = []
        for i in range(self.n + past.head_length - 1):
            mean = self._number(self._level((i + 1 - self.n) * one))
            expected = sum(weight * innovations[k] for k, weight in self.row(i).items() if k < self.n) + 0 * mean
            expected -= sum(c * w[i - r] for r, c in self._stable[1:]) if i >= self._m else 0
            if i >= self.n:
                y.append(mean + expected - sum(c * y[d + i - j] for j, c in self._unit[1:]))
            w.append(sum(c * y[d + i - j] for j, c in self._unit) - mean)
            innovations.append(w[i] - expected)
        return y[len(past.history) - 1 :], innovations[: self.n]

    def errors(self, horizon: int) -> list[list[Any]]:
        """For h = 1, …, horizon: the weights of the innovations at times n, …, n + h − 1 in the error of ŷ_{t+h}."""
        limits.require(horizon, _MOST_HORIZONS, "The horizon of a finite-sample predictor", "Use .forecast().")
        in_w: list[list[Any]] = []
        in_y: list[list[Any]] = []
        for h in range(horizon):
            row, taps = self.row(self.n + h), self._stable[1:] if self.n + h >= self._m else []
            own = [row.get(self.n + k, 0) for k in range(h)] + [self._stable[0][1]]
            in_w.append([x - sum(c * in_w[h - r][k] for r, c in taps if k <= h - r) for k, x in enumerate(own)])
            in_y.append(
                [x - sum(c * in_y[h - r][k] for r, c in self._unit[1:] if k <= h - r) for k, x in enumerate(in_w[h])]
            )
        return in_y

    def covariance(self, left: list[Any], right: list[Any]) -> Any:
        """Of two errors, for unit noise variance."""
        return sum(a * b * v for a, b, v in zip(left, right, self.variances[self.n :], strict=False))


class Projection:
    """One history's predictor. ``count`` of its values are not taken as given."""

    def __init__(self, past: Past, unit_part: Poly) -> None:
        self.past, self._unit_part = past, unit_part
        self.count = len(past.history) - unit_part.degree
        self._by_precision: dict[int, Innovations] = {}

    def innovations(self, exactly: bool) -> Innovations:
        """The algorithm's state, in exact numbers or at the working precision."""
        key = 0 if exactly else working_precision()
        if key not in self._by_precision:
            self._by_precision[key] = Innovations(self.past, self._unit_part, exactly)
        return self._by_precision[key]

    def _bounded(self, exactly: bool) -> Any:
        return metered(limits.GIVE_NUMBERS if self.past.ar.field.symbols else limits.USE_FLOATS, exactly)

    def forecasts(self, exactly: bool) -> list[Any]:
        """The first forecasts, from horizon 0."""
        with self._bounded(exactly):
            return self.innovations(exactly).forecasts

    def covariances(self, pairs: list[tuple[int, int]], exactly: bool) -> list[Any]:
        """Of the errors at some pairs of horizons, for unit noise variance."""
        field = self.past.ar.field
        with self._bounded(exactly):
            state, zero = self.innovations(exactly), field.zero if exactly else field.ball(field.zero)
            errors = [[], *state.errors(max(map(max, pairs)))]
            return [zero + state.covariance(errors[first], errors[second]) for first, second in pairs]


class ProjectionErrors(Terms):
    """The predictor's mean squared error at each horizon, for unit noise variance."""

    def __init__(self, projection: Projection) -> None:
        super().__init__(projection.past.ar.field)
        self._projection, past = projection, projection.past
        self.symbols = symbols_in([*past.ar.symbols, *past.ma.symbols])

    def _values(self, count: int, exactly: bool) -> list[Any]:
        return self._projection.covariances([(h, h) for h in range(count)], exactly)

    def expression(self, index: int) -> sp.Expr:
        return self.field.expression(self._projection.covariances([(index, index)], exactly=True)[0])

    def balls(self, count: int) -> list[Ball]:
        return self._values(count, exactly=False)

    def series(self) -> tuple[Series, bool]:
        """The generating function, and whether it is seasonal."""
        past = self._projection.past
        start = max(0, past.ma.degree - past.ar.degree + 1)
        return running_sum(past.ar, start, lambda count: self._values(count, exactly=True))

    def formula(self, digits: int | None) -> Formula:
        series, is_seasonal = self.series()
        return closed_sum(series, digits, is_seasonal)
