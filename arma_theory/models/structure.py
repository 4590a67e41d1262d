"""A model's orders, its long run and its spectrum."""

from __future__ import annotations

from functools import cached_property

import sympy as sp

from arma_theory.algebra.inputs import frequency_of
from arma_theory.errors import NotStationaryError
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.series import Series
from arma_theory.exact.tails import limit
from arma_theory.models.properties import ProcessModel
from arma_theory.theory import spectrum
from arma_theory.theory.mean import level_for, unit_roots


class StructuredModel(ProcessModel):
    """More that can be asked of the process, once common factors are cancelled."""

    @property
    def order(self) -> tuple[int, int, int]:
        """(p, d, q), recognised also from a multiplied-out equation. A seasonal part is in ``seasonal_order``.

        >>> from arma_theory import AR
        >>> AR(1.5, -0.5).order
        (1, 1, 0)
        """
        return self._process.orders.plain

    @property
    def seasonal_order(self) -> tuple[int, int, int, int]:
        """(P, D, Q, s), or zeros. A model is seasonal where s ≥ 4 and that takes fewer parameters.

        >>> from arma_theory import AR
        >>> AR(1, 0, 0, 1, -1).seasonal_order
        (0, 1, 0, 4)
        """
        return self._process.orders.seasonal

    @property
    def name(self) -> str:
        """The orders as a book writes them.

        >>> from arma_theory import AR
        >>> AR(0.5).name, AR(1).name, AR(1, 0, 0, 1, -1).name
        ('AR(1)', 'ARIMA(0,1,0)', 'ARIMA(0,1,0)(0,1,0)[4]')
        """
        return self._order

    @cached_property
    def drift(self) -> sp.Expr:
        """The average change in a period: c/Φ*(1), where Φ(L) = (1 − L)Φ*(L). For a trend, it is the slope.

        >>> from arma_theory import ARIMA
        >>> ARIMA("1 - 0.5L", d=1, const=2).drift
        4
        """
        process = self._process
        if process.stationarity.is_explosive:
            raise NotStationaryError("An explosive process has no drift. Use .forecast(history).mean.")
        if unit_roots(process.ar) > 1:
            raise NotStationaryError("With a repeated unit root there is no drift. Try .difference().drift.")
        level = level_for(process.ar.expressions(), self._reduced_const)
        return tidy(level - level.xreplace({t: t - 1}))

    @cached_property
    def long_run_effect(self) -> sp.Expr | None:
        """The limit of ψ_j, what lasts of a unit shock: 0 if stationary, Θ(1)/Φ*(1) if d = 1. None if there is none.

        >>> from arma_theory import ARIMA
        >>> ARIMA("1 - phi L", "1 + theta L", d=1).long_run_effect
        (theta + 1)/(1 - phi)
        """
        return limit(Series(self._process.ma, self._process.ar))

    @cached_property
    def long_run_variance(self) -> sp.Expr:
        """Σ γ_k over all lags, which is σ² Θ(1)²/Φ(1)².

        >>> from arma_theory import AR
        >>> AR("phi").long_run_variance
        sigma**2/(1 - phi)**2
        """
        return spectrum.long_run_variance(self._stable_process("long-run variance"))

    def spectrum(self, omega: object = "omega") -> sp.Expr:
        """σ²/(2π) · |Θ(e^{−iω})|²/|Φ(e^{−iω})|², in cosines. It integrates to γ_0 over (−π, π).

        >>> from arma_theory import MA
        >>> MA("theta").spectrum()
        sigma**2*(theta**2 + 2*theta*cos(omega) + 1)/(2*pi)
        """
        return spectrum.spectrum(self._stable_process("spectrum"), frequency_of(omega, self.parameters))
