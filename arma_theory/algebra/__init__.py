"""The value classes: lag polynomials, their roots, and infinite sequences."""
