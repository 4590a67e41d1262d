"""Factoring that keeps seasonal factors whole: 1 − z − 0.9z¹² + 0.9z¹³ is (1 − z)(1 − 0.9z¹²)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import flint
from sympy import divisors

from arma_theory.exact.factoring import gcd, irreducible_factors
from arma_theory.exact.numbers import name_order
from arma_theory.exact.poly import Poly
from arma_theory.exact.power_sums import raise_roots

_SECTIONS_TRIED = 8


@dataclass(frozen=True)
class Block:
    """The factor base(z^period)^multiplicity, where the base is irreducible and has constant term 1."""

    base: Poly
    period: int = 1
    multiplicity: int = 1

    @cached_property
    def factor(self) -> Poly:
        """The factor itself, base(z^period)."""
        return self.base.inflated(self.period)

    @cached_property
    def power(self) -> Poly:
        """The whole block, multiplied out."""
        return self.base.power(self.multiplicity).inflated(self.period)


def seasonal_parts(polynomial: Poly) -> list[tuple[Poly, int]]:
    """Split a polynomial with constant term 1 into factors b(z^s), as pairs (b, s), longest period first."""
    if polynomial.seasonal_parts is None:
        parts, rest = [], polynomial
        for period in _periods(polynomial):
            if period <= rest.degree and (part := part_in(rest, period)).degree > 0:
                parts.append((part, period))
                rest //= part.inflated(period)
        polynomial.seasonal_parts = [*parts, (rest, 1)] if rest.degree > 0 else parts
    return list(polynomial.seasonal_parts)


def _periods(polynomial: Poly) -> list[int]:
    """List the periods to try, longest first. With a factor in z^s, some term but the constant is a power of z^s."""
    if len(polynomial.terms) ** 2 > polynomial.degree:
        longest = polynomial.degree + 1 - (len(polynomial.terms) + 1) // 2  # a longer one would leave fewer terms
        return list(range(longest, 1, -1))
    return sorted({int(d) for power, _ in polynomial.terms[1:] for d in divisors(power)[1:]}, reverse=True)


def part_in(polynomial: Poly, period: int) -> Poly:
    """The largest b with b(z^period) a factor: the gcd of the sections, none of which may be a single term."""
    offsets = dict.fromkeys(power % period for power, _ in polynomial.terms[: -_SECTIONS_TRIED - 1 : -1])
    if any(sum(map(bool, polynomial.coefficients[offset::period])) == 1 for offset in offsets):
        return polynomial.unit
    common = polynomial.like([])
    for offset in dict.fromkeys(power % period for power, _ in polynomial.terms):
        common = gcd(common, polynomial.section(period, offset))
        if len(common.terms) == 1:
            return polynomial.unit
    return common


def blocks(polynomial: Poly) -> list[Block]:
    """The blocks of a polynomial with constant term 1, shortest period first. Two periods may share roots."""
    parts = seasonal_parts(polynomial)
    found = (Block(base, period, power) for part, period in parts for base, power in irreducible_factors(part))
    return _collected(piece for block in found for piece in _without_false_season(block))


def _without_false_season(block: Block) -> list[Block]:
    """Undo a season that is none: 1 − 0.25z² is two ordinary factors, and 1 + 0.25z² is an ordinary cycle."""
    if block.period != 2:
        return [block]
    pieces = _split(block)
    is_cycle = block.base.degree == 1 and (block.base.field.sign(block.base[1]) == 1)
    return pieces if len(pieces) > 1 or is_cycle else [block]


def _split(block: Block) -> list[Block]:
    base, period = block.base, block.period
    if base.degree == 1 and base[1] * base[1] == 1:
        factors = list(_cyclotomic_factors(base, period))
    else:
        factors = [factor for factor, _ in irreducible_factors(block.factor)]
    return [Block(factor, 1, block.multiplicity) for factor in factors]


def _cyclotomic_factors(base: Poly, period: int) -> Iterator[Poly]:
    """The factors of 1 ± z^period, which FLINT is slow to find for a long period."""
    for order in range(1, 2 * period + 1):
        if 2 * period % order == 0 and (period % order == 0) == (base[1] == -1):
            values = flint.fmpz_poly.cyclotomic(order).coeffs()
            yield base.like(base.field.one * int(value) for value in values).normalised()


def _collected(found: Iterable[Block]) -> list[Block]:
    result: list[Block] = []
    for block in found:
        twins = [b for b in result if b.period == block.period and b.base == block.base]
        result = [b for b in result if b not in twins]
        result.append(Block(block.base, block.period, block.multiplicity + sum(b.multiplicity for b in twins)))
    return sorted(result, key=_reading_order)


def _reading_order(block: Block) -> tuple[Any, ...]:
    base = block.base
    last = base.field.expanded(base.coefficients[-1])
    size = (-abs(last.evalf(20)), bool(last > 0)) if last.is_number else (0, False)
    return block.period, base.degree, [name_order(symbol) for symbol in base.symbols], size


def _overlapping(found: list[Block]) -> tuple[Block, Block] | None:
    pairs = (pair for pair in itertools.combinations(found, 2) if pair[0].period != pair[1].period)
    return next((pair for pair in pairs if gcd(pair[0].factor, pair[1].factor).degree > 0), None)


def share_roots(found: list[Block]) -> bool:
    """Whether two blocks have a root in common, as 1 − z and 1 − z⁴ do."""
    return _overlapping(found) is not None


def split_apart(found: list[Block]) -> list[Block]:
    """Blocks that share no root, by splitting seasons: (1 − z)(1 − z⁴) gives (1 − z)²(1 + z)(1 + z²)."""
    while pair := _overlapping(found):
        found = _collected([*(b for b in found if b not in pair), *_split(pair[0]), *_split(pair[1])])
    return found


def merged_together(found: list[Block]) -> list[Block]:
    """Blocks that share no root, of a multiple of the polynomial: (1 − z)(1 − z⁴) gives (1 − z⁴)²."""
    while pair := _overlapping(found):
        period = math.lcm(*(block.period for block in pair))
        raised = [(raise_roots(block.base, period // block.period), block.multiplicity) for block in pair]
        lifted = [Block(base, period, power) for part, power in raised for base, _ in irreducible_factors(part)]
        found = _collected([*(b for b in found if b not in pair), *lifted])
    return found


def seasonal_multiple(parts: list[tuple[Poly, int]], period: int, unit: Poly) -> Poly:
    """A polynomial A such that A(z^period) is a multiple of the product of the parts."""
    result = unit
    for part, own in parts:
        shared = math.gcd(own, period)
        result *= raise_roots(part, period // shared).inflated(own // shared)
    return result
