"""The plots of a model: its numbers and labels, handed to the panels that draw them."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.sequence_display import floats
from arma_theory.exact.numbers import require_numbers, symbols_in, whole_number
from arma_theory.notation.prose import say
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, fixed
from arma_theory.plots.circle import Circle, Points
from arma_theory.plots.curve import Curve, Curves
from arma_theory.plots.stems import Band, Stems
from arma_theory.reports.headings import title
from arma_theory.reports.patterns import in_words
from arma_theory.reports.refusals import require_independence, require_moments
from arma_theory.theory.sample_moments import BartlettVariances
from arma_theory.theory.simulation import sample_correlogram
from arma_theory.theory.spectrum import spectrum_floats

if TYPE_CHECKING:
    from arma_theory.models.arma import ARMA
    from arma_theory.theory.simulation import Array

_LAGS = 20
_QUANTILE = 1.96


def lags_for(model: ARMA, lags: int | None, usual: int = _LAGS) -> int:
    """The last lag to draw: by default the usual one, or past the third season."""
    return max(usual, 3 * model._spec.process.orders.period + 2) if lags is None else whole_number(lags, "lags", 1)


def correlogram_panels(model: ARMA, lags: int) -> list[Stems]:
    """The ACF and the PACF, each titled with its pattern."""
    sides = ((model.acf, model.pattern.acf._shape), (model.pacf, model.pattern.pacf._shape))
    panels = (
        x._display.stems(lags, say(x._traits.name.title, ": ", in_words(shape, brief=True))) for x, shape in sides
    )
    return [replace(panel, season=model._spec.process.orders.period) for panel in panels]


def correlogram(model: ARMA, lags: int, ax: Axes | None, series: Array | None, sample_size: int | None) -> Axes:
    """The ACF and the PACF side by side, with those of a sample if there is one."""
    panels = correlogram_panels(model, lags)
    if series is not None:
        band = Band([0.0] * (lags + 1), [_QUANTILE / len(series) ** 0.5] * (lags + 1), fixed(r"$\pm 1.96/\sqrt{n}$"))
        pairs = zip(panels, sample_correlogram(series, lags), strict=True)
        panels = [replace(panel, sample=values[panel.first :], band=band) for panel, values in pairs]
    if sample_size is not None:
        require_independence(model._spec, "Bartlett's formula")
        n = whole_number(sample_size, "sample_size", 2)
        variances = floats(BartlettVariances(model._spec.process.correlations), lags, "A plot")
        halves = [_QUANTILE * (max(0, variance) / n) ** 0.5 for variance in variances]
        panels[0] = replace(panels[0], band=Band(panels[0].values, halves, say(f"95%, $n = {n}$").label))
    return layout.several(panels, title(model._spec).label, ax)


def spectrum(model: ARMA, ax: Axes | None) -> Axes:
    """The spectral density, in units of σ² if that has no value."""
    process, unit = require_moments(model._spec, "spectrum"), model.sigma2
    require_numbers(process.ar.field.symbols, "A plot")
    frequencies, values = spectrum_floats(process)
    label = say(r"$f(\omega)$", *([" in units of ", unit] if unit.free_symbols else []))
    values = values if unit.free_symbols else [float(unit) * value for value in values]
    return layout.single(
        Curves([Curve(frequencies, values)], label.label, say("Spectrum").label), title(model._spec).label, ax
    )


def _points(polynomial: LagPolynomial) -> Points:
    return [(complex(root), root.multiplicity) for root in polynomial.inverse_roots]


def _circle(model: ARMA) -> Circle:
    require_numbers(symbols_in([*model.phi, *model.theta]), "A plot")
    return Circle(_points(model.ar), _points(model.ma))


def roots(model: ARMA, ax: Axes | None) -> Axes:
    """The inverse roots of the equation as written."""
    return layout.single(_circle(model), title(model._spec).label, ax, (6.4, 5.6))


def overview(model: ARMA, lags: int, ax: Axes | None) -> Axes:
    """The correlogram, ψ and the inverse roots. Without a correlogram, the forecast error variance and π stand in."""
    circle = _circle(model)
    if model._spec.has_moments:
        top = correlogram_panels(model, lags)
    else:
        top = [model.forecast_error_variance._display.stems(lags), model.pi._display.stems(lags)]
    return layout.several([*top, model.psi._display.stems(lags), circle], title(model._spec).label, ax, rows=2)
