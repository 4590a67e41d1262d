"""Times of one piece of work, on inputs that are made outside the clock."""

import os
import statistics
import subprocess
import time

_ROUND = 0.25
_MOST_RUNS = 200
_WITH_BYTECODE = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def once(work, given):
    start = time.perf_counter()
    work(*given)
    return time.perf_counter() - start


def seconds(work, make):
    """The mean time in a round of a quarter second. A first run pays for imports, and counts only if it is slow."""
    first = once(work, make())
    runs = min(_MOST_RUNS, int(_ROUND / first))
    return sum(once(work, make()) for _ in range(runs)) / runs if runs else first


def in_turns(*measures, rounds=5):
    """The median of each measure. They take turns, since the speed of a shared machine drifts."""
    found = [[measure() for measure in measures] for _ in range(rounds)]
    return [None if None in times else statistics.median(times) for times in zip(*found, strict=True)]


def output(command, script=""):
    """What a program prints. Python may keep its bytecode, as it does for an installed package."""
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True, env=_WITH_BYTECODE).stdout
