"""Asymmetric variance equations, rewritten in place into something that the grammar reads.

In a GJR, each indicator becomes a parameter, so that (α + γ I) ε² is a GARCH's term with the weight α + γ I. In an
EGARCH, ln h, z and |z| become three series, in which the equation is linear, and E|z| becomes a parameter.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import sympy as sp

from arma_theory.notation.alphabet import GREEK, greek_name
from arma_theory.reading.dates import SQUARED
from arma_theory.reading.source import Source
from arma_theory.reading.typesetting import GAP

GJR_FORM = "A GJR has the form h_t = 0.1 + (0.05 + 0.1 I(e_{t-1} < 0)) e_{t-1}^2 + 0.8 h_{t-1}."
EGARCH_FORM = "An EGARCH has the form ln h_t = -0.1 + 0.2 (|z_{t-1}| - E|z|) - 0.1 z_{t-1} + 0.9 ln h_{t-1}."

_SPARE_LETTERS = "JKQWUVMPRXYGFCA"
_SPARE_PARAMETERS = "χζξκιυψτρλ"
_DEFINITION_REACH = 160


def _pattern(source: str) -> re.Pattern[str]:
    """Compile a pattern in which a space stands for any blank."""
    return re.compile(source.replace(" ", r"\s{0,40}+"))


_NAME = rf"(?:\\[A-Za-z]{{2,12}}+|(?i:resid|garch|sigma|eps(?:ilon)?)|[A-Za-z{''.join(GREEK.values())}ϵ])"
_OFFSET = r"[tn](?: [-+] [0-9]{1,4})?"
_DATE = (
    rf"(?:_ \{{ {_OFFSET} \}}|_? \( {_OFFSET} \)|\[ {_OFFSET} \]|_[tn](?:-[0-9]{{1,4}}(?![.0-9]))?|\( -[0-9]{{1,4}} "
    rf"\)|ₜ(?:[₋₊][₀-₉])?)"
)
_SQUARE = r"(?:\^ 2|\^ \{ 2 \}|²)"
_VARIANCE = rf"{_NAME} (?:{_SQUARE} {_DATE}|{_DATE}(?: {_SQUARE})?)"
_HALF = r"\^ (?:0?\.5|[{(] (?:0?\.5|1 / 2|\\frac\{1\}\{2\}) [})])"
_ROOT = r"(?:\\sqrt|√|@?(?i:sqrt))"
_SCALE = (
    rf"(?:{_ROOT} [{{(] {_VARIANCE} [}})]|√ {_VARIANCE}|\( {_VARIANCE} \) {_HALF}|{_VARIANCE} "
    rf"{_HALF}|(?:\\?sigma|σ|s) {_DATE}(?! {_SQUARE}))"
)
_TOP = rf"(?P<bar>\|)? (?P<name>{_NAME}) (?P<date>{_DATE})(?(bar) \|)"
_RATIOS = (
    _pattern(rf"\\[dt]?frac \{{ {_TOP} \}} \{{ (?P<scale>{_SCALE}) \}}"),
    _pattern(rf"{_TOP.replace(')? (', ')?(?(bar) )(', 1)} / (?P<scale>{_SCALE})"),
)
_SIZES = tuple(
    _pattern(rf"{a} (?P<name>{_NAME}) (?P<date>{_DATE}) {b}") for a, b in ((r"\|", r"\|"), (r"@?(?i:abs) \(", r"\)"))
)
_BARRED = rf"\| (?:{_NAME}(?: {_DATE})?) \|"
_TWO_OVER_PI = r"(?:2 / (?:π|\\?pi)|\\[dt]?frac \{ 2 \} \{ (?:π|\\pi) \})"
_MEAN_SIZE = _pattern(
    rf"(?<![A-Za-z\\])E (?:{_BARRED}|\( {_BARRED} \)|\[ {_BARRED} \])|{_ROOT} [{{(] {_TWO_OVER_PI} [}})]|\( "
    rf"{_TWO_OVER_PI} \) {_HALF}"
)
_LOGARITHM = _pattern(
    rf"\\?(?i:ln|log)(?:_e)? (?P<open>[({{\[])? (?P<variance>{_VARIANCE}|(?i:garch))(?(open) [)}}\]])"
)
_BAR = re.compile(r"\\[lr]?vert(?![A-Za-z])|∣")
_COMPARED = (
    rf"(?P<name>{_NAME}) (?P<date>{_DATE}) "
    rf"(?:(?P<below><=?|≤|\\leq?|\\lt|is\s(?:negative|less\sthan|below))|>=?|≥|\\geq?|\\gt|is\s(?:positive|non-?negative|greater\sthan|above))"
)
_CONDITION = _pattern(rf"{_COMPARED}(?:(?<=ive)| (?:0|zero)(?![.0-9]*[1-9]))")
_INDICATOR = r"(?<![A-Za-z\\])(?P<letter>[IdDNS]|\\delta|δ)"
_SIGNED = r"(?: \^ (?:[-+]|\{ [-+] \})|[⁻⁺])?"
_DUMMY = _pattern(rf"{_INDICATOR}(?P<sign>{_SIGNED}) (?P<date>{_DATE})(?P<late>{_SIGNED})")
_DEFINED = _pattern(r" (?:=|is\b|equals|denotes|takes)")
_VALUE = re.compile(r"(?<![\w.{(-])(?:(?P<one>1|one|unity)|0|zero)(?![\w.]\d|\w)")
_OTHERWISE = re.compile(r"\b(?:otherwise|elsewhere|else|if not)\b")
_LEAD = re.compile(
    r"[,;]?\s*(?:\b(?:where|with|and|here)\s+)*(?:the\s+)?(?:(?:indicator|dummy)\s+(?:variable\s+|function\s+)?)?\Z",
    re.IGNORECASE,
)
_OPENING = _pattern(r"(?:\\\{|[({\[]) \Z")
_CLOSING = _pattern(r" (?:\\\}|[)}\]])")
_FUNCTION = _pattern(r"(?:(?<![A-Za-z\\])[IdD]|(?<![0-9.^_])1|\\chi|χ) _? \Z")


class Indicator(NamedTuple):
    """What a letter stands for: that the shock at a date is negative, or that it is not."""

    offset: int
    is_of_negative: bool
    position: int


@dataclass
class Rewriting:
    """The letters that were put into a text: its ``indicators``, or else the ``roles`` of an EGARCH's letters."""

    source: Source
    indicators: dict[str, Indicator] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)
    """The letters for "log", "size", "sign" and "mean"."""
    variance: str = "h"

    @property
    def text(self) -> str:
        """The text as it now stands."""
        return self.source.masked.replace(GAP, " ")

    def spare_letter(self, is_parameter: bool) -> str:
        """Choose a letter that the text does not have."""
        plain = self.source.plain
        taken = {*self.roles.values(), *self.indicators, *re.findall(r"(?<![A-Z])[A-Z](?![A-Z]{2})|[α-ω]", plain)}
        taken |= {letter for name, letter in GREEK.items() if name in plain}
        letter = next((x for x in (_SPARE_PARAMETERS if is_parameter else _SPARE_LETTERS) if x not in taken), None)
        return letter or self.source.fail("it has too many letters", 0, "Give the variance equation alone.")

    def letter_for(self, role: str) -> str:
        """Give the letter of a role."""
        if role not in self.roles:
            self.roles[role] = self.spare_letter(is_parameter=role == "mean")
        return self.roles[role]

    def put(self, start: int, end: int, new: str) -> None:
        """Overwrite a stretch with something that is no longer, with a space before it if there is room."""
        masked = self.source.masked
        piece = (f" {new}" if len(new) < end - start else new).ljust(end - start)
        self.source.masked = masked[:start] + piece + masked[end:]


