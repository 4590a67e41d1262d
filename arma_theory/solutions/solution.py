"""A worked solution: steps as data, which are both what is shown and what is checked."""

from __future__ import annotations

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.notation.arithmetic import Undone
from arma_theory.notation.document import Paragraph, Part, Report
from arma_theory.notation.prose import Line, Math, as_math, joined, say
from arma_theory.notation.rounding import as_shown, in_decimals, is_long, rounded
from arma_theory.notation.solution_layout import Chain, Numbered
from arma_theory.solutions.checker import Checker, Claim, Scope

_SIGNS = {"==": "=", "<": "<", ">": ">", ">=": r"\geq", "<=": r"\leq", "!=": r"\neq"}


@dataclass(frozen=True, repr=False)
class Step(Report):
    """Some words, and the ``equations`` below them: SymPy relations, in which ``doit()`` does the arithmetic.

    >>> from arma_theory import AR, explain
    >>> step = explain(AR(0.5, const=2), "mean").steps[-1]
    >>> step.text, step.equations[-1]
    ('Collect the terms in μ:', Eq(mu, 4))
    """

    _words: Line
    equations: tuple[sp.Basic, ...] = ()
    _scopes: tuple[Scope, ...] = ()
    """Where each equation holds."""
    _is_condition: bool = False
    """Whether the relations are not true as they stand, but together make up a region."""

    @property
    def text(self) -> str:
        """The words of the step, without its equations."""
        return str(self._words)

    def _claims(self) -> list[Claim]:
        return list(zip(self.equations, self._scopes, strict=True))

    def _fault(self, checker: Checker) -> str:
        """Say what is wrong with the step, if anything is."""
        if self._is_condition:
            return "" if checker.is_region(sp.And(*self.equations)) else "its condition is not the engine's"
        return next((as_math(claim[0]).text for claim in self._claims() if not checker.holds(*claim)), "")

    def _chains(self) -> Iterator[Chain]:
        """Neighbours with the same left side are written a = b = c. If one number is long, all are in decimals."""
        sides = (as_shown(side) for relation in self.equations for side in relation.args)
        is_rough = not self._is_condition and any(map(is_long, sides))
        for (left, scope), group in itertools.groupby(self._claims(), lambda pair: (pair[0].args[:1], pair[1])):
            relations = [relation for relation, _ in group]
            if self._is_condition:
                yield from (Chain([as_math(relation)], scope.words) for relation in relations)
            else:
                yield Chain(_pieces(left[0], relations, is_rough), scope.words)

    def _parts(self, number: int = 1) -> list[Numbered]:
        return [Numbered(number, self._words, list(self._chains()))]


def _pieces(left: sp.Expr, relations: list[sp.Basic], is_rough: bool) -> list[Math]:
    """Write the left side and each right side, but for one that only repeats its neighbour once it is rounded."""
    before = in_decimals(left) if is_rough else left
    pieces = [as_math(before)]
    for relation in relations:
        value = in_decimals(as_shown(relation.rhs)) if is_rough else as_shown(relation.rhs)
        is_rounded = value.has(sp.Float) or (before is not left and len(pieces) == 1)
        sign = r"\approx" if is_rounded and relation.rel_op == "==" else _SIGNS[relation.rel_op]
        if not (is_rough and as_math(value) == as_math(before)):
            pieces += [as_math(f"{sign} ", value), *_decimal(value)]
        before = value
    return pieces


def _decimal(value: sp.Expr) -> list[Math]:
    """Write the ≈ 0.6923 after 9/13."""
    is_exact = value.is_number and not value.has(Undone, sp.pi, sp.Float)
    is_opaque = is_exact and any(sign in as_math(value).text for sign in "/√(")
    return [as_math(r"\approx ", rounded(value))] if is_opaque else []


class Conclusion(ABC):
    """What a solution found, as data. Its sentence is made from that data, and the same data is checked."""

    @property
    @abstractmethod
    def answer(self) -> Any:
        """The value that the solution gives as its answer."""

    @abstractmethod
    def words(self) -> Line:
        """Make the sentence."""

    @abstractmethod
    def is_true(self) -> bool:
        """Whether the data agrees with the engine."""

    def accepts(self, answer: Any) -> bool:
        """Whether a value is this answer."""
        return bool(answer == self.answer)


@dataclass(frozen=True, repr=False)
class Solution(Report):
    """A ``question``, the ``steps`` by which a teacher would answer it, and the ``answer``. It comes from `explain`.

    >>> from arma_theory import AR, explain
    >>> solution = explain(AR(0.5, const=2), "mean")
    >>> solution.answer, solution.check()
    (4, True)
    """

    steps: tuple[Step, ...]
    answer: Any
    """None where the question has no answer; the steps then say why."""
    _question: Line
    _conclusion: Conclusion = field(compare=False)
    _sentence: Line
    _checker: Checker = field(compare=False)
    _exhibits: tuple[Part, ...] = ()

    @classmethod
    def _of(
        cls,
        question: Line,
        steps: Iterable[Step],
        conclusion: Conclusion,
        checker: Checker,
        exhibits: tuple[Part, ...] = (),
        caveat: Line | str = "",
    ) -> Solution:
        sentence = joined(" ", conclusion.words(), caveat)
        return cls(tuple(steps), conclusion.answer, question, conclusion, sentence, checker, exhibits)

    @property
    def question(self) -> str:
        """What is asked."""
        return str(self._question)

    def check(self) -> bool:
        """Verify every equation, the conclusion and the answer against the engine.

        It returns True, or raises an error that names the step. Symbols are checked at two arbitrary points.

        >>> from dataclasses import replace
        >>> from arma_theory import AR, explain
        >>> replace(explain(AR(0.5, const=2), "mean"), answer=5).check()
        Traceback (most recent call last):
        arma_theory.errors.ARMATheoryError: The answer 5 is not the engine's. ...
        """
        advice = "If you did not change this solution, please report it."
        for number, step in enumerate(self.steps, 1):
            if fault := step._fault(self._checker):  # noqa: SLF001
                raise ARMATheoryError(f"Step {number} does not hold: {fault}. {advice}")
        if not self._conclusion.is_true():
            raise ARMATheoryError(f"The conclusion is not the engine's: {self._conclusion.words()} {advice}")
        if not self._conclusion.accepts(self.answer):
            raise ARMATheoryError(f"The answer {self.answer} is not the engine's. {advice}")
        return True

    def _parts(self, solved: bool = True) -> list[Part]:
        """Give the question, and if it is to be ``solved``, the steps and then the answer."""
        asked = [Paragraph([self._question]), *self._exhibits]
        steps = (part for number, step in enumerate(self.steps, 1) for part in step._parts(number))
        return [*asked, *steps, Paragraph([self._sentence], say("Answer"))] if solved else asked
