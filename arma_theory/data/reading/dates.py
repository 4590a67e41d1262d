"""Dates as files spell them. What one cell leaves open, such as day or month first, is settled by its column."""

from __future__ import annotations

import calendar
import datetime
import itertools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

_MONTHS = (
    "january januar janvier enero janeiro gennaio januari janner",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
_NAMES = {
    name[:length]: month
    for month, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in (3, 4, 5, 99)
    if name[:length] != "jui"
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_QUARTER = (
    r"(?:(?:q|t|qtr|quarter|quartal|trim)\.? ?(?P<q>[1-4])|(?P<q2>[1-4])(?:st|nd|rd|th|\.|o)? "
    r"?(?:q|t|qtr|quarter|quartal|trimestre)|(?P<roman>iv|i{1,3}))"
)
_GAP, _YEAR, _SHORT_YEAR = r"[-/.,:_ ]{0,2}", r"(?P<y>[12][0-9]{3})", r"'?(?P<y>[12][0-9]{3}|[0-9]{2})"
_NAME, _DAY = r"(?P<name>[a-z]{3,10})", r"(?P<d>[0-9]{1,2})(?:st|nd|rd|th)?"
_TIME = (
    r"(?:[t, ]{1,2}(?P<h>[0-9]{1,2}):(?P<minute>[0-5][0-9])(?::(?P<s>[0-6][0-9](?:\.[0-9]+)?))? ?(?P<half>[ap]m)? "
    r"?(?:z|utc|gmt|[-+][0-9]{2}:?[0-9]{2})?)?"
)
_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}[-/. 年]{{1,2}}(?P<m>[0-9]{{1,2}})[-/. 月]{{1,2}}{_DAY}[.日]?{_TIME}",
        rf"{_YEAR}(?:年|-?m|[-/:_ ](?=.*月))(?P<m>0?[1-9]|1[0-2])月?",
        rf"{_YEAR}[-/:_ ](?P<part>[0-9]{{1,2}})",
        rf"(?P<a>[0-9]{{1,2}})(?P<mark>[-/.]) ?(?P<b>[0-9]{{1,2}})(?P=mark) ?{_SHORT_YEAR}{_TIME}",
        rf"(?P<part>[0-9]{{1,2}})[-/]{_YEAR}",
        rf"{_YEAR}{_GAP}{_QUARTER}",
        rf"{_QUARTER}{_GAP}{_SHORT_YEAR}",
        rf"{_NAME}{_GAP}(?:de )?{_SHORT_YEAR}",
        rf"{_YEAR}{_GAP}{_NAME}\.?(?:{_GAP}{_DAY})?",
        rf"(?:[a-z]{{2,9}}\.?,? )?{_DAY}{_GAP}(?:de )?{_NAME}{_GAP}(?:de )?{_SHORT_YEAR}{_TIME}",
        rf"(?:[a-z]{{2,9}},? )?{_NAME}{_GAP}{_DAY}[-/, ]{{1,2}}{_SHORT_YEAR}{_TIME}",
        rf"{_YEAR}-?w(?P<week>[0-4]?[0-9]|5[0-3])",
    )
]
_AS_NUMBERS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}(?:\.0+)?",
        rf"{_YEAR}(?P<m>0[1-9]|1[0-2])(?P<d>[0-3][0-9])",
        rf"{_YEAR}(?P<part>0[1-9]|1[0-2])",
        rf"{_YEAR}\.(?P<part>[1-4]|0[1-9]|1[0-2])",
        r"(?P<part>0?[1-9]|1[0-2])\.(?P<y>[12][0-9]{3})",
    )
]
_EXCEL_ZERO = datetime.date(1899, 12, 30)
_LONGEST = 60


class Stamp(NamedTuple):
    """What one cell says. The ``kind`` is "year", "quarter", "month", "day", "part" of a year, or "either" order."""

    kind: str
    year: int
    first: int = 1
    second: int = 1
    seconds: float = 0


