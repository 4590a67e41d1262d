"""Texts that look like something simpler. Each is read as it is meant, or refused with its cause."""

import pytest
import sympy as sp

from arma_theory import ARIMA, ARMA, ARMATheoryError, L, ParseError, TooLargeError, parse

Y = "y_t = 0.5 y_{t-1} + e_t"
H = "h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}"
LOG_H = "ln h_t = 0.1 + 0.2 |z_{t-1}| + 0.9 ln h_{t-1}"
THRESHOLD = "h_t = 0.1 + (0.2 + 0.1 S_{t-1}) e_{t-1}^2 + 0.6 h_{t-1}, where S_{t-1} = "
MODEL = parse("y_t = 4 + 0.6 y_{t-1} + e_t + 0.5 e_{t-1}, Var e_t = 1")
GRETL = """Model 1: ARMA, using observations 1-100 (exact ML) Dependent variable: y
coefficient std. error z p-value  const 1,00 0,10 10,0 0,00  phi_1 0,50 0,10 5,00 0,00
Mean dependent var 1,00  S.D. of innovations 2,50"""


def eviews(series, rows):
    return f"Dependent Variable: {series} Variable Coefficient Std. Error t-Statistic Prob. {rows} R-squared 0.5"


def statsmodels(series, rows):
    return (
        f"Dep. Variable: {series} No. Observations: 100 Model: ARIMA(1, 0, 1) Log Likelihood -1.0 "
        f"coef std err z P>|z| [0.025 0.975] {rows}"
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (f"{Y}, {clause}", "could change the model")
            for clause in (
                "Var(e_t) = 2t",
                "Var(e_t) = sigma_t^2",
                "E(e_t) = mu_t",
                "E(e_t | e_{t-1}) = 0.5 e_{t-1}",
                "Var(e_t | y_{t-1}) = 0.5 y_{t-1}^2",
            )
        ),
        (f"{H} + 0.3 cos(2 pi t/5)", "one number"),
        (f"{LOG_H} + 0.3 cos(2 pi t/5)", "one number"),
        (f"{Y} = 0.5 y_{{t-1}} + e_t + 0.3 cos(t)", "do not agree"),
        (f"{THRESHOLD}1 if e_{{t-1}} > 0 and -1 otherwise", "1 or 0"),
        (f"{THRESHOLD}2 if e_{{t-1}} < 0 and 0 otherwise", "1 or 0"),
        (f"{LOG_H}, z_t ~ N(0, 4)", "variance 1"),
        (f"{LOG_H}, z_t ~ N(1, 1)", "mean 0"),
        (f"{LOG_H}, z_t = 0.5 z_{{t-1}} + u_t", "depend on the past"),
        (f"{H}, e_t = sqrt(h_{{t-1}}) z_t", "another date"),
        (f"{H}, z_t ~ t(5)", "not normal"),
        (f"{Y}, y_0 = 1, y_t = 0 for t <= 0", "given twice"),
        (f"{Y}, y_0 = 1, y_0 ~ N(3, 4)", "given twice"),
        ("(1 - 0.5B^s) y_t = e_t, s = 4, s = 12", "whole number"),
        ("(1 - 0.5B^s) y_t = e_t, s = 0", "whole number"),
        ("y_t = phi y_{t-1} + e_t, phi = 0.5 or 0.7", "two values"),
        ("y_t = 2 + 0.5 y_{t-1} + e_t, E(y_t) = 0", "not that of the equation"),
        ("S_t = 0.5 S_{t-1} + e_t, e_t ~ N(1, sigma^2)", "mean 0"),
        (GRETL.replace("2,50", "2.50"), "commas and points"),
        (eviews("Y", "C 1.0 0.1 10.0 0.0 D(Y(-1)) 0.3 0.1 3.0 0.0"), "lag of the series"),
        (eviews("Y", "C 1.0 0.1 10.0 0.0 Y(-1)^2 0.3 0.1 3.0 0.0"), "lag of the series"),
        (eviews("Y", "C 1.0 0.1 10.0 0.0 MA(1) 0.3 0.1"), "cut short"),
        (eviews("Y", ""), "no estimates"),
        (statsmodels("y", "const 1.0 0.1 ar.L1 0.5 0.1"), "need 1 ma estimates"),
    ],
)
def test_what_would_change_the_model_is_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("text", "model"),
    [
        (GRETL, ARMA("1 - 0.5L", mean=1, sigma2=6.25)),
        (statsmodels("D.O.T", "ar.L1 0.5 0.1 ma.L1 0.2 0.1"), ARMA("1 - 0.5L", "1 + 0.2L")),
        (eviews("Y", f"AR({'0' * 5000}1) 0.5 0.1 5.0 0.0"), ARMA("1 - 0.5L")),
        ("y_t = y_{t-1} + e_t, E(y_t) = 0", ARIMA(1, 1, d=1)),
    ],
    ids=["commas", "name", "zeros", "mean"],
)
def test_what_only_looks_odd_is_read(text, model):
    assert parse(text) == model


