"""What numbers or marks an equation, and is no part of it: (3.2), b), Example 4, a bullet or a dash."""

from __future__ import annotations

import re

from arma_theory.reading.atoms import JOINING, Atom
from arma_theory.reading.patterns import BLANK, ends_in_a_date
from arma_theory.reading.source import Source
from arma_theory.reading.typesetting import Gap

_MOST_LABELS = 3
_NUMBERING = r"(?!0[.,])(?:[A-Z]\.?)?[0-9]{1,3}(?:[.-][0-9]{1,3}){0,3}[a-z']?"
_CLOSED = re.compile(
    rf"[(\[]?{BLANK}(?:(?P<number>{_NUMBERING})|[A-Za-z]|[ivx]{{1,4}}|[A-Z]{{2}}){BLANK}[)\]]"
    rf"|(?:{_NUMBERING}|[a-z])-(?=\s)|Q[0-9]{{1,2}}[a-z]?(?=\s)"
)
_BARE = re.compile(rf"{_NUMBERING}(?=\s)")
_HEADING = re.compile(r"(?<!\w)(?:[A-ZÀ-ÞА-Я]\w{1,20}|[例题])[\s\0]*\Z")
_LAST = re.compile(rf"[(\[]{BLANK}(?:{_NUMBERING}|\*+|\\star){BLANK}[)\]]")


def without_labels(source: Source, equation: list[Atom], heading: str) -> list[Atom]:
    """Drop the labels at both ends of an equation. The ``heading`` is the last of the words before it."""
    if _HEADING.search(heading) and (label := _BARE.match(source.masked, equation[0].start)):
        equation = _after(source, equation, label, is_doubtful=True)
    for _ in range(_MOST_LABELS):
        if label := _CLOSED.match(source.masked, equation[0].start):
            is_doubtful = "." in (label["number"] or "") and equation[0].kind == "group"
            equation = _after(source, equation, label, is_doubtful)
        equation = _without_bullet(source, equation)
    if (number := _BARE.match(source.masked, equation[0].start)) and "." in number[0] and _is_one_term(equation):
        source.note(f"{number[0]} is taken as a factor, not as the number of the equation.")
    return _without_last_label(source, equation)


def _after(source: Source, equation: list[Atom], label: re.Match[str], is_doubtful: bool) -> list[Atom]:
    rest = [atom for atom in equation if atom.start >= label.end()]
    if not rest or rest[0].kind == "relation" or rest[0].text in ("^", "_", "*", "/", "+"):
        return equation
    if is_doubtful:
        _note(source, label[0], rest[0].gap)
    return rest


def _note(source: Source, label: str, gap: Gap) -> None:
    if gap <= Gap.SPACE:
        source.note(f"{label} is taken as the number of the equation, not as a part of it.")


def _is_one_term(equation: list[Atom]) -> bool:
    """Whether the left side has no sign but its first."""
    end = next(i for i, atom in enumerate(equation) if atom.kind == "relation")
    return not any(atom.text in ("+", "-") and atom.gap for atom in equation[1:end])


def _without_bullet(source: Source, equation: list[Atom]) -> list[Atom]:
    """No one writes − y_t = … with a space, unless the dash is a bullet."""
    first, *rest = equation
    if first.text not in ("-", "*") or not rest or not rest[0].gap or rest[0].kind == "relation":
        return equation
    if first.text == "-":
        if source.is_formula[first.start] or not _is_one_term(equation):
            return equation
        source.note("The dash before the equation is taken as a bullet, not as a minus sign.")
    return rest


def _without_last_label(source: Source, equation: list[Atom]) -> list[Atom]:
    *rest, last = equation
    has_leader = False
    while rest and (rest[-1].text == "-" or rest[-1].kind == "ellipsis") and "." not in last.text:
        rest.pop()
        has_leader = True
    if not rest or rest[-1].kind in JOINING or not _LAST.fullmatch(last.text) or not (last.gap or has_leader):
        return equation
    if not ends_in_a_date(source.masked, rest[-1].end) and (last.gap <= Gap.SPACE or has_leader):
        return equation
    if has_leader or "." in last.text:
        _note(source, last.text, last.gap)
    return rest
