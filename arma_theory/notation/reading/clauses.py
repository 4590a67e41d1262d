"""What follows an equation: the noise and its variance, a range of t or of a parameter, a label, a full stop."""

from __future__ import annotations

import re
from dataclasses import dataclass

from arma_theory.notation.reading.source import Source

Span = tuple[int, int]

_ = r"[\s\0]*"
_LETTER = rf"(?:\\[A-Za-z]+{_})?(?:\\[A-Za-z]+|[^\W\d_]+)[\u0300-\u036f]*{_}(?:'|\^\{{?(?:\*|\\ast)\}}?)?"
_DATE = rf"(?:_{_}(?:[tn]|\{{{_}[tn]{_}\}})|[(\[][tn][)\]]|[ₜₙ]| [tn]\b)?"
_NOISE = rf"(?:\\?\{{|\()?{_}(?<![A-Za-z\\])(?P<noise>{_LETTER}{_}{_DATE})(?:{_}(?:\\?\}}|\)))?"
_IID = rf"i\.?{_}i\.?{_}d\.?"
_FOLLOWS = rf"(?:\\(?:overset|stackrel|underset)\{{[^{{}}]*\}}{_}\{{?\\sim\}}?|\\sim|~|\bis\b|\bare\b)"
_LAW = rf"(?:{_IID}|g?wn|nid|iin|in|n|normal|gaussian|white[ -]noise|a\b)"
_DISTRIBUTION = re.compile(
    rf"{_NOISE}{_}(?:{_FOLLOWS}|(?={_IID}))(?:[\s\0~]*{_LAW}(?![a-z]))*(?:[\s\0~]*{_LAW})?{_}", re.IGNORECASE
)
_VARIANCE = re.compile(rf"(?:\\?[Vv]ar|V(?={_}[(\[])){_}[(\[]?{_}{_NOISE}{_}\]?{_}=")
_SIGMA = re.compile(
    rf"(?:\\?sigma|σ)(?:_(?:\{{[^{{}}]*\}}|\\?[^\W\d]+))?(?:\^2|\^\{{2\}}|\*\*2|²|2)(?:_(?:\{{[^{{}}]*\}}|\\?[^\W\d]+))?{_}="
)
_RANGE = re.compile(
    rf"(?:(?:for{_}(?:all)?|\\forall|∀){_}[tn]\b|[tn]{_}(?:=(?={_}[-0-9]+{_},)|\\in|∈|\\geq?|≥|>))(?:[-+±,.…\s\0\d{{}}TNZnℤℕ=∈≥>]|\\(?:[lc]?dots|pm|in|[{{}}]))*"
)
_BOUND = rf"{_}(?:[<>≤≥≠]|\\(?:[lg][et]q?|neq?)(?![A-Za-z])){_}"
_SIDE = rf"(?:-?[0-9.]*[0-9]|(?:\||\\[lr]?vert)?{_}{_LETTER}(?:_?\{{?[0-9]+\}}?|[₀-₉]+)?{_}(?:\||\\[lr]?vert)?)"
_RESTRICTION = re.compile(rf"{_SIDE}(?:{_BOUND}{_SIDE}){{1,2}}")
_LABEL = re.compile(r"[\s\0]*(\([\w.]{1,6}\)|[0-9]+\.)\s")
_JOINT = re.compile(r"(?:[;\s\0~]|,|\b(?:where|with|and)\b)*")
_BREAK = re.compile(r"[(\[{]|[)\]}]|;|(?<![0-9]),|,(?![0-9])|\b(?:where|with|and|for)\b")
_NUMBERED = re.compile(r"(?:(?<=[,.])\s+|\s{2,}|\t)\(\d+(?:\.\d+)*[a-z]?\)[\s\0.]*\Z")
_STOP = re.compile(r"(?<![.\s\0])[\s\0]*[.,;][\s\0]*\Z")


@dataclass(frozen=True)
class Layout:
    """Where the equation ends, and where a clause names the noise and gives its variance."""

    end: int
    noise: Span | None = None
    variance: Span | None = None


