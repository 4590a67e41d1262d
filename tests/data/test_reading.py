"""Files as people have them give the series of a clean file; what is ambiguous or broken is refused with its line."""

import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arma_theory import ARMATheoryError, data

VALUES = [1204.5, 998.25, np.nan, -13.0, 2000.75, 1500.5, 7.5, 12.25, 1999.0, 5.5, 6.75, 8.5, 9.25, 3.5]
MONTHS = pd.period_range("1999-03", periods=len(VALUES), freq="M")
DATES = [
    "%Y-%m",
    "%Y-%m-%d",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d.%m.%y",
    "%b %Y",
    "%b-%y",
    "%B %d, %Y",
    "%YM%m",
    "%Y%m",
    "%Y:%m",
]


def read(text, *arguments, encoding="utf-8", **options):
    Path("file.csv").write_bytes(text.encode(encoding))
    return data.read_series("file.csv", *arguments, **options)


@settings(max_examples=150)
@given(st.data())
def test_any_mix_of_spellings_gives_the_same_series(choices):
    def pick(*options):
        return choices.draw(st.sampled_from(options))

    separator, form, gap = pick(",", ";", "\t", "|"), pick(*DATES), pick("", "NA", ".", "#N/A", "..")
    marks = str.maketrans(
        dict(zip(",.", pick(("", "."), (",", "."), ("", ","), (".", ","), (" ", ","), ("'", ".")), strict=True))
    )
    rows = [
        [month.start_time.strftime(form), gap if x != x else f"{x:,}".translate(marks)]
        for month, x in zip(MONTHS, VALUES, strict=True)
    ]
    is_quoted = pick(True, False)
    lines = [
        separator.join(f'"{x}"' if is_quoted or separator in x else x for x in row)
        for row in [["Date", "Café"], *rows[:: pick(1, -1)]]
    ]
    lines[5:5] = pick([], [""], [separator])
    text = pick("\n", "\r\n", "\r").join(
        [*pick([], ["Table 3: sales, 1999", ""]), *lines, *pick([], ["", "Source: survey of 2024"])]
    )
    found = read(text, encoding=pick("utf-8", "utf-8-sig", "utf-16", "cp1252"))
    pd.testing.assert_series_equal(found, pd.Series(VALUES, MONTHS, name="Café"))


@pytest.mark.parametrize(
    ("text", "first", "values"),
    [
        ('"","x"\n"1",5\n"2",NA\n"3",7.5', 0, [5, np.nan, 7.5]),
        ("x\n1 5\n2 6\n3 4", 0, [5, 6, 4]),
        ("t,y\n1,5\n2,6\n3,4\n4,9\n6,8", 0, [5, 6, 4, 9, np.nan, 8]),
        ("SERIES Z\n# daily\n 460. 457. 452.\n 459. 462.", 0, [460, 457, 452, 459, 462]),
        ("3, 1, 4, 1", 0, [3, 1, 4, 1]),
        ("Wert\n1,5\n2,25\n3", 0, [1.5, 2.25, 3]),
        (
            "Time Series:\nStart = 1871 \nEnd = 1874 \nFrequency = 1 \n[1] 1120 1160\n[3]  963 1210",
            "1871",
            [1120, 1160, 963, 1210],
        ),
        (
            "     Qtr1 Qtr2 Qtr3 Qtr4\n1960            3    4\n1961    5    6    7    8\n1962    9",
            "1960Q3",
            [3, 4, 5, 6, 7, 8, 9],
        ),
        ("Year,Q1,Q2,Q3,Q4,Annual\n2001,1,2,3,4,10\n2000,5,6,7,8,26", "2000Q1", [5, 6, 7, 8, 1, 2, 3, 4]),
        (
            ";;Index;\n1991;November;60,5;e\n;Dezember;61;e\n1992;Januar;61,5;e\n;Februar;...;",
            "1991-11",
            [60.5, 61, 61.5],
        ),
        (
            "Country,Code,Year,GDP\nPoland,PL,2003,5.5\nPoland,PL,2002,4.5\nPoland,PL,2000,3",
            "2000",
            [3, np.nan, 4.5, 5.5],
        ),
        ("t,y\n,(USD)\n1,５\n2,6e0\n3,2", 0, [5, 6, 2]),
        ("year,quarter,y\n1959,3,1\n1959,4,2\n1960,1,5", "1959Q3", [1, 2, 5]),
        (",y\n1957:03,1\n1957:04,2\n1958:01,5", "1957Q3", [1, 2, 5]),
        ("time,y\n1949.833,1\n1949.917,2\n1950,5", "1949-11", [1, 2, 5]),
        ("date,y\n2020-03-31,1\n2020-06-30,2\n2020-12-31,5", "2020Q1", [1, 2, np.nan, 5]),
        ("Country,2001,2002,2003,2004\nPeru,5,(6),$7,8%", "2001", [5, -6, 7, 8]),
        ('Year,y\n2001,950\n2002,"1,050"\n2003,"1,100"\nTotal,3100', "2001", [950, 1050, 1100]),
        ("date,y\n13/01/2020,1\n14/01/2020,2\n03/02/2020,5", "2020-01-13 00:00:00", [1, 2, 5]),
    ],
)
def test_a_layout(text, first, values):
    found = read(text)
    assert str(found.index[0]) == str(first)
    np.testing.assert_array_equal(found, values)


