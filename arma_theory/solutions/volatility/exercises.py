"""Volatility models with tidy numbers, for exercises."""

from __future__ import annotations

from random import Random
from typing import Any

import sympy as sp

from arma_theory.models.egarch import EGARCH
from arma_theory.models.garch import GARCH
from arma_theory.models.gjr import GJR
from arma_theory.solutions.topic import Draw, Posed


def tidy_garch(random: Random, has_beta: bool, largest: int) -> GARCH:
    """Draw a GARCH(1,1) or an ARCH(1) with a finite fourth moment, and a whole number up to a bound as its variance."""
    alpha = sp.Rational(random.randint(1, 2 if has_beta else 5), 10)
    beta = [sp.Rational(random.randint(3, 7), 10)] if has_beta else []
    return GARCH((1 - alpha - sum(beta)) * random.randint(1, largest), [alpha], beta)


def tidy_gjr(random: Random) -> GJR:
    """Draw a GJR whose variance is a whole number."""
    alpha, gamma, beta = (sp.Rational(random.choice(x), 100) for x in ((5, 10), (10, 20), (60, 70, 75)))
    return GJR((1 - alpha - gamma / 2 - beta) * random.randint(1, 9), [alpha], [gamma], [beta])


def tidy_egarch(random: Random) -> EGARCH:
    """Draw an EGARCH with a leverage effect, whose log variance has the mean 0."""
    alpha, gamma, beta = (sp.Rational(random.randint(*x), 10) for x in ((1, 4), (-3, -1), (6, 9)))
    return EGARCH(0, [alpha], [gamma], [beta])


def of_any_kind(draw: Draw) -> Any:
    """Draw a GJR, a GARCH and an EGARCH in turn."""
    make = (tidy_gjr, lambda random: tidy_garch(random, True, 9), tidy_egarch)[draw.turn % 3]
    return draw.fresh(lambda: make(draw.random))


def exercise(draw: Draw) -> Posed:
    """Draw the two kinds in turn."""
    return Posed(draw.fresh(lambda: tidy_garch(draw.random, draw.turn % 2 == 0, 5 + draw.turn)))
