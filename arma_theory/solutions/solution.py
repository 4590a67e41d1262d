"""A worked solution: steps as data, which are both what is shown and what is checked."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.notation.arithmetic import Undone, has_long_number, in_decimals
from arma_theory.notation.document import Paragraph, Part, Report
from arma_theory.notation.prose import Line, Math, as_math, rounded, say
from arma_theory.notation.solution_layout import Chain, Numbered
from arma_theory.solutions.checking import Engine, Scope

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
        """The words."""
        return str(self._words)

    def _claims(self) -> list[tuple[sp.Basic, Scope]]:
        """Each equation with its scope."""
        return list(zip(self.equations, self._scopes, strict=True))

    def _chains(self) -> Iterator[Chain]:
        """Neighbours with the same left side are written a = b = c. If one number is long, all are in decimals."""
        is_rough = not self._is_condition and any(has_long_number(side) for x in self.equations for side in x.args)
        for (left, scope), group in itertools.groupby(self._claims(), lambda pair: (pair[0].args[:1], pair[1])):
            relations = [relation for relation, _ in group]
            if self._is_condition:
                yield from (Chain([as_math(relation)], scope.words) for relation in relations)
            else:
                yield Chain(_pieces(left[0], relations, is_rough), scope.words)

    def _parts(self, number: int = 1) -> list[Part]:
        return [Numbered(number, self._words, list(self._chains()))]


def _pieces(left: sp.Expr, relations: list[sp.Basic], is_rough: bool) -> list[Math]:
    """The left side and each right side, but for one that only repeats its neighbour once it is rounded."""
    before = in_decimals(left) if is_rough else left
    pieces = [as_math(before)]
    for relation in relations:
        value = in_decimals(relation.rhs) if is_rough else relation.rhs
        is_rounded = value.has(sp.Float) or (before is not left and len(pieces) == 1)
        sign = r"\approx" if is_rounded and relation.rel_op == "==" else _SIGNS[relation.rel_op]
        if not (is_rough and as_math(value) == as_math(before)):
            pieces += [as_math(f"{sign} ", value), *_decimal(value)]
        before = value
    return pieces


def _decimal(value: sp.Expr) -> list[Math]:
    """The ≈ 0.6923 after 9/13."""
    is_exact = value.is_number and not value.has(Undone, sp.pi, sp.Float)
    is_opaque = is_exact and any(sign in as_math(value).text for sign in "/√(")
    return [as_math(r"\approx ", rounded(value))] if is_opaque else []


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
    _conclusion: Line
    _engine: Engine = field(compare=False)
    _is_right: Callable[[Any], bool] = field(compare=False)
    _exhibits: tuple[Part, ...] = ()

    @property
    def question(self) -> str:
        """What is asked."""
        return str(self._question)

    def check(self) -> bool:
        """Verify every equation against values from the engine, and the answer against the engine's own.

        It returns True, or raises an error that names the step. Symbols are checked at two arbitrary points.

        >>> from dataclasses import replace
        >>> from arma_theory import AR, explain
        >>> replace(explain(AR(0.5, const=2), "mean"), answer=5).check()
        Traceback (most recent call last):
        arma_theory.errors.ARMATheoryError: The answer 5 is not the engine's. ...
        """
        advice = "If you did not change this solution, please report it."
        for number, step in enumerate(self.steps, 1):
            if step._is_condition and not self._engine.is_region(sp.And(*step.equations)):
                raise ARMATheoryError(f"The condition in step {number} is not the engine's. {advice}")
            for equation, scope in step._claims():
                if not step._is_condition and not self._engine.holds(equation, scope):
                    raise ARMATheoryError(f"Step {number} does not hold: {as_math(equation).text}. {advice}")
        if not self._is_right(self.answer):
            raise ARMATheoryError(f"The answer {self.answer} is not the engine's. {advice}")
        return True

    def _asked(self) -> list[Part]:
        return [Paragraph([self._question]), *self._exhibits]

    def _parts(self) -> list[Part]:
        steps = (block for number, step in enumerate(self.steps, 1) for block in step._parts(number))
        return [*self._asked(), *steps, Paragraph([self._conclusion], say("Answer"))]
