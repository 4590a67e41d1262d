"""A user's series, checked; its period and its dates; and progress on a terminal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.algebra.inputs import is_list
from arma_theory.data.orders import Array
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import whole_number

Series: TypeAlias = Any
"""A pandas Series, or where it is an argument, any list or array too."""
Frame: TypeAlias = Any
"""A pandas DataFrame."""
T = TypeVar("T")

_PERIODS = {"Q": 4, "M": 12}
_LARGEST = 1e100
FREQUENCIES = {1: "M", 3: "Q", 12: "Y"}


def series_of(given: Series, least: int, purpose: str, may_have_gaps: bool = False) -> Series:
    """Give a Series of floats without missing values at its ends, and with the ``least`` that a purpose needs."""
    if isinstance(given, pd.DataFrame) and given.shape[1] == 1:
        given = given.iloc[:, 0]
    if not is_list(given) or len(shape := getattr(given, "shape", (0,))) > 2 or (len(shape) == 2 and min(shape) > 1):
        advice = " For a file, use data.read_series." if isinstance(given, str) else ""
        raise ARMATheoryError(f"The series must be one list, array or column of numbers.{advice}")
    found = (
        given
        if isinstance(given, pd.Series)
        else pd.Series(np.ma.ravel(given if hasattr(given, "shape") else np.array(list(given), dtype=object)))
    )
    limits.require(len(found), limits.OBSERVATIONS, "The length of the series", "Use a part of it.")
    try:
        if found.dtype.kind in "mMc":
            raise TypeError
        found = pd.Series(found.to_numpy(dtype=float, na_value=np.nan), _dated(found.index), name=found.name)
    except (TypeError, ValueError, OverflowError):
        raise ARMATheoryError(
            "The series has values that are no real numbers. Use data.read_series for text."
        ) from None
    if (is_too_large := abs(found) > _LARGEST).any():
        place = date_in_words(found.index[is_too_large.argmax()])
        raise ARMATheoryError(
            f"The series has no finite value at {place}, or one past {_LARGEST:g}. Check it, or rescale."
        )
    found = _without_hidden_gaps(found)
    known = np.flatnonzero(found.notna())
    if len(known) < least:
        raise ARMATheoryError(
            f"There are too few values: {purpose} needs at least {least}, but the series has {len(known)}."
        )
    found = found.iloc[known[0] : known[-1] + 1]
    if len(known) < len(found) and not may_have_gaps:
        raise ARMATheoryError(
            f"The series has a missing value at {date_in_words(found.index[found.isna().argmax()])}, and {purpose} "
            f"needs them all. "
            "Fill the gaps, as with .interpolate(), or close them with .dropna().to_numpy()."
        )
    if found.min() == found.max():
        raise ARMATheoryError("The series is constant, so there is nothing to estimate. Check the column.")
    return found


def _dated(index: Any) -> Any:
    """Turn dates that are mostly a month, a quarter or a year apart into periods."""
    if isinstance(index, pd.DatetimeIndex) and len(index) > 2 and not index.hasnans and index.tz is None:
        steps = np.diff(index.year * 12 + index.month)
        step = int(np.gcd.reduce(steps))
        if steps.min() > 0 and step in FREQUENCIES and np.median(steps) == step:
            return index.to_period(FREQUENCIES[step])
    return index


def _without_hidden_gaps(series: Series) -> Series:
    """Refuse dates that are out of order, and give a month, quarter or year that is left out a missing value."""
    index = series.index
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex) and not (index.is_monotonic_increasing and index.is_unique):
        raise ARMATheoryError("The dates must rise, and none may come twice. Put the oldest first, with .sort_index().")
    if isinstance(index, pd.PeriodIndex) and len(index) and index.freqstr[0] in "YAQM":
        return series.reindex(pd.period_range(index[0], index[-1], name=index.name))
    return series


def period_of(series: Series, given: int | None) -> int:
    """Give the length of a season: as it is given, or as quarters and months have it; 1 for none."""
    if given is not None:
        return whole_number(given, "period", 1)
    return _PERIODS.get(series.index.freqstr[0], 1) if isinstance(series.index, pd.PeriodIndex) else 1


def later_dates(index: Any, steps: int) -> Any:
    """Give the next dates; or if the dates follow no rule, the horizons."""
    if isinstance(index, pd.PeriodIndex):
        return pd.period_range(index[-1] + 1, periods=steps)
    if isinstance(index, pd.DatetimeIndex) and len(index) > 2 and (rule := index.freq or index.inferred_freq):
        return pd.date_range(index[-1], periods=steps + 1, freq=rule)[1:]
    if index.dtype.kind in "iu" and (np.diff(index) == 1).all():
        return pd.RangeIndex(index[-1] + 1, index[-1] + 1 + steps)
    return pd.RangeIndex(1, steps + 1, name="horizon")


def date_in_words(label: Any) -> str:
    """Write a date without a time of midnight."""
    return str(label).removesuffix(" 00:00:00")


def place_in_words(index: Any, place: int) -> str:
    """Name a date, or a label such as a year; or where the index only counts from 0, count the observations from 1."""
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex):
        return date_in_words(index[place])
    return f"observation {place + 1}" if index.equals(pd.RangeIndex(len(index))) else f"the index {index[place]}"


def name_of(series: Series) -> str:
    """Give what a series is called."""
    return (
        " ".join(series.name.split())[: limits.NAME_CHARACTERS]
        if isinstance(series.name, str) and series.name.strip()
        else "the series"
    )


def lagged(values: Array, lags: int) -> Array:
    """Give the columns 1, y_{t−1}, …, y_{t−lags} for t from ``lags`` on."""
    count = len(values) - lags
    return np.column_stack([np.ones(count), *(values[lags - k : lags - k + count] for k in range(1, lags + 1))])


def with_progress(items: Sequence[T], purpose: str) -> Iterable[T]:
    """Show a bar on a terminal, once the work has taken a second."""
    from tqdm import tqdm

    bar: Iterable[T] = tqdm(items, purpose, leave=False, disable=None, delay=1)
    return bar
