"""A root of a polynomial of high degree as a SymPy number, which FLINT evaluates to any precision.

SymPy's own ``CRootOf`` takes minutes to tell the complex roots of such a polynomial apart.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy as sp

from arma_theory.exact import balls
from arma_theory.exact.balls import Ball
from arma_theory.exact.isolation import Isolation
from arma_theory.exact.poly import Poly, polys

_GUARD_BITS = 10


class _OfRoot(sp.Expr):  # type: ignore[misc]
    """A real number that is read off one inverse root λ of a polynomial.

    The arguments are the polynomial's ascending coefficients, and the place of λ by falling real part.
    """

    is_number = is_commutative = is_finite = True

    @classmethod
    def of(cls, polynomial: Poly, root: Ball) -> sp.Expr:
        """The number for the inverse root in a ball, which holds no other."""
        coefficients = sp.Tuple(*polynomial.expressions())
        roots = balls.refine(lambda: _roots(coefficients, balls.working_precision()))
        return cls(coefficients, sp.Integer(next(i for i, other in enumerate(roots) if other.overlaps(root))))

    def read(self, root: Ball) -> Ball:
        """The number, from a ball around the root."""
        raise NotImplementedError

    def _eval_subs(self, *_: Any) -> sp.Expr:
        return self

    def _eval_evalf(self, precision: int) -> sp.Expr:
        def attempt() -> sp.Expr | None:
            roots = _roots(self.args[0], balls.working_precision())
            ball = self.read(roots[self.args[1]]) if roots else None
            if ball is None or ball.rel_accuracy_bits() < precision + _GUARD_BITS:
                return None
            return sp.Float(balls.to_sympy(ball), precision=precision)

        return balls.refine(attempt)


class RootModulus(_OfRoot):
    """The modulus |λ| of a root that is known by its number."""

    is_positive = True

    def read(self, root: Ball) -> Ball:
        return abs(root)


class RootAngle(_OfRoot):
    """The angle |arg λ|, which lies between 0 and π, for a λ that is not real."""

    is_positive = True

    def read(self, root: Ball) -> Ball:
        return abs(root.arg())


@lru_cache(maxsize=64)
def _roots(coefficients: sp.Tuple, _precision: int) -> list[Ball] | None:
    return Isolation(polys(coefficients.args)[0]).tight_balls()
