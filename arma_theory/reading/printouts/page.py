"""The text of a printout, without what a forum or a notebook puts around it. Line breaks mean nothing in it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NoReturn

import sympy as sp

from arma_theory.exact.numbers import from_decimal
from arma_theory.reading.source import Source

FIGURE = r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:[eE][-+]?[0-9]{1,3})?(?![\w.])"
_CELL = rf"(?:{FIGURE}|(?i:-?nan?|-?inf)\b|\.(?!\S))"
_DEBRIS = re.compile(r"(?<!\S)(?:#+>?|>+|<>[<>]*)(?!\S)|</?[a-z]+ ?/?>|[-=+:]{3,}|\*+|[|`\\\ufeff]|&nbsp;")
_WORD = re.compile(r"\S+")
_IS_CELL = re.compile(_CELL)
_WITH_A_COMMA = re.compile(r"(?<!\S)[-+]?[0-9]{1,30},[0-9]{1,30}(?:[eE][-+]?[0-9]{1,3})?(?!\S)")
_TERM = re.compile(r"S?(?:AR|MA)\([0-9]+\)|(?i:phi|theta)_[0-9]+|(?:ar|ma)\.(?:S\.)?L[0-9]+")


class Page:
    """A printout, as one line of the same length."""

    def __init__(self, source: Source) -> None:
        self._source = source
        blanked = _DEBRIS.sub(lambda match: " " * len(match[0]), source.plain)
        self.text = re.sub(r"\s", " ", blanked)
        if not re.search(r"[0-9]\.[0-9]", self.text):
            self.text = _WITH_A_COMMA.sub(lambda match: match[0].replace(",", "."), self.text)

    def fail(self, problem: str, position: int, hint: str) -> NoReturn:
        """Refuse the printout."""
        self._source.fail(problem, position, hint)

    def find(self, pattern: str, start: int = 0, end: int | None = None) -> re.Match[str] | None:
        """Find the first match of a pattern, in which a space stands for any run of them."""
        return next(self.find_all(pattern, start, end), None)

    def find_all(self, pattern: str, start: int = 0, end: int | None = None) -> Iterator[re.Match[str]]:
        """Find every match of such a pattern."""
        spaced = pattern.replace(" ?", r"\s{0,200}+").replace(" ", r"\s{1,200}+")
        return re.compile(spaced).finditer(self.text, start, len(self.text) if end is None else end)

    def only(self, pattern: str) -> re.Match[str] | None:
        """Find what a printout has once, such as the head of its table."""
        first, second, *_ = *self.find_all(pattern), None, None
        if second:
            self.fail("this is a second model", second.start(), "Give one printout.")
        return first

    def head(self, pattern: str) -> re.Match[str]:
        """Find the head of the one table, by which the printout was recognised."""
        found = self.only(pattern)
        assert found is not None
        return found

    def figure_after(self, label: str, start: int = 0) -> sp.Expr | None:
        """Give the number that follows a label."""
        match = self.find(rf"(?:{label}) ?({FIGURE})", start)
        return number(match[1]) if match else None

    def runs(self, start: int, end: int | None = None) -> Iterator[tuple[list[re.Match[str]], list[re.Match[str]]]]:
        """Go through a stretch as pairs of some words, and the cells of numbers that follow them."""
        words: list[re.Match[str]] = []
        cells: list[re.Match[str]] = []
        for piece in _WORD.finditer(self.text, start, len(self.text) if end is None else end):
            is_in_a_name = not cells and bool(words) and words[-1][0] in ("-", "+", "/")  # as in time(x) - 1920
            if _IS_CELL.fullmatch(piece[0]) and not is_in_a_name:
                cells.append(piece)
                continue
            if cells:
                yield words, cells
                words, cells = [], []
            words.append(piece)
        if words or cells:
            yield words, cells

    def rows(self, start: int, end: int | None, width: int) -> list[tuple[str, sp.Expr, int]]:
        """Give the name, the first number and the place of each row that has ``width`` numbers or more."""
        found = []
        for words, cells in self.runs(start, end):
            if mixed := next((word for word in words if _WITH_A_COMMA.fullmatch(word[0])), None):
                self.fail("the printout has both decimal commas and points", mixed.start(), "Use points throughout.")
            if words and len(cells) >= width:
                found.append((" ".join(word[0] for word in words), self.estimate(cells[0]), words[0].start()))
            elif words and _TERM.fullmatch(words[-1][0]):
                self.fail("this row is cut short", words[-1].start(), "Paste all of the printout.")
        return found or self.fail("the table has no estimates", start, "Paste all of the printout.")

    def estimate(self, cell: re.Match[str]) -> sp.Expr:
        """Read a cell that must hold a number."""
        if not re.fullmatch(FIGURE, cell[0]):
            self.fail("this estimate is missing", cell.start(), "The fit has failed. Fit the model again.")
        return number(cell[0])


def number(text: str) -> sp.Expr:
    """Read a figure exactly."""
    return from_decimal(Decimal(text))
