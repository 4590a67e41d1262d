"""Random models that can be done by hand, because they are built from tidy roots; and the classic traps."""

from __future__ import annotations

import math
from collections.abc import Callable
from random import Random

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.errors import ARMATheoryError
from arma_theory.models.arma import ARMA
from arma_theory.solutions.topic import Draw, Posed

Sides = tuple[LagPolynomial, LagPolynomial]
Recipe = Callable[[Random], Sides]

_ATTEMPTS = 200
_INSIDE = [sign * sp.Rational(n, 10) for n in (2, 3, 4, 5, 6, 8) for sign in (1, -1)]
_OUTSIDE = [sign * sp.Rational(n, 4) for n in (5, 8, 10, 16, 20) for sign in (1, -1)]
# (φ_1, φ_2) whose complex roots have an angle of π/4, π/3, π/2, 2π/3 or 3π/4
_CYCLES = [(1, 0.5), (-1, 0.5), (0.5, 0.25), (-0.5, 0.25), (0.8, 0.64), (0.6, 0.36), (0.4, 0.16), (0, 0.25), (0, 0.64)]


def _factors(random: Random, count: int) -> list[LagPolynomial]:
    return [1 - root * L for root in random.sample(_INSIDE, count)]


def plain(p: int, q: int) -> Recipe:
    """Draw distinct real roots, all stable."""

    def make(random: Random) -> Sides:
        factors = _factors(random, p + q)
        return math.prod(factors[:p], start=LagPolynomial()), math.prod(factors[p:], start=LagPolynomial())

    return make


def complex_roots(random: Random) -> Sides:
    """Draw an AR(2) with a cycle."""
    first, second = random.choice(_CYCLES)
    return 1 - first * L + second * L**2, LagPolynomial()


def double_root(random: Random) -> Sides:
    """Draw an AR(2) or an ARMA(2,1)."""
    ar, ma = _factors(random, 2)
    return ar**2, random.choice([LagPolynomial(), ma])


def common_factor(random: Random) -> Sides:
    """Draw an equation that is longer than its process."""
    shared, ar, ma = _factors(random, 3)
    left, right = random.choice([(ar, LagPolynomial()), (LagPolynomial(), ma), (ar, ma)])
    return shared * left, shared * right


def unit_root(random: Random) -> Sides:
    """Draw an ARIMA(p,1,q), multiplied out."""
    ar, ma = plain(*random.choice([(1, 0), (1, 1), (0, 1)]))(random)
    return ar * (1 - L), ma


def explosive(random: Random) -> Sides:
    """Draw an AR(2) with one root on each side."""
    return (1 - random.choice(_OUTSIDE) * L) * _factors(random, 1)[0], LagPolynomial()


def not_invertible(random: Random) -> Sides:
    """Draw an MA(1) or an MA(2) with a root inside the circle."""
    return LagPolynomial(), (1 - random.choice(_OUTSIDE) * L) * random.choice([LagPolynomial(), *_factors(random, 1)])


def seasonal(random: Random) -> Sides:
    """Draw quarterly data, with a seasonal difference or a seasonal MA factor."""
    short, long = _factors(random, 2)
    return random.choice([((1 - L**4) * short, LagPolynomial()), ((1 - L) * (1 - L**4), short * long(L**4))])


def new_model(draw: Draw, recipe: Recipe, constant: bool = False, variance: bool = False) -> ARMA:
    """Draw a model that the sheet does not have yet. Where the plain ones have run out, it gets a constant."""
    for attempt in range(_ATTEMPTS):
        ar, ma = recipe(draw.random)
        is_late = attempt > _ATTEMPTS // 4
        level = draw.random.randint(1, 10 + attempt if is_late else 10) if is_late or constant else 0
        sigma2 = draw.random.choice([1, 2, 4]) if variance else None
        model = ARMA(ar, ma, const=level * (ar(1) or 1), sigma2=sigma2)
        if model not in draw.used:
            draw.used.add(model)
            return model
    raise ARMATheoryError("There are not so many different exercises on one topic. Lower n, or add topics.")


def in_turn(*recipes: Recipe, constant: bool = False, variance: bool = False) -> Callable[[Draw], Posed]:
    """Make exercises from recipes that take turns, with a constant or a variance if the topic needs one."""
    return lambda draw: Posed(new_model(draw, recipes[draw.turn % len(recipes)], constant, variance))
