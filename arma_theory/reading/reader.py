"""Equations, polynomials and scalars from text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.errors import ParseError
from arma_theory.exact.field import normal_form
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import exact, symbols_in, t
from arma_theory.exact.poly import Poly
from arma_theory.notation.alphabet import Letters, dated_name
from arma_theory.notation.spelling import spell
from arma_theory.reading.clauses import Layout, Span, comparisons, find_layout
from arma_theory.reading.dates import Dating
from arma_theory.reading.grammar import Node, parse
from arma_theory.reading.linear_form import Evaluator, Operator
from arma_theory.reading.margins import clear_margins
from arma_theory.reading.roles import find_roles
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import EXAMPLE, Source
from arma_theory.reading.tokens import tokenize

_SHORTEN = "Write fewer or simpler terms, or build the model from lists of coefficients."


@dataclass(frozen=True)
class Equation:
    """The equation ar(L) y_t = const + ma(L) ε_t; ε_t is ``scale`` times the typed ``shock``, of that ``variance``."""

    ar: tuple[sp.Expr, ...]
    ma: tuple[sp.Expr, ...]
    const: sp.Expr
    scale: sp.Expr
    shock: sp.Symbol
    variance: sp.Expr | None
    letters: Letters
    values: tuple[tuple[sp.Expr, sp.Expr], ...] = ()
    """What clauses such as φ = 0.5 give."""
    ranges: tuple[tuple[sp.Basic, int], ...] = ()
    """Clauses such as |φ| < 1, with their positions."""


def _expression(source: Source, span: Span) -> tuple[Node, list[Token]]:
    if (place := source.masked.find("=", *span)) >= 0:
        source.fail("an expression was expected, not an equation", place, "For an equation, use ARMA.parse.")
    tokens, _ = tokenize(source, *span, dated=False)
    return parse(source, tokens, span[1])[0], tokens


def _scalar(source: Source, span: Span) -> sp.Expr:
    node, _ = _expression(source, span)
    if node.kind != "scalar":
        operator = next(leaf for leaf in node.leaves() if leaf.kind != "scalar")
        source.fail(
            "a number or a parameter was expected, not an operator", operator.token.position, "Use another letter."
        )
    return exact(node.scalar)


@metered(_SHORTEN)
def read_scalar(text: str) -> sp.Expr:
    """A number or an expression in parameters.

    >>> read_scalar("0,25"), read_scalar(r"2\\phi_1")
    (1/4, 2*phi_1)
    """
    return _scalar(Source(text), (0, len(text)))


@metered(_SHORTEN)
def read_polynomial(text: str) -> tuple[tuple[sp.Expr, ...], str | None]:
    """The ascending coefficients of a polynomial in L or B, and which of the two it used.

    >>> read_polynomial("(1 - B)(1 + theta B)")
    ((1, theta - 1, -theta), 'B')
    """
    source = Source(text)
    node, tokens = _expression(source, (0, len(text)))
    value = Evaluator(source, [node]).value(node)
    assert isinstance(value, Operator)
    quotient, remainder = divmod(value.top, value.bottom)
    if remainder:
        source.fail(
            "this is a ratio, not a polynomial",
            0,
            "Use no negative powers. In a model, a denominator is the AR part.",
        )
    return quotient.expressions(), _operator_letter(source, tokens)


@metered(_SHORTEN)
def read_equation(text: str, series: str | None = None, noise: str | None = None) -> Equation:
    """One linear ARMA equation, normalised so that y_t and ε_t have coefficient 1."""
    source = Source(text)
    clear_margins(source)
    layout = find_layout(source)
    _check_outline(source, layout.end)
    tokens, dating = tokenize(source, 0, layout.end, dated=True)
    sides = parse(source, tokens, layout.end)
    letters = Letters(
        *find_roles(source, tokens, layout, series, noise), _operator_letter(source, tokens) or "L", dating.index
    )
    _check_letters(source, tokens, letters)
    ar, ma, trend = _collect(source, sides, tokens, letters)
    _check_dates(source, sides[0], tokens, letters, dating, ar.terms[0][0] - ma.terms[0][0])
    _check_scales(source, tokens, ar, ma)
    values = tuple((_scalar(source, name), _scalar(source, value)) for name, value in layout.values)
    found = _normalised(ar, ma, trend, _variance(source, layout), letters)
    return _with_deviation(replace(found, values=values, ranges=tuple(_ranges(source, layout))), layout)


def _ranges(source: Source, layout: Layout) -> Iterator[tuple[sp.Basic, int]]:
    """Read the inequalities whose sides are numbers and parameters, unlike the ∞ of 0 < σ < ∞."""
    for span in layout.restrictions:
        sides, signs = comparisons(source, span)
        with suppress(ParseError):
            values = [sp.Abs(_scalar(source, side)) if is_size else _scalar(source, side) for side, is_size in sides]
            yield sp.And(*map(sp.Rel, values, values[1:], signs)), span[0]


def _with_deviation(found: Equation, layout: Layout) -> Equation:
    """Give σ its value from a clause σ = 2, where σ e_t shows that it is the standard deviation already."""
    deviation = next((s for s in symbols_in([found.scale]) if s.name.startswith("sigma")), None)
    if deviation is None or (found.variance is not None and not layout.sigma_power):
        return found
    given = () if found.variance is None else ((deviation, sp.sqrt(found.variance)),)
    return replace(found, variance=sp.S.One, values=found.values + given)


def _variance(source: Source, layout: Layout) -> sp.Expr | None:
    if layout.variance is None:
        return None
    value = _scalar(source, layout.variance)
    if layout.sigma_power == 1 and value.is_nonpositive:
        source.fail("a standard deviation is positive", layout.variance[0], "Check the sign.")
    return value**2 if layout.sigma_power == 1 else value


def _check_outline(source: Source, end: int) -> None:
    """Two mistakes that would otherwise show as something obscure."""
    text = source.masked[:end]
    if text.strip(" \t\n\0") and "=" not in text:
        source.fail("there is no equals sign", len(text.rstrip()) - 1, EXAMPLE)
    other = re.search(r"[A-Za-z](?:_[{(]|\[|\()\s*([ijks])\s*-\s*[0-9]+\s*[})\]]", text)
    if other and not re.search(r"[_{(\[]\s*[tn](?![a-z])", text):
        source.fail(f"the index is {other[1]}", other.start(1), "Write the time index as t or n.")


def _check_scales(source: Source, tokens: list[Token], ar: Poly, ma: Poly) -> None:
    """A letter that only scales y_t or ε_t would vanish into σ², but it may be meant as an operator."""
    for side, suspects in ((ar, ("z", "q", "D", "d", "delta", "I")), (ma, ("z", "q", "D"))):
        lead = side.like([side.terms[0][1]])
        is_bare = side is ma and not side.field.expanded(lead[0]).as_numer_denom()[0].is_Add
        for token in tokens:
            if (
                token.kind == "NAME"
                and token.value in suspects
                and token.value in map(str, lead.symbols)
                and not is_bare
            ):
                hint = "Write the lag operator as L or B, and a difference as Δ or (1 - L)."
                source.fail(f"{spell(token.value, False)} may be an operator, or a parameter", token.position, hint)


def _operator_letter(source: Source, tokens: list[Token]) -> str | None:
    used = [token for token in tokens if token.kind == "LAG"]
    for token in used:
        if token.value != used[0].value:
            source.fail(
                "both L and B appear", token.position, "Use one as the lag operator, and neither as a parameter."
            )
    return used[0].value if used else None


def _check_letters(source: Source, tokens: list[Token], letters: Letters) -> None:
    for before, token, after in zip([tokens[-1], *tokens], tokens, [*tokens[1:], tokens[0]], strict=False):
        if token.kind in ("NAME", "LAG") and token.value in (letters.series, letters.noise):
            source.fail(
                "this letter has an index elsewhere, but none here",
                token.position,
                "Add the index, or use another letter.",
            )
        is_lone = token.kind == "LAG" and before.kind in ("SIGN", "EQUALS")
        if is_lone and after.kind == "SERIES" and after.offset < 0:
            hint = "Write the lag in the index, or give the coefficient another letter."
            source.fail(f"{token.value} may be the lag operator, or a coefficient", token.position, hint)


def _collect(source: Source, sides: list[Node], tokens: list[Token], letters: Letters) -> tuple[Poly, Poly, Poly]:
    """Collect ar, ma and trend, with ar(L) y = trend + ma(L) ε."""
    whole = Node("sum", sides[0].token, None, tuple(sides), (1, -1))
    evaluator = Evaluator(source, sides)
    signal = evaluator.signal(whole, evaluator.value(whole))
    for name in (letters.series, letters.noise):
        if not signal.series[name]:
            last = [token for token in tokens if token.kind == "SERIES" and token.value == name][-1]
            source.fail(
                f"{spell(name, False)} cancels out of the equation", last.position, "Is a lag or a coefficient missing?"
            )
    return signal.series[letters.series], signal.series[letters.noise].scaled(-1), signal.trend.scaled(-1)


def _check_dates(source: Source, left: Node, tokens: list[Token], letters: Letters, dating: Dating, lead: int) -> None:
    """Refuse a noise that is ``lead`` periods ahead of the series, where another reading may be meant."""
    latest = {
        name: max((x for x in tokens if x.kind == "SERIES" and x.value == name), key=lambda x: x.offset)
        for name in (letters.series, letters.noise)
    }
    if (dating.flattened and lead > 0) or (dating.flattened == "spaced" and lead):
        hint = "A number may have been taken for a lag. Write the indices with braces, as in y_{t-1}."
        source.fail("the series and the noise end at different dates", latest[letters.noise].position, hint)
    on_the_left = [
        leaf.token.offset for leaf in left.leaves() if leaf.kind == "SERIES" and leaf.token.value == letters.series
    ]
    if lead < 0 and on_the_left and max(on_the_left) < latest[letters.series].offset:
        hint = "An ARMA equation gives the series from its past. Check the index, or solve for the latest date."
        source.fail("the series depends on its own future", latest[letters.series].position, hint)


def _normalised(ar: Poly, ma: Poly, trend: Poly, variance: sp.Expr | None, letters: Letters) -> Equation:
    (delay, lead), (shock_delay, shock) = ar.terms[0], ma.terms[0]
    const = trend.translated(delay * ar.field.one).scaled(1 / lead).at(t)
    scale = normal_form(ar.field.expression(shock / lead))
    coefficients = (p.shifted(-n).normalised().expressions() for p, n in ((ar, delay), (ma, shock_delay)))
    typed = sp.Symbol(dated_name(letters.noise, letters.index, delay - shock_delay))
    return Equation(next(coefficients), next(coefficients), const, scale, typed, variance, letters)
