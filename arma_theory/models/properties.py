"""What can be asked of a model's process, once common factors are cancelled."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import sympy as sp

from arma_theory.algebra.immutable import answer
from arma_theory.algebra.lag_polynomial import LagPolynomial, from_poly
from arma_theory.algebra.sequence import LagSequence
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.numbers import t
from arma_theory.models import sequences
from arma_theory.models.pattern import Pattern
from arma_theory.models.reasons import RootFinding
from arma_theory.models.specification import process_of
from arma_theory.models.verdict import Verdict
from arma_theory.models.written import WrittenModel
from arma_theory.notation.books import Book, book_of
from arma_theory.notation.prose import Line, say
from arma_theory.theory.mean import level_for
from arma_theory.theory.orders import Orders
from arma_theory.theory.process import Process

_LONGEST_TITLE = 110


class ProcessModel(WrittenModel):
    """The verdicts, moments and weights. With symbols, a moment is valid where the model is stationary."""

    _not_independent = ""
    """Why the shocks cannot be independent and normal, if they cannot."""
    _without_variance = ""
    """Why the noise has no finite variance, if it has none."""

    @cached_property
    def _process(self) -> Process:
        return process_of(self._spec)

    @cached_property
    def _reduced_const(self) -> sp.Expr:
        return level_for(self.common_factor.coefficients, self.const)

    @property
    def _book(self) -> Book:
        return book_of(self._spec.letters)

    @property
    def _order(self) -> str:
        return self._process.orders.name

    def _heading(self) -> Line:
        return say(self._equation if len(self._equation.text) <= _LONGEST_TITLE else self._order)

    @cached_property
    def _ar_finding(self) -> RootFinding:
        return RootFinding(
            "AR",
            self._process.stationarity,
            self.common_factor,
            self._reduced_const.has(t),
            self._book.uses_inverse_roots,
            not self._without_variance,
        )

    @property
    def _stationary_word(self) -> str:
        """What ``stationarity`` decides. A book's "causal" will not do for a trend, which leaves a process causal."""
        return "stationary" if self._ar_finding.trend else self._book.stationary

    @property
    def _description(self) -> str:
        """The name of the process, with its trend. Where the shocks are no white noise, only the equation has one."""
        if self._without_variance:
            return f"{Orders((self.p, 0, self.q)).name} equation"
        return f"{self._order} with a trend" if self._ar_finding.trend else self._order

    def _stable_process(self, question: str) -> Process:
        if self._without_variance and question != "mean":
            raise NotStationaryError(f"This process has no {question}: {self._without_variance}.")
        if self._process.stationarity.holds is False:
            raise self._ar_finding.refusal(question)
        return self._process

    def _require_independence(self, what: str) -> None:
        if self._not_independent:
            raise ARMATheoryError(f"{what} does not hold here: {self._not_independent}.")

    @cached_property
    def common_factor(self) -> LagPolynomial:
        """The greatest common divisor of Φ and Θ, with constant term 1.

        >>> from arma_theory import ARMA, L
        >>> ARMA(1 - 0.5*L, 1 - 1.3*L + 0.4*L**2).common_factor
        1 − 0.5L
        """
        return from_poly(self._process.common, self._spec.letters.operator)

    @answer
    def stationarity(self) -> Verdict:
        """Whether every root of Φ(z) lies outside the unit circle, and the mean is constant.

        >>> from arma_theory import ARMA
        >>> ARMA.generic(2, 0).stationarity.reason
        'every root of Φ(z) lies outside the unit circle if and only if φ_1 + φ_2 < 1, φ_2 − φ_1 < 1 and |φ_2| < 1'
        """
        return Verdict(self._stationary_word.capitalize(), self._ar_finding)

    @answer
    def invertibility(self) -> Verdict:
        """Whether every root of Θ(z) lies outside the unit circle.

        >>> from arma_theory import MA
        >>> MA("theta").invertibility.condition
        Abs(theta) < 1
        """
        return Verdict(
            "Invertible",
            RootFinding("MA", self._process.invertibility, self.common_factor, False, self._book.uses_inverse_roots),
        )

    @property
    def is_stationary(self) -> bool | None:
        """``stationarity.holds``: True, False, or None where it depends on symbols.

        >>> from arma_theory import AR
        >>> AR(0.7, 0.3).is_stationary, AR(0.999999999999).is_stationary
        (False, True)
        """
        return self.stationarity.holds

    @property
    def is_invertible(self) -> bool | None:
        """``invertibility.holds``: True, False, or None where it depends on symbols.

        >>> from arma_theory import MA
        >>> MA(-1).is_invertible
        False
        """
        return self.invertibility.holds

    @property
    def has_stationary_solution(self) -> bool | None:
        """Whether no root of Φ(z) lies on the circle, and the mean is constant. The solution may use future shocks.

        >>> from arma_theory import AR
        >>> AR(2).has_stationary_solution, AR(1).has_stationary_solution
        (True, False)
        """
        return False if self._ar_finding.trend else self._process.stationarity.avoids_circle

    @cached_property
    def mean(self) -> sp.Expr:
        """μ = c/Φ(1). Where c is a trend, it is the polynomial μ_t with Φ(L) μ_t = c_t.

        >>> from arma_theory import AR
        >>> AR("phi", const="c").mean
        c/(1 - phi)
        """
        return level_for(self._stable_process("mean").ar.expressions(), self._reduced_const)

    @cached_property
    def variance(self) -> sp.Expr:
        """γ_0 = σ² Σ ψ_j².

        >>> from arma_theory import AR
        >>> AR("phi").variance
        sigma**2/(1 - phi**2)
        """
        self._stable_process("variance")
        return self.acovf[0]

    @answer
    def acovf(self) -> LagSequence:
        """The autocovariances γ_k = Cov(y_t, y_{t−k}).

        >>> from arma_theory import MA
        >>> MA("theta").acovf[:3]
        [sigma**2*(theta**2 + 1), sigma**2*theta, 0]
        """
        return sequences.autocovariances(self._stable_process("autocovariances"), self._heading, self._book)

    @answer
    def acf(self) -> LagSequence:
        """The autocorrelations ρ_k = γ_k/γ_0.

        >>> from arma_theory import ARMA
        >>> ARMA.generic(2, 0).acf[1]
        phi_1/(1 - phi_2)
        """
        return sequences.autocorrelations(self._stable_process("ACF"), self._heading, self._book)

    @answer
    def pacf(self) -> LagSequence:
        """The partial autocorrelations: φ_kk is the last coefficient of the Yule–Walker system of order k.

        >>> from arma_theory import AR
        >>> AR(0.4, -0.2).pacf[:4]
        [1, 1/3, -1/5, 0]
        """
        return sequences.partial_autocorrelations(self._stable_process("PACF"), self._heading)

    @answer
    def psi(self) -> LagSequence:
        """The weights of Θ(L)/Φ(L) = Σ ψ_j L^j: the response to a unit shock.

        >>> from arma_theory import ARMA, L
        >>> ARMA(1 - 0.5*L, 1 + 0.4*L).psi[:3]
        [1, 9/10, 9/20]
        """
        return sequences.impulse_response(self._process, self._heading, self._book)

    @answer
    def pi(self) -> LagSequence:
        """The weights of Φ(L)/Θ(L) = Σ π_j L^j, so that Σ π_j y_{t−j} = ε_t and π_0 = 1.

        >>> from arma_theory import MA
        >>> MA("theta").pi.closed_form("j")
        (-theta)**j
        """
        return sequences.inverse_weights(self._process, self._heading, self._book)

    @answer
    def forecast_error_variance(self) -> LagSequence:
        """σ² (ψ_0² + … + ψ_{h−1}²), the variance of the error of a forecast h steps ahead. It is 0 at h = 0.

        >>> from arma_theory import AR
        >>> AR(1).forecast_error_variance.closed_form("h")
        h*sigma**2
        """
        variances = sequences.error_variances(self._process, self.sigma2, self._heading)
        if self._without_variance:
            return LagSequence(variances._terms, replace(variances._traits, remark=lambda: say(self._without_variance)))
        return variances

    @answer
    def pattern(self) -> Pattern:
        """Whether the ACF and the PACF cut off or decay, and how.

        >>> from arma_theory import ARMA, L
        >>> ARMA(1 - 0.7*L, 1 - 0.4*L).pattern.pacf.decay
        'direct'
        """
        return Pattern(self._stable_process("correlogram"))
