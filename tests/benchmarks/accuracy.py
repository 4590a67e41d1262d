"""Errors near the unit circle, against exact fractions from the second methods of the tests."""

import warnings

import numpy as np

from arma_theory import ARMA
from tests import reference
from tests.benchmarks import peers

LAGS = 40
MODELS = [
    ("1 − 0.999999L", "1"),
    ("(1 − 0.999L)²", "1"),
    ("(1 − 0.99L)³", "1 + 0.5L"),
    ("(1 − 0.99L)⁴", "1 + 0.5L"),
    ("(1 − 0.9L)⁸", "1"),
    ("1 − 0.5L", "(1 − 0.99L)⁴"),
]


def errors(model):
    """For each tool, the largest errors of the ACF and of the PACF; None where it fails. R may be left out."""
    gamma = reference.acovf(model.phi, model.theta, LAGS + 1)
    rho = [value / gamma[0] for value in gamma]
    exact = np.array([rho, reference.durbin_levinson(rho)], dtype=float)
    sides = [[float(c) for c in side.coefficients] for side in (model.ar, model.ma)]
    found = [(model.acf.numeric(LAGS), model.pacf.numeric(LAGS)), _statsmodels(*sides)]
    found += [peers.r_correlogram(*sides, LAGS)] if peers.HAS_R else []
    return [None if values is None else np.abs(np.array(values) - exact).max(axis=1) for values in found]


def _statsmodels(ar, ma):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return peers.statsmodels_correlogram(ar, ma, LAGS)
        except (ValueError, np.linalg.LinAlgError):
            return None


def rows():
    for ar, ma in MODELS:
        yield ar, ma, errors(ARMA(ar, ma))
