"""The grammar of an equation, and the tree that it gives, in which every part without L or a series is one scalar."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import Any, NoReturn

import lark
import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import normal_form
from arma_theory.exact.meter import spend
from arma_theory.exact.numbers import bits, exact, from_decimal, require_radicand, sigma, t
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import EXAMPLE, Source

_GRAMMAR = """
start:    sum (EQUALS sum)*
sum:      SIGN? product (SIGN SIGN? product)*
product:  power ((TIMES | DIVIDE) SIGN? power | power)*
?power:   atom | atom SUP group -> raised
?atom:    NUMBER | NAME | TIME | SERIES | LAG | DIFF | group
        | FRAC group group -> fraction
        | ROOT group group -> root
        | FUNCTION group   -> call
group:    OPEN sum (OVER sum)? CLOSE
%declare EQUALS SIGN TIMES DIVIDE SUP NUMBER NAME TIME SERIES LAG DIFF FRAC ROOT FUNCTION OPEN OVER CLOSE
"""
_FUNCTIONS = {
    "sqrt": sp.sqrt,
    "cos": sp.cos,
    "sin": sp.sin,
    "exp": sp.exp,
    "log": sp.log,
    "ln": sp.log,
    "tanh": sp.tanh,
}
_LARGEST_ARGUMENT = 1000
_REACH = 200
_PI = sp.Symbol("pi")


@dataclass(frozen=True)
class Node:
    """A ``scalar``; a TIME, SERIES, LAG or DIFF ``token``; or a ``sum``, ``product`` or square ``root`` of ``parts``.

    ``weights`` are the signs of a sum's parts, and the exponents of a product's. ``token`` is where the node starts.
    """

    kind: str
    token: Token
    scalar: sp.Expr = None
    parts: tuple[Node, ...] = ()
    weights: tuple[int, ...] = ()

    def leaves(self) -> Iterator[Node]:
        """The nodes that have no parts, from left to right."""
        if not self.parts:
            yield self
        for part in self.parts:
            yield from part.leaves()

    def has(self, kind: str) -> bool:
        """Whether a leaf is of this kind."""
        return any(leaf.kind == kind for leaf in self.leaves())


class _Given(lark.lexer.Lexer):
    """Hands lark the tokens that are already made. Each one's text is its place in the list."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, tokens: list[Token]) -> Iterator[lark.Token]:  # type: ignore[override]
        return (lark.Token(token.kind, str(i), start_pos=token.position) for i, token in enumerate(tokens))


@cache
def _parser() -> Any:
    return lark.Lark(_GRAMMAR, parser="lalr", lexer=_Given)


def parse(source: Source, tokens: list[Token], end: int) -> list[Node]:
    """The sides of an equation, or the one of an expression."""
    try:
        tree = _parser().parse(tokens)
    except lark.UnexpectedToken as error:
        _unexpected(source, tokens, None if error.token.type == "$END" else int(error.token), end)
    return [_Builder(source, tokens).build(side) for side in tree.children if isinstance(side, lark.Tree)]


def _unexpected(source: Source, tokens: list[Token], place: int | None, end: int) -> NoReturn:
    if not tokens:
        source.fail("there is nothing to read", end, EXAMPLE)
    if place is None:
        source.fail("it stops short", tokens[-1].position, "Add what should follow this, or remove it.")
    source.fail("this cannot come here", tokens[place].position, "Look for a missing term, or a stray sign.")


