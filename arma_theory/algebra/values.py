"""Users' numbers and lists, in any of the forms that they may come in, as exact expressions."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.field import normal_form
from arma_theory.exact.numbers import exact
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
