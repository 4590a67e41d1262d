"""The ARMA model. Each method checks its arguments, and leaves formulas to `theory` and words to `reports`."""

from __future__ import annotations

import numbers
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.immutable import answer, made_by
from arma_theory.algebra.inputs import Number, Values, float_series, frequency_of, row_count, scalar
from arma_theory.algebra.lag_polynomial import L, LagPolynomial, Polynomial, from_exact, from_poly
from arma_theory.algebra.sequence import LagSequence
from arma_theory.exact.numbers import require_numbers, sigma, whole_number
from arma_theory.exact.tails import limit
from arma_theory.models import from_text, statsmodels_bridge, transforms
from arma_theory.models.constructors import differences, warn_of_orders, with_roots, with_seasons
from arma_theory.models.forecast import Forecast
from arma_theory.models.model import Model
from arma_theory.models.near_factors import NearPairs, near_pairs
from arma_theory.models.pattern import Pattern
from arma_theory.models.predictors import FromHistory, FromShocks
from arma_theory.models.specification import Origin, Specification, normalised, specify
from arma_theory.models.substitution import as_pairs, substituted
from arma_theory.models.verdict import Verdict
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.prose import Math, Note
from arma_theory.notation.style import Style
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reading.linear_model import Equation
from arma_theory.reading.roles import Wishes
from arma_theory.reports import figures, headings, sequences
from arma_theory.reports.refusals import require_drift, require_independence, require_moments, require_stable
from arma_theory.reports.summary import Summary
from arma_theory.reports.verdicts import RootFinding
from arma_theory.theory import simulation, spectrum
from arma_theory.theory.mean import average_change, level_for
from arma_theory.theory.process import MovingPart, Shocks, Side

if TYPE_CHECKING:
    from arma_theory.models.evaluation import Subject
    from arma_theory.models.started import Started
    from arma_theory.theory.simulation import Array

_ONE = sp.S.One


