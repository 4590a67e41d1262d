"""Which correlogram is which model?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arma_theory.algebra.sequence import floats
from arma_theory.models.arma import ARMA
from arma_theory.notation.document import Paragraph
from arma_theory.notation.prose import listing, say
from arma_theory.notation.solution_layout import Correlograms
from arma_theory.solutions.solution import Solution
from arma_theory.solutions.topics.forms import verb
from arma_theory.solutions.working import Work

_LAGS = 8
_NAMES, _NUMERALS = "ABCDEF", ("i", "ii", "iii", "iv", "v", "vi")


def matching(given: Sequence[ARMA], order: Sequence[int], notation: str | None) -> Solution:
    """The j-th correlogram is that of model ``order[j]``. The answer lists each model's letter."""
    models = [model._in_notation(notation) for model in given]
    work, answer = Work(models[0]), tuple(_NAMES[order.index(i)] for i in range(len(models)))
    drawn = {_NAMES[j]: _values(models[i]) for j, i in enumerate(order)}
    for numeral, model, name in zip(_NUMERALS, models, answer, strict=False):
        shape = say("its ACF ", verb(model.pattern.acf, True), ", and its PACF ", verb(model.pattern.pacf, True))
        work.step(say(f"Model ({numeral}) is an {model.name}: ", shape, f". That is correlogram {name}."))
    pairs = (say(f"({numeral}) is {name}") for numeral, name in zip(_NUMERALS, answer, strict=False))

    def is_right(names: Sequence[str]) -> bool:
        return [drawn.get(name) for name in names] == list(map(_values, models))

    solution = work.finish(say("Which correlogram belongs to which model?"), say(listing(pairs), "."), answer, is_right)
    equations = Paragraph(
        [say(f"({numeral}) ", model._equation) for numeral, model in zip(_NUMERALS, models, strict=False)]
    )
    return replace(solution, _exhibits=(equations, Correlograms([(name, *values) for name, values in drawn.items()])))


def _values(model: ARMA) -> tuple[list[float], list[float]]:
    return floats(model.acf._terms, _LAGS, "A plot")[1:], floats(model.pacf._terms, _LAGS, "A plot")[1:]
