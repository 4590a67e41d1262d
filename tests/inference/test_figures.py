"""Tests, criteria and measures from a few figures, against statsmodels and R; and their worked solutions."""

import itertools
import pickle
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats
from statsmodels.stats.diagnostic import acorr_breusch_godfrey
from statsmodels.tsa.holtwinters import Holt, SimpleExpSmoothing

from arma_theory import ARMATheoryError, Sample, combination, explain, inference, worksheet
from arma_theory.solutions.registry import MODEL_TOPICS, TOPICS
from tests.text import flat

generators = st.integers(0, 10**6).map(np.random.default_rng)
E1, E2 = [0.5, -1.2, 0.8, 1.9, -0.4, 0.3, -1.5, 2.1, -0.7, 0.9], [0.4, -0.6, 0.9, 1.1, -0.5, 0.1, -0.9, 1.2, -0.8, 0.3]
OWN_TOPICS = [name for name in TOPICS if name not in MODEL_TOPICS]


def agrees(test, statistic, p_value):
    is_near = (float(test.statistic), test.p_value) == pytest.approx((float(statistic), float(p_value)), rel=1e-7)
    return is_near and explain(test).check()


@given(generators)
def test_the_tests_of_a_regression_are_those_of_statsmodels(random):
    x = sm.add_constant(random.normal(size=(40, 2)))
    y = x @ [1, 0.3, 0] + random.standard_t(5, 40)
    full, short = sm.OLS(y, x).fit(), sm.OLS(y, x[:, :1]).fit()
    assert agrees(inference.t_test(full.params[1], full.bse[1], df=37), full.tvalues[1], full.pvalues[1])
    assert agrees(inference.f_test(short.ssr, full.ssr, 2, 40, 3), full.fvalue, full.f_pvalue)
    assert agrees(inference.likelihood_ratio(short.llf, full.llf, 2), *full.compare_lr_test(short)[:2])
    assert agrees(inference.jarque_bera(stats.skew(y), stats.kurtosis(y) + 3, 40), *stats.jarque_bera(y))
    lm, p, *_ = acorr_breusch_godfrey(full, 2, result_object=False)
    assert agrees(inference.lm_test(lm / 40, 40, 2), lm, p)
    split = sm.OLS(y, np.column_stack([x, x * (np.arange(40) >= 15)[:, None]])).fit().compare_f_test(full)
    assert agrees(
        inference.chow(full.ssr, sm.OLS(y[:15], x[:15]).fit().ssr, sm.OLS(y[15:], x[15:]).fit().ssr, 40, 3), *split[:2]
    )
    joint = sm.OLS(y, x[:, :2]).fit().f_test((np.eye(2), [0, 1]))
    assert agrees(inference.unbiasedness(y, x[:, 1]), joint.fvalue, joint.pvalue)
    for found in (
        inference.criteria([1, 3], 40, log_likelihood=[short.llf, full.llf]),
        inference.criteria([1, 3], 40, ssr=[short.ssr, full.ssr], form="likelihood"),
    ):
        assert list(map(float, [*found.aic, *found.sbc])) == pytest.approx([short.aic, full.aic, short.bic, full.bic])


@given(generators)
def test_granger_and_newbold_use_the_correlation_of_the_sum_and_the_difference(random):
    first, second = random.normal(size=(2, 12)).round(2)
    r = np.corrcoef(first + second, first - second)[0, 1]
    statistic = r / np.sqrt((1 - r * r) / 11)
    assert agrees(inference.granger_newbold(first, second), statistic, 2 * stats.t.sf(abs(statistic), 11))


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_diebold_mariano_is_that_of_r():
    random, cases = np.random.default_rng(3), list(itertools.product([1, 2, 1.5], [1, 2, 4], ["two-sided", "less"]))
    errors = [random.normal(size=(2, 8 + 3 * i)).round(3) for i in range(len(cases))]
    calls = (
        f"x <- forecast::dm.test(c{tuple(a.tolist())}, c{tuple(b.tolist())}, '{side.replace('-', '.')}', {h}, "
        f"{power}); "
        "cat(format(c(x$statistic, x$p.value), digits = 15), '\\n')"
        for (a, b), (power, h, side) in zip(errors, cases, strict=True)
    )
    rows = subprocess.run(["Rscript", "-"], input="\n".join(calls), capture_output=True, text=True, check=True).stdout
    for (a, b), (power, h, side), row in zip(errors, cases, rows.splitlines(), strict=True):
        assert agrees(inference.diebold_mariano(a, b, power, h, alternative=side), *row.split())


