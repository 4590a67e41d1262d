"""A fitted model as any program reports it, and the equation that this comes to."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ParseError
from arma_theory.exact.numbers import t
from arma_theory.exact.poly import Poly, bounded_power, bounded_product, polys
from arma_theory.notation.alphabet import Letters
from arma_theory.notation.prose import Note
from arma_theory.reading.dates import order
from arma_theory.reading.linear_model import Equation

_MOST_NAMES = 6


class Level(Enum):
    """What a program's constant is. Each value is how a note says so."""

    MEAN = "the mean of the series"
    DRIFT = "the average change in one period"
    TREND = "the trend of the mean, with t = 1 at the first value"
    MEAN_OF_CHANGES = "the mean of the differenced series"
    INTERCEPT = "the constant of the equation, not the mean"
    MOVING_INTERCEPT = "the trend in the equation's constant, with t = 1 at the first value"


@dataclass
class Fit:
    """The estimates, with the signs that they have on the right-hand side of the equation."""

    program: str
    series: str = ""
    """What was fitted, in the program's words."""
    d: int = 0
    seasonal_d: int = 0
    period: int | None = None
    factors: dict[tuple[str, bool], dict[int, sp.Expr]] = field(default_factory=lambda: defaultdict(dict))
    """For 'ar' and 'ma', and whether it is seasonal: the estimate at each lag, which counts seasons if it is."""
    meaning: Level = Level.MEAN
    level: list[tuple[str, sp.Expr]] = field(default_factory=list)
    """The names and the terms of the constant, which is a polynomial in t."""
    variance: sp.Expr | None = None
    regressors: dict[str, sp.Expr] = field(default_factory=dict)
    is_dynamic: bool = False
    """Whether the regressors stand in the equation beside the lags, and not in a regression that has these errors."""
    notes: list[Note] = field(default_factory=list)

    def add(self, side: str, lag: int, estimate: sp.Expr, is_seasonal: bool = False) -> None:
        """Record a coefficient."""
        if lag < 1 or lag in self.factors[side, is_seasonal]:
            raise ParseError(
                f"Cannot read this: the {side.upper()} lag {lag} is there twice, or is no lag. Give one model."
            )
        self.factors[side, is_seasonal][lag] = estimate

    def usual_meaning(self) -> Level:
        """Say what the constant is in a program that fits its model to the differenced series."""
        if self.is_dynamic:
            return Level.INTERCEPT
        return Level.MEAN_OF_CHANGES if self.d or self.seasonal_d else Level.MEAN

    def lacking(self, p: int | None, q: int | None, is_seasonal: bool) -> str | None:
        """Say which estimates some orders need, unless there are just those."""
        for side, count in (("ar", p), ("ma", q)):
            if count is not None and sorted(self.factors[side, is_seasonal]) != list(range(1, count + 1)):
                return f"these orders need {count} {'s' if is_seasonal else ''}{side} estimates"
        return None

    def equation(self, period: int | None = None, keeps_regressors: bool = False) -> Equation:
        """Multiply the factors out. The caller's ``period`` must agree with the printout's."""
        season = self._season(period)
        ar, ma, differences, trend = self._sides(season)
        is_ardl = self.is_dynamic and keeps_regressors and ma.degree == differences.degree == 0
        regressors = tuple(_distributed(self.regressors).items()) if is_ardl else ()
        has_errors = bool(self.regressors) and not self.is_dynamic
        whole = bounded_product(ar, differences)
        if self.meaning in (Level.INTERCEPT, Level.MOVING_INTERCEPT):
            const, has_level = trend, True
        else:
            has_level = not has_errors
            const = (ar if self.meaning is Level.MEAN_OF_CHANGES else whole).applied_to(trend.scaled(int(has_level)))
        letters = Letters("eta" if has_errors else "y").beside([name for name, _ in regressors])
        notes = tuple(self._notes(sp.Symbol(f"{letters.series}_t"), has_errors, has_level))
        if self.regressors and self.is_dynamic and not is_ardl:
            notes += ((f"The terms in {_listed(list(self.regressors))} are left out, as if they were 0.",),)
        variance = self.variance or None
        return Equation(
            whole.expressions(), ma.expressions(), const.at(t), letters, variance, regressors=regressors, notes=notes
        )

    def _season(self, period: int | None) -> int:
        is_seasonal = self.seasonal_d or any(lags for (_, is_seasonal), lags in self.factors.items() if is_seasonal)
        if is_seasonal and period and self.period and period != self.period:
            raise ParseError(
                f"Cannot read this: the printout has the period {self.period}, not {period}. Leave period out."
            )
        if is_seasonal and not (self.period or period):
            hint = "Give it, as in period=12 or --period 12 for monthly data."
            raise ParseError(
                f"Cannot read this: the model is seasonal, but the printout does not show its period. {hint}"
            )
        return self.period or period or 1

    def _sides(self, season: int) -> tuple[Poly, Poly, Poly, Poly]:
        """Give Φ without the differences, Θ, the differences, and the terms of the constant."""
        rows = [self._factor(side, is_seasonal, season) for side in ("ar", "ma") for is_seasonal in (False, True)]
        trend = sp.Poly(sp.Add(*(term for _, term in self.level)), t).all_coeffs()[::-1]
        ar, seasonal_ar, ma, seasonal_ma, level = polys(*rows, trend)
        one = ar.unit
        limits.require_degree(self.d + self.seasonal_d * season)
        changes = bounded_power(one - one.shifted(1), self.d), bounded_power(one - one.shifted(season), self.seasonal_d)
        return bounded_product(ar, seasonal_ar), bounded_product(ma, seasonal_ma), bounded_product(*changes), level

    def _factor(self, side: str, is_seasonal: bool, season: int) -> list[sp.Expr]:
        step, sign = season if is_seasonal else 1, -1 if side == "ar" else 1
        estimates = {lag * step: estimate for lag, estimate in self.factors[side, is_seasonal].items()}
        limits.require_degree(max(estimates, default=0))
        return [sp.S.One, *(sign * estimates.get(lag, sp.S.Zero) for lag in range(1, max(estimates, default=0) + 1))]

    def _notes(self, series: sp.Symbol, has_errors: bool, has_level: bool) -> list[Note]:
        has_ma = any(lags for (side, _), lags in self.factors.items() if side == "ma")
        signs = ", whose MA estimates are added, as in 1 + θL." if has_ma else "."
        notes: list[Note] = [(f"It is read as a fit by {self.program}{signs}",)]
        if has_errors:
            names = [*(() if has_level else (name for name, _ in self.level)), *self.regressors]
            regression = f" in the regression of {self.series or 'the series'} on {_listed(names)}."
            notes.append(("This is the model of the errors ", series, regression))
        elif self.series not in ("", "y"):
            notes.append((series, f" is {self.series}."))
        if self.level and has_level:
            terms = " and ".join(f"‘{name}’" for name, _ in self.level)
            notes.append((f"Its {terms} {'is' if len(self.level) == 1 else 'are'} {self.meaning.value}.",))
        if not self.variance:
            notes.append(("The printout shows no variance of the noise, or rounds it to 0. Give it as sigma2.",))
        return notes + self.notes


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else "")


def _distributed(estimates: dict[str, sp.Expr]) -> dict[str, tuple[sp.Expr, ...]]:
    """Gather the estimates of X and of X(-1) under one regressor."""
    lags: dict[str, dict[int, sp.Expr]] = defaultdict(dict)
    for name, estimate in estimates.items():
        lag = re.search(r"\(-([0-9]+)\)", name)
        lags[name.replace(lag[0], "") if lag else name][order(lag[1]) if lag else 0] = estimate
    return {name: tuple(row.get(lag, sp.S.Zero) for lag in range(max(row) + 1)) for name, row in lags.items()}
