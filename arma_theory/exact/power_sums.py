"""Polynomials whose inverse roots are powers or products of those of another, by Newton's identities."""

from __future__ import annotations

from collections.abc import Sequence

from arma_theory.exact.field import Element
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series


def power_sums(polynomial: Poly) -> Series:
    """Compute Σ λ^k over the inverse roots λ of a polynomial with constant term 1."""
    return Series(polynomial.scaled(polynomial.degree) - polynomial.derivative().shifted(1), polynomial)


def _from_power_sums(sums: Sequence[Element], like: Poly) -> Poly:
    found = [like.field.one]
    for k in range(1, len(sums) + 1):
        like.field.pay(k, sums[k - 1])
        found.append(-sum((sums[j] * found[k - 1 - j] for j in range(k)), like.field.zero) / k)
    return like.like(found)


def raise_roots(polynomial: Poly, exponent: int) -> Poly:
    """Form Π (1 − λ^exponent z) over the inverse roots λ."""
    if exponent == 1:
        return polynomial
    sums = power_sums(polynomial)
    return _from_power_sums([sums.term(exponent * k) for k in range(1, polynomial.degree + 1)], polynomial)


def pair_roots(polynomial: Poly) -> Poly:
    """Form Π (1 − λ_i λ_j z) over the inverse roots, with i ≤ j."""
    sums, count = power_sums(polynomial), polynomial.degree * (polynomial.degree + 1) // 2
    return _from_power_sums([(sums.term(k) ** 2 + sums.term(2 * k)) / 2 for k in range(1, count + 1)], polynomial)
