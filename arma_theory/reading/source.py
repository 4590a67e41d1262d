"""The text being read, with one spelling of each sign, and the notes on how it was read."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import NoReturn

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, ParseError
from arma_theory.notation.escaping import script_mark
from arma_theory.notation.prose import Note
from arma_theory.reading.typesetting import GAP, Gap, Typeset

EXAMPLE = "An equation looks like y_t = 0.5 y_{t-1} + e_t."

Span = tuple[int, int]

_RAISED_POINT = "[·⋅∙•]"
_LONGEST_QUOTE = 40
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
    "。": ".",
    "、": ",",
    "⩽": "≤",
    "⩾": "≥",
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
        self.plain = "".join(map(_plain, self._with_points(text)))
        """The text with one spelling of each sign, and its typesetting still in place."""
        typeset = Typeset(self.plain)
        self.masked, self.units, self.is_formula = typeset.plain, typeset.units, typeset.is_formula
        self._gaps = typeset.gaps
        self.is_estimated = typeset.has_standard_errors
        """Whether standard errors, stars or words show that the equation was fitted to data."""
        self.notes: list[Note] = []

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

    def two_readings(self, position: int, first: str, second: str, hint: str) -> NoReturn:
        """Refuse something that may mean either of two things."""
        self.fail(f"{first}, or {second}", position, hint)

    def note(self, *parts: str | sp.Basic) -> None:
        """Record a guess, so that the result can tell of it."""
        if parts not in self.notes:
            self.notes.append(parts)

    def pass_over(self, start: int, end: int) -> None:
        """Tell that a clause with a number in it has no effect."""
        if re.search(r"[0-9]\W*\Z", self.masked[start:end][-_LONGEST_QUOTE:]):
            self.note(f"‘{self.quoted(start, end)}’ is no part of the model.")

    def quoted(self, start: int, end: int) -> str:
        """Give a stretch of the text without its typesetting, on one line, and cut if it is long."""
        words = " ".join(self.masked[start:end].replace(GAP, "").split())
        return words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"

    def trimmed(self, span: Span) -> Span:
        """Narrow a stretch to what is not blank."""
        text = self.masked[slice(*span)]
        start = span[0] + len(text) - len(text.lstrip(" \n" + GAP))
        return start, max(start, span[0] + len(text.rstrip(" \n" + GAP)))

    def gap(self, start: int, end: int) -> Gap:
        """Tell how far apart a blank stretch sets its neighbours."""
        is_space = bool(self.masked[start:end].strip(GAP))
        return Gap(max(self._gaps[start:end], default=0) or is_space)

    def replace(self, pattern: re.Pattern[str], change: Callable[[re.Match[str]], str]) -> None:
        """Change every match to something that is no longer. The rest of its place is blank."""
        self.masked = pattern.sub(lambda match: change(match).ljust(len(match[0])), self.masked)


def _plain(character: str) -> str:
    """The ordinary form of a bold, italic or full-width character. Raised and lowered ones keep their place."""
    if character.isspace():
        return character if character in "\n\t" else " "
    if not script_mark(character):
        folded = unicodedata.normalize("NFKC", character)
        character = folded if len(folded) == 1 else character
    return _SIGNS.get(character) or _LOOK_ALIKES.get(character, character)
