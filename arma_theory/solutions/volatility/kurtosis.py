"""The kurtosis of a GARCH: at order 1 by squaring the variance equation, and else from the weights of the squares."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.field import normal_form, tidy
from arma_theory.models.arma import ARMA
from arma_theory.notation.arithmetic import over, raised, times, total
from arma_theory.notation.prose import Line, as_math, say
from arma_theory.solutions.arma.steps.values import gammas
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, same_as
from arma_theory.solutions.derivation import NoRouteError, chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.exercises import exercise
from arma_theory.solutions.volatility.squares import derive_squares
from arma_theory.solutions.volatility.work import NoMoment, Volatility, find_variance, mean, volatility_topic


def _route(work: Volatility, _: Options) -> Conclusion:
    model, kappa = work.model, work.model.innovation_kurtosis
    if not work.establish_variance():
        return NoMoment(model, 4)
    e, h, z = work.e(), work.h(), work.dated(work.z)
    fourth = as_math(
        mean(raised(e, 4)), " = ", mean(raised(z, 4)), " ", mean(raised(h, 2)), " = ", kappa, " ", mean(raised(h, 2))
    )
    work.step(say("As ", z, " is independent of ", h, ", ", fourth, "."))
    is_short = max(len(model.alpha), len(model.beta)) <= 1
    if model.fourth_moment.holds is False:
        if is_short:
            _growth(work)
        return NoMoment(model, 4)
    name = work.moment("Kurt", e, model.kurtosis)
    value = _by_squaring(work, name) if is_short else _by_the_weights(work, name)
    finding, excess = model.fourth_moment._finding, tidy(value - 3)
    rest = say(", which is finite ", *finding.lines()) if finding.holds is None else Line()
    tails = (
        " The tails are heavier than those of a normal distribution, whose kurtosis is 3." if excess.is_positive else ""
    )
    return Findings(
        work.checker,
        chain(name, value),
        value,
        same_as(work.checker, model.kurtosis),
        lambda x: say(x, rest, ".", tails),
    )


def _growth(work: Volatility) -> sp.Expr:
    """Add the step to the weight of E h²_{t−1} in E h²_t."""
    model, h = work.model, work.h(-1)
    (alpha,), (beta,), kappa = model.alpha or (sp.S.Zero,), model.beta or (sp.S.Zero,), model.innovation_kurtosis
    gamma = sp.Add(*model._gamma)
    factor = total(times(work.weight(1) if model.alpha else 0, raised(work.dated(work.z, -1), 2)), beta)
    true = normal_form(model.persistence**2 + (kappa - 1) * (alpha + gamma / 2) ** 2 + kappa * gamma**2 / 4)
    weight_squared = (
        over(total(raised(alpha, 2) if alpha else 0, raised(total(alpha, gamma), 2)), 2) if gamma else raised(alpha, 2)
    )
    cross = times(2, total(alpha, over(gamma, 2) if gamma else 0), beta)
    square = work.moment("E", raised(factor, 2), true)
    claims, value = worked(square, total(times(kappa, weight_squared), cross, raised(beta, 2) if beta else 0))
    equation = as_math(work.h(), " = ", total(model.omega, times(factor, h)))
    work.step(
        say(
            "Write ",
            equation,
            say(", where ", work.indicator()) if gamma else "",
            ". The mean of ",
            raised(work.h(), 2),
            " is finite only if this is less than 1:",
        ),
        claims,
    )
    return value


def _by_squaring(work: Volatility, name: sp.Expr) -> sp.Expr:
    model, kappa = work.model, work.model.innovation_kurtosis
    variance, growth = find_variance(work), _growth(work)
    square = work.moment("E", raised(work.h(), 2), model.kurtosis * model.variance**2 / kappa)
    known = total(raised(model.omega, 2), times(2, model.omega, model.persistence, variance))
    claims, level = worked(square, over(known, total(1, -growth)))
    work.step("Square that equation, and take expectations:", chain(square, total(known, times(growth, square))))
    work.step("Collect the terms:", claims)
    second = work.moment("Var", work.e(), model.variance)
    claims, value = worked(
        name, over(times(kappa, square), raised(second, 2)), over(times(kappa, level), raised(variance, 2))
    )
    work.step("Divide the fourth moment by the square of the variance:", claims)
    return value


def _by_the_weights(work: Volatility, name: sp.Expr) -> sp.Expr:
    if work.model._gamma:
        raise NoRouteError("The kurtosis of a GJR is worked out only at order 1. Its .kurtosis has the value.")
    kappa, squares = work.model.innovation_kurtosis, derive_squares(work)
    page = Work(ARMA(squares.ar, squares.ma, sigma2=1))
    page.write_among(work, "squares with unit noise")
    work.step(
        say(
            "The variance of the squares is that of their noise times a factor, which is the variance of ",
            page.statement(),
            ".",
        )
    )
    factor = gammas(page, [0])[0]
    h, e = raised(work.h(), 2), raised(work.e(), 2)
    equation = as_math(
        kappa,
        " ",
        mean(h),
        " - ",
        mean(e),
        "^2 = ",
        times(kappa - 1, page.moment("gamma", page.given.acovf)(0)),
        " ",
        mean(h),
    )
    claims, value = worked(name, over(kappa, total(kappa, times(1 - kappa, factor))))
    work.step(
        say(
            "The noise has the variance ",
            as_math(kappa - 1, " ", mean(h)) if kappa.is_number else as_math("(", kappa - 1, ") ", mean(h)),
            ", so ",
            equation,
            ". Solve for the ratio:",
        ),
        claims,
    )
    return value


TOPIC = volatility_topic("kurtosis", lambda work, _: work.ask("Find the kurtosis"), _route, exercise)
