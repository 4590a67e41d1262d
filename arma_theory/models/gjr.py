"""The threshold model of Glosten, Jagannathan and Runkle."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory.algebra.inputs import Number, Values
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.field import sign_of
from arma_theory.models import transforms
from arma_theory.models.arma import ARMA
from arma_theory.models.garch import GARCH, Squares
from arma_theory.models.parametric import Change
from arma_theory.models.volatility import of_one_length, weights
from arma_theory.notation.printer import TEXT
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.process import MovingPart


class GJR(GARCH):
    """The model h_t = ω + Σ (α_i + γ_i I_{t−i}) ε_{t−i}² + Σ β_j h_{t−j}, where I_t is 1 if ε_t < 0, and else 0.

    It has all that a `GARCH` has. The z_t are normal, so half of the shocks are negative.

    Parameters
    ----------
    omega, alpha, beta
        As for a `GARCH`.
    gamma
        The further weights of negative shocks. One may be negative, as long as α_i + γ_i is not.

    Examples
    --------
    >>> model = GJR(0.1, alpha=[0.05], gamma=[0.1], beta=[0.8])
    >>> model
    h_t = 0.1 + (0.05 + 0.1 I(ε_{t−1} < 0)) ε_{t−1}² + 0.8 h_{t−1}
    >>> model.persistence, model.next_variance([-2], [1]), model.next_variance([2], [1])
    (9/10, 3/2, 11/10)
    """

    def __init__(self, omega: Number, alpha: Values = (), gamma: Values = (), beta: Values = ()) -> None:
        sizes, signs = of_one_length(weights(alpha, "alpha"), weights(gamma, "gamma"))
        for lag, (a, g) in enumerate(zip(sizes, signs, strict=True), 1):
            if sign_of(a + g) == -1 and sign_of(a) != -1:
                raise ARMATheoryError(f"alpha_{lag} + gamma_{lag} is {TEXT(a + g)[:60]}, so h_t could be negative.")
        vars(self).update(_gamma=signs if any(signs) else ())
        super().__init__(omega, sizes, beta)

    @property
    def gamma(self) -> tuple[sp.Expr, ...]:
        """γ_1, γ_2, …, the further weights of negative shocks."""
        return self._gamma or (sp.S.Zero,) * len(self.alpha)

    def _arguments(self, change: Change) -> tuple[Any, ...]:
        return change(self.omega), *(list(map(change, side)) for side in (self.alpha, self._gamma, self.beta))

    @cached_property
    def squares(self) -> ARMA:
        """The ARMA model that has the autocorrelations of ε_t². Its noise joins the surprises in size and in sign.

        >>> round(float(GJR(0.1, [0.05], [0.1], [0.8]).squares.acf[1]), 4)
        0.154
        """
        if not self._gamma:
            return super().squares
        if self.fourth_moment.holds is False:
            raise NotStationaryError(f"The squares have no autocorrelations: {self.fourth_moment.reason}.")
        values, scale = self._fourth.moving_part(self.variance)
        found = SecondOrder(self._sides[0], MovingPart(values, scale), self.omega)
        return Squares._of(transforms.realised(found, self._letters_of_squares))
