"""Linear filters: by how much each one scales a cycle of angular frequency ω."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import Number, Values, frequency_of, listed, scalar
from arma_theory.algebra.lag_polynomial import LagPolynomial, Polynomial, from_exact
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.circle_values import squared_sizes
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.field import sign_of
from arma_theory.exact.numbers import require_numbers, symbols_in, whole_number
from arma_theory.notation.prose import Line, equals, say, verbatim
from arma_theory.notation.rounding import readable
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.curve import Curve, Curves
from arma_theory.plots.look import Look, Title
from arma_theory.theory import gain as gains
from arma_theory.theory.spectrum import frequency_grid

__all__ = ["gain", "hodrick_prescott_gain", "moving_average", "plot_gain"]

_LONGEST_NAME = 40


@exclusive
def gain(polynomial: Polynomial, omega: Number = "omega") -> sp.Expr:
    """Give the gain |f(e^{−iω})| for a lag polynomial f. Its square multiplies the spectrum.

    >>> gain("1 - L"), gain("1 - phi L"), gain(moving_average(4), sp.pi / 2)
    (2*Abs(sin(omega/2)), sqrt(phi**2 - 2*phi*cos(omega) + 1), 0)
    """
    poly = LagPolynomial(polynomial)._poly
    with poly.field.request():
        return gains.gain(poly, frequency_of(omega, poly.field.symbols))


@exclusive
def moving_average(n: int) -> LagPolynomial:
    """Make (1 + L + … + L^(n−1))/n. Centring it changes no gain; the 2 × 12 average is the product of two.

    >>> moving_average(4)
    0.25 + 0.25L + 0.25L² + 0.25L³
    """
    count = whole_number(n, "n", 1)
    limits.require_degree(count - 1)
    return from_exact([sp.Rational(1, count)] * count)


@exclusive
def hodrick_prescott_gain(smoothing: Number, omega: Number = "omega") -> sp.Expr:
    """Give the cycle's gain, 4λ(1 − cos ω)²/(1 + 4λ(1 − cos ω)²), far from the ends. The trend's is 1 minus it.

    >>> hodrick_prescott_gain(1600, sp.pi / 2)
    6400/6401
    """
    weight = _smoothing(smoothing)
    return gains.hodrick_prescott(weight, frequency_of(omega, symbols_in([weight])))


def _smoothing(value: Number) -> sp.Expr:
    weight = scalar(value)
    if sign_of(weight) == -1:
        raise ARMATheoryError(f"smoothing is a penalty, such as 1600 for quarterly data, so it cannot be {weight}.")
    return weight


@exclusive
def plot_gain(
    *polynomials: Polynomial,
    hodrick_prescott: Values = (),
    ax: Axes | None = None,
    title: Title = None,
    label: str | None = None,
    color: Any = None,
) -> Axes:
    """Draw the gains of some filters, from 0 to π. Returns the axes.

    Parameters
    ----------
    polynomials
        Lag polynomials, or one dict from names to them.
    hodrick_prescott
        A smoothing parameter or a list of them, for each of which the gain of the cycle is added.
    ax
        The axes to draw on.

    Examples
    --------
    >>> [text.get_text() for text in plot_gain({"difference": "1 - L"}, hodrick_prescott=1600).get_legend().get_texts()]
    ['difference', 'Hodrick–Prescott cycle, $\\\\lambda = 1600$']
    """
    curves = [_of_polynomial(name, polynomial) for name, polynomial in _named(polynomials)]
    curves += [_of_cycle(_smoothing(value)) for value in listed(hodrick_prescott, "hodrick_prescott")]
    if not curves:
        raise ARMATheoryError("There is nothing to draw. Give a polynomial such as 1 - L, or hodrick_prescott=1600.")
    heading = curves[0].name if len(curves) == 1 else None
    panel = Curves(curves, say("gain").label, say("Gain").label)
    return layout.single(
        panel, heading or Line().label, ax, Look(title, label, color), (7, 4.2 + 0.15 * (len(curves) - 1))
    )


def _named(given: tuple[object, ...]) -> Iterator[tuple[Line, LagPolynomial]]:
    for item in given:
        if isinstance(item, Mapping):
            yield from ((verbatim(str(name)), LagPolynomial(value)) for name, value in item.items())
            continue
        polynomial = LagPolynomial(item)
        count = polynomial.degree + 1
        if count > 1 and polynomial == moving_average(count):
            yield say(f"moving average of {count} values"), polynomial
        else:
            is_short = len(str(polynomial)) <= _LONGEST_NAME
            yield say(polynomial._math() if is_short else f"a filter of degree {count - 1}"), polynomial


def _of_polynomial(name: Line, polynomial: LagPolynomial) -> Curve:
    poly, angles = polynomial._poly, frequency_grid(polynomial.degree)
    require_numbers(poly.field.symbols, "A plot")
    return Curve(angles, [size**0.5 for size in squared_sizes(poly, poly.unit, angles)], name.label)


def _of_cycle(smoothing: sp.Expr) -> Curve:
    require_numbers(symbols_in([smoothing]), "A plot")
    angles = [math.pi * (angle / math.pi) ** 2 for angle in frequency_grid(0)]  # it rises near 0
    penalties = (16 * float(smoothing) * math.sin(angle / 2) ** 4 for angle in angles)
    name = say("Hodrick–Prescott cycle, ", equals(r"\lambda", readable(smoothing)))
    return Curve(angles, [penalty / (1 + penalty) for penalty in penalties], name.label)
