"""Dates and gaps that are easily mistaken, in files and in series."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from arma_theory import AR, ARMATheoryError, data

VALUES = AR(0.5, mean=10, sigma2=1).simulate(120, seed=1)
MONTHS = pd.Series(VALUES, pd.date_range("2000-01-01", periods=120, freq="MS"))


def read(text, *column, **options):
    Path("series.csv").write_text(text, encoding="utf-8")
    return data.read_series("series.csv", *column, **options)


@pytest.mark.parametrize("mark", ["M", "-", "年"])
def test_the_first_months_of_some_years_are_no_quarters(mark):
    found = read(
        "date,v\n" + "".join(f"{year}{mark}0{month},{month}\n" for year in (2019, 2020) for month in (1, 2, 3))
    )
    assert list(map(str, found.dropna().index[[2, 3]])) == ["2019-03", "2020-01"]


@pytest.mark.parametrize("letter", "MQ")
def test_a_variable_with_the_letter_of_a_month_or_a_quarter_is_no_date(letter):
    found = read(f"year,{letter},Y\n2000,1,5\n2001,3,7\n2002,2,6\n2003,4,9\n", "Y")
    assert (found.tolist(), str(found.index[-1])) == ([5, 7, 6, 9], "2003")


def test_a_dummy_called_d_is_no_day():
    rows = "".join(f"2000,{quarter},{quarter % 2},{10 * quarter}\n" for quarter in (1, 2, 3, 4))
    assert str(read(f"year,quarter,D,gdp\n{rows}", "gdp").index[-1]) == "2000Q4"


def test_a_blank_line_in_a_lone_column_is_refused_unless_it_is_layout():
    with pytest.raises(ARMATheoryError, match="Line 4 is blank"):
        read("v\n3\n2\n\n4\n7\n")
    assert read("v\n3\n\n2\n\n4\n\n7\n\n5\n").tolist() == [3, 2, 4, 7, 5]
    assert (
        read("v\n3\n2\n\n\n4\n7\n\n\n5\n").tolist() == read("v\n3\n2\n\n# 2001\n4\n7\n5\n").tolist() == [3, 2, 4, 7, 5]
    )


def test_four_parts_of_each_year_are_quarters():
    found = read("date,v\n" + "".join(f"{year}-0{part},{part}\n" for year in (2019, 2020) for part in (1, 2, 3, 4)))
    assert (len(found), str(found.index[-1])) == (8, "2020Q4")


def test_a_month_that_is_left_out_of_a_series_is_missing():
    fit = data.fit(MONTHS.drop(MONTHS.index[5]), (1, 0, 0))
    assert (fit.series.isna().sum(), str(fit.predict(1).index[0])) == (1, "2010-01")


def test_a_break_is_named_by_the_series_own_labels():
    y = pd.Series(VALUES + 5 * (np.arange(120) >= 60), range(1900, 2020))
    assert "the index 1959" in str(data.sup_wald(y, 0))
    assert data.sup_wald(y, 0) == data.sup_wald(y, 0) != data.chow(y, 0, 60)


def test_the_name_of_a_method_may_have_spaces():
    assert data.fit(VALUES, (1, 0, 0), method="cls ").method == "cls"


def test_a_fan_chart_has_up_to_ten_bands():
    ax = data.fit(VALUES, (1, 0, 0)).plot_forecast(3, levels=np.arange(1, 11) / 11)
    assert len(ax.collections) == 10


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: read("year,v\n2000,NA\n2001,NA\n2002,NA\n2003,NA\n"), "no column of numbers"),
        (lambda: read("date,v\n2000-01-01,a\n2000-02-01,b\n", "all"), "no column of numbers"),
        (lambda: read("v\n1\n2\n", sheet=[1]), "no sheet"),
        (lambda: read("v\n1\n2\n", day_first="False"), "True or False"),
        (lambda: read("week,v\n2020-W01,1\n2020-W02,2\n2020-W99,3\n"), "in place of a date"),
        (lambda: data.decompose(VALUES, smoothing=1e16), "past the limit"),
        (lambda: data.fit(MONTHS.drop(MONTHS.index[5]), regressors=VALUES[1:]), "needs its dates"),
        (lambda: data.fit([10**400, 1, 2, 3]), "no real numbers"),
        (lambda: data.fit(VALUES, constant=np.array([1, 0])), "True, False or None"),
        (lambda: data.fit(VALUES, (1, 0, 0)).diagnostics(1), "degrees of freedom"),
        (lambda: data.fit(VALUES).predict(1001), "number of steps .* Ask for fewer"),
    ],
)
def test_what_cannot_be_read_or_done_names_its_cause(call, cause):
    with pytest.raises(ARMATheoryError, match=cause):
        call()
