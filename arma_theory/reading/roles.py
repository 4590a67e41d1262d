"""Which indexed letter is the series, and which the noise."""

from __future__ import annotations

from arma_theory.errors import ARMATheoryError
from arma_theory.notation.alphabet import is_usual_noise, reads_as_noise
from arma_theory.notation.spelling import spell
from arma_theory.reading.clauses import Layout, Span
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import EXAMPLE, Source
from arma_theory.reading.tokens import tokenize

_ABOUT_THE_SERIES = "A clause gives the variance of the noise. Leave it out, and solve .variance for σ²."


def find_roles(
    source: Source, tokens: list[Token], layout: Layout, series: str | None, noise: str | None
) -> tuple[str, str]:
    """The series is the first indexed letter, except that e or ε is the noise beside an x or a y.

    A clause overrules that, and the user's ``series`` and ``noise`` overrule the clause.
    """
    first: dict[str, Token] = {}
    for token in tokens:
        if token.kind == "SERIES":
            first.setdefault(token.value, token)
    _check_two_series(source, list(first.values()), tokens)
    series, noise = (None if text is None else _given(text) for text in (series, noise))
    one, other = first
    if series is None and noise is None and layout.noise:
        noise = _letter(source, layout.noise)
        if not layout.is_white and noise in first and _passes_for_the_series(noise, one if noise == other else other):
            source.fail("this clause is about the series", layout.noise[0], _ABOUT_THE_SERIES)
    for role, name in (("series", series), ("noise", noise)):
        if name is not None and (name not in first or series == noise):
            hint = f"The indexed letters are {spell(one, False)} and {spell(other, False)}: name each at most once."
            source.fail(f"{spell(name, False)} cannot be the {role}", layout.noise[0] if layout.noise else 0, hint)
    swapped = series == other or noise == one or (series is None and noise is None and reads_as_noise(one, other))
    roles = (other, one) if swapped else (one, other)
    for span in (layout.subscript, layout.noise):
        if span and _name_in(source, span) == roles[0] and not (span == layout.noise and layout.is_white):
            source.fail("this clause is about the series", span[0], _ABOUT_THE_SERIES)
    return roles


def _passes_for_the_series(named: str, other: str) -> bool:
    return is_usual_noise(other) and not is_usual_noise(named)


def _name_in(source: Source, span: Span) -> str | None:
    """The name of the letter in 'w', 'w_t' or '\\varepsilon'."""
    bare = source.masked[slice(*span)].replace("\0", " ").strip()
    for text in (bare, bare + "_t"):
        try:
            tokens, _ = tokenize(Source(text), 0, len(text), dated=True)
        except ARMATheoryError:
            continue
        if [token.kind for token in tokens] == ["SERIES"]:
            return tokens[0].value
    return None


def _letter(source: Source, span: Span) -> str:
    hint = "Name a series by its letter, as in 'y' or 'epsilon'."
    return _name_in(source, span) or source.fail("one letter was expected", span[0], hint)


def _given(text: str) -> str:
    return _letter(Source(text), (0, len(text)))


def _check_two_series(source: Source, first: list[Token], tokens: list[Token]) -> None:
    if not first:
        source.fail("no letter has a time index", tokens[0].position, EXAMPLE)
    if len(first) == 1:
        hint = "An ARMA equation has a series and a noise, each with an index: add a term such as + e_t."
        source.fail(f"{spell(first[0].value, False)} is the only indexed letter", tokens[-1].position, hint)
    if len(first) > 2:
        names, odd = ", ".join(spell(token.value, False) for token in first), first[1 + is_usual_noise(first[1].value)]
        hint = "An ARMA equation has one series and one noise. Is a letter mistyped? Write a trend as b*t."
        source.fail(f"there are {len(first)} indexed letters ({names})", odd.position, hint)
