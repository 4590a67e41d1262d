"""Solving x_k = c_1 x_{k−1} + … + c_p x_{k−p}: the general solution, and its constants from the first values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.weights import divergence
from arma_theory.exact.blocks import Block, blocks
from arma_theory.exact.closed_form import where_it_fails, where_roots_meet
from arma_theory.exact.field import tidy
from arma_theory.exact.formula import INDEX, Formula, piecewise, power, times_power
from arma_theory.exact.quadratic import Quadratic
from arma_theory.exact.stability import Stability
from arma_theory.notation.arithmetic import Times, over, raised, times, total
from arma_theory.notation.formulas import provided_not_zero, within
from arma_theory.notation.printer import TEXT
from arma_theory.notation.prose import Line, Math, as_math, joined, listing, say
from arma_theory.notation.rounding import legible
from arma_theory.reports import patterns
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.checker import Scope
from arma_theory.solutions.conclusions import stated
from arma_theory.solutions.derivation import Claims, NoRouteError, chain, from_lag
from arma_theory.solutions.solution import Conclusion
from arma_theory.theory.pattern import Shape

_MOST_CONSTANTS = 3
_LAGS_CHECKED = 8
_LONGEST_PUT_IN = 24


@dataclass
class Recursion:
    """A sequence with ``polynomial``(L) x_k = 0 for k ≥ ``holds_from``, and its ``values`` so far, from lag 0."""

    x: Any
    index: sp.Symbol
    polynomial: LagPolynomial
    holds_from: int
    values: list[sp.Expr]
    sequence: LagSequence
    first: int = 0
    sign: int = 1
    """The book's values over the engine's."""
    unit: sp.Expr = sp.S.One
    """What every value is a multiple of."""

    @property
    def start(self) -> int:
        """The first lag that the general solution covers."""
        return max(self.first, self.holds_from - self.polynomial.degree)

    def rule(self) -> Claims:
        """Claim the recursion itself."""
        taps = (times(-c, self.x(self.index - i)) for i, c in enumerate(self.polynomial.coefficients) if i)
        return chain(self.x(self.index), total(*taps), scope=from_lag(self.index, self.holds_from))

    def known(self, stop: int) -> Claims:
        """Claim the values before a lag that are not zero, or all of them if they are few."""
        lags = [k for k in range(self.first, stop) if self.values[k] != 0 or stop <= _MOST_CONSTANTS + 1]
        return [claim for k in lags for claim in chain(self.x(k), self.values[k])]


@dataclass(frozen=True)
class Solved(Conclusion):
    """A sequence: its first values and its formula, or else its recursion."""

    work: Work
    recursion: Recursion
    formula: sp.Expr | None
    """None where the recursion has no short solution."""
    claims: Claims
    where: Claims = field(default_factory=list)
    """What the abbreviations in the claims stand for."""
    excluded: Sequence[sp.Expr] = ()
    """The formula fails where one of these is zero."""
    shape: Shape | None = None
    """The shape of the ACF, if this is one."""
    weights_over: Stability | None = None
    """The roots that decide whether weights die out, if these are weights."""

    def at(self, lag: sp.Expr) -> sp.Expr:
        """Give the general term at a lag in letters that are large."""
        if self.formula is None:
            raise NoRouteError
        cases = self.formula.args if isinstance(self.formula, sp.Piecewise) else [(self.formula, sp.true)]
        general = sp.Piecewise(*((value, when) for value, when in cases if when is sp.true or when.has(sp.Mod)))
        return general.xreplace({self.recursion.index: lag})

    @property
    def answer(self) -> sp.Expr | list[sp.Expr]:
        return list(self.recursion.values) if self.formula is None else self.formula

    def words(self) -> Line:
        """The formulas and their abbreviations are stated together, so that all are exact or all in decimals."""
        formulas, names = listing(stated(self.claims, self.where), "; ", "; "), listing(stated(self.where, self.claims))
        words = say(joined(", where ", formulas, names), provided(self.excluded), ".")
        if self.formula is None:
            words += say(" Each further value follows from this recursion.")
        if self.shape and self.shape.decay:
            words += say(" The ACF shows ", patterns.in_words(self.shape), ".")
        if self.weights_over and (fate := divergence(self.weights_over, self._has_characteristic_roots)):
            words += say(" The weights ", fate, ".")
        return words

    @property
    def _has_characteristic_roots(self) -> bool:
        """Whether the roots that the reader has seen are those."""
        return self.work.book.uses_inverse_roots or self.recursion.polynomial.degree > 1

    def is_true(self) -> bool:
        has_its_shape = self.shape is None or self.shape == self.work.given.pattern.acf._shape
        return has_its_shape and self.work.checker.all_hold(self.claims + self.where)

    def accepts(self, answer: Any) -> bool:
        """Whether a closed form, or a list of values from lag 0, is the engine's."""
        own = self.recursion
        if not isinstance(answer, list):
            answer = [answer.xreplace({own.index: sp.Integer(k)}) for k in range(len(own.values) + _LAGS_CHECKED)]
        return all(self.work.checker.same(answer[k], own.sign * own.sequence[k]) for k in range(own.first, len(answer)))


