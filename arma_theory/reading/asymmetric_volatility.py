"""A GJR or an EGARCH, from a text that `asymmetry` has rewritten."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.exact.numbers import MEAN_SIZE, symbols_in, t
from arma_theory.notation.alphabet import Letters, greek_name
from arma_theory.reading import givens
from arma_theory.reading.asymmetry import EGARCH_FORM, GJR_FORM, Rewriting
from arma_theory.reading.grammar import Node
from arma_theory.reading.linear_form import Evaluator
from arma_theory.reading.linear_model import Parsed
from arma_theory.reading.volatility import Volatility, check_innovations, volatility


def asymmetric(parsed: Parsed, work: Rewriting) -> Volatility:
    """Read the model."""
    return _threshold(parsed, work) if work.indicators else _exponential(parsed, work)


def _threshold(parsed: Parsed, work: Rewriting) -> Volatility:
    """The weight of a square is α after a positive shock, and α + γ after a negative one."""
    found, source = volatility(parsed), parsed.source
    if found is None:
        source.fail(
            "this indicator is in no variance equation", next(iter(work.indicators.values())).position, GJR_FORM
        )
    indicators = {greek_name(letter): indicator for letter, indicator in work.indicators.items()}
    for letter, indicator in indicators.items():
        others = [x for lag, x in enumerate(found.alpha, 1) if lag != found.date - indicator.offset]
        if letter in map(str, symbols_in([found.omega, *found.beta, *others])):
            source.fail(
                "an indicator must multiply the square of the shock at its own date", indicator.position, GJR_FORM
            )

    def weight(value: sp.Expr, is_negative: bool) -> sp.Expr:
        own = (x for x in value.free_symbols if x.name in indicators)
        return value.xreplace({x: sp.Integer(indicators[x.name].is_of_negative == is_negative) for x in own})

    alpha = [weight(x, False) for x in found.alpha]
    gamma = [sp.expand(weight(x, True) - a) for x, a in zip(found.alpha, alpha, strict=True)]
    if not all(indicator.is_of_negative for indicator in work.indicators.values()):
        source.note("The equation is rewritten with an indicator of negative shocks.")
    return replace(found, kind="GJR", alpha=tuple(alpha), gamma=tuple(gamma), notes=tuple(source.notes))


def _exponential(parsed: Parsed, work: Rewriting) -> Volatility:
    source, log = parsed.source, work.roles["log"]
    names = [log, work.roles.get("size"), work.roles.get("sign")]
    found = [sides for sides in parsed.equations if sides[0].has("SERIES") and _series(sides[0])[0].token.value == log]
    if len(found) != 1 or len(found[0]) != 2 or len(_series(found[0][0])) != 1:
        source.fail("an EGARCH has one equation for the logarithm of its variance", 0, EGARCH_FORM)
    left, right = found[0]
    for leaf in _series(right):
        if leaf.token.value not in names or leaf.token.offset >= _series(left)[0].token.offset:
            source.fail(
                "this is neither a past log variance nor a past standardised shock", leaf.token.position, EGARCH_FORM
            )
    form = Evaluator(source, found[0]).difference(left, right)
    lead = form.series[log][0]
    omega = form.trend.scaled(-1 / lead).at(t)
    if form.bottom.degree > 0 or omega.has(t) or form.is_forced:
        source.fail("the constant of a variance equation is one number", right.token.position, EGARCH_FORM)
    beta, alpha, gamma = (form.series[x].scaled(-1 / lead).expressions()[1:] if x in form.series else () for x in names)
    mean = sp.Symbol(greek_name(work.roles.get("mean", "\0")))
    omega = sp.expand(omega.xreplace({mean: MEAN_SIZE}) + sp.Add(*alpha) * MEAN_SIZE)
    for remark in parsed.clauses.remarks.values():
        if remark.other_law is not None:
            source.fail("an EGARCH is read only with normal shocks", remark.other_law, "Leave the distribution out.")
    products = (sides[-1] for sides in parsed.equations if sides[-1].kind == "product")
    innovations = {x.token.value for side in products for x in _series(side) if x.token.value == "z"}
    innovations |= {work.roles["sign"]} if "sign" in work.roles else set()
    check_innovations(parsed, innovations)
    for sides in (sides for sides in parsed.equations if sides is not found[0]):
        subject, terms = _series(sides[0]), _series(sides[-1])
        is_lagged = bool(subject) and any(x.token.offset != subject[0].token.offset for x in terms)
        if is_lagged and subject[0].token.value in innovations:
            hint = "The innovations of an EGARCH are independent. Leave this out."
            source.fail("this makes the innovations depend on the past", subject[0].token.position, hint)
        if sides[-1].kind == "sum":
            source.note("This is the model of the shocks. The mean equation is left out.")
    letters = Letters(work.variance, "epsilon", "L", parsed.dating.index, has_fractions=parsed.has_fractions)
    symbols = symbols_in([omega, *alpha, *gamma, *beta])
    elsewhere = (x.scalar for sides in parsed.equations for side in sides for x in side.leaves() if x.scalar)
    given = givens.values(source, parsed.clauses, {*symbols, *symbols_in(elsewhere)})
    values = tuple(pair for pair in given if pair[0] in symbols)
    return Volatility(omega, alpha, beta, letters, values, tuple(source.notes), "EGARCH", gamma)


def _series(node: Node) -> list[Node]:
    return [leaf for leaf in node.leaves() if leaf.kind == "SERIES"]
