"""A quantity as a topic: each of its cases is worked in turn, and the conclusion states them all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.numbers import t
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.evaluation import one_or_all
from arma_theory.models.started import Started
from arma_theory.notation.formulas import provided_not_zero
from arma_theory.notation.prose import Line, Math, as_math, joined, listing, say
from arma_theory.notation.rounding import as_shown, percent
from arma_theory.notation.style import styled
from arma_theory.reading.quantity import Dated, Form, Kind, Moment, Quantity, Term
from arma_theory.reports.quantities import divisors, name_of, scope_of, typed
from arma_theory.solutions.arma import acf, acovf, mean, pacf, variance
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import gammas, rhos, weights
from arma_theory.solutions.arma.steps.weights import find_weights, weights_function
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, NoRouteError, chain
from arma_theory.solutions.quantities.long_run import in_the_limit
from arma_theory.solutions.quantities.moments import solve_moment
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Topic
from arma_theory.theory.process import Side
from arma_theory.theory.quantities import cases_of

_MOST_CASES = 12
_SIDES = {"psi": Side.AR, "pi": Side.MA}


@dataclass(frozen=True)
class Answered(Conclusion):
    """What is claimed of one quantity, case by case, and the engine's value of it."""

    work: Work
    quantity: Quantity
    claims: Claims
    value: sp.Basic
    also: sp.Expr | None = None
    """Another name of the quantity, which the steps have used."""
    remark: Line = field(default_factory=Line)

    @property
    def answer(self) -> sp.Basic:
        return self.value

    def lines(self, beside: Claims) -> list[Line]:
        """State each case."""
        quantity = self.quantity
        if isinstance(quantity, Moment) and quantity.level is not None:
            spans = (joined(" ", as_math(as_shown(relation.rhs)), scope.words) for relation, scope in self.claims)
            return [say(f"the {percent(quantity.level)} interval is ", span) for span in spans]
        if self.also is None:
            return stated(self.claims, beside)
        ((relation, _),) = self.claims
        return [say(as_math(relation.lhs, " ="), " ", *stated(chain(self.also, relation.rhs), beside))]

    def words(self) -> Line:
        return Several((self,)).words()

    def is_true(self) -> bool:
        return self.work.checker.all_hold(self.claims) and self.accepts(self.value)

    def accepts(self, answer: Any) -> bool:
        true = self.work.subject.value(self.quantity)
        pairs = zip(true, answer, strict=True) if isinstance(true, sp.Tuple) else [(true, answer)]
        relations = [sp.Eq(one, sp.S(other), evaluate=False) for one, other in pairs]
        return all(self.work.checker.holds(relation, scope) for relation in relations for _, scope in self.claims)


@dataclass(frozen=True)
class Several(Conclusion):
    """The conclusions about some quantities, in one sentence as far as they allow."""

    each: tuple[Conclusion, ...]

    @property
    def answer(self) -> Any:
        return one_or_all(conclusion.answer for conclusion in self.each)

    def words(self) -> Line:
        plain = [x for x in self.each if isinstance(x, Answered)]
        others = dict.fromkeys(x.words() for x in self.each if not isinstance(x, Answered))
        if not plain:
            return joined(" ", *others)
        claims = [claim for x in plain for claim in x.claims]
        lines = [line for x in plain for line in x.lines(claims)]
        values = listing(lines, "; ", "; ") if any(scope.words for _, scope in claims) else listing(lines)
        work = plain[0].work
        has_limits = not work.subject.law.is_stationary or any(
            isinstance(x.quantity, Moment) and x.quantity.now is not None for x in plain
        )
        excluded = (
            [x for relation, _ in claims for x in divisors(relation.rhs.doit(), work.given.parameters)]
            if has_limits
            else []
        )
        opening = (
            "" if isinstance(plain[0].quantity, Term) or plain[0].quantity.level is None else "With normal shocks, "
        )
        return joined(
            " ",
            say(opening, joined(", ", values, provided_not_zero(list(dict.fromkeys(excluded)))), "."),
            *(x.remark for x in plain),
            *others,
        )

    def is_true(self) -> bool:
        return all(conclusion.is_true() for conclusion in self.each)

    def accepts(self, answer: Any) -> bool:
        answers = answer if len(self.each) > 1 else [answer]
        is_alike = isinstance(answers, list) and len(answers) == len(self.each)
        return is_alike and all(x.accepts(value) for x, value in zip(self.each, answers, strict=True))


