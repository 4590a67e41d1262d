"""The partial autocorrelations of a model."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy as sp

from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import Sigma, over, raised, times, total
from arma_theory.notation.prose import Line, as_math, listing, say
from arma_theory.reports import patterns
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import rhos
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, chain, from_lag
from arma_theory.solutions.durbin_levinson import work_rows
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, up_to
from arma_theory.theory.from_moments import ar_from_acf
from arma_theory.theory.pattern import Shape

_ROWS = 3


@dataclass(frozen=True)
class Partials(Conclusion):
    """The first partial autocorrelations from lag 0, what is claimed of them and of later ones, and their shape."""

    work: Work
    values: list[sp.Expr]
    claims: Claims
    shape: Shape

    @property
    def answer(self) -> list[sp.Expr]:
        return self.values

    def words(self) -> Line:
        shape = say(" The PACF shows ", patterns.in_words(self.shape), ".") if self.shape.decay else Line()
        return say(listing(stated(self.claims), "; ", "; "), ".", shape)

    def is_true(self) -> bool:
        return self.shape == self.work.given.pattern.pacf._shape and self.work.checker.all_hold(self.claims)

    def accepts(self, answer: Any) -> bool:
        true = self.work.given.pacf[: len(self.values)]
        return len(answer) == len(true) and all(map(self.work.checker.same, answer, true))


def _question(work: Work, options: Options) -> Line:
    model = work.given.reduced()
    is_open_ended = model.q and (model.p or model.q > 1) and model._spec.has_moments
    last = options.lags or (_usual_last_lag(model) if is_open_ended else None)
    return work.ask("Find the partial autocorrelations", up_to(Options(last)), " of ")


def _usual_last_lag(model: ARMA) -> int:
    stride = model._spec.process.correlations.stride
    is_short = stride == 1 and (model.p + model.q == 1 or not model._spec.process.ar.field.symbols)
    return stride * (_ROWS if is_short else _ROWS - 1)


def _route(work: Work, options: Options) -> Conclusion:
    """Find φ_11, φ_22, …: up to the order of a pure AR, or else the first few."""
    if not establish_stationarity(work):
        return NoMoments(work, "partial autocorrelations in terms of the lag alone")
    lags = options.lags
    model, true = work.model, work.given
    phi, k = partial_function(work), work.index(work.book.lag)
    stride = work.spec.process.correlations.stride
    count = min(lags or model.p, model.p) if not model.q else lags or _usual_last_lag(model)
    rho = rhos(work, range(0, count + 1, stride))
    between = _between_seasons(work, phi, k, stride) if stride > 1 else []
    values = [sp.S.Zero] * count
    if count >= stride:
        values[stride - 1 :: stride] = rows_of(work, list(rho.values()), stride)[0]
    shown = range(stride, count + 1, stride)
    results = [claim for lag in shown for claim in chain(phi(lag, lag), values[lag - 1])] + between
    if not model.q:
        results += chain(phi(k, k), 0, scope=from_lag(k, model.p + 1))
        last = f"{model.p} values" if model.p > 1 else "value"
        reason = f"The equation already is the best regression on the last {last}, so a further lag adds nothing:"
        work.step(reason if model.p else "White noise has no correlation to start from:", results[-1:])
    if not lags and not model.p and model.q == 1:
        results += _closed_form(work, phi, k)
    zeros = [sp.S.Zero] * ((lags or count) - count)
    return Partials(work, [sp.S.One, *values, *zeros], results, true.pattern.pacf._shape)


def partial_function(work: Work) -> Any:
    """Give φ_{k,j}, the weight of the j-th value in the best predictor from k values."""

    @cache
    def row(order: int) -> list[sp.Expr]:
        return [-c for c in (*ar_from_acf(work.given.acf[1 : order + 1]), *[sp.S.Zero] * order)]

    return work.function("phi", lambda order, j: work.given.pacf[int(order)] if order == j else row(int(order))[j])


def _closed_form(work: Work, phi: Any, k: sp.Symbol) -> Claims:
    """Add the step to the PACF of an MA(1) at every lag."""
    theta, j = work.model.theta[0], work.index("j")
    top = times(-1, raised(-theta, k))
    forms = [over(top, Sigma(raised(theta, 2 * j), j, 0, k))]
    if theta.is_number and abs(theta) == 1:
        forms.append(over(top, k + 1))
    else:
        forms.append(over(times(top, total(1, -(theta**2))), total(1, times(-1, raised(theta**2, k + 1)))))
    claims = chain(phi(k, k), *forms, scope=from_lag(k, 1))
    proviso = say(", and if ", as_math(theta**2, r" \neq 1"), " the sum is geometric") if theta.free_symbols else ""
    work.step(say("Each row adds one term to the denominator", proviso, ". In general,"), claims)
    return claims


def _between_seasons(work: Work, phi: Any, k: sp.Symbol, stride: int) -> Claims:
    lags = tuple(lag for lag in (1, stride - 1, stride + 1) if lag % stride)
    claims = chain(phi(k, k), 0, scope=Scope(say("if ", k, f" is not a multiple of {stride}"), k, lags))
    work.step(
        f"Only values that are a multiple of {stride} periods apart are correlated, so those between them help to "
        f"predict nothing, and the recursion can go in steps of {stride}:",
        claims,
    )
    return claims


def rows_of(
    work: Work, values: list[sp.Expr], stride: int = 1, with_last_row: bool = False
) -> tuple[list[sp.Expr], list[sp.Expr]]:
    """Work row by row from autocorrelations a stride apart. Returns the last entry of each row, and the last row."""
    names = partial_function(work), work.moment("rho", work.given.acf)
    return work_rows(work, names, values, stride, with_last_row)


TOPIC = arma_topic(
    "pacf",
    _question,
    _route,
    exercises.in_turn(exercises.plain(0, 1), exercises.plain(2, 0), exercises.complex_roots),
    options=("lags",),
)
