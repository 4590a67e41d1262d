"""What is true of a model in numbers, found without the package: the yardstick for its sentences."""

from functools import cached_property

import mpmath
import numpy as np
import sympy as sp

from arma_theory import t
from tests import reference

_z = sp.Symbol("z")
_NEAR = 1e-7
FAR = 1200


def polynomial(coefficients):
    return sp.Poly(list(coefficients)[::-1], _z, domain="QQ")


def places(poly):
    """Where its roots lie: a set of 'inside', 'on' and 'outside'."""
    sizes = abs(np.roots([float(c) for c in poly.sqf_part().all_coeffs()]))
    return {"on" if abs(size - 1) < _NEAR else "inside" if size < 1 else "outside" for size in sizes}


def is_stable(poly):
    return places(poly) <= {"outside"}


def _ascending(poly):
    return [c / poly.eval(0) for c in poly.all_coeffs()[::-1]]


def run(ar, inputs, start=()):
    """The x with ar(L) x = inputs, after some starting values, in long floats."""
    taps = [(lag, -mpmath.mpf(c.p) / c.q) for lag, c in enumerate(ar) if lag and c]
    path = [*[mpmath.mpf(0)] * len(ar), *map(mpmath.mpf, start)]
    for value in inputs:
        path.append(value + sum(c * path[-lag] for lag, c in taps))
    return path[len(ar) :]


class Facts:
    """``ar`` and ``ma`` are Φ and Θ without their common factor."""

    def __init__(self, model):
        self.model = model
        ar, ma = polynomial(model.ar.coefficients), polynomial(model.ma.coefficients)
        self.common = ar.gcd(ma)
        self.ar, self.ma = ar.quo(self.common), ma.quo(self.common)
        self.has_trend = model.const.has(t) or (model.const != 0 and self.common.eval(1) == 0)

    def weights(self, name):
        """ψ or π, far out."""
        top, bottom = (self.ma, self.ar) if name == "psi" else (self.ar, self.ma)
        return run(_ascending(bottom), [*(mpmath.mpf(c.p) / c.q for c in _ascending(top)), *[0] * FAR])

    def forecasts(self, history, shocks):
        """The equation as written, run forward from time 0."""
        theta, level = self.model.ma.coefficients, sp.Poly(self.model.const, t)
        moving = [sum(c * shocks[h - j - 1] for j, c in enumerate(theta) if j >= h) for h in range(1, len(theta))]
        slope, const = int(level.coeff_monomial(t)), int(level.coeff_monomial(1))
        known = [*(mpmath.mpf(x.p) / x.q for x in map(sp.S, moving)), *[0] * FAR]
        return run(self.model.ar.coefficients, [const + slope * h + x for h, x in enumerate(known, 1)], history)

    @cached_property
    def acf(self):
        ar, ma = _ascending(self.ar), _ascending(self.ma)
        head = reference.acovf([-c for c in ar[1:]], ma[1:], len(ar) + len(ma))
        return run(ar, [0] * FAR, [mpmath.mpf((x / head[0]).p) / (x / head[0]).q for x in head])

    @cached_property
    def pacf(self):
        return reference.durbin_levinson(self.acf[:100])
