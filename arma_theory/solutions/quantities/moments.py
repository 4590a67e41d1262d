"""The route to a moment: choose a method, project on the conditions that it leaves, and put the results together."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import square_root
from arma_theory.notation.arithmetic import Raised, over, put_in, raised, times, total
from arma_theory.notation.prose import Math, as_math, say
from arma_theory.notation.rounding import DIGITS, in_figures, percent
from arma_theory.notation.style import DECIMAL_STYLES, current_style
from arma_theory.reading.quantity import Form, Kind, Moment
from arma_theory.reports.quantities import typed
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.derivation import Claims, NoRouteError
from arma_theory.solutions.intervals import interval
from arma_theory.solutions.quantities.desk import Desk, Method
from arma_theory.solutions.quantities.differences import Differences
from arma_theory.solutions.quantities.iteration import iteration
from arma_theory.solutions.quantities.projection import Key, project
from arma_theory.solutions.quantities.stationary import Stationary
from arma_theory.theory.date_order import Order
from arma_theory.theory.quantities import correlation, probability


def solve_moment(work: Work, moment: Moment, order: Order) -> Claims:
    """Add the steps to one case of a moment. Returns the claim of its value."""
    desk = Desk(work, moment, order)
    return _combined(desk, _ingredients(desk, _needs(moment)))


def solve_together(work: Work, moments: list[Moment]) -> list[Claims]:
    """The same for several moments of one form under the same conditions, whose dates are in a known order."""
    values = _ingredients(Desk(work, moments[0], Order()), [key for moment in moments for key in _needs(moment)])
    return [_combined(Desk(work, x, Order()), {key: values[key] for key in _needs(x)}) for x in moments]


def _needs(moment: Moment) -> list[Key]:
    """List the means and the covariances that a moment is made of."""
    first, last = moment.forms[0], moment.forms[-1]
    if moment.kind is Kind.MEAN:
        keys: list[Key] = [(form,) for form in moment.subjects if form.terms]
        return list(dict.fromkeys([*keys, *((left, right) for _, left, right in moment.products)]))
    if moment.kind is Kind.CORRELATION:
        return list(dict.fromkeys([(first, last), (first, first), (last, last)]))
    return [(first,), (first, first)] if moment.kind in (Kind.PROBABILITY, Kind.INTERVAL) else [(first, last)]


def _ingredients(desk: Desk, keys: list[Key]) -> dict[Key, sp.Expr]:
    """Find those, by the method that a teacher would choose."""
    law, moment = desk.law, desk.moment
    if not keys:
        return {}
    if law.start and moment.now is None and _is_free_of_the_level(desk):
        return _from_any_level(desk, keys)
    method = iteration(desk)
    is_stationary = law.is_stationary and moment.now is None
    if method and is_stationary and (method.left or not _suits_the_shocks(desk)):
        method = None
    if method:
        return project(method, keys, method.left) if method.left else _directly(method, keys)
    if is_stationary and moment.given:
        is_of_values = all(value.name == law.series for value in moment.values())
        in_correlations = is_of_values and all(len(key) == 1 for key in keys) and len(law.ma) == 1
        return project(Stationary(desk, in_correlations), keys, moment.given)
    has_only_shocks = all(any(all(x.name == law.noise for x in form.values) for form in key) for key in keys)
    if is_stationary or (has_only_shocks and not moment.given and not law.start):
        return _directly(Stationary(desk), keys)
    return _without_levels(desk, keys)


def _suits_the_shocks(desk: Desk) -> bool:
    """Whether a stationary series is better written out in its shocks than expanded in its autocovariances."""
    moment = desk.moment
    is_plain = all(form.single and form.single.name == desk.law.series for form in moment.subjects)
    has_a_gap = len({value.date.as_coeff_Add()[1] for value in moment.values()}) > 1
    return bool(moment.given) or not (is_plain or has_a_gap)


def _is_free_of_the_level(desk: Desk) -> bool:
    """Whether it is about the changes of a random walk, at dates in one letter."""
    law, moment = desk.law, desk.moment
    forms = [*moment.subjects, *(condition.form for condition in moment.given)]
    is_a_walk = (law.ar, law.ma) == ((1, -1), (1,)) and not law.inputs
    dates = {value.date.as_coeff_Add()[1] for value in moment.values()}
    are_changes = all(sum(c for value, c in form.terms if value.name == law.series) == 0 for form in forms)
    return is_a_walk and are_changes and len(dates) == 1 and 0 not in dates


def _from_any_level(desk: Desk, keys: list[Key]) -> dict[Key, sp.Expr]:
    moment = desk.moment
    now = desk.order.earliest(value.date - int(value.name == desk.law.noise) for value in moment.values())
    desk.work.step(say("The result does not depend on the level, so take the values up to time ", now, " as known."))
    return _ingredients(Desk(desk.work, replace(moment, now=now), desk.order), keys)


def _without_levels(desk: Desk, keys: list[Key]) -> dict[Key, sp.Expr]:
    """Take the level out of an integrated series: by differencing, or as it makes no difference, by fixing it."""
    law, moment = desk.law, desk.moment
    try:
        differences = Differences(desk)
    except NoRouteError:
        if moment.given or law.ma != (1,) or law.differences != law.ar or law.inputs:
            raise
        return _from_any_level(desk, keys)
    page, restated = differences.restate()
    forms = dict(zip(moment.subjects, differences.forms, strict=True))
    new = {key: tuple(Form(forms[x].terms) for x in key) for key in keys}
    found = _ingredients(Desk(page, restated, desk.order), [key for key in new.values() if all(x.terms for x in key)])
    values, claims = {key: found.get(new[key], sp.S.Zero) for key in keys}, Claims()
    for key in (key for key in keys if len(key) == 1 and forms[key[0]].const != 0):
        written = total(forms[key[0]].const, values[key])
        values[key] = desk.shaped(written)
        claims += desk.chain(desk.name(desk.moment_of(key, moment.given)), written, values[key])
    if claims:
        desk.work.step("Add what the levels give:", claims)
    return values


def _directly(method: Method, keys: list[Key]) -> dict[Key, sp.Expr]:
    """Expand each in the method's facts, find those, and put them in."""
    desk, work = method.desk, method.desk.work
    expanded = {key: method.mean(*key) if len(key) == 1 else method.covariance(*key) for key in keys}
    names = {key: method.name(*key) for key in keys}
    method.prepare()
    is_shown = {
        key: len(key) == 2 and expanded[key] != names[key] and not _is_the_variance(desk, key, keys) for key in keys
    }
    if expansions := [
        desk.chain(names[key], *method.spelled_out(*key), expanded[key]) for key in keys if is_shown[key]
    ]:
        work.step(method.expanding, *expansions)
    facts, values, claims = method.find(), {}, Claims()
    for key, written in expanded.items():
        values[key] = desk.shaped(put_in(written, facts))
        if written not in facts and (len(key) == 1 or written.has(*facts)):
            letters = [] if is_shown[key] else [written]
            claims += desk.chain(names[key], *letters, put_in(written, facts), values[key])
    if claims:
        work.step("Put these in:" if facts else "Every shock has mean 0, so", claims)
    return values


