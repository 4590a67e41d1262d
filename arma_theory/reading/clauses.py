"""The clauses that follow an equation: the noise and its variance, values of parameters, and ranges."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from arma_theory.reading.source import Source

Span = tuple[int, int]

_ = r"[\s\0]*"
_LETTER = rf"(?:\\[A-Za-z]+{_})?(?:\\[A-Za-z]+|[^\W\d_]+)[\u0300-\u036f]*{_}(?:'|\^\{{?(?:\*|\\ast)\}}?)?"
_DATE = rf"(?:_{_}(?:[tn]|\{{{_}[tn]{_}\}})|[(\[][tn][)\]]|[ₜₙ]| [tn]\b)?"
_NOISE = rf"(?:\\?\{{|\()?{_}(?<![A-Za-z\\])(?P<noise>{_LETTER}{_}{_DATE})(?:{_}(?:\\?\}}|\)))?"
_IID = rf"i\.?{_}i\.?{_}d\.?"
_FOLLOWS = rf"(?:\\(?:overset|stackrel|underset)\{{[^{{}}]*\}}{_}\{{?\\sim\}}?|\\sim|~|\bis\b|\bare\b)"
_LAW = rf"(?:{_IID}|g?wn|nid|iin|in|n|normal|gaussian|white[ -]noise|process|a\b)"
_DISTRIBUTION = re.compile(
    rf"{_NOISE}{_}(?:{_FOLLOWS}|(?={_IID}))(?:[\s\0~]*{_LAW}(?![a-z]))*(?:[\s\0~]*{_LAW})?{_}", re.IGNORECASE
)
_SQUARED = r"(?:\^2|\^\{2\}|\*\*2|²|2)"
_VARIANCE = re.compile(rf"(?:\\?[Vv]ar|V(?={_}[(\[])){_}[(\[]?{_}{_NOISE}{_}\]?{_}=")
_MEAN_SQUARE = re.compile(rf"E{_}[(\[]?{_}{_NOISE}{_SQUARED}{_}[)\]]?{_}=")
_BELOW = r"(?:_?\{?(?P<%s>\\[A-Za-z]+|[^\W\d_]+)\}?)?"
_SIGMA = re.compile(
    rf"(?:\\hat{_})?(?:\\?sigma|σ)\u0302?{_}{_BELOW % 'before'}(?P<squared>{_SQUARED})?{_BELOW % 'after'}{_}="
)
_IN_WORDS = re.compile(
    rf"(?:(?:zero mean|mean (?:zero|0))[\s,]*(?:and)?{_})?variance{_}(?:=|of|equal to)?", re.IGNORECASE
)
_VALUE = re.compile(rf"(?P<name>{_LETTER}(?:_?\{{?[0-9]+\}}?|[₀-₉]+)?){_}=")
_RANGE = re.compile(
    rf"(?:(?:for{_}(?:all)?|\\forall|∀){_}[tn]\b|[tn]{_}(?:=(?={_}[-0-9]+{_},)|\\in|∈|\\geq?|≥|>))(?:[-+±,.…\s\0\d{{}}TNZnℤℕ=∈≥>]|\\(?:[lc]?dots|pm|in|[{{}}]))*"
)
_BOUND = rf"{_}(?:[<>≤≥≠]|\\(?:[lg][et]q?|neq?)(?![A-Za-z])){_}"
_SIDE = rf"(?:-?[0-9.]*[0-9]|(?:\||\\[lr]?vert)?{_}{_LETTER}(?:_?\{{?[0-9]+\}}?|[₀-₉]+)?{_}(?:\||\\[lr]?vert)?)"
_RESTRICTION = re.compile(rf"{_SIDE}(?:{_BOUND}{_SIDE}){{1,2}}")
_BARRED = re.compile(rf"(?P<bar>\||\\[lr]?vert)?(?P<inner>.*?)(?:\||\\[lr]?vert)?{_}", re.DOTALL)
_SIGNS = {"≤": "le", "≥": "ge", "≠": "ne"}
_JOINT = re.compile(r"(?:[;\s\0~]|,|\b(?:where|with|and)\b)*")
_BREAK = re.compile(r"[(\[{]|[)\]}]|;|(?<![0-9]),|,(?![0-9])|\b(?:where|with|and|for)\b")
_REACH = 200


@dataclass(frozen=True)
class Layout:
    """The places where the equation ends, and where clauses name the noise, its variance, and parameters' values."""

    end: int
    noise: Span | None = None
    is_white: bool = False
    """Whether the clause calls it white noise or iid, which leaves no doubt that it is the noise."""
    variance: Span | None = None
    sigma_power: int = 0
    """1 if what is given is called σ, and 2 if it is called σ²."""
    subscript: Span | None = None
    """The w of σ_w."""
    values: tuple[tuple[Span, Span], ...] = ()
    restrictions: tuple[Span, ...] = ()
    """Such as |φ| < 1. `comparisons` takes one apart."""


