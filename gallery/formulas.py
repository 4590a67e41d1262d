"""What are the textbook formulas for the AR(1), MA(1), ARMA(1,1) and AR(2)?

Each is derived in symbols from its equation.
"""

from pathlib import Path

from arma_theory import ARMA

equations = [
    r"y_t = c + \phi y_{t-1} + \varepsilon_t",
    r"y_t = \varepsilon_t + \theta \varepsilon_{t-1}",
    r"y_t = \phi y_{t-1} + \varepsilon_t + \theta \varepsilon_{t-1}",
    r"y_t = \phi_1 y_{t-1} + \phi_2 y_{t-2} + \varepsilon_t",
]
pages = [ARMA.parse(equation).summary().to_markdown() for equation in equations]
Path("formulas.md").write_text("\n\n---\n\n".join(pages) + "\n", encoding="utf-8")
