"""Which model do these sample autocorrelations suggest, and what are its estimates?

An exam question on 100 observations: test for white noise, identify the model, and estimate it by Yule–Walker.
"""

from pathlib import Path

from arma_theory import Sample, explain

sample = Sample.from_acf([0.6, 0.35, 0.2, 0.11], 100, mean=10, variance=4)
solution = explain(sample, "ljung_box; pacf; identify; yule_walker(1)")
solution.check()
Path("by_hand.md").write_text(solution.to_markdown() + "\n", encoding="utf-8")
