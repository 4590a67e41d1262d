"""Drawing a paper. One stream of chance picks the questions and another the numbers, so versions share the first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from arma_theory.algebra.immutable import made_by
from arma_theory.errors import ARMATheoryError
from arma_theory.models.arma import ARMA
from arma_theory.models.model import Model
from arma_theory.models.started import Started
from arma_theory.solutions.exams.asks import ASKS, Ask
from arma_theory.solutions.exams.families import FAMILIES, LEVELS, Family, traits_of
from arma_theory.solutions.explain import a_result, solved_in_parts, topic_for
from arma_theory.solutions.registry import TOPICS, exercise_on
from arma_theory.solutions.solution import Solution
from arma_theory.solutions.topic import Draw, Options

_PARTS = ((1, 2, 2, 3), (1, 2, 3, 3), (2, 3, 3, 4))
"""How many parts an exercise may have, at each difficulty."""
_ON_THEIR_OWN = ("pattern", "derivation")
"""Topics whose exercises are not about one drawn model."""
_USUAL_MARKS, _CASES = 4, 60
_VERDICTS = ("stationarity", "invertibility")


@dataclass(frozen=True)
class Drawn:
    """An exercise as it is drawn."""

    subject: Any
    topic: str
    solution: Solution
    marks: int


def marked(subject: Any, parts: list[tuple[str, Options]], marks: list[int] | None, notation: str | None) -> Solution:
    """Solve one question or several, with any marks for each. A notation is for ARMA models alone."""
    book, (text, options) = notation if isinstance(subject, ARMA | Started) else None, parts[0]
    found = (
        solved_in_parts(subject, parts, book) if parts[1:] else topic_for(subject, text).solve(subject, book, options)
    )
    return made_by(found if marks is None else found._with_marks(marks), marked, subject, parts, marks, notation)


def with_marks(solution: Solution, marks: list[int]) -> Solution:
    """Give a solution its marks."""
    return made_by(solution._with_marks(marks), with_marks, solution, marks)


class Setter:
    """Sets the exercises of one version. Those that share ``used`` have no model in common, while others are left."""

    def __init__(self, seed: int, difficulty: str, version: int, notation: str | None, used: set[Hashable]) -> None:
        self._cases, self._numbers = Random(f"{seed} {difficulty}"), Random(f"{seed} {difficulty} {version}")
        self._difficulty, self._level, self._notation, self._used = difficulty, LEVELS.index(difficulty), notation, used
        self._asked = Counter[str]()

    def freely(self, count: int) -> Iterator[Drawn]:
        """Draw from every family of this difficulty before any comes again."""
        pool: list[Family | str] = [*self._families(), *_ON_THEIR_OWN[: 1 + bool(self._level)]]
        order: list[Family | str] = []
        while len(order) < count:
            order += self._cases.sample(pool, len(pool))
        for kind in order[:count]:
            if isinstance(kind, str):
                yield self._of_its_own(kind)
            else:
                asks = self._chosen(self._suiting(set(kind.traits.split())), self._cases.choice(_PARTS[self._level]))
                yield self._set(self._new(kind), asks)

    def on(self, question: str) -> Drawn:
        """Draw an exercise on one topic or quantity, from any family that it suits."""
        own = [ask for ask in ASKS if ask.question == question]
        asks = own if own or question in TOPICS else [Ask(question, "", _USUAL_MARKS, "")]
        families = [
            x for x in self._families() if question in TOPICS or {"stationary", "numeric"} <= set(x.traits.split())
        ]
        pairs = [(family, ask) for family in families for ask in asks if ask.suits(set(family.traits.split()))]
        pairs = [pair for pair in pairs if pair[1].level <= self._level] or pairs
        pairs = [pair for pair in pairs if "arma" in pair[0].traits] or pairs
        if not pairs or (question in _ON_THEIR_OWN and self._cases.random() < 0.5):
            return self._of_its_own(question)
        family, ask = self._cases.choice(pairs)
        return self._set(self._new(family), [ask])

    def about(self, model: Any, questions: Sequence[str] | None, data: Options) -> Drawn:
        """Ask of a teacher's own model what suits it: of the questions given, or else of all."""
        if not isinstance(model, Model):
            return self._set(model, [Ask(x, "", _USUAL_MARKS, "") for x in questions or a_result(model)._questions[:1]])
        traits, has_data = traits_of(model), data != Options()
        suiting = [ask for ask in ASKS if ask.suits(traits) and self._has_an_answer(model, ask)]
        forecast = Ask("forecast", "", _USUAL_MARKS, "future", 0, lambda *_: replace(data, steps=2))
        if has_data and isinstance(model, ARMA):
            suiting = [*(ask for ask in suiting if ask.group != "future"), forecast]
        if questions is None:
            easy_enough = [ask for ask in suiting if ask.level <= self._level]
            asks = self._chosen(easy_enough, max(_PARTS[self._level]), forecast if forecast in suiting else None)
        else:
            pooled = {ask.question for ask in ASKS if ask.question in TOPICS} - set(_VERDICTS)
            plain = (Ask(x, "", _USUAL_MARKS, "") for x in questions if x in pooled and not isinstance(model, ARMA))
            suiting += [ask for ask in plain if self._has_an_answer(model, ask)]
            first = {ask.question: ask for ask in reversed(suiting)}
            asks = [first.get(x) or Ask(x, "", _USUAL_MARKS, "") for x in questions if x in first or x not in pooled]
        if not asks:
            raise ARMATheoryError(f"No question here suits {model}. Choose other topics, or leave them out.")
        return self._set(model, asks)

    def _families(self) -> list[Family]:
        return [family for family in FAMILIES if self._difficulty in family.levels]

    def _suiting(self, traits: set[str]) -> list[Ask]:
        return [ask for ask in ASKS if ask.level <= self._level and ask.suits(traits)]

    def _chosen(self, asks: list[Ask], count: int, wanted: Ask | None = None) -> list[Ask]:
        """Pick from different groups what has been asked least. An open verdict or a common factor mostly leads."""
        by_group = {wanted.group: wanted} if wanted else {}
        leads = [ask for ask in asks if ask.question in (*_VERDICTS, "common_factors") and self._cases.random() < 0.7]
        order = sorted(self._cases.sample(asks, len(asks)), key=lambda x: self._asked[x.question])
        hardest = [ask for ask in order if ask.level][:1] if self._difficulty == "hard" else []
        for ask in [*leads, *hardest, *order]:
            if len(by_group) < count:
                by_group.setdefault(ask.group, ask)
        self._asked.update(ask.question for ask in by_group.values())
        return sorted(by_group.values(), key=asks.index)

    def _new(self, family: Family) -> Any:
        return Draw(self._numbers, 0, self._used, self._notation).fresh(lambda: family.draw(self._numbers))

    def _has_an_answer(self, model: Any, ask: Ask) -> bool:
        try:
            return marked(model, [ask.put_to(model, Random(0))], [ask.marks], None).answer is not None
        except ARMATheoryError:
            return False

    def _set(self, model: Any, asks: list[Ask]) -> Drawn:
        parts, marks = [ask.put_to(model, self._numbers) for ask in asks], [ask.marks for ask in asks]
        return Drawn(model, parts[0][0], marked(model, parts, marks, self._notation), sum(marks))

    def _of_its_own(self, name: str) -> Drawn:
        """Let the topic draw its exercise, in a case that the seed picks."""
        turn = 0 if name == "pattern" else self._cases.randrange(_CASES)
        posed = exercise_on(name, Draw(self._numbers, turn, self._used, self._notation))
        if posed.solution:
            return Drawn(posed.subject, name, with_marks(posed.solution, [_USUAL_MARKS - 1]), _USUAL_MARKS - 1)
        solution = marked(posed.subject, [(name, posed.options)], [_USUAL_MARKS], self._notation)
        return Drawn(posed.subject, name, solution, _USUAL_MARKS)
