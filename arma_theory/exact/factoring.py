"""Greatest common divisors and irreducible factors of polynomials. Every result has lowest coefficient 1."""

from __future__ import annotations

import itertools

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.exact import ratio
from arma_theory.exact.field import ALPHA, FREE, RATIONALS, Extension, Z
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.shape import textbook_factors

_SHORT = 100
"""The degree up to which a dense polynomial is quicker to make than a sparse one."""


def gcd(left: Poly, right: Poly) -> Poly:
    """The greatest common divisor."""
    if left.degree == 0 or right.degree == 0:
        return left.unit
    if left.field is RATIONALS and max(left.degree, right.degree) < _SHORT:
        common = left.to_flint().gcd(right.to_flint())
        return left.unit if common.is_one() else left.like(common.coeffs()).normalised()
    if not left.field.has_relations:
        return left.from_ring(ratio.gcd(left.to_ring(), right.to_ring())).normalised()
    if left.field.symbols and left and right and _are_coprime_at_a_point(left, right):
        return left.unit
    while right:
        left, right = right, (left % right).normalised()
    return left.normalised()


def _are_coprime_at_a_point(left: Poly, right: Poly) -> bool:
    """A proof that they are coprime, which may fail. Beside √2, Euclid's remainders in symbols grow very fast."""
    field = left.field
    if not all(generator.is_Symbol for generator in field.generators):
        return False
    point = {FREE + i: flint.fmpq(101 + 37 * i, 1009) for i in range(len(field.generators))}
    one, other = polys(*(f.from_ring(f.to_ring().subs(point)).expressions() for f in (left, right)))
    return (one.degree, other.degree) == (left.degree, right.degree) and gcd(one, other).degree == 0


def inverse_modulo(polynomial: Poly, modulus: Poly) -> Poly:
    """The u with u·polynomial ≡ 1, for coprime arguments."""
    (old, old_weight), (new, new_weight) = (modulus, modulus.like([])), (polynomial % modulus, modulus.unit)
    while new.degree > 0:
        quotient, rest = divmod(old, new)
        (old, old_weight), (new, new_weight) = (new, new_weight), (rest, old_weight - quotient * new_weight)
    return new_weight.scaled(1 / new[0])


def meeting_points(left: Poly, right: Poly | None = None) -> list[sp.Expr]:
    """The expressions in the symbols that vanish where two polynomials share a root, or where one has a double root."""
    field = left.field
    if left.is_numeric and (right is None or right.is_numeric):
        return []
    whole = left.to_ring().discriminant(Z) if right is None else left.to_ring().resultant(right.to_ring(), Z)
    factors = (field.join(f) for f, _ in textbook_factors(whole, field.ring.constant(1), None)[1])
    return [field.expanded(f) for f in factors if field.sign(f) is None]


def irreducible_factors(polynomial: Poly) -> list[tuple[Poly, int]]:
    """Factor over the coefficients' field, into (factor, multiplicity) pairs that are square-free and coprime."""
    if polynomial.degree <= 1:
        return [(polynomial.normalised(), 1)] if polynomial.degree == 1 else []
    require_factorable(polynomial.degree)
    if not polynomial.field.has_relations:
        return _ring_factors(polynomial)
    parts = [(piece, power) for part, power in _square_free(polynomial) for piece in _split_reciprocal(part)]
    return [(factor, power) for part, power in parts for factor in _split_square_free(part)]


def require_factorable(degree: int) -> None:
    """Refuse a polynomial that has too high a degree and no seasonal structure."""
    what = "The degree of a factor that is no polynomial in a seasonal lag"
    limits.require(degree, limits.UNSTRUCTURED_DEGREE, what, "Write the model as a product of seasonal factors.")


def _ring_factors(polynomial: Poly) -> list[tuple[Poly, int]]:
    factors = polynomial.to_ring().factor()[1]
    return [(polynomial.from_ring(f).normalised(), int(power)) for f, power in factors if f.degrees()[Z] > 0]


def _square_free(polynomial: Poly) -> list[tuple[Poly, int]]:
    repeated = gcd(polynomial, polynomial.derivative())
    distinct, parts = polynomial // repeated, list[Poly]()
    while distinct.degree > 0:
        still = gcd(distinct, repeated)
        parts.append((distinct // still).normalised())
        distinct, repeated = still, repeated // still
    return [(part, power) for power, part in enumerate(parts, 1) if part.degree > 0]


def _split_reciprocal(polynomial: Poly) -> list[Poly]:
    """Set apart the roots whose reciprocals are roots: locating roots relies on it, and π may hide it from FLINT."""
    mirror = gcd(polynomial, polynomial.reversed())
    return [part for part in (mirror, polynomial // mirror) if part.degree > 0]


def _split_square_free(polynomial: Poly) -> list[Poly]:
    """Factor over Q(α) by Trager's method: shift until the norm is square-free, and factor the norm."""
    field = polynomial.field
    if polynomial.degree == 1:
        return [polynomial]
    if not (isinstance(field, Extension) and field.numbers):
        return [factor for factor, _ in _ring_factors(polynomial)]
    for step in itertools.count():
        shift = step * field.join(field.ring.gen(ALPHA))
        moved = polynomial.translated(shift) if step else polynomial
        norm = polynomial.from_ring((moved.to_ring() % field.modulus).resultant(field.modulus, ALPHA))
        factors = _ring_factors(norm)
        if all(power == 1 for _, power in factors):
            break
    return [gcd(moved, factor).translated(-shift).normalised() for factor, _ in factors]
