"""The value of a quantity: a projection on the conditions, and then a mean, a covariance or what follows from those.

See Hamilton, Time Series Analysis, sections 4.1 and 4.5.
"""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, NotStationaryError, TooLargeError
from arma_theory.exact.field import Element, Field, field_of, normal_form, sign_of, tidy
from arma_theory.exact.meter import spend
from arma_theory.exact.numbers import is_small, sigma, square_root, symbols_in
from arma_theory.exact.waves import NoWavesError, waves_in
from arma_theory.reading.quantity import Dated, Form, Kind, Moment
from arma_theory.theory.date_order import Case, Letters, NoValueError, Order, Splitter, as_one
from arma_theory.theory.intervals import normal_interval, quantile
from arma_theory.theory.joint_law import JointLaw, Law, Source, Split

_WORTH_COLLECTING, _WORTH_FACTORING = 1500, 120
_MOST_POWERS = 6


class OpenLevelError(NotStationaryError):
    """A quantity depends on a level that neither the model nor the conditions fix."""


def value_of(law: Law, moment: Moment) -> sp.Basic:
    """Give a moment, in cases if its dates hold letters."""
    return as_one(cases_of(law, moment))


def date_letters(moment: Moment) -> tuple[sp.Symbol, ...]:
    """List the letters in its dates."""
    return symbols_in([*(value.date for value in moment.values()), *([] if moment.now is None else [moment.now])])


def cases_of(law: Law, moment: Moment) -> list[Case]:
    """Give the special cases of a moment, and then its general value."""
    letters = date_letters(moment)
    limits.require(len(letters), limits.DATE_LETTERS, "The number of letters in the dates", "Give some a value.")

    def compute(values: Letters, order: Order) -> sp.Basic:
        if any(
            x.xreplace(values).has(sp.zoo, sp.nan)
            for form in moment.subjects
            for x in (form.const, *dict(form.terms).values())
        ):
            raise NoValueError("This divides by zero.")
        return _value(Conditional(law, order, moment.at(values) if values else moment))

    def after_the_start(values: Letters) -> list[sp.Expr]:
        dates = (sp.expand(value.date.xreplace(values)).as_coeff_Add()[1] for value in moment.values())
        return [date for date in dict.fromkeys(dates) if date.is_Add] if law.start else []

    return Splitter(compute, lambda one, other: _agree(one, other, letters), after_the_start).cases({})


def _agree(one: sp.Basic, other: sp.Basic, letters: Sequence[sp.Symbol]) -> bool:
    if one == other or one.has(sp.nan, sp.zoo) or isinstance(one, sp.Tuple):
        return bool(one == other)
    return bool(is_small(one, _WORTH_COLLECTING) and _collected(one - other, letters) == 0)


def simplified(value: sp.Expr, letters: Sequence[sp.Symbol] = (), data: Collection[sp.Symbol] = ()) -> sp.Expr:
    """Put a value into textbook shape: each datum once with its weight, and like terms in the letters together."""
    if opaque := _opaque_parts([value]):
        return simplified(value.xreplace(opaque), letters, data).xreplace({x: part for part, x in opaque.items()})
    letters, data = [x for x in letters if value.has(x)], [x for x in data if value.has(x)]
    if data and all(not value.diff(x).has(*data) for x in data):
        rest = value.xreplace(dict.fromkeys(data, sp.S.Zero))
        found = sp.Add(simplified(rest, letters), *(simplified(value.diff(x), letters) * x for x in data))
    elif not letters:
        return tidy(value)
    else:
        found = _collected(value, letters) if is_small(value, _WORTH_COLLECTING) else value
    if not letters:
        return found
    is_plain = is_small(found, _WORTH_FACTORING) and not data
    choices = [found, value, *([tidy(found)] if is_plain and found.free_symbols - {*letters, sigma} else [])]
    return min((_with_scale_in_front(x) for x in choices), key=sp.count_ops)


