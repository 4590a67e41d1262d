"""ARMA: the ways to build a model, and to get one from another."""

from __future__ import annotations

import numbers
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.exact import limits
from arma_theory.exact.numbers import whole_number
from arma_theory.models import data, transforms
from arma_theory.models.constructors import parsed, with_coefficients, with_roots
from arma_theory.models.near_factors import NearPairs, near_pairs
from arma_theory.models.specification import Specification, specify
from arma_theory.models.substitution import as_pairs, substituted
from arma_theory.models.uses import UsableModel


class ARMA(UsableModel):
    """Φ(L) y_t = c + Θ(L) ε_t, with Φ(L) = 1 − φ_1 L − …, Θ(L) = 1 + θ_1 L + … and Var ε_t = σ².

    ``ar`` and ``ma`` are whole polynomials: in ``L``, as text, or as lists that start with 1. Give ``const`` (0 if
    left out) or ``mean``, not both. ``sigma2`` is the symbol σ² if left out.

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
        return ARMA._of(parsed(text, sigma2, series, noise))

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
    def from_acovf(gamma: object, p: int, q: int, *, const: object = None, mean: object = None) -> ARMA:
        """The causal ARMA(p, q), with no MA root inside the circle, that has the autocovariances γ_0, …, γ_{p+q}.

        >>> ARMA.from_acovf([2.08, 1.44, 0.72], 1, 1)
        y_t = 0.5 y_{t−1} + ε_t + 0.4 ε_{t−1}, Var ε_t = 1
        """
        found = transforms.with_autocovariances(gamma, p, q)
        return ARMA._of(replace(found, const=specify(found.ar, 1, const, mean).const))

    @staticmethod
    def from_statsmodels(source: object) -> ARMA:
        """The model of an ``ArmaProcess``, or of a fitted ``ARIMA`` or ``SARIMAX``, whose first date is t = 1.

        >>> from statsmodels.tsa.arima_process import ArmaProcess
        >>> ARMA.from_statsmodels(ArmaProcess([1, -0.7]))
        y_t = 0.7 y_{t−1} + ε_t
        """
        return ARMA._of(data.from_statsmodels(source))

    def subs(self, /, *values: Any, **named: object) -> ARMA:
        """A new model, with values for some symbols, by name or in a dict. ``sigma2=`` gives σ² a value.

        >>> ARMA("1 - phi L").subs(phi=0.5, sigma2=3).variance
        4
        """
        return self._of(substituted(self._spec, [*as_pairs(values), *named.items()]))

    def _derived(self, spec: Specification) -> ARMA:
        """A plain ARMA; but what is wrong with the shocks carries over."""
        return (type(self) if self._not_independent else ARMA)._of(spec)

    def reduced(self) -> ARMA:
        """The same process, with the common factor of Φ and Θ cancelled.

        >>> ARMA("(1 - 0.5L)(1 - 0.2L)", "1 - 0.5L", const=1).reduced()
        y_t = 2 + 0.2 y_{t−1} + ε_t
        """
        return self._derived(transforms.reduced(self._spec)) if self.common_factor.degree else self

    def near_common_factors(self, tol: object = 0.1) -> NearPairs:
        """The pairs (AR inverse root, MA inverse root) within ``tol`` of each other, after cancelling. Closest first.

        >>> ARMA("1 - 0.5L", "1 - 0.45L").near_common_factors(0.1)
        the AR inverse root 0.5 and the MA inverse root 0.45 are about 0.05 apart
        """
        return near_pairs(self._process, tol)

    def difference(self, times: int = 1, lag: int = 1) -> ARMA:
        """The model of (1 − L^lag)^times y_t. A difference too many shows as a unit root of Θ.

        >>> ARMA("1 - L", const=2).difference(), ARMA().difference()
        (y_t = 2 + ε_t, y_t = ε_t − ε_{t−1})
        """
        return self.filter((1 - L ** whole_number(lag, "lag", 1)) ** whole_number(times, "times"))

    def filter(self, polynomial: object) -> ARMA:
        """The model of f(L) y_t. What f shares with Φ leaves Φ, and the rest multiplies Θ.

        >>> ARMA().filter("(1 + L)/2")
        y_t = ε_t + ε_{t−1}, Var ε_t = 0.25σ²
        """
        return self._derived(transforms.filtered(self._spec, polynomial))

    def __add__(self, other: object) -> ARMA:
        """The model of the sum of two independent processes, or of this one and a constant.

        >>> (ARMA("1 - L", sigma2=1) + ARMA(sigma2=2)).theta
        (-1/2,)
        """
        if isinstance(other, ARMA):
            return max(self, other, key=lambda m: (m._without_variance, m._not_independent))._derived(
                transforms.added(self._spec, other._spec)
            )
        if isinstance(other, numbers.Number | sp.Expr):
            return self._derived(transforms.shifted(self._spec, other))
        return NotImplemented

    __radd__ = __add__
    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the arithmetic to this class

    def __mul__(self, factor: object) -> ARMA:
        """``2 * m`` and ``(1 - L) * m`` are filters."""
        return self.filter(factor) if isinstance(factor, numbers.Number | sp.Expr | LagPolynomial) else NotImplemented

    __rmul__ = __mul__

    def __neg__(self) -> ARMA:
        return self * -1

    def __sub__(self, other: Any) -> ARMA:
        return self.__add__(-other)

    def __rsub__(self, other: object) -> ARMA:
        return -self + other

    def sample_every(self, n: int) -> ARMA:
        """The model of y_n, y_2n, y_3n, …. Its inverse AR roots are the n-th powers of these.

        >>> ARMA("1 - phi L").sample_every(2)
        y_t = φ² y_{t−1} + ε_t, Var ε_t = σ² (1 + φ²)
        """
        return self._derived(transforms.sampled(self._spec, n))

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
