"""How does a unit root change a forecast?

A stationary model returns to its mean, and its intervals settle. An integrated one stays, and they widen for ever.
"""

import matplotlib.pyplot as plt

from arma_theory import AR

history = [9.2, 10.1, 9.6, 10.8, 11.9, 11.4, 12.6, 13.5]
figure, (left, right) = plt.subplots(1, 2, figsize=(12, 4.2), sharey=True, layout="constrained")
AR(0.7, mean=10, sigma2=1).forecast(history).plot(15, ax=left)
AR(1, sigma2=1).forecast(history).plot(15, ax=right)
left.get_legend().remove()
figure.savefig("forecasts.png")
