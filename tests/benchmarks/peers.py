"""The same work in statsmodels, SymPy, R and Maxima. R and Maxima time themselves, so their start is not counted."""

import re
import shutil

import numpy as np
import sympy as sp
from statsmodels.tsa.arima_process import ArmaProcess
from statsmodels.tsa.statespace.sarimax import SARIMAX

from tests.benchmarks.timing import output
from tests.reference import durbin_levinson

HAS_R, HAS_MAXIMA = (shutil.which(name) is not None for name in ("Rscript", "maxima"))


def statsmodels_correlogram(ar, ma, lags):
    process = ArmaProcess(ar, ma)
    return process.acf(lags + 1), process.pacf(lags + 1)


def sarimax_forecasts(theta, big_theta, period, history):
    """Five forecasts of an airline model, by the Kalman filter."""
    model = SARIMAX(np.array(history), order=(0, 1, 1), seasonal_order=(0, 1, 1, period))
    return model.filter([theta, big_theta, 1], cov_type="none").forecast(5)


def sympy_pacf(phi, theta, lags):
    """Durbin–Levinson for an ARMA(1,1), with every value put in lowest terms."""
    first = (phi + theta) * (1 + phi * theta) / (1 + 2 * phi * theta + theta**2)
    return durbin_levinson([1, *(first * phi**k for k in range(lags))], sp.cancel)


def _in_r(models, lags):
    def vector(values):
        return f"c({', '.join(repr(float(value)) for value in values)})"

    listed = ",\n".join(f"list({vector(-np.array(ar[1:]))}, {vector(ma[1:])})" for ar, ma in models)
    return f"""models <- list({listed})
both <- function(m) c(ARMAacf(m[[1]], m[[2]], {lags}), 1, ARMAacf(m[[1]], m[[2]], {lags}, pacf = TRUE))
"""


def r_seconds(models, lags):
    """The mean time for a model, in a second pass. R keeps no cache, and the first pass compiles its code."""
    passes = "for (m in models) both(m); start <- Sys.time(); for (m in models) both(m); cat(Sys.time() - start)"
    return float(output(["Rscript", "-"], _in_r(models, lags) + passes)) / len(models) if HAS_R else None


def r_correlogram(ar, ma, lags):
    """None where R stops with an error."""
    script = _in_r([(ar, ma)], lags) + 'try(cat(sprintf("%.17g", both(models[[1]]))), silent = TRUE)'
    values = np.array(output(["Rscript", "-"], script).replace("NA", "nan").split(), dtype=float)
    return np.split(values, 2) if len(values) else None


def maxima_seconds(order):
    """The time of ``linsolve`` on the Yule–Walker system of the general ARMA(order, order)."""
    script = f"""n: {order}$ a: makelist(concat(a, i), i, 1, n)$ b: cons(1, makelist(concat(b, i), i, 1, n))$
g: makelist(concat(g, i), i, 0, n)$ psi: [1]$
for j thru n do psi: endcons(b[j + 1] + sum(a[i] * psi[j - i + 1], i, 1, j), psi)$
equations: makelist(
  g[k + 1] = sum(a[i] * g[abs(k - i) + 1], i, 1, n) + sum(b[j + 1] * psi[j - k + 1], j, k, n), k, 0, n)$
start: elapsed_real_time()$ solved: linsolve(equations, g)$
print("solved", length(solved), elapsed_real_time() - start)$"""
    if not HAS_MAXIMA:
        return None
    return float(re.search(rf"solved {order + 1} ([\d.eE+-]+)", output(["maxima", "--very-quiet"], script))[1])
