"""GARCH moments against published formulas, a simulation, and the variance recursion."""

import pickle

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from arma_theory import AR, GARCH, ARMATheoryError, NotStationaryError, sampling

w, a, b, a2, kappa, j = sp.symbols("w a b a2 kappa j")
weights = st.lists(st.integers(0, 12).map(lambda n: sp.Rational(n, 20)), max_size=2)


def test_bollerslevs_formulas():
    model = GARCH(w, [a], [b])
    assert model.variance == w / (1 - a - b)
    assert sp.cancel(model.kurtosis - 3 * (1 - (a + b) ** 2) / (1 - (a + b) ** 2 - 2 * a**2)) == 0
    assert (model.squares.phi, model.squares.theta, model.squares.mean) == ((a + b,), (-b,), model.variance)
    assert sp.cancel(model.squares.acf[1] - a * (1 - a * b - b**2) / (1 - 2 * a * b - b**2)) == 0
    assert sp.cancel(model.squares.variance - (model.kurtosis - 1) * model.variance**2) == 0


def test_any_kurtosis_of_the_innovations():
    """E h² follows from squaring h_t = ω + (α z² + β) h_{t−1}."""
    model = GARCH(w, [a], [b], kappa)
    second = (w**2 + 2 * w * (a + b) * model.variance) / (1 - kappa * a**2 - 2 * a * b - b**2)
    assert sp.cancel(model.kurtosis - kappa * second / model.variance**2) == 0


def has_fourth_moment(alpha, beta):
    """Ling and McAleer's condition: the spectral radius of E[A ⊗ A] is below 1, where A = z²·random + fixed."""
    row = np.array([*alpha, 0, 0][:2] + [*beta, 0, 0][:2], dtype=float)
    random, fixed = np.outer([1, 0, 0, 0], row), np.outer([0, 0, 1, 0], row)
    fixed[1, 0] = fixed[3, 2] = 1
    square = 3 * np.kron(random, random) + np.kron(random, fixed) + np.kron(fixed, random) + np.kron(fixed, fixed)
    return bool(max(abs(np.linalg.eigvals(square))) < 1 - 1e-9)


@given(weights, weights)
def test_the_fourth_moment_agrees_with_the_spectral_radius_and_with_its_condition(alpha, beta):
    general = GARCH(1, ["a_1", "a_2"], ["b_1", "b_2"])
    point = dict(zip(general.parameters, [*alpha, 0, 0][:2] + [*beta, 0, 0][:2], strict=True))
    model = GARCH(1, alpha, beta)
    assert model.fourth_moment.holds is has_fourth_moment(alpha, beta)
    assert bool(general.fourth_moment.condition.subs(point)) is model.fourth_moment.holds
    assert general.subs(point) == model
    assert "Forecast" in str(model.summary())


def test_moments_agree_with_a_simulation():
    model, random = GARCH(0.2, [0.1, 0.05], [0.4, 0.1]), np.random.default_rng(1)
    squares, variances = np.ones((2, 2, 400_000)) * 0.57
    for _ in range(40):
        h = 0.2 + [0.1, 0.05] @ squares + [0.4, 0.1] @ variances
        squares, variances = (
            np.array([h * random.standard_normal(len(h)) ** 2, squares[0]]),
            np.array([h, variances[0]]),
        )
    assert squares.mean() == pytest.approx(float(model.variance), rel=0.01)
    assert (squares**2).mean() / squares.mean() ** 2 == pytest.approx(float(model.kurtosis), rel=0.015)
    assert np.corrcoef(squares)[0, 1] == pytest.approx(float(model.squares.acf[1]), abs=0.01)


@given(weights, weights)
def test_forecasts_follow_the_variance_recursion(alpha, beta):
    squares, variances = [4, 9], [5, 2]
    forecast = GARCH(1, alpha, beta).variance_forecast([-2, 3], variances)
    for _ in range(6):
        h = 1 + sum(
            c * x for cs, xs in ((alpha, squares), (beta, variances)) for c, x in zip(cs, xs[::-1], strict=False)
        )
        squares, variances = [*squares, h], [*variances, h]
    assert forecast[:7] == squares[1:]
    assert sp.N(forecast.closed_form(j).subs(j, 6) - squares[-1], 30, chop=True) == 0


