"""Forecasts: update the equation, take conditional expectations, then the error, its variance, intervals and limits."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy as sp

from arma_theory.algebra.inputs import scalar
from arma_theory.exact.numbers import t
from arma_theory.models.arma import ARMA
from arma_theory.models.forecast import Forecast
from arma_theory.models.predictors import FromShocks
from arma_theory.notation.arithmetic import Figure, PlusMinus, Raised, over, raised, times, total
from arma_theory.notation.formulas import provided_not_zero
from arma_theory.notation.prose import Line, as_math, equals, joined, listing, say
from arma_theory.notation.rounding import as_shown, legible, percent, readable
from arma_theory.reports.forecasts import date, destination
from arma_theory.reports.refusals import NOT_INDEPENDENT, require_independence
from arma_theory.reports.verdicts import proviso
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.recursions import formula_claims, provided
from arma_theory.solutions.arma.steps.weights import matched
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import ALWAYS, arbitrary
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, chain, from_lag, require_short, worked
from arma_theory.solutions.intervals import interval
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed
from arma_theory.theory.intervals import USUAL_COVERAGE, factor_for
from arma_theory.theory.mean import value_at

_STEPS = 3
_MOST_REBUILT = _DATA_SHOWN = 12
_CAVEAT = " All this takes the past shocks as known. The model is not invertible, so past values do not reveal them"


@dataclass(frozen=True)
class Forecasts(Conclusion):
    """The point forecasts, the variances of their errors, and the ends of their intervals if those are numbers."""

    work: Work
    means: Claims
    variances: Claims
    level: sp.Expr
    ends: Claims
    """The interval for each horizon."""
    remark: Line

    @property
    def answer(self) -> tuple[list[sp.Expr], ...]:
        return tuple([relation.rhs for relation, _ in claims] for claims in (self.means, self.variances))

    def words(self) -> Line:
        are_several, invertibility = len(self.means) > 1, self.work.spec.process.invertibility
        variances = say("variances " if are_several else "variance ", listing(stated(self.variances)))
        words = say(listing(stated(self.means)), ", with error ", variances, ".")
        if ends := [as_shown(relation.rhs) for relation, _ in self.ends]:
            spans = listing(ends)
            words += say(
                f" The {percent(self.level)} ", "intervals are " if are_several else "interval is ", spans, "."
            )
        if invertibility.is_explosive:
            words += say(
                _CAVEAT, ": with data, forecast from its invertible form." if invertibility.avoids_circle else "."
            )
        return joined(" ", words, self.remark)

    def is_true(self) -> bool:
        return self.work.checker.all_hold(self.means + self.variances + self.ends)

    def accepts(self, answer: Any) -> bool:
        pairs = zip(answer, self.answer, strict=True)
        return all(len(given) == len(own) and all(map(self.work.checker.same, given, own)) for given, own in pairs)


def _question(work: Work, options: Options) -> Line:
    steps, level = options.steps or _STEPS, scalar(USUAL_COVERAGE if options.level is None else options.level)
    forecasts = f"{steps} forecasts, with their error variances" if steps > 1 else "forecast, with its error variance"
    has_intervals = work.spec.has_independent_shocks and level.is_number
    intervals = f" and {percent(level)} {'intervals' if steps > 1 else 'interval'} (take the shocks as normal)"
    return work.ask(f"Find the next {forecasts}{intervals if has_intervals else ''}", ", for ", with_variance=True)


def _givens(work: Work, predictor: FromShocks) -> Line:
    """Write ', given y_{t−1} = 9 and y_t = 11'."""
    facts = [date(predictor)] if predictor.is_dated else []
    for values, dated in zip(predictor.given, (work.y, work.e), strict=True):
        shown = list(values or [])[-max(_DATA_SHOWN, work.model.p, work.model.q) :]
        facts += [say(r"$\dots$")] if len(shown) < len(values or []) else []
        facts += [say(equals(dated(i + 1 - len(shown)), readable(value))) for i, value in enumerate(shown)]
    return say(", given ", listing(facts)) if facts else Line()


def _route(work: Work, options: Options) -> Conclusion:
    """Find ŷ_{t+1}, …, ŷ_{t+steps}."""
    if options.level is not None:
        require_independence(work.spec, "A normal interval")
    steps, level = options.steps or _STEPS, scalar(USUAL_COVERAGE if options.level is None else options.level)
    result = work.given.forecast(options.history, options.shocks, time=options.time)
    predictor, model = result._predictor, work.model
    assert isinstance(predictor, FromShocks)
    work.givens = _givens(work, predictor)
    shocks = _take_data(work, predictor)
    hat = work.function(work.letters.series, lambda h: result.mean[int(h)], "hat", now=work.letters.index)
    work.step("Move the equation one period ahead:", work.equation(model, 1))
    claims, means = _expectations(work, hat, predictor, shocks, steps)
    work.step(
        say(
            "Take expectations given what is known at time ",
            sp.Symbol(work.letters.index),
            ". Future shocks become 0, and future values become their forecasts:",
        ),
        claims,
    )
    h = work.index("h")
    is_general = options.steps is None and options.history is None
    if is_general:
        _at_any_horizon(work, result, hat, h)
    variance = work.function("v", lambda horizon: result.variance[int(horizon)])
    variances = _errors(work, hat, variance, steps)
    is_geometric = model.p == model._spec.process.ar.degree == 1
    if is_general and is_geometric and (formula := result.variance._display.short_formula()):
        how = "the squares make a geometric sum" if model.phi[0] ** 2 != 1 else "the equal squares add up"
        work.step(
            say(f"At any horizon {how}", provided(formula.excluded()), ":"),
            *formula_claims(work, formula, variance, h, 1),
        )
    ends = _intervals(work, (hat, variance), means, variances, level)
    remark = _limits(work, result, h) if is_general else Line()
    results = [(sp.Eq(hat(n), mean, evaluate=False), ALWAYS) for n, mean in enumerate(means, 1)]
    spreads = [(sp.Eq(variance(n), value, evaluate=False), ALWAYS) for n, value in enumerate(variances, 1)]
    return Forecasts(work, results, spreads, level, ends, remark)


def _at_any_horizon(work: Work, result: Forecast, hat: Any, h: sp.Symbol) -> None:
    model = work.model
    _towards_the_mean(work, hat, h)
    if model.p and (formula := result.mean._display.short_formula()):
        is_derived = _has_one_decay(model)
        rule = " From there on the forecasts obey the equation without its shocks, whose solution is"
        later = f"After {model.q} {'steps' if model.q > 1 else 'step'} no known shock is left.{rule}"
        words = "With the values put in, that is" if is_derived else later if model.q else "Going on in this way gives"
        condition = say(" (", provided_not_zero(formula.excluded()), ")") if formula.excluded() else Line()
        work.step(say(words, condition), *formula_claims(work, formula, hat, h, 1))


def _has_one_decay(model: ARMA) -> bool:
    has_mean = model.is_stationary is not False and not model.common_factor.degree
    return bool(model.p == 1 and model.const != 0 and has_mean)


def _towards_the_mean(work: Work, hat: Any, h: sp.Symbol) -> None:
    model = work.model
    if _has_one_decay(model):
        mu, (phi,), q = work.letter("mu", "m", value=model.mean), model.phi, model.q
        gap = times(raised(phi, h - q), total(hat(q) if q else work.y(), -mu))
        each = "Once no known shock is left, each" if q else "Each"
        work.step(
            say(f"{each} step multiplies the distance from the mean by ", legible(phi), ":"),
            worked(mu, over(model.const, total(1, -phi)))[0],
            chain(total(hat(h), -mu), gap, scope=from_lag(h, max(1, q))),
        )


def _take_data(work: Work, predictor: FromShocks) -> list[sp.Expr]:
    """Let the checked path end in the data. Returns the last q shocks, rebuilding them if need be."""
    model, (history, given) = work.model, predictor.given
    work.checker.now = work.checker.now if predictor.now == t else predictor.now
    shocks = list(given) if given is not None else [work.e(i) for i in range(1 - model.q, 1)]
    if history is not None and given is None and model.q:
        shocks = _rebuild(work, predictor)
    known = predictor.last_shocks() if history is not None or given is not None else []
    if known and not any(value == work.e(i) for value in known for i in range(-len(known), 1)):
        earlier = [*shocks[: -len(known)], *known]
        work.checker.paths[work.letters.noise] = cache(
            lambda i: earlier[i - 1] if -len(earlier) < i <= 0 else arbitrary("shock", i)
        )
    work.follow(model, history or ())
    return shocks


def _rebuild(work: Work, predictor: FromShocks) -> list[sp.Expr]:
    """Add the steps for the last few shocks. Those before them are the engine's."""
    model, history, now = work.model, predictor.history, predictor.now
    n, claims = len(history), list[Claims]()
    first = max(model.p, n - _MOST_REBUILT)
    shocks = list(map(require_short, predictor.rebuilt_shocks(n - first + model.q)))[: model.q]
    for i in range(first, n):
        past = (times(-c, history[i - j]) for j, c in enumerate(model.phi, 1))
        moving = (times(-c, shocks[-j]) for j, c in enumerate(model.theta, 1))
        found, value = worked(
            work.e(i + 1 - n), total(history[i], -model.const.xreplace({t: now + i + 1 - n}), *past, *moving)
        )
        shocks, claims = [*shocks, value], [*claims, found]
    start = say("Rebuild the shocks from the equation, taking those up to ", work.e(model.p - n), " to be 0")
    work.step(
        say(start, ". The last few are" if first > model.p else ":" if claims else "."),
        *claims,
    )
    return shocks