def find_layout(source: Source) -> Layout:
    """Split the text into the equation and its clauses."""
    layout = Layout(_stretch_end(source.masked, 0))
    position = layout.end
    while (position := _skip_joint(source.masked, position)) < len(source.masked):
        after, end = _clause(source, position, layout)
        if after.variance != layout.variance and layout.variance and _is_specific(source, layout.variance):
            source.fail("the variance is given twice", position, "Keep one of the two.")
        layout, position = after, end
    return layout


def comparisons(source: Source, span: Span) -> tuple[list[tuple[Span, bool]], list[str]]:
    """The sides of a restriction, each with whether it stood between bars, and the signs that join them."""
    bounds = list(re.compile(_BOUND).finditer(source.masked, *span))
    cuts = [span[0], *(place for bound in bounds for place in bound.span()), span[1]]
    sides = (_BARRED.fullmatch(source.masked, *ends) for ends in zip(cuts[::2], cuts[1::2], strict=True))
    signs = (bound[0].strip(" \t\n\0\\")[:2] for bound in bounds)
    return [(side.span("inner"), bool(side["bar"])) for side in sides if side], [_SIGNS.get(x, x) for x in signs]


def _is_specific(source: Source, span: Span) -> bool:
    """Whether a variance is more than the placeholder σ², to which a later clause may give a value."""
    placeholder = _SIGMA.fullmatch(source.masked[slice(*span)].strip(" \0") + "=")
    return not (placeholder and placeholder["squared"])


def _skip_joint(text: str, position: int) -> int:
    joint = _JOINT.match(text, position)
    return joint.end() if joint else position


def _stretch_end(text: str, start: int) -> int:
    """Find where the next clause begins: at a comma or a word outside brackets, or at a gap before a known clause."""
    depth, end = 0, len(text)
    for match in _BREAK.finditer(text, start):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth <= 0 and match[0] not in "([{)]}":
            end = match.start()
            break
    for gap in re.compile(r"(?<![-+=\s])\s+").finditer(text, start + 1, end):
        law = _DISTRIBUTION.match(text, gap.end(), gap.end() + _REACH)
        if (law and _names_a_law(law)) or _VARIANCE.match(text, gap.end(), gap.end() + _REACH):
            return gap.start()
    return end


def _names_a_law(match: re.Match[str]) -> bool:
    """Whether the tilde is more than LaTeX's space."""
    rest = match.string[match.end("noise") : match.end() + 8]
    return bool(re.search(rf"\({_}0{_}[,;]|{_IID}|wn|white|\\sim", rest, re.IGNORECASE))


def _clause(source: Source, start: int, layout: Layout) -> tuple[Layout, int]:
    """The layout with one more clause, and where that ends."""
    text, reach = source.masked, start + _REACH
    if match := _RANGE.match(text, start):
        return layout, match.end()
    if match := _RESTRICTION.match(text, start, reach):
        return replace(layout, restrictions=(*layout.restrictions, match.span())), match.end()
    for pattern in (_VARIANCE, _MEAN_SQUARE, _SIGMA, _IN_WORDS, _VALUE):
        if match := pattern.match(text, start, reach):
            end = _stretch_end(text, match.end())
            return _with_value(layout, match, (match.end(), end)), end
    if match := _DISTRIBUTION.match(text, start, reach):
        variance, end = _moments(source, match.end())
        is_white = bool(re.search(rf"{_IID}|wn|white|nid", text[match.end("noise") : match.end()], re.IGNORECASE))
        return replace(layout, noise=match.span("noise"), is_white=is_white, variance=variance or layout.variance), end
    hint = "After the equation may come e_t ~ WN(0, 4), Var e_t = 4, or a value such as phi = 0.5."
    source.fail("this is neither a part of the equation nor a clause about it", start, hint)


def _with_value(layout: Layout, match: re.Match[str], value: Span) -> Layout:
    if match.re is _VALUE:
        return replace(layout, values=(*layout.values, (match.span("name"), value)))
    if match.re is _SIGMA:
        subscript = next((match.span(place) for place in ("before", "after") if match[place]), None)
        return replace(layout, variance=value, sigma_power=1 + bool(match["squared"]), subscript=subscript)
    return replace(layout, variance=value, noise=layout.noise if match.re is _IN_WORDS else match.span("noise"))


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
