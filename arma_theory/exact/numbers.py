"""Reading Python, NumPy and SymPy values as exact real expressions."""

from __future__ import annotations

import itertools
import math
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.meter import spend

sigma = sp.Symbol("sigma", positive=True)
t = sp.Symbol("t")
MEAN_SIZE = sp.sqrt(2 / sp.pi)
"""E|z| for a standard normal z."""

_FLOAT_DIGITS = 15
_FRACTION_DENOMINATOR = 10**6
_FRACTION_ULPS = 4
WORTH_A_ROOT = 100
"""The bits up to which SymPy may search a number under a root for squares."""


def exact(value: object) -> sp.Expr:
    """The exact real expression that a number or a SymPy expression stands for.

    >>> exact(0.7), exact(1 / 3), exact(0.1 + 0.2)
    (7/10, 1/3, 3/10)
    """
    if isinstance(value, float):
        return _from_float(float(value))
    if type(value) is int:
        return _within_limit(sp.Integer(value))
    if isinstance(value, sp.Expr):
        return _from_expression(value)
    if getattr(value, "shape", None) == () and not isinstance(value, numbers.Number):
        held: Any = value
        value = held[()]
        if type(value) is not type(held):
            return exact(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _within_limit(sp.Rational(int(value.numerator), int(value.denominator)))
    if isinstance(value, Decimal | numbers.Real) and not isinstance(value, bool):
        return from_decimal(Decimal(str(value)))
    if isinstance(value, numbers.Complex) and not isinstance(value, bool):
        raise ARMATheoryError(f"{value} is complex. Coefficients must be real.")
    raise ARMATheoryError(f"Expected a number, a symbol or a SymPy expression, not {type(value).__name__}.")


def from_decimal(value: Decimal) -> sp.Rational:
    """The fraction that a decimal spells."""
    if not value.is_finite():
        raise ARMATheoryError(f"{value} is not a finite number. Check where the value came from.")
    _require_bits(3 * max(abs(value.adjusted()), len(value.as_tuple().digits)))
    return sp.Rational.from_coprime_ints(*value.as_integer_ratio())


def _from_float(value: float) -> sp.Rational:
    text = repr(value)
    digits = Decimal(text)
    if not digits.is_finite():
        return from_decimal(digits)
    if (
        len(text) > _FLOAT_DIGITS
        and float(f"{value:.{_FLOAT_DIGITS}g}") != value
        and (fraction := _as_a_fraction(value))
    ):
        return sp.Rational(*fraction)
    return sp.Rational.from_coprime_ints(*digits.as_integer_ratio())


def _as_a_fraction(value: float) -> tuple[int, int] | None:
    """The nearest fraction p/q with a short q, if only rounding is between them.

    `Fraction.limit_denominator` finds the same, in several times as long. In Euclid's algorithm, each remainder is the
    distance of a convergent, times its q and the value's own denominator.
    """
    top, bottom = value.as_integer_ratio()
    rest, remainder, q_before, q = bottom, top % bottom, 0, 1
    while remainder:
        times, left = divmod(rest, remainder)
        if (following := times * q + q_before) > _FRACTION_DENOMINATOR:
            break
        rest, remainder, q_before, q = remainder, left, q, following
    steps = (_FRACTION_DENOMINATOR - q_before) // q
    if (rest - steps * remainder) * q < remainder * (q_before + steps * q):
        remainder, q = rest - steps * remainder, q_before + steps * q
    is_near = remainder / (q * bottom) <= _FRACTION_ULPS * math.ulp(value)
    return ((2 * top * q + bottom) // (2 * bottom), q) if is_near else None


def _from_sympy_float(value: sp.Float) -> sp.Rational:
    is_double = value._prec == 53 and 1e-300 < abs(value) < 1e300  # noqa: SLF001
    return _from_float(float(value)) if is_double else from_decimal(Decimal(str(value)))


def _from_expression(value: sp.Expr) -> sp.Expr:
    if value.is_Rational:
        return _within_limit(value)
    if value.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        raise ARMATheoryError(f"{value} is not a finite number. Look for a division by zero.")
    if value.is_Matrix or not value.is_commutative or not all(s.is_Symbol for s in value.free_symbols):
        raise ARMATheoryError(f"{value} is not a scalar. Use numbers and plain SymPy symbols.")
    if value.atoms(sp.core.function.AppliedUndef, sp.Indexed):
        raise ARMATheoryError(f"{value} has no value to compute with. Use a plain symbol, such as Symbol('phi_1').")
    value = value.xreplace({number: _from_sympy_float(number) for number in value.atoms(sp.Float)})
    for power in value.atoms(sp.exp, sp.Pow):
        if power.is_number and (isinstance(power, sp.exp) or not power.exp.is_Rational):
            _require_bits(int(min(abs(power.exp).evalf(5), sp.Float(10**15))))
    value = sp.expand(value, complex=value.is_number) if value.has(sp.I) else value
    if value.has(sp.I) or as_real(value).is_extended_real is False:
        raise ARMATheoryError(f"{value} is complex. Coefficients must be real.")
    return value


def _within_limit(value: sp.Rational) -> sp.Rational:
    _require_bits(bits(value))
    return value


def _require_bits(size: int) -> None:
    limits.require(size, limits.INPUT_BITS, "The size of a number, in bits,", "Round it or rescale the series.")


def require_radicand(value: sp.Expr) -> None:
    """Refuse to take a root of a huge number, which SymPy would try to factor."""
    limits.require(bits(value), limits.RADICAND_BITS, "The size of a number under a root, in bits,", "Round it.")


def bits(value: sp.Expr) -> int:
    """The length in bits of the longest numerator or denominator in an expression."""
    if value.is_Rational:
        return int(max(abs(value.p), value.q).bit_length())
    return max((max(abs(n.p), n.q).bit_length() for n in value.atoms(sp.Rational)), default=0)


def is_small(value: sp.Basic, parts: int) -> bool:
    """Whether an expression has at most so many parts, found without going through a huge one."""
    return next(itertools.islice(sp.preorder_traversal(value), parts, None), None) is None


def as_real(value: sp.Expr) -> sp.Expr:
    """The expression over stand-in symbols that are known to be real, for asking about its sign."""
    unknown = (s for s in value.free_symbols if s.is_real is None)
    return value.xreplace({s: sp.Dummy(s.name, **{**s.assumptions0, "real": True}) for s in unknown})


def known_sign(value: sp.Expr) -> int | None:
    """The sign that the symbols' assumptions give an expression, if they settle it."""
    spend(2000)
    real = as_real(value)
    return 0 if real.is_zero else 1 if real.is_positive else -1 if real.is_negative else None


@lru_cache(maxsize=1024)
def name_order(value: sp.Expr) -> tuple[Any, ...]:
    """A sort key that puts phi_2 before phi_10, phi before Phi, and symbols before functions."""
    if not value.is_Symbol:
        return (1, str(value))
    stem, digits = re.findall(r"(?s)^(.*?)_?([0-9]{0,9})\Z", value.name)[0]
    return (0, stem[:1].isupper(), stem, int(digits or -1), str(sorted(value.assumptions0.items())))


def symbols_in(values: Iterable[sp.Expr]) -> tuple[sp.Symbol, ...]:
    """The symbols of some expressions, in reading order."""
    found = [_symbols_of(value) for value in values if not value.is_Rational]
    return found[0] if len(found) == 1 else tuple(sorted(set().union(*found), key=name_order))


@lru_cache(maxsize=256)
def _symbols_of(value: sp.Expr) -> tuple[sp.Symbol, ...]:
    return tuple(sorted(value.free_symbols, key=name_order))


def require_numbers(symbols: Iterable[sp.Symbol], what: str) -> None:
    """Refuse to go on while symbols have no values, and name them."""
    if names := [symbol.name for symbol in symbols]:
        values = [f"{name}={1 if name.startswith('sigma') else 0.5}" for name in names[:3]]
        advice = f"Give the model values, as in .subs({', '.join(values)}), or with the command's --set {values[0]}"
        raise ARMATheoryError(f"{what} needs numbers, but this depends on {', '.join(names)}. {advice}.")


def whole_number(value: object, what: str, least: int | None = 0) -> int:
    """An integer argument, checked."""
    if isinstance(value, bool) or not isinstance(value, (int, numbers.Integral)):
        raise ARMATheoryError(f"{what} must be a whole number, not {repr(value)[:60]}.")
    _require_bits(int(value).bit_length())
    if least is not None and int(value) < least:
        raise ARMATheoryError(f"{what} must be {least} or more, not {value}.")
    return int(value)


def square_root(value: sp.Expr) -> sp.Expr:
    """Take a root, without SymPy's search for the factors of a long number."""
    return sp.Pow(value, sp.S.Half, evaluate=bits(value) <= WORTH_A_ROOT)


def as_fraction(value: sp.Expr, digits: int) -> sp.Rational:
    """Round a number to some digits, and give that decimal as a fraction."""
    return sp.Rational(str(value.evalf(digits)))
