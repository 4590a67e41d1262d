"""The text being read, with LaTeX's debris blanked out in place, so that positions still point at the original."""

from __future__ import annotations

import re
import unicodedata
from typing import NoReturn

from arma_theory.errors import ARMATheoryError, ParseError
from arma_theory.exact import limits
from arma_theory.notation.escaping import script_mark

EXAMPLE = "An equation looks like y_t = 0.5 y_{t-1} + e_t."
GAP = "\0"
"""What stands where something was blanked: it ends a word, but it is not a space."""

_RAISED_POINT = "[·⋅∙•]"
_FONT = (
    r"\\(?:math(?:bf|rm|it|cal|sf|bb|scr)|boldsymbol|bm|pmb|text(?:rm|it|bf|normal|sf)?|mbox|operatorname|ensuremath)"
)
_ACCENT = r"\\(?:wide)?(?:tilde|hat)|\\(?:bar|overline|dot|check)"
_WRAPPED = re.compile(rf"(?:({_FONT})|{_ACCENT}|(?=\{{(?:{_ACCENT}|\\bf|\\rm)))(?![A-Za-z])\s*\{{|(\\boxed)\{{")
_SPACES = re.compile(
    r"\\begin\{(?:array|alignat\*?)\}\{[^{}]*\}|\\(?:begin|end|tag\*?|label|hspace\*?)\s*\{[^{}]*\}|\\\\(?:\[[\d.]+[a-z]{2}\])?"
    r"|\\(?:q?quad|nonumber|notag|displaystyle|textstyle|enspace|thinspace)(?![A-Za-z])|\\[\[\](),;:\s]|[$&`]"
)
_INVISIBLE = re.compile(
    rf"\\(?:left|right)\.|(?:\\(?:left|right|[Bb]igg?[lrm]?|bf|rm|it|cal)|{_FONT})(?![A-Za-z])|\\!"
    r"|[\ufeff\u200b-\u200f\u2060-\u2062\u00ad]"
)
_SIGNS = {**dict.fromkeys("−–—‐‑‒―˗﹣⁃➖", "-"), **dict.fromkeys("·×∗⋅∙•", "*"), **dict.fromkeys("÷⁄∕", "/")}
_LOOK_ALIKES = {
    "∼": "~",
    "˜": "~",
    "∆": "Δ",
    "△": "Δ",
    "▽": "∇",
    "ɛ": "ε",
    "ɸ": "φ",
    "ς": "σ",
    "’": "'",
    "′": "'",
    "Β": "B",
    "≔": "=",
}


class Source:
    """A user's text, and ``masked``: the same length, with one spelling of each sign and no typesetting."""

    def __init__(self, text: str) -> None:
        if not isinstance(text, str):
            raise ARMATheoryError(f"An equation is text, not {type(text).__name__}.")
        limits.require(len(text), limits.TEXT_LENGTH, "The length of the text", "Give one equation only.")
        self.text = text
        if control := re.search(
            r"[\0-\x08\x0b\x0c\x0e-\x1f]|\t(?=heta|frac|ilde|imes|ext|au)|\r(?=ho|ight)|\n(?=abla)", text
        ):
            self.fail(
                "the text has a control character", control.start(), 'In Python, write LaTeX as a raw string: r"…".'
            )
        masked = _SPACES.sub(lambda match: " " * len(match[0]), "".join(map(_plain, self._with_points(text))))
        self.masked = _INVISIBLE.sub(lambda match: GAP * len(match[0]), _unwrapped(masked))

    def _with_points(self, text: str) -> str:
        """Older British books raise the decimal point. No one multiplies by 0, so one 0·7 settles all of them."""
        if re.search(rf"(?<![0-9.,^_{{-])0{_RAISED_POINT}[0-9]|[-−]0{_RAISED_POINT}[0-9]", text):
            return re.sub(rf"(?<=[0-9]){_RAISED_POINT}(?=[0-9])", ".", text)
        if doubtful := re.search(rf"(?<![0-9.,^_])[0-9]+({_RAISED_POINT})[0-9]+(?![0-9.,^⁰-⁹¹²³⁻])", text):
            self.fail("this dot may be a decimal point, or a product", doubtful.start(1), "Write . or *.")
        return text

    def fail(self, problem: str, position: int, hint: str) -> NoReturn:
        """Refuse the text, pointing at a place in it."""
        raise ParseError(f"Cannot read this: {problem}.", self.text, position, hint)

    def blank(self, start: int, end: int) -> None:
        """Take out a stretch that has been dealt with."""
        self.masked = self.masked[:start] + " " * (end - start) + self.masked[end:]


def _plain(character: str) -> str:
    """The ordinary form of a bold, italic or full-width character. Raised and lowered ones keep their place."""
    if character.isspace():
        return character if character in "\n\t" else " "
    if not script_mark(character):
        folded = unicodedata.normalize("NFKC", character)
        character = folded if len(folded) == 1 else character
    return _SIGNS.get(character) or _LOOK_ALIKES.get(character, character)


def _unwrapped(text: str) -> str:
    """Remove font commands, and the braces that only hold the argument of a font or an accent."""
    characters, closing, opened = list(text), {}, []
    for position, character in enumerate(text):
        if character == "{":
            opened.append(position)
        elif character == "}" and opened:
            closing[opened.pop()] = position
    for match in _WRAPPED.finditer(text):
        brace = match.end() - 1
        is_argument = not match[0][:-1] and re.search(r"(?:[_^}]|frac|sqrt)\s*$", text[max(0, brace - 9) : brace])
        if brace in closing and not is_argument:
            start = match.start() if match[1] or match[2] else brace
            characters[start : brace + 1] = GAP * (brace + 1 - start)
            characters[closing[brace]] = GAP
    return "".join(characters)
