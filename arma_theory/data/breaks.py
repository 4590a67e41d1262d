"""Whether an autoregression is the same throughout a series: Chow's test, the sup-Wald test, and the CUSUM."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from arma_theory import inference, limits
from arma_theory.algebra import arguments
from arma_theory.data import display, drawing
from arma_theory.data.orders import Array
from arma_theory.data.series import Frame, Series, lagged, name_of, place_in_words, series_of
from arma_theory.data.white_noise import of_data
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.inference import HypothesisTest
from arma_theory.inference.from_figures import largest_wald
from arma_theory.notation.document import Facts, Paragraph, Part, Report
from arma_theory.notation.prose import as_math, say, verbatim
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, fixed, plain
from arma_theory.plots.lines import Shade
from arma_theory.plots.look import Look, Title

_CUSUM_FACTOR = 0.948
"""Brown, Durbin and Evans's (1975) value for the 5% level."""
_MOST_PANELS = 6


class _Autoregression:
    """The regression of a standardised series on a constant and p lags, fitted to its first or its last rows."""

    def __init__(self, y: Series, p: int, purpose: str) -> None:
        limits.require(whole_number(p, "p"), limits.FITTED_COEFFICIENTS, "p", "Lower it.")
        self.series, self.p, self.k = series_of(y, 3 * p + 6, f"{purpose} with {p} lags"), int(p), int(p) + 1
        limits.require(len(self.series) * self.k**2, limits.BAND_WORK, "The length times (p + 1)²", "Use fewer values.")
        self.centre, self.scale = self.series.mean(), self.series.std()
        values = (self.series.to_numpy() - self.centre) / self.scale
        self.x, self.y = lagged(values, self.p), values[self.p :]

    def fits(self, rows: Array, from_the_end: bool = False) -> tuple[Array, Array, Array]:
        """Give the coefficients, the sums of squares and the matrices (X′X)⁻¹, for so many rows each."""
        x, y = (side[::-1] if from_the_end else side for side in (self.x, self.y))
        products, cross = (
            np.cumsum(x[:, :, None] * x[:, None], axis=0)[rows - 1],
            np.cumsum(x * y[:, None], axis=0)[rows - 1],
        )
        if not np.linalg.cond(products[np.argmin(rows)]) < 1e13:
            raise ARMATheoryError(
                "The lags are collinear in a part of the series, as where it is constant. Use longer parts."
            )
        inverses = np.linalg.inv(products)
        coefficients = np.einsum("tij,tj->ti", inverses, cross)
        return coefficients, np.maximum(0, np.cumsum(y * y)[rows - 1] - (coefficients * cross).sum(axis=1)), inverses

    def chow(self, after: int) -> HypothesisTest:
        """Test for a break after so many values."""
        first = after - self.p
        parts = ((self.x[rows], self.y[rows]) for rows in (slice(None), slice(first), slice(first, None)))
        sums = [float(self.scale**2 * np.sum((y - x @ np.linalg.lstsq(x, y, rcond=None)[0]) ** 2)) for x, y in parts]
        if sums[1] + sums[2] < 1e-20 * self.scale**2:
            raise ARMATheoryError("The autoregression fits each part exactly, so the test has no noise to work with.")
        return inference.chow(max(sums[0], sums[1] + sums[2]), sums[1], sums[2], len(self.y), self.k)

    def date(self, after: int) -> str:
        """Name the last date before a break."""
        return place_in_words(self.series.index, after - 1)


