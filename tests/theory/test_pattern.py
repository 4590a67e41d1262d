"""How correlograms behave, and Table 2.1."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given

from arma_theory import AR, ARMA, MA, ARMATheoryError, L, NotStationaryError, PatternTable
from tests.strategies import stationary_models


def test_the_nine_rows_of_table_2_1():
    def shape(behaviour):
        return behaviour.decay or behaviour.cuts_off_after

    assert [(shape(row.acf), shape(row.pacf), sp.sign(row.model.acf[1])) for row in PatternTable().rows] == [
        (0, 0, 0),
        ("direct", 1, 1),
        ("oscillating", 1, -1),
        ("damped sine", 2, 1),
        (1, "oscillating", 1),
        (1, "direct", -1),
        ("direct", "oscillating", 1),
        ("oscillating", "direct", -1),
        ("damped sine", "oscillating", 1),
    ]


@pytest.mark.parametrize(("phi", "acf"), [(0.7, "direct"), (-0.7, "oscillating")])
@pytest.mark.parametrize(("theta", "pacf"), [(-0.4, "direct"), (0.4, "oscillating"), (2.5, "oscillating")])
def test_the_pacf_of_an_arma11_follows_the_sign_of_theta(phi, acf, theta, pacf):
    pattern = ARMA.from_coefficients([phi], [theta]).pattern
    assert (pattern.acf.decay, pattern.pacf.decay) == (acf, pacf)


def test_the_pacf_that_the_books_row_does_not_cover():
    assert ARMA(1 - 0.7 * L, 1 - 0.4 * L).pacf.numeric(3)[1:] == pytest.approx([0.36, 0.141, 0.056], abs=5e-4)


def test_a_root_inside_the_circle_counts_as_its_mirror_image():
    assert ARMA(1, (1 + 5 * L) * (1 - 0.6 * L)).pattern.pacf.decay == "direct"


@given(stationary_models)
def test_the_pattern_describes_the_values(model):
    for behaviour, sequence in ((model.pattern.acf, model.acf), (model.pattern.pacf, model.pacf)):
        last = behaviour.cuts_off_after
        if last is not None:
            assert sequence[last] != 0
            assert not any(sequence[last + 1 : last + 8])
    acf = model.pattern.acf
    sizes = [abs(complex(root)) for root in model.reduced().ar.inverse_roots]
    assume(acf.decay in ("direct", "oscillating") and "over lags" not in acf.words)
    assume(len(sizes) == 1 or sizes[1] < 0.9 * sizes[0])
    assert np.sign(model.acf[300] * model.acf[301]) == (1 if acf.decay == "direct" else -1)


@pytest.mark.parametrize(
    ("behaviour", "words"),
    [
        (ARMA().pattern.acf, "zero from lag 1 on"),
        (AR(0, 0, 0, -0.5).pattern.acf, "an oscillating decay over lags 4, 8, 12, …; zero at lag 1"),
        (AR(0, -0.5).pattern.acf, "a damped sine wave of period 4; zero at lag 1"),
        (AR("phi").pattern.acf, "decays: directly if φ > 0, oscillating if φ < 0"),
        (MA("theta").pattern.pacf, "decays: directly if θ < 0, oscillating if θ > 0"),
        (ARMA("1 - aL + a^2 L^2").pattern.acf, "a damped sine wave"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_words(behaviour, words):
    assert behaviour.words == words


def test_a_table_of_ones_own_models():
    assert [row.name for row in PatternTable([MA(0.5, 0.2), ARMA(1 - L, 1 - L)]).rows] == ["MA(2)", "white noise"]
    with pytest.raises(NotStationaryError, match="can have no row"):
        PatternTable([AR(1)])
    for wrong in ([], [0.5], "y_t = e_t"):
        with pytest.raises(ARMATheoryError, match="model"):
            PatternTable(wrong)
