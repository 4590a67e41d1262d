"""Arithmetic that is shown before it is done, in the order in which it is written: 0.5 · 0.9 + 0.4."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.exact.numbers import bits
from arma_theory.notation.brackets import bracket_depths
from arma_theory.notation.printer import LATEX, TEXT, Printer
from arma_theory.notation.products import has_one_denominator, is_negative
from arma_theory.notation.spelling import hatted, spell
from arma_theory.notation.style import Style, styled

_ROOT_DIGITS = 60
"""The root of a very long number is taken to so many digits, as SymPy would try to factor it."""
_STARTS_WITH_A_NUMBER = re.compile(r"(\\left)?\(?[−-]?(\\frac\{)?\d")


class Undone(sp.Expr):  # type: ignore[misc]
    """An operation that ``doit()`` carries out."""

    is_commutative = True

    def __new__(cls, *parts: sp.Expr | int) -> Any:
        return super().__new__(cls, *(sp.Integer(part) if isinstance(part, int) else part for part in parts))

    def done(self, *values: sp.Expr) -> sp.Expr:
        """The operation on its arguments' values."""
        raise NotImplementedError

    def doit(self, **hints: Any) -> sp.Expr:
        """The ordinary SymPy expression."""
        return self.done(*(part.doit(**hints) for part in self.args))

    def _eval_evalf(self, precision: int) -> Any:
        return self.doit()._evalf(precision)  # noqa: SLF001

    def _sympystr(self, _: object) -> str:
        return TEXT(self)

    def _latex(self, _: object) -> str:
        return LATEX(self)


def _signed(write: Printer, term: sp.Expr) -> tuple[bool, str]:
    if isinstance(term, Times):
        return term.signed_by(write)
    if isinstance(term, Figure) and term.args[0].is_negative:
        return True, write(Figure(-term.args[0]))
    return (False, write(term)) if isinstance(term, Undone) or term.is_Add else write.signed(term)


def has_a_minus(write: Printer, value: sp.Expr) -> bool:
    """Whether it is written with a minus sign in front."""
    return write(value)[0] in "-−"


def _enclosed(write: Printer, value: sp.Expr, may_lead: bool = False) -> str:
    """Bracket a part if a neighbour could change how it reads. What ``may_lead`` can keep a minus sign in front."""
    written = write(value)
    depths = bracket_depths(written, "([⌊", ")]⌋")
    is_fraction = not write.latex and any(c == "/" and not depth for c, depth in zip(written, depths, strict=True))
    if isinstance(value, Label | sp.Function | Sigma):
        return written
    is_sum = isinstance(value, Total) or (value.is_Add and not (write.latex and has_one_denominator(value)))
    return write.bracket(written) if is_sum or is_fraction or (written[0] in "-−" and not may_lead) else written


class Total(Undone):
    """A sum that is written and not yet done."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return sp.Add(*values)

    def written_by(self, write: Printer) -> str:
        """Write the terms with their signs."""
        terms = (write.coefficient(x) if x.is_Add and i else _signed(write, x) for i, x in enumerate(self.args))
        return write.signed_sum(list(terms))


class Times(Undone):
    """A product. Its first factor gives it its sign."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return sp.Mul(*values)

    def signed_by(self, write: Printer) -> tuple[bool, str]:
        """Whether it starts with a minus, and the rest."""
        first, *rest = self.args
        if (
            first == -1
            and len(rest) == 1
            and not isinstance(rest[0], Total)
            and not rest[0].is_Add
            and not has_a_minus(write, rest[0])
        ):
            return True, write(rest[0])
        if isinstance(first, Figure):
            negative, size = _signed(write, first)
        else:
            negative, size = (False, _enclosed(write, first)) if isinstance(first, Undone) else write.coefficient(first)
        for before, factor in zip(self.args, rest, strict=False):
            piece = _enclosed(write, factor)
            repeats = (
                not factor.is_Function and not factor.is_Add and before.is_Symbol and piece.startswith(write(before))
            )
            is_number = not isinstance(factor, Total) and not factor.is_Add and _STARTS_WITH_A_NUMBER.match(piece)
            dot = write.pick(" · ", r" \cdot ") if is_number or repeats else ""
            dot = dot or (
                write.gap(size, piece) if getattr(factor, "style", "") == "dated" or isinstance(factor, Label) else ""
            )
            size = size + dot + piece if size and dot else write.juxtapose([*filter(None, [size]), piece])
        return negative, size

    def written_by(self, write: Printer) -> str:
        """Write the factors side by side."""
        return write.signed_sum([self.signed_by(write)])


