"""The values that an autocorrelation can take, as the symbols of a model vary."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import symbols_in
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import named
from arma_theory.notation.prose import Line, Math, as_math, equals, listing, say
from arma_theory.notation.rounding import evaluated, rounded
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import rhos
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed

Point = dict[sp.Symbol, sp.Expr]

_NEAR, _TOLERANCE = sp.Rational(1, 10**9), 1e-6
_GRID = [sp.Rational(n, 7) for n in (-40, -13, -8, -6, -4, -2, -1, 1, 3, 5, 6, 9, 17)]
_MOST_POINTS = 200


@dataclass(frozen=True)
class End:
    """An end of the range, and a point at which it is reached, or near which it is approached."""

    value: sp.Expr
    point: Point
    is_reached: bool


@dataclass(frozen=True)
class Range(Conclusion):
    """The least and the greatest value of one autocorrelation."""

    work: Work
    lag: int
    low: End
    high: End

    @property
    def answer(self) -> sp.Set:
        return sp.Interval(self.low.value, self.high.value, not self.low.is_reached, not self.high.is_reached)

    def words(self) -> Line:
        rho, ends = self.work.moment("rho", self.work.given.acf)(self.lag), (self.low, self.high)
        if self.low.value == self.high.value:
            return say(as_math(rho, " = ", self.low.value), " for all values of the symbols.")
        low, high = (_shown(end.value) for end in ends)
        signs = [r" \leq " if end.is_reached else " < " for end in ends]
        places = [
            say(f"the {name} at ", listing(equals(x, evaluated(v)) for x, v in end.point.items()))
            for name, end in zip(("least", "greatest"), ends, strict=True)
            if end.is_reached
        ]
        return say(
            as_math(low, signs[0], rho, signs[1], high),
            say(", with ", listing(places, ", and ")) if places else "",
            ".",
        )

    def is_true(self) -> bool:
        """Whether the engine's values come to both ends, and stay between them on a grid."""
        model = self.work.given
        rho, region = model.acf[self.lag], model._spec.process.stationarity.condition
        if any(abs((rho.xreplace(end.point) - end.value).evalf(30)) > _TOLERANCE for end in (self.low, self.high)):
            return False
        symbols = symbols_in([rho, region])
        grid = itertools.islice(
            itertools.product(_GRID[:: 1 if len(symbols) < 3 else 4], repeat=len(symbols)), _MOST_POINTS
        )
        points = (dict(zip(symbols, values, strict=True)) for values in grid)
        return all(
            self.low.value <= rho.xreplace(x) <= self.high.value for x in points if region.xreplace(x) is sp.true
        )


def _shown(value: sp.Expr) -> sp.Expr:
    return rounded(value) if value.has(sp.CRootOf) else value


def _lag(work: Work, options: Options) -> int:
    return options.lags or (work.spec.process.correlations.stride if work.spec.has_moments else 1)


def _route(work: Work, options: Options) -> Conclusion:
    if not work.spec.process.ar.field.symbols:
        raise ARMATheoryError("The topic range needs a symbol among the coefficients, as in y_t = e_t + theta e_{t-1}.")
    if not establish_stationarity(work):
        return NoMoments(work, "autocorrelations in terms of the lag alone")
    lag = _lag(work, options)
    rho, symbols = rhos(work, [lag])[lag], work.spec.process.ar.field.symbols
    if not rho.free_symbols:
        return Range(work, lag, End(rho, {}, True), End(rho, {}, True))
    if len(symbols) == 1 and rho.is_rational_function(*symbols):
        ends = _by_calculus(work, lag, rho, symbols[0])
    else:
        ends = _of_free_coefficients(work, lag)
    return Range(work, lag, *ends)


