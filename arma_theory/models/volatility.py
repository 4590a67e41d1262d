"""What GARCH, GJR and EGARCH share."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property
from typing import Any, Self

import sympy as sp

from arma_theory.algebra.inputs import Number, Values, listed, observations, scalar
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.field import sign_of
from arma_theory.exact.poly import polys
from arma_theory.models import from_text
from arma_theory.models.parametric import ParametricModel
from arma_theory.models.verdict import Verdict
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.style import Style, style_of
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reading.roles import Wishes
from arma_theory.reading.volatility import Volatility
from arma_theory.reports import news_impact
from arma_theory.theory.volatility import half_life


class VolatilityModel(ParametricModel):
    """A model ε_t = √h_t z_t, in which the past fixes the variance h_t."""

    _is_of_volatility = True

    omega: sp.Expr
    """ω."""
    alpha: tuple[sp.Expr, ...]
    """α_1, α_2, …, the weights of the sizes of past shocks."""
    beta: tuple[sp.Expr, ...]
    """β_1, β_2, …, the weights of past variances."""
    _gamma: tuple[sp.Expr, ...] = ()
    """The weights of their signs."""

    @classmethod
    def parse(cls, text: str) -> Self:
        r"""The model of a variance equation, with or without its mean equation.

        >>> from arma_theory import GARCH, GJR
        >>> GARCH.parse(r"a_t = \sigma_t z_t, \sigma_t^2 = 1 + 0.4 a_{t-1}^2")
        σ²_t = 1 + 0.4 a_{t−1}²
        >>> GJR.parse("h_t = 1 + (0.1 + 0.2 I(e_{t-1} < 0)) e_{t-1}^2").gamma
        (1/5,)
        """
        with from_text.reading():
            found = from_text.read(text, Wishes(kind=cls.__name__ if cls.__name__ in ("GJR", "EGARCH") else "GARCH"))
            assert isinstance(found, Volatility)
            return cls._of(found)

    @classmethod
    def _of(cls, found: Volatility) -> Self:
        weights = (found.alpha, found.beta) if found.kind == "GARCH" else (found.alpha, found.gamma, found.beta)
        make: Any = cls
        model: Self = make(found.omega, *weights)
        return model._as_typed(found.letters, found.notes).subs(found.values)

    @cached_property
    def _letters(self) -> Letters:
        """The names of the variance and of the shock."""
        return (self._typed or Letters("h")).beside(())

    @cached_property
    def _style(self) -> Style:
        const = self.omega.as_coeff_Add()[0] if self.omega.has(sp.pi) else self.omega
        return style_of(polys(self.alpha, self._gamma, self.beta), const, self._letters.has_fractions)

    @property
    @abstractmethod
    def persistence(self) -> sp.Expr:
        """The share of a change in the variance that is left after one period."""

    @property
    @abstractmethod
    def stationarity(self) -> Verdict:
        """Whether the variance is finite and constant."""

    @property
    def is_stationary(self) -> bool | None:
        """Whether the variance is finite and constant: ``stationarity.holds``.

        >>> from arma_theory import GARCH
        >>> GARCH(0, [0.06], [0.94]).is_stationary
        False
        """
        return self.stationarity.holds

    @property
    def half_life(self) -> sp.Expr:
        """The periods in which half of a change in the variance dies out: ln ½/ln persistence, not rounded.

        Past order 1, that is the usual approximation, which needs weights that are not negative.

        >>> from arma_theory import GARCH
        >>> round(float(GARCH(0.1, [0.1], [0.8]).half_life), 2)
        6.58
        """
        if self.beta[1:] and -1 in map(sign_of, self.beta):
            raise ARMATheoryError(
                "With a negative β among several, their sum gives no half-life. See .log_variance.psi."
            )
        if self.is_stationary is False or sign_of(1 - self.persistence**2) in (0, -1):
            cause = (
                self.stationarity.reason if self.is_stationary is False else "the persistence is not below 1 in size"
            )
            raise NotStationaryError(f"There is no half-life: {cause}.")
        return half_life(self.persistence)

    @abstractmethod
    def next_variance(self, shocks: Values, variances: Values | None = None) -> sp.Expr:
        """Give h_{t+1} from the last shocks ε, not squared, and the last variances h, each oldest first."""

    @abstractmethod
    def _usual_variance(self) -> sp.Expr:
        """Give the level at which a news-impact curve holds the past."""

    @abstractmethod
    def _news_impact(self, shock: sp.Expr, sign: int, level: sp.Expr) -> sp.Expr:
        """Give h_{t+1} after a shock of a sign, when the past variances are at a level."""

    def _level(self, variance: Number | None) -> sp.Expr:
        if variance is not None:
            return positive_variances([scalar(variance)], may_be_zero=False)[0]
        if self.is_stationary is False:
            raise NotStationaryError("There is no long-run variance at which to hold the past. Give the last variance.")
        return self._usual_variance()

    def plot_news_impact(
        self,
        ax: Axes | None = None,
        *,
        variance: Number | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw h_{t+1} against ε_t, with the past held at a ``variance``: by default, its long-run level.

        >>> from arma_theory import GJR
        >>> GJR(0.1, [0.05], [0.1], [0.8]).plot_news_impact().get_title()
        'News-impact curve'
        """
        return news_impact.figure(self, self._level(variance), ax, Look(title, label, color))

    def _last(self, given: Values | None, what: str, count: int) -> list[sp.Expr]:
        """Check the last "shocks" or "variances". Those that are left out are symbols."""
        if given is None:
            letter = self._letters.noise if what == "shocks" else self._letters.series
            return [self._letters.dated(letter, i) for i in range(1 - count, 1)]
        values = observations(given, what, count, "one for each lag")
        return values if what == "shocks" else positive_variances(values)


def positive_variances(variances: list[sp.Expr], may_be_zero: bool = True) -> list[sp.Expr]:
    """Refuse a variance that is negative."""
    for value in variances:
        if sign_of(value) == -1 or (value == 0 and not may_be_zero):
            raise ARMATheoryError(f"A variance cannot be {value}. Check that it is not a shock.")
    return variances


def coefficient(given: Number, name: str) -> sp.Expr:
    """Read one parameter."""
    if isinstance(given, LagPolynomial):
        raise ARMATheoryError(f"{name} takes coefficients, as in alpha=[0.1, 0.05], not a lag polynomial.")
    return scalar(given)


def weights(given: Values, name: str) -> tuple[sp.Expr, ...]:
    """Read the weights of the lags, without any zeros at their end."""
    return LagPolynomial(
        [coefficient(value, f"{name}_{i}") for i, value in enumerate(listed(given, name), 1)]
    ).coefficients


def of_one_length(*sides: tuple[sp.Expr, ...]) -> list[tuple[sp.Expr, ...]]:
    """Pad lists of weights with zeros."""
    return [(*side, *[sp.S.Zero] * (max(map(len, sides)) - len(side))) for side in sides]
