"""Which letters carry a time index, and at which lag: y_{t-1}, y[t-1], y(t-1), and the flattened Yt-1 and Y t - 1."""

from __future__ import annotations

from dataclasses import dataclass, replace

from arma_theory.exact import limits
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import Source

INDICES = ("t", "n")

_ENDS_TERM = ("SIGN", "EQUALS", "CLOSE", "OVER")
_SLOPES = ("b", "beta", "gamma", "delta")
_SERIES_LETTERS = tuple("uvwxyzUVWXYZ")
_NOTHING = Token("END", "", 0)


@dataclass(frozen=True)
class Dating:
    """The index letter, and whether some lag was told from its spacing alone: 'glued', 'spaced' or ''."""

    index: str = "t"
    flattened: str = ""


def at(tokens: list[Token], i: int) -> Token:
    """The i-th token, or a blank past either end."""
    return tokens[i] if 0 <= i < len(tokens) else _NOTHING


def group_end(tokens: list[Token], start: int) -> int:
    """The place after the token at ``start``, or after its whole group if it opens one."""
    depth = 0
    for i in range(start, len(tokens)):
        depth += (tokens[i].kind == "OPEN") - (tokens[i].kind == "CLOSE")
        if depth <= 0:
            return i + 1
    return len(tokens)


def is_whole(token: Token) -> bool:
    """Whether it is an integer written in digits."""
    return token.kind == "NUMBER" and token.value.isdigit()


def whole(token: Token) -> int:
    """The value of a lag or a period."""
    limits.require_degree(int(token.value.lstrip("0")[:18] or 0))
    return int(token.value.lstrip("0") or 0)


def _is_index(token: Token) -> bool:
    return token.kind == "LETTER" and token.value in INDICES


def _offset(inside: list[Token]) -> int | None:
    """Give −1 for t − 1; None for anything but an index, with or without a whole number added."""
    while len(inside) > 2 and inside[0].kind == "OPEN" and group_end(inside, 0) == len(inside):
        inside = inside[1:-1]
    if len(inside) == 1 and _is_index(inside[0]):
        return 0
    if len(inside) == 3 and _is_index(inside[0]) and inside[1].kind == "SIGN" and is_whole(inside[2]):
        return whole(inside[2]) * (-1 if inside[1].value == "-" else 1)
    return None


