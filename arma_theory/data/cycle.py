"""The whole Box–Jenkins cycle: difference, identify, estimate, check and forecast."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from arma_theory import limits
from arma_theory.algebra.inputs import row_count
from arma_theory.data.comparison import Comparison
from arma_theory.data.cycle_report import cycle_parts
from arma_theory.data.differencing import Differencing, chosen_differencing, differenced
from arma_theory.data.fitting import Fit, fitted
from arma_theory.data.orders import Shape, shape_of
from arma_theory.data.series import Frame, Series, date_in_words, name_of, period_of, series_of, with_progress
from arma_theory.data.white_noise import sample_of
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.inference.sample import Sample
from arma_theory.notation.document import Part, Report

_FEWEST, _SEASONS = 20, 3
_HIGHEST, _HIGHEST_SUGGESTED = 3, 8
_VALUES_FOR_EACH = 6


@dataclass(frozen=True, repr=False, eq=False)
class BoxJenkins(Report):
    """The cycle on one series, as a report with figures. It comes from `box_jenkins`."""

    best: Fit
    """The fit with the least SBC."""
    comparison: Comparison
    """All the fits that were tried."""
    sample: Sample
    """The correlogram of the differenced series."""
    forecasts: Frame
    """What ``best.predict()`` gives."""
    _differencing: Differencing | None
    """None if the orders were given."""
    _period: int
    _is_logged: bool

    def _parts(self) -> Sequence[Part]:
        return cycle_parts(self)


def _shapes(choice: Differencing, sample: Sample) -> list[Shape]:
    """List the low orders, and those that the correlogram suggests, as far as the sample can bear them."""
    is_seasonal, n = choice.period > 1, sample._finding.n
    low = range(_HIGHEST + 1 - is_seasonal)
    suggested = [
        x
        for x in sample.identify().candidates
        if max(x) <= min(_HIGHEST_SUGGESTED, choice.period - 1 if is_seasonal else n)
    ]
    orders = dict.fromkeys([*itertools.product(low, low), *suggested])
    seasons = list(itertools.product((0, 1), (0, 1))) if is_seasonal else [(0, 0)]
    return [
        shape_of((p, choice.d, q), (big_p, choice.big_d, big_q, choice.period), constant=choice.has_constant)
        for (p, q), (big_p, big_q) in itertools.product(orders, seasons)
        if (p + q + big_p + big_q) * _VALUES_FOR_EACH <= n
    ]


def _logged(series: Series) -> Series:
    if (series <= 0).any():
        place = (series <= 0).argmax()
        raise ARMATheoryError(
            f"The value at {date_in_words(series.index[place])} is {series.iloc[place]:g}, which has no logarithm."
        )
    return np.log(series).rename(
        f"log {name_of(series)}" if name_of(series) != "the series" else "the log of the series"
    )


@exclusive
def box_jenkins(
    y: Series,
    period: int | None = None,
    *,
    log: bool = False,
    steps: int | None = None,
    order: Iterable[int] | None = None,
    seasonal_order: Iterable[int] | None = None,
    constant: bool | None = None,
    method: str = "ml",
) -> BoxJenkins:
    """Choose the differences, fit the low orders, take the least SBC, check its residuals, and forecast.

    Parameters
    ----------
    y
        The series.
    period
        The length of a season, if the dates do not give it; 1 for none.
    log
        Whether to model the logarithm.
    steps
        How many forecasts to make: by default two seasons, or 10.
    order, seasonal_order, constant, method
        Your own model, as for `fit`, in place of a search.

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> box_jenkins(nile.load_pandas().data["volume"]).best.name
    'ARMA(1,1)'
    """
    is_given = order is not None or seasonal_order is not None
    if not is_given and (constant is not None or method != "ml"):
        raise ARMATheoryError("The constant and the method are those of your own model. Give its order too.")
    series = series_of(y, 3 if is_given else _FEWEST, "the cycle", may_have_gaps=True)
    series, length = _logged(series) if log else series, period_of(series, period)
    if not is_given and len(series) < _SEASONS * length:
        raise ARMATheoryError(
            f"There are too few values: a period of {length} needs {_SEASONS * length}. For no season, give a "
            f"period of 1."
        )
    limits.require(length, limits.FITTED_LAG - _HIGHEST_SUGGESTED, "The period", "Use regressors for a long season.")
    count = row_count(steps, "steps") if steps is not None else min(24, 2 * length) if length > 1 else 10
    choice = None if is_given else chosen_differencing(series, length)
    if choice is None:
        shape = shape_of((0, 0, 0) if order is None else order, seasonal_order, constant=constant)
        fits = {shape.name: fitted(series, shape, None, method, None)}
        length = max(length, shape.seasonal[3])
    else:
        shape, fits = Shape(d=choice.d, seasonal=(0, choice.big_d, 0, length)), {}
    changes = differenced(series, shape)
    sample = sample_of(changes, min(len(changes) // 2, max(12, 2 * length + 1), limits.SAMPLE_LAGS))
    for shape in with_progress(_shapes(choice, sample) if choice else [], "Fitting"):
        with suppress(*([ARMATheoryError] if fits else [])):
            fits[shape.name] = fitted(series, shape, None, "ml", None)
    candidates = Comparison(fits)
    best = fits[candidates.best("sbc")]
    return BoxJenkins(best, candidates, sample, best.predict(count), choice, length, bool(log))
