"""The best linear predictor from a few values, and its mean squared error."""

from __future__ import annotations

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import observations
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import t
from arma_theory.notation.prose import Line, equals, listing, say
from arma_theory.notation.rounding import readable
from arma_theory.reading.quantity import Condition, Dated, Form, Kind, Moment
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, same_as, stated
from arma_theory.solutions.derivation import Claims
from arma_theory.solutions.quantities.moments import solve_together
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options

_VALUES, _MOST_VALUES = 2, 12


def _given(work: Work, options: Options) -> list[Condition]:
    """List what is known, the latest first."""
    if options.history is not None and options.lags is not None:
        raise ARMATheoryError("lags says how many values the predictor rests on, and so does history. Give one.")
    count = options.lags or max(_VALUES, len(work.subject.law.differences))
    values = [None] * count if options.history is None else observations(options.history, "history", 1, "to start from")
    limits.require(
        len(values), _MOST_VALUES, "The number of values in a projection by hand", "Use .best_linear_predictor()."
    )
    now = Dated(work.letters.series, sp.Symbol(work.letters.index))
    return [Condition(Form.of(now.shifted(-lag)), value) for lag, value in enumerate(reversed(values))]


def _question(work: Work, options: Options) -> Line:
    known = (
        say(x.known) if x.value is None else say(equals(x.form.values[0].symbol, readable(x.value)))
        for x in _given(work, options)
    )
    targets = listing(work.y(h) for h in range(1, (options.steps or 1) + 1))
    words = say(
        "Find the best linear predictor of ", targets, " from ", listing(known), " alone, and its mean squared error"
    )
    return work.ask(words, ", for ", with_variance=True)


def _route(work: Work, options: Options) -> Conclusion:
    given, law = tuple(_given(work, options)), work.subject.law
    if len(given) < len(law.differences) - 1 or work.spec.process.stationarity.is_explosive:
        establish_stationarity(work)
        return NoMoments(work, "best linear predictor from these values")
    true = work.given.best_linear_predictor([condition.known for condition in reversed(given)])
    caveat = work.caveat
    means, variances, horizons = Claims(), Claims(), range(1, (options.steps or 1) + 1)
    for h in horizons:
        target = (Form.of(given[0].form.values[0].shifted(h)),)
        mean, variance = solve_together(work, [Moment(kind, target, given) for kind in (Kind.MEAN, Kind.VARIANCE)])
        means, variances = means + mean, variances + variance
    work.caveat = caveat  # and not what the projections say of normal shocks
    found = tuple([relation.rhs for relation, _ in claims] for claims in (means, variances))
    engine = (
        [true.mean[h].xreplace({t: sp.Symbol(work.letters.index)}) for h in horizons],
        [true.variance[h] for h in horizons],
    )
    sentence = say(
        "The predictor is ", listing(stated(means)), ", with the mean squared error ", listing(stated(variances)), "."
    )
    return Findings(work.checker, means + variances, found, same_as(work.checker, engine), lambda _: sentence)


TOPIC = arma_topic(
    "predictor",
    _question,
    _route,
    exercises.in_turn(exercises.plain(0, 1), exercises.plain(2, 0), exercises.plain(1, 1), variance=True),
    options=("history", "lags", "steps"),
)
