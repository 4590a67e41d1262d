"""The conclusion of a question on weights: the series written in its shocks, or in its own past."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import L
from arma_theory.algebra.weights import divergence
from arma_theory.exact.numbers import t
from arma_theory.notation.arithmetic import Dots, Sigma, times, total
from arma_theory.notation.prose import Line, as_math, joined, say
from arma_theory.notation.rounding import readable
from arma_theory.solutions.arma.mean import find_mean
from arma_theory.solutions.arma.steps.recursions import Solved
from arma_theory.solutions.arma.steps.values import Values, weights
from arma_theory.solutions.arma.steps.weights import find_weights, weights_function
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import arbitrary
from arma_theory.solutions.conclusions import Findings, same_as, stated_in_full
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.theory.mean import level_for
from arma_theory.theory.process import Side

_TERMS = 3


@dataclass(frozen=True)
class Represented(Conclusion):
    """Some weights, and the equation that they are the weights of."""

    work: Work
    weights: Conclusion
    equation: Claims
    remark: Line

    @property
    def answer(self) -> Any:
        return self.weights.answer

    def words(self) -> Line:
        equation = say("So ", stated_in_full(self.equation)) if self.equation else Line()
        return joined(" ", self.weights.words(), equation, self.remark)

    def is_true(self) -> bool:
        return self.weights.is_true() and self.work.checker.all_hold(self.equation)

    def accepts(self, answer: Any) -> bool:
        return self.weights.accepts(answer)


def first_values(work: Work, x: Any, values: Values, true: list[sp.Expr], first: int = 0) -> Findings:
    """Conclude with the values of a sequence from lag 0, of which those from ``first`` on are stated."""
    claims = [claim for lag, value in values.items() if lag >= first for claim in chain(x(lag), value)]
    return Findings(work.checker, claims, list(values.values()), same_as(work.checker, true))


def represent(work: Work, side: Side, lags: int | None) -> Represented:
    """Find the ψ or the π weights, up to a lag or in general, and end with the representation."""
    x, sign = weights_function(work, side), work.book.sign if side is Side.MA else 1
    stability, remark = work.spec.process.stability(side), Line()
    if lags is None:
        solved = find_weights(work, side)
        count = _TERMS + 1 if stability.polynomial.degree else len(solved.recursion.values)
        found: Conclusion = solved
        values = _first_terms(solved, count)
    else:
        sequence, values = work.given.psi if side is Side.AR else work.given.pi, weights(work, side, range(lags + 1))
        found = first_values(work, x, values, [sp.S.One, *(sign * value for value in sequence[1 : lags + 1])], 1)
        if fate := divergence(stability, work.book.uses_inverse_roots):
            remark = say("The weights ", fate, ".")
    if stability.holds is False:
        other = "the shocks" if side is Side.AR else "its past values"
        return Represented(work, found, [], joined(" ", remark, f"So the series is no convergent sum of {other}."))
    level = find_mean(work) if side is Side.AR and work.model.const != 0 else sp.S.Zero
    page = work.aside(work.model)
    general = solved.at if lags is None and stability.polynomial.degree == 1 else None
    start = max(1, solved.recursion.start) if lags is None else 1
    equation = (_in_shocks if side is Side.AR else _in_past_values)(page, values, level, general, start)
    return Represented(page, found, equation, joined(" ", remark, _smoothing(work, side)))


def _first_terms(solved: Solved, count: int) -> Values:
    values, taps = list(solved.recursion.values), [-c for c in solved.recursion.polynomial.coefficients[1:]]
    while sum(value != 0 for value in values) < count and taps:
        values.append(sp.expand(sp.Add(*(c * values[-i] for i, c in enumerate(taps, 1)))))
    return dict(enumerate(values))


def _sums(work: Work, side: Side, values: Values, general: Any, start: int) -> list[list[sp.Expr]]:
    """Write Σ x_j times the lagged series from j = 1: term by term, and under a sign of summation."""
    letter = work.letters.noise if side is Side.AR else work.letters.series
    sign = 1 if side is Side.AR else -work.book.sign
    x, series, now, j = weights_function(work, side), work.along(letter), sp.Symbol(work.letters.index), work.index("j")
    terms, last = [times(sign * value, series(now - lag)) for lag, value in values.items() if lag], max(values) + 1
    top = work.side(Side.MA if side is Side.AR else Side.AR)
    if not work.side(side).degree and last > top.degree:
        return [terms]
    forms = [[*terms, Dots(times(sign, x(last), series(now - last)))]]
    if general is not None:
        outer = -1 if (sign * general(j)).as_coeff_Mul()[0] < 0 else 1
        rest = Sigma(times(outer * sign * general(j), series(now - j)), j, start, sp.oo, last)
        forms.append([*terms[: start - 1], times(outer, rest)])
    return forms


def _in_shocks(work: Work, values: Values, level: sp.Expr, general: Any, start: int) -> Claims:
    psi = work.given.psi
    work.follow_shocks(work.given.mean, lambda j: psi[j] if j >= 0 else sp.S.Zero, range(-max(values) - 1, 1))
    mean = level.xreplace({t: sp.Symbol(work.letters.index)})
    return chain(work.y(), *(total(mean, work.e(), *terms) for terms in _sums(work, Side.AR, values, general, start)))


def _in_past_values(work: Work, values: Values, _: sp.Expr, general: Any, start: int) -> Claims:
    """On a path whose earlier values are 0, the shocks are what the engine's weights make them."""
    model, paths, last = work.model, work.checker.paths, max(values) + 1
    const = level_for(model.ma.coefficients, model.const)
    paths[work.letters.series] = lambda offset: arbitrary("value", offset) if offset >= -last else sp.S.Zero
    paths[work.letters.noise] = lambda _: (
        sum(model.pi[j] * paths[work.letters.series](-j) for j in range(last + 1)) - const
    )
    const = const.xreplace({t: sp.Symbol(work.letters.index)})
    return chain(work.y(), *(total(const, *terms, work.e()) for terms in _sums(work, Side.MA, values, general, start)))


def _smoothing(work: Work, side: Side) -> Line:
    """Say that the forecasts of an IMA(1,1) are exponentially smoothed."""
    model = work.model
    if side is Side.AR or model.ar != 1 - L or model.q != 1 or model.const != 0 or model.theta[0].is_positive:
        return Line()
    weight = readable(sp.expand(1 + model.theta[0]))
    opening = say("If ", as_math("-1 < ", model.theta[0], " < 0"), ", the") if model.theta[0].free_symbols else "The"
    words = " weights of the past values sum to 1 and fall geometrically, so the forecast is exponential smoothing"
    return say(opening, words, ", with the weight ", as_math(weight), " on the newest value.")
