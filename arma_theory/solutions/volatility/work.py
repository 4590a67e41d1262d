"""The page for a solution about a GARCH, and the steps that its topics share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.models.egarch import EGARCH
from arma_theory.models.garch import GARCH
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, say
from arma_theory.solutions.checker import ALWAYS, arbitrary
from arma_theory.solutions.derivation import Derivation, chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed, Topic

_PATH_START = -3


class AnyVolatility(Derivation):
    """A derivation about any volatility model."""

    def __init__(self, model: Any, notation: str | None = None) -> None:
        if notation is not None:
            raise ARMATheoryError("The notations are those of ARMA models. Leave notation out.")
        limits.require(
            max(len(model.alpha), len(model.beta)),
            limits.WORKED_DEGREE,
            "The order of a worked solution",
            "Use .summary().",
        )
        self.model, self.letters = model, model._letters
        super().__init__(
            {self.letters.series, self.letters.noise, self.letters.index, *map(str, model._symbols)}, style=model._style
        )
        self.notes = model._notes
        self.z = next(name for name in ("z", "nu", "eta", "xi") if name not in self.taken)

    def dated(self, letter: str, offset: int = 0) -> sp.Symbol:
        """Give a dated symbol."""
        return self.letters.dated(letter, offset)

    def h(self, offset: int = 0) -> sp.Symbol:
        """Give the symbol of the conditional variance."""
        return self.dated(self.letters.series, offset)

    def e(self, offset: int = 0) -> sp.Symbol:
        """Give the symbol of the shock."""
        return self.dated(self.letters.noise, offset)

    def moment(self, name: str, argument: sp.Expr | Math, value: sp.Expr) -> sp.Expr:
        """Take the symbol of a moment such as E(h_t), which means a value."""
        return self.label(as_math(Math(name, rf"\mathrm{{{name}}}"), "(", argument, ")"), value)

    def statement(self) -> Line:
        """State the model."""
        z = self.dated(self.z)
        product = as_math(self.e(), " = ", times(z, raised(self.h(), sp.S.Half)))
        law = "standard normal" if getattr(self.model, "innovation_kurtosis", 3) == 3 else "with mean 0 and variance 1"
        return say(product, " and ", self.model._math(), ", where the ", z, f" are independent, {law}")

    def ask(self, words: Line | str, joint: str = " for ") -> Line:
        """Word a question, which ends with the model unless a list has opened with that."""
        return say(words) if self.is_a_part else say(words, joint, self.statement())

    def persistence(self) -> sp.Expr:
        """Write the sum of the weights."""
        if isinstance(self.model, EGARCH):
            return total(*self.model.beta)
        return total(*self.model.alpha, *(over(g, 2) for g in self.model._gamma if g != 0), *self.model.beta)


class Volatility(AnyVolatility):
    """A derivation about a GARCH or a GJR. Its checked path has arbitrary shocks, and the variances that these make."""

    model: GARCH

    def __init__(self, model: GARCH, notation: str | None = None) -> None:
        super().__init__(model, notation)

        @cache
        def variance(offset: int) -> sp.Expr:
            return arbitrary("variance", offset) if offset < _PATH_START else sp.expand(self._right_side(offset))

        self.checker.paths |= {
            self.letters.noise: lambda offset: arbitrary("shock", offset) * (-1 if offset % 2 else 1),
            self.letters.series: variance,
            "I": lambda offset: sp.Integer(offset % 2),
        }

    def weight(self, lag: int, offset: int = 0) -> sp.Expr:
        """Write α_i + γ_i I, the weight of the square at a lag from the date t + offset."""
        signs = (times(g, self.dated("I", offset - lag)) for g in self.model._gamma[lag - 1 : lag])
        return total(self.model.alpha[lag - 1], *signs)

    def _right_side(self, offset: int) -> sp.Expr:
        """Write ω + Σ α_i ε²_{t−i} + Σ β_j h_{t−j} on the checked path, at the date t + offset."""
        paths, model = self.checker.paths, self.model
        e, h = paths[self.letters.noise], paths[self.letters.series]
        lags = range(1, len(model.alpha) + 1)
        squares = (times(self.weight(i, offset), raised(e(offset - i), 2)) for i in lags)
        found = total(model.omega, *squares, *(times(c, h(offset - j)) for j, c in enumerate(model.beta, 1)))
        signs = {self.dated("I", offset - i): paths["I"](offset - i) for i in lags}
        return found.doit().xreplace(signs)

    def indicator(self) -> Line:
        """Define the indicator of a GJR."""
        return say(self.dated("I"), " is 1 if ", as_math(self.e(), " < 0"), ", and else 0")

    def equation_of_means(self) -> None:
        """Add the steps to E h_t = ω + Σ (α_i + β_i) E h_{t−i}."""
        if "means" in self.facts | set(self.earlier.said):
            return
        self.facts.add("means")
        z, h, e = self.dated(self.z), self.h(), self.e()
        square = as_math(mean(raised(e, 2)), " = ", mean(raised(z, 2)), " ", mean(h), " = ", mean(h))
        self.step(say("As ", z, " is independent of ", h, ", which depends only on the past, ", square, "."))
        if self.model._gamma:
            half = as_math(mean(as_math("I(", e, " < 0) ", raised(e, 2))), " = ", mean(h), "/2")
            self.step(say("As ", z, " is symmetric, the negative shocks make up half of that: ", half, "."))

    def establish_variance(self, assumes: bool = True) -> bool:
        """Add the steps that show the variance to be finite, or not. Say whether it may be."""
        model, verdict = self.model, self.model.stationarity
        if part := self.earlier.said.get("finite"):
            state = {True: "finite", False: "not finite", None: "finite under its condition"}[verdict.holds]
            self.step(f"By {part}, the variance is {state}.")
            return verdict.holds is not False
        self.facts.add("finite")
        rule = "The variance is finite and constant if and only if the weights of the past sum to less than 1"
        if verdict.holds is None:
            self.checker.region = verdict.condition
            self.step(
                f"{rule}. That is, assume" if assumes else f"{rule}:", [(verdict.condition, ALWAYS)], is_condition=True
            )
            return True
        total_weight = self.label("persistence", model.persistence)
        claims, value = worked(total_weight, self.persistence())
        comparison = (
            [] if value == 1 else [((sp.Lt if verdict.holds else sp.Ge)(total_weight, 1, evaluate=False), ALWAYS)]
        )
        self.step(f"{rule}:", claims, comparison if value.is_number else [])
        return verdict.holds


def mean(argument: sp.Expr | Math) -> Math:
    """Write E(x) for a sentence."""
    return as_math(Math("E", r"\mathrm{E}"), "(", argument, ")")


@dataclass(frozen=True)
class NoMoment(Conclusion):
    """A moment is not finite."""

    model: GARCH
    order: int

    @property
    def answer(self) -> None:
        return None

    def words(self) -> Line:
        verdict = self.model.stationarity if self.order == 2 else self.model.fourth_moment
        lacks = "unconditional variance" if self.order == 2 else "finite fourth moment"
        return say(f"The process has no {lacks}: ", verdict._finding.reason(), ".")

    def is_true(self) -> bool:
        return (self.model.stationarity if self.order == 2 else self.model.fourth_moment).holds is False


def find_variance(work: Volatility) -> sp.Expr:
    """Add the steps to the unconditional variance, or cite it."""
    model = work.model
    variance = work.moment("Var", work.e(), model.variance)
    if (value := work.known(variance)) is not None:
        work.recall([variance])
        return value
    work.equation_of_means()
    halves = [over(g, 2) for g in model._gamma if g != 0]
    terms = (times(c, variance) for c in (*model.alpha, *halves, *model.beta))
    work.step(
        "Take expectations in the variance equation. In a stationary process, each is the same variance:",
        chain(variance, total(model.omega, *terms)),
    )
    claims, value = worked(
        variance, over(model.omega, total(1, *(-c for c in (*model.alpha, *(x.doit() for x in halves), *model.beta))))
    )
    work.step("Collect the terms:", claims)
    return value


def volatility_topic(
    name: str,
    question: Callable[[Volatility, Options], Line],
    route: Callable[[Volatility, Options], Conclusion],
    exercises: Callable[[Draw], Posed] | None = None,
    options: tuple[str, ...] = (),
    reach: int = limits.WORKED_DEGREE,
) -> Topic[Volatility]:
    """Make a topic whose subject is a GARCH."""
    return Topic(name, GARCH, Volatility, question, route, exercises, options, reach)
