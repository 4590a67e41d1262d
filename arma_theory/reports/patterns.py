"""The shape of a correlogram in words."""

from __future__ import annotations

from collections import Counter

import sympy as sp

from arma_theory.notation import roots
from arma_theory.notation.prose import Line, as_math, listing, say
from arma_theory.reports.headings import side_name
from arma_theory.theory.orders import SHORTEST_SEASON
from arma_theory.theory.pattern import Mode, Shape
from arma_theory.theory.process import Side

_NOUNS = {"direct": "a direct decay", "oscillating": "an oscillating decay", "damped sine": "a damped sine wave"}


def all_pass(variable: sp.Symbol) -> Line:
    """Say why the correlogram has lower orders than the model, without the article."""
    ma, ar = side_name(Side.MA, variable), side_name(Side.AR, variable)
    return say("root of ", ma, " is the reciprocal of one of ", ar, ", and the two cancel in the correlogram")


def with_first_sign(shape: Shape) -> Line:
    """Describe the shape, and the sign at lag 1."""
    sign = "" if shape.cut_off == 0 else first_sign(shape)
    return say(in_words(shape), f"; {sign} at lag 1" if sign else "")


def first_sign(shape: Shape) -> str:
    """Name the sign at lag 1; nothing where symbols decide."""
    return {None: "", 0: "zero", 1: "positive", -1: "negative"}[shape.first_sign]


def with_verb(shape: Shape, brief: bool = False) -> Line:
    """Describe the shape so that it can follow a subject: 'cuts off after lag 1', or 'shows a direct decay'."""
    return say("shows " if shape.decay else "is " if shape.cut_off == 0 else "", in_words(shape, brief))


def in_words(shape: Shape, brief: bool = False) -> Line:
    """Describe the shape. A ``brief`` description fits over a plot."""
    if shape.cut_off is not None:
        cut = f"cuts off after lag {shape.cut_off}" if shape.cut_off else "zero from lag 1 on"
        return say(cut, "" if brief else _spikes(shape))
    if shape.decay is None:
        return _undecided(shape)
    if shape.skips_its_season:
        return say(f"a decay between the multiples of {shape.season}")
    words = _mixture(shape, brief) if len(shape.modes) > 1 else _of_mode(shape.modes[0], brief)
    words += say(_extent(shape, brief))
    if not brief and shape.season >= SHORTEST_SEASON and shape.has_satellites:
        words += say(", with satellites beside those lags")
    if not brief and shape.modes[0].is_on_the_circle:
        words += say(", only as fast as $1/k$ because of a root on the unit circle")
    return words


def _of_mode(mode: Mode, brief: bool) -> Line:
    noun = say(_NOUNS[mode.decay or "direct"], _over_lags(mode.season))
    has_period = mode.season == 1 and mode.decay == "damped sine" and not brief
    return noun + roots.of_period(mode.zero) if has_period else noun


def _over_lags(season: int) -> str:
    return f" over lags {season}, {2 * season}, {3 * season}, …" if season > 1 else ""


def _extent(shape: Shape, brief: bool) -> str:
    """Say where the decay has its shape, unless that is everywhere."""
    if not shape.holds_throughout:
        is_plain = shape.season == 1 and len(shape.modes) == 1 and shape.decay
        return " in the long run" if is_plain or brief else ", in the long run"
    goes_without_saying = (2 if shape.decay == "damped sine" else 1) if brief or not shape.decay else 0
    return f" from lag {shape.start}" if shape.season == 1 and shape.start > goes_without_saying else ""


def _mixture(shape: Shape, brief: bool) -> Line:
    """Describe modes that tie. Only waves can be alike and yet have different roots of one size."""
    if brief:
        return say("a mixture of decays")
    counts = Counter((mode.decay or "direct", mode.season) for mode in shape.modes)
    kinds = (
        say(_NOUNS[decay] if count == 1 else f"{count} damped sine waves", _over_lags(season))
        for (decay, season), count in counts.items()
    )
    return say("a mixture of ", listing(kinds))


def _spikes(shape: Shape) -> str:
    """Describe the spikes of a seasonal correlogram that cuts off, and their satellites."""
    if not shape.spikes:
        return ""
    season, is_one = shape.spikes[0], len(shape.spikes) == 1
    words = f", with a seasonal spike at lag {season}" if is_one else f", with seasonal spikes at multiples of {season}"
    if not shape.has_satellites:
        return words
    if not shape.partial and shape.cut_off == season + 1:
        return f"{words} and satellites at lags {season - 1} and {season + 1}"
    return f"{words} and satellites beside {'it' if is_one else 'them'}"


def _undecided(shape: Shape) -> Line:
    if not shape.modes or shape.modes[0].zero.block.base.degree > 1:
        return say(f"decays; how depends on the dominant {shape.side.name} inverse root")
    base = shape.modes[0].zero.block.base
    root = base.field.expanded(-base[1])
    size, direct, oscillating = (-root, " < 0", " > 0") if root.could_extract_minus_sign() else (root, " > 0", " < 0")
    over = f" over lags {shape.season}, {2 * shape.season}, …" if shape.season > 1 else ""
    lead = f"decays{over}{_extent(shape, brief=not over)}"
    if size.xreplace({symbol: sp.Dummy(real=True) for symbol in size.free_symbols}).is_nonnegative:
        return say(lead, " directly" if size == root else ", oscillating")
    cases = say("directly if ", as_math(size, direct), ", oscillating if ", as_math(size, oscillating))
    return say(lead, ": ", cases)
