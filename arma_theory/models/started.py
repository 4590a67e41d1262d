"""An ARMA equation that runs from given starting values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import sympy as sp

from arma_theory.algebra.immutable import answer, made_by
from arma_theory.algebra.inputs import Number, Values, observations
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import normal_form, same_value
from arma_theory.exact.numbers import sigma, symbols_in, t
from arma_theory.models.arma import ARMA
from arma_theory.models.model import Model
from arma_theory.models.substitution import as_pairs, has_name, replacer
from arma_theory.models.verdict import Verdict
from arma_theory.notation.alphabet import Letters, plain_name
from arma_theory.notation.arithmetic import dated_symbol
from arma_theory.notation.document import Report
from arma_theory.notation.prose import Math, Note
from arma_theory.notation.style import Style
from arma_theory.reports import started as reports
from arma_theory.theory.joint_law import Start

if TYPE_CHECKING:
    from arma_theory.models.evaluation import Subject


class Started(Model):
    """The process that an ARMA equation makes from starting values. Its moments are formulas in t.

    It comes from `ARMA.starting_from`, or from `parse` with a clause such as y_0 = 1.

    >>> from arma_theory import parse
    >>> process = parse("y_t = 2 + y_{t-1} + e_t, y_0 = 5")
    >>> process
    y_t = 2 + y_{t−1} + e_t, y_0 = 5
    >>> process.evaluate("E(y_t), Var(y_t)"), process.is_stationary
    ([2*t + 5, sigma**2*t], False)
    """

    model: ARMA
    """The equation without its start."""
    _start: Start

    def __init__(self, model: ARMA, values: Values) -> None:
        if not isinstance(model, ARMA):
            raise ARMATheoryError(f"A start is for an ARMA model, not {type(model).__name__}.")
        given = observations(values, "The start", model.p, "one for each AR lag")
        vars(self).update(model=model, _start=start_of(model, dict(enumerate(given, 1 - len(given))), {}))

    @classmethod
    def _of(cls, model: ARMA, start: Start) -> Started:
        started = cls.__new__(cls)
        vars(started).update(model=model, _start=start)
        return started

    @property
    def parameters(self) -> tuple[sp.Symbol, ...]:
        """The symbols of the model and of its start, apart from the package's own ``sigma`` and ``t``.

        >>> ARMA("1 - phi L").starting_from(["a"]).parameters
        (a, phi)
        """
        return tuple(symbol for symbol in self._symbols if symbol != sigma)

    def subs(self, /, *values: Any, **named: Number) -> Started:
        """A new process, with values for some symbols, by name or in a dict.

        >>> ARMA("1 - phi L").starting_from(["a"]).subs(phi=0.5, a=8).evaluate("E(y_2)")
        2
        """
        pairs, start = [*as_pairs(values), *named.items()], self._start
        put = replacer(self._symbols, pairs)
        own = [pair for pair in pairs if has_name(self.model._symbols, str(pair[0]).replace("**", ""))]
        fixed, multiples = (tuple(normal_form(put(x)) for x in side) for side in (start.fixed, start.multiples))
        return Started._of(
            self.model.subs(own), replace(start, fixed=fixed, multiples=multiples, shock=put(start.shock))
        )

    @answer
    def stationarity(self) -> Verdict:
        """Whether the mean and the autocovariances stay the same from the start on; and if not, whether they settle.

        >>> ARMA.parse("x_t = 0.6 x_{t-1} + w_t").starting_from(["1.25 w_0"]).stationarity.holds
        True
        """
        return Verdict(reports.StartFinding(self._subject))

    @property
    def is_stationary(self) -> bool | None:
        """Whether the process is stationary: True, False, or None where it depends on symbols.

        >>> ARMA("1 - 0.5L").starting_from([0]).is_stationary
        False
        """
        return self.stationarity.holds

    def evaluate(self, question: str) -> Any:
        """Give a quantity, as `ARMA.evaluate` does. A formula in t holds from the start on.

        >>> ARMA("1 - L").starting_from([0]).evaluate("Cov(y_t, y_{t+h})")
        sigma**2*t
        """
        return self._subject.evaluate(question)

    def summary(self) -> Report:
        """The verdict, and the mean, the variance and the autocovariances as formulas in t.

        >>> print(ARMA("1 - L").starting_from([0]).summary())
        ARIMA(0,1,0) with a start   y_t = y_{t−1} + ε_t,   y_0 = 0,   Var ε_t = σ²
        ...
        Variance          Var(y_t) = σ² t
        ...
        """
        return made_by(reports.summary(self._subject, self.stationarity._finding, self._style), Started.summary, self)

    @cached_property
    def _subject(self) -> Subject:
        from arma_theory.models.evaluation import Subject

        return Subject(self.model, start=self._start)

    @property
    def _values(self) -> tuple[sp.Expr, ...]:
        return (*self._start.fixed, *self._start.multiples, self._start.shock)

    @property
    def _symbols(self) -> tuple[sp.Symbol, ...]:
        return symbols_in([*self.model._symbols, *self._values])

    @property
    def _notes(self) -> tuple[Note, ...]:
        return self.model._notes

    @property
    def _style(self) -> Style:
        return self.model._style.beside(self._start.fixed)

    def _in_notation(self, notation: str | None) -> Started:
        return Started._of(self.model._in_notation(notation), self._start)

    def _math(self) -> Math:
        return sum((Math(", ", r",\quad ") + value for value in reports.starts(self._subject.law)), self.model._math())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Started):
            return NotImplemented
        is_alike = (self._start.origin, len(self._values)) == (other._start.origin, len(other._values))
        return is_alike and self.model == other.model and all(map(same_value, self._values, other._values))

    def __hash__(self) -> int:
        return hash(self.model)

    @property
    def _letters(self) -> Letters:
        return self.model._letters

    def __getstate__(self) -> dict[str, Any]:
        return {"model": self.model, "start": tuple(vars(self._start).values())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(model=state["model"], _start=Start(*state["start"]))


def start_of(model: ARMA, values: Mapping[int, sp.Expr], shocks: Mapping[int, sp.Expr]) -> Start:
    """Check some values of the series and of its shocks, by their dates. They are in the noise as it was typed."""
    spec = model._spec
    series, noise = spec.letters.series, spec.letters.noise
    origin = max(values, default=max(shocks, default=0))
    dates = range(min([*values, origin + 1 - model.p]), origin + 1)
    if missing := [date for date in dates if date not in values]:
        raise ARMATheoryError(f"The start needs {dated_symbol(series, sp.Integer(missing[-1]))} too. Give it a value.")
    for date, value in shocks.items():
        if date > origin or (date < origin and value != 0):
            name = dated_symbol(noise, sp.Integer(date))
            raise ARMATheoryError(f"{name} cannot be a part of the start. Give it as a condition, after a |.")
    own = {symbol.name: symbol for symbol in spec.symbols}
    stems = {noise, *(["e", "epsilon"] if noise in ("e", "epsilon") else [])}
    shock, scale = sp.Dummy(), _scale_of_noise(model)
    fixed, multiples = [], []
    for value in (values[date] for date in dates):
        meanings = {x: _meaning(x, own, stems, origin, shock) for x in value.free_symbols}
        value = value.xreplace(meanings).xreplace({} if origin not in shocks else {shock: shocks[origin]})
        if value.diff(shock).has(shock):
            raise ARMATheoryError("A start is a number, a symbol, or a multiple of the shock at its date.")
        if value.has(shock) and scale is None:
            raise ARMATheoryError("The noise of this equation is redated, so a start cannot hold a shock.")
        fixed.append(normal_form(value.xreplace({shock: sp.S.Zero})))
        multiples.append(normal_form(value.diff(shock) / (scale or 1)))
    return Start(tuple(fixed), tuple(multiples), origin, normal_form(shocks.get(origin, sp.S.Zero) * (scale or 1)))


def _scale_of_noise(model: ARMA) -> sp.Expr | None:
    """Give what the noise of the normalised equation is, in units of the one that was typed. None if it is redated."""
    typed, current = model._spec.typed_noise, model._spec.dated(model._spec.letters.noise)
    return sp.S.One if typed is None else typed / current if typed.has(current) else None


def _meaning(symbol: sp.Symbol, own: Mapping[str, sp.Symbol], stems: set[str], origin: int, shock: sp.Dummy) -> sp.Expr:
    """Tell the shock at the origin from a parameter."""
    if symbol.name in own:
        return own[symbol.name]
    name = plain_name(symbol.name)
    dates = [name.removeprefix(plain_name(stem)) for stem in stems if name.startswith(plain_name(stem))]
    if str(origin) in dates:
        return shock
    if symbol.name == t.name or any(date.lstrip("-").isdigit() or date == t.name for date in dates):
        raise ARMATheoryError(f"A start cannot hold {symbol}: only the shock at its own date, {origin}.")
    return symbol
