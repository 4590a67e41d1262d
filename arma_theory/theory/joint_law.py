"""The means and the covariances of a model's values and shocks, at any dates.

Each value is split into a fixed part, and multiples of a few sources whose covariances are known:

- in a stationary process, the value itself, less its mean;
- after an origin, the sum Σ ψ_j ε_{t−j} of the shocks since then, and what remains of the state at the origin.

That state is a start, or the known past. In an integrated model it is some stationary differences, and some levels of
which nothing is known. See Brockwell and Davis, Time Series: Theory and Methods, sections 3.3 and 9.5.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property, partial
from typing import NamedTuple

import sympy as sp

from arma_theory import limits
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import polys
from arma_theory.exact.tails import unstable_part
from arma_theory.exact.terms import Scaled, SeriesTerms, Terms
from arma_theory.reading.quantity import Dated, Form
from arma_theory.theory.autocovariance import Autocovariances
from arma_theory.theory.date_order import NoValueError, Order
from arma_theory.theory.forecast_error import sum_of_products
from arma_theory.theory.forecasts import PointForecasts, read_past, run_forward
from arma_theory.theory.mean import level_for, unit_roots, value_at
from arma_theory.theory.process import Process

Coefficients = tuple[sp.Expr, ...]


@dataclass(frozen=True)
class Start:
    """The last values up to the date ``origin``, oldest first: each a fixed part plus a multiple of the shock then."""

    fixed: Coefficients
    multiples: Coefficients
    origin: int = 0
    shock: sp.Expr = sp.S.Zero
    """The shock at the origin, unless a value holds a multiple of it. Earlier shocks are 0."""

    @property
    def is_random(self) -> bool:
        """Whether it holds the shock at its origin."""
        return any(self.multiples)


@dataclass(frozen=True)
class Law:
    """The equation Φ(L) y_t = c_t + Σ β(L) x_t + Θ(L) ε_t as it is written, with its letters and any start."""

    ar: Coefficients
    ma: Coefficients
    const: sp.Expr
    sigma2: sp.Expr
    process: Process
    series: str
    noise: str
    inputs: Mapping[str, Coefficients] = field(default_factory=dict)
    start: Start | None = None

    @property
    def is_stationary(self) -> bool:
        """Whether the series, less its mean, is stationary, at least for some values of the symbols."""
        return self.process.stationarity.holds is not False and not self.inputs and self.start is None

    @cached_property
    def reduced(self) -> Law:
        """The same without a common factor."""
        process = self.process
        const = level_for(process.common.expressions(), self.const)
        return replace(self, ar=process.ar.expressions(), ma=process.ma.expressions(), const=const)

    @cached_property
    def differences(self) -> Coefficients:
        """The factors of Φ that leave the level open: those that are not stable, or all if there are regressors."""
        return self.ar if self.inputs else unstable_part(self.process.ar).expressions()

    @cached_property
    def stationary_part(self) -> Law:
        """The law of the series once those factors are applied to it."""
        if len(self.differences) == 1 and not self.inputs:
            return self.reduced
        whole, differences = polys(self.reduced.ar, self.differences)
        ar = (whole // differences).expressions()
        return replace(self.reduced, ar=ar, process=Process(ar, self.reduced.ma, self.sigma2, None))

    @cached_property
    def mean(self) -> sp.Expr:
        """The mean of a stationary series, as a function of t."""
        return level_for(self.ar, self.const)

    @cached_property
    def gamma(self) -> Terms:
        """The autocovariances of a stationary series."""
        return Scaled(Autocovariances(self.process.moments, normalised=False), self.process.spectral_scale)

    @cached_property
    def psi(self) -> Terms:
        """The ψ weights."""
        return SeriesTerms(self.process.psi)

    def right_side(self, date: sp.Expr) -> Form:
        """Give what the equation says that the series is at a date."""
        sides = [(self.series, [0, *(-c for c in self.ar[1:])]), *self.inputs.items(), (self.noise, self.ma)]
        terms = ((Dated(name, date - lag), c) for name, side in sides for lag, c in enumerate(side) if c != 0)
        return Form(tuple(terms), value_at(self.const, date))

    def starting_value(self, value: Dated) -> Form:
        """Give a value or a shock at or before the start."""
        start = self.start
        assert start is not None
        back, shock = start.origin - int(value.date), Dated(self.noise, sp.Integer(start.origin))
        if value.name == self.noise:
            return Form() if back else Form.of(shock) if start.is_random else Form((), start.shock)
        if back >= len(start.fixed):
            raise NoValueError(f"The process starts after {value.symbol}, so that has no value. Use a later date.")
        multiple = start.multiples[-1 - back]
        return Form(((shock, multiple),) if multiple != 0 else (), start.fixed[-1 - back])


class Source(Enum):
    """What a value's random part is made of."""

    SHOCK = auto()
    STATIONARY = auto()
    """The stationary series at a date, less its mean."""
    SINCE = auto()
    """What the shocks after the origin have added to the series at a date."""
    LEVEL = auto()


