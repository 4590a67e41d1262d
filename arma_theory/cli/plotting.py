"""The subcommand ``plot``: one model, or several on the same axes."""

from __future__ import annotations

from argparse import Namespace
from functools import partial
from itertools import zip_longest
from typing import Any

from arma_theory import limits
from arma_theory.algebra.inputs import typed_values
from arma_theory.cli.inputs import AnyModel, ignore, models_of, refuse
from arma_theory.cli.output import a_name, figure, names_of, tell
from arma_theory.errors import ARMATheoryError
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.egarch import EGARCH
from arma_theory.models.garch import GARCH
from arma_theory.models.several import plot_ar2_triangle, plot_comparison
from arma_theory.models.started import Started
from arma_theory.models.volatility import VolatilityModel
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look
from arma_theory.reports import figures

_OWN_FLAGS = {"sample_size": "correlogram", "log": "spectrum", "inverse": "roots", "no_inverse": "roots"}


def plot(options: Namespace) -> None:
    """Draw one plot. By default it reaches past the third season."""
    models, kind = models_of(options), options.kind or "correlogram"
    limits.require(len(models), limits.COMPARED_MODELS, "The number of models in one figure", "Use table.")
    tell(*models)
    if any(isinstance(model, Started) for model in models):
        raise ARMATheoryError("The plots are those of a stationary process. Leave the start out, or use forecast.")
    if kind == "news-impact" or any(isinstance(model, EGARCH) for model in models):
        _news_impact(models, options)
        return
    refuse(options, "It is for --kind news-impact", "variances")
    if len(models) == 1 and isinstance(model := models[0], ARDL | GARCH):
        refuse(options, f"That is not a plot of {a_name(model)}", "kind", *_OWN_FLAGS)
        figure(model.plot if options.lags is None else partial(model.plot, options.lags), options)
        return
    for flag, owner in _OWN_FLAGS.items():
        if kind != owner:
            refuse(options, f"It is for the {owner}, which --kind {kind} does not draw", flag)
    if kind in ("roots", "triangle", "spectrum"):
        ignore(options, f"--kind {kind} has no lags", "lags")
        options.lags = None
    if options.no_inverse:
        refuse(options, "--no-inverse says the opposite", "inverse")
    inverse = False if options.no_inverse else options.inverse or None
    own = [model for model in models if isinstance(model, ARMA)]
    if len(own) < len(models):
        raise ARMATheoryError("Only ARMA models can be compared. Plot an ARDL or a GARCH on its own.")
    if len(own) == 1:
        figure(partial(_alone, own[0], kind, inverse, options), options)
        return
    refuse(options, "It is for one model", "sample_size", "color")
    names = names_of(options, len(own))
    figure(partial(_together, dict(zip(names, own, strict=True)) if names else own, kind, inverse, options), options)


def _news_impact(models: list[AnyModel], options: Namespace) -> None:
    """Draw the curves of some volatility models on one pair of axes."""
    own = [model for model in models if isinstance(model, VolatilityModel)]
    if len(own) < len(models) or options.kind not in (None, "news-impact"):
        raise ARMATheoryError("A news-impact curve is of a GARCH, a GJR or an EGARCH, and is an EGARCH's only plot.")
    refuse(options, "A news-impact curve has none", "lags", *_OWN_FLAGS)
    if own[1:]:
        refuse(options, "It is for one model", "color")
    if len(variances := typed_values(options.variances) or []) > 1:
        raise ARMATheoryError("A news-impact curve holds the past at one level. Give one value after --variances.")
    names = names_of(options, len(own))

    def draw(**look: Any) -> Axes:
        ax = None
        for model, name in zip_longest(own, names or ()):
            ax = model.plot_news_impact(ax, variance=next(iter(variances), None), **look | {"label": name})
        return ax

    figure(draw, options)


def _alone(model: ARMA, kind: str, inverse: bool | None, options: Namespace, **look: Any) -> Axes:
    if kind == "triangle":
        return plot_ar2_triangle(model, **look)
    lags, own = figures.lags_for(model, options.lags), {"log": options.log, "sample_size": options.sample_size}
    return figures.of_kind(model, kind.replace("-", "_"), lags, None, Look(**look), inverse=inverse, **own)


def _together(models: Any, kind: str, inverse: bool | None, options: Namespace, **look: Any) -> Axes:
    if kind == "triangle":
        return plot_ar2_triangle(models, title=look["title"])
    return plot_comparison(models, kind, options.lags, title=look["title"], log=options.log, inverse=inverse)
