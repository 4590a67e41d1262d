"""The field Q(α) that some algebraic numbers span, such as √2 and cos(π/7)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.meter import gcd_cost, spend
from arma_theory.exact.numbers import require_radicand


def rational(value: Any) -> sp.Rational:
    """A FLINT fraction as a SymPy one."""
    return sp.Rational.from_coprime_ints(int(value.p), int(value.q))


def _ascending(coefficients: Sequence[Any]) -> flint.fmpq_poly:
    return flint.fmpq_poly([flint.fmpq(int(c.numerator), int(c.denominator)) for c in reversed(coefficients)])


class NumberField:
    """Numbers as polynomials in one primitive element α, written back in the radicals that they came in."""

    def __init__(self, atoms: Sequence[sp.Expr]) -> None:
        _require_small(atoms)
        try:
            minimal, weights, images = sp.primitive_element(atoms, sp.Dummy(), ex=True, polys=True)
        except (sp.polys.polyerrors.NotAlgebraic, NotImplementedError):
            shown = ", ".join(map(str, atoms))[:200]
            raise ARMATheoryError(f"Cannot compute exactly with {shown}. Write it in radicals, or round it.") from None
        self.alpha = sp.Add(*(weight * atom for weight, atom in zip(weights, atoms, strict=True)))
        self.modulus = _ascending(minimal.all_coeffs())
        self.images = {atom: _ascending(image) for atom, image in zip(atoms, images, strict=True)}
        self._basis, vectors = self._find_basis()
        self._to_basis = flint.fmpq_mat(vectors).inv()

    def _vector(self, number: flint.fmpq_poly) -> list[flint.fmpq]:
        reduced = number % self.modulus
        return [reduced[i] for i in range(self.modulus.degree())]

    def _find_basis(self) -> tuple[list[sp.Expr], list[list[flint.fmpq]]]:
        """The shortest products of the atoms that span the field."""
        found = [(sp.S.One, flint.fmpq_poly([1]))]
        vectors = [self._vector(found[0][1])]
        for product, image in found:  # grows as it is read
            for atom, factor in self.images.items():
                vector = self._vector(image * factor)
                if flint.fmpq_mat([*vectors, vector]).rank() > len(vectors):
                    found.append((product * atom, flint.fmpq_poly(vector)))
                    vectors.append(vector)
        return [product for product, _ in found], vectors

    def inverse(self, number: flint.fmpq_poly) -> flint.fmpq_poly:
        """Compute 1/number."""
        spend(self.modulus.degree() ** 3 * gcd_cost(int(number.numer().height_bits())))
        return number.xgcd(self.modulus)[1]

    def expression(self, number: flint.fmpq_poly) -> sp.Expr:
        """The number as a sum of radicals."""
        weights = (flint.fmpq_mat([self._vector(number)]) * self._to_basis).entries()
        return sp.Add(*(rational(weight) * unit for weight, unit in zip(weights, self._basis, strict=True)))


def _require_small(atoms: Sequence[sp.Expr]) -> None:
    """Refuse a field of huge degree before SymPy tries to build it."""
    orders: dict[sp.Expr, int] = {}
    for power in sp.Tuple(*atoms).atoms(sp.Pow):
        require_radicand(power.base)
        bases = sp.primefactors(power.base, limit=1000) if power.base.is_Integer else [power.base]
        orders.update({base: sp.ilcm(orders.get(base, 1), power.exp.q) for base in bases})
    by_atom = sp.prod(power.exp.q for power in sp.Tuple(*atoms).atoms(sp.Pow))
    angles = sp.Tuple(*atoms).atoms(sp.cos, sp.sin, sp.tan)
    turns = sp.ilcm(1, 1, *(sp.denom(angle.args[0] / sp.pi) for angle in angles))
    degree = min(sp.prod(orders.values()), by_atom) * max(1, sp.totient(2 * turns) // 2)
    advice = "Round the irrational coefficients to decimals."
    limit = limits.ALGEBRAIC_DEGREE if len(atoms) == 1 else limits.JOINT_ALGEBRAIC_DEGREE
    limits.require(int(degree), limit, "The degree of the irrational coefficients", advice)
