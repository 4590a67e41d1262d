"""The cycle, tests for unit roots and breaks, decompositions and volatility fits, against second methods."""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch import arch_model
from arch.covariance.kernel import Bartlett
from arch.unitroot import ADF

from arma_theory import AR, ARMA, ARMATheoryError, data, explain
from arma_theory.cli import main
from arma_theory.theory.inference.sup_wald import SupWald
from tests.text import flat

BROKEN = np.concatenate(
    [AR(0.5, mean=2, sigma2=1).simulate(80, seed=2), AR(0.5, mean=6, sigma2=1).simulate(40, seed=3)]
)
QUARTERS = pd.period_range("1980Q1", periods=160, freq="Q")
AIRLINE = ARMA.from_coefficients([], [-0.7], seasonal_theta=[-0.6], d=1, D=1, period=4, sigma2=1)
SEASONAL = pd.Series(200 + AIRLINE.simulate(160, seed=6) + np.tile([9, -9, 4, -4], 40), QUARTERS, name="sales $")


def regression(y):
    return sm.OLS(y[1:], sm.add_constant(y[:-1])).fit()


@pytest.mark.parametrize(("lags", "trend"), [(0, "n"), (3, "c"), (2, "ct"), (None, "c")])
def test_adf_is_that_of_arch(lags, trend):
    test, peer = data.adf(BROKEN, lags, trend), ADF(BROKEN, lags, trend)
    assert (test.statistic, test.p_value, test.critical_value()) == pytest.approx(
        (peer.stat, peer.pvalue, peer.critical_values["5%"]), abs=0.005
    )
    assert explain(test).check()


def test_breaks():
    def ratio(after):
        parts = regression(BROKEN[:after]).ssr + regression(BROKEN[after - 1 :]).ssr
        return (regression(BROKEN).ssr - parts) / 2 / (parts / 115)

    known, unknown = data.chow(BROKEN, 1, 70), data.sup_wald(BROKEN, 1)
    best = max(range(18, 104), key=ratio)
    assert (known.statistic, unknown.statistic, unknown.after) == pytest.approx((ratio(70), 2 * ratio(best), best))
    assert unknown.plot().lines[0].get_ydata().max() == pytest.approx(unknown.statistic)
    assert f"most likely after observation {best}" in flat(explain(unknown))
    assert all(explain(x).check() and pickle.loads(pickle.dumps(x)) == x for x in (known, unknown))


@pytest.mark.parametrize(
    ("k", "trim", "values"),
    [
        (1, 0.15, (7.17, 8.85, 12.35)),
        (2, 0.15, (10.01, 11.79, 15.51)),
        (5, 0.15, (16.20, 18.35, 22.49)),
        (1, 0.05, (8.19, 9.84, 13.01)),
    ],
)
def test_the_critical_values_are_those_of_andrews_1993_table_1(k, trim, values):
    assert [SupWald(k, trim).critical_value(level) for level in (0.1, 0.05, 0.01)] == pytest.approx(values, rel=0.04)


def test_cusum_sums_the_errors_of_recursive_fits():
    found, fits = data.cusum(BROKEN, 1, 10), [regression(BROKEN[:end]) for end in range(10, 121)]
    errors = [BROKEN[end] - fit.params @ [1, BROKEN[end - 1]] for end, fit in enumerate(fits[:-1], 10)]
    np.testing.assert_allclose(found.values, np.cumsum(errors) / np.std(errors, ddof=1), atol=1e-8)
    np.testing.assert_allclose(
        [found.coefficients, found.standard_errors], [[x.params for x in fits], [x.bse for x in fits]], atol=1e-8
    )
    assert found.band.iloc[0] == pytest.approx(0.948 * 110**0.5)
    assert found.first_outside is None or found.first_outside > 80
    assert ("stays inside" in flat(found)) == (found.first_outside is None)
    assert len(found.plot()) == 3


