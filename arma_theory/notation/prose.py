"""Sentences with formulas in them, held in every output format at once."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import sympy as sp

from arma_theory.exact.formula import decimals, rounded_base
from arma_theory.exact.numbers import bits, is_small
from arma_theory.notation.alphabet import GREEK
from arma_theory.notation.escaping import escape_latex, escape_markdown, printable
from arma_theory.notation.numerals import exact_decimal
from arma_theory.notation.printer import LATEX, TEXT, Printer
from arma_theory.plots.canvas import Label

NO_BREAK = "\u00a0"
DIGITS = 4

_MACROS = {
    **GREEK,
    "varepsilon": "ε",
    "approx": "≈",
    "pm": "±",
    "geq": "≥",
    "leq": "≤",
    "neq": "≠",
    "dots": "…",
    "to": "→",
    "infty": "∞",
}
_ONE_LINE = 90
_LONG_BITS = 45
_LONG_PARTS = 14
_MOST_FIGURES = 13
_DISPLAYED = 125
_READABLE_BITS = 2000


@dataclass(frozen=True)
class Math:
    """A formula, as Unicode text and as LaTeX without delimiters."""

    text: str
    latex: str

    def __add__(self, other: Math) -> Math:
        return Math(self.text + other.text, self.latex + other.latex)

    def by(self, write: Printer) -> str:
        """The form that goes with a printer."""
        return write.pick(self.text, self.latex)


def both(write: Callable[[Printer], str]) -> Math:
    """What a function writes with each of the two printers."""
    return Math(write(TEXT), write(LATEX))


def tex(source: str) -> Math:
    """A fixed formula of the package's own, from its LaTeX. Never give it a user's text."""
    text = re.sub(r"\\([A-Za-z]+)", lambda macro: _MACROS[macro[1]], source).replace("^2", "²").replace("-", "−")
    return Math(re.sub(r"_\{(\w+)\}", r"_\1", text), source)


def as_math(*parts: sp.Basic | Math | str) -> Math:
    """Expressions, formulas and fixed LaTeX, one after another."""
    pieces = (p if isinstance(p, Math) else tex(p) if isinstance(p, str) else Math(TEXT(p), LATEX(p)) for p in parts)
    return sum(pieces, Math("", ""))


def rounded(value: sp.Expr, digits: int = DIGITS) -> sp.Expr:
    """In decimals. A number that is not ±1 gets the digits that show it."""
    if value.is_number and value.has(sp.I):
        real, imaginary = (rounded(part, digits) if part else sp.S.Zero for part in value.evalf(30).as_real_imag())
        return real + sp.I * imaginary
    short = decimals(value, digits)
    return rounded_base(value, digits) if short.is_Float and abs(abs(short) - 1) < 1e-9 else short


def is_long(value: sp.Expr) -> bool:
    """Whether it has more digits than anyone reads, as a fitted coefficient does."""
    if value.is_Rational:
        return _is_long_number(value)
    if value.is_number and not is_small(value, _LONG_PARTS):
        return True
    return any(map(_is_long_number, value.atoms(sp.Rational)))


def _is_long_number(number: sp.Rational) -> bool:
    if bits(number) > _LONG_BITS:
        return True
    if number.q == 1:
        return len(str(abs(number.p)).strip("0")) > _MOST_FIGURES
    if 10**_LONG_BITS % number.q:
        return bits(number) > _LONG_BITS // 2
    return len((exact_decimal(abs(number)) or "").replace(".", "").strip("0")) > _MOST_FIGURES


def shortened(value: sp.Expr) -> sp.Expr:
    """The value, in decimals if it is long."""
    return rounded(value, DIGITS + 2) if is_long(value) else value


def readable(value: sp.Expr) -> Math:
    """The same, led by ≈ if it was rounded."""
    return as_math(r"\approx " if is_long(value) else "", shortened(value))


def with_decimal(value: sp.Expr, longest: int = 40, decimal: sp.Expr | None = None) -> Math:
    """An exact number with its decimal beside it. A short decimal stands alone, and so does that of a long number."""
    rough = as_math(rounded(value) if decimal is None else decimal)
    if bits(value) > _READABLE_BITS or value.has(sp.CRootOf):
        return as_math(r"\approx ", rough)
    exact = as_math(value)
    is_decimal = not re.search(r"[/√a-zπ]", exact.text)
    if exact == rough or (is_decimal and len(exact.text) <= longest and not is_long(value)):
        return exact
    return (
        as_math(exact, r" \approx ", rough)
        if len(exact.text) <= longest and not is_decimal
        else as_math(r"\approx ", rough)
    )


def evaluated(value: sp.Expr) -> Math:
    """A formula, or a number with its decimal."""
    return with_decimal(value) if value.is_number else as_math(value)


def equals(left: sp.Basic | Math | str, right: Math) -> Math:
    """left = right, or left ≈ right if that is how the right begins."""
    return as_math(left, " " if right.text.startswith("≈") else " = ", right)


@dataclass(frozen=True)
class Line:
    """A run of words and formulas."""

    wrappable: str = ""
    latex: str = ""
    markdown: str = ""
    mathtext: str = ""
    longest_formula: int = 0

    def __add__(self, other: Line) -> Line:
        wrappable, latex, markdown, mathtext = map(str.__add__, self.forms, other.forms)
        return Line(wrappable, latex, markdown, mathtext, max(self.longest_formula, other.longest_formula))

    @property
    def forms(self) -> tuple[str, str, str, str]:
        """The line in each format."""
        return self.wrappable, self.latex, self.markdown, self.mathtext

    def trimmed(self, start: str = "", end: str = "") -> Line:
        """Without some fixed words at either end."""
        wrappable, latex, markdown, mathtext = (form.removeprefix(start).removesuffix(end) for form in self.forms)
        return Line(wrappable, latex, markdown, mathtext, self.longest_formula)

    @property
    def label(self) -> Label:
        """The line for a plot."""
        return Label(self.mathtext, str(self))

    def __str__(self) -> str:
        return self.wrappable.replace(NO_BREAK, " ")

    def __bool__(self) -> bool:
        return bool(self.wrappable)


def verbatim(text: str) -> Line:
    """Text that stays text in every format. A user's words go through this."""
    text = printable(text)
    return Line(text, escape_latex(text), escape_markdown(text), text.replace("$", r"\$"))


