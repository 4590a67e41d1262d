"""The plots of a model: its numbers and labels, handed to the panels that draw them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from arma_theory.algebra.inputs import listed
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.sequence import floats
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import require_numbers, symbols_in, whole_number
from arma_theory.models.data import series_of
from arma_theory.models.properties import ProcessModel
from arma_theory.notation.prose import Line, say, verbatim
from arma_theory.plots import layout, triangle
from arma_theory.plots.canvas import Axes, fixed
from arma_theory.plots.circle import Circle, Points
from arma_theory.plots.curve import Curve, Curves
from arma_theory.plots.stems import Band, Stems
from arma_theory.theory.sample_moments import BartlettVariances
from arma_theory.theory.simulation import sample_correlogram
from arma_theory.theory.spectrum import spectrum_floats

_LAGS = 20
_QUANTILE = 1.96


def lags_for(model: ProcessModel, lags: int | None, usual: int = _LAGS) -> int:
    """The last lag to draw: by default the usual one, or past the third season."""
    return max(usual, 3 * model._process.orders.period + 2) if lags is None else whole_number(lags, "lags", 1)


def correlogram_panels(model: ProcessModel, lags: int) -> list[Stems]:
    """The ACF and the PACF, each titled with its pattern."""
    parts = ((model.acf, model.pattern.acf), (model.pacf, model.pattern.pacf))
    panels = (x._stems(lags, say(x._traits.name.title, ": ", shape._shape(brief=True))) for x, shape in parts)
    return [replace(panel, season=model._process.orders.period) for panel in panels]


def correlogram(model: ProcessModel, lags: int, ax: Axes | None, data: object, sample_size: object) -> Axes:
    """The ACF and the PACF side by side, with those of a sample if there is one."""
    panels = correlogram_panels(model, lags)
    if data is not None:
        series = series_of(data, lags)
        band = Band([0.0] * (lags + 1), [_QUANTILE / len(series) ** 0.5] * (lags + 1), fixed(r"$\pm 1.96/\sqrt{n}$"))
        pairs = zip(panels, sample_correlogram(series, lags), strict=True)
        panels = [replace(panel, sample=values[panel.first :], band=band) for panel, values in pairs]
    if sample_size is not None:
        model._require_independence("Bartlett's formula")
        n = whole_number(sample_size, "sample_size", 2)
        variances = floats(BartlettVariances(model._process.correlations), lags, "A plot")
        halves = [_QUANTILE * (max(0, variance) / n) ** 0.5 for variance in variances]
        panels[0] = replace(panels[0], band=Band(panels[0].values, halves, say(f"95%, $n = {n}$").label))
    return layout.several(panels, model._heading().label, ax)


def spectrum(model: ProcessModel, ax: Axes | None) -> Axes:
    """The spectral density, in units of σ² if that has no value."""
    process, unit = model._stable_process("spectrum"), model.sigma2
    require_numbers(process.ar.field.symbols, "A plot")
    frequencies, values = spectrum_floats(process)
    label = say(r"$f(\omega)$", *([" in units of ", unit] if unit.free_symbols else []))
    values = values if unit.free_symbols else [float(unit) * value for value in values]
    return layout.single(
        Curves([Curve(frequencies, values)], label.label, say("Spectrum").label), model._heading().label, ax
    )


def _points(polynomial: LagPolynomial) -> Points:
    return [(complex(root), root.multiplicity) for root in polynomial.inverse_roots]


def _circle(model: ProcessModel) -> Circle:
    require_numbers(symbols_in([*model.phi, *model.theta]), "A plot")
    return Circle(_points(model.ar), _points(model.ma))


def roots(model: ProcessModel, ax: Axes | None) -> Axes:
    """The inverse roots of the equation as written."""
    return layout.single(_circle(model), model._heading().label, ax, (6.4, 5.6))


def overview(model: ProcessModel, lags: int, ax: Axes | None) -> Axes:
    """The correlogram, ψ and the inverse roots. Without a correlogram, the forecast error variance and π stand in."""
    circle = _circle(model)
    if model._process.stationarity.holds and not model._without_variance:
        top = correlogram_panels(model, lags)
    else:
        top = [model.forecast_error_variance._stems(lags), model.pi._stems(lags)]
    return layout.several([*top, model.psi._stems(lags), circle], model._heading().label, ax, rows=2)


def named_models(models: Any) -> list[tuple[Line | None, ProcessModel]]:
    """One model, a list of them, or a dict from names to models."""
    if isinstance(models, Mapping):
        found = [(verbatim(str(name)) or None, model) for name, model in models.items()]
    else:
        found = [(None, model) for model in listed(models, "models")]
    for _, model in found:
        if not isinstance(model, ProcessModel):
            raise ARMATheoryError(f"Expected models, not {type(model).__name__}. Build each with ARMA or ARMA.parse.")
    return found


@exclusive
def plot_ar2_triangle(models: object = (), ax: Axes | None = None) -> Axes:
    """Draw the region φ_1 + φ_2 < 1, φ_2 − φ_1 < 1, |φ_2| < 1, and its part φ_1² + 4φ_2 < 0 with complex roots.

    ``models``, with p ≤ 2, are marked on it: one model, a list, or a dict from names to models.

    >>> from arma_theory import AR
    >>> plot_ar2_triangle({"a cycle": AR(0.7, -0.49)}).get_legend().get_texts()[0].get_text()
    'a cycle'
    """
    points = []
    for name, model in named_models(models):
        if model.p > 2:
            raise ARMATheoryError(f"The triangle has room for p ≤ 2, and this model has p = {model.p}. Plot its roots.")
        require_numbers(symbols_in(model.phi), "A plot")
        first, second = (*map(float, model.phi), 0.0, 0.0)[:2]
        points.append((first, second, (name or model._heading()).label))
    return triangle.draw(points, ax)
