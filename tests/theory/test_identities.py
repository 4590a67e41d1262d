"""On random models, the engine agrees with second methods, with itself in symbols, and with statsmodels."""

import math

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from statsmodels.tsa.arima_process import ArmaProcess

from arma_theory import AR, ARMA, L, LagPolynomial
from tests import reference
from tests.reference import close
from tests.strategies import (
    a,
    any_models,
    any_polynomials,
    b,
    explosive_factors,
    inside,
    products,
    stable_polynomials,
    stationary_models,
    symbolic_factors,
    symbolic_models,
    tenths,
    unit_factors,
)

k = sp.Symbol("k", integer=True, nonnegative=True)
LAGS = (0, 1, 2, 3, 4, 5, 7, 8, 13)


def assert_formula_gives(formula, values, tolerance=1e-30):
    assert not formula.has(sp.I)
    for lag in LAGS:
        assert close(formula.subs(k, lag), values[lag], tolerance), (lag, formula)


@given(any_models)
def test_weights_match_coefficients(model):
    assert model.psi[:12] == reference.psi(model.phi, model.theta, 12)
    assert model.pi[:12] == reference.psi([-c for c in model.theta], [-c for c in model.phi], 12)


@given(stationary_models)
def test_autocovariances_solve_the_yule_walker_system(model):
    gamma = reference.acovf(model.phi, model.theta, 16)
    assert model.acovf[:16] == gamma
    assert model.acf[:16] == [value / gamma[0] for value in gamma]


@given(stationary_models)
def test_pacf_is_the_last_yule_walker_coefficient(model):
    gamma = reference.acovf(model.phi, model.theta, 9)
    assert model.pacf[1:9] == [reference.last_yule_walker_coefficient(gamma, order) for order in range(1, 9)]


@given(any_models)
def test_closed_form_of_psi_equals_the_recurrence(model):
    values = reference.psi(model.phi, model.theta, 14)
    assert_formula_gives(model.psi.closed_form(k), values)
    assert_formula_gives(model.psi.closed_form(k, digits=25), values, 1e-15)


@given(stationary_models)
def test_closed_form_of_the_autocovariances_equals_the_recurrence(model):
    assert_formula_gives(model.acovf.closed_form(k), reference.acovf(model.phi, model.theta, 14))


@given(any_models.filter(lambda model: model.p <= 5))
def test_closed_form_of_the_error_variance_equals_the_sum_of_squares(model):
    weights = reference.psi(model.phi, model.theta, 14)
    sums = [sum(w**2 for w in weights[:h]) for h in range(14)]
    assert model.forecast_error_variance[:14] == sums
    assert_formula_gives(model.forecast_error_variance.closed_form(k), sums)


@given(stable_polynomials, tenths(-20, 20))
def test_closed_form_of_the_pacf_equals_its_values(ar, theta):
    pacf = ARMA(ar, 1 + theta * L).pacf
    assert_formula_gives(pacf.closed_form(k), pacf[:14])


@given(symbolic_models, inside, inside)
def test_symbolic_then_substituted_equals_numeric(model, x, y):
    point = {symbol: {a: x, b: y}[symbol] for symbol in model.parameters}
    numeric = model.subs(point)
    assume(ARMA(numeric.ar).is_stationary)
    for name, count in (("psi", 6), ("pi", 6), ("forecast_error_variance", 5), ("acovf", 4), ("acf", 4), ("pacf", 3)):
        assert [value.subs(point) for value in getattr(model, name)[:count]] == getattr(numeric, name)[:count]


@given(symbolic_models, st.sampled_from(["psi", "acf"]))
def test_symbolic_closed_forms_hold_at_a_point(model, name):
    point = {symbol: {a: sp.Rational(3, 11), b: sp.Rational(-2, 7)}[symbol] for symbol in model.parameters}
    formula = getattr(model, name).closed_form(k).subs(point)
    values = getattr(model.subs(point), name)[:9]
    for lag in (0, 1, 2, 5, 8):
        assert close(formula.subs(k, lag), values[lag])


@given(products(symbolic_factors), st.lists(st.tuples(tenths(-22, 22), tenths(-12, 12)), min_size=8, max_size=8))
def test_a_condition_agrees_with_the_verdict_at_sampled_points(ar, points):
    model = ARMA(ar)
    for x, y in points:
        point = {symbol: {a: x, b: y}[symbol] for symbol in model.parameters}
        assert bool(model.stationarity.condition.subs(point)) is model.subs(point).is_stationary


@pytest.mark.parametrize("order", [3, 4, 5])
@given(data=st.data())
def test_the_generic_condition_agrees_with_the_roots(order, data):
    model = GENERIC[order]
    values = data.draw(st.lists(tenths(-7, 7), min_size=order, max_size=order))
    point = dict(zip(model.parameters, values, strict=True))
    expected = all(root.location == "outside" for root in model.subs(point).ar.roots)
    assert bool(model.stationarity.condition.xreplace(point)) is expected


GENERIC = {order: ARMA.generic(order, 0) for order in (3, 4, 5)}


@given(stable_polynomials, products(unit_factors), products(explosive_factors, 1))
def test_verdicts_follow_from_how_the_polynomial_was_built(stable, unit, explosive):
    model = ARMA(stable * unit * explosive)
    assert model.is_stationary is (unit == explosive == 1)
    assert model.has_stationary_solution is (unit == 1)
    assert sum(root.multiplicity for root in model.ar.roots if root.location == "on") == unit.degree


