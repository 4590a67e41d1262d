"""The kinds of figure of an ARMA model."""

from __future__ import annotations

COMPARED = (
    "correlogram",
    "spectrum",
    "roots",
    "overview",
    "acf",
    "pacf",
    "acovf",
    "psi",
    "pi",
    "forecast_error_variance",
)