def _folded(cell: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", cell.lower()) if not unicodedata.combining(c))


def season_of(cell: str) -> tuple[str, int] | None:
    """Read the name of a month or a quarter."""
    text = _folded(cell[:_LONGEST]).rstrip(".")
    if month := _NAMES.get(text) or (re.fullmatch(r"m(0[1-9]|1[0-2])", text) and int(text[1:])):
        return "month", int(month)
    match = re.fullmatch(_QUARTER, text.replace("q0", "q"))
    return ("quarter", int(match["q"] or match["q2"] or _ROMAN[match["roman"]])) if match else None


def _stamp(parts: dict[str, str | None]) -> Stamp | None:
    numbers = {name: float(text) for name, text in parts.items() if text and text[0].isdigit()}
    year, hour = int(numbers["y"]), numbers.get("h", 0)
    hour = hour % 12 + 12 * (parts["half"] == "pm") if parts.get("half") else hour
    seconds = 3600 * hour + 60 * numbers.get("minute", 0) + numbers.get("s", 0)
    if quarter := numbers.get("q") or numbers.get("q2") or _ROMAN.get(parts.get("roman") or ""):
        return Stamp("quarter", year, int(quarter))
    if "a" in numbers:
        a, b = int(numbers["a"]), int(numbers["b"])
        return (
            Stamp("day", year, b, a, seconds)
            if parts["mark"] == "." and b <= 12
            else Stamp("either", year, a, b, seconds)
        )
    if "week" in numbers:
        monday = datetime.date.fromisocalendar(year, 1, 1) + datetime.timedelta(weeks=numbers["week"] - 1)
        return Stamp("day", monday.year, monday.month, monday.day)
    if "part" in numbers:
        return Stamp("part", year, int(numbers["part"])) if 1 <= numbers["part"] <= 12 else None
    month = _NAMES.get(parts["name"] or "") if "name" in parts else numbers.get("m")
    if month is None:
        return None if "name" in parts else Stamp("year", year)
    return (
        Stamp("day", year, int(month), int(numbers["d"]), seconds)
        if "d" in numbers
        else Stamp("month", year, int(month))
    )


def stamp_of(cell: str) -> Stamp | None:
    """Read a cell that can only be a date."""
    text = cell.lower() if cell.isascii() else _folded(cell)
    matches = (form.fullmatch(text) for form in (_FORMS if len(cell) <= _LONGEST else ()))
    return next(filter(None, (_stamp(match.groupdict()) for match in matches if match)), None)


def stamps_of_numbers(cells: Sequence[str], is_named_so: bool) -> list[Stamp] | None:
    """Read a column such as 1960, 196001, 1960.1 or 1960.25. Unless its name says so, it must count steadily."""
    for stamps in (*(_in_one_form(cells, form) for form in _AS_NUMBERS), _in_fractions(cells)):
        if stamps and (is_named_so or _is_steady(stamps)):
            return stamps
    if is_named_so and all(re.fullmatch(r"[1-7][0-9]{4}(\.0+)?", cell) for cell in cells):
        days = (_EXCEL_ZERO + datetime.timedelta(float(cell)) for cell in cells)
        return [Stamp("day", day.year, day.month, day.day) for day in days]
    return None


def _in_one_form(cells: Sequence[str], form: re.Pattern[str]) -> list[Stamp] | None:
    if not all(map(form.fullmatch, cells)):
        return None
    return [stamp for cell in cells if (match := form.fullmatch(cell)) and (stamp := _stamp(match.groupdict()))]


def _in_fractions(cells: Sequence[str]) -> list[Stamp] | None:
    if not all(re.fullmatch(r"[12][0-9]{3}(?:[.,][0-9]+)?", cell) for cell in cells):
        return None
    months = [12 * float(cell.replace(",", ".")) for cell in cells]
    is_whole = all(abs(month - round(month)) < 0.07 for month in months)
    return [Stamp("month", round(month) // 12, round(month) % 12 + 1) for month in months] if is_whole else None


def _is_steady(stamps: Sequence[Stamp]) -> bool:
    """Whether dates move one way, and mostly by no more than a year."""
    pairs = list(itertools.pairwise(stamps))
    is_one_way = all(a < b for a, b in pairs) or all(a > b for a, b in pairs)
    return len(pairs) > 1 and is_one_way and sum(abs(a.year - b.year) <= 1 for a, b in pairs) >= 0.9 * len(pairs)


def moment(stamp: Stamp, parts: int, day_first: bool) -> datetime.datetime | None:
    """Give the start of a date, where a year has so many ``parts``. None if there is no such day."""
    year, month, day = stamp.year, stamp.first, stamp.second
    if year < 100:
        year += 2000 if year <= (datetime.date.today().year + 1) % 100 else 1900
    if stamp.kind == "either" and day_first:
        month, day = day, month
    if stamp.kind == "quarter" or (stamp.kind == "part" and parts == 4):
        month = 3 * month - 2
    if not (1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1] and stamp.seconds <= 86400):
        return None
    return datetime.datetime(year, month, day) + datetime.timedelta(seconds=stamp.seconds)
