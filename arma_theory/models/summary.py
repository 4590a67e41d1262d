"""Everything about a model, on one screen."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from arma_theory.algebra.frozen import Frozen
from arma_theory.algebra.lag_polynomial import LagPolynomial, from_exact
from arma_theory.algebra.sequence import LagSequence
from arma_theory.exact import limits
from arma_theory.exact.blocks import seasonal_parts
from arma_theory.exact.factoring import meeting_points
from arma_theory.exact.numbers import whole_number
from arma_theory.models.near_factors import near_pairs
from arma_theory.models.pattern import Behaviour
from arma_theory.models.properties import ProcessModel, order_name
from arma_theory.notation import equations
from arma_theory.notation.document import Block, Facts, Paragraph, Report, Table
from arma_theory.notation.prose import Line, Math, both, equals, listing, math, packed, say, with_decimal

Row = tuple[str, list[Line]]

_ROWS = 6
_FORMULAS = 3
_MOST_ROWS = 1000
_LONGEST_FORMULA = 160
_LONGEST_NUMBER = 30
_ROOM = 220
_NEAR = "0.1"
_FEW_ROOTS = 12
_SHORTEST_SEASON = 4


class Summary(Frozen, Report):
    """The verdicts, moments, closed forms and first values of a model. It comes from ``summary()``."""

    _model: ProcessModel
    _lags: int | None

    def __init__(self, model: ProcessModel, lags: int | None) -> None:
        if lags is not None:
            limits.require(whole_number(lags, "lags", 1), _MOST_ROWS, "The number of rows", limits.USE_FLOATS)
        vars(self).update(_model=model, _lags=lags)

    @property
    def _has_moments(self) -> bool:
        return self._model._process.stationarity.holds is not False

    @property
    def _is_numeric(self) -> bool:
        return not self._model._process.ar.field.symbols

    def _blocks(self) -> list[Block]:
        return self._made

    @cached_property
    def _made(self) -> list[Block]:
        model = self._model
        title = model._order[0].upper() + model._order[1:]
        heading = Paragraph([say(model._equation, ",   ", model._noise)], say(title))
        rows = [*self._verdicts(), *self._moments(), *self._weights()]
        facts = Facts([(say(label), lines) for label, lines in rows if lines])
        return [heading, facts, self._table()] if self._is_numeric else [heading, facts]

    def _verdicts(self) -> Iterator[Row]:
        model = self._model
        sides = ((r"\Phi", model.ar), (r"\Theta", model.ma))
        yield "Polynomials", [_factored(name, polynomial) for name, polynomial in sides if polynomial.degree]
        yield "Common factor", self._common_factor()
        proviso = [say("(the moments below exist only then)")] * (model._process.stationarity.holds is None)
        answer, *details = model.stationarity._finding.lines()
        yield "Stationary", [*packed([answer, *proviso], " "), *details]
        yield "Invertible", model.invertibility._finding.lines()

    def _common_factor(self) -> list[Line]:
        model, process = self._model, self._model._process
        if model.common_factor.degree:
            written = order_name(model.p, model.q)
            return [say(model.common_factor._math(), f", so this {written} equation is really {model._order}")]
        if not model.p or not model.q:
            return []
        if self._is_numeric:
            near = near_pairs(process, _NEAR)._lines() if max(model.p, model.q) < _FEW_ROOTS else []
            return [say("none, but nearly: ", near[0])] if near else [say("none")]
        cases = meeting_points(process.ar, process.ma) if model.p + model.q <= _FORMULAS else []
        return [say("none, unless ", listing((math(c, " = 0") for c in cases), " or "))] if cases else []

    def _moments(self) -> Iterator[Row]:
        model = self._model
        if not self._has_moments:
            yield "Moments", [say("there is no mean, variance, ACF or PACF"), model._ar_finding.remedy()]
            return
        letters = model._spec.letters
        expectation = both(
            lambda write: write.pick("E ", r"\mathrm{E}\ ") + equations.dated(write, letters.series, letters.index)
        )
        mean = equations.in_index(model.mean, letters)
        yield "Mean", [say(equals(expectation, with_decimal(mean) if mean.is_number else math(mean)))]
        yield "Variance", self._variance()
        yield "ACF", [*self._sequence(model.acf), model.pattern.acf._shape(), *self._all_pass()]
        yield "PACF", self._pacf(model.pattern.pacf)

    def _all_pass(self) -> list[Line]:
        process = self._model._process
        note = say(
            r"a root of $\Theta(z)$ is the reciprocal of one of $\Phi(z)$, and the two cancel in the correlogram"
        )
        return [note] * (process.correlated[0].degree < process.ar.degree)

    def _variance(self) -> list[Line]:
        model = self._model
        if self._is_numeric:
            value: Math | None = model.acovf._display.cells([0], _LONGEST_NUMBER)[0]
        else:
            value = next(model.acovf._display.formulas(range(1), _LONGEST_FORMULA), None)
        if value is None:
            return [say("too long to show here")]
        return [
            say(
                equals(r"\gamma_0", value),
            )
        ]

    def _pacf(self, behaviour: Behaviour) -> list[Line]:
        is_in_the_table = self._is_numeric and behaviour.cuts_off_after is not None
        return [*([] if is_in_the_table else self._sequence(self._model.pacf)), behaviour._shape()]

    def _weights(self) -> Iterator[Row]:
        model = self._model
        for label, sequence in ((r"$\psi$ weights", model.psi), (r"$\pi$ weights", model.pi)):
            is_implied = (
                model._process.stationarity.holds is None if sequence is model.psi else model.is_invertible is None
            )
            remark = Line() if is_implied else sequence._traits.remark()
            yield label, [*self._sequence(sequence), *[remark] * bool(remark)]
        variances = model.forecast_error_variance
        rule = self._sequence(variances, _ROOM // 2)
        yield (
            "Forecast error",
            [say("variance ", rule[0]), *rule[1:], *[variances._traits.remark()] * (not self._has_moments)],
        )

    def _sequence(self, sequence: LagSequence, room: int = _ROOM) -> list[Line]:
        """The rule; and in symbols, where no table follows, the first values if the rule does not show them."""
        display = sequence._display
        formula = display.closed_form(room)
        is_plain = formula and not any("where" in str(line) for line in formula)
        if self._is_numeric or (is_plain and self._lags is None):
            return display.rule(room)
        values = display.first_values(1, self._lags or _FORMULAS)
        return [*[listing(values, ", ")] * bool(values), *display.rule(room)]

    def _table(self) -> Table:
        model, lags = self._model, self._rows()
        columns = [("ACF", model.acf), ("PACF", model.pacf)] if self._has_moments else []
        columns += [(r"$\psi$", model.psi), ("forecast error variance", model.forecast_error_variance)]
        cells = [[say(cell) for cell in sequence._display.cells(lags)] for _, sequence in columns]
        rows = [[say(str(lag)), *row] for lag, *row in zip(lags, *cells, strict=True)]
        return Table([say("lag"), *(say(title) for title, _ in columns)], rows)

    def _rows(self) -> list[int]:
        if self._lags is not None:
            return list(range(1, self._lags + 1))
        season = longest_season(self._model)
        if season < _SHORTEST_SEASON:
            return list(range(1, _ROWS + 1))
        return sorted({1, 2, 3, season - 1, season, season + 1, 2 * season})


def longest_season(model: ProcessModel) -> int:
    """The largest s such that Φ or Θ has a factor in L^s; 1 if there is none."""
    process = model._process
    return max((period for side in (process.ar, process.ma) for _, period in seasonal_parts(side)), default=1)


def _factored(name: str, polynomial: LagPolynomial) -> Line:
    """Φ(z) = 1 − 0.8z + 0.15z² = (1 − 0.5z)(1 − 0.3z), or only the product if the sum is long."""
    in_z = from_exact(polynomial.coefficients, "z")
    whole, factored = in_z._math(), in_z.factor()._math()
    left = math(name, "(z) = ")
    if whole == factored or len(factored.text) > 2 * len(whole.text) + 20:
        return say(left + whole)
    is_short = len(whole.text) <= len(factored.text) + 10
    return say(left + whole, " ", math("= ", factored)) if is_short else say(left + factored)
