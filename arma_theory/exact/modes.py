"""The closed form of a sequence whose recurrence is a power of one irreducible polynomial."""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory.exact import balls, linear
from arma_theory.exact.blocks import Block
from arma_theory.exact.field import Element, tidy
from arma_theory.exact.formula import Names, power, times_power
from arma_theory.exact.isolation import Isolation
from arma_theory.exact.poly import Poly
from arma_theory.exact.quadratic import Quadratic
from arma_theory.exact.root_sum import RootSum
from arma_theory.exact.series import Series

_GUARD_BITS = 200


class Modes:
    """Writes x_k = Σ_i k^i u_i(k − shift), where each u_i has a generating function n_i(z)/base(z).

    By residues, u(j) = Σ n*(λ) λ^j / P′(λ) over the inverse roots λ, with P and n* the reversed base and numerator.
    """

    def __init__(self, block: Block, names: Names, digits: int | None) -> None:
        self.base, self.multiplicity, self.field = block.base, block.multiplicity, block.base.field
        self.size = self.base.degree * self.multiplicity
        self._names, self._digits = names, digits
        self._quadratic = Quadratic(self.base) if self.base.degree == 2 else None
        self._isolation = Isolation(self.base) if digits and self.base.degree > 2 and self.base.is_numeric else None

    def shift(self, start: int) -> int:
        """Choose the lag to count powers from: φ^(k−1) is safe at φ = 0, but a wave reads best from lag 0."""
        is_sign = self.base.degree == 1 and self.base[1] * self.base[1] == 1
        return 0 if is_sign or self._isolation or (self._quadratic and self._quadratic.polar) else start

    def numerators(self, values: Sequence[Element], shift: int) -> list[Poly]:
        """The n_i, from x_shift, x_(shift+1), …"""
        degree, impulse = self.base.degree, Series(self.base.unit, self.base)
        if self.multiplicity == 1:
            return [Series.continuing(values, self.base).numerator]
        columns = [(i, lag) for i in range(self.multiplicity) for lag in range(degree)]
        matrix = [
            [(j + shift) ** i * impulse.term(j - lag) if lag <= j else self.field.zero for i, lag in columns]
            for j in range(self.size)
        ]
        solution = linear.solve(matrix, values)
        assert solution is not None
        return [self.base.like(solution[i : i + degree]) for i in range(0, self.size, degree)]

    def expression(self, values: Sequence[Element], shift: int, index: sp.Expr) -> sp.Expr:
        """Write x_index, from its `size` values from ``shift`` on."""
        found = self.numerators(values, shift)
        if self.base.degree == 1:
            return times_power(self._in_index([n[0] for n in found], index), self.exponential(index - shift))
        if self._quadratic is None:
            return self._real_form(found, index) if self._isolation else self._root_sum(found, shift, index)
        return self._wave(found, index) if self._quadratic.polar else self._two_powers(found, shift, index)

    def exponential(self, exponent: sp.Expr) -> sp.Expr:
        """Write λ^exponent, for a linear base."""
        return power(self.field.expression(-self.base[1]), exponent)

    def _in_index(self, coefficients: list[Element], index: sp.Expr) -> sp.Expr:
        """Write Σ c_i index^i, factored."""
        terms = [self.field.expression(c) for c in coefficients]
        if len(terms) == 1:
            return terms[0]
        k = sp.Dummy("k")
        whole = sp.Add(*(c * k**i for i, c in enumerate(terms)))
        factored = tidy(whole)
        has_symbols = bool(whole.free_symbols - {k})
        is_mixed = any(len(f.args) > 2 and f.is_Add and f.has(k) for f in sp.Mul.make_args(factored))
        is_plain = is_mixed if has_symbols else len(terms) == 2
        return (whole if is_plain or (self._digits and not self.field.symbols) else factored).xreplace({k: index})

    def _even_and_odd(self, found: list[Poly], index: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """Find (a, b) with u(j) = a·(λ₁^j + λ₂^j)/2 + b·(λ₁^j − λ₂^j)/(λ₁ − λ₂)."""
        odd = [n[1] - n[0] * self.base[1] / 2 for n in found]
        return self._in_index([n[0] for n in found], index), self._in_index(odd, index)

    def _wave(self, found: list[Poly], index: sp.Expr) -> sp.Expr:
        assert self._quadratic is not None
        assert self._quadratic.polar is not None
        radius, angle = self._quadratic.polar
        cosine, odd = self._even_and_odd(found, index)
        sine = odd / self._quadratic.height
        if sine.is_number:
            sine = sp.expand_mul(sp.radsimp(sine)) if sine.is_algebraic else sine
        elif not sine.has(index):
            sine = self._names.shorten("B", sine)
        angle = self._names.give("omega", angle) if isinstance(angle, sp.acos) else angle
        return power(radius, index) * (cosine * sp.cos(angle * index) + sine * sp.sin(angle * index))

    def _two_powers(self, found: list[Poly], shift: int, index: sp.Expr) -> sp.Expr:
        assert self._quadratic is not None
        roots = [self._names.give("lambda", self._quadratic.root(i), numbered=True) for i in (0, 1)]
        if self.base.is_numeric:
            even, odd = self._even_and_odd(found, index)
            over = sp.radsimp(1 / (2 * self._quadratic.spread))
            weights = [even / 2 + sign * odd * over for sign in (1, -1)]
            return sp.Add(*(weight * root ** (index - shift) for weight, root in zip(weights, roots, strict=True)))
        a, b = (self._in_index([n[lag] for n in found], index) for lag in (0, 1))
        a, b = (c if c.has(index) else self._names.shorten(stem, c) for stem, c in (("A", a), ("B", b)))
        first, second = (times_power(a * root + b, root ** (index - shift)) for root in roots)
        return (first - second) / (roots[0] - roots[1])

    def _reversed_numerator(self, found: list[Poly], index: sp.Expr) -> list[sp.Expr]:
        return [self._in_index([n[lag] for n in found], index) for lag in reversed(range(self.base.degree))]

    def _root_sum(self, found: list[Poly], shift: int, index: sp.Expr) -> sp.Expr:
        x, monic = sp.Dummy("lambda"), self.base.reversed()
        rows = (monic.expressions(), monic.derivative().expressions(), self._reversed_numerator(found, index))
        polynomial, slope, top = (sp.Add(*(c * x**i for i, c in enumerate(row))) for row in rows)
        return RootSum(polynomial, sp.Lambda(x, times_power(top / slope, x ** (index - shift))), x)

    def _real_form(self, found: list[Poly], index: sp.Expr) -> sp.Expr:
        assert self._digits is not None
        top = self._reversed_numerator(found, index)
        size = max(self.field.bits(c) for _, c in self.base.terms)
        return balls.refine(lambda: self._decimal_modes(top, index), 4 * (self._digits + size) + _GUARD_BITS)

    def _decimal_modes(self, top: list[sp.Expr], index: sp.Expr) -> sp.Expr | None:
        assert self._isolation is not None
        roots = self._isolation.tight_balls()
        if roots is None:
            return None
        slope = [self.field.ball(c) for c in self.base.reversed().derivative().coefficients]
        terms = []
        for root in (root for root in roots if not root.imag < 0):
            scale = 1 / sum(c * root**i for i, c in enumerate(slope))
            weights = [scale * root**i for i in range(len(top))]
            real, imaginary = (_combine(top, [getattr(w, part) for w in weights]) for part in ("real", "imag"))
            if root.imag.is_zero():
                terms.append(real * balls.to_sympy(root.real) ** index)
            else:
                turn = balls.to_sympy(root.arg()) * index
                wave = 2 * real * sp.cos(turn) - 2 * imaginary * sp.sin(turn)
                terms.append(wave if abs(root).contains(1) else balls.to_sympy(abs(root)) ** index * wave)
        return sp.Add(*terms)


def _combine(values: list[sp.Expr], weights: list[balls.Ball]) -> sp.Expr:
    """Form Σ value·weight, with the numbers added up before they become decimals, so that a zero stays a zero."""
    totals: dict[sp.Expr, balls.Ball] = {}
    for value, weight in zip(values, weights, strict=True):
        for term in sp.Add.make_args(value):
            number, rest = term.as_independent(*term.free_symbols, as_Add=False) if term.free_symbols else (term, 1)
            totals[rest] = totals.get(rest, 0) + balls.enclose(number) * weight
    return sp.Add(
        *(balls.to_sympy(balls.snap(total)) * rest for rest, total in totals.items() if not total.contains(0))
    )
