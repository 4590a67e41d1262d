"""The stationary solution: whether there is one, whether it is unique, whether it is causal, and what it is."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.exact.stability import Stability
from arma_theory.notation.arithmetic import Dots, Sigma, dated_symbol, over, raised, times, total
from arma_theory.notation.prose import Line, joined, say
from arma_theory.notation.rounding import conditions, legible
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.representation import Represented, represent
from arma_theory.solutions.arma.steps.root_finding import cancel_common_factor, find_roots, size_of
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work, written_out
from arma_theory.solutions.checker import Checker
from arma_theory.solutions.conclusions import stated_in_full
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.mean import level_for
from arma_theory.theory.process import Side
from arma_theory.theory.two_sided import TwoSided, two_sided

_TERMS = 3


@dataclass(frozen=True)
class Existence(Conclusion):
    """Whether a stationary solution exists, whether it is causal, and its equation in the shocks."""

    work: Work
    exists: bool | None
    is_causal: bool | None
    equation: Claims
    checker: Checker
    parts: TwoSided | None = None
    """The filter of a solution that is not causal."""

    @property
    def answer(self) -> bool | None:
        return self.exists

    def words(self) -> Line:
        process = self.work.given._spec.process
        written = stated_in_full(self.equation) if self.equation else Line()
        if self.exists is False and process.stationarity.avoids_circle is not False:
            return joined(
                " ",
                "There is no stationary solution, as the mean changes with time.",
                written and say("Around that trend there is one: ", written),
            )
        if self.exists is False:
            return say("There is no stationary solution, as a root lies on the unit circle.")
        if self.exists is None:
            short = process.stationarity.short_condition
            causal = say("if and only if ", conditions(short)) if short is not None else say("if all lie outside")
            exists = (
                "There is a unique stationary solution if and only if no root lies on the unit circle. It is causal "
            )
            return say(exists, causal, ", and then ", written)
        unique = Stability(process.common).avoids_circle is not False
        opening = "There is a unique stationary solution" if unique else "There is a stationary solution"
        kind = ", and it is causal" if self.is_causal else ". It is not causal, as it depends on future shocks"
        rest = "" if unique else " It is not unique, since the factor that cancels has a root on the unit circle."
        return say(opening, kind, say(": ", written) if written else ".", rest)

    def is_true(self) -> bool:
        given = self.work.given
        is_the_engines = (self.exists, self.is_causal) == (
            given.has_stationary_solution,
            given._spec.process.stationarity.holds,
        )
        converges = self.parts is None or self.parts.converges
        return is_the_engines and converges and self.checker.all_hold(self.equation)


def _route(work: Work, _: Options) -> Conclusion:
    cancel_common_factor(work)
    stability, equation, checker = work.spec.process.stationarity, Claims(), work.checker
    parts = None
    if work.model.p:
        roots = [root for root in find_roots(work, Side.AR, longest=1) if root.group.zero.is_numeric]
        side = "inside" if work.book.uses_inverse_roots else "outside"
        rule = "A stationary solution exists, and is unique, if and only if no root lies on the unit circle. "
        work.step(f"{rule}It is causal if all lie {side}{':' if roots else '.'}", *map(size_of, roots))
        work.facts |= {Side.AR, "used"} if stability.holds else set()
    else:
        work.step("There is no AR part, so the equation is its own solution: a finite moving average.")
    if stability.holds is not False:
        first = len(work.steps)
        found = represent(work, Side.AR, None if work.model.p < 2 else _TERMS)
        equation, checker = found.equation, found.work.checker
        if work.model.p == 1 and not work.spec.has_trend:
            del work.steps[first:]
            _by_substitution(work, found)
    elif (
        stability.avoids_circle
        and work.model.ar._poly.is_numeric
        and (parts := two_sided(stability.polynomial, work.spec.process.ma))
    ):
        page = work.aside(work.model)
        equation, checker = _in_future_shocks(page, parts), page.checker
    exists = False if work.spec.has_trend else stability.avoids_circle
    return Existence(work, exists, stability.holds, equation, checker, parts)


def _by_substitution(work: Work, found: Represented) -> None:
    """Reach the solution of a first-order equation by putting the equation into itself."""
    model, (phi,) = work.model, work.model.phi

    def right_side(offset: int, earlier: sp.Expr) -> sp.Expr:
        shocks = (times(c, work.e(offset - j)) for j, c in enumerate(model.ma.coefficients))
        return total(model.const, times(phi, earlier), *shocks)

    work.follow(model, reach=1)
    twice = right_side(0, right_side(-1, work.y(-2)))
    work.step("Put the equation into itself:", chain(work.y(), right_side(0, work.y(-1)), twice))
    n = work.index("n")
    earliest = dated_symbol(work.letters.series, sp.Symbol(work.letters.index) - n)
    words = say("After ", n, " such steps the series is left only in ", legible(times(raised(phi, n), earliest)))
    words += say(", which tends to 0" if model.is_stationary else ", which tends to 0 in the causal case")
    found.work.step(
        say(words, ". The constants add up to a geometric series" if model.const != 0 else "", ". So in the limit"),
        found.equation,
    )


def _in_future_shocks(work: Work, parts: TwoSided) -> Claims:
    """Add the steps to the solution that is not causal. Its equation is checked on a path that is made of it."""
    model, z, now, j = work.model, work.z, sp.Symbol(work.letters.index), work.index("j")
    level = level_for(model.ar.coefficients, model.const)
    work.follow_shocks(level, parts.weight, range(-_TERMS, _TERMS + 2))
    y, noise, mean = work.along(work.letters.series), work.along(work.letters.noise), level.xreplace({t: now})
    if model.p == 1 and not model.q:
        phi = model.phi[0]
        ahead = total(
            -model.const.xreplace({t: now + 1}) / phi, times(1 / phi, y(now + 1)), times(-1 / phi, noise(now + 1))
        )
        work.step(say("Move the equation one period ahead, and solve it for ", work.y(), ":"), chain(work.y(), ahead))
        claims = chain(
            work.y(), total(mean, times(-1, Sigma(times(raised(1 / phi, j), noise(now + j)), j, 1, sp.oo, _TERMS + 1)))
        )
        work.step(say("Iterate forward. The powers of ", 1 / phi, " die out, so the sum converges:"), claims)
        return claims
    fractions = [over(*(written_out(side.expressions(), z) for side in pair)) for pair in parts if pair[0]]
    whole = over(written_out(model.ma.coefficients, z), written_out(model.ar.coefficients, z))
    work.step(
        "The solution is a filter of the shocks. Split it by where the roots lie:", chain(whole, total(*fractions))
    )
    future = [times(parts.weight(-k), noise(now + k)) for k in range(_TERMS, 0, -1)]
    past = [times(parts.weight(k), noise(now - k)) for k in range(_TERMS)]
    is_endless = parts.past[1].degree or parts.past[0].degree >= _TERMS
    tails = [Dots(parts.weight(k) * noise(now - k)) for k in (-_TERMS - 1, _TERMS)]
    claims = chain(work.y(), total(mean, tails[0], *future, *past, *(tails[1:] if is_endless else ())))
    words = say("Expand the part with roots inside the circle in powers of ", 1 / z, ", which stand for future shocks")
    work.step(say(words, ", and the rest in powers of ", z, ":") if parts.past[0] else say(words, ":"), claims)
    work.step("These weights satisfy the equation:", work.equation(model))
    return claims


TOPIC = arma_topic(
    "solution",
    lambda work, _: work.ask("Decide whether there is a unique stationary solution, and find it, for "),
    _route,
    exercises.in_turn(exercises.explosive, exercises.plain(1, 1), exercises.unit_root, exercises.plain(2, 0)),
)
