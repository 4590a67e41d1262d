"""What the topics of a process with a start share: each asks for a moment at time t."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.models.started import Started
from arma_theory.reading.quantity import Kind, Moment
from arma_theory.reports.started import moment_of
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.quantities.topic import solve_quantities
from arma_theory.solutions.topic import Topic


def at_time_t(work: Work, kind: Kind) -> Moment:
    """Make the mean or the variance of y_t, or its covariance or correlation with y_{t+k}."""
    lag = {Kind.MEAN: None, Kind.VARIANCE: sp.S.Zero}.get(kind, work.index(work.book.lag))
    return replace(moment_of(work.subject.law, sp.Symbol(work.letters.index), lag), kind=kind)


def moment_topic(name: str, words: str, kind: Kind) -> Topic[Work]:
    """Make the topic of one moment."""
    return arma_topic(
        name,
        lambda work, _: work.ask(f"Find the {words} of ", with_variance=kind in (Kind.VARIANCE, Kind.COVARIANCE)),
        lambda work, _: solve_quantities(work, [at_time_t(work, kind)]),
        subject=Started,
    )
