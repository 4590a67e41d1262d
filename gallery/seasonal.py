"""What does the airline model's correlogram look like, once it is differenced?

A spike at lag 1, and one at lag 12 with a satellite on either side.
"""

import matplotlib.pyplot as plt

from arma_theory import ARIMA, L

airline = ARIMA(1, (1 - 0.4 * L) * (1 - 0.6 * L**12), d=1, D=1, period=12)
airline.difference().difference(lag=12).plot_correlogram()
plt.savefig("seasonal.png")
