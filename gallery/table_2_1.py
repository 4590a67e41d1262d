"""What do the ACF and the PACF of each kind of model look like?

Table 2.1 of Enders's *Applied Econometric Time Series*, with every pattern derived from its model.
"""

from pathlib import Path

import matplotlib.pyplot as plt

from arma_theory import PatternTable

table = PatternTable()
table.plot()
plt.savefig("table_2_1.png")
Path("table_2_1.md").write_text(table.to_markdown() + "\n", encoding="utf-8")
