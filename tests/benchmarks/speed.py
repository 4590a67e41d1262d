"""The rows of the speed tables."""

import sys
from pathlib import Path
from typing import NamedTuple

from arma_theory import ARMA
from tests.benchmarks import peers, workloads
from tests.benchmarks.timing import once, output, seconds


class Race(NamedTuple):
    """Our time against a peer's, with the least ratio that is acceptable and the one that is aimed at."""

    work: str
    peer: str
    ours: float
    theirs: float | None
    floor: float | None
    goal: float | None


def correlogram(model, lags):
    return model.acf.numeric(lags), model.pacf.numeric(lags)


def symbolic_races():
    ours = seconds(lambda *given: ARMA.from_coefficients(*given).variance, lambda: workloads.symbols(6, 6))
    theirs = peers.maxima_variance(6) if peers.HAS_MAXIMA else None
    yield Race("`generic(6, 6).variance`", "Maxima `linsolve`", ours, theirs, 3, 20)
    ours = seconds(lambda *given: ARMA.from_coefficients(*given).pacf[:11], lambda: workloads.symbols(1, 1))
    theirs = seconds(lambda phi, theta: peers.sympy_pacf(*phi, *theta, 10), lambda: workloads.symbols(1, 1), rounds=1)
    yield Race("`generic(1, 1).pacf[:11]`", "Durbin–Levinson with `sympy.cancel`", ours, theirs, 50, 500)


def _float_race(work, build, make, expand, lags, floor, goal):
    ours = seconds(lambda *given: correlogram(build(*given), lags), make)
    theirs = seconds(lambda *given: peers.statsmodels_correlogram(*expand(*given), lags), make, rounds=1)
    yield Race(work, "statsmodels", ours, theirs, floor, goal)
    models = [expand(*make()) for _ in range(200 if lags < 100 else 10)]
    yield Race(work, "R `ARMAacf`", ours, peers.r_seconds(models, lags) if peers.HAS_R else None, None, 1)


def float_races():
    plain = (ARMA, workloads.arma_2_1, lambda *given: given)
    yield from _float_race("ARMA(2,1): build, float ACF and PACF, 40 lags", *plain, 40, 1, 3)
    yield from _float_race("the same, 1,000 lags", *plain, 1000, 50, None)
    daily = (workloads.seasonal_model, lambda: workloads.seasonal(365), workloads.multiplied_out)
    yield from _float_race("(1,1)×(1,1) with period 365, 730 lags", *daily, 730, 30, None)


def command_races():
    def command():
        (_, first, second), (_, theta) = workloads.arma_2_1()
        equation = f"y_t = {-first} y_{{t-1}} - {second} y_{{t-2}} + e_t + {theta} e_{{t-1}}"
        return ([str(Path(sys.executable).with_name("arma-theory")), "describe", equation],)

    rounds = [(once(output, command()), once(output, ([sys.executable, "-c", "import sympy"],))) for _ in range(15)]
    ours, theirs = map(min, zip(*rounds, strict=True))
    yield Race("`arma-theory describe` on an ARMA(2,1), whole process", "`import sympy`", ours, theirs, 1 / 2, 1 / 1.3)


def budgets():
    """(work, seconds, the most that it may take)."""
    work = "`summary()` of an ARMA(12,12) with four-digit coefficients"
    yield work, seconds(lambda *given: str(ARMA(*given).summary()), lambda: workloads.long_model(12)), 1
    work = "`summary()` of a (1,1)×(1,1) model with period 12"
    yield (
        work,
        seconds(lambda *given: str(workloads.seasonal_model(*given).summary()), lambda: workloads.seasonal(12)),
        1,
    )
    work = "`generic(2, 2).pacf[10]`"
    yield work, seconds(lambda *given: ARMA.from_coefficients(*given).pacf[10], lambda: workloads.symbols(2, 2)), 60
