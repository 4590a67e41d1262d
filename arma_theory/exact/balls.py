"""Interval arithmetic: repeat a computation at rising precision until its error bounds settle the question."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias, TypeVar

import flint
import sympy as sp

from arma_theory import limits
from arma_theory.errors import TooLargeError
from arma_theory.exact.exclusive import LOCK

Ball: TypeAlias = Any
"""A FLINT ``arb`` or ``acb``: a midpoint with a rigorous radius."""

T = TypeVar("T")

_START = 128
_ACCURACY = 64
_NOISE = 16


@contextmanager
def at_precision(bits: int = _START) -> Iterator[None]:
    """Compute with balls of so many bits, whatever the user has set. FLINT's global precision is restored."""
    with LOCK:
        before, flint.ctx.prec = flint.ctx.prec, bits
        try:
            yield
        finally:
            flint.ctx.prec = before


def refine(attempt: Callable[[], T | None], precision: int = _START) -> T:
    """The first result of ``attempt`` that is not None."""
    while precision <= limits.PRECISION:
        with at_precision(precision):
            result = attempt()
        if result is not None:
            return result
        precision *= 2
    raise TooLargeError(
        f"{limits.PRECISION:,} bits of precision do not settle this. Round the coefficients, or ask for fewer lags."
    )


def working_precision() -> int:
    """The bits that balls are computed with just now."""
    return int(flint.ctx.prec)


def enclose(number: sp.Expr) -> Ball:
    """A ball around a real SymPy number, at the working precision."""
    if number.is_Rational:
        return flint.arb(flint.fmpq(number.p, number.q))
    value = sp.Rational(number.evalf(flint.ctx.dps + 10, strict=True, maxn=limits.PRECISION))
    return enclose(value) * flint.arb(1, flint.arb(2) ** -flint.ctx.prec)


def to_floats(compute: Callable[[], Sequence[Ball]]) -> list[float]:
    """Floats from balls that are tight: to 2⁻⁶⁴ of 1 or of the value, whichever is larger."""
    return _once_tight(compute, float)


def to_decimals(compute: Callable[[], Sequence[Ball]]) -> list[sp.Float]:
    """The same as SymPy floats, which neither overflow nor underflow. What is exactly zero is the integer."""
    return _once_tight(compute, lambda ball: sp.S.Zero if ball.is_zero() else to_sympy(ball))


def _once_tight(compute: Callable[[], Sequence[Ball]], convert: Callable[[Ball], T]) -> list[T]:
    def attempt() -> list[T] | None:
        balls = list(compute())
        for i in [i for i, bits in enumerate(map(flint.arb.rel_accuracy_bits, balls)) if bits < _ACCURACY]:
            if balls[i].rel_one_accuracy_bits() < _ACCURACY:
                return None
            balls[i] = snap(balls[i])
        return list(map(convert, balls))

    return refine(attempt)


def to_sympy(ball: Ball) -> sp.Float:
    """The midpoint of a real ball, at the working precision."""
    mantissa, exponent = ball.mid().man_exp()
    return sp.Float((int(mantissa < 0), abs(int(mantissa)), int(exponent)), precision=flint.ctx.prec)


def snap(ball: Ball) -> Ball:
    """A ball around the same number whose midpoint is zero if the old one was only rounding noise."""
    return flint.arb(0, ball.abs_upper()) if ball.rel_accuracy_bits() < _NOISE else ball
