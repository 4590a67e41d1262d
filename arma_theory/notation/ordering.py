"""The order in which a textbook writes the terms of a sum, the factors of a product, and conditions."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy as sp

from arma_theory.exact.numbers import name_order, symbols_in
from arma_theory.notation.alphabet import date_order
from arma_theory.notation.products import base_and_exponent, is_exponential, is_negative


def _degree(value: sp.Expr) -> Any:
    """Give a term's degree, in which φ_j counts j times: then φ_1² + 4φ_2 has one degree, and keeps that order."""
    if value.is_number:
        return 0
    if value.is_Symbol:
        return max(1, name_order(value)[3])
    if value.is_Add or value.is_Mul:
        return (max if value.is_Add else sum)(map(_degree, value.args))
    return _degree(value.base) * abs(value.exp) if value.is_Pow and value.exp.is_Rational else 1


@lru_cache(maxsize=1024)
def _term_key(term: sp.Expr, symbols: tuple[sp.Symbol, ...]) -> tuple[Any, ...]:
    factors = sp.Mul.make_args(term)
    bases = [base_and_exponent(f)[0] for f in factors if is_exponential(f)]
    powers = dict(f.as_base_exp() for f in factors if not is_exponential(f))
    if term.is_number:
        return (term.has(sp.I), False, 0, not term.is_Number, is_negative(term), str(term.as_coeff_Mul()[1]))
    kind = (
        term.has(sp.sin),
        term.has(sp.cos, sp.floor, sp.Mod),
        any(f.is_Pow and not f.exp.is_Integer for f in factors),
    )
    return (
        term.has(sp.I),
        bool(bases),
        1,
        -max((abs(float(base)) for base in bases if base.is_number), default=0),
        kind,
        _degree(term),
        [-powers.get(s, 0) for s in symbols],
    )


def ordered_terms(total: sp.Expr, constant_last: bool = False) -> list[sp.Expr]:
    """Ascending, with the slowest decay first; but φ_2 − φ_1 and k − 1 lead with what is positive."""
    symbols = symbols_in([total])
    terms = sorted(total.args, key=lambda term: _term_key(term, symbols))
    if any(date_order(symbol.name) for symbol in symbols):
        terms.sort(key=_date)
        return terms[::-1] if len(terms) == 2 and is_negative(terms[0]) and not is_negative(terms[1]) else terms
    if constant_last:
        terms.sort(key=lambda term: bool(term.is_number))
    if len(terms) == 2 and is_negative(terms[0]) and not is_negative(terms[1]) and not _is_radical(terms[1]):
        terms.reverse()
    return terms


def _date(term: sp.Expr) -> tuple[bool, int] | tuple[()]:
    """Constants, then y_t, y_{t−1}, …, then ε_t, ε_{t−1}, …"""
    return min((order for symbol in term.free_symbols if (order := date_order(symbol.name))), default=())


def _is_radical(term: sp.Expr) -> bool:
    return bool(
        term.has(sp.I)
        or (term.free_symbols and any(not p.exp.is_Integer for p in term.atoms(sp.Pow) if p.exp.is_number))
    )


class _Spelling:
    """The last resort of a sort, which is slow, and so is made only for a tie."""

    def __init__(self, value: sp.Expr) -> None:
        self._value = value

    def __lt__(self, other: _Spelling) -> bool:
        mine, theirs = str(self._value), str(other._value)
        return (len(mine), mine) < (len(theirs), theirs)


def ordered_factors(factors: list[sp.Expr], has_denominator: bool) -> list[sp.Expr]:
    """Numbers, σ², symbols, then (φ + θ) φ^(k−1); but the power leads a fraction or a wave."""
    if len(factors) < 2:
        return factors
    power_leads = has_denominator or any(f.has(sp.cos, sp.sin) or (f.is_Pow and f.base.is_Add) for f in factors)

    def key(factor: sp.Expr) -> tuple[Any, ...]:
        base = factor.base if factor.is_Pow else factor
        if _date(factor):
            return (7.5, str(factor))
        if is_exponential(factor):
            return (3 if power_leads else 6, name_order(base))
        if factor.is_number:
            return (8 if factor is sp.I else 0, not factor.is_Pow, bool(base.is_Add))
        if base.is_Symbol:
            return (1 if base.name.startswith("sigma") else 2, bool(base.is_Dummy), name_order(base))
        if base.is_Add:
            terms = ordered_terms(base)
            moves = base.has(sp.cos, sp.sin) or any(map(is_exponential, base.atoms(sp.Pow)))
            signs = [not is_negative(t) for t in terms]
            return (4, moves, len(terms), _degree(base), -len(base.free_symbols), signs, _Spelling(base))
        return (5 if isinstance(base, sp.floor) else 7, str(base))

    return sorted(factors, key=key)


def ordered_conditions(conditions: tuple[sp.Basic, ...]) -> list[sp.Basic]:
    """The AR(2) triangle as books list it: φ_1 + φ_2 < 1, φ_2 − φ_1 < 1, |φ_2| < 1."""

    def key(condition: sp.Basic) -> tuple[Any, ...]:
        side = condition.lhs if condition.is_Relational else sp.S.Zero
        inner = side.args[0] if isinstance(side, sp.Abs) else side
        minuses = sum(map(is_negative, sp.Add.make_args(side)))
        names = [name_order(s) for s in symbols_in([condition])]
        return (
            isinstance(condition, sp.Ne),
            sp.total_degree(inner) if inner.is_polynomial() else 1,
            side.has(sp.Abs),
            minuses,
            names,
            not isinstance(condition, sp.Gt),
            str(condition),
        )

    return sorted(conditions, key=key)
