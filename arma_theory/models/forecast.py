"""The forecasts of one model from one history."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.immutable import Immutable, answer, made_by
from arma_theory.algebra.inputs import Number, Values, index_of, row_count, scalar
from arma_theory.algebra.sequence import LagSequence
from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import require_numbers, symbols_in, whole_number
from arma_theory.models.predictors import Predictor
from arma_theory.notation.document import Part, Report
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reports.forecasts import ForecastSummary, fan_chart, point_forecasts
from arma_theory.reports.refusals import require_independence
from arma_theory.theory.intervals import fan_levels, normal_interval, quantile


class Forecast(Immutable, Report):
    """The forecast ŷ_{t+h} and its error at every horizon h, from ``forecast()`` or ``best_linear_predictor()``.

    >>> from arma_theory import AR
    >>> forecast = AR(0.5, const=2, sigma2=1).forecast([6])
    >>> forecast.mean[:4], forecast.variance[:4]
    ([6, 5, 9/2, 17/4], [0, 1, 5/4, 21/16])
    """

    _predictor: Predictor

    def __init__(self, predictor: Predictor) -> None:
        vars(self)["_predictor"] = predictor

    @answer
    def mean(self) -> LagSequence:
        """The point forecasts ŷ_{t+h}. That at h = 0 is the last observation.

        >>> from arma_theory import AR
        >>> AR("phi", mean="mu").forecast().mean.closed_form("h")
        mu + phi**h*(-mu + y_t)
        """
        return point_forecasts(self._predictor)

    @answer
    def variance(self) -> LagSequence:
        """The mean squared errors E(y_{t+h} − ŷ_{t+h})².

        >>> from arma_theory import MA
        >>> MA(0.5, sigma2=4).best_linear_predictor([1]).variance[1]
        21/5
        """
        return self._predictor.variance()

    @cached_property
    def mean_limit(self) -> sp.Expr | None:
        """The limit of ŷ_{t+h} as h grows; None if there is no finite one. With symbols, it assumes stability.

        >>> from arma_theory import ARIMA
        >>> ARIMA("1 - 0.5L", d=1).forecast([1, 2]).mean_limit
        3
        """
        return self._predictor.mean_limit()

    @property
    def variance_limit(self) -> sp.Expr:
        """The limit of the mean squared error: γ_0, or ``oo`` if a root of Φ(z) is not outside the unit circle.

        >>> from arma_theory import AR
        >>> AR(0.5, sigma2=3).forecast().variance_limit, AR(1).forecast().variance_limit
        (4, oo)
        """
        return self._predictor.variance_limit()

    def error(self, h: int) -> sp.Expr:
        """Give the error y_{t+h} − ŷ_{t+h} = Σ_{j<h} ψ_j ε_{t+h−j}; for a finite-sample predictor, as the left side.

        >>> from arma_theory import AR
        >>> AR("phi").forecast().error(2)
        epsilon_{t+1}*phi + epsilon_{t+2}
        """
        return self._predictor.error(whole_number(h, "The horizon of an error"))

    def covariance(self, h1: Number, h2: Number) -> sp.Expr:
        """The covariance of two errors, σ² Σ ψ_j ψ_{j+|h1−h2|} over j < min(h1, h2). The horizons may be symbols.

        It is also Cov(y_{h1}, y_{h2}) for a process that starts from fixed values at time 0.

        >>> from arma_theory import AR, t
        >>> AR(1).forecast([0]).covariance(t, sp.Symbol("s"))
        sigma**2*Min(s, t)
        """
        return self._predictor.covariance(self._horizon(h1), self._horizon(h2))

    def interval(self, h: Number, level: Number = 0.95) -> tuple[sp.Expr, sp.Expr]:
        """Give the interval ŷ_{t+h} ∓ z√variance, for normal shocks. The quantile z = √2 erfinv(level) is exact.

        So are the forecast and its variance, unless a long history makes them too large: then they are long decimals.

        >>> from arma_theory import AR
        >>> [round(float(end), 2) for end in AR(0.5, sigma2=4).forecast([10]).interval(1)]
        [1.08, 8.92]
        """
        require_independence(self._predictor.spec, "A normal interval")
        horizon, z = self._horizon(h), quantile(level)
        return normal_interval(self._value(self.mean, horizon), self._value(self.variance, horizon), z)

    def _value(self, sequence: LagSequence, horizon: sp.Expr) -> sp.Expr:
        if not (self._predictor.is_long and horizon.is_Integer) or self.mean._terms.symbols:
            return sequence(horizon)
        exact = if_affordable(lambda: sequence(horizon))
        return sequence._terms.decimals([int(horizon)])[0] if exact is None else exact

    def summary(self, steps: int | None = None, level: Number = 0.95) -> Report:
        """The rules, their limits, and a table of the first ``steps`` forecasts with intervals. It is what prints.

        By default it has five forecasts in numbers, or three in symbols.

        >>> from arma_theory import AR
        >>> print(AR(0.5, sigma2=4).forecast([10]).summary(steps=1))
        Forecasts ...
        1   5          4          1.08 to 8.92
        """
        rows = None if steps is None else row_count(steps, "steps", limits.USE_FLOATS)
        require_numbers(symbols_in([quantile(level)]), "A table of intervals")
        return made_by(ForecastSummary(self, rows, scalar(level)), Forecast.summary, self, steps, level)

    def plot(
        self,
        steps: int = 12,
        ax: Axes | None = None,
        *,
        levels: Values | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw a fan chart: the history, the forecasts, and their intervals. Returns the axes.

        Parameters
        ----------
        steps
            The last horizon.
        ax
            The axes to draw on.
        levels
            The coverages of the intervals: by default 0.5, 0.8 and 0.95. The squares of a GARCH get none.

        Examples
        --------
        >>> from arma_theory import AR
        >>> AR(0.5, sigma2=1).forecast([1, 3]).plot().get_xlabel()
        'horizon $h$'
        """
        spec = self._predictor.spec
        shares = fan_levels(() if levels is None and not spec.has_independent_shocks else levels)
        if shares:
            require_independence(spec, "A normal interval")
        return fan_chart(self, whole_number(steps, "steps", 1), shares, ax, Look(title, label, color))

    def _horizon(self, h: Number) -> sp.Expr:
        return index_of(h, "A horizon", self._predictor.spec.process.ar.field.symbols)

    def _parts(self) -> list[Part]:
        return list(self.summary()._parts())
