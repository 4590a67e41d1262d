"""Models as people fit them: coefficients of sixteen digits, long seasons, long histories and high orders."""

import cmath
import math
import pickle
import re

import numpy as np
import pytest
import sympy as sp
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_acovf

from arma_theory import AR, ARMA, MA, L, TooLargeError, explain, sampling
from arma_theory.exact import schur
from arma_theory.exact.balls import at_precision
from tests import reference
from tests.text import flat

A, B, C = 0.4418273645192837, 0.6192837465019283, 0.3128374650192837


def airline(period):
    return ARMA((1 - L) * (1 - L**period), (1 - A * L) * (1 - B * L**period), sigma2=1)


def walk(length):
    return (100 + np.random.default_rng(length).standard_normal(length).cumsum()).tolist()


def floats(polynomial):
    return np.array(polynomial.coefficients, dtype=float)


def forecasts_in_floats(model, history, steps):
    ar, ma, path = floats(model.ar), floats(model.ma), list(history)
    shocks = list(lfilter([1], ma, np.convolve(ar, history, "valid")))
    for _ in range(steps):
        shocks.append(0)
        path.append(ma @ shocks[: -len(ma) - 1 : -1] - ar[1:] @ path[: -len(ar) : -1])
    return path[-steps:]


@pytest.mark.parametrize(("period", "length"), [(52, 1040), (168, 5000), (24, 2100), (4, 40)])
def test_forecasts_from_a_long_history(period, length):
    model, history = airline(period), walk(length)
    forecast, expected = model.forecast(history), forecasts_in_floats(model, history, period + 3)
    assert forecast.mean.numeric(period + 3)[1:] == pytest.approx(expected, abs=1e-9)
    assert [float(end) for end in forecast.interval(1)] == pytest.approx(expected[0] + np.array([-1, 1]) * 1.959964)
    shown = re.search(r"^1 +([\d.]+)", str(forecast), re.MULTILINE)[1]
    assert float(shown) == pytest.approx(expected[0], abs=0.005)


@pytest.mark.parametrize(
    "model", [airline(12), MA(A, -C), ARMA(1 - C * L, 1 + B * L**4)], ids=["airline", "MA", "season"]
)
def test_the_exact_forecast_from_a_long_history_is_the_float_one(model):
    history = walk(500)
    value = model.forecast(history).mean[2]
    assert value.is_Rational
    assert float(value) == pytest.approx(forecasts_in_floats(model, history, 2)[1], abs=1e-10)


def test_a_long_finite_sample_predictor_is_the_projection():
    model, n = ARMA((1 - C * L) * (1 - A * L**24), (1 - A * L) * (1 - B * L**24), sigma2=1), 400
    history, gamma = np.array(walk(n)) - 100, arma_acovf(floats(model.ar), floats(model.ma), n + 2)
    matrix, forecast = gamma[abs(np.subtract.outer(range(n), range(n)))], model.best_linear_predictor(history)
    weights = np.linalg.solve(matrix, gamma[n + 1 : 1 : -1])
    assert forecast.mean.numeric(2)[2] == pytest.approx(weights @ history)
    assert forecast.variance.numeric(2)[2] == pytest.approx(gamma[0] - weights @ gamma[n + 1 : 1 : -1])
    density = (
        -(n * math.log(2 * math.pi) + np.linalg.slogdet(matrix)[1] + history @ np.linalg.solve(matrix, history)) / 2
    )
    assert float(sampling.log_likelihood(model, history, digits=12)) == pytest.approx(density)


def test_two_seasons():
    model = ARMA((1 - C * L) * (1 - B * L**24) * (1 - A * L**168), (1 - A * L) * (1 - C * L**168), sigma2=1)
    variance = sum(lfilter(floats(model.ma), floats(model.ar), np.eye(1, 20_000)[0]) ** 2)
    assert f"γ_0 ≈ {variance:.4g}" in flat(model.summary())
    with pytest.raises(TooLargeError, match="numeric"):
        model.acf.closed_form("k")


def test_the_roots_of_a_long_autoregression():
    model = AR(*np.random.default_rng(2).uniform(-0.1, 0.1, 30).tolist())
    expected = np.roots(floats(model.ar)[::-1])
    for root in model.ar.roots:
        nearest = min(expected, key=lambda z, root=root: abs(z - complex(root)))
        assert complex(root.value) == pytest.approx(nearest)
        assert float(root.modulus) == pytest.approx(abs(nearest))
        assert float(root.period or 0) == pytest.approx(
            (nearest.imag and 2 * math.pi / abs(cmath.phase(nearest))) or 2 * (nearest.real < 0)
        )


def test_such_a_root_is_an_exact_number():
    polynomial = 1 - L / 2 + L**3 / 5 - L**7 / 3
    root = next(root for root in polynomial.roots if complex(root).imag > 0)
    value = pickle.loads(pickle.dumps(root.value)).evalf(200)
    assert abs(sp.expand(polynomial(sp.Symbol("z")).subs("z", value))) < sp.Float("1e-190")
    assert not root.value.has(sp.Float)


def test_forecasts_in_symbols_beside_a_square_root():
    model = ARMA.parse("(1 - sqrt(2)L + L^2)(1 - 0.5L^4) y_t = (1 - 0.3L^4) e_t")
    forecast = model.forecast()
    assert "no finite limit" in str(forecast)
    point = {
        symbol: sp.Integer(i)
        for i, symbol in enumerate(sorted(forecast.mean[1].free_symbols | forecast.mean[2].free_symbols, key=str))
    }
    gap = (forecast.mean.closed_form("h").subs("h", 7) - forecast.mean[7]).xreplace(point)
    assert abs(gap.xreplace(dict.fromkeys(gap.free_symbols, 1)).evalf(30)) < 1e-20


def test_a_worked_forecast_from_a_long_history():
    assert explain(MA(0.5, sigma2=1), "forecast", history=[3, 1, 4, 1, 5] * 40).check()
    with pytest.raises(TooLargeError):
        explain(MA("theta"), "forecast", history=walk(300))


def test_a_long_history_in_symbols_is_refused_or_left_out():
    forecast = ARMA.generic(2, 2).forecast(walk(300))
    assert "too long to show" in str(forecast)
    with pytest.raises(TooLargeError, match="subs"):
        forecast.mean[1]


@pytest.mark.parametrize(("phi", "theta", "period"), [(0.1, 0.05, 100), (-0.3, 0.25, 168), (0, -0.2, 90)])
def test_the_pacf_between_long_seasons(phi, theta, period):
    """Steps are taken in blocks, and tiny ones in a leap. Their balls must hold the values of single steps."""
    model = ARMA((1 - phi * L) * (1 - 0.7 * L**period), (1 + theta * L) * (1 - 0.4 * L**period))
    lags = 2 * period + 5
    assert model.pacf.numeric(lags) == pytest.approx(reference.durbin_levinson(model.acf.numeric(lags)), abs=1e-13)
    with pytest.MonkeyPatch.context() as patch, at_precision(600):
        patch.setattr(schur, "_LONG", 10**6)
        steps = model.pacf._terms.balls(lags)
    with at_precision():
        leaps = model.pacf._terms.balls(lags)
    assert all(leap.contains(step) and leap.rad() < 1e-22 for leap, step in zip(leaps, steps, strict=True))


def test_the_pacf_where_the_first_precision_is_lost():
    model = ARMA((1 - 0.95 * L) * (1 + 0.6 * L), (1 - 0.8 * L) ** 2)
    assert model.pacf.numeric(200)[:30] == pytest.approx(list(map(float, model.pacf[:30])), abs=1e-15)
