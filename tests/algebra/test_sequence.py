"""Published values, the shape of closed forms, accuracy near the unit circle, and the interface of a sequence."""

import flint
import numpy as np
import pytest
import sympy as sp
from sympy import Rational, S, cos, pi, sin, sqrt

from arma_theory import AR, ARMA, MA, ARMATheoryError, L, sigma
from tests import reference
from tests.reference import close

k = sp.Symbol("k", integer=True, nonnegative=True)
a, r, w, phi, theta, Phi, Theta = sp.symbols("a r w phi theta Phi Theta")


def test_a_double_root_as_in_brockwell_and_davis():
    model = ARMA(1 - L + L**2 / 4, 1 + L)
    assert model.psi.closed_form(k) == (1 + 3 * k) / 2**k
    assert model.acovf.closed_form(k) == sigma**2 * (Rational(32, 3) + 8 * k) / 2**k


def test_a_damped_sine_has_its_angle_in_multiples_of_pi():
    wave = cos(pi * k / 3) + 17 * sqrt(3) / 149 * sin(pi * k / 3)
    assert AR(0.7, -0.49).acf.closed_form(k) == Rational(7, 10) ** k * wave


def test_the_airline_moving_average():
    acf = ARMA(1, (1 + theta * L) * (1 + Theta * L**12)).acf
    satellite = theta * Theta / ((1 + theta**2) * (1 + Theta**2))
    assert acf[10:15] == [0, satellite, Theta / (1 + Theta**2), satellite, 0]


def test_the_two_step_error_variance_of_an_ma1():
    assert MA(theta).forecast_error_variance[:4] == [0, sigma**2, *[sigma**2 * (1 + theta**2)] * 2]


@pytest.mark.parametrize(
    "model",
    [
        AR(0.5, 0, 0, 0, 0.2),
        ARMA((1 - 0.5 * L - 0.2 * L**2 - 0.1 * L**3) ** 2, 1 + L),
        ARMA((1 - L + 0.5 * L**2) ** 2, 1 + 0.3 * L**6),
        ARMA((1 - 0.5 * L) * (1 - 0.8 * L**12), (1 + 0.4 * L) * (1 - 0.6 * L**12)),
        ARMA((1 - 0.5 * L**4) * (1 - 0.5 * L**6), 1 + L),
        ARMA((1 - 0.5 * L) * (1 - L**4 / 16)),
        ARMA(1 - 0.5 * L**4 + 0.3 * L**8, 1 + 0.5 * L),
        ARMA(1 - sqrt(2) * L + 0.75 * L**2, 1 + L / sqrt(3)),
        AR(1.8 * cos(pi / 7), -0.81),
        AR(pi / 5, -sp.exp(-1)),
    ],
    ids=str,
)
@pytest.mark.parametrize("name", ["psi", "acf"])
def test_closed_forms_of_every_kind_of_root(model, name):
    rounded = [[sp.N(c, 80) for c in side] for side in (model.phi, model.theta)]
    values = reference.psi(*rounded, 27) if name == "psi" else reference.acovf(*rounded, 27)
    exact, rough = (getattr(model, name).closed_form(k, digits=digits) for digits in (None, 15))
    assert not exact.has(sp.I, sp.Float)
    assert not rough.has(sp.I, sp.RootSum)
    for lag in (0, 1, 2, 5, 11, 12, 13, 26):
        assert close(exact.subs(k, lag), values[lag] / values[0])
        assert close(rough.subs(k, lag), values[lag] / values[0], 1e-11)


@pytest.mark.parametrize("name", ["psi", "pi", "acovf", "acf", "pacf", "forecast_error_variance"])
@pytest.mark.parametrize("point", [{phi: 0, theta: S.Half}, {phi: S.Half, theta: 0}, {phi: S.Half, theta: -S.Half}])
def test_the_arma11_formulas_hold_where_a_parameter_vanishes(name, point):
    model = ARMA(1 - phi * L, 1 + theta * L, sigma2=1)
    formula = getattr(model, name).closed_form(k)
    assert [formula.subs(k, lag).subs(point) for lag in range(4)] == getattr(model.subs(point), name)[:4]


