"""The names of the topics that can be asked of any ARMA model."""

from arma_theory import ARMA
from arma_theory.solutions.registry import TOPICS, topics_named

NEED_MORE = ("derivation", "range")
"""One needs a derived model, and the other a symbol."""
ARMA_TOPICS = tuple(name for name in TOPICS if next(topics_named(name)).subject is ARMA and name not in NEED_MORE)
