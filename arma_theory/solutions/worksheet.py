"""Exercise sheets with their answer keys."""

from __future__ import annotations

import itertools
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from arma_theory import limits
from arma_theory.algebra.inputs import Values, listed, scalars
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.models.arma import ARMA
from arma_theory.models.model import Model
from arma_theory.notation.books import letters_of
from arma_theory.notation.document import Part, Report
from arma_theory.solutions.exams.families import LEVELS
from arma_theory.solutions.exams.paper import Drawn, Setter, marked
from arma_theory.solutions.explain import names_a_topic, subject_of
from arma_theory.solutions.registry import TOPICS, exercise_on, topics_named
from arma_theory.solutions.sheet_layout import Cover, answer_table, sheet_parts
from arma_theory.solutions.solution import Solution
from arma_theory.solutions.topic import Draw, Options, Posed

_EXERCISES = 10
_FIRST_TOPICS = ("stationarity", "common_factors", "psi", "acf", "invertible_form", "forecast", "pattern")
"""With their first recipes, these put every classic trap on a sheet of seven or more."""
_LATER_TOPICS = ("roots", "invertibility", "mean", "pi", "acovf", "pacf", "order")
"""A seed must keep its exercises, so a new topic joins neither list."""


@dataclass(frozen=True, repr=False)
class Exercise(Report):
    """A ``model``, a ``topic``, the ``question`` and its ``solution``. It prints as its question."""

    model: Any
    """What it is about: a model of any kind, or a result of inference."""
    topic: str
    solution: Solution
    marks: int | None = None
    """What it is worth, on a sheet with a difficulty. If it has parts, the ``topic`` is that of the first."""

    @property
    def question(self) -> str:
        """What is asked."""
        return self.solution.question

    def _parts(self) -> list[Part]:
        return self.solution._parts(solved=False)


@dataclass(frozen=True, repr=False)
class Sheet(Report):
    """The questions of a worksheet, alone or with their solutions."""

    _exercises: tuple[Exercise, ...]
    _is_key: bool
    _cover: Cover = Cover()  # noqa: RUF009

    def _parts(self) -> list[Part]:
        return sheet_parts(self._cover, self._exercises, self._is_key)


@dataclass(frozen=True)
class Plan:
    """The checked arguments of `worksheet`, from which any version can be drawn."""

    count: int
    seed: int
    topics: list[str] | None
    notation: str | None
    models: list[Any] | None
    difficulty: str | None
    data: Options
    title: str | None
    instructions: str | None

    def cover(self, version: int | None = None) -> Cover:
        """Say what tells this paper from others."""
        stamp = [f"Seed {self.seed}", self.difficulty, version and f"version {version}"]
        return Cover(self.title, self.instructions, ", ".join(str(part) for part in stamp if part) + ".")


@dataclass(frozen=True, repr=False)
class Worksheet(Report):
    """Some ``exercises``. It prints as its ``questions``, and comes from `worksheet`."""

    exercises: tuple[Exercise, ...]
    _plan: Plan | None = field(default=None, compare=False)
    _cover: Cover = Cover()  # noqa: RUF009

    @property
    def questions(self) -> Sheet:
        """The sheet to hand out."""
        return Sheet(self.exercises, False, self._cover)

    @property
    def solutions(self) -> Sheet:
        """The answer key."""
        return Sheet(self.exercises, True, self._cover)

    def versions(self, count: int) -> Versions:
        """Make a list of so many worksheets, with the same questions and marks, and other numbers. They count from 1.

        >>> papers = worksheet(2, seed=1, difficulty="easy").versions(3)
        >>> len({paper.exercises[0].model for paper in papers}), len({paper.exercises[0].marks for paper in papers})
        (3, 1)
        """
        plan, used = self._plan, set[Hashable]()
        if plan is None or plan.models is not None:
            reason = "Your own models keep their numbers" if plan else "This sheet was not drawn"
            raise ARMATheoryError(f"{reason}, so it has no versions. Let worksheet draw the models.")
        size = whole_number(count, "The number of versions", 1) * plan.count
        limits.require(size, limits.EXERCISES, "The number of exercises in all the versions", "Make fewer.")
        return Versions(Worksheet(_exercises(plan, i, used), plan, plan.cover(i)) for i in range(1, count + 1))

    def _parts(self) -> list[Part]:
        return self.questions._parts()


class Versions(Report, list[Worksheet]):
    """A list of worksheets that are versions of one. It prints as their questions."""

    def _parts(self) -> list[Part]:
        return [part for sheet in self for part in sheet._parts()]

    @property
    def answers(self) -> Report:
        """One table of all their answers, for the marker."""
        plan = self[0]._plan  # noqa: SLF001
        return answer_table(plan.cover() if plan else Cover(), [sheet.exercises for sheet in self])


