"""GARCH models, through the ARMA model of their squares."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.immutable import answer, made_by
from arma_theory.algebra.inputs import Number, Values, scalar
from arma_theory.algebra.sequence import LagSequence
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.field import sign_of
from arma_theory.models.arma import ARMA
from arma_theory.models.parametric import Change
from arma_theory.models.specification import NotPositiveError, check_parameters, specify
from arma_theory.models.verdict import Verdict
from arma_theory.models.volatility import VolatilityModel, coefficient, of_one_length, positive_variances, weights
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Report
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Math
from arma_theory.notation.style import styled
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reports import garch as reports
from arma_theory.reports.garch_verdicts import FiniteFourthMoment, FiniteVariance
from arma_theory.theory.process import Shocks
from arma_theory.theory.volatility import (
    FourthMoment,
    Known,
    forecasts_of_squares,
    mean_weights,
    persistence,
    sides_of_squares,
    unconditional_variance,
)


class Squares(ARMA):
    """The squares of a GARCH, whose shocks are uncorrelated but not independent."""

    _shocks = Shocks.OF_SQUARES

    def subs(self, /, *values: Any, **named: Number) -> ARMA:
        """Put in values. Those that leave no fourth moment are refused: they must be put into the GARCH itself."""
        try:
            return super().subs(*values, **named)
        except NotPositiveError:
            raise NotStationaryError("These values leave no fourth moment. Give them to the GARCH's .subs().") from None


class HeavySquares(Squares):
    """The squares of a GARCH that has no fourth moment. They obey the equation, but have no correlogram."""

    _shocks = Shocks.OF_HEAVY_SQUARES


class GARCH(VolatilityModel):
    """The volatility model ε_t = √h_t z_t, with h_t = ω + Σ α_i ε_{t−i}² + Σ β_j h_{t−j}.

    No parameter may be negative, and symbols are taken not to be.

    Parameters
    ----------
    omega
        The constant ω.
    alpha, beta
        The weights of the past squares and of the past variances. Without ``beta``, it is an ARCH.
    innovation_kurtosis
        E z⁴. The z_t are independent, with mean 0 and variance 1.

    Examples
    --------
    >>> GARCH(0.1, alpha=[0.1], beta=[0.8])
    h_t = 0.1 + 0.1 ε_{t−1}² + 0.8 h_{t−1}
    """

    innovation_kurtosis: sp.Expr
    """κ = E z⁴, which is 3 for a normal z."""

    def __init__(self, omega: Number, alpha: Values = (), beta: Values = (), innovation_kurtosis: Number = 3) -> None:
        vars(self).update(
            omega=coefficient(omega, "omega"),
            alpha=of_one_length(weights(alpha, "alpha"), self._gamma)[0],
            beta=weights(beta, "beta"),
            innovation_kurtosis=scalar(innovation_kurtosis),
        )
        named = {"omega": self.omega} | {f"alpha_{i}": x for i, x in enumerate(self.alpha, 1)}
        named |= {f"beta_{i}": x for i, x in enumerate(self.beta, 1)}
        for name, value in named.items():
            if sign_of(value) == -1:
                kind = type(self).__name__
                raise ARMATheoryError(
                    f"{name} is {TEXT(value)[:60]}, but no parameter of a {kind} may be negative: h_t could be."
                )
        check_parameters(self._values, self._values)
        if sign_of(self.innovation_kurtosis - 1) in (0, -1):
            shown = TEXT(self.innovation_kurtosis)
            raise ARMATheoryError(f"innovation_kurtosis is E z⁴, not the excess over 3, so it is above 1, not {shown}.")
        if self.omega == 0 and self.stationarity.holds is not False:
            raise ARMATheoryError("With omega = 0 the variance dies out, unless α and β sum to 1. Make omega positive.")

    def _arguments(self, change: Change) -> tuple[Any, ...]:
        alpha, beta = (list(map(change, side)) for side in (self.alpha, self.beta))
        return change(self.omega), alpha, beta, change(self.innovation_kurtosis)

    @cached_property
    def _mean_alpha(self) -> tuple[sp.Expr, ...]:
        """The weight of each square on average."""
        return mean_weights(self.alpha, self._gamma)

    @cached_property
    def _sides(self) -> tuple[list[sp.Expr], list[sp.Expr]]:
        return sides_of_squares(self._mean_alpha, self.beta)

    @cached_property
    def _fourth(self) -> FourthMoment:
        return FourthMoment(*self._sides, self.innovation_kurtosis, self._gamma)

    @cached_property
    def persistence(self) -> sp.Expr:
        """The sum Σ α_i + Σ β_j, to which a GJR adds Σ γ_i/2.

        >>> GARCH(0.1, [0.1], [0.8]).persistence
        9/10
        """
        return persistence(self._mean_alpha, self.beta)

    @answer
    def stationarity(self) -> Verdict:
        """Whether ε_t has a finite, constant variance: whether the persistence is below 1.

        >>> GARCH("omega", ["alpha"], ["beta"]).stationarity.condition
        alpha + beta < 1
        """
        return Verdict(FiniteVariance(self.persistence, (*self.alpha, *self.beta), bool(self._gamma)))

    @answer
    def fourth_moment(self) -> Verdict:
        """Whether E ε⁴ is finite: the variance is, and (κ − 1) Σ ψ_j² < κ for the ψ weights of the squares.

        >>> GARCH("omega", ["alpha"], ["beta"]).fourth_moment.condition
        3*alpha**2 + 2*alpha*beta + beta**2 < 1
        """
        parts = (self.stationarity._finding, self._fourth, self.alpha, self.beta, self.innovation_kurtosis)
        return Verdict(FiniteFourthMoment(*parts, bool(self._gamma)))

    @cached_property
    def variance(self) -> sp.Expr:
        """E ε² = ω/(1 − persistence).

        >>> GARCH(0.1, [0.1], [0.8]).variance
        1
        """
        if self.stationarity.holds is False:
            raise NotStationaryError(
                f"There is no unconditional variance: {self.stationarity.reason}. The .variance_forecast() exists."
            )
        return unconditional_variance(self.omega, self.persistence)

    @cached_property
    def kurtosis(self) -> sp.Expr:
        """E ε⁴/(E ε²)² = κ/(κ − (κ − 1) Σ ψ_j²), over the ψ weights of the squares.

        >>> GARCH("omega", ["alpha"]).kurtosis
        3*(1 - alpha**2)/(1 - 3*alpha**2)
        """
        if self.fourth_moment.holds is False:
            raise NotStationaryError(
                f"There is no unconditional kurtosis: {self.fourth_moment.reason}. Smaller weights may give one."
            )
        return self._fourth.kurtosis()

    @cached_property
    def squares(self) -> ARMA:
        """The model of x_t = ε_t²: (1 − α(L) − β(L)) x_t = ω + (1 − β(L)) v_t, where v_t = ε_t² − h_t is white noise.

        Without a fourth moment the equation still holds, but v_t has no variance, and the model gives no ACF.

        >>> GARCH(0.1, [0.1], [0.8]).squares.acf[:3]
        [1, 7/50, 63/500]
        """
        letters = self._letters_of_squares
        if self.fourth_moment.holds is False:
            return HeavySquares._of(specify(*self._sides, self.omega, letters=letters))
        sigma2 = self._fourth.variance_of_surprises(self.variance)
        return Squares._of(specify(*self._sides, self.omega, None, sigma2, letters))

    @property
    def _letters_of_squares(self) -> Letters:
        letters = Letters("x", "v", index=self._letters.index, has_fractions=self._letters.has_fractions)
        return letters.beside({self._letters.series, self._letters.noise})

    def next_variance(self, shocks: Values, variances: Values | None = None) -> sp.Expr:
        """Give h_{t+1} from the last shocks ε, not squared, and the last variances h, each oldest first.

        >>> GARCH(0.1, [0.1], [0.8]).next_variance([2], [1.5])
        17/10
        """
        return self.variance_forecast(shocks, variances)[1]

    def _usual_variance(self) -> sp.Expr:
        return self.variance

    def _news_impact(self, shock: sp.Expr, sign: int, level: sp.Expr) -> sp.Expr:
        weight = sp.Add(*self.alpha[:1], *(self._gamma[:1] if sign < 0 else ()))
        return self.omega + sp.Add(*self._mean_alpha[1:], *self.beta) * level + weight * shock**2

    def variance_forecast(
        self, shocks: Values | None = None, variances: Values | None = None, *, next_variance: Number | None = None
    ) -> LagSequence:
        """Forecast E_t ε_{t+j}², which from j = 1 is the forecast of h_{t+j}, as a sequence in j.

        Parameters
        ----------
        shocks, variances
            The last ε, not squared, and the last h, oldest first. What is left out is in symbols.
        next_variance
            h_{t+1}, which may be given instead for a GARCH(1,1) or an ARCH(1).

        Examples
        --------
        >>> model = GARCH(0.1, [0.1], [0.8])
        >>> model.variance_forecast([2], [1.5])[1:4], model.variance_forecast(next_variance=2)[2]
        ([17/10, 163/100, 1567/1000], 19/10)
        """
        known = self._known(shocks, variances, next_variance)
        signs = list(zip(self._gamma, self._indicators(known.shocks or []), strict=False))
        found = reports.variance_forecasts(self, forecasts_of_squares(self._sides, self.omega, known, signs))
        return made_by(found, _forecast, self, *known)

    def summary(self) -> Report:
        """The verdicts, the moments, the model and the ACF of the squares, and the variance forecasts.

        >>> print(GARCH(0.1, [0.1], [0.8]).summary())
        GARCH(1,1)   h_t = 0.1 + 0.1 ε_{t−1}² + 0.8 h_{t−1}
        ...
        Kurtosis        57/17 ≈ 3.353
        ...
        """
        with styled(self._style):
            return reports.summary(self)

    def plot(
        self,
        lags: int = 20,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the ACF and the PACF of the squares, which need a fourth moment. Returns the two axes.

        >>> GARCH(0.1, [0.1], [0.8]).plot()[0].get_title()
        'ACF: a direct decay'
        """
        return reports.figure(self, lags, ax, Look(title, label, color))

    def _math(self) -> Math:
        return reports.equation(self)

    def _known(self, shocks: Values | None, variances: Values | None, next_variance: Number | None) -> Known:
        """Check a user's values."""
        q, p = len(self.alpha), len(self.beta)
        if next_variance is not None:
            if max(p, q) > 1 or shocks is not None or variances is not None:
                raise ARMATheoryError(
                    "next_variance stands alone, and only at order 1. Give shocks and variances instead."
                )
            return Known(None, None, positive_variances([scalar(next_variance)])[0])
        given, levels = self._last(shocks, "shocks", q), self._last(variances, "variances", p)
        return Known(given[-max(1, q) :], levels[len(levels) - p :], None)

    def _indicators(self, shocks: list[sp.Expr]) -> list[sp.Expr]:
        """Say of each shock, newest first, whether it is negative: 1, 0, or a symbol such as I_t."""
        signs = (sign_of(shock) for shock in reversed(shocks))
        return [
            self._letters.dated("I", -lag) if sign is None else sp.Integer(sign < 0)
            for lag, sign in enumerate(signs if self._gamma else ())
        ]


def _forecast(
    model: GARCH, shocks: Values | None, variances: Values | None, next_variance: Number | None
) -> LagSequence:
    return model.variance_forecast(shocks, variances, next_variance=next_variance)
