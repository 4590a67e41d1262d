"""Equations, polynomials and scalars from text."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import normal_form
from arma_theory.exact.meter import metered
from arma_theory.exact.numbers import exact, sigma, t
from arma_theory.exact.poly import Poly
from arma_theory.notation.alphabet import Letters, reads_as_noise, spell
from arma_theory.notation.reading.clauses import Span, find_layout
from arma_theory.notation.reading.dates import Dating
from arma_theory.notation.reading.grammar import Node, parse
from arma_theory.notation.reading.linear_form import Evaluator, Operator
from arma_theory.notation.reading.scanner import Token
from arma_theory.notation.reading.source import Source
from arma_theory.notation.reading.tokens import tokenize

_SHORTEN = "Write fewer or simpler terms, or build the model from lists of coefficients."
_EXAMPLE = "An equation looks like y_t = 0.5 y_{t-1} + e_t."


@dataclass(frozen=True)
class Equation:
    """ar(L) y_t = const + ma(L) ε_t, where ε_t is ``scale`` times the typed noise, of that ``variance``."""

    ar: tuple[sp.Expr, ...]
    ma: tuple[sp.Expr, ...]
    const: sp.Expr
    scale: sp.Expr
    variance: sp.Expr | None
    letters: Letters


def _expression(source: Source, span: Span) -> tuple[Node, list[Token]]:
    tokens, _ = tokenize(source, *span, dated=False)
    for token in tokens:
        if token.kind == "EQUALS":
            source.fail(
                "an expression was expected, not an equation", token.position, "For an equation, use ARMA.parse."
            )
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
            "Give the numerator as the MA part and the denominator as the AR part.",
        )
    return quotient.expressions(), _operator_letter(source, tokens)


@metered(_SHORTEN)
def read_equation(text: str, series: str | None = None, noise: str | None = None) -> Equation:
    """One linear ARMA equation, normalised so that y_t and ε_t have coefficient 1."""
    source = Source(text)
    layout = find_layout(source)
    tokens, dating = tokenize(source, 0, layout.end, dated=True)
    sides = parse(source, tokens, layout.end)
    if len(sides) == 1:
        source.fail("there is no equals sign", tokens[-1].position, _EXAMPLE)
    named = _letter(source, layout.noise) if layout.noise else None
    series, noise = _given_letter(series), _given_letter(noise)
    roles = _roles(source, tokens, series, noise or (None if named == series else named))
    letters = Letters(*roles, _operator_letter(source, tokens) or "L", dating.index)
    _check_letters(source, tokens, letters)
    ar, ma, trend = _collect(source, sides, tokens, letters)
    _check_dates(source, sides[0], tokens, letters, dating, ar.terms[0][0] - ma.terms[0][0])
    return _normalised(ar, ma, trend, _scalar(source, layout.variance) if layout.variance else None, letters)


def _letter(source: Source, span: Span) -> str:
    """The name of the letter in 'w', 'w_t' or '\\varepsilon'."""
    padded = Source(source.masked[slice(*span)].replace("\0", " ").strip())
    for text in (padded.text, padded.text + "_t"):
        try:
            tokens, _ = tokenize(Source(text), 0, len(text), dated=True)
        except ARMATheoryError:
            continue
        if [token.kind for token in tokens] == ["SERIES"]:
            return tokens[0].value
    source.fail("one letter was expected", span[0], "Name a series by its letter, as in 'y' or 'epsilon'.")


def _given_letter(text: str | None) -> str | None:
    return None if text is None else _letter(Source(text), (0, len(text)))


def _operator_letter(source: Source, tokens: list[Token]) -> str | None:
    used = [token for token in tokens if token.kind == "LAG"]
    for token in used:
        if token.value != used[0].value:
            source.fail(
                "both L and B appear", token.position, "Use one as the lag operator, and neither as a parameter."
            )
    return used[0].value if used else None


def _roles(source: Source, tokens: list[Token], series: str | None, noise: str | None) -> tuple[str, str]:
    """The series is the first indexed letter, except that e or ε is the noise beside an x or a y."""
    first: dict[str, Token] = {}
    for token in tokens:
        if token.kind == "SERIES":
            first.setdefault(token.value, token)
    _check_two_series(source, list(first.values()), tokens)
    for role, name in (("series", series), ("noise", noise)):
        if name is not None and (name not in first or series == noise):
            there = " and ".join(spell(letter, False) for letter in first)
            source.fail(
                f"{spell(name, False)} cannot be the {role}",
                0,
                f"The indexed letters are {there}: name each at most once.",
            )
    one, other = first
    swapped = series == other or noise == one or (series is None and noise is None and reads_as_noise(one, other))
    return (other, one) if swapped else (one, other)


def _check_two_series(source: Source, first: list[Token], tokens: list[Token]) -> None:
    if not first:
        source.fail("no letter has a time index", tokens[0].position, _EXAMPLE)
    if len(first) == 1:
        hint = "An ARMA equation has a series and a noise, each with an index: add a term such as + e_t."
        source.fail(f"{spell(first[0].value, False)} is the only indexed letter", tokens[-1].position, hint)
    if len(first) > 2:
        names = ", ".join(spell(token.value, False) for token in first)
        hint = "An ARMA equation has one series and one noise. Is a letter mistyped? Write a trend as b*t."
        source.fail(
            f"there are {len(first)} indexed letters ({names})",
            first[1 + (first[1].value in ("e", "epsilon"))].position,
            hint,
        )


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
    """ar, ma and trend, with ar(L) y = trend + ma(L) ε."""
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
    """``lead`` is how far the noise runs ahead of the series. If not 0, another reading may be meant."""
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
    if variance is None and scale.has(sigma):
        variance = sp.S.One  # in σ ε_t, the σ is the standard deviation already
    coefficients = (p.shifted(-n).normalised().expressions() for p, n in ((ar, delay), (ma, shock_delay)))
    return Equation(next(coefficients), next(coefficients), const, scale, variance, letters)