def _opaque_parts(values: Iterable[sp.Expr]) -> dict[sp.Expr, sp.Dummy]:
    """Give a symbol to each table over the seasons and each sum over roots, in which there is nothing to simplify."""
    found: dict[sp.Expr, sp.Dummy] = {}
    for value in values:
        parts = sp.preorder_traversal(value)
        for part in parts:
            if isinstance(part, sp.Piecewise | sp.RootSum | sp.floor | sp.Mod) or (
                part.is_Pow and part.exp.has(sp.floor)
            ):
                found.setdefault(part, sp.Dummy())
                parts.skip()
    return found


def _with_scale_in_front(value: sp.Expr) -> sp.Expr:
    """Take σ² out of a sum in which every term has it."""
    scales = [x**2 for x in value.free_symbols if x.name.startswith(sigma.name)] if value.is_Add else []
    for scale in scales:
        terms = [term / scale for term in value.args]
        if not any(term.has(scale.base) for term in terms):
            return scale * sp.Add(*terms)
    return value


def _collected(value: sp.Expr, letters: Sequence[sp.Symbol]) -> sp.Expr:
    if opaque := _opaque_parts([value]):
        return _collected(value.xreplace(opaque), letters).xreplace({x: part for part, x in opaque.items()})
    with suppress(NoWavesError):
        if letters:
            waves = waves_in(value, letters[0])
            return sp.Add(*(wave.at(letters[0], _collected(weight, letters[1:])) for wave, weight in waves.items()))
    return tidy(value)


def _date_of_a_known_state(law: Law, order: Order, moment: Moment) -> sp.Expr | None:
    """Find a date in letters such that the conditions up to it are just the last p values and the last q shocks.

    The rest of the past then adds nothing to what is known of later dates, and the start can be left aside.
    """
    known = {condition.form.single for condition in moment.given}
    sides = ((law.series, law.ar), (law.noise, law.ma))
    for date in (x.date for x in moment.values() if law.start and x in known and x.date.free_symbols):
        state = {Dated(name, date - lag) for name, side in sides for lag in range(len(side) - 1)}
        if state <= known and all(x in state or order.reaches(x.date - date, 1) for x in moment.values()):
            return date
    return None