def _offset(date: str) -> int:
    digits = re.sub(r"\s", "", date.translate(str.maketrans("₋₊₀₁₂₃₄₅₆₇₈₉", "-+0123456789")))
    found = re.search(r"[-+][0-9]+", digits)
    return int(found[0]) if found else 0


def _date_in(text: str) -> str:
    found = _pattern(_DATE).search(text)
    return found[0] if found else ""


def rewritten(source: Source) -> Rewriting | None:
    """Rewrite a text that has an asymmetric variance equation. None if it has none."""
    work = Rewriting(source)
    source.replace(_BAR, lambda _: "|")
    if _LOGARITHM.search(work.text) and any(x.search(work.text) for x in (*_RATIOS, *_SIZES)):
        _exponential(work)
    elif _pattern(rf"{_SQUARE} {_DATE}|(?:{_DATE}|[)}}\]]) {_SQUARE}").search(work.text):
        _named_indicators(work)
        _written_indicators(work)
    return work if work.roles or work.indicators else None


def _exponential(work: Rewriting) -> None:
    source = work.source
    for match in _MEAN_SIZE.finditer(work.text):
        work.put(*match.span(), work.letter_for("mean"))
    for match in (x for pattern in _RATIOS for x in pattern.finditer(work.text)):
        if _offset(match["date"]) != _offset(_date_in(match["scale"])):
            source.fail("this shock is divided by the deviation of another date", match.start(), EGARCH_FORM)
        work.put(*match.span(), work.letter_for("size" if match["bar"] else "sign") + match["date"])
    for match in (x for pattern in _SIZES for x in pattern.finditer(work.text)):
        if match["name"] != work.roles.get("sign"):
            _require_standardised(work, match)
        work.put(*match.span(), work.letter_for("size") + match["date"])
    names = set()
    for match in _LOGARITHM.finditer(work.text):
        name = greek_name(re.findall(_NAME, match["variance"])[0].lstrip("\\"))
        if name.lower() in ("sigma", "h", "v", "garch", "s"):
            names.add((name, bool(_pattern(_SQUARE).search(match["variance"]))))
            work.put(*match.span(), work.letter_for("log") + _date_in(match["variance"]))
    if len(names) != 1 or names == {("sigma", False)}:
        source.fail("an EGARCH is an equation for the logarithm of one variance", 0, EGARCH_FORM)
    ((name, is_squared),) = names
    work.variance = name + SQUARED if is_squared else "h" if name.lower() == "garch" else name