def test_newey_west_and_decompositions():
    assert data.newey_west(BROKEN, 6) == pytest.approx(Bartlett(BROKEN, 6).cov.long_run.item())
    found, peer = data.decompose(SEASONAL, "moving-average"), sm.tsa.seasonal_decompose(SEASONAL.to_numpy(), period=4)
    np.testing.assert_allclose([found.trend, found.seasonal - found.seasonal.mean()], [peer.trend, peer.seasonal])
    second = np.diff(np.eye(160), 2, axis=0)
    np.testing.assert_allclose(
        data.decompose(SEASONAL).trend, np.linalg.solve(np.eye(160) + 1600 * second.T @ second, SEASONAL)
    )
    line = data.decompose(SEASONAL, "linear")
    assert line.remainder.groupby(QUARTERS.quarter).mean().tolist() == pytest.approx([0] * 4, abs=1e-9)
    assert len(line.plot()) == 3
    assert "1980Q4" in str(line)


@pytest.mark.parametrize("kind", ["garch", "gjr", "egarch"])
def test_a_volatility_fit_is_that_of_arch_at_any_scale_and_its_model_gives_its_variances(kind):
    from arch.data import sp500

    returns = sp500.load()["Adj Close"].pct_change().iloc[1:1200]
    found = data.fit_volatility(returns, kind)
    peer = arch_model(100 * returns, vol="EGARCH" if kind == "egarch" else "GARCH", o=int(kind != "garch")).fit(
        disp="off"
    )
    assert found.log_likelihood == pytest.approx(peer.loglikelihood + 1199 * np.log(100), abs=0.01)
    last = found.model.next_variance(found.residuals.iloc[-2:-1], found.variances.iloc[-2:-1])
    assert (type(found.model).__name__, float(last)) == (
        kind.upper(),
        pytest.approx(found.variances.iloc[-1], rel=1e-3),
    )
    assert "Persistence" in str(found)


def test_the_cycle_finds_the_model_and_says_why():
    cycle = data.box_jenkins(SEASONAL)
    assert cycle.best.model.name == AIRLINE.name
    assert cycle.best.sbc == min(fit.sbc for fit in cycle.comparison.fits.values())
    words = flat(cycle)
    assert all(
        x in words
        for x in ("so take a seasonal difference", "not rejected, so take a difference", "2020Q1", "Jarque–Bera")
    )
    walk = flat(data.box_jenkins(AR(1, const=1, sigma2=1).simulate(60, seed=1)))
    assert "so the models have a drift" in walk
    assert "The SBC chooses ARIMA(0,1,0) with drift" in walk
    with pytest.raises(ARMATheoryError, match="no logarithm"):
        data.box_jenkins(SEASONAL - 300, log=True)


def test_the_command_writes_the_report_with_its_figures(capsys, monkeypatch):
    monkeypatch.setattr("arma_theory.plots.files._DOTS_PER_INCH", 40)
    SEASONAL.mask(QUARTERS == "1990Q1").to_csv("sales.csv")
    request = ["fit", "sales.csv", "--log", "--order", "0", "1", "1", "--seasonal-order", "0", "1", "1", "--steps", "2"]
    assert main([*request, "-o", "my report.md"]) == 0
    text, figures = Path("my report.md").read_text(encoding="utf-8"), list(Path().glob("*.png"))
    assert len(figures) == 5
    assert all(f"]({path.name})" in text for path in figures)
    assert "of which 1 is missing" in text
    assert main([*request, "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["forecasts"]["date"] == ["2020Q1", "2020Q2"]
    assert main(["fit", "sales.csv", "--constant"]) == 2


def test_a_close_call_on_a_unit_root_is_said():
    """The first sample whose test rejects at 10% but not at 5%."""
    samples = (AR(0.8, sigma2=1).simulate(80, seed=seed) for seed in range(100))
    y = next(y for y in samples if (test := data.adf(y)).rejects(0.1) and not test.rejects())
    assert "a close call" in " ".join(str(data.box_jenkins(y)).split())
    assert "with the differences multiplied out" in " ".join(str(data.fit(y, (1, 1, 0))).split())
