"""The decision from a Q statistic that is given."""

from __future__ import annotations

from random import Random

from arma_theory import inference
from arma_theory.inference.result import Result
from arma_theory.notation.prose import Line, say
from arma_theory.solutions.inference.steps import correlogram
from arma_theory.solutions.inference.steps.decision import hypothesis_topic
from arma_theory.solutions.inference.steps.work import stated, tenths
from arma_theory.theory.inference.statistics import Outcome


def _describe(test: Outcome) -> Line:
    fitted = test.given["fitted"]
    subject = f"The residuals of a model with {correlogram.coefficients(fitted)} have" if fitted else "A series has"
    return say(f"{subject} the portmanteau statistic ", stated("Q", test.statistic), f" up to lag {test.given['lags']}")


def _draw(random: Random, turn: int) -> Result:
    lags = 4 * random.randint(2, 6)
    return inference.portmanteau(tenths(random, 6 * lags, 22 * lags), lags, 1 + turn % 3)


TOPIC = hypothesis_topic("portmanteau", _describe, "for white noise", lambda work, _: work.finding.statistic, _draw)
