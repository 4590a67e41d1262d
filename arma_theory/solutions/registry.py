"""The topics of worked solutions, in the order of a course."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Any

from arma_theory.errors import ARMATheoryError

if TYPE_CHECKING:
    from arma_theory.solutions.topic import Draw, Posed, Topic

_MODULES = (
    "arma.expand",
    "arma.roots",
    "arma.stationarity",
    "arma.solution",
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
    "arma.predictor",
    "arma.order",
    "arma.invertible_form",
    "arma.pattern",
    "arma.range",
    "arma.spectrum",
    "arma.derivation",
    "arma.beveridge_nelson",
    "arma.sample_mean",
    "arma.bartlett",
    "arma.likelihood",
    "started.solution",
    "started.mean",
    "started.variance",
    "started.acovf",
    "started.acf",
    "started.stationarity",
    "ardl.stationarity",
    "ardl.multipliers",
    "ardl.error_correction",
    "volatility.stationarity",
    "volatility.mean",
    "volatility.variance",
    "volatility.acf",
    "volatility.kurtosis",
    "volatility.squares",
    "volatility.forecast",
    "volatility.half_life",
    "volatility.news_impact",
    "exponential.stationarity",
    "exponential.variance",
    "exponential.kurtosis",
    "exponential.squares",
    "exponential.forecast",
    "inference.sample_acovf",
    "inference.sample_acf",
    "inference.sample_pacf",
    "inference.band",
    "inference.sample_bartlett",
    "inference.identify",
    "inference.yule_walker",
    "inference.least_squares",
    "inference.moments",
    "inference.box_pierce",
    "inference.ljung_box",
    "inference.portmanteau",
    "inference.t_test",
    "inference.interval",
    "inference.f_test",
    "inference.likelihood_ratio",
    "inference.lm_test",
    "inference.jarque_bera",
    "inference.chow",
    "inference.sup_wald",
    "inference.dickey_fuller",
    "inference.criteria",
    "inference.accuracy",
    "inference.exponential_smoothing",
    "inference.unbiasedness",
    "inference.diebold_mariano",
    "inference.granger_newbold",
)
"""Each holds one ``TOPIC``, and is imported only when that is asked for, so that the command starts quickly."""

TOPICS = tuple(dict.fromkeys(module.rpartition(".")[2] for module in _MODULES))
MODEL_TOPICS = tuple(name for name in TOPICS if f"inference.{name}" not in _MODULES)


def topic_name(given: str) -> str:
    """Spell the name of a topic as the registry does."""
    return str(given).strip().lower().replace("-", "_").replace(" ", "_")


def exercise_on(name: str, draw: Draw) -> Posed:
    """Let the first topic of a name draw an exercise."""
    exercises = next(topics_named(name)).exercises
    assert exercises is not None
    return exercises(draw)


def topics_named(given: str, among: tuple[str, ...] = TOPICS) -> Iterator[Topic[Any]]:
    """Find the topics of a name: one for each kind of subject that has it. Each is imported when its turn comes."""
    name = topic_name(given)
    if name not in TOPICS:
        raise ARMATheoryError(f"There is no topic called {str(given)[:40]!r}. Choose one of {', '.join(among)}.")
    return (import_module(f"{__package__}.{module}").TOPIC for module in _MODULES if module.endswith(f".{name}"))