@dataclass(frozen=True)
class _Mode:
    """A solution: how it is written after its constant, and its value at a lag."""

    factors: tuple[sp.Expr, ...]
    value: Callable[[int], sp.Expr]


def finite(work: Work, recursion: Recursion, reason: Line | str) -> Solved:
    """Finish a sequence that is zero after the values that are known."""
    values, k = recursion.values, recursion.index
    is_sparse = len(values) > _MOST_CONSTANTS + 1 and not all(values)
    rest = tuple(
        lag for lag in range(len(values) + _LAGS_CHECKED) if lag >= len(values) or (is_sparse and values[lag] == 0)
    )
    zero = chain(
        recursion.x(k),
        0,
        scope=Scope(say("otherwise"), k, rest) if is_sparse else from_lag(k, len(values)),
    )
    work.step(reason, zero)
    return _solved(work, recursion, recursion.known(len(values)) + zero, len(values), sp.S.Zero)


def _solved(
    work: Work, recursion: Recursion, claims: Claims, start: int, general: sp.Expr, where: Claims | None = None
) -> Solved:
    cases = [(recursion.values[lag], sp.Eq(recursion.index, lag)) for lag in range(recursion.first, start)]
    formula = piecewise(cases, general.xreplace(work.checker.names))
    if not where or not any(claim[0].rhs.free_symbols for claim in where):
        work.results[recursion.x(INDEX)] = formula.xreplace({recursion.index: INDEX})
    return Solved(
        work, recursion, formula, claims, where or [], where_it_fails(general, blocks(recursion.polynomial._poly))
    )


def provided(excluded: Sequence[sp.Expr]) -> Line:
    """Write ', provided that φ ≠ 1', or nothing."""
    return say(", ", provided_not_zero(excluded)) if excluded else Line()


def solve(work: Work, recursion: Recursion) -> Solved:
    """Go from the first values and the recursion to a formula."""
    found = blocks(recursion.polynomial._poly)
    k, start = recursion.index, recursion.start
    if recursion.polynomial.degree == 1:
        root, value = -recursion.polynomial.coefficients[1], recursion.values[start]
        is_power = start > 0 and value in (root**start, -(root**start))
        factor, shift = (value / root**start, 0) if is_power else (value, start)
        general = times_power(factor, power(tidy(root), k - shift))
        claims = chain(recursion.x(k), general, scope=from_lag(k, start))
        work.step(say("Each term is ", legible(root), " times the one before, so"), claims)
        return _solved(work, recursion, recursion.known(start) + claims, start, general)
    if recursion.polynomial.degree > _MOST_CONSTANTS or any(b.period > 1 or b.base.degree > 2 for b in found):
        return _without_constants(work, recursion)
    return _with_constants(work, recursion, found)


def _with_constants(work: Work, recursion: Recursion, found: list[Block]) -> Solved:
    k, start = recursion.index, recursion.start
    described = [_modes(work, block, k, start) for block in found]
    modes, where = [m for part in described for m in part[0]], [c for part in described for c in part[1]]
    lags = range(start, start + len(modes))
    matrix = sp.Matrix([[tidy(mode.value(lag)) for mode in modes] for lag in lags])
    inverse = matrix.adjugate() / matrix.det()
    true = (inverse * sp.Matrix([recursion.sign * recursion.sequence[lag] for lag in lags])).xreplace(
        work.checker.names
    )
    letters = [work.letter(f"A_{i}", f"C_{i}", value=value) for i, value in enumerate(true, 1)]
    form = chain(recursion.x(k), _combination(letters, modes), scope=from_lag(k, start))
    about = _about_roots(recursion, found)
    if where:
        work.step(say(about, ", in polar form:" if form[0][0].has(sp.cos) else ":"), where)
    so = say("So", provided(meeting), ",") if (meeting := where_roots_meet(found)) else say("So")
    work.step(say(Line() if where else say(about, ". "), so, " the general solution is"), form)
    sides = [total(*map(times, matrix.row(i), letters)) for i in range(len(lags))]
    short = {
        lag: [x for x in [recursion.values[lag]] if x.is_number or len(TEXT(x)) <= _LONGEST_PUT_IN] for lag in lags
    }
    rows = (chain(side, recursion.x(lag), *short[lag]) for side, lag in zip(sides, lags, strict=True))
    work.step("The constants must give the first values:", *rows)
    values = [recursion.values[lag] for lag in lags]
    if matrix.has(*work.checker.names):
        names = [recursion.x(lag) if len(TEXT(x)) > _LONGEST_PUT_IN else x for lag, x in zip(lags, values, strict=True)]
        return _in_letters(work, recursion, letters, _by_cramer(matrix, names, inverse), form, where)
    constants = list(map(tidy, inverse * sp.Matrix(values)))
    general = _with_values(constants, modes, recursion.unit)
    result = chain(recursion.x(k), general, scope=form[0][1])
    solved = (chain(letter, value) for letter, value in zip(letters, constants, strict=True) if letter not in sides)
    work.step("Solving for them gives", *solved, result)
    used = [claim for claim in where if general.has(claim[0].lhs)]
    return _solved(work, recursion, recursion.known(start) + result, start, general.doit(), used)