class Dater:
    """Turns each indexed letter into one SERIES token, and the bare index into TIME."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._index = ""
        self._flattened = ""

    def date(self, tokens: list[Token]) -> tuple[list[Token], Dating]:
        """The tokens with their series marked."""
        tokens = self._flattened_series(self._marked_series(tokens))
        dated = [replace(x, kind="TIME") if x.kind == "LETTER" and x.value == self._index else x for x in tokens]
        for token in dated:
            if token.kind == "LETTER" and token.value == "t" and self._index == "n":
                self._source.fail("t appears in an equation whose index is n", token.position, "Use one index.")
        return dated, Dating(self._index or "t", self._flattened)

    def _note(self, index: Token) -> None:
        if self._index not in ("", index.value):
            self._source.fail("the equation has two time indices", index.position, "Use t throughout, or n throughout.")
        self._index = index.value

    def _marked_series(self, tokens: list[Token]) -> list[Token]:
        result: list[Token] = []
        i = 0
        while i < len(tokens):
            token, start = tokens[i], i + 1 + (at(tokens, i + 1).kind == "SUB")
            end = group_end(tokens, start)
            is_marked = token.kind in ("LETTER", "MACRO") and (start > i + 1 or at(tokens, start).kind == "OPEN")
            offset = _offset(tokens[start:end]) if is_marked else None
            if offset is not None:
                self._note(next(filter(_is_index, tokens[start:end])))
                token, i = replace(token, kind="SERIES", offset=offset), end - 1
                if end == start + 1:
                    self._check_braces(tokens, end, token, result)
            result.append(token)
            i += 1
        return result

    def _check_braces(self, tokens: list[Token], after: int, series: Token, earlier: list[Token]) -> None:
        """Refuse e_t-1 where it may be a lag whose braces were forgotten."""
        sign, number = at(tokens, after), at(tokens, after + 1)
        if sign.kind != "SIGN" or not is_whole(number) or _multiplies_a_series(tokens, after + 2):
            return
        is_repeat = any(x.kind == "SERIES" and (x.value, x.offset) == (series.value, 0) for x in earlier)
        has_braces = any(x.kind == "SUB" and at(tokens, i + 1).kind == "OPEN" for i, x in enumerate(tokens))
        if is_repeat or (not sign.spaced and not number.spaced and (sign.value == "-" or not has_braces)):
            self._two_readings(sign, number)

    def _two_readings(self, sign: Token, number: Token) -> None:
        shift = f"{sign.value}{number.value[:9]}"
        hint = f"For a date, use braces: _{{{self._index}{shift}}}. For a constant, put it first on its side."
        self._source.fail(f"{shift} may belong to the index, or be a constant", sign.position, hint)

    def _flattened_series(self, tokens: list[Token]) -> list[Token]:
        places = self._flattened_places(tokens)
        has_glued_lag = any(_spaces(tokens, i + 2) == 0 for i in places)
        result: list[Token] = []
        i = 0
        while i < len(tokens):
            token = tokens[i]
            if i in places:
                self._note(tokens[i + 1])
                is_lag = self._is_lag(tokens, i + 2, has_glued_lag)
                offset = _offset(tokens[i + 1 : i + 4]) if is_lag else 0
                token, i = replace(token, kind="SERIES", offset=offset or 0), i + (3 if is_lag else 1)
            result.append(token)
            i += 1
        return result

    def _flattened_places(self, tokens: list[Token]) -> set[int]:
        """Find where a letter is followed by the index. Beside y_t, b t is a trend, but yt and et are series."""
        index = self._index or next(
            (x for x in INDICES if any(y.kind == "LETTER" and y.value == x for y in tokens)), ""
        )
        places = {
            i
            for i, token in enumerate(tokens)
            if token.kind in ("LETTER", "MACRO")
            and token.value != index
            and at(tokens, i - 1).kind not in ("SUB", "SUP")
            if (at(tokens, i + 1).kind, at(tokens, i + 1).value) == ("LETTER", index)
        }
        known = {token.value for token in tokens if token.kind == "SERIES"}
        if len(known) == 1 and not any(tokens[i].value in known for i in places):
            known |= {"e", "epsilon"}
        if len(known) < 2:
            return places - _slopes(tokens, places, known)
        for i in places:
            if tokens[i].value not in known and tokens[i].value in _SERIES_LETTERS and not tokens[i + 1].spaced:
                self._source.fail("this may be a third series, or a trend", tokens[i].position, "Write a trend as b*t.")
        return {i for i in places if tokens[i].value in known}

    def _is_lag(self, tokens: list[Token], i: int, has_glued_lag: bool) -> bool:
        """Whether the sign and the number at ``i``, after a flattened index, belong to it."""
        sign, number = at(tokens, i), at(tokens, i + 1)
        if sign.kind != "SIGN" or not is_whole(number) or _multiplies_a_series(tokens, i + 2):
            return False
        spaces, is_spread_out = _spaces(tokens, i), tokens[i - 1].spaced
        if spaces is None and sign.spaced and number.spaced and not is_spread_out:
            return False
        if spaces is not None and (spaces == 0 or is_spread_out or (spaces == 1 and not has_glued_lag)):
            self._flattened = "spaced" if spaces else self._flattened or "glued"
            return True
        if spaces == 2 and sign.value == "-" and self._repeats_a_term(tokens, i - 2):
            if has_glued_lag or any(token.kind in ("OPEN", "DIFF") or token.value in ("L", "B") for token in tokens):
                self._two_readings(sign, number)
            self._flattened = self._flattened or "glued"
            return True
        is_on_the_right = any(token.kind == "EQUALS" for token in tokens[:i])
        if spaces != 2 or not (has_glued_lag or (sign.value == "+" and is_on_the_right)):
            self._two_readings(sign, number)
        return False

    @staticmethod
    def _repeats_a_term(tokens: list[Token], place: int) -> bool:
        """Whether this letter stood at the same date before, if the number after it is read as a constant."""
        same = (
            i
            for i in range(place)
            if (tokens[i].value, at(tokens, i + 1).value) == (tokens[place].value, tokens[place + 1].value)
        )
        return any(_spaces(tokens, i + 2) is None or tokens[i + 2].value == "+" for i in same)


def _slopes(tokens: list[Token], places: set[int], known: set[str]) -> set[int]:
    """The δt of yt = α + δt + εt: beside two series, a slope's usual letter that appears once, with no lag."""
    letters = [tokens[i].value for i in places]
    found = {i for i in places if tokens[i].value in _SLOPES and letters.count(tokens[i].value) == 1}
    found = {i for i in found if _spaces(tokens, i + 2) is None}
    return found if len(known | {tokens[i].value for i in places - found}) == 2 else set()


def _spaces(tokens: list[Token], i: int) -> int | None:
    """How many spaces surround the sign at ``i``, if a whole number follows it and ends the term."""
    sign, number = at(tokens, i), at(tokens, i + 1)
    is_bare = sign.kind == "SIGN" and is_whole(number) and at(tokens, i + 2).kind in (*_ENDS_TERM, "END")
    return sign.spaced + number.spaced if is_bare else None


def _multiplies_a_series(tokens: list[Token], start: int) -> bool:
    """Whether the rest of a term, from ``start``, has a series or the index in it."""
    end = start
    while end < len(tokens) and tokens[end].kind not in _ENDS_TERM:
        end = group_end(tokens, end)
    return any(token.kind == "SERIES" or _is_index(token) for token in tokens[start:end])
