"""Spectral factorisation: the f, with f(0) = 1 and no root inside the unit circle, such that s·f(z)f(1/z) is given."""

from __future__ import annotations

import math
from dataclasses import dataclass

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, TooLargeError
from arma_theory.exact import balls
from arma_theory.exact.balls import Ball
from arma_theory.exact.blocks import Block, blocks
from arma_theory.exact.field import normal_form, sign_of, tidy
from arma_theory.exact.isolation import Isolation, Location
from arma_theory.exact.numbers import as_fraction
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.stable_region import symbolic_location

CERTIFIED_DIGITS = 40

_Radicals = tuple[list[sp.Expr], sp.Expr]


class NoFactorError(ARMATheoryError):
    """The function is negative somewhere on the unit circle."""

    def __str__(self) -> str:
        return "No process has these autocovariances: their spectrum is negative somewhere. Check the values."


@dataclass(frozen=True)
class Factor:
    """The coefficients of f, and s. If ``rounded``, some are decimals, right to `CERTIFIED_DIGITS`."""

    coefficients: tuple[sp.Expr, ...]
    scale: sp.Expr
    rounded: bool = False


def places(block: Block) -> set[Location | None]:
    """Say where a block's inverse roots lie; None where that depends on symbols."""
    if not block.base.is_numeric:
        return {symbolic_location(block.base)}
    return {position.location for position in Isolation(block.base).positions}


def spectral_factor(palindrome: Poly) -> Factor:
    """Factor z^q Σ c_|j| z^j. The factors that the coefficients' field has are taken exactly, whatever their degree."""
    if not palindrome:
        raise NoFactorError
    known, mixed = palindrome.unit, []
    for block in blocks(palindrome.normalised()):
        found = places(block)
        if "on" in found and block.multiplicity % 2:
            raise NoFactorError
        if found in ({"inside"}, {"on"}):
            known *= block.factor.power(block.multiplicity // (2 if "on" in found else 1))
        elif found != {"outside"}:
            mixed.append(block)
    rest = palindrome // (known * known.reversed())
    if rest.field.sign(rest[rest.degree // 2]) in (0, -1):
        raise NoFactorError
    return _times(known, _irrational_factor(rest, mixed))


def _times(known: Poly, factor: Factor) -> Factor:
    left, right = polys(known.expressions(), factor.coefficients)
    return Factor((left * right).expressions(), factor.scale, factor.rounded)


def _irrational_factor(palindrome: Poly, mixed: list[Block]) -> Factor:
    if palindrome.degree == 0:
        return Factor((sp.S.One,), palindrome.field.expression(palindrome[0]))
    stride = math.gcd(*(power - palindrome.degree // 2 for power, _ in palindrome.terms))
    half = palindrome.shifted(-(palindrome.degree // 2)).section(stride)
    if half.degree <= 2:
        try:
            short, scale = _in_radicals(half)
            return Factor(polys(short)[0].inflated(stride).expressions(), normal_form(scale))
        except TooLargeError:
            if not half.is_numeric:
                raise
    if not palindrome.normalised().is_numeric:
        raise ARMATheoryError(
            f"The MA part has order {palindrome.degree // 2}, and past order 2 its coefficients have no formula. "
            "Give the symbols numbers with .subs()."
        )
    return _in_decimals(palindrome, mixed)


def _in_radicals(half: Poly) -> _Radicals:
    """Factor in radicals: s² − c_0 s + c_1² = 0 at order 1; at order 2, s(1 + f_2)² solves it with c_0 + 2c_2."""
    c0, c1, c2, write = half[0], half[1], half[2], half.field.expression
    terms = sum(len(part) for c in (c0, c1, c2) for part in half.field.split(c)) * (4 if c2 else 1)
    limits.require(terms, limits.RADICAL_TERMS, "The number of terms under the square roots", limits.GIVE_NUMBERS)
    centre = write(c0 + 2 * c2)
    root = sp.sqrt(write((c0 + 2 * c2) ** 2 - 4 * c1 * c1))
    larger = (centre + root) / 2
    if not c2:
        return [sp.S.One, (centre - root) / (2 * write(c1))], larger
    second = write(c2)
    spread = sp.sqrt(normal_form(sp.expand(larger * (larger - 4 * second))))
    scale, other = ((larger - 2 * second + sign * spread) / 2 for sign in (1, -1))
    return [sp.S.One, write(c1) / (scale + second), other / second], scale


def _in_decimals(palindrome: Poly, mixed: list[Block]) -> Factor:
    if any("on" in places(block) for block in mixed):
        raise ARMATheoryError("A factor has roots both on and off the unit circle, and rounding would move them.")
    field, isolated = palindrome.field, [(block, Isolation(block.base)) for block in mixed]
    coefficients = balls.refine(lambda: _multiplied_out(isolated), 256)
    scale = field.expression(palindrome[palindrome.degree // 2]) / sum(c**2 for c in coefficients)
    number, rest = tidy(scale).as_independent(*scale.free_symbols, as_Add=False) if scale.free_symbols else (scale, 1)
    if sign_of(scale) == -1:
        raise NoFactorError
    return Factor(tuple(coefficients), _decimal(number) * rest, rounded=True)


def _multiplied_out(isolated: list[tuple[Block, Isolation]]) -> list[sp.Expr] | None:
    product = flint.acb_poly([1])
    for block, isolation in isolated:
        roots = isolation.tight_balls()
        if roots is None:
            return None
        for root, position in zip(roots, isolation.positions, strict=True):
            if position.location == "inside":
                product *= flint.acb_poly([1, *[0] * (block.period - 1), -root]) ** block.multiplicity
    found: list[Ball] = [c.real for c in product.coeffs()]
    if not all(ball.rel_one_accuracy_bits() > 5 * CERTIFIED_DIGITS for ball in found):
        return None
    return [_decimal(balls.to_sympy(balls.snap(ball))) for ball in found]


def _decimal(number: sp.Expr) -> sp.Expr:
    return as_fraction(number, CERTIFIED_DIGITS + 2)