def _require_standardised(work: Rewriting, match: re.Match[str]) -> None:
    """Refuse |ε| where ε is the whole shock, and say so where its letter leaves that open."""
    name = match["name"]
    if _pattern(rf"{re.escape(name)} {_DATE} = (?:{_SCALE}|{_NAME} {_DATE} \*? {_SCALE})").search(work.text):
        work.source.fail("this is the whole shock, but an EGARCH has it over its deviation", match.start(), EGARCH_FORM)
    letter = greek_name(name.lstrip("\\"))
    if letter.lower() != "z":
        work.source.note(sp.Symbol(f"{letter}_t"), " is taken as the standardised shock, with variance 1.")
    if work.roles.setdefault("sign", letter) != letter:
        work.source.fail("this shock is not divided by its deviation, as the other is", match.start(), EGARCH_FORM)


def _conditions(work: Rewriting, start: int = 0, end: int | None = None) -> Iterator[re.Match[str]]:
    """Find comparisons with 0 of a series that is squared, or that is the standardised shock."""
    text = work.text
    for match in _CONDITION.finditer(text, start, len(text) if end is None else end):
        name = re.escape(match["name"])
        is_a_shock = _pattern(rf"{name} (?:{_SQUARE} {_DATE}|{_DATE} \)? {_SQUARE})|{_SCALE} \*? {name}").search(text)
        if not is_a_shock and match["name"].lower() != "z":
            work.source.fail("this threshold is on another series than the shock", match.start(), GJR_FORM)
        yield match


