"""Users' numbers and lists, in any of the forms that they may come in, as exact expressions."""

from __future__ import annotations

import itertools
import numbers
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, ParseError, TooLargeError
from arma_theory.exact.field import normal_form
from arma_theory.exact.numbers import exact, whole_number
from arma_theory.reading.expressions import read_scalar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Number: TypeAlias = int | float | Fraction | Decimal | str | sp.Expr
"""A number, a symbol or an expression; or text for one, such as "1/3" or "phi"."""
Values: TypeAlias = Iterable[Number]
"""A list, a tuple, an array or a column of them."""

_MISSING_WORD = re.compile(
    r"""["']?(?:n[./]?a\.?|n\. a\.|n[./] ?d\.?|<na>|na_\w+_|[-+]?nan|nat|null|none|nil|missing|unknown|not available"""
    r"""|(?-i:ND)|k\. ?a\.|n\. ?v\.|s\.d\.|н/д|#[a-z/0 ]+[!?]?|\\N)["']?""",
    re.IGNORECASE,
)
"""What R, pandas, SQL, spreadsheets and statistical offices write for a value that is missing."""
_MISSING_MARK = re.compile(r"""[\s.…:?*_\-–—−"']*""")


def scalar(value: Number) -> sp.Expr:
    """A real number or expression, in the form in which coefficients are kept."""
    if isinstance(value, str) and _MISSING_WORD.fullmatch(value.strip()):
        hint = "Give a number. For a product or a ratio of parameters, write N*A or n / a."
        raise ParseError("Cannot read this: it stands for a missing value.", value, 0, hint)
    return normal_form(read_scalar(value) if isinstance(value, str) else exact(value))


def real_and_imaginary(value: Any) -> tuple[sp.Expr, sp.Expr]:
    """The parts of a value that may be complex. Symbols are real."""
    if isinstance(value, sp.Expr) and (value.has(sp.I) or (value.is_number and value.is_real is False)):
        stand_ins = {s: sp.Dummy(real=True) for s in value.free_symbols if not s.is_real}
        back = {dummy: symbol for symbol, dummy in stand_ins.items()}
        real, imaginary = (part.xreplace(back) for part in value.xreplace(stand_ins).as_real_imag())
        return scalar(real), scalar(imaginary)
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return scalar(value.real), scalar(value.imag)
    return scalar(value), sp.S.Zero


def is_list(value: object) -> bool:
    """Whether the value is a run of values in some order: a list, a tuple, an array."""
    if isinstance(value, list | sp.MatrixBase):
        return True
    is_other = isinstance(value, str | bytes | Mapping | Set) or getattr(value, "shape", None) == ()
    return isinstance(value, Iterable) and not is_other


def listed(values: Any, what: str) -> list[Any]:
    """The items of a list, or a single value as a list of one."""
    if type(values) is list and len(values) <= limits.DEGREE:
        return values.copy()
    if isinstance(values, Mapping | Set):
        raise ARMATheoryError(f"{what} must be a list, in order, not a {type(values).__name__}.")
    if len(shape := getattr(values, "shape", ())) > 1:  # a table iterates over its labels or its rows
        if sorted(shape)[-2] > 1:
            raise ARMATheoryError(f"{what} must be one list or one column, not a table of shape {tuple(shape)}.")
        values = values.to_numpy().ravel() if hasattr(values, "to_numpy") else getattr(values, "flat", values)
    if not is_list(values):
        return [values]
    items = list(itertools.islice(values, limits.DEGREE + 2))
    if len(items) > limits.DEGREE + 1:
        raise TooLargeError(f"{what}: this list is longer than the limit of {limits.DEGREE + 1:,} values. Shorten it.")
    return items


def scalars(given: Any, what: str, advice: str = "Fill it in.") -> list[sp.Expr]:
    """The values of a list, of which none may be missing."""
    items = listed(given, what)
    require_complete(items, what, advice)
    return list(map(scalar, items))


