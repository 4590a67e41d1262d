"""Constants and means, either of which may hold powers, exponentials and cosines of t: Φ(L) μ_t = c_t."""

from __future__ import annotations

import math
from collections.abc import Sequence

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact import linear
from arma_theory.exact.field import sign_of, tidy
from arma_theory.exact.numbers import bits, symbols_in, t
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.waves import NoWavesError, Wave, Waves, sum_of, waves_in


def terms_in_time(value: sp.Expr, time: sp.Symbol = t) -> Waves:
    """Take a constant or a mean apart into the terms t^k b^t cos(ωt) and t^k b^t sin(ωt)."""
    try:
        found = waves_in(value, time)
    except NoWavesError:
        raise ARMATheoryError(
            f"The constant {value} must be made of powers of t, exponentials and cosines, such as a + b*t, 1.03^t or "
            "cos(2*pi*t/12)."
        ) from None
    limits.require_trend(max((wave.degree for wave in found), default=0))
    return found


def in_standard_form(value: sp.Expr) -> sp.Expr:
    """Write a function of time as a sum of those terms."""
    return sum_of(terms_in_time(value), t) if value.has(t) else tidy(value)


def final_value(function: sp.Expr) -> sp.Expr | None:
    """Give the limit of a function of time, if all its terms but the constant are known to die out."""
    found = terms_in_time(function)
    dies_out = all(sign_of(1 - wave.base**2) == 1 for wave in found if wave != Wave())
    return tidy(found.get(Wave(), sp.S.Zero)) if dies_out else None


def value_at(function: sp.Expr, date: sp.Expr) -> sp.Expr:
    """Put a date into a function of time."""
    if date.is_Integer:
        bases = (power.base for power in function.atoms(sp.Pow) if power.exp.has(t) and power.base != -1)
        size = abs(int(date)) * max(map(bits, bases), default=0)
        limits.require(size, limits.EXACT_BITS, "The exact value, in bits,", "Use a nearer date.")
    value = function.xreplace({t: date})
    for letter in symbols_in([date]) if value.has(*date.free_symbols) else ():
        value = sum_of(terms_in_time(value, letter), letter)
    return value if date.free_symbols else tidy(value)


def trend_and_waves(value: sp.Expr) -> tuple[list[sp.Expr], Waves]:
    """Split a function of time into the ascending coefficients of a polynomial, and its other terms."""
    if not value.has(t):
        return [value], {}
    found = terms_in_time(value)
    others = {wave: weight for wave, weight in found.items() if wave.family != Wave()}
    degree = max((wave.degree for wave in found if wave not in others), default=0)
    return [found.get(Wave(power), sp.S.Zero) for power in range(degree + 1)], others


def constant_for(operator: Sequence[sp.Expr], mean: sp.Expr) -> sp.Expr:
    """Find the constant that gives a mean: c_t = operator(L) μ_t."""
    coefficients, waves = trend_and_waves(mean)
    polynomial, trend = polys(operator, coefficients)
    return polynomial.applied_to(trend).at(t) + (sum_of(_applied(operator, sum_of(waves, t)), t) if waves else 0)


def _applied(operator: Sequence[sp.Expr], value: sp.Expr) -> Waves:
    return terms_in_time(sp.Add(*(c * value.xreplace({t: t - lag}) for lag, c in enumerate(operator) if c != 0)))


def level_for(operator: Sequence[sp.Expr], constant: sp.Expr) -> sp.Expr:
    """The μ_t with operator(L) μ_t = c_t, and no term that the operator takes to zero.

    So after d unit roots, it has no powers of t below t^d.

    >>> level_for([sp.S(1), sp.Rational(-1, 2)], sp.S(3)), level_for([sp.S(1), sp.S(-1)], sp.S(2))
    (6, 2*t)
    >>> level_for([sp.S(1), sp.S(-1)], 2**t)
    2*2**t
    """
    if constant == 0:
        return constant
    coefficients, waves = trend_and_waves(constant)
    level = level_of(*polys(operator, coefficients)).at(t)
    for family in dict.fromkeys(wave.family for wave in waves):
        level += sum_of(_by_trial(operator, {w: c for w, c in waves.items() if w.family == family}), t)
    return level


def _by_trial(operator: Sequence[sp.Expr], waves: Waves) -> Waves:
    """Solve for terms of one family by undetermined coefficients. Each time that it is a root adds a power of t."""
    top = max(waves, key=lambda wave: wave.degree)
    kinds = (False, True) if top.angle != 0 else (False,)
    wanted = [Wave(degree, top.base, top.angle, kind) for degree in range(top.degree + 1) for kind in kinds]
    extra, found = -1, None
    while found is None:
        extra += 1
        trial = [wave._replace(degree=wave.degree + extra) for wave in wanted]
        columns = [*(_applied(operator, wave.at(t)) for wave in trial), waves]
        rows = polys(*([column.get(wave, sp.S.Zero) for column in columns] for wave in wanted))
        found = linear.solve([[row[i] for i in range(len(trial))] for row in rows], [row[len(trial)] for row in rows])
    return dict(zip(trial, map(rows[0].field.expression, found), strict=True))


def level_of(operator: Poly, constant: Poly) -> Poly:
    """The same for exact polynomials, of which the second is in time."""
    level, rest, lowest = constant.like([]), constant, unit_roots(operator)
    while rest:
        term = rest.unit.shifted(rest.degree + lowest)
        image = operator.applied_to(term)
        weight = rest.coefficients[-1] / image.coefficients[-1]
        level, rest = level + term.scaled(weight), rest - image.scaled(weight)
    return level


def average_change(operator: Poly, constant: sp.Expr) -> sp.Expr:
    """Compute μ_t − μ_{t−1}, for the μ_t with operator(L) μ_t = c_t."""
    level = level_for(operator.expressions(), constant)
    change = level - level.xreplace({t: t - 1})
    return tidy(change) if change.is_polynomial(t) else in_standard_form(change)


def unit_roots(polynomial: Poly) -> int:
    """How many times 1 is a root."""
    derivatives = (sum(math.comb(lag, n) * c for lag, c in polynomial.terms) for n in range(polynomial.degree + 1))
    return next(n for n, value in enumerate(derivatives) if value)
