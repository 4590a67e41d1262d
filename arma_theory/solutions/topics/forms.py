"""Other forms of a model: without its common factor, differenced, invertible; and the shape of its correlogram."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import t
from arma_theory.exact.stable_region import location_of
from arma_theory.models.arma import ARMA
from arma_theory.models.pattern import Behaviour
from arma_theory.models.reasons import unit_filter
from arma_theory.notation.arithmetic import over, raised, times
from arma_theory.notation.prose import Line, as_math, listing, rounded, say, shortened
from arma_theory.notation.roots import root_value
from arma_theory.solutions.checking import arbitrary
from arma_theory.solutions.topics import Outcome
from arma_theory.solutions.topics.roots import (
    cancel_common_factor,
    factor_both_sides,
    find_roots,
    size_of,
)
from arma_theory.solutions.topics.verdicts import examine, require_moments
from arma_theory.solutions.working import Work, chain, stated

_FIRST_LAGS = 4
_PATH_START = -5


def _an(name: str) -> str:
    return name if name.startswith("white noise") else f"an {name}"


def common_factors(work: Work) -> Outcome:
    """Factor both sides, cancel, and name the true order."""
    model, reduced = work.model, work.model.reduced()
    if model.common_factor.degree:
        cancel_common_factor(work)
        words = say(
            "The common factor is ",
            model.common_factor._math(),
            f", and the process is really {_an(reduced._description)}: ",
            reduced._equation,
            ".",
        )
    else:
        factor_both_sides(work)
        in_general = ", for general values of the symbols" * bool(model._process.ar.field.symbols)
        work.step(f"No factor appears on both sides{in_general}, so nothing cancels.")
        words = say(f"There is no common factor: the process is {_an(model.name)}, as written.")
    return Outcome(words, reduced, lambda given: bool(given == work.given.reduced()))


def order(work: Work) -> Outcome:
    """Take out the unit roots, and count what is left."""
    was_written = bool(work.model.common_factor.degree)
    cancel_common_factor(work)
    model = work.model
    (p, d, q), (big_p, big_d, big_q, s) = model.order, model.seasonal_order
    if not was_written or model.p > 1:
        factor_both_sides(work)
    differences = (1 - L) ** d * (1 - L ** max(1, s)) ** big_d
    if d or big_d:
        _differenced(work, differences, d, big_d, s)
    else:
        work.step("There is no factor that is a difference, so $d = 0$.")
    seasonal = f" The seasonal parts, with period {s}, have $P = {big_p}$ and $Q = {big_q}$." * bool(s)
    work.step(f"The degrees of the {'ordinary ' * bool(s)}AR and MA parts are $p = {p}$ and $q = {q}$.{seasonal}")
    words = say(f"The process is {_an(model._description)}.")
    if (left := model.filter(differences))._process.stationarity.holds is False:
        subject = "Its differences are" if d or big_d else "It is"
        words += say(f" {subject} not {work.book.stationary}: ", left._ar_finding.reason(), ". ", _cure(work))
    return Outcome(words, model.order, lambda given: bool(given == work.given.order))


def _cure(work: Work) -> Line:
    """What takes out the unstable roots that the differences leave, if anything does."""
    process = work.model._process
    if process.integration.cures:
        operator = unit_filter(process.integration, work.letters.operator)
        return say("Applying ", operator, " to ", work.y(), " takes out every root on the unit circle.")
    if process.stationarity.is_explosive:
        return say("No differencing cures an explosive root.")
    return say("No values of the symbols cure that.")


def _differenced(work: Work, operator: LagPolynomial, d: int, big_d: int, s: int) -> None:
    name, series = work.letter("w", "W", "u", "v").name, work.engine.paths[work.letters.series]
    work.engine.paths[name] = lambda i: sum(c * series(i - j) for j, c in enumerate(operator.coefficients))
    counts = listing([say(f"$d = {d}$"), *[say(f"$D = {big_d}$ at lag {s}")] * bool(big_d)])
    definition = chain(work.y(0, name), times(*work.factored(operator, work.engine.operator), work.y()))
    work.step(say("Count the differences on the AR side: ", counts, ". So define"), definition)
    work.step("The differenced series obeys", work.equation(work.model.filter(operator), series=name))


def invertible_form(work: Work) -> Outcome:
    """Reflect the roots of Θ that lie on the wrong side, and rescale σ²."""
    try:
        twin: ARMA | None = work.model.to_invertible()
    except ARMATheoryError:
        if work.model._process.invertibility.avoids_circle:
            raise
        twin = None
    if twin is None or work.model.is_invertible:
        verdict = examine(work, "Theta", "invertible")
        if twin is not None:
            return Outcome(say(verdict, " It is its own invertible form."), twin, lambda given: bool(given == twin))
        why = say(" A root on the circle is its own mirror image, so there is no invertible form.")
        if work.model._process.invertibility.avoids_circle is None:
            why = _by_cases(work)
        return Outcome(say(verdict, why), None, lambda given: given is None)
    cancel_common_factor(work)
    return Outcome(_reflect(work, twin), twin, lambda given: bool(given == work.given.to_invertible()))


def _by_cases(work: Work) -> Line:
    """The textbook's three cases, for an MA part of order 1 in symbols."""
    model = work.model
    if model.q > 1:
        return say(" Which roots to reflect depends on the symbols, so no one form serves.")
    theta, noise = model.theta[0], work.letter("u", "v", "eta").name
    twin = ARMA(model.ar, [1, 1 / theta], const=model.const, sigma2=model.sigma2 * theta**2)
    twin = ARMA._of(replace(twin._spec, letters=replace(work.letters, noise=noise)))
    size = sp.Abs(-theta if theta.could_extract_minus_sign() else theta, evaluate=False)
    reflected = say(", replace the root by its reciprocal: the invertible form is ", twin._equation, ", with ")
    return say(
        " If ", as_math(size, " > 1"), reflected, twin._noise, ". If ", as_math(size, " = 1"), ", there is none."
    )


