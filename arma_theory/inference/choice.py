"""Choosing between models and between forecasts: information criteria, accuracy, and exponential smoothing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Number, Values, is_list, listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.inference.result import Result
from arma_theory.notation.document import Part
from arma_theory.reports import choices
from arma_theory.theory.inference.accuracy import MEASURES, Record
from arma_theory.theory.inference.criteria import CRITERIA, FORMS, OWN_FORM, Score, Scoreboard, least
from arma_theory.theory.inference.smoothing import Smoother, State

_OTHER_NAMES = {"bic": "sbc", "sic": "sbc", "sbic": "sbc", "hqic": "hq", "mse": "mspe", "mad": "mae"}


def criterion_named(name: str) -> str:
    """Read the name of a criterion, as any book spells it."""
    return arguments.one_of(_OTHER_NAMES.get(str(name).lower(), name), CRITERIA, "The criterion")


class Criteria(Result):
    """The information criteria of some models. It comes from `criteria`."""

    _finding: Scoreboard

    @property
    def form(self) -> str:
        """The form in which they are written."""
        return self._finding.form

    @property
    def aic(self) -> list[sp.Expr]:
        """Akaike's criterion for each model, with the penalty 2k."""
        return self._finding.values("aic")

    @property
    def sbc(self) -> list[sp.Expr]:
        """Schwarz's criterion, or BIC, with the penalty k ln n."""
        return self._finding.values("sbc")

    @property
    def hq(self) -> list[sp.Expr]:
        """Hannan and Quinn's criterion, with the penalty 2k ln ln n."""
        return self._finding.values("hq")

    @property
    def aicc(self) -> list[sp.Expr]:
        """The AIC with the further penalty 2k(k + 1)/(n − k − 1)."""
        return self._finding.values("aicc")

    def best(self, criterion: str) -> list[int]:
        """List the positions, from 0, of the models with the least value. There are several if they tie.

        >>> criteria([3, 5, 7], 30, log_likelihood=[-95, -90, -88]).best("aic")
        [1, 2]
        """
        return least(self._finding.values(criterion_named(criterion)))

    @property
    def _questions(self) -> Sequence[str]:
        return "criteria", *CRITERIA

    def _asked(self, question: str) -> tuple[Result, str]:
        _, name = super()._asked(_OTHER_NAMES.get(question, question))
        return (
            self if name == "criteria" else Criteria(replace(self._finding, asked=(name,), spelling=question))
        ), "criteria"

    def _parts(self) -> Sequence[Part]:
        return choices.criteria_summary(self._finding)


def _for_each(given: Any, what: str) -> list[Any]:
    items = listed(given, what)
    limits.require(len(items), limits.TABLE_ROWS, "The number of models", "Compare fewer.")
    return items


@exclusive
def criteria(
    k: int | Iterable[int],
    n: int | Iterable[int] | None,
    *,
    ssr: Number | Values | None = None,
    log_likelihood: Number | Values | None = None,
    log_variance: Number | Values | None = None,
    variance: Number | Values | None = None,
    form: str | None = None,
    names: Iterable[str] | None = None,
) -> Criteria:
    """Compute the AIC, SBC, HQ and AICc of some models.

    Parameters
    ----------
    k
        The number of parameters of each model, counted as your book counts them.
    n
        The number of observations: one for all, or one for each. The AIC from a likelihood needs none.
    ssr, log_likelihood, log_variance, variance
        One of these, for each model: the sum of squared residuals, ln L, ln σ̂², or σ̂².
    form
        The AIC is −2 ln L + 2k for "likelihood", n ln SSR + 2k for "ssr", ln(SSR/n) + 2k/n for "variance", and
        (−2 ln L + 2k)/n for "mean-likelihood". By default it follows the figure. Another takes the errors as normal.
    names
        What the problem calls the models.

    Examples
    --------
    >>> found = criteria([1, 2], 99, ssr=[85.10, 85.07])
    >>> [round(float(value), 1) for value in found.sbc], found.best("sbc")
    ([444.5, 449.1], [0])
    """
    offered = {"ssr": ssr, "log_likelihood": log_likelihood, "log_variance": log_variance, "variance": variance}
    given = [name for name, values in offered.items() if values is not None]
    if len(given) != 1:
        raise ARMATheoryError("Give just one of ssr, log_likelihood, log_variance and variance.")
    (figure,) = given
    read = arguments.number if figure.startswith("log") else arguments.positive
    values = [read(value, figure) for value in _for_each(offered[figure], figure)]
    counts = [arguments.count(value, "k", 0) for value in _for_each(k, "k")]
    each: list[Any] = _for_each(n, "n") if is_list(n) else [n] * len(values)
    if is_list(n) and None in each:
        raise ARMATheoryError("n has a missing value. Give one number for all the models, or one for each.")
    sizes = [None if x is None else arguments.size(x) for x in each]
    for what, other in (("k", counts), ("n", sizes)):
        if len(other) != len(values) or not values:
            raise ARMATheoryError(
                f"{what} has {len(other)} values, and {figure} has {len(values)}. Give one for each model."
            )
    scores = tuple(Score(count, size, figure, value) for count, size, value in zip(counts, sizes, values, strict=True))
    for score in scores:
        if score.size is not None and score.k >= score.size:
            raise ARMATheoryError(
                f"No degrees of freedom are left: {score.size} observations fit {score.k} parameters."
            )
    chosen = OWN_FORM[figure] if form is None else arguments.one_of(form, FORMS, "form")
    board = Scoreboard(scores, arguments.names_of(names, len(scores), "model"), chosen)
    for score in scores:
        score.criterion("aic", chosen)
    return Criteria(board)