class Split(NamedTuple):
    """A fixed part, and multiples of some sources, each at a date."""

    fixed: sp.Expr
    parts: Mapping[tuple[Source, sp.Expr], sp.Expr]

    @staticmethod
    def sum(splits: Iterable[tuple[sp.Expr, Split]]) -> Split:
        """Add up some multiples."""
        fixed, parts = sp.S.Zero, dict[tuple[Source, sp.Expr], sp.Expr]()
        for factor, split in splits:
            fixed += factor * split.fixed
            parts |= {key: parts.get(key, 0) + factor * weight for key, weight in split.parts.items() if factor != 0}
        return Split(fixed, parts)


def _one(source: Source, date: sp.Expr, fixed: sp.Expr = sp.S.Zero) -> Split:
    return Split(fixed, {(source, date): sp.S.One})


def term_at(terms: Terms, index: sp.Expr, order: Order) -> sp.Expr:
    """Give a term of a sequence: at an index in letters, by the formula that holds once those are large."""
    if index.is_Integer:
        return terms.value(int(index))
    formula = terms.closed_form(None)
    order.reaches(index, formula.start)
    return replace(formula, cases=tuple(case for case in formula.cases if case[1].has(sp.Mod))).expression(index)


class JointLaw:
    """The law of some dated ``values``, given everything up to the date ``now`` if there is one."""

    def __init__(self, law: Law, order: Order, values: Iterable[Dated], now: sp.Expr | None) -> None:
        self._order, self._now, self._known = order, now, dict[Dated, Split]()
        self._covariances: dict[tuple[object, ...], sp.Expr] = {}
        self.symbols: set[sp.Symbol] = set()
        """Those that stand for values that are taken as known: the past, and the regressors."""
        self._law = law if now is not None or law.start or law.inputs else law.reduced
        if now is not None:
            self._origin = now
            if law.start and not order.reaches(now - law.start.origin):
                raise NoValueError("Nothing is known before the start. Use a later date.")
        elif law.start:
            self._origin = sp.Integer(law.start.origin)
        elif law.is_stationary:
            self._origin = None
        else:
            self._origin = order.earliest([*(value.date for value in values)] or [t]) - len(self._law.ma)

    def split(self, form: Form) -> Split:
        """Split a form."""
        return Split.sum([(sp.S.One, Split(form.const, {})), *((weight, self._value(x)) for x, weight in form.terms)])

    def _value(self, value: Dated) -> Split:
        if value not in self._known:
            self._known[value] = self._found(value)
        return self._known[value]

    def _found(self, value: Dated) -> Split:
        law, date = self._law, value.date
        if value.name in law.inputs:
            return self._as_known(value)
        if self._origin is not None and not self._order.reaches(date - self._origin, 1):
            return self._of_state(value)
        if value.name == law.noise:
            return _one(Source.SHOCK, date)
        if self._origin is None:
            return _one(Source.STATIONARY, date, value_at(law.mean, date))
        return self._after_origin(date)

    def _as_known(self, value: Dated) -> Split:
        self.symbols.add(value.symbol)
        return Split(value.symbol, {})

    def _of_state(self, value: Dated) -> Split:
        """Split a value or a shock that is no later than the origin."""
        law = self._law
        if law.start and not self._order.reaches(value.date - law.start.origin, 1):
            if not value.date.is_Integer:
                raise NoValueError(f"{value.symbol} lies before the start. Use a later date.")
            form = law.starting_value(value)
            shocks = (
                (c, _one(Source.SHOCK, x.date) if self._now is None else self._as_known(x)) for x, c in form.terms
            )
            return Split.sum([(sp.S.One, Split(form.const, {})), *shocks])
        if self._now is not None:
            return self._as_known(value)
        if value.name == law.noise:
            return _one(Source.SHOCK, value.date)
        if self._origin - value.date >= len(law.ar) - len(law.differences):
            return _one(Source.LEVEL, value.date)
        change = _one(Source.STATIONARY, value.date, value_at(law.stationary_part.mean, value.date))
        earlier = ((-c, self._value(value.shifted(-lag))) for lag, c in enumerate(law.differences) if lag and c != 0)
        return Split.sum([(sp.S.One, change), *earlier])

    @cached_property
    def _state(self) -> list[list[Split]]:
        """The last p values and the last q shocks at the origin, oldest first."""
        law = self._law
        sides = ((law.series, law.ar), (law.noise, law.ma))
        return [
            [self._value(Dated(name, self._origin - i)) for i in range(len(side) - 2, -1, -1)] for name, side in sides
        ]

    def _run(self, const: sp.Expr, state: list[list[sp.Expr]]) -> Terms:
        """Run the equation on from a state, with no further shocks."""
        past = read_past((self._law.ar, self._law.ma), const, self._origin, state)
        data = [symbol for symbol in past.ar.field.symbols if symbol in self.symbols]
        return PointForecasts(past, partial(run_forward, past), data, None)

    @cached_property
    def _responses(self) -> tuple[Terms, dict[tuple[Source, sp.Expr], Terms]]:
        """What becomes of the fixed part of the state, and of each source in it."""
        state = self._state
        sources = dict.fromkeys(source for side in state for split in side for source in split.parts)
        fixed = self._run(self._law.const, [[split.fixed for split in side] for side in state])
        multiples = {x: [[split.parts.get(x, sp.S.Zero) for split in side] for side in state] for x in sources}
        return fixed, {source: self._run(sp.S.Zero, own) for source, own in multiples.items()}

    def _after_origin(self, date: sp.Expr) -> Split:
        (fixed, sources), steps = self._responses, sp.expand(date - self._origin)
        parts = {source: term_at(terms, steps, self._order) for source, terms in sources.items()}
        level = term_at(fixed, steps, self._order) + self._effect_of_inputs(date, steps)
        return Split(level, parts | {(Source.SINCE, date): sp.S.One})

    def _effect_of_inputs(self, date: sp.Expr, steps: sp.Expr) -> sp.Expr:
        law = self._law
        if not law.inputs:
            return sp.S.Zero
        if not steps.is_Integer:
            raise NoValueError("With regressors, the dates must lie a whole number apart, as t and t + 2 do.")
        limits.require(
            int(steps) * len(law.inputs),
            limits.REGRESSOR_DATES,
            "The number of regressors' values",
            "Use nearer dates.",
        )
        weights = (
            (j + lag, name, law.psi.value(j) * c)
            for name, side in law.inputs.items()
            for lag, c in enumerate(side)
            for j in range(steps)
        )
        return sp.Add(
            *(weight * self._value(Dated(name, date - lag)).fixed for lag, name, weight in weights if weight != 0)
        )

    def covariance(self, left: Split, right: Split) -> sp.Expr:
        """Give the covariance of two forms, leaving any open levels aside."""
        pairs = ((a * b, one, other) for one, a in left.parts.items() for other, b in right.parts.items())
        return sp.Add(
            *(
                weight * self._of_sources(*sorted([x, y], key=lambda s: s[0].value))
                for weight, x, y in pairs
                if weight != 0
            )
        )

    def _of_sources(self, one: tuple[Source, sp.Expr], other: tuple[Source, sp.Expr]) -> sp.Expr:
        (first, a), (second, b) = one, other
        key = (first, second, sp.expand(b - a), a if second is Source.SINCE else None)
        if key not in self._covariances:
            self._covariances[key] = self._worked_out(first, second, a, b)
        return self._covariances[key]

    def _worked_out(self, first: Source, second: Source, a: sp.Expr, b: sp.Expr) -> sp.Expr:
        law, order, gap = self._law, self._order, sp.expand(b - a)
        if second is Source.LEVEL or (first, second) == (Source.STATIONARY, Source.SINCE):
            return sp.S.Zero
        if second is Source.SHOCK:
            return law.sigma2 if order.is_zero(gap) else sp.S.Zero
        if first is Source.STATIONARY:
            return term_at(law.stationary_part.gamma, order.size(gap), order)
        if first is Source.SINCE:
            return law.sigma2 * self._shared(sp.expand(order.earliest([a, b]) - self._origin), order.size(gap))
        if not order.reaches(gap) or (second is Source.SINCE and not order.reaches(a - self._origin, 1)):
            return sp.S.Zero
        return law.sigma2 * term_at(law.psi if second is Source.SINCE else law.stationary_part.psi, gap, order)

    def _shared(self, count: sp.Expr, gap: sp.Expr) -> sp.Expr:
        """Give Σ ψ_j ψ_{j+gap} over j < count. A long sum in numbers is taken from its closed form."""
        psi = self._law.process.psi

        def at(terms: Terms, index: sp.Expr) -> sp.Expr:
            is_far = index.is_Integer and index > limits.EXACT_TERMS
            if is_far and psi.denominator.degree == unit_roots(psi.denominator):
                return terms.closed_form(None).expression(index)
            return term_at(terms, index, self._order)

        return sum_of_products(psi, count, gap, at)
