"""Whether an ARDL model is stable."""

from __future__ import annotations

from arma_theory.models.ardl import ARDL
from arma_theory.notation.prose import say
from arma_theory.solutions.arma.stationarity import with_the_mean
from arma_theory.solutions.arma.steps.stability import examine
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.process import Side


def _route(work: Work, _: Options) -> Conclusion:
    work.step("With stationary regressors, only the lags of the series itself matter.")
    if work.spec.process.stationarity.holds is not False:
        work.caveat = say("This takes the regressors to be stationary.")
    return with_the_mean(work, examine(work, Side.AR))


TOPIC = arma_topic(
    "stationarity", lambda work, _: work.ask("Decide whether this model is stable: "), _route, subject=ARDL
)