@pytest.mark.parametrize(
    ("text", "cause", "remedy"),
    [
        ("date,a,b\n2020-01,1,2\n2020-02,3,5", "Choose a column: a, b", {"column": "B"}),
        (
            "date,y\n01/02/2020,1\n01/03/2020,2\n01/04/2020,4",
            "Line 2 may have the date 1 February 2020 or 2 January",
            {"day_first": True},
        ),
        ("# year mean unc\n2001 5.5 0.1\n2002 6 0.2", "Choose a column: mean, unc", {"column": 1}),
        ("date;y\n2001;1.234\n2002;2.345", "Line 2 has 1.234, in which the mark", {"decimal": ","}),
        ("3,5\n7,25\n2,5", "Line 1 has 3,5, which may be one number or two", {"decimal": ","}),
        ("5 3 4\n9 2 6", 'runs across the lines, give "all"', {"column": "all"}),
        ("date,y\n2020-01,1\n2020-02,2\n2020-01,3", "Line 4 has the date 2020-01, as line 2 has", None),
        ("y\n1\n2..5\n3", "Line 3 has '2..5'", None),
        ("2..5\n1\n3\n4", "Line 1 has '2..5'", None),
        ("t,y\n1,5\n2,6\n3,about 7", "Line 4 has 'about 7'", None),
        ("date,y\n2020-01-30,1\n2020-02-30,2\n2020-03-30,3", "Line 3 has a date that does not exist", None),
        ("date,y\n2020-01,1\n2020-02,2\n2020-x3,3", "Line 4 has '2020-x3' in place of a date", None),
        ("date,y\n2020-01,1\n2020-02,1,234\n2020-03,3", "Line 3 has 3 cells", None),
        ("date;y\n2020-01;1,5\n2020-02;2.5\n2020-03;3,5", "Line 3 has '2.5', whose decimal mark", None),
        ("t\n1\n2\n3", "no column of numbers", {"column": "t"}),
        ("", "no numbers", None),
        ("<html><p>1</p>", "neither a table", None),
        ("PK\x03\x04 broken", "no workbook", None),
    ],
)
def test_what_is_open_or_broken_is_refused(text, cause, remedy):
    with pytest.raises(ARMATheoryError, match=cause):
        read(text)
    assert remedy is None or len(read(text, **remedy)) > 1


def test_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes on the data of 2024"])
    for name in ("First", "Second"):
        sheet = book.create_sheet(name)
        for row in [
            ["A title"],
            [],
            ["Date", name],
            *([datetime.date(2020, month, 1), 1 + month / 1000] for month in range(1, 6)),
        ]:
            sheet.append(row)
    book.save("book.xlsx")
    found = data.read_series("book.xlsx", "Second")
    assert (str(found.index[0]), found.tolist()) == ("2020-01", [1.001, 1.002, 1.003, 1.004, 1.005])
    assert data.read_series("book.xlsx", sheet="First").name == "First"
    with pytest.raises(ARMATheoryError, match="Choose a sheet: First, Second"):
        data.read_series("book.xlsx")


@settings(max_examples=200)
@given(
    st.lists(
        st.sampled_from(
            ["1", "2020", "13", ".", ",", ";", "-", "/", " ", "\n", "\n", '"', "Q1", "Jan", "date", "NA", "\t", "01"]
        ),
        max_size=40,
    )
)
def test_any_text_gives_a_series_or_one_of_our_errors(pieces):
    try:
        assert read("".join(pieces)).notna().any()
    except ARMATheoryError as error:
        assert str(error).endswith((".", "?"))  # noqa: PT017


def test_a_file_that_is_too_large_or_absent(monkeypatch):
    monkeypatch.setattr("arma_theory.limits.FILE_BYTES", 10)
    with pytest.raises(ARMATheoryError, match="past the limit"):
        read("1\n" * 10)
    with pytest.raises(ARMATheoryError, match="No such file"):
        data.read_series("absent.csv")
