"""What pdflatex needs in order to print letters that it does not know by itself, without a package for each alphabet.

The text keeps its own characters. Some lines before it define each one, unless the document has done so already: by an
accent, from a font that is installed, or else as a box that holds its number. XeLaTeX and LuaLaTeX do not use them.
"""

from __future__ import annotations

import unicodedata

from arma_theory.notation.escaping import SIGNS

_KNOWN = {*map(chr, range(0x180)), *"‘’“”—€"} - {*"ĦħĸĿŀŉŦŧſ"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0323", "`'^~=u.\"rvd", strict=True))
_T1_SYMBOLS = {
    **dict(zip("ÐðĐđŊŋÞþ", ["DH", "dh", "DJ", "dj", "NG", "ng", "TH", "th"], strict=True)),
    **{"«": "guillemotleft guillemetleft", "»": "guillemotright guillemetright", "„": "quotedblbase"},
    **{"‹": "guilsinglleft", "›": "guilsinglright", "‚": "quotesinglbase"},
}
_OGONEK = "\u0328"
_T2A_CAPITALS = "ҐҒЂЋҺҖҘЉЇҚҠҜӔҢҤЅӨҪЎҮҰҲЏҸҶЄӘЊЁ"
_CYRILLIC_SLOTS = {
    **{chr(0x410 + i): 192 + i for i in range(64)},
    **{letter: 128 + i for i, letter in enumerate(_T2A_CAPITALS)},
    **{letter: 160 + i for i, letter in enumerate(_T2A_CAPITALS.lower())},
    **dict(zip("ІіЈј", b"IiJj", strict=True)),
}


def with_glyphs(body: str) -> str:
    """Text-mode LaTeX that pdflatex compiles, whatever characters it holds."""
    lines = dict.fromkeys(line for character in sorted(set(body)) for line in _definitions(character))
    if not lines:
        return body
    note = "% For pdflatex, the letters below that it may lack. One that no installed font has becomes a box."
    return "\n".join([r"\begingroup", note, *lines, body, r"\par\endgroup"])


def _definitions(character: str) -> list[str]:
    if character in _T1_SYMBOLS:
        names = _T1_SYMBOLS[character].split()
        return [rf"\ProvideTextCommandDefault{{\{name}}}{{\UseTextSymbol{{T1}}{{\{name}}}}}" for name in names]
    if _OGONEK in unicodedata.normalize("NFD", character) + character.replace("˛", _OGONEK):
        ogonek = [r"\ProvideTextCommandDefault{\k}{\UseTextAccent{T1}{\k}}"]
        return ogonek if character in _KNOWN else [*ogonek, _definition(character)]
    return [] if character in _KNOWN else [_definition(character)]


def _definition(character: str) -> str:
    name = rf"u8:\detokenize{{{character}}}\endcsname"
    return rf"\ifcsname {name}\else\expandafter\def\csname {name}{{{_glyph(character)}}}\fi"


def _glyph(character: str) -> str:
    box = rf"\fbox{{\tiny {ord(character):04X}}}"
    if character in _CYRILLIC_SLOTS:
        return _from_font("t2aenc.def", "larm1000", _CYRILLIC_SLOTS[character], box)
    if unicodedata.east_asian_width(character) in "WF" and character.encode("gb2312", "ignore") and character != "・":
        page, slot = divmod(ord(character), 256)
        return _from_font("c70gbsn.fd", f"gbsnu{page:02x}", slot, box)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not marks or not (letter.isascii() or letter in SIGNS) or not all(mark in _ACCENTS for mark in marks):
        return box
    if letter in SIGNS:
        return rf"\ensuremath{{\acute{{{SIGNS[letter]}}}}}" if marks == ["\u0301"] else box
    for mark in marks:
        letter = f"\\{_ACCENTS[mark]}{{{letter}}}"
    return letter if len(marks) == 1 or "\u0323" in marks else box  # LaTeX cannot stack two accents above a letter


def _from_font(witness: str, font: str, slot: int, otherwise: str) -> str:
    """A character of a font that comes with the file ``witness``."""
    chosen = rf"\font\glyphs={font} at\csname f@size\endcsname pt\glyphs"
    return rf"\IfFileExists{{{witness}}}{{{{{chosen}\char{slot}}}}}{{{otherwise}}}"
