"""Moments by iterating the equation from what is known, until only shocks are left."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.notation.arithmetic import Operated, Sigma, over, put_in, raised, times, total
from arma_theory.notation.ordering import ordered_terms
from arma_theory.notation.products import base_and_exponent, is_exponential
from arma_theory.notation.prose import Line, say
from arma_theory.reading.quantity import Condition, Dated, Form, Kind, Moment
from arma_theory.solutions.arma.steps.recursions import Solved
from arma_theory.solutions.arma.steps.weights import find_weights, weights_function
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, NoRouteError
from arma_theory.solutions.quantities.desk import Desk, Facts, Method, in_terms
from arma_theory.theory.date_order import Order
from arma_theory.theory.forecasts import PointForecasts, read_past, run_forward
from arma_theory.theory.joint_law import term_at
from arma_theory.theory.process import Side
from arma_theory.theory.quantities import date_letters

_STEP_BY_STEP = 6
_MOST_STEPS = 30
_FEW_TERMS, _MOST_TERMS = 3, 200


class UnsettledError(Exception):
    """What is known does not fix the state that the iteration would start from."""


def known_values(given: tuple[Condition, ...]) -> dict[Dated, sp.Expr]:
    """Solve the conditions for single values, as far as one follows from another."""
    known: dict[Dated, sp.Expr] = {}
    for condition in (*given, *given):
        open_terms = [(value, weight) for value, weight in condition.form.terms if value not in known]
        if len(open_terms) == 1:
            rest = sum(weight * known[value] for value, weight in condition.form.terms if value in known)
            known[open_terms[0][0]] = sp.expand((condition.known - condition.form.const - rest) / open_terms[0][1])
    return known


class Iteration(Method):
    """Starts from an ``origin``: what is known up to then is put in, and the shocks since then stay.

    A moving average needs no origin. Conditions on later values are ``left`` for a projection.
    """

    puts_shocks_in = True
    """Whether it can take the values of later shocks."""

    def __init__(self, desk: Desk, origin: sp.Expr | None) -> None:
        super().__init__(desk)
        self.origin: Any = origin
        law, given = desk.law, desk.moment.given
        self._is_at_the_start = bool(law.start and desk.moment.now is None and origin == law.start.origin)
        self.left = tuple(x for x in given if any(self._is_new(y) or self._is_a_random_start(y) for y in x.form.values))
        if self.puts_shocks_in and all(x.form.single and x.form.single.name == law.noise for x in self.left):
            self.left = ()
        self.given = tuple(condition for condition in given if condition not in self.left)
        self.known = known_values(self.given)
        self.forms = [*desk.moment.subjects, *(condition.form for condition in self.left)]
        self._wanted: dict[sp.Expr, tuple[Form, ...]] = {}

    def _is_new(self, value: Dated) -> bool:
        if value.name in self.desk.law.inputs:
            return False
        return self.origin is None or self.desk.order.reaches(value.date - self.origin, 1)

    def _is_a_random_start(self, value: Dated) -> bool:
        return self._is_at_the_start and bool(self.desk.law.starting_value(value).terms)

    def settled(self, value: Dated) -> Form | None:
        """Give a value that the equation is not needed for. None if it is."""
        law, desk = self.desk.law, self.desk
        if law.start and not self._is_new(value) and not desk.order.reaches(value.date - law.start.origin, 1):
            form = law.starting_value(value)
            if self._is_at_the_start and not any(x in self.known for x in form.values):
                return form
            return Form((), self.known[value]) if value in self.known else form.with_each(self._as_known)
        if value in self.known or not self._is_new(value):
            return self._as_known(value)
        return Form.of(value) if value.name == law.noise else None

    def _as_known(self, value: Dated) -> Form:
        is_past = self.desk.moment.now is not None and self.origin == self.desk.moment.now
        if value not in self.known and not is_past and value.name not in self.desk.law.inputs:
            raise UnsettledError
        return Form((), self.known.setdefault(value, value.symbol))

    def _note(self, *forms: Form) -> sp.Expr:
        name = self.name(*forms)
        self._wanted[name] = forms
        return name


def iteration(desk: Desk) -> Iteration | None:
    """Find the latest origin at which enough is known, and choose how to go on from it."""
    for origin in _origins(desk):
        for kind in (StepByStep, InOneGo):
            try:
                method = kind(desk, origin)
            except (UnsettledError, NoRouteError):
                continue
            return method
    return None


def _origins(desk: Desk) -> Iterator[sp.Expr | None]:
    law, moment, order = desk.law, desk.moment, desk.order
    dates = [value.date for value in known_values(moment.given) if value.name == law.series]
    floor = moment.now if moment.now is not None else sp.Integer(law.start.origin) if law.start else None
    dates = [date for date in dates if floor is None or order.reaches(date - floor, 1)]
    yield from sorted(dates, key=lambda date: -date.xreplace(desk.dates))
    if floor is not None or len(law.ar) == 1:
        yield floor


class StepByStep(Iteration):
    """Writes each value in turn as a constant plus shocks."""

    def __init__(self, desk: Desk, origin: sp.Expr | None) -> None:
        super().__init__(desk, origin)
        self._found: dict[Dated, Form] = {}
        self._most = _MOST_STEPS if desk.law.inputs or len(desk.law.ar) == 1 or not all(desk.law.ar) else _STEP_BY_STEP
        self._in_shocks = {form: form.with_each(self._resolved) for form in self.forms}

    def _resolved(self, value: Dated) -> Form:
        if (form := self.settled(value)) is not None:
            return form
        if value not in self._found:
            steps = sp.S.One if len(self.desk.law.ar) == 1 else sp.expand(value.date - self.origin)
            if not steps.is_Integer or steps > self._most:
                raise NoRouteError
            self._found[value] = self.desk.law.right_side(value.date).with_each(self._resolved)
        return self._found[value]

    def prepare(self) -> None:
        desk, claims = self.desk, Claims()
        desk.known = self.known
        for value, form in self._found.items():
            right = desk.law.right_side(value.date)
            parts = [(weight, self._resolved(x)) for x, weight in right.terms]
            put_in = total(right.const, *(times(weight, desk.written(part)) for weight, part in parts))
            claims += desk.chain(desk.at(value), desk.written(right), put_in, desk.written(form))
        is_plain = all(desk.law.right_side(value.date) == form for value, form in self._found.items())
        if claims and not (is_plain and [value.date for value in self._found] == [sp.Symbol(desk.work.letters.index)]):
            how = "at each date" if len(self._found) > 1 else "at that date"
            desk.work.step(
                f"Write the equation {how}:" if is_plain else f"Write the equation {how}, and put in what is known:",
                claims,
            )
        others = [
            form
            for form in self._in_shocks
            if (form.terms and not form.single) or (form.single and form.single not in self._found)
        ]
        sums = [
            desk.chain(
                desk.left_side(x),
                *([desk.written(x)] if x.typed is not None and x.typed.has(Operated) else []),
                desk.written(self._in_shocks[x]),
            )
            for x in others
        ]
        if any(sums):
            desk.work.step("So" if claims else "From what is known,", *sums)

    def mean(self, form: Form) -> sp.Expr:
        return self._note(form) if form.terms else form.const

    def covariance(self, left: Form, right: Form) -> sp.Expr:
        return self._note(left, right)

    def find(self) -> Facts:
        desk, facts, means, covariances = self.desk, Facts(), Claims(), Claims()
        for name, forms in self._wanted.items():
            first, last = (self._in_shocks[form] for form in (forms[0], forms[-1]))
            if len(forms) == 1:
                facts[name] = desk.shaped(first.const)
                means += desk.chain(name, facts[name])
                continue
            pairs = [(a, b) for x, a in first.terms for y, b in last.terms if desk.order.is_zero(x.date - y.date)]
            pairs = sorted(pairs, key=lambda pair: pair != (1, 1))
            products = total(*(raised(a, 2) if first == last else times(a, b) for a, b in pairs))
            facts[name] = desk.shaped(times(products, desk.law.sigma2))
            covariances += desk.chain(name, times(products, desk.law.sigma2), facts[name])
        unknown = "The shocks that are not known" if self.known else "The shocks"
        if means:
            desk.work.step(f"{unknown} have mean 0, so", means)
        if covariances:
            is_one = all(forms[0] == forms[-1] for forms in self._wanted.values())
            counts = "the variances of the terms add up" if is_one else "only those at the same date count"
            is_fixed = not any(form.terms for form in self._in_shocks.values())
            reason = (
                "What is known has no variance:"
                if is_fixed
                else f"Shocks at different dates are uncorrelated, so {counts}:"
            )
            desk.work.step(reason, covariances)
        return facts


class InOneGo(Iteration):
    """Writes a value h periods after the origin as what the state leaves, plus Σ ψ_j ε_{t−j} over j < h."""

    expanding, puts_shocks_in = "Expand term by term:", False

    def __init__(self, desk: Desk, origin: sp.Expr | None) -> None:
        super().__init__(desk, origin)
        law = desk.law
        if origin is None or law.inputs or any(self._is_new(value) for value in self.known):
            raise NoRouteError
        sides = ((law.series, law.ar), (law.noise, law.ma))
        self._state = {Dated(name, origin - i): Form() for name, side in sides for i in range(len(side) - 1)}
        self._state = {value: self.settled(value) or Form() for value in self._state}
        self._values = [value for form in self.forms for value in form.values if self.settled(value) is None]
        if not self._values:
            raise NoRouteError
        self._psi, self._j = weights_function(desk.work, Side.AR), desk.work.index("j")
        self._is_geometric = len(law.ar) == 2 and len(law.ma) == 1
        self._date = self._general_date()
        self.weights: Solved | None = None

    def _general_date(self) -> sp.Expr:
        """Choose the date at which the solution is shown: one that is asked about, or else one in a new letter."""
        desk = self.desk
        if dates := [value.date for value in self._values if not (value.date - self.origin).is_Integer]:
            return min(dates, key=sp.count_ops)
        is_free = self.origin.is_Integer and desk.law.start and t not in desk.letters
        letter = (
            sp.Symbol(desk.work.letters.index)
            if is_free
            else next(x for x in map(sp.Symbol, "hkmi") if x not in desk.letters and x.name not in desk.work.taken)
        )
        desk.letters += (letter,)
        desk.dates |= {letter: sp.Integer(len(desk.law.ar) + len(desk.law.ma) + 4)}
        return letter if is_free else self.origin + letter

    def _parts(self, date: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """Give what the state leaves at a date: a fixed part, and a multiple of the shock at the origin."""
        law, desk = self.desk.law, self.desk
        fixed, multiples = (
            [x.const if part == 0 else sum(dict(x.terms).values(), sp.S.Zero) for x in self._state.values()]
            for part in range(2)
        )
        p, steps = len(law.ar) - 1, sp.expand(date - self.origin)
        found = []
        for const, state in ((law.const, fixed), (sp.S.Zero, multiples)):
            past = read_past((law.ar, law.ma), const, self.origin, [state[:p][::-1], state[p:][::-1]])
            data = [symbol for symbol in past.ar.field.symbols if symbol in self.known.values()]
            found.append(
                term_at(PointForecasts(past, partial(run_forward, past), data, None), steps, Order(desk.order.rising))
            )
        if any(value.has(sp.RootSum) for value in found):
            raise NoRouteError
        return found[0], found[1]

    def solution(self) -> Claims:
        """Claim the value at a general date, in the shocks since the origin."""
        desk, date, j = self.desk, self._date, self._j
        (fixed, multiple), law, steps = self._parts(date), desk.law, sp.expand(date - self.origin)
        noise, sides = desk.series(law.noise), []
        shocks = Sigma(times(self._weight(j), noise(date - j)), j, 0, steps - 1)
        if self._is_geometric and not law.const.has(t):
            phi, start = -law.ar[1], desk.written(self._state[Dated(law.series, self.origin)])
            drift = times(law.const, steps) if phi == 1 else times(law.const, Sigma(raised(phi, j), j, 0, steps - 1))
            sides.append(total(times(raised(phi, steps), start), drift, shocks))
        if not sides or (law.const != 0 and law.ar[1] != -1):
            sides.append(total(fixed, times(multiple, noise(self.origin)), shocks))
        return desk.chain(desk.series(law.series)(date), *sides)

    def _weight(self, lag: sp.Expr) -> sp.Expr:
        return raised(-self.desk.law.ar[1], lag) if self._is_geometric else self._psi(lag)

    def prepare(self) -> None:
        self.solve(needs_weights=any(len(forms) > 1 for forms in self._wanted.values()))

    def solve(self, shows_substitution: bool = True, needs_weights: bool = True) -> Claims:
        """Add the steps to the value at a general date, and give its claims."""
        desk, law, work = self.desk, self.desk.law, self.desk.work
        desk.known, start, claims = self.known, self.origin, self.solution()
        if "solution" in work.earlier.said and law.start and self.origin == law.start.origin and not self.given:
            work.step(say(f"By {work.earlier.said['solution']}, the solution is ", *stated(claims), "."))
        elif self._is_geometric:
            y, first = desk.series(law.series), law.right_side(self._date)
            if shows_substitution:
                twice = first.with_each(lambda x: law.right_side(x.date) if x.name == law.series else Form.of(x))
                steps = sp.expand(self._date - start)
                is_new = steps.is_Symbol and steps.name != work.letters.index and steps not in date_letters(desk.moment)
                work.step(
                    say(say("For any horizon ", steps, ", put") if is_new else "Put", " the equation into itself:"),
                    desk.chain(y(self._date), desk.written(first), desk.written(twice)),
                )
            work.step(
                say("Repeat this back to time ", start, ":") if shows_substitution else "Going on in this way,", claims
            )
        else:
            words = say(
                "The solution has two parts. One solves the equation without its shocks, from the values at time "
            )
            work.step(
                say(words, start, ". In the other, each shock since then has a weight ", self._psi(self._j), ":"),
                claims,
            )
        if needs_weights and not self._is_geometric:
            self.weights = find_weights(work, Side.AR)
            work.model = work.given
        work.facts |= {"solution"} if law.start and self.origin == law.start.origin else set()
        return claims

    def _single(self, value: Dated) -> Form:
        return Form.of(value) if (form := self.settled(value)) is None else form

    def mean(self, form: Form) -> sp.Expr:
        form = form.with_each(self._single)
        terms = {self._note(Form.of(x)): weight for x, weight in form.terms if x.name == self.desk.law.series}
        return in_terms(terms, form.const)

    def covariance(self, left: Form, right: Form) -> sp.Expr:
        terms = defaultdict[sp.Expr, sp.Expr](lambda: sp.S.Zero)
        seen: dict[frozenset[Dated], sp.Expr] = {}
        for one, a in left.with_each(self._single).terms:
            for other, b in right.with_each(self._single).terms:
                if (pair := frozenset([one, other])) not in seen:
                    seen[pair] = self._note(Form.of(one), Form.of(other))
                terms[seen[pair]] += a * b
        return in_terms(terms)

    def find(self) -> Facts:
        desk, facts, means, covariances = self.desk, Facts(), Claims(), Claims()
        for name, forms in self._wanted.items():
            values = [form.values[0] for form in forms]
            if len(forms) == 1:
                sides = [*self._at_a_number(values[0].date), self._parts(values[0].date)[0]]
            else:
                sides = self._covariance_of(*sorted(values, key=lambda value: value.name != desk.law.series))
            facts[name] = desk.shaped(sides[-1])
            (means if len(forms) == 1 else covariances).extend(desk.chain(name, *sides[:-1], facts[name]))
        if means:
            desk.work.step("These shocks have mean 0, so", means)
        if covariances:
            is_one = all(forms[0] == forms[-1] for forms in self._wanted.values())
            counts = "the variances of the terms add up" if is_one else "only those that two values share count"
            words = f"Shocks at different dates are uncorrelated, so {counts}"
            desk.work.step(say(words, self._shared(), ":"), covariances)
        return facts

    def _shared(self) -> Line:
        """Say which shocks two values have in common, if one covariance of that kind is wanted."""
        pairs = [[x.values[0] for x in forms] for forms in self._wanted.values() if forms[0] != forms[-1]]
        has_random_state = any(form.terms for form in self._state.values())
        if len(pairs) != 1 or has_random_state or any(value.name != self.desk.law.series for value in pairs[0]):
            return Line()
        first, last = self.origin + 1, self.desk.order.earliest(value.date for value in pairs[0])
        noise = self.desk.series(self.desk.law.noise)
        return say(". These are ", noise(first), " to ", noise(last)) if first != last else Line()

    def _at_a_number(self, date: sp.Expr) -> list[sp.Expr]:
        """Write the general mean with a number of periods put in, if that is what is asked."""
        gap, general = sp.expand(self._date - date), self._parts(self._date)[0]
        if (
            not (date - self.origin).is_Integer
            or len(gap.free_symbols) != 1
            or general.has(sp.cos, sp.sin, sp.floor, sp.Mod)
        ):
            return []
        (letter,) = gap.free_symbols
        step = {letter: sp.expand(letter - gap)}

        def factor(value: sp.Expr) -> sp.Expr:
            if not is_exponential(value):
                return value.xreplace(step)
            base, exponent = base_and_exponent(value)
            return raised(base, exponent.xreplace(step))

        terms = ordered_terms(general) if general.is_Add else [general]
        return [total(*(times(*map(factor, sp.Mul.make_args(term))) for term in terms))]

    def _covariance_of(self, one: Dated, other: Dated) -> list[sp.Expr]:
        """Give a covariance as a sum of products of weights, and then in closed form."""
        desk, law, j = self.desk, self.desk.law, self._j
        value = desk.work.subject.value(
            Moment(Kind.COVARIANCE, (Form.of(one), Form.of(other)), self.given, desk.moment.now)
        )
        value = _general(value, desk)
        if other.name == law.noise:
            gap = sp.expand(one.date - other.date)
            has_weight = one.name == law.series and self._is_new(other) and desk.order.reaches(gap)
            return [times(self._weight(gap), law.sigma2), value] if has_weight else [value]
        gap = desk.order.size(one.date - other.date)
        count = sp.expand(desk.order.earliest([one.date, other.date]) - self.origin)
        first = (
            times(*(self._parts(x.date)[1] for x in (one, other)))
            if one != other
            else raised(self._parts(one.date)[1], 2)
        )
        first = first if first.doit() != 0 else sp.S.Zero
        if count.is_Integer and count > _MOST_TERMS:
            return [value]
        if not self._is_geometric:
            term = raised(self._psi(j), 2) if gap == 0 else times(self._psi(j), self._psi(j + gap))
            return [times(law.sigma2, total(first, _summed(term, j, count))), value]
        phi = -law.ar[1]
        if phi**2 == 1:
            return [times(law.sigma2, total(first, times(raised(phi, gap), count))), value]
        sums = (
            _summed(raised(phi, 2 * j), j, count),
            over(total(1, times(-1, raised(phi, 2 * count))), total(1, times(-1, raised(phi, 2)))),
        )
        return [*(times(law.sigma2, total(first, times(raised(phi, gap), x))) for x in sums), value]


def _summed(term: sp.Expr, index: sp.Symbol, count: sp.Expr) -> sp.Expr:
    """Write a sum from 0 on: term by term if it has only a few."""
    if count.is_Integer and count <= _FEW_TERMS:
        return total(*(put_in(term, {index: sp.Integer(j)}) for j in range(count)))
    return Sigma(term, index, 0, count - 1)


def _general(value: sp.Expr, desk: Desk) -> sp.Expr:
    """Pick the case of a value in which the dates are as they are here."""
    if isinstance(value, sp.Piecewise) and not any(when.has(sp.Mod) for _, when in value.args):
        return next(part for part, when in value.args if when.xreplace(desk.dates))
    return value
