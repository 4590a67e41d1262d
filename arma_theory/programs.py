"""Running another program, such as pdflatex or npm."""

from __future__ import annotations

import subprocess
from collections.abc import Sequence
from pathlib import Path

from arma_theory.errors import ARMATheoryError


def run_program(words: Sequence[str], folder: str | Path, seconds: int) -> tuple[bool, list[str]]:
    """Run it in a folder, without a shell. Say whether it succeeded, and give the lines that it printed."""
    try:
        run = subprocess.run(
            words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ARMATheoryError(f"{Path(words[0]).name} could not be run to its end: {error}") from None
    lines = (run.stdout + run.stderr).decode(errors="replace").strip().splitlines()
    return run.returncode == 0, lines or ["it gave no reason"]
