"""Sampling theory against truncated sums, published formulas, simulations and statsmodels's likelihood."""

import itertools

import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st
from statsmodels.tsa.statespace.sarimax import SARIMAX

from arma_theory import AR, ARIMA, ARMA, MA, ARMATheoryError, L, NotStationaryError, TooLargeError, sigma, t
from arma_theory.sampling import asymptotic_covariance, bartlett, log_likelihood, sample_mean_variance
from tests.reference import close
from tests.strategies import products, stable_factors, stable_polynomials, stationary_models

phi, theta, mu, n, k, y1, y2 = sp.symbols("phi theta mu n k y1 y2")
short_models = st.builds(ARMA, products(stable_factors, 1), products(stable_factors, 1), sigma2=st.just(1))
DATA = [0.3, -1.2, 0.8, 2.1, 1.4, -0.5, 0.1, 0.9, -1.7, 0.6, 1.1, 0.2]


@given(stationary_models)
def test_the_variance_of_the_mean_is_the_mean_of_the_covariances(model):
    formula = sample_mean_variance(model, n)
    for size in (1, 2, 7):
        direct = sum(model.acovf[i - j] for i in range(size) for j in range(size)) / size**2
        assert sample_mean_variance(model, size) == direct
        assert close(formula.subs(n, size), direct)


def test_the_variance_of_the_mean_reads_as_in_the_books():
    assert sample_mean_variance(MA(theta)) == sigma**2 * ((1 + theta) ** 2 / n - 2 * theta / n**2)
    assert sample_mean_variance(AR(phi)).has(1 - phi**n)


@given(stationary_models, st.integers(0, 5), st.integers(1, 5))
def test_bartletts_sum(model, i, j):
    rho, lags = model.acf.numeric(3010), np.arange(1, 3000)
    left, right = (rho[lags + h] + rho[abs(lags - h)] - 2 * rho[h] * rho[lags] for h in (i, j))
    assert float(bartlett(model, i, j)) == pytest.approx(left @ right, abs=1e-9)


@pytest.mark.parametrize("model", [AR(phi), MA(theta), AR(1, -0.5), ARMA(1 - L / 2, [1, 1, 2]), ARMA(1 - L**4 / 2)])
def test_bartletts_closed_forms(model):
    diagonal, general, point = bartlett(model, k, k), bartlett(model, k, n), {phi: sp.S(2) / 3, theta: 3}
    for lag in range(7):
        assert close(diagonal.subs(k, lag).subs(point), bartlett(model, lag, lag).subs(point))
        assert close(general.subs({k: lag, n: 2}).subs(point), bartlett(model, lag, 2).subs(point))


def test_bartletts_published_values():
    rho = theta / (1 + theta**2)
    assert sp.cancel(bartlett(MA(theta), 1, 1) - (1 - 3 * rho**2 + 4 * rho**4)) == 0
    published = (1 + phi**2) * (1 - phi ** (2 * k)) / (1 - phi**2) - 2 * k * phi ** (2 * k)
    assert sp.simplify(bartlett(AR(phi), k, k) - published) == 0


def test_bartletts_band_is_drawn_around_the_acf():
    corners = AR(0.5).plot_correlogram(3, sample_size=75)[0].collections[-1].get_paths()[0].vertices
    assert sorted({y for x, y in corners if x == 0.5}) == pytest.approx([0.5 - 0.196, 0.5 + 0.196])


def test_the_covariance_of_an_arma_1_1():
    scale, cross = (1 + phi * theta) / (phi + theta) ** 2, -(1 - phi**2) * (1 - theta**2)
    published = [[(1 - phi**2) * (1 + phi * theta), cross], [cross, (1 - theta**2) * (1 + phi * theta)]]
    found = asymptotic_covariance(ARMA.from_coefficients([phi], [theta]))
    assert (found - scale * sp.Matrix(published)).applyfunc(sp.cancel).is_zero_matrix


@given(short_models)
def test_the_covariance_inverts_the_information(model):
    assume(model.p + model.q and not model.common_factor.degree)
    sides = ((model.ar.inverse().numeric(3000), model.p), (model.ma.inverse().numeric(3000), model.q))
    assume(all(abs(weights[-50:]).max() < 1e-7 for weights, _ in sides))  # or the sums below are cut off too soon
    lagged = np.array([np.r_[np.zeros(i), weights[: 3000 - i]] for weights, order in sides for i in range(order)])
    product = np.array(asymptotic_covariance(model), dtype=float) @ (lagged @ lagged.T)
    assert np.allclose(product, np.eye(len(product)), atol=max(1e-6, 1e-14 * np.linalg.cond(lagged @ lagged.T)))