def _reflect(work: Work, twin: ARMA) -> Line:
    model, inverse = work.model, work.book.uses_inverse_roots
    found = find_roots(work, "Theta", model.ma, inverse)
    side = "outside" if inverse else "inside"
    wrong = [root for root in found if location_of(root.group.zero) == side]
    work.step(
        f"What lies {side} the unit circle makes the model non-invertible"
        + (":" if any(r.group.zero.is_numeric for r in wrong) else "."),
        *(size_of(r) for r in wrong if r.group.zero.is_numeric),
    )
    reflected = ARMA(1, model.ma, sigma2=model.sigma2).to_invertible()
    theta = work.function("Thetatilde", reflected.ma, "call")
    forms = [] if reflected._spec.rounded else [times(*work.factored(reflected.ma, work.z))]
    expanded = work.polynomial(map(shortened, reflected.ma.coefficients), work.z)
    work.step(
        "Replace each such root by its reciprocal. That changes the autocovariances only by a constant factor:",
        chain(theta(work.z), *forms, expanded),
    )
    sizes = times(
        *(raised(sp.Abs(r.letter, evaluate=False), 2 * r.group.count * r.group.zero.block.multiplicity) for r in wrong)
    )
    noise = _new_noise(work, twin)
    variance = work.letter(f"sigma_{noise}", value=sp.sqrt(twin.sigma2)) ** 2
    work.step(
        say("The variance of a new white noise ", work.y(0, noise), " makes up for that factor:"),
        chain(variance, times(sizes, model.sigma2) if inverse else over(model.sigma2, sizes), shortened(twin.sigma2)),
    )
    cancelled = " The new factor is one of the AR side too, and cancels." * (twin.p < model.p)
    work.step(
        f"{cancelled} The invertible form, with the same autocovariances, is".strip(), work.equation(twin, noise=noise)
    )
    return say(*stated(work.steps[-1]._claims()), ", with ", *stated(work.steps[-2]._claims()), ".")


