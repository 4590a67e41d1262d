"""The theory of ARMA models, done exactly: roots, verdicts, closed forms and correlograms.

>>> from arma_theory import ARMA
>>> model = ARMA.parse("y_t = phi y_{t-1} + e_t")
>>> model.variance, model.stationarity.condition
(sigma**2/(1 - phi**2), Abs(phi) < 1)
"""

from arma_theory import combination, filters, sampling
from arma_theory.algebra.lag_polynomial import L, LagPolynomial
from arma_theory.algebra.root import Root
from arma_theory.errors import ARMATheoryError, NotStationaryError, ParseError, TooLargeError
from arma_theory.exact.numbers import sigma, t
from arma_theory.models.ardl import ARDL
from arma_theory.models.arma import ARMA
from arma_theory.models.figures import plot_ar2_triangle
from arma_theory.models.forecast import Forecast
from arma_theory.models.garch import GARCH
from arma_theory.models.kinds import AR, ARIMA, MA
from arma_theory.models.verdict import Verdict
from arma_theory.solutions.explain import explain
from arma_theory.solutions.pattern_table import PatternTable
from arma_theory.solutions.solution import Solution
from arma_theory.solutions.worksheet import worksheet
from arma_theory.version import __version__ as __version__

__all__ = [
    "AR",
    "ARDL",
    "ARIMA",
    "ARMA",
    "GARCH",
    "MA",
    "ARMATheoryError",
    "Forecast",
    "L",
    "LagPolynomial",
    "NotStationaryError",
    "ParseError",
    "PatternTable",
    "Root",
    "Solution",
    "TooLargeError",
    "Verdict",
    "combination",
    "explain",
    "filters",
    "plot_ar2_triangle",
    "sampling",
    "sigma",
    "t",
    "worksheet",
]
