"""Which stretches of a text are formulas, and which are words. Delimiters help, but none is needed."""

from __future__ import annotations

import re
from dataclasses import dataclass

from arma_theory.reading.atoms import JOINING, Atom, atoms_of
from arma_theory.reading.labels import without_labels
from arma_theory.reading.patterns import DATE, ends_in_a_date
from arma_theory.reading.source import Source, Span
from arma_theory.reading.typesetting import Gap
from arma_theory.reading.vocabulary import Meaning, is_joint, means

_REACH = 30
_ENDS = ("comma", "stop", "end", "foreign")
_WORDS = ("law", "model", "foreign", "long")
_FLAT_NAME = re.compile("(?![iaoue]n|it)[A-Za-z][tn]", re.IGNORECASE)
_DATED = re.compile(DATE)
_NOTHING = Atom("end", "", 0, 0, Gap.DISPLAY)


@dataclass(frozen=True)
class Piece:
    """A ``formula``, some ``words``, a ``comma``, or the ``stop`` of a sentence."""

    kind: str
    start: int
    end: int
    relations: tuple[Span, ...] = ()
    """The signs, such as = or <, that a formula has outside its brackets."""

    @property
    def sides(self) -> list[Span]:
        """The stretches between a formula's relations."""
        cuts = [self.start, *(place for relation in self.relations for place in relation), self.end]
        return list(zip(cuts[::2], cuts[1::2], strict=True))


def lay_out(source: Source) -> list[Piece]:
    """Cut a text into its pieces."""
    return _Layout(source).pieces()