def solve_quantities(work: Work, quantities: Sequence[Quantity]) -> Conclusion:
    """Work some quantities out. The terms of one sequence are found together."""
    terms, general = [x for x in quantities if isinstance(x, Term)], dict[Quantity, Conclusion]()
    if any(x.derivative for x in terms):
        psi = _function(work, "psi")(work.index("j"))
        work.step(say("A shock changes the value ", work.index("j"), " periods later by its weight ", psi, "."))
    for name in dict.fromkeys(x.name for x in terms):
        own = [x for x in terms if x.name == name]
        if len(own) > 1 and (name in _SIDES or work.given._spec.has_moments):
            general |= {x: _term(work, x) for x in own if not x.indices[0].is_Integer}
            _together(work, name, [x.indices for x in own if x not in general])
    found = [general.get(x) or (_term(work, x) if isinstance(x, Term) else _moment(work, x)) for x in quantities]
    return found[0] if len(found) == 1 else Several(tuple(found))


def _together(work: Work, name: str, indices: list[tuple[sp.Expr, ...]]) -> None:
    """Find some terms of one sequence in one go. The last row of Durbin–Levinson brings the earlier ones with it."""
    if indices and name == "phi":
        _in_a_row(work, *map(int, max(indices, key=lambda pair: (pair[0], -pair[1]))))
    elif indices:
        _values(work, name, [abs(int(lag)) for (lag,) in indices])


def _values(work: Work, name: str, lags: list[int]) -> dict[int, sp.Expr]:
    if name in _SIDES:
        return weights(work, _SIDES[name], lags)
    establish_stationarity(work)
    return (gammas if name == "gamma" else rhos)(work, lags)


def _function(work: Work, name: str) -> Any:
    if name in _SIDES:
        return weights_function(work, _SIDES[name])
    if name == "phi":
        return pacf.partial_function(work)
    return work.function(
        name, lambda lag: (work.given.acovf if name == "gamma" else work.given.acf)[int(lag)], work.book.lag_style
    )


def _term(work: Work, term: Term) -> Conclusion:
    x, lag = _function(work, term.name), term.indices[0]
    if term.name not in _SIDES and work.spec.process.stationarity.holds is False:
        establish_stationarity(work)
        return NoMoments(work, "autocovariances or autocorrelations in terms of the lag alone")
    if not lag.is_Integer:
        return _in_general(work, term)
    if term.name == "phi" and lag != 0:
        value = _in_a_row(work, *map(int, term.indices))
    else:
        value = sp.S.One if term.name == "phi" else _values(work, term.name, [abs(int(lag))])[abs(int(lag))]
        if lag == 0 and term.name != "gamma":
            work.step("This holds by definition:", chain(x(*term.indices), value))
    true = work.subject.value(term)
    if term.derivative:
        return Answered(work, term, chain(work.label(_derivative(*term.derivative), true), value), true, x(lag))
    return Answered(work, term, chain(x(*term.indices), value), true)


def _derivative(value: Dated, shock: Dated) -> Math:
    top, bottom = as_math(value.symbol), as_math(shock.symbol)
    return Math(f"∂{top.text}/∂{bottom.text}", rf"\partial {top.latex}/\partial {bottom.latex}")


