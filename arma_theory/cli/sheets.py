"""The subcommand ``worksheet``: a paper and its key, or several versions and a table of their answers."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from arma_theory.algebra.inputs import typed_values
from arma_theory.cli import console, records
from arma_theory.cli.inputs import ignore, refuse, text_of
from arma_theory.cli.output import DOCUMENTS, content_of, ending, form_of, rendered
from arma_theory.errors import ARMATheoryError
from arma_theory.models.parsing import parse
from arma_theory.notation.document import Report

if TYPE_CHECKING:
    from arma_theory.solutions.worksheet import Versions, Worksheet

Documents = dict[str, tuple[Report, Callable[[], Any]]]
"""Each document with its record, by what is added to the name of its file."""


def worksheet(options: Namespace) -> None:
    """Print the documents, or write each to a file."""
    from arma_theory.solutions.worksheet import worksheet as set_exercises

    if not options.equations:
        refuse(options, "It is for your own equations, and there are none", "period")
    is_printed = options.output in (None, "-")
    form = form_of(options, "latex")
    if form == "json":
        refuse(options, "JSON holds only the exercises", "title", "instructions")
    if is_printed:
        ignore(options, "It replaces files, and none is to be written", "force")
    if is_printed and form in ("latex", "html"):
        raise ARMATheoryError(
            f"In {'LaTeX' if form == 'latex' else 'HTML'} the sheet and its key are two documents. Name them with "
            f"-o sheet."
        )
    given = {
        name: getattr(options, name) for name in ("seed", "topics", "notation", "difficulty", "title", "instructions")
    }
    given |= {name: typed_values(getattr(options, name)) for name in ("history", "shocks")}
    models = [parse(text_of(text), period=options.period) for text in options.equations] or None
    sheet = set_exercises(options.n, models=models, **given)
    documents = _of_one(sheet) if options.versions is None else _of_versions(sheet.versions(options.versions))
    if is_printed:
        texts = [rendered(*document, form) for document in documents.values()]
        console.show(texts[-1] if form == "json" else "\n\n".join(texts))
        return
    paths = _paths(options.output, list(documents), form, options.force)
    contents = [content_of(*document, form) for document in documents.values()]
    for path, content in zip(paths, contents, strict=True):
        console.write_file(path, content)
    console.show(f"Wrote {', '.join(paths[:-1])} and {paths[-1]}")


def _of_one(sheet: Worksheet, name: str = "") -> Documents:
    return {
        name: (sheet.questions, partial(records.sheet_record, sheet, False)),
        f"{name}-solutions": (sheet.solutions, partial(records.sheet_record, sheet, True)),
    }


def _of_versions(sheets: Versions) -> Documents:
    papers = {key: x for i, sheet in enumerate(sheets, 1) for key, x in _of_one(sheet, f"-{i}").items()}
    return papers | {"-answers": (sheets.answers, lambda: [records.sheet_record(x, True) for x in sheets])}


def _paths(output: str, additions: list[str], form: str, force: bool) -> list[str]:
    """A name that the user did not give in full is never written over, unless they insist."""
    is_whole = ending(output) in DOCUMENTS
    stem = output.rpartition(".")[0] if is_whole else output
    suffix = output[len(stem) :] or "." + next(key for key, name in DOCUMENTS.items() if name == form)
    paths = [stem + addition + suffix for addition in additions]
    for path in paths:
        if path != output and os.path.lexists(path) and not force:
            raise ARMATheoryError(f"{path} exists already. Choose another name, or add --force to replace it.")
    return paths