def test_the_pacf_of_a_unit_ma_root_decays_as_one_over_k():
    assert MA(-1).pacf.closed_form(k) == sp.Piecewise((1, sp.Eq(k, 0)), (-1 / (k + 1), True))


def test_the_pacf_has_no_closed_form_past_ma_order_one():
    with pytest.raises(ARMATheoryError, match=r"q = 2.*numeric"):
        MA(0.5, 0.2).pacf.closed_form(k)


def test_a_root_and_its_mirror_image_leave_no_correlation():
    model = ARMA(1 - 0.5 * L, 1 - 2 * L, sigma2=1)
    assert (model.acovf[:3], model.pacf[1:3], model.pattern.acf.cuts_off_after) == ([4, 0, 0], [0, 0], 0)


@pytest.mark.parametrize("ar", [(1 - 0.99 * L) ** 4, (1 - 0.9 * L) ** 8, (1 - 0.999 * L) ** 4], ids=str)
@pytest.mark.parametrize("ma", [L**0, 1 + 0.5 * L, (1 - L) ** 2], ids=str)
def test_floats_are_right_near_the_unit_circle(ar, ma):
    model = ARMA(ar, ma)
    gamma = reference.acovf(model.phi, model.theta, 301)
    assert np.abs(model.acf.numeric(300) - [float(value / gamma[0]) for value in gamma]).max() < 1e-12
    floats = model.pacf.numeric(60)
    assert np.abs(floats - [float(value) for value in model.pacf[:61]]).max() < 1e-12
    for lag in (1, 4, 5, 9):
        assert abs(floats[lag] - reference.last_yule_walker_coefficient(gamma, lag)) < 1e-12


def test_a_far_lag_is_reached_without_the_ones_before():
    assert AR(phi).acf[10**9] == phi**10**9
    assert AR(0.7, -0.49).psi[6000] == Rational(7, 10) ** 6000


def test_a_long_season():
    model = ARMA((1 - 0.5 * L) * (1 - 0.9 * L**168))
    assert (model.pacf[169], model.pacf[170]) == (Rational(-9, 20), 0)
    assert model.acf.numeric(336)[[168, 336]] == pytest.approx([0.9, 0.81])


def test_lags_and_slices():
    acf = AR(0.5).acf
    assert acf[-2:3] == [Rational(1, 2) ** abs(lag) for lag in range(-2, 3)]
    assert acf[:6:2] == [acf(0), acf(np.int64(2)), acf(sp.Integer(4))]
    assert acf(k - 1).subs(k, 0) == S.Half


@pytest.mark.parametrize(
    "work", [list, np.array, sum, lambda x: x[2:], lambda x: x[:], lambda x: x[:-1], lambda x: 0 in x]
)
def test_the_whole_of_an_infinite_sequence_is_refused(work):
    with pytest.raises(ARMATheoryError, match="infinite"):
        work(AR(0.5).acf)


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (lambda: AR(0.5).acf[1.5], "whole number"),
        (lambda: AR(0.5).acf[k], "closed_form"),
        (lambda: AR(0.5).psi[-1], "starts at 0"),
        (lambda: AR(0.5).acf.numeric(-1), "0 or more"),
        (lambda: AR(0.5).acf.closed_form(k, digits=0), "digits"),
        (lambda: AR(phi).acf.closed_form(phi), "parameter"),
        (lambda: ARMA(1 - phi * L, 1 + theta * L).acf.numeric(5), "phi, theta"),
        (lambda: AR(0.5).acovf.numeric(5), "sigma"),
    ],
)
def test_errors_name_the_cause(work, words):
    with pytest.raises(ARMATheoryError, match=words):
        work()


def test_flints_global_precision_is_left_alone():
    before = flint.ctx.prec
    str(ARMA((1 - 0.99 * L) ** 4, 1 + 0.5 * L + 0.3 * L**3).summary())
    assert flint.ctx.prec == before


def test_a_slice_cannot_count_from_an_end_that_is_not_there():
    with pytest.raises(ARMATheoryError, match="infinite"):
        AR(0.5).psi[2:-1]
    assert AR(0.5).psi[2:-1:-1] == [sp.Rational(1, 4), sp.Rational(1, 2), 1]
