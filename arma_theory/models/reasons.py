"""Why a model is or is not stationary or invertible, in the words of a textbook."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.errors import NotStationaryError
from arma_theory.exact.poly import Poly
from arma_theory.exact.stability import Stability
from arma_theory.exact.stable_region import location_of
from arma_theory.exact.tails import unstable_part
from arma_theory.exact.zeros import RootGroup
from arma_theory.notation import equations, roots
from arma_theory.notation.prose import Line, Math, both, conditions, listing, packed, say
from arma_theory.theory.integration import Integration
from arma_theory.theory.mean import unit_roots

_MOST_LISTED = 4


@dataclass(frozen=True)
class RootFinding:
    """Whether the roots of one side, "AR" or "MA", lie outside the unit circle. A ``trend`` spoils stationarity."""

    side: str
    stability: Stability
    cancelled: LagPolynomial
    trend: bool = False
    by_inverse_roots: bool = False
    """Whether to argue as Enders does, from the characteristic roots."""
    has_variance: bool = True
    """Whether the shocks have a finite variance, without which stable roots do not make a process stationary."""

    @property
    def holds(self) -> bool | None:
        """The answer, or None where it depends on symbols."""
        return False if self.trend else self.stability.holds

    @property
    def condition(self) -> sp.Basic:
        """When it holds."""
        return sp.false if self.trend else self.stability.condition

    @property
    def _name(self) -> Line:
        return say(r"$\Phi(z)$" if self.side == "AR" else r"$\Theta(z)$")

    @property
    def _groups(self) -> list[RootGroup]:
        return self.stability.root_groups

    def reason(self) -> Line:
        """Why."""
        reason = self._about_roots()
        if self.trend and not self.has_variance:
            reason = say("the mean changes with time")
        elif self.trend and self.stability.holds is not False:
            around = "the process is stationary" if self.stability.holds else "it may be stationary"
            reason = say(f"the mean changes with time, though around that trend {around}: ", reason)
        return say(self._cancelling(), ", ", reason) if self.cancelled.degree > 0 else reason

    def _cancelling(self) -> Line:
        return say("after cancelling the common factor ", self.cancelled._math())

    def lines(self) -> list[Line]:
        """The answer and its reason, then the inverse roots."""
        if self.holds is None:
            after = say(", ", self._cancelling()) if self.cancelled.degree > 0 else Line()
            return [
                say(self._provided(), after),
                *packed([*self._roots(inverse=False), *self._roots(inverse=True)], "; "),
            ]
        return [say("yes: " if self.holds else "no: ", self.reason()), *self._roots(inverse=True), *self._future()]

    def _about_roots(self) -> Line:
        if self.stability.polynomial.degree == 0:
            return say(f"there is no {self.side} part")
        if self.by_inverse_roots and self.stability.polynomial.is_numeric:
            return self._characteristic()
        if self.stability.holds is None:
            return say("every root of ", self._name, " lies outside the unit circle ", self._provided())
        if not self.stability.holds:
            return self._offenders()
        if self.stability.polynomial.is_numeric:
            return self._all_outside()
        return say("every root of ", self._name, " lies outside the unit circle, whatever ", self._symbols(), " may be")

    def _characteristic(self) -> Line:
        groups = [
            group.inverted() for group in self._groups if self.stability.holds or location_of(group.zero) != "outside"
        ]
        is_one = sum(group.count for group in groups) == 1
        place = (
            "inside"
            if self.stability.holds
            else " or ".join(sorted({str(location_of(group.zero)) for group in groups}))
        )
        comma = "," if len(groups) == len(self._groups) else ""  # without commas, it does not claim to list them all
        subject, verb = ("root", "lies") if is_one else ("roots", "lie")
        return say(f"the characteristic {subject}{comma} ", _listed(groups), f"{comma} {verb} {place} the unit circle")

    def _symbols(self) -> Line:
        return listing(self.stability.polynomial.symbols)

    def _provided(self) -> Line:
        short = self.stability.short_condition
        if short is None:
            return say("if and only if the Schur–Cohn inequalities hold, which are too long to show here")
        return say("if and only if ", conditions(short))

    def _all_outside(self) -> Line:
        degree, groups = self.stability.polynomial.degree, self._groups
        first = groups[0]
        if len(groups) == 1:
            zero, times = first.zero, {2: "double ", 3: "triple "}.get(degree)
            if degree == 1 or (first.count == 1 and times):
                return say(
                    f"the {times or ''}root of ",
                    self._name,
                    ", ",
                    roots.group_value(first),
                    ", lies outside the unit circle",
                )
            if degree == 2:
                value = roots.group_value(first)
                return say(
                    "both roots of ", self._name, ", ", value, ", lie outside the unit circle", roots.remarks(zero)
                )
        if degree == 2:
            return say("both roots of ", self._name, ", ", _listed(groups), ", lie outside the unit circle")
        shown = (
            say(": ", _listed(groups)) if len(groups) <= _MOST_LISTED else say(", the nearest being ", _listed([first]))
        )
        return say(f"all {degree} roots of ", self._name, " lie outside the unit circle", shown)

    def _offenders(self) -> Line:
        clauses = []
        for place in ("on", "inside"):
            if groups := [group for group in self._groups if location_of(group.zero) == place]:
                is_one = sum(group.count for group in groups) == 1
                unit = " (a unit root)" * (is_one and place == "on" and groups[0].zero.ball.real > 0)
                where = f" {place} the unit circle"
                clauses.append(
                    say("the root ", _listed(groups), where, unit)
                    if is_one
                    else say("roots", where, ": ", _listed(groups))
                )
        if not clauses:
            return say(self._name, " has a root on or inside the unit circle, whatever ", self._symbols(), " may be")
        return say(self._name, " has ", listing(clauses, "; and "), self._about_unit_roots())

    def _about_unit_roots(self) -> str:
        times = unit_roots(self.stability.polynomial)
        is_hidden = times > 1 and sum(not block.base(block.base.field.one) for block in self.stability.blocks) > 1
        words = f", so 1 is a root of multiplicity {times}" if is_hidden else ""
        if times and self.side == "MA":
            follows_a_unit_root = is_hidden or not self.stability.is_explosive
            words += f"{',' if follows_a_unit_root else '; the root 1 is'} a sign of over-differencing"
        return words

    def _roots(self, inverse: bool) -> list[Line]:
        groups = [group.inverted() if inverse else group for group in self._groups]
        if self.by_inverse_roots and self.stability.polynomial.is_numeric:
            return [say("there is ", self._cycle().trimmed(": ").trimmed("; the pair gives "))] * bool(self._cycle())
        if not groups or any(not g.zero.is_numeric and g.zero.block.base.degree > 2 for g in groups):
            return []
        noun = "inverse root" * inverse + "root" * (not inverse) + "s" * (sum(group.count for group in groups) > 1)
        is_worded = all(group.zero.block.period > 1 for group in groups)
        of = say(":" * is_worded) if inverse else say(" of ", self._name, ":")
        return [say(noun, of, " ", _listed(groups, brief=inverse), self._cycle() if inverse else Line())]

    def _cycle(self) -> Line:
        waves = [
            g
            for g in self._groups
            if g.paired and g.zero.block.period == 1 and (g.zero.is_numeric or g.zero.family.polar)
        ]
        if self.side != "AR" or len(waves) != 1:
            return Line()
        kind = {"outside": "a damped", "on": "an undamped", "inside": "an explosive", None: "a"}[
            location_of(waves[0].zero)
        ]
        which = ": " if len(self._groups) == 1 else "; the pair gives "
        return say(which, f"{kind} cycle", roots.of_period(waves[0].zero))

    def _future(self) -> list[Line]:
        if not self.has_variance:
            return [say("this judges only the roots and the mean: the variance is not finite")] if self.holds else []
        if self.side == "AR" and not self.trend and not self.holds and self.stability.avoids_circle:
            exists = "no root is on the circle, so a stationary solution exists"
            return [say(exists, ", but it is not causal: it uses future shocks")]
        return []

    def refusal(self, question: str) -> NotStationaryError:
        """The error for a moment of a process whose roots deny it one."""
        advice = str(self.remedy())
        cause = f"This process has no {question}, as it is not stationary: {self.reason()}."
        return NotStationaryError(f"{cause} {advice[0].upper()}{advice[1:]}.")

    def remedy(self) -> Line:
        """What to study instead."""
        integration = Integration(self.stability.polynomial)
        if integration.cures:
            verb = "try differencing" if integration.is_differencing else "try a filter like differencing"
            operator = unit_filter(integration, self.cancelled._letter)
            return say(f"{verb}: applying ", operator, " to the series takes that factor out of ", self._name)
        if self.stability.avoids_circle:
            solution = "solution that is stationary around a trend" if self.trend else "stationary solution"
            return say(f"differencing does not help, but .to_causal() gives the moments of the {solution}")
        if self.stability.is_explosive:
            return say("differencing does not help, as it leaves the explosive root in ", self._name)
        return say("no values of ", self._symbols(), " make it stationary")


def unit_filter(integration: Integration, letter: str) -> Math:
    """(1 − L)(1 − L¹²): the operator that takes out the roots on the unit circle."""
    factors = [(factor.expressions(), power) for factor, power in integration.factors]
    return both(lambda write: equations.product(write, factors, letter))


def proviso(denominator: Poly) -> Line:
    """', provided that |φ| < 1': what a limit in symbols takes for granted of the roots that they move."""
    stability = Stability(denominator // unstable_part(denominator))
    if stability.holds is not None:
        return Line()
    if stability.short_condition is None:
        return say(", provided that the roots that depend on the symbols are stable")
    return say(", provided that ", conditions(stability.short_condition))


def _listed(groups: list[RootGroup], brief: bool = False) -> Line:
    """The first few. Those of a season come last, where their own equation cannot run into the list."""
    groups = sorted(groups[:_MOST_LISTED], key=lambda group: group.zero.block.period > 1) + groups[_MOST_LISTED:]
    shown = [
        say(roots.group_value(g, brief), roots.remarks(g.zero, with_modulus=not brief)) for g in groups[:_MOST_LISTED]
    ]
    rest = sum(group.count for group in groups[_MOST_LISTED:])
    return listing([*shown, say(f"{rest} more")] if rest else shown)
