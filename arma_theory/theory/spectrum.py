"""The spectral density σ²/(2π) · |Θ|²/|Φ|², in cosines and in floats.

See Brockwell and Davis, Time Series: Theory and Methods, section 4.4.
"""

from __future__ import annotations

import math

import sympy as sp

from arma_theory.exact.blocks import blocks
from arma_theory.exact.circle_values import squared_sizes
from arma_theory.exact.field import tidy
from arma_theory.exact.poly import Poly
from arma_theory.exact.zeros import inverse_zeros
from arma_theory.theory.autocovariance import filtered, symmetric
from arma_theory.theory.process import Process

_POINTS = 600
_MOST_POINTS = 20_000


def in_cosines(moving: Poly, omega: sp.Expr) -> sp.Expr:
    """Write c_0 + 2 Σ c_j cos jω."""
    write = moving.field.expanded
    return sp.Add(*(moving.field.expression(2 * c) * sp.cos(j * omega) if j else write(c) for j, c in moving.terms))


def squared_gain(polynomial: Poly, omega: sp.Expr) -> sp.Expr:
    """Write |f(e^{−iω})|², factor by factor."""
    sums = ((filtered(polynomial.unit, block.factor), block.multiplicity) for block in blocks(polynomial))
    return sp.Mul(*(in_cosines(moving, omega) ** power for moving, power in sums))


def spectrum(process: Process, omega: sp.Expr) -> sp.Expr:
    """The density at angular frequency ω."""
    ar, moving = process.spectral
    top = squared_gain(process.ma, omega) if ar is process.ar else in_cosines(moving, omega)
    return sp.Mul(process.spectral_scale, top, 1 / sp.pi, sp.S.Half, 1 / squared_gain(ar, omega))


def long_run_variance(process: Process) -> sp.Expr:
    """Compute Σ γ_k over all lags, which is 2π times the density at 0."""
    ar, moving = process.spectral
    one = ar.field.one
    return tidy(process.spectral_scale * ar.field.expression(symmetric(moving)(one) / ar(one) ** 2))


def frequency_grid(degree: int) -> list[float]:
    """Frequencies from 0 to π, close enough to show the waves of a polynomial of this degree."""
    count = min(_MOST_POINTS, _POINTS + 20 * degree)
    return [math.pi * i / count for i in range(count + 1)]


def spectrum_floats(process: Process) -> tuple[list[float], list[float]]:
    """Frequencies from 0 to π, and the density there for σ² = 1. Those of the AR roots are included, to catch peaks."""
    peaks = (abs(math.atan2(root.imag, root.real)) for root in (complex(z.ball) for z in inverse_zeros(process.ar)))
    angles = sorted({*frequency_grid(max(process.ar.degree, process.ma.degree)), *peaks})
    return angles, [value / (2 * math.pi) for value in squared_sizes(process.ma, process.ar, angles)]
