"""Random polynomials and models, built from factors whose roots are known to lie where they are wanted."""

import math

import sympy as sp
from hypothesis import strategies as st

from arma_theory import ARMA, L, LagPolynomial, t
from arma_theory.notation.books import BOOKS


def tenths(low, high):
    return st.integers(low, high).map(lambda n: sp.Rational(n, 10))


def _step_up(reflections):
    """Every reflection coefficient below 1 in size gives a stable polynomial."""
    row = [sp.S.One]
    for kappa in reflections:
        row = [a + kappa * b for a, b in zip([*row, 0], [0, *row[::-1]], strict=True)]
    return LagPolynomial(row)


inside = tenths(-9, 9)
stable_factors = st.one_of(
    inside.map(lambda r: 1 - r * L),
    inside.map(lambda r: (1 - r * L) ** 2),
    st.lists(inside, min_size=2, max_size=3).map(_step_up),
    st.tuples(inside, st.sampled_from([2, 3, 4, 6])).map(lambda pair: 1 - pair[0] * L ** pair[1]),
)
unit_factors = st.sampled_from([1 - L, 1 + L, 1 + L**2, 1 - L + L**2, 1 - L / 2 + L**2, 1 - L**4, 1 + L**3])
explosive_factors = st.sampled_from([1 - 2 * L, 1 + 1.1 * L, 1 - L + 2 * L**2, 1 - L - L**2, 1 - 1.5 * L**4])
free_polynomials = st.lists(tenths(-15, 15), max_size=4).map(lambda rest: LagPolynomial([1, *rest]))


def products(factors, most=2):
    return st.lists(factors, max_size=most).map(lambda found: math.prod(found, start=LagPolynomial()))


stable_polynomials = products(stable_factors)
any_polynomials = st.one_of(products(st.one_of(stable_factors, unit_factors, explosive_factors)), free_polynomials)
stationary_models = st.builds(ARMA, stable_polynomials, any_polynomials, sigma2=st.just(1))
any_models = st.builds(ARMA, any_polynomials, any_polynomials, sigma2=st.just(1))

a, b = sp.symbols("a b")
symbolic_factors = st.sampled_from(
    [
        1 - a * L,
        1 + b * L,
        (1 - a * L) ** 2,
        1 - a * L - b * L**2,
        1 - L / 2 - a * L**2,
        1 - b * L**4,
        1 - a * L + a**2 * L**2,
        1 - a * b * L,
        1 - a * L - L**3 / 5,
        1 + L / 2,
    ]
)
symbolic_models = st.builds(ARMA, products(symbolic_factors), products(symbolic_factors, 1), sigma2=st.just(1))

tied_factors = st.sampled_from(
    [
        (1 - L / 2) * (1 + L / 2) ** 2,
        (1 - L / 2) * (1 + L**2 / 4),
        (1 - L + L**2 / 2) * (1 + L / 2 + L**2 / 2),
        (1 + L / 2) * (1 - L**4 / 16),
        1 - L**4 / 10 - 3 * L**8 / 10,
    ]
)
mirrored_factors = st.sampled_from(
    [1 - 2 * L, 1 + 2 * L, 1 - 4 * L**2, 1 - L - L**2, 1 - 2 * L + 2 * L**2, 1 + 2 * L**4]
)
_awkward_factors = st.one_of(stable_factors, tied_factors, unit_factors, explosive_factors, mirrored_factors)
awkward_stationary_models = st.builds(
    ARMA, products(st.one_of(stable_factors, tied_factors)), products(_awkward_factors), sigma2=st.just(1)
)
awkward_models = st.builds(
    lambda ar, ma, common, const: ARMA(ar * common, ma * common, const=const, sigma2=1),
    products(st.one_of(stable_factors, unit_factors, st.just(1 - L), explosive_factors)),
    products(_awkward_factors, 1),
    st.sampled_from([1, 1, 1, 1 - L, 1 + L, 1 - L / 2, 1 - 2 * L]),
    st.sampled_from([0, 0, 2, 1 + t]),
)
"""With unit, seasonal, repeated, tied and cancelling roots, and with trends."""
notations = st.sampled_from([None, *BOOKS])
