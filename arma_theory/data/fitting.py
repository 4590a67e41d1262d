"""A model fitted to a series."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import sympy as sp

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import Values, row_count
from arma_theory.data import display, drawing, search
from arma_theory.data.estimation import Estimation, estimated, values_needed
from arma_theory.data.orders import Array, Shape, shape_of
from arma_theory.data.regressors import columns_of, lined_up
from arma_theory.data.series import Frame, Series, later_dates, name_of, series_of
from arma_theory.data.white_noise import ljung_box, usual_lags
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import as_fraction, whole_number
from arma_theory.models.arma import ARMA
from arma_theory.models.constructors import differences
from arma_theory.models.forecast import Forecast
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.arithmetic import times, total
from arma_theory.notation.document import Facts, Paragraph, Part, Report
from arma_theory.notation.prose import Line, as_math, joined, say, verbatim
from arma_theory.notation.rounding import LONG_DIGITS, rounded
from arma_theory.plots.canvas import Axes, Label, plain
from arma_theory.plots.look import Look, Title
from arma_theory.reports import estimates, hypotheses, samples
from arma_theory.theory.inference.criteria import penalty
from arma_theory.theory.intervals import fan_levels, normal_interval, quantile

if TYPE_CHECKING:
    from arma_theory.data.bootstrap import Bootstrap
    from arma_theory.data.diagnostics import Diagnostics

METHODS = {"ml": "exact maximum likelihood", "cls": "conditional least squares"}
_DIGITS, _LEVEL_DIGITS = 8, 12
_CONVENTIONS = {
    "ml": (
        r"$\mathrm{AIC} = -2 \ln L + 2k$, where $k$ counts $\sigma^2$, as in R. The standard errors are from the "
        r"Hessian."
    ),
    "cls": r"$\mathrm{AIC} = n \ln \mathrm{SSR} + 2k$, where $k$ does not count $\sigma^2$, as in Enders.",
}


def short(value: float, digits: int = _DIGITS) -> Decimal:
    """Give an estimate as the decimal that an exact model takes."""
    return Decimal(f"{value:.{digits}g}")


class Fit(Immutable, Report):
    """Estimates of an ARIMA model, from `fit`. They print as a book's table, and their ``model`` is an `ARMA`."""

    series: Series
    """The series that was fitted."""
    _estimation: Estimation
    _regressors: tuple[str, ...]

    def __init__(self, series: Series, estimation: Estimation, regressors: tuple[str, ...]) -> None:
        vars(self).update(series=series, _estimation=estimation, _regressors=regressors)

    def __reduce__(self) -> tuple[Any, ...]:
        return Fit, (self.series, self._estimation, self._regressors)

    @property
    def name(self) -> str:
        """The orders, such as ARIMA(0,1,1) with drift."""
        return self._estimation.shape.name

    @property
    def method(self) -> str:
        """How it was fitted: "ml" or "cls"."""
        return "ml" if self._estimation.skip is None else "cls"

    @property
    def coefficients(self) -> dict[str, float]:
        """The estimates by name: "ar1", "ma1", "sar1", "sma1", "mean", "drift", or a regressor's."""
        found = self._estimation
        names = [*found.shape.names, *found.shape.constant, *self._regressors]
        return dict(zip(names, [*found.values.tolist(), *found.weights.tolist()], strict=True))

    @property
    def standard_errors(self) -> dict[str, float]:
        """Their standard errors. They are NaN, and ``notes`` says so, where the estimates lie on no proper peak."""
        return dict(zip(self.coefficients, self._estimation.standard_errors.tolist(), strict=True))

    @property
    def n(self) -> int:
        """The number of observations that count: without those that are missing, skipped, or lost to differences."""
        return self._estimation.problem.n

    @property
    def ssr(self) -> float:
        """The sum of squared residuals."""
        return self._estimation.ssr

    @property
    def sigma2(self) -> float:
        """The variance of the noise: SSR/n for "ml", and SSR/(n − k) for "cls"."""
        return self._estimation.sigma2

    @property
    def log_likelihood(self) -> float:
        """The Gaussian log-likelihood of the differenced series. For "cls", it is conditional."""
        return self._estimation.problem.log_likelihood(self._estimation.evaluation)

    @property
    def _size(self) -> int:
        """The k of the criteria."""
        return self._estimation.count + (self.method == "ml")

    def _criterion(self, name: str) -> float:
        k, n = self._size, self.n
        if name == "aicc" and n <= k + 1:
            return math.inf
        misfit = -2 * self.log_likelihood if self.method == "ml" else n * math.log(self.ssr)
        return misfit + float(penalty(name, k, sp.Integer(n)))

    @property
    def aic(self) -> float:
        """−2 ln L + 2k for "ml", where k counts σ²; n ln SSR + 2k for "cls", where it does not."""
        return self._criterion("aic")

    @property
    def sbc(self) -> float:
        """The same with ln n in place of 2."""
        return self._criterion("sbc")

    @property
    def residuals(self) -> Series:
        """One for each observation that counts. Those of the exact likelihood are scaled to have one variance."""
        values = self._estimation.residuals
        last = self.series.iloc[-len(values) :]
        return pd.Series(values, last.index, name="residual")[last.notna().to_numpy()]

    @cached_property
    def model(self) -> ARMA:
        """The fitted model, to eight digits. With regressors, it is the model of the errors."""
        found, shape = self._estimation, self._estimation.shape
        sides: dict[str, list[Decimal]] = {name: [] for name in ("ar", "ma", "sar", "sma")}
        for block in shape.blocks:
            own = block.polynomial(found.values, 1)[1:]
            sides[block.name] = [short(x, 15 if found.faults() else _DIGITS) for x in (-own if block.is_ar else own)]
        level: dict[str, Any] = {name: short(self.coefficients[name], _LEVEL_DIGITS) for name in shape.constant}
        _, big_d, _, period = shape.seasonal
        model = ARMA.from_coefficients(
            sides["ar"],
            sides["ma"],
            seasonal_phi=sides["sar"],
            seasonal_theta=sides["sma"],
            d=shape.d,
            D=big_d,
            period=period,
            sigma2=short(self.sigma2),
            **level,
        )
        note = f"This is the model of the errors of the regression on {', '.join(self._regressors)}."
        const = as_fraction(model.const, _LEVEL_DIGITS)  # as a product, it has the digits of both its factors
        return ARMA._of(replace(model._spec, const=const, notes=((note,),) if self._regressors else ()))

    @cached_property
    def _stationary_part(self) -> ARMA:
        """The model of the differences."""
        _, big_d, _, period = self._estimation.shape.seasonal
        return ARMA(self.model.ar / differences(self._estimation.shape.d, big_d, period), self.model.ma, sigma2=1)

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings: that the search did not converge, that the fit is on the boundary, or that it nearly cancels."""
        has_errors = not np.isnan(self._estimation.standard_errors).any()
        return (
            *self._estimation.faults(),
            *([] if has_errors else ["There are no standard errors, as the estimates lie on no proper peak."]),
        )

    def diagnostics(self, lags: int | None = None) -> Diagnostics:
        """Check the residuals for autocorrelation, ARCH and normality, and try one more AR and one more MA term."""
        from arma_theory.data.diagnostics import Diagnostics

        return Diagnostics(self, lags)

    def forecast(self) -> Forecast:
        """Give the model's `Forecast` from this series, with its formulas. Missing values are estimated first."""
        if self._regressors:
            raise ARMATheoryError("These forecasts need the future regressors. Use .predict(steps, regressors).")
        found, most = self._estimation, limits.LISTED_VALUES
        history, q = found.completed()[-most:], self.model.q
        if self.method == "ml":
            return self.model.best_linear_predictor(history)
        return self.model.forecast(history, np.pad(found.residuals, (q, 0))[-q:] if q else None)

    def _future(self, steps: int, regressors: Any) -> Array:
        """Check the regressors of the next dates."""
        columns = columns_of(regressors)
        if len(columns) == len(self._regressors) and not isinstance(regressors, pd.DataFrame | dict):
            columns = dict(zip(self._regressors, columns.values(), strict=True))
        if set(columns) != set(self._regressors):
            raise ARMATheoryError(
                f"The forecasts need the future values of {', '.join(self._regressors) or 'no regressors'}."
            )
        dates = later_dates(self.series.index, row_count(steps, "steps"))
        return lined_up({name: columns[name] for name in self._regressors}, dates, steps, slice(None))

    def predict(self, steps: int = 12, regressors: Any = None, level: float = 0.95) -> Frame:
        """Give a table by date, with the columns "forecast", "se", "lower" and "upper". It takes the estimates as true.

        ``regressors`` has their values at the future dates.
        """
        mean, variance = self._estimation.forecasts(steps, self._future(steps, regressors))
        lower, upper = normal_interval(mean, variance, float(quantile(arguments.coverage(level))))
        columns = {"forecast": mean, "se": np.sqrt(variance), "lower": lower, "upper": upper}
        return pd.DataFrame(columns, later_dates(self.series.index, steps))

    def bootstrap(
        self, steps: int, seed: Any = None, *, replications: int = 500, refit: bool = True, regressors: Any = None
    ) -> Bootstrap:
        """Draw future paths from the real last values, with shocks from the residuals.

        With ``refit``, each path has the estimates from a resampled series, so that their error counts too.
        """
        from arma_theory.data.bootstrap import resampled

        return resampled(self, self._future(steps, regressors), seed, replications, refit)

    def plot(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the model's ACF and PACF over the sample's, after the differences. Returns the two axes."""
        found = self._estimation
        if not search.is_stationary(found.shape, found.values):
            raise ARMATheoryError(
                "The fitted model is not stationary, so it has no correlogram. Difference the series."
            )
        effects = found.weights[len(found.shape.constant) :] @ found.regressors
        changes = found.shape.differenced(found.completed() - effects)
        last = min(len(changes) - 1, max(20, 3 * found.shape.seasonal[3] + 2)) if lags is None else lags
        heading = f"{self.name} and the sample{', after differencing' if found.shape.lost else ''}"
        return self._stationary_part.plot_correlogram(
            last, ax, data=changes, title=heading if title is None else title, label=label, color=color
        )

    def plot_forecast(
        self,
        steps: int = 12,
        ax: Axes | None = None,
        *,
        regressors: Any = None,
        levels: Values | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw a fan chart over the dates, or the horizons if those follow no rule. Returns the axes."""
        table = self.predict(steps, regressors)
        interval = partial(normal_interval, table["forecast"], table["se"] ** 2)
        bands = {float(level): interval(float(quantile(level))) for level in fan_levels(levels)}
        return drawing.fan_chart(self.series, table["forecast"], bands, self._heading, ax, Look(title, label, color))

    @property
    def _heading(self) -> Label:
        return plain(f"{self.name} for {name_of(self.series)}")

    def _equation(self) -> Line:
        """Write the model; with regressors, as the regression and the equation of its errors."""
        if not self._regressors:
            is_expanded = self.model.order[1] > 0 and self.model.order[0] > 0 and not self.model.seasonal_order[3]
            remark = ", with the differences multiplied out" if is_expanded else ""
            return say(estimates.fitted_equation(self.model._spec), remark)
        terms = [
            times(rounded(sp.Float(self.coefficients[name]), LONG_DIGITS), sp.Symbol(f"{name}_t"))
            for name in self._regressors
        ]
        errors = estimates.fitted_equation(replace(self.model._spec, letters=Letters("u")))
        return say(as_math(r"y_t \approx ", total(*terms, sp.Symbol("u_t"))), ", where ", errors)

    def _parts(self) -> Sequence[Part]:
        opening = [
            say(self.name, " for ", verbatim(name_of(self.series)), f", by {METHODS[self.method]}"),
            self._equation(),
        ]
        values = {r"\mathrm{SSR}": self.ssr, r"\hat{\sigma}^2": self.sigma2} | (
            {r"\ln L": self.log_likelihood} if self.method == "ml" else {}
        )
        criteria = {r"\mathrm{AIC}": self.aic, r"\mathrm{SBC}": self.sbc}
        tests = (
            ljung_box(self.residuals, lags, len(self._estimation.values))
            for lags in usual_lags(self.n, self._estimation.shape)
        )
        rows = [
            (
                "Fit",
                [
                    joined(
                        ", ",
                        f"$n = {self.n}$",
                        *(as_math(name, " = ", display.number(x)) for name, x in values.items()),
                    )
                ],
            ),
            ("Criteria", [joined(", ", *(as_math(name, " = ", display.number(x)) for name, x in criteria.items()))]),
            ("Ljung–Box", [samples.q_in_brief(test._finding) for test in tests]),
            ("Convention", [say(_CONVENTIONS[self.method])]),
            *hypotheses.warnings(self.notes),
        ]
        table = [display.estimates_table(self.coefficients, self.standard_errors)] if self.coefficients else []
        return [Paragraph(opening), *table, Facts.of(rows)]


def fitted(y: Series, shape: Shape, regressors: Any, method: str, skip: int | None) -> Fit:
    """Fit a shape that is already checked."""
    method = arguments.one_of(method, METHODS, "method")
    if method == "ml" and skip is not None:
        raise ARMATheoryError('The exact likelihood uses every value. skip is for method="cls".')
    if method == "cls":
        skip = (
            shape.degree(True)
            if skip is None
            else whole_number(skip, "skip, which must cover the AR lags,", shape.degree(True))
        )
    columns = columns_of(regressors)
    if taken := set(columns) & {*shape.names, "mean", "drift"}:
        raise ARMATheoryError(f"A regressor cannot be called {min(taken)}. Rename it.")
    y = y if hasattr(y, "__len__") or not isinstance(y, Iterable) else list(y)
    series = series_of(
        y, values_needed(shape, len(columns), skip), f"an {shape.name}" if shape.names else "a fit", True
    )
    first = (
        int(np.argmax(np.ravel(pd.notna(np.ma.filled(y, np.nan) if np.ma.isMaskedArray(y) else np.asarray(y)))))
        if columns
        else 0
    )
    rows = lined_up(columns, series.index, len(y), slice(first, first + len(series)))
    return Fit(series, estimated(series.to_numpy(), rows, shape, skip), tuple(columns))


@exclusive
def fit(
    y: Series,
    order: Iterable[int] = (0, 0, 0),
    seasonal_order: Iterable[int] | None = None,
    *,
    ar_lags: Iterable[int] | None = None,
    ma_lags: Iterable[int] | None = None,
    constant: bool | None = None,
    regressors: Any = None,
    method: str = "ml",
    skip: int | None = None,
) -> Fit:
    """Fit Φ(L) Δ^d (y_t − μ − β′x_t) = Θ(L) ε_t to a series, which may have missing values.

    Parameters
    ----------
    y
        The series, oldest first.
    order, seasonal_order
        (p, d, q), and (P, D, Q, period).
    ar_lags, ma_lags
        The lags of a subset model, in place of p and q.
    constant
        Whether to fit a mean, as is done by default if nothing is differenced; or after one difference, a drift.
    regressors
        A Series, a DataFrame, a dict or an array. It is a regression whose errors follow the model.
    method
        "ml" for the exact likelihood; "cls" for least squares, with the shocks before the sample taken as 0.
    skip
        For "cls", how many values of the differenced series serve only as lags. By default, p.

    Examples
    --------
    >>> from statsmodels.datasets import sunspots
    >>> found = fit(sunspots.load_pandas().data["SUNACTIVITY"], (2, 0, 0))
    >>> round(found.coefficients["ar1"], 3), round(float(found.model.ar.roots[0].period), 1)
    (1.391, 10.9)
    """
    return fitted(y, shape_of(order, seasonal_order, ar_lags, ma_lags, constant), regressors, method, skip)
