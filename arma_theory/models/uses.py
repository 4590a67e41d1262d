"""What is done with a model: summaries, forecasts, simulations and plots."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from arma_theory.algebra.immutable import made_by
from arma_theory.models import data, figures
from arma_theory.models.forecast import Forecast
from arma_theory.models.predictors import FromHistory, FromShocks
from arma_theory.models.structure import StructuredModel
from arma_theory.models.summary import Summary
from arma_theory.plots.canvas import Axes

if TYPE_CHECKING:
    from arma_theory.theory.simulation import Array


class UsableModel(StructuredModel):
    """The methods that give something other than a model."""

    def summary(self, lags: int | None = None, *, notation: str | None = None) -> Summary:
        """The verdicts, moments, closed forms and first values on one screen. ``lags`` is how many values.

        >>> from arma_theory import AR
        >>> print(AR(0.5, sigma2=3).summary(lags=1))
        AR(1)   y_t = 0.5 y_{t−1} + ε_t,   Var ε_t = 3
        ...
        Variance         γ_0 = 4
        ...
        """
        model = self._in_notation(notation)
        return made_by(Summary(model, lags), type(self).summary, model, lags)

    def forecast(self, history: object = None, shocks: object = None, *, time: object = None) -> Forecast:
        """ŷ_{t+h} = c + Σ φ_i ŷ_{t+h−i} + Σ_{j≥h} θ_j ε_{t+h−j}, from the last values and shocks, oldest first.

        With no ``history``, it is in the symbols y_t, ε_t, …. With no ``shocks``, they are rebuilt from the history,
        starting from zero. ``time`` is the date of the last value, which a trend needs; it is ``t`` if left out.

        >>> from arma_theory import ARMA
        >>> ARMA("1 - phi L", "1 + theta L").forecast().mean[1]
        epsilon_t*theta + phi*y_t
        >>> ARMA(1, "1 + 0.5L").forecast([1, 2, 3]).mean[1]
        9/8
        """
        predictor = FromShocks(self, history, shocks, time)
        return made_by(Forecast(predictor), _forecast, self, *predictor.given, time)

    def best_linear_predictor(self, history: object, *, time: object = None) -> Forecast:
        """The projection of y_{t+h} on just these observations: the exact finite-sample forecast.

        In an integrated model, the first observations are taken as given, and the differences are projected.

        >>> from arma_theory import MA
        >>> MA("theta").best_linear_predictor(["y"]).mean[1]
        theta*y/(theta**2 + 1)
        """
        predictor = FromHistory(self, history, time)
        return made_by(Forecast(predictor), _projection, self, predictor.history, time)

    def simulate(self, n: int, seed: Any = None) -> Array:
        """y_1, …, y_n with normal shocks, started in the stationary distribution if there is one, else from zeros.

        >>> from arma_theory import AR
        >>> AR(0.5, sigma2=1).simulate(100, seed=1).shape
        (100,)
        """
        return data.simulated(self, n, seed)

    def to_statsmodels(self) -> Any:
        """An ``ArmaProcess`` with this Φ and Θ in floats. It has no place for the constant or for σ².

        >>> from arma_theory import AR
        >>> AR(0.5).to_statsmodels().ar.tolist()
        [1.0, -0.5]
        """
        return data.to_arma_process(self)

    def plot(self, lags: int | None = None, ax: Axes | None = None, *, notation: str | None = None) -> Axes:
        """Draw an overview: ACF, PACF, ψ weights and inverse roots. Returns the 2 × 2 array of axes.

        >>> from arma_theory import AR
        >>> AR(0.5).plot().shape
        (2, 2)
        """
        return figures.overview(self._in_notation(notation), figures.lags_for(self, lags), ax)

    def plot_correlogram(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        data: object = None,
        sample_size: int | None = None,
        notation: str | None = None,
    ) -> Axes:
        """Draw ρ_k and φ_kk side by side, to lag 20 or past the third season. Returns the two axes.

        With ``data``, its sample correlogram is laid over them, with the band ±1.96/√n of white noise.
        With ``sample_size``, the ACF gets Bartlett's band ρ_k ± 1.96√(w_kk/n), in which such a sample's would lie.

        >>> from arma_theory import AR
        >>> [ax.get_title() for ax in AR(0.5).plot_correlogram()]
        ['ACF: a direct decay', 'PACF: cuts off after lag 1']
        """
        return figures.correlogram(self._in_notation(notation), figures.lags_for(self, lags), ax, data, sample_size)

    def plot_roots(self, ax: Axes | None = None, *, notation: str | None = None) -> Axes:
        """Draw the inverse roots of Φ and Θ against the unit circle. Returns the axes.

        >>> from arma_theory import AR
        >>> AR(0.5).plot_roots().get_title()
        'Inverse roots and the unit circle'
        """
        return figures.roots(self._in_notation(notation), ax)

    def plot_spectrum(self, ax: Axes | None = None, *, notation: str | None = None) -> Axes:
        """Draw the spectral density from 0 to π. Returns the axes.

        >>> from arma_theory import AR
        >>> AR(0.5).plot_spectrum().get_title()
        'Spectrum'
        """
        return figures.spectrum(self._in_notation(notation), ax)


def _forecast(model: UsableModel, history: object, shocks: object, time: object) -> Forecast:
    return model.forecast(history, shocks, time=time)


def _projection(model: UsableModel, history: object, time: object) -> Forecast:
    return model.best_linear_predictor(history, time=time)
