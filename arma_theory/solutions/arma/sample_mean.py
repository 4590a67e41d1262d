"""The variance of the mean of n observations."""

from __future__ import annotations

import sympy as sp

from arma_theory.exact.field import tidy
from arma_theory.notation.arithmetic import Figure, Sigma, over, raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, say
from arma_theory.notation.rounding import rounded
from arma_theory.notation.spelling import spell
from arma_theory.sampling import sample_mean_variance
from arma_theory.solutions.arma import exercises
from arma_theory.solutions.arma.steps.stability import NoMoments, establish_stationarity
from arma_theory.solutions.arma.steps.values import all_gammas, gammas
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.conclusions import Findings
from arma_theory.solutions.derivation import chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.theory.intervals import usual_factor

_TERM_BY_TERM = 8


def size_letter(work: Work) -> sp.Symbol:
    """Choose the letter for the number of observations."""
    return sp.Symbol(next(name for name in "nTNm" if name not in work.taken))


def _question(work: Work, options: Options) -> Line:
    count = say(size_letter(work) if options.sample_size is None else str(options.sample_size))
    return work.ask(say("Find the variance of the mean of ", count, " observations"), " of ", with_variance=True)


def _by_powers(value: sp.Expr, n: sp.Symbol) -> sp.Expr:
    """Write it as a/n + b/n²."""
    line = sp.expand(value * n**2)
    return tidy(line.coeff(n, 1)) / n + tidy(line.coeff(n, 0)) / n**2 if value.has(n) else tidy(value)


def _margin(work: Work, bar: sp.Symbol, variance: sp.Expr) -> Line:
    """Give the interval that the variance is wanted for."""
    if not variance.is_number or work.spec.has_trend:
        return Line()
    factor = usual_factor()
    margin = as_math(bar, r" \pm ", Figure(factor), r" \cdot ", rounded(sp.sqrt(variance)))
    width = as_math(bar, r" \pm ", rounded(factor * sp.sqrt(variance)))
    return say("So an approximate 95% interval for the mean is ", margin, ", that is, ", width, ".")


def _route(work: Work, options: Options) -> Conclusion:
    if not establish_stationarity(work):
        return NoMoments(work, "sample mean whose variance is free of the start")
    model, k, letter = work.model, work.index(work.book.lag), size_letter(work)
    size, gamma = options.sample_size, work.moment("gamma", work.given.acovf)
    is_short = size is not None and (size <= _TERM_BY_TERM or not model.p)
    n = sp.Integer(size) if is_short else letter
    scope = Scope() if is_short else Scope(dates=((letter, sp.Integer(model.p + model.q + 4)),))
    true, bar = sample_mean_variance(work.given, n), sp.Symbol(f"{work.letters.series}bar")
    bar = bar if spell(bar.name, False) != bar.name else sp.Symbol("ybar")
    name = work.label(as_math(Math("Var(", r"\mathrm{Var}("), bar, ")"), true)
    general = times(
        over(1, n), total(gamma(0), times(2, Sigma(times(total(1, times(-1, over(k, n))), gamma(k)), k, 1, n - 1)))
    )
    words = say(
        "Of the ",
        raised(n, 2),
        " covariances between two observations, ",
        n,
        " are at lag 0, and ",
        times(2, total(n, -k)),
        " at lag ",
        k,
        ":",
    )
    work.step(words, chain(name, general, scope=scope))
    if is_short or not model.p:
        values = gammas(work, range(size if size and (model.p or size <= model.q) else model.q + 1))
        terms = (times(2, 1 - sp.Integer(lag) / n, value) for lag, value in values.items() if lag)
        numbers = times(over(1, n), total(values[0], *terms))
        found = chain(name, numbers, _by_powers(numbers.doit(), letter), scope=scope)
        work.step(
            say("Put these in", "" if is_short or model.q < 2 else say(", for ", as_math(n, rf" \geq {model.q}")), ":"),
            found,
        )
    else:
        all_gammas(work)
        found = chain(name, true, scope=scope)
        work.step("Put this in, and sum the geometric series:", found)
    if size is not None and not is_short:
        true = sample_mean_variance(work.given, size)
        at_size = work.label(as_math(Math("Var(", r"\mathrm{Var}("), sp.Symbol(f"{bar.name}_{size}"), ")"), true)
        found = chain(at_size, true)
        work.step(say("At ", as_math(letter, f" = {size}"), ":"), found)
    if size is not None:
        work.caveat = work.caveat or _margin(work, bar, true)
        return Findings(work.checker, found[-1:], true, lambda answer: work.checker.same(answer, true))
    limit = work.label(as_math(Math("lim ", r"\lim "), letter, " ", name), work.given.long_run_variance)
    gain = over(total(*model.ma.coefficients), total(*model.ar.coefficients))
    claims, _ = worked(limit, times(raised(gain, 2), model.sigma2))
    work.step(
        say(
            "As ",
            letter,
            r" grows, ",
            letter,
            r" times this tends to the sum of all the autocovariances, the long-run variance:",
        ),
        claims,
    )
    return Findings(
        work.checker,
        found[-1:] + claims[-1:],
        true,
        lambda answer: work.checker.holds(sp.Eq(sp.S(answer), true, evaluate=False), scope),
    )


TOPIC = arma_topic(
    "sample_mean",
    _question,
    _route,
    exercises.in_turn(exercises.plain(0, 1), exercises.plain(1, 0), exercises.plain(0, 2), variance=True),
    options=("sample_size",),
)
