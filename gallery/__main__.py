"""Rebuild every figure and page, the notebook's outputs and the index: ``python -m gallery``."""

import contextlib
import re
import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
from nbclient import NotebookClient

HERE = Path(__file__).parent
SCRIPTS = (
    "table_2_1",
    "sign_cases",
    "comparison",
    "ar2_triangle",
    "common_factor",
    "seasonal",
    "forecasts",
    "formulas",
    "worked_solution",
    "problem_sheet",
    "by_hand",
    "exam",
    "sunspots",
    "box_jenkins",
    "gains",
)
_INTRODUCTION = """# Gallery

Each script answers one question, and writes into the current folder. [The tour](tour.ipynb) is a notebook.
With the `test` extra installed, `python -m gallery` rebuilds all of this, from the top of the checkout."""


def run(name: str, folder: Path) -> str:
    """Run a script in a folder, and return its part of the index."""
    script = HERE / f"{name}.py"
    with contextlib.chdir(folder):
        question, _, answer = runpy.run_path(str(script))["__doc__"].strip().partition("\n\n")
    plt.close("all")
    made = re.findall(r'"(\w+\.(?:png|md))"', script.read_text(encoding="utf-8"))
    links = " · ".join(f"[{file}]({file})" for file in (script.name, *made) if not file.endswith(".png"))
    figures = [f"![{question}]({file})" for file in made if file.endswith(".png")]
    return "\n\n".join([f"## {question}", answer, links, *figures])


def toured() -> nbformat.NotebookNode:
    """The notebook, run afresh."""
    notebook = nbformat.read(HERE / "tour.ipynb", as_version=4)
    return NotebookClient(notebook, record_timing=False).execute()


if __name__ == "__main__":
    plt.switch_backend("agg")
    index = "\n\n".join([_INTRODUCTION, *(run(name, HERE) for name in SCRIPTS)])
    (HERE / "README.md").write_text(index + "\n", encoding="utf-8")
    nbformat.write(toured(), HERE / "tour.ipynb")
