"""Characters to glyphs: numbers, single letters, signs and brackets, whichever way they were spelled."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from arma_theory.exact import limits
from arma_theory.notation.alphabet import ACCENTS, GREEK, SHORT_WORDS, VARIANTS, greek_name
from arma_theory.reading.source import EXAMPLE, GAP, Source


@dataclass(frozen=True)
class Token:
    """A piece of the text. ``spaced`` tells whether a space comes before it; a series has an ``offset`` from t."""

    kind: str
    value: str
    position: int
    spaced: bool = False
    offset: int = 0


_SIGNS = {
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("([{", "OPEN"),
    **dict.fromkeys(")]}", "CLOSE"),
    **{"*": "TIMES", "/": "DIVIDE", "^": "SUP", "**": "SUP", "_": "SUB", "=": "EQUALS", ":=": "EQUALS", "'": "PRIME"},
}
_WORDS = {
    **{name: ("LETTER", name) for name in GREEK},
    **{name: ("LETTER", usual) for name, usual in VARIANTS.items()},
    **{name: ("FUNCTION", name) for name in ("sqrt", "cos", "sin", "exp", "log", "tanh")},
    **{"eps": ("LETTER", "epsilon"), "ln": ("FUNCTION", "log"), "Delta": ("DIFF", "1"), "nabla": ("DIFF", "1")},
}
_MACROS = {
    **_WORDS,
    **{name: ("ACCENT", name) for name in ACCENTS},
    **{name: ("FRAC", name) for name in ("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac")},
    **dict.fromkeys(("cdot", "times", "ast", "star"), ("TIMES", "*")),
    **{"widetilde": ("ACCENT", "tilde"), "widehat": ("ACCENT", "hat"), "overline": ("ACCENT", "bar")},
    **{"over": ("OVER", "/"), "div": ("DIVIDE", "/"), "triangle": ("DIFF", "1"), "bigtriangledown": ("DIFF", "1")},
    **{"lbrack": ("OPEN", "["), "rbrack": ("CLOSE", "]"), "{": ("OPEN", "{"), "}": ("CLOSE", "}")},
    **{"prime": ("PRIME", "'"), "_": ("SUB", "_")},
}
_SYMBOLS = {"∇": ("DIFF", "1"), "Δ": ("DIFF", "1"), "√": ("FUNCTION", "sqrt")}
_COMBINING = {mark: name for name, mark in ACCENTS.items()} | {"\u0305": "bar"}
_PAIRS = {"(": ")", "[": "]", "{": "}"}
_LONGEST_PRODUCT = 2

_WORD = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)) + "|.")
_PIECE = re.compile(
    r"(?P<space>[\s~]+)"
    r"|(?P<ellipsis>\.\s?\.\s?\.|[…⋯∑]|\\(?:[lc]?dots[bcm]?|sum|prod)(?![A-Za-z]))"
    r"|(?P<number>(?:[0-9]+(?:(?:[.,]|\{,\}| \. ?|\. (?=[0-9]))[0-9]+|\.)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|\\(?P<macro>[A-Za-z]+|.)|(?P<word>[A-Za-z]+)"
    r"|(?P<lowered>[₀-₎ₐ-ₜᵢ-ᵪ]+)|(?P<raised>[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵈˢ]+)|(?P<other>\*\*|:=|.)",
    re.DOTALL,
)


def scan(source: Source, start: int, end: int) -> list[Token]:
    """The glyphs of a stretch of the text, whose brackets are checked to match."""
    tokens: list[Token] = []
    spaced = False
    for match in _PIECE.finditer(source.masked, start, end):
        if match.lastgroup == "space" or match[0] == GAP:
            spaced = spaced or match[0] != GAP
            continue
        for token in _glyphs(source, match):
            tokens.append(replace(token, spaced=spaced))
            spaced = False
    _check_brackets(source, tokens)
    return _with_accents(source, tokens)


def _glyphs(source: Source, match: re.Match[str]) -> Iterator[Token]:
    kind, text, position = match.lastgroup, match[0], match.start()
    if kind == "ellipsis":
        source.fail("the terms are not all written out", position, "Write every term, or use ARMA.generic(p, q).")
    elif kind == "number":
        yield Token("NUMBER", _number(source, text, position), position)
    elif kind == "macro":
        yield Token(*_MACROS.get(match["macro"], ("MACRO", match["macro"])), position)
    elif kind == "word":
        yield from _split_word(source, text, position)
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
    return re.sub(r"[ {}]", "", text).replace(",", ".")


def _split_word(source: Source, word: str, position: int) -> Iterator[Token]:
    """Split phiL into φ·L and cX into c·X; but a longer run of plain letters is a word, which would be misread."""
    pieces = list(_WORD.finditer(word))
    plain = "".join(piece[0] if len(piece[0]) == 1 else " " for piece in pieces)
    is_english = word.lower() in SHORT_WORDS and source.masked[position + len(word) :][:1].isspace()
    if is_english or max(map(len, re.sub("[LB]|[tn](?= |$)", " ", plain).split()), default=0) > _LONGEST_PRODUCT:
        hint = "Name a parameter by one letter or a Greek name, as in c or phi_1. Put * between factors."
        source.fail(f"'{word[:20]}' is not a letter or a known function", position, hint)
    for piece in pieces:
        yield Token(*_WORDS.get(piece[0], ("LETTER", piece[0])), position + piece.start())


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
        elif token.kind == "CLOSE" and (wanted := _PAIRS[opened.pop().value]) != token.value:
            source.fail("this bracket does not match the one that is open", token.position, f"Expected '{wanted}'.")
    if opened:
        source.fail("this bracket is never closed", opened[-1].position, f"Add '{_PAIRS[opened[-1].value]}'.")


def _with_accents(source: Source, tokens: list[Token]) -> list[Token]:
    """Join each accent to its letter: ỹ and \\tilde y are both the letter 'ytilde'."""
    joined: list[Token] = []
    for token in tokens:
        pair = (joined[-1].kind if joined else "", token.kind)
        if pair in (("ACCENT", "LETTER"), ("LETTER", "MARK")):
            first = joined.pop()
            name = token.value + first.value if first.kind == "ACCENT" else first.value + token.value
            token = replace(first, kind="LETTER", value=name)
        joined.append(token)
    for token in joined:
        if token.kind in ("ACCENT", "MARK"):
            source.fail("this accent is on no letter", token.position, "Put it on one letter, as in \\tilde{y}_t.")
    return joined
