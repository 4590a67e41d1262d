"""A GARCH, a GJR or an EGARCH fitted to returns, by the package ``arch``."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.data import display, drawing
from arma_theory.data.fitting import short
from arma_theory.data.series import Series, name_of, series_of
from arma_theory.data.white_noise import ljung_box
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.models.egarch import EGARCH
from arma_theory.models.garch import GARCH
from arma_theory.models.gjr import GJR
from arma_theory.notation.document import Facts, Paragraph, Part, Report
from arma_theory.notation.prose import as_math, joined, say, verbatim
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, plain
from arma_theory.plots.look import Look, Title
from arma_theory.reports import hypotheses, news_impact, samples

_KINDS = {"garch": GARCH, "gjr": GJR, "egarch": EGARCH}
_FEWEST, _HIGHEST = 50, 10
_ZERO, _INTEGRATED = 1e-7, 0.9995
_DIGITS, _Q_LAGS = 6, 10


@dataclass(frozen=True, repr=False, eq=False)
class VolatilityFit(Report):
    """Estimates of returns with a constant mean and a changing variance. It comes from `fit_volatility`."""

    model: Any
    """The `GARCH`, `GJR` or `EGARCH` of the shocks, to six digits."""
    coefficients: dict[str, float]
    """By name: "mean", "omega", "alpha1", "gamma1", "beta1", …"""
    standard_errors: dict[str, float]
    """Those of Bollerslev and Wooldridge, which hold also if the shocks are not normal."""
    log_likelihood: float
    residuals: Series
    """The shocks ε_t: the returns less their mean."""
    variances: Series
    """The conditional variances h_t."""
    notes: tuple[str, ...]
    """Warnings that the search did not converge, or ended on the boundary."""

    @property
    def n(self) -> int:
        """The number of observations."""
        return len(self.residuals)

    @property
    def aic(self) -> float:
        """−2 ln L + 2k."""
        return -2 * self.log_likelihood + 2 * len(self.coefficients)

    @property
    def sbc(self) -> float:
        """−2 ln L + k ln n."""
        return -2 * self.log_likelihood + math.log(self.n) * len(self.coefficients)

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the shocks, and their conditional standard deviation. Returns the two axes."""
        parts = {
            "Shocks": drawing.trace(self.residuals, None, True),
            "Conditional standard deviation": drawing.trace(self.variances**0.5),
        }
        panels = [drawing.over_time([line], name) for name, line in parts.items()]
        return layout.stacked(
            panels, plain(f"{type(self.model).__name__} for {name_of(self.residuals)}"), ax, Look(title, label, color)
        )

    def _parts(self) -> Sequence[Part]:
        values = {r"\ln L": self.log_likelihood, r"\mathrm{AIC}": self.aic, r"\mathrm{SBC}": self.sbc}
        squares = ljung_box(self.residuals**2 / self.variances, _Q_LAGS, 0, "squared standardised residuals")
        rows = [
            (
                "Fit",
                [
                    joined(
                        ", ",
                        f"$n = {self.n}$",
                        *(as_math(name, " = ", display.number(x)) for name, x in values.items()),
                    )
                ],
            ),
            ("Persistence", [say(display.number(self.model.persistence))]),
            *news_impact.rows(self.model),
            ("Ljung–Box", [say("of the squared standardised shocks: ", samples.q_in_brief(squares._finding))]),
            ("Convention", [say("The likelihood is normal, and the standard errors are robust to other shocks.")]),
            *hypotheses.warnings(self.notes),
        ]
        opening = [say(f"{type(self.model).__name__} for ", verbatim(name_of(self.residuals))), say(self.model._math())]
        return [Paragraph(opening), display.estimates_table(self.coefficients, self.standard_errors), Facts.of(rows)]


def _model(kind: str, coefficients: dict[str, float]) -> Any:
    """Make the exact model. The search may end a hair past a bound, which is taken as the bound."""
    sides = {
        side: [short(x, _DIGITS) for name, x in coefficients.items() if name.startswith(side)]
        for side in ("alpha", "gamma", "beta")
    }
    if kind != "egarch":
        sides["alpha"], sides["beta"] = ([x if x > _ZERO else 0 * x for x in sides[side]] for side in ("alpha", "beta"))
        sides["gamma"] = [max(g, -a) for g, a in zip(sides["gamma"], sides["alpha"], strict=False)]
    return _KINDS[kind](short(coefficients["omega"], _DIGITS), **{side: x for side, x in sides.items() if x})


@exclusive
def fit_volatility(y: Series, kind: str = "garch", p: int = 1, q: int = 1) -> VolatilityFit:
    """Fit y_t = μ + ε_t, with a "garch", "gjr" or "egarch" variance, by the normal likelihood.

    As in ``arch``, p counts the lags of the shocks, and q those of the variance; so q = 0 gives an ARCH(p).

    >>> from arch.data import sp500
    >>> returns = 100 * sp500.load()["Adj Close"].pct_change()
    >>> round(float(fit_volatility(returns).model.persistence), 2)
    0.99
    """
    from arch import arch_model

    kind, series = arguments.one_of(kind, _KINDS, "kind"), series_of(y, _FEWEST, "a volatility model")
    limits.require(max(whole_number(p, "p", 1), whole_number(q, "q")), _HIGHEST, "The order", "Lower it.")
    scale, signs = float(series.std()), 0 if kind == "garch" else int(p)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model = arch_model(
            series.to_numpy() / scale,
            vol="EGARCH" if kind == "egarch" else "GARCH",
            p=int(p),
            o=signs,
            q=int(q),
            rescale=False,
        )
        found = model.fit(disp="off", show_warning=False, tol=1e-9, options={"maxiter": 500})
        try:
            covariance = found.param_cov.to_numpy()
        except np.linalg.LinAlgError:
            covariance = np.full((len(found.params),) * 2, np.nan)
        names = ["mean", *(name.replace("[", "").rstrip("]") for name in found.params.index[1:])]
        back, shift = np.eye(len(names)), np.zeros(len(names))
        back[0, 0], back[1, 1] = scale, 1 if kind == "egarch" else scale**2
        if kind == "egarch":
            shift[1] = 2 * math.log(scale)
            back[1, len(names) - q :] = -shift[1]
        values, errors = back @ found.params.to_numpy() + shift, np.sqrt((back @ covariance @ back.T).diagonal())
    if not np.isfinite([*values, found.loglikelihood]).all():
        raise ARMATheoryError(
            "The fit failed: no finite likelihood was found. Check that these are returns, not prices."
        )
    coefficients = dict(zip(names, values.tolist(), strict=True))
    exact = _model(kind, coefficients)
    zeros = [name for name in names[2:] if kind != "egarch" and name[0] != "g" and coefficients[name] < _ZERO]
    notes = {
        (
            "The series is close to its last value, as prices are. The model is for returns: take differences of logs."
        ): series.autocorr() > 0.9,
        "The search did not converge, so these may not be the best estimates.": found.convergence_flag,
        f"The fit is on the boundary at {', '.join(zeros)} = 0, where the usual standard errors do not hold.": zeros,
        "The persistence is 1 or nearly so, and the variance has no reliable long-run level.": exact.persistence
        > _INTEGRATED,
    }
    return VolatilityFit(
        exact,
        coefficients,
        dict(zip(names, errors.tolist(), strict=True)),
        float(found.loglikelihood) - len(series) * math.log(scale),
        series - coefficients["mean"],
        pd.Series((scale * found.conditional_volatility) ** 2, series.index, name="variance"),
        tuple(note for note, is_so in notes.items() if is_so),
    )
