"""What is too large is refused with advice, and real use is well within the limits."""

import re
from pathlib import Path

import pytest
import sympy as sp

from arma_theory import AR, ARMA, MA, L, TooLargeError, limits

a, b, k = sp.symbols("a b k")

TEXTS = {
    "long": "y_t = e_t" + " " * 20_000,
    "deep": "y_t = " + "(" * 51 + "e_t" + ")" * 51,
    "far lag": "y_t = 0.5 y_{t-1000000000} + e_t",
    "high power": "(1-L)^1000000 y_t = e_t",
    "long coefficients": "(1-L)^90000 y_t = e_t",
    "tower": "y_t = 9^(9^(9^9)) y_{t-1} + e_t",
    "long number": "y_t = 1e999999 e_t",
    "root of a long number": f"y_t = sqrt({'7' * 2900}) e_t",
    "many radicals": "y_t = (√2 + √3 + √5 + √7 + √11) e_t",
    "many terms": "y_t = (a+b+c+d+f+g)^900 y_{t-1} + e_t",
    "many symbols": "y_t = e_t" + "".join(f"+a_{i}y_{{t-{i}}}" for i in range(1, 102)),
    "many fractions": "y_t = e_t" + "".join(f"+e_t/(1-a_{i}L)" for i in range(1, 99)),
    "high trend": "y_t = t^21 + e_t",
}
REQUESTS = {
    "symbolic ACF": (lambda: ARMA.generic(12, 12).acf[1], "subs"),
    "symbolic PACF": (lambda: ARMA.generic(3, 3).pacf[40], "subs"),
    "symbolic condition": (lambda: ARMA.generic(7, 0).stationarity.condition, "subs"),
    "symbolic far lag": (lambda: ARMA.generic(2, 0).acf[10**6], "subs"),
    "symbolic power": (lambda: AR((a + b) ** 10**5), "powers"),
    "far exact lag": (lambda: AR(0.7, -0.49).acf[10**12], "numeric"),
    "far exact PACF": (lambda: MA(0.5).pacf[10**6], "numeric"),
    "long slice": (lambda: AR(0.5).acf[: 10**9], "numeric"),
    "long exact moments": (lambda: ARMA((1 - 0.5 * L) ** 200).variance, "numeric"),
    "many floats": (lambda: AR(0.5).acf.numeric(10**9), "closed_form"),
    "unstructured roots": (lambda: (1 - 0.5 * L - 0.3 * L**8760).roots, "seasonal factors"),
    "huge value": (lambda: AR(sp.exp(a)).subs(a=10**9), "Round"),
}


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_text_past_a_limit(text):
    with pytest.raises(TooLargeError, match="limit of"):
        ARMA.parse(text)


@pytest.mark.parametrize(("work", "advice"), REQUESTS.values(), ids=REQUESTS)
def test_work_past_a_limit(work, advice):
    with pytest.raises(TooLargeError, match=advice):
        work()


def test_the_advice_works():
    assert ARMA((1 - 0.5 * L) ** 200).acf.numeric(1)[1] == pytest.approx(0.99937, abs=1e-5)


def test_a_refusal_does_not_spoil_the_model():
    model = ARMA.generic(3, 3)
    with pytest.raises(TooLargeError):
        model.pacf[40]
    assert model.pacf[1] == model.acf[1]


def test_large_symbolic_answers_that_are_within_reach():
    for model, ask in ((ARMA.generic(8, 8), lambda m: m.variance), (ARMA.generic(2, 2), lambda m: m.pacf[10])):
        point = {symbol: sp.Rational(1, 7 + i) for i, symbol in enumerate(model.parameters)}
        assert ask(model).xreplace(point) == ask(model.subs(point))


def test_hourly_data():
    model = ARMA.parse("(1 - 0.5B)(1 - 0.9B^8760) y_t = e_t")
    assert model.acf.numeric(8760)[-1] == pytest.approx(0.9)
    assert "a direct decay over lags 8760" in str(model.summary())
    assert ARMA((1 - a * L) * (1 - b * L**8760)).stationarity.condition == (abs(a) < 1) & (abs(b) < 1)


def test_a_summary_leaves_out_what_is_too_large():
    assert re.search("Variance +too long to show", str(ARMA.generic(12, 12).summary()))


def test_the_docs_state_every_limit():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = set(re.findall(r"\d(?:[\d,]*\d)?", page))
    assert {f"{value:,}" for name, value in vars(limits).items() if name.isupper() and isinstance(value, int)} <= stated
