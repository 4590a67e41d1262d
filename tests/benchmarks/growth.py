"""What ten times the lags cost. Each row runs in a process of its own, whose peak memory is then that row's."""

import json
import sys
from pathlib import Path

from arma_theory import ARMA
from tests.benchmarks import workloads
from tests.benchmarks.timing import in_turns, output, seconds


def _over_differenced():
    return ARMA(workloads.arma_2_1()[0], [1, -1])


# the model, the sequence, the smaller number of lags, and the power of the lags that the time may grow with
ROWS = {
    "ACF of an ARMA(2,1)": (lambda: ARMA(*workloads.arma_2_1()), "acf", 10_000, 1),
    "ACF at period 365": (lambda: workloads.seasonal_model(*workloads.seasonal(365)), "acf", 7300, 1),
    "PACF of an ARMA(2,1)": (lambda: ARMA(*workloads.arma_2_1()), "pacf", 10_000, 2),
    "PACF with a unit MA root": (_over_differenced, "pacf", 1000, 2),
    "PACF at period 365": (lambda: workloads.seasonal_model(*workloads.seasonal(365)), "pacf", 730, 2),
}


def _peak_megabytes():
    """From Linux's own count, which starts anew with the program; None elsewhere."""
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024 if status.exists() else None


def _measure(name):
    build, sequence, lags, _ = ROWS[name]

    def measure(count):
        return lambda: seconds(lambda: getattr(build(), sequence).numeric(count), tuple)

    return *in_turns(measure(lags), measure(10 * lags)), _peak_megabytes()


def rows():
    """(work, lags, power, seconds, seconds for ten times the lags, megabytes)."""
    for name, (_, _, lags, power) in ROWS.items():
        yield name, lags, power, *json.loads(output([sys.executable, "-m", __spec__.name, name]))


if __name__ == "__main__":
    print(json.dumps(_measure(sys.argv[1])))
