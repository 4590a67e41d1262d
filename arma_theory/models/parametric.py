"""What ARDL and GARCH share: each is defined by the arguments of its constructor."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Self

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import Number
from arma_theory.algebra.lag_polynomial import same_value
from arma_theory.exact.numbers import symbols_in, t
from arma_theory.models.substitution import as_pairs, replacer
from arma_theory.notation.document import Expression

Change = Callable[[sp.Expr], Any]


class ParametricModel(Immutable, Expression):
    """Immutable, hashable, picklable, and equal to another with equal arguments."""

    @abstractmethod
    def _arguments(self, change: Change) -> tuple[Any, ...]:
        """Plain lists and dicts that build this model again, with a change made to every value."""

    @property
    def _values(self) -> list[sp.Expr]:
        found: list[sp.Expr] = []
        self._arguments(found.append)
        return found

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The model's symbols, apart from ``t``.

        >>> from arma_theory import GARCH
        >>> GARCH(1, ["a"], ["b"]).parameters
        (a, b)
        """
        return tuple(symbol for symbol in symbols_in(self._values) if symbol != t)

    def subs(self, /, *values: Any, **named: Number) -> Self:
        """A new model, with values for some symbols, by name or in a dict.

        >>> from arma_theory import GARCH
        >>> GARCH(1, ["a"]).subs(a=0.5).variance
        2
        """
        return type(self)(*self._arguments(replacer(self.parameters, [*as_pairs(values), *named.items()])))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments(lambda value: value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        is_alike = self._arguments(lambda _: None) == other._arguments(lambda _: None)
        return is_alike and all(map(same_value, self._values, other._values))

    def __hash__(self) -> int:
        """An irrational value has many spellings, so only the rational ones count."""
        return hash(tuple(value for value in self._values if value.is_Rational))
