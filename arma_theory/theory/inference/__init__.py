"""The formulas of inference by hand, on the figures of a sample."""
