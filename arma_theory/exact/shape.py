"""The shape in which a textbook writes a rational function: σ²/(1 − φ²), never −σ²/((φ − 1)(φ + 1))."""

from __future__ import annotations

import itertools
import math
from typing import TypeAlias

import flint

from arma_theory.exact.meter import spend
from arma_theory.exact.ratio import MPoly, weight

Factors: TypeAlias = list[tuple[MPoly, int]]

_WORTH_A_PROOF, _WORTH_FACTORING = 1000, 3000


def textbook_factors(numerator: MPoly, denominator: MPoly, modulus: MPoly | None) -> tuple[flint.fmpq, Factors]:
    """A constant and powers of polynomials, whose product is the ratio modulo ``modulus``."""
    constant, factors = factor_powers([(numerator, 1), (denominator, -1)])
    if modulus is not None:
        extra, factors = factor_powers([(factor % modulus, power) for factor, power in factors])
        constant *= extra
    powers = sorted({power for _, power in factors})
    return constant, [(f, n) for n in powers for f in _regroup([f for f, power in factors if power == n])]


def factor_powers(powers: Factors) -> tuple[flint.fmpq, Factors]:
    """Factor a product of powers. Every factor's lowest term is positive, so it is positive near the origin."""
    constant, found, exponents = flint.fmpq(1), list[MPoly](), list[int]()
    for polynomial, outer in powers:
        degrees = [degree for degree in polynomial.degrees() if degree > 0]
        small = len(polynomial) <= _WORTH_FACTORING and (len(degrees) != 1 or degrees[0] <= _WORTH_FACTORING // 10)
        spend((15 if len(polynomial) <= _WORTH_FACTORING else 3) * weight(polynomial))
        content, factors = (
            polynomial.factor() if small and not _is_irreducible(polynomial) else polynomial.factor_squarefree()
        )
        constant *= content**outer
        for factor, inner in factors:
            sign = _sign_near_the_origin(factor)
            constant *= sign ** (int(inner) * abs(outer))
            if (signed := sign * factor) not in found:
                found, exponents = [*found, signed], [*exponents, 0]
            exponents[found.index(signed)] += int(inner) * outer
    return constant, [(factor, power) for factor, power in zip(found, exponents, strict=True) if power]


def _is_irreducible(polynomial: MPoly) -> bool:
    """A quick proof for a long polynomial, which may fail: a factor would show as one in x, or else be free of x."""
    if len(polynomial) < _WORTH_A_PROOF:
        return False
    degrees = polynomial.degrees()
    degree, x = min((degree, i) for i, degree in enumerate(degrees) if degree > 0)
    factors = polynomial.subs({i: 3 + 2 * i for i in range(len(degrees)) if i != x}).factor()[1]
    is_whole = [factor.degrees()[x] for factor, _ in factors] == [degree]
    return is_whole and polynomial.subs({x: 2}).gcd(polynomial.subs({x: 5})).is_constant()


def _sign_near_the_origin(polynomial: MPoly) -> int:
    """Give the sign of the first term of the lowest total degree."""
    degrees = list(map(sum, polynomial.monoms()))
    return 1 if polynomial.coefficient(degrees.index(min(degrees))) > 0 else -1


def _regroup(factors: list[MPoly]) -> list[MPoly]:
    """Multiply out the factors whose product reads better: 1 − φ², 1 + θ² + θ⁴ + θ⁶."""
    groups: dict[tuple[bool, ...], list[MPoly]] = {}
    for factor in factors:
        groups.setdefault(tuple(d > 0 for d in factor.degrees()) if len(factor) > 1 else (), []).append(factor)
    return [merged for used, group in groups.items() for merged in (_merge(group) if used else group)]


def _merge(group: list[MPoly]) -> list[MPoly]:
    if len(group) == 1 or sum(map(len, group)) > _WORTH_FACTORING // 10:
        return group
    whole: MPoly = math.prod(group)
    if len(whole) == 2 or _is_geometric_sum(whole):
        return [whole]
    for i, j in itertools.combinations(range(len(group)), 2):
        if len(pair := group[i] * group[j]) <= max(len(group[i]), len(group[j])):
            return _merge([pair, *(f for n, f in enumerate(group) if n not in (i, j))])
    return group


def _is_geometric_sum(polynomial: MPoly) -> bool:
    """Whether it is 1 + x + x² + … in one monomial x."""
    monomials = sorted(polynomial.monoms(), key=sum)
    steps = all(monomial == tuple(i * n for n in monomials[1]) for i, monomial in enumerate(monomials))
    return steps and all(c == 1 for c in polynomial.coeffs())