def _by_cramer(matrix: sp.Matrix, values: list[sp.Expr], inverse: sp.Matrix) -> list[sp.Expr]:
    """Solve for the constants by Cramer's rule, where the roots are letters."""
    if len(values) > 2:
        return list(map(tidy, inverse * sp.Matrix(values)))
    (one, other), (first, second) = matrix.row(1), values
    tops = (total(second, times(-1, other, first)), total(times(one, first), -second))
    return [over(top, total(one, -other)) for top in tops]


def _in_letters(
    work: Work, recursion: Recursion, letters: list[sp.Symbol], constants: list[sp.Expr], form: Claims, where: Claims
) -> Solved:
    """Finish a solution whose constants are too long to put in."""
    solved = [claim for letter, value in zip(letters, constants, strict=True) for claim in chain(letter, value)]
    work.step("Solving for them gives", solved)
    general = form[0][0].rhs.xreplace(dict(zip(letters, constants, strict=True))).doit()
    first = {recursion.x(lag): value for lag, value in enumerate(recursion.values)}
    named = [claim for x, value in first.items() if general.has(x) for claim in chain(x, value)]
    claims = recursion.known(recursion.start)
    claims += [claim for claim in named if claim not in claims]
    return _solved(work, recursion, claims + form, recursion.start, general.xreplace(first), where + solved)


def _with_values(constants: list[sp.Expr], modes: list[_Mode], unit: sp.Expr) -> sp.Expr:
    """Write the general solution with its constants, and with σ² in front."""
    unit = unit if unit.free_symbols else sp.S.One
    constants = [tidy(constant / unit) for constant in constants]
    powers = [mode.factors[0].doit() for mode in modes]
    if any(constant.free_symbols for constant in constants) and len(set(powers)) == len(modes):
        return times(unit, total(*map(times_power, constants, powers)))
    return times(unit, _combination(constants, modes))


def _combination(constants: Sequence[sp.Expr], modes: list[_Mode]) -> sp.Expr:
    """Write Σ constant · mode, with a shared power taken out: (A + Bk) λ^k, or r^k (A cos kω + B sin kω)."""
    groups: dict[sp.Expr, list[sp.Expr]] = {}
    for constant, mode in zip(constants, modes, strict=True):
        groups.setdefault(mode.factors[0], []).append(times(constant, *mode.factors[1:]))
    sums = ((shared, total(*terms)) for shared, terms in groups.items())
    return total(
        *(
            times(shared, part) if part.has(sp.cos, sp.sin) and not isinstance(part, Times) else times(part, shared)
            for shared, part in sums
        )
    )


def _about_roots(recursion: Recursion, found: list[Block]) -> Line:
    variable = sp.Dummy("lambda")
    coefficients = recursion.polynomial.coefficients
    characteristic = total(*(times(c, variable ** (len(coefficients) - 1 - j)) for j, c in enumerate(coefficients)))
    kinds = []
    for block in found:
        if block.base.degree == 1:
            how = {1: "the root ", 2: "the double root ", 3: "the triple root "}[block.multiplicity]
            kinds.append(say(how, legible(-block.base.expressions()[1])))
        else:
            pair = Quadratic(block.base)
            kinds.append(
                say("the complex roots ", _conjugates(pair))
                if pair.polar
                else say("two distinct roots" if block.base.is_numeric else "two roots, which we take to be distinct")
            )
    return say("The characteristic equation ", as_math(legible(characteristic), " = 0"), " has ", listing(kinds))


def _conjugates(pair: Quadratic) -> Math:
    spread = as_math(r"\pm ", sp.I * legible(pair.height))
    return spread if pair.centre == 0 else as_math(legible(pair.centre), " ", spread)


