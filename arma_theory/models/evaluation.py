"""What ``evaluate`` shares between the kinds of model: the names that a question may use, and its values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.exact.numbers import sigma, symbols_in, t
from arma_theory.notation.alphabet import Letters, plain_name
from arma_theory.reading.quantity import Cast, Dated, Form, Kind, Moment, Quantity, Term
from arma_theory.reports import headings
from arma_theory.reports.refusals import require_independence, require_moments
from arma_theory.reports.verdicts import RootFinding
from arma_theory.theory.from_moments import ar_from_acf
from arma_theory.theory.joint_law import Coefficients, Law, Start
from arma_theory.theory.process import Side
from arma_theory.theory.quantities import OpenLevelError, value_of

if TYPE_CHECKING:
    from arma_theory.models.arma import ARMA

_REMEMBERED = 1000
_TWINS = {"epsilon": "e", "e": "epsilon"}


@dataclass(frozen=True)
class Subject:
    """What questions are asked of: an ARMA ``model``, with any regressors or any start."""

    model: ARMA
    inputs: Mapping[str, Coefficients] = field(default_factory=dict)
    start: Start | None = None
    aliases: tuple[Letters, ...] = ()
    """Other letters by which a question may call the series and the noise."""

    @cached_property
    def law(self) -> Law:
        """The equation, for the formulas."""
        spec = self.model._spec
        equation = (spec.ar.coefficients, spec.ma.coefficients, spec.const, spec.sigma2, spec.process)
        return Law(*equation, spec.letters.series, spec.letters.noise, self.inputs, self.start)

    @cached_property
    def cast(self) -> Cast:
        """The names that a question may use."""
        law, letters = self.law, self.model._spec.letters
        starts = (*self.start.fixed, *self.start.multiples, self.start.shock) if self.start else ()
        symbols = symbols_in([*self.model._symbols, *(c for side in self.inputs.values() for c in side), *starts])
        parameters = {plain_name(symbol.name): symbol for symbol in symbols if symbol != t}
        if not any(name.startswith(sigma.name) for name in parameters):
            parameters[sigma.name] = sp.sqrt(law.sigma2)
        names = {name: name for name in (law.series, law.noise, *self.inputs)}
        for other in self.aliases:
            names = {other.series: law.series, other.noise: law.noise} | names
        twins = {_TWINS[x]: law.noise for x, name in names.items() if name == law.noise and x in _TWINS}
        names |= {twin: name for twin, name in twins.items() if twin not in names}
        return Cast(law.series, law.noise, letters.index, names, parameters, self._mean, self._require_revealed_shocks)

    def _mean(self) -> sp.Expr:
        if not self.law.is_stationary:
            raise ARMATheoryError("μ is no symbol of the model, which has no mean for it to stand for. Give a number.")
        return self.model.mean.xreplace({t: sp.Symbol(self.model._spec.letters.index)})

    def _require_revealed_shocks(self) -> None:
        if self.model._spec.process.invertibility.is_explosive and self.start is None:
            raise ARMATheoryError(
                "The model is not invertible, so its past values do not reveal its shocks. Ask this of "
                ".to_invertible(), or write E_t(…) to take the shocks as known too."
            )

    def read(self, question: str) -> list[Quantity]:
        """Read a question, and check that the model can be asked it."""
        from arma_theory.reading.questions import read_quantities

        if not isinstance(question, str):
            raise ARMATheoryError(f'A question is text, such as "Var(y_t)", not {type(question).__name__}.')
        return list(map(self._checked, read_quantities(question, self.cast)))

    def _checked(self, quantity: Quantity) -> Quantity:
        spec = self.model._spec
        if isinstance(quantity, Term):
            return self._as_moment(quantity) if self.start or self.inputs else quantity
        if quantity.kind in (Kind.PROBABILITY, Kind.INTERVAL):
            require_independence(spec, "A normal distribution")
        if not spec.has_noise_variance:
            require_moments(spec, "second moments")
        has_shocks = any(value.name == self.law.noise for value in quantity.values())
        if has_shocks and (rescaling := headings.rescaling(spec)):
            raise ARMATheoryError(
                f"The equation was normalised to {headings.equation(spec).text}, where {rescaling}, so a shock in the "
                "question could be either noise. Give the normalised equation."
            )
        return quantity

    def _as_moment(self, term: Term) -> Quantity:
        """Without stationarity, γ_k is the covariance of y_t and y_{t−k}, which may depend on t."""
        if term.name == "phi":
            raise NotStationaryError("Only a stationary process has partial autocorrelations. Ask for Corr(… | …).")
        if term.name not in ("gamma", "rho"):
            return term
        now = Dated(self.law.series, sp.Symbol(self.model._spec.letters.index))
        forms = (Form.of(now), Form.of(Dated(now.name, now.date - term.indices[0])))
        return Moment(Kind.COVARIANCE if term.name == "gamma" else Kind.CORRELATION, forms)

    def evaluate(self, question: str) -> sp.Basic | list[sp.Basic]:
        """Give the value of a quantity, or a list for several."""
        return one_or_all(map(self.value, self.read(question)))

    def value(self, quantity: Quantity) -> sp.Basic:
        """Give the value of a quantity that has been read."""
        if quantity not in self._values:
            if len(self._values) >= _REMEMBERED:
                self._values.clear()
            self._values[quantity] = self._found(quantity)
        return self._values[quantity]

    @cached_property
    def _values(self) -> dict[Quantity, sp.Basic]:
        return {}

    def _found(self, quantity: Quantity) -> sp.Basic:
        with self.law.process.ar.field.request():
            if isinstance(quantity, Term):
                return self._term(quantity)
            try:
                return value_of(self.law, quantity)
            except OpenLevelError:
                raise OpenLevelError(self._why_open()) from None

    def _term(self, term: Term) -> sp.Expr:
        model, (lag, *others) = self.model, term.indices
        if others and others[0] != lag:
            limits.require(int(lag), limits.MATRIX_ROWS, "The order of a row of Durbin–Levinson", "Use a lower one.")
            return -[*ar_from_acf(model.acf[1 : lag + 1]), *[sp.S.Zero] * int(lag)][others[0]]
        sequence = getattr(model, {"gamma": "acovf", "rho": "acf", "phi": "pacf"}.get(term.name, term.name))
        sign = model._spec.book.sign if term.name == "pi" and lag != 0 else 1
        return sign * sequence(lag)

    def _why_open(self) -> str:
        law = self.law
        needed = len(law.differences) - 1
        values = f"{needed} values in a row" if needed > 1 else "an earlier value"
        if self.inputs:
            return f"This depends on the whole past of the regressors. Give {values} of the series, after a |."
        reason = RootFinding(self.model._spec, Side.AR).reason()
        return (
            f"This is not defined, as the process is not stationary: {reason}. Ask about its differences, give "
            f"{values} after a |, or give the model a start."
        )


def one_or_all(values: Iterable[sp.Basic]) -> sp.Basic | list[sp.Basic]:
    """Give a list, unless there is just one value."""
    found = list(values)
    return found[0] if len(found) == 1 else found
