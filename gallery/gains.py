"""Which cycles does each way of detrending quarterly data keep?

Differencing boosts the shortest ones. The Hodrick–Prescott filter passes short cycles whole, and damps long ones.
"""

import matplotlib.pyplot as plt

from arma_theory import L, filters

filters.plot_gain(1 - L, 1 - L**4, hodrick_prescott=1600)
plt.savefig("gains.png")
