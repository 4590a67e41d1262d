"""The value of a parsed expression: an operator in L, or operators applied to series, plus a trend."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import sympy as sp

from arma_theory import limits
from arma_theory.exact.factoring import gcd
from arma_theory.exact.field import field_of
from arma_theory.exact.numbers import exact, t
from arma_theory.exact.poly import Poly, bounded_power, bounded_product
from arma_theory.reading.grammar import Node
from arma_theory.reading.source import Source


@dataclass(frozen=True)
class Operator:
    """The operator top(L)/bottom(L). It is ``applied`` if a constant follows it, as in (1 − φL)μ."""

    top: Poly
    bottom: Poly
    applied: bool = False


@dataclass(frozen=True)
class Signal:
    """The linear form (Σ series[x](L) x_t + Σ forcing[f](L) f(t) + trend(t))/bottom(L)."""

    trend: Poly
    bottom: Poly
    series: dict[str, Poly] = field(default_factory=dict)
    forcing: dict[sp.Expr, Poly] = field(default_factory=dict)
    """The functions of time that are no polynomials."""

    @property
    def is_forced(self) -> bool:
        """Whether it has a function of time that is no polynomial."""
        return any(self.forcing.values())

    def filtered(self, top: Poly, bottom: Poly) -> Signal:
        """Apply top(L)/bottom(L) to it."""
        series = {name: bounded_product(top, weights) for name, weights in self.series.items()}
        forcing = {function: bounded_product(top, weights) for function, weights in self.forcing.items()}
        return Signal(top.applied_to(self.trend), bounded_product(self.bottom, bottom), series, forcing)

    def plus(self, other: Signal) -> Signal:
        """Add a form with the same denominator."""
        series, forcing = _added(self.series, other.series), _added(self.forcing, other.forcing)
        return Signal(self.trend + other.trend, self.bottom, series, forcing)

    def in_time(self, delay: int) -> sp.Expr:
        """Give the terms without a series, so many periods later."""
        field = self.trend.field
        waves = (
            field.expression(weight) * function.xreplace({t: t + delay - lag})
            for function, weights in self.forcing.items()
            for lag, weight in weights.terms
        )
        return sp.Add(self.trend.translated(delay * field.one).at(t), *waves)


def _added(one: dict[Any, Poly], other: dict[Any, Poly]) -> dict[Any, Poly]:
    return one | {key: one[key] + weights if key in one else weights for key, weights in other.items()}


Value = Operator | Signal


class Evaluator:
    """Evaluates nodes over one field. Time is counted from the latest date that appears."""

    def __init__(self, source: Source, roots: list[Node]) -> None:
        leaves = [leaf for root in roots for leaf in root.leaves()]
        scalars = (exact(leaf.scalar) for leaf in leaves if leaf.kind == "scalar" and not leaf.scalar.has(t))
        self._source, self._field = source, field_of(scalars)
        self._latest = max((leaf.token.offset for leaf in leaves if leaf.kind == "SERIES"), default=0)
        self._one = Poly(self._field, [self._field.one])
        self._zero = self._one.like([])

    def value(self, node: Node) -> Value:
        """What a node stands for."""
        one, token = self._one, node.token
        if node.kind == "scalar" and node.scalar.has(t):
            return Signal(self._zero, one, {}, {node.scalar.xreplace({t: t - self._latest}): one})
        if node.kind == "scalar":
            return Operator(one.scaled(self._field.read(node.scalar)), one)
        if node.kind in ("LAG", "DIFF"):
            return Operator(one.shifted(1) if node.kind == "LAG" else one - one.shifted(token.offset), one)
        if node.kind == "SERIES":
            return Signal(self._zero, one, {token.value: one.shifted(self._latest - token.offset)})
        if node.kind == "TIME":
            return Signal(one.shifted(1) - one.scaled(self._latest), one)
        if node.kind == "root":
            self._not_linear(node)
        return self._sum(node) if node.kind == "sum" else self._product(node)

    def difference(self, left: Node, right: Node) -> Signal:
        """The left side of an equation, less the right."""
        whole = Node("sum", left.token, None, (left, right), (1, -1))
        return self._signal(whole, self.value(whole))

    def _signal(self, node: Node, value: Value) -> Signal:
        """The value as a term of the equation."""
        if isinstance(value, Signal):
            return value
        if value.top.degree > 0 and not value.applied:
            hint = "L and B are the lag operator: put a series after it, or give the parameter another letter."
            self._source.fail("this operator acts on no series", node.token.position, hint)
        return Signal(self._one, self._one).filtered(value.top, value.bottom)

    def _sum(self, node: Node) -> Value:
        values = [self.value(part) for part in node.parts]
        operators = [value for value in values if isinstance(value, Operator)]
        if len(operators) == len(values):
            total = self._total([Signal(self._zero, v.bottom, {"": v.top}) for v in operators], node.weights)
            return Operator(total.series[""], total.bottom, all(v.applied or v.top.degree <= 0 for v in operators))
        return self._total([self._signal(*pair) for pair in zip(node.parts, values, strict=True)], node.weights)

    def _total(self, signals: list[Signal], signs: tuple[int, ...]) -> Signal:
        bottom = self._one
        for signal in signals:
            bottom = bounded_product(bottom, signal.bottom // gcd(bottom, signal.bottom))
        found = Signal(self._zero, bottom)
        for signal, sign in zip(signals, signs, strict=True):
            found = found.plus(signal.filtered((bottom // signal.bottom).scaled(sign), self._one))
        return found

    def _product(self, node: Node) -> Value:
        total: Value | None = None
        for part, exponent in zip(node.parts, node.weights, strict=True):
            factor = self._power(part, exponent)
            total = factor if total is None else self._times(total, factor, part)
        assert total is not None
        is_applied = len(node.parts) > 1 and node.parts[-1].kind == "scalar"
        return replace(total, applied=is_applied) if isinstance(total, Operator) and len(node.parts) > 1 else total

    def _power(self, node: Node, exponent: int) -> Value:
        value, position = self.value(node), node.token.position
        if exponent == 1:
            return value
        if isinstance(value, Operator):
            if exponent <= 0 and not value.top:
                self._source.fail("this divides by zero", position, "Check the denominator.")
            top, bottom = (value.top, value.bottom) if exponent > 0 else (value.bottom, value.top)
            return Operator(bounded_power(top, abs(exponent)), bounded_power(bottom, abs(exponent)))
        if value.series or value.forcing or exponent < 0 or value.bottom.degree > 0:
            self._not_linear(node)
        limits.require_trend(value.trend.degree * exponent)
        return Signal(bounded_power(value.trend, exponent), bounded_power(value.bottom, exponent))

    def _not_linear(self, node: Node) -> NoReturn:
        hint = "Only the variance equation of a GARCH has a power of a series, as in h_t = 1 + 0.5 e_{t-1}^2."
        self._source.fail("the equation is not linear here", node.token.position, hint)

    def _times(self, left: Value, right: Value, node: Node) -> Value:
        if isinstance(left, Operator):
            if isinstance(right, Operator):
                return Operator(bounded_product(left.top, right.top), bounded_product(left.bottom, right.bottom))
            return right.filtered(left.top, left.bottom)
        if isinstance(right, Operator):
            return left.filtered(right.top, right.bottom)
        if left.series and right.series:
            self._source.fail(
                "two series are multiplied, which is not linear", node.token.position, "Is a + or - missing?"
            )
        if left.series or right.series or left.forcing or right.forcing or left.bottom.degree + right.bottom.degree > 0:
            hint = "Only the constant may depend on time, as in a + b t."
            self._source.fail("a coefficient changes with time", node.token.position, hint)
        limits.require_trend(left.trend.degree + right.trend.degree)
        return Signal(bounded_product(left.trend, right.trend), left.bottom * right.bottom)