class Conditional:
    """The means and the covariances of a moment's forms, given its conditions.

    Each condition is a form that is known to be 0, so any multiple of it may be taken from the others. First that takes
    out the open levels, by the earliest conditions; then it takes out all that is correlated with a condition.
    """

    def __init__(self, law: Law, order: Order, moment: Moment) -> None:
        self.moment, self._letters = moment, date_letters(moment)
        now = _date_of_a_known_state(law, order, moment) if moment.now is None else moment.now
        self._joint = joint = JointLaw(law, order, moment.values(), now)
        given = sorted(moment.given, key=lambda condition: condition.value is None)
        zeros = (Split.sum([(sp.S.One, joint.split(x.form)), (-sp.S.One, Split(x.known, {}))]) for x in given)
        self._splits = [*zeros, *map(joint.split, moment.subjects)]
        self._places = {form: len(given) + i for i, form in enumerate(moment.subjects)}
        self._unknowns = joint.symbols | {x.symbol for c in given if c.value is None for x in c.form.values}
        self._data = set(self._unknowns)
        self._data |= {x for c in given if c.value is not None for x in c.value.free_symbols} - {*self._letters}
        self._data -= set(symbols_in([*law.ar, *law.ma, law.const, law.sigma2]))
        self._levels = list(dict.fromkeys(x for split in self._splits for x in split.parts if x[0] is Source.LEVEL))
        self._solved: dict[sp.Symbol, sp.Expr] = {}
        self._opaque: dict[sp.Symbol, sp.Expr] = {}
        self._rows: list[list[Element]] = []
        if given:
            self._project(len(given))

    def _project(self, count: int) -> None:
        """A row holds a form's covariances with all the forms, its multiples of the levels, and its fixed part."""
        splits, size = self._splits, len(self._splits)
        pairs = itertools.combinations_with_replacement(range(size), 2)
        known = {(i, j): self._even(self._joint.covariance(splits[i], splits[j])) for i, j in pairs}
        table = [
            [
                *(known[min(i, j), max(i, j)] for j in range(size)),
                *(self._even(split.parts.get(x, sp.S.Zero)) for x in self._levels),
                self._even(split.fixed),
            ]
            for i, split in enumerate(splits)
        ]
        is_moving = any(entry.has(*self._letters) for row in table[:count] for entry in row[:count])
        opaque = {} if is_moving else _opaque_parts(itertools.chain(*table))
        table, self._opaque = (
            [[x.xreplace(opaque) for x in row] for row in table],
            {x: part for part, x in opaque.items()},
        )
        self._field = field_of(itertools.chain(*table))
        if is_moving:
            _require_few_powers(self._field, self._letters)
        self._rows = rows = [list(map(self._field.read, row)) for row in table]
        left = list(range(count))
        for column in range(size, size + len(self._levels)):
            if (pivot := next((i for i in left if rows[i][column]), None)) is not None:
                left.remove(pivot)
                self._take_out(pivot, column, [*left, *range(count, size)])
        for place, pivot in enumerate(left):
            if rows[pivot][pivot]:
                self._take_out(pivot, pivot, [*left[place + 1 :], *range(count, size)])
            else:
                self._require_zero(self._field.expression(rows[pivot][-1]))

    def _even(self, value: sp.Expr) -> sp.Expr:
        """Spell the powers of the letters alike, so that they cancel in the field."""
        return _collected(value, self._letters) if value.has(*self._letters) else value

    def _take_out(self, pivot: int, column: int, others: Iterable[int]) -> None:
        rows = self._rows
        for i in others:
            if weight := rows[i][column] / rows[pivot][column]:
                spend(4 * len(rows[i]))
                self._field.pay(len(rows[i]), weight)
                rows[i] = [a - weight * b for a, b in zip(rows[i], rows[pivot], strict=True)]
                for row in rows:
                    row[i] -= weight * row[pivot]

    def _require_zero(self, value: sp.Expr) -> None:
        """Take a condition that has no randomness of its own: it gives a symbol a value, or it must hold already."""
        value = normal_form(value.xreplace(self._solved))
        if unknowns := [x for x in symbols_in([value]) if x in self._unknowns]:
            step = {unknowns[-1]: normal_form(unknowns[-1] - value / value.diff(unknowns[-1]))}
            self._solved = {x: known.xreplace(step) for x, known in self._solved.items()} | step
        elif value != 0:
            verb = "contradict" if value.is_number else "may contradict"
            raise NoValueError(
                f"The conditions {verb} the model, or each other: one of them follows from the rest, but with another "
                "value. Leave one out."
            )

    def _is_open(self, form: Form) -> bool:
        i, size = self._places[form], len(self._splits)
        if self._rows:
            return any(self._rows[i][size:-1])
        return any(_collected(self._splits[i].parts.get(x, sp.S.Zero), self._letters) != 0 for x in self._levels)

    def _is_new(self, form: Form) -> bool:
        """Whether a form holds only shocks after the origin, which are uncorrelated with the levels."""
        old = (
            weight
            for (source, _), weight in self._splits[self._places[form]].parts.items()
            if source is Source.STATIONARY
        )
        return not self._is_open(form) and not self._rows and all(_collected(x, self._letters) == 0 for x in old)

    def mean(self, form: Form) -> sp.Expr:
        """Give the conditional mean of one of the forms."""
        if self._is_open(form):
            raise OpenLevelError
        i = self._places[form]
        return self.shaped(self._field.expression(self._rows[i][-1]) if self._rows else self._splits[i].fixed)

    def covariance(self, left: Form, right: Form) -> sp.Expr:
        """Give the conditional covariance of two of them."""
        if (self._is_open(left) or self._is_open(right)) and not (self._is_new(left) or self._is_new(right)):
            raise OpenLevelError
        i, j = self._places[left], self._places[right]
        if self._rows:
            return self.shaped(self._field.expression(self._rows[i][j]))
        return self.shaped(self._joint.covariance(self._splits[i], self._splits[j]))

    def shaped(self, value: sp.Expr) -> sp.Expr:
        """Put a result into textbook shape."""
        return simplified(value.xreplace(self._opaque).xreplace(self._solved), self._letters, symbols_in(self._data))


