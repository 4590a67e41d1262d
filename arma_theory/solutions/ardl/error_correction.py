"""The error-correction form of an ARDL model."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy as sp

from arma_theory.exact.field import normal_form, tidy
from arma_theory.exact.numbers import t
from arma_theory.models.ardl import ARDL
from arma_theory.models.error_correction import ErrorCorrection
from arma_theory.notation.arithmetic import Operated, times, total
from arma_theory.notation.prose import Line, as_math, joined, say
from arma_theory.notation.rounding import legible, readable
from arma_theory.reports.verdicts import RootFinding, proviso
from arma_theory.solutions.ardl.exercises import exercise
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.mean import level_for
from arma_theory.theory.process import Side


@dataclass(frozen=True)
class Corrected(Conclusion):
    """The equation in changes, its long-run relation and its speed of adjustment. An unstable model has none."""

    work: Work
    claims: Claims
    level: sp.Expr
    adjustment: sp.Expr

    @property
    def answer(self) -> ErrorCorrection | None:
        assert isinstance(self.work.whole, ARDL)
        return self.work.whole.error_correction() if self.claims else None

    def words(self) -> Line:
        work = self.work
        if not self.claims:
            return say(
                "There is no long-run relation to return to, as ",
                RootFinding(work.spec, Side.AR, work.z).about_roots(),
                ".",
            )
        relation = joined(", ", as_math(work.y(), " = ", legible(self.level)), proviso(work.given.ar._poly))
        return say(
            *stated(self.claims),
            ". The long-run relation is ",
            relation,
            ". The adjustment coefficient is ",
            readable(self.adjustment),
            ".",
        )

    def is_true(self) -> bool:
        true, work = self.answer, self.work
        if true is None:
            return work.spec.process.stationarity.holds is False
        level = level_for(work.given.ar.coefficients, work.given.const) + sum(
            slope * work.y(0, name) for name, slope in true.long_run.items()
        )
        is_the_engines = work.checker.same(self.adjustment, true.adjustment) and work.checker.same(self.level, level)
        return is_the_engines and work.checker.all_hold(self.claims)

    def accepts(self, answer: Any) -> bool:
        return getattr(answer, "equation", None) == getattr(self.answer, "equation", None) and type(answer) is type(
            self.answer
        )


def _route(work: Work, _: Options) -> Conclusion:
    model, series = work.given, work.letters.series
    if work.spec.process.stationarity.holds is False:
        work.step("An error-correction form needs a stable model.")
        return Corrected(work, [], sp.S.Zero, sp.S.Zero)

    def change(name: str, lag: int) -> sp.Expr:
        written = as_math(Operated(sp.Symbol("Delta"), work.y(-lag, name)))
        return work.label(written, work.y(-lag, name) - work.y(-lag - 1, name))

    own = [sp.S.Zero, normal_form((model.phi or [0])[0] - sp.S.One), *model.phi[1:]]
    sides = {series: own, **{name: list(side) for name, side in work.subject.inputs.items()}}
    levels = (times(c, work.y(-lag, name)) for name, side in sides.items() for lag, c in enumerate(side))
    work.step(
        say("Subtract ", work.y(-1), " from both sides:"),
        chain(change(series, 0), total(model.const, *levels, work.e())),
    )
    sums = {name: normal_form(sp.Add(*side)) for name, side in sides.items()}
    weights = {
        (name, lag): side[0] if not lag else normal_form(-sp.Add(*side[lag + 1 :]))
        for name, side in sides.items()
        for lag in range(max(1, len(side) - 1))
    }
    changes = [times(c, change(*place)) for place, c in weights.items()]
    rules = [
        chain(
            work.y(-lag, name),
            total(
                work.y(-1, name),
                *([change(name, 0)] if not lag else (times(-1, change(name, j)) for j in range(1, lag))),
            ),
        )
        for name, side in sides.items()
        for lag, c in enumerate(side)
        if lag != 1 and c != 0
    ]
    if rules:
        work.step("Write every other level as that of the last period, and changes:", *rules)
        lagged = (times(c, work.y(-1, name)) for name, c in sums.items())
        work.step(
            "Put these in, and collect the terms:",
            chain(change(series, 0), total(model.const, *lagged, *changes, work.e())),
        )
    speed = sums.pop(series)
    intercept, slopes = tidy(-model.const / speed), {name: tidy(-c / speed) for name, c in sums.items()}
    gap = total(work.y(-1), -intercept, *(times(-c, work.y(-1, name)) for name, c in slopes.items()))
    claims = chain(change(series, 0), total(times(speed, gap), *changes, work.e()))
    work.step(say("Take the coefficient of ", work.y(-1), " out of the constant and the levels:"), claims)
    if model.const.has(t):
        intercept = level_for(model.ar.coefficients, model.const)
        words = r"With a trend, that gap need not close. The trend of the series solves $\Phi(L) \mu_t = c_t$, and is "
        work.step(say(words, intercept, "."))
    return Corrected(work, claims, total(intercept, *(times(c, work.y(0, name)) for name, c in slopes.items())), speed)


TOPIC = arma_topic(
    "error_correction", lambda work, _: work.ask("Find the error-correction form of "), _route, exercise, subject=ARDL
)