class ARMA(Model):
    """The model Φ(L) y_t = c + Θ(L) ε_t, with Φ(L) = 1 − φ_1 L − …, Θ(L) = 1 + θ_1 L + … and Var ε_t = σ².

    Parameters
    ----------
    ar, ma
        The whole polynomials Φ and Θ: in ``L``, as text, or as lists that start with 1. They are 1 if left out. One
        such as ``2 + L`` is normalised, as the sides of an equation are.
    const, mean
        The constant c, which is 0 if left out, or else the mean. Either may be a polynomial in ``t``.
    drift
        Instead of either, in a model with one difference: the average change in one period.
    sigma2
        The variance of the noise. It is the symbol σ² if left out.

    Examples
    --------
    >>> ARMA(1 - 0.7*L, 1 + 0.4*L, const=2, sigma2=1)
    y_t = 2 + 0.7 y_{t−1} + ε_t + 0.4 ε_{t−1}, Var ε_t = 1
    >>> ARMA("1 - 0.7L", "1 + 0.4L") == ARMA([1, -0.7], [1, 0.4])
    True
    """

    _spec: Specification
    _shocks = Shocks.INDEPENDENT
    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the arithmetic to this class

    # Building a model

    def __init__(
        self,
        ar: Polynomial = _ONE,
        ma: Polynomial = _ONE,
        *,
        const: Number | None = None,
        mean: Number | None = None,
        drift: Number | None = None,
        sigma2: Number | None = None,
    ) -> None:
        warn_of_orders(ar, ma)
        self._become(normalised(ar, ma, const, mean, sigma2, drift))

    @staticmethod
    def from_coefficients(
        phi: Values = (),
        theta: Values = (),
        *,
        seasonal_phi: Values = (),
        seasonal_theta: Values = (),
        d: int = 0,
        D: int = 0,
        period: int | None = None,
        const: Number | None = None,
        mean: Number | None = None,
        drift: Number | None = None,
        sigma2: Number | None = None,
    ) -> ARMA:
        """Make y_t = c + Σ φ_i y_{t−i} + ε_t + Σ θ_j ε_{t−j}: the signs of the right-hand side, as in R.

        Parameters
        ----------
        phi, theta
            The coefficients, from lag 1 on.
        seasonal_phi, seasonal_theta
            Those of the factors 1 − Φ_1 L^period − … and 1 + Θ_1 L^period + …, which multiply the two sides.
        d, D, period
            How many ordinary and seasonal differences there are, and the length of a season.
        const, mean, drift, sigma2
            As for `ARMA`.

        Examples
        --------
        >>> ARMA.from_coefficients(phi=[0.7], theta=[0.4])
        y_t = 0.7 y_{t−1} + ε_t + 0.4 ε_{t−1}
        >>> ARMA.from_coefficients([0.5], seasonal_theta=[-0.6], d=1, period=4, drift=2)
        y_t = 1 + 1.5 y_{t−1} − 0.5 y_{t−2} + ε_t − 0.6 ε_{t−4}
        """
        ar = with_seasons(phi, seasonal_phi, period, -1, "phi") * differences(d, D, period)
        ma = with_seasons(theta, seasonal_theta, period, 1, "theta")
        return ARMA(ar, ma, const=const, mean=mean, drift=drift, sigma2=sigma2)

    @staticmethod
    def from_roots(
        ar: Values = (),
        ma: Values = (),
        *,
        const: Number | None = None,
        mean: Number | None = None,
        sigma2: Number | None = None,
    ) -> ARMA:
        """Make the model with Φ(L) = Π (1 − L/z) over some roots z, and Θ likewise.

        Parameters
        ----------
        ar, ma
            The roots of Φ(z) and of Θ(z). Complex roots come in conjugate pairs.
        const, mean, sigma2
            As for `ARMA`.

        Examples
        --------
        >>> ARMA.from_roots(ar=[1 + 2j, 1 - 2j], ma=[-2])
        y_t = 0.4 y_{t−1} − 0.2 y_{t−2} + ε_t + 0.5 ε_{t−1}
        """
        return ARMA(with_roots(ar, "ar"), with_roots(ma, "ma"), const=const, mean=mean, sigma2=sigma2)

    @staticmethod
    def parse(
        text: str,
        *,
        sigma2: Number | None = None,
        series: str | None = None,
        noise: str | None = None,
        period: int | None = None,
    ) -> ARMA:
        r"""The model of an equation as a book prints it, or of a program's printout. `parse` reads other kinds too.

        Parameters
        ----------
        text
            The equation in plain text, Unicode or LaTeX, with any clauses; or the printout.
        sigma2
            The variance of the noise as it is typed.
        series, noise
            Which letter is which, where the usual rule would guess wrongly.
        period
            The length of a season, where the text has only an s for it, or does not show it.

        Examples
        --------
        >>> ARMA.parse(r"(1 - \phi B) X_t = Z_t, Z_t \sim WN(0, 4)")
        X_t = φ X_{t−1} + Z_t, Var Z_t = 4
        """
        with from_text.reading():
            found = from_text.read(text, Wishes(series, noise, period, "ARMA"))
            assert isinstance(found, Equation)
            return ARMA._of(from_text.specification(found, text, sigma2))

    @staticmethod
    def generic(p: int = 0, q: int = 0) -> ARMA:
        """The ARMA(p, q) in the symbols phi_1, …, phi_p and theta_1, …, theta_q.

        >>> ARMA.generic(2, 1)
        y_t = φ_1 y_{t−1} + φ_2 y_{t−2} + ε_t + θ_1 ε_{t−1}
        """
        p, q = whole_number(p, "p"), whole_number(q, "q")
        limits.require(p + q, limits.SYMBOLS, "The number of symbols", "Use a lower order, or numbers.")
        phi, theta = ([sp.Symbol(f"{name}_{i + 1}") for i in range(n)] for name, n in (("phi", p), ("theta", q)))
        return ARMA.from_coefficients(phi, theta)

    @staticmethod
    def from_acovf(gamma: Values, p: int, q: int, *, const: Number | None = None, mean: Number | None = None) -> ARMA:
        """The causal ARMA(p, q), with no MA root inside the circle, that has the autocovariances γ_0, …, γ_{p+q}.

        Parameters
        ----------
        gamma
            The autocovariances from lag 0. Those past lag p + q must agree with the others.
        p, q
            The orders.
        const, mean
            The constant or the mean, as for `ARMA`.

        Examples
        --------
        >>> ARMA.from_acovf([2.08, 1.44, 0.72], 1, 1)
        y_t = 0.5 y_{t−1} + ε_t + 0.4 ε_{t−1}, Var ε_t = 1
        """
        found = transforms.with_autocovariances(gamma, p, q)
        return ARMA._of(replace(found, const=specify(found.ar, 1, const, mean).const))

    @staticmethod
    def from_statsmodels(source: Any) -> ARMA:
        """The model of an ``ArmaProcess``, or of a fitted ``ARIMA``, ``SARIMAX`` or ``AutoReg``.

        The first date is t = 1. With regressors, it is the model of the errors, and its ``notes`` say so.

        >>> from statsmodels.tsa.arima_process import ArmaProcess
        >>> ARMA.from_statsmodels(ArmaProcess([1, -0.7]))
        y_t = 0.7 y_{t−1} + ε_t
        """
        return ARMA._of(statsmodels_bridge.from_statsmodels(source))

    def subs(self, /, *values: Any, **named: Number) -> ARMA:
        """A new model, with values for some symbols, by name or in a dict. ``sigma2=`` gives σ² a value.

        >>> ARMA("1 - phi L").subs(phi=0.5, sigma2=3).variance
        4
        """
        return self._of(substituted(self._spec, [*as_pairs(values), *named.items()]))

    # The equation as written

    @property
    def ar(self) -> LagPolynomial:
        """The autoregressive polynomial Φ(L) = 1 − φ_1 L − … − φ_p L^p.

        >>> from arma_theory import AR
        >>> AR(0.7, -0.49).ar
        1 − 0.7L + 0.49L²
        """
        return self._spec.ar

    @property
    def ma(self) -> LagPolynomial:
        """The moving-average polynomial Θ(L) = 1 + θ_1 L + … + θ_q L^q.

        >>> from arma_theory import MA
        >>> MA(0.4).ma
        1 + 0.4L
        """
        return self._spec.ma

    @property
    def phi(self) -> tuple[sp.Expr, ...]:
        """The coefficients φ_1, …, φ_p, with the signs that they have on the right-hand side.

        >>> ARMA([1, -0.5, 0.25]).phi
        (1/2, -1/4)
        """
        return tuple(-c for c in self.ar.coefficients[1:])

    @property
    def theta(self) -> tuple[sp.Expr, ...]:
        """The coefficients θ_1, …, θ_q.

        >>> ARMA(1, "1 - 0.4L").theta
        (-2/5,)
        """
        return self.ma.coefficients[1:]

    @property
    def p(self) -> int:
        """The degree of Φ.

        >>> from arma_theory import AR
        >>> AR(0.5, 0, 0).p
        1
        """
        return self.ar.degree

    @property
    def q(self) -> int:
        """The degree of Θ.

        >>> from arma_theory import MA
        >>> MA(0, 0.5).q
        2
        """
        return self.ma.degree

    @property
    def const(self) -> sp.Expr:
        """The constant c, which is Φ(1) times the mean. It may be a polynomial in ``t``.

        >>> from arma_theory import AR
        >>> AR(0.75, mean=8).const
        2
        """
        return self._spec.const

    @property
    def sigma2(self) -> sp.Expr:
        """The variance of the shocks, σ² = Var ε_t.

        >>> ARMA().sigma2, ARMA(sigma2=0.25).sigma2
        (sigma**2, 1/4)
        """
        return self._spec.sigma2

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The model's symbols, apart from the package's own ``sigma`` and ``t``.

        >>> ARMA.generic(2, 1).parameters
        (phi_1, phi_2, theta_1)
        """
        return tuple(symbol for symbol in self._spec.symbols if symbol != sigma)

    # Verdicts and orders, once any common factor is cancelled

    @cached_property
    def common_factor(self) -> LagPolynomial:
        """The greatest common divisor of Φ and Θ, with constant term 1.

        >>> ARMA(1 - 0.5*L, 1 - 1.3*L + 0.4*L**2).common_factor
        1 − 0.5L
        """
        return from_poly(self._spec.process.common, self._spec.letters.operator)

    def near_common_factors(self, tol: Number = 0.1) -> NearPairs:
        """The pairs (AR inverse root, MA inverse root) within ``tol`` of each other, after cancelling. Closest first.

        >>> ARMA("1 - 0.5L", "1 - 0.45L").near_common_factors(0.1)
        the AR inverse root 0.5 and the MA inverse root 0.45 are about 0.05 apart
        """
        return near_pairs(self._spec.process, tol)

    @answer
    def stationarity(self) -> Verdict:
        """Whether every root of Φ(z) lies outside the unit circle, and the mean is constant.

        >>> ARMA.generic(2, 0).stationarity.reason
        'every root of Φ(z) lies outside the unit circle if and only if φ_1 + φ_2 < 1, φ_2 − φ_1 < 1 and |φ_2| < 1'
        """
        return Verdict(RootFinding(self._spec, Side.AR))

    @answer
    def invertibility(self) -> Verdict:
        """Whether every root of Θ(z) lies outside the unit circle.

        >>> from arma_theory import MA
        >>> MA("theta").invertibility.condition
        Abs(theta) < 1
        """
        return Verdict(RootFinding(self._spec, Side.MA))

    @property
    def is_stationary(self) -> bool | None:
        """Whether the process is stationary: True, False, or None where it depends on symbols.

        >>> from arma_theory import AR
        >>> AR(0.7, 0.3).is_stationary, AR(0.999999999999).is_stationary
        (False, True)
        """
        return self.stationarity.holds

    @property
    def is_invertible(self) -> bool | None:
        """Whether the process is invertible: True, False, or None where it depends on symbols.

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
        return False if self._spec.has_trend else self._spec.process.stationarity.avoids_circle

    @property
    def order(self) -> tuple[int, int, int]:
        """The orders (p, d, q), also of a multiplied-out equation. A seasonal part is in ``seasonal_order``.

        >>> from arma_theory import AR
        >>> AR(1.5, -0.5).order
        (1, 1, 0)
        """
        return self._spec.process.orders.plain

    @property
    def seasonal_order(self) -> tuple[int, int, int, int]:
        """The orders (P, D, Q, s), or zeros. A model counts as seasonal if s ≥ 4 and seasonal factors save parameters.

        >>> from arma_theory import AR
        >>> AR(1, 0, 0, 1, -1).seasonal_order
        (0, 1, 0, 4)
        """
        return self._spec.process.orders.seasonal

    @property
    def name(self) -> str:
        """The orders as a book writes them.

        >>> from arma_theory import AR
        >>> AR(0.5).name, AR(1).name, AR(1, 0, 0, 1, -1).name
        ('AR(1)', 'ARIMA(0,1,0)', 'ARIMA(0,1,0)(0,1,0)[4]')
        """
        return self._spec.process.orders.name

    # Moments and weights. With symbols, a moment holds where the model is stationary

    @cached_property
    def mean(self) -> sp.Expr:
        """The mean μ = c/Φ(1). Where c is a trend, it is the polynomial μ_t with Φ(L) μ_t = c_t.

        >>> from arma_theory import AR
        >>> AR("phi", const="c").mean
        c/(1 - phi)
        """
        return level_for(require_stable(self._spec, "mean").ar.expressions(), self._spec.reduced_const)

    @cached_property
    def variance(self) -> sp.Expr:
        """The variance of the process, γ_0 = σ² Σ ψ_j².

        >>> from arma_theory import AR
        >>> AR("phi").variance
        sigma**2/(1 - phi**2)
        """
        require_moments(self._spec, "variance")
        return self.acovf[0]

    @answer
    def acovf(self) -> LagSequence:
        """The autocovariances γ_k = Cov(y_t, y_{t−k}).

        >>> from arma_theory import MA
        >>> MA("theta").acovf[:3]
        [sigma**2*(theta**2 + 1), sigma**2*theta, 0]
        """
        require_moments(self._spec, "autocovariances")
        return sequences.autocovariances(self._spec)

    @answer
    def acf(self) -> LagSequence:
        """The autocorrelations ρ_k = γ_k/γ_0.

        >>> ARMA.generic(2, 0).acf[1]
        phi_1/(1 - phi_2)
        """
        require_moments(self._spec, "ACF")
        return sequences.autocorrelations(self._spec)

    @answer
    def pacf(self) -> LagSequence:
        """The partial autocorrelations: φ_kk is the last coefficient of the Yule–Walker system of order k.

        >>> from arma_theory import AR
        >>> AR(0.4, -0.2).pacf[:4]
        [1, 1/3, -1/5, 0]
        """
        require_moments(self._spec, "PACF")
        return sequences.partial_autocorrelations(self._spec)

    @answer
    def pattern(self) -> Pattern:
        """Whether the ACF and the PACF cut off or decay, and how.

        >>> ARMA(1 - 0.7*L, 1 - 0.4*L).pattern.pacf.decay
        'direct'
        """
        return Pattern(require_moments(self._spec, "correlogram"))

    @answer
    def psi(self) -> LagSequence:
        """The weights of Θ(L)/Φ(L) = Σ ψ_j L^j: the response to a unit shock.

        >>> ARMA(1 - 0.5*L, 1 + 0.4*L).psi[:3]
        [1, 9/10, 9/20]
        """
        return sequences.impulse_response(self._spec)

    @answer
    def pi(self) -> LagSequence:
        """The weights of Φ(L)/Θ(L) = Σ π_j L^j, so that Σ π_j y_{t−j} = ε_t and π_0 = 1.

        >>> from arma_theory import MA
        >>> MA("theta").pi.closed_form("j")
        (-theta)**j
        """
        return sequences.inverse_weights(self._spec)

    @answer
    def forecast_error_variance(self) -> LagSequence:
        """The variance σ² (ψ_0² + … + ψ_{h−1}²) of the error of a forecast h steps ahead. It is 0 at h = 0.

        >>> from arma_theory import AR
        >>> AR(1).forecast_error_variance.closed_form("h")
        h*sigma**2
        """
        return sequences.error_variances(self._spec)

    @cached_property
    def drift(self) -> sp.Expr:
        """The average change in a period: c/Φ*(1), where Φ(L) = (1 − L)Φ*(L). For a trend, it is the slope.

        >>> from arma_theory import ARIMA
        >>> ARIMA("1 - 0.5L", d=1, const=2).drift
        4
        """
        require_drift(self._spec)
        return average_change(self._spec.process.ar, self._spec.reduced_const)

    @cached_property
    def long_run_effect(self) -> sp.Expr | None:
        """The limit of ψ_j, what lasts of a unit shock: 0 if stationary, Θ(1)/Φ*(1) if d = 1. None if no limit.

        >>> from arma_theory import ARIMA
        >>> ARIMA("1 - phi L", "1 + theta L", d=1).long_run_effect
        (theta + 1)/(1 - phi)
        """
        return limit(self._spec.process.psi)

    @cached_property
    def long_run_variance(self) -> sp.Expr:
        """The sum Σ γ_k over all lags, which is σ² Θ(1)²/Φ(1)².

        >>> from arma_theory import AR
        >>> AR("phi").long_run_variance
        sigma**2/(1 - phi)**2
        """
        return spectrum.long_run_variance(require_moments(self._spec, "long-run variance"))

    def spectrum(self, omega: Number = "omega") -> sp.Expr:
        """Give the density σ²/(2π) · |Θ(e^{−iω})|²/|Φ(e^{−iω})|², in cosines. It integrates to γ_0 over (−π, π).

        >>> from arma_theory import MA
        >>> MA("theta").spectrum()
        sigma**2*(theta**2 + 2*theta*cos(omega) + 1)/(2*pi)
        """
        return spectrum.spectrum(require_moments(self._spec, "spectrum"), frequency_of(omega, self.parameters))

    def evaluate(self, question: str) -> Any:
        """Give a mean, a variance, a covariance, a correlation or a normal probability, typed in the model's letters.

        After a bar come the conditions: the result is then that of the linear projection on just those. Several
        quantities, with commas between them, give a list. `explain` works the same questions out.

        >>> model = ARMA.parse("y_t = 4 + 0.6 y_{t-1} + e_t, Var e_t = 1")
        >>> model.evaluate("Var(y_t + y_{t-1})"), model.evaluate("rho_1, rho_2")
        (5, [3/5, 9/25])
        >>> model.evaluate("Cov(y_t, e_{t-k})"), model.evaluate("E(y_2 | y_1 = 12, y_3 = 7)")
        ((3/5)**k, 325/34)
        """
        return self._subject.evaluate(question)

    # Other models from this one

    def starting_from(self, values: Values) -> Started:
        """The process that the equation makes from some starting values: at least p, oldest first, up to time 0.

        Each is a number, a symbol, or a multiple of the shock at time 0. Any other shock before time 1 is zero.

        >>> ARMA.parse("x_t = 0.5 x_{t-1} + w_t").starting_from(["w_0"]).evaluate("Var(x_1)")
        5*sigma**2/4
        """
        from arma_theory.models.started import Started

        return Started(self, values)

    def reduced(self) -> ARMA:
        """The same process, with the common factor of Φ and Θ cancelled.

        >>> ARMA("(1 - 0.5L)(1 - 0.2L)", "1 - 0.5L", const=1).reduced()
        y_t = 2 + 0.2 y_{t−1} + ε_t
        """
        return self._derived(transforms.reduced(self._spec)) if self.common_factor.degree else self

    def difference(self, times: int = 1, lag: int = 1) -> ARMA:
        """The model of (1 − L^lag)^times y_t. A difference too many shows as a unit root of Θ.

        >>> ARMA("1 - L", const=2).difference(), ARMA().difference()
        (y_t = 2 + ε_t, y_t = ε_t − ε_{t−1})
        """
        return self.filter((1 - L ** whole_number(lag, "lag", 1)) ** whole_number(times, "times"))

    def filter(self, polynomial: Polynomial) -> ARMA:
        """The model of f(L) y_t. What f shares with Φ leaves Φ, and the rest multiplies Θ.

        >>> ARMA().filter("(1 + L)/2")
        y_t = ε_t + ε_{t−1}, Var ε_t = 0.25σ²
        """
        origin = Origin("filter", (self,), LagPolynomial(polynomial).coefficients)
        return self._derived(transforms.filtered(self._spec, polynomial), origin)

    def __add__(self, other: ARMA | Number) -> ARMA:
        """The model of the sum of two independent processes, or of this one and a constant.

        >>> (ARMA("1 - L", sigma2=1) + ARMA(sigma2=2)).theta
        (-1/2,)
        """
        if isinstance(other, ARMA):
            less_regular = max(self, other, key=lambda model: model._spec.shocks.value)
            return less_regular._derived(transforms.added(self._spec, other._spec), Origin("sum", (self, other)))
        if isinstance(other, numbers.Number | sp.Expr):
            return self._derived(transforms.shifted(self._spec, other), Origin("shift", (self,), (scalar(other),)))
        return NotImplemented

    __radd__ = __add__

    def __mul__(self, factor: LagPolynomial | Number) -> ARMA:
        """Apply a filter, as in ``2 * m`` and ``(1 - L) * m``."""
        return self.filter(factor) if isinstance(factor, numbers.Number | sp.Expr | LagPolynomial) else NotImplemented

    __rmul__ = __mul__

    def __neg__(self) -> ARMA:
        return self * -1

    def __sub__(self, other: Any) -> ARMA:
        return self.__add__(-other)

    def __rsub__(self, other: ARMA | Number) -> ARMA:
        return -self + other

    def sample_every(self, n: int) -> ARMA:
        """The model of y_n, y_2n, y_3n, …. Its inverse AR roots are the n-th powers of these.

        >>> ARMA("1 - phi L").sample_every(2)
        y_t = φ² y_{t−1} + ε_t, Var ε_t = σ² (1 + φ²)
        """
        return self._derived(transforms.sampled(self._spec, n), Origin("sample", (self,), (sp.Integer(n),)))

    def to_invertible(self) -> ARMA:
        """The twin with the same mean and autocovariances, whose MA roots inside the circle are reflected outside.

        >>> ARMA(1, "1 + 2L", sigma2=1).to_invertible()
        y_t = ε_t + 0.5 ε_{t−1}, Var ε_t = 4
        """
        return self._derived(transforms.invertible(self._spec))

    def to_causal(self) -> ARMA:
        """The causal model of the stationary solution: the same mean and autocovariances, with AR roots reflected.

        >>> ARMA("1 - 2L", sigma2=4).to_causal()
        y_t = 0.5 y_{t−1} + ε_t, Var ε_t = 1
        """
        return self._derived(transforms.causal(self._spec))

    # Summaries, forecasts, floats and plots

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
        return made_by(
            Summary(model, None if lags is None else row_count(lags, "lags", limits.USE_FLOATS)),
            type(self).summary,
            model,
            lags,
        )

    def forecast(
        self, history: Values | None = None, shocks: Values | None = None, *, time: Number | None = None
    ) -> Forecast:
        """Forecast by ŷ_{t+h} = c + Σ φ_i ŷ_{t+h−i} + Σ_{j≥h} θ_j ε_{t+h−j}, from the last values and shocks.

        Parameters
        ----------
        history
            At least the last p values. If left out, the forecasts are in the symbols y_t, y_{t−1}, ….
        shocks
            At least the last q shocks. If left out, they are rebuilt from the history, starting from zero.
        time
            The date of the last value, which a trend needs. It is ``t`` if left out.

        Examples
        --------
        >>> ARMA("1 - phi L", "1 + theta L").forecast().mean[1]
        epsilon_t*theta + phi*y_t
        >>> ARMA(1, "1 + 0.5L").forecast([1, 2, 3]).mean[1]
        9/8
        """
        predictor = FromShocks(self, history, shocks, time)
        return made_by(Forecast(predictor), _forecast, self, *predictor.given, time)

    def best_linear_predictor(self, history: Values, *, time: Number | None = None) -> Forecast:
        """The projection of y_{t+h} on just these observations: the exact finite-sample forecast.

        In an integrated model, the first observations are taken as given, and the differences are projected.
        ``history`` and ``time`` are as for `forecast`.

        >>> from arma_theory import MA
        >>> MA("theta").best_linear_predictor(["y"]).mean[1]
        theta*y/(theta**2 + 1)
        """
        predictor = FromHistory(self, history, time)
        return made_by(Forecast(predictor), _projection, self, predictor.history, time)

    def simulate(self, n: int, seed: Any = None) -> Array:
        """Draw y_1, …, y_n with normal shocks, from the stationary distribution if there is one, else from zeros.

        ``seed`` is a whole number or a NumPy generator. The same seed gives the same path.

        >>> from arma_theory import AR
        >>> AR(0.5, sigma2=1).simulate(100, seed=1).shape
        (100,)
        """
        spec, count = self._spec, whole_number(n, "n", 1)
        limits.require(count, limits.FLOAT_TERMS, "The length of a path", "Simulate a shorter one.")
        require_independence(spec, "A path with normal shocks")
        require_numbers(spec.symbols, "A simulation")
        shocks = simulation.normal_shocks(count + spec.process.ma.degree, float(self.sigma2), seed)
        return simulation.simulate(spec.process, spec.reduced_const, shocks)

    def to_statsmodels(self) -> Any:
        """An ``ArmaProcess`` with this Φ and Θ in floats. It has no place for the constant or for σ².

        >>> from arma_theory import AR
        >>> AR(0.5).to_statsmodels().ar.tolist()
        [1.0, -0.5]
        """
        return statsmodels_bridge.to_arma_process(self._spec)

    def plot(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        notation: str | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw an overview: ACF, PACF, ψ weights and inverse roots. Returns the 2 × 2 array of axes.

        The arguments are as for `plot_correlogram`.

        >>> from arma_theory import AR
        >>> AR(0.5).plot().shape
        (2, 2)
        """
        return figures.overview(
            self._in_notation(notation), figures.lags_for(self, lags), ax, Look(title, label, color)
        )

    def plot_correlogram(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        data: Values | None = None,
        sample_size: int | None = None,
        notation: str | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw ρ_k and φ_kk side by side. Returns the two axes.

        Parameters
        ----------
        lags
            The last lag: by default 20, or past the third season.
        ax
            Two axes to draw on, or one to divide.
        data
            A series whose sample correlogram is laid over the model's, with the band ±1.96/√n of white noise.
        sample_size
            Adds Bartlett's band ρ_k ± 1.96√(w_kk/n), in which the ACF of such a sample would lie.
        notation
            The book whose letters the title uses.
        title
            Your own title, or False for a figure that shows neither the equation nor what it implies.
        label, color
            The model's name in the legend, and its colour. On axes that hold a plot already, it joins that one.

        Examples
        --------
        >>> from arma_theory import AR
        >>> [ax.get_title() for ax in AR(0.5).plot_correlogram()]
        ['ACF: a direct decay', 'PACF: cuts off after lag 1']
        """
        last = figures.lags_for(self, lags)
        series = None if data is None else float_series(data, last)
        return figures.correlogram(
            self._in_notation(notation), last, ax, series, sample_size, Look(title, label, color)
        )

    def plot_roots(
        self,
        ax: Axes | None = None,
        *,
        inverse: bool | None = None,
        notation: str | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the inverse roots of Φ and Θ against the unit circle. Returns the axes.

        ``inverse=False`` draws the roots themselves, as does a ``notation`` whose book argues from those.

        >>> from arma_theory import AR
        >>> AR(0.5).plot_roots().get_title()
        'Inverse roots and the unit circle'
        """
        return figures.roots(self._in_notation(notation), ax, inverse, Look(title, label, color))

    def plot_spectrum(
        self,
        ax: Axes | None = None,
        *,
        log: bool = False,
        notation: str | None = None,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the spectral density from 0 to π, on a ``log`` scale if asked. Returns the axes.

        >>> from arma_theory import AR
        >>> AR(0.5).plot_spectrum().get_title()
        'Spectrum'
        """
        return figures.spectrum(self._in_notation(notation), ax, log, Look(title, label, color))

    # Identity, pickles and printing

    def __eq__(self, other: object) -> bool:
        return self._spec.matches(other._spec) if isinstance(other, ARMA) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.ar, self.ma))

    def __getstate__(self) -> dict[str, Any]:
        """Store only SymPy values and strings, so that a pickle outlives changes to the inner classes."""
        spec = self._spec
        written = {"ar": self.ar.coefficients, "ma": self.ma.coefficients, "const": self.const, "sigma2": self.sigma2}
        return {
            **written,
            "letters": vars(spec.letters),
            "moving": spec.moving and tuple(spec.moving),
            "rounded": spec.rounded,
            "typed_noise": spec.typed_noise,
            "notes": spec.notes,
            "origin": spec.origin and tuple(spec.origin),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        letters, moving = Letters(**state["letters"]), state["moving"] and MovingPart(*state["moving"])
        ar, ma = (from_exact(state[side], letters.operator) for side in ("ar", "ma"))
        rounded, typed = state["rounded"], state.get("typed_noise")
        spec = Specification(ar, ma, state["const"], state["sigma2"], letters, moving, rounded, typed)
        origin = state.get("origin")
        self._become(replace(spec, notes=state.get("notes", ()), origin=origin and Origin(*origin)))

    @property
    def _symbols(self) -> tuple[sp.Symbol, ...]:
        return self._spec.symbols

    @property
    def _notes(self) -> tuple[Note, ...]:
        return self._spec.notes

    @cached_property
    def _subject(self) -> Subject:
        from arma_theory.models.evaluation import Subject

        return Subject(self, aliases=(replace(self._spec.letters, series=self._spec.own_letter),))

    @property
    def _style(self) -> Style:
        return self._spec.style

    def _math(self) -> Math:
        return headings.exact_equation(self._spec)

    @property
    def _kind(self) -> str:
        return "ARMA"

    @property
    def _letters(self) -> Letters:
        return self._spec.letters

    def _become(self, spec: Specification) -> None:
        vars(self)["_spec"] = spec if spec.shocks is self._shocks else replace(spec, shocks=self._shocks)

    @classmethod
    def _of(cls, spec: Specification) -> Self:
        """Make a model from a specification that is checked already."""
        model = cls.__new__(cls)
        model._become(spec)  # noqa: SLF001
        return model

    def _in_notation(self, notation: str | None) -> Self:
        """Give the same model in a book's letters."""
        return self if notation is None else self._of(self._spec.in_notation(notation))

    def _derived(self, spec: Specification, origin: Origin | None = None) -> ARMA:
        """Make a model that comes from this one. It is a plain ARMA, unless the shocks are those of squares."""
        return (ARMA if self._spec.has_independent_shocks else type(self))._of(replace(spec, origin=origin))


# A forecast is pickled as one of these calls.


def _forecast(model: ARMA, history: Values | None, shocks: Values | None, time: Number | None) -> Forecast:
    return model.forecast(history, shocks, time=time)


def _projection(model: ARMA, history: Values, time: Number | None) -> Forecast:
    return model.best_linear_predictor(history, time=time)
