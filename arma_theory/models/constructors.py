"""Specifications from what is not a pair of polynomials: coefficients, roots, an equation in text."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.algebra.inputs import Number, Values, is_list, listed, real_and_imaginary, scalar
from arma_theory.algebra.lag_polynomial import L, LagPolynomial, same_value
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import sigma
from arma_theory.models.ranges import check_ranges
from arma_theory.models.specification import Specification, specify
from arma_theory.models.substitution import substituted
from arma_theory.notation.printer import TEXT
from arma_theory.reading.reader import read_equation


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


def parsed(text: str, sigma2: Number, series: str | None, noise: str | None) -> Specification:
    """The model of an equation. ``sigma2`` is the variance of the noise as typed, before any rescaling."""
    found = read_equation(text, series, noise)
    variance, scale = sigma**2 if found.variance is None else found.variance, found.scale
    if sigma2 is not None:
        given = specify(1, 1, sigma2=sigma2).sigma2
        if (variance * scale**2).has(sigma):
            variance, scale = (value.xreplace({sigma: sp.sqrt(given)}) for value in (variance, scale))
        elif variance.is_Symbol or (variance.is_Pow and variance.base.is_Symbol):
            variance = given
        elif not same_value(variance, given):
            raise ARMATheoryError(
                f"The equation gives the noise the variance {TEXT(variance)}, but sigma2 is {TEXT(given)}. Keep one."
            )
    spec = specify(found.ar, found.ma, found.const, None, variance * scale**2, found.letters)
    spec = replace(spec, typed_noise=scale * found.shock)
    spec = substituted(spec, list(found.values)) if found.values else spec
    check_ranges(spec, text, found.ranges)
    return spec
