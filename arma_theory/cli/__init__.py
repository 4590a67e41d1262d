"""The command ``arma-theory``: arguments in, documents out."""

from __future__ import annotations

from collections.abc import Sequence

from arma_theory.cli import console
from arma_theory.cli.arguments import read_options
from arma_theory.errors import ARMATheoryError

_BAD_INPUT, _INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        options = read_options(argv)
        options.run(options)
    except ARMATheoryError as error:
        console.complain(f"arma-theory: {error}")
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0
