"""The one policy for rounding. Values stay exact, and are rounded only as they are shown.

- A decimal that stands beside an exact value, or in a table, has four digits.
- A number that is too long to read, such as a fitted coefficient, is shown to six digits. So are its neighbours.
- A forecast gets as many more as it takes to tell it from the ends of its interval.
"""

from __future__ import annotations

import re

import sympy as sp

from arma_theory.exact.formula import decimals, rounded_base
from arma_theory.exact.numbers import bits, is_small
from arma_theory.notation.arithmetic import Raised, Undone
from arma_theory.notation.numerals import exact_decimal
from arma_theory.notation.printer import LATEX, TEXT, Printer
from arma_theory.notation.prose import Line, Math, about, as_math, listing, say

DIGITS, LONG_DIGITS, _MOST_DIGITS = 4, 6, 17
_LONG_BITS = 45
_LONG_PARTS = 14
_MOST_FIGURES = 13
_READABLE_BITS = 2000


def rounded(value: sp.Expr, digits: int = DIGITS) -> sp.Expr:
    """Round the numbers in an expression. One that is not ±1 gets the digits that show it."""
    if value.is_number and value.has(sp.I):
        real, imaginary = (rounded(part, digits) if part else sp.S.Zero for part in value.evalf(30).as_real_imag())
        return real + sp.I * imaginary
    short = decimals(value, digits)
    return rounded_base(value, digits) if short.is_Float and abs(abs(short) - 1) < 1e-9 else short


def is_long(value: sp.Expr) -> bool:
    """Whether some number in an expression has more digits than anyone reads."""
    if value.is_Rational:
        return _is_long_number(value)
    if value.has(Undone):
        return any(map(is_long, value.args))
    if value.is_number and not is_small(value, _LONG_PARTS):
        return True
    return any(map(_is_long_number, value.atoms(sp.Rational)))


def _is_long_number(number: sp.Rational) -> bool:
    if bits(number) > _LONG_BITS:
        return True
    if 10**_LONG_BITS % number.q:
        return bits(number) > _LONG_BITS // 2
    figures = str(abs(number.p)) if number.q == 1 else exact_decimal(abs(number)) or ""
    return len(figures.replace(".", "").strip("0")) > _MOST_FIGURES


def in_decimals(value: sp.Expr) -> sp.Expr:
    """Round to six digits, and leave written arithmetic undone. A value that would look the same stays exact."""
    rough = _in_decimals(value)
    return value if TEXT(rough) == TEXT(value) else rough


def _in_decimals(value: sp.Expr) -> sp.Expr:
    if isinstance(value, Raised):
        return Raised(_in_decimals(value.args[0]), value.args[1])
    return value.func(*map(_in_decimals, value.args)) if value.has(Undone) else rounded(value, LONG_DIGITS)


def legible(value: sp.Expr) -> sp.Expr:
    """Give the value as it is, or in decimals if it is long."""
    return in_decimals(value) if is_long(value) else value


def readable(value: sp.Expr) -> Math:
    """Write the value as it is, or after ≈ in decimals if it is long."""
    return about(in_decimals(value)) if is_long(value) else as_math(value)


def with_decimal(value: sp.Expr, longest: int = 40, decimal: sp.Expr | None = None) -> Math:
    """Write a number with its decimal beside it. A short decimal stands alone, and so does that of a long number."""
    rough = as_math(rounded(value) if decimal is None else decimal)
    if bits(value) > _READABLE_BITS or value.has(sp.CRootOf):
        return about(rough)
    exact = as_math(value)
    is_decimal = not re.search(r"[/√a-zπ]", exact.text)
    if exact == rough or (is_decimal and len(exact.text) <= longest and not is_long(value)):
        return exact
    return as_math(exact, " ", about(rough)) if len(exact.text) <= longest and not is_decimal else about(rough)


def evaluated(value: sp.Expr) -> Math:
    """Write a formula as it is, and a number with its decimal."""
    return with_decimal(value) if value.is_number else as_math(value)


def conditions(condition: sp.Basic) -> Line:
    """Write a condition, with each inequality a formula of its own so that the line can break."""
    rough = condition.xreplace({root: rounded(root) for root in condition.atoms(sp.CRootOf)})
    written = listing(map(Math, TEXT.conjuncts(rough), LATEX.conjuncts(rough)))
    return written if rough == condition else say(written, " (rounded)")


def digits_for_level(level: sp.Expr, variance: sp.Expr) -> int:
    """Count the digits that tell a forecast at this level from the ends of its interval."""
    deviations = abs(level) / sp.sqrt(variance.evalf() if variance.is_number else 1)
    return min(_MOST_DIGITS, DIGITS + int(sp.log(1 + deviations, 10).evalf()))


def to_width(end: sp.Expr, width: sp.Expr) -> Math:
    """Write the end of an interval so that its width shows three digits, however large the values are."""
    places = 2 - int(sp.floor(sp.log(width, 10)))
    if abs(places) > LONG_DIGITS or abs(end) > 10**15:
        return as_math(rounded(end.evalf(30), LONG_DIGITS))
    return as_math(f"{round(float(end), places) + 0.0:.{max(0, places)}f}")


class Approximate(Undone):
    """An exact value in a step of a solution, and the digits to which it is shown."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0]

    def written_by(self, write: Printer) -> str:
        """Write it for a printer."""
        return write(as_shown(self))


def approximate(value: sp.Expr, digits: int = DIGITS) -> sp.Expr:
    """Mark an exact value to be shown in decimals."""
    return Approximate(value, sp.Integer(digits))


def as_shown(value: sp.Expr) -> sp.Expr:
    """Put decimals in place of the values that are marked as approximate."""
    if isinstance(value, Approximate):
        return rounded(value.args[0], int(value.args[1]))
    return value.func(*map(as_shown, value.args)) if value.has(Approximate) else value
