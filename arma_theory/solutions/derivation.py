"""The page that a solution is written on: the letters that are in use, and the steps so far. It knows no model."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, TooLargeError
from arma_theory.exact.field import tidy
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import bits, is_small
from arma_theory.notation.arithmetic import Label, named
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Line, Math, Note, as_math, joined, say, told
from arma_theory.notation.style import Style
from arma_theory.solutions.checker import ALWAYS, Checker, Claim, Scope
from arma_theory.solutions.repeats import CITED, Earlier, results_in, said_once
from arma_theory.solutions.solution import Column, Conclusion, Solution, Step, Tabulation

Claims = list[Claim]

_LAGS_CHECKED = 6


class NoRouteError(ARMATheoryError):
    """A quantity has a value, but no route to it is short enough to show."""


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
    sides, claims = [_spelling(left)], list[Claim]()
    for right in map(require_short, map(sp.S, rights)):
        if claims and _spelling(right) == sides[-1]:
            claims.pop()
        elif _spelling(right) in sides:
            continue
        claims.append((sp.Eq(left, right, evaluate=False), scope))
        sides.append(_spelling(right))
    return claims


def _spelling(value: sp.Expr) -> list[str]:
    """Give the pieces of a formula, whatever their order and their brackets: θσ² is σ² θ, and no step from it."""
    return sorted(re.findall(r"[\d.]+|_\{[^}]*\}|_\w+|[^\s()\[\]·]", TEXT(value)))


def worked(left: sp.Expr, *written: sp.Expr) -> tuple[Claims, sp.Expr]:
    """Claim left = the numbers put in = the result, and give that result too."""
    value = tidy(written[-1].doit())
    return chain(left, *written, value), value


class Derivation:
    """Steps, and a ``checker`` that is told what their letters mean. A subject's own subclass adds its letters."""

    def __init__(self, taken: Iterable[str] = (), checker: Checker | None = None, style: Style = Style.EXACT) -> None:
        self.taken, self.checker, self.steps, self.style = set(taken), checker or Checker(), list[Step](), style
        self.givens = Line()
        """What a route adds to the end of the question, once it has read the options."""
        self.caveat = Line()
        """A sentence that follows any conclusion about this subject."""
        self.earlier = Earlier()
        """What the earlier parts of a list of questions have shown."""
        self.notes: Sequence[Note] = ()
        """How the text of the subject was read."""
        self.is_a_part = False
        self.preferred_index = ""
        """The letter that the question has for the lag."""
        self.facts: set[Hashable] = set()
        """What has been established here, by names that routes choose, so that a later part can cite it."""
        self.results: dict[sp.Expr, sp.Expr] = {}
        """Values that have been found here, beyond those that the steps give outright."""
        self.about: dict[str, str] = {}
        """What tells its functions from those of the same name about another series."""

    def begin(self) -> None:
        """Add the steps that come before any route."""
        if self.notes:
            self.step(joined(" ", "How it was read:", *map(told, self.notes)))

    def statement(self) -> Line:
        """State the subject."""
        return Line()

    def opening(self) -> Line:
        """Say what the parts of a list of questions are about."""
        return say("Let ", self.statement(), ".")

    def write_among(self, other: Derivation, series: str) -> None:
        """Let these steps, which are about another series, stand among those of another page."""
        self.steps, self.style, self.about = other.steps, other.style, {"series": series}

    def known(self, quantity: sp.Expr) -> sp.Expr | None:
        """Give the value of a quantity if it has been found, here or in an earlier part."""
        return (self.earlier.results | results_in(self.steps) | self.results).get(quantity)

    def recall(self, quantities: Iterable[sp.Expr]) -> None:
        """Cite those of some quantities that an earlier part has found."""
        cited = [chain(x, self.earlier.results[x]) for x in quantities if x in self.earlier.results]
        if cited:
            self.step(CITED, *cited)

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

    def label(self, written: Math | str, value: sp.Expr, tag: str = "") -> sp.Expr:
        """Take a symbol that is written as a word or a formula, and means a value."""
        formula = Math(written, rf"\text{{{written}}}") if isinstance(written, str) else written
        label = Label.of(formula.text, formula.latex, tag)
        self.checker.names[label] = value
        return label

    def function(self, name: str, meaning: Callable[..., sp.Expr], style: str = "below", **about: str) -> Any:
        """Make a function such as ψ, with what the engine says that it is."""
        function = named(name, style, **self.about, **about)
        self.checker.functions[function] = meaning
        return function

    def index(self, preferred: str) -> sp.Symbol:
        """Choose the letter for a lag or a horizon."""
        free = (name for name in self.preferred_index + preferred + "kjhmi" if name not in self.taken)
        return sp.Symbol(next(free, f"{preferred}prime"))

    def step(self, words: Line | str, *claims: Claims, is_condition: bool = False) -> None:
        """Add a step: some words, and the relations below them."""
        flat = [claim for group in claims for claim in group]
        equations, scopes = tuple(x for x, _ in flat), tuple(scope for _, scope in flat)
        self.steps.append(Step(say(words), equations, scopes, is_condition, self.style, _checker=self.checker))

    def table(self, words: Line | str, key: str, keys: Iterable[int | Line], *columns: Column) -> None:
        """Add a step: some words, and a table below them."""
        found = Tabulation(say(key), tuple(x if isinstance(x, Line) else say(str(x)) for x in keys), columns)
        self.steps.append(Step(say(words), _style=self.style, _checker=self.checker, _table=found))

    def more(self, *claims: Claims) -> None:
        """Add relations to the last step."""
        last = self.steps.pop()
        self.step(last._words, last._claims(), *claims)

    def open_case(self, first: int, scope: Line) -> None:
        """Say which case the steps from a place on are about."""
        self.steps[first] = replace(self.steps[first], _case=say("The case ", scope, ". "))

    def finish(self, question: Line, conclusion: Conclusion) -> Solution:
        """Make the solution from the steps so far."""
        steps = said_once(self.steps, self.earlier)
        return Solution._of(say(question, self.givens, "."), steps, conclusion, self.checker, caveat=self.caveat)


def from_lag(index: sp.Symbol, first: int) -> Scope:
    """Make the scope 'for k ≥ first'."""
    return Scope(say("for ", as_math(index, rf" \geq {first}")), index, tuple(range(first, first + _LAGS_CHECKED)))
