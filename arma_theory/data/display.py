"""Floats in tables and sentences."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd
import sympy as sp

from arma_theory.data.series import Series, date_in_words
from arma_theory.notation.document import Table
from arma_theory.notation.prose import Line, Math, as_math, say, verbatim
from arma_theory.notation.rounding import LONG_DIGITS, column, rounded, to_places


def number(value: float, digits: int = LONG_DIGITS) -> Math:
    """Write a float for a sentence."""
    return as_math(rounded(sp.Float(float(value)), digits))


def floats(heading: str | Line, values: Iterable[float], places: int | None = None) -> list[Line]:
    """Make a column, with the same decimal places throughout. What is not a number is left blank."""
    every = [float(value) for value in values]
    known = [sp.Float(value) for value in every if math.isfinite(value)]
    cells = iter(column(known) if places is None else [to_places(value, places) for value in known])
    return [say(heading), *(say(next(cells)) if math.isfinite(value) else Line() for value in every)]


def words(heading: str, values: Iterable[Any]) -> list[Line]:
    """Make a column of names or dates."""
    return [say(heading), *(verbatim(date_in_words(value)) for value in values)]


def estimates_table(coefficients: dict[str, float], errors: dict[str, float]) -> Table:
    """Give the table that a book prints. Each row has the decimal places that its standard error calls for."""
    rows = []
    for name, value in coefficients.items():
        error = errors[name]
        scale = error if math.isfinite(error) and error > 0 else (abs(value) or 1) / 10
        places = max(0 if scale > 1000 else 2 if scale > 1 else 4, 2 - math.floor(math.log10(scale)))
        cells = (
            floats("", [value, error], places)[1:]
            if places <= 9
            else [say(number(x, 4)) if math.isfinite(x) else Line() for x in (value, error)]
        )
        rows.append([verbatim(name), *cells, floats("", [value / error if error else math.nan], 2)[1]])
    return Table(list(map(say, ("Coefficient", "Estimate", "Standard error", "$t$"))), rows, has_numbers=True)


def span(series: Series) -> Line:
    """Say how many values there are, and from when to when."""
    index, missing = series.index, int(series.isna().sum())
    is_dated = isinstance(index, pd.PeriodIndex | pd.DatetimeIndex)
    dates = f", from {date_in_words(index[0])} to {date_in_words(index[-1])}" if is_dated else ""
    return verbatim(
        f"{len(series):,} values{dates}"
        + (f", of which {missing:,} {'is' if missing == 1 else 'are'} missing" if missing else "")
    )
