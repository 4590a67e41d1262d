"""`explain`: from a topic's name to its route."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import limits
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.models.arma import ARMA
from arma_theory.notation.prose import Line, equals, listing, readable, say
from arma_theory.solutions.questions import TOPICS, topic_named
from arma_theory.solutions.solution import Solution
from arma_theory.solutions.topics import Outcome, forecast, forms, mean, moments, pacf, roots, verdicts, weights
from arma_theory.solutions.working import Work

_ROUTES: dict[str, Callable[..., Outcome]] = {
    "roots": roots.roots,
    "stationarity": verdicts.stationarity,
    "invertibility": verdicts.invertibility,
    "common_factors": forms.common_factors,
    "mean": mean.mean,
    "psi": weights.psi,
    "pi": weights.pi,
    "acovf": moments.acovf,
    "acf": moments.acf,
    "pacf": pacf.pacf,
    "forecast": forecast.forecast,
    "order": forms.order,
    "invertible_form": forms.invertible_form,
    "pattern": forms.pattern,
}
_NEED_THE_VARIANCE = ("acovf", "forecast", "invertible_form")
_STEPS = 3
_DATA_SHOWN = 12


@exclusive
def explain(
    model: ARMA | str,
    topic: str,
    *,
    notation: str | None = None,
    lags: int | None = None,
    history: object = None,
    shocks: object = None,
    steps: int | None = None,
    level: object = None,
    time: object = None,
) -> Solution:
    """A worked solution, by the route that is taken by hand, in the model's own letters or in a book's ``notation``.

    ``lags`` is for "pacf". ``history``, ``shocks``, ``steps``, ``level`` and ``time`` are for "forecast".

    >>> from arma_theory import MA
    >>> print(explain(MA(0.5), "acf"))
    Find the autocorrelations of y_t = ε_t + 0.5 ε_{t−1}.
    ...
    Answer   ρ_0 = 1; ρ_1 = 0.4; ρ_k = 0 for k ≥ 2.
    """
    name, work = topic_named(topic), Work(model_of(model)._in_notation(notation))
    _check_options(name, {"lags": lags}, "pacf")
    _check_options(
        name, {"history": history, "shocks": shocks, "steps": steps, "level": level, "time": time}, "forecast"
    )
    count = _count(_STEPS if steps is None else steps, "steps")
    route = _ROUTES[name]
    wording = TOPICS[name].format(
        stationary=work.given._stationary_word,
        extras="errors" if work.given._not_independent else "errors and intervals",
        steps=f"{count} forecasts" if count > 1 else "forecast",
        roots="characteristic roots" if work.book.uses_inverse_roots else "roots of the lag polynomials",
    )
    question = say(wording, work.given._equation)
    if work.given._rescaling:
        question += say(", where ", work.given._rescaling, ", so that ", work.given._noise)
    elif name in _NEED_THE_VARIANCE:
        question += say(", where ", work.given._noise)
    if lags is not None:
        question += say(f", up to lag {_count(lags, 'lags')}")
    with work.given._process.ar.field.request():
        if name == "forecast":
            if level is not None:
                work.given._require_independence("A normal interval")
            result = work.given.forecast(history, shocks, time=time)
            question += _data(work, result._predictor)
            outcome = route(work, result, count, "0.95" if level is None else level)
        else:
            outcome = route(work, *([] if lags is None else [_count(lags, "lags")]))
    if flaw := work.given._without_variance:
        outcome = outcome._replace(words=say(outcome.words, f" This takes the shocks to be white noise, but {flaw}."))
    return work.finish(say(question, "."), *outcome)


def model_of(given: object) -> ARMA:
    """A model, or an equation, that is short enough to work through."""
    model = ARMA.parse(given) if isinstance(given, str) else given
    if not isinstance(model, ARMA):
        raise ARMATheoryError(f"Expected a model or an equation, not {type(given).__name__}.")
    advice = "No one would do this by hand: use .summary()."
    limits.require(max(model.p, model.q), limits.WORKED_DEGREE, "The order of a worked solution", advice)
    return model


def _count(value: object, what: str) -> int:
    limits.require(whole_number(value, what, 1), limits.WORKED_DEGREE, what, "Use the model's own sequences.")
    return whole_number(value, what, 1)


def _check_options(topic: str, options: dict[str, object], owner: str) -> None:
    for name, value in options.items():
        if value is not None and topic != owner:
            raise ARMATheoryError(f"{name} is for the topic {owner}, not for {topic}. Leave it out.")


def _data(work: Work, predictor: Any) -> Line:
    """', given y_{t−1} = 9 and y_t = 11'."""
    facts = [predictor.date] if predictor.date else []
    for values, dated in zip(predictor.given, (work.y, work.e), strict=True):
        shown = list(values or [])[-max(_DATA_SHOWN, work.model.p, work.model.q) :]
        facts += [say(r"$\dots$")] * (len(shown) < len(values or []))
        facts += [say(equals(dated(i + 1 - len(shown)), readable(value))) for i, value in enumerate(shown)]
    return say(", given ", listing(facts)) if facts else Line()
