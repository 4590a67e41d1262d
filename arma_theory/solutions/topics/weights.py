"""The ψ and π weights, by matching coefficients."""

from __future__ import annotations

from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.notation.arithmetic import legible, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.topics.recursions import Recursion, finite, solve
from arma_theory.solutions.topics.roots import cancel_common_factor
from arma_theory.solutions.working import Claims, Work, worked


def matched(
    work: Work, x: Any, top: LagPolynomial, bottom: LagPolynomial, count: int, names: bool = False
) -> tuple[Claims, list[sp.Expr]]:
    """The first x_j with Σ x_j z^j = top/bottom, each from those before it. Plain zeros are not shown."""
    claims: Claims = []
    values: list[sp.Expr] = []
    for j in range(count):
        own = top.coefficients[j] if j <= top.degree else sp.S.Zero
        taps = [(i, -c) for i, c in enumerate(bottom.coefficients[: j + 1]) if i and c != 0 and values[j - i] != 0]
        in_letters = [_in_letters(work, x, j, taps, own)] if names and j and (taps or own != 0) else []
        found, value = worked(x(j), *in_letters, total(*(times(c, values[j - i]) for i, c in taps), own))
        claims += found if taps or own != 0 or count <= 4 else []
        values.append(value)
    return claims, values


def _in_letters(work: Work, x: Any, j: int, taps: list[tuple[int, sp.Expr]], own: sp.Expr) -> sp.Expr:
    """The book's general formula. For π the two sides change places."""
    is_psi, sign = x.name == "psi", work.book.sign
    before = (
        times(
            *((work.ar_letter(i),) if is_psi else (-sign, work.ma_letter(i))),
            x(j - i) if j > i else 1 if is_psi else sign,
        )
        for i, _ in taps
    )
    last = sp.S.Zero if own == 0 else times(sign, work.ma_letter(j)) if is_psi else times(-sign, work.ar_letter(j))
    return total(*(term.doit() if term.has(sp.S.NegativeOne) else term for term in before), last)


def psi(work: Work) -> Outcome:
    """Φ(z) ψ(z) = Θ(z)."""
    cancel_common_factor(work)
    model = work.model
    return _weights(work, "psi", model.ma, model.ar, 1)


def pi(work: Work) -> Outcome:
    """Θ(z) π(z) = Φ(z)."""
    cancel_common_factor(work)
    model = work.model
    return _weights(work, "pi", model.ar, model.ma, work.book.sign)


def _weights(work: Work, name: str, top: LagPolynomial, bottom: LagPolynomial, sign: int) -> Outcome:
    sequence, j = getattr(work.given, name), work.index("j")
    x, first = work.function(name, lambda lag: sign * sequence[int(lag)]), int(sign < 0)
    holds_from = max(top.degree + 1, bottom.degree + first)
    names = work.name_coefficients() if bottom.degree and holds_from > 1 else False
    claims, values = matched(work, x, sign * top, bottom, holds_from, names)
    work.step(_identity(work, x, top, bottom, sign), [claim for claim in claims if claim[0].lhs != x(0) or not first])
    recursion = Recursion(x, j, bottom, holds_from, values, sequence, first, sign)
    if not bottom.degree:
        return finite(work, recursion, "The other weights are zero:")
    work.step("For higher powers the right side has no term, which leaves a difference equation:", recursion.rule(work))
    outcome = solve(work, recursion)
    remark = sequence._traits.remark()
    return (
        outcome._replace(words=say(outcome.words, " The weights", remark.trimmed("they"), ".")) if remark else outcome
    )


def _identity(work: Work, x: Any, top: LagPolynomial, bottom: LagPolynomial, sign: int) -> Line:
    lag = work.engine.operator
    if not bottom.degree:
        side = "shocks" if x.name == "psi" else "values of the series"
        convention = r", with the signs of $\pi(B) = 1 - \pi_1 B - \dots$" * (sign < 0)
        return say(f"The equation already is a finite sum of {side}, so the weights can be read off{convention}:")
    head = total(x(0) if sign > 0 else 1, times(sign, x(1), lag), times(sign, x(2), lag**2))
    series = as_math("(", head, " + " if sign > 0 else " - ", r"\dots)")
    subject, other = (work.y(), work.e()) if x.name == "psi" else (work.e(), work.y())
    left = as_math("(", legible(work.polynomial(bottom.coefficients, lag)), ")", series)
    centred = " (the constant plays no part in the weights)" * (work.model.const != 0)
    identity = as_math(left, " = ", legible(work.polynomial(top.coefficients, lag)))
    words = say("Write ", as_math(subject, " = ", series, " ", other), centred, ". Then ", identity)
    return say(words, ". Match the coefficients of each power of ", lag, ":")