def _is_the_variance(desk: Desk, key: Key, keys: list[Key]) -> bool:
    """Whether all that is asked is Var(y_t), which needs no step to say that it is γ_0."""
    value = key[0].single
    return keys == [key] and key[0] == key[1] and value is not None and value.name == desk.law.series


def _combined(desk: Desk, values: dict[Key, sp.Expr]) -> Claims:
    moment, work = desk.moment, desk.work
    first, last, kind = moment.forms[0], moment.forms[-1], moment.kind
    names = {key: desk.name(desk.moment_of(key, moment.given), is_brief=True) for key in values}
    facts = {names[key]: value for key, value in values.items()}
    if kind is Kind.INTERVAL:
        assert moment.level is not None
        claims = interval(
            (names[first,], names[first, first]), values[first,], values[first, first], moment.level, desk.scope
        )
        work.step(f"With normal shocks, the {percent(moment.level)} interval is", claims)
        return claims[-1:]
    name = desk.name(moment)
    if kind is Kind.PROBABILITY:
        return _probability(desk, name, values[first,], values[first, first])
    if kind is Kind.CORRELATION:
        spread = (
            names[first, first]
            if values[first, first] == values[last, last]
            else Raised(times(names[first, first], names[last, last]), sp.S.Half)
        )
        words, written = "Divide the covariance by the two standard deviations:", over(names[first, last], spread)
        value = correlation(values[first, last], values[first, first], values[last, last], desk.letters)
    elif kind is Kind.DEVIATION:
        words, written = "Take the square root:", Raised(names[first, first], sp.S.Half)
        value = square_root(values[first, first])
        value = in_figures(value, DIGITS) if current_style() in DECIMAL_STYLES else value
    elif moment.products:
        means = {form: names.get((form,), form.const) for form in moment.subjects}
        terms = (
            times(c, total(names[a, b], raised(means[a], 2) if a == b else times(means[a], means[b])))
            for c, a, b in moment.products
        )
        words, written = (
            "The mean of a product is the covariance plus the product of the means:",
            total(*terms, means[first]),
        )
        value = desk.shaped(put_in(written, facts))
    else:
        return desk.chain(name, next(iter(values.values()), first.const)) or [
            (sp.Eq(name, name, evaluate=False), desk.scope)
        ]
    work.step(words, desk.chain(name, written, put_in(written, facts), value))
    return desk.chain(name, value)


