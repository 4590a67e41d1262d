"""The page for a series that is made from others: it has a letter of its own, and its model is derived first."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import sympy as sp

from arma_theory.algebra.lag_polynomial import L, LagPolynomial, from_exact, from_poly
from arma_theory.exact.blocks import seasonal_multiple, seasonal_parts
from arma_theory.exact.factoring import gcd
from arma_theory.exact.field import tidy
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import polys
from arma_theory.models.arma import ARMA
from arma_theory.models.specification import Origin
from arma_theory.notation.arithmetic import Operated, dated, raised, times, total
from arma_theory.notation.prose import Line, Math, as_math, listing, say
from arma_theory.reports import headings
from arma_theory.solutions.arma.steps.moving_averages import match_moving_average, products
from arma_theory.solutions.arma.steps.root_finding import operator_equation
from arma_theory.solutions.arma.work import Work, factored, written_out
from arma_theory.solutions.checker import Checker, arbitrary
from arma_theory.solutions.derivation import chain, worked
from arma_theory.theory.mean import constant_for

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.started import Started

_NOISES = ("u", "v", "eta", "xi", "zeta", "nu", "uprime", "vprime")


def page_for(whole: ARMA | Started | ARDL, notation: str | None = None) -> Work:
    """Open the page that suits a subject."""
    origin = whole._spec.origin if isinstance(whole, ARMA) else None
    return (DerivedWork if origin and origin.models else Work)(whole, notation)


class DerivedWork(Work):
    """A derivation about a filtered series, a sum, or every n-th value."""

    @property
    def origin(self) -> Origin:
        """How the series is made."""
        origin = self.whole._subject.model._spec.origin
        assert origin is not None
        return origin

    @cached_property
    def sources(self) -> list[Work]:
        """The pages of the series that it is made from. The second of a sum gets letters that the first lacks."""
        first, *others = (page_for(model, self.notation) for model in self.origin.models)
        for other in others:
            taken = {*_letters_of(first), *map(str, other.given._symbols), self.whole._subject.model._spec.own_letter}
            series = next(x for x in (other.letters.series, *"xzXZsS") if x not in taken)
            noise = next(x for x in (other.letters.noise, *_NOISES[2:]) if x not in taken)
            if (series, noise) != (other.letters.series, other.letters.noise):
                letters = replace(other.letters, series=series, noise=noise, index=first.letters.index)
                other = Work(ARMA._of(replace(other.given._spec, letters=letters, origin=None, typed_noise=None)))
            return [first, other]
        return [first]

    def _named(self, model: ARMA) -> ARMA:
        taken = {name for source in self.sources for name in _letters_of(source)}
        series = next(x for x in (model._spec.own_letter, *"wvqrWVQR") if x not in taken)
        keeps_its_noise = self.origin.kind == "shift" or (self.origin.kind == "filter" and self.origin.values[0] == 1)
        noise = (
            self.sources[0].letters.noise if keeps_its_noise else next(x for x in _NOISES if x not in {*taken, series})
        )
        return model._of(
            replace(model._spec, letters=replace(model._spec.letters, series=series, noise=noise), typed_noise=None)
        )

    def definition(self) -> Math:
        """Write w_t = Δy_t, or the like."""
        kind, values, y = self.origin.kind, self.origin.values, self.sources[0].y()
        if kind == "sample":
            right = dated(self.sources[0].letters.series)(values[0] * sp.Symbol(self.letters.index))
        elif kind == "filter":
            right = _filtered(from_exact(values), self.checker.operator, y)
        else:
            right = total(y, values[0] if values else self.sources[1].y())
        return as_math(self.y(), " = ", right)

    def statement(self, with_variance: bool = True) -> Line:
        has_ratio = with_variance or self.origin.kind == "sum"
        sources = listing((source.statement(has_ratio) for source in self.sources), "; and ")
        return say(self.definition(), ", with ", sources, "; the two are independent" if len(self.sources) > 1 else "")

    def begin(self) -> None:
        if self.earlier.said:
            return
        for source in self.sources:
            source.steps, source.style = self.steps, self.style
            source.begin()
            source.checker = Checker(source.letters.operator, source.spec.rounded)
            source.checker.paths[source.letters.noise] = partial(arbitrary, source.letters.noise)
            source.follow(source.given.reduced(), reach=self._reach)
        {"filter": self._filter, "shift": self._shift, "sum": self._sum, "sample": self._sample}[self.origin.kind]()

    @property
    def _reach(self) -> int:
        """How many periods back the steps use the equations of the sources."""
        orders, values = sum(source.given.p for source in self.sources), self.origin.values
        return orders * int(values[0]) if self.origin.kind == "sample" else orders + len(values)

    def _result(self, words: str | Line) -> Line:
        noise = say(", with ", headings.noise(self.spec)) if self.letters.noise != self.sources[0].letters.noise else ""
        return say(
            words, f"{headings.description(self.spec, with_article=True)}: ", headings.equation(self.spec), noise, "."
        )

    def _shift(self) -> None:
        (source,), (level,), name = self.sources, self.origin.values, self.letters.series
        path = source.checker.paths[source.letters.series]
        source.checker.paths[name] = lambda offset: path(offset) + level.xreplace({t: t + offset})
        words = say(
            "Put ",
            as_math(source.y(), " = ", total(self.y(), -level)),
            " into the equation, and collect the constants:",
        )
        source.step(words, source.equation(self.given, series=name))

    def _filter(self) -> None:
        (source,), weights, name = self.sources, from_exact(self.origin.values), self.letters.series
        paths, lag, model = source.checker.paths, source.checker.operator, source.given
        paths[name] = lambda i: sum(c * paths[source.letters.series](i - j) for j, c in enumerate(weights.coefficients))
        common = from_poly(gcd(*polys(model.ar.coefficients, weights.coefficients)))
        left, rest = _quotient(model.ar, common), _quotient(weights, common)
        source.step("Write the equation with the lag operator:", operator_equation(source, bool(common.degree)))
        right = times(*(written_out(x.coefficients, lag) for x in (rest, model.ma)), source.e())
        const = constant_for(rest.coefficients, model.const)
        if rest == 1:
            words = say(
                "The left side has the factor ",
                factored(common, lag),
                ", which turns ",
                source.y(),
                " into ",
                self.y(),
                ":",
            )
        else:
            words = say("Apply ", written_out(rest.coefficients, lag), " to both sides. Lag polynomials commute, so ")
            words += say(source.y(), " on the left becomes ", self.y(), ":")
        source.step(words, chain(times(written_out(left.coefficients, lag), self.y()), total(const, right)))
        if self.letters.noise != source.letters.noise:
            delay, lead = next((j, c) for j, c in enumerate(weights.coefficients) if c != 0)
            paths[self.letters.noise] = lambda offset: lead * paths[source.letters.noise](offset - delay)
            noise = as_math(self.e(), " = ", times(lead, source.e(-delay)))
            variance = source.function("Var", lambda _: self.given.sigma2, "call")(self.e())
            words = say("So that the current shock has the coefficient 1, take ", noise, " as the white noise:")
            source.step(words, worked(variance, times(raised(lead, 2), model.sigma2))[0])
        words = say("So ", self.y(), f" is {headings.description(self.spec, with_article=True)}:")
        source.step(words, source.equation(self.given, series=name, noise=self.letters.noise))

    def _sum(self) -> None:
        first, second = self.sources
        paths, lag, name = first.checker.paths, first.checker.operator, self.letters.series
        paths |= second.checker.paths
        paths[name] = lambda offset: paths[first.letters.series](offset) + paths[second.letters.series](offset)
        models = [source.given.reduced() for source in self.sources]
        one, other = polys(*(model.ar.coefficients for model in models))
        factors = [from_poly(x // gcd(one, other)) for x in (other, one)]
        ar, moving = models[0].ar * factors[0], [f * model.ma for f, model in zip(factors, models, strict=True)]
        const = tidy(sum(constant_for(f.coefficients, model.const) for f, model in zip(factors, models, strict=True)))
        terms = (
            times(written_out(x.coefficients, lag), page.e()) for x, page in zip(moving, self.sources, strict=True)
        )
        words = (
            say("Apply ", factored(ar, lag), " to the sum, which takes the AR part out of both series:")
            if ar.degree
            else say("Add the two equations:")
        )
        first.step(words, chain(times(written_out(ar.coefficients, lag), self.y()), total(const, *terms)))
        sums = [
            total(*(times(products(x.coefficients, k), m.sigma2) for x, m in zip(moving, models, strict=True)))
            for k in range(max(x.degree for x in moving) + 1)
        ]
        self._match(ar, sums, "The two noises are independent, so the autocovariances of the right side add up:")

    def _sample(self) -> None:
        (source,), step = self.sources, int(self.origin.values[0])
        model, lag = source.given.reduced(), source.checker.operator
        short = from_poly(seasonal_multiple(seasonal_parts(model.ar._poly), step, model.ar._poly.unit))
        factor = _quotient(short(L**step), model.ar)
        moving = factor * model.ma
        if model.p:
            right = total(
                constant_for(factor.coefficients, model.const), times(written_out(moving.coefficients, lag), source.e())
            )
            words = say(
                "Apply ",
                written_out(factor.coefficients, lag),
                f" to both sides, so that the left has only lags that are multiples of {step}:",
            )
            source.step(words, chain(times(written_out(short(L**step).coefficients, lag), source.y()), right))
        sums = [times(products(moving.coefficients, k), model.sigma2) for k in range(0, moving.degree + 1, step)]
        self._match(
            short,
            sums,
            say(
                "One period of ",
                self.y(),
                f" is {step} of ",
                source.y(),
                ". At those lags, the right side has the autocovariances",
            ),
        )

    def _match(self, ar: LagPolynomial, sums: list[sp.Expr], words: str | Line) -> None:
        """Add the steps from the autocovariances of the moving part to the model."""
        true = ARMA(1, self.given.ma * _quotient(ar, self.given.ar), sigma2=self.given.sigma2)
        g = self.function("g", lambda lag: true.acovf[int(lag)])
        found = [worked(g(lag), value) for lag, value in enumerate(sums)]
        self.step(words, *(claims for claims, _ in found))
        match_moving_average(self, true, [value for _, value in found], g)
        cancelled = "A factor of both sides cancels, and " if true.q > self.given.q else "So "
        self.step(self._result(say(cancelled, self.y(), " is ")))


def _quotient(whole: LagPolynomial, factor: LagPolynomial) -> LagPolynomial:
    top, bottom = polys(whole.coefficients, factor.coefficients)
    return from_poly(top // bottom)


def _letters_of(page: Work) -> set[str]:
    inner = (name for source in getattr(page, "sources", ()) for name in _letters_of(source))
    return {page.letters.series, page.letters.noise, *map(str, page.given._symbols), *inner}


def _filtered(weights: LagPolynomial, lag: sp.Symbol, series: sp.Expr) -> sp.Expr:
    """Write a filter before a series: with Δ if it is a difference."""
    degree = weights.degree
    if degree and weights == (1 - L) ** degree:
        return Operated(raised(sp.Symbol("Delta"), degree), series)
    if degree and weights == 1 - L**degree:
        return Operated(sp.Symbol(f"Delta_{degree}"), series)
    return times(written_out(weights.coefficients, lag), series)
