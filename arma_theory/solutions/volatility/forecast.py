"""Forecasts of the conditional variance of a GARCH."""

from __future__ import annotations

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import scalars
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import sign_of
from arma_theory.notation.arithmetic import put_in, raised, times, total
from arma_theory.notation.prose import Line, as_math, equals, listing, say
from arma_theory.notation.rounding import readable
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import Claims, chain, from_lag
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.work import Volatility, find_variance, volatility_topic
from arma_theory.theory.volatility import sides_of_squares

_STEPS, _ONE_BY_ONE = 3, 6


def _question(work: Volatility, options: Options) -> Line:
    steps = options.steps or _STEPS
    return work.ask(f"Forecast the variance of the next {f'{steps} periods' if steps > 1 else 'period'}", ", for ")


def _route(work: Volatility, options: Options) -> Conclusion:
    model, steps = work.model, options.steps or _STEPS
    if options.history is not None:
        raise ARMATheoryError("A GARCH forecasts from its shocks: the values less their conditional mean. Give shocks.")
    phi = [-c for c in sides_of_squares(model._mean_alpha, model.beta)[0][1:]]
    given, is_geometric = options.shocks, len(phi) == 1 and model.is_stationary is not False
    is_far = is_geometric and steps > _ONE_BY_ONE
    shown = 1 if is_far else steps
    limits.require(shown, limits.WORKED_DEGREE, "steps", "Use .variance_forecast().")
    true = model.variance_forecast(given, options.variances)
    known: dict[sp.Expr, sp.Expr] = {}
    for values, dated, count in ((given, work.e, len(model.alpha)), (options.variances, work.h, len(model.beta))):
        newest = [] if values is None else scalars(values, "The data")[::-1][:count]
        known |= {dated(-lag): value for lag, value in enumerate(newest)}
    work.givens = (
        say(", given ", listing(equals(x, readable(value)) for x, value in known.items())) if known else Line()
    )
    for lag in range(len(model._gamma)):
        sign, indicator = sign_of(known.get(work.e(-lag), work.e(-lag))), work.dated("I", -lag)
        known |= {} if sign is None else {indicator: sp.Integer(sign < 0)}
    work.checker.names |= known
    hat = work.function(work.letters.series, lambda j: true[int(j)], "hat", now=work.letters.index)
    forecasts, claims = dict[sp.Expr, sp.Expr](), list[Claims]()
    for j in range(1, shown + 1):
        ahead = (times(c, hat(j - i)) for i, c in enumerate(phi, 1) if i < j)
        squares = (times(work.weight(i, j), raised(work.e(j - i), 2)) for i in range(j, len(model.alpha) + 1))
        written = total(
            model.omega, *ahead, *squares, *(times(c, work.h(j - i)) for i, c in enumerate(model.beta, 1) if i >= j)
        )
        numbers = put_in(written, known | forecasts)
        forecasts[hat(j)] = sp.expand(numbers.doit()) if numbers.free_symbols else numbers.doit()
        claims.append(chain(hat(j), written, *([] if numbers.free_symbols else [numbers]), forecasts[hat(j)]))
    signs = say(", where ", work.indicator()) if model._gamma else Line()
    work.step(say("The next variance is known at time ", sp.Symbol(work.letters.index), signs, ":"), claims[0])
    if shown > 1:
        halves = ", and a shock is negative half of the time" if model._gamma else ""
        work.step(f"Further ahead, the forecast of a square is that of its variance{halves}:", *claims[1:])
    results = [claim for left, value in forecasts.items() for claim in chain(left, value)]
    if is_far or (options.steps is None and not known and is_geometric):
        work.establish_variance()
        variance, j = find_variance(work), work.index("j")
        general = chain(
            hat(j),
            total(variance, times(raised(model.persistence, j - 1), total(hat(1), -variance))),
            scope=from_lag(j, 1),
        )
        work.step(say("Each step multiplies the distance from that variance by ", model.persistence, ":"), general)
        results += general
        if is_far:
            first = forecasts[hat(1)]
            later = {n: variance + model.persistence ** (n - 1) * (first - variance) for n in range(2, steps + 1)}
            forecasts |= {hat(n): value for n, value in later.items()}
            far = total(variance, times(raised(model.persistence, steps - 1), total(first, -variance)))
            work.step(say("At ", as_math(j, f" = {steps}"), ":"), last := chain(hat(steps), far, later[steps]))
            results += last[-1:]
    return Findings(work.checker, results, list(forecasts.values()), same_as(work.checker, true[1 : steps + 1]))


TOPIC = volatility_topic(
    "forecast", _question, _route, options=("history", "shocks", "variances", "steps"), reach=limits.TABLE_ROWS
)
