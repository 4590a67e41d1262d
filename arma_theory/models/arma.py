"""ARMA, AR and MA: the ways to build a model, and to get another model, a summary or a plot from one."""

from __future__ import annotations

from typing import Any

import sympy as sp

from arma_theory.algebra.frozen import made_by
from arma_theory.exact import limits
from arma_theory.exact.numbers import whole_number
from arma_theory.models import figures
from arma_theory.models.constructors import parsed, with_coefficients, with_roots
from arma_theory.models.near_factors import NearPairs, near_pairs
from arma_theory.models.properties import ProcessModel
from arma_theory.models.specification import Specification, specify
from arma_theory.models.substitution import as_pairs, substituted
from arma_theory.models.summary import Summary
from arma_theory.plots.canvas import Axes


class ARMA(ProcessModel):
    """Φ(L) y_t = c + Θ(L) ε_t, with Φ(L) = 1 − φ_1 L − …, Θ(L) = 1 + θ_1 L + … and Var ε_t = σ².

    ``ar`` and ``ma`` are whole polynomials: in ``L``, as text, or as lists that start with 1. Give ``const`` (0 if
    left out) or ``mean``, not both. ``sigma2`` is the symbol σ² if left out.

    >>> from arma_theory import L
    >>> ARMA(1 - 0.7*L, 1 + 0.4*L, const=2, sigma2=1)
    y_t = 2 + 0.7 y_{t−1} + ε_t + 0.4 ε_{t−1}, Var ε_t = 1
    >>> ARMA("1 - 0.7L", "1 + 0.4L") == ARMA([1, -0.7], [1, 0.4])
    True
    """

    def __init__(
        self, ar: object = 1, ma: object = 1, *, const: object = None, mean: object = None, sigma2: object = None
    ) -> None:
        self._become(specify(ar, ma, const, mean, sigma2))

    @staticmethod
    def from_coefficients(
        phi: object = (), theta: object = (), *, const: object = None, mean: object = None, sigma2: object = None
    ) -> ARMA:
        """y_t = c + Σ φ_i y_{t−i} + ε_t + Σ θ_j ε_{t−j}: the signs of the right-hand side, as in R.

        >>> ARMA.from_coefficients(phi=[0.7], theta=[0.4])
        y_t = 0.7 y_{t−1} + ε_t + 0.4 ε_{t−1}
        """
        ar, ma = with_coefficients(phi, -1, "phi"), with_coefficients(theta, 1, "theta")
        return ARMA(ar, ma, const=const, mean=mean, sigma2=sigma2)

    @staticmethod
    def from_roots(
        ar: object = (), ma: object = (), *, const: object = None, mean: object = None, sigma2: object = None
    ) -> ARMA:
        """Φ(L) = Π (1 − L/z) over the roots z in ``ar``, and Θ likewise. Complex roots come in conjugate pairs.

        >>> ARMA.from_roots(ar=[1 + 2j, 1 - 2j], ma=[-2])
        y_t = 0.4 y_{t−1} − 0.2 y_{t−2} + ε_t + 0.5 ε_{t−1}
        """
        return ARMA(with_roots(ar, "ar"), with_roots(ma, "ma"), const=const, mean=mean, sigma2=sigma2)

    @staticmethod
    def parse(text: str, *, sigma2: object = None, series: str | None = None, noise: str | None = None) -> ARMA:
        r"""The model of an equation, as a book prints it. ``series`` and ``noise`` say which letter is which.

        >>> ARMA.parse(r"(1 - \phi B) X_t = Z_t, Z_t \sim WN(0, 4)")
        X_t = φ X_{t−1} + Z_t, Var Z_t = 4
        """
        return _model(ARMA, parsed(text, sigma2, series, noise))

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

    def subs(self, /, *values: Any, **named: object) -> ARMA:
        """A new model, with values for some symbols, by name or in a dict. ``sigma2=`` gives σ² a value.

        >>> AR("phi").subs(phi=0.5, sigma2=3).variance
        4
        """
        return _model(type(self), substituted(self._spec, [*as_pairs(values), *named.items()]))

    def reduced(self) -> ARMA:
        """The same process, with the common factor of Φ and Θ cancelled.

        >>> ARMA("(1 - 0.5L)(1 - 0.2L)", "1 - 0.5L", const=1).reduced()
        y_t = 2 + 0.2 y_{t−1} + ε_t
        """
        if not self.common_factor.degree:
            return self
        ar, ma = self._process.ar.expressions(), self._process.ma.expressions()
        return _model(ARMA, specify(ar, ma, self._reduced_const, None, self.sigma2, self._spec.letters))

    def near_common_factors(self, tol: object = 0.1) -> NearPairs:
        """The pairs (AR inverse root, MA inverse root) within ``tol`` of each other, after cancelling. Closest first.

        >>> ARMA("1 - 0.5L", "1 - 0.45L").near_common_factors(0.1)
        the AR inverse root 0.5 and the MA inverse root 0.45 are about 0.05 apart
        """
        return near_pairs(self._process, tol)

    def summary(self, lags: int | None = None) -> Summary:
        """The verdicts, moments, closed forms and first values on one screen. ``lags`` is how many values.

        >>> print(AR(0.5, sigma2=3).summary(lags=1))
        AR(1)   y_t = 0.5 y_{t−1} + ε_t,   Var ε_t = 3
        ...
        Variance         γ_0 = 4
        ...
        """
        return made_by(Summary(self, lags), ARMA.summary, self, lags)

    def plot(self, lags: int = 20, ax: Axes | None = None) -> Axes:
        """Draw an overview: ACF, PACF, ψ weights and inverse roots. Returns the 2 × 2 array of axes.

        >>> AR(0.5).plot().shape
        (2, 2)
        """
        return figures.overview(self, lags, ax)

    def plot_correlogram(self, lags: int = 20, ax: Axes | None = None) -> Axes:
        """Draw ρ_k and φ_kk side by side. Returns the two axes.

        >>> [ax.get_title() for ax in AR(0.5).plot_correlogram()]
        ['ACF: a direct decay', 'PACF: cuts off after lag 1']
        """
        return figures.correlogram(self, lags, ax)

    def plot_roots(self, ax: Axes | None = None) -> Axes:
        """Draw the inverse roots of Φ and Θ against the unit circle. Returns the axes.

        >>> AR(0.5).plot_roots().get_title()
        'Inverse roots: stable inside the unit circle'
        """
        return figures.roots(self, ax)


class AR(ARMA):
    """y_t = c + φ_1 y_{t−1} + … + φ_p y_{t−p} + ε_t, from φ_1, …, φ_p.

    >>> AR(0.7, -0.49)
    y_t = 0.7 y_{t−1} − 0.49 y_{t−2} + ε_t
    """

    def __init__(self, *phi: object, const: object = None, mean: object = None, sigma2: object = None) -> None:
        super().__init__(with_coefficients(phi, -1, "phi"), const=const, mean=mean, sigma2=sigma2)


class MA(ARMA):
    """y_t = c + ε_t + θ_1 ε_{t−1} + … + θ_q ε_{t−q}, from θ_1, …, θ_q.

    >>> MA("theta", mean=10)
    y_t = 10 + ε_t + θ ε_{t−1}
    """

    def __init__(self, *theta: object, const: object = None, mean: object = None, sigma2: object = None) -> None:
        super().__init__(1, with_coefficients(theta, 1, "theta"), const=const, mean=mean, sigma2=sigma2)


def _model(kind: type[ARMA], spec: Specification) -> ARMA:
    model = kind.__new__(kind)
    model._become(spec)
    return model
