"""Fits against R's arima, the Kalman filter of statsmodels, and least squares by hand."""

import json
import pickle
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

from arma_theory import AR, ARMA, ARMATheoryError, data, explain, sampling
from arma_theory.data.estimation import Estimation
from tests.text import flat

MIXED = ARMA.from_coefficients([0.6], [0.4], mean=10, sigma2=4).simulate(150, seed=1)
_IN_R = """
series <- list(lh, LakeHuron, Nile, log(lynx), sunspot.year, WWWusage, BJsales, presidents[-1], nhtemp, uspop,
               log(AirPassengers), USAccDeaths, nottem, log(JohnsonJohnson))
fits <- list()
for (y in series) for (order in list(c(2, 0, 0), c(0, 0, 3), c(1, 1, 1), c(2, 0, 1), c(2, 1, 2))) {
  season <- if (frequency(y) > 1) c(0, order[2], 1) else c(0, 0, 0)
  f <- try(suppressWarnings(arima(y, order, season)), silent = TRUE)
  if (!inherits(f, "try-error")) fits[[length(fits) + 1]] <- list(
    y = as.numeric(y), order = order, season = c(season, ceiling(frequency(y))),
    coef = I(unname(f$coef)), loglik = f$loglik,
    se = I(suppressWarnings(unname(sqrt(diag(f$var.coef))))), ahead = as.numeric(predict(f, 3)$pred))
}
cat(jsonlite::toJSON(fits, digits = NA, na = "null", auto_unbox = TRUE))
"""


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_the_likelihood_is_never_worse_than_that_of_r():
    """R's own figure is off where it starts a unit root from a large variance, so its estimates are judged by ours."""
    peers = json.loads(subprocess.run(["Rscript", "-"], input=_IN_R, capture_output=True, text=True, check=True).stdout)
    alike = 0
    for peer in peers:
        found = data.fit(np.array(peer["y"], float), peer["order"], peer["season"])
        own = found._estimation
        theirs = own.problem.log_likelihood(own.problem.evaluate(np.array(peer["coef"][: len(own.values)])))
        assert found.log_likelihood > theirs - 1e-4, peer["order"]
        is_inside = all(abs(roots).max() < 0.97 for _, roots in own.shape.inverse_roots(own.values))
        if abs(found.log_likelihood - peer["loglik"]) < 1e-4 and is_inside:  # nearer, R's differences are too coarse
            alike += 1
            assert list(found.standard_errors.values()) == pytest.approx(peer["se"], rel=0.03)
            assert found.predict(3)["forecast"].tolist() == pytest.approx(peer["ahead"], abs=0.02 * found.sigma2**0.5)
    assert len(peers) > 60
    assert alike > 20


@settings(max_examples=12)
@given(st.integers(0, 999), st.integers(0, 2), st.integers(0, 1), st.integers(0, 2), st.booleans(), st.booleans())
def test_the_likelihood_and_the_forecasts_are_those_of_the_kalman_filter(seed, p, d, q, is_seasonal, has_gaps):
    random, season = np.random.default_rng(seed), (1, d, 1, 4) if is_seasonal else (0, 0, 0, 0)
    x = random.normal(size=(84, 2))
    y = AR(0.5, sigma2=1).simulate(80, seed=seed) + x[:80] @ [2, -1]
    y[[20, 21, 78] if has_gaps else []] = np.nan
    found = data.fit(y, (p, d, q), season, regressors=x[:80], constant=False)
    *arma, first, second = found.coefficients.values()
    peer = sm.tsa.SARIMAX(
        y, x[:80], order=(p, d, q), seasonal_order=season, use_exact_diffuse=True, enforce_invertibility=False
    )
    peer = peer.filter([first, second, *arma, found.sigma2], cov_type="none")
    assert found.log_likelihood == pytest.approx(peer.llf_obs[d * (1 + 4 * is_seasonal) :].sum(), abs=1e-5)
    ours, theirs = found.predict(4, x[80:]), peer.get_forecast(4, exog=x[80:])
    np.testing.assert_allclose([ours["forecast"], ours["se"]], [theirs.predicted_mean, theirs.se_mean], atol=1e-6)