def require_complete(items: Iterable[Any], what: str, advice: str) -> None:
    """Refuse the first missing value: None, NaN, a masked one, or text such as NA, #N/A or a dot."""
    for position, value in enumerate(items):
        if is_missing(value):
            raise ARMATheoryError(f"{what} has a missing value at position {position}, counting from 0. {advice}")


def is_missing(value: object) -> bool:
    """Whether a value stands for one that is missing."""
    if isinstance(value, float | numbers.Rational | sp.Basic):
        return value is sp.nan or value != value
    text = str(value).strip()
    return bool(_MISSING_WORD.fullmatch(text) or _MISSING_MARK.fullmatch(text))


def observations(given: Any, what: str, needed: int, because: str) -> list[sp.Expr]:
    """A run of values, oldest first, of which so many are ``needed``."""
    if not is_list(given):
        raise ARMATheoryError(f"{what} is a list of values, oldest first, such as [9, 11].")
    values = scalars(given, what, "Fill it in, or start after it.")
    if len(values) < needed:
        count = f"{needed} values" if needed > 1 else "1 value"
        raise ARMATheoryError(
            f"{what} needs at least {count}, {because}, but has {len(values)}. Give the oldest first."
        )
    return values


def float_series(data: Values, lags: int) -> NDArray[np.float64]:
    """Read observations as floats that have a sample correlogram up to this lag."""
    import numpy as np

    data = list(data) if isinstance(data, Iterator) else data
    column: Any = np.ma.asarray(data, dtype=object).squeeze()
    if column.ndim == 1:
        require_complete(column.tolist(), "data", "Fill the gaps.")
    try:
        values = np.asarray(data, dtype=np.float64).squeeze()
    except (TypeError, ValueError):
        raise ARMATheoryError("data must be one series of numbers, such as a list or an array.") from None
    if values.ndim != 1 or len(values) <= lags:
        raise ARMATheoryError(f"data must be one series of more than {lags} values, not of shape {values.shape}.")
    if not np.isfinite(values).all():
        raise ARMATheoryError(f"data has no finite value at position {np.isfinite(values).argmin()}. Fill the gaps.")
    if values.min() == values.max():
        raise ARMATheoryError("data is constant, so it has no sample correlogram. Check the series.")
    return values


def index_of(value: Number, what: str, parameters: Iterable[sp.Symbol] = (), least: int | None = 0) -> sp.Expr:
    """A lag, a horizon or a sample size: a whole number, or an expression in symbols that are no parameters."""
    value = scalar(value) if isinstance(value, str) else value
    if not (isinstance(value, sp.Expr) and value.free_symbols):
        return sp.Integer(whole_number(value, what, least))
    require_unused(value, parameters, what.lower())
    return value


def row_count(value: int, what: str, advice: str = "Ask for fewer.") -> int:
    """Check the number of rows that a table is to have."""
    limits.require(whole_number(value, what, 1), limits.TABLE_ROWS, f"The number of {what}", advice)
    return int(value)


def frequency_of(omega: Number, parameters: Iterable[sp.Symbol]) -> sp.Expr:
    """An angular frequency. In text, pi is the number, and a name may not be a parameter's by accident."""
    if not isinstance(omega, str):
        return scalar(omega)
    frequency = scalar(omega).xreplace({sp.Symbol("pi"): sp.pi})
    require_unused(frequency, parameters, "the frequency")
    return frequency


def require_unused(value: sp.Expr, parameters: Iterable[sp.Symbol], what: str) -> None:
    """Refuse a variable that has a parameter's name."""
    if shared := {s.name for s in value.free_symbols} & {s.name for s in parameters}:
        raise ARMATheoryError(f"{min(shared)} is a parameter of the model. Use another symbol for {what}.")


def typed_values(words: list[str] | None) -> list[str] | None:
    """Read a list such as '9, 11, 10'. '9,5' is a decimal, and '9,11' alone could be either."""
    if words is None:
        return None
    values = [value.rstrip(",;") for word in words for value in word.split() or [""]]
    for value in values:
        if value.count(",") > (len(values) > 1):
            raise ARMATheoryError(f"{value} may be one value or several. Put spaces between values, as in 9 11.5 10.")
    return values
