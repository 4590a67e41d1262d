"""The page as static files, in which the package runs in the browser under Pyodide.

npm and pip fetch the pinned versions. Pyodide itself, under Node.js, then compiles the modules that an answer loads,
as the browser would otherwise do that at every visit.
"""

from __future__ import annotations

import shutil
import sys
import tarfile
import tempfile
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path

from arma_theory.errors import ARMATheoryError
from arma_theory.programs import run_program
from arma_theory.web.files import HERE, page_files

_PYODIDE = "pyodide@314.0.8"
_TARGET = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14")
_WHEELS = ("python-flint==0.9.0", "sympy==1.14.0", "mpmath==1.3.0", "lark==1.3.1", "latex2mathml==3.81.1")
_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_ARCHIVES = ("python_stdlib.zip", "modules.zip", "files.zip")
_SECONDS = 900


def _program(name: str) -> str:
    if (path := shutil.which(name)) is None:
        raise ARMATheoryError(
            f"The site needs {name}, which comes with Node.js. Install that, as with 'winget install OpenJS.NodeJS', "
            "'brew install node' or 'apt install npm'. Or use serve, which needs nothing more."
        )
    return path


def _pip() -> list[str]:
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if path := shutil.which("pip3") or shutil.which("pip"):
        return [path]
    raise ARMATheoryError(f"The site needs pip. Install it with: {sys.executable} -m ensurepip")


def _run(purpose: str, command: Sequence[str], folder: Path) -> None:
    has_succeeded, lines = run_program(command, folder, _SECONDS)
    if not has_succeeded:
        raise ARMATheoryError("\n".join([f"Could not {purpose}:", *(line[:300] for line in lines[-8:])]))


def _require_room(folder: Path) -> None:
    """Refuse to write among files that are not those of an earlier site."""
    is_a_site = all((folder / "pyodide" / name).exists() for name in _ARCHIVES)
    if folder.exists() and (not folder.is_dir() or (any(folder.iterdir()) and not is_a_site)):
        raise ARMATheoryError(
            f"{folder} exists, and is neither an empty folder nor an earlier site. Choose another name."
        )


def _built(work: Path, tell: Callable[[str], None]) -> Path:
    """Make the site inside a scratch folder."""
    npm, node, pip = _program("npm"), _program("node"), _pip()
    tell("Fetching Pyodide and the wheels")
    _run("fetch Pyodide with npm", [npm, "pack", "--ignore-scripts", _PYODIDE], work)
    wheels = ["download", "--no-deps", "--only-binary=:all:", *_TARGET, "--dest", "wheels", *_WHEELS]
    _run("fetch the wheels with pip", [*pip, *wheels], work)
    site = work / "site"
    (site / "pyodide").mkdir(parents=True)
    with tarfile.open(next(work.glob("pyodide-*.tgz"))) as archive:
        for name in (*_RUNTIME, _ARCHIVES[0]):
            member = archive.extractfile(f"package/{name}")
            (site / "pyodide" / name).write_bytes(member.read() if member else b"")
    shutil.copytree(
        HERE.parent, work / "own" / "arma_theory", ignore=shutil.ignore_patterns("__pycache__", "cli", "data")
    )
    for name in ("pack.mjs", "pack.py"):
        shutil.copy(HERE / "packing" / name, work)
    tell("Compiling the package for the browser")
    _run("compile the package under Pyodide", [node, "pack.mjs"], work)
    for name, content in (page_files() | page_files("static")).items():
        (site / name).write_bytes(content)
    return site


def write_site(folder: Path, tell: Callable[[str], None]) -> int:
    """Write the site once it is whole, and give its size in bytes."""
    try:
        _require_room(folder)
        with tempfile.TemporaryDirectory() as work:
            site = _built(Path(work), tell)
            shutil.copytree(site, folder, dirs_exist_ok=True)
            return sum(path.stat().st_size for path in site.rglob("*") if path.is_file())
    except OSError as error:
        raise ARMATheoryError(
            f"Cannot write {folder}: {error.strerror or error}. Check the name and its folder."
        ) from None
