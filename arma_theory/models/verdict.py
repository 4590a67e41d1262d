"""A yes, a no, or the condition that decides."""

from __future__ import annotations

from typing import Protocol

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.errors import ARMATheoryError
from arma_theory.notation.document import Facts, Report
from arma_theory.notation.prose import Line, say


class Finding(Protocol):
    """What a verdict rests on. Each part is worked out only when it is asked for."""

    @property
    def title(self) -> str:
        """The property that is decided."""

    @property
    def holds(self) -> bool | None:
        """The answer, or None where it depends on symbols."""

    @property
    def condition(self) -> sp.Basic:
        """The condition under which it holds."""

    def reason(self) -> Line:
        """Say why it holds or fails."""

    def lines(self) -> list[Line]:
        """The answer and its reason, then any details."""


class Verdict(Immutable, Report):
    """Whether a model has a property, and why. It comes from ``stationarity``, ``invertibility`` and the like.

    >>> from arma_theory import AR
    >>> AR(0.5).stationarity
    Stationary   yes: the root of Φ(z), 2, lies outside the unit circle
                 inverse root 0.5
    """

    _finding: Finding

    def __init__(self, finding: Finding) -> None:
        vars(self).update(_finding=finding)

    @property
    def holds(self) -> bool | None:
        """True, False, or None where it depends on symbols.

        >>> from arma_theory import AR
        >>> AR(0.7, 0.3).stationarity.holds, AR("phi").stationarity.holds
        (False, None)
        """
        return self._finding.holds

    @property
    def condition(self) -> sp.Basic:
        """A SymPy Boolean that is necessary and sufficient, and solved where there is one parameter.

        >>> from arma_theory import AR
        >>> AR(1, "c").stationarity.condition
        (c > -1) & (c < 0)
        """
        return self._finding.condition

    @property
    def reason(self) -> str:
        """The reason, in words.

        >>> from arma_theory import MA
        >>> MA(2).invertibility.reason
        'Θ(z) has the root −0.5 inside the unit circle'
        """
        return str(self._finding.reason())

    def __bool__(self) -> bool:
        if self.holds is None:
            raise ARMATheoryError(
                f"This depends on the symbols: {self.reason}. Read .condition, or give values with .subs()."
            )
        return self.holds

    def _parts(self) -> list[Facts]:
        return [Facts([(say(self._finding.title), self._finding.lines())])]
