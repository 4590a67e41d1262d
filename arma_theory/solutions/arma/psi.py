"""The ψ weights, from Φ(z) ψ(z) = Θ(z)."""

from __future__ import annotations

from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.derivation import arma_topic
from arma_theory.solutions.arma.steps.weights import find_weights
from arma_theory.theory.process import Side

TOPIC = arma_topic(
    "psi",
    lambda work, _: work.ask(r"Find the $\psi$ weights of "),
    lambda work, _: find_weights(work, Side.AR),
    exercises.in_turn(
        exercises.double_root,
        exercises.plain(1, 1),
        exercises.plain(2, 0),
        exercises.common_factor,
        exercises.unit_root,
    ),
)
