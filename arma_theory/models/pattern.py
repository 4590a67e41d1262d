"""The shape of a model's correlogram, as values and in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

import sympy as sp

from arma_theory.algebra.immutable import Immutable, made_by
from arma_theory.notation import roots
from arma_theory.notation.document import Facts, Paragraph, Report
from arma_theory.notation.prose import Line, as_math, listing, say
from arma_theory.theory.orders import SHORTEST_SEASON
from arma_theory.theory.pattern import Decay, Mode, Shape
from arma_theory.theory.process import Process

_NOUNS = {"direct": "a direct decay", "oscillating": "an oscillating decay", "damped sine": "a damped sine wave"}


class Behaviour(Immutable, Report):
    """How the ACF or the PACF behaves. It comes from ``pattern.acf`` or ``pattern.pacf``.

    >>> from arma_theory import MA
    >>> MA(0.5).pattern.pacf
    an oscillating decay; positive at lag 1
    """

    _facts: Shape
    _first_sign: Callable[[], int | None]

    def __init__(self, facts: Shape, first_sign: Callable[[], int | None]) -> None:
        vars(self).update(_facts=facts, _first_sign=first_sign)

    @property
    def cuts_off_after(self) -> int | None:
        """The last lag at which it is not zero; None if it never cuts off.

        >>> from arma_theory import MA
        >>> MA(0.5, 0.2).pattern.acf.cuts_off_after
        2
        """
        return self._facts.cut_off

    @property
    def decay(self) -> Decay | None:
        """ "direct", "oscillating" or "damped sine"; None if it cuts off, or if symbols decide.

        The dominant inverse root of Φ sets it for the ACF, and that of the invertible Θ for the PACF. It is the shape
        in the long run: ``words`` says whether the first lags have it too.

        >>> from arma_theory import AR
        >>> AR(0.5).pattern.acf.decay, AR(-0.5).pattern.acf.decay
        ('direct', 'oscillating')
        """
        return self._facts.decay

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
        facts = self._facts
        if facts.cut_off is not None:
            words = f"cuts off after lag {facts.cut_off}" if facts.cut_off else "zero from lag 1 on"
            return say(words, "" if brief else self._spikes())
        if facts.decay is None:
            return self._undecided()
        if facts.skips_its_season:
            return say(f"a decay between the multiples of {facts.season}")
        shape = self._mixture(brief) if len(facts.modes) > 1 else _mode_words(facts.modes[0], brief)
        shape += say(self._extent(brief))
        if not brief and facts.season >= SHORTEST_SEASON and facts.has_satellites:
            shape += say(", with satellites beside those lags")
        if not brief and facts.modes[0].is_on_the_circle:
            shape += say(", only as fast as $1/k$ because of a root on the unit circle")
        return shape

    def _extent(self, brief: bool) -> str:
        """Where the decay has its shape, unless that is everywhere."""
        facts = self._facts
        if not facts.holds_throughout:
            is_plain = facts.season == 1 and len(facts.modes) == 1 and facts.decay
            return " in the long run" if is_plain or brief else ", in the long run"
        goes_without_saying = (2 if facts.decay == "damped sine" else 1) if brief or not facts.decay else 0
        return f" from lag {facts.start}" if facts.season == 1 and facts.start > goes_without_saying else ""

    def _mixture(self, brief: bool) -> Line:
        if brief:
            return say("a mixture of decays")
        counts = Counter(_mode_words(mode, brief=True) for mode in self._facts.modes)
        kinds = (words if count == 1 else _plural(words, count) for words, count in counts.items())
        return say("a mixture of ", listing(kinds))

    def _spikes(self) -> str:
        """The seasonal spikes of a correlogram that cuts off, and their satellites."""
        facts, spikes = self._facts, self._facts.spikes
        if not spikes:
            return ""
        season, is_one = spikes[0], len(spikes) == 1
        words = (
            f", with a seasonal spike at lag {season}" if is_one else f", with seasonal spikes at multiples of {season}"
        )
        if not facts.has_satellites:
            return words
        if not facts.partial and facts.cut_off == season + 1:
            return f"{words} and satellites at lags {season - 1} and {season + 1}"
        return f"{words} and satellites beside {'it' if is_one else 'them'}"

    def _undecided(self) -> Line:
        facts = self._facts
        if not facts.modes or facts.modes[0].zero.block.base.degree > 1:
            return say(f"decays; how depends on the dominant {'MA' if facts.partial else 'AR'} inverse root")
        base = facts.modes[0].zero.block.base
        root = base.field.expanded(-base[1])
        over = f" over lags {facts.season}, {2 * facts.season}, …" if facts.season > 1 else ""
        signs = (" < 0", " > 0") if root.could_extract_minus_sign() else (" > 0", " < 0")
        size: sp.Expr = -root if root.could_extract_minus_sign() else root
        cases = say("directly if ", as_math(size, signs[0]), ", oscillating if ", as_math(size, signs[1]))
        return say(f"decays{over}{self._extent(brief=not over)}: ", cases)

    def _parts(self) -> list[Paragraph]:
        return [Paragraph([self._line()])]


def _mode_words(mode: Mode, brief: bool) -> Line:
    noun, season = say(_NOUNS[mode.decay or "direct"]), mode.season
    if season > 1:
        return say(noun, f" over lags {season}, {2 * season}, {3 * season}, …")
    return noun + roots.of_period(mode.zero) if mode.decay == "damped sine" and not brief else noun


def _plural(words: Line, count: int) -> Line:
    """'2 damped sine waves'. Only waves can be alike and yet have different roots of one size."""
    return say(f"{count} damped sine waves", words.trimmed(_NOUNS["damped sine"]))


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
            vars(self)[name] = made_by(Behaviour(Shape(process, partial), process.first_sign), getattr, self, name)

    def _parts(self) -> list[Facts]:
        return [Facts([(say("ACF"), [self.acf._line()]), (say("PACF"), [self.pacf._line()])])]
