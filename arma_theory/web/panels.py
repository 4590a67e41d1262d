"""The figures of a model as floats, which the page draws. This needs neither NumPy nor matplotlib."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.garch import GARCH
from arma_theory.models.started import Started
from arma_theory.plots.circle import Circle
from arma_theory.plots.lines import Lines
from arma_theory.plots.look import Look
from arma_theory.plots.stems import Stems
from arma_theory.reports import ardl, figures, news_impact

Record = dict[str, Any]

_MOST_LAGS = 120
_LAGS, _POINTS = 20, 15


def _record(panel: Stems | Circle | Lines) -> Record:
    if isinstance(panel, Stems):
        return {
            "kind": "stems",
            "first": panel.first,
            "values": list(panel.values),
            "bounded": panel.bounded,
            "season": panel.season,
        }
    if isinstance(panel, Lines):
        return {"kind": "curve", "x": list(panel.traces[0].x), "values": list(panel.traces[0].y)}
    sides = {
        name: [[x.place.real, x.place.imag, x.times] for x in points]
        for name, points in (("ar", panel.ar), ("ma", panel.ma))
    }
    return {"kind": "circle", "title": panel.name, "remark": panel.remark.plain, **sides}


def _panel(title: str, make: Callable[[], Stems | Circle | Lines], lacking: str = "") -> Record:
    """Give a panel, or say why it is empty: it keeps its place while a slider moves."""
    try:
        return {"title": title, **_record(make())}
    except ARMATheoryError as error:
        cause = lacking if lacking and isinstance(error, NotStationaryError) else str(error)
        return {"title": title, "kind": "none", "remark": cause}


def _of_arma(model: ARMA, when: str = "") -> list[Record]:
    lags, season = min(_MOST_LAGS, figures.lags_for(model, None)), model._spec.process.orders.period

    def stems(title: str, name: str) -> Record:
        lacking = "There is none, as the process is not stationary."
        return _panel(title, lambda: getattr(model, name)._display.stems(lags), lacking) | {"season": season}

    roots = _panel("Roots", lambda: figures.circle_of(model, None, Look()))
    return [stems(f"ACF{when}", "acf"), stems(f"PACF{when}", "pacf"), roots, stems("ψ weights", "psi")]


def panels_of(model: Any) -> list[Record]:
    """List the figures of a model in numbers."""
    if isinstance(model, ARMA):
        return _of_arma(model)
    if isinstance(model, Started):
        return _of_arma(model.model, " in the long run")
    if isinstance(model, ARDL):
        roots = _panel("Roots", lambda: figures.circle_of(ARMA(model.ar), None, Look()))
        return [*({"title": x.title.plain, **_record(x)} for x in ardl.panels(model, _LAGS)), roots]
    what, name = ("squares", "squares") if isinstance(model, GARCH) else ("log variance", "log_variance")
    return [
        _panel(
            f"ACF of the {what}",
            lambda: getattr(model, name).acf._display.stems(_LAGS),
            "There is none: a moment is not finite.",
        ),
        _panel("Next variance, by the last shock", lambda: news_impact.panel(model, model._level(None), _POINTS)),
    ]
