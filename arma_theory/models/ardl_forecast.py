"""Forecasts of an ARDL model, given the paths of its regressors."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import Number, Values, is_list, listed, observations, row_count, scalar
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import require_numbers, symbols_in, t, whole_number
from arma_theory.notation.document import Part, Report
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reports import ardl_forecasts as reports
from arma_theory.theory.distributed_lags import conditional_forecasts
from arma_theory.theory.intervals import fan_levels, normal_interval, quantile
from arma_theory.theory.mean import value_at

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL

Paths = Mapping[str, Values] | Values
_STEPS = 3


class ARDLForecast(Immutable, Report):
    """The forecasts ŷ_{t+h} of an ARDL model and their errors, which take the regressors as known.

    >>> from arma_theory import ARDL
    >>> forecast = ARDL("1 - 0.5L", 2, sigma2=4).forecast([6], future=[1, 3])
    >>> forecast.mean, forecast.variance
    ((6, 5, 17/2), (0, 4, 5))
    """

    mean: tuple[sp.Expr, ...]
    """ŷ_{t+h}, from h = 0."""
    variance: tuple[sp.Expr, ...]
    """σ² (ψ_0² + … + ψ_{h−1}²) for the weights of 1/Φ(L), from h = 0."""
    _model: ARDL
    _history: list[sp.Expr]

    def __init__(
        self,
        model: ARDL,
        history: Values | None,
        past: Paths | None,
        future: Paths | None,
        steps: int | None,
        time: Number | None,
    ) -> None:
        behind, ahead = _by_name(model, past, "past"), _by_name(model, future, "future")
        given = min((len(listed(path, "future")) for path in ahead.values()), default=0)
        count = row_count((given or _STEPS) if steps is None else steps, "steps")
        p, letters = model.ar.degree, model._letters
        own = (
            _symbols(model, letters.series, 1 - max(p, 1), 0)
            if history is None
            else observations(history, "history", p, "one for each lag")
        )
        inputs = [(dl.coefficients, _path(model, name, behind, ahead, count)) for name, dl in model.regressors.items()]
        now = t if time is None else scalar(time)
        constants = [value_at(model.const, now + h) for h in range(1, count + 1)]
        with metered():
            means = conditional_forecasts(model.ar.coefficients, constants, own, inputs)
        errors = model._noise_part.forecast_error_variance  # noqa: SLF001
        last = own[-1:] or _symbols(model, letters.series, 0, 0)
        vars(self).update(mean=(*last, *means), variance=tuple(errors[: count + 1]), _model=model, _history=own)

    def interval(self, h: int, level: Number = 0.95) -> tuple[sp.Expr, sp.Expr]:
        """Give the interval ŷ_{t+h} ∓ z√variance, for normal shocks.

        >>> from arma_theory import ARDL
        >>> [round(float(end), 2) for end in ARDL("1 - 0.5L", 2, sigma2=4).forecast([6], future=[1]).interval(1)]
        [1.08, 8.92]
        """
        if whole_number(h, "The horizon") >= len(self.mean):
            raise ARMATheoryError(f"These forecasts end at horizon {len(self.mean) - 1}. Ask for more steps.")
        return normal_interval(self.mean[h], self.variance[h], quantile(level))

    def summary(self, *, level: Number = 0.95) -> Report:
        """The forecasts with their variances and intervals. It is what prints.

        >>> from arma_theory import ARDL
        >>> print(ARDL("1 - 0.5L", 2, sigma2=4).forecast([6], future=[1]).summary(level=0.9))
        Forecasts ...
        1   5          4          1.71 to 8.29
        """
        require_numbers(symbols_in([quantile(level)]), "A table of intervals")
        return reports.summary(self._model, self.mean, self.variance, scalar(level))

    def plot(
        self,
        *,
        ax: Axes | None = None,
        levels: Values | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw a fan chart, with intervals of 0.5, 0.8 and 0.95 unless ``levels`` are given. Returns the axes.

        >>> from arma_theory import ARDL
        >>> ARDL("1 - 0.5L", 2, sigma2=4).forecast([6], future=[1, 3]).plot().get_xlabel()
        'horizon $h$'
        """
        require_numbers(symbols_in([*self.mean[1:], *self.variance]), "A plot")
        history = [value for value in self._history if value.is_number]
        return reports.fan_chart(
            self._model, history, self.mean, self.variance, fan_levels(levels), ax, Look(title, label, color)
        )

    def _parts(self) -> list[Part]:
        return list(self.summary()._parts())


def _by_name(model: ARDL, paths: Paths | None, what: str) -> dict[str, Values]:
    if paths is None:
        return {}
    if is_list(paths) and len(model.regressors) == 1:
        return dict.fromkeys(model.regressors, paths)
    if not isinstance(paths, Mapping) or not set(map(str, paths)) <= set(model.regressors):
        raise ARMATheoryError(f"{what} gives regressors their values by name. They are {', '.join(model.regressors)}.")
    return {str(name): path for name, path in paths.items()}


def _symbols(model: ARDL, name: str, first: int, last: int) -> list[sp.Expr]:
    return [model._letters.dated(name, offset) for offset in range(first, last + 1)]


def _path(model: ARDL, name: str, past: dict[str, Values], future: dict[str, Values], steps: int) -> list[sp.Expr]:
    """Give a regressor's values from its longest lag before the first forecast, up to the last date that is needed."""
    weights = model.regressors[name].coefficients
    longest, needed = max(0, len(weights) - 1), max(0, steps - next((j for j, w in enumerate(weights) if w != 0), 0))
    behind, ahead = _symbols(model, name, 1 - longest, 0), _symbols(model, name, 1, steps)
    if name in past:
        given = observations(past[name], f"The past of {name}", longest, "one for each lag")
        behind = given[len(given) - longest :]
    if name in future:
        given = observations(future[name], f"The future of {name}", needed, "to reach the last forecast")
        ahead[: len(given)] = given[:steps]
    return [*behind, *ahead]
