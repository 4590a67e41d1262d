"""Lag polynomials and model equations, written so that the reader takes them back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.ordering import ordered_terms
from arma_theory.notation.printer import Printer
from arma_theory.notation.spelling import spell

SignedTerms = list[tuple[bool, str]]
"""Whether each is negative, and its size."""
Coefficients = Sequence[sp.Expr]
Product = Sequence[tuple[Coefficients, int]]


def polynomial(write: Printer, coefficients: Coefficients, letter: str, descending: bool = False) -> str:
    """Write a polynomial: 1 − 0.7L + 0.49L²."""
    terms = terms_of(write, coefficients[0]) if coefficients else []
    for power, value in enumerate(coefficients):
        if power and value != 0:
            negative, size = write.coefficient(value)
            unit = (
                spell(letter, write.latex)
                if power == 1
                else write.raised(spell(letter, write.latex), sp.Integer(power))
            )
            terms.append((negative, write.juxtapose([size, unit]) if size else unit))
    return write.signed_sum(terms[::-1] if descending else terms)


def product(write: Printer, factors: Product, letter: str) -> str:
    """Write a product: (1 − L)²(1 − 0.5L¹²); empty for no factors."""
    return "".join(_factor(write, factor, power, letter) for factor, power in factors)


def _factor(write: Printer, coefficients: Coefficients, power: int, letter: str) -> str:
    if len(coefficients) == 1:
        negative, size = write.coefficient(coefficients[0])
        return write.signed_sum([(negative, size)]) + write.pick("", " ")
    base = polynomial(write, coefficients, letter)
    base = base if coefficients[0] == 0 else write.bracket(base)
    return base if power == 1 else write.raised(base, sp.Integer(power))


def terms_of(write: Printer, value: sp.Expr) -> SignedTerms:
    """The terms of a constant."""
    return [write.signed(term) for term in (ordered_terms(value) if value.is_Add else [value]) if term != 0]


def dated(write: Printer, letter: str, index: str, lag: int = 0) -> str:
    """Write a dated letter: y_t, y_{t−1} or x_{2,t}."""
    return spell(letter, write.latex, f"{index}{write.pick('−', '-')}{lag}" if lag else index)


def lagged(write: Printer, weights: Coefficients, term: Callable[[int], str], first: int) -> SignedTerms:
    """Each weight that is not zero, before the term at its lag."""
    terms = ((*write.coefficient(w), term(lag)) for lag, w in enumerate(weights, first) if w != 0)
    return [(negative, size + write.gap(size, term) + term if size else term) for negative, size, term in terms]


def _lagged(write: Printer, weights: Coefficients, letter: str, index: str, first: int) -> SignedTerms:
    return lagged(write, weights, partial(dated, write, letter, index), first)


def in_index(trend: sp.Expr, letters: Letters) -> sp.Expr:
    """A polynomial in t, for printing in the model's own index."""
    return trend.xreplace({t: sp.Dummy(letters.index)})


def _trend(write: Printer, const: sp.Expr, letters: Letters) -> SignedTerms:
    return terms_of(write, in_index(const, letters))


def recursion(
    write: Printer,
    phi: Coefficients,
    theta: Coefficients,
    const: sp.Expr,
    letters: Letters,
    inputs: Mapping[str, Coefficients] | None = None,
    is_rough: bool = False,
) -> str:
    """Write y_t = c + φ_1 y_{t−1} + … + ε_t + θ_1 ε_{t−1} + …, with any regressors before the shocks."""
    terms = _trend(write, const, letters) + _lagged(write, phi, letters.series, letters.index, 1)
    for name, weights in (*(inputs or {}).items(), (letters.noise, [sp.S.One, *theta])):
        terms += _lagged(write, weights, name, letters.index, 0)
    return f"{dated(write, letters.series, letters.index)} {_sign(write, is_rough)} {write.signed_sum(terms)}"


def operator_form(write: Printer, ar: Product, ma: Product, const: sp.Expr, letters: Letters, is_rough: bool) -> str:
    """Write the equation with the lag operator: (1 − φL)(1 − ΦL¹²) y_t = c + (1 + θL) ε_t."""
    left, right = (
        f"{product(write, factors, letters.operator)} {dated(write, letter, letters.index)}".strip()
        for factors, letter in ((ar, letters.series), (ma, letters.noise))
    )
    return f"{left} {_sign(write, is_rough)} {write.signed_sum([*_trend(write, const, letters), (False, right)])}"


def _sign(write: Printer, is_rough: bool) -> str:
    return write.pick("≈", r"\approx") if is_rough else "="


def variance_of(write: Printer, letters: Letters) -> str:
    """Write Var ε_t."""
    return write.pick("Var ", r"\mathrm{Var}\ ") + dated(write, letters.noise, letters.index)


def white_noise(write: Printer, sigma2: sp.Expr, letters: Letters) -> str:
    """Write x_t ~ WN(0, σ²), which leaves no doubt that x is the noise."""
    law = write.pick(" ~ WN", r" \sim \mathrm{WN}")
    return f"{dated(write, letters.noise, letters.index)}{law}(0, {write(sigma2)})"
