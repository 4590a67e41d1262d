"""The subcommands describe, table and explain. One imports what only it needs, so that the others start sooner."""

from __future__ import annotations

from argparse import Namespace
from functools import partial

from arma_theory.algebra.inputs import row_count, typed_values
from arma_theory.cli import records
from arma_theory.cli.inputs import ignore, model_of, refuse, text_of, with_values
from arma_theory.cli.output import DOCUMENTS, a_name, document, ending, figure, names_of, tell, wants_a_figure
from arma_theory.errors import ARMATheoryError, ParseError
from arma_theory.models.arma import ARMA


def describe(options: Namespace) -> None:
    """Print the summary."""
    model = model_of(options)
    if not isinstance(model, ARMA) and (options.format or DOCUMENTS.get(ending(options.output))) != "json":
        refuse(options, f"The summary of {a_name(model)} has no table of lags", "lags")
    lags = None if options.lags is None else row_count(options.lags, "lags")
    summary = model.summary(lags) if isinstance(model, ARMA) else model.summary()
    document(summary, lambda: records.summary_record(model, lags), options)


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
