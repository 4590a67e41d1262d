"""Whether a GARCH has a finite variance and a finite fourth moment, and why."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.exact.numbers import is_small
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.notation.rounding import conditions, evaluated
from arma_theory.reports.garch import Weights
from arma_theory.theory.volatility import FourthMoment, where_positive

if TYPE_CHECKING:
    from arma_theory.models.verdict import Finding

_MOST_PARTS = 170


class _Bound(ABC):
    """A finding that some values are positive, for ``weights`` that are not negative."""

    title: str
    _subject: str

    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    @property
    @abstractmethod
    def condition(self) -> sp.Basic:
        """The condition under which it holds."""

    @abstractmethod
    def _decided(self) -> Line: ...

    @property
    def holds(self) -> bool | None:
        """The answer, or None where it depends on symbols."""
        return True if self.condition is sp.true else False if self.condition is sp.false else None

    def _provided(self) -> Line:
        """Give the condition, without the bounds that only a negative weight could break."""
        if not is_small(self.condition, _MOST_PARTS):
            return say("if and only if an inequality holds that is too long to show here")
        plain = self.condition.xreplace({sp.Abs(weight): weight for weight in self._weights if weight.is_Symbol})
        idle = (x for x in plain.atoms(sp.Gt) if x.lhs in self._weights and x.rhs.is_negative)
        return say("if and only if ", conditions(plain.xreplace(dict.fromkeys(idle, sp.true))))

    def reason(self) -> Line:
        """Say why it holds or fails."""
        return say(f"{self._subject} is finite ", self._provided()) if self.holds is None else self._decided()

    def lines(self) -> list[Line]:
        """The answer and its reason."""
        return [self._provided() if self.holds is None else say("yes: " if self.holds else "no: ", self._decided())]


class FiniteVariance(_Bound):
    """Whether the weights sum to less than 1."""

    title, _subject = "Stationary", "the variance"

    def __init__(self, persistence: sp.Expr, weights: Weights, has_gamma: bool) -> None:
        super().__init__(weights)
        self._persistence, self._has_gamma = persistence, has_gamma

    @cached_property
    def condition(self) -> sp.Basic:
        return where_positive([1 - self._persistence], self._weights)

    def _decided(self) -> Line:
        halves = r", $\gamma_i/2$" if self._has_gamma else ""
        total = say(rf"the $\alpha_i${halves} and $\beta_j$ sum to ", evaluated(self._persistence))
        if self._persistence == 1:
            return say(total, ", which makes it an integrated GARCH")
        return say(total, ", which is less than 1" if self.holds else ", which is not less than 1")


class FiniteFourthMoment(_Bound):
    """Whether the variance is finite, and the squares' own variance too."""

    title, _subject = "Fourth moment", "the fourth moment"

    def __init__(
        self, variance: Finding, moment: FourthMoment, alpha: Weights, beta: Weights, kappa: sp.Expr, has_gamma: bool
    ) -> None:
        super().__init__((*alpha, *beta))
        self._variance, self._moment = variance, moment
        excess = (kappa - 1) * sp.Symbol("alpha") ** 2
        if has_gamma:
            short = r"$(\alpha + \gamma/2 + \beta)^2 + 2(\alpha + \gamma/2)^2 + 3\gamma^2/4$"
            long = r"the variance that past shocks give $h_t$, over $\mathrm{E}(h_t^2)$,"
            self._formula = say(short if max(len(alpha), len(beta)) == 1 else long)
        elif max(len(alpha), len(beta)) > 1:
            self._formula = say(
                (kappa - 1) * sp.Symbol("S"), r", where $S = \psi_1^2 + \psi_2^2 + \dots$ for the squares,"
            )
        else:
            self._formula = say(as_math(r"(\alpha + \beta)^2 + ", excess) if beta else kappa * sp.Symbol("alpha") ** 2)

    @cached_property
    def condition(self) -> sp.Basic:
        return sp.false if self._variance.holds is False else where_positive(self._moment.requirements, self._weights)

    def _decided(self) -> Line:
        if self._variance.holds is False:
            return say("there is not even an unconditional variance, as ", self._variance.reason())
        place = "less than 1" if self.holds else "not less than 1"
        return say(self._formula, " is ", evaluated(self._moment.growth()), f", which is {place}")
