"""The shape of a model's correlogram, as values and in words."""

from __future__ import annotations

from arma_theory.algebra.immutable import Immutable, made_by
from arma_theory.notation.document import Facts, Paragraph, Report
from arma_theory.reports.patterns import with_first_sign
from arma_theory.theory.pattern import Decay, Shape
from arma_theory.theory.process import Process


class Behaviour(Immutable, Report):
    """How the ACF or the PACF behaves. It comes from ``pattern.acf`` or ``pattern.pacf``.

    >>> from arma_theory import MA
    >>> MA(0.5).pattern.pacf
    an oscillating decay; positive at lag 1
    """

    _shape: Shape

    def __init__(self, shape: Shape) -> None:
        vars(self)["_shape"] = shape

    @property
    def cuts_off_after(self) -> int | None:
        """The last lag at which it is not zero; None if it never cuts off.

        >>> from arma_theory import MA
        >>> MA(0.5, 0.2).pattern.acf.cuts_off_after
        2
        """
        return self._shape.cut_off

    @property
    def decay(self) -> Decay | None:
        """How it decays: "direct", "oscillating" or "damped sine"; None if it cuts off, or if symbols decide.

        The dominant inverse root of Φ sets it for the ACF, and that of the invertible Θ for the PACF. It is the shape
        in the long run: ``words`` says whether the first lags have it too.

        >>> from arma_theory import AR
        >>> AR(0.5).pattern.acf.decay, AR(-0.5).pattern.acf.decay
        ('direct', 'oscillating')
        """
        return self._shape.decay

    @property
    def words(self) -> str:
        """The same in words, with the sign at lag 1.

        >>> from arma_theory import AR
        >>> AR(-0.5).pattern.pacf.words
        'cuts off after lag 1; negative at lag 1'
        """
        return str(with_first_sign(self._shape))

    def _parts(self) -> list[Paragraph]:
        return [Paragraph([with_first_sign(self._shape)])]


class Pattern(Immutable, Report):
    """How the ``acf`` and the ``pacf`` of a model behave: its row of Table 2.1.

    >>> from arma_theory import AR
    >>> AR(0.7, -0.49).pattern
    ACF    a damped sine wave of period 6; positive at lag 1
    PACF   cuts off after lag 2; positive at lag 1
    """

    acf: Behaviour
    pacf: Behaviour

    def __init__(self, process: Process) -> None:
        for name, partial in (("acf", False), ("pacf", True)):
            vars(self)[name] = made_by(Behaviour(Shape(process, partial)), getattr, self, name)

    def _parts(self) -> list[Facts]:
        return [Facts.of([("ACF", [with_first_sign(self.acf._shape)]), ("PACF", [with_first_sign(self.pacf._shape)])])]
