"""The ARMA model of the squares of a GARCH, and their autocorrelations."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.reports import headings
from arma_theory.solutions.arma.steps.representation import first_values
from arma_theory.solutions.arma.steps.values import rhos
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, up_to
from arma_theory.solutions.volatility.exercises import exercise
from arma_theory.solutions.volatility.work import NoMoment, Volatility, volatility_topic
from arma_theory.theory.volatility import sides_of_squares


@dataclass(frozen=True)
class OfSquares(Conclusion):
    """The model of the squares, and what was found of their correlogram if that was asked."""

    work: Volatility
    squares: ARMA
    correlations: Conclusion | None

    @property
    def answer(self) -> ARMA:
        return self.squares

    def words(self) -> Line:
        spec, fourth = self.squares._spec, self.work.model.fourth_moment._finding
        meaning = as_math(spec.dated(spec.letters.series), " = ", raised(self.work.e(), 2))
        words = say(
            "The squares ",
            meaning,
            f" obey the {headings.written_orders(spec)} equation ",
            headings.equation(spec),
            ".",
        )
        if fourth.holds is False:
            return say(words, " But there is no finite fourth moment, so they have no autocorrelations.")
        return say(words, " Their autocorrelations are ", self.correlations.words()) if self.correlations else words

    def is_true(self) -> bool:
        return self.squares == self.work.model.squares and (self.correlations is None or self.correlations.is_true())


def derive_squares(work: Volatility) -> ARMA:
    """Add the steps to the equation of the squares."""
    model, squares, paths = work.model, work.model.squares, work.checker.paths
    noise = squares._spec.letters.noise
    paths[noise] = lambda offset: paths[work.letters.noise](offset) ** 2 - paths[work.letters.series](offset)
    surprise = as_math(work.dated(noise), " = ", total(raised(work.e(), 2), -work.h()))
    work.step(
        say(
            "Let ",
            surprise,
            ", the surprise in the square. Its mean given the past is 0, so it is uncorrelated over time.",
        )
    )

    def variance(offset: int) -> sp.Expr:
        return total(raised(work.e(offset), 2), -work.dated(noise, offset))

    own = [times(c, raised(work.e(-i), 2)) for i, c in enumerate(model.alpha, 1)]
    right = total(model.omega, *own, *(times(c, variance(-j)) for j, c in enumerate(model.beta, 1)))
    work.step("Put this in for each variance in the variance equation:", chain(variance(0), right))
    past = (times(c, raised(work.e(-i), 2)) for i, c in enumerate(squares.phi, 1))
    shocks = (times(c, work.dated(noise, -j)) for j, c in enumerate(squares.ma.coefficients))
    work.step("Collect the squares and the surprises:", chain(raised(work.e(), 2), total(model.omega, *past, *shocks)))
    return squares


def _with_two_noises(work: Volatility) -> ARMA:
    """Add the steps to the model of the squares of a GJR."""
    model, paths = work.model, work.checker.paths
    u, w = (work.letter(*names).name for names in ("usq", "wrm"))
    paths[u] = lambda offset: paths[work.letters.noise](offset) ** 2 - paths[work.letters.series](offset)
    paths[w] = lambda offset: (paths["I"](offset) - sp.S.Half) * paths[work.letters.noise](offset) ** 2
    size = as_math(work.dated(u), " = ", total(raised(work.e(), 2), -work.h()))
    sign = as_math(work.dated(w), " = (", work.dated("I"), " - 1/2) ", raised(work.e(), 2))
    ar, ma = sides_of_squares(model._mean_alpha, model.beta)
    terms = [times(-c, raised(work.e(-i), 2)) for i, c in enumerate(ar) if i]
    terms += [times(c, work.dated(u, -j)) for j, c in enumerate(ma)]
    terms += [times(g, work.dated(w, -i)) for i, g in enumerate(model._gamma, 1)]
    work.step(
        say("Let ", size, " and ", sign, ", where ", work.indicator(), ". Put these into the variance equation:"),
        chain(raised(work.e(), 2), total(model.omega, *terms)),
    )
    work.step(
        "The two are white noise, and as the shocks are symmetric they are uncorrelated. So their terms add up to one "
        "moving average, which is the invertible one with the sum of their autocovariances."
    )
    return model.squares


def _route(work: Volatility, options: Options) -> Conclusion:
    if work.model._gamma and work.model.fourth_moment.holds is False:
        return NoMoment(work.model, 4)
    squares = _with_two_noises(work) if work.model._gamma else derive_squares(work)
    if not options.lags or work.model.fourth_moment.holds is False:
        return OfSquares(work, squares, None)
    page = Work(
        ARMA._of(replace(squares._spec, sigma2=sp.Symbol(f"sigma_{squares._spec.letters.noise}", positive=True) ** 2))
    )
    page.write_among(work, "squares")
    finding = work.model.fourth_moment._finding
    finite = (
        say("The fourth moment is finite, as ", finding.reason())
        if finding.holds
        else say("Assume that the fourth moment is finite")
    )
    work.step(say(finite, ". So the squares ", page.y(), " have the autocorrelations of this ARMA process."))
    values = rhos(page, range(options.lags + 1))
    return OfSquares(
        work, squares, first_values(page, page.moment("rho", squares.acf), values, squares.acf[: options.lags + 1], 1)
    )


def _question(work: Volatility, options: Options) -> Line:
    more = f", and their autocorrelations{up_to(options)}" if options.lags else ""
    return work.ask(f"Find the ARMA model of the squares{more}", ", for " if more else " for ")


TOPIC = volatility_topic("squares", _question, _route, exercise, options=("lags",))
