"""Second methods, written plainly from the definitions. They share no code with the package."""

import sympy as sp


def psi(phi, theta, count):
    """Match coefficients in Φ(z) ψ(z) = Θ(z)."""
    shocks, found = [1, *theta, *[0] * count], []
    for j in range(count):
        found.append(sp.expand(shocks[j] + sum(c * found[j - i] for i, c in enumerate(phi, 1) if i <= j)))
    return found


def acovf(phi, theta, count):
    """Multiply the equation by y_{t−k}, take expectations, and solve the linear system. σ² is 1."""
    p, shocks, weights = len(phi), [1, *theta], psi(phi, theta, len(theta) + 1)
    right = [sum(shocks[j] * weights[j - k] for j in range(k, len(shocks))) for k in range(count + p + 1)]
    matrix = sp.eye(p + 1)
    for k in range(p + 1):
        for i, c in enumerate(phi, 1):
            matrix[k, abs(k - i)] -= c
    found = list(matrix.LUsolve(sp.Matrix(right[: p + 1])))
    for k in range(p + 1, count):
        found.append(right[k] + sum(c * found[k - i] for i, c in enumerate(phi, 1)))
    return found[:count]


def last_yule_walker_coefficient(gamma, order):
    matrix = sp.Matrix(order, order, lambda i, j: gamma[abs(i - j)])
    return matrix.LUsolve(sp.Matrix(gamma[1 : order + 1]))[-1]


def durbin_levinson(rho, tidy=lambda value: value):
    """The PACF from lag 0, in the arithmetic of the autocorrelations."""
    row, found = [], [1]
    for k in range(1, len(rho)):
        top = rho[k] - sum(c * rho[k - i] for i, c in enumerate(row, 1))
        found.append(tidy(top / (1 - sum(c * rho[i] for i, c in enumerate(row, 1)))))
        row = [*(tidy(a - found[-1] * b) for a, b in zip(row, row[::-1], strict=True)), found[-1]]
    return found


def close(left, right, tolerance=1e-30):
    """Whether two exact numbers agree to many digits."""
    left, right = sp.N(sp.S(left).doit(), 60), sp.N(right, 60)
    return bool(abs(left - right) <= tolerance * max(1, abs(right)))
