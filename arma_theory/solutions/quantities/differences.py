"""A question about an integrated series, put as one about its stationary differences."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.lag_polynomial import from_exact
from arma_theory.exact.field import normal_form
from arma_theory.notation.arithmetic import times
from arma_theory.notation.prose import as_math, say
from arma_theory.reading.quantity import Condition, Dated, Form, Moment
from arma_theory.solutions.arma.work import Work, factored
from arma_theory.solutions.derivation import NoRouteError
from arma_theory.solutions.quantities.desk import Desk
from arma_theory.solutions.quantities.iteration import known_values


class Differences:
    """Writes each form in w_t = U(L) y_t and the levels that are given, where U has the roots that are not stable."""

    def __init__(self, desk: Desk) -> None:
        self._desk, law, moment = desk, desk.law, desk.moment
        if law.inputs or law.start:
            raise NoRouteError
        self._name = next(name for name in ("W" * law.series.isupper() + "wvu") if name not in desk.work.taken)
        self._known = known_values(moment.given)
        dates = [value.date for value in moment.values() if value.name == law.series]
        self._floors = {_group(date): min(x - _group(x) for x in dates if _group(x) == _group(date)) for date in dates}
        self._pivots: list[Form] = []
        self._given: list[tuple[Condition, Condition]] = []
        for condition in moment.given:
            self._take(condition)
        self._forms = {form: self._rewritten(form) for form in moment.subjects}
        if any(map(self._levels, self._forms.values())):
            raise NoRouteError

    @property
    def forms(self) -> list[Form]:
        """The forms that are asked about, in the differences."""
        return list(self._forms.values())

    def _levels(self, form: Form) -> list[tuple[Dated, sp.Expr]]:
        return [term for term in form.terms if term[0].name == self._desk.law.series]

    def _rewritten(self, form: Form) -> Form:
        """Replace the latest levels by differences, and the earliest by what the conditions say of them."""
        law = self._desk.law
        order = len(law.differences) - 1

        def is_late(value: Dated) -> bool:
            return bool(
                value.name == law.series and value.date - _group(value.date) - self._floors[_group(value.date)] >= order
            )

        def one_back(value: Dated) -> Form:
            earlier = tuple((value.shifted(-lag), -c) for lag, c in enumerate(law.differences) if lag and c != 0)
            return Form(((Dated(self._name, value.date), sp.S.One), *earlier)) if is_late(value) else Form.of(value)

        while any(map(is_late, form.values)):
            form = form.with_each(one_back)
            limits.require(len(form.terms), limits.DATED_VALUES, "The number of differences", "Use nearer dates.")
        for pivot in self._pivots:
            level, weight = self._levels(pivot)[0]
            form = Form.sum([(sp.S.One, form), (-dict(form.terms).get(level, sp.S.Zero) / weight, pivot)])
        return replace(form, typed=None)

    def _take(self, condition: Condition) -> None:
        """Use a condition to fix a level if it has one, or else keep it as one on the differences."""
        zero = self._rewritten(Form.sum([(sp.S.One, condition.form), (-sp.S.One, Form((), condition.known))]))
        if self._levels(zero) and not all(value in self._known for value in condition.form.values):
            raise NoRouteError
        if self._levels(zero):
            self._pivots.append(zero)
        elif zero.terms:
            if self._given and zero.terms[:-1]:
                zero = zero.with_each(self._if_known)
            zero = Form.sum([(1 / zero.terms[0][1], zero)])
            self._given.append((condition, Condition(Form(zero.terms), normal_form(-zero.const))))

    def _if_known(self, value: Dated) -> Form:
        known = known_values(tuple(new for _, new in self._given))
        return Form((), known[value]) if value in known else Form.of(value)

    def restate(self) -> tuple[Work, Moment]:
        """Add the steps to the new question, and give it with a page for the differences."""
        desk, work, law = self._desk, self._desk.work, self._desk.law
        operator, desk.known = from_exact(law.differences), self._known
        model = work.given.reduced().filter(operator)
        page = work.aside(
            model._of(replace(model._spec, origin=None, letters=replace(work.letters, series=self._name)))
        )
        definition = as_math(page.y(), " = ", times(factored(operator, work.checker.operator), work.y()))
        page.step(
            say("The series itself is not stationary, so work with ", definition, ". It obeys"),
            page.equation(page.model),
        )
        desk.follow_differences(self._name, law.differences)
        sums = [desk.chain(desk.left_side(old), desk.written(new)) for old, new in self._forms.items() if old.terms]
        values = [desk.chain(desk.left_side(new.form), new.value) for old, new in self._given if old.form != new.form]
        levels = ", where the earliest given levels are taken as fixed" if self._pivots else ""
        work.step(say("In terms of ", page.y(), f"{levels}:"), *sums, *values)
        moment = desk.moment
        changes = {old: Form(new.terms) for old, new in self._forms.items()}
        products = tuple((c, changes[a], changes[b]) for c, a, b in moment.products)
        forms, given = tuple(changes[form] for form in moment.forms), tuple(new for _, new in self._given)
        return page, replace(moment, forms=forms, products=products, given=given)


def _group(date: sp.Expr) -> sp.Expr:
    """Give the letters of a date. Dates with the same letters lie a known number of periods apart."""
    return date.as_coeff_Add()[1]
