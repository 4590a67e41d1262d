"""A user's regressors, checked against a series."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.data.orders import Array
from arma_theory.errors import ARMATheoryError


def columns_of(given: Any) -> dict[str, Any]:
    """Name the columns of a DataFrame, a dict, a Series or an array."""
    if given is None:
        return {}
    if isinstance(given, pd.DataFrame | Mapping):
        columns = {str(name): values for name, values in given.items()}
        if len(columns) < len(given.keys()):
            raise ARMATheoryError("Two regressors have the same name. Rename one.")
    elif isinstance(given, pd.Series):
        columns = {given.name if isinstance(given.name, str) else "x": given}
    else:
        table = _floats(given, "regressors")
        if table.ndim not in (1, 2):
            raise ARMATheoryError("regressors is one series, or a table with a column for each.")
        columns = {"x": table} if table.ndim == 1 else {f"x{i}": x for i, x in enumerate(table.T, 1)}
    limits.require(len(columns), limits.FITTED_COEFFICIENTS, "The number of regressors", "Give a column for each.")
    return columns


def _floats(values: Any, what: str) -> Array:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise ARMATheoryError(f"{what} must hold numbers alone.") from None


def lined_up(columns: dict[str, Any], dates: Any, length: int, used: slice) -> Array:
    """Give the regressors by row: by date if they have dates, and else the ``used`` part of lists of a ``length``."""
    rows = []
    for name, values in columns.items():
        is_dated = isinstance(values, pd.Series) and isinstance(values.index, pd.PeriodIndex | pd.DatetimeIndex)
        if is_dated and isinstance(dates, pd.PeriodIndex | pd.DatetimeIndex):
            own = (
                values.to_period(dates.freqstr)
                if isinstance(dates, pd.PeriodIndex) and isinstance(values.index, pd.DatetimeIndex)
                else values
            )
            if not own.index.is_unique:
                raise ARMATheoryError(f"The regressor {name} has several values for one date of the series.")
            row = _floats(own.reindex(dates), f"The regressor {name}")
        elif (row := _floats(values, f"The regressor {name}")).shape == (length,):
            row = row[used]
            if len(row) < len(dates):
                raise ARMATheoryError(f"The series leaves some dates out, so the regressor {name} needs its dates too.")
        else:
            raise ARMATheoryError(f"The regressor {name} has {row.size} values, but {length} are needed.")
        if not np.isfinite(row).all():
            raise ARMATheoryError(
                f"The regressor {name} has no value at {dates[np.isfinite(row).argmin()]}. Fill it in."
            )
        rows.append(row)
    return np.reshape(rows, (len(rows), len(dates)))
