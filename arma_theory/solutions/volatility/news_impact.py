"""The news-impact curve: the next variance as a function of the last shock, with the past held at one level."""

from __future__ import annotations

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import scalars
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import sign_of
from arma_theory.exact.numbers import MEAN_SIZE
from arma_theory.models.egarch import EGARCH
from arma_theory.models.volatility import VolatilityModel, positive_variances
from arma_theory.notation.arithmetic import Exponential, Logarithm, over, raised, times, total
from arma_theory.notation.prose import Line, as_math, equals, listing, say
from arma_theory.notation.rounding import in_figures, readable
from arma_theory.reports.news_impact import asymmetry
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed, Topic
from arma_theory.solutions.volatility.exercises import of_any_kind
from arma_theory.solutions.volatility.work import AnyVolatility


def _question(work: AnyVolatility, options: Options) -> Line:
    if options.shocks is None:
        return work.ask("Find the news-impact curve")
    shocks = listing(
        (equals(work.e(), readable(x)) for x in scalars(options.shocks, "shocks")), " and after ", ", after "
    )
    return work.ask(say("Find the next variance after ", shocks), ", for ")


def _level(work: AnyVolatility, options: Options) -> sp.Expr:
    """Add the step that fixes the past variances."""
    model, given = work.model, [] if options.variances is None else scalars(options.variances, "variances")
    if given[1:]:
        raise ARMATheoryError("A news-impact curve holds the past at one variance. Give one, or ask for a forecast.")
    positive_variances(given, may_be_zero=False)
    if not model.beta and len(model.alpha) == 1 and not isinstance(model, EGARCH):
        return sp.S.One
    level = model._level(given[0] if given else None)
    if given:
        work.givens = say(", given ", equals(work.h(), readable(level)))
        return level
    mean = over(in_figures(model.omega), total(1, times(-1, work.persistence())))
    written = Exponential(mean) if isinstance(model, EGARCH) else mean
    work.step(
        "Hold the past variance at its long-run level:",
        chain(work.label(as_math(work.h()), level), written, in_figures(level)),
    )
    return level


def _written(work: AnyVolatility, shock: sp.Expr, sign: int, level: sp.Expr) -> sp.Expr:
    model = work.model
    alpha, gamma, shown = sp.Add(*model.alpha[:1]), sp.Add(*model._gamma[:1]), in_figures(level)
    if isinstance(model, EGARCH):
        slope = total(gamma, sign * alpha)
        news = times(slope, over(shock, raised(shown, sp.S.Half)))
        constant = model.omega - alpha * MEAN_SIZE
        first = [constant.expand()] if model.omega.has(sp.pi) else [model.omega, times(-alpha, in_figures(MEAN_SIZE))]
        return Exponential(total(*first, times(model.persistence, Logarithm(shown)), news))
    past = times(total(*model._mean_alpha[1:], *model.beta), shown)
    return total(model.omega, past, times(total(alpha, gamma if sign < 0 else 0), raised(shock, 2)))


def _route(work: AnyVolatility, options: Options) -> Conclusion:
    model, level, e = work.model, _level(work, options), work.e()
    is_symmetric = not any(model._gamma[:1]) and not isinstance(model, EGARCH)
    if options.shocks is None:
        cases = (
            [(e, 1, Line())]
            if is_symmetric
            else [(e, -1, say("if ", as_math(e, " < 0"))), (e, 1, say("if ", as_math(e, r" \geq 0")))]
        )
    else:
        shocks = scalars(options.shocks, "shocks")
        limits.require(len(shocks), limits.WORKED_DEGREE, "The number of shocks", "Give fewer.")
        if not shocks or None in map(sign_of, shocks):
            raise ARMATheoryError("Give the shocks as numbers, or leave them out for the whole curve.")
        cases = [(x, sign_of(x) or 1, say("if ", equals(e, readable(x)))) for x in shocks]
    claims, values, true = [], [], []
    for place, (shock, sign, scope) in enumerate(cases):
        true.append(model._news_impact(shock, sign, level))
        written = _written(work, shock, sign, level)
        name = work.label(as_math(work.h(1)), true[-1], tag=str(place))
        values.append(written.doit())
        claims += chain(name, written, _collected(values[-1], e), scope=Scope(scope))
    earlier = ", and earlier news at its mean" if len(model.alpha) > 1 else ""
    meaning = (
        r", where $z = \varepsilon/\sqrt{h}$ and $\mathrm{E}\lvert z\rvert = \sqrt{2/\pi}$"
        if isinstance(model, EGARCH)
        else ""
    )
    work.step(
        f"Put that variance{earlier}, and the shock, into the variance equation{meaning}:"
        if level != 1 or model.beta
        else f"Put the shock into the variance equation{meaning}:",
        claims,
    )
    return Findings(
        work.checker, claims, values, same_as(work.checker, true), lambda x: say(x, ". So ", asymmetry(model), ".")
    )


def _collected(value: sp.Expr, shock: sp.Expr) -> sp.Expr:
    """Write a branch as A + B ε², or as A exp(B ε)."""
    if not value.has(shock):
        return in_figures(value)
    if not value.has(sp.exp):
        return sp.expand(value)
    scale = value.xreplace({shock: sp.S.Zero})
    slope = sp.diff(value, shock).xreplace({shock: sp.S.Zero}) / scale
    return times(in_figures(scale), Exponential(times(in_figures(slope), shock))) if slope else in_figures(scale)


def _exercise(draw: Draw) -> Posed:
    size = draw.random.randint(1, 3)
    return Posed(of_any_kind(draw), Options(shocks=[-size, size], variances=[draw.random.choice([1, 4])]))


TOPIC = Topic("news_impact", VolatilityModel, AnyVolatility, _question, _route, _exercise, ("shocks", "variances"))
