"""GARCH models, through the ARMA model of their squares."""

from __future__ import annotations

import itertools
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.immutable import answer, made_by
from arma_theory.algebra.inputs import listed, scalar
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.sequence import LagSequence
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.field import normal_form, sign_of, tidy
from arma_theory.models import figures, garch_reasons, variance_forecasts
from arma_theory.models.arma import ARMA
from arma_theory.models.parametric import Change, ParametricModel
from arma_theory.models.specification import check_parameters, specify
from arma_theory.models.verdict import Verdict
from arma_theory.notation import equations
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Facts, Page, Paragraph, Report
from arma_theory.notation.printer import TEXT, Printer
from arma_theory.notation.prose import Line, Math, as_math, both, equals, evaluated, packed, say
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.theory.volatility import FourthMoment

_ROOM, _FIRST_VALUES = 220, 2


class Squares(ARMA):
    """The squares of a GARCH, whose shocks are uncorrelated but not independent."""

    _not_independent = (
        "these come from the squares of a GARCH, which are never negative, and whose shocks are neither independent "
        "nor normal"
    )

    def subs(self, /, *values: Any, **named: object) -> ARMA:
        """As for any model. Values that leave no fourth moment belong in the GARCH, whose squares then say so."""
        try:
            return super().subs(*values, **named)
        except ARMATheoryError as error:
            if "must be positive" not in str(error):
                raise
            raise NotStationaryError("These values leave no fourth moment. Give them to the GARCH's .subs().") from None


class HeavySquares(Squares):
    """Those of a GARCH that has no fourth moment. They obey the equation, but have no correlogram."""

    _without_variance = (
        "these come from the squares of a GARCH whose fourth moment does not stay finite, so σ² has no finite value"
    )


