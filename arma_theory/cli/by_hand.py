"""The subcommand ``test``, and the figures that each test takes."""

from __future__ import annotations

import re
from argparse import Namespace
from typing import Any, NamedTuple

from arma_theory.algebra.inputs import typed_values
from arma_theory.cli import records
from arma_theory.cli.output import document
from arma_theory.errors import ARMATheoryError


class Recipe(NamedTuple):
    """A function of `inference`, with the arguments that it needs and those that it may have."""

    function: str
    purpose: str
    needed: str
    optional: str = ""

    @property
    def in_order(self) -> list[str]:
        """The figures that may stand without their flags."""
        return [*self.needed.split(), *(name for name in self.optional.split()[:1] if name in ("value", "se"))]


TESTS = {
    "t": Recipe("t_test", "test the value of a coefficient", "estimate se", "value df alternative name"),
    "f": Recipe(
        "f_test", "test restrictions from two sums of squares", "restricted unrestricted restrictions n k", "null"
    ),
    "likelihood-ratio": Recipe(
        "likelihood_ratio", "test restrictions from two log-likelihoods", "restricted unrestricted restrictions", "null"
    ),
    "lm": Recipe(
        "lm_test", "test for autocorrelation or ARCH from an auxiliary regression", "r_squared n lags", "kind"
    ),
    "jarque-bera": Recipe("jarque_bera", "test for normality", "skewness kurtosis n"),
    "chow": Recipe("chow", "test for a break at a known date", "ssr ssr1 ssr2 n k"),
    "dickey-fuller": Recipe("dickey_fuller", "test for a unit root", "estimate", "se trend n lags in_levels name"),
    "portmanteau": Recipe("portmanteau", "judge a Q statistic that is given", "statistic lags", "fitted"),
    "diebold-mariano": Recipe(
        "diebold_mariano", "compare the losses of two forecasts", "e1", "e2 power horizon corrected alternative names"
    ),
    "granger-newbold": Recipe(
        "granger_newbold", "compare the mean squared errors of two forecasts", "e1 e2", "alternative names"
    ),
    "unbiasedness": Recipe("unbiasedness", "test that forecasts are unbiased", "actual forecasts"),
    "criteria": Recipe(
        "criteria", "choose a model by the AIC or the SBC", "k", "n ssr log_likelihood log_variance variance form names"
    ),
    "accuracy": Recipe("accuracy", "measure the errors of forecasts", "actual forecasts"),
    "smoothing": Recipe("exponential_smoothing", "smooth a series exponentially", "values alpha", "start beta slope"),
}
FIGURES = {
    "estimate": "the estimate; for dickey-fuller, that of φ − 1, or without --se the statistic",
    "se": "its standard error",
    "value": "the coefficient under the null hypothesis",
    "df": "degrees of freedom, for Student's t",
    "alternative": "two-sided, greater or less",
    "name": "what the problem calls it",
    "names": "what the problem calls each",
    "restricted": "the figure of the restricted model",
    "unrestricted": "that of the unrestricted model",
    "restrictions": "how many restrictions there are",
    "n": "the number of observations",
    "k": "the number of coefficients",
    "r_squared": "the R² of the auxiliary regression",
    "lags": "the number of lags",
    "kind": "autocorrelation or arch",
    "skewness": "the skewness",
    "kurtosis": "the kurtosis itself, and not its excess over 3",
    "ssr": "the sum of squared residuals",
    "ssr1": "that of the first part",
    "ssr2": "that of the second part",
    "trend": "n for no constant, c for a constant, ct for a trend too",
    "slope": "the first slope, for Holt's method",
    "in_levels": "the estimate is of φ",
    "statistic": "the value of Q",
    "fitted": "p + q, for residuals",
    "e1": "the errors of the first forecast; alone, the differences in loss",
    "e2": "those of the second",
    "power": "of the loss: 2 for squared errors, 1 for absolute ones",
    "horizon": "how many steps ahead the forecasts are",
    "actual": "the values",
    "forecasts": "their forecasts",
    "log_likelihood": "ln L",
    "log_variance": "the logarithm of the residual variance",
    "variance": "the residual variance",
    "form": "likelihood, ssr, variance or mean-likelihood",
    "values": "the series, oldest first",
    "alpha": "the weight of each new value",
    "null": "what the restrictions say, in words",
    "corrected": "leave out the small-sample correction",
    "beta": "the weight of each new slope, for Holt's method",
    "start": "the level before the first value",
}
_WHOLE = ("n", "k", "df", "restrictions", "lags", "fitted", "horizon")
SWITCHES = {"in_levels": True, "corrected": False}
_LISTS = ("e1", "e2", "actual", "forecasts", "values", "names")


def flag_of(name: str) -> str:
    """Give the flag of an argument."""
    if name == "corrected":
        return "--no-correction"
    return f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}"


def takes_a_list(recipe: Recipe, name: str) -> bool:
    """Whether an argument has several values."""
    return name in _LISTS or (recipe.function == "criteria" and name != "form")


def _whole(word: str, name: str) -> int:
    if not re.fullmatch(r"\s*-?[0-9]{1,18}\s*", word):
        raise ARMATheoryError(f"{flag_of(name)} must be a whole number, not {word[:40]!r}.")
    return int(word)


def _read(name: str, given: Any) -> Any:
    if isinstance(given, list) and name != "names":
        values = [_read(name, word) for word in typed_values(given) or []]
        return values[0] if name == "n" and len(values) == 1 else values
    return _whole(given, name) if name in _WHOLE else given


def run_test(options: Namespace) -> None:
    """Print the worked solution of a test."""
    from arma_theory import inference

    recipe: Recipe = options.recipe
    needed = recipe.needed.split()
    given = {
        name: value for name in (*needed, *recipe.optional.split()) if (value := getattr(options, name)) is not None
    }
    open_places = [x for x in recipe.in_order if x not in given and not takes_a_list(recipe, x)]
    if len(options.figures) > len(open_places):
        raise ARMATheoryError(f"{options.figures[len(open_places)][:40]!r} is one figure too many. Give it its flag.")
    given |= dict(zip(open_places, options.figures, strict=False))
    if missing := [flag_of(name) for name in needed if name not in given]:
        raise ARMATheoryError(f"This needs {' and '.join(missing)} as well.")
    arguments = ({"n": None} if recipe.function == "criteria" else {}) | {
        x: _read(x, value) for x, value in given.items()
    }
    solve(getattr(inference, recipe.function)(**arguments), options.ask, options)


def solve(result: Any, question: str | None, options: Namespace, **more: Any) -> None:
    """Print the worked solution of a question on a result."""
    from arma_theory.solutions.explain import explain

    solution = explain(result, question, level=options.level, critical=options.critical, **more)
    document(solution, lambda: records.solution_record(solution), options)
