"""Documents that another program makes: a PDF by pdflatex or by a browser, and a Word file by pandoc."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from arma_theory.errors import ARMATheoryError
from arma_theory.notation.document import Report, with_pictures
from arma_theory.notation.pictures import Picture
from arma_theory.programs import run_program

_SECONDS = 300
_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "msedge",
    "microsoft-edge",
)
_INSTALLED = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
)
_OFFLINE = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-pdf-header-footer",
)


def _made(name: str, command: Callable[[Path], Sequence[str]]) -> bytes:
    """Run a program in a folder of its own, and give the file that it makes there."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as place:
        words, result = command(Path(place)), Path(place, name)
        has_succeeded, lines = run_program(words, place, _SECONDS)
        if not has_succeeded or not result.exists():
            cause = next((line for line in lines if line.startswith("!")), lines[-1])
            raise ARMATheoryError(f"{Path(words[0]).name} failed: {cause[:200]}")
        return result.read_bytes()


def _with_files(report: Report, folder: Path, kind: str) -> Report:
    def saved(picture: Picture) -> str:
        (folder / f"{picture.name}.{kind}").write_bytes(picture.content(kind))
        return f"{picture.name}.{kind}"

    return with_pictures(report, saved)


def pdf(report: Report) -> bytes:
    """Typeset it with pdflatex. Without that, or if it lacks a package, print the web page with a browser."""
    latex = shutil.which("pdflatex")
    browser = next(filter(None, map(shutil.which, (*_BROWSERS, *map(os.path.expandvars, _INSTALLED)))), None)

    def typeset(folder: Path) -> list[str]:
        (folder / "out.tex").write_text(_with_files(report, folder, "pdf").to_latex(standalone=True), encoding="utf-8")
        return [str(latex), "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "out.tex"]

    def printed(folder: Path) -> list[str]:
        (folder / "in.html").write_text(report.to_html(standalone=True), encoding="utf-8")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        places = [f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={folder / 'out.pdf'}"]
        return [str(browser), *_OFFLINE, *as_root, *places, (folder / "in.html").as_uri()]

    if latex:
        with suppress(*([ARMATheoryError] if browser else [])):
            return _made("out.pdf", typeset)
    if not browser:
        raise ARMATheoryError(
            "A PDF needs Chrome, Edge, Chromium or pdflatex, and none was found. Install one, as with "
            "'apt install chromium' or 'brew install --cask google-chrome'; or write .html, and print that."
        )
    return _made("out.pdf", printed)


def docx(report: Report) -> bytes:
    """Make a Word file, whose equations Word can edit."""
    if (pandoc := shutil.which("pandoc")) is None:
        raise ARMATheoryError(
            "A Word file needs pandoc, which was not found. Install it, as with 'winget install pandoc', "
            "'brew install pandoc' or 'apt install pandoc'; or write .html."
        )

    def converted(folder: Path) -> list[str]:
        (folder / "in.md").write_text(_with_files(report, folder, "png").to_markdown(), encoding="utf-8")
        return [
            pandoc,
            "--from=commonmark+pipe_tables+tex_math_dollars",
            "--shift-heading-level-by=-1",
            f"--lua-filter={Path(__file__).with_name('word.lua')}",
            "in.md",
            "--output=out.docx",
        ]

    return _made("out.docx", converted)
