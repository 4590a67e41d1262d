"""Print the tables of docs/performance.md. The exit status is 1 if a floor or a limit is missed."""

import gc
import itertools
import sys

from tests.benchmarks import accuracy, fitting, growth, page, peers, speed

_MEGABYTES = 300
_LEVEL = 1.05
_SLACK = 1.5
"""What noise and cache misses may add to the growth that the lags explain."""


def _time(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def _ratio(value):
    if value is None:
        return ""
    size = max(value, 1 / value)
    return "level" if size < _LEVEL else f"{size:,.{0 if size >= 10 else 1}f}× {'faster' if value > 1 else 'slower'}"


def _meets(ratio, target):
    return ratio >= (1 / _LEVEL if target == 1 else target)


def _goal(ratio, goal):
    return "" if goal is None else f"{_ratio(goal)}: {'met' if _meets(ratio, goal) else '**missed**'}"


def _races():
    for race in itertools.chain(
        speed.symbolic_races(), speed.float_races(), speed.fitted_races(), fitting.races(), speed.command_races()
    ):
        if race.theirs is None:
            print(f"Skipped, as it is not installed: {race.peer}", file=sys.stderr)
            continue
        ratio = race.theirs / race.ours
        floor, goal = _goal(ratio, race.floor), _goal(ratio, race.goal)
        cells = [race.work, race.peer, _time(race.ours), _time(race.theirs), _ratio(ratio), floor, goal]
        yield cells, race.floor is None or _meets(ratio, race.floor)


def _budgets():
    for work, seconds, limit in speed.budgets():
        yield [work, _time(seconds), _time(limit)], seconds < limit


def _growth():
    for work, lags, power, short, long, memory in growth.rows():
        cells = [work, f"{lags:,}", _time(short), _time(long), f"{long / short:.0f}", str(10**power)]
        is_within = long / short < _SLACK * 10**power and (memory or 0) < _MEGABYTES
        yield [*cells, "not measured" if memory is None else f"{memory:.0f} MB"], is_within


def _reading():
    for text, short, long in growth.reading_rows():
        yield [text, _time(short), _time(long), f"{long / short:.0f}"], long / short < _SLACK * 10


def _fitting():
    pairs = fitting.growth()
    for name, (short, long), write in zip(("Time", "Peak memory"), pairs, (_time, "{:.1f} MB".format), strict=True):
        yield [f"{name} of an ARMA(2,1)", write(short), write(long), f"{long / short:.0f}"], long / short < _SLACK * 10


def _page():
    for work, seconds, limit, goal in page.rows():
        verdict = f"{_time(goal)}: {'met' if seconds <= goal else '**missed**'}"
        yield [work, _time(seconds), _time(limit), verdict], seconds < limit


def _accuracy():
    for ar, ma, errors in accuracy.rows():
        cells = ["fails" if pair is None else ", ".join(f"{x:.0e}" if x else "0" for x in pair) for pair in errors]
        yield [ar, ma, *cells], max(errors[0]) <= 1e-12


def _table(header, rows):
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}")
    missed = []
    for cells, is_within in rows:
        print(f"| {' | '.join(cells)} |", flush=True)
        missed += [] if is_within else [cells[0]]
    print()
    return missed


def main():
    gc.freeze()  # or our times would include searching all of statsmodels and pandas for garbage
    missed = _table(["Work", "Peer", "Ours", "Theirs", "Ratio", "Floor", "Goal"], _races())
    missed += _table(["Work", "Time", "Limit"], _budgets())
    missed += _table(["Floats", "Lags", "Time", "Ten times the lags", "Ratio", "Allowed", "Peak memory"], _growth())
    missed += _table(["Text", "1,900 characters", "19,000", "Ratio"], _reading())
    missed += _table(["A fit", "10,000 values", "100,000", "Ratio"], _fitting())
    missed += _table(["The page", "Time", "Limit", "Goal"], _page())
    missed += _table(["Φ", "Θ", "Ours", "statsmodels", *["R"] * peers.HAS_R], _accuracy())
    return f"Missed: {'; '.join(missed)}" if missed else 0


if __name__ == "__main__":
    sys.exit(main())
