"""What each piece of a text is: an equation, a value, a range, or a part of a remark on some series."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

import sympy as sp

from arma_theory.errors import ParseError
from arma_theory.reading.layout import Piece, lay_out
from arma_theory.reading.patterns import BLANK, DATE, LAG_ALONE, LETTER
from arma_theory.reading.remarks import THE_NOISE, Listener, Remark, Spread
from arma_theory.reading.source import EXAMPLE, Source, Span
from arma_theory.reading.tokens import Defined, tokenize_equations
from arma_theory.reading.vocabulary import Meaning, meanings

_ = BLANK
_EQUALS = ("=", ":=", "<-", "≈", "≃", "≡", r"\approx", r"\simeq", r"\equiv", r"\coloneqq")
_LETTER = rf"(?:\\[A-Za-z]+{_})??(?:\\[A-Za-z]+|{LETTER}{{1,40}})[\u0300-\u036f]*{_}(?:'|\^\{{?(?:\*|\\ast)\}}?)?"
_BELOW = rf"(?:_?[{{(]?{_}(?:\\?\w|,){{1,40}}{_}[}})]?)"
_PARAMETER = re.compile(rf"{_}-?{_}{_LETTER}{_BELOW}?{_}(?:\^\{{?2\}}?|²)?{_}")
_POLYNOMIAL = re.compile(rf"{_}(?P<name>{_LETTER}{_BELOW}??){_}\({_}[LB]{_}(?:\^\{{?\w+\}}?)?\){_}")
_POWER_OF_TWO = re.compile(r"\^2|\^\{2\}|\*\*2|²")
_FOURTH_POWER = re.compile(r"\^4|\^\{4\}|⁴")
_SQUARED = f"(?:{_POWER_OF_TWO.pattern}|2)"
_SCRIPT = rf"(?:_?\{{?{_}(?P<%s>\\?{LETTER}{{1,40}}){_}\}}?)?"
_SIGMA = re.compile(
    rf"{_}(?:\\(?:wide)?hat{_})?(?:\\?sigma|σ|SER?|RMSE|sd|(?P<word>MSE|[Vv]ar)|s(?=\^|²))\u0302?"
    rf"{_}{_SCRIPT % 'before'}{_}(?P<squared>{_SQUARED})?{_}{_SCRIPT % 'after'}{_}"
)
_MOMENT = re.compile(
    rf"{_}\\?(?:(?P<variance>(?i:var)(?![a-z])|D(?={_}(?:ε|\\(?:var)?epsilon))|(?:[VD]|(?:sigma|σ){_SQUARED})(?={_}[(\[].*[tn]))"
    rf"|(?P<deviation>(?i:sd|std)(?={_}\())|(?P<mean>E(?:sp)?(?![a-z]{{2}})|M(?={_}[(\[]))"
    rf"|(?i:cov|corr?)(?![a-z])|C(?={_}\[))(?P<given>_\{{[^{{}}]*\}}|_\w)?{_}(?P<argument>[^-+].*)",
    re.DOTALL,
)
_ENCLOSED = re.compile(
    rf"{_}(?:\\?\{{|[(\[])(?P<inner>.*?)(?:\\?\}}|[)\]])(?:{_}[_^](?:\{{[^{{}}]*\}}|\\?\w+)){{0,2}}{_}", re.DOTALL
)
_LAW = re.compile(
    rf"[(\[]{_}(?:(?:μ|\\?mu|mean){_}={_})?(?:(?P<zero>0(?:\.0*)?|O)|(?P<mean>[^,;()]{{1,30}}?)){_}[,;]"
    rf"(?:(?P<name>[^=]{{1,40}})=)?(?P<variance>.+)[)\]]",
    re.DOTALL,
)
_UNIFORM = re.compile(r"(?:(?<![A-Za-z])|(?<=sim))U[\s\0]*\Z|(?i:unif|gleichvert|равномерн)")
_NAMED_LAW = re.compile(rf"{_}(?:\\sim|iid|W ?N|N(?![a-z]))")
_BARE_NOISE = re.compile(r"\\?\{?(?:[eεuη]|\\(?:var)?epsilon|\\eta)\\?\}?")
_IS_DISTRIBUTED = re.compile(rf"{_}(?:~|\\sim)")
_TUPLE = re.compile(rf"{_}\((?P<items>[^()]+,[^()]+)\){_}")
_DATED = re.compile(
    rf"{DATE}|{LAG_ALONE}|(?<![A-Za-z\\])[A-Za-z]{{1,2}}\s?[tn](?![A-Za-z])"
    r"|[α-ω2]\s?t|[α-ω2ŷỹ]\s?n(?![a-z])|t\s?-\s?[0-9]"
)
_AT_A_DATE = re.compile(
    rf"{_}(?P<name>.{{1,40}}?){_}(?:_[{{(]?|[(\[])?{_}(?P<date>-?[0-9]+|[₋₀-₉]+|[TN](?:-[0-9]+)?){_}[}})\]]?{_}"
)
_INDEX = re.compile(rf"{_}[tnkhjs]{_}")
_REGIME = re.compile(rf"\b(?:(?:even|odd){_}[tn]|[tn]{_}\s(?:is{_}\s)?(?:even|odd))\b")
_LONGEST_NAME = 120


class Observation(NamedTuple):
    """A value of a series, such as y_100 = 3. Its date is None if that is a letter, such as T."""

    name: str
    date: int | None
    position: int
    value: Span


@dataclass
class Clauses:
    """The parts of a text, by what they are."""

    equations: list[Span] = field(default_factory=list)
    variance_equations: list[Span] = field(default_factory=list)
    """The right sides of those that give a conditional variance without naming it."""
    remarks: dict[str, Remark] = field(default_factory=dict)
    sigmas: list[tuple[Spread, str]] = field(default_factory=list)
    """The values given to σ or σ², each with the name in its subscript."""
    values: list[tuple[Span, Span]] = field(default_factory=list)
    observations: list[Observation] = field(default_factory=list)
    earlier_values: list[tuple[str, int, sp.Expr]] = field(default_factory=list)
    """From y_t = 0 for t ≤ 0: the name, the last date, and the value."""
    polynomials: dict[str, Span] = field(default_factory=dict)
    restrictions: list[Piece] = field(default_factory=list)


def find_clauses(source: Source) -> Clauses:
    """Sort the pieces of a text."""
    if regime := _REGIME.search(source.masked):
        source.fail("this condition would change the model", regime.start(), "Only a model with one regime is read.")
    found = _Sorter(source).sort(lay_out(source))
    if not found.equations and not found.variance_equations:
        text = source.masked.rstrip(" \n\0")
        if not text.strip(" \n\0"):
            source.fail("there is nothing to read", len(source.text), EXAMPLE)
        if "=" not in text:
            source.fail("there is no equals sign", len(text) - 1, EXAMPLE)
        source.fail("no letter has a time index", len(text) - len(text.lstrip(" \n\0")), EXAMPLE)
    return found


def _power(sigma: re.Match[str]) -> int:
    """Give 2 for the name of a variance, and 1 for that of a standard deviation."""
    return 2 if sigma["squared"] or sigma["word"] else 1


def is_dated(source: Source, span: Span) -> bool:
    """Whether a stretch of the text seems to hold a series."""
    return bool(_DATED.search(source.masked, *span))


def name_in(text: str, may_be_bare: bool = True) -> str | None:
    r"""Give the name of the one series in a text such as 'w_t', '\{Z_t\}_{t \in Z}' or, if it may be bare, 'w'."""
    if len(text) > _LONGEST_NAME:
        return None
    text = re.split(r"\||\\mid|:", text.replace("\0", " "))[0]
    while enclosed := _ENCLOSED.fullmatch(text):
        text = enclosed["inner"]
    text = re.sub(
        r"\s*\^\s*\Z|\s+(?=[_^])|,.*\\?in.*", "", text.strip(" \n\\{" if text.count("{") > text.count("}") else " \n")
    )
    for attempt in (text, text + "_t") if may_be_bare else (text,):
        try:
            tokens, _ = tokenize_equations(Source(attempt), [(0, len(attempt))], Defined())
        except ParseError:
            continue
        if [token.kind for token in tokens] == ["SERIES"]:
            return tokens[0].value
    return None


class _Sorter:
    """Goes through the pieces once, and hands the words and the lone formulas to a listener."""

    def __init__(self, source: Source) -> None:
        self._source, self._listener = source, Listener(source)
        self._found = Clauses(remarks=self._listener.remarks)
        self._last = ""
        """What the last formula was, if no word has come since: 'equation', 'value' or 'range'."""

    def sort(self, pieces: list[Piece]) -> Clauses:
        padded = [Piece("stop", 0, 0), *pieces, Piece("stop", 0, 0)]
        for before, piece, after in zip(padded, pieces, padded[2:], strict=False):
            if piece.kind == "words":
                self._listener.words(piece.start, piece.end)
                self._last = ""
            elif piece.kind != "formula":
                self._listener.pause(is_full_stop=piece.kind == "stop")
            elif piece.relations and self._text(piece.sides[0]).strip():
                self._statement(piece, before, after)
            else:
                self._lone(piece.sides[-1], before, after)
        self._listener.pause(is_full_stop=True)
        return self._found

    def _text(self, span: Span) -> str:
        return self._source.masked[slice(*span)]

    def _lone(self, span: Span, before: Piece, after: Piece) -> None:
        """Take a formula with no relation: a series, the moments of a distribution, or a value."""
        text = self._text(span).strip(" \n\0")
        next_words = self._text((after.start, after.end)).split() if after.kind == "words" else []
        has_date = is_dated(self._source, span)
        if self._last == "range":
            return
        if (law := _LAW.fullmatch(self._source.masked, *self._source.trimmed(span))) and (
            before.kind == "words" or law["zero"]
        ):
            self._law(law, self._text((max(before.start, before.end - _LONGEST_NAME), before.end)))
            return
        lawful = re.fullmatch(r"(?P<name>[^~]+)~(?P<law>.+)", text, re.DOTALL)
        if lawful and (has_date or _AT_A_DATE.fullmatch(lawful["name"][:_LONGEST_NAME])):
            self._unnamed_law(lawful, self._source.trimmed(span)[0])
            return
        self._check_scale(span, before, after)
        is_term = has_date and (not next_words or re.search(r"[-+](?![^{(\[]*[})\]])\s*[^\s0-9]|\A[-+0-9.]", text))
        is_number = before.kind != "stop" and not next_words and re.match(r"[-+]?[0-9.]", text)
        is_cut_off = has_date and text.startswith("+")
        if is_cut_off or (self._last == "equation" and is_term) or (self._last and is_number):
            hint = "Is a sign missing? After the equation may come e_t ~ WN(0, 4), Var e_t = 4, or phi = 0.5."
            self._source.fail("this is neither a part of the equation nor a clause about it", span[0], hint)
        is_bare = _BARE_NOISE.fullmatch(text) or (text and _IS_DISTRIBUTED.match(self._source.masked, span[1]))
        if (has_date or is_bare) and (name := name_in(text, may_be_bare=not has_date)):
            self._listener.mention(name, span[0])
        elif text and not has_date:
            self._listener.value(span, next_words[0] if next_words else "")

    def _check_scale(self, span: Span, before: Piece, after: Piece) -> None:
        """Refuse the 2 of e_t ~ 2 N(0, 1), and of e_t/2 ~ N(0, 1)."""
        if after.kind != "words" or not _NAMED_LAW.match(self._source.masked, after.start, after.end):
            return
        is_divided = re.search(r"/[\s\0]*[0-9]", self._text(span)) and is_dated(self._source, span)
        if is_divided or (before.kind == "words" and self._source.masked.endswith(r"\sim", 0, before.end)):
            self._source.fail("this scales the noise", span[0], "Give the noise's own variance, as in e_t ~ N(0, 4).")

    def _unnamed_law(self, match: re.Match[str], start: int) -> None:
        """Take e_t ~ (0, 4) and e_t ~ U(-1, 1), or a law that is not known."""
        if name := name_in(match["name"], may_be_bare=not _DATED.search(match["name"])):
            self._listener.mention(name, start)
            low, high = self._source.trimmed((start + match.start("law"), start + match.end("law")))
            is_uniform = self._source.masked[low] == "U"
            if law := _LAW.fullmatch(self._source.masked, *self._source.trimmed((low + is_uniform, high))):
                self._law(law, "U" if is_uniform else "")
            else:
                remark = self._listener.about(name, start)
                remark.stray = remark.other_law = low
                remark.dependent = low if re.match(r"[0-9.σ]|\\?sigma", self._text((low, high))) else None

    def _law(self, law: re.Match[str], words: str) -> None:
        """Take the bracket after these words: a mean and a variance, or the ends of a uniform distribution."""
        value, place = law.span("variance"), law.start()
        if _UNIFORM.search(words):
            self._listener.uniform(law.span("zero" if law["zero"] else "mean"), value, place)
            return
        last = words.split()[-1:]
        if last and any(found.meaning is Meaning.OTHER_LAW for found in meanings(last[0])):
            hint = "Give the noise's mean and variance, as in e_t ~ WN(0, 4)."
            self._source.fail("these may not be the mean and the variance of this distribution", place, hint)
        if is_dated(self._source, value) and "+" in law["variance"]:
            self._found.variance_equations.append(value)
        named = _SIGMA.fullmatch(law["name"] or "")
        if law["name"] and not named and law["name"].strip() != "variance":
            value = law.start("name"), value[1]
        spread = Spread(place, value, _power(named) if named else 2)
        self._listener.moments(None if law["zero"] else law.span("mean"), spread)

    def _statement(self, piece: Piece, before: Piece, after: Piece) -> None:
        sides, found = piece.sides, self._found
        first, self._last = self._text(sides[0]), "value"
        if _INDEX.fullmatch(first):
            self._last = "range"
            found.values += [(sides[0], sides[-1])] if self._text(piece.relations[0]) == "=" else []
        elif any(self._text(sign) not in _EQUALS for sign in piece.relations):
            self._last = "range"
            found.restrictions.append(piece)
        elif self._is_a_start(sides):
            self._values(piece)
        elif pairs := self._pairs(sides):
            found.values += pairs
        elif self._is_about_moments(sides):
            self._moments(sides)
        elif (named := _POLYNOMIAL.fullmatch(first)) and (name := name_in(named["name"])):
            found.polynomials[name] = sides[-1]
        elif (
            any(is_dated(self._source, side) for side in sides[1:])
            or not _PARAMETER.fullmatch(first[:_LONGEST_NAME])
            or is_dated(self._source, sides[0])
        ):
            self._equation(piece, before, after)
        else:
            self._values(piece)

    def _is_a_start(self, sides: list[Span]) -> bool:
        """Whether it is y_0 = y_{-1} = 2, where the −1 is a date and not a lag."""
        is_at_dates = all(_AT_A_DATE.fullmatch(self._text(side)[:_LONGEST_NAME]) for side in sides[:-1])
        return (
            is_at_dates
            and any("-" in self._text(side) for side in sides[:-1])
            and not is_dated(self._source, sides[-1])
        )

    def _pairs(self, sides: list[Span]) -> list[tuple[Span, Span]]:
        """Read (φ, θ) = (0.5, 0.3)."""
        lists = [_TUPLE.fullmatch(self._source.masked, *side) for side in sides]
        items = [
            [item.span() for item in re.compile("[^,]+").finditer(self._source.masked, *found.span("items"))]
            for found in lists
            if found
        ]
        is_paired = len(items) == len(sides) == 2 and len(items[0]) == len(items[1])
        return list(zip(*items, strict=True)) if is_paired and not is_dated(self._source, sides[0]) else []

    def _values(self, piece: Piece) -> None:
        *names, value = piece.sides
        if not self._text(value).strip():
            return
        dates = [_AT_A_DATE.fullmatch(self._text(name)[:_LONGEST_NAME]) for name in names]
        if not _PARAMETER.fullmatch(self._text(names[0])[:_LONGEST_NAME]) and not dates[0]:
            self._source.pass_over(piece.start, piece.end)
        self._found.values += [
            (name, value) for name in names if _PARAMETER.fullmatch(self._text(name)[:_LONGEST_NAME])
        ]
        for at in filter(None, dates):
            if name := name_in(at["name"]):
                date = unicodedata.normalize("NFKC", at["date"]).replace("−", "-")
                number = int(date) if re.fullmatch("-?[0-9]{1,9}", date) else None
                self._found.observations.append(Observation(name, number, piece.start, value))

    def _equation(self, piece: Piece, before: Piece, after: Piece) -> None:
        if not is_dated(self._source, (piece.start, piece.end)) and not re.search(
            r"[LB]\S*\s?\)", self._text((piece.start, piece.end))
        ):
            self._values(piece)
            return
        for neighbour, place in ((before, -1), (after, 0)):
            words = self._text((neighbour.start, neighbour.end)).split()
            near = " ".join(words[-2:] if place else words[:1])
            if neighbour.kind == "words" and any(x.meaning is Meaning.OPERATION for x in meanings(near)):
                hint = "Write it as a sign, or as Δ for a difference."
                self._source.fail("these words may be a part of the equation", neighbour.start, hint)
        self._found.equations.append((piece.start, piece.end))
        self._listener.pause(is_full_stop=True)
        self._last = "equation"

    def _is_about_moments(self, sides: list[Span]) -> bool:
        """Whether a side is E(…), Var(…) or Cov(…), or the first is σ or σ² and no series follows."""
        if any(self._moment(side) for side in sides):
            return True
        sigma = _SIGMA.fullmatch(self._source.masked, *sides[0])
        return bool(sigma) and not any(is_dated(self._source, side) for side in sides)

    def _moment(self, side: Span) -> re.Match[str] | None:
        match = _MOMENT.fullmatch(self._source.masked, *side)
        if match is None or (match["given"] in ("_t", "_n") and not is_dated(self._source, match.span("argument"))):
            return None
        argument = match["argument"].strip(" \n\0")
        is_one_thing = _ENCLOSED.fullmatch(argument) or name_in(re.sub(_SQUARED, "", argument), may_be_bare=False)
        return match if is_one_thing and re.search(r"[^\W\d_]", argument) and argument[:2] not in ("(t", "[t") else None

    def _moments(self, sides: list[Span]) -> None:
        """Take Var e_t = σ² = 4, E e_t = 0 and their kin."""
        moments = [moment for side in sides if (moment := self._moment(side))]
        values = [side for side in sides if not self._moment(side)]
        if not values:
            return
        sigma = _SIGMA.fullmatch(self._source.masked, *values[-1])
        is_named_n = sigma and "n" in (sigma["before"], sigma["after"]) and moments and "t" in moments[0]["argument"]
        if is_dated(self._source, values[-1]) and not is_named_n:  # beside dates in t, σ_n² is a constant
            if moments and (moments[0]["variance"] or re.search(_SQUARED, moments[0]["argument"])):
                self._conditional_variance(values)
            for moment in moments:  # it changes with time, so this series is no white noise
                self._doubt(moment, count=1)
            return
        for side in values[:-1]:
            if sigma := _SIGMA.fullmatch(self._source.masked, *side):
                owner = name_in(sigma["before"] or sigma["after"] or "") or THE_NOISE
                self._found.sigmas.append((Spread(side[0], values[-1], _power(sigma)), owner))
        for moment in moments:
            self._moment_is(moment, values[-1])

    def _conditional_variance(self, values: list[Span]) -> None:
        if len(values) > 1:
            self._found.equations.append((values[0][0], values[-1][1]))
        elif "+" in self._text(values[0]):
            self._found.variance_equations.append(values[0])

    def _moment_is(self, moment: re.Match[str], value: Span) -> None:
        argument, place = moment["argument"].strip(" \n\0"), moment.start("argument")
        place += len(moment["argument"]) - len(moment["argument"].lstrip(" \n\0(["))
        squared = _POWER_OF_TWO.search(argument)
        name = name_in(argument.replace(squared[0], "") if squared else argument)
        is_zero = bool(re.fullmatch(r"[\s\0]*0(?:\.0*)?[\s\0]*", self._text(value)))
        if name and (moment["mean"] if squared else moment["variance"] or moment["deviation"]):
            remark = self._listener.about(name, place)
            remark.is_noise = remark.is_understood = True
            remark.spreads.append(Spread(place, value, 1 if moment["deviation"] else 2))
        elif name and moment["mean"]:
            self._listener.about(name, place).is_understood = True
            self._listener.about(name, place).means.append(value)
        elif not is_zero and not (_FOURTH_POWER.search(argument) and self._text(value).strip(" \n\0") == "3"):
            self._doubt(moment, count=2)

    def _doubt(self, moment: re.Match[str], count: int) -> None:
        """Mark the first series in a moment as no white noise."""
        for word in re.findall(r"\\?[^\W\d_]+(?=\0*_)", moment["argument"])[:count]:
            if name := name_in(word):
                self._listener.about(name, moment.start("argument")).dependent = moment.start()