def test_the_likelihood_of_an_ar_1_in_symbols():
    squares = (1 - phi**2) * y1**2 + (y2 - phi * y1) ** 2
    published = -sp.log(2 * sp.pi * sigma**2) + sp.log(1 - phi**2) / 2 - squares / (2 * sigma**2)
    assert log_likelihood(AR(phi), [y1, y2]) == published
    score = log_likelihood(ARMA(mean=mu), [y1, y2]).diff(mu)
    assert sp.solve(score, mu) == [(y1 + y2) / 2]


@given(stable_polynomials, products(stable_factors, 1))
def test_the_exact_likelihood_is_the_normal_density(ar, ma):
    model = ARMA(ar, ma, mean=1 + t / 10, sigma2=2)
    gamma, lags = model.acovf.numeric(len(DATA)), np.arange(len(DATA))
    matrix, centred = gamma[abs(lags[:, None] - lags)], np.array(DATA) - 1 - (lags + 1) / 10
    density = -(np.linalg.slogdet(2 * np.pi * matrix)[1] + centred @ np.linalg.solve(matrix, centred)) / 2
    assert float(log_likelihood(model, DATA)) == pytest.approx(density, rel=1e-7)
    assert float(log_likelihood(model, DATA, digits=12)) == pytest.approx(density, rel=1e-7)


@pytest.mark.parametrize("d", [0, 1])
def test_the_likelihood_is_that_of_statsmodels(d):
    data = np.round(AR(0.6, sigma2=1).simulate(60, seed=3), 2)
    theirs = SARIMAX(data, order=(2, d, 1), trend="c", simple_differencing=True).loglike([0.3, 0.5, -0.2, 0.4, 1.5])
    general = log_likelihood(ARIMA([1, -0.5, 0.2], 1 + theta * L, d=d, const=0.3, sigma2=1.5), data)
    assert float(general.subs(theta, sp.Rational(2, 5))) == pytest.approx(theirs, rel=1e-8)


@pytest.mark.parametrize("digits", [None, 12])
def test_the_conditional_likelihood_sums_the_rebuilt_shocks(digits):
    shocks = [0]
    for before, now in itertools.pairwise(DATA):
        shocks.append(now - 0.2 - 1.1 * before - 0.4 * shocks[-1])
    ours = log_likelihood(ARMA([1, -1.1], [1, 0.4], const=0.2, sigma2=2), DATA, conditional=True, digits=digits)
    assert float(ours) == pytest.approx(-11 / 2 * np.log(4 * np.pi) - sum(e * e for e in shocks) / 4, rel=1e-11)


@pytest.mark.parametrize(
    ("ask", "error", "words"),
    [
        (lambda: asymptotic_covariance(ARMA(1 - phi * L, 1 - phi * L)), ARMATheoryError, "common factor.*singular"),
        (lambda: asymptotic_covariance(MA(2)), ARMATheoryError, "to_invertible"),
        (lambda: asymptotic_covariance(AR(1)), NotStationaryError, "differencing"),
        (lambda: asymptotic_covariance(ARMA.generic(8, 8)), TooLargeError, "numbers"),
        (lambda: bartlett(AR(1), 1, 1), NotStationaryError, "differencing"),
        (lambda: bartlett(AR(phi), phi, 1), ARMATheoryError, "is a parameter"),
        (lambda: sample_mean_variance(AR(0.5), 0), ARMATheoryError, "1 or more"),
        (lambda: sample_mean_variance(AR(0.5), 10**7), TooLargeError, "closed form"),
        (lambda: sample_mean_variance("AR(1)", 5), ARMATheoryError, "Expected an ARMA"),
        (lambda: log_likelihood(AR(2), [1, 2]), NotStationaryError, "conditional=True"),
        (lambda: log_likelihood(AR(0.5), [1], conditional=True), ARMATheoryError, "at least 2"),
        (lambda: log_likelihood(AR(0.5), [1, np.nan]), ARMATheoryError, "position 1"),
        (lambda: log_likelihood(AR(phi), [1, 2], digits=6), ARMATheoryError, "depends on phi"),
        (lambda: log_likelihood(MA(0.1234567), [1] * 3000), TooLargeError, "digits"),
    ],
)
def test_refusals(ask, error, words):
    with pytest.raises(error, match=words):
        ask()