@pytest.mark.parametrize("figure", ["ssr", "log_likelihood", "log_variance", "variance"])
def test_every_form_of_a_criterion_follows_from_every_figure(figure):
    n, k, ssr = 50, 3, 20.0
    deviance = n * (np.log(2 * np.pi * ssr / n) + 1)
    value = {"ssr": ssr, "log_likelihood": -deviance / 2, "log_variance": np.log(ssr / n), "variance": ssr / n}[figure]
    penalties = np.array([2 * k, k * np.log(n), 2 * k * np.log(np.log(n)), 2 * k * n / (n - k - 1)])
    forms = {"likelihood": deviance + penalties, "ssr": n * np.log(ssr) + penalties}
    forms |= {"variance": np.log(ssr / n) + penalties / n, "mean-likelihood": (deviance + penalties) / n}
    for form, true in forms.items():
        found = inference.criteria(k, n, form=form, **{figure: value})
        assert [float(x[0]) for x in (found.aic, found.sbc, found.hq, found.aicc)] == pytest.approx(true)
        assert explain(found, "aic; bic; hq; aicc").check()


def test_enders_table_2_2_and_a_tie():
    found = inference.criteria([1, 2], 99, ssr=[85.10, 85.07])
    assert [round(float(x), 1) for x in (*found.aic, *found.sbc)] == [441.9, 443.9, 444.5, 449.1]
    tied = inference.criteria([3, 5, 7], 30, log_likelihood=[-95, -90, -88])
    assert "AIC ties between model 2 and model 3; SBC chooses model 2" in flat(explain(tied))


@given(generators)
def test_accuracy_smoothing_and_weights(random):
    y, *forecasts = random.normal(20, 3, (4, 15)).round(1)
    found, e = inference.accuracy(y, forecasts[0]), y - forecasts[0]
    true = [np.mean(e**2), np.sqrt(np.mean(e**2)), np.mean(abs(e)), 100 * np.mean(abs(e / y))]
    assert list(map(float, [found.mspe, found.rmse, found.mae, found.mape])) == pytest.approx(true)
    smoothed = inference.exponential_smoothing(y, 0.3, 18)
    peer = SimpleExpSmoothing(y, initialization_method="known", initial_level=18).fit(0.3, optimized=False)
    assert list(map(float, smoothed.levels)) == pytest.approx(peer.level)
    holt = inference.exponential_smoothing(y, 0.3, 18, beta=0.2, slope=1)
    peer = Holt(y, initialization_method="known", initial_level=18, initial_trend=1).fit(0.3, 0.2, optimized=False)
    assert float(holt.forecast) == pytest.approx(peer.forecast(1)[0])
    assert all(explain(result).check() for result in (found, smoothed, holt))
    forecasts[2] = y + 2 * (forecasts[1] - y) + random.normal(0, 1, 15).round(1)
    rows, target = np.vstack([np.transpose(forecasts), [1e6] * 3]), [*y, 1e6]
    for nonnegative, weights in ((False, np.linalg.lstsq(rows, target)[0]), (True, optimize.nnls(rows, target)[0])):
        assert list(map(float, combination.regression_weights(y, forecasts, nonnegative))) == pytest.approx(
            weights, abs=1e-6
        )


@pytest.mark.parametrize("topic", OWN_TOPICS)
def test_exercises_check_and_a_slip_in_any_step_is_caught(topic):
    exercises = worksheet(4, seed=1, topics=topic).exercises
    assert all(x.solution.check() and "Warning" not in str(x.solution) for x in exercises)
    assert all(pickle.loads(pickle.dumps(x.model)) == x.model for x in exercises)
    solution = exercises[0].solution
    for place, step in enumerate(solution.steps):
        slips = [
            replace(
                step, equations=(*step.equations[:i], sp.Eq(x.lhs, x.rhs + 1, evaluate=False), *step.equations[i + 1 :])
            )
            for i, x in enumerate(step.equations)
            if isinstance(x, sp.Eq)
        ]
        for column in (x for x in (step._table.columns if step._table else ()) if x.true):
            wrong = replace(column, values=(column.values[0] + 1, *column.values[1:]))
            slips.append(replace(step, _table=replace(step._table, columns=(wrong,))))
        for slip in slips:
            with pytest.raises(ARMATheoryError, match=f"Step {place + 1}"):
                replace(solution, steps=(*solution.steps[:place], slip)).check()
    with pytest.raises(ARMATheoryError, match="answer"):
        replace(solution, answer=[(9, 9)]).check()


