"""Times of one piece of work, on inputs that are made outside the clock."""

import os
import subprocess
import time

_ROUND = 0.25
_MOST_RUNS = 200
_WITH_BYTECODE = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def once(work, given):
    start = time.perf_counter()
    work(*given)
    return time.perf_counter() - start


def seconds(work, make, rounds=5):
    """The mean time in the best of some rounds of a quarter second. A first run pays for imports, and sets the pace."""
    first = once(work, make())
    runs = min(_MOST_RUNS, int(_ROUND / first))
    if runs:
        return min(sum(once(work, make()) for _ in range(runs)) / runs for _ in range(5))
    return min([first, *(once(work, make()) for _ in range(rounds - 1))])


def output(command, script=""):
    """What a program prints. Python may keep its bytecode, as it does for an installed package."""
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True, env=_WITH_BYTECODE).stdout
