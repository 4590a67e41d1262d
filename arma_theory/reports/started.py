"""A process with a start: its starting values, why it is or is not stationary, and its summary."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.exact.meter import if_affordable
from arma_theory.exact.poly import polys
from arma_theory.exact.stability import Stability
from arma_theory.notation.document import Facts, Page, Paragraph
from arma_theory.notation.formulas import provided_not_zero
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, listing, say
from arma_theory.notation.rounding import conditions, evaluated, readable
from arma_theory.notation.style import Style, as_typed, styled
from arma_theory.reading.quantity import Dated, Form, Kind, Moment
from arma_theory.reports import headings
from arma_theory.reports.quantities import divisors, name_of, scope_of, written
from arma_theory.theory.joint_law import Law
from arma_theory.theory.mean import final_value
from arma_theory.theory.quantities import cases_of
from arma_theory.theory.starts import Change, decisive_changes

if TYPE_CHECKING:
    from arma_theory.models.evaluation import Subject
    from arma_theory.models.verdict import Finding

_LONGEST_FORMULA = 300


def starts(law: Law) -> list[Math]:
    """Write y_{−1} = 2, y_0 = 1, and the shock at the start if that is not 0."""
    start = law.start
    assert start is not None
    values = [Dated(law.series, sp.Integer(start.origin - back)) for back in reversed(range(len(start.fixed)))]
    values += [Dated(law.noise, sp.Integer(start.origin))] if start.shock != 0 or not values else []
    with as_typed():
        return [equals(value.symbol, as_math(written(law.starting_value(value)))) for value in values]


def moment_of(law: Law, date: sp.Expr, lag: sp.Expr | None) -> Moment:
    """Make E(y_t), or Cov(y_t, y_{t+lag}), which at lag 0 is a variance."""
    first = Form.of(Dated(law.series, sp.S(date)))
    if lag is None or lag == 0:
        return Moment(Kind.MEAN if lag is None else Kind.VARIANCE, (first,))
    return Moment(Kind.COVARIANCE, (first, Form.of(Dated(law.series, date + lag))))


class StartFinding:
    """Whether the moments of a process stay put from its start on."""

    title = "Stationary"

    def __init__(self, subject: Subject) -> None:
        self._law, self._style = subject.law, subject.model._style

    @cached_property
    def _decided(self) -> tuple[list[Change], sp.Basic]:
        with self._law.process.ar.field.request():
            return decisive_changes(self._law)

    @property
    def changes(self) -> list[Change]:
        """The moments that show it not to be stationary, or that decide where it is."""
        return self._decided[0]

    @property
    def condition(self) -> sp.Basic:
        """The condition under which it holds."""
        return self._decided[1]

    @property
    def holds(self) -> bool | None:
        """The answer, or None where it depends on symbols."""
        return True if self.condition is sp.true else False if self.condition is sp.false else None

    def reason(self) -> Line:
        """Say why it holds or fails."""
        if self.holds:
            return say("the start has the stationary mean and covariances, so these never change")
        with styled(self._style):
            changes = listing(map(self._change, self.changes[:2]), "; ", "; ")
            return (
                changes
                if self.holds is False
                else say(changes, ". It is stationary only if ", conditions(self.condition))
            )

    def _change(self, change: Change) -> Line:
        lag = None if change.lag is None else sp.Integer(change.lag)
        before, after = (name_of(moment_of(self._law, sp.Integer(change.date + i), lag)) for i in (0, 1))
        return say(equals(before, readable(change.before)), " but ", equals(after, readable(change.after)))

    @cached_property
    def stability(self) -> Stability:
        """Where the roots of Φ lie as it is written, since a start keeps a common factor from cancelling."""
        return Stability(polys(self._law.ar)[0])

    @property
    def settles(self) -> bool | None:
        """Whether it is asymptotically stationary; None where that depends on symbols."""
        law = self._law
        if law.process.stationarity.holds is False:
            return False
        if self.stability.holds is False:
            return None
        return self.stability.holds if final_value(law.reduced.mean) is not None else False

    def long_run(self) -> Line:
        """Say whether the moments settle as time goes on."""
        law = self._law
        if law.process.stationarity.holds is False:
            return say("it is not asymptotically stationary either, as its variance grows without bound")
        if self.stability.holds is False:
            return say(
                "the common factor of its two sides has a root that is not stable, so the start may never wear off"
            )
        if self.settles is False:
            return say("it is not asymptotically stationary either, as its mean keeps moving")
        if self.settles:
            return say("it is asymptotically stationary, as the effect of the start dies out")
        short = self.stability.short_condition
        where = say("if ", conditions(short)) if short is not None else say(r"if the roots of $\Phi(z)$ are stable")
        return say("it is asymptotically stationary ", where, ", as the effect of the start then dies out")

    def lines(self) -> list[Line]:
        """The answer and its reason, then what happens in the long run."""
        answer = {True: "yes: ", False: "no: ", None: "not in general: "}[self.holds]
        return [say(answer, self.reason()), *([] if self.holds else [self.long_run()])]


def summary(subject: Subject, finding: Finding, style: Style) -> Page:
    """Give the verdict, and the moments as formulas in t."""
    spec, law = subject.model._spec, subject.law
    now = sp.Symbol(spec.letters.index)
    lag = sp.Symbol(next(letter for letter in "khjm" if letter not in subject.cast.parameters))
    with styled(style):
        opening = listing([headings.equation(spec), *starts(law), headings.noise(spec)], ",   ", ",   ")
        rows = [
            ("Stationary", finding.lines()),
            ("Mean", _formulas(subject, moment_of(law, now, None))),
            ("Variance", _formulas(subject, moment_of(law, now, sp.S.Zero))),
            ("Autocovariances", _formulas(subject, moment_of(law, now, lag))),
            ("In the long run", _limits(subject) if isinstance(finding, StartFinding) and finding.settles else []),
        ]
        heading = Paragraph([opening], say(f"{headings.written_name(spec)} with a start"))
        return Page(heading, *headings.as_read(spec.notes), Facts.of(rows))


def _formulas(subject: Subject, moment: Moment) -> list[Line]:
    law = subject.law
    cases = if_affordable(lambda: cases_of(law, moment)) or []
    now = sp.Symbol(subject.cast.index)
    shown = [case for case in cases if now not in case.letters and 0 not in case.letters.values()]
    values = [readable(case.value) for case in shown if not case.value.has(sp.RootSum)]
    if not cases or len(values) < len(shown) or sum(len(value.text) for value in values) > _LONGEST_FORMULA:
        return [say("too long to show as a formula; ask for it at a date")]
    first = law.start.origin if law.start else 0
    lines = [
        joined(" ", equals(name_of(moment.at(case.letters)), value), scope_of(replace(case, when=()), cases, first))
        for case, value in zip(shown, values, strict=True)
    ]
    return [*lines, provided_not_zero(divisors(cases[-1].value, subject.model.parameters))]


def _limits(subject: Subject) -> list[Line]:
    model = subject.model
    mean, variance = final_value(model.mean), if_affordable(lambda: model.variance)
    return [
        say(
            "the mean tends to ",
            evaluated(mean),
            *([", and the variance to ", evaluated(variance)] if variance else []),
        )
    ]