class Over(Undone):
    """A quotient that is written and not yet done."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0] / values[1]

    def written_by(self, write: Printer) -> str:
        """Write it as a fraction."""
        top, bottom = self.args
        if write.latex and not isinstance(self, Slash):
            return rf"\frac{{{write(top)}}}{{{write(bottom)}}}"
        is_product = isinstance(bottom, Times) or (bottom.is_Mul and not write(bottom).startswith("−"))
        above = _enclosed(write, top, may_lead=True)
        return f"{above}/" + (write.bracket(write(bottom)) if is_product else _enclosed(write, bottom))


class Slash(Over):
    """A quotient that stays on one line in LaTeX too, as a part of a fraction should."""


class Raised(Undone):
    """A power, or a square root."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        base, exponent = values
        is_slow = exponent is sp.S.Half and base.is_Rational and bits(base) > limits.RADICAND_BITS
        return (base.evalf(_ROOT_DIGITS) if is_slow else base) ** exponent

    def written_by(self, write: Printer) -> str:
        """Write it as a power."""
        base, exponent = self.args
        if exponent is sp.S.Half and write.latex:
            return rf"\sqrt{{{write(base)}}}"
        inner = write(base) if isinstance(base, sp.Function | Label) else write.base(base)
        return "√" + inner if exponent is sp.S.Half else write.raised(inner, exponent)


class Logarithm(Undone):
    """A natural logarithm that is written and not yet taken."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return sp.log(values[0], evaluate=False)

    def written_by(self, write: Printer) -> str:
        """Write ln and its argument."""
        (argument,) = self.args
        inner = write(argument)
        is_plain = isinstance(argument, Logarithm | sp.Symbol) or re.fullmatch(r"[\d.]+", inner)
        return write.pick("ln", r"\ln") + (f" {inner}" if is_plain else write.bracket(inner))


class Exponential(Undone):
    """An exponential that is written and not yet taken."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return sp.exp(values[0])

    def written_by(self, write: Printer) -> str:
        """Write exp and its argument."""
        return write.pick("exp", r"\exp") + write.bracket(write(self.args[0]))


class Size(Undone):
    """An absolute value that is written and not yet taken."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return abs(values[0])

    def written_by(self, write: Printer) -> str:
        """Write it between bars."""
        return write(sp.Abs(self.args[0], evaluate=False))


def total(*terms: sp.Expr) -> sp.Expr:
    """A sum without its zeros. A sum among its terms joins it."""
    kept = [part for x in map(sp.S, terms) for part in (x.args if isinstance(x, Total) else [x]) if part != 0]
    return Total(*kept) if len(kept) > 1 else kept[0] if kept else sp.S.Zero


def times(*factors: sp.Expr) -> sp.Expr:
    """A product without its ones; zero if a factor is."""
    kept = [part for x in map(sp.S, factors) for part in (x.args if isinstance(x, Times) else [x]) if part != 1]
    if any(factor == 0 for factor in kept):
        return sp.S.Zero
    if len(kept) == 2 and kept[1] == -1 and not isinstance(kept[0], Undone):
        return -kept[0]
    return Times(*kept) if len(kept) > 1 else kept[0] if kept else sp.S.One


def over(top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
    """A quotient, unless it is by 1."""
    return top if bottom == 1 else Over(top, bottom)


def raised(base: sp.Expr, exponent: Any) -> sp.Expr:
    """A power, unless it is trivial."""
    return sp.S.One if base == 1 or exponent == 0 else base if exponent == 1 else Raised(base, sp.S(exponent))


class Operated(Undone):
    """An operator and what it acts on, such as Δy_t. It is only ever printed."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return Operated(*values)

    def written_by(self, write: Printer) -> str:
        """Write them side by side."""
        operator, operand = write(self.args[0]), _enclosed(write, self.args[1])
        return operator + ("" if operator[-1] in "Δ²³" else " ") + operand


class Sigma(Undone):
    """The sum of a term over an index, from a first value to a last, which may be ∞.

    An endless sum has a fifth part, the index at which it is cut short to be checked. So it must be written of a path
    on which the later terms are 0.
    """

    def doit(self, **hints: Any) -> sp.Expr:
        term, index, first = self.args[:3]
        last = self.args[-1]
        if not (last - first).is_Integer:
            return sp.Sum(term.doit(**hints), (index, first, last))
        return sp.Add(*(term.xreplace({index: first + i}).doit(**hints) for i in range(last - first + 1)))

    @property
    def free_symbols(self) -> set[sp.Symbol]:
        """Its symbols, without the index."""
        return {symbol for part in self.args for symbol in part.free_symbols} - {self.args[1]}

    def written_by(self, write: Printer) -> str:
        """Write it with its limits."""
        below = Printer(write.latex, exponent=True)
        term, index, first, last = _enclosed(write, self.args[0], may_lead=True), *map(below, self.args[1:4])
        above = f"{{{last}}}" if write.latex or len(last) > 1 else last
        return write.pick("Σ", r"\sum") + f"_{{{index}={first}}}^{above} {term}"


