"""Tests on a record of forecasts."""

from __future__ import annotations

from collections.abc import Iterable

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Number, Values
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.inference.from_figures import degrees_left
from arma_theory.inference.hypothesis import HypothesisTest, judged
from arma_theory.theory.inference import statistics
from arma_theory.theory.inference.null_distributions import SIDES, Fisher, Student
from arma_theory.theory.inference.statistics import Calibration, LossDifferential, loss_differences


@exclusive
def diebold_mariano(
    e1: Values,
    e2: Values | None = None,
    power: Number = 2,
    horizon: int = 1,
    *,
    corrected: bool = True,
    alternative: str = "two-sided",
    names: Iterable[str] | None = None,
) -> HypothesisTest:
    """Test that two forecasts are equally accurate, by the mean of d_t = |e_1t|^power − |e_2t|^power.

    As in R's ``dm.test``, its variance has horizon − 1 autocovariances, the statistic has the factor of Harvey,
    Leybourne and Newbold, and it is t on n − 1. The ``alternative`` "greater" is that the first has the greater loss.
    With ``corrected=False``, it has no factor and is normal, as first published. Without ``e2``, ``e1`` is the d_t.

    >>> diebold_mariano([2, -1, 3, 1], [1, 1, -1, 0]).statistic
    3*sqrt(114)/19
    """
    lists = arguments.paired({"e1": e1} if e2 is None else {"e1": e1, "e2": e2}, 2)
    exponent, steps, n = arguments.positive(power, "power"), arguments.count(horizon, "horizon"), len(lists[0])
    limits.require(int(exponent.ceiling()), limits.LOSS_POWER, "The power of the loss", "Use 1 or 2.")
    limits.require(steps, limits.SAMPLE_LAGS, "The horizon", "Check it.")
    degrees_left(steps, n, f"{n} errors are too few for the horizon {steps}")
    loss, warning = LossDifferential.of(lists[0] if e2 is None else loss_differences(lists, exponent), steps), ""
    if not loss.acovf[0]:
        raise ARMATheoryError("The losses differ by the same amount at every date, so the test has no variance to use.")
    if loss.variance_of_mean <= 0:
        loss = loss._replace(acovf=loss.acovf[:1])
        warning = f"At horizon {steps} the estimated variance is not positive, so that of horizon 1 is used, as R does."
    law = Student(n - 1 if corrected else None, arguments.one_of(alternative, SIDES, "alternative"))
    return judged(
        "diebold_mariano",
        loss.statistic(corrected),
        law,
        warning,
        errors=() if e2 is None else tuple(lists),
        corrected=bool(corrected),
        power=exponent,
        horizon=steps,
        loss=loss,
        names=arguments.names_of(names, 2, "forecast"),
    )


@exclusive
def granger_newbold(
    e1: Values, e2: Values, *, alternative: str = "two-sided", names: Iterable[str] | None = None
) -> HypothesisTest:
    """Test for equal mean squared errors: r/√((1 − r²)/(n − 1)) is t on n − 1, where r = corr(e_1 + e_2, e_1 − e_2).

    The errors must be normal and uncorrelated over time, with mean 0. The rest is as for `diebold_mariano`.

    >>> round(float(granger_newbold([2, -1, 3, 1], [1, 1, -1, 0]).statistic), 3)
    1.414
    """
    first, second = arguments.paired({"e1": e1, "e2": e2}, 3)
    products = (xx, xz), (_, zz) = statistics.sum_and_difference(first, second)
    if xx * zz == xz**2:
        raise ARMATheoryError(
            "One list of errors is a linear function of the other, so the test has no variance to use."
        )
    law = Student(len(first) - 1, arguments.one_of(alternative, SIDES, "alternative"))
    statistic = statistics.granger_newbold(products, len(first))
    return judged(
        "granger_newbold", statistic, law, errors=(first, second), names=arguments.names_of(names, 2, "forecast")
    )


@exclusive
def unbiasedness(actual: Values, forecasts: Values) -> HypothesisTest:
    """Test a = 0 and b = 1 in actual = a + b · forecast, by F on 2 and n − 2 (Mincer and Zarnowitz).

    >>> unbiasedness([3, 4, 8, 9], [1, 2, 3, 4]).statistic
    281/9
    """
    values, guesses = arguments.paired({"actual": actual, "forecasts": forecasts}, 3)
    line = Calibration.of(values, guesses)
    if line is None:
        raise ARMATheoryError("The forecasts are constant, so the regression on them has no slope.")
    if not line.unrestricted:
        raise ARMATheoryError(
            "The actual values are exactly linear in the forecasts, so the test has no variance to use."
        )
    statistic = statistics.f_ratio(line.restricted, line.unrestricted, 2, len(values) - 2)
    return judged("unbiasedness", statistic, Fisher(2, len(values) - 2), actual=values, forecasts=guesses, line=line)
