"""The Gaussian log-likelihood, as a sum over the errors of one-step predictions."""

from __future__ import annotations

from functools import cache
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import observations
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.notation.arithmetic import Sigma, dated_symbol, over, raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, equals, listing, say
from arma_theory.notation.rounding import approximate, readable
from arma_theory.reading.quantity import Condition, Dated, Form, Kind, Moment
from arma_theory.reports.refusals import require_independence
from arma_theory.sampling import log_likelihood
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.mean import find_mean
from arma_theory.solutions.arma.sample_mean import size_letter
from arma_theory.solutions.arma.steps.stability import establish_stationarity
from arma_theory.solutions.arma.steps.values import gammas
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import Scope, arbitrary
from arma_theory.solutions.conclusions import Findings, stated
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options

_MOST_VALUES = 12
_L = Math("ℓ", r"\ell")


def _data(work: Work, options: Options) -> list[sp.Expr] | None:
    if options.history is not None and options.sample_size is not None:
        raise ARMATheoryError("history says how many observations there are, and so does sample_size. Give one.")
    if options.history is None and options.sample_size is None:
        return None
    count = options.sample_size or 0
    limits.require(count, _MOST_VALUES, "The number of values in a likelihood by hand", "Leave it a symbol.")
    names = [dated_symbol(work.letters.series, sp.Integer(i)) for i in range(1, count + 1)]
    values = names if options.history is None else observations(options.history, "history", 1, "to have a likelihood")
    limits.require(
        len(values), _MOST_VALUES, "The number of values in a likelihood by hand", "Use sampling.log_likelihood."
    )
    return values


def _question(work: Work, options: Options) -> Line:
    def names(date: int | sp.Expr) -> sp.Expr:
        return dated_symbol(work.letters.series, sp.S(date))

    data = _data(work, options)
    if data is None:
        sample = say(as_math(names(1), r", \dots, ", names(size_letter(work))))
    else:
        sample = listing(x if x == names(i) else equals(names(i), readable(x)) for i, x in enumerate(data, 1))
    return work.ask(say("Find the Gaussian log-likelihood of ", sample), " for ", with_variance=True)


class _Likelihood:
    """The letters of one likelihood, with the values that the engine gives them on the data or on arbitrary data."""

    def __init__(self, work: Work, data: list[sp.Expr] | None) -> None:
        model = work.model
        self.work, self.is_general, self.now = work, data is None, sp.Symbol(work.letters.index)
        self.data = data or [arbitrary("value", i) for i in range(max(model.p, model.q) + 2)]
        self.n = size_letter(work) if data is None else sp.Integer(len(data))
        self.scope = Scope(dates=((self.n, sp.Integer(len(self.data))),) if data is None else ())
        self.y = work.function(work.letters.series, lambda date: self.data[date - 1], "dated", of="data")
        self.hat = work.function(work.letters.series + "hat", lambda date: self.moments(int(date))[0], "dated")
        self.v = work.function("v", lambda date: self.moments(int(date))[1], "dated")
        self.moments = cache(self._moments)

    def _moments(self, date: int, in_symbols: bool = False) -> list[sp.Expr]:
        """Give the mean and the variance of a value, given those before it."""
        values = [Form.of(Dated(self.work.letters.series, sp.Integer(i))) for i in range(1, date + 1)]
        given = tuple(Condition(x, None if in_symbols else y) for x, y in zip(values[:-1], self.data, strict=False))
        return [self.work.subject.value(Moment(kind, (values[-1],), given)) for kind in (Kind.MEAN, Kind.VARIANCE)]

    def name(self, is_conditional: bool) -> sp.Expr:
        true = log_likelihood(self.work.model, self.data, is_conditional)
        return self.work.label(as_math(_L, "_c" if is_conditional else ""), true)

    def error(self, date: sp.Expr, noise: Any = None) -> sp.Expr:
        """Write the equation, solved for its shock."""
        model = self.work.model
        past = (times(-c, self.y(date - i)) for i, c in enumerate(model.phi, 1))
        moving = (times(-c, noise(date - j)) for j, c in enumerate(model.theta, 1))
        return total(self.y(date), -model.const.xreplace({t: date}), *past, *moving)

    def conditional(self) -> Claims:
        """Add the steps to the likelihood given the first p values, and with the shocks up to then at 0."""
        work, model, now = self.work, self.work.model, self.now
        count, error = self.n - model.p, self.error(now, lambda _: sp.S.Zero)
        if model.q:
            noise = work.function(work.letters.noise, self._shock, "dated", of="data")
            fixed = f"the first {'value' if model.p == 1 else 'values'} as given, and " * bool(model.p)
            scope = Scope(
                say("for ", as_math(now, rf" \geq {model.p + 1}")), now, tuple(range(model.p + 1, len(self.data) + 1))
            )
            work.step(
                say(f"For the conditional likelihood, take {fixed}the shocks up to time {model.p} as 0. Then"),
                chain(error := noise(now), self.error(now, noise), scope=scope),
            )
        terms = (
            times(-1, count / 2 if count.is_Integer else over(count, 2), _log(2 * sp.pi * model.sigma2)),
            times(-1, over(1, 2 * model.sigma2), Sigma(raised(error, 2), now, model.p + 1, self.n)),
        )
        claims = chain(self.name(True), total(*terms), scope=self.scope)
        given = (
            f"Given the first {f'{model.p} values' if model.p > 1 else 'value'}, each"
            if model.p and not model.q
            else "Each"
        )
        work.step(
            f"{given} shock is normal and independent of the others. Add up the logarithms of their densities:", claims
        )
        return claims

    def conditional_in_numbers(self) -> Claims:
        """Add the step that puts the data into that."""
        model, dates = self.work.model, range(self.work.model.p + 1, len(self.data) + 1)
        squares = total(*(raised(self._shock(sp.Integer(date)), 2) for date in dates))
        written = total(
            times(-sp.Rational(len(dates), 2), _log(2 * sp.pi * model.sigma2)),
            times(-1, over(squares, 2 * model.sigma2)),
        )
        claims = chain(self.name(True), written, *([approximate(written.doit(), 5)] if written.is_number else []))
        self.work.step("Put in the shocks that the data give:", claims)
        return claims

    def _shock(self, date: sp.Integer) -> sp.Expr:
        model = self.work.model
        if date <= model.p:
            return sp.S.Zero
        if not model.q:
            return tidy(self.error(date).doit().replace(self.y, lambda day: self.data[day - 1]))
        return model.forecast(self.data[:date], time=date)._predictor.last_shocks()[-1]  # type: ignore[attr-defined]

    def predictions(self, count: int) -> None:
        """Add the steps to the first means and variances, each given the values before it."""
        work, claims = self.work, Claims()
        find_mean(work)
        gammas(work, range(count))
        for date in range(1, count + 1):
            mean, variance = self.moments(date, in_symbols=self.is_general)
            mean = mean.xreplace(
                {dated_symbol(work.letters.series, sp.Integer(i)): self.y(i) for i in range(1, date) if self.is_general}
            )
            claims += chain(self.hat(date), mean) + chain(self.v(date), variance)
        words = say(
            "Given the values before it, ",
            work.y(),
            " is normal, with a mean ",
            self.hat(self.now),
            " and a variance ",
            self.v(self.now),
            ".",
        )
        how = " The first has the stationary moments" + (
            ", and the projection on the earlier values gives the next" if count > 1 else ""
        )
        work.step(say(words, how, ":"), claims)

    def term(self, date: sp.Expr, in_numbers: bool = False) -> sp.Expr:
        """Write minus twice the logarithm of one density."""
        y, mean, variance = (
            (self.data[date - 1], *self.moments(int(date)))
            if in_numbers
            else (x(date) for x in (self.y, self.hat, self.v))
        )
        return total(_log(2 * sp.pi * variance), over(raised(total(y, -mean), 2), variance))