def _in_a_row(work: Work, order: int, place: int) -> sp.Expr:
    establish_stationarity(work)
    model, phi = work.model, pacf.partial_function(work)
    if (known := work.known(phi(order, place))) is not None:
        work.recall([phi(order, place)])
        return known
    if not model.q and order >= model.p:
        value = model.phi[place - 1] if place <= model.p else sp.S.Zero
        words = f"In an autoregression of order {model.p}, the equation itself is the best regression on {order} past"
        work.step(f"{words} {'values' if order > 1 else 'value'}:", chain(phi(order, place), value))
        return value
    limits.require(order, limits.WORKED_DEGREE, "The order of a worked Durbin–Levinson row", "Use .evaluate().")
    row = pacf.rows_of(work, list(rhos(work, range(order + 1)).values()), with_last_row=place < order)[1]
    work.results |= {phi(order, j): value for j, value in enumerate(row, 1) if place < order}
    return row[place - 1]


def _in_general(work: Work, term: Term) -> Conclusion:
    """Take a sequence at a lag in letters as the topic of that name, in this letter."""
    lag = term.indices[0]
    if term.name in ("gamma", "rho") and not lag.is_Symbol:
        now = Dated(work.letters.series, sp.Symbol(work.letters.index))
        forms = (Form.of(now), Form.of(Dated(now.name, now.date - lag)))
        return _moment(work, Moment(Kind.COVARIANCE if term.name == "gamma" else Kind.CORRELATION, forms))
    if not lag.is_Symbol:
        raise ARMATheoryError("Ask for this sequence at a number, or at one letter.")
    work.preferred_index = lag.name
    if term.name in _SIDES:
        found = find_weights(work, _SIDES[term.name])
        if found.weights_over and found.weights_over.holds:
            work.caveat = work.caveat or say("The weights tend to 0 as ", lag, " grows.")
        return found
    return {"gamma": acovf, "rho": acf, "phi": pacf}[term.name].TOPIC.route(work, Options())  # type: ignore[no-any-return]


def _moment(work: Work, moment: Moment) -> Conclusion:
    law = work.subject.law
    try:
        value, cases = work.subject.value(moment), cases_of(law, moment)
    except NotStationaryError:
        if law.inputs or law.start:
            raise
        return _undefined(work, moment)
    if moment.kind is Kind.VARIANCE and _is_plain(work, moment):
        establish_stationarity(work)
        name, gamma = work.label(name_of(moment), value), _function(work, "gamma")
        return Answered(work, moment, chain(name, gammas(work, [0])[0]), value, gamma(0))
    if term := _as_term(work, moment):
        found = _term(work, term)
        if isinstance(found, Answered):
            name, claims = work.label(name_of(moment), value), found.claims
            return Answered(work, moment, chain(name, claims[-1][0].rhs), value, claims[-1][0].lhs)
        return found
    if len(cases) > _MOST_CASES:
        _no_route(moment)
    claims = Claims()
    for case in [cases[-1], *cases[:-1]]:
        scope = scope_of(case, cases, law.start.origin if law.start else 0)
        first = len(work.steps)
        try:
            (relation, own), *_ = solve_moment(work, moment.at(case.letters) if case.letters else moment, case.order)[
                ::-1
            ]
        except NoRouteError:
            _no_route(moment)
        if not work.checker.holds(relation, own):
            _no_route(moment)
        if len(cases) > 1 and scope and len(work.steps) > first:
            work.open_case(first, scope_of(case, cases, law.start.origin if law.start else 0, lead=""))
        words = (
            Line()
            if case.letters
            and not any(x.free_symbols for x in case.letters.values())
            and len(case.when) == len(case.letters) == 1
            and not case.least
            else scope
        )
        claims.insert(len(claims) - 1 if claims else 0, (relation, replace(own, words=words)))
    return Answered(work, moment, claims, value, remark=in_the_limit(work, moment, claims[-1][0].rhs))


def _is_plain(work: Work, moment: Moment) -> bool:
    """Whether it is about single values of a stationary series, with no conditions."""
    is_single = all(form.single and form.single.name == work.letters.series for form in moment.forms)
    return is_single and not moment.given and moment.now is None and work.subject.law.is_stationary


