"""The roots of both polynomials, as they are written."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.algebra.root import Root
from arma_theory.exact.blocks import share_roots
from arma_theory.exact.stability import Stability
from arma_theory.notation.prose import Line, Math, as_math, listing, say
from arma_theory.notation.rounding import rounded
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.root_finding import (
    FoundRoots,
    find_roots,
    operator_equation,
    size_of,
)
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.process import Side

_LONGEST_SPELLED_OUT = 6


@dataclass(frozen=True)
class Roots(Conclusion):
    """The roots that the steps found, for each side that has any."""

    work: Work
    found: dict[Side, list[FoundRoots]]

    @property
    def answer(self) -> tuple[tuple[Root, ...], ...]:
        sides = map(self.work.side, Side)
        return tuple(side.inverse_roots if self.work.book.uses_inverse_roots else side.roots for side in sides)

    def words(self) -> Line:
        sentences = [sentence for side in self.found for sentence in self._about(side)]
        return listing(sentences, " ", " ") or say("There are no roots.")

    def _about(self, side: Side) -> list[Line]:
        found, name = self.found[side], self.work.side_name(side)
        if not found:
            return [say("The roots of ", name, " have no useful formula in symbols.")]
        values = listing(line for root in found for line in stated(root.claims))
        kind = "characteristic roots" if self.work.book.uses_inverse_roots else "roots"
        notes = _notes(found, Stability(self.work.side(side)._poly))
        seasonal = (
            say("To four digits, the seasonal ones are ", listing(x), ".") for x in map(_spelled_out, found) if x
        )
        return [say(f"The {kind} of ", name, " are given by ", values, *notes, "."), *seasonal]

    def is_true(self) -> bool:
        is_complete = set(self.found) == {side for side in Side if self.work.side(side).degree}
        return is_complete and all(self.work.checker.all_hold(root.claims) for x in self.found.values() for root in x)


def _notes(found: list[FoundRoots], stability: Stability) -> list[Line]:
    """Give the multiplicities, and mention the roots that have no letter."""
    repeated = [(root.letter, count) for root in found if (count := root.group.zero.block.multiplicity) > 1]
    if share_roots(stability.blocks):
        often = ((letter, "twice" if count == 2 else f"{count} times") for letter, count in repeated)
        notes = [say("; the factor that gives ", letter, f" is there {count}") for letter, count in often]
        notes.append(say("; a root that comes from more than one factor is a repeated root"))
    else:
        notes = [say("; ", letter, f" has multiplicity {count}") for letter, count in repeated]
    if len(found) < len(stability.root_groups):
        notes.append(say("; the others have no useful formula in symbols"))
    return notes


def _spelled_out(root: FoundRoots) -> list[Math]:
    """List the roots of a short season one by one."""
    zero = root.group.zero
    if not zero.is_numeric or root.group.paired or not 1 < zero.block.period <= _LONGEST_SPELLED_OUT:
        return []
    parts = (replace(zero, turn=turn).decimal_parts for turn in range(zero.block.period))
    values = (rounded(real + sp.I * imaginary) for real, imaginary, _ in parts)
    return [as_math(z.xreplace({x: sp.Integer(x) for x in z.atoms(sp.Float) if float(x).is_integer()})) for z in values]


def _question(work: Work, _: Options) -> Line:
    roots = "characteristic roots" if work.book.uses_inverse_roots else "roots of the lag polynomials"
    return work.ask(f"Find the {roots} of ")


def _route(work: Work, _: Options) -> Conclusion:
    found = {}
    if work.model.p or work.model.q:
        work.step("Write the equation with the lag operator:", operator_equation(work, in_factors=False))
    else:
        work.step("Both polynomials are 1, so there is nothing to solve.")
    for side in (side for side in Side if work.side(side).degree):
        found[side] = find_roots(work, side)
        if waves := [root for root in found[side] if root.group.zero.is_numeric and root.group.count > 1]:
            is_seasonal = any(root.group.zero.block.period > 1 for root in waves)
            alike = "The roots that come from one equation, and their conjugates," if is_seasonal else "Conjugate roots"
            work.step(f"{alike} have one modulus:", *map(size_of, waves))
    return Roots(work, found)


TOPIC = arma_topic(
    "roots",
    _question,
    _route,
    exercises.in_turn(exercises.complex_roots, exercises.double_root, exercises.plain(2, 1), exercises.unit_root),
)
