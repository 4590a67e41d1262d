"""The two ways to forecast: from the last values and shocks, or by projection on a finite history."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.inputs import observations, scalar
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import Traits
from arma_theory.algebra.weights import exact_until, mixes_seasons, mode_count
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import Element
from arma_theory.exact.numbers import t, whole_number
from arma_theory.exact.series import Series
from arma_theory.exact.stability import Stability
from arma_theory.exact.tails import limit
from arma_theory.exact.terms import Scaled
from arma_theory.models.properties import ProcessModel
from arma_theory.notation.alphabet import dated_name
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Line, Math, as_math, say
from arma_theory.theory.forecast_error import error_covariance
from arma_theory.theory.forecasts import Past, PointForecasts, Rebuilding, last_rebuilt_shocks, read_past, run_forward
from arma_theory.theory.projection import Projection, ProjectionErrors, on_the_circle

_NEGLIGIBLE = 0.01
_SHORT_HISTORY = 30
_SHORT_IN_SYMBOLS = 3


def shocks_caveat(model: ProcessModel) -> Line:
    """Where past values do not reveal the shocks, σ² understates the error of a real forecast."""
    invertibility = model._process.invertibility
    if not invertibility.is_explosive:
        return Line()
    error = "is that of the invertible twin" if invertibility.avoids_circle else "can be larger"
    return say(f"this takes past shocks as known; from past values alone the error {error}")


class Predictor(ABC):
    """What a `Forecast` asks of either method."""

    history: list[sp.Expr]
    _past: Past

    def __init__(self, model: ProcessModel, time: object) -> None:
        self.model, self.letters = model, model._spec.letters
        self.now = t if time is None else scalar(time)
        self.date = Line() if time is None else say(as_math(f"{self.letters.index} = ", self.now))

    def dated(self, letter: str, offset: int) -> sp.Symbol:
        """y_t or ε_{t−1}, as a symbol."""
        return sp.Symbol(dated_name(letter, self.letters.index, offset))

    def _read(self, model: ProcessModel, shocks: Sequence[sp.Expr]) -> Past:
        return read_past((model.ar.coefficients, model.ma.coefficients), model.const, self.now, (self.history, shocks))

    @abstractmethod
    def _head(self, count: int, exactly: bool) -> list[Any]: ...

    @property
    @abstractmethod
    def is_long(self) -> bool:
        """Whether the exact values are too long to be worth making for a display."""

    @abstractmethod
    def variance(self) -> LagSequence:
        """The mean squared errors."""

    @abstractmethod
    def error(self, horizon: int) -> sp.Expr:
        """The error at one horizon."""

    @abstractmethod
    def covariance(self, first: sp.Expr, second: sp.Expr) -> sp.Expr:
        """The covariance of the errors at two horizons."""

    @abstractmethod
    def basis(self) -> list[Line]:
        """What the forecasts rest on."""

    @cached_property
    def terms(self) -> PointForecasts:
        """The point forecasts."""
        data = [s for s in self._past.ar.field.symbols if s not in (*self.model._spec.symbols, t)]
        return PointForecasts(
            self._past, self._head, data, None if self.history else self.dated(self.letters.series, 0)
        )

    def mean(self) -> LagSequence:
        """The point forecasts, for the user."""
        past = self._past
        traits = Traits(
            Name("Forecast", "", "h", "horizon", dated=(self.letters.series, self.letters.index)),
            first=1,
            linear_symbols=len(past.ar.field.symbols) - len({*past.ar.symbols, *past.ma.symbols}),
            exact_until=lambda: -1 if self.is_long else exact_until(past.ar.field),
            modes=lambda: None if self.is_long else mode_count(past.ar),
            has_table=lambda: mixes_seasons(past.ar),
            heading=self.model._heading,
        )
        return LagSequence(self.terms, traits)

    def variance_limit(self) -> sp.Expr:
        """Where the mean squared errors settle."""
        return sp.oo if self.model._process.stationarity.holds is False else self.model.variance

    @cached_property
    def forgets_the_past(self) -> bool:
        """Whether the forecasts return to the mean. That takes a stable Φ as written: a common factor counts."""
        return Stability(self.model.ar._poly).holds is not False

    def destination(self, limit: Math) -> Line:
        """'the mean, 10', or just the limit where it is not known to be that."""
        return say("the mean, " if self.forgets_the_past else "", limit)

    def mean_limit(self) -> sp.Expr | None:
        """Where the point forecasts settle."""
        if self.forgets_the_past:
            return None if self.model.mean.has(t) else self.model.mean
        with self._past.ar.field.request():
            value = limit(self.terms.series)
            return None if value is None else self.terms.collected(value)


class FromShocks(Predictor):
    """The conditional expectation, given the last p values and the last q shocks of the equation as written."""

    def __init__(self, model: ProcessModel, history: Any, shocks: Any, time: object) -> None:
        super().__init__(model, time)
        p, q = model.p, model.q
        self._is_rebuilt = history is not None and shocks is None and q > 0
        if history is None:
            self.history = [self.dated(self.letters.series, i) for i in range(1 - p, 1)]
        else:
            least, because = (p, "one for each AR lag") if p or not self._is_rebuilt else (1, "to rebuild shocks from")
            self.history = observations(history, "history", least, because)
        if shocks is None:
            self._shocks = [] if self._is_rebuilt else [self.dated(self.letters.noise, i) for i in range(1 - q, 1)]
        elif q and model._rescaling:
            raise ARMATheoryError(
                f"The equation was normalised to {model._equation.text}, where {model._rescaling}, so the shocks could "
                "be values of either noise. Give the normalised equation, and shocks to match."
            )
        else:
            self._shocks = observations(shocks, "shocks", q, "one for each MA lag")
        self.given = (None if history is None else self.history, None if shocks is None else self._shocks)
        self._past = self._read(model, self._shocks)
        self._rebuilding = Rebuilding(self._past)

    @property
    def _last_shocks(self) -> list[Element]:
        return self._rebuilding.shocks if self._is_rebuilt else self._past.shocks

    def last_shocks(self) -> list[sp.Expr]:
        """The shocks that the forecasts use, oldest first."""
        return list(map(self._past.ar.field.expression, self._last_shocks))

    def rebuilt_shocks(self, count: int) -> list[sp.Expr]:
        """So many of the last shocks that the history implies, oldest first."""
        return list(map(self._past.ar.field.expression, last_rebuilt_shocks(self._past, count)))

    def _head(self, count: int, exactly: bool) -> list[Any]:
        if self.is_long:
            return self._rebuilding.forecasts(count, exactly)
        return run_forward(replace(self._past, shocks=self._last_shocks), count, exactly)

    @property
    def is_long(self) -> bool:
        return self._is_rebuilt and len(self.history) > _SHORT_HISTORY

    def variance(self) -> LagSequence:
        return LagSequence(self.model.forecast_error_variance._terms, self.model.forecast_error_variance._traits)

    def error(self, horizon: int) -> sp.Expr:
        weights = self.model.psi[:horizon]
        return sp.Add(*(weight * self.dated(self.letters.noise, horizon - j) for j, weight in enumerate(weights)))

    def covariance(self, first: sp.Expr, second: sp.Expr) -> sp.Expr:
        process = self.model._process
        with process.ar.field.request():
            return self.model.sigma2 * error_covariance(Series(process.ma, process.ar), first, second)

    def basis(self) -> list[Line]:
        model = self.model
        start = f"up to observation {model.p}" if model.p else "before the first observation"
        rebuilt = say(f"the shocks are rebuilt from the history, taking those {start} to be 0")
        lines = [rebuilt, self._about_the_start()] if self._is_rebuilt else [shocks_caveat(model)]
        if self._shocks and not model.q:
            lines.append(say("there is no MA part, so the shocks that were given play no part"))
        if model.common_factor.degree:
            lines.append(say("the equation is used as written, with its common factor ", model.common_factor._math()))
        return [line for line in lines if line]

    def _about_the_start(self) -> Line:
        stability, remedy = Stability(self.model.ma._poly), "the best linear predictor needs no start"
        if stability.holds is False:
            return say(f"the equation is not invertible, so that start never wears off: {remedy}")
        sizes = [group.zero.decimal_parts[2] for group in stability.root_groups if group.zero.is_numeric]
        lingers = sizes and min(sizes) ** (self.model.p - len(self.history)) > _NEGLIGIBLE
        return say(f"that start has not worn off yet: {remedy}" if lingers else "")


class FromHistory(Predictor):
    """The projection on just the observations, and a constant."""

    def __init__(self, model: ProcessModel, history: Any, time: object) -> None:
        super().__init__(model, time)
        unit_roots = on_the_circle(model.ar._poly).degree
        self.history = observations(history, "history", max(1, unit_roots), "to start from")
        self._past = self._read(model, [])
        self._projection = Projection(self._past, on_the_circle(self._past.ar))

    def _head(self, count: int, exactly: bool) -> list[Any]:
        return self._projection.forecasts(count, exactly)

    @property
    def is_long(self) -> bool:
        is_symbolic = bool(self.model._process.ar.field.symbols)
        return self.model.q > 0 and len(self.history) > (_SHORT_IN_SYMBOLS if is_symbolic else _SHORT_HISTORY)

    def variance(self) -> LagSequence:
        plain = self.model.forecast_error_variance._traits
        traits = replace(plain, recurrence=Line)
        traits = replace(traits, exact_until=lambda: -1, modes=lambda: None) if self.is_long else traits
        traits = replace(traits, remark=Line) if self._estimates_a_level else traits
        return LagSequence(Scaled(ProjectionErrors(self._projection), self.model.sigma2), traits)

    @property
    def _estimates_a_level(self) -> bool:
        """Whether a unit root cancels: then what it leaves open, a level or a pattern, is known only from the data."""
        return on_the_circle(self.model.common_factor._poly).degree > 0

    def variance_limit(self) -> sp.Expr:
        if not self._estimates_a_level:
            return super().variance_limit()
        with self._past.ar.field.request():
            value = limit(ProjectionErrors(self._projection).series()[0])
        return sp.oo if value is None else self.model.sigma2 * value

    def error(self, horizon: int) -> sp.Expr:
        return self.dated(self.letters.series, horizon) - self.terms.value(horizon) if horizon else sp.S.Zero

    def covariance(self, first: sp.Expr, second: sp.Expr) -> sp.Expr:
        pair = (whole_number(first, "A horizon of this predictor"), whole_number(second, "A horizon of this predictor"))
        return self.model.sigma2 * self._past.ar.field.expression(self._projection.covariances([pair], exactly=True)[0])

    def basis(self) -> list[Line]:
        count = len(self.history)
        return [say(f"the best linear predictor from {count} observation{'s' * (count > 1)} alone")]
