"""Inference by hand: tests from summary figures, and the choice between models and between forecasts.

`explain` works any of these results out. Values are exact where the figures allow; a p-value is a float.

>>> from arma_theory import inference
>>> inference.likelihood_ratio(68.21, 71.22, 1).rejects()
True
"""

from arma_theory.inference.choice import Accuracy, Criteria, Smoothing, accuracy, criteria, exponential_smoothing
from arma_theory.inference.estimate import Estimate
from arma_theory.inference.from_figures import (
    chow,
    dickey_fuller,
    f_test,
    jarque_bera,
    likelihood_ratio,
    lm_test,
    portmanteau,
    t_test,
)
from arma_theory.inference.hypothesis import HypothesisTest
from arma_theory.inference.of_forecasts import diebold_mariano, granger_newbold, unbiasedness
from arma_theory.inference.sample import Identification, SampleSequence

__all__ = [
    "Accuracy",
    "Criteria",
    "Estimate",
    "HypothesisTest",
    "Identification",
    "SampleSequence",
    "Smoothing",
    "accuracy",
    "chow",
    "criteria",
    "dickey_fuller",
    "diebold_mariano",
    "exponential_smoothing",
    "f_test",
    "granger_newbold",
    "jarque_bera",
    "likelihood_ratio",
    "lm_test",
    "portmanteau",
    "t_test",
    "unbiasedness",
]
