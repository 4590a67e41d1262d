"""How do I find the autocorrelations of an AR(2) with complex roots by hand?

A worked solution in Hamilton's notation, with every equation checked.
"""

from pathlib import Path

from arma_theory import AR, explain

solution = explain(AR(1, -0.5), "acf", notation="hamilton")
solution.check()
Path("worked_solution.md").write_text(solution.to_markdown() + "\n", encoding="utf-8")
