"""Does the PACF of an ARMA(1,1) oscillate?

Only if θ is positive. The sign of φ sets the shape of the ACF, and that of θ the shape of the PACF.
"""

import matplotlib.pyplot as plt

from arma_theory import ARMA, PatternTable

models = {
    f"φ {'>' if phi > 0 else '<'} 0, θ {'>' if theta > 0 else '<'} 0": ARMA.from_coefficients([phi], [theta])
    for phi in (0.8, -0.8)
    for theta in (0.5, -0.5)
}
PatternTable(models).plot()
plt.savefig("sign_cases.png")
