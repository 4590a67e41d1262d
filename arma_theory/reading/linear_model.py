"""An ARMA or ARDL model from its equations, normalised so that the series and the noise have coefficient 1."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

import sympy as sp

from arma_theory.exact.field import normal_form
from arma_theory.exact.numbers import symbols_in, t
from arma_theory.exact.poly import Poly
from arma_theory.notation.alphabet import Letters, dated_name, is_letter, is_usual_noise, stem_of
from arma_theory.notation.prose import Note
from arma_theory.notation.spelling import spell
from arma_theory.reading import givens
from arma_theory.reading.clauses import Clauses
from arma_theory.reading.dates import SQUARED, Dating
from arma_theory.reading.doubts import check_scales, note_repeats
from arma_theory.reading.expressions import operator_letter
from arma_theory.reading.grammar import Node
from arma_theory.reading.linear_form import Signal
from arma_theory.reading.patterns import DATE
from arma_theory.reading.remarks import THE_NOISE, Remark
from arma_theory.reading.roles import Casting, Roles, Wishes
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import EXAMPLE, Source
from arma_theory.reading.starts import Starts, read_starts
from arma_theory.reading.systems import Relation, combined

Coefficients = tuple[sp.Expr, ...]


@dataclass(frozen=True)
class Equation:
    """The equation ar(L) y_t = const + Σ β(L) x_t + ma(L) ε_t.

    Its ε_t is ``scale`` times the typed ``shock``, which has that ``variance``.
    """

    ar: Coefficients
    ma: Coefficients
    const: sp.Expr
    letters: Letters
    variance: sp.Expr | None = None
    scale: sp.Expr = sp.S.One
    shock: sp.Symbol | None = None
    regressors: tuple[tuple[str, Coefficients], ...] = ()
    values: givens.Values = ()
    """What clauses such as φ = 0.5 give."""
    ranges: tuple[tuple[sp.Basic, int], ...] = ()
    """Clauses such as |φ| < 1, with their positions."""
    notes: tuple[Note, ...] = ()
    starts: Starts = field(default_factory=Starts)


@dataclass(frozen=True)
class Parsed:
    """A text with its clauses, and the tokens and the sides of its equations."""

    source: Source
    clauses: Clauses
    tokens: list[Token]
    equations: list[list[Node]]
    dating: Dating

    @property
    def series(self) -> list[Token]:
        """Each appearance of a series, with a logarithm in its name."""
        sides = (side for equation in self.equations for side in equation)
        return [leaf.token for side in sides for leaf in side.leaves() if leaf.kind == "SERIES"]

    @property
    def has_fractions(self) -> bool:
        """Whether some number is typed as a fraction, and none as a decimal."""
        numbers = [token.value for token in self.tokens if token.kind == "NUMBER"]
        is_divided = any(token.kind in ("FRAC", "DIVIDE", "OVER") for token in self.tokens)
        return (is_divided or any("/" in x for x in numbers)) and not any("." in x for x in numbers)


def linear_model(parsed: Parsed, wishes: Wishes) -> Equation:
    """Read the equations as one linear model."""
    source, series, index = parsed.source, parsed.series, parsed.dating.index
    if not series:
        source.fail("no letter has a time index", parsed.tokens[0].position, EXAMPLE)
    if square := next((token for token in series if token.value.endswith(SQUARED)), None):
        source.fail("the equation is not linear here", square.position, "Write each index as in e_{t-1}^2.")
    relation = combined(source, parsed.equations, index)
    is_single = [len(sides) for sides in parsed.equations] == [2]
    _check_cancelling(source, relation, series, is_single)
    if is_single:
        note_repeats(source, parsed.equations[0], index)
    is_fitted = source.is_estimated or any(token.is_hatted for token in series)
    roles = Casting(source, relation, series, parsed.clauses.remarks, index).roles(wishes, is_fitted)
    ar = relation.form.series[roles.series]
    ma = _moving_part(parsed, relation, roles, is_fitted)
    _check_dates(parsed, roles, ar.terms[0][0] - ma.terms[0][0])
    check_scales(source, parsed.tokens, ar, ma)
    lacks_error = roles.noise is None or ma != relation.form.series[roles.noise].scaled(-1)
    letters = _letters(parsed, roles, lacks_error)
    found = _normalised(ar, ma, relation.form, letters)
    found = replace(found, regressors=tuple(_regressor(parsed, relation, ar, name) for name in roles.regressors))
    if found.regressors and len(found.ma) > 1:
        hint = "Give the equation of the errors alone, or leave out their lags."
        place = next(token.position for token in series if token.value == roles.regressors[0])
        source.fail("a model cannot have both regressors and moving-average terms", place, hint)
    if lacks_error:
        shock = sp.Symbol(dated_name(letters.noise, index, 0))
        source.note("The equation has no current error term, so the white noise ", shock, " is added.")
    return _with_clauses(parsed, found, roles)


def _check_cancelling(source: Source, relation: Relation, series: list[Token], is_single: bool) -> None:
    """Refuse a name that cancels out of a single equation. In a chain, it may be meant to."""
    for token in reversed(series):
        if token.value not in relation.names and (is_single or not relation.names):
            hint = "Is a lag or a coefficient missing?"
            source.fail(f"{spell(token.value, False)} cancels out of the equation", token.position, hint)


def _moving_part(parsed: Parsed, relation: Relation, roles: Roles, is_fitted: bool) -> Poly:
    """Give the weights of the noise, with the current shock that an estimated equation leaves out."""
    ar = relation.form.series[roles.series]
    delay, lead = ar.terms[0]
    current, has_constant = ar.like([lead]).shifted(delay), relation.form.trend.degree == 0
    if roles.noise is not None:
        ma = relation.form.series[roles.noise].scaled(-1)
        lag, weight = ma.terms[0][0], ar.field.expression(ma.terms[0][1] / lead)
        is_lagged = all(token.offset < 0 for token in parsed.series if token.value == roles.noise)
        looks_fitted = is_lagged and has_constant and len(ar.terms) > 1 and weight.is_number and abs(weight) < 1
        if lag > delay and (is_fitted or looks_fitted):
            return ma + current
        if lag > delay and is_lagged:
            hint = "For an estimated equation, put a hat on its left side."
            parsed.source.note(f"The equation has no current shock, so its latest is taken as the current one. {hint}")
        return ma
    if not (is_fitted or has_constant or roles.regressors):
        hint = "Add an error term, such as + e_t; or put a hat on the left side of an estimated equation."
        parsed.source.fail(f"{spell(roles.series, False)} is the only indexed letter", parsed.series[-1].position, hint)
    return current


def _letters(parsed: Parsed, roles: Roles, lacks_error: bool) -> Letters:
    """Name the series and the noise. One keeps its hat if it always has it, and the equation has its error term."""
    source, series = parsed.source, parsed.series

    def written(name: str) -> str:
        is_always = all(token.is_hatted for token in series if token.value == name)
        stem, mark, label = name.partition("_")
        return (
            f"{stem}hat{mark}{label}" if is_always and not lacks_error and is_letter(name) and "^" not in name else name
        )

    own = [token for token in series if token.value == roles.series]
    latest = max(token.offset for token in own)
    for token in own:
        if token.is_hatted and token.offset < latest and not all(other.is_hatted for other in own):
            hint = "Write the model in the series and its shocks."
            source.two_readings(token.position, "this may be an earlier forecast", "the series itself", hint)
    noise = written(roles.noise) if roles.noise else "epsilon"
    letters = Letters(written(roles.series), noise, operator_letter(source, parsed.tokens) or "L", parsed.dating.index)
    return replace(letters, has_fractions=parsed.has_fractions).beside(roles.regressors)


def _check_dates(parsed: Parsed, roles: Roles, lead: int) -> None:
    """Refuse a noise that is ``lead`` periods ahead of the series, where another reading may be meant."""
    source, flattened = parsed.source, parsed.dating.flattened
    series, noise = (
        max((x for x in parsed.series if x.value == name), key=lambda x: x.offset, default=None)
        for name in (roles.series, roles.noise)
    )
    assert series is not None
    if noise and ((flattened and lead > 0) or (flattened == "spaced" and lead)):
        hint = "A number may have been taken for a lag. Write the indices with braces, as in y_{t-1}."
        source.fail("the series and the noise end at different dates", noise.position, hint)
    left = (leaf.token for leaf in parsed.equations[0][0].leaves() if leaf.kind == "SERIES")
    on_the_left = [token.offset for token in left if token.value == roles.series]
    if (
        (lead < 0 or noise is None)
        and len(parsed.equations) == 1
        and max(on_the_left, default=series.offset) < series.offset
    ):
        hint = "An ARMA equation gives the series from its past. Check the index, or solve for the latest date."
        source.fail("the series depends on its own future", series.position, hint)


def _normalised(ar: Poly, ma: Poly, form: Signal, letters: Letters) -> Equation:
    (delay, lead), (shock_delay, shock) = ar.terms[0], ma.terms[0]
    const = form.filtered(ar.like([-1 / lead]), ar.unit).in_time(delay)
    scale = normal_form(ar.field.expression(shock / lead))
    left, right = (side.shifted(-n).normalised().expressions() for side, n in ((ar, delay), (ma, shock_delay)))
    typed = letters.dated(letters.noise, delay - shock_delay)
    return Equation(left, right, const, letters, scale=scale, shock=typed)


def _regressor(parsed: Parsed, relation: Relation, ar: Poly, name: str) -> tuple[str, Coefficients]:
    (delay, lead), weights = ar.terms[0], relation.form.series[name]
    if weights.terms[0][0] < delay:
        place = max((x for x in parsed.series if x.value == name), key=lambda x: x.offset).position
        parsed.source.fail("the series depends on the future of a regressor", place, "Check the index.")
    return name.lstrip("\\"), weights.shifted(-delay).scaled(-1 / lead).expressions()


def _with_clauses(parsed: Parsed, found: Equation, roles: Roles) -> Equation:
    """Check what the clauses say of the series and the noise, and add the numbers that they give."""
    source, clauses, noise = parsed.source, parsed.clauses, roles.noise or found.letters.noise
    own = givens.with_misspelled_noise(source, clauses, noise, {f"{roles.series}_0", *(x.value for x in parsed.series)})
    clauses = replace(clauses, remarks=clauses.remarks | {noise: own})
    unnamed = clauses.remarks.get(THE_NOISE, Remark(0))
    for spread in (*own.spreads, *unnamed.spreads):
        date = spread.value and re.search(DATE, source.masked[slice(*spread.value)])
        if date and not (date[0].endswith("n") and parsed.dating.index == "t"):  # σ_n² is then a constant
            source.fail(
                "the variance of this noise changes with time", spread.position, "Add its equation, for a GARCH."
            )
    givens.check_noise(source, own)
    is_of_errors = is_usual_noise(roles.series) or len(parsed.equations) > 1
    givens.check_noise(source, replace(unnamed, dependent=None) if own.is_white or is_of_errors else unnamed)
    givens.check_series(source, clauses, roles.series, found.const, normal_form(sp.Add(*found.ar)))
    variance, sigmas = givens.noise_variance(source, clauses, noise, found.scale, roles.regressors)
    weights = (weight for _, row in found.regressors for weight in row)
    symbols = [
        s for s in symbols_in([*found.ar, *found.ma, *weights, found.const, found.scale, variance or t]) if s != t
    ]
    starts = read_starts(source, clauses, (roles.series, noise), len(found.ar) - 1, symbols)
    if starts and found.regressors:
        hint = "Give it as a condition of the question, as in E(y_2 | y_0 = 1)."
        source.fail(
            "a model with regressors takes no start",
            clauses.observations[0].position if clauses.observations else 0,
            hint,
        )
    symbols += [x for x in symbols_in(starts.symbols) if x not in symbols and stem_of(x.name) != stem_of(noise)]
    values, ranges = givens.values(source, clauses, symbols) + sigmas, tuple(givens.ranges(source, clauses))
    return replace(found, variance=variance, values=values, ranges=ranges, notes=tuple(source.notes), starts=starts)
