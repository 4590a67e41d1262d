"""Polynomials in the lag operator."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NoReturn, TypeAlias

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.immutable import Immutable, made_by
from arma_theory.algebra.inputs import Number, Values, is_list, listed, real_and_imaginary, scalar
from arma_theory.algebra.root import Origin, Root
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.weights import weights
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.blocks import blocks
from arma_theory.exact.field import normal_form, same_value
from arma_theory.exact.numbers import bits, exact, whole_number
from arma_theory.exact.poly import Poly, bounded_power, bounded_product, polys
from arma_theory.exact.zeros import Zero, inverse_zeros, reciprocals
from arma_theory.notation import equations
from arma_theory.notation.document import Expression
from arma_theory.notation.formulas import Name
from arma_theory.notation.prose import Math, both
from arma_theory.reading.expressions import read_polynomial
from arma_theory.reading.tokens import OPERATORS

_QUICK_IN_SYMPY = 100


class LagPolynomial(Immutable, Expression):
    """A polynomial c_0 + c_1 L + … + c_n L^n with exact coefficients. Build it from ``L``, from text, or a list.

    >>> (1 - 0.5*L) * (1 - L)
    1 − 1.5L + 0.5L²
    >>> LagPolynomial("1 - 0.7B") == LagPolynomial([1, -0.7]) == 1 - 0.7*L
    True
    """

    coefficients: tuple[sp.Expr, ...]
    """c_0, …, c_n, without trailing zeros."""
    _letter: str

    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the arithmetic to this class

    def __init__(self, coefficients: Polynomial = 1) -> None:
        self.__setstate__(_read(coefficients))

    def __getstate__(self) -> tuple[Iterable[sp.Expr], str]:
        return self.coefficients, self._letter

    def __setstate__(self, state: tuple[Iterable[sp.Expr], str]) -> None:
        values = list(state[0])
        while values and not values[-1]:
            values.pop()
        vars(self).update(coefficients=tuple(values), _letter=state[1])

    @property
    def degree(self) -> int:
        """The highest power of L; −1 for the zero polynomial.

        >>> (1 - L**12).degree
        12
        """
        return len(self.coefficients) - 1

    @cached_property
    def _poly(self) -> Poly:
        return polys(self.coefficients)[0]

    def _combine(self, other: LagPolynomial | Number, operation: Callable[[Poly, Poly], Poly]) -> LagPolynomial:
        if not _is_operand(other):
            return NotImplemented  # type: ignore[no-any-return]
        right = other if isinstance(other, LagPolynomial) else from_exact([scalar(other)])
        letter = self._letter if self._letter != "L" else right._letter
        mine, theirs = polys(self.coefficients, right.coefficients)
        with mine.field.request():
            return from_poly(operation(mine, theirs), letter)

    def __add__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, Poly.__add__)

    def __sub__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, Poly.__sub__)

    def __rsub__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, lambda mine, theirs: theirs - mine)

    def __mul__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, bounded_product)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> LagPolynomial:
        return self * -1

    def __pos__(self) -> LagPolynomial:
        return self

    def __pow__(self, exponent: int) -> LagPolynomial:
        power = whole_number(exponent, "The power of a lag polynomial (for 1/Φ(L), use .inverse())")
        with self._poly.field.request():
            return from_poly(bounded_power(self._poly, power), self._letter)

    def __xor__(self, other: LagPolynomial | Number) -> NoReturn:
        raise ARMATheoryError("Python writes a power with **, as in L**2. In text, as in '1 - L^2', the ^ is fine.")

    __rxor__ = __xor__

    def __floordiv__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, lambda top, bottom: _divide(top, bottom)[0])

    def __mod__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, lambda top, bottom: _divide(top, bottom)[1])

    def __divmod__(self, other: LagPolynomial | Number) -> tuple[LagPolynomial, LagPolynomial]:
        return self // other, self % other

    def __truediv__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, _exact_quotient)

    def __rtruediv__(self, other: LagPolynomial | Number) -> LagPolynomial:
        return self._combine(other, lambda mine, theirs: _exact_quotient(theirs, mine))

    def __call__(self, z: Number) -> Any:
        """Evaluate Σ c_j z^j at a number, a symbol or an expression; at a lag polynomial, the composition.

        >>> (1 - 0.7*L)(1), (1 - 0.7*L)(sp.Symbol("z")), (1 - 0.7*L)(L**4)
        (3/10, 1 - 7*z/10, 1 − 0.7L⁴)
        """
        terms = [(power, c) for power, c in enumerate(self.coefficients) if c != 0]
        if isinstance(z, LagPolynomial):
            return sum((c * z**power for power, c in terms), from_exact([], self._letter))
        if isinstance(z, sp.Expr) and not z.has(sp.Float):
            point = z
        else:
            real, imaginary = real_and_imaginary(z)
            point = real + sp.I * imaginary
        size = self.degree * (bits(point) - 1) if point.is_number else 0
        limits.require(size, limits.EXACT_BITS, "The exact value, in bits,", "Round the argument.")
        total = sp.Add(*(c * point**power for power, c in terms))
        if point.is_number and point.is_real and self.degree > _QUICK_IN_SYMPY:
            return normal_form(total)
        return sp.expand(total) if point.is_number else total

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return NotImplemented
        try:
            theirs = (other if isinstance(other, LagPolynomial) else LagPolynomial([other])).coefficients
        except ARMATheoryError:
            return False
        return len(theirs) == len(self.coefficients) and all(map(same_value, self.coefficients, theirs))

    def __hash__(self) -> int:
        """An irrational value has many spellings, so only the rational ones count."""
        if self.degree <= 0:
            return hash(sum(self.coefficients))
        return hash(tuple(c if c.is_Rational else None for c in self.coefficients))

    def _split(self, question: str) -> tuple[int, Poly]:
        """Find n and f, where this is a constant times L^n f(L), and f(0) = 1."""
        if not self:
            raise ARMATheoryError(f"The zero polynomial has no {question}.")
        delay = self._poly.terms[0][0]
        return delay, self._poly.shifted(-delay).normalised()

    def factor(self) -> Factors:
        """Factor the polynomial into (factor, multiplicity) pairs. A seasonal factor stays whole.

        >>> factors = (1 - 1.5*L + 0.5*L**2 - 0.9*L**12 + 1.35*L**13 - 0.45*L**14).factor()
        >>> factors
        (1 − L)(1 − 0.5L)(1 − 0.9L¹²)
        >>> factors[0]
        (1 − L, 1)
        """
        delay, rest = self._split("factors")
        lead = self.coefficients[delay]
        front = [] if lead == 1 else [(from_exact([lead]), 1)]
        front += [(from_exact(L.coefficients, self._letter), delay)] if delay else []
        return Factors([*front, *((from_poly(b.factor, self._letter), b.multiplicity) for b in blocks(rest))])

    def inverse(self) -> LagSequence:
        """The weights w_j of 1/c(L) = Σ w_j L^j.

        >>> (1 - 0.5*L).inverse()[:4]
        [1, 1/2, 1/4, 1/8]
        """
        if not self or self.coefficients[0] == 0:
            raise ARMATheoryError(f"1/({self}) is no power series in L: the constant term is 0. Divide by L first.")
        poly = self._poly
        found = weights(poly.unit.scaled(1 / poly[0]), poly.normalised(), Name("Weights", "w_{#}", "j"))
        return made_by(found, LagPolynomial.inverse, self)

    @cached_property
    def _inverse_zeros(self) -> list[Zero]:
        return inverse_zeros(self._split("list of roots")[1])

    @cached_property
    def roots(self) -> tuple[Root, ...]:
        """The distinct solutions of c(z) = 0, nearest the origin first. Stable ones lie outside the unit circle.

        A root at 0 comes last, so that the others line up with ``inverse_roots``.

        >>> [root.value for root in (1 - 1.3*L + 0.4*L**2).roots]
        [5/4, 2]
        """
        delay = self._split("list of roots")[0]
        others = tuple(map(Root, reciprocals(self._inverse_zeros)))
        return (*others, Origin(delay)) if delay else others

    @cached_property
    def inverse_roots(self) -> tuple[Root, ...]:
        """The reciprocals of the roots, in the same order. Stable ones lie inside the unit circle.

        >>> [root.value for root in (1 - 1.3*L + 0.4*L**2).inverse_roots]
        [4/5, 1/2]
        """
        return tuple(map(Root, self._inverse_zeros))

    def _math(self) -> Math:
        return both(lambda write: equations.polynomial(write, self.coefficients, self._letter))


Polynomial: TypeAlias = LagPolynomial | Number | Values
"""A lag polynomial: in ``L``, as text such as "1 - 0.5L", or as its ascending coefficients."""


class Factors(Expression, tuple[tuple[LagPolynomial, int], ...]):
    """A tuple of (factor, multiplicity) pairs that is shown as their product."""

    def _math(self) -> Math:
        if len(self) == 1 and self[0][1] == 1:
            return self[0][0]._math()
        pairs = [(factor.coefficients, power) for factor, power in self]
        return both(lambda write: equations.product(write, pairs, self[-1][0]._letter) if self else "1")


def from_exact(coefficients: Iterable[sp.Expr], letter: str = "L") -> LagPolynomial:
    """A polynomial from coefficients that are in normal form already."""
    result = LagPolynomial.__new__(LagPolynomial)
    result.__setstate__((coefficients, letter))
    return result


def from_poly(polynomial: Poly, letter: str = "L") -> LagPolynomial:
    """A polynomial of the exact layer, for the user."""
    return from_exact(polynomial.expressions(), letter)


def _is_operand(value: object) -> bool:
    return isinstance(value, LagPolynomial | numbers.Number | sp.Expr) or getattr(value, "shape", None) == ()


def _divide(top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
    if not bottom:
        raise ARMATheoryError("This divides by the zero polynomial. Check the divisor.")
    return divmod(top, bottom)


def _exact_quotient(top: Poly, bottom: Poly) -> Poly:
    quotient, remainder = _divide(top, bottom)
    if remainder:
        raise ARMATheoryError(
            "This ratio is no polynomial. Use divmod() for a quotient and a remainder, .inverse() for the weights "
            "of 1/Φ(L), or ARMA(denominator, numerator).psi for those of a ratio."
        )
    return quotient


def _read(value: Any) -> tuple[Iterable[sp.Expr], str]:
    """The coefficients and the operator's letter."""
    if isinstance(value, LagPolynomial):
        return value.__getstate__()
    if isinstance(value, str):
        coefficients, letter = read_polynomial(value)
        return coefficients, letter or "L"
    if isinstance(value, sp.Expr) and not is_list(value):
        operators = [symbol for symbol in value.free_symbols if str(symbol) in OPERATORS]
        if len(operators) == 1:
            return _in_symbol(exact(value), operators[0]).coefficients, operators[0].name
    return [scalar(c) for c in listed(value, "A polynomial's coefficients")], "L"


def _in_symbol(value: sp.Expr, operator: sp.Symbol) -> LagPolynomial:
    """A SymPy expression in a symbol that is called L or B."""
    if not value.has(operator):
        return LagPolynomial([value])
    if value.is_Add or value.is_Mul:
        parts = (_in_symbol(part, operator) for part in value.args)
        return sum(parts, from_exact([])) if value.is_Add else math.prod(parts, start=LagPolynomial())
    if value != operator and not (value.is_Pow and value.exp.is_Integer and value.exp > 0):
        raise ARMATheoryError(f"{value} is no polynomial in {operator}. Use whole, positive powers.")
    return L if value == operator else _in_symbol(value.base, operator) ** int(value.exp)


L = from_exact([sp.S.Zero, sp.S.One])
"""The lag operator: L y_t = y_{t−1}."""
