"""The equation with its factors multiplied out: the plain ARMA behind a seasonal or an integrated model."""

from __future__ import annotations

import sympy as sp

from arma_theory.algebra.lag_polynomial import LagPolynomial, from_poly
from arma_theory.notation.arithmetic import raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import legible
from arma_theory.reports import headings
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work, written_out
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.integration import with_differences_apart
from arma_theory.theory.process import Side


def _factors(polynomial: LagPolynomial) -> list[LagPolynomial]:
    """List the factors as a book writes them: ordinary, seasonal, and each difference apart."""
    return [from_poly(factor) for factor, power in with_differences_apart(polynomial._poly) for _ in range(power)]


def _in_factors(work: Work, side: Side) -> sp.Expr:
    pairs = with_differences_apart(work.side(side)._poly)
    return times(*(raised(written_out(factor.expressions(), work.checker.operator), n) for factor, n in pairs))


def _question(work: Work, _: Options) -> Line:
    if work.is_a_part:
        return say("Multiply the equation out")
    left, right = times(_in_factors(work, Side.AR), work.y()), times(_in_factors(work, Side.MA), work.e())
    return say(
        "Multiply out ",
        as_math(legible(left), " = ", legible(total(work.given.const, right))),
        ", and solve it for ",
        work.y(),
    )


def _route(work: Work, _: Options) -> Conclusion:
    model, lag = work.given, work.checker.operator
    for side, series in ((Side.AR, work.y()), (Side.MA, work.e())):
        if len(factors := _factors(work.side(side))) > 1:
            stages, product = [], factors[0]
            for i, factor in enumerate(factors[1:], 2):
                product *= factor
                stages.append(times(*(written_out(x.coefficients, lag) for x in (product, *factors[i:])), series))
            which = "left" if side is Side.AR else "right"
            work.step(
                f"Multiply the factors on the {which}{', two at a time' if len(factors) > 2 else ''}:",
                chain(times(_in_factors(work, side), series), *stages),
            )
    equation = work.equation(model)
    work.step(say("Each power of ", lag, " goes back one period. Solve for ", work.y(), ":"), equation)
    found = (list(model.phi), list(model.theta))
    name = f" As written, that is an {headings.written_orders(work.spec)} equation." if model.p or model.q else ""
    return Findings(
        work.checker,
        equation,
        found,
        same_as(work.checker, (work.given.phi, work.given.theta)),
        lambda claims: say(claims, ".", name),
    )


TOPIC = arma_topic("expand", _question, _route, exercises.in_turn(exercises.seasonal, exercises.unit_root))
