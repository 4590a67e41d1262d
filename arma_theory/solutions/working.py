"""The page that a solution is written on: the letters of one model in one notation, and the steps so far."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

import sympy as sp

from arma_theory.errors import TooLargeError
from arma_theory.exact import limits
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import bits, is_small, t
from arma_theory.models.arma import ARMA
from arma_theory.notation.alphabet import dated_name
from arma_theory.notation.arithmetic import has_long_number, in_decimals, legible, named, raised, times, total
from arma_theory.notation.books import book_of
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Line, Math, as_math, say, shortened
from arma_theory.solutions.checking import ALWAYS, Engine, Scope, arbitrary
from arma_theory.solutions.solution import Solution, Step

Claim = tuple[sp.Basic, Scope]
Claims = list[Claim]

_LAGS_CHECKED = 6
_POLYNOMIAL = re.compile(r"(Φ|Θ|\\Phi|\\Theta)\(z\)")


def require_short(value: sp.Expr) -> sp.Expr:
    """The value, unless it would fill pages."""
    if not is_small(value, limits.WORKED_PARTS) or bits(value) > limits.WORKED_BITS:
        raise TooLargeError(
            "A step of this solution would fill pages. Ask for fewer lags or steps, give the shocks, or use rounder "
            "numbers; or take the results from the model itself."
        )
    return value


def chain(left: sp.Expr, *rights: Any, scope: Scope = ALWAYS) -> Claims:
    """left = a = b, without a side that only repeats the one before."""
    sides, claims = {TEXT(left)}, list[Claim]()
    for right in map(require_short, map(sp.S, rights)):
        if TEXT(right) not in sides:
            claims.append((sp.Eq(left, right, evaluate=False), scope))
        sides.add(TEXT(right))
    return claims


def worked(left: sp.Expr, *written: sp.Expr) -> tuple[Claims, sp.Expr]:
    """left = the numbers put in = the result; and that result."""
    value = tidy(written[-1].doit())
    return chain(left, *written, value), value


class Work:
    """``model`` is the equation that the steps are about just now: at first as given, later maybe reduced."""

    def __init__(self, model: ARMA) -> None:
        self.given = self.model = model
        self.letters = model._spec.letters
        self.book, self.engine, self.steps = book_of(self.letters), Engine(model), list[Step]()
        self._taken = {symbol.name for symbol in model._spec.symbols} | {
            self.letters.series,
            self.letters.noise,
            self.letters.index,
        }
        self.z = self.letter("z", "x", "u", "s")
        self.engine.paths[self.letters.noise] = lambda offset: arbitrary("shock", offset)
        self.follow(model.reduced())

    def follow(self, model: ARMA, history: Sequence[sp.Expr] = ()) -> None:
        """Let the series be a path of this model: one that ends in the history, or else an arbitrary one."""

        @cache
        def path(offset: int) -> sp.Expr:
            if offset <= (0 if history else -1 - self.given.p + model.p):
                return history[offset - 1] if -len(history) < offset else arbitrary("value", offset)
            shock = self.engine.paths[self.letters.noise]
            past = (c * path(offset - i) for i, c in enumerate(model.phi, 1) if c != 0)
            moving = (c * shock(offset - j) for j, c in enumerate(model.ma.coefficients) if c != 0)
            return sp.expand(sp.Add(model.const.xreplace({t: t + offset}), *past, *moving))

        self.engine.paths[self.letters.series] = path

    # Letters

    def letter(self, *choices: str, value: sp.Expr | None = None) -> sp.Symbol:
        """A symbol with the first of these names that is free. If it has a ``value``, that is what it means."""
        name = next((name for name in choices if name not in self._taken), f"{choices[0]}prime")
        self._taken.add(name)
        symbol = sp.Symbol(name)
        if value is not None:
            self.engine.names[symbol] = value
        return symbol

    def function(self, name: str, meaning: Callable[..., sp.Expr], style: str = "below", **about: str) -> Any:
        """A function such as ψ, with what the engine says that it is."""
        function = named(name, style, **about)
        self.engine.functions[function] = meaning
        return function

    def ar_letter(self, lag: int) -> sp.Symbol:
        """The book's name for an AR coefficient."""
        return sp.Symbol(f"{self.book.ar}_{lag}")

    def ma_letter(self, lag: int) -> sp.Symbol:
        """The book's name for an MA coefficient, which is minus ours if it writes Θ with minus signs."""
        return sp.Symbol(f"{self.book.ma}_{lag}")

    def name_coefficients(self) -> bool:
        """Add a step that gives numbers the book's names, so that a general formula can be shown. Symbols need none."""
        model, sign = self.model, self.book.sign
        values = {self.ar_letter(i): c for i, c in enumerate(model.phi, 1) if c != 0}
        values |= {self.ma_letter(j): sign * c for j, c in enumerate(model.theta, 1) if c != 0}
        if any(value.free_symbols or name.name in self._taken for name, value in values.items()):
            return False
        self.engine.names |= values
        past = (times(self.ar_letter(i), self.y(-i)) for i, c in enumerate(model.phi, 1) if c != 0)
        shocks = (times(sign, self.ma_letter(j), self.e(-j)) for j, c in enumerate(model.theta, 1) if c != 0)
        general = as_math(self.y(), " = ", total(legible(model.const), *past, self.e(), *shocks))
        self.step(
            say("In the form ", general, ", the coefficient", " is" if len(values) == 1 else "s are"),
            *(chain(*pair) for pair in values.items()),
        )
        return True

    def index(self, preferred: str) -> sp.Symbol:
        """The letter for a lag or a horizon."""
        return sp.Symbol(next(name for name in preferred + "kjhmi" if name not in self._taken))

    def y(self, offset: int = 0, letter: str | None = None) -> sp.Symbol:
        """y_{t+offset}."""
        return sp.Symbol(dated_name(letter or self.letters.series, self.letters.index, offset))

    def e(self, offset: int = 0) -> sp.Symbol:
        """ε_{t+offset}."""
        return self.y(offset, self.letters.noise)

    def polynomial(self, coefficients: Iterable[sp.Expr], variable: sp.Expr) -> sp.Expr:
        """1 − 0.5z, ascending."""
        return total(*(times(c, variable**j) for j, c in enumerate(coefficients)))

    def factored(self, polynomial: Any, variable: sp.Expr) -> list[sp.Expr]:
        """The factors of a lag polynomial."""
        return [raised(self.polynomial(f.coefficients, variable), n) for f, n in polynomial.factor()]

    def constant(self, model: ARMA, offset: int = 0) -> sp.Expr:
        """The constant at time t + offset."""
        return tidy(model.const.xreplace({t: t + offset})) if offset else model.const

    def equation(self, model: ARMA, offset: int = 0, series: str | None = None, noise: str | None = None) -> Claims:
        """y_t = c + φ_1 y_{t−1} + … + ε_t + …"""
        past = (times(shortened(c), self.y(offset - i, series)) for i, c in enumerate(model.phi, 1))
        shocks = (
            times(shortened(c), self.y(offset - j, noise or self.letters.noise))
            for j, c in enumerate(model.ma.coefficients)
        )
        return chain(self.y(offset, series), total(self.constant(model, offset), *past, *shocks))

    # Scopes

    def from_lag(self, index: sp.Symbol, first: int) -> Scope:
        """for k ≥ first."""
        return Scope(say("for ", as_math(index, rf" \geq {first}")), index, tuple(range(first, first + _LAGS_CHECKED)))

    # Steps

    def step(self, words: Line | str, *claims: Claims, is_condition: bool = False) -> None:
        """Add a step."""
        flat = [claim for group in claims for claim in group]
        equations, scopes = (tuple(claim[i] for claim in flat) for i in (0, 1))
        self.steps.append(Step(self._in_own_variable(words), equations, scopes, is_condition))

    def finish(self, question: Line, conclusion: Line | str, answer: Any, is_right: Callable[[Any], bool]) -> Solution:
        """The solution."""
        return Solution(tuple(self.steps), answer, question, self._in_own_variable(conclusion), self.engine, is_right)

    def _in_own_variable(self, words: Line | str) -> Line:
        """Sentences speak of Φ(z), but z may be taken."""
        line = say(words)
        wrappable, latex, markdown, mathtext = (_POLYNOMIAL.sub(rf"\1({self.z.name})", form) for form in line.forms)
        return Line(wrappable, latex, markdown, mathtext, line.longest_formula)


def _last_sides(claims: Claims) -> dict[tuple[sp.Expr, Scope], sp.Basic]:
    return {(relation.lhs, scope): relation for relation, scope in claims}


def stated(claims: Claims, beside: Sequence[Claim] = ()) -> list[Line]:
    """The last side of each chain, for a sentence: in decimals if one of these, or one ``beside`` them, is long."""
    is_rough = any(has_long_number(relation.rhs) for relation in _last_sides([*claims, *beside]).values())
    lines = []
    for (_, scope), relation in _last_sides(claims).items():
        value = in_decimals(relation.rhs) if is_rough else relation.rhs
        formula: Math = as_math(relation.lhs, r" \approx " if value.has(sp.Float) else " = ", value)
        lines.append(say(formula, " " * bool(scope.words), scope.words))
    return lines