class BreakTest(HypothesisTest):
    """A test for a break, with its date and its plot."""

    @property
    def after(self) -> int:
        """The number of values before the break, the first p among them. Missing ones at the start do not count."""
        return int(self._finding.given["after"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BreakTest):
            return False
        mine, theirs = (replace(test._finding, given={"after": test.after}) for test in (self, other))
        return bool(mine == theirs)

    __hash__ = HypothesisTest.__hash__

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the Wald statistic at each date; or for one date, the series. Returns the axes."""
        given = self._finding.given
        series, date = (
            given["series"],
            [(drawing.times(given["series"].index)[self.after - 1], plain(f"break after {given['date']}"))],
        )
        if "path" in given:
            across = [(self.critical_value(), fixed("5% critical value"))]
            panel = drawing.over_time(
                [drawing.trace(given["path"])],
                "Wald statistic for a break after each date",
                across=across,
                upright=date,
            )
        else:
            panel = drawing.over_time([drawing.trace(series)], "The two parts", upright=date)
        return layout.single(panel, plain(name_of(series)), ax, Look(title, label, color), drawing.WIDE)


def _with(test: HypothesisTest, **more: Any) -> BreakTest:
    return BreakTest(of_data(test, **more)._finding)


@exclusive
def chow(y: Series, p: int, after: int) -> BreakTest:
    """Test whether an AR(p) with a constant changes after so many values, the first p among them.

    >>> from statsmodels.datasets import nile
    >>> round(chow(nile.load_pandas().data["volume"], 0, 28).statistic, 2)
    75.93
    """
    model = _Autoregression(y, p, "Chow's test")
    least, most = model.p + model.k, len(model.series) - model.k
    if not least <= whole_number(after, "after") <= most:
        raise ARMATheoryError(
            f"Each part must fit the coefficients, so after lies from {least} to {most}, not at {after}."
        )
    return _with(model.chow(int(after)), series=model.series, after=after, date=model.date(after))


@exclusive
def sup_wald(y: Series, p: int, trim: float = 0.15) -> BreakTest:
    """Test for a break at an unknown date: k times the largest Chow F, but for the share ``trim`` at each end.

    >>> from statsmodels.datasets import nile
    >>> test = sup_wald(nile.load_pandas().data["volume"], 0)
    >>> test.after, test.rejects()
    (28, True)
    """
    model, share = _Autoregression(y, p, "the sup-Wald test"), float(arguments.number(trim, "trim"))
    n, k = len(model.y), model.k
    if not 0.01 <= share <= 0.45:
        raise ARMATheoryError(f"trim is the share that is left out at each end, from 0.01 to 0.45, not {trim}.")
    if (least := math.floor(share * n + 1e-9)) <= k:
        raise ARMATheoryError(
            f"The ends that are left out have {least} values, too few for {k} coefficients. Raise trim."
        )
    rows = np.arange(least, n - least + 1)
    split, whole = model.fits(rows)[1] + model.fits(n - rows, from_the_end=True)[1], model.fits(np.array([n]))[1]
    after = int(rows[split.argmin()]) + model.p
    test = largest_wald(model.chow(after), share, model.date(after))
    path = pd.Series((whole - split) * (n - 2 * k) / split, model.series.index[rows + model.p - 1])
    return _with(test, series=model.series, after=after, path=path)


@dataclass(frozen=True, repr=False, eq=False)
class Cusum(Report):
    """The scaled sums of one-step errors as ``values``, the half-width of their 5% ``band``, and recursive estimates.

    It comes from `cusum`.
    """

    values: Series
    band: Series
    coefficients: Frame
    """The estimates from the values up to each date, in the columns "const", "ar1", …"""
    standard_errors: Frame

    @property
    def first_outside(self) -> Any:
        """The first date at which the sum is outside the band; None if it never is."""
        outside = self.values.abs().to_numpy() > self.band.to_numpy()
        return self.values.index[outside.argmax()] if outside.any() else None

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the sums in their band, and each recursive estimate with two standard errors. Returns the axes."""
        limits.require(self.coefficients.shape[1], _MOST_PANELS, "The number of coefficients", "Plot .coefficients.")
        band = Shade(drawing.times(self.band.index), -self.band.to_numpy(), self.band.to_numpy(), fixed("5% band"))
        panels = [drawing.over_time([drawing.trace(self.values)], "CUSUM", shades=[band], across=[(0, None)])]
        for name, values in self.coefficients.items():
            half = 2 * self.standard_errors[name]
            shade = Shade(
                drawing.times(values.index),
                (values - half).to_numpy(),
                (values + half).to_numpy(),
                fixed("two standard errors"),
            )
            panels.append(drawing.over_time([drawing.trace(values)], f"Recursive estimate of {name}", shades=[shade]))
        return layout.stacked(panels, plain(name_of(self.values)), ax, Look(title, label, color))

    def _parts(self) -> Sequence[Part]:
        if (date := self.first_outside) is None:
            verdict = say(
                "the sum stays inside its band, so there is not enough evidence at the 5% level that the "
                "coefficients change"
            )
        else:
            verdict = say(
                "the sum first leaves its band at ",
                verbatim(place_in_words(self.values.index, self.values.index.tolist().index(date))),
                ", which is evidence at the 5% level that the coefficients changed before then",
            )
        rows = [
            (
                "Last sum",
                [
                    say(
                        display.number(self.values.iloc[-1]),
                        ", where the band is ",
                        as_math(r"\pm{}", display.number(self.band.iloc[-1])),
                    )
                ],
            ),
            ("Decision", [verdict]),
            (
                "Convention",
                [say("The raw one-step errors are summed, and divided by their standard deviation, as in Enders.")],
            ),
        ]
        return [Paragraph([say("CUSUM of the errors of ", display.span(self.values))]), Facts.of(rows)]


@exclusive
def cusum(y: Series, p: int, start: int) -> Cusum:
    """Sum the one-step errors of an AR(p) that is fitted to the first start, start + 1, … values.

    The m sums are divided by the standard deviation of the errors. The band at the i-th, from 0, is 0.948 (√m + 2i/√m).

    >>> from statsmodels.datasets import nile
    >>> cusum(nile.load_pandas().data["volume"], 0, 10).first_outside is not None
    True
    """
    model = _Autoregression(y, p, "the CUSUM")
    least, most, index = model.p + model.k + 1, len(model.series) - 3, model.series.index
    if not least <= whole_number(start, "start") <= most:
        raise ARMATheoryError(
            f"The first fit needs {least} values, and 3 must follow, so start lies from {least} to {most}."
        )
    rows = np.arange(start - model.p, len(model.y) + 1)
    coefficients, sums, inverses = model.fits(rows)
    errors = model.y[rows[:-1]] - (model.x[rows[:-1]] * coefficients[:-1]).sum(axis=1)
    if errors.std() < 1e-9:
        raise ARMATheoryError("The autoregression forecasts the series exactly, so there are no errors to sum.")
    m = len(errors)
    values = pd.Series(errors.cumsum() / errors.std(ddof=1), index[start:], name=model.series.name)
    band = pd.Series(_CUSUM_FACTOR * (m + 2 * np.arange(m)) / np.sqrt(m), index[start:])
    back = np.eye(model.k)
    back[0] = [model.scale, *[-model.centre] * model.p]
    variances = np.einsum("ij,tjk,ik->ti", back, inverses, back) * (sums / (rows - model.k))[:, None]
    estimates = coefficients @ back.T + model.centre * np.eye(model.k)[0]
    names = ["const", *(f"ar{lag}" for lag in range(1, model.k))]
    return Cusum(values, band, *(pd.DataFrame(x, index[start - 1 :], names) for x in (estimates, np.sqrt(variances))))
