"""Everything about a model, on one screen."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import sympy as sp

from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.lag_polynomial import from_exact, from_poly
from arma_theory.algebra.sequence import LagSequence
from arma_theory.exact import limits
from arma_theory.exact.factoring import meeting_points
from arma_theory.exact.numbers import whole_number
from arma_theory.exact.stability import Stability
from arma_theory.models import transforms
from arma_theory.models.near_factors import near_pairs
from arma_theory.models.pattern import Behaviour
from arma_theory.models.predictors import shocks_caveat
from arma_theory.models.reasons import proviso, unit_filter
from arma_theory.models.sequences import negated_inverse_weights
from arma_theory.models.structure import StructuredModel
from arma_theory.notation import equations
from arma_theory.notation.alphabet import dated_name
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.printer import Printer
from arma_theory.notation.prose import (
    Line,
    Math,
    as_math,
    both,
    equals,
    evaluated,
    listing,
    packed,
    readable,
    say,
    shortened,
)
from arma_theory.notation.spelling import spell
from arma_theory.theory.mean import unit_roots
from arma_theory.theory.orders import Orders

Row = tuple[str, list[Line]]

_ROWS = 6
_FORMULAS = 3
_LONGEST_FORMULA = 160
_LONGEST_NUMBER = 30
_ROOM = 220
_NEAR = "0.1"
_FEW_ROOTS = 12


class Summary(Immutable, Report):
    """The verdicts, moments, closed forms and first values of a model. It comes from ``summary()``."""

    _model: StructuredModel
    _lags: int | None

    def __init__(self, model: StructuredModel, lags: int | None) -> None:
        if lags is not None:
            limits.require(whole_number(lags, "lags", 1), limits.TABLE_ROWS, "The number of rows", limits.USE_FLOATS)
        vars(self).update(_model=model, _lags=lags)

    @property
    def _has_moments(self) -> bool:
        return self._model._process.stationarity.holds is not False and not self._model._without_variance

    @property
    def _is_numeric(self) -> bool:
        return not self._model._process.ar.field.symbols

    def _parts(self) -> list[Part]:
        return self._made

    @cached_property
    def _made(self) -> list[Part]:
        model = self._model
        title = model._description[0].upper() + model._description[1:]
        heading = Paragraph(model._opening, say(title))
        rows = [*self._verdicts(), *self._moments(), *self._weights()]
        facts = Facts.of(rows)
        return [heading, facts, *([self._table()] if self._is_numeric else []), *self._differenced()]

    def _differenced(self) -> list[Part]:
        """For an integrated model, the summary of its differences."""
        model = self._model
        if not model._process.orders.is_integrated:
            return []
        letters, integration = model._spec.letters, model._process.integration
        operator = from_poly(integration.unit_part)
        taken = {letters.series, *(symbol.name for symbol in model.parameters)}
        renamed = replace(letters, series=next(x for x in "wxzvu" if x not in (*taken, letters.noise)))
        spec = replace(transforms.filtered(transforms.reduced(model._spec), operator), letters=renamed)
        new, old = (as_math(sp.Symbol(dated_name(x.series, x.index, 0))) for x in (renamed, letters))
        definition = as_math(new, " = ", unit_filter(integration, letters.operator), " ", old)
        lead = Paragraph([say(definition)], say(f"The {self._derived_name}"))
        return [lead, *Summary(type(model)._of(spec), self._lags)._parts()]

    @property
    def _derived_name(self) -> str:
        return "differenced series" if self._model._process.integration.is_differencing else "filtered series"

    def _verdicts(self) -> Iterator[Row]:
        model = self._model
        sides = ((r"\Phi", model.ar), (r"\Theta", model.ma))
        yield (
            "Polynomials",
            [
                _factored(name, list(map(shortened, polynomial.coefficients)))
                for name, polynomial in sides
                if polynomial.degree
            ],
        )
        yield "Coefficients", self._coefficients()
        yield "Common factor", self._common_factor()
        only_then = [say("(the moments below exist only then)")] * (model._process.stationarity.holds is None)
        answer, *details = model.stationarity._finding.lines()
        yield model.stationarity._title, [*packed([answer, *only_then], " "), *details]
        yield "Invertible", model.invertibility._finding.lines()

    def _coefficients(self) -> list[Line]:
        """In a book's notation, what it calls them: the sign of θ differs."""
        model, book = self._model, self._model._book
        values = {book.const: model.const} | {f"{book.ar}_{i}": c for i, c in enumerate(model.phi, 1)}
        values |= {f"{book.ma}_{j}": book.sign * c for j, c in enumerate(model.theta, 1)}
        if not model._spec.letters.book or any(value.free_symbols for value in values.values()):
            return []
        named = listing((equals(sp.Symbol(name), readable(x)) for name, x in values.items() if x != 0), ", ")
        return [say(named, r", where $\Theta(z) = 1 - \theta_1 z - \dots$" * (book.sign < 0 and model.q > 0))]

    def _common_factor(self) -> list[Line]:
        model, process = self._model, self._model._process
        if model.common_factor.degree:
            cancelled = f", so this {Orders((model.p, 0, model.q)).name} equation is really {model._description}"
            start = "" if Stability(process.common).holds else ", apart from what its starting values add"
            return [say(model.common_factor._math(), "" if model._without_variance else cancelled + start)]
        if not model.p or not model.q:
            return []
        if self._is_numeric:
            near = near_pairs(process, _NEAR)._lines() if max(model.p, model.q) < _FEW_ROOTS else []
            return [say("none, but nearly: ", near[0])] if near else [say("none")]
        cases = meeting_points(process.ar, process.ma) if model.p + model.q <= _FORMULAS else []
        return [say("none, unless ", listing((as_math(c, " = 0") for c in cases), " or "))] if cases else []

    def _moments(self) -> Iterator[Row]:
        model = self._model
        if model._without_variance:
            yield "Moments", [say(f"it has no variance, ACF or PACF: {model._without_variance}")]
            return
        if not self._has_moments:
            is_integrated = model._process.orders.is_integrated
            follow = is_integrated and model._process.integration.cures
            advice = say(f"those of the {self._derived_name} follow below") if follow else model._ar_finding.remedy()
            yield (
                "Moments",
                [say("run forward from a start, it has no constant variance, and so no ACF or PACF"), advice],
            )
            yield "Long run", self._long_run() if follow else []
            return
        letters = model._spec.letters
        expectation = both(
            lambda write: write.pick("E ", r"\mathrm{E}\ ") + equations.dated(write, letters.series, letters.index)
        )
        mean = equations.in_index(model.mean, letters)
        yield "Mean", [say(equals(expectation, evaluated(mean)))]
        yield "Variance", self._variance()
        yield "ACF", [*self._sequence(model.acf), model.pattern.acf._shape(), *self._all_pass()]
        yield "PACF", self._pacf(model.pattern.pacf)

    def _long_run(self) -> list[Line]:
        model, lines = self._model, []
        if unit_roots(model._process.ar) == 1 and model.const != 0:
            lines.append(
                say("the drift is ", evaluated(equations.in_index(model.drift, model._spec.letters)), " a period")
            )
        if (effect := model.long_run_effect) is not None:
            lines.append(say("a unit shock moves the level by ", evaluated(effect), " for good"))
        condition = proviso(model._process.ar).trimmed(", ")
        return packed([*packed(lines, "; "), condition], ", ", -1) if lines and condition else packed(lines, "; ")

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
                equals(model.acovf._traits.name.at(0), value),
            )
        ]

    def _pacf(self, behaviour: Behaviour) -> list[Line]:
        is_in_the_table = self._is_numeric and behaviour.cuts_off_after is not None
        return [*([] if is_in_the_table else self._sequence(self._model.pacf)), behaviour._shape()]

    def _weights(self) -> Iterator[Row]:
        model, variances = self._model, self._model.forecast_error_variance
        pi = model.pi if model._book.sign > 0 else negated_inverse_weights(model._process)
        psi_remark = model.psi._traits.remark() if not self._has_moments else Line()
        pi_remark = model.pi._traits.remark() if model.is_invertible is False else Line()
        yield r"$\psi$ weights", [*self._sequence(model.psi), psi_remark]
        yield r"$\pi$ weights", [*packed([*self._sequence(pi), self._pi_convention()], ", ", -1), pi_remark]
        first, *rest = self._sequence(variances, _ROOM // 2) or [say("too long to show here")]
        remarks = [
            Line() if self._has_moments else variances._traits.remark(),
            shocks_caveat(model),
        ]
        yield "Forecast error", [say("variance ", first), *rest, *remarks]

    def _pi_convention(self) -> Line:
        """Books differ on the sign."""
        letters = self._model._spec.letters

        def written(write: Printer) -> str:
            past = spell(letters.series, write.latex) + f"_{{{letters.index}{write.pick('−', '-')}j}}"
            now, shock = (equations.dated(write, letter, letters.index) for letter in (letters.series, letters.noise))
            weighted = write.pick("Σ π_j ", r"\sum \pi_j ") + past
            return f"{weighted} = {shock}" if self._model._book.sign > 0 else f"{now} = {weighted} + {shock}"

        return say("defined by ", both(written), "" if self._model.const == 0 else ", leaving the constant aside")

    def _sequence(self, sequence: LagSequence, room: int = _ROOM) -> list[Line]:
        return sequence._display.outline(room, self._lags or _FORMULAS, always=self._lags is not None)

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
        season = self._model._process.orders.period
        if not season:
            return list(range(1, _ROWS + 1))
        return sorted({1, 2, 3, season - 1, season, season + 1, 2 * season})


def _factored(name: str, coefficients: list[sp.Expr]) -> Line:
    """Φ(z) = 1 − 0.8z + 0.15z² = (1 − 0.5z)(1 − 0.3z), or only the product if the sum is long."""
    in_z = from_exact(coefficients, "z")
    if any(c.has(sp.Float) for c in coefficients):
        return say(as_math(name, r"(z) \approx ") + in_z._math())
    whole, factored = in_z._math(), in_z.factor()._math()
    left = as_math(name, "(z) = ")
    if whole == factored or len(factored.text) > 2 * len(whole.text) + 20:
        return say(left + whole)
    is_short = len(whole.text) <= len(factored.text) + 10
    return say(left + whole, " ", as_math("= ", factored)) if is_short else say(left + factored)
