"""Polynomials from what a user may have instead: coefficients, seasons, differences and roots."""

from __future__ import annotations

import math
import warnings

import sympy as sp

from arma_theory.algebra.inputs import Values, is_list, listed, real_and_imaginary, scalar
from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import same_value
from arma_theory.exact.numbers import whole_number
from arma_theory.notation.printer import TEXT

_CALLER = 4
"""How far up the stack the user is: past the constructor, and the lock around it."""


def with_coefficients(values: Values, sign: int, name: str) -> list[sp.Expr]:
    """The whole polynomial, from its coefficients after the 1."""
    items = listed(values, name)
    for item in items:
        if isinstance(item, LagPolynomial):
            raise ARMATheoryError(f"Each {name} is a coefficient, not a lag polynomial. For that, use ARMA(ar, ma).")
        if is_list(item):
            raise ARMATheoryError(
                f"Each {name} is one number, not a list: AR(0.5, 0.2), or ARMA.from_coefficients(phi=[0.5, 0.2])."
            )
    return [sp.S.One, *(sign * scalar(item) for item in items)]


def with_seasons(ordinary: Values, seasonal: Values, period: int | None, sign: int, name: str) -> LagPolynomial:
    """Multiply the polynomial in L that has some coefficients by that in L^period which has others."""
    factor = with_coefficients(seasonal, sign, f"seasonal_{name}")
    if len(factor) > 1 and period is None:
        raise ARMATheoryError(f"seasonal_{name} needs its period, as in period=12.")
    season, found = _season(period), LagPolynomial(with_coefficients(ordinary, sign, name))
    if len(factor) == 1:
        return found
    return found * sum((c * L ** (season * power) for power, c in enumerate(factor) if power), LagPolynomial())


def differences(d: int, seasonal: int, period: int | None) -> LagPolynomial:
    """Form (1 − L)^d (1 − L^period)^D."""
    if whole_number(seasonal, "D") and period is None:
        raise ARMATheoryError("A seasonal difference needs its period, as in D=1, period=12.")
    factors = ((1, whole_number(d, "d")), (_season(period), seasonal))
    return math.prod(((1 - L**lag) ** times for lag, times in factors if times), start=LagPolynomial())


def _season(period: int | None) -> int:
    return 1 if period is None else whole_number(period, "period", 1)


def warn_of_orders(ar: object, ma: object) -> None:
    """Warn the caller of ARMA(1, 1), which is white noise."""
    if type(ar) is type(ma) is int and ar == ma == 1:
        warnings.warn(
            "ARMA(1, 1) is white noise: the arguments are the polynomials Φ(L) and Θ(L), not orders. For the ARMA(1,1) "
            'in symbols, write ARMA.generic(1, 1); in numbers, ARMA("1 - 0.5L", "1 + 0.4L"); for white noise, ARMA().',
            stacklevel=_CALLER,
        )


def with_roots(values: Values, name: str) -> LagPolynomial:
    """Form Π (1 − L/z) over the roots z."""
    left, product = [real_and_imaginary(value) for value in listed(values, name)], LagPolynomial()
    while left:
        real, imaginary = left.pop()
        if imaginary != 0:
            left.remove(_conjugate(real, imaginary, left))
            product *= 1 + (L**2 - 2 * real * L) / (real**2 + imaginary**2)
        elif real == 0:
            raise ARMATheoryError("0 cannot be a root, since the polynomial is 1 there. Are these inverse roots?")
        else:
            product *= 1 - L / real
    return product


def _conjugate(real: sp.Expr, imaginary: sp.Expr, others: list[tuple[sp.Expr, sp.Expr]]) -> tuple[sp.Expr, sp.Expr]:
    for other in others:
        if same_value(other[0], real) and same_value(other[1], -imaginary):
            return other
    missing = TEXT(real - sp.I * imaginary)
    raise ARMATheoryError(f"Complex roots of a real polynomial come in conjugate pairs. Add the root {missing}.")