class _Layout:
    """Goes through the atoms once. A bracket of a formula, with all that it holds, counts as one atom."""

    def __init__(self, source: Source) -> None:
        self._source, self._pieces = source, list[Piece]()
        self._atoms = _outermost(atoms_of(source), source)
        self._formula: list[Atom] = []
        self._last_relation = -1
        """Its place in the formula so far."""
        self._is_flat = not _DATED.search(source.masked)

    def pieces(self) -> list[Piece]:
        atoms = [_NOTHING, *self._atoms, _NOTHING]
        for before, atom, after in zip(atoms, atoms[1:], atoms[2:], strict=False):
            if self._ends_at(atom, before):
                self._close()
            if atom.kind in ("comma", "stop"):
                self._close()
                self._pieces.append(Piece(atom.kind, atom.start, atom.end))
            elif self._is_word(atom, before, after):
                self._close(before_word=atom)
                self._add_word(atom)
            else:
                self._add(atom)
        self._close()
        return self._pieces

    @property
    def _in_equation(self) -> bool:
        return self._last_relation >= 0

    def _ends_at(self, atom: Atom, before: Atom) -> bool:
        """Whether a delimiter ends the formula. It does not between the terms of $y_t$ = $2$ + $e_t$."""
        if atom.gap < Gap.INLINE or (before.kind in JOINING and not self._is_dash(before)):
            return False
        is_on_its_own = atom.gap is Gap.DISPLAY and not self._source.is_formula[atom.start]
        return atom.kind not in JOINING or is_on_its_own or self._is_dash(atom)

    def _is_dash(self, atom: Atom) -> bool:
        """Whether a minus sign is a long dash outside a formula."""
        return self._source.text[atom.start] == "—" and atom.gap >= Gap.INLINE

    def _is_word(self, atom: Atom, before: Atom, after: Atom) -> bool:
        if atom.kind in ("law", "model", "foreign"):
            return True
        if atom.text == "-" and atom.gap is after.gap is Gap.NONE and not self._in_equation:
            return self._after_words and after.kind in (*_WORDS, "short")
        if atom.kind not in ("short", "long"):
            return False
        if is_joint(atom.text) and not atom.text.isascii():
            return True
        if before.text in ("_", "^") or (self._in_equation and before.kind in JOINING):
            return False
        if after.kind == "relation" or after.text in ("_", "^"):
            return means(atom.text, Meaning.VARIANCE, Meaning.DEVIATION, Meaning.MEAN)
        if self._in_equation and atom.gap < Gap.LINE:
            return self._ends_the_equation(atom, after)
        return self._is_word_in_text(atom, after)

    @property
    def _after_words(self) -> bool:
        return not self._formula and bool(self._pieces) and self._pieces[-1].kind == "words"

    def _ends_the_equation(self, atom: Atom, after: Atom) -> bool:
        """Whether letters that follow a term, with no comma before them, begin a clause."""
        is_after_a_series = self._ends_in_a_date(self._formula[-1])
        if atom.kind == "long":
            is_prose = atom.gap is Gap.WIDE or means(atom.text, Meaning.VAGUE, Meaning.PROPERTY)
            return is_joint(atom.text) or (is_prose and is_after_a_series) or self._is_law(atom)
        if self._is_law(atom) and is_after_a_series:
            return True
        if not is_joint(atom.text) or atom.gap is Gap.NONE or after.kind in JOINING or after.text in ("t", "n"):
            return False
        is_flat_name = self._is_flat and _FLAT_NAME.fullmatch(atom.text)
        is_text = not self._source.is_formula[atom.start] and atom.start in self._source.units
        return is_after_a_series or is_text or not (is_flat_name or len(atom.text) == 1)

    @staticmethod
    def _is_law(atom: Atom) -> bool:
        return means(atom.text, Meaning.WHITE, Meaning.NORMAL)

    def _is_word_in_text(self, atom: Atom, after: Atom) -> bool:
        """Whether letters outside an equation are a word, and not the start of a formula or the name of a series."""
        is_called = after.kind == "group" and after.gap is Gap.NONE
        if self._is_law(atom):
            return True
        if atom.text.lower() in ("var", "cov", "corr") and after.kind not in (*_WORDS, *_ENDS):
            return False
        if atom.kind == "long":
            return not (is_called and atom.text.isupper())
        is_in_formula = self._source.is_formula[atom.start]
        is_hyphen = after.text == "-" and self._after_words and len(atom.text) > 1 and not self._is_flat
        is_joined = after.gap < Gap.INLINE and (after.kind == "sign" or is_called or after.text in ("t", "n"))
        is_glued = (atom.gap is Gap.NONE and self._formula) or (after.gap is Gap.NONE and after.kind not in _ENDS)
        if is_in_formula or ((is_joined or is_glued) and not is_hyphen):
            return False
        if self._formula and self._formula[-1].kind == "sign" and not self._is_dash_or_bullet():
            return False
        if len(atom.text) == 1:
            is_beside_words = self._after_words or after.kind in _WORDS or min(atom.gap, after.gap) >= Gap.INLINE
            return atom.text in "aeyoiAIEOàèé" and is_beside_words
        is_after_a_number = bool(self._formula) and self._formula[-1].kind == "number"
        return not (self._is_flat and _FLAT_NAME.fullmatch(atom.text)) or is_after_a_number

    def _is_dash_or_bullet(self) -> bool:
        return len(self._formula) == 1

    def _ends_in_a_date(self, atom: Atom) -> bool:
        return ends_in_a_date(self._source.masked, atom.end)

    def _add_word(self, atom: Atom) -> None:
        start = self._pieces.pop().start if self._pieces and self._pieces[-1].kind == "words" else atom.start
        self._pieces.append(Piece("words", start, atom.end))

    def _add(self, atom: Atom) -> None:
        if atom.kind == "relation":
            is_continued = self._in_equation and atom.gap >= Gap.LINE
            if not is_continued and (cut := self._start_of_the_next()):
                self._split(cut)
            self._last_relation = len(self._formula)
        self._formula.append(atom)

    def _joints(self) -> list[int]:
        """The places, since the last relation, where two things stand side by side with no sign between them."""
        formula = self._formula
        return [
            i
            for i in range(self._last_relation + 2, len(formula))
            if formula[i].gap and formula[i].kind != "sign" and formula[i - 1].kind != "sign"
        ]

    def _start_of_the_next(self) -> int | None:
        """Find where the left side of a new relation begins, as in 'y_t = e_t  Var e_t = 4'."""
        formula, joints = self._formula, self._joints()
        if not self._in_equation:
            first_sign = next((i for i, atom in enumerate(formula) if atom.text in ("+", "-")), len(formula))
            lines = [i for i in joints if formula[i].gap >= Gap.LINE and i <= first_sign]
            return next((i for i in reversed(lines) if not re.search("[LBΔ∇]|nabla", formula[i - 1].text)), None)
        widest = max((formula[i].gap for i in joints), default=Gap.NONE)
        found = [i for i in joints if (formula[i].gap == widest > Gap.SPACE) or self._ends_in_a_date(formula[i - 1])]
        return max(found, key=lambda i: (formula[i].gap, i), default=None)

    def _split(self, cut: int) -> None:
        rest = self._formula[cut:]
        del self._formula[cut:]
        self._close()
        self._formula = rest

    def _close(self, before_word: Atom | None = None) -> None:
        """End the formula so far. The e_t of 'y_t = e_t  e_t is white noise' is one of its own."""
        if before_word and self._in_equation:
            last = [i for i in self._joints() if self._ends_in_a_date(self._formula[i - 1])][-1:]
            if last and self._is_subject(last[0], before_word):
                self._split(last[0])
        formula = self._without_margins(self._formula, before_word is not None)
        self._formula, self._last_relation = [], -1
        if formula:
            relations = tuple((atom.start, atom.end) for atom in formula if atom.kind == "relation")
            self._pieces.append(Piece("formula", formula[0].start, formula[-1].end, relations))

    def _is_subject(self, place: int, word: Atom) -> bool:
        rest = self._formula[place:]
        is_lone = self._ends_in_a_date(rest[-1]) and not any(atom.text in ("+", "-") for atom in rest)
        return is_lone and (rest[0].gap > Gap.SPACE or word.kind == "law" or word.text in ("is", "are"))

    def _without_margins(self, formula: list[Atom], is_before_word: bool) -> list[Atom]:
        """Drop a dash before words, and an equation's labels."""
        while formula and formula[-1].text in ("-", "*") and (is_before_word or not self._in_equation):
            formula = formula[:-1]
        if not self._in_equation:
            return formula
        before = self._pieces[-1] if self._pieces and self._pieces[-1].kind == "words" else None
        heading = self._source.masked[max(before.start, before.end - _REACH) : before.end] if before else ""
        return without_labels(self._source, formula, heading)


def _outermost(atoms: list[Atom], source: Source) -> list[Atom]:
    """Make one atom, a ``group``, of each pair of brackets and what it holds."""
    found, i = [], 0
    while i < len(atoms):
        atom = atoms[i]
        if atom.partner is not None:
            i, end = atom.partner, atoms[atom.partner].end
            atom = Atom("group", source.masked[atom.start : end], atom.start, end, atom.gap)
        found.append(atom)
        i += 1
    return found
