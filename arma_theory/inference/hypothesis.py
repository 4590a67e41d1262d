"""The result of any test."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy as sp

from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Number
from arma_theory.errors import ARMATheoryError
from arma_theory.inference.result import Result
from arma_theory.notation.document import Part
from arma_theory.reports import hypotheses
from arma_theory.theory.inference.null_distributions import NullDistribution
from arma_theory.theory.inference.statistics import Outcome


class HypothesisTest(Result):
    """A statistic, and what it says of a null hypothesis. It prints with its decision at the 5% level.

    >>> from arma_theory import inference
    >>> test = inference.lm_test(0.06, 146, 3)
    >>> test.statistic, test.df, round(test.p_value, 4), test.rejects(), test.rejects(0.01)
    (219/25, 3, 0.0327, True, False)
    """

    _finding: Outcome

    @property
    def statistic(self) -> Any:
        """The value of the statistic: exact from figures, and a float from `data`."""
        return float(self._finding.statistic) if self._finding.is_of_data else self._finding.statistic

    @property
    def df(self) -> int | tuple[int, int] | None:
        """The degrees of freedom: a pair for an F, and None where the distribution has none."""
        return self._finding.law.df

    @property
    def p_value(self) -> float:
        """The probability, under the null hypothesis, of a statistic at least as extreme."""
        return self._finding.law.p_value(float(self._finding.statistic))

    def critical_value(self, level: Number = 0.05) -> float:
        """Give the value beyond which the test rejects. In a two-sided test, it is for the size of the statistic.

        >>> from arma_theory import inference
        >>> round(inference.jarque_bera(0.35, 3.04, 100).critical_value(), 3)
        5.991
        """
        return self._finding.law.critical_value(arguments.significance(level))

    def rejects(self, level: Number = 0.05, critical: Number | None = None) -> bool:
        """Whether the statistic lies beyond the critical value of a level, or beyond one that the question supplies.

        >>> from arma_theory import inference
        >>> inference.dickey_fuller(-2.7).rejects(), inference.dickey_fuller(-2.7).rejects(critical=-2.57)
        (False, True)
        """
        return self._finding.rejects(arguments.significance(level), supplied(self._finding.law, critical))

    @property
    def _questions(self) -> Sequence[str]:
        return (self._finding.kind, "interval") if self._finding.kind == "t_test" else (self._finding.kind,)

    def _parts(self) -> Sequence[Part]:
        return hypotheses.summary(self._finding)


def supplied(law: NullDistribution, critical: Number | None) -> sp.Expr | None:
    """Read a critical value. Tables often leave out the sign of one in the lower tail."""
    if critical is None:
        return None
    if law.side == "greater":
        return arguments.positive(critical, "The critical value of this test")
    if not (size := abs(arguments.number(critical, "critical"))):
        raise ARMATheoryError("A critical value of 0 would reject half of all true hypotheses. Check the table.")
    return -size if law.side == "less" else size


def judged(kind: str, statistic: sp.Expr, law: NullDistribution, warning: str = "", /, **given: Any) -> HypothesisTest:
    """Make the result of a test."""
    return HypothesisTest(Outcome(kind, given, statistic, law, (warning,) if warning else ()))
