"""Several linear equations as one: the parts of a chain must agree, and a series that is defined is put in."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, replace

import sympy as sp

from arma_theory import limits
from arma_theory.exact.factoring import gcd
from arma_theory.exact.poly import Poly
from arma_theory.notation.alphabet import dated_name, is_surely_noise, is_usual_noise, stem_of
from arma_theory.reading.grammar import Node
from arma_theory.reading.linear_form import Evaluator, Signal
from arma_theory.reading.source import Source


@dataclass(frozen=True)
class Relation:
    """The equation ``form`` = 0. Its ``subject`` is the one series that its left side has, if there is just one."""

    form: Signal
    subject: str | None
    position: int
    is_continued: bool
    """Whether it is a later link of a chain a = b = c."""

    @property
    def names(self) -> list[str]:
        """The series that do not cancel."""
        return [name for name, weights in self.form.series.items() if weights]


def combined(source: Source, equations: list[list[Node]], index: str) -> Relation:
    """Give the one relation that all the equations, each a list of its sides, come to."""
    evaluator = Evaluator(source, [side for sides in equations for side in sides])
    links = [
        Relation(evaluator.difference(left, right), _subject(left), (right if i else left).token.position, i > 0)
        for sides in equations
        for i, (left, right) in enumerate(itertools.pairwise(sides))
    ]
    relations = [link for link in links if link.names or link.form.trend or link.form.is_forced] or links[:1]
    limits.require(len(relations), limits.EQUATIONS, "The number of equations", "Give one model.")
    found, *others = relations
    earlier = [found]
    for other in others:
        if not any(_is_same(other.form, known.form) for known in (found, *earlier)):
            found = _put_in(source, found, other, index)
            earlier.append(other)
    return found


def _subject(side: Node) -> str | None:
    names = {leaf.token.value for leaf in side.leaves() if leaf.kind == "SERIES"}
    return names.pop() if len(names) == 1 else None


def _is_same(one: Signal, other: Signal) -> bool:
    """Whether two forms differ only by a factor and a shift of time."""
    first = next((name for name, weights in one.series.items() if weights and other.series.get(name)), None)
    if first is None:
        return False
    mine, theirs = (
        side.like([side.terms[0][1]]).shifted(side.terms[0][0]) for side in (one.series[first], other.series[first])
    )
    rest = _difference(one, theirs, other, mine)
    return not rest.trend and not rest.is_forced and not any(rest.series.values())


def _difference(one: Signal, left: Poly, other: Signal, right: Poly) -> Signal:
    """Form left(L)·one − right(L)·other."""
    found = one.filtered(left, left.unit).plus(other.filtered(right.scaled(-1), right.unit))
    return replace(found, bottom=left.unit)


def _defining(name: str, *relations: Relation) -> str | None:
    """Find the z of w_t = z_t − z_{t−1}, beside a model for w_t. It is the series once w is eliminated."""

    def rank(pair: tuple[Relation, str]) -> tuple[bool, ...]:
        relation, other = pair
        return len(relation.form.series[name].terms) > 1, is_usual_noise(other), stem_of(other) == "a"

    pairs = [(x, other) for x in relations for other in x.names if other != name and not is_surely_noise(other)]
    pairs = [(x, other) for x, other in pairs if sum(other in y.names for y in relations) == 1 and len(x.names) == 2]
    best = min(pairs, key=rank, default=None)
    return best[1] if best and not rank(best)[0] else None


def _put_in(source: Source, known: Relation, other: Relation, index: str) -> Relation:
    """Eliminate a series that one of two equations defines and the other uses."""
    for name in (other.subject, known.subject):
        if name is None or name not in known.names or name not in other.names:
            continue
        mine, theirs = known.form.series[name], other.form.series[name]
        common = gcd(mine, theirs)
        subject = other.subject if name == known.subject else known.subject
        if subject == name:
            subject = _defining(name, known, other)
        found = replace(
            known, form=_difference(known.form, theirs // common, other.form, mine // common), subject=subject
        )
        has_a_series = subject in found.names or not all(map(is_usual_noise, found.names))
        if len(found.names) > 1 and has_a_series:
            source.note("The equations are made one by eliminating ", sp.Symbol(dated_name(name, index, 0)), ".")
            return found
    if other.is_continued or known.is_continued or len(known.names) < 2:
        source.fail("the parts of this chain do not agree", other.position, "Check them, or keep only two sides.")
    source.fail("this is a second equation, and it does not agree with the first", other.position, "Give one model.")