def test_least_squares_on_an_autoregression_is_the_regression():
    found, y = data.fit(MIXED, ar_lags=[1, 3], method="cls", skip=5), MIXED
    peer = sm.OLS(y[5:], np.column_stack([y[4:-1], y[2:-3], np.ones(145)])).fit()
    assert [*found.coefficients.values()] == pytest.approx(
        [*peer.params[:2], peer.params[2] / (1 - peer.params[:2].sum())], abs=1e-5
    )
    assert [*found.standard_errors.values()][:2] == pytest.approx(peer.bse[:2], rel=1e-4)
    assert (found.n, found.ssr, found.aic) == pytest.approx((145, peer.ssr, 145 * np.log(peer.ssr) + 6))
    assert found.residuals.tolist() == pytest.approx(peer.resid, abs=1e-4)


@pytest.mark.parametrize("method", ["ml", "cls"])
@pytest.mark.parametrize(("order", "constant"), [((1, 0, 1), None), ((1, 1, 1), True)])
def test_the_model_carries_the_theory(method, order, constant):
    y = np.cumsum(MIXED) if order[1] else MIXED
    found = data.fit(y, order, method=method, constant=constant)
    forecast, table = found.forecast(), found.predict(3)
    assert forecast.mean.numeric(3)[1:] == pytest.approx(table["forecast"].to_numpy())
    assert forecast.variance.numeric(3)[1:] == pytest.approx(table["se"].to_numpy() ** 2)
    assert found.model.order == order
    if method == "ml":
        assert float(sampling.log_likelihood(found.model, y, digits=12)) == pytest.approx(found.log_likelihood)
    assert explain(found.model, "roots").check()
    assert str(pickle.loads(pickle.dumps(found))) == str(found)


@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_a_fit_does_not_depend_on_the_scale(scale):
    plain, scaled = data.fit(MIXED, (1, 0, 1)), data.fit(scale * (MIXED + 1e6), (1, 0, 1))
    assert scaled.coefficients["ma1"] == pytest.approx(plain.coefficients["ma1"], abs=1e-4)
    assert scaled.standard_errors["mean"] == pytest.approx(scale * plain.standard_errors["mean"], rel=1e-3)
    assert scaled.log_likelihood == pytest.approx(plain.log_likelihood - 150 * np.log(scale))
    assert "mean" in str(scaled)


def test_a_fit_says_what_is_wrong_with_it():
    noise = np.random.default_rng(4).normal(size=100)
    assert "differenced too often" in flat(data.fit(noise, (0, 1, 1)))
    assert "nearly cancel" in flat(data.fit(ARMA("1 - 0.9L", "1 - 0.84L", sigma2=1).simulate(3000, seed=1), (1, 0, 1)))
    assert "past the boundary" in flat(data.fit(1.05 ** np.arange(100) + noise, (1, 0, 0), method="cls"))
    sound = data.fit(MIXED, (1, 0, 1))
    own = sound._estimation
    assert not sound.notes
    assert "did not converge" in Estimation(own.series, own.regressors, own.shape, None, own.values, False).faults()[0]


def test_dates_carry_through():
    months = pd.date_range("2000-01-01", periods=150, freq="MS")
    trend = pd.Series(np.arange(160.0), pd.period_range("1999-12", periods=160, freq="M"), name="trend")
    found = data.fit(pd.Series(MIXED, months), (1, 1, 0), regressors=trend)
    assert (str(found.residuals.index[0]), str(found.predict(2, trend).index[-1])) == ("2000-02", "2012-08")
    assert "trend_t + u_t, where u_t" in flat(found)
    assert found.coefficients["trend"] == pytest.approx(data.fit(MIXED, (1, 1, 0), constant=True).coefficients["drift"])


def test_the_checks_of_an_autoregression_are_those_of_statsmodels():
    tests = data.fit(MIXED, (1, 0, 0), method="cls").diagnostics(8).tests
    peer = sm.OLS(MIXED[1:], sm.add_constant(MIXED[:-1])).fit()
    true = [
        sm.stats.acorr_ljungbox(peer.resid, [8], model_df=1)["lb_pvalue"].iloc[0],
        sm.stats.acorr_breusch_godfrey(peer, 4, result_object=False)[1],
        sm.stats.het_arch(peer.resid, 4, result_object=False)[1],
        sm.stats.stattools.jarque_bera(peer.resid)[1],
    ]
    assert [test.p_value for test in tests.values()][:4] == pytest.approx(true, rel=1e-3)
    assert tests["ma"].rejects()
    assert all(type(test.statistic) is float and explain(test).check() for test in tests.values())


