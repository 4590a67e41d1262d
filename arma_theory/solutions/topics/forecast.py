"""Forecasts: update the equation, take conditional expectations, then the error, its variance, intervals and limits."""

from __future__ import annotations

from functools import cache, partial
from typing import Any

import sympy as sp

from arma_theory.exact.numbers import require_numbers, symbols_in, t
from arma_theory.models.arma import ARMA
from arma_theory.models.forecast import Forecast
from arma_theory.models.predictors import FromShocks
from arma_theory.models.reasons import proviso
from arma_theory.notation.arithmetic import Raised, legible, named, over, raised, times, total
from arma_theory.notation.formulas import provided_not_zero
from arma_theory.notation.prose import DIGITS, Line, as_math, listing, readable, rounded, say
from arma_theory.solutions.checking import arbitrary
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.topics.recursions import formula_claims, provided, short_formula
from arma_theory.solutions.topics.weights import matched
from arma_theory.solutions.working import Claims, Work, chain, require_short, stated, worked
from arma_theory.theory.intervals import quantile

_MOST_REBUILT = 12
_CAVEAT = " All this takes the past shocks as known. The model is not invertible, so past values do not reveal them"


def forecast(work: Work, result: Forecast, steps: int, level: object) -> Outcome:
    """ŷ_{t+1}, …, ŷ_{t+steps}."""
    predictor, model = result._predictor, work.model
    assert isinstance(predictor, FromShocks)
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
    _at_any_horizon(work, result, hat, h)
    variance = work.function("v", lambda horizon: result.variance[int(horizon)])
    variances = _errors(work, hat, variance, steps)
    if model.p == model._process.ar.degree == 1 and (formula := short_formula(result.variance)):
        how = "the squares make a geometric sum" if model.phi[0] ** 2 != 1 else "the equal squares add up"
        work.step(
            say(f"At any horizon {how}", provided(formula.excluded()), ":"),
            *formula_claims(work, formula, variance, h, 1),
        )
    intervals = _intervals(work, result, means, variances, level)
    _limits(work, result, h)
    results = [claim for n in range(steps) for claim in chain(hat(n + 1), means[n])]
    spreads = [claim for n in range(steps) for claim in chain(variance(n + 1), variances[n])]
    words = say(
        listing(stated(results)), f", with error variance{'s' * (steps > 1)} ", listing(stated(spreads)), ".", intervals
    )
    if (invertibility := model._process.invertibility).is_explosive:
        words += say(_CAVEAT, ": with data, forecast from its invertible form." if invertibility.avoids_circle else ".")

    def is_right(given: Any) -> bool:
        pairs = zip(given, (result.mean[1 : steps + 1], result.variance[1 : steps + 1]), strict=True)
        return all(len(mine) == steps and all(map(work.engine.same, mine, true)) for mine, true in pairs)

    return Outcome(words, (means, variances), is_right)


def _at_any_horizon(work: Work, result: Forecast, hat: Any, h: sp.Symbol) -> None:
    model = work.model
    _towards_the_mean(work, hat, h)
    if model.p and (formula := short_formula(result.mean)):
        is_derived = _has_one_decay(model)
        rule = " From there on the forecasts obey the equation without its shocks, whose solution is"
        later = f"After {model.q} step{'s' * (model.q > 1)} no known shock is left.{rule}"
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
            chain(total(hat(h), -mu), gap, scope=work.from_lag(h, max(1, q))),
        )


def _take_data(work: Work, predictor: FromShocks) -> list[sp.Expr]:
    """Let the checked path end in the data. Returns the last q shocks, rebuilding them if need be."""
    model, (history, given) = work.model, predictor.given
    work.engine.now = work.engine.now if predictor.now == t else predictor.now
    shocks = list(given) if given is not None else [work.e(i) for i in range(1 - model.q, 1)]
    if history is not None and given is None and model.q:
        shocks = _rebuild(work, predictor)
    known = predictor.last_shocks() if history is not None or given is not None else []
    if known and not any(value == work.e(i) for value in known for i in range(-len(known), 1)):
        earlier = [*shocks[: -len(known)], *known]
        work.engine.paths[work.letters.noise] = cache(
            lambda i: earlier[i - 1] if -len(earlier) < i <= 0 else arbitrary("shock", i)
        )
    work.follow(model, history or ())
    return shocks


def _rebuild(work: Work, predictor: FromShocks) -> list[sp.Expr]:
    """The steps for the last few shocks. Those before them are the engine's."""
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
        const = work.constant(model, h).xreplace({t: predictor.now})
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
        claims += chain(hat(h), letters, *[numbers] * (not numbers.free_symbols), path[-1])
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


def _intervals(work: Work, result: Forecast, means: list[sp.Expr], variances: list[sp.Expr], level: object) -> Line:
    if flaw := work.model._not_independent:
        work.step(f"There is no normal interval: {flaw}.")
        return Line()
    z = quantile(level)
    require_numbers(symbols_in([z]), "An interval")
    share, factor = as_math(100 * sp.erf(z / sp.sqrt(2))).text, rounded(z)
    spread = f"{as_math(factor).text} standard deviations"
    words = f"With normal shocks, the {share}% interval is the forecast plus or minus {spread}"
    if not all(value.is_number for value in (*means, *variances)):
        horizon = work.index("h")
        hat, variance = named(work.letters.series, "hat", now=work.letters.index)(horizon), named("v")(horizon)
        work.step(say(f"{words}: ", as_math(hat, r" \pm ", times(factor, Raised(variance, sp.S.Half))), "."))
        return Line()

    def end_of(sign: int, h: sp.Expr) -> sp.Expr:
        """With the quantile as it is printed, so that a reader gets the same digits."""
        return result.mean[int(h)] + sign * factor * sp.sqrt(result.variance[int(h)])

    ends = [work.function(name, partial(end_of, sign)) for name, sign in (("l", -1), ("u", 1))]
    claims, spans = list[Any](), []
    for h, (mean, variance) in enumerate(zip(means, variances, strict=True), 1):
        digits = DIGITS + max(0, int(sp.log(1 + abs(mean) / sp.sqrt(variance), 10).evalf()) - 1)
        values = [rounded(mean + sign * sp.Rational(str(factor)) * sp.sqrt(variance), digits) for sign in (-1, 1)]
        deviation = (Raised(variance, sp.S.Half),) * (variance != 1)
        claims += [
            c
            for end, sign, x in zip(ends, (-1, 1), values, strict=True)
            for c in chain(end(h), total(mean, times(sign * factor, *deviation)), x)
        ]
        spans.append(say(values[0], " to ", values[1]))
    work.step(f"{words}. Its lower and upper ends are", claims)
    return say(f" The {share}% interval{'s are' if len(spans) > 1 else ' is'} ", listing(spans), ".")


def _limits(work: Work, result: Forecast, h: sp.Symbol) -> None:
    model, mean = work.model, result.mean_limit
    if mean is None:
        words = say("the forecasts have no finite limit")
    else:
        words = say("the forecasts tend to ", result._predictor.destination(readable(mean)))
    if model._process.stationarity.holds is False:
        words += say(", and the variance grows without bound, since the effect of a shock does not die out")
    elif not model._without_variance:
        words += say(", and the error variance tends to the variance of the process, ", readable(result.variance_limit))
    is_unconditional = mean is None and model._process.stationarity.holds is not None
    condition = Line() if is_unconditional else proviso(model.ar._poly)
    work.step(say("As ", h, " grows", condition, ", ", words, "."))
