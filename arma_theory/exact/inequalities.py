"""Systems of strict inequalities in their simplest form, solved where they have one unknown."""

from __future__ import annotations

import math

import sympy as sp

from arma_theory.exact.field import Element, Field
from arma_theory.exact.intervals import solve_positive
from arma_theory.exact.shape import factor_powers


def all_positive(field: Field, values: list[Element]) -> sp.Basic:
    """The condition for every value to be positive."""
    kept = _simplified(field, values)
    if kept is None:
        return sp.false
    alone: dict[sp.Expr, list[sp.Expr]] = {}
    coupled = []
    for value in kept:
        unknowns = field.varying(value)
        if len(unknowns) == 1:
            alone.setdefault(unknowns[0], []).append(field.expression(value))
        else:
            coupled.append(_as_bound(field, value))
    return sp.And(*(solve_positive(group, unknown) for unknown, group in alone.items()), *_relations(coupled))


def _simplified(field: Field, values: list[Element]) -> list[Element] | None:
    """The values less the factors that earlier ones make positive; None if one can never be positive."""
    kept: list[Element] = []
    for value in values:
        rest = _without_positive_factors(field, value, kept) if value else value
        sign = field.sign(rest)
        if sign in (0, -1) or any(not field.varying(rest / k) and field.sign(rest / k) == -1 for k in kept):
            return None
        if sign is None:
            kept.append(rest)
    return kept


def _without_positive_factors(field: Field, value: Element, positive: list[Element]) -> Element:
    numerator, denominator = field.split(value)
    if not denominator.is_one():
        return value
    constant, factors = factor_powers([(numerator, 1)])
    parts = [(field.join(factor), power) for factor, power in factors]
    signs = [_sign_given(field, part, positive) for part, _ in parts]
    rest = ((part if sign is None else sign) ** power for (part, power), sign in zip(parts, signs, strict=True))
    return math.prod(rest, start=field.one * (1 if constant > 0 else -1))


def _sign_given(field: Field, value: Element, positive: list[Element]) -> int | None:
    multiples = (ratio for known in positive if not field.varying(ratio := value / known))
    return field.sign(next(multiples, value))


def _as_bound(field: Field, value: Element) -> tuple[sp.Expr, sp.Expr]:
    """(g, c) such that the value is positive where g < c, and c is 1, 0 or −1."""
    if not field.split(value)[1].is_one():
        return field.expression(1 - value), sp.S.One
    whole = field.expanded(value)
    constant, rest = whole.as_independent(*field.symbols, as_Add=True)
    return (sp.expand_mul(-rest / abs(constant)), sp.sign(constant)) if constant else (-rest, sp.S.Zero)


def _relations(bounds: list[tuple[sp.Expr, sp.Expr]]) -> list[sp.Basic]:
    """g < 1 and −g < 1 become |g| < 1."""
    relations = []
    for side, bound in bounds:
        if bound == 1 and any(other == 1 and sp.expand(side + mirror) == 0 for mirror, other in bounds):
            relations.append(sp.Abs(-side if side.could_extract_minus_sign() else side) < 1)
        elif all(term.could_extract_minus_sign() for term in sp.Add.make_args(side)):
            relations.append(-side > -bound)
        else:
            relations.append(side < bound)
    return relations
