"""Stationarity and invertibility: the answers, the conditions and the reasons."""

import pytest
import sympy as sp
from sympy import Abs, Rational, cos, exp, sqrt

from arma_theory import AR, ARMA, MA, ARMATheoryError, L, NotStationaryError

a, c, r, w, phi, Phi, phi_1, phi_2 = sp.symbols("a c r w phi Phi phi_1 phi_2")


@pytest.mark.parametrize(
    ("model", "stationary", "has_solution"),
    [
        (AR(0.7, 0.3), False, False),
        (AR(1 / 3, 2 / 3), False, False),
        (AR(0.1, 0.2, 0.7), False, False),
        (AR(0.999999999999), True, True),
        (AR(1.000000000001), False, True),
        (AR(0, -1), False, False),
        (AR(sqrt(2), -0.75), True, True),
        (AR(sqrt(2) - 1, 2 - sqrt(2)), False, False),
        (ARMA(1 + 3 * L - L**2), False, True),
        (ARMA((1 - 0.5 * L) * (1 - 0.9 * L**168)), True, True),
        (ARMA((1 - 0.5 * L) * (1 - L**8760)), False, False),
        (ARMA((1 - 0.9 * L) ** 30), True, True),
        (ARMA((1 - 0.9 * L) ** 29 * (1 - 1.001 * L)), False, True),
        (ARMA((1 - 0.9 * L) ** 28 * (1 - L + L**2)), False, False),
        (ARMA((1 - 0.5 * L) ** 26 * (1 + 2**26 * L)), False, True),
        (AR(phi), None, None),
        (AR(1 / (2 + a**2)), True, True),
        (ARMA((1 - L) * (1 - phi * L)), False, False),
        (AR(2 * cos(w), -1), False, False),
    ],
)
def test_verdicts(model, stationary, has_solution):
    assert model.is_stationary is stationary
    assert model.has_stationary_solution is has_solution
    assert ARMA(1, model.ar).is_invertible is stationary


@pytest.mark.parametrize(
    ("model", "condition"),
    [
        (AR(phi), Abs(phi) < 1),
        (ARMA.generic(2, 0), (phi_1 + phi_2 < 1) & (phi_2 - phi_1 < 1) & (Abs(phi_2) < 1)),
        (AR(1, c), (c > -1) & (c < 0)),
        (AR(a, a), (a > -1) & (a < Rational(1, 2))),
        (AR(phi, 0, 0, Phi, -phi * Phi), (Abs(phi) < 1) & (Abs(Phi) < 1)),
        (AR(2 * r * cos(w), -(r**2)), Abs(r) < 1),
        (AR(exp(-a)), a > 0),
        (AR(a**2 - 2), ((a > 1) & (a < sqrt(3))) | ((a < -1) & (a > -sqrt(3)))),
        (AR(0.5), sp.true),
        (AR(a, 1 - a), sp.false),
    ],
)
def test_conditions_are_in_their_simplest_form(model, condition):
    assert model.stationarity.condition == condition


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        (MA(0.5), "there is no AR part"),
        (AR(1, -0.25), "the double root of Φ(z), 2, lies outside the unit circle"),
        (AR(1.3, -0.4), "both roots of Φ(z), 1.25 and 2, lie outside the unit circle"),
        (AR(0.4, -0.2), "both roots of Φ(z), 1 ± 2 i, lie outside the unit circle (modulus √5 ≈ 2.236)"),
        (AR(0.7, 0.3), "Φ(z) has the root 1 on the unit circle (a unit root)"),
        (AR(0, -1), "Φ(z) has roots on the unit circle: ±i"),
        (AR(1, c), "every root of Φ(z) lies outside the unit circle if and only if −1 < c < 0"),
    ],
)
def test_reasons(model, reason):
    assert model.stationarity.reason == reason


def test_a_modulus_near_one_shows_enough_digits():
    assert "1.000000000001" in AR(0.999999999999).stationarity.reason


def test_an_undecided_verdict_is_no_truth_value():
    assert AR(0.5).stationarity
    assert not AR(1).stationarity
    with pytest.raises(ARMATheoryError, match=r"\|φ\| < 1"):
        bool(AR(phi).stationarity)


@pytest.mark.parametrize("question", ["mean", "variance", "acovf", "acf", "pacf", "pattern"])
def test_a_unit_root_model_has_no_moments_and_says_why(question):
    with pytest.raises(NotStationaryError, match=r"root 1 on the unit circle.*differencing.*\(1 − L\)"):
        getattr(AR(0.7, 0.3), question)
