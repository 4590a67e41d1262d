"""The spectral density, from the squared gains of the two polynomials."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.field import tidy
from arma_theory.notation.arithmetic import over, times, total
from arma_theory.notation.prose import Math, as_math, say
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.moving_averages import products
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import Claims, chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.process import Side


def _route(work: Work, _: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "spectral density")
    omega, true = work.letter("omega", "lambda", "nu"), work.given
    density = work.function("f", true.spectrum, "call")(omega)
    names, values, claims = dict.fromkeys(Side, sp.S.One), dict.fromkeys(Side, sp.S.One), Claims()
    for side in (side for side in (Side.MA, Side.AR) if work.side(side).degree):
        weights = work.side(side).coefficients
        real, imaginary = (sum(c * f(j * omega) for j, c in enumerate(weights)) for f in (sp.cos, sp.sin))
        exponent = as_math(Math("(e^(−i", "(e^{-i"), omega, Math("))", "})"))
        names[side] = work.label(as_math(f"|\\{side.value}", exponent, "|^2"), real**2 + imaginary**2)
        sums = [(products(weights, k), sp.cos(k * omega), 2 if k else 1) for k in range(len(weights))]
        values[side] = total(*(times(tidy(n * x.doit()), wave) for x, wave, n in sums))
        claims += chain(names[side], total(*(times(n, x, wave) for x, wave, n in sums)), values[side])
    scale = over(work.model.sigma2, 2 * sp.pi)
    general = times(scale, over(names[Side.MA], names[Side.AR]))
    convention = say("The density, which integrates to the variance over ", as_math(r"(-\pi, \pi)"), ", is")
    work.step(convention, chain(density, general))
    found = chain(density, over(times(work.model.sigma2, values[Side.MA]), times(2 * sp.pi, values[Side.AR])))
    if claims:
        pair = as_math(
            Math("e^(ik", "e^{ik"),
            omega,
            Math(") + e^(−ik", "} + e^{-ik"),
            omega,
            Math(") = 2 cos(k", r"} = 2\cos(k"),
            omega,
            ")",
        )
        work.step(say("Multiply each polynomial by its conjugate, using ", pair, ":"), claims)
        work.step("Put these in:", found)
    return Findings(work.checker, found, true.spectrum(omega), same_as(work.checker, true.spectrum(omega)))


TOPIC = arma_topic(
    "spectrum",
    lambda work, _: work.ask(
        r"Find the spectral density (with $\gamma_0$ as its integral from $-\pi$ to $\pi$)", " of ", with_variance=True
    ),
    _route,
    exercises.in_turn(exercises.plain(0, 1), exercises.plain(1, 0), exercises.plain(1, 1), exercises.complex_roots),
)
