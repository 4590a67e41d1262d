"""A model as it was written: its coefficients, its identity and its equation."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.lag_polynomial import LagPolynomial, from_exact
from arma_theory.exact.blocks import seasonal_parts
from arma_theory.exact.numbers import sigma
from arma_theory.exact.spectral_factor import CERTIFIED_DIGITS
from arma_theory.models.specification import Specification
from arma_theory.notation import equations
from arma_theory.notation.alphabet import Letters, dated_name, dated_parts, is_usual_noise
from arma_theory.notation.books import letters_of
from arma_theory.notation.document import Expression
from arma_theory.notation.prose import Line, Math, as_math, both, equals, is_long, readable, say, shortened
from arma_theory.theory.integration import with_differences_apart
from arma_theory.theory.process import MovingPart

_SHORTEST_SEASON = 3


class WrittenModel(Immutable, Expression):
    """Φ(L) y_t = c + Θ(L) ε_t, before anything is cancelled."""

    _spec: Specification

    def _become(self, spec: Specification) -> None:
        vars(self)["_spec"] = spec

    @classmethod
    def _of(cls, spec: Specification) -> Self:
        model = cls.__new__(cls)
        model._become(spec)
        return model

    def _in_notation(self, notation: object) -> Self:
        """The same model in a book's letters."""
        if notation is None:
            return self
        letters = letters_of(notation).beside({symbol.name for symbol in self._spec.symbols})
        ar, ma = (from_exact(side.coefficients, letters.operator) for side in (self.ar, self.ma))
        return self._of(replace(self._spec, ar=ar, ma=ma, letters=letters))

    @property
    def ar(self) -> LagPolynomial:
        """Φ(L) = 1 − φ_1 L − … − φ_p L^p.

        >>> from arma_theory import AR
        >>> AR(0.7, -0.49).ar
        1 − 0.7L + 0.49L²
        """
        return self._spec.ar

    @property
    def ma(self) -> LagPolynomial:
        """Θ(L) = 1 + θ_1 L + … + θ_q L^q.

        >>> from arma_theory import MA
        >>> MA(0.4).ma
        1 + 0.4L
        """
        return self._spec.ma

    @property
    def phi(self) -> tuple[sp.Expr, ...]:
        """φ_1, …, φ_p, with the signs that they have on the right-hand side.

        >>> from arma_theory import ARMA
        >>> ARMA([1, -0.5, 0.25]).phi
        (1/2, -1/4)
        """
        return tuple(-c for c in self.ar.coefficients[1:])

    @property
    def theta(self) -> tuple[sp.Expr, ...]:
        """θ_1, …, θ_q.

        >>> from arma_theory import ARMA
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
        """Var ε_t.

        >>> from arma_theory import ARMA
        >>> ARMA().sigma2, ARMA(sigma2=0.25).sigma2
        (sigma**2, 1/4)
        """
        return self._spec.sigma2

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The model's symbols, apart from the package's own ``sigma`` and ``t``.

        >>> from arma_theory import ARMA
        >>> ARMA.generic(2, 1).parameters
        (phi_1, phi_2, theta_1)
        """
        return tuple(symbol for symbol in self._spec.symbols if symbol != sigma)

    def __eq__(self, other: object) -> bool:
        return self._spec.matches(other._spec) if isinstance(other, WrittenModel) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.ar, self.ma))

    def __getstate__(self) -> dict[str, Any]:
        """Only SymPy values and strings, so that a pickle outlives changes to the inner classes."""
        spec = self._spec
        written = {"ar": self.ar.coefficients, "ma": self.ma.coefficients, "const": self.const, "sigma2": self.sigma2}
        return {
            **written,
            "letters": vars(spec.letters),
            "moving": spec.moving and tuple(spec.moving),
            "rounded": spec.rounded,
            "typed_noise": spec.typed_noise,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        letters, moving = Letters(**state["letters"]), state["moving"] and MovingPart(*state["moving"])
        ar, ma = (from_exact(state[side], letters.operator) for side in ("ar", "ma"))
        rounded, typed = state["rounded"], state.get("typed_noise")
        self._become(Specification(ar, ma, state["const"], state["sigma2"], letters, moving, rounded, typed))

    def _written(self, show: Callable[[sp.Expr], sp.Expr]) -> Math:
        """Solved for y_t; but a product of seasonal factors stays a product."""
        letters, const = self._spec.letters, show(self.const)
        sides = (self.ar._poly, self.ma._poly)
        if not any(len(parts) > 1 and parts[0][1] >= _SHORTEST_SEASON for parts in map(seasonal_parts, sides)):
            phi, theta = (list(map(show, side)) for side in (self.phi, self.theta))
            return both(lambda write: equations.recursion(write, phi, theta, const, letters))
        ar, ma = ([(list(map(show, f.expressions())), n) for f, n in with_differences_apart(side)] for side in sides)
        return both(lambda write: equations.operator_form(write, ar, ma, const, letters))

    @cached_property
    def _equation(self) -> Math:
        """For a heading: long numbers are rounded, and then the sign is ≈."""
        written = self._written(shortened)
        is_rough = any(map(is_long, (*self.phi, *self.theta, self.const)))
        return Math(written.text.replace("=", "≈"), written.latex.replace("=", r"\approx")) if is_rough else written

    @property
    def _noise(self) -> Math:
        letters = self._spec.letters
        written = equals(both(lambda write: equations.variance_of(write, letters)), readable(self.sigma2))
        note = both(lambda write: write.words(f" (rounded: certified to {CERTIFIED_DIGITS} digits)"))
        return written + note if self._spec.rounded else written

    @property
    def _rescaling(self) -> Line:
        """What became of the noise, if normalising the equation made its letter mean something else."""
        typed, letters = self._spec.typed_noise, self._spec.letters
        parts = dated_parts(typed.name) if isinstance(typed, sp.Symbol) else None
        if typed is None or (parts and parts[1] == 0):
            return Line()
        return say(sp.Symbol(dated_name(letters.noise, letters.index, 0)), " stands for the original ", typed)

    @property
    def _opening(self) -> list[Line]:
        """The head of a report: the equation, and its noise."""
        note = [say("(normalised: ", self._rescaling, ")")] if self._rescaling else []
        return [say(self._equation, ",   ", self._noise), *note]

    def _math(self) -> Math:
        letters, comma = self._spec.letters, Math(", ", r",\quad ")
        if self._spec.rounded or (self._spec.moving and any(map(is_long, self.theta))):
            return self._equation + comma + self._noise
        exact = self._written(lambda value: value)
        if is_usual_noise(letters.series) and not is_usual_noise(letters.noise):
            return exact + comma + both(lambda write: equations.white_noise(write, self.sigma2, letters))
        variance = equals(both(lambda write: equations.variance_of(write, letters)), as_math(self.sigma2))
        return exact if self.sigma2 == sigma**2 else exact + comma + variance
