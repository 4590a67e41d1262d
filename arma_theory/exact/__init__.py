"""Exact arithmetic: numbers, the coefficient field, polynomials, roots and recurrences. It knows no time series."""