def _probability(desk: Desk, name: sp.Expr, mean: sp.Expr, variance: sp.Expr) -> Claims:
    """Standardise the bounds, and look the probability up."""
    moment, work = desk.moment, desk.work
    value = probability(moment, mean, variance)
    if variance == 0:
        work.step("The value is known exactly, so", desk.chain(name, value))
        return desk.chain(name, value)
    z, claims, sides = work.letter("Z", "U", "V", "X"), Claims(), list[Math]()
    work.taken.discard(z.name)
    bounds = [(i, end) for i, end in enumerate(moment.between) if end is not None]
    for i, end in bounds:
        standard = tidy(end - mean) / square_root(variance)
        letter = work.label(as_math(sp.Symbol("z" if len(bounds) == 1 else f"z_{i + 1}")), _standardised(desk, end))
        claims += desk.chain(letter, over(total(end, -mean), Raised(variance, sp.S.Half)), in_figures(standard, DIGITS))
        sides.append(as_math(letter))
    subject = say(
        "With normal shocks, ",
        typed(moment.forms[0]),
        " is normal",
        " given the conditions" if moment.given or moment.now is not None else "",
    )
    work.step(say(subject, ". Standardise the ", "bounds:" if len(bounds) > 1 else "bound:"), claims)
    if moment.is_outside:
        event = as_math(_P, "(", z, " < ", sides[0], ") + ", _P, "(", z, " > ", sides[1], ")")
    elif len(bounds) == 2:
        event = as_math(_P, "(", sides[0], " < ", z, " < ", sides[1], ")")
    else:
        event = as_math(_P, "(", z, " < " if bounds[0][0] else " > ", sides[0], ")")
    in_z = work.label(event, value)
    result = desk.chain(name, in_z, *([in_figures(value, DIGITS)] if value.is_number else []))
    work.step(say("For a standard normal ", z, ":"), result)
    return result[-1:] if value.is_number else desk.chain(name, value)


_P = Math("P", r"\mathrm{P}")


def _standardised(desk: Desk, end: sp.Expr) -> sp.Expr:
    """Give what the engine says that a bound is, in standard deviations from the mean."""
    moment = desk.moment
    mean, variance = (desk.work.subject.value(desk.moment_of(moment.forms * n, moment.given)) for n in (1, 2))
    return (end - mean) / square_root(variance)
