"""An ARMA model that was estimated by hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Number
from arma_theory.errors import ARMATheoryError, TooLargeError
from arma_theory.exact.numbers import sigma
from arma_theory.inference.result import Result
from arma_theory.models import transforms
from arma_theory.models.arma import ARMA
from arma_theory.models.specification import Specification, specify
from arma_theory.notation.document import Part
from arma_theory.reports import estimates as reports
from arma_theory.theory.inference import estimation
from arma_theory.theory.inference.estimation import Estimates, Problem
from arma_theory.theory.intervals import factor_for, normal_interval


class Estimate(Result):
    """Estimates from a `Sample`. They are named "ar1", "ar2", …, "ma1", …, "mean" and "const".

    >>> from arma_theory import Sample
    >>> estimate = Sample.from_acovf([5, 3], 100).yule_walker(1)
    >>> estimate.model.acf[2], estimate.standard_errors["ar1"], estimate.interval("ar1")
    (9/25, 2/25, (277/625, 473/625))
    """

    _finding: Problem

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._estimates  # noqa: B018 - what has no solution is refused now

    @cached_property
    def _matched(self) -> Specification:
        """The model with unit variance that has the sample's first autocorrelations."""
        sample, p, q = self._finding.sample, self._finding.p, self._finding.q
        r = [sample.acf(k) for k in range(sample.require_lag(p + q) + 1)]
        try:
            return transforms.with_autocovariances(r, p, q)
        except TooLargeError:
            raise
        except ARMATheoryError:
            raise ARMATheoryError(reports.no_solution(p, q, r)) from None

    @cached_property
    def _estimates(self) -> Estimates:
        sample, method, p, q = self._finding.sample, self._finding.method, self._finding.p, self._finding.q
        if method != "moments":
            return getattr(estimation, method)(sample, p)  # type: ignore[no-any-return]
        model = ARMA._of(self._matched)
        phi, theta = ([*side, *[sp.S.Zero] * order][:order] for side, order in ((model.phi, p), (model.theta, q)))
        return estimation.by_moments(sample, phi, theta, model.sigma2, bool(model.is_invertible))

    @cached_property
    def _equation(self) -> Specification:
        """The fitted equation, whether or not the variance of its noise is known and positive."""
        found = self._estimates
        const, noise = (
            found.coefficients.get("const", 0),
            found.sigma2 if found.sigma2 and found.sigma2 > 0 else sigma**2,
        )
        if self._finding.method == "moments":
            return replace(transforms.with_level_and_noise(self._matched, const, None, noise), origin=None)
        return specify([1, *(-c for c in found.side("ar"))], 1, const, None, noise)

    @property
    def coefficients(self) -> dict[str, sp.Expr]:
        """The estimates by name."""
        return dict(self._estimates.coefficients)

    @property
    def sigma2(self) -> sp.Expr | None:
        """The estimated variance of the noise; None if only autocorrelations were given."""
        return self._estimates.sigma2

    @cached_property
    def model(self) -> ARMA:
        """The fitted model, to which all the theory applies. Its σ² is a symbol if only autocorrelations were given."""
        self._require_noise("model")
        return ARMA._of(self._equation)

    @property
    def standard_errors(self) -> dict[str, sp.Expr]:
        """The large-sample standard errors by name."""
        self._require_noise("standard errors")
        self._finding.sample.n  # noqa: B018 - it says what is missing
        if not self._estimates.variances:
            raise ARMATheoryError(f"There are no standard errors. {' '.join(self.notes)}".rstrip())
        return self._estimates.standard_errors()

    def interval(self, name: str, level: Number = 0.95) -> tuple[sp.Expr, sp.Expr]:
        """Give estimate ± z · se, with z as tables print it: 1.96 for 95%."""
        key = arguments.one_of(name, list(self.standard_errors), "The name of a coefficient with a standard error")
        return normal_interval(self.coefficients[key], self._estimates.variances[key], band_factor(level, None))

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings about the figures and about the fitted model."""
        own = reports.warnings_of(self._estimates, self._equation)
        return (*self._finding.sample.warnings, *own)

    def _require_noise(self, what: str) -> None:
        if self._estimates.share <= 0:
            raise ARMATheoryError(f"These figures give no {what}. {' '.join(self.notes)} See .coefficients.")

    @property
    def _questions(self) -> Sequence[str]:
        return (self._finding.method,)

    def _parts(self) -> Sequence[Part]:
        return reports.summary(self._finding, self._estimates, self._equation, self.notes)


def band_factor(level: Number, critical: Number | None) -> sp.Expr:
    """Give the z of a band or an interval: that of its level, or the one that the question supplies."""
    usual = factor_for(arguments.coverage(level))
    return usual if critical is None else arguments.positive(critical, "critical")
