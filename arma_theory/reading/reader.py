"""A model from a text, stage by stage."""

from __future__ import annotations

import itertools
from dataclasses import replace

from arma_theory import limits
from arma_theory.errors import ParseError
from arma_theory.exact.meter import metered
from arma_theory.reading import givens
from arma_theory.reading.clauses import Clauses, find_clauses
from arma_theory.reading.doubts import check_tokens
from arma_theory.reading.expressions import SHORTEN
from arma_theory.reading.grammar import Node, parse
from arma_theory.reading.linear_model import Equation, Parsed, linear_model
from arma_theory.reading.margins import clear_margins
from arma_theory.reading.printouts.programs import read_printout
from arma_theory.reading.roles import Wishes
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import Source
from arma_theory.reading.starts import last_date_before
from arma_theory.reading.tokens import tokenize_equations
from arma_theory.reading.volatility import FORM, UNNAMED, Volatility, volatility


@metered(SHORTEN)
def read_model(text: str, wishes: Wishes) -> Equation | Volatility:
    """Read the one model that a text defines."""
    try:
        return _symmetric(Source(text), wishes)
    except ParseError:
        from arma_theory.reading.asymmetric_volatility import asymmetric
        from arma_theory.reading.asymmetry import rewritten

        clear_margins(source := Source(text))
        if (work := rewritten(source)) is None:
            raise
    return asymmetric(_parsed(source, find_clauses(source), wishes.period), work)


def _symmetric(source: Source, wishes: Wishes) -> Equation | Volatility:
    if fit := read_printout(source):
        if wishes.series is not None or wishes.noise is not None:
            source.fail("a printout has no letters for series and noise to name", 0, "Leave them out.")
        return fit.equation(wishes.period, keeps_regressors=wishes.kind != "ARMA")
    clear_margins(source)
    parsed = _parsed(source, find_clauses(source), wishes.period)
    found = volatility(parsed)
    for start, _ in () if found else parsed.clauses.variance_equations:
        source.fail("this variance changes with time, but not as that of a GARCH does", start, FORM)
    return found or linear_model(parsed, wishes)


def _parsed(source: Source, clauses: Clauses, period: int | None) -> Parsed:
    spans = sorted([*clauses.equations, *clauses.variance_equations])
    limits.require(len(spans), limits.EQUATIONS, "The number of equations", "Give one model.")
    tokens, dating = tokenize_equations(source, spans, givens.defined(source, clauses, period))
    check_tokens(source, tokens)
    groups = (list(group) for is_break, group in itertools.groupby(tokens, lambda x: x.kind == "BREAK") if not is_break)
    equations = [parse(source, group, span[1]) for group, span in zip(groups, spans, strict=False)]
    equations = [sides if len(sides) > 1 else [_unnamed_variance(sides[0]), *sides] for sides in equations]
    return _without_observations(Parsed(source, clauses, tokens, equations, dating))


def _unnamed_variance(right: Node) -> Node:
    """Make the left side of a variance that stands in N(0, …), or after Var(e_t | past) =."""
    return Node("SERIES", Token("SERIES", UNNAMED, right.token.position))


def _without_observations(parsed: Parsed) -> Parsed:
    """Pass over y_t = 5 beside the model's own equation, unless it holds up to a date and so is a start."""
    kept = [sides for sides in parsed.equations if [side.kind for side in sides] != ["SERIES", "scalar"]]
    for left, right in (sides for sides in parsed.equations if kept and sides not in kept):
        if (date := last_date_before(parsed.source, right.token.position)) is None:
            parsed.source.note("An equation that only gives a series a value is no part of the model.")
        else:
            parsed.clauses.earlier_values.append((left.token.value, date, right.scalar))
    return replace(parsed, equations=kept or parsed.equations)
