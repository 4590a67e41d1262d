"""A sum over the roots of a polynomial that is quick to evaluate at a given index."""

from __future__ import annotations

from typing import Any

import sympy as sp

from arma_theory.exact.factoring import gcd, inverse_modulo
from arma_theory.exact.numbers import exact
from arma_theory.exact.poly import polys
from arma_theory.exact.power_sums import power_sums


class RootSum(sp.RootSum):  # type: ignore[misc]
    """SymPy's ``RootSum``, but evaluated through power sums, and left in the scale that it was given in.

    SymPy symmetrises over one symbol for each root, which does not end in practice past degree 5.
    """

    __slots__ = ()

    def __new__(cls, expr: sp.Expr, func: sp.Lambda, x: sp.Symbol) -> Any:
        variable = func.variables[0]
        if func.expr.is_rational_function(variable):
            return _trace(expr.xreplace({x: variable}), func.expr, variable)
        return cls._new(sp.PurePoly(expr, x), func)

    def doit(self, **hints: Any) -> sp.Expr:
        """Itself: with the index still a symbol, radicals would only be longer."""
        return self


def _trace(polynomial: sp.Expr, function: sp.Expr, x: sp.Symbol) -> sp.Expr:
    parts = (polynomial, *function.as_numer_denom())
    modulus, top, bottom = polys(*([exact(c) for c in sp.Poly(part, x).all_coeffs()[::-1]] for part in parts))
    if gcd(bottom, modulus).degree > 0:
        return sp.nan
    sums = power_sums(modulus.reversed().normalised())
    terms = (top * inverse_modulo(bottom, modulus) % modulus).terms
    return modulus.field.expression(sum((c * sums.term(power) for power, c in terms), modulus.field.zero))
