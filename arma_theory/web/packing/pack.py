"""Pack the package for the browser, under Pyodide. The modules that some usual requests load are packed compiled.

modules.zip is imported from as it is. files.zip has what must be real files, and is unpacked at each visit.
"""

import json
import marshal
import sys
import zipfile
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from typing import Any

_UNPACKED = ("flint/", "python_flint", "latex2mathml")
_LEFT_OUT = ("/tests/", "/test/", "/benchmarks/", ".pyi", ".pxd", ".pyx")
_REQUESTS = {
    "y_t = 1 + phi y_{t-1} + e_t + 0.4 e_{t-1}": "stationarity; acf; pacf; psi; forecast; Var(y_t + y_{t-1})",
    "y_t = 0.7 y_{t-1} - 0.49 y_{t-2} + e_t": "acf; spectrum",
    "h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}": "variance",
}


def _exercise() -> None:
    """Answer some requests, which also shows that the package works here."""
    respond = import_module("arma_theory.web.answers").respond
    for model, ask in _REQUESTS.items():
        for kind in ("read", "draw", "summary", "ask"):
            answer = json.loads(
                respond(
                    json.dumps(
                        {"kind": kind, "model": model, "ask": ask, "values": {"phi": "0.5"} if kind == "draw" else {}}
                    )
                )
            )
            if "error" in answer:
                raise RuntimeError(answer["error"])


def _write(path: Path, files: dict[str, bytes], compiled: dict[str, Any]) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            if name in compiled:
                archive.writestr(name + "c", MAGIC_NUMBER + bytes(12) + marshal.dumps(compiled[name]))
            else:
                archive.writestr(name, content)


def _contents(path: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as archive:
        wanted = (x for x in archive.namelist() if not x.endswith("/") and not any(part in x for part in _LEFT_OUT))
        return {name: archive.read(name) for name in wanted}


def pack(work: Path, home: Path) -> None:
    """Write the three archives of the site."""
    files = {path.relative_to(work / "own").as_posix(): path.read_bytes() for path in (work / "own").rglob("*.*")}
    for wheel in (work / "wheels").glob("*.whl"):
        files |= _contents(wheel)
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_bytes(content)
    compiled: dict[str, Any] = {}

    def code_of(loader: SourceFileLoader, _module: str) -> Any:
        name = Path(loader.path).relative_to(home).as_posix()
        return compiled.setdefault(name, compile(files[name], name, "exec", dont_inherit=True, optimize=2))

    SourceFileLoader.get_code = code_of  # type: ignore[method-assign, assignment]
    sys.path.insert(0, str(home))
    _exercise()
    folder = work / "site" / "pyodide"
    _write(folder / "files.zip", {k: v for k, v in files.items() if k.startswith(_UNPACKED)}, compiled)
    _write(folder / "modules.zip", {k: v for k, v in files.items() if not k.startswith(_UNPACKED)}, compiled)
    standard = _contents(folder / "python_stdlib.zip")
    loaded = {
        str(vars(module).get("__file__")).partition(".zip/")[2]
        for module in list(sys.modules.values())
        if hasattr(module, "__dict__")
    }
    own = {name: compile(standard[name], name, "exec", dont_inherit=True) for name in loaded & set(standard)}
    _write(folder / "python_stdlib.zip", standard, own)


if __name__ == "__main__":
    pack(Path("/project"), Path("/packed"))
