"""What a topic consists of: its question, its options, the route to its answer, and its exercises."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from random import Random
from typing import Any, Generic, TypeVar

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, is_list, scalars
from arma_theory.notation.prose import Line
from arma_theory.notation.style import styled
from arma_theory.solutions.derivation import Derivation
from arma_theory.solutions.solution import Conclusion, Solution

Page = TypeVar("Page", bound=Derivation)
T = TypeVar("T")

_ATTEMPTS = 30


@dataclass(frozen=True)
class Options:
    """What may be given with a question. `explain` describes each."""

    lags: int | None = None
    history: Values | None = None
    shocks: Values | None = None
    steps: int | None = None
    level: Number | None = None
    time: Number | None = None
    sample_size: int | None = None
    variances: Values | None = None
    critical: Number | None = None


@dataclass(frozen=True)
class Draw:
    """What a sheet gives a topic to make an exercise from."""

    random: Random
    turn: int
    """How many exercises on this topic the sheet has already."""
    used: set[Hashable]
    """The subjects that the sheet has already. A new one is added to it."""
    notation: str | None

    def fresh(self, make: Callable[[], T]) -> T:
        """Draw a subject that the sheet does not have yet, as long as such are easily found."""
        subject = next((x for x in (make() for _ in range(_ATTEMPTS)) if x not in self.used), None) or make()
        self.used.add(subject)
        return subject


@dataclass(frozen=True)
class Posed:
    """The subject of an exercise and its options. An exercise that `explain` cannot set brings its own solution."""

    subject: Any
    options: Options = field(default_factory=Options)
    solution: Solution | None = None


@dataclass(frozen=True)
class Topic(Generic[Page]):
    """One question that can be asked of one kind of subject."""

    name: str
    subject: type | tuple[type, ...]
    """The class of what it is asked about."""
    page: Callable[[Any, str | None], Page]
    """Opens a derivation for a subject, in a notation."""
    question: Callable[[Page, Options], Line]
    """Words the question, without its full stop."""
    route: Callable[[Page, Options], Conclusion]
    """Adds the steps that a teacher would take, and gives the conclusion."""
    exercises: Callable[[Draw], Posed] | None = None
    """Draws an exercise that can be done by hand. Of the topics with one name, only the first needs it."""
    options: tuple[str, ...] = ()
    """The names of the options that it takes."""
    reach: int = limits.WORKED_DEGREE
    """The most lags or steps that it takes."""

    def solve(self, subject: Any, notation: str | None, options: Options) -> Solution:
        """Work the question out for one subject."""
        return self.solve_on(self.page(subject, notation), options)

    def solve_on(self, page: Page, options: Options) -> Solution:
        """Work the question out on a page that has been opened."""
        data = (
            x for values in (options.history, options.shocks) if is_list(values) for x in scalars(values, "The data")
        )
        page.style = page.style.beside(data)
        with styled(page.style):
            question = self.question(page, options)
        with styled(page.style), page.bounded():
            page.begin()
            return page.finish(question, self.route(page, options))


def up_to(options: Options) -> str:
    """Word the last lag of a question, if it has one."""
    return f" up to lag {options.lags}" if options.lags else ""
