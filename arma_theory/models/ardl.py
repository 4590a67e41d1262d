"""The autoregressive distributed lag model, and its multipliers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory.algebra.immutable import answer
from arma_theory.algebra.inputs import Number, Values
from arma_theory.algebra.lag_polynomial import LagPolynomial, Polynomial
from arma_theory.algebra.sequence import LagSequence
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import sigma
from arma_theory.exact.poly import Poly, polys
from arma_theory.exact.series import Series
from arma_theory.models import from_text
from arma_theory.models.ardl_forecast import ARDLForecast, Paths
from arma_theory.models.arma import ARMA
from arma_theory.models.error_correction import ErrorCorrection
from arma_theory.models.parametric import Change, ParametricModel
from arma_theory.models.specification import check_parameters, specify
from arma_theory.models.verdict import Verdict
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Report
from arma_theory.notation.prose import Math
from arma_theory.notation.style import Style, style_of, styled
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reading.linear_model import Equation
from arma_theory.reading.roles import Wishes
from arma_theory.reports import ardl as reports
from arma_theory.reports.verdicts import RootFinding
from arma_theory.theory import distributed_lags
from arma_theory.theory.process import Side

if TYPE_CHECKING:
    from arma_theory.models.evaluation import Subject


class ARDL(ParametricModel):
    """An autoregressive distributed-lag model, Φ(L) y_t = c + β(L) x_t + ε_t.

    With several regressors, ``model["x"]`` is the model with that one alone, which has its multipliers.

    Parameters
    ----------
    ar
        The whole polynomial Φ.
    dl
        The polynomial β, or a dict from the regressors' names to theirs.
    const
        The constant c.
    sigma2
        The variance of the noise. It is the symbol σ² if left out.

    Examples
    --------
    >>> model = ARDL("1 - 0.5L", {"x": "2 + L", "r": -1}, const=3)
    >>> model
    y_t = 3 + 0.5 y_{t−1} + 2 x_t + x_{t−1} − r_t + ε_t
    >>> model["x"].long_run_multiplier
    6
    """

    ar: LagPolynomial
    """Φ(L)."""
    const: sp.Expr
    """c."""
    regressors: Mapping[str, LagPolynomial]
    """Each regressor's name and its β(L)."""
    sigma2: sp.Expr
    """Var ε_t."""
    _noise_part: ARMA

    def __init__(
        self, ar: Polynomial, dl: Polynomial | Mapping[str, Polynomial], const: Number = 0, sigma2: Number | None = None
    ) -> None:
        base = ARMA._of(specify(ar, 1, const, None, sigma2))
        vars(self).update(ar=base.ar, const=base.const, sigma2=base.sigma2)
        vars(self).update(_noise_part=base, regressors=_regressors(dl, base))
        check_parameters(self._values, [c for polynomial in self.regressors.values() for c in polynomial.coefficients])

    @staticmethod
    def parse(
        text: str,
        *,
        sigma2: Number | None = None,
        series: str | None = None,
        noise: str | None = None,
        period: int | None = None,
    ) -> ARDL:
        """The model of an equation with regressors. The arguments are as for `ARMA.parse`.

        >>> ARDL.parse("sales_t = 2 + 0.5 sales_{t-1} + 3 adv_t + u_t").long_run_multiplier
        6
        """
        with from_text.reading():
            found = from_text.read(text, Wishes(series, noise, period, "ARDL"))
            assert isinstance(found, Equation)
            return ARDL._of(found, sigma2)

    @staticmethod
    def _of(found: Equation, sigma2: Number | None) -> ARDL:
        variance, scale = from_text.noise_of(found, sigma2)
        notes, shock = found.notes, found.letters.dated(found.letters.noise)
        if found.shock and scale * found.shock != shock:
            notes += ((shock, " stands for the original ", scale * found.shock, "."),)
        model = ARDL(found.ar, dict(found.regressors), found.const, variance * scale**2)
        return model._as_typed(found.letters, notes).subs(found.values)

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The model's symbols, apart from the package's own ``sigma`` and ``t``.

        >>> ARDL("1 - phi L", "b").parameters
        (b, phi)
        """
        return tuple(symbol for symbol in self._symbols if symbol != sigma)

    def _arguments(self, change: Change) -> tuple[Any, ...]:
        ar, names = list(map(change, self.ar.coefficients)), sorted(self.regressors)
        dl = {name: list(map(change, self.regressors[name].coefficients)) for name in names}
        return ar, {name: dl[name] for name in self.regressors}, change(self.const), change(self.sigma2)

    def __getitem__(self, name: str | sp.Symbol) -> ARDL:
        if str(name) not in self.regressors:
            raise ARMATheoryError(f"There is no regressor called {name!r}. Choose one of {', '.join(self.regressors)}.")
        alone = ARDL(self.ar, {str(name): self.regressors[str(name)]}, self.const, self.sigma2)
        return alone._as_typed(self._typed, ())

    __iter__ = None

    @cached_property
    def _polynomials(self) -> list[Poly]:
        """The polynomials Φ and β, over one field."""
        if len(self.regressors) > 1:
            first = next(iter(self.regressors))
            raise ARMATheoryError(f"Each regressor has its own multipliers. Pick one first, as in model[{first!r}].")
        return polys(self.ar.coefficients, *(dl.coefficients for dl in self.regressors.values()))

    def _series(self, cumulative: bool) -> Series:
        return distributed_lags.multipliers(self._polynomials[0], self._polynomials[1], cumulative)

    @property
    def _is_stable(self) -> bool:
        """Whether it has a long run, at least for some values of its symbols."""
        return self._noise_part._spec.process.stationarity.holds is not False

    def _require_stable(self, question: str) -> None:
        if not self._is_stable:
            raise reports.unstable(self, question, self._series(cumulative=True) if len(self.regressors) == 1 else None)

    @answer
    def stationarity(self) -> Verdict:
        """Whether y is stationary when the regressors are: every root of Φ(z) lies outside the unit circle.

        >>> ARDL("1 - phi L", "b").stationarity.condition
        Abs(phi) < 1
        """
        return Verdict(RootFinding(self._noise_part._spec, Side.AR))

    @property
    def is_stationary(self) -> bool | None:
        """Whether the model is stable: ``stationarity.holds``.

        >>> ARDL("1 - L", 2).is_stationary
        False
        """
        return self.stationarity.holds

    @property
    def impact_multiplier(self) -> sp.Expr:
        """The immediate effect of x, β_0 = ∂y_t/∂x_t.

        >>> ARDL("1 - 0.5L", "2 + L").impact_multiplier
        2
        """
        return self.multipliers[0]

    @answer
    def multipliers(self) -> LagSequence:
        """The delayed effects m_j = ∂y_{t+j}/∂x_t, the weights of β(L)/Φ(L).

        >>> ARDL("1 - phi L", "b").multipliers.closed_form("j")
        b*phi**j
        """
        return reports.multipliers(self, self._series(cumulative=False), cumulative=False)

    @answer
    def cumulative_multipliers(self) -> LagSequence:
        """The sums M_j = m_0 + … + m_j, the effect after j periods of a lasting unit rise in x.

        >>> ARDL("1 - 0.5L", 1).cumulative_multipliers[:3]
        [1, 3/2, 7/4]
        """
        return reports.multipliers(self, self._series(cumulative=True), cumulative=True)

    @cached_property
    def long_run_multiplier(self) -> sp.Expr:
        """The limit β(1)/Φ(1) of the cumulative multipliers. An unstable model has none.

        >>> ARDL("1 - phi L", "b_0 + b_1 L").long_run_multiplier
        (b_0 + b_1)/(1 - phi)
        """
        self._require_stable("long-run multiplier")
        with self._polynomials[0].field.request():
            return distributed_lags.long_run_multiplier(*self._polynomials)

    @cached_property
    def mean_lag(self) -> sp.Expr:
        """The mean lag Σ j m_j/Σ m_j = β′(1)/β(1) − Φ′(1)/Φ(1). It is an average only if the m_j have one sign.

        >>> ARDL("1 - phi L", "b").mean_lag
        phi/(1 - phi)
        """
        self._require_stable("mean lag")
        if self.long_run_multiplier == 0:
            raise ARMATheoryError("The multipliers sum to 0, so there is no mean lag. Look at .multipliers instead.")
        with self._polynomials[0].field.request():
            return distributed_lags.mean_lag(*self._polynomials)

    def error_correction(self) -> ErrorCorrection:
        """The same equation in changes, and in last period's distance from the long-run relation.

        >>> ARDL("1 - 0.5L", "2 + L", const=1).error_correction()
        Δy_t = −0.5(y_{t−1} − 2 − 6 x_{t−1}) + 2 Δx_t + ε_t
        """
        self._require_stable("error-correction form")
        return ErrorCorrection(self.ar, self.regressors, self.const, self._letters)

    def forecast(
        self,
        history: Values | None = None,
        *,
        past: Paths | None = None,
        future: Paths | None = None,
        steps: int | None = None,
        time: Number | None = None,
    ) -> ARDLForecast:
        """Forecast by ŷ_{t+h} = c + Σ φ_i ŷ_{t+h−i} + Σ β_j x_{t+h−j}. What is left out stays in symbols.

        Parameters
        ----------
        history
            At least the last p values of the series, oldest first.
        past, future
            The values of each regressor by name: those up to the date t, and those from t + 1 on. A list will do if
            there is one regressor.
        steps
            The last horizon: by default as far as ``future`` goes, or 3.
        time
            The date of the last value, which a trend needs.

        Examples
        --------
        >>> ARDL("1 - 0.5L", "2 + L").forecast([6], past=[1]).mean[1]
        2*x_{t+1} + 4
        """
        return ARDLForecast(self, history, past, future, steps, time)

    def evaluate(self, question: str) -> Any:
        """Give a quantity, as `ARMA.evaluate` does. The regressors are given: one without a value stays a symbol.

        >>> ARDL("1 - 0.5L", 2, sigma2=4).evaluate("E(y_2 | y_0 = 4, x_1 = 1), Var(y_2 | y_0)")
        [2*x_2 + 2, 5]
        """
        return self._subject.evaluate(question)

    def summary(self) -> Report:
        """The verdict, the error-correction form and each regressor's multipliers.

        >>> print(ARDL("1 - 0.5L", 2).summary())
        ARDL(1,0)   y_t = 0.5 y_{t−1} + 2 x_t + ε_t
        ...
        Long run     4
        ...
        """
        with styled(self._style):
            return reports.summary(self, self._is_stable)

    def plot(
        self,
        lags: int = 20,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the dynamic and the cumulative multipliers. Returns two axes, or a row of two for each regressor.

        >>> ARDL("1 - 0.5L", {"x": 1, "r": "L"}).plot().shape
        (2, 2)
        """
        return reports.figure(self, lags, ax, Look(title, label, color))

    @cached_property
    def _letters(self) -> Letters:
        return (self._typed or Letters()).beside({*self.regressors, *(symbol.name for symbol in self.parameters)})

    @cached_property
    def _subject(self) -> Subject:
        from arma_theory.models.evaluation import Subject

        own = ARMA._of(replace(self._noise_part._spec, letters=self._letters, notes=self._notes))
        return Subject(own, {name: dl.coefficients for name, dl in self.regressors.items()})

    @cached_property
    def _style(self) -> Style:
        sides = (side._poly for side in (self.ar, *self.regressors.values()))
        return style_of(sides, self.const, self._letters.has_fractions)

    def _math(self) -> Math:
        return reports.equation(self, self._letters)


def _regressors(dl: Polynomial | Mapping[str, Polynomial], base: ARMA) -> Mapping[str, LagPolynomial]:
    if not isinstance(dl, Mapping):
        polynomial = LagPolynomial(dl)
        taken = {symbol.name for symbol in (*base.parameters, *polynomial._poly.symbols)}
        return MappingProxyType({next((name for name in "xzwu" if name not in taken), "x"): polynomial})
    found = {str(name): LagPolynomial(value) for name, value in dl.items() if isinstance(name, str | sp.Symbol)}
    if not found or len(found) < len(dl) or not all(name.strip() for name in found):
        raise ARMATheoryError('dl gives each regressor a name of its own and a polynomial, as in {"x": 2 + L, "r": 1}.')
    return MappingProxyType(found)
