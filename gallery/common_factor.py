"""Why does this ARMA(2,1) have the correlogram of an AR(1)?

Both sides have the factor 1 − 0.5L, which shows as a cross in a ring, and cancels.
"""

import matplotlib.pyplot as plt

from arma_theory import ARMA

ARMA.parse("y_t = 1.3 y_{t-1} - 0.4 y_{t-2} + e_t - 0.5 e_{t-1}").plot()
plt.savefig("common_factor.png")
