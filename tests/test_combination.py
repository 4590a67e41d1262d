"""Combined forecasts against published weights, calculus and a simulation."""

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from arma_theory import ARMATheoryError
from arma_theory.combination import combined_variance, inverse_variance_weights, optimal_weights, sbc_weights

v1, v2, c, w = sp.symbols("v1 v2 c w")
loadings = st.lists(st.lists(st.integers(-3, 3), min_size=3, max_size=3), min_size=1, max_size=4).map(np.array)


def test_published_weights():
    by_sbc = sbc_weights([817.68, 816.18, 809.63, 814.35, 804.93, 805.10, 801.07])
    assert list(map(float, by_sbc)) == pytest.approx([0, 0, 0.011, 0.001, 0.112, 0.103, 0.773], abs=6e-4)
    by_variance = inverse_variance_weights([0.635, 0.618, 0.583, 0.587, 0.582, 0.600, 0.606])
    assert list(map(float, by_variance)) == pytest.approx([0.135, 0.139, 0.147, 0.146, 0.148, 0.143, 0.141], abs=1e-3)


def test_two_forecasts_in_symbols():
    matrix = [[v1, c], [c, v2]]
    variance = combined_variance([w, 1 - w], matrix)
    assert variance == w**2 * v1 + (1 - w) ** 2 * v2 + sp.Mul(2, c, w, 1 - w)
    assert sp.cancel(optimal_weights(matrix)[0] - sp.solve(variance.diff(w), w)[0]) == 0
    assert optimal_weights(sp.diag(v1, v2)) == inverse_variance_weights([v1, v2])
    assert combined_variance([0.5, 0.5], sp.diag(v1, v1)) == v1 / 2


@given(loadings)
def test_optimal_weights_are_those_of_the_inverse_matrix(factors):
    matrix = factors @ factors.T + np.eye(len(factors), dtype=int)
    weights, direct = optimal_weights(matrix), np.linalg.solve(matrix, np.ones(len(matrix)))
    assert list(map(float, weights)) == pytest.approx(direct / direct.sum())
    assert float(combined_variance(weights, matrix)) == pytest.approx(1 / direct.sum())


def test_the_variance_agrees_with_a_simulation():
    matrix, weights = [[4, 1], [1, 2]], [0.3, 0.7]
    errors = np.random.default_rng(0).multivariate_normal([0, 0], matrix, 200_000)
    assert (errors @ weights).var() == pytest.approx(float(combined_variance(weights, matrix)), rel=0.01)


def test_a_matrix_that_is_symmetric_up_to_rounding():
    assert optimal_weights([[1, 0.21576193286746037], [0.21576193286746034, 1]]) == [sp.S.Half] * 2


def test_labels_in_another_order_are_refused():
    with pytest.raises(ARMATheoryError, match="different orders"):
        combined_variance(pd.Series({"b": 1, "a": 0}), pd.DataFrame([[1, 0], [0, 9]], ["a", "b"], ["a", "b"]))


def test_perfectly_correlated_errors_can_cancel():
    assert optimal_weights([[1, 2], [2, 4]]) == [2, -1]


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: optimal_weights([[1, 1], [1, 1]]), "No one set"),
        (lambda: optimal_weights([[1, 2], [2, 1]]), "negative variance"),
        (lambda: optimal_weights([[0, 1], [1, 5]]), "negative variance"),
        (lambda: optimal_weights([[1, 0.2], [0.3, 1]]), "symmetric"),
        (lambda: optimal_weights([1, 2]), "square matrix"),
        (lambda: combined_variance([1], np.eye(2)), "1 weights for 2"),
        (lambda: inverse_variance_weights([1, 0]), "position 1"),
        (lambda: sbc_weights([]), "one value for each"),
    ],
)
def test_refusals(ask, words):
    with pytest.raises(ARMATheoryError, match=words):
        ask()