def _modes(work: Work, block: Block, k: sp.Symbol, start: int) -> tuple[list[_Mode], Claims]:
    """Give a block's solutions, and the equations that name their parts."""
    if block.base.degree == 1:
        root = tidy(-block.base.expressions()[1])
        return [_power_mode(root, k, start, i) for i in range(block.multiplicity)], []
    pair = Quadratic(block.base)
    if not pair.polar:
        letters = [work.letter(*(f"lambda_{n}" for n in range(1, 9)), value=pair.root(i)) for i in (0, 1)]
        named = [claim for i, letter in enumerate(letters) for claim in chain(letter, pair.root(i))]
        values = [pair.root(i) if block.base.is_numeric else letter for i, letter in enumerate(letters)]
        return [
            _Mode((raised(x, k - start),), _power_mode(v, k, start, 0).value)
            for x, v in zip(letters, values, strict=True)
        ], named
    radius, angle = pair.polar
    r, omega = work.letter("r", "R", value=radius), work.letter("omega", "alpha", value=angle)
    named = chain(r, raised(block.base.expressions()[2], sp.S.Half), radius) if radius.is_number else []
    named += (
        chain(sp.cos(omega), over(pair.centre, radius), tidy(pair.centre / radius)) + chain(omega, angle)
        if angle.is_number
        else []
    )
    turn = (omega if isinstance(angle, sp.acos) else angle) * k
    root = pair.centre + sp.I * pair.height

    def parts(lag: int) -> tuple[sp.Expr, sp.Expr]:
        real, imaginary = sp.expand(root**lag).as_independent(sp.I, as_Add=True)
        return real, sp.expand(imaginary / sp.I)

    cosine = _Mode((raised(radius, k), sp.cos(turn)), lambda lag: parts(lag)[0])
    return [cosine, _Mode((raised(radius, k), sp.sin(turn)), lambda lag: parts(lag)[1])], named


def _power_mode(root: sp.Expr, k: sp.Symbol, start: int, degree: int) -> _Mode:
    return _Mode((raised(root, k - start), k**degree), lambda lag: sp.Integer(lag) ** degree * root ** (lag - start))


def _without_constants(work: Work, recursion: Recursion) -> Solved:
    """Finish a seasonal or a long recursion: with the engine's formula if that is short, or else as it stands."""
    formula = recursion.sequence._display.short_formula()
    if formula is None:
        return Solved(work, recursion, None, recursion.known(len(recursion.values)) + recursion.rule())
    formula = formula.map(lambda value: recursion.sign * value)
    claims, where = formula_claims(work, formula, recursion.x, recursion.index, recursion.first)
    work.step("From these first values, the recursion gives", claims, where)
    return Solved(work, recursion, formula.expression(recursion.index), claims, where, formula.excluded())


def formula_claims(work: Work, formula: Formula, x: Any, k: sp.Symbol, first: int) -> tuple[Claims, Claims]:
    """Give a closed form as equations, each with its lags; and the equations that define its abbreviations."""
    letters: dict[sp.Expr, sp.Expr] = {INDEX: k}
    where: Claims = []
    for name, value in formula.names:
        letters[name] = work.letter(name.name, value=value.xreplace(letters).xreplace(work.checker.names))
        where += chain(letters[name], value.xreplace(letters))
    periods = [int(mod.args[1]) for _, when in formula.cases for mod in when.atoms(sp.Mod)]
    left, claims = list(range(first, formula.start + 3 * max(periods, default=2))), list[Any]()
    for value, when in (*formula.cases, (formula.general, sp.true)):
        lags = tuple(lag for lag in left if when.xreplace({INDEX: sp.Integer(lag)}))
        is_single = isinstance(when, sp.Eq) and when.lhs == INDEX
        if lags and is_single:
            claims += chain(x(lags[0]), value.xreplace(letters))
        elif lags:
            claims += chain(
                x(k), within(value, when).xreplace(letters), scope=Scope(_which(k, lags, when, left), k, lags)
            )
        left = [lag for lag in left if lag not in lags]
    return claims, where


def _which(k: sp.Symbol, lags: tuple[int, ...], when: sp.Basic, left: list[int]) -> Line:
    is_run = lags == tuple(range(lags[0], lags[-1] + 1))
    if when.has(sp.Mod):
        return say("for ", as_math(k, f" = {', '.join(map(str, lags[:3]))}, " + r"\dots"))
    if when is not sp.true:
        return (
            say("for ", as_math(f"{lags[0]} \\leq ", k, f" \\leq {lags[-1]}"))
            if is_run
            else say("for other ", when.xreplace({INDEX: k}))
        )
    return say("for ", as_math(k, rf" \geq {lags[0]}")) if is_run else say("otherwise")
