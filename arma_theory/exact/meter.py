"""An allowance of work for one request, since no single size tells how long exact work will take.

Work is counted, not timed, so the same request gets the same answer on every machine. A unit is about a microsecond.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from arma_theory import limits
from arma_theory.errors import TooLargeError

T = TypeVar("T")


class _Allowance:
    def __init__(self, steps: int, advice: str) -> None:
        self.steps, self.left, self.advice = steps, float(steps), advice


_current: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def metered(advice: str = limits.GIVE_NUMBERS, when: bool = True, steps: int = limits.WORK) -> Iterator[None]:
    """Count the work inside, as a block or as a decorator. A request inside another draws on the outer allowance."""
    if not when or _current.get() is not None:
        yield
        return
    token = _current.set(_Allowance(steps, advice))
    try:
        yield
    finally:
        _current.reset(token)


def spend(units: float) -> None:
    """Pay for work that is about to be done."""
    if (allowance := _current.get()) is not None:
        allowance.left -= units
        if allowance.left < 0:
            raise TooLargeError(
                f"This needs more than the limit of {allowance.steps:,} steps of work. {allowance.advice}"
            )


def if_affordable(work: Callable[[], T]) -> T | None:
    """The result of work that a display can do without, or None if it is too large. It has an allowance of its own."""
    token = _current.set(_Allowance(limits.WORK, ""))
    try:
        return work()
    except TooLargeError:
        return None
    finally:
        _current.reset(token)


def gcd_cost(bits: int) -> float:
    """The units of work in a gcd of two numbers so long, which is most of the work in adding two fractions."""
    return float(4 * (bits / 1000) ** 1.5)


def is_metered() -> bool:
    """Whether work is being counted."""
    return _current.get() is not None


def paced(steps: Iterator[T], count: int) -> Iterator[T]:
    """The steps, of which none of the first ``count`` is cheaper than the one before: so a shortfall shows early."""
    allowance = _current.get()
    before = allowance.left if allowance else 0.0
    for done, step in enumerate(steps, 1):
        if allowance:
            if done > 1 and (needed := (before - allowance.left) * (count - done)) > allowance.left:
                spend(needed)
            before = allowance.left
        yield step
