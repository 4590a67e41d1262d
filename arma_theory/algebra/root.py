"""One root of a lag polynomial."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.exact.blocks import Block
from arma_theory.exact.isolation import Location
from arma_theory.exact.numbers import require_numbers
from arma_theory.exact.poly import polys
from arma_theory.exact.stable_region import location_of
from arma_theory.exact.zeros import Family, Zero
from arma_theory.notation.document import Paragraph, Report
from arma_theory.notation.prose import Line, say
from arma_theory.notation.roots import single_root


class Root(Immutable, Report):
    """A zero z of a lag polynomial, or an inverse root 1/z. It comes from ``roots`` or ``inverse_roots``.

    >>> from arma_theory import L
    >>> root = (1 - 0.7*L + 0.49*L**2).roots[0]
    >>> root
    root 5/7 + (5√3/7) i (modulus 10/7 ≈ 1.429) outside the unit circle
    >>> root.value, root.modulus, root.period, root.location
    (5/7 + 5*sqrt(3)*I/7, 10/7, 6, 'outside')
    """

    _zero: Zero

    def __init__(self, zero: Zero) -> None:
        vars(self)["_zero"] = zero

    @property
    def value(self) -> sp.Expr:
        """The exact value: radicals for a factor of degree 1 or 2 in L or L^s, else an algebraic number.

        >>> from arma_theory import L
        >>> [root.value for root in (1 - L - L**2).inverse_roots]
        [1/2 + sqrt(5)/2, 1/2 - sqrt(5)/2]
        """
        return self._zero.value

    @property
    def multiplicity(self) -> int:
        """How many times it is a root.

        >>> from arma_theory import L
        >>> (1 - L + L**2/4).roots[0].multiplicity
        2
        """
        return self._zero.block.multiplicity

    @property
    def modulus(self) -> sp.Expr:
        """The distance of the root from 0, |z|.

        >>> from arma_theory import L
        >>> (1 + L**2/2).roots[0].modulus
        sqrt(2)
        """
        return self._zero.modulus

    @property
    def period(self) -> sp.Expr | None:
        """The length of its cycle, 2π/|arg z|: 2 for a negative root, None for a positive or undecided one.

        >>> from arma_theory import L
        >>> [root.period for root in (1 - 0.9*L**4).roots]
        [None, 4, 4, 2]
        """
        return self._zero.period

    @cached_property
    def location(self) -> Location | None:
        """Whether it lies "inside", "on" or "outside" the unit circle, decided exactly; None where symbols decide.

        >>> from arma_theory import L
        >>> [root.location for root in (1 - 0.7*L - 0.3*L**2).roots]
        ['on', 'outside']
        """
        return location_of(self._zero)

    def __complex__(self) -> complex:
        if not self._zero.is_numeric:
            require_numbers(self._zero.block.base.symbols, "A root as a float")
        return complex(self._zero.ball)

    def __abs__(self) -> sp.Expr:
        return self.modulus

    @cached_property
    def _key(self) -> tuple[Any, ...]:
        zero, block = self._zero, self._zero.block
        return block.base.expressions(), block.period, block.multiplicity, zero.index, zero.turn, zero.inverse

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Root) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._key

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        base, period, multiplicity, *place = state
        Root.__init__(self, Zero(Family(Block(polys(base)[0], period, multiplicity)), *place))

    def _line(self) -> Line:
        return single_root(self._zero)

    def _parts(self) -> list[Paragraph]:
        return [Paragraph([say(self._line(), f" {self.location} the unit circle" if self.location else "")])]


class Origin(Root):
    """The root 0, of a polynomial with no constant term. It has no inverse root."""

    value = modulus = sp.S.Zero
    period = None
    location = "inside"

    def __init__(self, multiplicity: int) -> None:
        vars(self)["_key"] = (multiplicity,)

    @property
    def multiplicity(self) -> int:
        return int(self._key[0])

    def __complex__(self) -> complex:
        return 0j

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        Origin.__init__(self, *state)

    def _line(self) -> Line:
        return say("root 0", f" ({self.multiplicity} times)" if self.multiplicity > 1 else "")
