"""The rows of the speed tables."""

import sys
from functools import partial
from pathlib import Path
from typing import NamedTuple

from arma_theory import ARMA
from tests.benchmarks import peers, workloads
from tests.benchmarks.timing import in_turns, once, output, seconds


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


def _in_symbols(ask, p):
    return lambda: seconds(lambda *given: ask(ARMA.from_coefficients(*given)), lambda: workloads.symbols(p, p))


def symbolic_races():
    times = in_turns(_in_symbols(lambda model: model.variance, 6), lambda: peers.maxima_seconds(6))
    yield Race("`generic(6, 6).variance`", "Maxima `linsolve`", *times, 10, 20)
    times = in_turns(
        _in_symbols(lambda model: model.pacf[:11], 1),
        lambda: seconds(lambda phi, theta: peers.sympy_pacf(*phi, *theta, 10), lambda: workloads.symbols(1, 1)),
        rounds=3,
    )
    yield Race("`generic(1, 1).pacf[:11]`", "Durbin–Levinson with `sympy.cancel`", *times, 100, 500)


def _float_race(work, build, make, expand, lags, floor, goal):
    def ours():
        return seconds(lambda *given: correlogram(build(*given), lags), make)

    def statsmodels():
        return seconds(lambda *given: peers.statsmodels_correlogram(*expand(*given), lags), make)

    def r():
        return peers.r_seconds([expand(*make()) for _ in range(200 if lags < 100 else 20)], lags)

    yield Race(work, "statsmodels", *in_turns(ours, statsmodels, rounds=3), floor, goal)
    yield Race(work, "R `ARMAacf`", *in_turns(ours, r, rounds=9), 1, 2)


def float_races():
    plain = (ARMA, workloads.arma_2_1, lambda *given: given)
    yield from _float_race("ARMA(2,1): build, float ACF and PACF, 40 lags", *plain, 40, 1, 3)
    yield from _float_race("the same, 1,000 lags", *plain, 1000, 50, None)
    daily = (workloads.seasonal_model, lambda: workloads.seasonal(365), workloads.multiplied_out)
    yield from _float_race("(1,1)×(1,1) with period 365, 730 lags", *daily, 730, 30, None)


def fitted_races():
    """Work on fitted models, each against one yardstick: the Kalman filter on the weekly model."""
    forecasts, airline = workloads.airline_forecasts, workloads.airline
    work = {
        "Fitted airline model: forecasts from 1,040 weekly values": (forecasts, partial(airline, 52, 1040)),
        "the same, from 5,000 values at period 168": (forecasts, partial(airline, 168, 5000)),
        "the same, from 2,100 values at period 24": (forecasts, partial(airline, 24, 2100)),
        "`summary()` of a fitted model with periods 24 and 168": (workloads.hourly_summary, workloads.hourly),
        "Periods of the roots of a fitted AR(30)": (workloads.periods, workloads.long_autoregression),
    }
    yardstick = partial(seconds, peers.sarimax_forecasts, partial(workloads.airline, 52, 1040))
    theirs, *ours = in_turns(yardstick, *(partial(seconds, *pair) for pair in work.values()))
    for name, time in zip(work, ours, strict=True):
        yield Race(name, "`SARIMAX.filter`, weekly", time, theirs, 3, 30)


def command_races():
    def command(*words):
        (_, first, second), (_, theta) = workloads.arma_2_1()
        equation = f"y_t = {-first} y_{{t-1}} - {second} y_{{t-2}} + e_t + {theta} e_{{t-1}}"
        return ([str(Path(sys.executable).with_name("arma-theory")), *words, equation],)

    baseline = ([sys.executable, "-c", "import sympy"],)
    requests = [("describe",), ("explain", "acf")]
    ours = (lambda words=words: once(output, command(*words)) for words in requests)
    theirs, *times = in_turns(lambda: once(output, baseline), *ours, rounds=15)
    for words, time in zip(requests, times, strict=True):
        work = f"`arma-theory {' '.join(words)}` on an ARMA(2,1), whole process"
        yield Race(work, "`import sympy`", time, theirs, 1 / 2, 1 / 1.3)


def _summary(build, make):
    return lambda: seconds(lambda *given: str(build(*given).summary()), make)


def budgets():
    """(work, seconds, the most that it may take)."""
    long = _summary(ARMA, lambda: workloads.long_model(12))
    monthly = _summary(workloads.seasonal_model, lambda: workloads.seasonal(12))
    yield "`summary()` of an ARMA(12,12) with four-digit coefficients", *in_turns(long), 1
    yield "`summary()` of a (1,1)×(1,1) model with period 12", *in_turns(monthly), 1
    yield "`generic(8, 8).variance`", *in_turns(_in_symbols(lambda model: model.variance, 8), rounds=3), 60
    yield "`generic(2, 2).pacf[10]`", *in_turns(_in_symbols(lambda model: model.pacf[10], 2)), 60