def _log(value: sp.Expr) -> sp.Expr:
    return sp.log(value, evaluate=False)


def _route(work: Work, options: Options) -> Conclusion:
    require_independence(work.spec, "The Gaussian likelihood")
    data, is_stationary = _data(work, options), establish_stationarity(work)
    page, model, half = _Likelihood(work, data), work.model, sp.Rational(-1, 2)
    if not is_stationary:
        work.step("The first values have no stationary distribution, so only a conditional likelihood is defined.")
        claims = page.conditional()
        if data is not None:
            claims = page.conditional_in_numbers()
    elif data is not None:
        page.predictions(len(data))
        value, dates = page.name(False), range(1, len(data) + 1)
        sides = [
            times(half, Sigma(page.term(page.now), page.now, 1, page.n)),
            times(half, total(*(page.term(i, True) for i in dates))),
        ]
        claims = chain(value, *sides, *([approximate(sides[1].doit(), 5)] if sides[1].is_number else []))
        work.step("The joint density is the product of these normal densities. Take its logarithm:", claims)
    elif model.q:
        claims = page.conditional()
        page.predictions(2)
        exact = chain(page.name(False), times(half, Sigma(page.term(page.now), page.now, 1, page.n)), scope=page.scope)
        work.step(
            "The innovations algorithm goes on in this way. The exact likelihood is the product of the densities:",
            exact,
        )
        claims += exact
    else:
        claims = page.conditional()
        if model.p:
            page.predictions(model.p)
            first = times(half, total(*(page.term(sp.Integer(i)) for i in range(1, model.p + 1))))
            if model.p == 1:
                mean, variance = page.moments(1)
                first = times(
                    half, total(_log(2 * sp.pi * variance), over(raised(total(page.y(1), -mean), 2), variance))
                )
            exact = chain(page.name(False), total(page.name(True), first), scope=page.scope)
            work.step(
                "The exact likelihood adds the density of the first " + ("values:" if model.p > 1 else "value:"), exact
            )
            claims += exact
    left, answer = claims[-1][0].lhs, claims[-1][0].rhs.xreplace({claims[0][0].lhs: claims[0][0].rhs}).doit()
    lines = stated(claims)
    sentence = (
        say(lines[0], ".")
        if len(lines) == 1
        else say("The conditional log-likelihood is ", lines[0], ". The exact one is ", lines[1], ".")
    )
    return Findings(
        work.checker,
        claims,
        answer,
        lambda x: work.checker.holds(sp.Eq(left, sp.S(x), evaluate=False), page.scope),
        lambda _: sentence,
    )


TOPIC = arma_topic(
    "likelihood",
    _question,
    _route,
    exercises.in_turn(exercises.plain(1, 0), exercises.plain(0, 1), exercises.plain(2, 0), constant=True),
    options=("history", "sample_size"),
)
