"""The roots and inverse roots of a polynomial, with their exact values made only on request."""

from __future__ import annotations

import cmath
from dataclasses import dataclass, replace
from functools import cached_property

import flint
import sympy as sp

from arma_theory.errors import ARMATheoryError
from arma_theory.exact import balls
from arma_theory.exact.balls import Ball
from arma_theory.exact.blocks import Block, blocks, split_apart
from arma_theory.exact.field import tidy
from arma_theory.exact.indexed_root import RootAngle, RootModulus
from arma_theory.exact.isolation import Isolation, Location, Position
from arma_theory.exact.numbers import known_sign
from arma_theory.exact.poly import Poly
from arma_theory.exact.quadratic import Quadratic

_SYMPY_DEGREES = {True: 150, False: 4}
"""The degrees up to which SymPy's ``CRootOf`` is quick enough: for a real root, and for one that is not."""


class Family:
    """The inverse roots μ of one block's base. The block's own are the solutions of λ^period = μ."""

    def __init__(self, block: Block) -> None:
        self.block, self.base = block, block.base
        self.isolation = Isolation(self.base) if self.base.is_numeric else None
        self.quadratic = Quadratic(self.base) if self.base.degree == 2 else None

    @cached_property
    def unseasonal(self) -> Family:
        """The family of the base itself."""
        return Family(replace(self.block, period=1))

    @property
    def polar(self) -> tuple[sp.Expr, sp.Expr] | None:
        """The modulus and the angle of a complex pair."""
        return self.quadratic.polar if self.quadratic else None

    def position(self, index: int) -> Position | None:
        """Say where a numeric root lies."""
        return self.isolation.positions[index] if self.isolation else None

    def value(self, index: int, inverse: bool) -> sp.Expr:
        """Give the root as an expression: μ, or 1/μ."""
        if self.base.degree == 1:
            return self.base.field.expression(-self.base[1] if inverse else -1 / self.base[1])
        if self.quadratic:
            return self.quadratic.root(index, inverse)
        if self.isolation and self._suits_sympy(index):
            return self.isolation.algebraic(index, inverse)
        if self.isolation and (angle := self.angle(index)) is not None:
            return _from_polar(self.modulus(index, inverse), angle if inverse else -angle)
        raise ARMATheoryError(
            f"The roots of a factor of degree {self.base.degree} in symbols have no useful formula. "
            "Give the symbols numbers with .subs(); the stationarity condition needs no roots."
        )

    def _suits_sympy(self, index: int) -> bool:
        position = self.position(index)
        return position is not None and self.base.degree <= _SYMPY_DEGREES[position.is_real]

    def modulus(self, index: int, inverse: bool) -> sp.Expr:
        """Give |μ|, or 1/|μ|."""
        position = self.position(index)
        if position and position.location == "on":
            return sp.S.One
        if self.polar:
            radius = self.polar[0] if inverse else tidy(1 / self.polar[0])
            return radius if position else sp.Abs(radius)
        if position and not (position.is_real and self._suits_sympy(index)):
            return RootModulus.of(self.base, position.ball) ** (1 if inverse else -1)
        value = self.value(index, inverse)
        if position:
            return value if position.ball.real > 0 else -value
        return sp.Abs(value, evaluate=self.base.degree == 1)

    def angle(self, index: int) -> sp.Expr | None:
        """The argument of μ, in (−π, π]; None where it depends on symbols."""
        position = self.position(index)
        if position and position.is_real:
            return sp.S.Zero if position.ball.real > 0 else sp.pi
        if position and position.turn is not None:
            return position.turn * sp.pi
        if self.polar:
            return self.polar[1] * (-1) ** index if position or known_sign(self.polar[0]) == 1 else None
        if position:
            size = RootAngle.of(self.base, position.ball)
            return size if position.ball.imag > 0 else -size
        sign = self.base.field.sign(self.base[1]) if self.base.degree == 1 else None
        return None if sign is None else sp.pi * (1 + sign) / 2


