"""Which AR(2) models are stationary, and which of them cycle?

Those inside the triangle, and of them, those under the parabola.
"""

import matplotlib.pyplot as plt

from arma_theory import AR, plot_ar2_triangle

plot_ar2_triangle([AR(0.7, -0.49), AR(0.5, 0.2), AR(1, -0.25), AR(0.7, 0.3)])
plt.savefig("ar2_triangle.png")
