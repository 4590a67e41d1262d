"""The one policy for rounding. Values stay exact, and are rounded only as they are shown.

- A decimal that stands beside an exact value has four digits.
- A number that is too long for the style is shown to five digits. So are its neighbours.
- A large number keeps a decimal place or two, and a forecast as many digits as tell it from the ends of its interval.
- The numbers of a column have the same decimal places.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal

import sympy as sp

from arma_theory.exact.formula import decimals, rounded_base
from arma_theory.exact.numbers import bits, is_small
from arma_theory.notation.arithmetic import Dots, Figure, Raised, Undone
from arma_theory.notation.numerals import exact_decimal
from arma_theory.notation.printer import LATEX, TEXT, Printer
from arma_theory.notation.prose import Line, Math, about, as_math, equals, listing, say
from arma_theory.notation.style import DECIMAL_STYLES, Style, current_style, ends, styled

DIGITS, LONG_DIGITS, _MOST_DIGITS = 4, 5, 17
_LONG_BITS = 45
_LONG_PARTS = 14
_MOST_FIGURES = {Style.EXACT: 13, Style.FRACTIONS: 13, Style.DECIMALS: 6, Style.FITTED: LONG_DIGITS}
_SHORT_TOP, _SHORT_BOTTOM = 9999, 999
_LARGEST_LEVEL, _TINY = 10**9, sp.Rational(1, 1000)
_MOST_PLACES, _LONGEST_CELL = 8, 9
_READABLE_BITS = 2000


def rounded(value: sp.Expr, digits: int = DIGITS) -> sp.Expr:
    """Round the numbers in an expression. One that is not ±1 gets the digits that show it."""
    if value.is_number and value.has(sp.I):
        real, imaginary = (rounded(part, digits) if part else sp.S.Zero for part in value.evalf(30).as_real_imag())
        return real + sp.I * imaginary
    short = decimals(value, digits)
    if short.is_Float and 100 <= abs(short) < _LARGEST_LEVEL:
        places = 1 if digits <= DIGITS else 2
        return decimals(value, max(digits, len(str(int(abs(short)))) + places))
    return rounded_base(value, digits) if short.is_Float and abs(abs(short) - 1) < 1e-9 else short


def is_long(value: sp.Expr) -> bool:
    """Whether some number in an expression has more digits than the style allows."""
    if value.is_Rational:
        return _is_long_number(value)
    if isinstance(value, Raised | Approximate | Figure | Dots):
        return isinstance(value, Raised) and is_long(value.args[0])
    if value.is_number and not value.has(Undone) and not is_small(value, _LONG_PARTS):
        return True
    if value.is_Pow and value.is_number and value.base.is_Rational and current_style() in DECIMAL_STYLES:
        return current_style() is Style.FITTED or max(abs(value.base.p), value.base.q) > _SHORT_BOTTOM
    if value.is_Pow:
        return is_long(value.base)
    is_plain_angle = isinstance(value, sp.cos | sp.sin) and value.has(sp.pi)
    return not is_plain_angle and not isinstance(value, sp.floor | sp.Mod) and any(map(is_long, value.args))


def _is_long_number(number: sp.Rational) -> bool:
    style = current_style()
    if bits(number) > _LONG_BITS:
        return True
    if number.q > 1 and (style is Style.FRACTIONS or not ends(number)):
        if style in DECIMAL_STYLES:
            return style is Style.FITTED or abs(number.p) > _SHORT_TOP or number.q > _SHORT_BOTTOM
        return bits(number) > _LONG_BITS // 2
    if number.q == 1:
        return len(str(abs(number.p)).strip("0")) > _MOST_FIGURES[Style.EXACT]
    whole, _, part = (exact_decimal(abs(number)) or "").partition(".")
    if not whole:
        return style in DECIMAL_STYLES
    return len((whole + part).strip("0")) > _MOST_FIGURES[style] and (len(part) > 2 or style is Style.EXACT)


def in_decimals(value: sp.Expr) -> sp.Expr:
    """Round to five digits, and leave written arithmetic undone. A value that would look the same stays exact."""
    rough = _in_decimals(value)
    with styled(Style.EXACT):
        looks_the_same = TEXT(rough) == TEXT(value)
    return value if looks_the_same and current_style() is not Style.FRACTIONS else rough


def _in_decimals(value: sp.Expr) -> sp.Expr:
    if isinstance(value, Raised):
        return Raised(_in_decimals(value.args[0]), value.args[1])
    if isinstance(value, Figure | Dots) or value is sp.oo:
        return value
    if (
        value.is_Rational
        and abs(value) < _TINY
        and current_style() in DECIMAL_STYLES
        and not is_long(value)
        and ends(value)
    ):
        return value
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
    if current_style() in DECIMAL_STYLES and is_long(value):
        return about(rough)
    exact = as_math(value)
    is_decimal = not re.search(r"[/√a-zπ]", exact.text)
    if exact == rough or (is_decimal and len(exact.text) <= longest and not is_long(value)):
        return exact
    if len(exact.text) > longest or is_decimal:
        return about(rough)
    return equals(exact, rough if is_its_decimal(value) else about(rough))


def is_its_decimal(value: sp.Expr) -> bool:
    """Whether the four digits that stand beside a number are that number exactly."""
    return bool(value.is_Rational and ends(value) and sp.Rational(str(rounded(value))) == value)


def decimal(value: sp.Expr | float, digits: int = LONG_DIGITS) -> Math:
    """Write a number as a decimal alone: as it is if that is short, and else after ≈."""
    number = sp.Float(value) if isinstance(value, float) else value
    with styled(Style.FITTED):
        is_short = number.is_Rational and not is_long(number)
        return as_math(number) if is_short else about(rounded(number.evalf(30), digits))


def roughly(value: sp.Expr | float, digits: int = LONG_DIGITS) -> Line:
    """Write a number as a decimal for a sentence, after 'about' if it is rounded."""
    written = decimal(value, digits)
    return say("about ", rounded(sp.S(value).evalf(30), digits)) if written.is_approximate else say(written)


def digits_apart(one: sp.Expr | float, other: sp.Expr | float) -> int:
    """Count the digits at which two numbers look different, if they are."""
    differing = (n for n in range(DIGITS, _MOST_DIGITS) if f"{float(one):.{n}g}" != f"{float(other):.{n}g}")
    return next(differing, DIGITS)


def percent(share: sp.Expr | float) -> str:
    """Write 5% for 0.05."""
    return f"{100 * float(share):.10g}%"


def evaluated(value: sp.Expr) -> Math:
    """Write a formula as it is, and a number with its decimal."""
    return with_decimal(value) if value.is_number else as_math(value)


def conditions(condition: sp.Basic) -> Line:
    """Write a condition, with each inequality a formula of its own so that the line can break."""
    rough = condition.xreplace({root: rounded(root) for root in condition.atoms(sp.CRootOf)})
    written = listing(map(Math, TEXT.conjuncts(rough), LATEX.conjuncts(rough)))
    return written if rough == condition else say(written, " (rounded)")


def places_for(size: sp.Expr, digits: int = DIGITS) -> int | None:
    """Count the decimal places that show so many digits of a size. None if it is too large or too small for that."""
    if size == 0:
        return 0
    places = digits - 1 - int(sp.floor(sp.log(abs(size).evalf(), 10)))
    return max(0, places) if places <= _MOST_PLACES and abs(size) < 10**15 else None


def to_places(value: sp.Expr, places: int | None) -> Math:
    """Write a number with so many decimal places, or else to five digits."""
    if places is None or abs(value) >= 10**15:
        return as_math(rounded(value.evalf(30), LONG_DIGITS))
    context = Context(prec=40, rounding=ROUND_HALF_UP)
    number = context.quantize(Decimal(str(value.evalf(30))), Decimal(1).scaleb(-places))
    return as_math(f"{number or abs(number):f}")  # Pyodide's Decimal lacks the format z, which drops the sign of 0


def column(values: Sequence[sp.Expr], least_places: int = 0) -> list[Math]:
    """Write the numbers of a column alike: all as short fractions, or all with the same decimal places.

    Those are the places that the largest needs, or fewer if every value is exact with fewer.
    """
    is_exact = all(value.is_Rational and bits(value) <= _LONG_BITS for value in values)
    if is_exact and current_style() is Style.FRACTIONS:
        cells = list(map(as_math, values))
        if all(len(cell.text) <= _LONGEST_CELL for cell in cells):
            return cells
    largest = max((abs(value.evalf()) for value in values), default=sp.S.Zero)
    places = DIGITS if sp.Rational(1, 100) <= largest <= 1 else places_for(largest, LONG_DIGITS if largest > 1 else 3)
    if places is not None:
        places = max(places, least_places)
        enough = (n for n in range(places) if is_exact and all(10**n % value.q == 0 for value in values))
        places = next(enough, places)
    return [to_places(value, places) for value in values]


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
    if isinstance(value, Dots):
        return value
    if isinstance(value, Approximate):
        return rounded(value.args[0], int(value.args[1]))
    return value.func(*map(as_shown, value.args)) if value.has(Approximate) else value


def in_figures(value: sp.Expr, digits: int = LONG_DIGITS) -> sp.Expr:
    """Mark a number with π, a root or a logarithm in it to be shown in decimals."""
    return approximate(value, digits) if value.is_number and not value.is_Rational else value