class Accuracy(Result):
    """How near some forecasts came. It comes from `accuracy`."""

    _finding: Record

    @property
    def errors(self) -> list[sp.Expr]:
        """The errors e_t: actual less forecast."""
        return self._finding.errors

    @property
    def mspe(self) -> sp.Expr:
        """The mean squared prediction error, Σ e_t²/n."""
        return self._finding.measure("mspe")

    @property
    def rmse(self) -> sp.Expr:
        """The root of the MSPE."""
        return self._finding.measure("rmse")

    @property
    def mae(self) -> sp.Expr:
        """The mean absolute error, Σ |e_t|/n."""
        return self._finding.measure("mae")

    @property
    def mape(self) -> sp.Expr:
        """The mean absolute percentage error, 100 Σ |e_t/y_t|/n. It is refused if an actual value is 0."""
        return self._finding.measure("mape")

    @property
    def me(self) -> sp.Expr:
        """The mean error, Σ e_t/n, which measures the bias."""
        return self._finding.measure("me")

    @property
    def _questions(self) -> Sequence[str]:
        return "accuracy", *MEASURES

    def _asked(self, question: str) -> tuple[Result, str]:
        _, name = super()._asked(_OTHER_NAMES.get(question, question))
        return (
            self if name == "accuracy" else Accuracy(replace(self._finding, asked=(name,), spelling=question))
        ), "accuracy"

    def _parts(self) -> Sequence[Part]:
        return choices.accuracy_summary(self._finding)


@exclusive
def accuracy(actual: Values, forecasts: Values) -> Accuracy:
    """Measure the errors of some forecasts: their ``mspe``, ``rmse``, ``mae`` and ``mape``.

    >>> found = accuracy([10, 20], [9, 23])
    >>> found.mspe, found.mae, found.mape
    (5, 2, 25/2)
    """
    values, guesses = arguments.paired({"actual": actual, "forecasts": forecasts})
    return Accuracy(Record(values, guesses))


class Smoothing(Result):
    """A series, smoothed. It comes from `exponential_smoothing`."""

    _finding: Smoother

    @cached_property
    def _states(self) -> list[State]:
        return self._finding.states()

    @property
    def levels(self) -> list[sp.Expr]:
        """The level after each value. Without a slope, it is the forecast of the next."""
        return [state.level for state in self._states[1:]]

    @property
    def slopes(self) -> list[sp.Expr]:
        """The slope after each value, which is 0 but in Holt's method."""
        return [state.slope for state in self._states[1:]]

    @property
    def forecast(self) -> sp.Expr:
        """The forecast of the next value: the last level and the last slope."""
        return sp.Add(*self._states[-1])

    @property
    def _questions(self) -> Sequence[str]:
        return ("exponential_smoothing",)

    def _parts(self) -> Sequence[Part]:
        return choices.smoothing_summary(self._finding, self._states)


@exclusive
def exponential_smoothing(
    values: Values,
    alpha: Number,
    start: Number | None = None,
    *,
    beta: Number | None = None,
    slope: Number | None = None,
) -> Smoothing:
    """Smooth a series by l_t = α y_t + (1 − α) l_{t−1}.

    ``start`` is the level before the first value, and so the forecast of that value. By default it is the first value.
    With ``beta``, it is Holt's method: the slope is b_t = β (l_t − l_{t−1}) + (1 − β) b_{t−1}, from ``slope`` or 0.

    >>> exponential_smoothing([10, 14, 8], 0.5).levels
    [10, 12, 10]
    >>> exponential_smoothing([90], 0.2, 85, beta=0.1, slope=20).forecast
    1217/10
    """
    if beta is None and slope is not None:
        raise ARMATheoryError("A slope is smoothed with a weight of its own. Give beta.")
    first, weight = (
        None if start is None else arguments.number(start, "start"),
        None if beta is None else arguments.share(beta, "beta"),
    )
    first_slope = arguments.number(0 if slope is None else slope, "slope")
    return Smoothing(
        Smoother(arguments.numbers(values, "values"), arguments.share(alpha, "alpha"), first, weight, first_slope)
    )
