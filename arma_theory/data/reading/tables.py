"""The table in a grid: its body between titles and footnotes, its dates, and its columns of numbers by name."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from arma_theory.algebra.inputs import is_missing
from arma_theory.data.reading.cells import Grid, Row, is_value, sample_of
from arma_theory.data.reading.dates import Stamp, season_of, stamp_of, stamps_of_numbers
from arma_theory.data.reading.numbers import is_damaged, is_gap, readings
from arma_theory.errors import ARMATheoryError

_TIME_WORDS = (
    r"(?i)(?:.*[ "
    r"_])?(?:year|yr|jahr|ann[eé]e|a[nñ]o|anno|rok|tahun|år|jaar|date|datum|data|fecha|period[eo]?|time|month|quarter|yyyymm(?:dd)?)"
)
_COUNTER_WORDS = r"(?i)|t|n|i|id|no\.?|obs\w*|index|entry|time|period|day|week|row|unnamed: 0"
_PART_WORDS = {
    "quarter": r"(?i)q|qtr|quarter|quartal|trimestre",
    "month": r"(?i)m|mo|mon|month|monat|mois|m[eê]s|mese",
    "day": r"(?i)d|day|tag|jour|d[ií]a",
}
_TOTAL = re.compile(
    r"(?i)(?:grand |sub)?(?:total|sum|mean|average|avg|median|min|max|count|summe|gesamt|insgesamt)\b.*"
)
_UNIT = re.compile(r"[(=%$]")


class Column(NamedTuple):
    """A column's ``names``, of which the first is its own, and its cells as (line, text)."""

    names: list[str]
    cells: list[tuple[int, str]]


class Table(NamedTuple):
    """Columns of numbers, with a date or a count for each row if there is one. The ``others`` are only read by name."""

    columns: list[Column]
    stamps: list[Stamp] | None = None
    counts: list[int] | None = None
    others: Sequence[Column] = ()


def fail(line: int, problem: str) -> ARMATheoryError:
    """Make the error for a line."""
    return ARMATheoryError(f"Line {line} {problem}")


def _is_data(row: Row) -> bool:
    """Whether a row has values, and no more words than values."""
    filled = [x for x in row.cells if x]
    values = sum(is_value(x) or is_damaged(x) for x in filled)
    return bool(values) and 2 * (values + sum(bool(is_gap(x) or season_of(x)) for x in filled)) >= len(filled)


def _kind(cells: Sequence[str]) -> str:
    """Say what most of a column's cells are: "date", "season", "number" or "text"."""
    kinds = Counter(
        "date" if stamp_of(x) else "number" if readings(x) or is_damaged(x) else "season" if season_of(x) else "text"
        for x in cells
        if not is_gap(x)
    )
    return kinds.most_common(1)[0][0] if kinds else "empty"