def _new_noise(work: Work, twin: ARMA) -> str:
    """A letter for the twin's shocks, with the path that the engine's twin gives them."""
    name, series = str(work.letter("u", "v", "eta")), work.engine.paths[work.letters.series]

    @cache
    def path(offset: int) -> sp.Expr:
        if offset < _PATH_START:
            return arbitrary(name, offset)
        filtered = sum(c * series(offset - j) for j, c in enumerate(twin.ar.coefficients))
        return (
            filtered
            - twin.const.xreplace({t: t + offset})
            - sum(c * path(offset - j) for j, c in enumerate(twin.theta, 1))
        )

    work.engine.paths[name] = path
    return name


def pattern(work: Work) -> Outcome:
    """Read the shape of the correlogram off the orders and the dominant roots."""
    if refusal := require_moments(work, "correlogram"):
        return refusal
    model, found = work.model, work.given.pattern
    if model._process.correlated[0].degree < model.p:
        work.step(
            r"A root of $\Theta(z)$ is the reciprocal of one of $\Phi(z)$, and the two cancel in the correlogram."
        )
    for name, behaviour in (("ACF", found.acf), ("PACF", found.pacf)):
        work.step(say(_cause(model, behaviour), f" The {name} ", verb(behaviour), "."))
    if not model._process.ar.field.symbols and (model.p or model.q):
        _first_values(work)
    words = say("The ACF ", verb(found.acf), ". The PACF ", verb(found.pacf), ".")
    return Outcome(words, found, lambda given: str(given) == str(work.given.pattern))


def verb(behaviour: Behaviour, brief: bool = False) -> Line:
    """'cuts off after lag 1', or 'shows a direct decay'."""
    return say("shows " if behaviour.decay else "is " if behaviour.cuts_off_after == 0 else "", behaviour._shape(brief))


def _cause(model: ARMA, behaviour: Behaviour) -> Line:
    facts, process = behaviour._facts, model._process
    side, other = ("MA", "AR") if facts.partial else ("AR", "MA")
    if facts.cut_off is not None:
        left = " left" if process.correlated[0].degree < model.p else ""
        order = f", and the {other} part{left} has order {facts.cut_off}" if facts.cut_off else ""
        return say(f"There is no {side} part{left}{order}.")
    if not facts.modes or not facts.modes[0].zero.is_numeric:
        return say(f"There is an {side} part, so there is no cut-off.")
    words = Line()
    if facts.partial and process.invertibility.is_explosive:
        words = say("An MA inverse root outside the unit circle acts as its reciprocal does, so take that instead. ")
    if len(facts.modes) > 1:
        return say(words, f"Several {side} inverse roots share the largest modulus.")
    (mode,) = facts.modes
    kind = {"direct": "positive", "oscillating": "negative", "damped sine": "complex"}[mode.decay or "direct"]
    seasonal = f", of the factor in lag {mode.season}," if mode.season > 1 else ""
    value = root_value(mode.zero, paired=not mode.zero.is_real, brief=True)
    return say(words, f"The dominant {side} inverse root{seasonal} is {kind}: ", value, ".")


def _first_values(work: Work) -> None:
    true, style = work.given, "call" if work.book.lag_in_brackets else "below"
    rho = work.function("rho", lambda k: true.acf[int(k)], style)
    phi = work.function("phi", lambda k, _: true.pacf[int(k)])
    lags = range(1, _FIRST_LAGS + 1)
    values = [chain(rho(k), _rough(true.acf[k])) for k in lags] + [chain(phi(k, k), _rough(true.pacf[k])) for k in lags]
    work.step("The first values are", *values)


def _rough(value: sp.Expr) -> sp.Expr:
    return value if len(as_math(value).text) <= len("−0.123") and "/" not in as_math(value).text else rounded(value, 3)
