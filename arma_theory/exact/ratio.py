"""A ratio of two FLINT polynomials in lowest terms: the element of a field with symbols or irrationals."""

from __future__ import annotations

from typing import Any, Protocol, TypeAlias

from arma_theory.exact.meter import spend

MPoly: TypeAlias = Any
"""A FLINT ``fmpq_mpoly``."""

_PAY_AHEAD = 10_000_000


class Relations(Protocol):
    """What a ratio needs to know of its field."""

    def reduce(self, numerator: MPoly, denominator: MPoly) -> Ratio:
        """The ratio of two coprime polynomials, in the field's normal form."""

    def vanishes(self, polynomial: MPoly) -> bool:
        """Whether the polynomial is zero at the generators."""


def weight(polynomial: MPoly) -> float:
    """Count a polynomial's terms, each for more where its numbers are long or its variables many."""
    count = len(polynomial)
    length = int(polynomial.coefficient(count // 2).height_bits()) if count else 0
    return float(count * (1 + length / 200) * (1 + polynomial.context().nvars() / 40))


def product(left: MPoly, right: MPoly) -> MPoly:
    """Multiply two polynomials, and charge the work to the meter."""
    pairs = weight(left) * weight(right)
    spend(12 + pairs / (500 if pairs < _PAY_AHEAD else 40))  # how far like terms merge shows only afterwards
    result = left * right
    spend(weight(result) / 3)
    return result


def gcd(left: MPoly, right: MPoly) -> MPoly:
    """The greatest common divisor, paid for."""
    sizes = weight(left), weight(right)
    spend(20 + sum(sizes) * max(min(2, min(sizes) / 6), min(sizes) / 10_000))
    return left.gcd(right)


def cancel(left: MPoly, right: MPoly) -> tuple[MPoly, MPoly]:
    """Both, divided by their gcd."""
    if right.is_one():
        return left, right
    common = gcd(left, right)
    return left / common, right / common


def quotients(polynomials: list[MPoly], divisor: MPoly) -> list[MPoly]:
    """All, divided by a common factor; none if it is no such factor."""
    spend(sum(map(weight, polynomials)))
    found = [divmod(polynomial, divisor) for polynomial in polynomials]
    return [] if any(len(rest) for _, rest in found) else [quotient for quotient, _ in found]


def without_content(polynomials: list[MPoly]) -> list[MPoly]:
    """All, divided by their gcd. That of the shortest two mostly is it, and a division costs less than a gcd."""
    content, *others = sorted(filter(len, polynomials), key=len)
    for other in others or [content]:
        content = gcd(content, other)
        if found := polynomials if content.is_one() else quotients(polynomials, content):
            break
    return found


class Ratio:
    """A ratio of polynomials, with the arithmetic of a field. It mixes with integers and FLINT fractions."""

    __slots__ = ("denominator", "field", "numerator")

    def __init__(self, field: Relations, numerator: MPoly, denominator: MPoly) -> None:
        self.field, self.numerator, self.denominator = field, numerator, denominator

    def _parts(self, other: Any) -> tuple[MPoly, MPoly]:
        if isinstance(other, Ratio):
            return other.numerator, other.denominator
        ring = self.numerator.context()
        return ring.constant(other), ring.constant(1)

    def __bool__(self) -> bool:
        return not self.field.vanishes(self.numerator)

    def __eq__(self, other: object) -> bool:
        return not self - other

    def __neg__(self) -> Ratio:
        return Ratio(self.field, -self.numerator, self.denominator)

    def __add__(self, other: Any) -> Ratio:
        top, bottom = self._parts(other)
        if bottom == self.denominator:
            spend(5 + (len(top) + len(self.numerator)) / 20)
            return self.field.reduce(*cancel(self.numerator + top, bottom))
        mine, theirs = cancel(self.denominator, bottom)
        total = product(self.numerator, theirs) + product(top, mine)
        return self.field.reduce(*cancel(total, product(self.denominator, theirs)))

    __radd__ = __add__

    def __sub__(self, other: Any) -> Ratio:
        return self.__add__(-other)

    def __rsub__(self, other: Any) -> Ratio:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Ratio:
        top, bottom = self._parts(other)
        mine, bottom = cancel(self.numerator, bottom)
        top, below = cancel(top, self.denominator)
        return self.field.reduce(product(mine, top), product(below, bottom))

    __rmul__ = __mul__

    def __rtruediv__(self, other: Any) -> Ratio:
        if not self:
            raise ZeroDivisionError("division by zero")
        return self.field.reduce(self.denominator, self.numerator).__mul__(other)

    def __truediv__(self, other: Any) -> Ratio:
        return Ratio(self.field, *self._parts(other)).__rtruediv__(self)

    def __pow__(self, exponent: int) -> Ratio:
        if exponent < 0:
            return self.__rtruediv__(1) ** -exponent
        if exponent <= 1:
            return self if exponent else Ratio(self.field, *self._parts(1))
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half