class _Builder:
    """Lark's tree to nodes. It does the arithmetic of scalars, and refuses what can be read in two ways."""

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self._source, self._tokens = source, tokens

    def build(self, tree: Any) -> Node:
        spend(100)
        if isinstance(tree, lark.Token):
            return self._leaf(self._tokens[int(tree)])
        is_sign = (
            isinstance(c, lark.Token) and c.type not in ("NUMBER", "NAME", "TIME", "SERIES", "LAG", "DIFF")
            for c in tree.children
        )
        items = [
            self._tokens[int(c)] if sign else self.build(c) for c, sign in zip(tree.children, is_sign, strict=True)
        ]
        node: Node = getattr(self, f"_{tree.data}")(*items)
        if node.kind == "scalar":
            limits.require(bits(node.scalar), limits.INPUT_BITS, "The size of a number, in bits,", "Round it.")
        return node

    def _leaf(self, token: Token) -> Node:
        if token.kind == "NUMBER":
            top, _, bottom = token.value.partition("/")
            return Node("scalar", token, from_decimal(Decimal(top)) / int(bottom or 1))
        if token.kind == "NAME":
            return Node("scalar", token, {"sigma": sigma, "t": t}.get(token.value) or sp.Symbol(token.value))
        return Node(token.kind, token)

    def _sum(self, *items: Any) -> Node:
        parts, weights, sign = list[Node](), list[int](), 1
        for item in items:
            if isinstance(item, Token):
                self._check_repeated_sign(item)
                sign *= -1 if item.value == "-" else 1
            else:
                parts.append(item)
                weights.append(sign)
                sign = 1
        if weights == [1]:
            return parts[0]
        first = items[0] if isinstance(items[0], Token) else items[0].token
        if all(part.kind == "scalar" for part in parts):
            return Node("scalar", first, sp.Add(*(w * part.scalar for w, part in zip(weights, parts, strict=True))))
        return Node("sum", first, None, tuple(parts), tuple(weights))

    def _check_repeated_sign(self, sign: Token) -> None:
        """Some books repeat the sign that a line breaks at. But - -0.5, as a program prints it, is a double minus."""
        text, place = self._source.masked, sign.position
        before, after = text[max(0, place - _REACH) : place].rstrip(" \0"), text[place + 1 : place + 2]
        if sign.value == "-" and before.rstrip().endswith("-") and (after.isspace() or before.endswith("\n")):
            self._source.fail("this minus sign may be the last one repeated", sign.position, "Write one sign.")

    def _product(self, *items: Any) -> Node:
        parts: list[Node] = []
        weights: list[int] = []
        signs: list[Token] = []
        for item in items:
            if isinstance(item, Token):
                signs.append(item)
                continue
            if parts and not signs:
                self._check_side_by_side(parts[-1], item, divided=weights[-1] < 0)
            parts.append(self._sum(signs[1], item) if len(signs) == 2 else item)
            weights.append(-1 if signs and signs[0].kind == "DIVIDE" else 1)
            signs = []
        return self._multiplied(parts, weights)

    def _check_side_by_side(self, left: Node, right: Node, divided: bool) -> None:
        fail, position = self._source.fail, right.token.position
        is_number = right.kind == "scalar" and right.scalar.is_Rational
        if right.token.kind == "NUMBER" or (is_number and right.token.kind == "FRAC" and left.token.kind == "NUMBER"):
            fail("a number follows a factor with no sign between them", position, "Put +, -, * or ^ before it.")
        is_bracketed = right.token.kind == "OPEN" and right.token.value != "{"
        if is_bracketed and left.has("SERIES") and (is_number or (right.kind == "scalar" and right.token.spaced)):
            fail("this may be a factor, or the label of the equation", position, "Remove it, or put * before it.")
        is_bare_lag = right.kind == "LAG" or (right.kind == "product" and [p.kind for p in right.parts] == ["LAG"])
        if is_bracketed and left.token.kind == "NAME" and is_bare_lag:
            fail("this polynomial is named but not given", left.token.position, "Write it out, as in (1 - 0.5L).")
        if is_bracketed and left.token.kind == "NAME" and right.kind == "scalar" and right.scalar.is_Atom:
            hint = "Write a lag as in y_{t-1}, and put * before a factor."
            fail("this may be a factor, or the argument of a function", position, hint)
        is_clear = right.has("SERIES") or (left.token.kind == "NUMBER" and right.kind != "scalar") or is_bare_lag
        if divided and not is_clear:
            fail("this may be above the line or below it", position, "Use brackets: (a/b) c, or a/(b c).")

    def _multiplied(self, parts: list[Node], exponents: list[int]) -> Node:
        if exponents == [1]:
            return parts[0]
        if any(part.kind == "scalar" and part.scalar.has(t) for part in parts):
            parts = list(map(self._in_time, parts))
        if not all(part.kind == "scalar" for part in parts):
            return Node("product", parts[0].token, None, tuple(parts), tuple(exponents))
        factors = (self._power(part, sp.Integer(n)) for part, n in zip(parts, exponents, strict=True))
        return Node("scalar", parts[0].token, sp.Mul(*factors))

    def _in_time(self, node: Node) -> Node:
        """Make one scalar of a function of time alone, such as the exponent of 1.03^t."""
        if not node.has("TIME") or any(leaf.kind not in ("TIME", "scalar") for leaf in node.leaves()):
            return node
        if node.kind == "TIME":
            return Node("scalar", node.token, t)
        parts = [self._in_time(part) for part in node.parts]
        if node.kind == "sum":
            return Node("scalar", node.token, sp.Add(*(w * x.scalar for w, x in zip(node.weights, parts, strict=True))))
        return Node("scalar", node.token, sp.Mul(*map(self._power, parts, map(sp.Integer, node.weights))))

    def _power(self, base: Node, exponent: sp.Expr) -> sp.Expr:
        if exponent.is_nonpositive and normal_form(exact(base.scalar)) == 0:
            self._source.fail("this divides by zero", base.token.position, "Check the denominator.")
        if exponent.is_number and abs(exponent) != 1:
            size = abs(exponent) * max(
                [bits(base.scalar), 0 if base.scalar.is_Rational else 8, *_inner_powers(base.scalar)]
            )
            limits.require(
                int(min(size, sp.S(10**15))), limits.INPUT_BITS, "The size of a power, in bits,", "Check the exponent."
            )
        if not exponent.is_Integer:
            require_radicand(base.scalar)
        return exact(base.scalar**exponent)

    def _raised(self, base: Node, mark: Token, exponent: Node) -> Node:
        exponent = self._in_time(exponent)
        if base.kind == "scalar" and exponent.kind == "scalar":
            return Node("scalar", base.token, self._power(base, exact(exponent.scalar)))
        if exponent.scalar == sp.S.Half and base.has("SERIES"):
            return Node("root", base.token, None, (base,))
        if exponent.kind != "scalar" or not exponent.scalar.is_Integer:
            hint = "Give it a value, as in (1 - L)^2. For the s of a season, give period=12."
            self._source.fail("this power is not a whole number", exponent.token.position, hint)
        limits.require_degree(abs(int(exponent.scalar)))
        return Node("product", base.token, None, (base,), (int(exponent.scalar),))

    def _group(self, opening: Token, inner: Node, *rest: Any) -> Node:
        inner = self._multiplied([inner, rest[1]], [1, -1]) if len(rest) > 1 else inner
        if inner.kind == "scalar":
            return Node("scalar", opening, inner.scalar)
        return (
            Node("product", opening, None, inner.parts, inner.weights)
            if inner.kind == "product"
            else Node("product", opening, None, (inner,), (1,))
        )

    def _fraction(self, mark: Token, top: Node, bottom: Node) -> Node:
        node = self._multiplied([top, bottom], [1, -1])
        return Node(node.kind, mark, node.scalar, node.parts, node.weights)

    def _argument(self, function: Token, argument: Node) -> Node:
        if argument.kind != "scalar":
            hint = "A function may only be part of a coefficient. Give a transformed series a letter of its own."
            self._source.fail(
                f"{function.value} of this is not linear with constant coefficients", function.position, hint
            )
        return argument

    def _root(self, mark: Token, order: Node, argument: Node) -> Node:
        exponent = self._power(self._argument(mark, order), sp.S.NegativeOne)
        return Node("scalar", mark, self._power(self._argument(mark, argument), exponent))

    def _logarithm(self, function: Token, argument: Node) -> Node:
        """Read log y_t as a series of its own, and the logarithm of a ratio as a difference."""
        if argument.kind == "SERIES":
            name = f"{function.value}({argument.token.value})"
            return Node("SERIES", replace(argument.token, value=name, position=function.position))
        if argument.kind != "product" or any(abs(weight) != 1 for weight in argument.weights):
            return self._argument(function, replace(argument, kind="sum"))
        parts = tuple(self._logarithm(function, part) for part in argument.parts)
        return parts[0] if argument.weights == (1,) else Node("sum", function, None, parts, argument.weights)

    def _call(self, function: Token, argument: Node) -> Node:
        if function.value == "sqrt" and argument.has("SERIES"):
            return Node("root", function, None, (argument,))
        if function.value in ("log", "ln") and argument.has("SERIES"):
            return self._logarithm(function, argument)
        is_forcing = function.value in ("cos", "sin", "exp")
        value = self._argument(function, self._in_time(argument) if is_forcing else argument).scalar
        value = exact(value.xreplace({_PI: sp.pi}) if function.value in ("cos", "sin") else value)
        require_radicand(value)
        sizes = (abs(n) for n in (value, *value.atoms(sp.Rational)) if n.is_number)
        if function.value not in ("sqrt", "log", "ln") and max(sizes, default=0) > _LARGEST_ARGUMENT:
            self._source.fail(
                f"the argument is larger than {_LARGEST_ARGUMENT}", function.position, "Check the number."
            )
        return Node("scalar", function, exact(_FUNCTIONS[function.value](value)))


def _inner_powers(value: sp.Expr) -> list[sp.Expr]:
    """Bits for each unit of an outer exponent, that the powers already inside will take."""
    return [8 * abs(power.exp) for power in value.atoms(sp.Pow, sp.exp) if power.exp.is_number]