def test_forecasts_in_symbols():
    h, level = sp.Symbol("h"), w / (1 - a - b)
    forecast = GARCH(w, [a], [b]).variance_forecast(next_variance=h)
    assert forecast.closed_form(j).args[-1][0] == level + (a + b) ** (j - 1) * (h - level)
    assert GARCH(w, [a], [b]).variance_forecast()[1] == w + a * sp.Symbol("epsilon_t") ** 2 + b * sp.Symbol("h_t")
    assert GARCH(w, [a], [1 - a]).variance_forecast(next_variance=h)[5] == h + 4 * w
    assert pickle.loads(pickle.dumps(forecast))[2] == forecast[2]


def test_symbols_are_not_negative():
    assert GARCH(1, [a], [1]).is_stationary is False
    assert GARCH(1, [0.7], [b]).fourth_moment.holds is False
    assert str(GARCH(1, [a]).fourth_moment) == "Fourth moment   if and only if a < √3/3"


def test_squares_without_a_fourth_moment_keep_their_equation():
    squares = pickle.loads(pickle.dumps(GARCH(3, [0.7]).squares))
    assert (squares.phi, squares.mean) == ((sp.Rational(7, 10),), 10)
    assert "no variance, ACF or PACF" in str(squares.summary())
    assert GARCH(0, [0.06], [0.94]).squares.order == (0, 1, 1)
    for model in (squares, squares.reduced(), squares.difference(), squares + 1):
        with pytest.raises(NotStationaryError, match="fourth moment"):
            model.acf[1]


@pytest.mark.parametrize(
    ("ask", "error", "words"),
    [
        (lambda: GARCH(1, [0.1, -0.1]), ARMATheoryError, "alpha_2 is −0.1"),
        (lambda: GARCH(-1, [0.1]), ARMATheoryError, "omega is −1"),
        (lambda: GARCH(1, [a], [b]).subs(b=-1), ARMATheoryError, "negative"),
        (lambda: GARCH(0, [0.1], [0.8]), ARMATheoryError, "dies out"),
        (lambda: GARCH(1, [0.1], innovation_kurtosis=0), ARMATheoryError, "not the excess"),
        (lambda: GARCH(1, [0.3], [0.7]).variance, NotStationaryError, "integrated"),
        (lambda: GARCH(1, [0.7]).kurtosis, NotStationaryError, "3α² is 1.47"),
        (lambda: GARCH(1, [0.1, 0.1]).variance_forecast([1]), ARMATheoryError, "at least 2"),
        (lambda: GARCH(1, [0.1, 0.1]).variance_forecast(next_variance=1), ARMATheoryError, "order 1"),
        (lambda: GARCH(1, [0.1], [0.5]).variance_forecast([1], [-1]), ARMATheoryError, "cannot be -1"),
    ],
)
def test_refusals(ask, error, words):
    with pytest.raises(error, match=words):
        ask()


@pytest.mark.parametrize(
    "ask",
    [
        lambda m: sampling.bartlett(m, 1, 1),
        lambda m: sampling.bartlett(AR(0.5) + m, 1, 1),
        lambda m: sampling.log_likelihood(m, [1, 2]),
        lambda m: m.plot_correlogram(sample_size=100),
        lambda m: m.simulate(5),
        sampling.asymptotic_covariance,
    ],
)
def test_theory_for_independent_shocks_is_not_applied_to_squares(ask):
    with pytest.raises(ARMATheoryError, match="neither independent nor normal"):
        ask(GARCH(1, [a]).squares.subs(a=0.2))


def test_squares_say_what_they_lack():
    assert "Intervals   none: these come from the squares" in str(GARCH(1, [0.6]).squares.forecast([1, 2]))
    assert "ĥ_{t+2} = " in str(GARCH(1, [0.1, 0.2], [0.3]).summary())
    for ask in (GARCH(1, [0.1], [0.9]).plot, lambda: GARCH(1, [a]).squares.subs(a=0.6)):
        with pytest.raises(NotStationaryError, match="fourth moment"):
            ask()
