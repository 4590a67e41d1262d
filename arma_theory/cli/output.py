"""Results to the console or to files: documents in each format, and figures."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Any

from arma_theory.cli import console
from arma_theory.cli.inputs import AnyModel, refuse
from arma_theory.errors import ARMATheoryError
from arma_theory.notation.document import Report, with_pictures
from arma_theory.notation.pictures import Picture
from arma_theory.plots import files
from arma_theory.plots.canvas import Axes

DOCUMENTS = {
    "txt": "text",
    "md": "markdown",
    "tex": "latex",
    "json": "json",
    "html": "html",
    "pdf": "pdf",
    "docx": "docx",
}
BINARY = ("pdf", "docx")
ENDINGS = ".txt, .md, .tex, .html, .pdf, .docx or .json"
_NOT_WRITTEN = ("jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp", "eps", "htm", "doc", "odt", "rtf", "pptx", "xlsx")
"""Endings of files that other programs could not open if they held text."""


def a_name(model: AnyModel) -> str:
    """Name a kind of model."""
    kind = model._kind
    return "a process with a start" if kind == "Started" else f"{'an' if kind[0] in 'AE' else 'a'} {kind}"


def tell(*models: AnyModel) -> None:
    """Print the notes on how models were read, where the output has no place for them."""
    for model in models:
        if model.notes:
            console.complain(f"Read as {model!r}")


def ending(path: str | None) -> str:
    """Give the ending of a name, in small letters."""
    return PurePath(path or "").suffix.lower().lstrip(".")


def wants_a_figure(options: Namespace, as_pdf: bool = True) -> bool:
    """Whether the output is a figure, as a PDF may be. If not, the flags of one are refused."""
    if (
        options.format is None
        and ending(options.output) in files.FORMATS
        and (as_pdf or ending(options.output) != "pdf")
    ):
        return True
    refuse(options, "It is for a figure, such as -o plot.png", "title", "no_title", "label", "color", "size", "style")
    return False


def names_of(options: Namespace, count: int) -> list[str] | None:
    """Take the names of --label, which are for several models."""
    names, options.label = options.label, None
    if names and not len(names) == len(set(names)) == count:
        raise ARMATheoryError(f"--label needs {count} different names, one for each model.")
    return list(names) if names else None


def figure(draw: Callable[..., Axes], options: Namespace) -> None:
    """Write a figure. ``draw`` is given the title, the label and the colour."""
    if ending(options.output) not in files.FORMATS:
        raise ARMATheoryError(
            f"Cannot tell what kind of figure {options.output} is. End its name in .png, .svg or .pdf."
        )
    if options.no_title:
        refuse(options, "--no-title says that there is none", "title")
    if len(options.label or []) > 1:
        raise ARMATheoryError("There are more names after --label than models. Give one for each.")
    look = {
        "title": False if options.no_title else options.title,
        "label": options.label and options.label[0],
        "color": options.color,
    }
    console.write_file(
        options.output, files.render(partial(draw, **look), ending(options.output), options.style, options.size)
    )


def rendered(report: Report, record: Callable[[], Any], form: str) -> str:
    """Write a report in a format."""
    writers: dict[str, Callable[[], str]] = {
        "text": report.__str__,
        "markdown": report.to_markdown,
        "latex": lambda: report.to_latex(standalone=True),
        "html": lambda: report.to_html(standalone=True),
        "json": lambda: json.dumps(record(), indent=2, allow_nan=False),
    }
    return writers[form]().rstrip("\n")


def content_of(report: Report, record: Callable[[], Any], form: str) -> bytes:
    """Give the file of a report in any format."""
    if form in BINARY:
        from arma_theory.cli import converters

        return converters.pdf(report) if form == "pdf" else converters.docx(report)
    return f"{rendered(report, record, form)}\n".encode()


def form_of(options: Namespace, usual: str = "text") -> str:
    """Choose the format of a document, and refuse one that its file or a terminal could not hold."""
    kind, is_printed = ending(options.output), options.output in (None, "-")
    form: str = options.format or ("text" if is_printed else DOCUMENTS.get(kind, usual))
    if kind in files.FORMATS and kind != "pdf":
        raise ARMATheoryError(f"{options.output} would hold a document, not a figure. End its name in {ENDINGS}.")
    if kind in _NOT_WRITTEN or (kind == "docx" and form not in BINARY):
        console.complain(f"arma-theory: {options.output} will hold {form}, which its ending does not say.")
    if is_printed and form in BINARY:
        raise ARMATheoryError(f"A .{form} file cannot be printed. Name it with -o.")
    if kind in BINARY and form != kind and "pdf" in (kind, form):
        raise ARMATheoryError(f"{options.output} cannot hold {form}. Leave --format out, or change the name.")
    return form


def document(report: Report, record: Callable[[], Any], options: Namespace) -> None:
    """Print a report, or write it to the file of -o. A format that cannot hold its figures gets them beside it."""
    form, pictures = form_of(options), dict[str, bytes]()
    if options.output in (None, "-"):
        console.show(rendered(report, record, form))
        return
    path = PurePath(options.output)

    def beside(picture: Picture) -> str:
        """Name the file of a picture, in letters that every format can cite."""
        name = f"{re.sub(r'[^A-Za-z0-9]+', '-', path.stem).strip('-') or 'figure'}-{picture.name}.png"
        pictures[name] = picture.content("png")
        return name

    shown = with_pictures(report, beside) if form in ("text", "markdown", "latex") else report
    console.write_file(options.output, content_of(shown, record, form))
    for name, content in pictures.items():
        console.write_file(str(path.with_name(name)), content)
    if pictures:
        console.complain(f"Wrote {options.output}, with {', '.join(pictures)}")
