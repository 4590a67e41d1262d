"""The benchmark's peers compute what we compute. Nothing is timed here."""

import numpy as np
import pytest
import sympy as sp

from arma_theory import ARMA
from tests.benchmarks import accuracy, peers, speed, workloads


def test_the_symbolic_peer():
    phi, theta = workloads.symbols(1, 1)
    ours, theirs = ARMA.from_coefficients(phi, theta).pacf[:4], peers.sympy_pacf(*phi, *theta, 3)
    assert [sp.cancel(a - b) for a, b in zip(ours, theirs, strict=True)] == [0] * 4


@pytest.mark.parametrize(
    "peer",
    [
        peers.statsmodels_correlogram,
        pytest.param(peers.r_correlogram, marks=pytest.mark.skipif(not peers.HAS_R, reason="needs R")),
    ],
)
def test_the_float_peers(peer):
    given = workloads.seasonal(12)
    ours = speed.correlogram(workloads.seasonal_model(*given), 30)
    assert np.allclose(ours, peer(*workloads.multiplied_out(*given), 30), atol=1e-10)


def test_the_kalman_filter_gives_our_forecasts():
    given = workloads.airline(12, 600)
    assert workloads.airline_forecasts(*given) == pytest.approx(peers.sarimax_forecasts(*given), abs=1e-5)


def test_the_accuracy_table_tells_a_wrong_value_from_a_right_one():
    ours, statsmodels, *_ = accuracy.errors(ARMA("(1 - 0.99L)^4", "1 + 0.5L"))
    assert max(ours) < 1e-15
    assert statsmodels is None or max(statsmodels) > 1e-6
