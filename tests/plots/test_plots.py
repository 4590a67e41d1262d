"""One contract for every plot, and the values that each one draws."""

import io
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy as sp

from arma_theory import (
    AR,
    ARDL,
    ARMA,
    GARCH,
    MA,
    ARMATheoryError,
    L,
    NotStationaryError,
    PatternTable,
    filters,
    plot_ar2_triangle,
)
from arma_theory.theory.sample_correlogram import sample_correlogram

MODEL = ARMA(1 - 0.7 * L + 0.49 * L**2, 1 + 0.5 * L)
PLOTS = {
    "sequence": (MODEL.psi.plot, 1),
    "roots": (MODEL.plot_roots, 1),
    "triangle": (lambda **given: plot_ar2_triangle([MODEL], **given), 1),
    "spectrum": (MODEL.plot_spectrum, 1),
    "fan chart": (MODEL.subs(sigma=1).forecast([1, 2, 3]).plot, 1),
    "correlogram": (MODEL.plot_correlogram, 2),
    "overview": (MODEL.plot, 4),
    "overview of a random walk": (AR(1).plot, 4),
    "Bartlett's band": (lambda **given: MODEL.plot_correlogram(sample_size=100, **given), 2),
    "multipliers": (ARDL(1 - L / 2, {"x": 1, "r": L}).plot, 4),
    "GARCH": (GARCH(1, [0.1], [0.8]).plot, 2),
    "gain": (lambda **given: filters.plot_gain(1 - L, hodrick_prescott=1600, **given), 1),
    "table": (PatternTable([AR(0.5), MA(0.5)]).plot, 4),
}


def stems(ax):
    line = ax.lines[-1]
    return list(line.get_xdata()), np.array(line.get_ydata())


@pytest.mark.parametrize(("plot", "panels"), PLOTS.values(), ids=PLOTS)
def test_every_plot_is_labelled_and_changes_no_setting(plot, panels, monkeypatch):
    monkeypatch.setattr(plt, "show", lambda: pytest.fail("a plot called show"))
    before = dict(plt.rcParams)
    drawn = np.ravel(plot())
    assert len(drawn) == panels
    assert all(ax.get_xlabel() and ax.get_ylabel() and ax.get_title() for ax in drawn)
    assert dict(plt.rcParams) == before


@pytest.mark.parametrize(("plot", "panels"), PLOTS.values(), ids=PLOTS)
def test_every_plot_draws_on_the_axes_that_it_is_given(plot, panels):
    figure, axes = plt.subplots(1, panels)
    assert list(np.ravel(plot(ax=axes))) == list(np.ravel(axes))
    assert plt.get_fignums() == [figure.number]
    figure, one = plt.subplots()
    assert [ax.figure for ax in np.ravel(plot(ax=one))] == [figure] * panels
    with pytest.raises(ARMATheoryError, match="Axes"):
        plot(ax=figure)


def test_the_correlogram_shows_the_values_at_whole_lags_under_the_equation():
    left, right = MODEL.plot_correlogram(lags=3)
    assert (stems(left)[0], stems(right)[0]) == ([0, 1, 2, 3], [1, 2, 3])
    assert np.allclose(stems(left)[1], [float(value) for value in MODEL.acf[:4]])
    assert np.allclose(stems(right)[1], [float(value) for value in MODEL.pacf[1:4]])
    assert all(tick == int(tick) for tick in left.get_xticks())
    assert left.figure.get_suptitle() == f"${MODEL.to_latex()}$"


def test_a_variance_is_drawn_in_units_of_an_unknown_sigma():
    ax = MA(0.5).acovf.plot(2)
    assert list(stems(ax)[1]) == [1.25, 0.5, 0]
    assert "in units of" in ax.get_ylabel()
    assert list(stems(MA(0.5, sigma2=4).acovf.plot(2))[1]) == [5, 2, 0]


def test_the_circle_shows_inverse_roots():
    ar, ma = MODEL.plot_roots().lines[-2:]
    assert np.allclose(ar.get_xydata(), [[0.35, -0.35 * 3**0.5], [0.35, 0.35 * 3**0.5]])
    assert np.allclose(ma.get_xydata(), [[-0.5, 0]])
    assert ar.get_marker() != ma.get_marker()


def test_the_triangle_marks_models():
    ax = plot_ar2_triangle([AR(0.7, -0.49), AR(3)])
    assert [line.get_xydata().tolist() for line in ax.lines[-2:]] == [[[0.7, -0.49]], [[3, 0]]]
    assert ax.get_xlim()[1] > 3


def test_a_users_words_are_no_mathtext():
    ax = plot_ar2_triangle({r"costs $5 and \frac$": AR(0.5), "_hidden": AR(0.2)})
    ax.figure.savefig(io.BytesIO())
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [r"costs \$5 and \frac\$", "_hidden"]


def test_a_title_with_an_odd_symbol_is_drawn():
    ax = AR(0.5, const=sp.Symbol("a$b^")).psi.plot()
    ax.figure.savefig(io.BytesIO())
    assert "0.5" in ax.figure.get_suptitle()


@pytest.mark.parametrize(
    ("plot", "error", "words"),
    [
        (AR("phi").plot, ARMATheoryError, "depends on phi"),
        (MA("theta").plot_correlogram, ARMATheoryError, "depends on theta"),
        (AR("phi").plot_roots, ARMATheoryError, "depends on phi"),
        (AR(1).plot_correlogram, NotStationaryError, "differencing"),
        (lambda: AR(0.5).acf.plot(0), ARMATheoryError, "1 or more"),
        (lambda: AR(9).psi.plot(400), ARMATheoryError, "fewer lags"),
        (lambda: plot_ar2_triangle(AR(0.1, 0.1, 0.1)), ARMATheoryError, "p = 3"),
    ],
)
def test_a_refused_plot_leaves_no_figure_behind(plot, error, words):
    with pytest.raises(error, match=words):
        plot()
    assert plt.get_fignums() == []


def test_importing_and_describing_load_no_matplotlib():
    script = "import sys, arma_theory; str(arma_theory.AR(0.5).summary()); print('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "False"


def test_a_table_draws_a_seasonal_model_past_its_third_season():
    *_, plain, seasonal = PatternTable([*[AR(0.5)] * 5, ARMA(1, "1 + 0.6L^24")]).plot()[:, 0]
    assert plain.get_xlim()[1] < 14 < 72 < seasonal.get_xlim()[1]


def test_a_table_is_saved_whole_through_any_of_its_axes():
    PatternTable([AR(0.5), AR(-0.5)]).plot()[1, 0].figure.savefig("table.png", dpi=20)
    assert plt.imread("table.png").shape[1] == pytest.approx(20 * plt.gcf().get_figwidth(), abs=1)


def test_the_sample_correlogram_of_huge_values_is_that_of_small_ones():
    path = AR(0.5, sigma2=1).simulate(50, seed=1)
    assert np.allclose(sample_correlogram(path * 1e200, 3), sample_correlogram(path, 3))
