"""Does my fitted model reproduce the sample correlogram?

An AR(2) for the yearly sunspot numbers of 1700–2008 (from the National Geophysical Data Center, by way of statsmodels).
It finds the eleven-year cycle, but damps it too fast: the sample leaves Bartlett's band.
"""

import matplotlib.pyplot as plt
from statsmodels.datasets import sunspots
from statsmodels.tsa.arima.model import ARIMA

from arma_theory import ARMA

series = sunspots.load_pandas().data["SUNACTIVITY"].to_numpy()
model = ARMA.from_statsmodels(ARIMA(series, order=(2, 0, 0)).fit())
model.plot_correlogram(30, data=series, sample_size=len(series))
plt.savefig("sunspots.png")
