"""What the results of inference share: warnings, and the questions that `explain` can work out for them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeVar

from arma_theory.algebra.immutable import Immutable
from arma_theory.errors import ARMATheoryError
from arma_theory.notation.document import Report

R = TypeVar("R", bound="Result")


class Result(Immutable, Report):
    """A result that `explain` takes in place of a model. It is equal to another that was made from the same figures."""

    _finding: Any

    def __init__(self, finding: Any) -> None:
        vars(self)["_finding"] = finding

    def __reduce__(self) -> tuple[Any, ...]:
        return restored, (type(self), self._finding)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and bool(self._finding == other._finding)

    def __hash__(self) -> int:
        return hash(self._finding)

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings, where the figures contradict each other or look like something else.

        >>> from arma_theory import inference
        >>> inference.likelihood_ratio(71, 68, 1).notes
        ('The restricted log-likelihood is the greater, which nested models do not allow. Check their order.',)
        """
        return tuple(self._finding.warnings)

    @property
    def _questions(self) -> Sequence[str]:
        """What can be asked of it. The first is what `explain` answers if nothing is asked."""
        raise NotImplementedError

    def _asked(self, question: str) -> tuple[Result, str]:
        """Give the result that a question is about, and the name of its topic."""
        if question not in self._questions:
            raise ARMATheoryError(
                f"{question[:40]!r} is no topic of this {type(self).__name__}. "
                f"Choose one of {', '.join(self._questions)}."
            )
        return self, question


def restored(kind: type[R], finding: Any) -> R:
    """Make a result from a finding that is already checked."""
    result = object.__new__(kind)
    Result.__init__(result, finding)
    return result