def _by_calculus(work: Work, lag: int, rho: sp.Expr, x: sp.Symbol) -> tuple[End, End]:
    """Compare the values where the derivative is 0 with the limits at the ends of the region."""
    condition, name = work.spec.process.stationarity.condition, work.moment("rho", work.given.acf)(lag)
    real = sp.Dummy(real=True)
    region = condition.xreplace({x: real}).as_set() & sp.Reals
    slope = tidy(rho.diff(x))
    if not isinstance(region, sp.Interval) or not all(c.is_Rational for c in sp.Poly(sp.numer(slope), x).coeffs()):
        raise ARMATheoryError(
            "The topic range needs rational numbers, and one interval in which the model is stationary."
        )
    points = [root for root in dict.fromkeys(sp.Poly(sp.numer(slope), x).real_roots()) if region.contains(root)]
    derivative = work.label(
        as_math(Math("d", r"\mathrm{d}"), name, Math("/d", r"/\mathrm{d}"), x), work.given.acf[lag].diff(x)
    )
    work.step("Differentiate:", chain(derivative, slope))
    found = [End(sp.radsimp(rho.xreplace({x: point})), {x: point}, True) for point in points]
    if found:
        work.step("The derivative is 0 at these points, which give", *(_at(work, lag, end) for end in found))
    limits = []
    for end, way in ((region.start, 1), (region.end, -1)):
        near = -way / _NEAR if end.is_infinite else end + way * _NEAR
        limits.append(End(sp.limit(rho, x, end, "+" if way > 0 else "-"), {x: near}, False))
    sides = (
        say(
            _shown(x.value),
            " as ",
            as_math(
                next(iter(x.point)), r" \to ", "-" * bool(end == -sp.oo), _shown(abs(end) if end.is_infinite else end)
            ),
        )
        for x, end in zip(limits, (region.start, region.end), strict=True)
    )
    work.step(
        say(
            "" if found else "It is never 0, so only the ends count. ",
            "At the ends, " if found else "There, ",
            name,
            " tends to ",
            listing(sides, ", and to "),
            ".",
        )
    )
    ends = [*found, *limits]
    return min(ends, key=lambda end: end.value), max(ends, key=lambda end: end.value)


def _at(work: Work, lag: int, end: End) -> Claims:
    place = say("at ", listing(equals(x, as_math(_shown(value))) for x, value in end.point.items()))
    style = work.book.lag_style
    rho = work.function("rho", lambda k: work.given.acf[int(k)].xreplace(end.point), style, at=str(place))
    return chain(rho(lag), end.value, scope=Scope(place))


def _of_free_coefficients(work: Work, lag: int) -> tuple[End, End]:
    """Find the range where every coefficient is a symbol of its own."""
    model = work.model
    weights = [c for c in (*model.phi, *model.theta) if c != 0]
    letters = [c if c.is_Symbol else -c for c in weights]
    chain_of = [model.theta[j - 1] for j in range(lag, model.q + 1, lag)]
    is_free = all(x.is_Symbol for x in letters) and len(set(letters)) == len(letters)
    zeros = dict.fromkeys(letters, sp.S.Zero)
    divisors = [j for j in range(1, model.p + 1) if lag % j == 0 and lag // j % 2 and model.phi[j - 1] != 0]
    if is_free and divisors:
        own = model.phi[divisors[0] - 1]
        words = say("No autocorrelation of a stationary ARMA process reaches ±1. With every coefficient 0 but ", own)
        work.step(say(words, ", this one is ", own ** (lag // divisors[0]), ", which takes every value in between."))
        low, high = (End(sp.S(way), zeros | _solved(own, way * (1 - _NEAR)), False) for way in (-1, 1))
        return low, high
    if is_free and model.p:
        raise ARMATheoryError("This range is not worked out beside AR terms. Give all but one coefficient a value.")
    if not is_free or model.p or not all(chain_of) or not chain_of:
        raise ARMATheoryError("The topic range needs one symbol, or a symbol of its own for each coefficient.")
    angle, ends = sp.pi / (len(chain_of) + 2), []
    for way in (-1, 1):
        values = (
            _solved(c, sp.radsimp(way**j * sp.sin((j + 1) * angle) / sp.sin(angle))) for j, c in enumerate(chain_of, 1)
        )
        ends.append(End(way * sp.cos(angle), zeros | {x: value for pair in values for x, value in pair.items()}, True))
    why = "This is a ratio of two quadratic forms in the weights of the shocks, so its extremes are eigenvalues of the "
    why += f"matrix that has 1/2 where the row and the column differ by {lag}, and else 0. The largest is "
    work.step(
        say(why, as_math(Math("cos(", r"\cos("), angle, ")"), ", and the least is minus that. The eigenvectors give"),
        *(_at(work, lag, end) for end in ends),
    )
    return ends[0], ends[1]


def _solved(weight: sp.Expr, value: sp.Expr) -> Point:
    return {weight: value} if weight.is_Symbol else {-weight: -value}


def _exercise(draw: Draw) -> Posed:
    """Draw a moving average with one unknown coefficient."""
    theta, lag = sp.Symbol("theta"), 1 + draw.turn % 2

    def make() -> ARMA:
        known = sp.Rational(draw.random.choice([0, 0, 0, 1, 2, 3, -1, -2]), draw.random.choice([1, 2, 4]))
        return ARMA(1, 1 + known * L + theta * L**2 if lag == 2 else 1 + theta * L + known * L**2)

    return Posed(draw.fresh(make), Options(lags=lag))


TOPIC = arma_topic(
    "range",
    lambda work, options: work.ask(
        say(
            "Find the values that ",
            named("rho", work.book.lag_style)(_lag(work, options)),
            " can take",
        ),
        " for ",
    ),
    _route,
    _exercise,
    options=("lags",),
)
