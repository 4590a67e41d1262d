"""The models that are timed. Every call gives a new one, so that no cache can answer."""

import itertools
import math
import random

import numpy as np
import sympy as sp

from arma_theory import AR, ARMA, L

_random = random.Random(0)
_serial = itertools.count()


def _decimal(low, high):
    return round(_random.uniform(low, high), 4)


def symbols(p, q):
    """The coefficients of ``ARMA.generic(p, q)``, under names that have not been used."""
    n = next(_serial)
    return sp.symbols(f"phi{n}_1:{p + 1}"), sp.symbols(f"theta{n}_1:{q + 1}")


def arma_2_1():
    """Whole polynomials, as lists of floats."""
    return [1, _decimal(-0.7, -0.3), _decimal(0.1, 0.4)], [1, _decimal(0.2, 0.7)]


def seasonal(period):
    """φ, Φ, θ and Θ of a (1,1)×(1,1) model, and its period."""
    return _decimal(0.3, 0.6), _decimal(0.5, 0.8), _decimal(0.2, 0.5), _decimal(-0.45, -0.2), period


def seasonal_model(phi, big_phi, theta, big_theta, period):
    return ARMA((1 - phi * L) * (1 - big_phi * L**period), (1 + theta * L) * (1 + big_theta * L**period))


def multiplied_out(phi, big_phi, theta, big_theta, period):
    """Its polynomials, for a tool that takes no factors."""
    gap = [0] * (period - 1)
    return np.convolve([1, -phi], [1, *gap, -big_phi]), np.convolve([1, theta], [1, *gap, big_theta])


def fitted(low, high):
    """A coefficient with all the digits of a float, as a fit gives it."""
    return _random.uniform(low, high)


def airline(period, length):
    """θ and Θ of a fitted airline model, its period, and a history."""
    history = itertools.accumulate((_random.gauss(0, 1) for _ in range(length - 1)), initial=100.0)
    return fitted(-0.6, -0.3), fitted(-0.7, -0.4), period, list(history)


def airline_forecasts(theta, big_theta, period, history):
    model = ARMA((1 - L) * (1 - L**period), (1 + theta * L) * (1 + big_theta * L**period), sigma2=1)
    return model.forecast(history).mean.numeric(5)[1:]


def hourly():
    """The factors of Φ and of Θ, for hourly data with a daily and a weekly season."""
    return [[[fitted(0.2, 0.7), period] for period in (1, 24, 168)] for _ in range(2)]


def hourly_summary(*sides):
    return str(ARMA(*(math.prod(1 - c * L**period for c, period in side) for side in sides), sigma2=1).summary())


def long_autoregression():
    return [fitted(-0.1, 0.1) for _ in range(30)]


def periods(*phi):
    return [float(root.period or 0) for root in AR(*phi).ar.roots]


def long_model(order):
    """Stable polynomials with four-digit coefficients and no structure."""

    def polynomial():
        row = np.ones(1)
        for _ in range(order):
            row = np.append(row, 0) + _random.uniform(-0.5, 0.5) * np.append(0, row[::-1])
        return row.round(4).tolist()

    return polynomial(), polynomial()
