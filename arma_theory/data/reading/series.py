"""One series from a file."""

from __future__ import annotations

import difflib
import math
import os
import re
from pathlib import Path

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.data.reading.calendar import counted, dated
from arma_theory.data.reading.cells import Grid, grids_of, sample_of
from arma_theory.data.reading.layouts import WRAPPED, table_in
from arma_theory.data.reading.numbers import is_gap, marks_shown, readings
from arma_theory.data.reading.tables import Column, Table, fail
from arma_theory.data.series import Series
from arma_theory.errors import ARMATheoryError, TooLargeError

_LISTED = 30


def _content(path: str | os.PathLike[str]) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise ARMATheoryError(f"path is the name of a file, not {type(path).__name__}.")
    try:
        with Path(path).open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise ARMATheoryError(
            f"Cannot read {str(path)[:200]}: {getattr(error, 'strerror', error)}. Check the name and its folder."
        ) from None
    if len(content) > limits.FILE_BYTES:
        raise TooLargeError(f"The file is past the limit of {limits.FILE_BYTES:,} bytes. Save only what you need.")
    return content


def _matching(table: Table, column: str | int) -> list[Column]:
    """Find columns by name: as it is spelled, or else whatever its case; or by their number among those of numbers."""
    every, name = [*table.columns, *table.others], " ".join(str(column).split())
    for is_it in (
        lambda x: x.names[0] == name,
        lambda x: name.casefold() in map(str.casefold, x.names),
        lambda x: (
            name.isdecimal() and len(name) < 6 and int(name) > 0 and x in table.columns[int(name) - 1 : int(name)]
        ),
    ):
        if found := [x for x in every if is_it(x)]:
            return [x for x in found if x in table.columns] or found
    return []


def _column(table: Table, column: str | int | None) -> Column:
    found = (
        table.columns
        if column is None or (column == WRAPPED and not any(x.names[0] for x in table.columns[:1]))
        else _matching(table, column)
    )
    if len(found) == 1:
        return found[0]
    names = [x.names[0][:60] for x in table.columns]
    choices = ", ".join(names[:_LISTED]) + (", …" if names[_LISTED:] else "")
    if not names:
        raise ARMATheoryError("There is no column of numbers in this file, beside its dates.")
    if column is None:
        bare = (
            f' If they are one series that runs across the lines, give "{WRAPPED}".' if names[0] == "column 1" else ""
        )
        raise ARMATheoryError(f"There are {len(names)} columns of numbers. Choose a column: {choices}.{bare}")
    if found:
        raise ARMATheoryError(
            f"Several columns are called {column!r}. Choose one by its number from 1, among: {choices}."
        )
    near = difflib.get_close_matches(str(column)[:60], names, 1)
    advice = (
        f"Did you mean {near[0]!r}?"
        if near
        else f"Choose one of {choices}."
        if choices
        else "It has one series, with no name."
    )
    raise ARMATheoryError(f"There is no column called {str(column)[:60]!r}. {advice}")


def _mark(column: Column, table: Table, separator: str, found: list[dict[str, float]]) -> str:
    """Choose the decimal mark: by the column, else by its neighbours, else by what such files usually have."""
    shown = [next(iter(x)) for x in found if len(x) == 1]
    if shown:
        return max(".,", key=shown.count)
    open_cells = [pair for pair, x in zip(column.cells, found, strict=True) if len(set(x.values())) > 1]
    beside = marks_shown(cell for other in table.columns for _, cell in sample_of(other.cells))
    if not open_cells or len(beside) == 1:
        return next(iter(beside), ".")
    line, cell = open_cells[0]
    used = "," if "," in cell else "."
    plain = [abs(x["."]) for x in found if len(set(x.values())) == 1]
    marked = [abs(x[used]) for x in found if len(set(x.values())) > 1]
    is_thousands = bool(plain) and min(plain) >= 100 and max(plain) < 1000 and min(marked) < 10
    if is_thousands and used == ",":
        return "."
    if used == "." and not is_thousands and separator != ";":
        return "."
    raise fail(
        line,
        f"has {cell}, in which the mark may be decimal or may set off thousands. Give decimal (--decimal) as "
        f'"." or ",".',
    )


