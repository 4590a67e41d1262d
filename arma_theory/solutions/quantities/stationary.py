"""Moments of a stationary process, written in its mean, its autocovariances and its ψ weights."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import sympy as sp

from arma_theory.exact.field import normal_form
from arma_theory.notation.arithmetic import times, total
from arma_theory.notation.prose import Line, Math, as_math, say
from arma_theory.reading.quantity import Dated, Form
from arma_theory.solutions.arma.mean import expectation_of, find_mean
from arma_theory.solutions.arma.steps.recursions import Solved
from arma_theory.solutions.arma.steps.stability import establish_stationarity
from arma_theory.solutions.arma.steps.values import Values, all_gammas, gammas, rhos, weights
from arma_theory.solutions.arma.steps.weights import find_weights, weights_function
from arma_theory.solutions.arma.steps.yule_walker import autocorrelations, solved
from arma_theory.solutions.derivation import NoRouteError
from arma_theory.solutions.quantities.desk import Desk, Facts, Method, in_terms
from arma_theory.theory.mean import value_at
from arma_theory.theory.process import Side


class Stationary(Method):
    """Uses Cov(y_t, y_{t−k}) = γ_k and Cov(y_t, ε_{t−k}) = ψ_k σ². Where only ratios count, ρ_k can stand for γ_k."""

    def __init__(self, desk: Desk, in_correlations: bool = False) -> None:
        super().__init__(desk)
        work, self._in_correlations = desk.work, in_correlations
        self._moment = work.moment("rho", work.given.acf) if in_correlations else self._gamma()
        self._psi = weights_function(work, Side.AR)
        self._lags: dict[Any, list[sp.Expr]] = defaultdict(list)
        self._means: dict[sp.Expr, sp.Expr] = {}

    def _gamma(self) -> Any:
        work = self.desk.work
        return work.function("gamma", lambda lag: work.given.acovf[int(lag)], work.book.lag_style)

    def mean(self, form: Form) -> sp.Expr:
        work, terms = self.desk.work, defaultdict[sp.Expr, sp.Expr](lambda: sp.S.Zero)
        for value, weight in form.terms:
            if value.name == self.desk.law.series:
                name = self.name(Form.of(value)) if work.spec.has_trend else expectation_of(work)
                self._means[name] = value.date
                terms[name] += weight
        return in_terms(terms, form.const)

    def covariance(self, left: Form, right: Form) -> sp.Expr:
        terms = defaultdict[sp.Expr, sp.Expr](lambda: sp.S.Zero)
        for one, a in left.terms:
            for other, b in right.terms:
                terms[self._of_values(one, other)] += a * b
        return in_terms(dict(sorted(terms.items(), key=lambda term: str(term[0].args[-1:]).rjust(9))))

    def spelled_out(self, left: Form, right: Form) -> list[sp.Expr]:
        """Write a short covariance in those of its single values."""
        if not 1 < len(left.terms) * len(right.terms) <= (9 if left == right else 4) or self._in_correlations:
            return []
        pairs = [(Form.of(x), Form.of(y), a * b) for x, a in left.terms for y, b in right.terms]
        if left == right:
            order = [Form.of(value) for value in left.values]
            pairs = [(x, y, c if x == y else 2 * c) for x, y, c in pairs if order.index(x) <= order.index(y)]
            pairs.sort(key=lambda pair: pair[0] != pair[1])
        return [total(*(times(normal_form(c), self.name(x, y)) for x, y, c in pairs))]

    def _of_values(self, one: Dated, other: Dated) -> sp.Expr:
        law, order = self.desk.law, self.desk.order
        if one.name == law.noise and other.name == law.series:
            one, other = other, one
        gap = sp.expand(one.date - other.date)
        if one.name == law.noise:
            return law.sigma2 if order.is_zero(gap) else sp.S.Zero
        if other.name == law.series:
            return self._fact(self._moment, order.size(gap))
        return times(self._fact(self._psi, gap), law.sigma2) if order.reaches(gap) else sp.S.Zero

    def _fact(self, sequence: Any, lag: sp.Expr) -> sp.Expr:
        if lag == 0 and (sequence is self._psi or self._in_correlations):
            return sp.S.One
        self._lags[sequence].append(lag)
        return sequence(lag)

    @property
    def expanding(self) -> Line:  # type: ignore[override]
        """Say what the covariances of single values are."""
        work, law, now = self.desk.work, self.desk.law, sp.Symbol(self.desk.work.letters.index)
        k, y, e = work.index(work.book.lag), self.desk.series(law.series), self.desk.series(law.noise)
        rules = []
        if self._lags[self._moment]:
            name = "Corr" if self._in_correlations else "Cov"
            rules.append(say("stationarity gives ", _applied(name, y(now), y(now - k), self._moment(k))))
        if any(value.name == law.noise for value in self.desk.moment.values()):
            j = work.index("j")
            rule = _applied("Cov", y(now), e(now - j), times(self._psi(j), law.sigma2))
            rules.append(
                say(
                    "the shock ",
                    e(now - j),
                    " has the weight ",
                    self._psi(j),
                    " in ",
                    y(now),
                    ", so ",
                    rule,
                    ", and a later shock is uncorrelated with ",
                    y(now),
                )
            )
        is_single = all(form.single for form in self.desk.moment.subjects if form.terms)
        first = "" if is_single else "Expand term by term. Constants drop out, and "
        words = say(first, *(part for i, rule in enumerate(rules) for part in ("; " if i else "", rule)), ":")
        return words if first else say("Here ", words)

    def prepare(self) -> None:
        if self._means or self._lags[self._moment]:
            establish_stationarity(self.desk.work)

    def find(self) -> Facts:
        work, facts = self.desk.work, Facts()
        if self._means:
            mean = find_mean(work)
            facts |= {name: value_at(mean, date) for name, date in self._means.items()}
        if self._in_correlations:
            facts |= self._values(
                self._moment, lambda lags: rhos(work, lags), lambda: solved(work, autocorrelations(work))
            )
        else:
            facts |= self._values(self._moment, lambda lags: gammas(work, lags), lambda: all_gammas(work))
        return facts | self._values(
            self._psi, lambda lags: weights(work, Side.AR, lags), lambda: find_weights(work, Side.AR)
        )

    def _values(self, x: Any, at_lags: Callable[[list[int]], Values], in_general: Callable[[], Solved]) -> Facts:
        """Find a sequence at the lags that were used: by its formula where those hold letters."""
        lags, facts = self._lags[x], Facts()
        if not lags:
            return facts
        if in_letters := [lag for lag in lags if not lag.is_Integer]:
            formula = in_general()
            facts |= {x(lag): formula.at(lag) for lag in in_letters}
            self.desk.work.results |= {x(lag): value for lag, value in enumerate(formula.recursion.values)}
            if any(value.has(sp.RootSum) for value in facts.values()):
                raise NoRouteError
        return facts | {x(lag): value for lag, value in at_lags([int(k) for k in lags if k.is_Integer]).items()}


def _applied(name: str, left: sp.Expr, right: sp.Expr, value: sp.Expr) -> Line:
    return say(as_math(Math(name, rf"\mathrm{{{name}}}"), "(", left, ", ", right, ") = ", value))
