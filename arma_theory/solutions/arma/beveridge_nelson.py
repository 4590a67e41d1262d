"""The Beveridge–Nelson decomposition of an integrated series into a random walk and a stationary cycle."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, from_poly
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import polys
from arma_theory.exact.series import Series
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import over, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.reports import headings
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.root_finding import cancel_common_factor, factor_both_sides
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work, written_out
from arma_theory.solutions.conclusions import Findings, same_as, stated
from arma_theory.solutions.derivation import chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.mean import level_for


@dataclass(frozen=True)
class NoDecomposition(Conclusion):
    """The series is not one whose first differences are stationary, and which is not so itself."""

    work: Work

    @property
    def answer(self) -> None:
        return None

    def words(self) -> Line:
        name = headings.description(self.work.spec, with_article=True)
        return say(
            f"The process is {name}. The decomposition is for one that needs just one difference to be stationary."
        )

    def is_true(self) -> bool:
        return not _is_integrated_once(self.work.given)


def _is_integrated_once(model: ARMA) -> bool:
    integration = model._spec.process.integration
    return from_poly(integration.unit_part) == 1 - L and integration.cures and not model._spec.has_trend


def _route(work: Work, _: Options) -> Conclusion:
    if not cancel_common_factor(work) and not _is_integrated_once(work.model):
        factor_both_sides(work)
    if not _is_integrated_once(work.model):
        return NoDecomposition(work)
    model, true, lag, z = work.model, work.given, work.checker.operator, work.z
    ar, ma = from_poly(work.spec.process.integration.rest.polynomial), model.ma
    page, level = work.aside(model), level_for(model.ar.coefficients, model.const)
    page.follow_shocks(
        level, lambda j: true.psi[j] if j >= 0 else sp.S.Zero, dates := range(-ar.degree - ma.degree - 2, 1)
    )
    trend, cycle, paths = work.letter("tau", "T", "m").name, work.letter("c", "C", "v").name, page.checker.paths
    lasting: sp.Expr = true.long_run_effect
    paths[trend] = lambda i: (
        level.xreplace({t: t + i}) + lasting * sum(map(paths[work.letters.noise], range(dates[0], i + 1)))
    )
    paths[cycle] = lambda offset: paths[work.letters.series](offset) - paths[trend](offset)
    psi = work.function("psi", lambda x: ma(x) / ar(x), "call")
    delta = work.letter("delta", "mu", "d", value=true.drift)
    drift_claims, drift = (
        worked(delta, over(model.const, total(*ar.coefficients))) if model.const != 0 else ([], sp.S.Zero)
    )
    form = as_math(times(total(1, -lag), work.y()), " = ", total(delta if drift != 0 else 0, times(psi(lag), work.e())))
    ratio = over(written_out(ma.coefficients, z), written_out(ar.coefficients, z))
    work.step(say("The differences are stationary. Write them as ", form, ", with"), drift_claims, chain(psi(z), ratio))
    claims, effect = worked(psi(1), over(total(*ma.coefficients), total(*ar.coefficients)))
    work.step("The lasting effect of a shock is the sum of these weights:", claims)
    top, bottom, gain, step = polys(ma.coefficients, ar.coefficients, [effect], [sp.S.One, -sp.S.One])
    rest = ((top - bottom.scaled(gain[0])) // step).expressions()
    star = work.function("psistar", lambda x: (ma(x) / ar(x) - true.long_run_effect) / (1 - x), "call")
    split = as_math(psi(z), " = ", total(psi(1), times(total(1, -z), star(z))))
    work.step(
        say("Split the lasting effect off, as ", split, ":"),
        chain(
            star(z),
            over(total(ratio, -effect), total(1, -z)),
            over(written_out(rest, z), written_out(ar.coefficients, z)) if rest else 0,
        ),
    )
    walk = chain(page.y(0, trend), total(drift, page.y(-1, trend), times(effect, work.e())))
    past = (times(-c, page.y(-i, cycle)) for i, c in enumerate(ar.coefficients) if i)
    swing = chain(page.y(0, cycle), total(*past, *(times(c, work.e(-j)) for j, c in enumerate(rest))))
    both = chain(work.y(), total(page.y(0, trend), page.y(0, cycle)))
    page.step(
        say(
            "Sum the differences. The first part gives a random walk, and the second is ",
            times(star(lag), work.e()),
            ":",
        ),
        both,
        walk,
        swing,
    )
    sentence = say(*stated(both), ", with the trend ", *stated(walk), " and the cycle ", *stated(swing), ".")
    engine = (
        true.drift,
        true.long_run_effect,
        [true.psi[j] - true.long_run_effect for j in range(ar.degree + ma.degree + 1)],
    )
    series = Series(*polys(rest, ar.coefficients))
    found = (drift, effect, [series.field.expression(series.term(j)) for j in range(len(engine[2]))])
    return Findings(page.checker, both + walk + swing, found, same_as(work.checker, engine), lambda _: sentence)


TOPIC = arma_topic(
    "beveridge_nelson",
    lambda work, _: work.ask("Find the Beveridge–Nelson decomposition of "),
    _route,
    exercises.in_turn(exercises.unit_root, constant=True),
)