def _values(column: Column, table: Table, separator: str, decimal: str | None) -> list[float]:
    found = [readings(cell) for _, cell in column.cells]
    mark = decimal or _mark(column, table, separator, found)
    for (line, cell), own in zip(column.cells, found, strict=True):
        if mark not in own and not is_gap(cell):
            cause = f"whose decimal mark is not the {mark!r} of the rest" if own else "which is no number"
            raise fail(line, f"has {cell[:40]!r}, {cause}. Correct it, or write NA for a missing value.")
    return [own.get(mark, math.nan) for own in found]


def _sheet(grids: dict[str, Grid], sheet: str | None, column: str | int | None) -> tuple[Table, str]:
    """Find the one sheet that has a table, or that has the column."""
    if sheet is not None:
        if not isinstance(sheet, str) or sheet not in grids or not sheet:
            raise ARMATheoryError(
                f"There is no sheet called {sheet!r}. "
                + (f"Choose one of {', '.join(grids)}." if "" not in grids else "This is no workbook.")
            )
        grids = {sheet: grids[sheet]}
    tables, errors = {}, []
    for name, grid in grids.items():
        try:
            tables[name] = table_in(grid, str(column or ""))
        except ARMATheoryError as error:
            if len(grids) == 1:
                raise
            errors += [f"In the sheet {name}: {error}"] if len(grid.rows) > _LISTED else []
    long = {name: x for name, x in tables.items() if x.columns and len(x.columns[0].cells) > 2} or tables
    having = {name: x for name, x in long.items() if column is not None and _matching(x, column)}
    if (errors and not having) or not long:
        raise ARMATheoryError(errors[0] if errors else "There are no numbers in this workbook.")
    if len(found := having or long) > 1:
        raise ARMATheoryError(f"Several sheets have data. Choose a sheet: {', '.join(found)}.")
    ((name, table),) = found.items()
    return table, grids[name].separator


def read_series(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
) -> Series:
    """Read one series from a text file or a workbook: oldest first, with NaN where a value is missing.

    Years, quarters and months give a PeriodIndex, and other dates a DatetimeIndex. Without dates, the index counts
    from 0. What is ambiguous or broken is refused, with its line.

    Parameters
    ----------
    path
        The file.
    column
        Its name, or its number from 1 among the columns of numbers; "all" for one series that runs across the lines.
    sheet, decimal, day_first
        Only where the file leaves them open: the name of a sheet; "." or ","; whether 01/02 is 1 February.

    Examples
    --------
    >>> _ = Path("sales.csv").write_text("Quartal;Umsatz\\n2020 Q3;1.204,5\\n2020 Q1;998,2\\n")
    >>> read_series("sales.csv").to_dict()
    {Period('2020Q1', 'Q-DEC'): 998.2, Period('2020Q2', 'Q-DEC'): nan, Period('2020Q3', 'Q-DEC'): 1204.5}
    """
    if not isinstance(day_first, bool | None):
        raise ARMATheoryError(f"day_first is True or False, not {repr(day_first)[:40]}.")
    mark = None if decimal is None else arguments.one_of(decimal, (".", ","), "decimal")
    table, separator = _sheet(grids_of(_content(path), mark), sheet, column)
    chosen = _column(table, column)
    limits.require(len(chosen.cells), limits.OBSERVATIONS, "The number of values", "Save only what you need.")
    values, lines = _values(chosen, table, separator, mark), [line for line, _ in chosen.cells]
    if table.stamps:
        series = dated(values, table.stamps, lines, day_first)
    else:
        series = counted(values, table.counts, lines) if table.counts else pd.Series(values)
    if not (known := np.flatnonzero(series.notna())).size:
        raise ARMATheoryError(f"Every value of {chosen.names[0][:60] or 'the series'} is missing.")
    series = series.iloc[known[0] : known[-1] + 1]
    name = None if re.fullmatch(r"(column [0-9]+)?", chosen.names[0]) else chosen.names[0]
    return (series if table.stamps else series.reset_index(drop=True)).rename(name)
