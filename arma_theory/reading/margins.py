"""What stands around an equation on the page: its label, its number, a comment, a full stop, Wikipedia's braces."""

from __future__ import annotations

import itertools
import re

from arma_theory.reading.source import Source

_REACH = 200
_COMMENT = re.compile(r"(?<![0-9])(?<![0-9]\s)(?<!\\)%.*")
_HEADING = re.compile(r"[^=:_]{1,60}:(?!=)|[\s\0]*\w{1,3}\)\s")
_DOUBTFUL = re.compile(r"[\s\0]*(\([^\W_ₜ][\w.]{0,5}\)|[0-9]+\.)\s")
_NUMBER = re.compile(r"(?:(?<=[,.])\s+|\s{2,}|\t)[(\[]\d+(?:\.\d+)*[a-z]?[)\]][\s\0.]*\Z")
_STOP = re.compile(r"(?<![.\s\0])[\s\0]*[.,;][\s\0]*\Z")


def clear_margins(source: Source) -> None:
    """Blank all that out. A label that could be a factor is refused."""
    for comment in _COMMENT.finditer(source.masked):
        source.blank(*comment.span())
    if heading := _HEADING.match(source.masked):
        source.blank(*heading.span())
    _unbrace(source)
    for debris in (_NUMBER, _STOP):
        end = len(source.masked.rstrip(" \t\n\0"))
        if match := debris.search(source.masked, max(0, end - _REACH), end):
            source.blank(*match.span())
    if (label := _DOUBTFUL.match(source.masked)) and not re.search(r"[_ₜ]|[a-z][tn]\)", label[1]):
        hint = "Remove it, or put * after it."
        source.fail("this may be a factor, or the label of the equation", label.start(1), hint)


def _unbrace(source: Source) -> None:
    text = source.masked.rstrip(" \t\n\0.,")
    start = len(text) - len(text.lstrip(" \t\n\0"))
    depths = list(itertools.accumulate((c == "{") - (c == "}") for c in text[start:]))
    if len(depths) > 1 and min(depths[:-1]) > 0 and depths[-1] == 0:
        source.blank(start, start + 1)
        source.blank(len(text) - 1, len(text))
