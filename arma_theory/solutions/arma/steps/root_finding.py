"""Steps to the operator form, to the model without its common factor, and to the roots of Φ or Θ."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.stability import Stability
from arma_theory.exact.zeros import RootGroup, Zero
from arma_theory.notation.arithmetic import Raised, over, raised, times, total
from arma_theory.notation.prose import say
from arma_theory.notation.rounding import approximate
from arma_theory.reports import headings
from arma_theory.solutions.arma.work import Work, factored, written_out
from arma_theory.solutions.checker import ALWAYS
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.theory.process import Side


@dataclass(frozen=True)
class FoundRoots:
    """A root, or a group of them of one size, under its letter."""

    letter: sp.Symbol
    group: RootGroup
    claims: Claims


def operator_equation(work: Work, in_factors: bool) -> Claims:
    """Claim (1 − 0.5L) y_t = c + (1 + 0.4L) ε_t."""
    lag, model = work.checker.operator, work.model
    left, right = (factored(x, lag) if in_factors else written_out(x.coefficients, lag) for x in (model.ar, model.ma))
    inputs = (times(written_out(side, lag), work.y(0, name)) for name, side in work.subject.inputs.items())
    return chain(times(left, work.y()), total(model.const, *inputs, times(right, work.e())))


def named_polynomial(work: Work, side: Side, polynomial: LagPolynomial) -> sp.Expr:
    """Give Φ(z) or Θ(z), with its meaning."""
    return work.function(side.value, polynomial, "call")(work.z)


def factor_both_sides(work: Work) -> None:
    """Add the step that shows the factors of Φ and Θ."""
    has_factors = any(sum(n for _, n in work.side(side).factor()) > 1 for side in Side)
    words = f"Write the equation with the lag operator{', and factor both sides' if has_factors else ''}:"
    work.step(words, operator_equation(work, True))


def cancel_common_factor(work: Work) -> bool:
    """Go on with the reduced model. Returns whether there was a factor to cancel."""
    given, common = work.model, work.model.common_factor
    if not common.degree:
        return False
    work.facts.add("cancelled")
    if part := work.earlier.said.get("cancelled"):
        work.model = given.reduced()
        work.step(say(f"By {part}, the equation reduces to ", headings.equation(work.spec), "."))
        return True
    factor_both_sides(work)
    work.model, notes = given.reduced(), ""
    if work.model.const != given.const and not given.const.has(t):
        how = "summed up into a trend" if common(1) == 0 else "divided by the factor's value at 1"
        notes += f" The constant is {how}."
    if Stability(common._poly).holds is False:
        lasting = "a constant" if common == 1 - L and work.model.ar(1) != 0 else "a term that does not die out"
        notes += f" Starting values may add {lasting} to the solution."
    factor = written_out(common.coefficients, work.checker.operator)
    work.step(
        say("Both sides have the factor ", factor, f", which cancels.{notes} What is left is"),
        work.equation(work.model),
    )
    return True


def find_roots(work: Work, side: Side, longest: int = 2) -> list[FoundRoots]:
    """Add the steps to one side's roots, or its characteristic roots. In symbols, only up to the ``longest`` degree."""
    polynomial, inverse = work.side(side), work.book.uses_inverse_roots
    stability = Stability(polynomial._poly)
    verb = "factors:" if len(stability.blocks) > 1 or stability.blocks[0].multiplicity > 1 else "is"
    forms = written_out(polynomial.coefficients, work.z), factored(polynomial, work.z)
    work.step(f"The {side.name} polynomial {verb}", chain(named_polynomial(work, side, polynomial), *forms))
    groups = [group.inverted() if inverse else group for group in stability.root_groups]
    groups = [group for group in groups if group.zero.is_numeric or group.zero.block.base.degree <= longest]
    found = [_solve(work, "lambda" if inverse else work.z.name, group) for group in groups]
    if found:
        work.step(_how_to_solve(groups, inverse), *(root.claims for root in found))
    return found


