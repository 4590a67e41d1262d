"""Arithmetic on lag polynomials, their factors and their roots."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from sympy import I, Rational, sqrt

from arma_theory import ARMATheoryError, L, LagPolynomial, TooLargeError
from tests.strategies import any_polynomials

phi, z = sp.symbols("phi z")


@pytest.mark.parametrize(
    ("given_value", "expected"),
    [
        (0.7, Rational(7, 10)),
        (1 / 3, Rational(1, 3)),
        (0.1 + 0.2, Rational(3, 10)),
        (0.999999999999, Rational(999999999999, 10**12)),
        (2**0.5, Rational(14142135623730951, 10**16)),
        (1e-20, Rational(1, 10**20)),
        (np.float32(0.7), Rational(7, 10)),
        (np.float64(0.7), Rational(7, 10)),
        (np.int8(3), 3),
        (np.array(0.25), Rational(1, 4)),
        (Fraction(2, 7), Rational(2, 7)),
        (Decimal("0.30"), Rational(3, 10)),
        (sp.Float(0.7), Rational(7, 10)),
        (0.5 * phi, phi / 2),
        (sqrt(2) / 2, sqrt(2) / 2),
    ],
)
def test_a_number_is_read_exactly_on_either_side(given_value, expected):
    assert (given_value * L).coefficients == (L * given_value).coefficients == (0, expected)
    assert (given_value - L).coefficients == (expected, -1)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 1j, sp.I, sp.oo, sqrt(-2), Decimal("NaN"), True, None])
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(ARMATheoryError):
        LagPolynomial([1, value])


def test_arithmetic_is_exact_at_every_step():
    assert (1 - 0.1 * L) * (1 - 0.2 * L) == 1 - 0.3 * L + 0.02 * L**2
    assert ((1 - sqrt(2) * L) * (1 + sqrt(2) * L)).coefficients == (1, 0, -2)
    assert (sp.cos(phi) ** 2 * L + sp.sin(phi) ** 2 * L - L).degree == -1


@given(any_polynomials, any_polynomials)
def test_arithmetic_agrees_with_sympy(left, right):
    assert sp.expand((left * right - right)(z)) == sp.expand(left(z) * right(z) - right(z))
    assert [sp.expand(part(z)) for part in divmod(left, right)] == list(sp.div(left(z), right(z), z, domain="QQ"))


@given(any_polynomials)
def test_the_inverse_undoes_the_polynomial(polynomial):
    product = (2 * polynomial) * LagPolynomial((2 * polynomial).inverse()[:10])
    assert (*product.coefficients, *[0] * 10)[:10] == (1, *[0] * 9)


def test_a_call_takes_complex_points_and_polynomials():
    assert (1 + L**2)(1j) == 0
    assert (1 - phi * L)(sp.exp(-I * z)) == 1 - phi * sp.exp(-I * z)
    assert (1 - phi * L)(L**12) == 1 - phi * L**12


def test_a_sympy_symbol_called_l_or_b_is_the_operator():
    assert LagPolynomial((1 - phi * sp.Symbol("B")) ** 2) == (1 - phi * L) ** 2


@pytest.mark.parametrize(
    ("work", "error", "words"),
    [
        (lambda: L**-1, ARMATheoryError, "inverse"),
        (lambda: L**0.5, ARMATheoryError, "whole number"),
        (lambda: 1 / (1 - L), ARMATheoryError, "no polynomial"),
        (lambda: divmod(L, 0), ARMATheoryError, "zero"),
        (lambda: L.inverse(), ARMATheoryError, "constant term"),
        (lambda: (L - L).roots, ARMATheoryError, "zero polynomial"),
        (lambda: LagPolynomial(1 / (1 - sp.Symbol("L"))), ARMATheoryError, "no polynomial"),
        (lambda: (1 - L) ** 10**6, TooLargeError, "limit"),
    ],
)
def test_errors_name_the_cause(work, error, words):
    with pytest.raises(error, match=words):
        work()


def test_polynomials_are_values():
    polynomial = 1 - phi * L + L**2 / 2
    assert pickle.loads(pickle.dumps(polynomial)) == copy.deepcopy(polynomial) == polynomial
    assert len({1 - 0.5 * L, LagPolynomial("1 - B/2"), LagPolynomial([1, -0.5, 0])}) == 1
    assert len({sqrt(3 + 2 * sqrt(2)) * L, (1 + sqrt(2)) * L}) == 1
    assert LagPolynomial(3) == 3
    assert polynomial != "text"
    with pytest.raises(AttributeError):
        polynomial.coefficients = ()


@pytest.mark.parametrize(
    ("polynomial", "written"),
    [
        (1 - 0.8 * L + 0.15 * L**2, "(1 − 0.5L)(1 − 0.3L)"),
        ((1 - L) * (1 - L**12), "(1 − L)(1 − L¹²)"),
        ((1 - phi * L) ** 2 * (1 + 0.5 * L**4), "(1 − φL)²(1 + 0.5L⁴)"),
        (1 - L - L**2, "1 − L − L²"),
        (4 + 2 * L, "4(1 + 0.5L)"),
        (L**3 - L**2, "−L²(1 − L)"),
    ],
)
def test_factors_read_as_a_product(polynomial, written):
    assert str(polynomial.factor()) == written


@pytest.mark.parametrize(
    ("polynomial", "values"),
    [
        (1 - 1.1 * L + 0.18 * L**2, [Rational(10, 9), 5]),
        (1 - 1.5 * L + 0.75 * L**2, [1 + sqrt(3) * I / 3, 1 - sqrt(3) * I / 3]),
        (1 - L**4 / 16, [2, 2 * I, -2 * I, -2]),
        (1 - phi * L, [1 / phi]),
        (L**2 - L**3, [1, 0]),
    ],
)
def test_roots_are_exact(polynomial, values):
    assert [root.value for root in polynomial.roots] == values


def test_the_roots_of_an_irreducible_cubic_are_algebraic_numbers():
    polynomial = 1 - 0.5 * L - 0.2 * L**2 - 0.1 * L**3
    for root in (*polynomial.roots, *polynomial.inverse_roots):
        assert isinstance(root.value, sp.CRootOf)
        assert complex(root.value) == pytest.approx(complex(root))


@pytest.mark.parametrize(
    ("polynomial", "locations"),
    [
        (1 - 0.5 * L - 0.5 * L**2 - 0.5 * L**3 + L**4, ["on"] * 4),
        (1 - L - L**2 - L**3 + L**4, ["inside", "on", "on", "outside"]),
        (1 - sqrt(2) * L + L**2, ["on", "on"]),
        (1 - sp.pi / 2 * L + L**2, ["on", "on"]),
        (1 - L + (1 - Rational(1, 10**40)) * L**2, ["outside", "outside"]),
        (1 - phi * L, [None]),
        (1 - L / (2 + phi**2), ["outside"]),
    ],
)
def test_locations_are_decided_exactly(polynomial, locations):
    assert [root.location for root in polynomial.roots] == locations


def test_roots_are_values_too():
    roots = (L * (1 - 0.5 * L**4)).roots
    assert pickle.loads(pickle.dumps(roots)) == roots
    assert len(set(roots)) == 5


def test_a_symbolic_root_has_no_float():
    with pytest.raises(ARMATheoryError, match="phi"):
        complex((1 - phi * L).roots[0])


def test_the_size_of_a_root_is_its_modulus():
    assert [abs(root) for root in (L * (1 - 0.7 * L + 0.49 * L**2)).roots] == [Rational(10, 7), Rational(10, 7), 0]


def test_a_long_polynomial_at_an_irrational_point():
    """(1 + √2)^n + (1 − √2)^n obeys Pell's recurrence."""
    before, pell = 2, 2
    for _ in range(499):
        before, pell = pell, 2 * pell + before
    assert (L**500)(1 + sp.sqrt(2)) + (L**500)(1 - sp.sqrt(2)) == pell
