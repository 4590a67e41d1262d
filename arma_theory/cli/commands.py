"""What each subcommand does. One imports what only it needs, so that the others start sooner."""

from __future__ import annotations

import json
import os
import re
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Any

from arma_theory.cli import console, records
from arma_theory.errors import ARMATheoryError
from arma_theory.models.arma import ARMA
from arma_theory.models.several import plot_ar2_triangle
from arma_theory.models.substitution import has_name
from arma_theory.notation.document import Report
from arma_theory.plots import files
from arma_theory.plots.canvas import Axes
from arma_theory.reports.figures import lags_for

DOCUMENTS = {"txt": "text", "md": "markdown", "tex": "latex", "json": "json"}
PLOTS: dict[str, Callable[[ARMA, int], Axes]] = {
    "correlogram": ARMA.plot_correlogram,
    "overview": ARMA.plot,
    "roots": lambda model, _: model.plot_roots(),
    "triangle": lambda model, _: plot_ar2_triangle(model),
    "spectrum": lambda model, _: model.plot_spectrum(),
    "acf": lambda model, lags: model.acf.plot(lags),
    "pacf": lambda model, lags: model.pacf.plot(lags),
    "acovf": lambda model, lags: model.acovf.plot(lags),
    "psi": lambda model, lags: model.psi.plot(lags),
    "pi": lambda model, lags: model.pi.plot(lags),
    "forecast-error-variance": lambda model, lags: model.forecast_error_variance.plot(lags),
}
_WITHOUT_LAGS = ("roots", "triangle", "spectrum")
_NOT_WRITTEN = ("jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp", "eps", "html", "htm", "doc", "docx", "pptx", "xlsx")
"""Endings of files that other programs could not open if they held text."""
_STEPS = 5


def describe(options: Namespace) -> None:
    """Print the summary."""
    model = _model(options)
    _document(model.summary(options.lags), lambda: records.model_record(model, options.lags), options)


def plot(options: Namespace) -> None:
    """Draw one plot. By default it reaches past the third season."""
    model = _model(options)
    if options.kind in _WITHOUT_LAGS:
        _refuse(options, "lags", f"--kind {options.kind} has no lags")
    lags = lags_for(model, options.lags)
    if options.sample_size is None:
        _figure(lambda: PLOTS[options.kind](model, lags), options.output)
    elif options.kind == "correlogram":
        _figure(lambda: model.plot_correlogram(lags, sample_size=options.sample_size), options.output)
    else:
        raise ARMATheoryError("--sample-size adds a band to the correlogram. Leave it out, or leave out --kind.")


def table(options: Namespace) -> None:
    """Print or draw the pattern table."""
    from arma_theory.solutions.pattern_table import PatternTable

    if not options.equations:
        _refuse(options, "sigma2", "It is the variance in your own equations, and there are none")
    models = [ARMA.parse(_text(equation), sigma2=options.sigma2) for equation in options.equations]
    result = PatternTable(_with_values(models, options.set) or None, notation=options.notation)
    if options.format is None and _ending(options.output) in files.FORMATS:
        _figure(lambda: result.plot(options.lags), options.output)
    else:
        _refuse(options, "lags", "It says how far a figure goes, and a table in words has no lags")
        _document(result, lambda: records.table_record(result), options)


def forecast(options: Namespace) -> None:
    """Print or draw forecasts."""
    model, history, shocks = _model(options), _numbers(options.history), _numbers(options.shocks)
    if not options.best_linear:
        result = model.forecast(history, shocks, time=options.time)
    elif history is None or shocks is not None:
        raise ARMATheoryError("--best-linear uses the history alone: give --history, and no --shocks.")
    else:
        result = model.best_linear_predictor(history, time=options.time)
    if options.format is None and _ending(options.output) in files.FORMATS:
        steps = {} if options.steps is None else {"steps": options.steps}
        _figure(lambda: result.plot(**steps, levels=options.level), options.output)
    else:
        level = "0.95" if options.level is None else options.level
        summary = result.summary(options.steps, level)
        _document(summary, lambda: records.forecast_record(result, options.steps or _STEPS, level), options)


def explain(options: Namespace) -> None:
    """Print a worked solution."""
    from arma_theory.solutions.explain import explain as explained

    given = {name: getattr(options, name) for name in ("lags", "steps", "level", "time")}
    given |= {"history": _numbers(options.history), "shocks": _numbers(options.shocks)}
    solution = explained(_model(options), options.topic, **given)
    _document(solution, lambda: records.solution_record(solution), options)


def worksheet(options: Namespace) -> None:
    """Print a sheet and its key, or write them to two files."""
    from arma_theory.solutions.worksheet import worksheet as set_exercises

    models = [_text(equation) for equation in options.equations] or None
    sheet = set_exercises(options.n, seed=options.seed, topics=options.topics, notation=options.notation, models=models)
    documents = ((sheet.questions, False), (sheet.solutions, True))
    if options.output in (None, "-"):
        if options.force:
            raise ARMATheoryError("--force replaces files, and none is to be written. Add -o, or leave it out.")
        if options.format == "latex":
            raise ARMATheoryError("In LaTeX the sheet and its key are two documents. Name them with -o sheet.")
        texts = (
            _rendered(d, lambda: records.sheet_record(sheet, True), options.format or "text") for d, _ in documents
        )
        console.show(next(texts) if options.format == "json" else "\n\n".join(texts))
        return
    form = options.format or DOCUMENTS.get(_ending(options.output), "latex")
    paths = _sheet_paths(options.output, form, options.force)
    texts = (_rendered(d, partial(records.sheet_record, sheet, is_key), form) for d, is_key in documents)
    for path, text in list(zip(paths, texts, strict=True)):
        console.write_file(path, f"{text}\n".encode())
    console.show(f"Wrote {paths[0]} and {paths[1]}")


