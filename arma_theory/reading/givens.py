"""The numbers that clauses give: the variance of the noise, the values of parameters, and their ranges."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import suppress

import sympy as sp

from arma_theory.errors import ParseError
from arma_theory.exact.field import same_value
from arma_theory.notation.alphabet import is_surely_noise, is_usual_noise, plain_name, stem_of
from arma_theory.reading.clauses import Clauses, name_in
from arma_theory.reading.expressions import scalar_in
from arma_theory.reading.patterns import BLANK
from arma_theory.reading.remarks import THE_NOISE, THE_SERIES, UNSAID, Remark, Spread
from arma_theory.reading.source import Source, Span
from arma_theory.reading.tokens import Defined

Values = tuple[tuple[sp.Expr, sp.Expr], ...]

_ABOUT_THE_SERIES = "A clause gives the variance of the noise. Leave it out, and solve .variance for σ²."
_COEFFICIENTS = ("mu", "phi", "theta", "Phi", "Theta", "alpha", "beta", "omega")
_SEASONS = ("s", "S", "m")
_BARRED = re.compile(rf"{BLANK}(?P<bar>\||\\[lr]?vert)?(?P<inner>.*?)(?:\||\\[lr]?vert)?{BLANK}", re.DOTALL)
_INTERVAL = re.compile(rf"{BLANK}(?P<open>[(\[\]])(?P<low>[^,;]+)[,;](?P<high>[^,;]+)(?P<close>[)\]\[]){BLANK}")
_ALTERNATIVE = re.compile(rf"{BLANK}(?:or|ou|oder|или){BLANK}[-+]?[0-9.]+{BLANK}(?:[,;.]|\Z)")
_SIGNS = {"≤": "le", "≥": "ge", "≠": "ne", "<=": "le", ">=": "ge", "!=": "ne"}


def defined(source: Source, clauses: Clauses, period: int | None) -> Defined:
    """Gather what must be known before the equation can be read: s = 12, d = 1 and φ(B) = 1 − 0.5B."""
    numbers, typed = dict.fromkeys(_SEASONS, period) if period else {}, dict[str, set[int]]()
    for name, value in clauses.values:
        letter, digits = source.quoted(*name), source.quoted(*value)
        if letter in tuple("sSmdDpq") and re.fullmatch("[0-9]{1,9}", digits):
            if period and letter == "s" and int(digits) != period:
                source.fail(f"the period is given as {period} too", value[0], "Keep one of the two.")
            typed.setdefault(letter, set()).add(int(digits))
    for letter, given in typed.items():  # with several values, or as a season of 0, it is the lag of a question
        if len(given) == 1 and (letter not in _SEASONS or 0 not in given):
            numbers[letter] = min(given)
    return Defined(numbers, clauses.polynomials)


def check_noise(source: Source, remark: Remark) -> None:
    """Refuse a clause that could make the noise something other than white noise with mean zero."""
    if remark.doubt is not None:
        hint = (
            "The noise must be white noise. Say so, as in e_t ~ WN(0, 4), or give its own equation, or leave this out."
        )
        source.fail("this clause could change the model, and is not understood", remark.doubt, hint)
    ends = [(spread.low, spread.value) for spread in remark.spreads if spread.low and spread.value]
    for spans in (*((span,) for span in remark.means), *ends):
        if sum(scalar_in(source, span) for span in spans) != 0:
            source.fail("the noise must have mean 0", spans[0][0], "Write WN(0, 4); move a mean into the constant.")


def with_misspelled_noise(source: Source, clauses: Clauses, noise: str, names: Collection[str]) -> Remark:
    """Get the remark on the noise, which may call e_t ε_t. Tell of a variance for any other letter that is absent."""
    remark = clauses.remarks.get(noise)
    for name, other in clauses.remarks.items():
        if name in (*names, THE_NOISE, THE_SERIES, UNSAID) or not other.spreads:
            continue
        if any(name.lower() == known.lower() for known in names if known != noise):
            source.fail("this clause is about the series", other.position, _ABOUT_THE_SERIES)
        if remark is None and (name.lower() == noise.lower() or is_usual_noise(name)):
            source.note("What is said of ", sp.Symbol(name), " is taken to be said of the noise.")
            remark = other
        else:
            source.note(sp.Symbol(name), " is not in the equation, so its variance is no part of the model.")
    return remark or Remark(0)


def check_series(source: Source, clauses: Clauses, series: str, const: sp.Expr, total: sp.Expr) -> None:
    """Refuse a variance that is given to the series, and a mean that is not the equation's: ``const``/``total``."""
    own, unnamed = (clauses.remarks.get(name, Remark(0)) for name in (series, THE_SERIES))
    for spread in (*own.spreads, *unnamed.spreads, *(spread for spread, owner in clauses.sigmas if owner == series)):
        if own.is_noise or spread.value is None or scalar_in(source, spread.value).is_number:
            place = own.position if spread in own.spreads else spread.position
            source.fail("this clause is about the series", place, _ABOUT_THE_SERIES)
    if unnamed.constant is not None and const == 0:
        source.fail("this constant is not in the equation", unnamed.constant, "Add it there as a term.")
    for span in (*own.means, *unnamed.means, *clauses.remarks.get(UNSAID, Remark(0)).means):
        mean = scalar_in(source, span)
        may_be_right = mean == 0 and (span not in own.means or not const.is_number)  # it may be that of the noise
        is_other = (total == 0 and mean != 0) or not same_value(mean * total, const)
        if mean.is_number and is_other and not may_be_right:
            hint = "Put the mean into the equation, as in y_t - 10 = 0.5 (y_{t-1} - 10) + e_t."
            source.fail("this mean is not that of the equation", span[0], hint)