@exclusive
def worksheet(
    n: int | None = None,
    *,
    seed: int,
    topics: Iterable[str] | str | None = None,
    notation: str | None = None,
    models: Iterable[Model | str] | None = None,
    difficulty: str | None = None,
    title: str | None = None,
    instructions: str | None = None,
    history: Values | None = None,
    shocks: Values | None = None,
) -> Worksheet:
    """Make exercises that can be done by hand, with their solutions.

    Parameters
    ----------
    n
        How many: by default ten, or one for each of ``models``.
    seed
        The same seed gives the same sheet.
    topics
        The names of the topics, which take turns. With a difficulty, quantities such as "Var(y_t)" too.
    notation
        A book whose letters and habits to use.
    models
        Your own models or equations. Without them, each exercise has a new one, built from tidy roots.
    difficulty
        "easy", "standard" or "hard". The seed then chooses the cases as well as the numbers, and exercises have parts
        and marks. Without it, each topic has its cases in a fixed order.
    title, instructions
        Plain text for the head of the paper.
    history, shocks
        The data that forecasts of your own models start from.

    Examples
    --------
    >>> sheet = worksheet(3, seed=1, difficulty="easy", topics=["acf", "mean"], notation="hamilton")
    >>> sorted(exercise.topic for exercise in sheet.exercises), all(e.solution.check() for e in sheet.exercises)
    (['acf', 'acf', 'mean'], True)
    """
    own = None if models is None else [subject_of(model) for model in listed(models, "models")]
    if own == []:
        raise ARMATheoryError("models is empty. Leave it out, and the sheet draws its own.")
    if notation is not None:
        letters_of(notation)
    count = whole_number(n, "n", 1) if n is not None else len(own) if own else _EXERCISES
    limits.require(count, limits.EXERCISES, "The number of exercises", "Make several sheets, with other seeds.")
    if difficulty is not None and difficulty not in LEVELS:
        raise ARMATheoryError(f"There is no difficulty {str(difficulty)[:40]!r}. Choose one of {', '.join(LEVELS)}.")
    for name, text in (("title", title), ("instructions", instructions)):
        if text is not None and not isinstance(text, str):
            raise ARMATheoryError(f"{name} must be text, not {type(text).__name__}.")
        limits.require(len(text or ""), limits.COVER_CHARACTERS, f"The length of the {name}", "Shorten it.")
    history, shocks = (None if x is None else scalars(x, "The data") for x in (history, shocks))
    data, names = Options(history=history, shocks=shocks), _topics(topics, difficulty is not None)
    is_forecast = "forecast" in names if names else difficulty is not None
    if data != Options() and not (is_forecast and any(isinstance(model, ARMA) for model in own or ())):
        raise ARMATheoryError(
            "The data are for forecasts of your own ARMA models. Give those, and a difficulty or the topic forecast."
        )
    plan = Plan(count, whole_number(seed, "seed", None), names, notation, own, difficulty, data, title, instructions)
    return Worksheet(_exercises(plan, 1, set()), plan, plan.cover())


def _exercises(plan: Plan, version: int, used: set[Hashable]) -> tuple[Exercise, ...]:
    if plan.difficulty is None:
        return tuple(_in_fixed_cases(plan, version))
    setter = Setter(plan.seed, plan.difficulty, version, plan.notation, used)
    if plan.models is not None:
        if plan.count > len(plan.models):
            raise ARMATheoryError("With a difficulty, each of your models is one exercise in parts. Lower n.")
        drawn: Iterable[Drawn] = (setter.about(model, plan.topics, plan.data) for model in plan.models[: plan.count])
    elif plan.topics:
        drawn = map(setter.on, _in_course_order(plan.topics, plan.count, reorder=False))
    else:
        drawn = setter.freely(plan.count)
    return tuple(Exercise(x.subject, x.topic, x.solution, x.marks) for x in drawn)


def _in_fixed_cases(plan: Plan, version: int) -> Iterator[Exercise]:
    random, own, count = Random(plan.seed), plan.models, plan.count
    names = plan.topics or [
        name for names in (_FIRST_TOPICS, _LATER_TOPICS) for name in random.sample(names, len(names))
    ]
    if own is None:
        numbers = random if version == 1 else Random(f"{plan.seed} {version}")
        return _drawn(_in_course_order(names, count, plan.topics is None), numbers, plan.notation)
    if count > len(own) * len(names):
        raise ARMATheoryError(f"{len(own)} models and {len(names)} topics give fewer than {count} exercises. Lower n.")
    pairs = ((own[i % len(own)], names[(i % len(own) + i // len(own)) % len(names)]) for i in range(count))
    return (
        _exercise(name, Posed(x, plan.data if name == "forecast" else Options()), plan.notation) for x, name in pairs
    )


def _exercise(name: str, posed: Posed, notation: str | None) -> Exercise:
    solution = posed.solution or marked(posed.subject, [(name, posed.options)], None, notation)
    return Exercise(posed.subject, name, solution)


def _topics(given: Iterable[str] | str | None, takes_quantities: bool) -> list[str] | None:
    if given is None:
        return None
    names = []
    for name in listed(given, "topics"):
        is_a_quantity = isinstance(name, str) and not names_a_topic(name)
        if is_a_quantity and not takes_quantities and re.search(r"[(∂]|_[0-9{]", name):
            raise ARMATheoryError(f"{name[:40]!r} is no topic. For a quantity on a sheet, give a difficulty too.")
        names.append(name if is_a_quantity and takes_quantities else next(topics_named(name)).name)
    if not names:
        raise ARMATheoryError(f"topics is empty. Leave it out, or choose from {', '.join(TOPICS)}.")
    return list(dict.fromkeys(names))


def _in_course_order(names: list[str], count: int, reorder: bool) -> list[str]:
    chosen = list(itertools.islice(itertools.cycle(names), count))
    return sorted(chosen, key=TOPICS.index) if reorder else chosen


def _drawn(names: Sequence[str], random: Random, notation: str | None) -> Iterator[Exercise]:
    """Let each topic draw its own exercises, and never the same subject twice."""
    used: set[Hashable] = set()
    for place, name in enumerate(names):
        posed = exercise_on(name, Draw(random, names[:place].count(name), used, notation))
        yield _exercise(name, posed, notation)
