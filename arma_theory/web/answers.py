"""What the page asks, and its answers: JSON in and JSON out. Both forms of the page call `respond`."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from arma_theory.algebra.inputs import typed_values
from arma_theory.errors import ARMATheoryError, ParseError
from arma_theory.models.arma import ARMA
from arma_theory.models.garch import GARCH
from arma_theory.models.parsing import parse
from arma_theory.models.started import Started
from arma_theory.notation.document import Report
from arma_theory.notation.hypertext import inline, mathml
from arma_theory.notation.prose import as_math, say, told
from arma_theory.reports import headings
from arma_theory.web.panels import Record, panels_of
from arma_theory.web.sliders import slider_for

_OF_ARMA = {
    "stationarity": "Stationary?",
    "invertibility": "Invertible?",
    "mean": "Mean",
    "variance": "Variance",
    "acovf": "Autocovariances",
    "acf": "ACF",
    "pacf": "PACF",
    "psi": "ψ weights",
    "pi": "π weights",
    "forecast": "Forecasts",
    "spectrum": "Spectrum",
}
_OF_A_START = {
    "solution": "Solve it",
    "mean": "Mean",
    "variance": "Variance",
    "acovf": "Autocovariances",
    "stationarity": "Stationary?",
}
_OF_ARDL = {"stationarity": "Stable?", "multipliers": "Multipliers", "error_correction": "Error correction"}
_OF_VOLATILITY = {
    "stationarity": "Stationary?",
    "variance": "Variance",
    "kurtosis": "Kurtosis",
    "half_life": "Half-life",
    "news_impact": "News impact",
    "forecast": "Forecasts",
}
_TOPICS = {"ARMA": _OF_ARMA, "Started": _OF_A_START, "ARDL": _OF_ARDL}
_COUNTS, _LISTS = ("lags", "steps"), ("history", "shocks", "variances")


def _text(request: Record, name: str) -> str:
    if not isinstance(value := request.get(name, ""), str):
        raise ARMATheoryError(f"{name} must be text.")
    return value


@lru_cache(maxsize=8)
def _parsed(text: str, notation: str) -> Any:
    model = parse(text)
    return model._in_notation(notation) if notation and isinstance(model, ARMA | Started) else model


def _model(request: Record) -> Any:
    """Read the model, and put in any values of its symbols."""
    model, values = _parsed(_text(request, "model"), _text(request, "notation")), request.get("values") or {}
    if not isinstance(values, dict):
        raise ARMATheoryError("values must name each symbol.")
    return model.subs({x: _text(values, x.name) for x in model.parameters if x.name in values}) if values else model


def _equation(model: Any) -> str:
    return inline(say(headings.equation(model._spec) if isinstance(model, ARMA) else model._math()))


def _verdicts(model: Any) -> list[Record]:
    further = (
        [model.invertibility] if isinstance(model, ARMA) else [model.fourth_moment] if isinstance(model, GARCH) else []
    )
    findings = (verdict._finding for verdict in (model.stationarity, *further))
    return [{"title": x.title, "holds": x.holds, "html": inline(x.lines()[0])} for x in findings]


def _document(report: Report) -> Record:
    return {"html": report.to_html(), "latex": report.to_latex(), "markdown": report.to_markdown()}


def _read(request: Record) -> Record:
    """Say how the text was read, and what can be asked and moved."""
    model = _model(request)
    name = {"Started": "With a start"}.get(model._kind, model._kind)
    return {
        "name": headings.description(model._spec) if isinstance(model, ARMA) else name,
        "equation": inline(headings.opening(model._spec)[0]) if isinstance(model, ARMA) else _equation(model),
        "notes": [inline(told(note)) for note in model._notes],
        "verdicts": _verdicts(model),
        "sliders": [
            {
                "name": x.name,
                "html": mathml(as_math(x).latex),
                "label": as_math(x).text,
                **slider_for(model, x)._asdict(),
            }
            for x in model.parameters
        ],
        "topics": list(_TOPICS.get(model._kind, _OF_VOLATILITY).items()),
    }


def _draw(request: Record) -> Record:
    """Give the figures and the verdicts at the values of the sliders."""
    model = _model(request)
    return {"equation": _equation(model), "verdicts": _verdicts(model), "panels": panels_of(model)}


def _ask(request: Record) -> Record:
    """Work a question out."""
    from arma_theory.solutions.explain import explain

    options: Record = {name: typed_values([text]) for name in _LISTS if (text := _text(request, name).strip(" ,;"))}
    for name in (name for name in _COUNTS if _text(request, name).strip()):
        if not re.fullmatch(r"\s*[0-9]{1,9}\s*", request[name]):
            raise ARMATheoryError(f"{name} must be a whole number.")
        options[name] = int(request[name])
    return _document(explain(_model(request), _text(request, "ask"), **options))


_KINDS: dict[str, Callable[[Record], Record]] = {
    "read": _read,
    "draw": _draw,
    "summary": lambda request: _document(_model(request).summary()),
    "ask": _ask,
}


def _refusal(error: ARMATheoryError) -> Record:
    """Give an error in its parts, so that the page can put a caret under the text."""
    if isinstance(error, ParseError) and error.text.strip():
        return {
            "message": error.problem,
            "before": error.text[: error.position],
            "after": error.text[error.position :],
            "hint": error.hint,
        }
    return {"message": str(error)}


def respond(message: str) -> str:
    """Answer one request. Whatever the page sets as HTML is escaped; everything else it sets as text."""
    try:
        try:
            request = json.loads(message)
            answer = _KINDS[request["kind"]]
        except (ValueError, TypeError, KeyError, RecursionError):
            raise ARMATheoryError(f"A request is a JSON object whose kind is one of {', '.join(_KINDS)}.") from None
        return json.dumps(answer(request), allow_nan=False)
    except ARMATheoryError as error:
        return json.dumps({"error": _refusal(error)})
