"""The gain |f(e^{−iω})| of a filter, in the shortest of the forms that books use."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.blocks import blocks
from arma_theory.exact.field import tidy
from arma_theory.exact.poly import Poly
from arma_theory.theory.autocovariance import filtered
from arma_theory.theory.spectrum import in_cosines

_LONGEST_SUM = 2
_WORTH_FACTORING = 60


def gain(polynomial: Poly, omega: sp.Expr) -> sp.Expr:
    """Find |f(e^{−iω})| for any ω. A delay changes nothing."""
    if not polynomial:
        return sp.S.Zero
    whole, field = polynomial.shifted(-polynomial.terms[0][0]), polynomial.field
    lead = _size(field.expression(whole[0]))
    if whole.degree > _LONGEST_SUM and all(c == whole[0] for c in whole.coefficients):
        return _equal_weights(lead, whole.degree + 1, omega)
    forms = [_unfactored(whole, omega)]
    if lead.is_number and len(whole.terms) <= _WORTH_FACTORING:
        factors = (_unfactored(block.factor, omega) ** block.multiplicity for block in blocks(whole.normalised()))
        forms.append(sp.Mul(lead, *factors))
    return min(forms[::-1], key=sp.count_ops)


def _size(value: sp.Expr) -> sp.Expr:
    number, rest = value.as_content_primitive()
    rest = -rest if rest.could_extract_minus_sign() else rest
    return number * sp.Abs(rest, evaluate=rest.is_number or rest.is_Symbol)


def _equal_weights(weight: sp.Expr, count: int, omega: sp.Expr) -> sp.Expr:
    """Dirichlet's kernel, with its limit where the denominator is zero."""
    top, bottom = sp.sin(count * omega / 2), sp.sin(omega / 2)
    if bottom == 0:
        return weight * count
    return sp.Piecewise((weight * count, sp.Eq(bottom, 0)), (weight * _size(top / bottom), True))


def _unfactored(polynomial: Poly, omega: sp.Expr) -> sp.Expr:
    """A filter that is symmetric or antisymmetric about its middle needs no square root."""
    n, write = polynomial.degree, polynomial.field.expression
    for sign, wave in ((1, sp.cos), (-1, sp.sin)):
        if polynomial.reversed() == polynomial.scaled(sign):
            half = ((write(c if 2 * j == n else 2 * c), n - 2 * j) for j, c in polynomial.terms if 2 * j <= n)
            return _size(sp.Add(*(c * wave(steps * omega / 2) for c, steps in half)))
    return sp.sqrt(in_cosines(filtered(polynomial.unit, polynomial), omega))


def hodrick_prescott(smoothing: sp.Expr, omega: sp.Expr) -> sp.Expr:
    """The gain of the cycle λ|1 − z|⁴/(1 + λ|1 − z|⁴), on the unit circle."""
    penalty = 4 * smoothing * (1 - sp.cos(omega)) ** 2
    value = penalty / (1 + penalty)
    return tidy(value) if value.is_number and not value.has(sp.cos) else value
