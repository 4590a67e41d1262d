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
from arma_theory.plots.circle import Circle, Point
from arma_theory.plots.curve import Curve, Curves
from arma_theory.plots.look import Look
from arma_theory.plots.stems import Band, Stems
from arma_theory.reports.headings import title
from arma_theory.reports.patterns import in_words
from arma_theory.reports.refusals import require_independence, require_moments
from arma_theory.theory.intervals import usual_factor
from arma_theory.theory.sample_correlogram import sample_correlogram
from arma_theory.theory.sample_moments import BartlettVariances
from arma_theory.theory.spectrum import spectrum_floats

if TYPE_CHECKING:
    from arma_theory.models.arma import ARMA
    from arma_theory.theory.simulation import Array

_LAGS = 20
_PEAK = 1.01
"""How far a peak must rise above both ends of a spectrum."""


def lags_for(model: ARMA, lags: int | None, usual: int = _LAGS) -> int:
    """The last lag to draw: by default the usual one, or past the third season."""
    return max(usual, 3 * model._spec.process.orders.period + 2) if lags is None else whole_number(lags, "lags", 1)


def correlogram_panels(model: ARMA, lags: int) -> list[Stems]:
    """The ACF and the PACF, each titled with its pattern."""
    sides = ((model.acf, model.pattern.acf._shape), (model.pacf, model.pattern.pacf._shape))
    panels = (
        x._display.stems(lags, say(x._traits.name.title, ": ", in_words(shape, brief=True))) for x, shape in sides
    )
    return [_with_seasons(model, panel) for panel in panels]


def _with_seasons(model: ARMA, panel: Stems) -> Stems:
    return replace(panel, season=model._spec.process.orders.period)


def of_kind(
    model: ARMA,
    kind: str,
    lags: int,
    ax: Axes | None,
    look: Look,
    *,
    log: bool = False,
    inverse: bool | None = None,
    sample_size: int | None = None,
) -> Axes:
    """Draw a figure by the name of its kind, which may be that of a sequence."""
    if kind == "correlogram":
        return correlogram(model, lags, ax, None, sample_size, look)
    if kind == "spectrum":
        return spectrum(model, ax, log, look)
    if kind == "roots":
        return roots(model, ax, inverse, look)
    return overview(model, lags, ax, look) if kind == "overview" else sequence(model, kind, lags, ax, look)


def sequence(model: ARMA, name: str, lags: int, ax: Axes | None, look: Look) -> Axes:
    """One of a model's sequences, by the name of its attribute."""
    return layout.single(
        _with_seasons(model, getattr(model, name)._display.stems(lags)), title(model._spec).label, ax, look
    )


def correlogram(
    model: ARMA, lags: int, ax: Axes | None, series: Array | None, sample_size: int | None, look: Look
) -> Axes:
    """The ACF and the PACF side by side, with those of a sample if there is one."""
    panels, z = correlogram_panels(model, lags), float(usual_factor())
    if series is not None:
        band = Band([0.0] * (lags + 1), [z / len(series) ** 0.5] * (lags + 1), fixed(r"$\pm 1.96/\sqrt{n}$"))
        pairs = zip(panels, sample_correlogram(series, lags), strict=True)
        panels = [replace(panel, sample=values[panel.first :], band=band) for panel, values in pairs]
    if sample_size is not None:
        require_independence(model._spec, "Bartlett's formula")
        n = whole_number(sample_size, "sample_size", 2)
        variances = floats(BartlettVariances(model._spec.process.correlations), lags, "A plot")
        halves = [z * (max(0, variance) / n) ** 0.5 for variance in variances]
        panels[0] = replace(panels[0], band=Band(panels[0].values, halves, say(f"95%, $n = {n}$").label))
    return layout.several(panels, title(model._spec).label, ax, look)


def spectrum(model: ARMA, ax: Axes | None, is_log: bool, look: Look) -> Axes:
    """The spectral density, in units of σ² if that has no value."""
    process, unit = require_moments(model._spec, "spectrum"), model.sigma2
    require_numbers(process.ar.field.symbols, "A plot")
    frequencies, values = spectrum_floats(process)
    label = say(r"$f(\omega)$", *([" in units of ", unit] if unit.free_symbols else []))
    values = values if unit.free_symbols else [float(unit) * value for value in values]
    top = max(range(len(values)), key=values.__getitem__)
    has_peak = look.title is not False and values[top] > _PEAK * max(values[0], values[-1])
    peak, season = (frequencies[top], values[top]) if has_peak else None, model._spec.process.orders.period
    panel = Curves([Curve(frequencies, values)], label.label, say("Spectrum").label, is_log, season, peak)
    return layout.single(panel, title(model._spec).label, ax, look)


def _points(polynomial: LagPolynomial, inverse: bool) -> list[Point]:
    found = polynomial.inverse_roots if inverse else polynomial.roots
    return [Point(complex(root), root.multiplicity, root.location == "on") for root in found]


def _modulus(points: list[Point], inverse: bool) -> str:
    """Write the modulus that decides a verdict, with the digits that tell it from 1."""
    point = (max if inverse else min)(points, key=lambda x: 1 if x.is_on_circle else abs(x.place))
    size = abs(point.place)
    shown = (f"{size:.{digits}g}" for digits in range(3, 16))
    return "1" if point.is_on_circle else next((text for text in shown if float(text) != 1), "nearly 1")


def circle_of(model: ARMA, inverse: bool | None, look: Look) -> Circle:
    """By default, draw the roots that the model's book argues from; without a book, the inverse roots."""
    require_numbers(symbols_in([*model.phi, *model.theta]), "A plot")
    if inverse is None:
        inverse = model._spec.book.uses_inverse_roots or not model._spec.letters.book
    sides = {"AR": _points(model.ar, inverse), "MA": _points(model.ma, inverse)}
    moduli = ", ".join(f"{name} {_modulus(points, inverse)}" for name, points in sides.items() if points)
    remark = f"{'largest' if inverse else 'smallest'} modulus: {moduli}" if moduli and look.title is not False else ""
    name = (
        "Roots" if not inverse else "Characteristic roots" if model._spec.book.uses_inverse_roots else "Inverse roots"
    )
    return Circle(sides["AR"], sides["MA"], name, fixed(remark))


def roots(model: ARMA, ax: Axes | None, inverse: bool | None, look: Look) -> Axes:
    """The roots, or the inverse roots, of the equation as written."""
    return layout.single(circle_of(model, inverse, look), title(model._spec).label, ax, look, (7.2, 5.8))


def overview(model: ARMA, lags: int, ax: Axes | None, look: Look) -> Axes:
    """The correlogram, ψ and the roots. Without a correlogram, the forecast error variance and π stand in."""
    circle = circle_of(model, None, look)
    if model._spec.has_moments:
        top = correlogram_panels(model, lags)
    else:
        top = [model.forecast_error_variance._display.stems(lags), model.pi._display.stems(lags)]
    stems = [_with_seasons(model, panel) for panel in (*top, model.psi._display.stems(lags))]
    return layout.several([*stems, circle], title(model._spec).label, ax, look, rows=2)