def _how_to_solve(groups: list[RootGroup], inverse: bool) -> str:
    highest = max(group.zero.block.base.degree for group in groups)
    if inverse:
        words = r"For the characteristic roots, put in $1/\lambda$, set it to zero, and solve for $\lambda$"
    else:
        words = "Set it to zero" if len({id(group.zero.family) for group in groups}) == 1 else "Set each factor to zero"
    words += {1: "", 2: ", with the quadratic formula"}.get(highest, ", and solve numerically")
    is_repeated = any(group.zero.block.multiplicity > 1 for group in groups)
    return f"{words} (a repeated factor gives a repeated root):" if is_repeated else f"{words}:"


def _solve(work: Work, stem: str, group: RootGroup) -> FoundRoots:
    base, season = group.zero.of_base(), group.zero.block.period
    members = [base, *([_conjugate(base)] if group.paired else [])]
    letters = [
        work.letter(*(f"{stem}_{n}" for n in range(1, 99)), value=_value(x) ** sp.Rational(1, season)) for x in members
    ]
    claims = chain(letters[0] ** season, *_by_formula(base))
    return FoundRoots(
        letters[0], group, claims + (chain(letters[1] ** season, _by_formula(members[1])[-1]) if group.paired else [])
    )


def _conjugate(zero: Zero) -> Zero:
    if zero.block.base.degree == 2:
        return Zero(zero.family, 1 - zero.index, 0, zero.inverse)
    others = (Zero(zero.family, i, 0, zero.inverse) for i in range(zero.block.base.degree))
    return min(others, key=lambda other: abs(complex(other.ball) - complex(zero.ball).conjugate()))


def _value(zero: Zero) -> sp.Expr:
    return zero.value if zero.block.base.degree <= 2 else zero.polar_value


def _by_formula(zero: Zero) -> list[sp.Expr]:
    """Give the formula with the numbers put in, and the result."""
    coefficients = zero.block.base.expressions()
    if len(coefficients) > 3:
        return [approximate(_value(zero))]
    if len(coefficients) == 2:
        is_plain = zero.inverse or not coefficients[1].is_Rational or abs(coefficients[1]) == 1
        return [zero.value] if is_plain else [over(-sp.sign(coefficients[1]), abs(coefficients[1])), zero.value]
    if not zero.is_numeric:
        return [zero.value]
    c, b, a = coefficients[::-1] if zero.inverse else coefficients
    root = Raised(total(raised(b, 2) if b != 0 else b, times(-4, a * c)), sp.S.Half)
    choices = [over(total(-b, times(sign, root)), tidy(2 * a)) for sign in (1, -1)]
    return [min(choices, key=lambda choice: abs(complex(choice.doit()) - complex(zero.ball))), zero.value]


def size_of(root: FoundRoots) -> Claims:
    """Claim |z| = … > 1, for a numeric root."""
    zero, size = root.group.zero, sp.Abs(root.letter, evaluate=False)
    base, season = zero.of_base(), zero.block.period
    if base.block.base.degree > 2:
        claims = chain(size, 1 if zero.location == "on" else approximate(zero.polar_size))
    elif season > 1:
        decimal = [] if zero.location == "on" else [approximate(zero.modulus)]
        claims = chain(size, raised(base.modulus, sp.Rational(1, season)), *decimal)
    elif root.group.paired and sp.re(zero.value) != 0:
        squares = (raised(abs(part), 2) if part != 0 else part for part in zero.value.as_real_imag())
        claims = chain(size, Raised(total(*squares), sp.S.Half), zero.modulus)
    else:
        claims = chain(size, zero.modulus)
    relation = {"outside": sp.Gt, "inside": sp.Lt}.get(zero.location or "")
    return claims + ([(relation(size, 1, evaluate=False), ALWAYS)] if relation else [])