class GARCH(ParametricModel):
    """ε_t = √h_t z_t, with h_t = ω + Σ α_i ε_{t−i}² + Σ β_j h_{t−j}. Without ``beta``, it is an ARCH.

    The z_t are independent, with mean 0, variance 1 and kurtosis ``innovation_kurtosis``. No parameter may be negative,
    and symbols are taken not to be.

    >>> GARCH(0.1, alpha=[0.1], beta=[0.8])
    h_t = 0.1 + 0.1 ε_{t−1}² + 0.8 h_{t−1}
    """

    omega: sp.Expr
    """ω."""
    alpha: tuple[sp.Expr, ...]
    """α_1, α_2, …, the weights of past squares."""
    beta: tuple[sp.Expr, ...]
    """β_1, β_2, …, the weights of past variances."""
    innovation_kurtosis: sp.Expr
    """κ = E z⁴, which is 3 for a normal z."""

    def __init__(self, omega: object, alpha: object = (), beta: object = (), innovation_kurtosis: object = 3) -> None:
        vars(self).update(
            omega=_not_negative(omega, "omega"),
            alpha=_weights(alpha, "alpha"),
            beta=_weights(beta, "beta"),
            innovation_kurtosis=scalar(innovation_kurtosis),
        )
        check_parameters(self._values, self._values)
        if sign_of(self.innovation_kurtosis - 1) in (0, -1):
            shown = TEXT(self.innovation_kurtosis)
            raise ARMATheoryError(f"innovation_kurtosis is E z⁴, not the excess over 3, so it is above 1, not {shown}.")
        if self.omega == 0 and self.stationarity.holds is not False:
            raise ARMATheoryError("With omega = 0 the variance dies out, unless α and β sum to 1. Make omega positive.")

    def _arguments(self, change: Change) -> tuple[Any, ...]:
        alpha, beta = (list(map(change, weights)) for weights in (self.alpha, self.beta))
        return change(self.omega), alpha, beta, change(self.innovation_kurtosis)

    @cached_property
    def _sides(self) -> tuple[list[sp.Expr], list[sp.Expr]]:
        """Φ and Θ of the squares."""
        pairs = itertools.zip_longest(self.alpha, self.beta, fillvalue=0)
        return [sp.S.One, *(normal_form(-a - b) for a, b in pairs)], [sp.S.One, *(-b for b in self.beta)]

    @cached_property
    def _fourth(self) -> FourthMoment:
        return FourthMoment(*self._sides, self.innovation_kurtosis)

    @cached_property
    def persistence(self) -> sp.Expr:
        """Σ α_i + Σ β_j.

        >>> GARCH(0.1, [0.1], [0.8]).persistence
        9/10
        """
        return normal_form(sp.Add(*self.alpha, *self.beta))

    @answer
    def stationarity(self) -> Verdict:
        """Whether ε_t has a finite, constant variance: Σ α_i + Σ β_j < 1.

        >>> GARCH("omega", ["alpha"], ["beta"]).stationarity.condition
        alpha + beta < 1
        """
        return Verdict("Stationary", garch_reasons.FiniteVariance(self.persistence, (*self.alpha, *self.beta)))

    @property
    def is_stationary(self) -> bool | None:
        """``stationarity.holds``.

        >>> GARCH(0, [0.06], [0.94]).is_stationary
        False
        """
        return self.stationarity.holds

    @answer
    def fourth_moment(self) -> Verdict:
        """Whether E ε⁴ is finite: the variance is, and (κ − 1) Σ ψ_j² < κ for the ψ weights of the squares.

        >>> GARCH("omega", ["alpha"], ["beta"]).fourth_moment.condition
        3*alpha**2 + 2*alpha*beta + beta**2 < 1
        """
        parts = (self.stationarity._finding, self._fourth, self.alpha, self.beta, self.innovation_kurtosis)
        return Verdict("Fourth moment", garch_reasons.FiniteFourthMoment(*parts))

    @cached_property
    def variance(self) -> sp.Expr:
        """E ε² = ω/(1 − Σ α_i − Σ β_j).

        >>> GARCH(0.1, [0.1], [0.8]).variance
        1
        """
        if self.stationarity.holds is False:
            raise NotStationaryError(
                f"This process has no finite variance: {self.stationarity.reason}. Its .variance_forecast() exists."
            )
        return tidy(self.omega / (1 - self.persistence))

    @cached_property
    def kurtosis(self) -> sp.Expr:
        """E ε⁴/(E ε²)² = κ/(κ − (κ − 1) Σ ψ_j²), over the ψ weights of the squares.

        >>> GARCH("omega", ["alpha"]).kurtosis
        3*(1 - alpha**2)/(1 - 3*alpha**2)
        """
        if self.fourth_moment.holds is False:
            raise NotStationaryError(
                f"This process has no finite kurtosis: {self.fourth_moment.reason}. Smaller weights may give it one."
            )
        return self._fourth.kurtosis()

    @cached_property
    def squares(self) -> ARMA:
        """The model of x_t = ε_t²: (1 − α(L) − β(L)) x_t = ω + (1 − β(L)) v_t, where v_t = ε_t² − h_t is white noise.

        Without a fourth moment the equation still holds, but v_t has no variance, and the model gives no ACF.

        >>> GARCH(0.1, [0.1], [0.8]).squares.acf[:3]
        [1, 7/50, 63/500]
        """
        letters = Letters("x", "v")
        if self.fourth_moment.holds is False:
            return HeavySquares._of(specify(*self._sides, self.omega, letters=letters))
        sigma2 = (1 - 1 / self.innovation_kurtosis) * self.kurtosis * self.variance**2
        return Squares._of(specify(*self._sides, self.omega, None, sigma2, letters))

    def variance_forecast(
        self, shocks: object = None, variances: object = None, *, next_variance: object = None
    ) -> LagSequence:
        """E_t ε_{t+j}², which from j = 1 is the forecast of h_{t+j}, as a sequence in j.

        ``shocks`` are the last ε, not squared, and ``variances`` the last h, oldest first; what is left out is in
        symbols. For a GARCH(1,1) or an ARCH(1), ``next_variance`` = h_{t+1} may be given instead.

        >>> model = GARCH(0.1, [0.1], [0.8])
        >>> model.variance_forecast([2], [1.5])[1:4], model.variance_forecast(next_variance=2)[2]
        ([17/10, 163/100, 1567/1000], 19/10)
        """
        known = variance_forecasts.read(len(self.alpha), len(self.beta), shocks, variances, next_variance)
        found = variance_forecasts.sequence(self._sides, self.omega, known, self._heading)
        return made_by(found, _forecast, self, *known)

    def summary(self) -> Report:
        """The verdicts, the moments, the model and the ACF of the squares, and the variance forecasts.

        >>> print(GARCH(0.1, [0.1], [0.8]).summary())
        GARCH(1,1)   h_t = 0.1 + 0.1 ε_{t−1}² + 0.8 h_{t−1}
        ...
        Kurtosis        57/17 ≈ 3.353
        ...
        """
        has_variance, has_fourth = self.is_stationary is not False, self.fourth_moment.holds is not False
        squares, is_short = self.squares, max(len(self.alpha), len(self.beta)) == 1
        meaning = say(equals(sp.Symbol(f"{squares._spec.letters.series}_t"), as_math(r"\varepsilon_t^2")))
        forecast = self.variance_forecast(next_variance=sp.Symbol("h_{t+1}") if is_short and self.beta else None)
        rows = [
            ("Stationary", _with_proviso(self.stationarity, "the variance below")),
            ("Variance", [say(evaluated(self.variance))] if has_variance else []),
            ("Fourth moment", _with_proviso(self.fourth_moment, "the kurtosis and the ACF below")),
            ("Kurtosis", [say(evaluated(self.kurtosis))] if has_fourth else []),
            ("Squares", [say(meaning, f" is {squares.name}: " if has_fourth else " obeys ", squares._equation)]),
            ("Their ACF", squares.acf._display.outline(_ROOM, _FIRST_VALUES) if has_fourth else []),
            ("Forecast", forecast._display.outline(_ROOM, self.squares.p)),
        ]
        return Page(Paragraph([self._heading()], say(self._name)), Facts.of(rows))

    def plot(self, lags: int = 20, ax: Axes | None = None) -> Axes:
        """Draw the ACF and the PACF of the squares, which need a fourth moment. Returns the two axes.

        >>> GARCH(0.1, [0.1], [0.8]).plot()[0].get_title()
        'ACF: a direct decay'
        """
        heading = say("The squares, where ", self._heading())
        return layout.several(figures.correlogram_panels(self.squares, lags), heading.label, ax)

    @property
    def _name(self) -> str:
        """Books differ on which order comes first, so unequal ones are left to the equation."""
        p, q = len(self.beta), len(self.alpha)
        return f"ARCH({q})" if not p else f"GARCH({p},{q})" if p == q else "GARCH"

    def _heading(self) -> Line:
        return say(self._math())

    def _written(self, write: Printer) -> str:
        squares = equations.lagged(
            write, self.alpha, lambda lag: write.raised(equations.dated(write, "epsilon", "t", lag), sp.Integer(2)), 1
        )
        past = equations.lagged(write, self.beta, lambda lag: equations.dated(write, "h", "t", lag), 1)
        return f"h_t = {write.signed_sum(equations.terms_of(write, self.omega) + squares + past)}"

    def _math(self) -> Math:
        kurtosis = Math(", E z_t⁴ = ", r",\quad \mathrm{E}\ z_t^4 = ") + as_math(self.innovation_kurtosis)
        return both(self._written) if self.innovation_kurtosis == 3 else both(self._written) + kurtosis


def _with_proviso(verdict: Verdict, results: str) -> list[Line]:
    lines = verdict._finding.lines()
    return lines if verdict.holds is not None else packed([*lines, say(f"(needed for {results})")], " ")


def _forecast(model: GARCH, shocks: object, variances: object, next_variance: object) -> LagSequence:
    return model.variance_forecast(shocks, variances, next_variance=next_variance)


def _not_negative(given: object, name: str) -> sp.Expr:
    if isinstance(given, LagPolynomial):
        raise ARMATheoryError(f"{name} takes coefficients, as in alpha=[0.1, 0.05], not a lag polynomial.")
    value = scalar(given)
    if sign_of(value) == -1:
        raise ARMATheoryError(
            f"{name} is {TEXT(value)[:60]}, but no parameter of a GARCH may be negative: h_t could be."
        )
    return value


def _weights(given: object, name: str) -> tuple[sp.Expr, ...]:
    values = [_not_negative(value, f"{name}_{i}") for i, value in enumerate(listed(given, name), 1)]
    return LagPolynomial(values).coefficients
