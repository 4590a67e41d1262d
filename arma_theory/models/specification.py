"""The parts of a model as it was written, checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import sympy as sp

from arma_theory.algebra.inputs import Number, is_list, scalar
from arma_theory.algebra.lag_polynomial import LagPolynomial, Polynomial, from_exact
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import normal_form, same_value, sign_of, tidy
from arma_theory.exact.numbers import as_real, sigma, symbols_in, t
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.books import Book, book_of, letters_of
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Note
from arma_theory.notation.style import Style, style_of
from arma_theory.theory.mean import constant_for, in_standard_form, level_for, unit_roots
from arma_theory.theory.process import MovingPart, Process, Shocks

_UNKNOWN_VARIANCE = sigma**2


class Origin(NamedTuple):
    """How a model was made from some ``models``, or from moments, so that a solution can show its derivation."""

    kind: str
    """'filter', 'sum', 'shift' or 'sample'; or 'acf', 'pacf' or 'acovf'."""
    models: tuple[Any, ...]
    values: tuple[sp.Expr, ...] = ()
    """The weights of the filter, the constant, the step, or the moments."""


@dataclass(frozen=True)
class Specification:
    """The checked parts of the model ar(L) y_t = const + ma(L) ε_t, with Var ε_t = sigma2.

    A model that was found from its autocovariances keeps those of its ``moving`` part, and may be ``rounded``.
    In one that was read from an equation, ε_t stands for ``typed_noise``: some multiple of a shock as it was typed.
    Its ``notes`` say how the text was read, where that rested on a guess or on a program's convention.
    """

    ar: LagPolynomial
    ma: LagPolynomial
    const: sp.Expr
    sigma2: sp.Expr
    letters: Letters
    moving: MovingPart | None = None
    rounded: bool = False
    typed_noise: sp.Expr | None = None
    shocks: Shocks = Shocks.INDEPENDENT
    notes: tuple[Note, ...] = ()
    origin: Origin | None = None

    @cached_property
    def process(self) -> Process:
        """The process that the equation defines, once any common factor is cancelled."""
        return Process(self.ar.coefficients, self.ma.coefficients, self.sigma2, self.moving)

    @cached_property
    def reduced_const(self) -> sp.Expr:
        """The constant once the common factor is cancelled."""
        return level_for(self.process.common.expressions(), self.const)

    @property
    def has_trend(self) -> bool:
        """Whether the constant depends on time, once the common factor is cancelled."""
        return bool(self.reduced_const.has(t))

    @property
    def has_independent_shocks(self) -> bool:
        """Whether the shocks may be taken as independent and normal."""
        return self.shocks is Shocks.INDEPENDENT

    @property
    def has_noise_variance(self) -> bool:
        """Whether σ² is finite."""
        return self.shocks is not Shocks.OF_HEAVY_SQUARES

    @property
    def has_moments(self) -> bool:
        """Whether it has a variance and a correlogram, at least for some values of its symbols."""
        return self.process.stationarity.holds is not False and self.has_noise_variance

    @property
    def book(self) -> Book:
        """The book whose habits its reports follow."""
        return book_of(self.letters)

    @cached_property
    def style(self) -> Style:
        """The style of the numbers in its reports."""
        if self.rounded:
            return Style.FITTED
        return style_of((self.ar._poly, self.ma._poly), self.const, self.letters.has_fractions)

    @property
    def symbols(self) -> tuple[sp.Symbol, ...]:
        """Every symbol but time."""
        values = (*self.ar.coefficients, *self.ma.coefficients, self.const, self.sigma2)
        return tuple(s for s in symbols_in(values) if s != t)

    @property
    def own_letter(self) -> str:
        """The name of the series in a solution: a new letter if it is derived from another."""
        if self.origin is None or not self.origin.models:
            return self.letters.series
        sources = [model._spec for model in self.origin.models]
        taken = {symbol.name for spec in (self, *sources) for symbol in spec.symbols}
        taken |= {name for spec in sources for name in (spec.own_letter, spec.letters.series, spec.letters.noise)}
        choices = "WVUQR" if self.letters.series.isupper() else "wvuqr"
        return next((letter for letter in choices if letter not in taken), self.letters.series + "star")

    def dated(self, letter: str, offset: int = 0) -> sp.Symbol:
        """Make y_t or ε_{t−1}, as a symbol."""
        return self.letters.dated(letter, offset)

    def in_notation(self, notation: str) -> Specification:
        """The same equation in a book's letters."""
        letters = letters_of(notation).beside({symbol.name for symbol in self.symbols})
        letters = replace(letters, has_fractions=self.letters.has_fractions)
        ar, ma = (from_exact(side.coefficients, letters.operator) for side in (self.ar, self.ma))
        return replace(self, ar=ar, ma=ma, letters=letters)

    def matches(self, other: Specification) -> bool:
        """Whether the coefficients are equal, however they are spelled."""
        scalars = same_value(self.const, other.const) and same_value(self.sigma2, other.sigma2)
        return scalars and self.ar == other.ar and self.ma == other.ma


class NotPositiveError(ARMATheoryError):
    """A variance is zero or negative."""


def not_positive(variance: sp.Expr) -> NotPositiveError:
    """Make the error for a variance that is zero or negative."""
    return NotPositiveError(f"sigma2 is a variance, so it must be positive, not {TEXT(variance)[:60]}.")


