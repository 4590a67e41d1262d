"""The best linear predictor from finitely many observations, by the innovations algorithm.

Φ = U·S, where U has the roots on the unit circle. The first deg U observations are taken as given, and w = U(L) y is
projected on its own past. Schur's recursion gives the Cholesky factor of its covariance matrix, a column at a time, and
each column is a polynomial of degree below max(p, q + 1) over S(z). So a step costs only the order of the model.
See Brockwell and Davis, Time Series: Theory and Methods, sections 5.2 and 5.3.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import sympy as sp

from arma_theory import limits
from arma_theory.errors import NotStationaryError
from arma_theory.exact.ball_series import Balls
from arma_theory.exact.balls import Ball, working_precision
from arma_theory.exact.closed_form import closed_sum
from arma_theory.exact.formula import Formula
from arma_theory.exact.numbers import symbols_in
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series
from arma_theory.exact.terms import Terms
from arma_theory.theory.autocovariance import filtered, moments
from arma_theory.theory.forecast_error import running_sum
from arma_theory.theory.forecasts import Past
from arma_theory.theory.integration import Integration
from arma_theory.theory.mean import level_of


class _Filtered(NamedTuple):
    """The observations, and what their innovations predict of S(L) w at the times to come."""

    y: list[Any]
    w: list[Any]
    innovations: list[Any]
    variances: list[Any]
    pending: Any


def on_the_circle(ar: Poly) -> Poly:
    """The factor whose roots lie on the unit circle."""
    integration = Integration(ar)
    if integration.rest.holds is False:
        raise NotStationaryError(
            "A finite-sample predictor needs autocovariances, of the series or of its differences, but Φ(z) has a "
            "root that no differencing takes out. Use .forecast(history), or .reduced() or .to_causal() first."
        )
    return integration.unit_part


class Innovations:
    """The algorithm, in exact numbers or in balls. Time i counts the values of w from 0, and ``n`` are observed."""

    def __init__(self, past: Past, unit_part: Poly, exactly: bool) -> None:
        self._past, self._exactly, field = past, exactly, past.ar.field
        self._number: Callable[[Any], Any] = (lambda value: value) if exactly else field.ball
        self._polynomial: Callable[[list[Any]], Any] = past.ar.like if exactly else Balls
        stable = past.ar // unit_part
        self._ar, self._unit, self._stable = (
            [(j, self._number(c)) for j, c in f.terms] for f in (past.ar, unit_part, stable)
        )
        self._level = level_of(stable, past.trend)
        self._moments = moments(stable, filtered(past.ma.unit, past.ma))
        self.n = len(past.history) - unit_part.degree
        what, advice = "The work for a finite-sample predictor, in values times order,", "Use a shorter history."
        limits.require(self.n * self._moments.head_length, limits.PROJECTION_WORK, what, advice)
        self._future: list[Any] = []
        self._errors: list[list[Any]] = []

    def _columns(self) -> Iterator[Any]:
        """Give, for each time i, the polynomial S(z) Σ_k Cov(w_{i+k}, u_i) z^k, where u_i is the innovation.

        Its constant term is Var u_i.
        """
        source, size = self._moments, self._moments.head_length
        gamma = [source.term(k) / source.divisor for k in range(size)] if self._exactly else source.balls(size)
        lower = self._polynomial([sum(c * gamma[k - j] for j, c in self._stable if j <= k) for k in range(size)])
        stable = self._polynomial(list(map(self._number, source.ar.coefficients)))
        upper = (lower + stable.scaled(-gamma[0])).shifted(-1)
        while True:
            yield lower
            kappa = -upper[0] / lower[0]
            lower, upper = lower + upper.scaled(kappa), (upper + lower.scaled(kappa)).shifted(-1)

    def _mean(self, i: int) -> Any:
        return self._number(self._level((i + 1 - self.n) * self._past.ar.field.one))

    @cached_property
    def _filtered(self) -> _Filtered:
        y, given = list(map(self._number, self._past.history)), len(self._past.history) - self.n
        w = [sum(c * y[given + i - j] for j, c in self._unit) - self._mean(i) for i in range(self.n)]
        innovations, variances, pending = [], [], self._polynomial([])
        for i, column in zip(range(self.n), self._columns(), strict=False):
            innovations.append(sum(c * w[i - j] for j, c in self._stable if j <= i) - pending[0])
            variances.append(column[0])
            pending = (pending + column.scaled(innovations[i] / variances[i])).shifted(-1)
        return _Filtered(y, w, innovations, variances, pending)

    def observed(self) -> tuple[list[Any], list[Any]]:
        """The innovations of the observations, and their variances."""
        return self._filtered.innovations, self._filtered.variances

    def forecasts(self, count: int) -> list[Any]:
        """The first forecasts of y, from horizon 0."""
        y, w = list(self._filtered.y), list(self._filtered.w)
        for i in range(self.n, self.n + count - 1):
            w.append(self._filtered.pending[i - self.n] - sum(c * w[i - j] for j, c in self._stable[1:] if j <= i))
            y.append(self._mean(i) + w[i] - sum(c * y[-j] for j, c in self._unit[1:]))
            self._pay(len(self._stable) + len(self._unit), y[-1])
        return y[-count:]

    def _pay(self, operations: int, value: Any) -> None:
        if self._exactly:
            self._past.ar.field.pay(operations, value)

    def errors(self, horizon: int) -> list[list[Any]]:
        """Give the weights of the innovations at times n, …, n + h − 1 in the error of ŷ_{t+h}, for each horizon h."""
        limits.require(horizon, limits.HORIZONS, "The horizon of a finite-sample predictor", "Use .forecast().")
        if horizon > len(self._future):
            self._future = list(itertools.islice(self._columns(), self.n, self.n + horizon))
        rows = self._errors
        for h in range(len(rows), horizon):
            own = (column[h - k] / column[0] for k, column in enumerate(self._future[: h + 1]))
            rows.append([x - sum(c * rows[h - j][k] for j, c in self._ar[1:] if k <= h - j) for k, x in enumerate(own)])
            self._pay((h + 1) * len(self._ar), rows[h][0])
        return rows[:horizon]

    def covariance(self, left: list[Any], right: list[Any]) -> Any:
        """Compute the covariance of two errors, for unit noise variance."""
        return sum(a * b * column[0] for a, b, column in zip(left, right, self._future, strict=False))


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

    def forecasts(self, count: int, exactly: bool) -> list[Any]:
        """The first forecasts, from horizon 0."""
        return self.innovations(exactly).forecasts(count)

    def covariances(self, pairs: list[tuple[int, int]], exactly: bool) -> list[Any]:
        """Compute the covariances of the errors at some pairs of horizons, for unit noise variance."""
        field = self.past.ar.field
        with field.request():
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
