"""A file as rows of cells, each row with its line: whatever its encoding and its separator, and from Excel too."""

from __future__ import annotations

import csv
import datetime
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from arma_theory import limits
from arma_theory.data.reading.dates import season_of, stamp_of
from arma_theory.data.reading.numbers import is_gap, readings
from arma_theory.errors import ARMATheoryError
from arma_theory.reading.encodings import encoding_of

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–‑", "-"),
        **dict.fromkeys("\u00a0\u202f\u2009", " "),
        **{chr(0xFF00 + i): chr(0x20 + i) for i in range(1, 95)},  # full-width forms
        "’": "'",
        "\ufeff": None,
        "\u200b": None,
        "\x1a": None,
    }
)
_COMMENT = re.compile(r"\s*(?:#(?![A-Z/]+[0!?]*(?:\W|$))|//|%\s)")
_COUNTER = re.compile(r"^\s*\[\s*[0-9]+,?\]")
_RULE = re.compile(r"[-=_|+: ]*(?:---|===|___)[-=_|+: ]*")
_SPACES, _WIDE_SPACES = r"\s+", r"\s{2,}"
_SAMPLED = 150


class Row(NamedTuple):
    """The cells of one line, which counts from 1."""

    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        """Give a cell, which is empty past the end."""
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    """Rows that are not blank. The ``separator`` is empty for a workbook, and " " for any spaces."""

    rows: list[Row]
    separator: str


