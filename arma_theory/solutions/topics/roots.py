"""Operator form, common factors, and the roots of Φ and Θ."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.exact.blocks import share_roots
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.stability import Stability
from arma_theory.exact.zeros import RootGroup, Zero
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import Raised, over, raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, listing, rounded, say
from arma_theory.solutions.checking import ALWAYS
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.working import Claims, Work, chain, stated

_LONGEST_SPELLED_OUT = 6


@dataclass(frozen=True)
class Found:
    """A root, or a group of them of one size, under its letter."""

    letter: sp.Symbol
    group: RootGroup
    claims: Claims


def operator_equation(work: Work, model: ARMA, factored: bool, series: str | None = None) -> Claims:
    """(1 − 0.5L) y_t = c + (1 + 0.4L) ε_t."""
    lag = work.engine.operator
    left, right = (
        work.factored(side, lag) if factored else [work.polynomial(side.coefficients, lag)]
        for side in (model.ar, model.ma)
    )
    return chain(times(*left, work.y(0, series)), total(model.const, times(*right, work.e())))


def named_polynomial(work: Work, name: str, polynomial: LagPolynomial) -> sp.Expr:
    """Φ(z), with its meaning."""
    return work.function(name, polynomial, "call")(work.z)


def factor_both_sides(work: Work) -> None:
    """The step that shows the factors of Φ and Θ."""
    words = "Write the equation with the lag operator, and factor both sides:"
    work.step(words, operator_equation(work, work.model, True))


def cancel_common_factor(work: Work) -> None:
    """Go on with the reduced model."""
    model = work.model
    if model.common_factor.degree:
        factor_both_sides(work)
        work.model = model.reduced()
        factor = work.polynomial(model.common_factor.coefficients, work.engine.operator)
        how = "is divided by the factor's value at 1" if model.common_factor(1) != 0 else "is summed up into a trend"
        level = f" The constant {how}." * (work.model.const != model.const and not model.const.has(t))
        if Stability(model.common_factor._poly).holds is False:
            lasting = "a constant" if model.common_factor == 1 - L else "a term that does not die out"
            level += f" Starting values may add {lasting} to the solution."
        work.step(
            say("Both sides have the factor ", factor, f", which cancels.{level} What is left is"),
            work.equation(work.model),
        )


def find_roots(work: Work, name: str, polynomial: LagPolynomial, inverse: bool, longest: int = 2) -> list[Found]:
    """Steps from the polynomial to its roots, or its inverse roots: in symbols, up to the ``longest`` degree."""
    stability, side = Stability(polynomial._poly), "AR" if name == "Phi" else "MA"
    whole, factors = work.polynomial(polynomial.coefficients, work.z), work.factored(polynomial, work.z)
    verb = "factors:" if len(factors) > 1 or stability.blocks[0].multiplicity > 1 else "is"
    work.step(f"The {side} polynomial {verb}", chain(named_polynomial(work, name, polynomial), whole, times(*factors)))
    groups = [group.inverted() if inverse else group for group in stability.root_groups]
    groups = [group for group in groups if group.zero.is_numeric or group.zero.block.base.degree <= longest]
    stem = "lambda" if inverse else work.z.name
    found = [_solve(work, stem, group) for group in groups]
    if found:
        work.step(_about(groups, inverse), *(root.claims for root in found))
    return found


def _about(groups: list[RootGroup], inverse: bool) -> str:
    degrees = {group.zero.block.base.degree for group in groups}
    if inverse:
        words = r"For the characteristic roots, put in $1/\lambda$, set it to zero, and solve for $\lambda$"
    else:
        words = "Set it to zero" if len({id(group.zero.family) for group in groups}) == 1 else "Set each factor to zero"
    method = ", and solve numerically" if max(degrees) > 2 else ", with the quadratic formula" * (2 in degrees)
    repeated = " (a repeated factor gives a repeated root)" * any(g.zero.block.multiplicity > 1 for g in groups)
    return f"{words}{method}{repeated}:"


def _solve(work: Work, stem: str, group: RootGroup) -> Found:
    base, season = group.zero.of_base(), group.zero.block.period
    members = [base, *([_conjugate(base)] if group.paired else [])]
    letters = [
        work.letter(*(f"{stem}_{n}" for n in range(1, 99)), value=_value(x) ** sp.Rational(1, season)) for x in members
    ]
    claims = chain(letters[0] ** season, *_by_formula(base))
    return Found(
        letters[0], group, claims + (chain(letters[1] ** season, _by_formula(members[1])[-1]) if group.paired else [])
    )


def _conjugate(zero: Zero) -> Zero:
    if zero.block.base.degree == 2:
        return Zero(zero.family, 1 - zero.index, 0, zero.inverse)
    others = (Zero(zero.family, i, 0, zero.inverse) for i in range(zero.block.base.degree))
    return min(others, key=lambda other: abs(complex(other.ball) - complex(zero.ball).conjugate()))


def _value(zero: Zero) -> sp.Expr:
    if zero.block.base.degree <= 2:
        return zero.value
    real, imaginary, _ = zero.decimal_parts
    return real + sp.I * imaginary


def _by_formula(zero: Zero) -> list[sp.Expr]:
    """The formula with the numbers put in, and the result."""
    coefficients = zero.block.base.expressions()
    if len(coefficients) > 3:
        return [rounded(_value(zero))]
    if len(coefficients) == 2:
        is_plain = zero.inverse or not coefficients[1].is_Rational or abs(coefficients[1]) == 1
        return [zero.value] if is_plain else [over(-sp.sign(coefficients[1]), abs(coefficients[1])), zero.value]
    if not zero.is_numeric:
        return [zero.value]
    c, b, a = coefficients[::-1] if zero.inverse else coefficients
    root = Raised(total(raised(b, 2) if b != 0 else b, times(-4, a * c)), sp.S.Half)
    choices = [over(total(-b, times(sign, root)), tidy(2 * a)) for sign in (1, -1)]
    return [min(choices, key=lambda choice: abs(complex(choice.doit()) - complex(zero.ball))), zero.value]


def size_of(root: Found) -> Claims:
    """|z| = … > 1, for a numeric root."""
    zero, size = root.group.zero, sp.Abs(root.letter, evaluate=False)
    base, season = zero.of_base(), zero.block.period
    if base.block.base.degree > 2:
        claims = chain(size, 1 if zero.location == "on" else rounded(zero.decimal_parts[2]))
    elif season > 1:
        claims = chain(
            size, raised(base.modulus, sp.Rational(1, season)), *[rounded(zero.modulus)] * (zero.location != "on")
        )
    elif root.group.paired:
        squares = (raised(abs(part), 2) if part != 0 else part for part in zero.value.as_real_imag())
        claims = chain(size, Raised(total(*squares), sp.S.Half), zero.modulus)
    else:
        claims = chain(size, zero.modulus)
    relation = {"outside": sp.Gt, "inside": sp.Lt}.get(zero.location or "")
    return claims + ([(relation(size, 1, evaluate=False), ALWAYS)] if relation else [])


def _repeats(found: list[Found], polynomial: LagPolynomial) -> Line:
    """Multiplicities, and the roots that have no letter."""
    stability = Stability(polynomial._poly)
    repeated = [(root.letter, times) for root in found if (times := root.group.zero.block.multiplicity) > 1]
    if share_roots(stability.blocks):
        notes = [
            say("; the factor that gives ", letter, " is there twice" if times == 2 else f" is there {times} times")
            for letter, times in repeated
        ]
        notes.append(say("; a root that comes from more than one factor is a repeated root"))
    else:
        notes = [say("; ", letter, f" has multiplicity {times}") for letter, times in repeated]
    if len(found) < len(stability.root_groups):
        notes.append(say("; the others have no useful formula in symbols"))
    return say(*notes)


def _spelled_out(root: Found) -> list[Math]:
    """The roots of a short season, one by one."""
    zero = root.group.zero
    if not zero.is_numeric or root.group.paired or not 1 < zero.block.period <= _LONGEST_SPELLED_OUT:
        return []
    parts = (replace(zero, turn=turn).decimal_parts for turn in range(zero.block.period))
    values = (rounded(real + sp.I * imaginary) for real, imaginary, _ in parts)
    return [
        as_math(value.xreplace({x: sp.Integer(x) for x in value.atoms(sp.Float) if x == int(x) * 1.0}))
        for value in values
    ]


def roots(work: Work) -> Outcome:
    """The roots of both polynomials as written."""
    model, inverse = work.model, work.book.uses_inverse_roots
    if not model.p and not model.q:
        work.step("Both polynomials are 1, so there is nothing to solve.")
        return Outcome(say("There are no roots."), ((), ()), lambda answer: answer == ((), ()))
    work.step("Write the equation with the lag operator:", operator_equation(work, model, False))
    sentences = []
    for name, polynomial in (("Phi", model.ar), ("Theta", model.ma)):
        found = find_roots(work, name, polynomial, inverse) if polynomial.degree else []
        if waves := [root for root in found if root.group.zero.is_numeric and root.group.count > 1]:
            is_seasonal = any(root.group.zero.block.period > 1 for root in waves)
            alike = "The roots that come from one equation, and their conjugates," if is_seasonal else "Conjugate roots"
            work.step(f"{alike} have one modulus:", *map(size_of, waves))
        if lines := [line for root in found for line in stated(root.claims)]:
            kind = "characteristic roots" if inverse else "roots"
            sentences.append(
                say(f"The {kind} of $\\{name}(z)$ are given by ", listing(lines), _repeats(found, polynomial), ".")
            )
            sentences += [
                say("To four digits, the seasonal ones are ", listing(x), ".") for x in map(_spelled_out, found) if x
            ]
        elif polynomial.degree:
            sentences.append(say(f"The roots of $\\{name}(z)$ have no useful formula in symbols."))
    answer = tuple(side.inverse_roots if inverse else side.roots for side in (model.ar, model.ma))
    words = listing(sentences, " ", " ")
    return Outcome(words, answer, lambda given: given == answer)
