"""The figures of a question on inference, checked: numbers, lists of them, counts, levels and names."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable
from typing import Any, TypeVar

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, is_list, listed, require_complete, scalar
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import as_fraction, exact, whole_number
from arma_theory.notation.printer import TEXT
from arma_theory.notation.rounding import legible

Choice = TypeVar("Choice", bound=str)

_DIGITS = 40
_LEAST_LEVEL = 1e-12


def number(given: Number, what: str) -> sp.Expr:
    """Read one number as a fraction. One that is no fraction is taken to 40 digits."""
    if given is None or (isinstance(given, float) and given != given):
        raise ARMATheoryError(f"{what} is missing. Give a number.")
    if is_list(given):
        raise ARMATheoryError(f"{what} must be one number, not a list.")
    value = exact(given) if isinstance(given, int | float) else scalar(given)
    if value.free_symbols:
        raise ARMATheoryError(f"{what} must be a number, not {TEXT(value)[:40]}.")
    value = value if value.is_Rational else as_fraction(value, _DIGITS)
    limits.require(
        abs(value.p.bit_length() - value.q.bit_length()), limits.FIGURE_BITS, f"{what}, in bits,", "Rescale it."
    )
    return value


def quoted(value: sp.Expr) -> str:
    """Write a number for a message."""
    return TEXT(legible(value))


def positive(given: Number, what: str) -> sp.Expr:
    """Read a number above 0."""
    if (value := number(given, what)) <= 0:
        raise ARMATheoryError(f"{what} must be positive, not {quoted(value)}.")
    return value


def share(given: Number, what: str, advice: str = "") -> sp.Expr:
    """Read a number from 0 to 1."""
    if not 0 <= (value := number(given, what)) <= 1:
        raise ARMATheoryError(f"{what} lies between 0 and 1, so it cannot be {quoted(value)}. {advice}".rstrip())
    return value


def numbers(given: Values, what: str, least: int = 1) -> tuple[sp.Expr, ...]:
    """Read a list with no gaps."""
    if not is_list(given):
        raise ARMATheoryError(f"{what} must be a list of numbers, such as [9, 7, 8].")
    items = given if hasattr(given, "__len__") else list(itertools.islice(given, limits.LISTED_VALUES + 1))
    limits.require(len(items), limits.LISTED_VALUES, f"The length of {what}", "Use fewer values.")  # type: ignore[arg-type]
    items = listed(items, what)
    require_complete(items, what, "Fill it in, or leave that date out.")
    if len(items) < least:
        raise ARMATheoryError(f"{what} needs at least {least} value{'s' if least > 1 else ''}, but has {len(items)}.")
    return tuple(number(item, f"Each value of {what}") for item in items)


def paired(lists: dict[str, Values], least: int = 1) -> list[tuple[sp.Expr, ...]]:
    """Read lists, by name, that have one value for each date."""
    found = {what: numbers(values, what) for what, values in lists.items()}
    (first, values), *others = found.items()
    for what, other in others:
        if len(other) != len(values):
            raise ARMATheoryError(
                f"{first} has {len(values)} values, but {what} has {len(other)}. Give one for each date."
            )
    columns: list[Any] = [x for x in lists.values() if hasattr(x, "iloc")]
    dates = [list(x.index) for x in columns]
    if any(other != dates[0] and set(other) & set(dates[0]) for other in dates):
        raise ARMATheoryError(f"The lists {' and '.join(lists)} have different dates. Line them up first.")
    if len(values) < least:
        raise ARMATheoryError(f"No degrees of freedom are left: this needs at least {least} dates, not {len(values)}.")
    return list(found.values())


def size(given: int, what: str = "n", least: int = 2) -> int:
    """Read a number of observations."""
    limits.require(whole_number(given, what, least), limits.OBSERVATIONS, what, "Check it.")
    return int(given)


def count(given: int, what: str, least: int = 1) -> int:
    """Read a number of lags, restrictions or parameters."""
    limits.require(whole_number(given, what, least), limits.RESTRICTIONS, what, "Check it.")
    return int(given)


def significance(level: Number) -> float:
    """Read the level of a test."""
    if not _LEAST_LEVEL <= (value := number(level, "level")) < 0.5:
        raise ARMATheoryError(f"level is the significance level, such as 0.05 for 5%, not {quoted(value)}.")
    return float(value)


def coverage(level: Number) -> sp.Expr:
    """Read the level of an interval or a band."""
    if not 0.5 <= (value := number(level, "level")) <= 1 - _LEAST_LEVEL:
        raise ARMATheoryError(f"level is the coverage, such as 0.95 for 95%, not {quoted(value)}.")
    return value


def one_of(given: Any, choices: Collection[Choice], what: str) -> Choice:
    """Read one of some words."""
    for choice in choices:
        if isinstance(given, str) and given.strip().lower().replace("_", "-") == choice.replace("_", "-"):
            return choice
    raise ARMATheoryError(f"{what} is one of {', '.join(map(repr, choices))}, not {repr(given)[:40]}.")


def words(given: Any, what: str) -> str:
    """Read a name from the problem."""
    if not isinstance(given, str) or not given.strip():
        raise ARMATheoryError(f"{what} must be some text, not {repr(given)[:40]}.")
    limits.require(len(given), limits.NAME_CHARACTERS, f"The length of {what}", "Shorten it.")
    return " ".join(given.split())


def names_of(given: Iterable[str] | None, many: int, usual: str) -> tuple[str, ...]:
    """Read a name for each of some things, which are otherwise numbered."""
    if given is None:
        return tuple(f"{usual} {place}" for place in range(1, many + 1))
    found = tuple(words(name, "a name") for name in listed(given, "names"))
    if len(set(found)) != many or len(found) != many:
        raise ARMATheoryError(f"names needs {many} different names, one for each {usual}.")
    return found
