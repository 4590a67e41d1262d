"""``python -m arma_theory`` is the command ``arma-theory``."""

from arma_theory.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