def _sheet_paths(output: str, form: str, force: bool) -> tuple[str, str]:
    """A name that the user did not give in full is never written over, unless they insist."""
    if _ending(output) in files.FORMATS:
        raise ARMATheoryError(f"A sheet is a document, not a figure like {output}. Write .tex, and run pdflatex on it.")
    _refuse_other_kinds(output)
    is_whole = _ending(output) in DOCUMENTS
    stem = output.rpartition(".")[0] if is_whole else output
    ending = output[len(stem) :] or "." + next(key for key, name in DOCUMENTS.items() if name == form)
    paths = (stem + ending, f"{stem}-solutions{ending}")
    for path in paths:
        if path != output and os.path.lexists(path) and not force:
            raise ARMATheoryError(f"{path} exists already. Choose another name, or add --force to replace it.")
    return paths


def _refuse(options: Namespace, flag: str, reason: str) -> None:
    """A flag that could have no effect is an error, as the user expects one."""
    if getattr(options, flag) is not None:
        raise ARMATheoryError(f"--{flag} would have no effect. {reason}. Leave it out.")


def _refuse_other_kinds(path: str | None) -> None:
    if _ending(path) in _NOT_WRITTEN:
        raise ARMATheoryError(
            f"Cannot write a .{_ending(path)} file. A document ends in .txt, .md, .tex or .json, and a figure in .png, "
            ".svg or .pdf."
        )


def _numbers(words: list[str] | None) -> list[str] | None:
    """Read a list such as '9, 11, 10'. '9,5' is a decimal, and '9,11' alone could be either."""
    if words is None:
        return None
    values = [value.rstrip(",;") for word in words for value in word.split() or [""]]
    for value in values:
        if value.count(",") > (len(values) > 1):
            raise ARMATheoryError(f"{value} may be one value or several. Put spaces between values, as in 9 11.5 10.")
    return values


def _text(equation: str) -> str:
    return console.read_input() if equation == "-" else equation


def _polynomial(text: str | None) -> str | list[str]:
    """Read a polynomial or a list. Where commas have spaces after them, one that has none is a decimal comma."""
    if text is None:
        return "1"
    listed = re.fullmatch(r"\s*\[(\s*1[.0]*\s*,.*)\]\s*", text)
    return listed[1].split(", " if ", " in text else ",") if listed else text


def _model(options: Namespace) -> ARMA:
    has_polynomials = options.ar is not None or options.ma is not None
    if has_polynomials == (options.equation is not None):
        raise ARMATheoryError('Give either an equation, as in "y_t = 0.5 y_{t-1} + e_t", or --ar and --ma.')
    if options.equation is not None:
        model = ARMA.parse(_text(options.equation), sigma2=options.sigma2, series=options.series, noise=options.noise)
    elif options.series is not None or options.noise is not None:
        raise ARMATheoryError(
            "--series and --noise name the letters of an equation. Leave them out with --ar and --ma."
        )
    else:
        model = ARMA(_polynomial(options.ar), _polynomial(options.ma), sigma2=options.sigma2)
    return _with_values([model], options.set)[0]._in_notation(options.notation)


def _with_values(models: list[ARMA], settings: list[str]) -> list[ARMA]:
    """Each model takes the values of the symbols that it has. A name that none of them has is an error."""
    values: dict[str, str] = {}
    for setting in (part for text in settings for part in re.split(r"[,;](?=[^,;=]*=)", text)):
        name, sign, value = (part.strip() for part in setting.partition("="))
        if not (name and sign) or name in values:
            raise ARMATheoryError(f"--set takes each name once, with its value, as in --set phi=0.5, not {setting!r}.")
        values[name] = value
    if values and not models:
        raise ARMATheoryError("--set gives values to the symbols of your own equations, and there are none.")
    unknown = {name for name in values if not any(has_name(model._spec, name) for model in models)}
    return [
        m.subs({name: v for name, v in values.items() if name in unknown or has_name(m._spec, name)}) for m in models
    ]


def _ending(path: str | None) -> str:
    return PurePath(path or "").suffix.lower().lstrip(".")


def _figure(draw: Callable[[], Axes], path: str) -> None:
    if _ending(path) not in files.FORMATS:
        raise ARMATheoryError(f"Cannot tell what kind of figure {path} is. End its name in .png, .svg or .pdf.")
    console.write_file(path, files.render(draw, _ending(path)))


def _rendered(report: Report, record: Callable[[], Any], form: str) -> str:
    writers: dict[str, Callable[[], str]] = {
        "text": report.__str__,
        "markdown": report.to_markdown,
        "latex": lambda: report.to_latex(standalone=True),
        "json": lambda: json.dumps(record(), indent=2),
    }
    return writers[form]().rstrip("\n")


def _document(report: Report, record: Callable[[], Any], options: Namespace) -> None:
    if _ending(options.output) in files.FORMATS:
        raise ARMATheoryError(
            f"{options.output} would hold text, not a figure. End its name in .txt, .md, .tex or .json."
        )
    _refuse_other_kinds(options.output)
    text = _rendered(report, record, options.format or DOCUMENTS.get(_ending(options.output), "text"))
    if options.output in (None, "-"):
        console.show(text)
    else:
        console.write_file(options.output, f"{text}\n".encode())
