"""What ARDL and GARCH share: each is defined by the arguments of its constructor."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Self

import sympy as sp

from arma_theory.algebra.inputs import Number
from arma_theory.exact.field import same_value
from arma_theory.exact.numbers import symbols_in, t
from arma_theory.models.model import Model
from arma_theory.models.substitution import as_pairs, replacer
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.prose import Note

Change = Callable[[sp.Expr], Any]


class ParametricModel(Model):
    """Immutable, hashable, picklable, and equal to another with equal arguments, whatever its letters."""

    _typed: Letters | None = None
    """The letters of the text that it was read from."""
    _notes: tuple[Note, ...] = ()

    @abstractmethod
    def _arguments(self, change: Change) -> tuple[Any, ...]:
        """Plain lists and dicts that build this model again, with a change made to every value."""

    @property
    def _values(self) -> list[sp.Expr]:
        found: list[sp.Expr] = []
        self._arguments(found.append)
        return found

    @property
    def _symbols(self) -> tuple[sp.Symbol, ...]:
        return tuple(symbol for symbol in symbols_in(self._values) if symbol != t)

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The model's symbols, apart from ``t``.

        >>> from arma_theory import GARCH
        >>> GARCH(1, ["a"], ["b"]).parameters
        (a, b)
        """
        return self._symbols

    def subs(self, /, *values: Any, **named: Number) -> Self:
        """A new model, with values for some symbols, by name or in a dict.

        >>> from arma_theory import GARCH
        >>> GARCH(1, ["a"]).subs(a=0.5).variance
        2
        """
        change = replacer(self._symbols, [*as_pairs(values), *named.items()])
        return type(self)(*self._arguments(change))._as_typed(self._typed, self._notes)  # noqa: SLF001

    def _as_typed(self, letters: Letters | None, notes: tuple[Note, ...]) -> Self:
        """Give a model that has just been made the letters and the notes of a text."""
        vars(self).update(_typed=letters, _notes=notes)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"letters": self._typed and vars(self._typed), "notes": self._notes}
        return type(self), self._arguments(lambda value: value), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._as_typed(state["letters"] and Letters(**state["letters"]), state["notes"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        is_alike = self._arguments(lambda _: None) == other._arguments(lambda _: None)
        return is_alike and all(map(same_value, self._values, other._values))

    def __hash__(self) -> int:
        """An irrational value has many spellings, so only the rational ones count."""
        return hash(tuple(value for value in self._values if value.is_Rational))
