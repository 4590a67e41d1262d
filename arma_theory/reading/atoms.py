"""The coarse parts of a text, before it is known which of them are mathematics: words, numbers, signs and brackets."""

from __future__ import annotations

import re
from dataclasses import dataclass

from arma_theory.reading.patterns import BLANK, DATE_FOLLOWS, END_OF_NAME, LETTERS, NUMBER, PAIRS
from arma_theory.reading.scanner import is_known
from arma_theory.reading.source import Source
from arma_theory.reading.typesetting import GAP, Gap

RELATION = (
    r":=|<-(?=\s)|[<>]=?|!=|[=≈≃≡≤≥≠∈∉]"
    rf"|\\(?:approx|simeq|equiv|coloneqq|[lg][et]q?|[lg]eqslant|neq?|in|notin){END_OF_NAME}"
)
_IID = rf"(?i:i\.?{BLANK}i\.?{BLANK}d)\.?"
_MODEL = r"S?ARI?MAX?|AR|MA|IMA|ARI|SAR|SMA|[EI]?G?ARCH|Garch|A[R]?DL|M A|A R|I(?=\([012]\))"
_ORDER = rf"{BLANK}\([\w\s,\0]{{1,20}}\)"
_ORDERS = rf"{_ORDER}(?:{BLANK}(?:\*|\\times|x)?{_ORDER})?(?:_\{{[^{{}}]*\}}|_?\d+|\[\d+\])?"
_ATOM = re.compile(
    r"[\s\0~]+"
    rf"|(?P<law>\\(?:sim|thicksim|hookrightarrow|rightsquigarrow|leadsto|forall|perp){END_OF_NAME}|[∀↪⇝⊥]"
    rf"|\^\{{{_IID}\}}|{_IID}(?![a-z])|(?i:ind\.|n\.i\.d\.?)"
    rf"|(?:W ?N|B ?B|RB|IN|N){BLANK}(?=[(\[]{BLANK}(?:[-0-9.O]{{1,9}}|\\mu|μ){BLANK}[,;]))"
    rf"|(?P<model>(?<![_^])(?:{_MODEL}){_ORDERS}|[sS]\.[de]\.|[ei]\.[ge]\.)"
    rf"|(?P<relation>{RELATION})|(?P<ellipsis>\.\s?\.\s?\.|…)|(?P<number>{NUMBER})"
    rf"|(?P<sign>[-+*/^_±]|\\(?:cdot|times|pm){END_OF_NAME})|(?P<open>\\?\{{|[(\[])|(?P<close>\\?\}}|[)\]])"
    rf"|(?P<macro>\\[A-Za-z]+)|(?P<letters>{LETTERS}(?:'[a-zé]+(?![\w(]))?)|(?P<foreign>[\u0530-\u1cff\u3040-\ud7ff]+)"
    r"|(?P<comma>[,;:])|(?P<stop>[.?!¿\"“”«»„])|(?P<other>.)",
    re.DOTALL,
)
JOINING = ("sign", "relation")
_LONGEST_SHORT = 2
_FLAT_SERIES = re.compile(rf"({LETTERS})((?<=[tn])-[0-9])?")


@dataclass
class Atom:
    """A piece of the text, and the ``gap`` before it.

    Letters are a ``name`` where they are surely mathematics, ``short`` where they may be a product, and else ``long``.
    The other kinds are the groups of the pattern. A bracket that only sets off words or an equation is a ``comma``.
    """

    kind: str
    text: str
    start: int
    end: int
    gap: Gap
    partner: int | None = None
    """For an opening bracket, the place in the list of the one that closes it."""


def atoms_of(source: Source) -> list[Atom]:
    """Cut a text into its atoms."""
    text, found, position, last = source.masked, list[Atom](), 0, 0
    flat_series = {letters for letters, lag in _FLAT_SERIES.findall(text) if lag}
    while match := _ATOM.match(text, position):
        kind, end = match.lastgroup, match.end()
        if kind == "letters" and (unit := source.units.get(position)) and DATE_FOLLOWS.match(text, unit):
            kind, end = "name", unit
        elif kind == "letters":
            is_name = is_known(match[0]) or match[0] in flat_series or DATE_FOLLOWS.match(text, end)
            kind = "name" if is_name else "short" if len(match[0]) <= _LONGEST_SHORT else "long"
        if kind:
            found.append(Atom(kind, text[position:end].strip(" " + GAP), position, end, source.gap(last, position)))
            last = end
        position = end
    _pair_brackets(found)
    return found


def _pair_brackets(atoms: list[Atom]) -> None:
    """Give each bracket of a formula its partner, and make commas of the others."""
    opened: list[int] = []
    sets_off: set[int] = set()
    for i, atom in enumerate(atoms):
        if atom.kind == "open":
            opened.append(i)
        elif atom.kind == "close" and opened and PAIRS[atoms[opened[-1]].text[-1]] == atom.text[-1]:
            start = opened.pop()
            if start in sets_off:
                atoms[start].kind = atom.kind = "comma"
                sets_off.update(opened[-1:] if not _is_attached(atoms, opened[-1] if opened else 0) else [])
            else:
                atoms[start].partner = i
        elif opened and _is_prose(atoms, i, opened[-1]):
            sets_off.add(opened[-1])


def _is_prose(atoms: list[Atom], i: int, bracket: int) -> bool:
    """Whether this atom shows that the bracket around it holds words, or a whole equation."""
    atom, neighbours = atoms[i], (atoms[i - 1], *atoms[i + 1 : i + 2])
    is_word = atom.kind in ("law", "model", "foreign") or (
        atom.kind == "long" and not any(x.kind in JOINING for x in neighbours)
    )
    return (is_word or atom.kind == "relation") and not _is_attached(atoms, bracket)


def _is_attached(atoms: list[Atom], bracket: int) -> bool:
    """Whether a bracket holds a script or an argument."""
    if bracket == 0:
        return False
    before, is_glued = atoms[bracket - 1], atoms[bracket].gap is Gap.NONE
    is_function = before.kind in ("name", "short", "macro") or before.text.isupper() or before.text.lower() == "var"
    return before.text in ("_", "^") or (is_glued and is_function)
