"""Whether a process with a start is stationary; and if not, whether it is so in the limit."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.models.started import Started
from arma_theory.notation.prose import Line, listing, say
from arma_theory.notation.rounding import conditions
from arma_theory.reading.quantity import Kind
from arma_theory.reports.started import StartFinding, moment_of
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims
from arma_theory.solutions.quantities.topic import Answered, solve_quantities
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.started.moments import at_time_t
from arma_theory.solutions.topic import Options


@dataclass(frozen=True)
class StartVerdict(Conclusion):
    """Whether the moments stay put, and those that show it."""

    work: Work
    condition: sp.Basic
    claims: Claims

    @property
    def answer(self) -> bool | sp.Basic:
        return bool(self.condition) if self.condition in (sp.true, sp.false) else self.condition

    def words(self) -> Line:
        moments, later = listing(stated(self.claims)), StartFinding(self.work.subject).long_run()
        if self.answer is True:
            return say("The process is stationary, as its moments do not depend on time: ", moments, ".")
        changes = any(relation.rhs.has(sp.Symbol(self.work.letters.index)) for relation, _ in self.claims)
        reason = (
            say(moments, " depends on time" if len(self.claims) == 1 else " depend on time")
            if changes
            else say("its moments change: ", moments)
        )
        verdict = (
            say("The process is not stationary, as ", reason)
            if self.answer is False
            else say("As ", reason, ", the process is stationary only if ", conditions(self.condition))
        )
        return say(verdict, "; ", later, ".")

    def is_true(self) -> bool:
        assert isinstance(self.work.whole, Started)
        return self.condition == self.work.whole.stationarity.condition and self.work.checker.all_hold(self.claims)


def _route(work: Work, _: Options) -> Conclusion:
    finding, law, now = StartFinding(work.subject), work.subject.law, sp.Symbol(work.letters.index)
    work.step("A process is stationary if its mean, its variance and its autocovariances do not depend on time.")
    if finding.holds is False and (len(law.ar), len(law.ma)) != (2, 1):
        change = finding.changes[-1]
        lag = None if change.lag is None else sp.Integer(change.lag)
        moments = [moment_of(law, sp.Integer(change.date + i), lag) for i in (0, 1)]
    else:
        moments = [
            at_time_t(work, kind) for kind in (Kind.MEAN, Kind.VARIANCE, Kind.COVARIANCE)[: 3 if finding.holds else 2]
        ]
    found = (solve_quantities(work, [moment]) for moment in moments)
    claims = [x.claims[-1] for x in found if isinstance(x, Answered)]
    moving = [claim for claim in claims if claim[0].rhs.has(now)]
    return StartVerdict(work, finding.condition, moving or claims)


TOPIC = arma_topic(
    "stationarity",
    lambda work, _: work.ask("Decide whether this process is stationary: "),
    _route,
    subject=Started,
)
