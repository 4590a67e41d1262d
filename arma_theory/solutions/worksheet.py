"""Exercise sheets with their answer keys."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from arma_theory.algebra.inputs import listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.models.arma import ARMA
from arma_theory.notation.document import Paragraph, Part, Report
from arma_theory.notation.prose import say
from arma_theory.notation.solution_layout import Title
from arma_theory.solutions.exercise_models import LOOK_ALIKES, RECIPES, Recipe
from arma_theory.solutions.explain import explain, model_of
from arma_theory.solutions.matching import matching
from arma_theory.solutions.questions import TOPICS, topic_named
from arma_theory.solutions.solution import Solution

_EXERCISES = 10
_ATTEMPTS = 200
_FIRST_TOPICS = ("stationarity", "common_factors", "psi", "acf", "invertible_form", "forecast", "pattern")
"""With their first recipes, these put every classic trap on a sheet of seven or more."""


@dataclass(frozen=True, repr=False)
class Exercise(Report):
    """A ``model``, a ``topic``, the ``question`` and its ``solution``. It prints as its question."""

    model: ARMA
    topic: str
    solution: Solution

    @property
    def question(self) -> str:
        """What is asked."""
        return self.solution.question

    def _parts(self) -> list[Part]:
        return self.solution._asked()


@dataclass(frozen=True, repr=False)
class Sheet(Report):
    """The questions of a worksheet, alone or with their solutions."""

    _exercises: tuple[Exercise, ...]
    _is_key: bool

    def _parts(self) -> list[Part]:
        blocks: list[Part] = [Title(say("Solutions" if self._is_key else "Exercises on ARMA models"), 1)]
        blocks += [] if self._is_key else [Paragraph([say("In every exercise, the shocks are white noise.")])]
        for number, exercise in enumerate(self._exercises, 1):
            blocks += [Title(say(f"Exercise {number}")), *(exercise.solution if self._is_key else exercise)._parts()]
        return blocks


@dataclass(frozen=True, repr=False)
class Worksheet(Report):
    """Some ``exercises``. It prints as its ``questions``, and comes from `worksheet`."""

    exercises: tuple[Exercise, ...]

    @property
    def questions(self) -> Sheet:
        """The sheet to hand out."""
        return Sheet(self.exercises, False)

    @property
    def solutions(self) -> Sheet:
        """The answer key."""
        return Sheet(self.exercises, True)

    def _parts(self) -> list[Part]:
        return self.questions._parts()


@exclusive
def worksheet(
    n: int | None = None, *, seed: int, topics: object = None, notation: str | None = None, models: object = None
) -> Worksheet:
    """``n`` exercises that can be done by hand, the same for the same ``seed``: ten, or one for each of ``models``.

    The ``topics`` take turns. Without ``models``, each exercise has a new one, built from tidy roots.

    >>> sheet = worksheet(3, seed=1, topics=["acf", "mean"], notation="hamilton")
    >>> sorted(exercise.topic for exercise in sheet.exercises), all(e.solution.check() for e in sheet.exercises)
    (['acf', 'acf', 'mean'], True)
    """
    random = Random(whole_number(seed, "seed", None))
    own = None if models is None else [model_of(model) for model in listed(models, "models")]
    count = whole_number(n, "n", 1) if n is not None else len(own) if own else _EXERCISES
    limits.require(count, limits.EXERCISES, "The number of exercises", "Make several sheets, with other seeds.")
    names = _topics(topics, random)
    if own is None:
        return Worksheet(tuple(_Setter(random, notation).exercises(_in_course_order(names, count, topics is None))))
    if count > len(own) * len(names):
        raise ARMATheoryError(f"{len(own)} models and {len(names)} topics give fewer than {count} exercises. Lower n.")
    pairs = ((own[i % len(own)], names[(i % len(own) + i // len(own)) % len(names)]) for i in range(count))
    return Worksheet(tuple(Exercise(model, topic, explain(model, topic, notation=notation)) for model, topic in pairs))


def _topics(given: object, random: Random) -> list[str]:
    if given is None:
        rest = [name for name in TOPICS if name not in _FIRST_TOPICS]
        return [*random.sample(_FIRST_TOPICS, len(_FIRST_TOPICS)), *random.sample(rest, len(rest))]
    if names := list(dict.fromkeys(map(topic_named, listed(given, "topics")))):
        return names
    raise ARMATheoryError(f"topics is empty. Leave it out, or choose from {', '.join(TOPICS)}.")


def _in_course_order(names: list[str], count: int, reorder: bool) -> list[str]:
    chosen = list(itertools.islice(itertools.cycle(names), count))
    return sorted(chosen, key=list(TOPICS).index) if reorder else chosen


class _Setter:
    """Sets the exercises of one sheet, and never the same equation twice."""

    def __init__(self, random: Random, notation: str | None) -> None:
        self._random, self._notation = random, notation
        self._used: set[ARMA] = set()

    def exercises(self, topics: Sequence[str]) -> Iterator[Exercise]:
        seen: Counter[str] = Counter()
        for topic in topics:
            turn, seen[topic] = seen[topic], seen[topic] + 1
            if topic == "pattern" and turn % len(RECIPES[topic]) == 0:
                yield self._matching()
            else:
                model = self._new_model(RECIPES[topic][turn % len(RECIPES[topic])], topic)
                yield Exercise(model, topic, explain(model, topic, notation=self._notation, **self._data(model, topic)))

    def _new_model(self, recipe: Recipe, topic: str) -> ARMA:
        """A constant or a variance is given where the topic needs one, or where the plain models have run out."""
        choose = self._random.choice
        for attempt in range(_ATTEMPTS):
            ar, ma = recipe(self._random)
            is_late = attempt > _ATTEMPTS // 4
            level = self._random.randint(1, 10 + attempt * is_late) if is_late or topic in ("mean", "forecast") else 0
            sigma2 = choose([1, 2, 4]) if topic in ("acovf", "forecast", "invertible_form") else None
            model = ARMA(ar, ma, const=level * (ar(1) or 1), sigma2=sigma2)
            if model not in self._used:
                self._used.add(model)
                return model
        raise ARMATheoryError(f"There are not so many different exercises on {topic}. Lower n, or add topics.")

    def _data(self, model: ARMA, topic: str) -> dict[str, Any]:
        if topic != "forecast":
            return {}
        centre = int(model.mean) if model.is_stationary else 20
        history = [centre + self._random.choice([-3, -2, -1, 1, 2, 3, 4]) for _ in range(max(1, model.p))]
        shocks = [self._random.choice([-2, -1, 1, 2]) for _ in range(model.q)]
        return {"history": history, "shocks": shocks or None, "steps": 2}

    def _matching(self) -> Exercise:
        models = [self._new_model(recipe, "pattern") for recipe in self._random.sample(LOOK_ALIKES, 3)]
        order = self._random.sample(range(len(models)), len(models))
        return Exercise(models[0], "pattern", matching(models, order, self._notation))
