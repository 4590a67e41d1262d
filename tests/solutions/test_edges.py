"""Questions at the edge of a topic: the answer is still right, or the refusal says why."""

import math
import pickle

import pytest
import sympy as sp

from arma_theory import AR, ARMA, EGARCH, GARCH, GJR, ARMATheoryError, Sample, explain, inference, parse, worksheet
from tests.text import flat

HALF, MIXED = AR(0.5, sigma2=1), ARMA("1 - 0.5L", "1 + 0.4L", sigma2=1)
VOLATILE = GARCH(0.1, [0.1], [0.8])


@pytest.mark.parametrize(
    ("model", "shocks"), [("y_t = y_{t-1} + e_t", [1, 2]), ("y_t = y_{t-1} + e_t + 0.5 e_{t-1}", [1, 1.5])]
)
def test_the_likelihood_of_an_integrated_model_uses_the_data(model, shocks):
    solution = explain(f"{model}, Var e_t = 1", "likelihood", history=[1, 2, 4])
    assert float(solution.answer) == pytest.approx(-math.log(2 * math.pi) - sum(x * x for x in shocks) / 2)
    assert solution.check()


def test_the_partial_autocorrelation_at_lag_0_is_1():
    solution = explain(HALF, "phi_{0,0}")
    assert (solution.answer, solution.check()) == (1, True)


def test_the_long_run_relation_with_a_trend_is_a_path_of_the_equation():
    """y_t = 2t − 2 + 4x solves it for a constant x."""
    solution = explain("y_t = 0.5 y_{t-1} + 2 x_t + t + e_t", "error_correction")
    assert "The long-run relation is y_t = 2t − 2 + 4 x_t" in flat(solution)
    assert solution.check()


def test_sentences_keep_their_conditions():
    heavy = GARCH(1, [0.7])
    assert "σ² does not exist" in flat(explain(heavy.squares, "predictor"))
    assert "squares are correlated" not in flat(explain(heavy, "acf"))
    assert "If −1 < θ < 0, the weights" in flat(explain("y_t = y_{t-1} + e_t + theta e_{t-1}", "pi"))


@pytest.mark.parametrize("result", [inference.t_test(1, 0.4), Sample.from_acf([0.5], 100).yule_walker(1)])
def test_a_critical_value_alone_names_no_level(result):
    question = explain(result, "interval" if hasattr(result, "p_value") else None, critical=2.58).question
    assert ("2.58" in question, "%" in question) == (True, False)


def test_a_mean_of_zero_is_shown_and_used_only_if_it_was_given():
    assert "ȳ" not in str(Sample.from_acovf([4, 2, 1], 100))
    errors = Sample.from_acf([0.5], 100, mean=0, variance=2).yule_walker(1).standard_errors
    assert errors["mean"] ** 2 == sp.Rational(3, 2) / sp.Rational(1, 4) / 100


def test_a_summary_leaves_out_what_cannot_be_had():
    assert "Half-life" not in str(EGARCH(0, [0.2], [-0.1], [1.5, -0.9]).summary())
    assert "Kurtosis" in str(EGARCH(0, [0.2], [-0.1], [0.99]).summary())
    assert "Kurtosis" not in str(EGARCH(0, [0.02], [-0.01], [0.999999]).summary())
    assert "Kurtosis" not in str(EGARCH(0.1, [10**9], [0.1], [0.9]).summary())
    assert "Forecast" not in str(GJR(0.1, [0.0001] * 60, [0.0001] * 60, [0.5]).summary())


def test_a_positive_constant_with_pi_has_no_minus_in_front():
    assert "= (5π − 8)/(100π)" in str(EGARCH(0, [0.2], [-0.1], [0.5]).log_variance).replace("−8 + 5π", "5π − 8")


def test_a_sheet_with_a_matching_exercise_can_be_stored():
    sheet = worksheet(4, seed=1, difficulty="easy", topics="pattern")
    assert "Which correlogram" in str(sheet)
    assert str(pickle.loads(pickle.dumps(sheet)).solutions) == str(sheet.solutions)


def test_exercises_and_versions_differ():
    assert len({x.question for x in worksheet(8, seed=3, topics="half_life").exercises}) == 8
    versions = worksheet(1, seed=1, topics="range").versions(3)
    assert len({paper.exercises[0].question for paper in versions}) > 1
    assert all(paper.exercises[0].solution.check() for paper in versions)
    assert versions.to_markdown().count("version") == 3


@pytest.mark.parametrize(
    ("model", "topic"), [(VOLATILE, "acf"), (VOLATILE, "mean"), (HALF.starting_from([1]), "acf"), (HALF, "rho_k")]
)
def test_a_teachers_model_takes_any_topic_that_it_has(model, topic):
    (exercise,) = worksheet(seed=1, difficulty="easy", topics=[topic], models=[model]).exercises
    assert exercise.solution.answer == explain(model, topic).answer


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: explain(MIXED, "phi_{1000,1000}"), "past the limit of 30"),
        (lambda: explain(VOLATILE, "squares", lags=1000), "past the limit of 30"),
        (lambda: explain(Sample(range(500)), "bartlett", lags=300), "past the limit of 100"),
        (lambda: explain(HALF, "forecast", level="0." + "9" * 40), "too near 1"),
        (lambda: explain(HALF, "bartlett", sample_size=10**5000), "past the limit"),
        (lambda: explain(HALF, "acf", lags="x" * 10**6), r"^.{0,100}$"),
        (lambda: explain(GARCH(1, [0.5]), "news_impact", variances=[-4]), "cannot be -4"),
        (lambda: explain(EGARCH(0, [0.2], [-0.1], [1.5, -0.9]), "half_life"), "no half-life"),
        (lambda: explain(parse("y_t = a y_{t-1} + e_t + b e_{t-1}"), "range", lags=2), "beside AR terms"),
        (lambda: worksheet(seed=1, difficulty="easy", models=[5]), "not int"),
        (lambda: worksheet(seed=1, difficulty="easy", topics=[("acf", "mean")]), "no topic"),
        (lambda: worksheet(seed=1, topics=["Var(y_t)"]), "give a difficulty"),
        (lambda: worksheet(seed=1, topics=["kurtosis"], notation="nonsense"), "no notation"),
        (lambda: worksheet(seed=1, models=[]), "models is empty"),
        (lambda: inference.lm_test(0.1, 100, 1, kind=""), "kind is one of"),
        (lambda: inference.criteria([1, 2], [None, 30], log_likelihood=[-5, -4]), "missing value"),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(ARMATheoryError, match=cause):
        call()
