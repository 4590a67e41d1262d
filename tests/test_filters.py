"""Gains against complex arithmetic, and against statsmodels's Hodrick–Prescott filter run on a sine wave."""

import cmath

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from statsmodels.tsa.filters.hp_filter import hpfilter

from arma_theory import ARMATheoryError, L
from arma_theory.filters import gain, hodrick_prescott_gain, moving_average, plot_gain
from tests.strategies import any_polynomials

w, a, b = sp.symbols("w a b")


@given(st.one_of(any_polynomials, st.integers(1, 13).map(moving_average)), st.sampled_from([1, -2 * L, L**3 / 3]))
def test_the_gain_is_the_modulus(polynomial, front):
    polynomial *= front
    formula = gain(polynomial, w)
    for angle in (sp.S.Zero, sp.S(1) / 3, sp.pi / 2, sp.S(2), sp.pi, sp.S(-4)):
        size = abs(sum(float(c) * cmath.exp(-1j * j * float(angle)) for j, c in enumerate(polynomial.coefficients)))
        assert complex(formula.subs(w, angle)) == pytest.approx(size, abs=1e-9)
        assert complex(gain(polynomial, angle)) == pytest.approx(size, abs=1e-9)


def test_textbook_gains():
    assert gain(1 - L, w) == 2 * sp.Abs(sp.sin(w / 2))
    assert gain(moving_average(3), w) == sp.Abs(1 + 2 * sp.cos(w)) / 3
    assert gain(a + b * L, w) == sp.sqrt(a**2 + b**2 + 2 * a * b * sp.cos(w))
    assert gain(moving_average(12), "pi/6") == 0


@pytest.mark.parametrize("omega", [0.1, 0.2, 1])
def test_the_hodrick_prescott_filter_scales_a_wave_by_its_gain(omega):
    wave = np.cos(omega * np.arange(-500, 501))
    assert hpfilter(wave, 1600)[0][500] == pytest.approx(float(hodrick_prescott_gain(1600, omega)), rel=1e-8)


def test_the_plot_draws_the_gains():
    first, second = (line.get_xydata() for line in plot_gain({"$x": 1 - L}, hodrick_prescott=100).lines)
    assert np.allclose(first[:, 1], 2 * np.sin(first[:, 0] / 2))
    assert second[200, 1] == pytest.approx(float(hodrick_prescott_gain(100, second[200, 0])))


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: moving_average(0), "1 or more"),
        (lambda: hodrick_prescott_gain(-1, w), "penalty"),
        (lambda: gain("1 - omega L"), "is a parameter"),
        (lambda: plot_gain(1 - a * L), "depends on a"),
        (plot_gain, "nothing to draw"),
    ],
)
def test_refusals(ask, words):
    with pytest.raises(ARMATheoryError, match=words):
        ask()
