"""The closed form of a series, by partial fractions over the blocks of its denominator.

See Graham, Knuth and Patashnik, Concrete Mathematics, section 7.3.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import sympy as sp

from arma_theory import limits
from arma_theory.exact.blocks import Block, blocks, merged_together
from arma_theory.exact.factoring import inverse_modulo, irreducible_factors, meeting_points
from arma_theory.exact.field import Element, sign_of
from arma_theory.exact.formula import INDEX, Case, Formula, Names, piecewise, times_power
from arma_theory.exact.linear import shortest_recurrence
from arma_theory.exact.modes import Modes
from arma_theory.exact.poly import Poly
from arma_theory.exact.series import Series

_SHORT_TABLE = 5
_FITTED_VALUES = 8
_TOLERATED_MISSES = 2


def closed_form(series: Series, digits: int | None = None) -> Formula:
    """Find x_k for every k ≥ 0. With ``digits``, an irreducible factor of degree 3 or more is in real decimals."""
    return _Derivation(series.reduced, digits).formula(accumulating=False)


def closed_sum(series: Series, digits: int | None, seasonal: bool) -> Formula:
    """The same for a running sum, where a constant and one power are written as a geometric sum is: a + b(1 − λ^k).

    Unless it is ``seasonal``, a factor in z^s is a coincidence, and is taken apart into waves.
    """
    return _Derivation(series.reduced, digits, seasonal).formula(accumulating=True)


class _Derivation:
    def __init__(self, series: Series, digits: int | None, seasonal: bool = True) -> None:
        self.series, self.field, self.digits, self.start = series, series.field, digits, series.start
        self.names = Names(self.field.symbols, enabled=not digits or bool(self.field.symbols))
        if seasonal:
            self.blocks = merged_together(blocks(series.denominator))
        else:
            self.blocks = [Block(base, 1, power) for base, power in irreducible_factors(series.denominator)]
        size = sum(block.base.degree * block.multiplicity for block in self.blocks)
        limits.require(size, limits.FORMULA_DEGREE, "The number of terms in the closed form", limits.USE_FLOATS)
        whole = math.prod((block.power for block in self.blocks), start=series.denominator.unit)
        self.head, rest = divmod(series.numerator * (whole // series.denominator), whole)
        self.parts = _partial_fractions(rest, whole, self.blocks)

    def formula(self, accumulating: bool) -> Formula:
        cases = self._special_cases()
        if accumulating and self._is_constant_plus_power():
            general = self._geometric_sum()
        elif len(self.parts) == 1 and self.blocks[0].period > 1 and self._is_sparse(*self.parts[0]):
            general, cases = sp.S.Zero, cases + self._by_season(*self.parts[0])
        else:
            general = sp.Add(*(self._term(block, part) for block, part in self.parts))
        found = Formula(general, tuple(cases), self.start, self.names.definitions())
        return replace(found, excluded=lambda: where_it_fails(found.parts, self.blocks))

    def _special_cases(self) -> list[Case]:
        """The lags at which the polynomial part is not zero."""
        lags = list(range(self.start)) if self.parts and self.start <= _SHORT_TABLE else [k for k, _ in self.head.terms]
        if len(lags) > _SHORT_TABLE:
            values = [self.series.term(lag) for lag in range(self.start)]
            fitted = self._fit(values, INDEX)
            if fitted is not None:
                return [*fitted[0], (fitted[1], sp.Lt(INDEX, self.start))]
        return _listed(lags, lambda lag: self.field.expression(self.series.term(lag)), INDEX)

    def _is_constant_plus_power(self) -> bool:
        simple = [block for block in self.blocks if block.power.degree == 1]
        return len(simple) == len(self.blocks) == 2 and any(block.base[1] == -1 for block in simple)

    def _geometric_sum(self) -> sp.Expr:
        block, part = next((block, part) for block, part in self.parts if block.base[1] != -1)
        first, weight = (self.field.expression(x) for x in (self.series.term(self.start), -part.term(self.start)))
        remaining = 1 - Modes(block, self.names, self.digits).exponential(INDEX - self.start)
        weight, remaining = (-weight, -remaining) if weight.is_number and weight < 0 else (weight, remaining)
        return first + sp.Mul(weight, remaining, evaluate=not weight.is_Rational or weight == 1)

    def _term(self, block: Block, part: Series) -> sp.Expr:
        modes = Modes(block, self.names, self.digits)
        if block.period == 1:
            shift = modes.shift(self.start)
            return modes.expression([part.term(shift + j) for j in range(modes.size)], shift, INDEX)
        if block.base.degree > 1:
            return self.names.tabulate(piecewise(self._by_season(block, part), sp.S.Zero))
        shift, seasons = self._seasons(block, part, modes)
        found = [modes.numerators(values, shift) for values in seasons]
        cycle, season = sp.floor(INDEX / block.period), sp.Mod(INDEX, block.period)
        tables = (self._table([numerators[i][0] for numerators in found], season) for i in range(block.multiplicity))
        return times_power(sp.Add(*(c * cycle**i for i, c in enumerate(tables))), modes.exponential(cycle - shift))

    def _seasons(self, block: Block, part: Series, modes: Modes) -> tuple[int, list[list[Element]]]:
        """The first cycle that no special case covers, and each season's values from that cycle on."""
        period = block.period
        live = [lag % period for lag, _ in part.numerator.terms]
        shift = modes.shift(max(0, min((-((season - self.start) // period) for season in live), default=0)))
        return shift, [[part.term((shift + j) * period + r) for j in range(modes.size)] for r in range(period)]

    @staticmethod
    def _is_sparse(block: Block, part: Series) -> bool:
        return block.base.degree > 1 or len({lag % block.period for lag, _ in part.numerator.terms}) <= _SHORT_TABLE

    def _by_season(self, block: Block, part: Series) -> list[Case]:
        """One formula in ⌊k/s⌋ for each value of k mod s."""
        modes, cycle = Modes(block, self.names, self.digits), sp.floor(INDEX / block.period)
        shift, seasons = self._seasons(block, part, modes)
        live = [r for r, values in enumerate(seasons) if any(values)]
        return _listed(live, lambda r: modes.expression(seasons[r], shift, cycle), sp.Mod(INDEX, block.period))

    def _table(self, values: list[Element], index: sp.Expr) -> sp.Expr:
        """Write values[index]: as a formula if there is a short one, else as named cases."""
        usual = max((values[-1], values[len(values) // 2], self.field.zero), key=values.count)
        others = [i for i, value in enumerate(values) if value != usual]
        fitted = self._fit(values, index) if len(others) > _SHORT_TABLE else None
        write = self.field.expression
        cases, rest = fitted or (_listed(others, lambda i: write(values[i]), index), write(usual))
        is_short = not cases and sp.count_ops(rest) <= _SHORT_TABLE
        return rest if is_short or not others else self.names.tabulate(piecewise(cases, rest))

    def _fit(self, values: list[Element], index: sp.Expr) -> tuple[list[Case], sp.Expr] | None:
        """Exceptions and a formula that together give every value, if the values follow a short recurrence."""
        sample = values[: min(_FITTED_VALUES, len(values) - 1)]
        denominator, length = shortest_recurrence(self.field, sample)
        if 2 * length > len(sample) or 2 * length >= len(values):
            return None
        model = Series.continuing(values[:length], denominator)
        wrong = (i for i, value in enumerate(values) if value != model.term(i))
        misses = list(itertools.islice(wrong, _TOLERATED_MISSES + 1))
        if len(misses) > _TOLERATED_MISSES or len(values) - len(misses) <= 2 * length:
            return None
        if any(block.period > 1 or block.base.degree > 2 for block in blocks(denominator)):
            return None
        inner = _Derivation(model.reduced, self.digits)
        inner.names = self.names
        formula = inner.formula(accumulating=False)
        early = [(value, when.xreplace({INDEX: index})) for value, when in formula.cases]
        return early + _listed(misses, lambda i: self.field.expression(values[i]), index), formula.general.xreplace(
            {INDEX: index}
        )


def where_it_fails(solution: sp.Basic, found: Sequence[Block]) -> tuple[sp.Expr, ...]:
    """Expressions that vanish where a solution of the blocks' recurrence fails: roots meet, or it divides by a root."""
    divisors = {power.base for power in solution.atoms(sp.Pow) if power.exp.is_negative and power.base.free_symbols}
    products = (block.base.field.expression(block.base[block.base.degree]) for block in found if divisors)
    factors = (factor.as_base_exp()[0] for product in products for factor in sp.Mul.make_args(sp.numer(product)))
    vanishing = (factor for factor in factors if factor in divisors and sign_of(factor) is None)
    return tuple(dict.fromkeys([*where_roots_meet(found), *vanishing]))


def where_roots_meet(found: Sequence[Block]) -> tuple[sp.Expr, ...]:
    """Expressions in the symbols that vanish where roots that a closed form takes to be distinct are not."""
    repeated = (meeting_points(block.base) for block in found if block.base.degree > 1)
    shared = (meeting_points(a.factor, b.factor) for a, b in itertools.combinations(found, 2))
    return tuple(dict.fromkeys(itertools.chain(*repeated, *shared)))


def _listed(places: Sequence[int], value: Callable[[int], sp.Expr], index: sp.Expr) -> list[Case]:
    limits.require(len(places), limits.FORMULA_CASES, "The number of cases in the closed form", limits.USE_FLOATS)
    return [(value(place), sp.Eq(index, place, evaluate=False)) for place in places]


def _partial_fractions(numerator: Poly, denominator: Poly, found: list[Block]) -> list[tuple[Block, Series]]:
    """A proper fraction as one fraction for each block. The longest block is what is left, so it needs no inverse."""
    parts = []
    for block in sorted(found, key=lambda block: block.power.degree):
        denominator //= block.power
        own = numerator
        if denominator.degree > 0:
            own = numerator % block.power * inverse_modulo(denominator, block.power) % block.power
            numerator = (numerator - own * denominator) // block.power
        parts.append((block, Series(own, block.power)))
    return parts
