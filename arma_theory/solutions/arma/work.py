"""The page for a solution about an ARMA model: its letters in one notation, and the path that the checker follows."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.sequence import LagSequence
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import sigma, t
from arma_theory.models.arma import ARMA
from arma_theory.models.specification import Specification
from arma_theory.notation.arithmetic import raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, listing, say
from arma_theory.notation.rounding import legible
from arma_theory.reports import headings
from arma_theory.reports.refusals import NO_VARIANCE
from arma_theory.reports.started import starts
from arma_theory.solutions.checker import Checker, arbitrary
from arma_theory.solutions.derivation import Claims, Derivation, chain
from arma_theory.theory.mean import value_at
from arma_theory.theory.process import Side

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.started import Started


class Work(Derivation):
    """A derivation about the ``given`` model. Its steps are about ``model``, which may be that one reduced.

    Of a process with a start or with regressors, ``given`` is the ARMA part, and ``subject`` has the rest.
    """

    def __init__(self, whole: ARMA | Started | ARDL, notation: str | None = None) -> None:
        own, advice = whole._subject.model, "No one would do this by hand: use .summary()."
        limits.require(max(own.p, own.q), limits.WORKED_DEGREE, "The order of a worked solution", advice)
        if notation is not None and whole._kind == "ARDL":
            raise ARMATheoryError("The notations are those of ARMA models. Leave notation out.")
        self.whole, self.notation, in_notation = whole, notation, own._in_notation(notation)
        self.given = self.model = self._named(in_notation)
        aliases = (*whole._subject.aliases, own._spec.letters, in_notation._spec.letters)
        self.subject = replace(whole._subject, model=self.given, aliases=aliases)
        self.letters, self.book = self.spec.letters, self.spec.book
        taken = {self.letters.index, *self.subject.cast.names.values(), *(symbol.name for symbol in whole._symbols)}
        super().__init__(taken, Checker(self.letters.operator, self.spec.rounded), whole._style)
        self.checker.dates = {sp.Symbol(self.letters.index): self.checker.now} if self.letters.index != t.name else {}
        self.notes = self.given._notes
        self.z = self.letter("z", "x", "u", "s")
        for name in (self.letters.noise, *self.subject.inputs):
            self.checker.paths[name] = partial(arbitrary, "shock" if name == self.letters.noise else name)
        self.follow(self.model.reduced())
        if not self.spec.has_noise_variance:
            self.caveat = say(f"This takes the shocks to be white noise, but {NO_VARIANCE}.")

    def _named(self, model: ARMA) -> ARMA:
        """Give the model the letters that the solution uses."""
        return model

    def aside(self, model: ARMA) -> Work:
        """Open a page for steps about another model, which are written among these."""
        page = Work(model)
        page.write_among(self, str(model))
        page.earlier, page.taken, page.results = self.earlier, self.taken | page.taken, self.results
        return page

    @property
    def spec(self) -> Specification:
        """The parts of the model that the steps are about."""
        return self.model._spec

    def bounded(self) -> AbstractContextManager[None]:
        return self.spec.process.ar.field.request()

    def follow(self, model: ARMA, history: Sequence[sp.Expr] = (), reach: int = 0) -> None:
        """Let the series be a path of this model: one that ends in the history, or else an arbitrary one.

        That obeys the equation from ``reach`` periods ago on.
        """

        @cache
        def path(offset: int) -> sp.Expr:
            if offset <= (0 if history else -1 - self.given.p + model.p - reach):
                return history[offset - 1] if -len(history) < offset else arbitrary("value", offset)
            shock = self.checker.paths[self.letters.noise]
            past = (c * path(offset - i) for i, c in enumerate(model.phi, 1) if c != 0)
            moving = (c * shock(offset - j) for j, c in enumerate(model.ma.coefficients) if c != 0)
            inputs = self.subject.inputs.items()
            outer = (c * self.checker.paths[name](offset - j) for name, side in inputs for j, c in enumerate(side))
            return sp.expand(sp.Add(model.const.xreplace({t: t + offset}), *past, *moving, *outer))

        self.checker.paths[self.letters.series] = path

    def follow_shocks(self, level: sp.Expr, weight: Callable[[int], sp.Expr], dates: range) -> None:
        """Let the series be a level, plus weighted shocks that are 0 but at some dates, counted from now."""
        paths, noise = self.checker.paths, self.letters.noise
        paths[noise] = lambda offset: arbitrary("shock", offset) if offset in dates else sp.S.Zero
        paths[self.letters.series] = lambda offset: sp.Add(
            level.xreplace({t: t + offset}), *(weight(offset - date) * paths[noise](date) for date in dates)
        )

    def along(self, letter: str) -> Any:
        """Give a series as a function of its date, which follows its path."""
        paths, now = self.checker.paths, self.checker.now
        return self.function(letter, lambda date: paths[letter](int(date - now)), "dated")

    def y(self, offset: int = 0, letter: str | None = None) -> sp.Symbol:
        """Give the symbol y_{t+offset}."""
        return self.spec.dated(letter or self.letters.series, offset)

    def e(self, offset: int = 0) -> sp.Symbol:
        """Give the symbol ε_{t+offset}."""
        return self.y(offset, self.letters.noise)

    def ar_letter(self, lag: int) -> sp.Symbol:
        """Give the book's name for an AR coefficient."""
        return sp.Symbol(f"{self.book.ar}_{lag}")

    def ma_letter(self, lag: int) -> sp.Symbol:
        """Give the book's name for an MA coefficient, which is minus ours if it writes Θ with minus signs."""
        return sp.Symbol(f"{self.book.ma}_{lag}")

    def moment(self, name: str, sequence: LagSequence) -> Any:
        """Give γ or ρ as a function that is written as the book writes it."""
        return self.function(name, lambda lag: sequence[int(lag)], self.book.lag_style)

    def side(self, side: Side) -> LagPolynomial:
        """Give Φ or Θ."""
        return self.model.ar if side is Side.AR else self.model.ma

    def side_name(self, side: Side) -> Math:
        """Write Φ(z) or Θ(z), in another variable if z is taken."""
        return headings.side_name(side, self.z)

    def name_coefficients(self) -> bool:
        """Add a step that gives numbers the book's names, so that a general formula can be shown. Symbols need none."""
        model, sign = self.model, self.book.sign
        if "coefficients" in self.facts | set(self.earlier.said) or self.about:
            return False
        values = {self.ar_letter(i): c for i, c in enumerate(model.phi, 1) if c != 0}
        values |= {self.ma_letter(j): sign * c for j, c in enumerate(model.theta, 1) if c != 0}
        if any(value.free_symbols or name.name in self.taken for name, value in values.items()):
            return False
        self.checker.names |= values
        self.facts.add("coefficients")
        past = (times(self.ar_letter(i), self.y(-i)) for i, c in enumerate(model.phi, 1) if c != 0)
        shocks = (times(sign, self.ma_letter(j), self.e(-j)) for j, c in enumerate(model.theta, 1) if c != 0)
        general = as_math(self.y(), " = ", total(legible(model.const), *past, self.e(), *shocks))
        noun = "coefficient is" if len(values) == 1 else "coefficients are"
        self.step(say("In the form ", general, f", the {noun}"), *(chain(*pair) for pair in values.items()))
        return True

    def equation(self, model: ARMA, offset: int = 0, series: str | None = None, noise: str | None = None) -> Claims:
        """Write y_t = c + φ_1 y_{t−1} + … + ε_t + …, at the date t + offset."""
        past = (times(c, self.y(offset - i, series)) for i, c in enumerate(model.phi, 1))
        noise = noise or self.letters.noise
        shocks = (times(c, self.y(offset - j, noise)) for j, c in enumerate(model.ma.coefficients))
        return chain(self.y(offset, series), total(constant_at(model, offset), *past, *shocks))

    def statement(self, with_variance: bool = True) -> Line:
        """State the equation, with any start, and with the variance of the noise if that matters."""
        equation = self.whole._math() if self.whole._kind == "ARDL" else headings.equation(self.spec)
        words, noise = say(equation), headings.noise(self.spec)
        if self.subject.start:
            words = say(words, " with ", listing(starts(self.subject.law)))
        if rescaling := headings.rescaling(self.spec):
            return say(words, ", where ", rescaling, ", so that ", noise)
        is_said = self.whole._kind == "ARDL" and self.given.sigma2 != sigma**2
        return say(words, ", where ", noise) if with_variance and not is_said else words

    def ask(self, *words: str | Line, with_variance: bool = False) -> Line:
        """Word a question that ends with the statement. In a list, which opens with that, the last joint goes too."""
        *start, last = words
        if self.is_a_part:
            return say(*start, re.sub(r"(,? of|,? for|:) $", "", last) if isinstance(last, str) else last)
        return say(*words, self.statement(with_variance))


def constant_at(model: ARMA, offset: int) -> sp.Expr:
    """Give the constant at the date t + offset."""
    return value_at(model.const, t + offset) if offset else model.const


def written_out(coefficients: Iterable[sp.Expr], variable: sp.Expr) -> sp.Expr:
    """Write a polynomial in ascending order: 1 − 0.5z."""
    return total(*(times(c, variable**j) for j, c in enumerate(coefficients)))


def factored(polynomial: LagPolynomial, variable: sp.Expr) -> sp.Expr:
    """Write a lag polynomial as the product of its factors."""
    return times(*(raised(written_out(f.coefficients, variable), n) for f, n in polynomial.factor()))
