"""A conclusion is data. If any part of that data is another model's, the check fails."""

from dataclasses import fields, replace

import pytest
import sympy as sp

from arma_theory import AR, ARIMA, ARMA, MA, ARMATheoryError, L, explain
from arma_theory.solutions.conclusions import Value
from arma_theory.solutions.derivation import Derivation, chain
from arma_theory.solutions.solution import Conclusion
from tests.topics import ARMA_TOPICS

ABOUT = {"work", "given", "checker", "recursion", "where", "weights_over", "confirm", "sentence", "remark"}
"""Fields that say what was asked, that hold the engine's own objects, or that only word what is checked."""
FIRST = ARMA((1 - 0.5 * L) * (1 - 0.2 * L), (1 + 2 * L) * (1 - 0.2 * L), const=1)
SECOND = ARMA(1 + 0.3 * L, 1 - 4 * L, const=7, sigma2=3)
OTHERS = {"stationarity": AR(2), "invertibility": MA(1), "order": ARIMA(1 + 0.3 * L, d=1)}
OTHERS["beveridge_nelson"] = OTHERS["order"]


def mixed(own, other):
    """The conclusion with one piece of the other's data, for each piece, also in a conclusion within it."""
    for name in (x.name for x in fields(own) if x.name not in ABOUT):
        mine, theirs = getattr(own, name), getattr(other, name)
        if isinstance(mine, Conclusion):
            yield from (replace(own, **{name: inner}) for inner in mixed(mine, theirs))
        elif mine != theirs:
            yield replace(own, **{name: theirs})


@pytest.mark.parametrize("topic", ARMA_TOPICS)
def test_a_conclusion_with_another_models_data_is_caught(topic):
    solution = explain(ARIMA(1 - 0.5 * L, d=1, const=2) if topic == "beveridge_nelson" else FIRST, topic)
    wrongs = list(mixed(solution._conclusion, explain(OTHERS.get(topic, SECOND), topic)._conclusion))
    assert wrongs
    for wrong in wrongs:
        with pytest.raises(ARMATheoryError, match="is not the engine's"):
            replace(solution, _conclusion=wrong, answer=wrong.answer).check()


def test_a_derivation_needs_no_model():
    def solution(claimed):
        page = Derivation()
        total = page.letter("S", value=sum(sp.Rational(1, 2**j) for j in range(4)))
        page.step("Sum the geometric series:", chain(total, sp.Rational(15, 8)))
        return page.finish("Find 1 + 1/2 + 1/4 + 1/8", Value(page.checker, total, claimed))

    assert solution(sp.Rational(15, 8)).check()
    assert str(solution(sp.Rational(15, 8))).endswith("S = 1.875.")
    with pytest.raises(ARMATheoryError, match="conclusion"):
        solution(sp.S(2)).check()


@pytest.mark.parametrize("topic", ARMA_TOPICS)
def test_the_equations_of_a_fitted_model_are_exact_underneath(topic):
    solution = explain(ARMA.from_coefficients([0.7312345678912], [0.2187654321987], const=1.23456789), topic)
    assert not any(relation.has(sp.Float) for step in solution.steps for relation in step.equations)
