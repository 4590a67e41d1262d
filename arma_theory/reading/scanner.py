"""Characters to glyphs: numbers, letters, words, signs and brackets, whichever way they were spelled."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from arma_theory import limits
from arma_theory.notation.alphabet import ACCENTS, GREEK, VARIANTS, greek_name
from arma_theory.reading.patterns import DATE_FOLLOWS, LETTERS, NUMBER, PAIRS
from arma_theory.reading.source import EXAMPLE, Source
from arma_theory.reading.typesetting import GAP


@dataclass(frozen=True)
class Token:
    """A piece of the text. ``spaced`` tells whether a space comes before it; a series has an ``offset`` from t."""

    kind: str
    value: str
    position: int
    spaced: bool = False
    offset: int = 0
    is_hatted: bool = False


_SIGNS = {
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("([{", "OPEN"),
    **dict.fromkeys(")]}", "CLOSE"),
    **{"*": "TIMES", "/": "DIVIDE", "^": "SUP", "**": "SUP", "_": "SUB", "=": "EQUALS", ":=": "EQUALS", "'": "PRIME"},
    **{",": "COMMA", "|": "BAR", "≈": "EQUALS", "≃": "EQUALS", "≡": "EQUALS", "<-": "EQUALS"},
}
_WORDS = {
    **{name: ("LETTER", name) for name in GREEK},
    **{name: ("LETTER", usual) for name, usual in VARIANTS.items()},
    **{name: ("FUNCTION", name) for name in ("sqrt", "cos", "sin", "exp", "log", "tanh")},
    **{"eps": ("LETTER", "epsilon"), "ln": ("FUNCTION", "ln"), "Delta": ("DIFF", "1"), "nabla": ("DIFF", "1")},
}
_MACROS = {
    **_WORDS,
    **{name: ("ACCENT", name) for name in ACCENTS},
    **{name: ("FRAC", name) for name in ("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac")},
    **dict.fromkeys(("cdot", "times", "ast", "star"), ("TIMES", "*")),
    **{"widetilde": ("ACCENT", "tilde"), "widehat": ("ACCENT", "hat"), "overline": ("ACCENT", "bar")},
    **{"over": ("OVER", "/"), "div": ("DIVIDE", "/"), "triangle": ("DIFF", "1"), "bigtriangledown": ("DIFF", "1")},
    **{"lbrack": ("OPEN", "["), "rbrack": ("CLOSE", "]"), "{": ("OPEN", "{"), "}": ("CLOSE", "}")},
    **{"prime": ("PRIME", "'"), "mid": ("BAR", "|"), "vert": ("BAR", "|")},
    **dict.fromkeys(("approx", "simeq", "equiv", "coloneqq"), ("EQUALS", "=")),
    **{"backshift": ("LETTER", "B"), "B": ("LETTER", "B"), **dict.fromkeys(("Lag", "lag", "L"), ("LETTER", "L"))},
}
_SYMBOLS = {"∇": ("DIFF", "1"), "Δ": ("DIFF", "1"), "√": ("FUNCTION", "sqrt")}
_COMBINING = {mark: name for name, mark in ACCENTS.items()} | {"\u0305": "bar"}

_PART = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)) + "|.")
_PIECE = re.compile(
    r"(?P<space>[\s~\0]+)"
    r"|(?P<ellipsis>\.\s?\.\s?\.|[…⋯∑]|\\(?:[lc]?dots[bcm]?|sum|prod)(?![A-Za-z]))"
    rf"|(?P<number>[0-9]+\.\Z|{NUMBER})|\\(?P<macro>[A-Za-z]+|.)|(?P<word>%?(?=[^\W\d_]{{3}})(?={LETTERS}(?<=[^\W\d_]{{3}})){LETTERS}|[A-Za-z]+|[Ѐ-ӿ]+)"
    r"|(?P<lowered>[₀-₎ₐ-ₜᵢ-ᵪ]+)|(?P<raised>[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵈˢ]+)|(?P<other>\*\*|:=|<-|.)",
    re.DOTALL,
)
_UNIT = re.compile(r"%?[^\W\d_][\w .\0%&/-]*")


def is_known(word: str) -> bool:
    """Whether a word is the name of a Greek letter, a function or a difference."""
    return word in _WORDS


def parts_of(word: Token) -> list[Token]:
    """Take a word apart into known words and single letters: phiL into φ and L."""
    return [
        Token(*_WORDS.get(part[0], ("LETTER", part[0])), word.position + part.start(), word.spaced and not part.start())
        for part in _PART.finditer(word.value)
    ]


def scan(source: Source, start: int, end: int) -> list[Token]:
    """The glyphs of a stretch of the text, whose brackets are checked to match."""
    tokens: list[Token] = []
    spaced, text = False, source.masked
    while match := _PIECE.match(text, start, end):
        start = match.end()
        if match.lastgroup == "space":
            spaced = bool(match[0].strip(GAP))
            continue
        glyphs = list(_glyphs(source, match))
        unit = source.units.get(match.start(), 0)
        if glyphs[0].kind == "WORD" and _UNIT.fullmatch(text, match.start(), unit) and DATE_FOLLOWS.match(text, unit):
            start, name = unit, " ".join(text[match.start() : unit].replace(GAP, "").split())
            glyphs = [Token("LETTER", name, match.start())]
        tokens += [replace(glyphs[0], spaced=spaced), *glyphs[1:]]
        spaced = False
    _check_brackets(source, tokens)
    return tokens


def _glyphs(source: Source, match: re.Match[str]) -> Iterator[Token]:
    kind, text, position = match.lastgroup, match[0], match.start()
    if kind == "ellipsis":
        source.fail("the terms are not all written out", position, "Write every term, or use ARMA.generic(p, q).")
    elif kind == "number":
        yield Token("NUMBER", _number(source, text, position), position)
    elif kind == "macro":
        yield Token(*_MACROS.get(match["macro"], ("MACRO", match["macro"])), position)
    elif kind == "word":
        is_plain = len(text) == 1 and text.isascii()
        yield Token(*_WORDS.get(text, ("LETTER" if is_plain else "WORD", text)), position)
    elif kind in ("lowered", "raised"):
        yield from _small_print(source, match)
    else:
        yield from _character(source, text, position)


def _number(source: Source, text: str, position: int) -> str:
    if re.fullmatch(r"[1-9][0-9]{0,2}(,|\{,\})[0-9]{3}", text):
        plain = re.sub(r"\D", "", text)
        source.fail(
            "the comma may mark thousands or decimals", position, f"Write {plain} or {plain[:-3]}.{plain[-3:]}."
        )
    if len(text.lower().partition("e")[2]) > 6:
        source.fail("the exponent is too large", position, "Check the number.")
    return re.sub(r"[ {}]", "", text).replace(",", ".").removesuffix(".")


def _small_print(source: Source, match: re.Match[str]) -> Iterator[Token]:
    """Read ₜ₋₁ as _{t-1}."""
    position = match.start()
    yield Token("SUB" if match.lastgroup == "lowered" else "SUP", "", position)
    yield Token("OPEN", "{", position)
    for piece in re.finditer(r"[0-9]+|.", unicodedata.normalize("NFKC", match[0]).replace("−", "-")):
        if piece[0].isdigit():
            yield Token("NUMBER", piece[0], position + piece.start())
        else:
            yield from _character(source, piece[0], position + piece.start())
    yield Token("CLOSE", "}", match.end() - 1)


def _character(source: Source, text: str, position: int) -> Iterator[Token]:
    letter, *marks = list(unicodedata.normalize("NFD", text))
    if text in _SIGNS or text in _SYMBOLS:
        yield Token(*_SYMBOLS.get(text, (_SIGNS.get(text, ""), text)), position)
    elif text in _COMBINING:
        yield Token("MARK", _COMBINING[text], position)
    elif unicodedata.decomposition(text).startswith("<fraction>") and unicodedata.numeric(text, 1) < 1:
        yield Token("NUMBER", unicodedata.normalize("NFKC", text).replace("⁄", "/"), position)
    elif (greek_name(letter) in GREEK or (letter.isascii() and letter.isalpha())) and all(
        m in _COMBINING for m in marks
    ):
        yield Token("LETTER", greek_name(letter), position)
        yield from (Token("MARK", _COMBINING[mark], position) for mark in marks)
    else:
        shown = f"'{text}'" if text.isprintable() else f"U+{ord(text):04X}"
        source.fail(f"{shown} has no meaning here", position, EXAMPLE)


def _check_brackets(source: Source, tokens: list[Token]) -> None:
    opened: list[Token] = []
    for token in tokens:
        if token.kind == "OPEN":
            opened.append(token)
            limits.require(len(opened), limits.NESTING, "The depth of the brackets", "Multiply some of them out.")
        elif token.kind == "CLOSE" and not opened:
            source.fail("this bracket closes nothing", token.position, "Remove it, or add the one that opens it.")
        elif token.kind == "CLOSE" and (wanted := PAIRS[opened.pop().value]) != token.value:
            source.fail("this bracket does not match the one that is open", token.position, f"Expected '{wanted}'.")
    if opened:
        source.fail("this bracket is never closed", opened[-1].position, f"Add '{PAIRS[opened[-1].value]}'.")
