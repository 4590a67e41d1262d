"""The subcommands describe, table and explain. One imports what only it needs, so that the others start sooner."""

from __future__ import annotations

from argparse import Namespace
from functools import partial
from typing import Any

from arma_theory.algebra.inputs import row_count, typed_values
from arma_theory.cli import records
from arma_theory.cli.inputs import ignore, model_of, refuse, text_of, with_values
from arma_theory.cli.output import DOCUMENTS, a_name, document, ending, figure, names_of, tell, wants_a_figure
from arma_theory.errors import ARMATheoryError, ParseError
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.garch import GARCH
from arma_theory.models.started import Started


def describe(options: Namespace) -> None:
    """Print the summary."""
    model = model_of(options)
    if isinstance(model, ARMA):
        document(model.summary(options.lags), lambda: records.model_record(model, options.lags), options)
        return
    if (options.format or DOCUMENTS.get(ending(options.output))) != "json":
        refuse(options, f"The summary of {a_name(model)} has no table of lags", "lags")
    if options.lags is not None:
        row_count(options.lags, "lags")
    if isinstance(model, Started):
        document(model.summary(), lambda: records.started_record(model, options.lags), options)
        return
    of_volatility = records.garch_record if isinstance(model, GARCH) else records.egarch_record
    record: Any = records.ardl_record if isinstance(model, ARDL) else of_volatility
    document(model.summary(), lambda: record(model, options.lags), options)


def table(options: Namespace) -> None:
    """Print or draw the pattern table."""
    from arma_theory.solutions.pattern_table import PatternTable

    if not options.equations:
        ignore(options, "It is for your own equations, and there are none", "sigma2", "period")
    models = [ARMA.parse(text_of(text), sigma2=options.sigma2, period=options.period) for text in options.equations]
    tell(*models)
    models, names = with_values(models, options.set), names_of(options, len(models)) if models[1:] else None
    result = PatternTable(dict(zip(names, models, strict=True)) if names else models or None, notation=options.notation)
    if wants_a_figure(options):
        figure(partial(result.plot, options.lags), options)
    else:
        ignore(options, "It says how far a figure goes, and a table in words has no lags", "lags")
        document(result, lambda: records.table_record(result), options)


def explain(options: Namespace) -> None:
    """Print a worked solution."""
    from arma_theory.solutions.explain import explain as explained

    given = {name: getattr(options, name) for name in ("lags", "steps", "level", "time", "sample_size")}
    given |= {name: typed_values(getattr(options, name)) for name in ("history", "shocks", "variances")}
    try:
        model = model_of(options)
    except ParseError as error:
        if "=" in options.topic and "=" not in error.text:
            raise ARMATheoryError(f"{error}\nThe question goes first, and the equation second.") from None
        raise
    solution = explained(model, options.topic, **given)
    document(solution, lambda: records.solution_record(solution), options)
