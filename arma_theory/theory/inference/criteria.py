"""Information criteria, in the forms that books use."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from arma_theory.errors import ARMATheoryError

CRITERIA = ("aic", "sbc", "hq", "aicc")
FORMS = ("likelihood", "ssr", "variance", "mean-likelihood")
OWN_FORM = {"log_likelihood": "likelihood", "ssr": "ssr", "log_variance": "variance", "variance": "variance"}
"""The form that goes with each figure."""

_DIGITS, _TIE = 50, 1e-40


def _ln(value: sp.Expr) -> sp.Expr:
    """SymPy would otherwise search a long number for perfect powers."""
    return sp.log(value, evaluate=value == 1)


@dataclass(frozen=True)
class Score:
    """One model: its k parameters, its n observations, and the ``value`` of one ``figure`` of its fit."""

    k: int
    size: int | None
    figure: str
    value: sp.Expr

    @property
    def n(self) -> sp.Expr:
        """The number of observations."""
        if self.size is None:
            raise ARMATheoryError("This criterion needs the number of observations, which was not given. Give n.")
        return sp.Integer(self.size)

    def log_variance(self) -> sp.Expr:
        """Give ln(SSR/n). From a likelihood, it is that of normal errors, conditional on the first values."""
        if self.figure == "log_likelihood":
            return -2 * self.value / self.n - sp.log(2 * sp.pi) - 1
        return (
            self.value if self.figure == "log_variance" else _ln(self.value / (self.n if self.figure == "ssr" else 1))
        )

    def deviance(self) -> sp.Expr:
        """Give −2 ln L."""
        if self.figure == "log_likelihood":
            return -2 * self.value
        return self.n * (sp.log(2 * sp.pi) + 1 + self.log_variance())

    def misfit(self, form: str) -> sp.Expr:
        """Give the part of a criterion that falls as the fit improves."""
        if form == "ssr":
            return self.n * (_ln(self.value) if self.figure == "ssr" else self.log_variance() + _ln(self.n))
        if form == "variance":
            return self.log_variance()
        return self.deviance() / (self.n if form == "mean-likelihood" else 1)

    def penalty(self, name: str) -> sp.Expr:
        """Give the part that grows with the number of parameters. Only that of the AIC needs no n."""
        return penalty(name, self.k, None if name == "aic" else self.n)

    def criterion(self, name: str, form: str) -> sp.Expr:
        """Add the penalty to the misfit. Two of the forms are per observation."""
        return self.misfit(form) + self.penalty(name) / (self.n if is_per_observation(form) else 1)


@dataclass(frozen=True)
class Scoreboard:
    """Some models, the form of their criteria, and the criteria that are asked for."""

    scores: tuple[Score, ...]
    names: tuple[str, ...]
    form: str
    asked: tuple[str, ...] = ()
    spelling: str = ""
    """The question's name for the one that is asked for."""

    def values(self, name: str) -> list[sp.Expr]:
        """List one criterion for each model."""
        return [score.criterion(name, self.form) for score in self.scores]

    def available(self) -> list[str]:
        """List the criteria that the figures allow."""
        if any(score.size is None for score in self.scores):
            return ["aic"]
        is_long_enough = {"hq": all(x.n > 2 for x in self.scores), "aicc": all(x.n > x.k + 1 for x in self.scores)}
        return [name for name in CRITERIA if is_long_enough.get(name, True)]

    @property
    def warnings(self) -> tuple[str, ...]:
        """What makes the comparison unsound."""
        if len({score.size for score in self.scores}) == 1:
            return ()
        return ("The models have different numbers of observations. Criteria compare only fits to the same sample.",)


def penalty(name: str, k: int, n: sp.Expr) -> sp.Expr:
    """Give 2k, k ln n, 2k ln ln n, or 2k + 2k(k + 1)/(n − k − 1)."""
    if name == "aic":
        return sp.Integer(2 * k)
    if name != "aicc":
        return k * (_ln(n) if name == "sbc" else 2 * _ln(_ln(n)))
    if n - k - 1 <= 0:
        raise ARMATheoryError(f"AICc divides by n − k − 1, which is {n - k - 1}. Use the AIC.")
    return 2 * k + 2 * k * (k + 1) / (n - k - 1)


def is_per_observation(form: str) -> bool:
    """Whether a form divides by n."""
    return form in ("variance", "mean-likelihood")


def least(values: Sequence[sp.Expr]) -> list[int]:
    """List the positions of the least value. Two that agree to 40 places are tied."""
    decimals = [value.evalf(_DIGITS) for value in values]
    smallest = min(decimals)
    return [i for i, value in enumerate(decimals) if value - smallest < _TIE * max(1, abs(smallest))]
