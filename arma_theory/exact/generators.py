"""The irrational parts of some expressions: the variables of the ring that they are computed in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce

import sympy as sp

from arma_theory.exact.numbers import name_order


@dataclass(frozen=True)
class Generators:
    """Algebraic numbers, and ``free`` parts (symbols, π, cos w) as (base, exponent, step) for base^(exponent·step)."""

    algebraic: tuple[sp.Expr, ...]
    free: tuple[tuple[sp.Expr, sp.Expr, sp.Rational], ...]


def find_generators(values: Iterable[sp.Expr]) -> Generators:
    """Generators for the values. Powers of one base share one: exp(−a) serves for exp(−2a)."""
    atoms = {atom for value in values for atom in _atoms(value)}
    algebraic = {atom for atom in atoms if atom.is_number and atom.is_algebraic}
    steps: dict[tuple[sp.Expr, sp.Expr], list[sp.Rational]] = {}
    for base, exponent, step in map(as_power, atoms - algebraic):
        steps.setdefault((base, exponent), []).append(step)
    order = sorted(steps, key=lambda key: (name_order(key[0]), str(key[1])))
    free = tuple((*key, _common_step(steps[key])) for key in order)
    return Generators(tuple(sorted(algebraic, key=sp.default_sort_key)), free)


def is_compound(value: sp.Expr) -> bool:
    """Whether the value is a sum, a product or a whole power of others."""
    return bool(value.is_Add or value.is_Mul or (value.is_Pow and value.exp.is_Integer))


def as_power(atom: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Rational]:
    """Split an atom into (base, exponent, step), with atom = base^(exponent·step) and a rational step."""
    base, power = atom.args if atom.is_Pow else atom.as_base_exp()
    step, exponent = power.as_coeff_Mul(rational=True)
    return base, exponent, step


def _atoms(value: sp.Expr) -> Iterator[sp.Expr]:
    if is_compound(value):
        for part in value.args:
            yield from _atoms(part)
    elif not value.is_Rational:
        yield value


def _common_step(steps: list[sp.Rational]) -> sp.Rational:
    step = abs(reduce(sp.gcd, steps))
    return -step if all(s < 0 for s in steps) else step
