"""The topics of worked solutions, in the order of a course."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from arma_theory.errors import ARMATheoryError

if TYPE_CHECKING:
    from arma_theory.solutions.topic import Topic

_MODULES = (
    "arma.roots",
    "arma.stationarity",
    "arma.invertibility",
    "arma.common_factors",
    "arma.mean",
    "arma.variance",
    "arma.psi",
    "arma.pi",
    "arma.acovf",
    "arma.acf",
    "arma.pacf",
    "arma.forecast",
    "arma.order",
    "arma.invertible_form",
    "arma.pattern",
)
"""Each holds one ``TOPIC``, and is imported only when that is asked for, so that the command starts quickly."""

TOPICS = tuple(dict.fromkeys(module.rpartition(".")[2] for module in _MODULES))


def topics_named(given: str) -> list[Topic[Any]]:
    """Find the topics of a name: one for each kind of subject that has it."""
    name = str(given).lower().replace("-", "_").replace(" ", "_")
    if name not in TOPICS:
        raise ARMATheoryError(f"There is no topic called {given!r}. Choose one of {', '.join(TOPICS)}.")
    return [import_module(f"{__package__}.{module}").TOPIC for module in _MODULES if module.endswith(f".{name}")]
