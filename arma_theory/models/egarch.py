"""Nelson's exponential GARCH, through the ARMA model of its log variance."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.immutable import answer
from arma_theory.algebra.inputs import Number, Values
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import normal_form, tidy
from arma_theory.models import transforms
from arma_theory.models.arma import ARMA
from arma_theory.models.parametric import Change
from arma_theory.models.specification import check_parameters, specify
from arma_theory.models.verdict import Verdict
from arma_theory.models.volatility import VolatilityModel, coefficient, of_one_length, positive_variances, weights
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Report
from arma_theory.notation.prose import Math
from arma_theory.notation.style import styled
from arma_theory.reports import egarch as reports
from arma_theory.theory import log_variance as theory
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.process import MovingPart


class EGARCH(VolatilityModel):
    """The model ln h_t = ω + Σ (α_i (|z_{t−i}| − E|z|) + γ_i z_{t−i}) + Σ β_j ln h_{t−j}, where z_t = ε_t/√h_t.

    The z_t are normal, so E|z| = √(2/π). Any parameter may be negative.

    Parameters
    ----------
    omega
        The constant ω.
    alpha, gamma
        The weights of the sizes and of the signs of past shocks, as in ``arch``. rugarch swaps these letters.
    beta
        The weights of the past log variances.

    Examples
    --------
    >>> model = EGARCH(-0.1, alpha=[0.2], gamma=[-0.1], beta=[0.9])
    >>> model
    ln h_t = −0.1 + 0.2 (|z_{t−1}| − E|z|) − 0.1 z_{t−1} + 0.9 ln h_{t−1}
    >>> model.log_variance.mean
    -1
    """

    def __init__(self, omega: Number, alpha: Values = (), gamma: Values = (), beta: Values = ()) -> None:
        sizes, signs = of_one_length(weights(alpha, "alpha"), weights(gamma, "gamma"))
        if not sizes:
            raise ARMATheoryError("With no alpha and no gamma, no shock moves the variance. Give one of them.")
        vars(self).update(omega=coefficient(omega, "omega"), alpha=sizes, _gamma=signs, beta=weights(beta, "beta"))
        check_parameters(self._values, self._values)

    @property
    def gamma(self) -> tuple[sp.Expr, ...]:
        """γ_1, γ_2, …, the weights of the signs of past shocks."""
        return self._gamma

    def _arguments(self, change: Change) -> tuple[Any, ...]:
        return change(self.omega), *(list(map(change, side)) for side in (self.alpha, self._gamma, self.beta))

    @cached_property
    def _autoregression(self) -> ARMA:
        """The log variance as if its noise were white, which is enough for its verdict and its forecasts."""
        letters = Letters("x", "v", index=self._letters.index, has_fractions=self._letters.has_fractions)
        return ARMA._of(specify([1, *(-b for b in self.beta)], 1, letters=letters))

    @cached_property
    def persistence(self) -> sp.Expr:
        """The sum Σ β_j.

        >>> EGARCH(-0.1, [0.2], [-0.1], [0.9]).persistence
        9/10
        """
        return normal_form(sp.Add(*self.beta))

    @answer
    def stationarity(self) -> Verdict:
        """Whether the log variance is stationary: at order 1, whether |β| < 1. Then ε_t has every moment.

        >>> EGARCH("omega", ["alpha"], ["gamma"], ["beta"]).stationarity.condition
        Abs(beta) < 1
        """
        return Verdict(self._autoregression.stationarity._finding)

    @cached_property
    def log_variance(self) -> ARMA:
        """The model of x_t = ln h_t. At order 1, its noise has the variance α² (1 − 2/π) + γ².

        >>> EGARCH(-0.1, [0.2], [-0.1], [0.9]).log_variance.acf[2]
        81/100
        """
        spec, values = self._autoregression._spec, theory.autocovariances_of_news(self.alpha, self.gamma)
        if len(values) == 1:
            return ARMA._of(specify(spec.ar, 1, self.omega, None, values[0], spec.letters))
        found = SecondOrder(spec.ar.coefficients, MovingPart(tuple(values), sp.S.One), self.omega)
        return ARMA._of(transforms.realised(found, spec.letters))

    def next_variance(self, shocks: Values, variances: Values | None = None) -> sp.Expr:
        """Give h_{t+1} from the last shocks ε, which are not standardised, and the last variances, each oldest first.

        >>> round(float(EGARCH(-0.1, [0.2], [-0.1], [0.9]).next_variance([-2], [4])), 4)
        3.6258
        """
        return sp.exp(self._log_forecasts(shocks, variances, 1)[0])

    def _past(self, shocks: Values | None, variances: Values | None) -> tuple[list[sp.Expr], list[sp.Expr]]:
        """Check the last shocks and variances, and give them newest first."""
        q, count = len(self.alpha), max(len(self.alpha), len(self.beta))
        levels = positive_variances(self._last(variances, "variances", count), may_be_zero=False)
        return self._last(shocks, "shocks", q)[::-1][:q], levels[::-1][:count]

    def _log_forecasts(self, shocks: Values | None, variances: Values | None, steps: int) -> list[sp.Expr]:
        return theory.log_forecasts(self._parameters, *self._past(shocks, variances), steps)

    @property
    def _parameters(self) -> theory.Parameters:
        return theory.Parameters(self.omega, self.alpha, self.gamma, self.beta)

    @property
    def _mean_log(self) -> sp.Expr:
        return tidy(self.omega / (1 - self.persistence))

    def _usual_variance(self) -> sp.Expr:
        return sp.exp(self._mean_log)

    def _news_impact(self, shock: sp.Expr, sign: int, level: sp.Expr) -> sp.Expr:
        return theory.news_impact(self._parameters, shock, sign, level)

    def summary(self) -> Report:
        """The verdict, the persistence, the half-life, the asymmetry, the long-run level and the moments.

        >>> print(EGARCH(-0.1, [0.2], [-0.1], [0.9]).summary())
        EGARCH   ln h_t = −0.1 + 0.2 (|z_{t−1}| − E|z|) − 0.1 z_{t−1} + 0.9 ln h_{t−1}
        ...
        """
        with styled(self._style):
            return reports.summary(self)

    def _math(self) -> Math:
        return reports.equation(self)