def sample_of(items: Sequence[Any]) -> Sequence[Any]:
    """Take the two ends of a long list, and some of its middle."""
    return (
        items
        if len(items) <= 3 * _SAMPLED
        else [*items[:_SAMPLED], *items[_SAMPLED:-_SAMPLED][:: len(items) // _SAMPLED], *items[-_SAMPLED:]]
    )


def is_value(cell: str) -> bool:
    """Whether a cell is a number or a date."""
    return bool(readings(cell) or stamp_of(cell))


def grids_of(content: bytes, decimal: str | None) -> dict[str, Grid]:
    """Give the grid of each sheet by name. A text has one, whose name is empty."""
    if content.startswith(_WORKBOOKS):
        return _sheets(content)
    try:
        text = content.decode(encoding_of(content))
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
    if re.search(r"[\0-\x08]", text[:4096]) or re.match(r"\s*(?:<[!?a-zA-Z]|%PDF|[\[{]\s*[\"{])", text):
        raise ARMATheoryError("This is neither a table in text nor a workbook. Save the data as CSV or Excel.")
    return {"": _grid(text.translate(_SIGNS), decimal)}


def _sheets(content: bytes) -> dict[str, Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        tables = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
        for sheet in tables.values():
            limits.require(sheet.height * sheet.width, limits.WORKBOOK_CELLS, "The number of cells", "Save one table.")
        rows = {name: sheet.to_python(skip_empty_area=False) for name, sheet in tables.items()}
    except CalamineError as error:
        raise ARMATheoryError(
            f"This is no workbook that can be read ({error}). Unpack it, or save it as CSV."
        ) from None
    return {
        name: Grid(_rows(enumerate(([_text(x) for x in row] for row in table), 1)), "") for name, table in rows.items()
    }


def _text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float):
        return (
            f"{value:.0f}"
            if value.is_integer() and abs(value) < 1e15
            else re.sub(r"^(-?[0-9]+\.[0-9]{3})$", r"\g<1>0", repr(value))
        )
    return str(value).translate(_SIGNS)


def _rows(lines: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows = (
        Row(
            line,
            [
                re.sub(r"^(?:=?\"(.*)\"|'(.*?)'?)$", r"\1\2", x).strip() if x[:1] in "='\"" else x
                for x in map(str.strip, cells)
            ],
        )
        for line, cells in lines
    )
    return [row for row in rows if any(row.cells)]


def _split(line: str, separator: str) -> list[str]:
    if separator in (_SPACES, _WIDE_SPACES):
        return re.findall(r'"[^"]*"|\S+', line) if separator == _SPACES else re.split(separator, line.strip())
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def _score(lines: Sequence[str], separator: str, whole: bool = False) -> int:
    """Count the lines that a separator splits into several cells, with a number, and mostly or wholly values."""

    def makes_sense(cells: list[str]) -> bool:
        known = sum(bool(is_gap(x) or is_value(x) or season_of(x)) for x in cells)
        is_enough = known == len(cells) if whole else 2 * known > len(cells) - (separator in "\t;|")
        return len(cells) > 1 and is_enough and any(map(is_value, cells))

    return sum(makes_sense([x.strip(" \t\"'") for x in _split(line, separator)]) for line in lines)


def _separator(lines: Sequence[tuple[int, str]], decimal: str | None) -> str:
    """Choose the separator that makes sense of most lines. A NUL stands for none."""
    sample = [text for _, text in sample_of(lines)]
    alone = sum(is_value(text.strip(" \t\"'")) for text in sample)
    scores = {x: _score(sample, x) for x in ("\t", ";", "|", ",", _WIDE_SPACES, _SPACES)}
    first = next((x for x in "\t;|" if scores[x] and scores[x] >= 0.8 * max(scores.values())), None)
    best = first or max(scores, key=lambda x: (scores[x], _score(sample, x, whole=True)))
    if not scores[best]:
        return next((x for x in "\t;|," if not alone and 2 * sum(x in text for text in sample) > len(sample)), "\0")
    if first or alone < scores[best] * 0.8:
        return best
    heads = [text for text in sample if not is_value(text.strip(" \t\"'")) and not is_gap(text.strip(" ,"))][:1]
    if best != ",":
        is_grouped = all(
            re.search(r"^\s*-?[0-9]{1,3}( [0-9]{3})*([.,][0-9]+)?\s*$", x) for x in sample if x not in heads
        )
        return "\0" if is_grouped and alone > scores[best] + 1 else best
    if (
        decimal == ","
        or alone > scores[best] + 1
        or (heads and "," not in heads[0] and sample[0] == heads[0] and not _counts(sample))
    ):
        return "\0"
    if (heads and "," in heads[0]) or decimal == "." or _counts(sample):
        return ","
    line, text = next(pair for pair in lines if "," in pair[1])
    raise ARMATheoryError(
        f"Line {line} has {text.strip()[:40]}, which may be one number or two columns. "
        'Give decimal (--decimal) as "," for one number, or "." for columns.'
    )


def _counts(lines: Sequence[str]) -> bool:
    """Whether the lines start with numbers that count on by 1."""
    starts = [int(match[0]) for line in lines[:_SAMPLED] if (match := re.match(r"[0-9]{1,9}(?=,)", line.strip()))]
    return len(starts) > 2 and {b - a for a, b in itertools.pairwise(starts)} in ({1}, {-1})


def _refuse_blanks(every: list[str], rows: list[Row]) -> None:
    """A spreadsheet saves a gap in a lone column as a blank line. Only evenly spaced ones are surely layout."""
    filled = [row.line for row in rows if is_value(row.cells[0])]
    breaks = [i for i in range(1, len(filled)) if not all(map(str.strip, every[filled[i - 1] : filled[i] - 1]))]
    is_layout = len(breaks) > 1 and breaks == list(range(breaks[0], breaks[-1] + 1, breaks[0]))
    for place in () if is_layout else breaks:
        if not any(map(str.strip, every[filled[place - 1] : filled[place] - 1])):
            line = filled[place - 1] + 1
            raise ARMATheoryError(f"Line {line} is blank, and may be a missing value. Write NA there, or delete it.")


def _grid(text: str, decimal: str | None) -> Grid:
    every = re.split(r"\r\n|[\r\n]", text)
    lines = [
        (number, "NA" if line.strip() == '""' else _COUNTER.sub("", line))
        for number, line in enumerate(every, 1)
        if line.strip() and not _COMMENT.match(line) and not _RULE.fullmatch(line)
    ]
    quoted = [
        (number, line[1:-1].replace('""', '"'))
        for number, line in lines
        if re.fullmatch(r'"(?:[^"]|"")*[,;\t](?:[^"]|"")*"', line)
    ]
    if len(quoted) == len(lines) and not all(is_value(line) for _, line in quoted[1:]):
        lines = quoted
    separator = _separator(lines, decimal)
    if separator == "|":
        lines = [(number, line.strip().strip("|")) for number, line in lines]
    rows = _rows((number, _split(line, separator)) for number, line in lines)
    last = rows[0].line - 1 if rows and any(map(is_value, rows[0].cells)) else 0
    if (
        last
        and len(names := _split(every[last - 1].lstrip("#/% "), _SPACES if separator == _WIDE_SPACES else separator))
        == len(rows[0].cells)
        > 1
        and not any(map(is_value, names))
    ):
        rows = [*_rows([(last, names)]), *rows]  # the names are in a comment
    if separator == _WIDE_SPACES:  # the names may be closer together than the numbers
        width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
        closer = ((row, " ".join(row.cells).split()) for row in rows)
        rows = [
            Row(row.line, x)
            if len(row.cells) < len(x) and (width - len(x) in (0, 1) or season_of(x[-1])) and not any(map(is_value, x))
            else row
            for row, x in closer
        ]
    if all(len(row.cells) == 1 for row in rows):
        _refuse_blanks(every, rows)
    return Grid(rows, " " if separator in (_SPACES, _WIDE_SPACES) else separator)