GJR_TEXT = "h_t = 0.1 + 0.05 e_{t-1}^2 + 0.1 d_{t-1} e_{t-1}^2 + 0.8 h_{t-1}"
OF_RATIOS = r"\ln \sigma_t^2 = 0.1 + 0.2 |e_{t-1}/\sigma_{t-1}| + 0.9 \ln \sigma_{t-1}^2"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (rf"{Y}. Find \rho_s for s = 0, 1, 2", Y),
        (f"{Y}, find the autocovariance at lags m = 1 and m = 2", Y),
        ("y_t = c + phi y_{t-1} + e_t, E(y_t) = 0", "y_t = c + phi y_{t-1} + e_t"),
        (r"y_t = 0.5 y_{t-1} + n_t, Var(n_t) = \sigma_n^2", r"y_t = 0.5 y_{t-1} + e_t, e_t ~ WN(0, \sigma_n^2)"),
        (rf"{Y}, Var(e_t) = \sigma_n^2", rf"{Y}, e_t ~ WN(0, \sigma_n^2)"),
        (f"z_t = mu + e_t, {H}, where z_t is the daily return", H),
        (f"z_t = 0.5 z_{{t-1}} + e_t, {OF_RATIOS}", LOG_H),
        (f"e_t = sqrt(h_t) z_t, E(z_t) = 0, E(z_t^2) = 1, E(z_t^4) = 3, {LOG_H}", LOG_H),
        (f"{GJR_TEXT}, where d_{{t-1}} = 1 for bad news in period t-1 (e_{{t-1}} < 0)", GJR_TEXT),
        (f"{GJR_TEXT}, where d_{{t-1}} = 1.0 if e_{{t-1}} < 0 and 0.0 otherwise", GJR_TEXT),
        (GJR_TEXT.replace("e_{t-1}", "{e_{t-1}}"), GJR_TEXT),
        (statsmodels("y", "ar.L1 (fixed) 0.5 nan ma.L1 0.2 0.1"), f"{Y} + 0.2 e_{{t-1}}"),
    ],
)
def test_what_changes_nothing_is_not_refused(text, plain):
    assert parse(text) == parse(plain)


def test_a_regressor_may_share_a_deflator_with_the_series():
    model = parse(eviews("Y/P", "Y(-1)/P(-1) 0.5 0.1 5.0 0.0 M(-1)/P(-1) 2.0 0.1 20.0 0.0"))
    assert model.long_run_multiplier == 4


def test_known_values_may_stand_before_the_whole_past():
    assert MODEL.evaluate("E(y_{t+1} | y_t = 3, e_t = 1, y_t, y_{t-1}, ...)") == sp.Rational(63, 10)


def test_regressors_that_are_left_out_of_an_equation_are_not_called_a_regression():
    model = parse(eviews("D(Y)", "C 1.0 0.1 10.0 0.0 D(Y(-1)) 0.3 0.1 3.0 0.0 D(X) 2.0 0.1 20.0 0.0"))
    assert (model.ar, model.const) == ((1 - L) * (1 - 0.3 * L), 1)
    assert "The terms in D(X) are left out, as if they were 0." in model.notes
    assert not any("errors" in note for note in model.notes)


@pytest.mark.parametrize(("law", "variance"), [(r"\text{Uniform}(2, 4)", "1/3"), ("U(2, 4)", "1/3"), ("(3, 4)", 4)])
def test_a_random_start_has_its_mean_and_its_variance(law, variance):
    assert parse(f"{Y}, y_0 ~ {law}").evaluate("E(y_0), Var(y_0)") == [3, sp.Rational(variance)]


def test_a_variance_of_another_letter_and_later_values_are_told_of():
    assert parse(f"{Y}, sigma_x^2 = 4").notes == ("The variance of x is taken as that of the noise.",)
    assert "after date 0" in parse(f"{Y}, y_0 = 1, y_5 = 3").notes[0]


def test_a_sequence_of_the_noise_is_not_that_of_the_series():
    assert MODEL.evaluate("gamma_e(1), rho_e(1), mu_e, gamma_e(0), mu_y") == [0, 0, 0, 1, 10]
    assert MODEL.evaluate("gamma_y(1)") == MODEL.acovf[1]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("psi_e(1)", "only the series"),
        ("Var(y_{t+1} | y_t, y_{t-2}, ...)", "the dots"),
        ("Var(y_{t+1} | y_t + y_{t-1}, ...)", "the dots"),
        ("E(y_{t+2} | F_{t+1}, F_t)", "two dates"),
        ("Cov(y_t, y_{t+½})", "not a date"),
        ("E(((1-L)^60)^60 y_t)", "limit"),
        ("E((a+b+c+d+L)^60 y_t)", "limit"),
        ("E(y_{(a+b+c+d+k)^60})", "limit"),
    ],
)
def test_a_question_that_is_unclear_or_huge_is_refused(question, cause):
    with pytest.raises(ARMATheoryError, match=cause):
        MODEL.evaluate(question)


def test_a_deep_quotient_is_a_continued_fraction():
    expected, t = sp.S.One, sp.Symbol("t")
    for _ in range(19):
        expected = 1 + t / expected if expected != 1 else 1 + t
    found = MODEL.evaluate("E(y_t" + "/(1+t" * 19 + ")" * 19 + ")")
    assert found.subs(t, 3) == 10 / expected.subs(t, 3)


@pytest.mark.parametrize("text", [f"{Y}, y_{{-999999999}} = 1", H + ", r_t = e_t" * 30])
def test_a_far_start_and_many_equations_are_past_a_limit(text):
    with pytest.raises(TooLargeError):
        parse(text)
