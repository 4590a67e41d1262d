"""How a textbook takes a product apart: its sign, the number in front, and what goes under the line."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.notation import numerals
from arma_theory.notation.alphabet import dated_parts
from arma_theory.notation.style import Style, current_style


def is_exponential(factor: sp.Expr) -> bool:
    """Whether it is a power with a symbol in the exponent."""
    return bool(factor.is_Pow and not factor.exp.is_number)


def is_denominator(factor: sp.Expr) -> bool:
    """Whether the factor is written under the line."""
    return bool(factor.is_Pow and factor.exp.is_Rational and factor.exp.is_negative)


def is_negative(term: sp.Expr) -> bool:
    """Whether the term is written with a minus sign."""
    return has_minus(written_parts(term)[0])


def has_minus(number: sp.Expr) -> bool:
    """Whether a number is negative, without the cost of SymPy's assumptions."""
    return bool(number.p < 0 if number.is_Rational else number.num < 0 if number.is_Float else number.is_negative)


def written_parts(term: sp.Expr) -> tuple[sp.Expr, list[sp.Expr]]:
    """The signed number and the other factors. −φ − θ gives up its minus sign, and 1 + √5 takes the number in."""
    number, rest = term.as_coeff_Mul()
    factors = [f for f in sp.Mul.make_args(rest) if f != 1]
    surds = [f for f in factors if f.is_Add and f.is_number]
    if len(surds) == 1 and len(factors) > 1 and not any(map(is_denominator, factors)):
        number, factors = sp.sign(number), [abs(number) * f if f is surds[0] else f for f in factors]
    flipped = [f.is_Add and all(map(is_negative, f.args)) for f in factors]
    return number * (-1) ** sum(flipped), [-f if flip else f for f, flip in zip(factors, flipped, strict=True)]


def base_and_exponent(power: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """Split a power as it was meant: SymPy turns 0.5^(k−1) into 2^(1−k); this turns it back."""
    base, exponent = power.args
    moving = exponent.as_independent(*exponent.free_symbols, as_Add=True)[1] if exponent.free_symbols else sp.S.Zero
    return (1 / base, -exponent) if base.is_Integer and is_negative(moving) else (base, exponent)


def has_one_denominator(total: sp.Expr) -> bool:
    """Whether it is a sum that reads best as (1 + √5)/4 does."""
    if not total.is_Add or total.has(sp.I, sp.Float) or all(term.as_coeff_Mul()[0].q == 1 for term in total.args):
        return False
    denominators = {term.as_coeff_Mul()[0].q for term in total.args}
    is_plain = total.is_polynomial() and not any(dated_parts(symbol.name) for symbol in total.free_symbols)
    if current_style() is Style.FRACTIONS and len(denominators) == 1 and is_plain and not total.has(t):
        return True
    has_radical = any(
        f.is_Pow and f.exp is sp.S.Half and f.free_symbols for x in total.args for f in sp.Mul.make_args(x)
    )
    return bool(total.is_number or (has_radical and not any(map(is_exponential, total.atoms(sp.Pow)))))


def stands_apart(number: sp.Expr, constants: list[sp.Expr], rest: list[sp.Expr], below: list[sp.Expr]) -> bool:
    """Whether the number goes in front, as in 0.5φ and (9/13)·0.5^k, and not into a fraction, as in k(k + 1)/2."""
    moves = any(f.has(sp.cos, sp.sin) or any(map(is_exponential, f.atoms(sp.Pow))) for f in rest)
    is_decimal = bool(number.is_Float or (not constants and numerals.written_decimal(number)))
    if below:
        return is_decimal and moves
    if sp.pi in constants or (not moves and any(f.is_Add for f in rest)):
        return bool(number.is_Float)
    return is_decimal or moves or any(f is sp.I or any("sigma" in s.name for s in f.free_symbols) for f in rest)
