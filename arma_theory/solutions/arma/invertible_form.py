"""The invertible form: reflect the roots of Θ that lie on the wrong side, and rescale σ²."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.exact.stable_region import location_of
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import over, raised, times
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.reports import headings
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.root_finding import (
    FoundRoots,
    cancel_common_factor,
    find_roots,
    size_of,
)
from arma_theory.solutions.arma.steps.stability import RootVerdict, examine
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work, factored, written_out
from arma_theory.solutions.checker import arbitrary
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.process import Side

_PATH_START = -5


@dataclass(frozen=True)
class Twin(Conclusion):
    """The invertible form, with its equation and the variance of its noise as the steps wrote them."""

    work: Work
    twin: ARMA
    equation: Claims
    variance: Claims

    @property
    def answer(self) -> ARMA:
        return self.twin

    def words(self) -> Line:
        return say(*stated(self.equation), ", with ", *stated(self.variance), ".")

    def is_true(self) -> bool:
        return self.twin == self.work.given.to_invertible() and self.work.checker.all_hold(
            self.equation + self.variance
        )


@dataclass(frozen=True)
class NothingToReflect(Conclusion):
    """The model is its own invertible form; or it has none; or which it has depends on the symbols."""

    roots: RootVerdict
    by_cases: ARMA | None = None
    """For an MA part of order 1 in symbols, the invertible form where its root lies inside the circle."""

    @property
    def answer(self) -> ARMA | None:
        return self.roots.work.model if self.roots.holds else None

    def words(self) -> Line:
        if self.roots.holds:
            rest = say("It is its own invertible form.")
        elif self.roots.work.spec.process.invertibility.avoids_circle is False:
            rest = say("A root on the circle is its own mirror image, so there is no invertible form.")
        elif self.by_cases is None:
            rest = say("Which roots to reflect depends on the symbols, so no one form serves.")
        else:
            theta, twin = self.roots.work.model.theta[0], self.by_cases._spec
            size = sp.Abs(-theta if theta.could_extract_minus_sign() else theta, evaluate=False)
            rest = say("If ", as_math(size, " > 1"), ", replace the root by its reciprocal: the invertible form is ")
            rest += say(headings.equation(twin), ", with ", headings.noise(twin), ". If ", as_math(size, " = 1"))
            rest += say(", there is none.")
        return say(self.roots.words(), " ", rest)

    def is_true(self) -> bool:
        work, twin = self.roots.work, self.by_cases
        keeps_the_moments = twin is None or work.checker.same(
            twin.sigma2 * twin.theta[0], work.model.sigma2 * work.model.theta[0]
        )
        return self.roots.is_true() and keeps_the_moments


def _route(work: Work, _: Options) -> Conclusion:
    invertibility = work.spec.process.invertibility
    if invertibility.holds is False and invertibility.avoids_circle:
        twin = work.model.to_invertible()
        cancel_common_factor(work)
        return _reflect(work, twin)
    verdict = examine(work, Side.MA)
    model = work.model
    if invertibility.avoids_circle is not None or model.q > 1:
        return NothingToReflect(verdict)
    twin = ARMA(model.ar, [1, 1 / model.theta[0]], const=model.const, sigma2=model.sigma2 * model.theta[0] ** 2)
    letters = replace(work.letters, noise=work.letter("u", "v", "eta").name)
    return NothingToReflect(verdict, ARMA._of(replace(twin._spec, letters=letters)))


def _reflect(work: Work, twin: ARMA) -> Twin:
    model, inverse = work.model, work.book.uses_inverse_roots
    side = "outside" if inverse else "inside"
    wrong = [root for root in find_roots(work, Side.MA) if location_of(root.group.zero) == side]
    sizes = [size_of(root) for root in wrong if root.group.zero.is_numeric]
    work.step(f"What lies {side} the unit circle makes the model non-invertible{':' if sizes else '.'}", *sizes)
    reflected = ARMA(1, model.ma, sigma2=model.sigma2).to_invertible()
    forms = [] if reflected._spec.rounded else [factored(reflected.ma, work.z)]
    work.step(
        "Replace each such root by its reciprocal. That changes the autocovariances only by a constant factor:",
        chain(
            work.function("Thetatilde", reflected.ma, "call")(work.z),
            *forms,
            written_out(reflected.ma.coefficients, work.z),
        ),
    )
    factor = times(*map(_squared_size, wrong))
    noise = _new_noise(work, twin)
    letter = work.letter(f"sigma_{noise}", value=sp.sqrt(twin.sigma2)) ** 2
    variance = chain(letter, times(factor, model.sigma2) if inverse else over(model.sigma2, factor), twin.sigma2)
    work.step(say("The variance of a new white noise ", work.y(0, noise), " makes up for that factor:"), variance)
    cancelled = "The new factor is one of the AR side too, and cancels. " if twin.p < model.p else ""
    equation = work.equation(twin, noise=noise)
    work.step(f"{cancelled}The invertible form, with the same autocovariances, is", equation)
    return Twin(work, twin, equation, variance)


def _squared_size(root: FoundRoots) -> sp.Expr:
    """Write the product of |z|² over all the roots of a group."""
    return raised(sp.Abs(root.letter, evaluate=False), 2 * root.group.count * root.group.zero.block.multiplicity)


def _new_noise(work: Work, twin: ARMA) -> str:
    """Choose a letter for the twin's shocks, and give the checker their path."""
    name, series = str(work.letter("u", "v", "eta")), work.checker.paths[work.letters.series]

    @cache
    def path(offset: int) -> sp.Expr:
        if offset < _PATH_START:
            return arbitrary(name, offset)
        filtered = sum(c * series(offset - j) for j, c in enumerate(twin.ar.coefficients))
        earlier = sum(c * path(offset - j) for j, c in enumerate(twin.theta, 1))
        return filtered - twin.const.xreplace({t: t + offset}) - earlier

    work.checker.paths[name] = path
    return name


TOPIC = arma_topic(
    "invertible_form",
    lambda work, _: work.ask("Find the invertible form of ", with_variance=True),
    _route,
    exercises.in_turn(exercises.not_invertible, variance=True),
)