def find_layout(source: Source) -> Layout:
    """Split the text into the equation and its clauses."""
    for debris in (_NUMBERED, _STOP):
        end = len(source.masked.rstrip(" \t\n\0"))
        if match := debris.search(source.masked, max(0, end - 200), end):
            source.blank(*match.span())
    if (label := _LABEL.match(source.masked)) and not re.search("[_ₜ]|[a-z][tn]\\)", label[1]):
        source.fail(
            "this may be a factor, or the label of the equation", label.start(1), "Remove it, or put * after it."
        )
    layout = Layout(_stretch_end(source.masked, 0))
    position = layout.end
    while (position := _skip_joint(source.masked, position)) < len(source.masked):
        noise, variance, end = _clause(source, position)
        if variance and layout.variance and _is_specific(source, layout.variance):
            source.fail("the variance is given twice", position, "Keep one of the two.")
        layout, position = Layout(layout.end, noise or layout.noise, variance or layout.variance), end
    return layout


def _is_specific(source: Source, span: Span) -> bool:
    """Whether a variance is more than the placeholder σ², to which a later clause may give a value."""
    return not _SIGMA.fullmatch(source.masked[slice(*span)].strip(" \0") + "=")


def _skip_joint(text: str, position: int) -> int:
    joint = _JOINT.match(text, position)
    return joint.end() if joint else position


def _stretch_end(text: str, start: int) -> int:
    """Where the next clause begins: at a comma or a word outside brackets, or at a gap before a known clause."""
    depth, end = 0, len(text)
    for match in _BREAK.finditer(text, start):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth <= 0 and match[0] not in "([{)]}":
            end = match.start()
            break
    for gap in re.compile(r"(?<![-+=\s])\s+").finditer(text, start + 1, end):
        law = _DISTRIBUTION.match(text, gap.end(), gap.end() + 200)
        if (law and _names_a_law(law)) or _VARIANCE.match(text, gap.end(), gap.end() + 200):
            return gap.start()
    return end


def _names_a_law(match: re.Match[str]) -> bool:
    """Whether the tilde is more than LaTeX's space."""
    rest = match.string[match.end("noise") : match.end() + 8]
    return bool(re.search(rf"\({_}0{_}[,;]|{_IID}|wn|white|\\sim", rest, re.IGNORECASE))


def _clause(source: Source, start: int) -> tuple[Span | None, Span | None, int]:
    """The noise and the variance that one clause gives, and where it ends."""
    text = source.masked
    if match := _VARIANCE.match(text, start, start + 200) or _SIGMA.match(text, start, start + 200):
        end = _stretch_end(text, match.end())
        return match.span("noise") if match.groupdict() else None, (match.end(), end), end
    if match := _RANGE.match(text, start) or _RESTRICTION.match(text, start, start + 200):
        return None, None, match.end()
    if match := _DISTRIBUTION.match(text, start, start + 200):
        return match.span("noise"), *_moments(source, match.end())
    hint = "After the equation may come e_t ~ WN(0, 4) or Var e_t = 4. Give parameters values with .subs() or --set."
    source.fail("this is neither a part of the equation nor a clause about the noise", start, hint)


def _moments(source: Source, start: int) -> tuple[Span | None, int]:
    """The variance in (0, variance), if that follows, and where the clause ends."""
    text = source.masked
    if not text.startswith(("(", "["), start):
        return None, start
    mean = re.compile(rf".{_}0(?:\.0*)?{_}[,;]").match(text, start)
    if mean is None:
        source.fail(
            "the noise must have mean 0 and then a variance", start, "Write WN(0, 4); move a mean into the constant."
        )
    depth = 0
    for bracket in re.compile(r"[()\[\]]").finditer(text, start):
        depth += 1 if bracket[0] in "([" else -1
        if depth == 0:
            return (mean.end(), bracket.start()), bracket.end()
    source.fail("this bracket is never closed", start, "Add ')'.")