def test_autocorrelation_is_found_also_at_an_ma_root_on_the_circle():
    found = data.fit(AR(-0.7, sigma2=1).simulate(200, seed=1), (0, 1, 1))
    assert "boundary" in found.notes[0]
    assert found.diagnostics().tests["lm"].p_value < 1e-6


def test_the_bootstrap_starts_from_the_last_values_and_adds_future_shocks():
    found = data.fit(np.cumsum(MIXED), (1, 1, 1), constant=True)
    table = found.predict(3)
    for refit, count in ((False, 3000), (True, 150)):
        paths = found.bootstrap(3, seed=1, replications=count, refit=refit)
        assert (abs(paths.mean - table["forecast"]) < 0.25 * table["se"]).all()
        assert paths.paths.std(axis=1).tolist() == pytest.approx(table["se"].tolist(), rel=0.15)
    assert paths.interval(1) == found.bootstrap(3, seed=1, replications=150).interval(1) != paths.interval(1, 0.5)


def test_compare_has_one_sample_and_backtest_sees_no_future():
    models = {"AR(3)": {"order": (3, 0, 0)}, "ARMA": {"order": (1, 0, 1)}}
    comparison = data.compare(MIXED, models, "cls")
    assert ([fit.n for fit in comparison.fits.values()], comparison.best("bic")) == ([147, 147], "ARMA")
    with pytest.raises(ARMATheoryError, match="same differences"):
        data.compare(MIXED, {**models, "walk": {"order": (0, 1, 0)}}).best("sbc")
    found = data.backtest(MIXED, models, 140, horizon=3)
    assert found.forecasts["ARMA"].iloc[0] == pytest.approx(
        data.fit(MIXED[:140], (1, 0, 1)).predict(3)["forecast"].iloc[-1]
    )
    assert found.mspe["ARMA"] == pytest.approx(np.mean((MIXED[142:] - found.forecasts["ARMA"]) ** 2))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: data.fit([1, 2, 4], (2, 0, 2)), "too few values"),
        (lambda: data.fit([3] * 20), "constant"),
        (lambda: data.fit(range(20), (0, 1, 1), constant=True), "Nothing is left"),
        (lambda: data.fit(["a", "b", "c"]), "no real numbers"),
        (lambda: data.fit([1, np.inf, 2, 4]), "no finite value at 1"),
        (lambda: data.fit("sales.csv"), "read_series"),
        (lambda: data.fit(MIXED, (1, 1)), "3 whole numbers"),
        (lambda: data.fit(MIXED, (0, 2, 1), constant=True), "quadratic"),
        (lambda: data.fit(MIXED, (2, 0, 0), method="cls", skip=1), "cover the AR lags"),
        (lambda: data.fit(MIXED, regressors=np.ones(150)), "collinear"),
        (lambda: data.fit(MIXED, regressors=[1, 2]), "2 values, but 150"),
        (lambda: data.fit(MIXED, regressors=np.arange(150)).predict(2), "future values of x"),
        (lambda: data.fit(pd.Series(MIXED, pd.date_range("2000", periods=150)[::-1])), "oldest first"),
        (lambda: data.compare(MIXED, {"a": {"orders": (1, 0, 0)}}), "takes only"),
        (lambda: data.backtest(MIXED, {"a": {"order": (3, 0, 0)}}, 3), "Raise start"),
        (lambda: data.adf([1, None, *MIXED]), "missing value at 1"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(ARMATheoryError, match=cause):
        call()


def test_the_core_works_without_the_extra_and_the_error_says_how_to_install_it():
    script = (
        "import sys; sys.modules.update(dict.fromkeys(['pandas', 'scipy', 'statsmodels', 'arch']))\n"
        "from arma_theory import *; from arma_theory.cli import main\n"
        "assert explain(Sample([1, 2, 4, 3]).ljung_box()).check(); sys.exit(main(['fit', 'x.csv']))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (run.returncode, "pip install pandas scipy statsmodels arch" in run.stderr) == (2, True)