def _expectations(
    work: Work, hat: Any, predictor: FromShocks, shocks: list[sp.Expr], steps: int
) -> tuple[Claims, list[sp.Expr]]:
    model, path, claims = work.model, list(predictor.history), list[Any]()
    for h in range(1, steps + 1):
        const = value_at(model.const, predictor.now + h)
        known = [(j, c) for j, c in enumerate(model.theta, 1) if j >= h]
        letters = total(
            const,
            *(times(c, hat(h - i) if i < h else work.y(h - i)) for i, c in enumerate(model.phi, 1)),
            *(times(c, work.e(h - j)) for j, c in known),
        )
        numbers = total(
            const,
            *(times(c, path[-i]) for i, c in enumerate(model.phi, 1)),
            *(times(c, shocks[h - j - 1]) for j, c in known),
        )
        path.append(predictor.terms.collected(worked(hat(h), numbers)[1]))
        claims += chain(hat(h), letters, *([] if numbers.free_symbols else [numbers]), path[-1])
    return claims, path[-steps:]


def _errors(work: Work, hat: Any, variance: Any, steps: int) -> list[sp.Expr]:
    model = work.model
    psi = work.function("psi", lambda j: model.psi[int(j)])
    claims, weights = matched(work, psi, model.ma, model.ar, steps)
    sums = (total(*(times(weights[j], work.e(h - j)) for j in range(h))) for h in range(1, steps + 1))
    errors = [chain(total(work.y(h), times(-1, hat(h))), value) for h, value in enumerate(sums, 1)]
    work.step(r"The errors are the future shocks, weighted by the $\psi$ weights:", claims[1:], *errors)
    squares = [raised(weight, 2) if weight != 0 else weight for weight in weights]
    found = [worked(variance(h), times(total(*squares[:h]), model.sigma2)) for h in range(1, steps + 1)]
    is_symbolic = any(weight.free_symbols for weight in weights)
    values = [
        times(total(*squares[:h]), model.sigma2).doit() if is_symbolic else value
        for h, (_, value) in enumerate(found, 1)
    ]
    shown = (chain(variance(h), value) if is_symbolic else found[h - 1][0] for h, value in enumerate(values, 1))
    work.step(
        say(
            "The shocks are uncorrelated, so the variance ",
            variance(work.index("h")),
            " of an error is the sum of theirs:",
        ),
        *shown,
    )
    return values


