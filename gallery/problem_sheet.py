"""How do I answer an exercise in parts?

Paste the equation, and list what is asked. A later part cites what an earlier one has found.
"""

from pathlib import Path

from arma_theory import explain

model = "y_t = 2 + 0.6 y_{t-1} + e_t, where e_t ~ N(0, 4)"
solution = explain(model, ["Is it stationary?", "E(y_t)", "Var(y_t)", "rho_1, rho_2", "P(y_{t+1} > 8 | y_t = 7)"])
solution.check()
Path("problem_sheet.md").write_text(solution.to_markdown() + "\n", encoding="utf-8")
