"""SymPy expressions as a textbook writes them, in Unicode text or in LaTeX.

SymPy's own printers write polynomials in descending order, 7/10 for 0.7, and a symbol's name as raw LaTeX.
"""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy as sp

from arma_theory.notation import numerals
from arma_theory.notation.alphabet import GREEK, SHORT_WORDS, SUPERSCRIPTS
from arma_theory.notation.brackets import bracket_depths
from arma_theory.notation.ordering import ordered_conditions, ordered_factors, ordered_terms
from arma_theory.notation.products import (
    base_and_exponent,
    has_minus,
    has_one_denominator,
    is_denominator,
    stands_apart,
    written_parts,
)
from arma_theory.notation.spelling import is_word, spell
from arma_theory.notation.style import Style, current_style

_RELATIONS = {"==": "= =", "!=": r"≠ \neq", "<": "< <", ">": "> >", "<=": r"≤ \leq", ">=": r"≥ \geq"}
_FUNCTIONS = {"acos": "arccos", "asin": "arcsin", "atan": "arctan", "re": "Re", "im": "Im", "Min": "min", "Max": "max"}
_LATEX_FUNCTIONS = {"min", "cos", "sin", "tan", "exp", "log", "tanh", "arccos", "arcsin", "arctan"}
_BRACKETED = re.compile(r"(?:\\left|\\Bigl)?\((.*?)(?:\\right|\\Bigr)?\)")
_UNBREAKABLE = 160


