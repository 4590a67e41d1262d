"""A sample: its correlogram, what that suggests, tests for white noise, and estimates."""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, overload

import sympy as sp

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import Number, Values
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import whole_number
from arma_theory.inference.estimate import Estimate, band_factor
from arma_theory.inference.from_figures import law_of_q
from arma_theory.inference.hypothesis import HypothesisTest
from arma_theory.inference.result import Result, restored
from arma_theory.notation.document import Part, Report
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reports import samples
from arma_theory.theory.durbin_levinson import acf_from_partials
from arma_theory.theory.inference import statistics
from arma_theory.theory.inference.estimation import Problem
from arma_theory.theory.inference.identification import Reading
from arma_theory.theory.inference.regression import short_root, sum_of
from arma_theory.theory.inference.sample import SampleFigures
from arma_theory.theory.intervals import usual_factor

_SEQUENCES = ("acovf", "acf", "pacf")
_CALLS = ("ljung_box", "box_pierce", "yule_walker", "least_squares", "moments")
_CALL = re.compile(r"(\w+?)_*\(((?:_*(?:[a-z]+_*=_*)?[0-9]{1,9}_*,?)*)\)")


class SampleSequence(Immutable, Report):
    """The ``acovf``, ``acf`` or ``pacf`` of a `Sample`. Index it by the lag, from 0.

    >>> acf = Sample([3, 2.5, 2, 3.5, 4, 3]).acf
    >>> acf[3], acf[:2], acf.numeric(1)
    (-1/5, [1, 1/5], array([1. , 0.2]))
    """

    _figures: SampleFigures
    _kind: str

    def __init__(self, sample: SampleFigures, kind: str) -> None:
        vars(self).update(_figures=sample, _kind=kind)

    def __reduce__(self) -> tuple[Any, ...]:
        return SampleSequence, (self._figures, self._kind)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SampleSequence) and (self._figures, self._kind) == (other._figures, other._kind)

    def __hash__(self) -> int:
        return hash((self._figures, self._kind))

    def __len__(self) -> int:
        return self._figures.last_lag(self._kind) + 1

    def __iter__(self) -> Iterator[sp.Expr]:
        return map(self.__getitem__, range(len(self)))

    @overload
    def __getitem__(self, lag: int) -> sp.Expr: ...
    @overload
    def __getitem__(self, lag: slice) -> list[sp.Expr]: ...
    def __getitem__(self, lag: int | slice) -> sp.Expr | list[sp.Expr]:
        if not isinstance(lag, slice):
            return getattr(self._figures, self._kind)(abs(whole_number(lag, "The lag", None)))
        start, stop, step = (
            usual if given is None else whole_number(given, "Each part of a slice", least)
            for given, usual, least in ((lag.start, 0, 0), (lag.stop, len(self), 0), (lag.step, 1, 1))
        )
        self._figures.require_lag(max(range(start, stop, step)[-1:], default=0), self._kind)
        return [self[k] for k in reversed(range(start, stop, step))][::-1]

    def numeric(self, lags: int | None = None) -> Any:
        """Give the values from lag 0 as an array of floats."""
        import numpy as np

        last = self._figures.usual_lags(self._kind) if lags is None else whole_number(lags, "lags")
        values = self._figures.floats(self._kind, last)
        return np.array(values if len(values) > last else self[: last + 1], dtype=float)

    def _parts(self) -> Sequence[Part]:
        return [samples.sequence_table(self._figures, self._kind)]


class Identification(Result):
    """The orders that a correlogram suggests. It prints each with its reason, and comes from `Sample.identify`."""

    _finding: Reading

    @property
    def candidates(self) -> list[tuple[int, int]]:
        """The pairs (p, q), the likeliest first."""
        return [(p, q) for p, q, _ in self._finding.correlogram.candidates()]

    @property
    def _questions(self) -> Sequence[str]:
        return ("identify",)

    def _parts(self) -> Sequence[Part]:
        return samples.identification(self._finding)