def _require_few_powers(field: Field, letters: Sequence[sp.Symbol]) -> None:
    """Refuse to divide by covariances that are long formulas in time."""
    moving = [generator for generator in field.generators if generator.has(*letters)]
    if (
        field.numbers
        or len(moving) > _MOST_POWERS
        or not all((x.is_Pow and not x.has(sp.floor)) or x.is_Symbol for x in moving)
    ):
        raise TooLargeError("These conditions need a projection in long formulas of time. Ask at dates in numbers.")


def _value(given: Conditional) -> sp.Basic:
    moment = given.moment
    kind, first, last = moment.kind, moment.forms[0], moment.forms[-1]
    if kind is Kind.MEAN:
        products = (c * (given.covariance(a, b) + given.mean(a) * given.mean(b)) for c, a, b in moment.products)
        return given.shaped(sp.Add(given.mean(first), *products)) if moment.products else given.mean(first)
    covariance = given.covariance(first, last)
    if kind is Kind.CORRELATION:
        return correlation(
            covariance, given.covariance(first, first), given.covariance(last, last), date_letters(moment)
        )
    if kind is Kind.PROBABILITY:
        return probability(moment, given.mean(first), covariance)
    if kind is Kind.INTERVAL:
        return sp.Tuple(*normal_interval(given.mean(first), covariance, quantile(moment.level)))
    return square_root(covariance) if kind is Kind.DEVIATION else covariance


def correlation(covariance: sp.Expr, first: sp.Expr, second: sp.Expr, letters: Sequence[sp.Symbol]) -> sp.Expr:
    """Divide a covariance by the root of the product of two variances."""
    if first == 0 or second == 0:
        raise NoValueError("There is no correlation here, as one of the two has no variance: it is known exactly.")
    if first == second:
        return simplified(covariance / first, letters)
    if covariance in (first, second):
        return square_root(simplified(covariance**2 / (first * second), letters))
    if letters and not all(
        is_small(x, _WORTH_FACTORING) and not _opaque_parts([x]) for x in (covariance, first, second)
    ):
        return covariance / square_root(first * second)
    if (sign := sign_of(covariance)) is not None:
        return sign * square_root(simplified(covariance**2 / (first * second), letters))
    pairs = ((first, second), (second, first))
    return min(
        (simplified(covariance / a, letters) * square_root(simplified(a / b, letters)) for a, b in pairs),
        key=sp.count_ops,
    )


def normal_below(z: sp.Expr) -> sp.Expr:
    """Give P(Z < z) for a standard normal Z."""
    return sp.erfc(-z / sp.sqrt(2)) / 2 if z.is_negative else (1 + sp.erf(z / sp.sqrt(2))) / 2


def probability(moment: Moment, mean: sp.Expr, variance: sp.Expr) -> sp.Expr:
    """Give the probability of a moment's event, for a normal variable."""
    low, high = moment.between
    if variance == 0:
        signs = [sign_of(way * (end - mean)) for way, end in ((-1, low), (1, high)) if end is not None]
        if None in signs or 0 in signs:
            raise ARMATheoryError("This value is known exactly, so the event is certain or impossible. Ask for E(…).")
        return sp.Integer((-1 in signs) == moment.is_outside)
    ends: list[Any] = [None if end is None else tidy(end - mean) / square_root(variance) for end in (low, high)]
    lower, upper = ends
    if moment.is_outside:
        return normal_below(lower) + normal_below(-upper)
    if lower is None or upper is None:
        return normal_below(-lower if upper is None else upper)
    return (sp.erf(upper / sp.sqrt(2)) - sp.erf(lower / sp.sqrt(2))) / 2
