"""The page for a solution on inference, and how its figures are written."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from random import Random
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.errors import ARMATheoryError
from arma_theory.inference.estimate import Estimate
from arma_theory.inference.result import Result
from arma_theory.inference.sample import Sample
from arma_theory.notation.arithmetic import Figure, Label, times, total
from arma_theory.notation.books import book_of, letters_of
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, listing, say, verbatim
from arma_theory.notation.rounding import LONG_DIGITS, approximate, decimal, roughly, rounded
from arma_theory.notation.style import Style, ends
from arma_theory.solutions.derivation import Claims, Derivation, chain
from arma_theory.solutions.solution import Column, Conclusion
from arma_theory.solutions.topic import Draw, Options, Posed, Topic

MOST_ROWS = 30
"""Data with more values than this are summed without being shown."""
MOST_TERMS = 12
_GIVEN_DIGITS = 10
_ATTEMPTS = 50
_SIGNIFICANCE = sp.Rational(1, 20)


class Calculation(Derivation):
    """A derivation about a result of inference. Its numbers are decimals, and its warnings come first."""

    def __init__(self, describe: Callable[[Any], Line], result: Any, notation: str | None = None) -> None:
        if notation is not None and not isinstance(result, Estimate | Sample):
            raise ARMATheoryError("The notations are those of ARMA models, samples and estimates. Leave notation out.")
        self.notation, self.sign = notation, 1 if notation is None else book_of(letters_of(notation)).sign
        """−1 for a book that writes its MA terms with minus signs."""
        super().__init__(style=Style.FITTED)
        self.result, self.finding, self._describe = result, result._finding, describe

    def opening(self) -> Line:
        return say(self._describe(self.finding), ".")

    def begin(self) -> None:
        for note in self.result.notes:
            self.step(say("Warning: ", verbatim(note)))

    def ask(self, *words: str | Line | Math | sp.Basic) -> Line:
        """Word a question, after what is given unless a list has opened with that."""
        return joined(" ", Line() if self.is_a_part else self.opening(), say(*words))

    def name(self, latex: str, value: sp.Expr | int, tag: str = "") -> Any:
        """Take a symbol or a whole formula, in fixed LaTeX, which means the engine's value."""
        written = as_math(latex)
        label = Label.of(written.text, written.latex, tag)
        self.checker.names[label] = sp.S(value)
        return label

    def is_new(self, fact: object) -> bool:
        """Whether something has yet to be shown. From now on, it counts as shown."""
        is_new = fact not in self.facts and fact not in self.earlier.said
        self.facts.add(fact)
        return is_new


def given(value: sp.Expr | int) -> sp.Expr:
    """Write a figure of the question with all its digits, unless it has very many."""
    number = sp.S(value)
    is_short = ends(number) and sp.Rational(f"{float(number):.{_GIVEN_DIGITS}g}") == number
    return Figure(number) if is_short else number


def _written(value: sp.Expr | int) -> Math:
    return as_math(given(value)) if isinstance(given(value), Figure) else decimal(sp.S(value))


def stated(latex: str, value: sp.Expr | int) -> Math:
    """Write a figure of the question after its symbol."""
    return equals(latex, _written(value))


def figure(value: sp.Expr | int) -> Line:
    """Write a figure of the question in a sentence."""
    return roughly(sp.S(value)) if _written(value).is_approximate else say(_written(value))


def given_values(values: Sequence[sp.Expr]) -> Line:
    """Write some figures one after another. Long ones are rounded."""
    if any(_written(value).is_approximate for value in values):
        return say("about ", listing((rounded(value.evalf(), LONG_DIGITS) for value in values), ", "))
    return listing(map(_written, values), ", ")


def minus(left: sp.Expr, *right: sp.Expr) -> sp.Expr:
    """Write a difference."""
    return total(left, *(times(-1, term) for term in right))


def shown(value: sp.Expr, digits: int = LONG_DIGITS) -> sp.Expr:
    """Give a result as it is if it is a short decimal, and else mark it to be rounded."""
    return approximate(value, digits) if decimal(value, digits).is_approximate else value


def computed(left: sp.Expr, *written: sp.Expr, digits: int = LONG_DIGITS) -> tuple[Claims, sp.Expr]:
    """Claim left = a formula = the numbers put in = the result, and give that result too."""
    value = written[-1].doit()
    return chain(left, *written, shown(value, digits)), value


def data(title: str, values: Sequence[sp.Expr], has_total: bool = False) -> Column:
    """Make a column of what is given."""
    return Column(say(title), tuple(values), None, has_total)


def worked_column(title: str, values: Sequence[sp.Expr], true: Sequence[sp.Expr], has_total: bool = True) -> Column:
    """Make a column of what was worked out, beside what the engine has for it."""
    return Column(say(title), tuple(values), tuple(true), has_total)


def significance_of(options: Options) -> sp.Expr:
    """Give the significance level that is asked for. A level of 0.95 asks the same question as one of 0.05."""
    if options.level is None:
        return _SIGNIFICANCE
    level = arguments.number(options.level, "level")
    level = 1 - level if 0.5 < level < 1 else level
    arguments.significance(level)
    return level


def tenths(random: Random, low: int, high: int, places: int = 1) -> sp.Expr:
    """Draw a short decimal, from low to high units of its last place."""
    return sp.Rational(random.randint(low, high), 10**places)


def inference_topic(
    name: str,
    describe: Callable[[Any], Line],
    question: Callable[[Calculation, Options], Line],
    route: Callable[[Calculation, Options], Conclusion],
    draw: Callable[[Random, int], Result],
    options: tuple[str, ...] = (),
    asked: Options = Options(),  # noqa: B008
) -> Topic[Calculation]:
    """Make a topic. ``describe`` states what is given, and ``draw`` makes the subject of an exercise for each turn."""

    def exercises(sheet: Draw) -> Posed:
        subject = None
        for attempt in itertools.count():
            with suppress(ARMATheoryError):
                subject = draw(sheet.random, sheet.turn)
            if subject is not None and not subject.notes and (subject not in sheet.used or attempt > _ATTEMPTS):
                break
        sheet.used.add(subject)
        return Posed(subject, asked)

    return Topic(
        name, Result, partial(Calculation, describe), question, route, exercises, options, limits.WORKED_SAMPLE_LAGS
    )
