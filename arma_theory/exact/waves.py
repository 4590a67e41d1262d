"""Sums of terms n^k b^n cos(ωn) and n^k b^n sin(ωn): the sequences that a linear recurrence can have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import normal_form, tidy
from arma_theory.exact.formula import power, times_power
from arma_theory.exact.meter import spend


class Wave(NamedTuple):
    """The term n^degree · base^n · cos(angle · n), or the same with a sine."""

    degree: int = 0
    base: sp.Expr = sp.S.One
    angle: sp.Expr = sp.S.Zero
    is_sine: bool = False

    def at(self, n: sp.Expr, weight: sp.Expr = sp.S.One) -> sp.Expr:
        """Give a multiple of its value."""
        cycle = (sp.sin if self.is_sine else sp.cos)(self.angle * n)
        return times_power(weight, power(self.base, n)) * n**self.degree * cycle

    @property
    def family(self) -> Wave:
        """The simplest term with this base and this angle."""
        return Wave(0, self.base, self.angle)

    def recurrence(self) -> list[sp.Expr]:
        """Give the coefficients of the shortest operator that takes its `family` to zero."""
        if self.angle == 0:
            return [sp.S.One, -self.base]
        return [sp.S.One, -2 * self.base * sp.cos(self.angle), self.base**2]


Waves = Mapping[Wave, sp.Expr]
"""Each term with its coefficient."""


class NoWavesError(Exception):
    """An expression is no such sum."""


def waves_in(value: sp.Expr, n: sp.Symbol) -> Waves:
    """Take a function of a whole number n apart.

    >>> n = sp.Symbol("n")
    >>> waves_in(3 * 2 ** (n + 1) + sp.cos(sp.pi * n), n) == {Wave(base=2): 6, Wave(base=-1): 1}
    True
    """
    found = ((wave, normal_form(weight)) for wave, weight in _waves(value, n).items())
    return {wave: weight for wave, weight in found if weight != 0}


def sum_of(waves: Waves, n: sp.Expr) -> sp.Expr:
    """Put the terms together again, each coefficient in textbook shape."""
    return sp.Add(*(wave.at(n, tidy(weight)) for wave, weight in waves.items()))


def _waves(value: sp.Expr, n: sp.Symbol) -> Waves:
    spend(60)
    if not value.has(n):
        return {Wave(): value}
    if value == n:
        return {Wave(1): sp.S.One}
    if value.is_Add:
        total: dict[Wave, sp.Expr] = defaultdict(lambda: sp.S.Zero)
        for wave, weight in (pair for term in value.args for pair in _waves(term, n).items()):
            total[wave] += weight
        return total
    if value.is_Mul:
        return _product([_waves(factor, n) for factor in value.args])
    if isinstance(value, sp.cos | sp.sin):
        angle, phase = _line(value.args[0], n)
        cosine, sine = (sp.expand_trig(f(phase)) if phase.has(sp.acos) else f(phase) for f in (sp.cos, sp.sin))
        return _cycle(Wave(0, sp.S.One, angle), *((cosine, -sine) if isinstance(value, sp.cos) else (sine, cosine)))
    base, exponent = value.args if value.is_Pow else value.as_base_exp()
    if not base.has(n):
        step, rest = _line(exponent, n)
        return {Wave(base=base**step): base**rest}
    if exponent.is_Integer and exponent > 1:
        limits.require_trend(int(exponent))
        return _product([_waves(base, n)] * int(exponent))
    raise NoWavesError


def _line(value: sp.Expr, n: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    """Give the slope and the intercept."""
    spend(400)
    slope, intercept = value.diff(n), value.xreplace({n: sp.S.Zero})
    if slope.has(n) or value.has(sp.floor, sp.Mod, sp.Abs):
        raise NoWavesError
    return slope, intercept


def _cycle(wave: Wave, cosine: sp.Expr, sine: sp.Expr) -> Waves:
    """Give a cosine and a sine of the wave's angle, which is brought to between 0 and π where it can be."""
    angle, turns = wave.angle, wave.angle / sp.pi
    if turns.is_Rational:
        angle = ((turns + 1) % 2 - 1) * sp.pi
    if angle.could_extract_minus_sign():
        angle, sine = -angle, -sine
    if angle in (0, sp.pi):
        return {Wave(wave.degree, wave.base * sp.cos(angle)): cosine}
    return {Wave(wave.degree, wave.base, angle): cosine, Wave(wave.degree, wave.base, angle, True): sine}


def _product(factors: list[Waves]) -> Waves:
    found: Waves = {Wave(): sp.S.One}
    for factor in factors:
        spend(100 * len(found) * len(factor))
        limits.require(len(found) * len(factor), limits.FORMULA_CASES, "The number of terms in time", "Use fewer.")
        total: dict[Wave, sp.Expr] = defaultdict(lambda: sp.S.Zero)
        for one, a in found.items():
            for other, b in factor.items():
                for wave, weight in _pair(one, other):
                    total[wave] += a * b * weight
        found = total
    return found


def _pair(one: Wave, other: Wave) -> list[tuple[Wave, sp.Expr]]:
    """Multiply two terms, by cos a cos b = (cos(a + b) + cos(a − b))/2 and its kin."""
    degree, base = one.degree + other.degree, one.base * other.base
    if one.angle == 0 or other.angle == 0:
        return [(Wave(degree, base, one.angle + other.angle, one.is_sine or other.is_sine), sp.S.One)]
    found: list[tuple[Wave, sp.Expr]] = []
    for sign in (1, -1):
        weight = sp.S.Half * (sign if other.is_sine else 1) * (-1 if one.is_sine and other.is_sine else 1)
        parts = (sp.S.Zero, weight) if one.is_sine != other.is_sine else (weight, sp.S.Zero)
        found += _cycle(Wave(degree, base, one.angle + sign * other.angle), *parts).items()
    return found