@dataclass(frozen=True)
class Printer:
    """Writes expressions. In an ``exponent``, fractions stay fractions, constants come last, and spaces go."""

    latex: bool
    exponent: bool = False

    def pick(self, text: str, latex: str) -> str:
        """The spelling for this dialect."""
        return latex if self.latex else text

    def __call__(self, value: sp.Basic) -> str:
        if own := getattr(value, "written_by", None):
            return str(own(self))
        for kind in type(value).__mro__:
            if method := getattr(self, f"_{kind.__name__.lower()}", None):
                return str(method(value))
        raise TypeError(f"cannot print a {type(value).__name__}")

    # Pieces

    def bracket(self, inner: str) -> str:
        """Put brackets round it. Those of LaTeX grow with a fraction, unless a long line could then not break."""
        if self.latex and r"\frac" in inner:
            return rf"\left({inner}\right)" if len(inner) < _UNBREAKABLE else rf"\Bigl({inner}\Bigr)"
        return f"({inner})"

    def signed_sum(self, terms: list[tuple[bool, str]]) -> str:
        """Join (is negative, size) pairs by their signs."""
        minus, gap = self.pick("−", "-"), "" if self.exponent and not self.latex else " "
        rest = "".join(f"{gap}{minus if negative else '+'}{gap}{size}" for negative, size in terms[1:])
        return (minus if terms[0][0] else "") + terms[0][1] + rest if terms else "0"

    def signed(self, term: sp.Expr) -> tuple[bool, str]:
        """Whether the term is negative, and its size."""
        return self._signed_in(current_style(), term)

    @lru_cache(maxsize=4096, typed=True)  # noqa: B019 - there are only four printers
    def _signed_in(self, _style: Style, term: sp.Expr) -> tuple[bool, str]:
        """A worked solution asks for the same terms many times."""
        number, factors = written_parts(term)
        return has_minus(number), self._product(abs(number), factors)

    def coefficient(self, value: sp.Expr) -> tuple[bool, str]:
        """The same for a value that something else will follow: empty for 1, and bracketed where it must be."""
        negative, size = self.signed(value)
        if value.is_Add and not has_one_denominator(value):
            return negative, size
        return negative, "" if size == "1" else self.bracket(size) if "/" in size and not self.latex else size

    def raised(self, base: str, exponent: sp.Expr) -> str:
        """Write base^exponent."""
        power = replace(self, exponent=True)(exponent)
        if self.latex:
            return f"{base}^{{{power}}}"
        if exponent.is_Integer:
            return base + str(exponent).translate(SUPERSCRIPTS)
        return f"{base}^{power}" if exponent.is_Symbol or isinstance(exponent, sp.floor) else f"{base}^({power})"

    def juxtapose(self, pieces: list[str]) -> str:
        """Factors side by side, with a dot or a space only where they would run together."""
        joined = pieces[0] if pieces else "1"
        for before, piece in itertools.pairwise(pieces):
            joined += (self._glue(before, piece) or (" " if _spells_a_word(joined, piece) else "")) + piece
        return joined

    def gap(self, before: str, after: str) -> str:
        """The space between two factors. LaTeX drops a plain one, which would make one word of a and rate."""
        return r"\," if self.latex and (is_word(before) or is_word(after)) else " "

    def _glue(self, before: str, after: str) -> str:
        if re.match(r"\d|(\\left)?\([−-]?(\\frac\{)?[\d.]+[^a-zA-Z\s]*(\\right)?\)\^", after):
            return self.pick(" · ", r" \cdot ")
        if self.latex:
            return self.gap(before, after)
        is_name = re.match(r"[A-Za-z]{2}|i$", after) or re.search(r"[A-Za-z]{2}$", before)
        is_name = is_name or re.match(r"[\w\u0302]+_(\{?[tn][−+}]|[tn][²⁴]?$)", after)
        is_loose = "^" in before or "^" in after or re.search(r"σ²$|√[\d.]+$|^\(.*/.*\)$", before)
        runs_on = before[-1].isalnum() and "_" in before and after[0].isascii() and after[0].isalpha()
        return " " if is_name or is_loose or runs_on or (before[-1] == ")" and after[0] != "(") else ""

    def _fraction(self, top: list[str], bottom: list[str]) -> str:
        if not bottom:
            return self.juxtapose(top)
        if self.latex and not self.exponent:
            return rf"\frac{{{self._bare(top)}}}{{{self._bare(bottom)}}}"
        below = self._bare(bottom)
        if re.search(r"(?<![\^a-z])\(", below) and (len(bottom) > 1 or below != bottom[0]):
            return f"{self.juxtapose(top)}/[{below}]"
        return f"{self.juxtapose(top)}/" + (bottom[0] if len(bottom) == 1 else f"({below})")

    def over(self, total: str, bottom: sp.Expr) -> str:
        """A sum that is written already, divided by an expression."""
        if self.latex or bottom == 1:
            return total if bottom == 1 else rf"\frac{{{total}}}{{{self(bottom)}}}"
        return f"({total})/{self._factor(bottom)}"

    def _bare(self, pieces: list[str]) -> str:
        """A numerator or a denominator, without the brackets that a fraction bar makes needless."""
        whole = _BRACKETED.fullmatch(pieces[0]) if len(pieces) == 1 else None
        return whole[1] if whole and _is_balanced(whole[1]) else self.juxtapose(pieces)

    def _factor(self, value: sp.Expr) -> str:
        if value.is_Add and self.latex and has_one_denominator(value):
            return self(value)
        loose = value.is_Add or value.is_Mul or isinstance(value, sp.Mod | sp.Piecewise | sp.RootSum)
        return self.bracket(self(value)) if loose else self(value)

    def _product(self, number: sp.Expr, factors: list[sp.Expr]) -> str:
        below = [f.base**-f.exp for f in factors if is_denominator(f)]
        above = ordered_factors([f for f in factors if not is_denominator(f)], bool(below))
        constants = [f for f in above if f.is_number and f is not sp.I]
        rest = above[len(constants) :]
        if len(above) == 1 and number == 1 and not below and has_one_denominator(above[0]):
            return self(above[0])
        if rest and (constants or number != 1) and not self.exponent and stands_apart(number, constants, rest, below):
            front = self._product(number, constants)
            is_loose = "/" in re.sub(r"\^\([^()]*\)", "", front) and not self.latex
            top, bottom = [self.bracket(front) if is_loose else front, *map(self._factor, rest)], list[str]()
        else:
            top, bottom = self._numerals(number, as_decimal=not factors)
            top += map(self._factor, above)
        return self._fraction(top, bottom + list(map(self._factor, ordered_factors(below, False))))

    def _numerals(self, number: sp.Expr, as_decimal: bool) -> tuple[list[str], list[str]]:
        if number.is_Float:
            figures, exponent = numerals.float_figures(number)
            scale = self.pick("×", r" \times ") + self.raised("10", sp.Integer(exponent)) if exponent else ""
            return [figures + scale], []
        decimal = numerals.written_decimal(number) if as_decimal and not self.exponent else None
        top, bottom = ([numerals.digits(n)] if n != 1 else [] for n in (number.p, number.q))
        return ([decimal], []) if decimal else (top, bottom)

    # One method for each SymPy class

    def _add(self, total: sp.Expr) -> str:
        if has_one_denominator(total):
            bottom = sp.ilcm(*(term.as_coeff_Mul()[0].q for term in total.args))
            return self._fraction([self.bracket(self(total * bottom))], [numerals.digits(bottom)])
        return self.signed_sum([self.signed(term) for term in ordered_terms(total, self.exponent)])

    def _mul(self, value: sp.Expr) -> str:
        return self.signed_sum([self.signed(value)])

    _number = _mul

    def _pow(self, value: sp.Expr) -> str:
        base, exponent = base_and_exponent(value)
        if is_denominator(value):
            return self._mul(value)
        if isinstance(base, sp.cos | sp.sin) and exponent.is_Integer:
            return self.raised(self._word(type(base).__name__), exponent) + self.bracket(self(base.args[0]))
        if exponent is sp.S.Half:
            return rf"\sqrt{{{self(base)}}}" if self.latex else "√" + self.base(base)
        return self.raised(self.base(base), exponent)

    def base(self, base: sp.Expr) -> str:
        """The base of a power, in brackets unless it is one piece with nothing raised."""
        written = self(base)
        if base.is_Symbol:
            return self.bracket(written) if re.search(r"['′^²³¹⁰-⁹]", written) else written
        is_plain = base is sp.pi or isinstance(base, sp.Abs | sp.floor) or re.fullmatch(r"[\d.]+", written)
        return written if is_plain else self.bracket(written)

    def _symbol(self, symbol: sp.Symbol) -> str:
        return spell(symbol.name, self.latex)

    def _infinity(self, _: sp.Expr) -> str:
        return self.pick("∞", r"\infty")

    def _pi(self, _: sp.Expr) -> str:
        return spell("pi", self.latex)

    def _imaginaryunit(self, _: sp.Expr) -> str:
        return "i"

    def _exp1(self, _: sp.Expr) -> str:
        return self._call("exp", ["1"])

    def _abs(self, value: sp.Expr) -> str:
        return self.pick("|{}|", r"\left\vert {} \right\vert").format(self(value.args[0]))

    def _floor(self, value: sp.Expr) -> str:
        return self.pick("⌊{}⌋", r"\lfloor {} \rfloor").format(replace(self, exponent=True)(value.args[0]))

    def _mod(self, value: sp.Expr) -> str:
        return self.pick("{} mod {}", r"{} \bmod {}").format(*map(self._factor, value.args))

    def _word(self, name: str) -> str:
        return self.pick(
            name, f"\\{name}" if name in _LATEX_FUNCTIONS else spell(name, True).replace("mathit", "mathrm")
        )

    def _call(self, name: str, arguments: list[str]) -> str:
        return self._word(name) + self.bracket(", ".join(arguments))

    def _basic(self, value: sp.Basic) -> str:
        name = _FUNCTIONS.get(type(value).__name__, type(value).__name__)
        return self._call(name, list(map(self, value.args))) if value.args else spell(name, self.latex)

    def _complexrootof(self, root: sp.Expr) -> str:
        return self._call("root", [self(root.expr), str(root.index)])

    def _rootsum(self, total: sp.Expr) -> str:
        return self.pick("Σ_{} {}", r"\sum_{{{}}} {}").format(
            self(total.fun.variables[0]),
            self._factor(total.fun.expr) if total.fun.expr.is_Add else self(total.fun.expr),
        )

    def words(self, text: str) -> str:
        """Fixed words between two formulas."""
        return self.pick(text, rf"\text{{{text}}}")

    def _piecewise(self, value: sp.Expr) -> str:
        clauses = (
            self(v) + (self.words(" otherwise") if c is sp.true else self.words(" if ") + self(c))
            for v, c in value.args
        )
        return self.words("; ").join(clauses)

    def _booleanatom(self, value: sp.Basic) -> str:
        return self.words("always" if value else "never")

    def _relational(self, relation: sp.Basic) -> str:
        return f"{self(relation.lhs)} {self.pick(*_RELATIONS[relation.rel_op].split())} {self(relation.rhs)}"

    def _and(self, condition: sp.Basic) -> str:
        return self.listing(self.conjuncts(condition), "and")

    def conjuncts(self, condition: sp.Basic) -> list[str]:
        """The parts of a conjunction, with −1 < c and c < 0 joined as −1 < c < 0."""
        parts = ordered_conditions(tuple(sp.And.make_args(condition)))
        lower = {p.lhs: p for p in parts if isinstance(p, sp.Gt)}
        chained = {p: lower.pop(p.lhs) for p in parts if isinstance(p, sp.Lt) and p.lhs in lower}
        kept = [p for p in parts if p not in chained.values()]
        inner = (self.bracket(self(p)) if isinstance(p, sp.Or) and len(kept) > 1 else self(p) for p in kept)
        return [
            f"{self(chained[p].rhs)} < {text}" if p in chained else text for p, text in zip(kept, inner, strict=True)
        ]

    def _or(self, condition: sp.Basic) -> str:
        return self.listing([self(part) for part in sorted(condition.args, key=_position)], "or")

    def listing(self, items: list[str], last: str) -> str:
        """Write a list: a, b and c."""
        earlier = self.pick(", ", r",\ ").join(items[:-1])
        return earlier + self.words(f" {last} ") + items[-1] if earlier else items[-1]


def _spells_a_word(before: str, after: str) -> bool:
    """Whether letters side by side would not read as a product: m·u as mu, or three in a row."""
    run = re.search(r"[A-Za-z]*$", before)[0] + re.match(r"[A-Za-z]?", after)[0]  # type: ignore[index]
    return len(run) > 2 or run.lower() in (*SHORT_WORDS, *GREEK, "ln")


def _is_balanced(text: str) -> bool:
    """Whether no bracket closes that did not open here, as one does between the ends of (1 + a)^(2k)."""
    return min(bracket_depths(text, "(", ")"), default=0) >= 0


def _position(condition: sp.Basic) -> float:
    """Give a sort key for where on the line an interval lies."""
    bounds = [relation.rhs for relation in condition.atoms(sp.Rel) if relation.rhs.is_number]
    return sum(map(float, bounds)) / max(1, len(bounds))


TEXT, LATEX = Printer(latex=False), Printer(latex=True)
