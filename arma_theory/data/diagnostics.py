"""The checks of a fit: are its residuals white noise, are they normal, and would one more term help?"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import stats

from arma_theory import inference, limits
from arma_theory.algebra.immutable import Immutable
from arma_theory.data import display, drawing
from arma_theory.data.covariance import slopes
from arma_theory.data.estimation import estimated, values_needed
from arma_theory.data.fitting import Fit
from arma_theory.data.orders import Array
from arma_theory.data.series import lagged
from arma_theory.data.white_noise import ljung_box, of_data, sample_of, usual_lags
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.numbers import whole_number
from arma_theory.inference import HypothesisTest
from arma_theory.inference.from_figures import law_of_q
from arma_theory.notation.document import Paragraph, Part, Report, Table
from arma_theory.notation.prose import Line, joined, listing, say
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, fixed
from arma_theory.plots.lines import Lines, Trace
from arma_theory.plots.look import Look, Title
from arma_theory.reports import samples
from arma_theory.theory.inference.identification import Reading
from arma_theory.theory.intervals import usual_factor

_LM_LAGS, _FEWEST = 4, 12
_CHECKS = {
    "ljung_box": "Ljung–Box",
    "lm": "Breusch–Godfrey, autocorrelation",
    "arch": "Engle, ARCH",
    "jarque_bera": "Jarque–Bera",
    "ar": "one more AR term",
    "ma": "one more MA term",
}


def _explained(target: Array, columns: Array) -> float:
    """Give the share of a sum of squares that a regression explains."""
    fitted = columns @ np.linalg.lstsq(columns, target, rcond=1e-6)[0]
    return min(1.0, round(float(fitted @ fitted / (target @ target or 1)), 15))


class Diagnostics(Immutable, Report):
    """The ``tests`` of a fit, with what they add up to. It comes from `Fit.diagnostics`."""

    _fit: Fit
    _lags: int

    def __init__(self, fit: Fit, lags: int | None) -> None:
        shape = fit._estimation.shape
        if fit.n < _FEWEST + fit._estimation.count:
            raise ARMATheoryError(f"{fit.n} residuals are too few to check this fit.")
        last = usual_lags(fit.n, shape)[-1] if lags is None else whole_number(lags, "lags", 1)
        limits.require(last, min(fit.n - 1, limits.SAMPLE_LAGS), "lags", "Ask for fewer.")
        law_of_q(last, len(fit._estimation.values))
        vars(self).update(_fit=fit, _lags=last)

    def __reduce__(self) -> tuple[Any, ...]:
        return Diagnostics, (self._fit, self._lags)

    @cached_property
    def tests(self) -> dict[str, HypothesisTest]:
        """The tests by name: "ljung_box", "lm", "arch", "jarque_bera", and for overfitting, "ar" and "ma"."""
        residuals, n = self._fit.residuals.to_numpy(), self._fit.n
        scaled = residuals / residuals.std()
        squares = scaled**2 - np.mean(scaled[_LM_LAGS:] ** 2)
        arch = _explained(squares[_LM_LAGS:], lagged(squares, _LM_LAGS))
        shape = round(float(stats.skew(scaled)), 12), round(float(stats.kurtosis(scaled, fisher=False)), 12)
        return {
            "ljung_box": ljung_box(residuals, self._lags, len(self._fit._estimation.values)),
            "lm": self._godfrey(),
            "arch": of_data(inference.lm_test(arch, len(squares) - _LM_LAGS, _LM_LAGS, kind="arch")),
            "jarque_bera": of_data(inference.jarque_bera(*shape, n)),
            **self._overfitted(),
        }

    def _godfrey(self) -> HypothesisTest:
        """Regress the residuals on their lags, and on their slopes, which are the regressors of an autoregression."""
        found = self._fit._estimation
        residuals, of_fit = found.evaluation.residuals, slopes(found.problem, found.values, found.evaluation.weights)
        columns = np.column_stack([of_fit.T, lagged(np.pad(residuals, (_LM_LAGS, 0)), _LM_LAGS)[:, 1:]])
        share = max(0.0, _explained(residuals, columns) - _explained(residuals, of_fit.T))
        return of_data(inference.lm_test(share, self._fit.n, _LM_LAGS, kind="autocorrelation"))

    def _overfitted(self) -> dict[str, HypothesisTest]:
        """Test each larger model by its likelihood ratio, on the sample that the two can share."""
        found, tests = self._fit._estimation, {}
        for side in ("ar", "ma"):
            own = getattr(found.shape, side)
            larger = replace(found.shape, **{side: (*own, max(own, default=0) + 1)})  # type: ignore[arg-type]
            skip = None if found.skip is None else max(found.skip, larger.degree(True))
            if np.isfinite(found.series).sum() > values_needed(larger, len(found.regressors), skip):
                with suppress(ARMATheoryError):
                    smaller = (
                        found if skip == found.skip else estimated(found.series, found.regressors, found.shape, skip)
                    )
                    low, high = (
                        x.problem.log_likelihood(x.evaluation)
                        for x in (smaller, estimated(found.series, found.regressors, larger, skip))
                    )
                    null = f"the {side.upper()} coefficient at lag {getattr(larger, side)[-1]} is 0"
                    tests[side] = of_data(inference.likelihood_ratio(low, max(low, high), 1, null=null))
        return tests

    def _verdict(self) -> Line:
        failed = {name for name, test in self.tests.items() if test.rejects()}
        extra = [say(f"one more {side.upper()} term") for side in ("ar", "ma") if side in failed]
        return joined(
            " ",
            "At the 5% level, the residuals are autocorrelated, so the model has missed some of the dynamics."
            if failed & {"ljung_box", "lm"}
            else "At the 5% level, no autocorrelation is found in the residuals.",
            say("The fit improves significantly with ", listing(extra, " or "), ".") if extra else "",
            "Their variance changes over time, which a GARCH can model; the intervals ignore that."
            if "arch" in failed
            else "",
            "They are not normal, so bootstrap intervals are safer than normal ones."
            if "jarque_bera" in failed
            else "",
        )

    def plot(self, ax: Axes | None = None, *, title: Title = None, label: str | None = None, color: Any = None) -> Axes:
        """Draw the residuals, their quantiles against normal ones, and their ACF and PACF. Returns the four axes."""
        residuals = self._fit.residuals
        normal = stats.norm.ppf((np.arange(len(residuals)) + 0.5) / len(residuals))
        scores = np.sort((residuals - residuals.mean()) / residuals.std())
        traces = [Trace(normal, scores), Trace(normal[[0, -1]], normal[[0, -1]], None, True)]
        quantiles = Lines(traces, fixed("normal quantile"), fixed("standardised residual"), fixed("Quantiles"))
        sample = sample_of(residuals, min(len(residuals) - 1, max(20, self._lags)))
        panels = [drawing.over_time([drawing.trace(residuals)], "Residuals", across=[(0, None)]), quantiles]
        stems = samples.panels(Reading(sample._finding, None, usual_factor()))
        return layout.several([*panels, *stems], self._fit._heading, ax, Look(title, label, color), rows=2)

    def _parts(self) -> Sequence[Part]:
        tests = self.tests
        lags = {"ljung_box": self._lags, "lm": _LM_LAGS, "arch": _LM_LAGS}
        table = Table.of_numbers(
            display.words(
                "Check", (_CHECKS[name] + (f", {lags[name]} lags" if name in lags else "") for name in tests)
            ),
            display.floats(r"$\chi^2$", (test.statistic for test in tests.values()), 2),
            display.words("df", (test.df for test in tests.values())),
            display.floats("$p$", (test.p_value for test in tests.values()), 4),
            display.words("At 5%", ("rejects" if test.rejects() else "passes" for test in tests.values())),
        )
        return [table, Paragraph([self._verdict()])]