@given(any_polynomials)
def test_roots_rebuild_the_polynomial(polynomial):
    inverse = [complex(root) for root in polynomial.inverse_roots for _ in range(root.multiplicity)]
    assert np.allclose(np.poly(inverse), [float(c) for c in polynomial.coefficients], atol=1e-9)
    assert math.prod((factor**power for factor, power in polynomial.factor()), start=LagPolynomial()) == polynomial
    for root, mirror in zip(polynomial.roots, polynomial.inverse_roots, strict=True):
        assert complex(root) * complex(mirror) == pytest.approx(1)


@given(any_polynomials.filter(lambda polynomial: all(f.degree != 3 for f, _ in polynomial.factor())))
def test_exact_values_of_roots_agree_with_their_floats(polynomial):
    assume(all(f.degree <= 2 or not any(f.coefficients[1:-1]) for f, _ in polynomial.factor()))
    for root in (*polynomial.roots, *polynomial.inverse_roots):
        place = complex(root)
        assert complex(root.value) == pytest.approx(place)
        assert float(root.modulus) == pytest.approx(abs(place))
        angle = abs(np.angle(place))
        assert root.period is None if angle == 0 else float(root.period) == pytest.approx(2 * np.pi / angle)


@given(stationary_models)
def test_floats_agree_with_statsmodels_away_from_the_circle(model):
    assume(all(abs(complex(root)) < 0.85 for side in (model.ar, model.ma) for root in side.inverse_roots))
    other = ArmaProcess(*([float(c) for c in side.coefficients] for side in (model.ar, model.ma)))
    assert np.allclose(model.acovf.numeric(25), other.acovf(26), atol=1e-7)
    assert np.allclose(model.acf.numeric(25), other.acf(26), atol=1e-8)
    assert np.allclose(model.pacf.numeric(12), other.pacf(13), atol=1e-7)
    assert np.allclose(model.psi.numeric(25), other.arma2ma(26))
    assert np.allclose(model.pi.numeric(25), other.arma2ar(26))


@given(stationary_models)
def test_floats_are_the_exact_values_rounded(model):
    for sequence in (model.acovf, model.acf, model.pacf, model.psi, model.pi, model.forecast_error_variance):
        assert np.allclose(sequence.numeric(20), [float(value) for value in sequence[:21]], rtol=1e-14, atol=1e-15)


@given(any_models, any_polynomials)
def test_a_common_factor_changes_nothing_but_the_equation(model, factor):
    padded = ARMA(model.ar * factor, model.ma * factor, sigma2=1)
    assert padded.common_factor == model.common_factor * factor
    assert padded.reduced() == model.reduced()
    assert (padded.is_stationary, padded.is_invertible) == (model.is_stationary, model.is_invertible)


@given(st.one_of(any_models, symbolic_models))
def test_every_model_has_a_summary_that_fits_the_terminal(model):
    rows = str(model.summary()).splitlines()
    assert max(map(len, rows)) <= 110
    answer = {True: "yes", False: "no", None: "if and only if"}[model.is_stationary]
    assert any(row.startswith(f"Stationary       {answer}") for row in rows)


@given(st.dictionaries(st.tuples(*[st.integers(0, 3)] * 4), tenths(-12, 12).filter(bool), min_size=25, max_size=60))
def test_a_long_polynomial_is_the_very_expression_that_sympy_builds(terms):
    letters = (sp.Symbol("phi_10"), sp.Symbol("phi_2", positive=True), sp.Dummy("x"), sp.Symbol("Theta"))
    built = sp.Add(*(c * sp.Mul(*map(sp.Pow, letters, powers)) for powers, c in terms.items()))
    assert AR(built).ar.coefficients[1] == -built


@given(stationary_models)
def test_floats_at_far_lags_are_those_of_durbin_levinson_in_high_precision(model):
    with mpmath.workdps(120):
        rho = [mpmath.mpf(x.p) / x.q for x in model.acf[:121]]
        exact = np.array([rho, reference.durbin_levinson(rho)], dtype=float)
    assert np.abs([model.acf.numeric(120), model.pacf.numeric(120)] - exact).max() < 2e-16


def test_a_long_value_is_still_factored():
    long = (1 + sum(sp.symbols("x:6"))) ** 6 + a
    for factor in (1 + b, 2 + sp.Symbol("x0")):
        assert factor in ARMA(sigma2=long * factor).sigma2.args


@settings(max_examples=15)
@given(stable_polynomials, stable_polynomials, st.integers(2, 4))
def test_the_pacf_of_a_model_in_a_seasonal_lag_is_that_of_durbin_levinson(ar, ma, period):
    model = ARMA(ar(L**period), ma(L**period))
    exact = reference.durbin_levinson(model.acf[:14])
    assert model.pacf[:14] == exact
    assert np.abs(model.pacf.numeric(13) - np.array(exact, dtype=float)).max() < 1e-15


@pytest.mark.parametrize("phi", ["a b c d f g", "a 0 b c 0 d", "a/(1+b) b*c c-d d", "a*sqrt(2) b c d"])
def test_moments_in_many_symbols_are_those_of_the_same_model_in_numbers(phi):
    """The first come from Cramer's rule, and the second from the step-down."""
    model = ARMA.from_coefficients(phi.split(), ["theta", 0.5], sigma2=1)
    point = {symbol: sp.Rational((-1) ** i, 7 + i) for i, symbol in enumerate(model.parameters)}
    gaps = (x.xreplace(point) - y for x, y in zip(model.acovf[:4], model.subs(point).acovf[:4], strict=True))
    assert all(abs(gap.evalf(50, chop=True)) < 1e-40 for gap in gaps)
