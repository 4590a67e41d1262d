"""An expression in dated values, such as Δy_{t−k} or (y_1 + y_2)², as linear forms and their products."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple, NoReturn

import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import normal_form
from arma_theory.exact.meter import spend
from arma_theory.exact.numbers import exact
from arma_theory.notation.alphabet import plain_name, stem_of
from arma_theory.notation.arithmetic import Operated, dated, over, raised, times, total
from arma_theory.notation.spelling import spell
from arma_theory.reading.expressions import scalar_in
from arma_theory.reading.grammar import Node, parse
from arma_theory.reading.patterns import BLANK
from arma_theory.reading.quantity import Cast, Dated, Form
from arma_theory.reading.scanner import Token, parts_of
from arma_theory.reading.source import Source, Span
from arma_theory.reading.tokens import tokenize_values

SCRIPT = rf"_{BLANK}(?:\{{(?P<braced>[^{{}}]{{1,60}})\}}|\((?P<round>[^()]{{1,60}})\)|(?P<bare>-?[0-9]+|[A-Za-z]))"
SCRIPT += r"|(?P<small>[₀-₎ₐ-ₜ]+)"
"""A subscript in any of its spellings."""

_NAMED = re.compile(
    rf"(?P<name>\\?[A-Za-z]{{1,40}}|[^\W\d_ₐ-ₜ])(?P<digits>[0-9]{{0,3}})[\0\u0300-\u036f'*]{{0,20}}"
    rf"(?:\^(?:\{{[^{{}}]{{1,20}}\}}|[\w*]))?(?P<script>{SCRIPT}|[(\[](?P<called>[^()\[\]_,]{{1,60}})[)\]])"
)
_LABELLED = re.compile(r"[0-9a-z]t(?:\s?[-+]\s?[0-9]+)?")
_A_DATE = "Write a whole number, or something like t + 2 or t - k."
_LAG = sp.Dummy("L")
_SERIES_LETTERS = ("epsilon", *"euvwxyzUVWXYZ")


class Quadratic(NamedTuple):
    """A form plus multiples of products of two, and the whole as it was typed."""

    form: Form
    products: tuple[tuple[sp.Expr, Form, Form], ...]
    typed: sp.Expr


def script_span(match: re.Match[str]) -> Span:
    """Find the inside of a subscript that was matched."""
    groups = match.groupdict()
    return next(match.span(name) for name in ("braced", "round", "bare", "small", "called") if groups.get(name))


class FormReader:
    """Reads the expressions of one question."""

    def __init__(self, source: Source, cast: Cast) -> None:
        self._source, self._cast = source, cast
        self._stems = {stem_of(re.sub(r"^\w+\((.*)\)$", r"\1", name).lstrip("\\")) for name in cast.names}
        self._stems |= {re.split(r"[_^]", name)[0] for name in self._stems}
        self._values: dict[sp.Symbol, Dated] = {}
        self._dates: dict[int, sp.Expr | None] = {}

    def date(self, span: Span) -> sp.Expr:
        """Read a date or a lag: a whole number plus whole multiples of letters."""
        source = self._source
        text = unicodedata.normalize("NFKC", source.masked[slice(*span)]).replace("−", "-")
        if len(text) != span[1] - span[0]:
            source.fail("this is not a date or a lag", span[0], _A_DATE)
        source.masked = source.masked[: span[0]] + text + source.masked[span[1] :]
        date = normal_form(scalar_in(source, span))
        letters = date.free_symbols
        is_whole = all(term.as_coeff_Mul()[0].is_Integer for term in sp.Add.make_args(date))
        if not is_whole or any(term.as_coeff_Mul()[1] not in {1, *letters} for term in sp.Add.make_args(date)):
            source.fail("this is not a date or a lag", span[0], _A_DATE)
        for letter in letters:
            if plain_name(letter.name) in self._cast.parameters or len(letter.name) > 1:
                source.fail(f"{spell(letter.name, False)} cannot be in a date", span[0], "Use a letter such as k or h.")
        limits.require(abs(int(date.as_coeff_Add()[0])), limits.DATE, "A date", "Count the dates from a nearer one.")
        return date

    def linear(self, span: Span) -> Form:
        """Read a form that has no products."""
        found = self.quadratic(span)
        if found.products:
            hint = "Only E(…) takes a product of two values. Anything else would need moments past the second."
            self._source.fail("this is not linear in the values and the shocks", self._source.trimmed(span)[0], hint)
        return found.form

    def quadratic(self, span: Span) -> Quadratic:
        """Read a form that may have products of two."""
        tokens = self._tokens(span)
        first, *others = parse(self._source, tokens, span[1])
        if others:
            self._source.fail("an equals sign cannot come here", others[0].token.position, "Put conditions after a |.")
        if self._degree(first) > 2:
            hint = "The model gives only means, variances and covariances."
            self._source.fail("this is a product of three or more values", first.token.position, hint)
        value, typed = self._value(first), self._typed(first)
        if value.has(_LAG):
            self._source.fail("this operator acts on no series", first.token.position, "Put a series after it.")
        products, rest = self._products(value)
        form = self._form(rest)
        return Quadratic(form if products else replace(form, typed=typed), tuple(products), typed)

    def _tokens(self, span: Span) -> list[Token]:
        """Note each date, and leave the bare index in its place, so that the reader of equations takes the rest."""
        source, index = self._source, self._cast.index
        marks: dict[int, sp.Expr] = {}
        for match in _NAMED.finditer(source.masked, *span):
            low, high = script_span(match)
            low = max(low, source.masked.rfind(",", low, high) + 1)
            inside = source.masked[low:high]
            if not self._is_a_series(match) or inside == index or _LABELLED.fullmatch(inside):
                continue
            marks[match.start("script")] = self.date((low, high))
            is_enclosed = not (match["bare"] or match["small"])
            low, new = (low, index) if is_enclosed else (match.start("script"), {"t": "ₜ", "n": "ₙ"}[index])
            source.masked = source.masked[:low] + new.ljust(high - low, "\0") + source.masked[high:]
        tokens = [self._with_date(token) for token in tokenize_values(source, span)]
        places = [token.position for token in tokens if token.kind == "SERIES"]
        limits.require(len(places), limits.DATED_VALUES, "The number of dated values", "Ask about fewer.")
        self._dates |= dict.fromkeys(places)
        for place, date in marks.items():
            self._dates[max((x for x in places if x < place), default=place)] = date
        return tokens

    def _is_a_series(self, match: re.Match[str]) -> bool:
        word = match["name"].lstrip("\\")
        last = parts_of(Token("WORD", plain_name(word), 0))[-1].value if word.isascii() else plain_name(word)
        is_named = word in self._stems or last in self._stems or word + match["digits"] in self._stems
        is_label = any(plain_name(match[0]) == plain_name(name) for name in self._cast.names)
        return is_named and not is_label and plain_name(match[0].replace("\0", "")) not in self._cast.parameters

    def _with_date(self, token: Token) -> Token:
        """Take the bare letter of a series as its current value."""
        return replace(token, kind="SERIES") if token.kind == "NAME" and token.value in self._cast.names else token

    def _dated(self, token: Token) -> Dated:
        name = self._cast.names.get(token.value) or self._cast.names.get(token.value + "hat")
        if name is None:
            self._unknown(token.value, token.position)
        if token.is_hatted and "hat" not in name:
            self._source.fail("a forecast cannot stand inside a moment", token.position, "Write it out in the values.")
        date = self._dates[min(place for place in self._dates if place >= token.position)]  # log(y_t) starts before y
        return Dated(name, sp.Symbol(self._cast.index) + token.offset if date is None else date)

    def _unknown(self, name: str, position: int) -> NoReturn:
        known = ", ".join(spell(x, False, self._cast.index) for x in dict.fromkeys(self._cast.names.values()))
        self._source.fail(f"the model has no series called {spell(name, False)}", position, f"It has {known}.")

    def _symbol(self, value: Dated) -> sp.Symbol:
        self._values[value.symbol] = value
        return value.symbol

    def _scalar(self, node: Node, is_shown: bool = False) -> sp.Expr:
        """Give each name its meaning: a symbol of the model, the mean, or a new symbol."""
        meanings, cast = {}, self._cast
        for symbol in node.scalar.free_symbols:
            if (name := plain_name(symbol.name)) in cast.parameters:
                meanings[symbol] = symbol if is_shown else cast.parameters[name]
            elif symbol.name == "mu" and not is_shown:
                meanings[symbol] = cast.mean()
            elif stem_of(symbol.name) in _SERIES_LETTERS and "_" in symbol.name:
                self._unknown(stem_of(symbol.name), node.token.position)
        return exact(node.scalar.xreplace(meanings))

    def _degree(self, node: Node) -> int:
        if node.kind == "root" or any(w < 0 and x.has("SERIES") for x, w in self._factors(node)):
            hint = "A quantity takes sums of values, and E(…) their products too."
            self._source.fail("this is not linear in the values and the shocks", node.token.position, hint)
        if node.kind == "sum":
            return max(map(self._degree, node.parts))
        return sum(self._degree(part) * power for part, power in self._factors(node)) + (node.kind == "SERIES")

    @staticmethod
    def _factors(node: Node) -> list[tuple[Node, int]]:
        return list(zip(node.parts, node.weights, strict=True)) if node.kind == "product" else []

    def _value(self, node: Node) -> sp.Expr:
        """Evaluate it, with a symbol for each dated value. An operator acts on the next factor that has one."""
        if node.kind == "scalar":
            return self._scalar(node)
        if node.kind == "SERIES":
            return self._symbol(self._dated(node.token))
        if not node.parts:
            return {"TIME": sp.Symbol(self._cast.index), "LAG": _LAG}.get(node.kind, 1 - _LAG**node.token.offset)
        if node.kind == "sum":
            return sp.Add(*(sign * self._value(part) for part, sign in zip(node.parts, node.weights, strict=True)))
        done, operator = sp.S.One, sp.S.One
        for part, power in self._factors(node):
            limits.require(abs(power), limits.DATED_VALUES, "A power in a question", "Use a lower one.")
            value = self._value(part)
            if power < 0 and (value.has(_LAG) or normal_form(value) == 0):
                self._source.fail("there is no dividing by this", part.token.position, "Divide by a number.")
            if not part.has("SERIES"):
                operator *= value**power
            else:
                done, operator = done * self._applied(operator, value**power), sp.S.One
        return self._applied(operator, done) if node.has("SERIES") else operator

    def _applied(self, operator: sp.Expr, value: sp.Expr) -> sp.Expr:
        if not operator.has(_LAG):
            return operator * value
        terms, now = [], sp.Symbol(self._cast.index)
        for term in sp.Add.make_args(sp.expand(normal_form(operator))):  # the normal form counts the work
            weight, lag = term.as_coeff_exponent(_LAG)
            own = {x: self._symbol(self._values[x].shifted(-lag)) for x in value.free_symbols if x in self._values}
            spend(500 * len(own))
            terms.append(weight * value.xreplace({**own, now: now - lag}))
        limits.require(len(self._values), 4 * limits.DATED_VALUES, "The number of dated values", "Ask about fewer.")
        return sp.Add(*terms)

    def _products(self, value: sp.Expr) -> tuple[list[tuple[sp.Expr, Form, Form]], sp.Expr]:
        """Take the products out of a sum, without multiplying their factors out."""
        products, rest, symbols = [], sp.S.Zero, list(self._values)
        for term in sp.Add.make_args(value):
            weight, part = term.as_independent(*symbols, as_Add=False) if symbols else (term, sp.S.One)
            factors = [base for f in sp.Mul.make_args(part) for base in [f.as_base_exp()[0]] * f.as_base_exp()[1]]
            if len(factors) == 2:
                products.append((weight, self._form(factors[0]), self._form(factors[1])))
            elif part.is_Add:
                inner, linear = self._products(part)
                products += [(weight * c, left, right) for c, left, right in inner]
                rest += weight * linear
            else:
                rest += term
        return products, rest

    def _form(self, value: sp.Expr) -> Form:
        symbols = [symbol for symbol in self._values if value.has(symbol)]
        const = Form((), value.xreplace(dict.fromkeys(symbols, sp.S.Zero)))
        return Form.sum([(sp.S.One, const), *((value.diff(x), Form.of(self._values[x])) for x in symbols)])

    def _typed(self, node: Node) -> sp.Expr:
        """Keep it as it was typed, for printing."""
        token = node.token
        if node.kind == "scalar":
            return self._scalar(node, is_shown=True)
        if node.kind == "SERIES":
            value = self._dated(token)
            return dated(value.name)(value.date)
        if node.kind == "DIFF":
            return sp.Symbol("Delta" if token.offset == 1 else f"Delta_{token.offset}")
        if not node.parts:
            return sp.Symbol(token.value) if node.kind == "LAG" else sp.Symbol(self._cast.index)
        if node.kind == "sum":
            parts = zip(node.weights, map(self._typed, node.parts), strict=True)
            return total(*(x if sign > 0 else -x if x.is_Atom else times(-1, x) for sign, x in parts))
        above: list[sp.Expr] = []
        for part, power in reversed(self._factors(node)):
            if power > 0 and above and part.has("DIFF") and not part.has("SERIES") and not part.has("scalar"):
                above[0] = Operated(raised(self._typed(part), power), above[0])
            elif power > 0:
                above.insert(0, raised(self._typed(part), power))
        below = (raised(self._typed(part), -power) for part, power in self._factors(node) if power < 0)
        return over(times(*above), times(*below))
