"""An exercise on patterns: which correlogram is which model?"""

from __future__ import annotations

from dataclasses import dataclass

from arma_theory.algebra.immutable import made_by
from arma_theory.algebra.sequence_display import floats
from arma_theory.models.arma import ARMA
from arma_theory.notation.correlograms import Correlograms
from arma_theory.notation.document import Paragraph
from arma_theory.notation.prose import Line, listing, say
from arma_theory.reports import headings, patterns
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.solution import Conclusion, Solution
from arma_theory.solutions.topic import Draw, Posed

_LAGS = 8
_NAMES, _NUMERALS = "ABC", ("i", "ii", "iii")
_LOOK_ALIKES = (exercises.plain(1, 0), exercises.plain(0, 1), exercises.complex_roots, exercises.plain(0, 2))
"""Models whose correlograms differ in where they cut off."""

Correlogram = tuple[list[float], list[float]]


@dataclass(frozen=True)
class Matched(Conclusion):
    """The letter of each model's correlogram."""

    models: list[ARMA]
    drawn: dict[str, Correlogram]
    names: tuple[str, ...]

    @property
    def answer(self) -> tuple[str, ...]:
        return self.names

    def words(self) -> Line:
        return say(listing(say(f"({n}) is {name}") for n, name in zip(_NUMERALS, self.names, strict=True)), ".")

    def is_true(self) -> bool:
        return [self.drawn.get(name) for name in self.names] == list(map(_correlogram, self.models))


def matching(draw: Draw) -> Posed:
    """Draw three models, and shuffle their correlograms."""
    given = [exercises.new_model(draw, recipe) for recipe in draw.random.sample(_LOOK_ALIKES, len(_NAMES))]
    order = draw.random.sample(range(len(given)), len(given))
    return Posed(given[0], solution=_matched(given, order, draw.notation))


def _matched(given: list[ARMA], order: list[int], notation: str | None) -> Solution:
    models = [model._in_notation(notation) for model in given]
    work, names = Work(models[0]), tuple(_NAMES[order.index(i)] for i in range(len(models)))
    drawn = {name: _correlogram(models[i]) for name, i in zip(_NAMES, order, strict=True)}
    equations = []
    for numeral, model, name in zip(_NUMERALS, models, names, strict=True):
        acf, pacf = (patterns.with_verb(x._shape, brief=True) for x in (model.pattern.acf, model.pattern.pacf))
        shape = say("its ACF ", acf, ", and its PACF ", pacf)
        work.step(say(f"Model ({numeral}) is an {model.name}: ", shape, f". That is correlogram {name}."))
        equations.append(say(f"({numeral}) ", headings.equation(model._spec)))
    exhibits = (Paragraph(equations), Correlograms([(name, *values) for name, values in drawn.items()]))
    question = say("Which correlogram belongs to which model?")
    solution = Solution._of(question, work.steps, Matched(models, drawn, names), work.checker, exhibits)
    return made_by(solution, _matched, given, order, notation)


def _correlogram(model: ARMA) -> Correlogram:
    return floats(model.acf._terms, _LAGS, "A plot")[1:], floats(model.pacf._terms, _LAGS, "A plot")[1:]
