"""Random models that can be done by hand, because they are built from tidy roots; and the classic traps."""

from __future__ import annotations

import math
from collections.abc import Callable
from random import Random

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial

Sides = tuple[LagPolynomial, LagPolynomial]
Recipe = Callable[[Random], Sides]

_ONE = LagPolynomial()
_INSIDE = [sign * sp.Rational(n, 10) for n in (2, 3, 4, 5, 6, 8) for sign in (1, -1)]
_OUTSIDE = [sign * sp.Rational(n, 4) for n in (5, 8, 10, 16, 20) for sign in (1, -1)]
# (φ_1, φ_2) whose complex roots have an angle of π/4, π/3, π/2, 2π/3 or 3π/4
_CYCLES = [(1, 0.5), (-1, 0.5), (0.5, 0.25), (-0.5, 0.25), (0.8, 0.64), (0.6, 0.36), (0.4, 0.16), (0, 0.25), (0, 0.64)]


def _factors(random: Random, count: int) -> list[LagPolynomial]:
    return [1 - root * L for root in random.sample(_INSIDE, count)]


def plain(p: int, q: int) -> Recipe:
    """Distinct real roots, all stable."""

    def make(random: Random) -> Sides:
        factors = _factors(random, p + q)
        return math.prod(factors[:p], start=_ONE), math.prod(factors[p:], start=_ONE)

    return make


def complex_roots(random: Random) -> Sides:
    """An AR(2) with a cycle."""
    first, second = random.choice(_CYCLES)
    return 1 - first * L + second * L**2, _ONE


def double_root(random: Random) -> Sides:
    """An AR(2) or an ARMA(2,1)."""
    ar, ma = _factors(random, 2)
    return ar**2, random.choice([_ONE, ma])


def common_factor(random: Random) -> Sides:
    """An equation that is longer than its process."""
    shared, ar, ma = _factors(random, 3)
    left, right = random.choice([(ar, _ONE), (_ONE, ma), (ar, ma)])
    return shared * left, shared * right


def unit_root(random: Random) -> Sides:
    """An ARIMA(p,1,q), multiplied out."""
    ar, ma = plain(*random.choice([(1, 0), (1, 1), (0, 1)]))(random)
    return ar * (1 - L), ma


def explosive(random: Random) -> Sides:
    """An AR(2) with one root on each side."""
    return (1 - random.choice(_OUTSIDE) * L) * _factors(random, 1)[0], _ONE


def not_invertible(random: Random) -> Sides:
    """An MA(1) or an MA(2) with a root inside the circle."""
    return _ONE, (1 - random.choice(_OUTSIDE) * L) * random.choice([_ONE, *_factors(random, 1)])


def seasonal(random: Random) -> Sides:
    """Quarterly data, with a seasonal difference or a seasonal MA factor."""
    short, long = _factors(random, 2)
    return random.choice([((1 - L**4) * short, _ONE), ((1 - L) * (1 - L**4), short * long(L**4))])


RECIPES: dict[str, list[Recipe]] = {
    "roots": [complex_roots, double_root, plain(2, 1), unit_root],
    "stationarity": [unit_root, complex_roots, explosive, plain(2, 0), common_factor],
    "invertibility": [not_invertible, plain(0, 2), plain(1, 1), common_factor],
    "common_factors": [common_factor, common_factor, plain(2, 1)],
    "mean": [plain(2, 0), plain(1, 1), complex_roots, unit_root],
    "psi": [double_root, plain(1, 1), plain(2, 0), common_factor, unit_root],
    "pi": [plain(1, 1), plain(0, 1), plain(0, 2)],
    "acovf": [plain(1, 1), plain(0, 2), plain(1, 0), common_factor],
    "acf": [complex_roots, plain(1, 1), plain(2, 0), plain(0, 2), double_root],
    "pacf": [plain(0, 1), plain(2, 0), complex_roots],
    "forecast": [plain(1, 0), plain(1, 1), unit_root, plain(2, 0), plain(0, 2)],
    "order": [unit_root, seasonal, common_factor],
    "invertible_form": [not_invertible],
    "pattern": [plain(1, 1), complex_roots, plain(0, 2), plain(1, 0)],
}
"""For each topic, in the order in which a sheet uses them."""

LOOK_ALIKES = [plain(1, 0), plain(0, 1), complex_roots, plain(0, 2)]
"""Models whose correlograms differ in where they cut off."""
