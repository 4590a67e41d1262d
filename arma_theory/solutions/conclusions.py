"""The conclusions that many topics share, and the sentences in which claims are stated."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from arma_theory.notation.arithmetic import Dots
from arma_theory.notation.prose import Line, as_math, joined, listing, say
from arma_theory.notation.rounding import as_shown, in_decimals, is_long
from arma_theory.solutions.checker import Checker, Claim, Scope
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion, decimal_after


@dataclass(frozen=True)
class Value(Conclusion):
    """The commonest conclusion: one quantity has one value."""

    checker: Checker
    quantity: sp.Expr
    value: sp.Expr
    also: sp.Expr | None = None
    """Another name of the quantity, which the steps have used."""

    @property
    def answer(self) -> sp.Expr:
        return self.value

    def words(self) -> Line:
        if self.also is None:
            return say(*stated(chain(self.quantity, self.value)), ".")
        return say(as_math(self.quantity, " ="), " ", *stated(chain(self.also, self.value)), ".")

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
        sign = r" \approx " if value.has(sp.Float) else " = "
        beside_it = [part for x in decimal_after(value) for part in (" ", x)]
        lines.append(joined(" ", as_math(left, sign, value, *beside_it), scope.words))
    return lines


def stated_in_full(claims: Claims) -> Line:
    """State one chain with all its sides, a = b = c, and then a full stop unless it ends in dots."""
    sides = [as_shown(relation.rhs) for relation, _ in claims]
    is_rough = any(map(is_long, sides))
    links = (as_math(r"\approx " if is_rough else "= ", in_decimals(side) if is_rough else side) for side in sides)
    first, *rest = links
    is_open = bool(sides[-1].args) and isinstance(sides[-1].args[-1], Dots)
    return say(joined(" ", as_math(claims[0][0].lhs, " ", first), *rest), "" if is_open else ".")


@dataclass(frozen=True)
class Findings(Conclusion):
    """Some claims, a sentence that they are set in, and an answer that the engine can confirm."""

    checker: Checker
    claims: Claims
    result: Any
    confirm: Callable[[Any], bool]
    """Whether a value is the engine's answer."""
    sentence: Callable[[Line], Line] = lambda claims: say(claims, ".")

    @property
    def answer(self) -> Any:
        return self.result

    def words(self) -> Line:
        lines = stated(self.claims)
        has_scopes = any(scope.words for _, scope in self.claims)
        return self.sentence(listing(lines, "; ", "; ") if has_scopes else listing(lines))

    def is_true(self) -> bool:
        return self.checker.all_hold(self.claims) and self.confirm(self.result)

    def accepts(self, answer: Any) -> bool:
        return self.confirm(answer)


@dataclass(frozen=True)
class Found(Conclusion):
    """An answer, the sentence that is made from it, and the engine's own answer."""

    result: Any
    sentence: Callable[[Any], Line]
    is_right: Callable[[Any], bool]

    @property
    def answer(self) -> Any:
        return self.result

    def words(self) -> Line:
        return self.sentence(self.result)

    def is_true(self) -> bool:
        return self.is_right(self.result)

    def accepts(self, answer: Any) -> bool:
        return self.is_right(answer)


def same_as(checker: Checker, true: Any) -> Callable[[Any], bool]:
    """Make a test for being the engine's value, or its nested list or dict of values."""

    def is_same(given: Any, true: Any = true) -> bool:
        if isinstance(true, dict):
            return (
                isinstance(given, dict)
                and given.keys() == true.keys()
                and all(is_same(given[x], true[x]) for x in true)
            )
        if isinstance(true, list | tuple):
            is_alike = isinstance(given, list | tuple) and len(given) == len(true)
            return is_alike and all(map(is_same, given, true))
        return (
            checker.same(given, true)
            if isinstance(true, sp.Expr) and isinstance(given, sp.Expr | int)
            else bool(given == true)
        )

    return is_same
