"""What makes a topic of a route about an ARMA model."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from arma_theory.models.arma import ARMA
from arma_theory.notation.prose import Line
from arma_theory.solutions.arma.derived import page_for
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed, Topic

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.started import Started

Subject: TypeAlias = "type[ARMA | Started | ARDL]"


def arma_topic(
    name: str,
    question: Callable[[Work, Options], Line],
    route: Callable[[Work, Options], Conclusion],
    exercises: Callable[[Draw], Posed] | None = None,
    options: tuple[str, ...] = (),
    subject: Subject | tuple[Subject, ...] = ARMA,
) -> Topic[Work]:
    """Make a topic whose subject is an ARMA model, or one with a start or with regressors."""
    return Topic(name, subject, page_for, question, route, exercises, options)