class Label(sp.Symbol):  # type: ignore[misc]
    """A symbol that is written as a whole formula, such as Var(y_t + y_{t−1})."""

    @classmethod
    def of(cls, text: str, latex: str, tag: str = "") -> Label:
        """Make one from how it is written. A ``tag`` tells it from others that look the same."""
        return cls(f"{text}\n{latex}\n{tag}")

    def written_by(self, write: Printer) -> str:
        """Write the formula."""
        return write.pick(*self.name.split("\n")[:2])

    def _sympystr(self, _: object) -> str:
        return TEXT(self)

    def _latex(self, _: object) -> str:
        return LATEX(self)


class Figure(Undone):
    """A number that is written as a decimal in every style, such as the 1.96 of an interval."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0]

    def written_by(self, write: Printer) -> str:
        """Write the decimal."""
        with styled(Style.EXACT):
            return write(self.args[0])


class Dots(Undone):
    """The dots in a sum, with the terms that they stand for."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0]

    def written_by(self, write: Printer) -> str:
        """Write only the dots."""
        return write.pick("…", r"\dots")


class Span(Undone):
    """An interval [low, high]. Its value is the one number low + high · i, so that both ends are checked."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0] + sp.I * values[1]

    def written_by(self, write: Printer) -> str:
        """Write its ends."""
        return f"[{write(self.args[0])}," + write.pick(" ", r"\ ") + f"{write(self.args[1])}]"


class PlusMinus(Undone):
    """An interval by its centre and its half-width. Its value is that of the same `Span`."""

    def done(self, *values: sp.Expr) -> sp.Expr:
        return values[0] - values[1] + sp.I * (values[0] + values[1])

    def written_by(self, write: Printer) -> str:
        """Write centre ± half-width."""
        return write(self.args[0]) + write.pick(" ± ", r" \pm ") + write(self.args[1])


def put_in(written: sp.Expr, values: Mapping[sp.Expr, sp.Expr]) -> sp.Expr:
    """Put values into some written arithmetic, and drop the zeros and ones that this makes."""
    if written in values:
        return values[written]
    rebuild = {Total: total, Times: times, Over: over, Raised: raised}.get(type(written))
    if rebuild is None:
        return written.xreplace(values)
    return rebuild(*(put_in(part, values) for part in written.args))


def named(name: str, style: str = "below", **about: Any) -> Any:
    """A SymPy function that is written γ_k ("below"), γ(k) ("call"), E(x y) ("mean"), ŷ_{t+h} ("hat") or as "dated"."""
    return sp.Function(name, style=style, written_by=_write_named, **about)


def dated(name: str, **about: Any) -> Any:
    """Make a series as a function of its date."""
    return named(name, "dated", **about)


def dated_symbol(name: str, date: sp.Expr) -> sp.Symbol:
    """Make the symbol y_t, y_{t-k} or y_102."""
    written = _date(date).replace("−", "-")
    return sp.Symbol(f"{name}_{written}" if len(written) == 1 or written.isdigit() else f"{name}_{{{written}}}")


def _date(date: sp.Expr) -> str:
    """Write a date with the index first and the number last: t+h−1."""
    terms = sorted(sp.Add.make_args(date), key=lambda x: (x.is_Number, is_negative(x), str(x) not in "tnT", str(x)))
    return Printer(latex=False, exponent=True).signed_sum([TEXT.signed(term) for term in terms])


def _write_named(value: sp.Expr, write: Printer) -> str:
    letter, below = spell(value.name, write.latex), Printer(write.latex, exponent=True)
    if value.style == "dated":
        return write(dated_symbol(value.name, value.args[0]))
    if value.style == "mean":
        return write.pick("E", r"\mathrm{E}") + write.bracket(" ".join(map(write, value.args)))
    if value.style == "call":
        is_moment = value.name in ("Cov", "Var")
        word = rf"\mathrm{{{value.name}}}" if is_moment and write.latex else letter
        return word + write.bracket(", ".join(map(write if is_moment else below, value.args)))
    indices = [below(index) for index in value.args]
    if value.style == "hat":
        return hatted(value.name, write.latex, value.now if value.args[0] == 0 else f"{value.now}+{indices[0]}")
    index = ("," if any(len(text) > 1 for text in indices) else "").join(indices)
    return f"{letter}_{index}" if index.isalnum() and not write.latex else f"{letter}_{{{index}}}"
