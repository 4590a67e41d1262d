"""The subcommand ``sample``."""

from __future__ import annotations

import re
from argparse import Namespace
from functools import partial

from arma_theory.algebra.inputs import typed_values
from arma_theory.cli import records
from arma_theory.cli.by_hand import solve
from arma_theory.cli.inputs import refuse
from arma_theory.cli.output import document, figure, wants_a_figure
from arma_theory.errors import ARMATheoryError
from arma_theory.inference.sample import Sample


def _sample_of(options: Namespace) -> Sample:
    values, acf, acovf, pacf = (typed_values(getattr(options, name)) for name in ("values", "acf", "acovf", "pacf"))
    if [values, acf or pacf, acovf].count(None) != 2:
        raise ARMATheoryError("Give one of --values, --acf and --acovf. --pacf may stand alone, or beside --acf.")
    if values is not None:
        refuse(options, "The values have their own", "variance")
        if options.n not in (None, len(values)):
            raise ARMATheoryError(f"-n is {options.n}, but there are {len(values)} values. Check them.")
        return Sample(values, options.divisor or "n", mean=options.mean)
    refuse(options, "It is for --values", "divisor")
    if acovf is not None:
        refuse(options, "The first autocovariance is the variance", "variance")
        return Sample.from_acovf(acovf, options.n, options.mean or 0)
    if acf is None:
        return Sample.from_pacf(pacf or [], options.n, mean=options.mean, variance=options.variance)
    return Sample.from_acf(acf, options.n, pacf=pacf, mean=options.mean, variance=options.variance)


def sample(options: Namespace) -> None:
    """Print a sample's summary or a worked solution about it, or draw its correlogram."""
    found = _sample_of(options)
    if "title" in vars(options) and wants_a_figure(options, as_pdf=options.ask is None):
        refuse(options, "A figure shows the correlogram alone", "ask", "fitted", "level", "critical", "notation")
        figure(partial(found.plot, options.lags), options)
    elif options.ask is None:
        refuse(options, "It is for a question after --ask", "level", "critical", "notation")
        fitted = options.fitted or 0
        document(
            found.summary(options.lags, fitted), lambda: records.sample_record(found, options.lags, fitted), options
        )
    else:
        question = options.ask
        if options.fitted is not None:
            lags = "" if options.lags is None else f"{options.lags}, "
            question = re.sub(r"(?i)(ljung.box|box.pierce)(?!\s*\()", rf"\1({lags}fitted={options.fitted})", question)
            if question == options.ask:
                refuse(options, "It is for the questions ljung_box and box_pierce", "fitted")
        solve(found, question, options, lags=options.lags, notation=options.notation)
