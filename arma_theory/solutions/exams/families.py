"""The kinds of model that a paper draws from. Their numbers are easy by hand, and no verdict follows from the kind."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.egarch import EGARCH
from arma_theory.models.garch import GARCH
from arma_theory.models.gjr import GJR
from arma_theory.models.started import Started
from arma_theory.models.volatility import VolatilityModel
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.exercises import Recipe, Sides, plain
from arma_theory.solutions.volatility.exercises import tidy_garch, tidy_gjr

LEVELS = ("easy", "standard", "hard")

_UNSTABLE = [sp.Rational(n, 4) for n in (4, 4, 4, -4, 5, -5, 6, -6, 8, -8)]
_PHI, _THETA = sp.symbols("phi theta")
_ONE = LagPolynomial()


@dataclass(frozen=True)
class Family:
    """A way to draw models, with what is true of all of them. `traits_of` explains the words."""

    levels: str
    traits: str
    draw: Callable[[Random], Any]


def _with_numbers(recipe: Recipe, has_a_mean: bool = True) -> Callable[[Random], ARMA]:
    """Give the model a variance and a short constant. If it is known to be stationary, its mean is a whole number."""

    def draw(random: Random) -> ARMA:
        ar, ma = recipe(random)
        constants = [sp.Integer(n) for n in range(1, 6)]
        if has_a_mean and ar(1).is_positive:
            constants = [mean * ar(1) for mean in range(1, 21) if (10 * mean * ar(1)).is_Integer] or constants
        return ARMA(ar, ma, const=random.choice(constants), sigma2=random.choice([1, 2, 4]))

    return draw


def _either(count: int, random: Random) -> LagPolynomial:
    """Draw a side that is stable half of the time."""
    stable = plain(count, 0)(random)[0], plain(count - 1, 0)(random)[0] * (1 - random.choice(_UNSTABLE) * L)
    return random.choice(stable)


def _open(p: int, q: int, is_stationary: bool = False) -> Recipe:
    """Draw sides whose verdicts are open, and that share no factor."""

    def make(random: Random) -> Sides:
        ar = plain(p, 0)(random)[0] if is_stationary or not p else _either(p, random)
        ma = _either(q, random) if q else _ONE
        return make(random) if ARMA(ar, ma).common_factor.degree else (ar, ma)

    return make


def _open_cycle(random: Random) -> Sides:
    """Draw an AR(2) with complex roots, inside or outside the circle."""
    size = random.choice(random.choice([["0.5", "0.6", "0.8", "0.9"], ["1", "1.1", "1.2", "1.5"]]))
    return 1 + random.choice([-1, 1]) * sp.Rational(size) * L + sp.Rational(size) ** 2 * L**2, _ONE


def _of_degrees(p: int, q: int, recipe: Recipe) -> Recipe:
    """Keep one shape of a recipe that has several, so that all versions of a paper are equally hard."""

    def make(random: Random) -> Sides:
        ar, ma = recipe(random)
        return (ar, ma) if (ar.degree, ma.degree) == (p, q) else make(random)

    return make


def _in_seasons(p: int, q: int, short: Recipe = plain(0, 0)) -> Recipe:  # noqa: B008
    def make(random: Random) -> Sides:
        ar, ma = (a(L**4) * b for a, b in zip(plain(p, q)(random), short(random), strict=True))
        return ar, ma

    return make


def _integrated(p: int, q: int) -> Recipe:
    def make(random: Random) -> Sides:
        ar, ma = plain(p, q)(random)
        return ar * (1 - L), ma

    return make


def _one_unknown(random: Random) -> Sides:
    """Draw an AR(2) with one coefficient in a letter."""
    return 1 - sp.Rational(random.choice([-15, -10, -5, -4, 2, 4, 5, 6, 8, 10, 12]), 10) * L - _PHI * L**2, _ONE


def _started(recipe: Recipe) -> Callable[[Random], Started]:
    def draw(random: Random) -> Started:
        model = _with_numbers(recipe)(random)
        return model.starting_from([random.randint(0, 9) for _ in range(model.p)])

    return draw


def _ardl(p: int) -> Callable[[Random], ARDL]:
    """Draw one with a regressor at two lags, whose long-run multiplier is a whole number."""

    def draw(random: Random) -> ARDL:
        own = _with_numbers(plain(p, 0))(random)
        impact, in_all = sp.Rational(random.randint(1, 6), 2), random.randint(2, 10) * own.ar(1)
        return draw(random) if impact == in_all else ARDL(own.ar, [impact, in_all - impact], own.const)

    return draw


def _garch(has_beta: bool) -> Callable[[Random], GARCH]:
    return lambda random: tidy_garch(random, has_beta, largest=9)


def _arma(levels: str, traits: str, recipe: Recipe) -> Family:
    return Family(levels, f"arma {traits}", _with_numbers(recipe, has_a_mean="open" not in traits))


FAMILIES = (
    _arma("easy", "ar open numeric short", _open(1, 0)),
    _arma("easy standard", "ar open numeric", _open(2, 0)),
    _arma("easy standard", "ar ma open either numeric short", _open(1, 1)),
    _arma("hard", "ar ma open either numeric", _open(2, 1)),
    _arma("standard hard", "ar open numeric", _open_cycle),
    _arma("hard", "ar open", _one_unknown),
    _arma("easy", "ar stationary numeric short", plain(1, 0)),
    _arma("easy standard", "ma stationary either numeric short", _open(0, 1)),
    _arma("easy", "ma stationary invertible numeric", plain(0, 2)),
    _arma("standard hard", "ma stationary either numeric", _open(0, 2)),
    _arma("standard", "ar stationary numeric", plain(2, 0)),
    _arma("standard hard", "ar ma stationary invertible numeric short", plain(1, 1)),
    _arma("hard", "ar ma stationary either numeric short", _open(1, 1, is_stationary=True)),
    _arma("hard", "ar ma stationary invertible numeric", plain(1, 2)),
    _arma("hard", "ar stationary numeric", exercises.complex_roots),
    _arma("hard", "ar stationary numeric", _of_degrees(2, 0, exercises.double_root)),
    _arma("standard", "ma stationary hidden numeric", _of_degrees(0, 1, exercises.not_invertible)),
    _arma("hard", "ma stationary hidden numeric", _of_degrees(0, 2, exercises.not_invertible)),
    _arma("standard", "ar ma common numeric", _of_degrees(2, 1, exercises.common_factor)),
    _arma("hard", "ar ma common numeric", _of_degrees(2, 2, exercises.common_factor)),
    _arma("easy standard", "ma stationary seasonal numeric", _in_seasons(0, 1)),
    _arma("standard", "ar stationary seasonal numeric", _in_seasons(1, 0)),
    _arma("hard", "ma stationary seasonal product numeric", _in_seasons(0, 1, plain(0, 1))),
    _arma("hard", "ar seasonal product integrated numeric", _of_degrees(5, 0, exercises.seasonal)),
    _arma("standard", "ar integrated walk numeric", _integrated(1, 0)),
    _arma("standard hard", "ar ma integrated walk invertible numeric", _integrated(0, 1)),
    _arma("hard", "ar ma integrated walk invertible numeric", _integrated(1, 1)),
    _arma("easy standard", "ar stationary symbolic short", lambda _: (1 - _PHI * L, _ONE)),
    _arma("easy standard", "ma stationary symbolic invertible short", lambda _: (_ONE, 1 + _THETA * L)),
    _arma("hard", "ar ma stationary symbolic invertible", lambda _: (1 - _PHI * L, 1 + _THETA * L)),
    Family("easy standard", "started numeric", _started(_integrated(0, 0))),
    Family("standard hard", "started numeric", _started(plain(1, 0))),
    Family("hard", "started", _started(lambda _: (1 - _PHI * L, _ONE))),
    Family("easy standard", "ardl", _ardl(1)),
    Family("hard", "ardl", _ardl(2)),
    Family("easy standard", "garch", _garch(has_beta=False)),
    Family("standard hard", "garch", _garch(has_beta=True)),
    Family("hard", "garch asymmetric", tidy_gjr),
)


def traits_of(model: Any) -> set[str]:
    """Say of a teacher's own model what a family says of its own.

    A verdict is worth asking for on an "open" AR side, and on "either" kind of MA side. A model is "hidden" if it has
    an invertible twin, a "product" if it has factors to multiply out, and a "walk" if it has one plain difference.
    """
    if isinstance(model, Started):
        return {"started", *(["numeric"] if model.model.sigma2.is_number and not model.parameters else [])}
    if not isinstance(model, ARMA):
        kinds = {"ardl": ARDL, "garch": VolatilityModel, "asymmetric": GJR | EGARCH}
        return {name for name, kind in kinds.items() if isinstance(model, kind)}
    process, (p, d, q) = model._spec.process, model.order
    found = {
        "arma": True,
        "ar": model.p,
        "open": model.p,
        "ma": model.q,
        "either": model.q,
        "stationary": model._spec.has_moments,
        "invertible": model.q and model.is_invertible is not False,
        "hidden": process.invertibility.is_explosive and process.invertibility.avoids_circle,
        "numeric": not model.parameters,
        "symbolic": model.parameters,
        "common": model.common_factor.degree,
        "seasonal": process.orders.period,
        "product": process.orders.period and model.p + model.q > process.orders.period,
        "integrated": process.orders.is_integrated,
        "walk": d == 1 and not model.seasonal_order[1],
        "short": p + q <= 2 and not process.orders.period,
    }
    return {name for name, is_so in found.items() if is_so}