def _is_a_header(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row starts with a name above a number, as "Age, 2019, 2020" or ",0,1" does."""
    return bool(
        below
        and row.cells[1:]
        and not re.search("[0-9]", row.cells[0])
        and not season_of(row.cells[0])
        and (not row.cells[0] or not is_missing(row.cells[0]))
        and is_value(below[0].cells[0])
        and all(re.fullmatch("[0-9]{1,4}|[^0-9].*", x) for x in row.cells[1:])
    )


def _body(rows: list[Row]) -> tuple[list[Row], list[Row], list[str]]:
    """Give the rows above the table, its own rows, and the kind of each column."""
    sample = [row for row in sample_of(rows) if _is_data(row)] or [
        row for row in sample_of(rows)[1:] if any(map(readings, row.cells))
    ]
    if not sample:
        raise ARMATheoryError("There are no numbers in this file.")
    width = Counter(len(row.cells) for row in sample).most_common(1)[0][0]
    kinds = [_kind([row.at(i) for row in sample]) for i in range(width)]
    numeric = [i for i, kind in enumerate(kinds) if kind == "number"]
    keys = [i for i, kind in enumerate(kinds) if kind in ("date", "season")][:1]

    def belongs(row: Row) -> bool:
        """A row with a date or a count belongs whatever else it holds, so that damage at an end is seen."""
        own = [row.at(i) for i in numeric]
        count = sum(bool(readings(x) or is_damaged(x)) for x in own)
        if not keys:
            return (
                bool(count)
                and (len(row.cells) == width or 2 * count > len(own))
                and not (width > 1 and row.cells[0].endswith(":"))
            )
        key = row.at(keys[0])
        if stamp_of(key) or season_of(key):
            return len(row.cells) > 1 and bool(count or len(row.cells) == width)
        return bool(count and re.search("[0-9]", key) and not re.search("[A-Za-z]{4}", key))

    first = next((i for i, row in enumerate(rows) if belongs(row) and not _is_a_header(row, rows[i + 1 : i + 2])), None)
    if first is None:
        raise ARMATheoryError("There is no column of numbers in this file.")
    last = next(
        (i for i in range(len(rows) - 1, first, -1) if belongs(rows[i]) and not _TOTAL.fullmatch(rows[i].cells[0])),
        first,
    )
    above = [row for row in rows[:first] if not all(map(is_missing, row.cells))]
    heads = [row.cells for row in above]
    return above, [row for row in rows[first : last + 1] if row.cells not in heads], kinds


def _names(above: list[Row], kinds: list[str], separator: str) -> list[list[str]]:
    """Give the names of each column, from the rows just above the table."""
    width, numeric = len(kinds), [i for i, kind in enumerate(kinds) if kind == "number"]
    heads = [row.cells for row in above[-12:]]
    if heads and len(heads[-1]) == width - 1 and width > 1 and (width > 2 or separator == " "):
        heads[-1] = ["", *heads[-1]]
    if separator == " ":
        heads = [cells for cells in heads if len(cells) == width]
    heads = [[*cells, *[""] * width][:width] for cells in heads if width == 1 or any(cells[1:])][
        -1 if width == 1 else 0 :
    ]

    def rank(pair: tuple[int, list[str]]) -> tuple[bool, int, bool, int]:
        own = [pair[1][i] for i in numeric]
        return bool(own and own[-1]), len(set(filter(None, own))), not any(map(_UNIT.search, own)), pair[0]

    ranked = [cells for _, cells in sorted(enumerate(heads), key=rank, reverse=True)]
    return [[" ".join(cells[i].split()) for cells in ranked if cells[i]] for i in range(width)]


def _is_called(names: list[str], pattern: str) -> bool:
    return any(re.fullmatch(pattern, name) for name in names or [""])


def _filled_down(cells: Sequence[str]) -> list[str]:
    return list(itertools.accumulate(cells, lambda before, cell: cell or before, initial=""))[1:]


def _wholes(cells: Sequence[str]) -> list[int] | None:
    found = []
    for cell in cells:
        value = readings(cell).get(".", -1.0)
        if not (0 <= value < 1e9 and value.is_integer()):
            return None
        found.append(int(value))
    return found


def _in_parts(
    body: list[Row], columns: list[list[str]], names: list[list[str]], kinds: list[str]
) -> tuple[list[Stamp], set[int]] | None:
    """Read dates whose year, month or quarter, and day have columns of their own."""
    years = next(
        (
            i
            for i, cells in enumerate(columns)
            if (i < 3 or _is_called(names[i], _TIME_WORDS))
            and all(re.fullmatch(r"[12][0-9]{3}(\.0+)?", x) for x in _filled_down(cells))
        ),
        None,
    )
    if years is None:
        return None
    year, used = [int(x[:4]) for x in _filled_down(columns[years])], {years}
    for i, kind in enumerate(kinds[: years + 4]):
        if kind == "season":
            seasons = list(map(season_of, _filled_down(columns[i])))
            if None in seasons:
                raise fail(
                    body[seasons.index(None)].line,
                    f"has {columns[i][seasons.index(None)][:40]!r}, which is no month or quarter that is known. Use "
                    f"numbers.",
                )
            stamps = [Stamp(season[0], y, season[1]) for y, season in zip(year, seasons, strict=True) if season]
            break
        parts = _wholes(columns[i]) if i != years else None
        named = next((x for x in ("quarter", "month") if _is_called(names[i], _PART_WORDS[x])), None)
        if named and len(set(year)) == len(year) and all(len(name) == 1 for name in names[i]):
            continue  # beside years that never repeat, M or Q is a variable
        is_cycle = (
            i == years + 1
            and parts
            and len(set(year)) < len(year) / 2
            and set(parts) in (set(range(1, 5)), set(range(1, 13)))
        )
        if parts and (named or is_cycle) and max(parts) <= (4 if named == "quarter" else 12):
            stamps = [Stamp(named or "part", y, part) for y, part in zip(year, parts, strict=True)]
            break
    else:
        return None
    days = (j for j, own in enumerate(names) if stamps[0].kind != "quarter" and _is_called(own, _PART_WORDS["day"]))
    day = next((j for j in days if min(_wholes(columns[j]) or [0]) > 0), None)
    if day is not None:
        stamps = [Stamp("day", x.year, x.first, int(float(d))) for x, d in zip(stamps, columns[day], strict=True)]
    return stamps, used | {i} | ({day} if day is not None else set())


def _dates(
    body: list[Row], columns: list[list[str]], names: list[list[str]], kinds: list[str]
) -> tuple[list[Stamp], set[int]] | None:
    """Find the dates of the rows, and the columns that hold them."""
    if "date" in kinds:
        place = kinds.index("date")
        cells, clock = columns[place], columns[place + 1] if place + 1 < len(columns) else []
        if clock and all(re.fullmatch(r"[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?", x) for x in clock):
            cells = list(map("{} {}".format, cells, clock))
        stamps = list(map(stamp_of, cells))
        if None in stamps:
            cell = cells[stamps.index(None)]
            raise fail(
                body[stamps.index(None)].line, f"has {cell[:40]!r} in place of a date." if cell else "has no date."
            )
        return list(filter(None, stamps)), {place}
    if found := _in_parts(body, columns, names, kinds):
        return found
    has_years = "empty" in kinds and any(own and _is_called(own, _TIME_WORDS) for own in names)
    for place, cells in sorted(
        enumerate(columns if has_years or kinds.count("number") > 1 else ()),
        key=lambda x: not _is_called(names[x[0]], _TIME_WORDS),
    ):
        is_named = _is_called(names[place], _TIME_WORDS)
        if (is_named or not place) and (numbered := stamps_of_numbers(cells, is_named)):
            return numbered, {place}
        years = [bool(re.fullmatch(r"[12][0-9]{3}", x)) for x in cells]
        if is_named and 0.8 * len(cells) < sum(years) < len(cells):
            raise fail(body[years.index(False)].line, f"has {cells[years.index(False)][:40]!r} in place of a year.")
    return None


def _counts(cells: list[str], names: list[str]) -> list[int] | None:
    """Read a column that numbers the rows. One that skips or repeats must have a name that says so."""
    numbers = _wholes(cells)
    if not numbers:
        return None
    steps = Counter(b - a for a, b in itertools.pairwise(numbers))
    if steps[1] == len(numbers) - 1 and (numbers[0] <= 1 or _is_called(names, _COUNTER_WORDS)):
        return numbers
    is_mostly = max(steps[1], steps[-1]) >= 0.7 * (len(numbers) - 1)
    return numbers if is_mostly and names and _is_called(names, _COUNTER_WORDS) else None


def table_of(grid: Grid) -> Table:
    """Read a table with a row for each date."""
    above, body, kinds = _body(grid.rows)
    names, width = _names(above, kinds, grid.separator), len(kinds)
    for row in body:
        if any(row.cells[width:]) and any(readings(x) for x in row.cells[width:]):
            raise fail(
                row.line, f"has {len(row.cells)} cells, but the other lines have {width}. Look for a stray separator."
            )
        if len(row.cells) < width and any(readings(x) for x in row.cells[1:]) and "number" in kinds[len(row.cells) :]:
            raise fail(
                row.line, f"has {len(row.cells)} cells, but the other lines have {width}. Mark a missing value as NA."
            )
    if (above and grid.separator == "," and 1 < len(above[-1].cells) < width - 1) or (
        above
        and grid.separator == ","
        and len(above[-1].cells) == width - 1 > 1
        and "date" in kinds[:1]
        and _is_called([above[-1].cells[0]], _TIME_WORDS)
    ):
        raise fail(
            body[0].line, f"has {width} cells under {len(above[-1].cells)} names. Put numbers with commas in quotes."
        )
    columns = [[row.at(i) for row in body] for i in range(width)]
    stamps, used = _dates(body, columns, names, kinds) or (None, set())
    numeric = [i for i, kind in enumerate(kinds) if kind == "number" and i not in used]
    counters = (i for i in numeric if i <= 1 or _is_called(names[i], _COUNTER_WORDS))
    place, counts = next(((i, x) for i in counters if (x := _counts(columns[i], names[i]))), (None, None))
    if place is not None and (
        numeric[1:] or (_is_called(names[place], _COUNTER_WORDS) and (names[place] or width > 1))
    ):
        used.add(place)
    else:
        counts = None
    lines = [row.line for row in body]
    chosen = [i for i in numeric if i not in used]
    numbered = {i: [f"column {place}"] for place, i in enumerate(chosen, 1)}
    every = {
        i: Column(names[i] or numbered.get(i, [""]), list(zip(lines, columns[i], strict=True))) for i in range(width)
    }
    return Table(
        [every[i] for i in chosen], stamps, None if stamps else counts, [x for i, x in every.items() if i not in chosen]
    )
