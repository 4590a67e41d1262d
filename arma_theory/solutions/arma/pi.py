"""The π weights, from Θ(z) π(z) = Φ(z)."""

from __future__ import annotations

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import arma_topic
from arma_theory.solutions.arma.steps.weights import find_weights
from arma_theory.theory.process import Side

TOPIC = arma_topic(
    "pi",
    lambda work, _: work.ask(r"Find the $\pi$ weights of "),
    lambda work, _: find_weights(work, Side.MA),
    exercises.in_turn(exercises.plain(1, 1), exercises.plain(0, 1), exercises.plain(0, 2)),
)