def _variance(source: Source, spread: Spread) -> sp.Expr:
    value = sp.S.One if spread.value is None else scalar_in(source, spread.value)
    if spread.low:
        return (value - scalar_in(source, spread.low)) ** 2 / 12
    if spread.power == 1 and value.is_nonpositive:
        source.fail("a standard deviation is positive", spread.position, "Check the sign.")
    return value**2 if spread.power == 1 else value


def _is_sigma(value: sp.Expr) -> bool:
    return bool(value.is_Symbol and value.name.startswith("sigma"))


def stated_variance(source: Source, spreads: list[Spread]) -> sp.Expr | None:
    """Give the one variance of some clauses. One may be the placeholder σ², to which another gives a value."""
    found = [(_variance(source, spread), spread.position) for spread in sorted(spreads, key=lambda x: x.position)]
    specific = [pair for pair in found if not _is_sigma(pair[0].as_base_exp()[0])] or found[:1]
    for value, position in specific[1:]:
        if not same_value(value, specific[0][0]):
            source.fail("the variance is given twice", position, "Keep one of the two.")
    return specific[0][0] if specific else None


def noise_variance(
    source: Source, clauses: Clauses, noise: str, scale: sp.Expr, regressors: Collection[str]
) -> tuple[sp.Expr | None, Values]:
    """Give the variance of the noise as typed, and the value of any σ in it or in the ``scale`` before the noise."""
    own, unnamed, unsaid = (clauses.remarks.get(name, Remark(0)).spreads for name in (noise, THE_NOISE, UNSAID))
    variance = stated_variance(source, [*own, *unnamed, *unsaid])
    if unsaid and variance is not None and variance.is_number:
        source.note("The variance ", variance, " is taken as that of the noise, not of the series.")
    sigmas = [spread for spread, owner in clauses.sigmas if owner not in regressors]
    for _, owner in clauses.sigmas:
        if owner not in (*regressors, THE_NOISE) and owner.lower() != noise.lower() and not is_surely_noise(owner):
            source.note("The variance of ", sp.Symbol(owner), " is taken as that of the noise.")
    given = stated_variance(source, sigmas)
    deviation = next(filter(_is_sigma, scale.free_symbols), None)
    if deviation is not None and variance is None:
        variance = sp.S.One
    if deviation is None and variance is not None:
        deviation = next(filter(_is_sigma, variance.free_symbols), None)
    if given is not None and deviation is not None:
        return variance, ((deviation, sp.sqrt(given)),)
    return stated_variance(source, [*own, *unnamed, *unsaid, *sigmas]) if given is not None else variance, ()


def values(source: Source, clauses: Clauses, symbols: Collection[sp.Symbol]) -> Values:
    """Give the values of the model's symbols. Others, such as n = 100 or R² = 0.3, are passed over."""
    found, known = [], {plain_name(symbol.name).replace("hat", ""): symbol for symbol in symbols}
    for name, value in clauses.values:
        try:
            given = scalar_in(source, name)
        except ParseError:
            continue
        sign = -1 if given.could_extract_minus_sign() else 1
        base, power = (sign * given).as_base_exp()
        if not base.is_Symbol:
            continue
        if symbol := known.get(plain_name(base.name).replace("hat", "")):
            if power != 1:
                source.fail("this gives a power of a parameter", name[0], "Give the parameter itself a value.")
            if _ALTERNATIVE.match(source.masked, value[1]):
                source.fail("this parameter has two values", value[0], "Give one at a time.")
            found.append((symbol, sign * scalar_in(source, value)))
        elif stem_of(base.name) in (*_COEFFICIENTS, *(stem_of(symbol.name) for symbol in symbols)):
            source.fail(f"the equation has no symbol called {base.name}", name[0], "Check its name, or leave it out.")
        elif stem_of(base.name) in ("gamma", "rho") or (base.name == "s" and "." in source.quoted(*value)):
            source.pass_over(name[0], value[1])
    return tuple(found)


def ranges(source: Source, clauses: Clauses) -> Iterator[tuple[sp.Basic, int]]:
    """Read the inequalities whose sides are numbers and parameters, unlike the ∞ of 0 < σ < ∞."""
    for piece in clauses.restrictions:
        if re.search(r"[tn]\s?-\s?[0-9]", source.quoted(*piece.sides[0])) and name_in(source.quoted(*piece.sides[0])):
            hint = "Only a linear model with one regime is read."
            source.fail("this condition on the past would change the model", piece.start, hint)
        signs = [source.quoted(*sign).lstrip("\\")[:2] for sign in piece.relations]
        with suppress(ParseError, TypeError):
            if signs in (["∈"], ["in"]) and (ends := _INTERVAL.fullmatch(source.masked, *piece.sides[1])):
                low, value, high = (
                    _side(source, span) for span in (ends.span("low"), piece.sides[0], ends.span("high"))
                )
                above = low <= value if ends["open"] == "[" else low < value
                yield sp.And(above, value <= high if ends["close"] == "]" else value < high), piece.start
            elif all(_SIGNS.get(sign, sign) in ("<", ">", "lt", "gt", "le", "ge", "ne") for sign in signs):
                sides = [_side(source, span) for span in piece.sides]
                yield sp.And(*map(sp.Rel, sides, sides[1:], (_SIGNS.get(x, x) for x in signs))), piece.start


def _side(source: Source, span: Span) -> sp.Expr:
    side = _BARRED.fullmatch(source.masked, *span)
    assert side is not None
    value = scalar_in(source, side.span("inner"))
    return sp.Abs(value) if side["bar"] else value
