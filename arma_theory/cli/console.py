"""Standard input, standard output and files, on machines where any of them may be odd."""

from __future__ import annotations

import os
import re
import sys
import unicodedata
from pathlib import Path
from typing import TextIO

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, TooLargeError
from arma_theory.notation.alphabet import ACCENTS, GREEK
from arma_theory.reading.encodings import encoding_of

_SPELLED = {
    **{letter: name for name, letter in GREEK.items()},
    **{mark: f"_{name}" for name, mark in ACCENTS.items()},
    **{"−": "-", "–": "-", "≈": "~", "±": "+/-", "≥": ">=", "≤": "<=", "≠": "!=", "…": "...", "·": "*", "×": "*"},
    **{"√": "sqrt", "⌊": "floor(", "⌋": ")", "′": "'", "∇": "nabla", "∞": "infinity", "→": "->"},
}
_PIECE = re.compile(r"[⁰¹²³⁴-⁹⁻]+|√[\d.]+|[^\x00-\x7f]")


def read_input() -> str:
    """Standard input, in UTF-8, UTF-16 or UTF-32."""
    if sys.stdin is None:
        raise ARMATheoryError("There is no standard input to read. Give the equation as an argument.")
    most = 4 * (limits.TEXT_LENGTH + 1)
    data = sys.stdin.buffer.read(most + 1)
    if len(data) > most:
        raise TooLargeError(f"The input is past the limit of {limits.TEXT_LENGTH:,} characters. Give one equation.")
    try:
        return data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        raise ARMATheoryError(f"The input is not Unicode text (see byte {error.start}). Save it as UTF-8.") from None


def in_ascii(text: str) -> str:
    """Formulas for a console that has no Greek.

    >>> in_ascii("γ_0 = 2σ²/(1 − φθ) ≈ √3")
    'gamma_0 = 2sigma^2/(1 - phi theta) ~ sqrt(3)'
    """
    return _PIECE.sub(_spelled, unicodedata.normalize("NFD", text).replace("=\u0338", "≠"))


def _spelled(match: re.Match[str]) -> str:
    piece, text = match[0], match.string
    if piece[0] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻":
        return "^" + unicodedata.normalize("NFKC", piece).replace("−", "-")
    if len(piece) > 1:
        return f"sqrt({piece[1:]})"
    word = _SPELLED.get(piece) or piece.encode("ascii", "backslashreplace").decode()
    before, after = text[max(0, match.start() - 1) : match.start()], text[match.end() : match.end() + 1]
    if not word.isalpha():
        return word
    return (" " if before.isascii() and before.isalpha() else "") + word + (" " if after.isalpha() else "")


def _print(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        text = in_ascii(text)
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python fails again as it flushes at exit
        if not isinstance(error, BrokenPipeError) and stream is not sys.stderr:
            raise ARMATheoryError(f"Cannot write the output: {error.strerror}.") from None


def show(text: str) -> None:
    """Print to standard output. A reader that has gone away, as ``head`` does, is no error."""
    _print(text, sys.stdout)


def complain(text: str) -> None:
    """Print to standard error."""
    _print(text, sys.stderr)


def write_file(path: str, content: bytes) -> None:
    """Write a file whose content is ready, so that bad input never spoils an earlier one."""
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise ARMATheoryError(f"Cannot write {path}: {error.strerror}. Check the name and its folder.") from None