def _inline(formula: Math) -> Line:
    text = formula.text.replace(" ", NO_BREAK)
    is_tall = re.search(r"\\frac\{[^{}]*[a-z].*[-+]", formula.latex) and "≈" not in text and len(text) <= _DISPLAYED
    latex = rf"$\displaystyle {formula.latex}$" if is_tall else f"${formula.latex}$"
    mathtext = formula.latex.replace(r"\&", r"\text{&}")  # matplotlib has no \&
    return Line(text, latex, latex, f"${mathtext}$", len(text))


def say(*parts: str | Math | Line | sp.Basic) -> Line:
    """Join fixed words, in which $…$ marks a fixed formula, with formulas and other lines.

    >>> str(say(r"the root of $\\Phi(z)$ is ", sp.Rational(10, 7)))
    'the root of Φ(z) is 10/7'
    """
    line = Line()
    for part in parts:
        if isinstance(part, str):
            pieces = (_inline(tex(piece)) if i % 2 else verbatim(piece) for i, piece in enumerate(part.split("$")))
            line = sum(pieces, line)
        else:
            line += part if isinstance(part, Line) else _inline(as_math(part))
    return line


def listing(items: Iterable[Math | Line | sp.Basic], last: str = " and ", between: str = ", ") -> Line:
    """a, b and c."""
    lines = [say(item) for item in items]
    joints = [*[between] * (len(lines) - 2), last, ""] if len(lines) > 1 else [""]
    return sum((say(line, joint) for line, joint in zip(lines, joints, strict=False)), Line())


def packed(lines: list[Line], joint: str, start: int = 1) -> list[Line]:
    """Short lines, from the one at ``start`` on, joined to the one before."""
    result = lines[:start] or lines[:1]
    for line in lines[len(result) :]:
        joined = say(result[-1], joint, line)
        result[-1:] = [joined] if len(str(joined)) <= _ONE_LINE else [result[-1], line]
    return result


def conditions(condition: sp.Basic) -> Line:
    """A condition, each inequality a formula of its own so that the line can break."""
    rough = condition.xreplace({root: rounded(root) for root in condition.atoms(sp.CRootOf)})
    written = listing(map(Math, TEXT.conjuncts(rough), LATEX.conjuncts(rough)))
    return written if rough == condition else say(written, " (rounded)")
