"""Systems of strict inequalities in their simplest form, solved where they have one unknown."""

from __future__ import annotations

import math

import sympy as sp

from arma_theory.exact.field import Element, Field
from arma_theory.exact.one_unknown import solve_positive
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
            coupled.append(value)
    return sp.And(*(solve_positive(group, unknown) for unknown, group in alone.items()), *_relations(field, coupled))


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


def _as_bound(field: Field, value: Element) -> tuple[Element, int]:
    """Find (g, c) such that the value is positive where g < c, and c is 1, 0 or −1."""
    numerator, denominator = field.split(value)
    if not denominator.is_one():
        return 1 - value, 1
    terms = {powers: c for powers, c in numerator.terms() if not field.varying(field.join(field.ring.term(1, powers)))}
    constant = field.join(field.ring.from_dict(terms))
    sign = field.sign(constant) or 0
    return sign - (value / (sign * constant) if sign else value), sign


def _relations(field: Field, values: list[Element]) -> list[sp.Basic]:
    bounds = [_as_bound(field, value) for value in values]
    relations = []
    while bounds:
        side, bound = bounds.pop()
        mirror = next((pair for pair in bounds if bound == pair[1] == 1 and _mirrors(field, side, pair[0])), None)
        if mirror:
            bounds.remove(mirror)
            size = field.expanded((side - mirror[0]) / 2)
            size = sp.Abs(-size if size.could_extract_minus_sign() else size, evaluate=False)
            relations.append(sp.Lt(size, field.expanded(1 - (side + mirror[0]) / 2), evaluate=False))
        elif all(term.could_extract_minus_sign() for term in sp.Add.make_args(field.expanded(side))):
            relations.append(sp.Gt(field.expanded(-side), -bound, evaluate=False))
        else:
            relations.append(sp.Lt(field.expanded(side), bound, evaluate=False))
    return relations


def _mirrors(field: Field, left: Element, right: Element) -> bool:
    """Whether they are g + h and g − h, where g is 0 or a square term, so that |h| < 1 − g reads better."""
    shared = field.split(left + right)[0]
    return shared.is_zero() or (len(shared) == 1 and all(power % 2 == 0 for power in shared.monoms()[0]))
