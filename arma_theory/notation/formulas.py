"""A closed form as lines of a textbook: the general term, the special lags, the abbreviations, and where it fails."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.exact.formula import INDEX, Case, Formula
from arma_theory.notation import equations
from arma_theory.notation.prose import Line, Math, both, equals, listing, math, say, tex, with_decimal

_LONGEST_EXCLUSION = 12


@dataclass(frozen=True)
class Name:
    """How a sequence is written: ``template`` is LaTeX in which # stands for the index."""

    title: str
    template: str
    index: str = "k"
    axis: str = "lag"

    @property
    def letter(self) -> str:
        """The name of the letter that carries the index: 'rho'."""
        return self.template.partition("_")[0].lstrip("\\")

    def at(self, index: int | str) -> Math:
        """ρ_3, or φ_kk. Two long indices get a comma."""
        gap = "," if len(str(index)) > 1 else ""
        return tex(self.template.replace("##", f"#{gap}#").replace("#", str(index)))

    def avoiding(self, symbols: tuple[sp.Symbol, ...]) -> Name:
        """The same with an index letter that no parameter has."""
        taken = {symbol.name for symbol in symbols}
        return replace(self, index=next((c for c in self.index + "kjhnm" if c not in taken), self.index))


class FormulaWriter:
    """Writes one formula under one name. A ``rough`` one is in rounded decimals."""

    def __init__(self, formula: Formula, name: Name, rough: bool = False) -> None:
        self._formula, self._name, self._index = formula, name, sp.Dummy(name.index)
        self._is = r" \approx " if rough else " = "

    def lines(self, first: int = 0) -> list[Line]:
        """Everything that holds from lag ``first`` on."""
        formula = self._formula
        cases = [(value, when) for value, when in formula.cases if not (_is_lag(when) and when.rhs < first)]
        lags = [self._equation(self._name.at(int(when.rhs)), value) for value, when in cases if _is_lag(when)]
        ranges = [(value, when) for value, when in cases if not _is_lag(when)]
        left = self._name.at(self._name.index)
        main = [say(self._equation(left, value), " for ", self._range(when)) for value, when in ranges]
        general = say(self._equation(left, formula.general), self._scope(cases, first))
        return [*[listing(lags, ", ")] * bool(lags), *main, general, *self._definitions(), *self._exclusions()]

    def _equation(self, left: Math, value: sp.Expr) -> Math:
        return math(left, self._is if value.has(sp.Float) else " = ", value.xreplace({INDEX: self._index}))

    def _scope(self, cases: list[Case], first: int) -> Line:
        start = self._formula.start
        lags = {int(when.rhs) for _, when in cases if _is_lag(when)}
        is_seasonal = any(when.has(sp.Mod) for _, when in cases)
        covered = any(isinstance(when, sp.Lt) for _, when in cases) or lags >= set(range(first, start))
        if is_seasonal or not covered:
            return say(" at other lags")
        return say(" for ", math(self._index, rf" \geq {start}")) if start else Line()

    def _range(self, when: sp.Basic) -> Math:
        """k < 12, or k = 1, 13, 25, …"""
        if not (isinstance(when, sp.Eq) and isinstance(when.lhs, sp.Mod)):
            return math(when.xreplace({INDEX: self._index}))
        period, season = int(when.lhs.args[1]), int(when.rhs)
        special = {int(c.rhs) for _, c in self._formula.cases if _is_lag(c)}
        first = next(lag for lag in range(season, self._formula.start + 2 * period, period) if lag not in special)
        return math(self._index, f" = {first}, {first + period}, {first + 2 * period}, " + r"\dots")

    def _definitions(self) -> list[Line]:
        formula = self._formula
        plain = [(name, value) for name, value in formula.names if not isinstance(value, sp.Piecewise)]
        lines = [say("where ", listing(self._definition(name, value) for name, value in plain))] if plain else []
        lines += [self._table(name, value) for name, value in formula.names if isinstance(value, sp.Piecewise)]
        return lines + [_summed_over(poly) for poly in dict.fromkeys(total.poly for total in formula.root_sums)]

    def _definition(self, name: sp.Symbol, value: sp.Expr) -> Math:
        is_exact_number = value.is_number and not value.has(sp.Float)
        return equals(name, with_decimal(value, 200)) if is_exact_number else self._equation(math(name), value)

    def _table(self, name: sp.Symbol, table: sp.Expr) -> Line:
        entries = []
        for value, when in table.args:
            scope = say(" otherwise") if when is sp.true else say(" if ", when.xreplace({INDEX: self._index}))
            entries.append(say(self._equation(math(name), value), scope))
        return say("where ", listing(entries, "; ", "; "))

    def _exclusions(self) -> list[Line]:
        excluded = self._formula.excluded()
        if any(len(value.args) > _LONGEST_EXCLUSION for value in excluded):
            return [say("provided that the roots are distinct")]
        return [say("provided that ", listing(math(value, r" \neq 0") for value in excluded))] if excluded else []


def _is_lag(when: sp.Basic) -> bool:
    return isinstance(when, sp.Eq) and when.lhs == INDEX


def _summed_over(polynomial: sp.Poly) -> Line:
    coefficients = polynomial.all_coeffs()[::-1]
    written = both(lambda write: equations.polynomial(write, coefficients, "lambda", descending=True))
    return say("summed over the roots of ", math(written, " = 0"))
