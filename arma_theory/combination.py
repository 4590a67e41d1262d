"""Combining unbiased forecasts of one value: their weights, and the error variance of the weighted average."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

import sympy as sp

from arma_theory import limits
from arma_theory.algebra import arguments
from arma_theory.algebra.inputs import Values, is_list, listed, scalars
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.field import field_of, sign_of
from arma_theory.exact.meter import metered
from arma_theory.theory import forecast_combination
from arma_theory.theory.inference.regression import cross_products
from arma_theory.theory.inference.statistics import differences

__all__ = ["combined_variance", "inverse_variance_weights", "optimal_weights", "regression_weights", "sbc_weights"]

Matrix: TypeAlias = Iterable[Values]
"""A list of rows, an array or a SymPy matrix."""

_ROUNDING = sp.Rational(1, 10**13)


def _values(given: Values, what: str) -> list[sp.Expr]:
    if not is_list(given) or not (values := listed(given, what)):
        raise ARMATheoryError(f"{what} is a list with one value for each forecast, such as [1.2, 0.8].")
    return scalars(values, what)


def _matrix(given: Any) -> list[list[sp.Expr]]:
    plain = given.to_numpy() if hasattr(given, "to_numpy") else given
    rows = listed(plain.tolist() if hasattr(plain, "tolist") else plain, "covariance")
    limits.require(len(rows), limits.MATRIX_ROWS, "The number of forecasts", "Combine fewer.")
    matrix = [listed(row, "A row of covariance") if is_list(row) else [] for row in rows]
    if not matrix or any(len(row) != len(matrix) for row in matrix):
        raise ARMATheoryError(
            "covariance is a square matrix with one row for each forecast, such as [[4, 1], [1, 9]]. "
            "For uncorrelated errors, use sympy.diag(4, 9)."
        )
    exact = [scalars(row, f"Row {i} of covariance") for i, row in enumerate(matrix)]
    return [[_beside(value, exact[j][i]) for j, value in enumerate(row)] for i, row in enumerate(exact)]


def _beside(value: sp.Expr, mirror: sp.Expr) -> sp.Expr:
    """A matrix that was computed in floats may be symmetric only up to rounding."""
    is_rounding = value.is_Rational and mirror.is_Rational and abs(value - mirror) <= _ROUNDING * abs(value)
    return (value + mirror) / 2 if is_rounding else value


@exclusive
@metered()
def combined_variance(weights: Values, covariance: Matrix) -> sp.Expr:
    """Give w′Σw, the variance of Σ w_i e_i. That is the error of the combined forecast if the weights sum to 1.

    >>> combined_variance([0.5, 0.5], [["v", 0], [0, "v"]])
    v/2
    """
    w, matrix = _values(weights, "weights"), _matrix(covariance)
    tables: tuple[Any, Any] = weights, covariance
    labels = [list(given.keys()) for given in tables if hasattr(given, "keys")]
    if len(labels) == 2 and labels[0] != labels[1] and set(labels[0]) == set(labels[1]):
        raise ARMATheoryError("weights and covariance list the forecasts in different orders. Put them in one order.")
    if len(w) != len(matrix):
        raise ARMATheoryError(f"There are {len(w)} weights for {len(matrix)} forecasts. Give one weight for each.")
    return forecast_combination.pooled_variance(w, matrix)


@exclusive
@metered()
def optimal_weights(covariance: Matrix) -> list[sp.Expr]:
    """Give Σ⁻¹1/(1′Σ⁻¹1): of all weights that sum to 1, those with the least error variance. Some may be negative.

    >>> optimal_weights([[4, 1], [1, 9]])
    [8/11, 3/11]
    """
    return forecast_combination.best_weights(_matrix(covariance))


@exclusive
@metered()
def inverse_variance_weights(variances: Values) -> list[sp.Expr]:
    """Give w_i = (1/σ_i²)/Σ_j (1/σ_j²), which are the optimal weights if the errors are uncorrelated.

    >>> inverse_variance_weights([1, 3]), inverse_variance_weights(["a", "b"])
    ([3/4, 1/4], [b/(a + b), a/(a + b)])
    """
    values = _values(variances, "variances")
    limits.require(len(values), limits.TABLE_ROWS, "The number of forecasts", "Combine fewer.")
    for position, value in enumerate(values):
        if sign_of(value) in (0, -1):
            raise ARMATheoryError(f"A variance must be positive, but that at position {position} is {value}.")
    field = field_of(values)
    precisions = [1 / field.read(value) for value in values]
    total = sum(precisions)
    return [field.expression(precision / total) for precision in precisions]


@exclusive
@metered()
def regression_weights(actual: Values, forecasts: Matrix, nonnegative: bool = False) -> list[sp.Expr]:
    """Give the weights that sum to 1 and have the least Σ (y_t − Σ w_i f_it)², with or without negative ones.

    ``forecasts`` has one list for each model, or is a DataFrame with a column for each.

    >>> forecasts = [[2, 3, 4], [3, 4, 6]]
    >>> regression_weights([1, 2, 3], forecasts), regression_weights([1, 2, 3], forecasts, nonnegative=True)
    ([5/3, -2/3], [1, 0])
    """
    table: Any = forecasts
    if hasattr(table, "keys"):
        lists = [table[name] for name in table]
    else:
        lists = listed(table.tolist() if hasattr(table, "tolist") else table, "forecasts")
    if len(lists) < 2 or not all(map(is_list, lists)):
        raise ARMATheoryError("forecasts has one list for each of two or more models, such as [[2, 3, 4], [3, 4, 6]].")
    limits.require(len(lists), limits.MATRIX_ROWS, "The number of forecasts", "Give one list for each model.")
    named = {"actual": actual} | {f"forecast {place}": x for place, x in enumerate(lists, 1)}
    values, *guesses = arguments.paired(named, len(lists) - 1)
    products = cross_products([differences(values, guess) for guess in guesses])
    return (forecast_combination.nonnegative_weights if nonnegative else forecast_combination.best_weights)(products)


@exclusive
def sbc_weights(values: Values) -> list[sp.Expr]:
    """Give the weights w_i = exp(−Δ_i/2)/Σ_j exp(−Δ_j/2), where Δ_i is model i's SBC (or AIC) minus the smallest.

    The criteria are on the scale of −2 log-likelihood, not divided by the sample size.

    >>> sbc_weights([100, 102])
    [1/(exp(-1) + 1), exp(-1)/(exp(-1) + 1)]
    """
    criteria = _values(values, "values")
    limits.require(len(criteria), limits.TABLE_ROWS, "The number of forecasts", "Combine fewer.")
    best = min(criteria) if all(value.is_number for value in criteria) else sp.S.Zero
    odds = [sp.exp((best - value) / 2) for value in criteria]
    total = sp.Add(*odds)
    return [value / total for value in odds]
