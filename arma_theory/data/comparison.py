"""Several models fitted to one common sample."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.data import display
from arma_theory.data.fitting import METHODS, Fit, fitted
from arma_theory.data.orders import Shape, shape_of
from arma_theory.data.series import Series, with_progress
from arma_theory.data.white_noise import ljung_box, usual_lags
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.inference.choice import criterion_named
from arma_theory.notation.document import Facts, Paragraph, Part, Report, Table
from arma_theory.notation.prose import say, verbatim

_ARGUMENTS = ("order", "seasonal_order", "ar_lags", "ma_lags", "constant", "regressors")
_INCOMPARABLE = "Criteria compare only models with the same differences, whose likelihoods are of the same series."


class Candidate(NamedTuple):
    """A shape, and its regressors as the user gave them."""

    shape: Shape
    regressors: Any


def candidates_of(models: Mapping[str, Mapping[str, Any]]) -> dict[str, Candidate]:
    """Check a dict from names to the arguments of `fit`."""
    if not isinstance(models, Mapping) or not models or not all(isinstance(x, Mapping) for x in models.values()):
        raise ARMATheoryError('models is a dict from names to arguments of fit, as in {"AR(2)": {"order": (2, 0, 0)}}.')
    limits.require(len(models), limits.TABLE_ROWS, "The number of models", "Compare fewer.")
    found = {}
    for name, given in models.items():
        if unknown := set(given) - set(_ARGUMENTS):
            raise ARMATheoryError(
                f"{name} has {min(map(str, unknown))!r}, but a model takes only {', '.join(_ARGUMENTS)}."
            )
        found[name] = Candidate(
            shape_of(**{k: v for k, v in given.items() if k != "regressors"}), given.get("regressors")
        )
    return found


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Report):
    """The ``fits`` of some models by name. It prints as a table of their criteria, and comes from `compare`."""

    fits: dict[str, Fit]

    @property
    def _is_comparable(self) -> bool:
        return len({fit._estimation.shape.differencing for fit in self.fits.values()}) == 1

    def best(self, criterion: str) -> str:
        """Name the model with the least "aic", "sbc", "hq" or "aicc". Of models that tie, it is the first."""
        name = criterion_named(criterion)
        if not self._is_comparable:
            raise ARMATheoryError(f"{_INCOMPARABLE} Use data.backtest.")
        return min(self.fits, key=lambda model: self.fits[model]._criterion(name))

    def _table(self, names: Sequence[str]) -> Table:
        fits = [self.fits[name] for name in names]
        lags = max((x for fit in fits for x in usual_lags(fit.n, fit._estimation.shape)), default=0)
        tests = [
            ljung_box(fit.residuals, lags, count).p_value
            if (count := len(fit._estimation.values)) < lags < fit.n
            else float("nan")
            for fit in fits
        ]
        is_exact = fits[0].method == "ml"
        return Table.of_numbers(
            display.words("Model", names),
            display.words("$k$", (fit._size for fit in fits)),
            display.floats(r"$\ln L$", (fit.log_likelihood for fit in fits), 2)
            if is_exact
            else display.floats("SSR", (fit.ssr for fit in fits)),
            display.floats("AIC", (fit.aic for fit in fits), 2),
            display.floats("SBC", (fit.sbc for fit in fits), 2),
            display.floats(f"$p$ of $Q({lags})$", tests, 3),
        )

    def _parts(self) -> Sequence[Part]:
        first = next(iter(self.fits.values()))
        least = (
            [say(f"{x.upper()}: ", verbatim(str(self.best(x)))) for x in ("aic", "sbc")] if self._is_comparable else []
        )
        warnings = [verbatim(f"{name}: {note}") for name, fit in self.fits.items() for note in fit._estimation.faults()]
        warnings += [] if self._is_comparable else [say(_INCOMPARABLE)]
        opening = say(
            f"Fits by {METHODS[first.method]}", f", on $n = {first.n}$ observations" if self._is_comparable else ""
        )
        return [Paragraph([opening]), self._table(list(self.fits)), Facts.of([("Least", least), ("Warning", warnings)])]


@exclusive
def compare(y: Series, models: Mapping[str, Mapping[str, Any]], method: str = "ml") -> Comparison:
    """Fit some models to one sample. With "cls", each skips as many values as the longest AR side needs.

    >>> from statsmodels.datasets import nile
    >>> models = {"AR(1)": {"order": (1, 0, 0)}, "ARMA(1,1)": {"order": (1, 0, 1)}}
    >>> compare(nile.load_pandas().data["volume"], models).best("aic")
    'ARMA(1,1)'
    """
    candidates, method = candidates_of(models), arguments.one_of(method, METHODS, "method")
    first = max(shape.lost + shape.degree(True) for shape, _ in candidates.values())
    return Comparison(
        {
            name: fitted(y, shape, regressors, method, None if method == "ml" else first - shape.lost)
            for name, (shape, regressors) in with_progress(list(candidates.items()), "Fitting")
        }
    )