@dataclass(frozen=True)
class Zero:
    """The inverse root |μ|^(1/s)·exp(i(arg μ + 2π·turn)/s), or its reciprocal, for the index-th μ of a family."""

    family: Family
    index: int
    turn: int
    inverse: bool = True

    @property
    def block(self) -> Block:
        """The factor that this is a root of."""
        return self.family.block

    @property
    def is_numeric(self) -> bool:
        """Whether the root is free of symbols."""
        return self.family.isolation is not None

    @property
    def location(self) -> Location | None:
        """The place of a numeric root relative to the unit circle."""
        position = self.family.position(self.index)
        return mirrored(position.location if position else None, not self.inverse)

    def of_base(self) -> Zero:
        """The root's power by its block's period, which is a root of the base."""
        return self if self.block.period == 1 else Zero(self.family.unseasonal, self.index, 0, self.inverse)

    @cached_property
    def ball(self) -> Ball:
        """An enclosure of a numeric root. That of a real root has no imaginary part."""
        position = self.family.position(self.index)
        assert position is not None
        return balls.refine(lambda: self._from_base(position.ball), 256)

    def tight_ball(self) -> Ball | None:
        """An enclosure at the working precision; None if that is too low."""
        assert self.family.isolation is not None
        tight = self.family.isolation.tight_balls()
        return self._from_base(tight[self.index]) if tight else None

    def _from_base(self, ball: Ball) -> Ball:
        period = self.block.period
        if period > 1 and ball.imag.is_zero():
            ball = abs(ball).root(period) * flint.acb(flint.fmpq(2 * self.turn + (ball.real < 0), period)).exp_pi_i()
        elif period > 1:
            ball = ball.root(period) * flint.acb(flint.fmpq(2 * self.turn, period)).exp_pi_i()
        ball = ball if self.inverse else 1 / ball
        return flint.acb(balls.snap(ball.real), ball.imag)

    @property
    def is_real(self) -> bool:
        """Whether a numeric root is real."""
        return bool(self.ball.imag.is_zero())

    @cached_property
    def decimal_parts(self) -> tuple[sp.Float, sp.Float, sp.Float]:
        """The real part, imaginary part and modulus of a numeric root, as long decimals."""
        ball = self.ball
        return balls.refine(
            lambda: (balls.to_sympy(ball.real), balls.to_sympy(ball.imag), balls.to_sympy(abs(ball))), 256
        )

    @cached_property
    def angle(self) -> sp.Expr | None:
        """The argument, in (−π, π]; None where it depends on symbols."""
        angle = self.family.angle(self.index)
        if angle is None:
            return None
        angle = (angle + 2 * sp.pi * self.turn) / self.block.period
        if self.block.period > 1 and (angle / sp.pi - 1).is_positive:
            angle -= 2 * sp.pi
        return angle if self.inverse or angle == sp.pi else -angle

    @cached_property
    def modulus(self) -> sp.Expr:
        """The absolute value."""
        return self.family.modulus(self.index, self.inverse) ** sp.Rational(1, self.block.period)

    @cached_property
    def value(self) -> sp.Expr:
        """The exact value."""
        period, position = self.block.period, self.family.position(self.index)
        if period == 1 and (position is None or position.turn is None):
            return self.family.value(self.index, self.inverse)
        if self.angle is not None:
            return _from_polar(self.modulus, self.angle)
        principal = self.family.value(self.index, inverse=True) ** sp.Rational(1 if self.inverse else -1, period)
        return principal * _from_polar(
            sp.S.One, sp.pi * sp.Rational(2 * self.turn, period if self.inverse else -period)
        )

    @property
    def polar_size(self) -> sp.Expr:
        """The modulus of a numeric root, in a form that is quick to evaluate whatever its degree."""
        position = self.family.position(self.index)
        assert position is not None
        return RootModulus.of(self.block.base, position.ball) ** sp.Rational(
            1 if self.inverse else -1, self.block.period
        )

    @property
    def polar_value(self) -> sp.Expr:
        """The value of a numeric root, in that form."""
        return _from_polar(self.polar_size, self.angle)

    @property
    def period(self) -> sp.Expr | None:
        """The period 2π/|argument|; None for a positive root, or where it depends on symbols."""
        angle = self.angle
        if angle is None and self.block.period == 1 and self.family.polar and self.family.polar[1].free_symbols:
            angle = self.family.polar[1]
        if angle is None or angle == 0:
            return None
        negative = self.ball.imag < 0 if self.is_numeric else angle.could_extract_minus_sign()
        return 2 * sp.pi / (-angle if negative else angle)


@dataclass(frozen=True)
class RootGroup:
    """Roots that are written together: all the turns of ``zero``, and if ``paired``, those of its conjugate."""

    zero: Zero
    paired: bool

    @property
    def count(self) -> int:
        """How many distinct roots it has. Those of a longer factor in symbols are all one group."""
        block = self.zero.block
        return block.period * (1 + self.paired if self.zero.is_numeric else block.base.degree)

    def inverted(self) -> RootGroup:
        """Give the group of the reciprocals."""
        return RootGroup(reciprocals([self.zero])[0], self.paired)


def root_groups(found: list[Block]) -> list[RootGroup]:
    """The roots of some blocks: nearest the origin first, symbolic ones last."""
    families = [Family(block) for block in found]
    numeric = [Zero(f, i, 0) for f in families if f.isolation for i in range(f.base.degree)]
    upper = sorted((zero for zero in numeric if not zero.of_base().ball.imag < 0), key=_dominance)
    groups = [RootGroup(zero, not zero.of_base().is_real) for zero in upper]
    groups += [RootGroup(Zero(f, 0, 0), f.base.degree == 2) for f in families if not f.isolation]
    return [group.inverted() for group in groups]


def mirrored(place: Location | None, reflect: bool) -> Location | None:
    """Give the location of the reciprocal if ``reflect``, and else the location itself."""
    return place if not reflect or place in ("on", None) else "outside" if place == "inside" else "inside"


def _from_polar(modulus: sp.Expr, angle: sp.Expr) -> sp.Expr:
    return modulus * sp.cos(angle) + sp.I * modulus * sp.sin(angle)


def inverse_zeros(polynomial: Poly) -> list[Zero]:
    """The distinct inverse roots of a polynomial with constant term 1: largest first, symbolic ones last."""
    families = map(Family, split_apart(blocks(polynomial)))
    found = [Zero(f, i, turn) for f in families for i in range(f.base.degree) for turn in range(f.block.period)]
    return sorted((z for z in found if z.is_numeric), key=_dominance) + [z for z in found if not z.is_numeric]


def reciprocals(zeros: list[Zero]) -> list[Zero]:
    """The roots that go with some inverse roots, in the same order."""
    return [replace(zero, inverse=not zero.inverse) for zero in zeros]


def _dominance(zero: Zero) -> tuple[float, float, float]:
    size, angle = balls.refine(lambda: float(abs(zero.ball).log())), cmath.phase(complex(zero.ball))
    return 0.0 if zero.location == "on" else -float(f"{size:.13g}"), round(abs(angle), 13), angle