def specify(
    ar: Polynomial,
    ma: Polynomial,
    const: Number | None = None,
    mean: Number | None = None,
    sigma2: Number | None = None,
    letters: Letters | None = None,
    *,
    drift: Number | None = None,
) -> Specification:
    """Check a user's arguments, in which both polynomials start with 1."""
    left, right = _polynomial(ar, "ar", "phi"), _polynomial(ma, "ma", "theta")
    letters = letters or Letters(operator=left._letter if left.degree > 0 else right._letter)
    left, right = (from_exact(side.coefficients, letters.operator) for side in (left, right))
    level = _constant(left, const, mean) if drift is None else _constant_of_drift(left, drift, const, mean)
    found = Specification(left, right, level, _variance(sigma2), letters)
    check_parameters([found.const], [*left.coefficients, *right.coefficients, found.sigma2])
    free = letters.beside({symbol.name for symbol in found.symbols})
    return found if free is letters else replace(found, letters=free)


def normalised(
    ar: Polynomial,
    ma: Polynomial,
    const: Number,
    mean: Number,
    sigma2: Number,
    drift: Number,
    differences: Polynomial | None = None,
) -> Specification:
    """Check arguments in which a polynomial may start with any number, as the sides of an equation may.

    The equation is divided by Φ(0), and Θ(0)/Φ(0) goes into the noise. ``sigma2`` is its variance before that.
    """
    (left, lead), (right, shock) = _over_its_first(ar), _over_its_first(ma)
    whole = left if differences is None else _polynomial(left, "ar", "phi") * LagPolynomial(differences)
    found = specify(whole, right, None if const is None else _trend(const) / lead, mean, sigma2, drift=drift)
    if same_value(lead, shock):
        return found
    scale = normal_form(shock / lead)
    typed = scale * found.dated(found.letters.noise)
    return replace(found, sigma2=_variance(found.sigma2 * scale**2), typed_noise=typed)


def _over_its_first(value: Polynomial) -> tuple[Polynomial, sp.Expr]:
    """Divide a polynomial by its first coefficient. A list or a lone number may be meant as coefficients, and stays."""
    polynomial = LagPolynomial(value)
    if is_list(value) or polynomial.degree < 1 or polynomial.coefficients[0] in (0, 1):
        return polynomial, sp.S.One
    first = polynomial.coefficients[0]
    return from_exact((polynomial / first).coefficients, polynomial._letter), first


def _polynomial(value: Polynomial, side: str, letter: str) -> LagPolynomial:
    polynomial = value if isinstance(value, LagPolynomial) else LagPolynomial(value)
    if not polynomial or not same_value(polynomial.coefficients[0], sp.S.One):
        first = TEXT(polynomial.coefficients[0]) if polynomial else "0"
        advice = (
            "Its variable is L or B."
            if polynomial.degree == 0 and polynomial.coefficients[0].is_Add
            else f"For coefficients, use ARMA.from_coefficients({letter}=[...]); for orders, ARMA.generic(p, q)."
        )
        raise ARMATheoryError(
            f'{side} is a whole lag polynomial, as in "1 - 0.5L" or [1, -0.5], so it starts with 1, not {first[:60]}. '
            + advice
        )
    return polynomial


def _constant(ar: LagPolynomial, const: Number, mean: Number) -> sp.Expr:
    if mean is None:
        return sp.S.Zero if const is None else _trend(const)
    if const is not None:
        raise ARMATheoryError("Give const or mean, not both: mean = const / Φ(1).")
    if normal_form(ar(1)) == 0:
        raise ARMATheoryError(
            "Φ(z) has the root z = 1, so the equation fixes no mean. Give drift, the average change in one period."
        )
    return constant_for(ar.coefficients, _trend(mean))


def _constant_of_drift(ar: LagPolynomial, drift: Number, const: Number, mean: Number) -> sp.Expr:
    """Find the constant under which the series changes by ``drift`` a period on average: c_t = Φ(L)(drift · t)."""
    if const is not None or mean is not None:
        raise ARMATheoryError("Give one of const, mean and drift, as each of them sets the constant.")
    slope, differences = scalar(drift), unit_roots(ar._poly)
    check_parameters([], [slope])
    if slope != 0 and differences == 0:
        raise ARMATheoryError("A drift needs a difference, as in d=1. For a trend without one, give mean=a + b*t.")
    if slope != 0 and differences > 1:
        raise ARMATheoryError(f"{differences} differences remove a drift. For a trend that bends, give const.")
    return constant_for(ar.coefficients, slope * t)


def _trend(value: Number) -> sp.Expr:
    level = scalar(value)
    return in_standard_form(level.xreplace({s: t for s in level.free_symbols if s.name == t.name}))


def _variance(value: Number) -> sp.Expr:
    if value is None:
        return _UNKNOWN_VARIANCE
    variance = tidy(scalar(value))
    if sign_of(variance) in (0, -1) or as_real(variance).is_nonpositive:
        raise not_positive(variance)
    return variance


def check_parameters(may_trend: Sequence[sp.Expr], fixed: Sequence[sp.Expr]) -> None:
    """Refuse two symbols of one name, and time in a value that must be ``fixed``."""
    steady = symbols_in(fixed)
    names = [symbol.name for symbol in {*symbols_in(may_trend), *steady} if not symbol.is_Dummy]
    if any(symbol.name == t.name for symbol in steady):
        raise ARMATheoryError("t is time, and only the constant may depend on it. Give the parameter another name.")
    for name in sorted(names):
        if names.count(name) > 1 and name != sigma.name:
            raise ARMATheoryError(
                f"Two different symbols are both called {name}: SymPy tells symbols apart by their assumptions, "
                "and those read from text have none. Use one symbol throughout."
            )
