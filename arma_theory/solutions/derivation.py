"""The page that a solution is written on: the letters that are in use, and the steps so far. It knows no model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import sympy as sp

from arma_theory.errors import TooLargeError
from arma_theory.exact import limits
from arma_theory.exact.field import tidy
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import bits, is_small
from arma_theory.notation.arithmetic import named
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Line, as_math, joined, say
from arma_theory.notation.rounding import as_shown, in_decimals, is_long
from arma_theory.solutions.checker import ALWAYS, Checker, Claim, Scope
from arma_theory.solutions.solution import Conclusion, Solution, Step

Claims = list[Claim]

_LAGS_CHECKED = 6


def require_short(value: sp.Expr) -> sp.Expr:
    """Give the value back, unless it would fill pages."""
    if not is_small(value, limits.WORKED_PARTS) or bits(value) > limits.WORKED_BITS:
        raise TooLargeError(
            "A step of this solution would fill pages. Ask for fewer lags or steps, give the shocks, or use rounder "
            "numbers; or take the results from the model itself."
        )
    return value


def chain(left: sp.Expr, *rights: Any, scope: Scope = ALWAYS) -> Claims:
    """Claim left = a = b, without a side that only repeats the one before."""
    sides, claims = {TEXT(left)}, list[Claim]()
    for right in map(require_short, map(sp.S, rights)):
        if TEXT(right) not in sides:
            claims.append((sp.Eq(left, right, evaluate=False), scope))
        sides.add(TEXT(right))
    return claims


def worked(left: sp.Expr, *written: sp.Expr) -> tuple[Claims, sp.Expr]:
    """Claim left = the numbers put in = the result, and give that result too."""
    value = tidy(written[-1].doit())
    return chain(left, *written, value), value


class Derivation:
    """Steps, and a ``checker`` that is told what their letters mean. A subject's own subclass adds its letters."""

    def __init__(self, taken: Iterable[str] = (), checker: Checker | None = None) -> None:
        self.taken, self.checker, self.steps = set(taken), checker or Checker(), list[Step]()
        self.givens = Line()
        """What a route adds to the end of the question, once it has read the options."""
        self.caveat = Line()
        """A sentence that follows any conclusion about this subject."""

    def bounded(self) -> AbstractContextManager[None]:
        """Limit the work of a route."""
        return metered()

    def letter(self, *choices: str, value: sp.Expr | None = None) -> sp.Symbol:
        """Take a symbol with the first of these names that is free. If it has a ``value``, that is what it means."""
        symbol = sp.Symbol(next((name for name in choices if name not in self.taken), f"{choices[0]}prime"))
        self.taken.add(symbol.name)
        if value is not None:
            self.checker.names[symbol] = value
        return symbol

    def function(self, name: str, meaning: Callable[..., sp.Expr], style: str = "below", **about: str) -> Any:
        """Make a function such as ψ, with what the engine says that it is."""
        function = named(name, style, **about)
        self.checker.functions[function] = meaning
        return function

    def index(self, preferred: str) -> sp.Symbol:
        """Choose the letter for a lag or a horizon."""
        return sp.Symbol(next(name for name in preferred + "kjhmi" if name not in self.taken))

    def step(self, words: Line | str, *claims: Claims, is_condition: bool = False) -> None:
        """Add a step: some words, and the relations below them."""
        flat = [claim for group in claims for claim in group]
        self.steps.append(Step(say(words), tuple(x for x, _ in flat), tuple(scope for _, scope in flat), is_condition))

    def finish(self, question: Line, conclusion: Conclusion) -> Solution:
        """Make the solution from the steps so far."""
        return Solution._of(say(question, self.givens, "."), self.steps, conclusion, self.checker, caveat=self.caveat)


def from_lag(index: sp.Symbol, first: int) -> Scope:
    """Make the scope 'for k ≥ first'."""
    return Scope(say("for ", as_math(index, rf" \geq {first}")), index, tuple(range(first, first + _LAGS_CHECKED)))


@dataclass(frozen=True)
class Value(Conclusion):
    """The commonest conclusion: one quantity has one value."""

    checker: Checker
    quantity: sp.Expr
    value: sp.Expr

    @property
    def answer(self) -> sp.Expr:
        return self.value

    def words(self) -> Line:
        return say(*stated(chain(self.quantity, self.value)), ".")

    def is_true(self) -> bool:
        return self.accepts(self.value)

    def accepts(self, answer: Any) -> bool:
        return self.checker.same(self.quantity, answer)


def _last_sides(claims: Claims) -> dict[tuple[sp.Expr, Scope], sp.Expr]:
    return {(relation.lhs, scope): as_shown(relation.rhs) for relation, scope in claims}


def stated(claims: Claims, beside: Sequence[Claim] = ()) -> list[Line]:
    """State the last side of each chain in a sentence: in decimals if one of these, or one ``beside`` them, is long."""
    is_rough = any(map(is_long, _last_sides([*claims, *beside]).values()))
    lines = []
    for (left, scope), right in _last_sides(claims).items():
        value = in_decimals(right) if is_rough else right
        lines.append(joined(" ", as_math(left, r" \approx " if value.has(sp.Float) else " = ", value), scope.words))
    return lines
