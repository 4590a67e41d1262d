"""What every model has: an equation, and notes on how it was read."""

from __future__ import annotations

from abc import abstractmethod

from arma_theory.algebra.immutable import Immutable
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Expression
from arma_theory.notation.prose import Note, told
from arma_theory.notation.style import Style


class Model(Immutable, Expression):
    """A model. ``str`` gives its equation; a console or a notebook shows its notes as well."""

    _is_of_volatility = False

    @property
    def _notes(self) -> tuple[Note, ...]:
        return ()

    @property
    def _kind(self) -> str:
        """The name of its family, in messages and in JSON."""
        return type(self).__name__

    @property
    @abstractmethod
    def _letters(self) -> Letters:
        """The letters that it is written in."""

    @property
    @abstractmethod
    def _style(self) -> Style:
        """The style of the numbers in its reports."""

    @property
    def notes(self) -> tuple[str, ...]:
        """How its text was read, wherever that rested on a guess or on a program's convention.

        >>> from arma_theory import parse
        >>> parse("(1 - B)(1 - B_4) y_t = e_t").notes
        ('B_4 is taken as the power B⁴ of the lag operator.',)
        """
        return tuple(str(told(note)) for note in self._notes)

    def __repr__(self) -> str:
        return "\n".join([str(self), *(f"  {note}" for note in self.notes)])

    def _repr_markdown_(self) -> str | None:
        notes = [told(note).markdown for note in self._notes]
        return "\n\n".join([self.to_markdown(), *notes]) if notes else None
