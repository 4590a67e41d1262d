"""What the routes to an estimate share: its symbols, its constant, its intervals, and its conclusion."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.inference.estimate import band_factor
from arma_theory.inference.result import Result
from arma_theory.notation.arithmetic import Figure, PlusMinus, Size, Span, over, raised, times, total
from arma_theory.notation.books import letters_of
from arma_theory.notation.prose import Line, equals, listing, say
from arma_theory.notation.rounding import DIGITS, approximate, as_shown, decimal, percent
from arma_theory.reports import estimates
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import chain
from arma_theory.solutions.inference.steps import correlogram
from arma_theory.solutions.inference.steps.work import (
    Calculation,
    computed,
    figure,
    given,
    inference_topic,
    minus,
    shown,
    significance_of,
)
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Topic
from arma_theory.theory.inference.estimation import Problem

Values = dict[str, sp.Expr]


def symbol_of(name: str) -> str:
    """Give the fixed LaTeX of an estimate."""
    kind = name.rstrip("0123456789")
    letter, lag = {"ar": r"\phi", "ma": r"\theta", "mean": r"\mu", "const": "c"}[kind], name.removeprefix(kind)
    return rf"\hat{{{letter}}}" + (f"_{{{lag}}}" if lag else "")


def in_signs(work: Calculation, values: Values) -> Values:
    """Give estimates with the book's sign on the MA side."""
    return {name: work.sign * value if name[:2] == "ma" else value for name, value in values.items()}


def names(work: Calculation) -> Values:
    """Take the symbol of each estimate."""
    return {name: work.name(symbol_of(name), value) for name, value in in_signs(work, work.result.coefficients).items()}


def noise_name(work: Calculation) -> sp.Expr:
    """Take the symbol of σ̂², or of its share of c_0 if that is not known."""
    found = work.result._estimates
    return (
        work.name(r"\hat{\sigma}^2/c_0", found.share)
        if found.sigma2 is None
        else work.name(r"\hat{\sigma}^2", found.sigma2)
    )


def error_name(work: Calculation, name: str) -> sp.Expr:
    """Take the symbol of a standard error."""
    return work.name(rf"\mathrm{{se}}({symbol_of(name)})", work.result.standard_errors[name])


def level_from_mean(work: Calculation, found: Values) -> Values:
    """Add the step from the mean to the constant, if there is a mean."""
    sample, symbols = work.finding.sample, names(work)
    if sample.mean is None or (not sample.mean and sample.given_mean is not None):
        return {name: sp.S.Zero for name in ("mean", "const") if name in symbols}
    mean = correlogram.mean(work, sample) if sample.values else sample.mean
    lags = [name for name in found if name.startswith("ar")]
    general = times(symbols["mean"], minus(sp.S.One, *(symbols[name] for name in lags)))
    claims, const = computed(
        symbols["const"], general, times(given(mean), minus(sp.S.One, *(shown(found[name]) for name in lags)))
    )
    source = "the known mean" if sample.values and sample.given_mean is not None else "the sample mean"
    work.step(rf"Take {source} as $\hat{{\mu}}$. The constant of the equation is then", claims)
    return {"mean": mean, "const": const}


def _other_errors(work: Calculation, found: Values, noise: sp.Expr, known: Values) -> Values:
    """Add the steps to the standard errors that only an interval needs."""
    errors = {name: value for name, value in work.result.standard_errors.items() if name not in known}
    has_formula = "mean" in errors and work.finding.method != "least_squares"
    if by_slopes := [name for name in errors if name != "mean" or not has_formula]:
        source = "those of the coefficients" if by_slopes == ["mean"] else "Bartlett's formula for the $r_k$"
        claims = (chain(error_name(work, name), shown(errors[name], DIGITS)) for name in by_slopes)
        work.step(f"The delta method gives, from {source},", *claims)
    if has_formula:
        ar, ma = (
            [shown(value) for name, value in in_signs(work, found).items() if name[:2] == side] for side in ("ar", "ma")
        )
        written = over(
            times(total(1, *ma), raised(over(shown(noise), work.finding.sample.n), sp.S.Half)), minus(sp.S.One, *ar)
        )
        own, errors["mean"] = computed(
            error_name(work, "mean"), Size(written) if written.doit() < 0 else written, digits=DIGITS
        )
        top = rf"(1 {'+' if work.sign > 0 else '-'} \sum \theta_j)^2 " if ma else ""
        work.step(rf"In a large sample, the mean has the variance ${top}\sigma^2/(n (1 - \sum \phi_j)^2)$, so", own)
    return errors


def conclude(work: Calculation, options: Options, found: Values, noise: sp.Expr, errors: Values) -> Conclusion:
    """Add the intervals if a level was asked for, and state the fitted model."""
    result, intervals = work.result, {}
    if options.level is not None or options.critical is not None:
        factor = band_factor(1 - significance_of(options), options.critical)
        symbols, claims, errors = names(work), [], errors | _other_errors(work, found, noise, errors)
        for name in result.standard_errors:
            se = errors[name]
            intervals[name] = Span(*(approximate(found[name] + sign * factor * se, DIGITS) for sign in (-1, 1)))
            general = PlusMinus(symbols[name], times(Figure(factor), error_name(work, name)))
            claims.append(
                chain(general, PlusMinus(shown(found[name]), times(Figure(factor), shown(se))), intervals[name])
            )
        work.step("In a large sample the estimates are close to normal, so their intervals are", *claims)
    true = in_signs(work, result.coefficients) | ({} if result.sigma2 is None else {"sigma2": result.sigma2})
    answer = found | ({} if result.sigma2 is None else {"sigma2": noise})

    def sentence(values: Values) -> Line:
        def one(name: str) -> Line:
            span = say(", interval ", as_shown(intervals[name])) if name in intervals else Line()
            rest = (
                say(" (", equals(r"\mathrm{se}", decimal(errors[name], DIGITS)), span, ")") if name in errors else span
            )
            return say(equals(symbol_of(name), decimal(values[name])), rest)

        shown_names = [name for name in values if name[:2] in ("ar", "ma") or name in errors]
        last = [] if "sigma2" not in values else [equals(r"\hat{\sigma}^2", decimal(values["sigma2"]))]
        equation = estimates.fitted_equation(
            replace(result._equation, letters=letters_of(work.notation)) if work.notation else result._equation
        )
        return say(listing([*map(one, shown_names), *last]), ". The fitted model is ", equation, ".")

    return Found(answer, sentence, same_as(work.checker, true))


def estimate_topic(
    name: str, route: Callable[[Calculation, Options], Conclusion], draw: Callable[[Random, int], Result]
) -> Topic[Calculation]:
    """Make the topic of a method."""

    def question(work: Calculation, options: Options) -> Line:
        problem: Problem = work.finding
        words = say(f"Estimate an {estimates.model_name(problem)} by {estimates.METHODS[name]}")
        if options.level is not None:
            return work.ask(say(words, f", with {percent(1 - significance_of(options))} intervals"))
        if options.critical is not None:
            critical = figure(arguments.positive(options.critical, "critical"))
            return work.ask(say(words, ", with intervals for the critical value ", critical))
        return work.ask(words)

    return inference_topic(
        name, lambda problem: correlogram.describe(problem.sample), question, route, draw, ("level", "critical")
    )
