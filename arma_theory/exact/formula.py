"""A closed form in an index, kept in the parts that a textbook shows: special cases, a general term, and names."""

from __future__ import annotations

import decimal
from collections.abc import Callable
from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.exact.field import sign_of

INDEX = sp.Dummy("k")

Case = tuple[sp.Expr, sp.Basic]

_NAMEWORTHY_OPERATIONS = 5


@dataclass(frozen=True)
class Formula:
    """The value of the first of ``cases`` whose condition holds, or else ``general``.

    Lags before ``start`` may be special. ``names`` defines the abbreviations in the order in which they were made,
    and ``excluded()`` lists expressions at whose zeros the formula fails.
    """

    general: sp.Expr
    cases: tuple[Case, ...] = ()
    start: int = 0
    names: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
    excluded: Callable[[], tuple[sp.Expr, ...]] = tuple

    def expression(self, index: sp.Expr) -> sp.Expr:
        """One SymPy expression, right for every index from 0."""
        meaning = {INDEX: index}
        for name, value in self.names:
            meaning[name] = value.xreplace(meaning)
        cases = [(value.xreplace(meaning), when.xreplace(meaning)) for value, when in self.cases]
        return piecewise(cases, self.general.xreplace(meaning))

    @property
    def parts(self) -> sp.Tuple:
        """Every value and abbreviation."""
        return sp.Tuple(self.general, *(value for value, _ in self.cases), *(value for _, value in self.names))

    @property
    def root_sums(self) -> set[sp.Expr]:
        """The sums over the roots of a polynomial that it contains."""
        return set(self.parts.atoms(sp.RootSum))

    def map(self, change: Callable[[sp.Expr], sp.Expr]) -> Formula:
        """The formula with every value changed, but not the abbreviations."""
        return replace(self, general=change(self.general), cases=tuple((change(v), when) for v, when in self.cases))

    def rounded(self, digits: int) -> Formula:
        """The formula in decimals."""
        names = tuple((name, decimals(value, digits)) for name, value in self.names)
        return replace(self.map(lambda value: decimals(value, digits)), names=names)


def piecewise(cases: list[Case], otherwise: sp.Expr) -> sp.Expr:
    """Cases as one expression."""
    return sp.Piecewise(*cases, (otherwise, True)) if cases else otherwise


class Names:
    """Abbreviations for the long parts of a formula: ω, λ_1, A."""

    def __init__(self, taken: tuple[sp.Symbol, ...], enabled: bool = True) -> None:
        self._taken, self._enabled = {symbol.name for symbol in taken}, enabled
        self.defined: dict[sp.Expr, sp.Symbol] = {}

    def give(self, stem: str, value: sp.Expr, numbered: bool = False) -> sp.Expr:
        """A symbol that stands for the value."""
        if not self._enabled and not value.has(INDEX):
            return value
        if value not in self.defined:
            labels = (f"{stem}_{n}" if numbered or n > 1 else stem for n in range(1, len(self._taken) + 3))
            label = next(label for label in labels if label not in self._taken)
            self._taken.add(label)
            self.defined[value] = sp.Dummy(label)
        return self.defined[value]

    def tabulate(self, table: sp.Expr) -> sp.Expr:
        """A letter of its own for a value that goes round with the season."""
        return self.give(next((letter for letter in "cdbgfu" if letter not in self._taken), "c"), table)

    def shorten(self, stem: str, value: sp.Expr) -> sp.Expr:
        """The value itself if it is short, or else a symbol for it."""
        return self.give(stem, value) if sp.count_ops(value) > _NAMEWORTHY_OPERATIONS else value

    def definitions(self) -> tuple[tuple[sp.Symbol, sp.Expr], ...]:
        """List (symbol, value) for each abbreviation."""
        return tuple((name, value) for value, name in self.defined.items())


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """Write base^exponent for a whole exponent: (φ²)^k is φ^(2k)."""
    if base.is_Pow and base.exp.is_Integer:
        return base.base ** sp.expand_mul(base.exp * exponent)
    return base**exponent


def times_power(coefficient: sp.Expr, exponential: sp.Expr) -> sp.Expr:
    """The product, with φ·φ^k written φ^(k+1)."""
    base, exponent = exponential.args if exponential.is_Pow else (exponential, sp.S.One)
    is_negated = coefficient.is_Add and all(term.could_extract_minus_sign() for term in coefficient.args)
    factors = (sp.S.NegativeOne, -coefficient) if is_negated else sp.Mul.make_args(coefficient)
    same = [f for f in factors if base.free_symbols and f.as_base_exp()[0] == base]
    exponent += sum(f.as_base_exp()[1] for f in same)
    return sp.Mul(*(f for f in factors if f not in same), base**exponent)


def decimals(value: sp.Expr, digits: int) -> sp.Expr:
    """The numbers of a formula to some significant digits. Indices, conditions and multiples of π stay exact."""
    if value.is_Integer or value.is_Symbol or isinstance(value, sp.floor | sp.Mod):
        return value
    if value.is_number:
        return _rounded(value, digits)
    if isinstance(value, sp.Piecewise):
        return sp.Piecewise(*((decimals(part, digits), when) for part, when in value.args))
    if value.is_Pow:
        growing = value.base.is_number and not value.exp.is_number
        return (rounded_base(value.base, digits) if growing else decimals(value.base, digits)) ** value.exp
    if isinstance(value, sp.cos | sp.sin) and value.args[0].has(sp.pi) and not value.has(sp.acos):
        return value
    if value.is_Add or value.is_Mul:
        number = value.func(*(part for part in value.args if part.is_number))
        return value.func(decimals(number, digits), *(decimals(p, digits) for p in value.args if not p.is_number))
    return value if isinstance(value, sp.RootSum) else value.func(*(decimals(part, digits) for part in value.args))


def _rounded(number: sp.Expr, digits: int) -> sp.Float:
    """Rounded in decimal, but held to at least double precision, so that putting in a lag loses nothing more."""
    context = decimal.Context(digits, decimal.ROUND_HALF_UP, decimal.MIN_EMIN, decimal.MAX_EMAX)
    return sp.Float(str(context.create_decimal(str(number.evalf(digits + 20, maxn=5000)))), max(digits, 15))


def rounded_base(base: sp.Expr, digits: int) -> sp.Expr:
    """A base of powers, with enough digits to tell it from ±1."""
    if base.is_Integer:
        return base
    if base.is_number and abs(abs(complex(base)) - 1) > 0.02:
        return _rounded(base, digits)
    gap = abs(abs(base) - 1).evalf(3, maxn=5000) if base.is_Float or sign_of(base**2 - 1) else 0
    return _rounded(base, max(digits, 2 - int(sp.floor(sp.log(gap, 10)))) if 0 < gap < 0.01 else digits)
