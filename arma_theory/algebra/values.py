"""Users' numbers and lists, in any of the forms that they may come in, as exact expressions."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.field import normal_form
from arma_theory.exact.numbers import exact, whole_number
from arma_theory.notation.reading.reader import read_scalar


def scalar(value: object) -> sp.Expr:
    """A real number or expression, in the form in which coefficients are kept."""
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
    if isinstance(value, sp.MatrixBase):
        return True
    is_other = isinstance(value, str | bytes | Mapping | Set) or getattr(value, "shape", None) == ()
    return isinstance(value, Iterable) and not is_other


def listed(values: Any, what: str) -> list[Any]:
    """The items of a list, or a single value as a list of one."""
    if isinstance(values, Mapping | Set):
        raise ARMATheoryError(f"{what} must be a list, in order, not a {type(values).__name__}.")
    if len(shape := getattr(values, "shape", ())) > 1:  # a table iterates over its labels or its rows
        if sorted(shape)[-2] > 1:
            raise ARMATheoryError(f"{what} must be one list or one column, not a table of shape {tuple(shape)}.")
        values = values.to_numpy().ravel() if hasattr(values, "to_numpy") else getattr(values, "flat", values)
    if not is_list(values):
        return [values]
    items = [item for item, _ in zip(values, range(limits.DEGREE + 2), strict=False)]
    limits.require_degree(len(items) - 1)
    return items


def observations(given: Any, what: str, needed: int, because: str) -> list[sp.Expr]:
    """A run of values, oldest first, of which so many are ``needed``."""
    if not is_list(given):
        raise ARMATheoryError(f"{what} is a list of values, oldest first, such as [9, 11].")
    values = []
    for position, value in enumerate(listed(given, what)):
        if value is None or str(value).lower() in ("nan", "<na>"):
            raise ARMATheoryError(f"{what} has a missing value at position {position}. Fill it in, or start after it.")
        values.append(scalar(value))
    if len(values) < needed:
        count = f"{needed} value" + "s" * (needed > 1)
        raise ARMATheoryError(
            f"{what} needs at least {count}, {because}, but has {len(values)}. Give the oldest first."
        )
    return values


def index_of(value: object, what: str, parameters: Iterable[sp.Symbol] = (), least: int | None = 0) -> sp.Expr:
    """A lag, a horizon or a sample size: a whole number, or an expression in symbols that are no parameters."""
    value = scalar(value) if isinstance(value, str) else value
    if not (isinstance(value, sp.Expr) and value.free_symbols):
        return sp.Integer(whole_number(value, what, least))
    require_unused(value, parameters, what.lower())
    return value


def frequency_of(omega: object, parameters: Iterable[sp.Symbol]) -> sp.Expr:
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