class Sample(Result):
    """A series of n values, or what a question gives of one. Its autocovariances are c_k = Σ (y_t − ȳ)(y_{t+k} − ȳ)/n.

    Parameters
    ----------
    values
        The observations, oldest first.
    divisor
        "n", or "n-k" for a book that divides by the number of terms.
    mean
        The mean of the process, if that is known. It then takes the place of ȳ.

    Examples
    --------
    >>> sample = Sample([9, 7, 8, 10, 12, 11, 13, 15, 14, 16, 17, 15])
    >>> sample.mean, sample.acf[1]
    (49/4, 1491/1892)
    """

    _finding: SampleFigures

    def __init__(self, values: Values, divisor: str = "n", *, mean: Number | None = None) -> None:
        series = arguments.numbers(values, "values", 2)
        if len(set(series)) == 1:
            raise ARMATheoryError("The series is constant, so it has no autocorrelations. Check the values.")
        chosen = arguments.one_of(str(divisor).replace(" ", "").replace("−", "-"), ("n", "n-k"), "divisor")
        super().__init__(SampleFigures(len(series), series, given_mean=_optional(mean, "mean"), divisor=chosen))

    @staticmethod
    def from_acf(
        acf: Values,
        n: int | None,
        *,
        pacf: Values | None = None,
        mean: Number | None = None,
        variance: Number | None = None,
    ) -> Sample:
        """Make one from r_1, r_2, …, with whatever else is given: φ_11, φ_22, …, the mean, and the variance c_0.

        ``n`` may be None where a question does not give it. Bands, tests and standard errors are then refused.

        >>> Sample.from_acf([0.5, 0.25], 100).pacf[1:]
        [1/2, 0]
        """
        r = _correlations(acf, "acf")
        partials = () if pacf is None else _correlations(pacf, "pacf")
        scale = None if variance is None else arguments.positive(variance, "variance")
        size = _size(n, max(len(r), len(partials)))
        return restored(Sample, SampleFigures(size, (), r, partials, _optional(mean, "mean"), scale, "acf"))

    @staticmethod
    def from_pacf(pacf: Values, n: int | None, *, mean: Number | None = None, variance: Number | None = None) -> Sample:
        """Make one from φ_11, φ_22, …, which fix the autocorrelations. The other arguments are those of `from_acf`.

        >>> Sample.from_pacf([0.5, 0.2], 100).acf[2]
        2/5
        """
        partials = _correlations(pacf, "pacf")
        given = Sample.from_acf(partials, n, pacf=partials, mean=mean, variance=variance)._finding
        return restored(Sample, replace(given, correlations=acf_from_partials(partials), source="pacf"))

    @staticmethod
    def from_acovf(acovf: Values, n: int | None, mean: Number = 0) -> Sample:
        """Make one from c_0, c_1, …

        >>> Sample.from_acovf([4, 2, 1], 100).acf[1:]
        [1/2, 1/4]
        """
        variance, *rest = arguments.numbers(acovf, "acovf", 2)
        arguments.positive(variance, "The variance c_0")
        for lag, value in enumerate(rest, 1):
            if abs(value) > variance:
                raise ARMATheoryError(f"c_{lag} is greater in size than the variance c_0. The list starts at lag 0.")
        r, level = tuple(value / variance for value in rest), arguments.number(mean, "mean")
        return restored(Sample, SampleFigures(_size(n, len(r)), (), r, (), level, variance, "acovf"))

    @property
    def n(self) -> int | None:
        """The number of observations."""
        return self._finding.size

    @property
    def mean(self) -> sp.Expr | None:
        """The mean; None if autocorrelations were given without it."""
        return self._finding.mean

    @property
    def acovf(self) -> SampleSequence:
        """The autocovariances c_k."""
        self._finding.acovf(0)
        return SampleSequence(self._finding, "acovf")

    @property
    def acf(self) -> SampleSequence:
        """The autocorrelations r_k = c_k/c_0."""
        return SampleSequence(self._finding, "acf")

    @property
    def pacf(self) -> SampleSequence:
        """The partial autocorrelations, from the r_k by Durbin–Levinson unless they were given."""
        return SampleSequence(self._finding, "pacf")

    def band(self, level: Number = 0.95, *, critical: Number | None = None, q: int = 0) -> sp.Expr:
        """Give the half-width z/√n of the band for white noise, with z as tables print it, or as ``critical`` gives it.

        Past lag ``q`` of an MA(q), Bartlett's formula widens it by √(1 + 2 r_1² + … + 2 r_q²).

        >>> Sample.from_acf([0.42, 0.1], 100).band()
        49/250
        """
        sample = self._finding
        squares = [sample.acf(k) ** 2 for k in range(1, sample.require_lag(whole_number(q, "q")) + 1)]
        return band_factor(level, critical) * short_root((1 + 2 * sum_of(squares)) / sample.n)

    def identify(
        self, lags: int | None = None, *, level: Number = 0.95, critical: Number | None = None
    ) -> Identification:
        """Suggest an AR(p) from where the PACF cuts off and an MA(q) from the ACF, and else an ARMA(1,1).

        >>> Sample.from_acf([0.42, 0.1, 0.03], 100).identify().candidates
        [(1, 0), (0, 1)]
        """
        sample = self._finding
        last = (
            None
            if lags is None
            else sample.require_lag(whole_number(lags, "lags", 1), max(_SEQUENCES, key=sample.last_lag))
        )
        reading = Reading(sample, last, band_factor(level, critical))
        reading.correlogram  # noqa: B018 - what cannot be read is refused now
        return Identification(reading)

    def ljung_box(self, lags: int | None = None, fitted: int = 0) -> HypothesisTest:
        """Test for white noise by Q = n (n + 2) Σ r_k²/(n − k), which is χ² on lags − fitted degrees of freedom.

        For residuals, ``fitted`` is p + q. The usual lags are all that were given; of values, n/5, up to 10.

        >>> round(float(Sample.from_acf([0.42, 0.104, 0.032], 100).ljung_box().statistic), 3)
        19.408
        """
        return self._portmanteau("ljung_box", lags, fitted)

    def box_pierce(self, lags: int | None = None, fitted: int = 0) -> HypothesisTest:
        """Test for white noise by Q = n Σ r_k². The rest is as for `ljung_box`.

        >>> Sample.from_acf([0.2, 0.1], 100).box_pierce().statistic
        5
        """
        return self._portmanteau("box_pierce", lags, fitted)

    def _portmanteau(self, kind: str, lags: int | None, fitted: int) -> HypothesisTest:
        sample, fitted = self._finding, arguments.count(fitted, "fitted", 0)
        last = sample.require_lag(sample.lags_to_test(fitted) if lags is None else whole_number(lags, "lags", 1))
        law, given = law_of_q(last, fitted), {"sample": sample, "lags": last, "fitted": fitted}
        formula = statistics.ljung_box if kind == "ljung_box" else statistics.box_pierce
        statistic = formula([sample.acf(k) for k in range(1, last + 1)], sample.n)
        return HypothesisTest(statistics.Outcome(kind, given, statistic, law, sample.warnings))

    def yule_walker(self, p: int) -> Estimate:
        """Estimate an AR(p) by R φ = r. Then σ̂² = c_0 − Σ φ_k c_k, and the covariance of the estimates is σ̂² Γ⁻¹/n.

        >>> Sample.from_acovf([4, 2, 0], 100).yule_walker(2).model
        y_t = (2/3) y_{t−1} − (1/3) y_{t−2} + ε_t, Var ε_t = 8/3
        """
        return Estimate(Problem(self._finding, "yule_walker", _order(p, "p", 1)))

    def least_squares(self, p: int) -> Estimate:
        """Estimate an AR(p) by regressing y_t on its lags, and on a constant unless the mean is known.

        σ̂² is the sum of squared residuals over its degrees of freedom.

        >>> Sample([1, 2, 0, 0, 1]).least_squares(1).coefficients
        {'ar1': -1/11, 'const': 9/11, 'mean': 3/4}
        """
        if not self._finding.values:
            raise ARMATheoryError("Least squares needs the values themselves. From correlations, use yule_walker.")
        return Estimate(Problem(self._finding, "least_squares", _order(p, "p", 1)))

    def moments(self, p: int, q: int) -> Estimate:
        """Estimate an ARMA(p,q) as the invertible one whose ρ_1, …, ρ_{p+q} are those of the sample.

        Its standard errors come from Bartlett's formula.

        >>> Sample.from_acf([0.4], 100).moments(0, 1).coefficients
        {'ma1': 1/2}
        """
        if not _order(q, "q", 0):
            return self.yule_walker(p)
        return Estimate(Problem(self._finding, "moments", _order(p, "p", 0), int(q)))

    def plot(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the ACF and the PACF, with the band for white noise if n is known. Returns the two axes.

        >>> Sample.from_acf([0.42, 0.1, 0.03], 100).plot()[0].get_title()
        'Sample ACF'
        """
        last = None if lags is None else self._finding.require_lag(whole_number(lags, "lags", 1))
        return samples.figure(Reading(self._finding, last, usual_factor()), ax, Look(title, label, color))

    def summary(self, lags: int | None = None, fitted: int = 0) -> Report:
        """Give the correlogram, the models that it suggests, and the Ljung–Box test. It is how a sample prints.

        >>> print(Sample.from_acf([0.42, 0.1, 0.03], 100).summary())
        Sample   n = 100
        ...
        """
        last = None if lags is None else self._finding.require_lag(whole_number(lags, "lags", 1))
        if self.n is None and fitted:
            raise ARMATheoryError("fitted is for the Ljung–Box test, which needs the number of observations. Give n.")
        test = None if self.n is None else self.ljung_box(last, fitted)._finding
        return samples.summary(Reading(self._finding, last, usual_factor()), test)

    @property
    def _questions(self) -> Sequence[str]:
        return "identify", *_SEQUENCES, "band", "bartlett", *_CALLS

    def _asked(self, question: str) -> tuple[Result, str]:
        """A method may be named with whole numbers for its arguments, as in "moments(1, 1)"."""
        call = _CALL.fullmatch(question)
        _, name = super()._asked((call[1] if call else question).removeprefix("sample_"))
        pairs = re.findall(r"(?:([a-z]+)_*=_*)?([0-9]+)", call[2]) if call else []
        if name not in _CALLS and not pairs:
            return self, f"sample_{name}" if name in (*_SEQUENCES, "bartlett") else name
        if name not in _CALLS:
            raise ARMATheoryError(f"{name} takes nothing in brackets. Give lags instead.")
        arguments, keywords = [int(x) for key, x in pairs if not key], {key: int(x) for key, x in pairs if key}
        try:
            inspect.signature(getattr(self, name)).bind(*arguments, **keywords)
        except TypeError:
            example = "(10, fitted=2)" if name in _CALLS[:2] else "(1, 1)" if name == "moments" else "(2)"
            raise ARMATheoryError(f"Ask for {name} with its numbers in brackets, as in {name}{example}.") from None
        if name in _CALLS[:2] and not pairs:
            return self, name
        result: Result = getattr(self, name)(*arguments, **keywords)
        return result, result._questions[0]

    def _parts(self) -> Sequence[Part]:
        return self.summary()._parts()


def _optional(given: Number | None, what: str) -> sp.Expr | None:
    return None if given is None else arguments.number(given, what)


def _order(given: int, what: str, least: int) -> int:
    limits.require(whole_number(given, what, least), limits.WORKED_DEGREE, "The order", "Use data.fit.")
    return int(given)


def _size(n: int | None, lags: int) -> int | None:
    limits.require(lags, limits.SAMPLE_LAGS, "The number of lags", "Give fewer.")
    if n is not None and arguments.size(n) <= lags:
        raise ARMATheoryError(f"There are more lags than values: {n} values have lags only up to {n - 1}, not {lags}.")
    return None if n is None else int(n)


def _correlations(given: Values, what: str) -> tuple[sp.Expr, ...]:
    values = arguments.numbers(given, what)
    for lag, value in enumerate(values, 1):
        if abs(value) > 1:
            raise ARMATheoryError(
                f"{what} is {arguments.quoted(value)} at lag {lag}, but a correlation lies between −1 and 1. "
                "For autocovariances, use from_acovf."
            )
    if values[0] == 1:
        raise ARMATheoryError(f"{what} starts at lag 1, where no sample has the value 1. Leave out that of lag 0.")
    return values
