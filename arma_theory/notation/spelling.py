"""The name of a symbol or a series as mathematics. It is taken apart and written anew, so no name is run as LaTeX."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from arma_theory.notation.alphabet import ACCENTS, GREEK, MARKS, SUPERSCRIPTS, VARIANTS, dated_parts, greek_name
from arma_theory.notation.escaping import as_word, printable, script_mark

_GREEK = "|".join([*VARIANTS, *GREEK])
_LETTER = rf"\\?(?:{_GREEK})|[A-Za-z{''.join(GREEK.values())}]"
_PIECE = rf"\\(?:{_GREEK}|ast|star|prime)(?![A-Za-z])|[A-Za-z0-9{''.join(GREEK.values())},+\-()*' ]"
_SCRIPT = rf"\{{(?:{_PIECE})+\}}|\\(?:{_GREEK})|[A-Za-z0-9{''.join(GREEK.values())}]+|\*"
_NAME = re.compile(
    rf"(?:\\(?:wide)?(?P<before>{'|'.join(ACCENTS)}) *(?:\{{(?P<braced>{_LETTER})\}}|(?P<bare>{_LETTER}))"
    rf"|(?P<stem>{_LETTER})(?P<after>{'|'.join([*ACCENTS, *MARKS])})?)"
    rf"(?P<primes>'*)(?:\^(?P<early>{_SCRIPT}))?(?:_(?P<below>{_SCRIPT})|(?P<digits>[0-9]+))?(?:\^(?P<late>{_SCRIPT}))?"
)
_INDEXED = re.compile(r"(.+)_(?:([tnT]|[0-9]+)|\{([A-Za-z]?(?:[-+][A-Za-z0-9]+)+)\})")
_LOGARITHM = re.compile(r"(log|ln)\((.+)\)")
_STARS = {"*": ("*", r"\ast"), r"\ast": ("*", r"\ast"), r"\star": ("*", r"\star"), "'": ("′", r"\prime")}
_LONGEST_NAME = 200


class _Parts(NamedTuple):
    """A letter with what is over, under and above it. The last two are as they were typed."""

    stem: str
    accent: str
    below: str
    above: str


def spell(name: str, latex: bool, date: str = "") -> str:
    r"""Write φ_1 for 'phi_1' or 'φ₁', in text or LaTeX. Any other name stays a word. A ``date`` joins the subscript.

    >>> spell(r"\hat{\phi}_{12}", latex=False), spell("x_2", True, date="t-1"), spell("R&D", True)
    ('φ̂_12', 'x_{2,t-1}', '\\mathit{R\\&D}')
    >>> spell("log(CPI)_{t-1}", latex=False), spell("epsilon_g_t", latex=False)
    ('log(CPI_{t−1})', 'ε_{g,t}')
    """
    parts = _parts(name)
    if parts is None:
        return _compound(name, latex, date)
    letter, below = _accented(_letter(parts.stem, latex), parts.accent, latex), _script(parts.below, latex)
    letter += _raised(_script(parts.above, latex), latex)
    if date or dated_parts(name):
        return letter + _dated(below, date)
    if not below:
        return letter
    return f"{letter}_{below}" if (below.isdigit() or len(below) == 1) and not latex else f"{letter}_{{{below}}}"


def hatted(name: str, latex: bool, date: str) -> str:
    r"""Write the forecast of a series at a date. In text, a hat over a word is on its first letter.

    >>> hatted("y", False, "t+1"), hatted("x_2", True, "t"), hatted("sales", False, "t+h")
    ('ŷ_{t+1}', '\\hat{x}_{2,t}', 'ŝales_{t+h}')
    """
    parts = _parts(name)
    if parts is not None and not parts.accent:
        stem = _letter(parts.stem, latex)
        written = spell(name, latex, date).replace(stem, _accented(stem, "hat", latex), 1)
    elif latex:
        written = rf"\widehat{{{spell(name, latex)}}}" + _dated("", date)
    else:
        written = re.sub(r"^(?:(?:log|ln)?\()?.", lambda start: start[0] + ACCENTS["hat"], spell(name, latex, date))
    return unicodedata.normalize("NFC", written)


def is_word(written: str) -> bool:
    """Whether some LaTeX holds a name that is a word, which needs space from its neighbours."""
    return r"\mathit" in written


def _parts(name: str) -> _Parts | None:
    match = _NAME.fullmatch(_with_scripts_marked(name)) if name != "sigma2" and len(name) <= _LONGEST_NAME else None
    if match is None:
        return None
    accent, stem = match["before"] or match["after"] or "", match["braced"] or match["bare"] or match["stem"]
    above = [script.strip("{}") for script in (match["primes"], match["early"], match["late"]) if script]
    if accent in MARKS and above:
        return None
    below = (match["below"] or match["digits"] or "").strip("{}")
    return _Parts(greek_name(stem.lstrip("\\")), accent, below, " ".join(above))


def _compound(name: str, latex: bool, date: str) -> str:
    """Write a name that is more than a letter: one with a date or a number, a logarithm, or a word."""
    if len(name) <= _LONGEST_NAME and (indexed := _INDEXED.fullmatch(name)):
        return spell(indexed[1], latex, ",".join(filter(None, [_script(indexed[2] or indexed[3], latex), date])))
    if len(name) <= _LONGEST_NAME and (logarithm := _LOGARITHM.fullmatch(name)):
        function = f"\\{logarithm[1]}" if latex else logarithm[1]
        return f"{function}({spell(logarithm[2], latex, date)})"
    return _word(name, latex) + _dated("", date)


def _with_scripts_marked(name: str) -> str:
    """Give 'φ_{12}' for 'ϕ₁₂'."""
    marked: list[str] = []
    for character in name.replace("′", "'"):
        place = script_mark(character)
        plain = unicodedata.normalize("NFKC", character).replace("−", "-")
        if place and marked and marked[-1].startswith(place + "{"):
            marked[-1] = marked[-1][:-1] + plain + "}"
        else:
            marked.append(f"{place}{{{plain}}}" if place else plain)
    return "".join(marked)


def _letter(stem: str, latex: bool) -> str:
    if len(stem) == 1:
        return stem
    return "\\" + ("varepsilon" if stem == "epsilon" else stem) if latex else GREEK[VARIANTS.get(stem, stem)]


def _accented(letter: str, accent: str, latex: bool) -> str:
    if accent in MARKS:
        return letter + MARKS[accent][latex]
    if not accent:
        return letter
    return rf"\{accent}{{{letter}}}" if latex else letter + ACCENTS[accent]


def _script(typed: str, latex: bool) -> str:
    """A subscript or a superscript."""
    written = []
    for piece in [typed] if typed in GREEK or typed in VARIANTS else re.findall(_PIECE, typed):
        piece = "'" if piece == r"\prime" else piece
        written.append(_STARS[piece][latex] if piece in _STARS else _letter(greek_name(piece.lstrip("\\")), latex))
    if not latex:
        return "".join(written).replace("-", "−").replace(" ", "")
    return "".join(piece + " " if piece.startswith("\\") else piece.strip() for piece in written).strip()


def _raised(above: str, latex: bool) -> str:
    if not above:
        return ""
    if latex:
        return f"^{{{above}}}"
    if above.isdigit() or not above.strip("′"):
        return above.translate(SUPERSCRIPTS)
    return f"^{above}" if len(above) == 1 else f"^{{{above}}}"


def _dated(below: str, date: str) -> str:
    whole = ",".join(filter(None, [below, date]))
    return f"_{{{whole}}}" if len(whole) > 1 else f"_{whole}" if whole else ""


def _word(name: str, latex: bool) -> str:
    """Write a word, in brackets where it would read as a number, or as more than one thing: 3 (10y yield)."""
    written = as_word(name) if latex else printable(name)
    is_one_piece = name[:1].isalpha() and not re.search(r"[\s+\-−*·/=<>^,]", name)
    return written if is_one_piece else f"({written})"