@pytest.mark.parametrize(
    ("test", "options", "words"),
    [
        (inference.lm_test(0.06, 146, 3, kind="arch"), {}, "LM = 8.76 > 7.815 4. The p-value"),
        (
            inference.lm_test(0.06, 146, 3, kind="arch"),
            {"level": 0.01},
            "Do not reject H_0 at the 1% level: there is not enough evidence that the errors have ARCH",
        ),
        (inference.diebold_mariano([25, 15, 30, 20, 10], horizon=2, corrected=False), {}, "DM = 10 and"),
        (
            inference.f_test(120, 100, 2, 54, 4, null="there is no season"),
            {},
            "evidence against the hypothesis that there is no season.",
        ),
        (inference.dickey_fuller(-0.4, 0.1, lags=1), {}, "γ y_{t−1} + c_1 Δy_{t−1} + ε_t"),
        (inference.t_test(1.96, 1), {}, "|t| = 1.96 > 1.95996"),
        (inference.t_test(2, 1), {"critical": 2}, "Do not reject H_0: "),
        (inference.t_test(2, 1, alternative="less"), {}, "t = 2 > −1.645"),
        (inference.dickey_fuller(-2.7, name="log GDP"), {"critical": 2.57}, "evidence that log GDP is stationary"),
        (inference.dickey_fuller(-2.9, n=25), {}, "the critical value decides"),
        (inference.dickey_fuller(0.9, 0.05, in_levels=True), {}, "(0.9 − 1)/0.05 = −2"),
        (inference.dickey_fuller(-30), {}, "p < 0.0001"),
        (inference.diebold_mariano(E2, E1, names=["ARMA", "naive"]), {}, "in favour of ARMA"),
        (inference.granger_newbold(E1, E2, alternative="greater"), {}, "evidence that forecast 2 is more accurate"),
        (Sample.from_acf([0.1, 0.1], 50).ljung_box(fitted=1), {}, "χ² distribution with 1 degree of freedom"),
        (inference.chow(10, 6, 5, 50, 2), {}, "Warning: The two parts have a greater sum of squares"),
    ],
)
def test_a_decision_is_worded_truly(test, options, words):
    solution = explain(test, **options)
    assert words in flat(solution)
    assert solution.check()
    assert "accept" not in flat(solution).lower()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: inference.t_test(1, 0), "se must be positive"),
        (lambda: inference.t_test(float("nan"), 1), "missing"),
        (lambda: inference.t_test(1, 1).rejects(0.95), "significance level"),
        (lambda: inference.lm_test(6, 100, 2), "not a percentage"),
        (lambda: inference.jarque_bera(0, 0.2, 100), "add 3"),
        (lambda: inference.chow(10, 4, 4, 6, 3), "No degrees of freedom"),
        (lambda: inference.dickey_fuller(-1, trend="t"), "'n', 'c', 'ct'"),
        (lambda: inference.diebold_mariano(E1, E2[1:]), "10 values, but e2 has 9"),
        (lambda: inference.diebold_mariano(E1, E1), "no variance"),
        (lambda: inference.granger_newbold([1, 2, 4], [2, 4, 8]), "no variance"),
        (lambda: inference.unbiasedness([1, 2, 4], [1, 1, 1]), "constant"),
        (lambda: inference.accuracy([1, 0], [1, 1]).mape, "position 1"),
        (lambda: inference.accuracy([1, "NA"], [1, 1]), "missing value"),
        (lambda: inference.criteria([1, 2], 50, ssr=[3]), "one for each model"),
        (lambda: inference.criteria(1, 50), "just one of"),
        (lambda: inference.criteria(1, None, ssr=2), "Give n"),
        (lambda: inference.exponential_smoothing([1, 2], 1.2), "between 0 and 1"),
        (lambda: explain(inference.accuracy([1], [2]), level=0.1), "no use"),
        (lambda: combination.regression_weights([1, 2], [[1, 2], [1]]), "forecast 2 has 1"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(ARMATheoryError, match=cause):
        call()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_topic_compiles_and_names_stay_text(tmp_path):
    name = r"$\input{x} 5% & _"
    own = [inference.t_test(1, 2, name=name), inference.criteria([1, 2], 50, ssr=[2, 1], names=[name, "b"])]
    extra = "\n\n".join(x.to_latex() for result in own for x in (result, explain(result)))
    topics = [*OWN_TOPICS, "half_life", "news_impact"]
    key = worksheet(len(topics), seed=5, topics=topics).solutions.to_latex(standalone=True)
    (tmp_path / "key.tex").write_text(key.replace(r"\end{document}", extra + r"\end{document}"))
    run = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "key.tex"], capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-2000:]
    assert b"Overfull \\hbox" not in run.stdout