def _stand_in(work: Rewriting, start: int, end: int, offset: int, is_of_negative: bool) -> None:
    letter = work.spare_letter(is_parameter=True)
    same = (x for x, other in work.indicators.items() if other[:2] == (offset, is_of_negative))
    letter = next(same, letter)
    work.indicators.setdefault(letter, Indicator(offset, is_of_negative, start))
    work.put(start, end, letter)


def _named_indicators(work: Rewriting) -> None:
    """Replace I_{t−1} and its kin, and blank the clause that defines it."""
    uses = list(_DUMMY.finditer(work.text))
    if not uses or _pattern(rf"{re.escape(uses[0]['letter'])} (?:{_SQUARE}|{_DATE} {_SQUARE})").search(work.text):
        return
    definition = next((x for x in uses if _DEFINED.match(work.text, x.end())), None)
    letter = (definition or uses[0])["letter"]
    meaning = _definition(work, definition) if definition else None
    for use in [x for x in _DUMMY.finditer(work.text) if x["letter"] == letter]:
        sign = use["sign"] + use["late"]
        if meaning is None and not sign:
            work.source.note(
                sp.Symbol(f"{greek_name(letter.lstrip(chr(92)))}_t"),
                " is taken as 1 after a negative shock, and 0 otherwise.",
            )
        is_of_negative = not set(sign) & set("+⁺") if meaning is None else meaning
        _stand_in(work, *use.span(), _offset(use["date"]), is_of_negative)


def _definition(work: Rewriting, name: re.Match[str]) -> bool:
    """Read and blank a clause such as 'I_t = 1 if ε_t < 0, and 0 otherwise'. Say whether it marks negative shocks."""
    text, reach = work.text, name.end() + _DEFINITION_REACH
    conditions = list(_conditions(work, name.end(), reach))
    if not conditions or _offset(conditions[0]["date"]) != _offset(name["date"]):
        work.source.fail("this indicator is not defined by the sign of the shock at its date", name.start(), GJR_FORM)
    value = _VALUE.search(text, name.end(), conditions[0].start())
    last = _OTHERWISE.search(text, conditions[0].end(), reach)
    end = max(conditions[-1].end(), last.end() if last else 0)
    figures = _pattern(rf"{_CONDITION.pattern}|{_DATE}|\b{_OFFSET}\b|0-1|(?P<value>-? [0-9]++(?:\.[0-9]+)?)")
    for figure in figures.finditer(text, name.end(), end):
        if figure["value"] and float("".join(figure["value"].split())) not in (0, 1):
            work.source.fail("an indicator is 1 or 0", figure.start("value"), GJR_FORM)
    while closing := _CLOSING.match(text, end):
        end = closing.end()
    lead = _LEAD.search(text, max(0, name.start() - _DEFINITION_REACH), name.start())
    work.put(lead.start() if lead else name.start(), end, ",")
    return bool(conditions[0]["below"]) == (value is None or bool(value["one"]))


def _written_indicators(work: Rewriting) -> None:
    """Replace I(ε_{t−1} < 0), 1_{{ε_{t−1} < 0}} and (RESID(-1) < 0)."""
    for match in list(_conditions(work)):
        text, (start, end), function = work.text, match.span(), None
        while not function:
            opening, closing = _OPENING.search(text, max(0, start - 50), start), _CLOSING.match(text, end)
            if not (opening and closing):
                break
            start, end = opening.start(), closing.end()
            function = _FUNCTION.search(text, max(0, start - 50), start)
        if (start, end) == match.span():
            work.source.fail("a variance with two branches is not read", start, GJR_FORM)
        _stand_in(work, function.start() if function else start, end, _offset(match["date"]), bool(match["below"]))
