"""The shape of a model's correlogram, as values and in words."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import sympy as sp

from arma_theory.algebra.frozen import Frozen
from arma_theory.exact.poly import Poly
from arma_theory.notation import roots
from arma_theory.notation.document import Facts, Paragraph, Report
from arma_theory.notation.prose import Line, math, say
from arma_theory.theory.orders import Orders, orders
from arma_theory.theory.pattern import Decay, Mode, dominant_mode

_NOUNS = {"direct": "a direct decay", "oscillating": "an oscillating decay", "damped sine": "a damped sine wave"}


class Behaviour(Frozen, Report):
    """How the ACF or the PACF behaves. It comes from ``pattern.acf`` or ``pattern.pacf``.

    >>> from arma_theory import MA
    >>> MA(0.5).pattern.pacf
    an oscillating decay; positive at lag 1
    """

    _side: str
    _tail: Poly
    _head: Poly
    _first_sign: Callable[[], int | None]

    def __init__(self, side: str, tail: Poly, head: Poly, first_sign: Callable[[], int | None]) -> None:
        """``tail``, the polynomial of that ``side``, makes the function decay, and ``head`` delays the decay."""
        vars(self).update(_side=side, _tail=tail, _head=head, _first_sign=first_sign)

    @property
    def cuts_off_after(self) -> int | None:
        """The last lag at which it is not zero; None if it never cuts off.

        >>> from arma_theory import MA
        >>> MA(0.5, 0.2).pattern.acf.cuts_off_after
        2
        """
        return None if self._tail.degree else self._head.degree

    @cached_property
    def _mode(self) -> Mode | None:
        return dominant_mode(self._tail) if self._tail.degree else None

    @property
    def decay(self) -> Decay | None:
        """ "direct", "oscillating" or "damped sine"; None if it cuts off, or if symbols decide.

        The dominant inverse root of Φ sets it for the ACF, and that of Θ for the PACF.

        >>> from arma_theory import AR
        >>> AR(0.5).pattern.acf.decay, AR(-0.5).pattern.acf.decay
        ('direct', 'oscillating')
        """
        return self._mode.decay if self._mode else None

    @property
    def words(self) -> str:
        """The same in words, with the sign at lag 1.

        >>> from arma_theory import AR
        >>> AR(-0.5).pattern.pacf.words
        'cuts off after lag 1; negative at lag 1'
        """
        return str(self._line())

    def _sign(self) -> str:
        sign = self._first_sign()
        return "" if sign is None else ("zero", "positive", "negative")[sign]

    def _line(self) -> Line:
        sign = "" if self.cuts_off_after == 0 else self._sign()
        return say(self._shape(), sign and f"; {sign} at lag 1")

    def _shape(self, brief: bool = False) -> Line:
        if self.cuts_off_after is not None:
            words = f"cuts off after lag {self.cuts_off_after}" if self.cuts_off_after else "zero from lag 1 on"
            return say(words, "" if brief else self._spikes())
        mode, start = self._mode, self._head.degree
        if mode is None or mode.decay is None:
            return self._undecided(mode)
        shape = say(_NOUNS[mode.decay])
        if mode.season > 1:
            shape += say(f" over lags {mode.season}, {2 * mode.season}, {3 * mode.season}, …")
            shape += say("" if brief or not self._has_satellites else ", with satellites beside them")
        else:
            shape += roots.of_period(mode.zero) if mode.decay == "damped sine" and not brief else Line()
            shape += say(f" from lag {start}" if start > (2 if brief else 0) and not mode.has_rival else "")
        shape += say(
            " in the long run" * mode.has_rival if brief or mode.season == 1 else ", in the long run" * mode.has_rival
        )
        is_slow = mode.zero.location == "on" and not brief
        return say(shape, ", only as fast as $1/k$ because of a root on the unit circle" if is_slow else "")

    @cached_property
    def _orders(self) -> Orders:
        return orders(self._tail.unit, self._head) if self.cuts_off_after else orders(self._tail, self._head)

    @property
    def _has_satellites(self) -> bool:
        return bool(self._orders.period and any(self._orders.plain))

    def _spikes(self) -> str:
        """Of a seasonal model that cuts off."""
        s, last = self._orders.period, self._head.degree
        if not s:
            return ""
        lags = range(s, last + 1, s)[: self._orders.seasonal[2]]
        spikes = f"a seasonal spike at lag {s}" if len(lags) == 1 else f"seasonal spikes at multiples of {s}"
        is_pair = self._side == "AR" and len(lags) == 1 and self._orders.plain[2] == 1
        beside = f"at lags {s - 1} and {s + 1}" if is_pair else "beside it" if len(lags) == 1 else "beside them"
        return f", with {spikes}" + f" and satellites {beside}" * self._has_satellites

    def _undecided(self, mode: Mode | None) -> Line:
        if mode is None or mode.zero.block.base.degree > 1:
            return say(f"decays; how depends on the dominant {self._side} inverse root")
        base = mode.zero.block.base
        root = base.field.expanded(-base[1])
        over = f" over lags {mode.season}, {2 * mode.season}, …" if mode.season > 1 else ""
        signs = (" < 0", " > 0") if root.could_extract_minus_sign() else (" > 0", " < 0")
        size: sp.Expr = -root if root.could_extract_minus_sign() else root
        return say(f"decays{over}: directly if ", math(size, signs[0]), ", oscillating if ", math(size, signs[1]))

    def _blocks(self) -> list[Paragraph]:
        return [Paragraph([self._line()])]


class Pattern(Frozen, Report):
    """How the ``acf`` and the ``pacf`` of a model behave: its row of Table 2.1.

    >>> from arma_theory import AR
    >>> AR(0.7, -0.49).pattern
    ACF    a damped sine wave of period 6; positive at lag 1
    PACF   cuts off after lag 2; positive at lag 1
    """

    acf: Behaviour
    pacf: Behaviour

    def __init__(self, ar: Poly, ma: Poly, first_sign: Callable[[], int | None]) -> None:
        vars(self).update(acf=Behaviour("AR", ar, ma, first_sign), pacf=Behaviour("MA", ma, ar, first_sign))

    def _blocks(self) -> list[Facts]:
        return [Facts([(say("ACF"), [self.acf._line()]), (say("PACF"), [self.pacf._line()])])]