def _intervals(
    work: Work, names: tuple[Any, Any], means: list[sp.Expr], variances: list[sp.Expr], level: sp.Expr
) -> Claims:
    """Add the step for the intervals. Returns what it claims of their ends."""
    if not work.spec.has_independent_shocks:
        work.step(f"There is no normal interval: {NOT_INDEPENDENT}.")
        return []
    (hat, variance), factor, horizon = names, Figure(factor_for(level)), work.index("h")
    spread = f"{as_math(factor).text} standard deviations"
    words = f"With normal shocks, the {percent(level)} interval is the forecast plus or minus {spread}"
    if not all(value.is_number for value in (*means, *variances)):
        work.step(say(f"{words}: ", PlusMinus(hat(horizon), times(factor, Raised(variance(horizon), sp.S.Half))), "."))
        return []
    pairs = enumerate(zip(means, variances, strict=True), 1)
    chains = [interval((hat(h), variance(h)), *moments, level) for h, moments in pairs]
    work.step(f"{words}:", *chains)
    return [claims[-1] for claims in chains]


def _limits(work: Work, result: Forecast, h: sp.Symbol) -> Line:
    model, mean = work.model, result.mean_limit
    if mean is None:
        words = say("the forecasts have no finite limit")
    else:
        words = say("the forecasts tend to ", destination(result._predictor, readable(mean)))
    if model._spec.process.stationarity.holds is False:
        words += say(", and the variance grows without bound, since the effect of a shock does not die out")
    elif work.spec.has_noise_variance:
        words += say(", and the error variance tends to the variance of the process, ", readable(result.variance_limit))
    is_unconditional = mean is None and model._spec.process.stationarity.holds is not None
    condition = Line() if is_unconditional else proviso(model.ar._poly)
    return say("As ", h, " grows, ", joined(", ", condition, words), ".")


def _exercise(draw: Draw) -> Posed:
    """Draw a model, with a history near its mean and small shocks."""
    plain = exercises.plain
    recipes = (plain(1, 0), plain(1, 1), exercises.unit_root, plain(2, 0), plain(0, 2))
    model = exercises.in_turn(*recipes, constant=True, variance=True)(draw).subject
    centre = int(model.mean) if model.is_stationary else 20
    history = [centre + draw.random.choice([-3, -2, -1, 1, 2, 3, 4]) for _ in range(max(1, model.p))]
    shocks = [draw.random.choice([-2, -1, 1, 2]) for _ in range(model.q)]
    return Posed(model, Options(history=history, shocks=shocks or None, steps=2))


TOPIC = arma_topic("forecast", _question, _route, _exercise, options=("history", "shocks", "steps", "level", "time"))
