"""One route a file, as it is taken by hand. Each function adds steps to a `Work`, and returns an `Outcome`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from arma_theory.notation.prose import Line


class Outcome(NamedTuple):
    """The answer in words, as a value, and a test of such a value against the engine."""

    words: Line
    answer: Any
    is_right: Callable[[Any], bool]
