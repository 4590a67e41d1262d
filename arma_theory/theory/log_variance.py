"""An EGARCH with normal shocks: its news, its forecasts and its moments.

The news g(z) = α (|z| − E|z|) + γ z is independent over time, and its two parts are uncorrelated. See Nelson,
Conditional Heteroskedasticity in Asset Returns, Econometrica 59, 1991.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import sympy as sp

from arma_theory import limits
from arma_theory.errors import TooLargeError
from arma_theory.exact.numbers import MEAN_SIZE

Weights = Sequence[sp.Expr]

_NEGLIGIBLE, _LARGEST_LOG = 1e-8, 1e6


class Parameters(NamedTuple):
    """ω, and the weights by lag. There are as many ``gamma`` as ``alpha``."""

    omega: sp.Expr
    alpha: Weights
    gamma: Weights
    beta: Weights


def autocovariances_of_news(alpha: Weights, gamma: Weights) -> list[sp.Expr]:
    """Give (1 − 2/π) Σ α_i α_{i+k} + Σ γ_i γ_{i+k}, up to the last that is not 0."""
    sizes, signs = ([sp.Add(*map(operator.mul, side, side[k:])) for k in range(len(side))] for side in (alpha, gamma))
    values = [(1 - 2 / sp.pi) * a + g for a, g in zip(sizes, signs, strict=True)]
    return values[: 1 + max(k for k, value in enumerate(values) if value != 0)]


def log_forecasts(model: Parameters, shocks: Weights, variances: Weights, steps: int) -> list[sp.Expr]:
    """Give E_t ln h_{t+j} from j = 1, from a past that is newest first. Future news has the mean 0."""
    z = [shock / sp.sqrt(h) for shock, h in zip(shocks, variances, strict=False)]
    logs = [sp.log(h) for h in reversed(variances)]
    for j in range(steps):
        news = (a * (abs(x) - MEAN_SIZE) + g * x for a, g, x in zip(model.alpha[j:], model.gamma[j:], z, strict=False))
        logs.append(sp.Add(model.omega, *news, *map(operator.mul, model.beta, reversed(logs))).expand(log=False))
    return logs[len(variances) :]


def news_impact(model: Parameters, shock: sp.Expr, sign: int, level: sp.Expr) -> sp.Expr:
    """Give h_{t+1} after a shock of a sign, when past variances are at a level and earlier news is 0."""
    constant = model.omega - model.alpha[0] * MEAN_SIZE + sp.Add(*model.beta) * sp.expand_log(sp.log(level), force=True)
    return sp.exp(constant + (model.gamma[0] + sign * model.alpha[0]) * shock / sp.sqrt(level))


@lru_cache(maxsize=16)
def log_excess(model: Parameters, power: int) -> float:
    """Give ln E h^m − m E ln h for a stationary model: the sum over lags of ln E exp(m (a_j (|z| − E|z|) + g_j z)).

    The a_j and g_j are the responses of ln h to the size and to the sign of a shock.
    """
    alpha, gamma, beta = (list(map(float, side)) for side in model[1:])
    past, total, centre = [(0.0, 0.0)] * max(1, len(beta)), 0.0, float(MEAN_SIZE)
    for j in range(limits.LOG_VARIANCE_TERMS):
        a, g = (
            sum(b * x[i] for b, x in zip(beta, past, strict=False)) + sum(side[j : j + 1])
            for i, side in enumerate((alpha, gamma))
        )
        past = [(a, g), *past[:-1]]
        slopes = (power * (a + g), power * (a - g))
        top = max(x * x / 2 for x in slopes)
        halves = sum(math.exp(x * x / 2 - top) * math.erfc(-x / math.sqrt(2)) / 2 for x in slopes)
        total += top + math.log(halves or 1e-300) - power * a * centre
        if total > _LARGEST_LOG:
            raise TooLargeError("The moments of this EGARCH are astronomical. Check its weights.")
        if j >= len(alpha) and all(abs(x) < _NEGLIGIBLE for pair in past for x in pair):
            return total
    raise TooLargeError("The persistence is so near 1 that the moments cannot be summed. Round it.")
