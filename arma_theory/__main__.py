"""The command as a process of its own: ``arma-theory``, or ``python -m arma_theory``."""

import gc
import sys

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def run() -> None:
    """Run the command and exit. What is imported lives to the end, so searching it for garbage only costs time."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from arma_theory.cli import main

    status = main()
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    run()