def _as_term(work: Work, moment: Moment) -> Term | None:
    """See a plain correlation of a stationary series as its ρ_k, and a covariance at a lag in one letter as its γ_k."""
    if len(moment.forms) != 2 or not _is_plain(work, moment):
        return None
    gap = sp.expand(moment.forms[0].values[0].date - moment.forms[1].values[0].date)
    lag = -gap if gap.could_extract_minus_sign() else gap
    if not (lag.is_Symbol or lag.is_Integer) or lag == sp.Symbol(work.letters.index):
        return None
    term = Term("gamma" if moment.kind is Kind.COVARIANCE else "rho", (lag,))
    establish_stationarity(work)
    if not lag.is_Integer:
        kind = "stationary around its trend" if work.model.const.has(t) else "stationary"
        words = say(f"As the process is {kind}, ", name_of(moment), " depends only on the lag: it is ")
        work.step(say(words, _function(work, term.name)(lag), "."))
    return term


def _undefined(work: Work, moment: Moment) -> Conclusion:
    establish_stationarity(work)
    is_plain = moment.forms[0].single and not moment.given and not moment.products
    if is_plain and moment.kind in (Kind.MEAN, Kind.VARIANCE):
        return mean.NoMean(work, "mean") if moment.kind is Kind.MEAN else variance.NoVariance(work, "variance")
    return OpenLevel(work, "", moment)


@dataclass(frozen=True)
class OpenLevel(NoMoments):
    """The quantity depends on a start, which the model does not have."""

    moment: Moment

    def words(self) -> Line:
        words = say(f"The process is not {self.work.book.stationary}, so ", name_of(self.moment))
        return say(words, " depends on how and when it started, which the question does not say.", self.instead())


def _no_route(moment: Moment) -> NoReturn:
    raise NoRouteError(
        f"No route by hand to {name_of(moment).text} is short enough to show. Ask at dates in numbers, or take the "
        "value from .evaluate()."
    ) from None


def _written(work: Work, quantity: Quantity) -> Line:
    if isinstance(quantity, Term) and quantity.derivative:
        return say(_derivative(*quantity.derivative))
    if isinstance(quantity, Term):
        return say(_function(work, quantity.name)(*quantity.indices))
    if quantity.level is None:
        return say(name_of(quantity))
    given = listing(as_math(typed(x.form), *([] if x.value is None else [" = ", x.value])) for x in quantity.given)
    now = Line() if quantity.now is None else say("the past up to time ", quantity.now)
    conditions = joined(" and ", now, given)
    return say(
        f"the {percent(quantity.level)} interval of ",
        typed(quantity.forms[0]),
        say(" given ", conditions) if conditions else "",
    )


def ask_for(work: Work, quantities: Sequence[Quantity]) -> Line:
    """Word the question, and let the numbers in it have their say in the style."""
    data = [x.value for q in quantities if isinstance(q, Moment) for x in q.given if x.value is not None]
    work.style = work.style.beside(data)
    with styled(work.style):
        asked = listing(_written(work, x) for x in quantities)
        needs_a_law = any(isinstance(x, Moment) and x.kind in (Kind.PROBABILITY, Kind.INTERVAL) for x in quantities)
        has_conditions = any(isinstance(x, Moment) and x.level and (x.given or x.now is not None) for x in quantities)
        return work.ask(
            "With normal shocks, find " if needs_a_law else "Find ",
            asked,
            ", for " if has_conditions else " for ",
            with_variance=True,
        )


def quantity_topic(question: str) -> Topic[Work]:
    """Make the topic of a question such as Var(y_t)."""

    return arma_topic(
        "a quantity",
        lambda work, _: ask_for(work, work.subject.read(question)),
        lambda work, _: solve_quantities(work, work.subject.read(question)),
        subject=(ARMA, Started, ARDL),
    )
