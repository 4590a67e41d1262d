"""The index of a series from the dates or the counts of its rows: oldest first, with a place for each one left out."""

from __future__ import annotations

import datetime
import itertools
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.data.reading.dates import Stamp, moment
from arma_theory.data.reading.tables import fail
from arma_theory.data.series import FREQUENCIES, Series, date_in_words

_REGULAR = 0.9
_FEW_DAYS = 6


def _months(moments: Sequence[datetime.datetime]) -> Any:
    return np.array([12 * x.year + x.month - 1 for x in moments])


def _is_regular(moments: Sequence[Any]) -> bool:
    """Whether nearly all the steps are the same number of months, or a few days."""
    ordered = sorted(moments)
    is_by_month = len({x.day for x in ordered}) == 1
    steps = (
        np.diff(_months(ordered))
        if is_by_month
        else [max(_FEW_DAYS, (b - a).days) for a, b in itertools.pairwise(ordered)]
    )
    is_in_order = list(moments) in (ordered, ordered[::-1])
    return is_in_order and (
        not len(steps)
        or (Counter(steps).most_common(1)[0][1] >= _REGULAR * len(steps) and max(steps) <= 8 * min(steps))
    )


def _moments(stamps: Sequence[Stamp], lines: Sequence[int], day_first: bool | None) -> list[datetime.datetime]:
    """Settle whether the parts of a year are quarters or months, and whether the day or the month comes first."""
    parts = [x for x in stamps if x.kind == "part"]
    is_quarterly = max((x.first for x in parts), default=0) == 4 and len({x.year for x in parts}) > 1
    is_quarterly &= not any(x.kind == "month" for x in stamps)
    is_open = any(x.kind == "either" for x in stamps)
    orders = (day_first,) if day_first is not None else (True, False) if is_open else (True,)
    tries = [[moment(x, 4 if is_quarterly else 12, order) for x in stamps] for order in orders]
    whole = [list(filter(None, found)) for found in tries if None not in found]
    if not whole:
        found = min(tries, key=lambda x: x.count(None))
        raise fail(
            lines[found.index(None)],
            "has a date that does not exist"
            + (", in the order of day and month that the others have." if is_open else "."),
        )
    if len(whole) == 1 or whole[0] == whole[1]:
        return whole[0]
    if len(regular := list(filter(_is_regular, whole))) == 1:
        return regular[0]
    place = next(i for i, (a, b) in enumerate(zip(*whole, strict=True)) if a != b)
    one, other = (f"{x[place].day} {x[place]:%B %Y}" for x in whole)
    raise fail(
        lines[place],
        f"may have the date {one} or {other}. Say which comes first: day_first=True or False, or with the command, "
        f"--day-first or --month-first.",
    )


def _require_unique(keys: Any, lines: Sequence[int], what: str) -> None:
    if (twice := np.flatnonzero(keys.duplicated())).size:
        first = lines[int(np.argmax(keys == keys[twice[0]]))]
        raise fail(
            lines[twice[0]],
            f"has the {what} {date_in_words(keys[twice[0]])}, as line {first} has. A series has one row for each: "
            f"keep those of one series, with their whole dates.",
        )


def _spread(series: Series, count: int, whole: Any) -> Series:
    """Give the dates that have no row a missing value."""
    limits.require(count, limits.OBSERVATIONS, "The number of dates from the first to the last", "Check those two.")
    return series.reindex(whole())


def dated(values: list[float], stamps: Sequence[Stamp], lines: Sequence[int], day_first: bool | None) -> Series:
    """Index values by periods if they are whole months, quarters or years apart, and else by their dates."""
    moments = _moments(stamps, lines, day_first)
    months, kinds = _months(moments), Counter(x.kind for x in stamps)
    if len({"month" if x == "part" else "day" if x == "either" else x for x in kinds}) > 1:
        place = next(i for i, x in enumerate(stamps) if x.kind == kinds.most_common()[-1][0])
        raise fail(
            lines[place], "has another kind of date than the rest, such as a quarter among years. Keep one kind."
        )
    own = {"year": 12, "quarter": 3}.get(stamps[0].kind, 1 if stamps[0].kind in ("month", "part") else 0)
    if not own:
        _require_unique(pd.DatetimeIndex(np.array(moments, "datetime64[us]")), lines, "date")
    step = int(np.gcd.reduce(np.diff(np.sort(months)))) if len(months) > 1 else own
    gaps = [abs((b - a).days) for a, b in itertools.pairwise(sorted(moments))]
    if own or (
        step
        and len(set(months)) == len(months)
        and sorted(gaps)[len(gaps) // 2] >= 28
        and len(set(gaps)) + (28 not in gaps) > 1
    ):
        size = max(x for x in FREQUENCIES if not (step or own) % x)
        index = pd.PeriodIndex.from_ordinals((months - 12 * 1970) // size, freq=FREQUENCIES[size])
        _require_unique(index, lines, "date")
        series = pd.Series(values, index).sort_index()
        if step == size or len(series) < 3:
            return series.reindex(pd.period_range(series.index[0], series.index[-1]))
    series = pd.Series(values, pd.DatetimeIndex(np.array(moments, "datetime64[us]"))).sort_index()
    steps = np.diff(series.index)
    if len(steps) and np.mean(steps == steps.min()) >= _REGULAR and not (steps % steps.min()).astype(int).any():
        first, last = series.index[[0, -1]]
        return _spread(
            series, (last - first) // steps.min(), lambda: pd.date_range(first, last, freq=pd.Timedelta(steps.min()))
        )
    return series


def counted(values: list[float], counts: list[int], lines: Sequence[int]) -> Series:
    """Put values in the order of their numbers, and index them from 0."""
    _require_unique(pd.Index(counts), lines, "number")
    series = pd.Series(values, np.array(counts) - min(counts)).sort_index()
    return _spread(series, series.index[-1], lambda: pd.RangeIndex(series.index[-1] + 1))
