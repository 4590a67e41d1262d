"""An ARDL equation in changes and in the distance from equilibrium."""

from __future__ import annotations

from collections.abc import Mapping

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.exact.poly import polys
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.document import Expression
from arma_theory.notation.prose import Math, both
from arma_theory.reports.ardl import error_correction
from arma_theory.theory.distributed_lags import adjustment, long_run_multiplier, on_changes


class ErrorCorrection(Immutable, Expression):
    """The form Δy_t = α (y_{t−1} − μ − Σ θ x_{t−1}) + Σ γ_i Δy_{t−i} + Σ δ_j Δx_{t−j} + ε_t of an ARDL model.

    >>> from arma_theory import ARDL
    >>> form = ARDL("1 - phi L", "b_0 + b_1 L").error_correction()
    >>> form.adjustment, form.long_run, form.short_run
    (phi - 1, {'x': (b_0 + b_1)/(1 - phi)}, {'x': (b_0,)})
    """

    adjustment: sp.Expr
    """α = −Φ(1)."""
    intercept: sp.Expr
    """μ = c/Φ(1)."""
    long_run: dict[str, sp.Expr]
    """θ = β(1)/Φ(1), for each regressor."""
    own_changes: tuple[sp.Expr, ...]
    """γ_1, …, γ_{p−1}."""
    short_run: dict[str, tuple[sp.Expr, ...]]
    """δ_0, δ_1, …, for each regressor."""
    _letters: Letters

    def __init__(self, ar: LagPolynomial, dl: Mapping[str, LagPolynomial], const: sp.Expr, letters: Letters) -> None:
        vars(self).update(
            adjustment=adjustment(ar._poly),
            intercept=long_run_multiplier(*polys(ar.coefficients, [const])),
            long_run={name: long_run_multiplier(*polys(ar.coefficients, x.coefficients)) for name, x in dl.items()},
            own_changes=tuple(-c for c in on_changes(ar._poly)[1:]),
            short_run={name: on_changes(polynomial._poly) for name, polynomial in dl.items()},
            _letters=letters,
        )

    @property
    def equation(self) -> sp.Eq:
        """The form as a SymPy equation in the symbols y_t, y_{t-1}, x_t, …

        >>> from arma_theory import ARDL
        >>> ARDL("1 - 0.5L", "L").error_correction().equation
        Eq(y_t - y_{t-1}, epsilon_t + x_{t-1} - y_{t-1}/2)
        """

        def at(name: str, lag: int) -> sp.Symbol:
            return self._letters.dated(name, -lag)

        y = self._letters.series
        gap = at(y, 1) - self.intercept - sum(theta * at(name, 1) for name, theta in self.long_run.items())
        changes = {y: (0, *self.own_changes), **self.short_run}
        short = sum(c * (at(name, j) - at(name, j + 1)) for name, row in changes.items() for j, c in enumerate(row))
        return sp.Eq(at(y, 0) - at(y, 1), self.adjustment * gap + short + at(self._letters.noise, 0), evaluate=False)

    def _math(self) -> Math:
        return both(lambda write: error_correction(write, self, self._letters))
