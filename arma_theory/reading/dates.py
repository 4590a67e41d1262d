"""Which letters carry a time index, and at which lag: y_{t-1}, y[t-1], y(t-1), and the flattened Yt-1 and Y t - 1."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

from arma_theory import limits
from arma_theory.notation.alphabet import is_letter, is_surely_noise, stem_of
from arma_theory.reading.scanner import Token
from arma_theory.reading.source import Source

INDICES = ("t", "n")
SQUARED = "^2"
"""The end of the name of a squared series."""

_ENDS_TERM = ("SIGN", "EQUALS", "CLOSE", "OVER", "BREAK")
_MOST_LABELS = 8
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
    return order(token.value)


def order(digits: str) -> int:
    """Read an order, a lag or a period."""
    limits.require_degree(found := int(digits.lstrip("0")[:18] or 0))
    return found


def _is_index(token: Token) -> bool:
    return token.kind == "LETTER" and token.value in INDICES


def offset_in(inside: list[Token]) -> int | None:
    """Give −1 for t − 1; None for anything but an index, with or without whole numbers added."""
    while len(inside) > 2 and inside[0].kind == "OPEN" and group_end(inside, 0) == len(inside):
        inside = inside[1:-1]
    inside = [token for token in inside if token.value not in ("{", "}")]
    signs, numbers = inside[1::2], inside[2::2]
    if not inside or not _is_index(inside[0]) or len(signs) != len(numbers):
        return None
    if not all(sign.kind == "SIGN" for sign in signs) or not all(map(is_whole, numbers)):
        return None
    return sum(whole(n) * (-1 if sign.value == "-" else 1) for sign, n in zip(signs, numbers, strict=True))


def _labelled_date(name: Token, script: list[Token]) -> Token | None:
    """Read the subscript of y_{t-1}, ε_{g,t}, x_{1t} or y_{t|t-1}. The last is a forecast, as ŷ_t is."""
    if (offset := offset_in(script)) is not None:
        return replace(name, kind="SERIES", offset=offset)
    inside = script[1:-1]
    kinds = [token.kind for token in inside]
    if "BAR" in kinds:
        now, known = offset_in(inside[: kinds.index("BAR")]), offset_in(inside[kinds.index("BAR") + 1 :])
        is_one_step = now is not None and known == now - 1
        return replace(name, kind="SERIES", offset=now or 0, is_hatted=True) if is_one_step else None
    if "COMMA" in kinds:
        label, date = inside[: kinds.index("COMMA")], inside[kinds.index("COMMA") + 1 :]
        label, date = (date, label) if offset_in(date) is None else (label, date)
    else:
        label, date = inside[:1], inside[1:] if at(inside, 1).value == "t" else []
    if (offset := offset_in(date)) is None or not _is_label(label):
        return None
    return replace(name, kind="SERIES", value=f"{name.value}_{''.join(x.value for x in label)}", offset=offset)


def _is_label(tokens: list[Token]) -> bool:
    return bool(tokens) and all(is_whole(token) or token.kind == "LETTER" for token in tokens)


def name_end(tokens: list[Token], i: int) -> tuple[Token, int]:
    """Join a name that is typed as a program's, such as x1 or eps_a, up to a subscript that may be its date."""
    name, after = tokens[i], i + 1
    if is_whole(digits := at(tokens, after)) and not digits.spaced:
        joint = "_" if is_letter(name.value) else ""
        name, after = replace(name, value=name.value + joint + digits.value), after + 1
    for _ in range(_MOST_LABELS):
        if at(tokens, after).kind != "SUB":
            break
        end = group_end(tokens, after + 1)
        label = [token for token in tokens[after + 1 : end] if token.value not in ("{", "}")]
        if not _is_label(label) or any(map(_is_index, label)):
            break
        name, after = replace(name, value=f"{name.value}_{''.join(x.value for x in label)}"), end
    return name, after


class Dater:
    """Turns each indexed letter into one SERIES token, and the bare index into TIME."""

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self._source, self._tokens = source, tokens
        self._index = ""
        self._flattened = ""
        self._has_braces = any(x.kind == "SUB" and at(tokens, i + 1).kind == "OPEN" for i, x in enumerate(tokens))
        self._has_operators = any(x.kind in ("OPEN", "DIFF") or x.value in ("L", "B") for x in tokens)
        dates = {i + 1 for i, x in enumerate(tokens) if x.kind == "SIGN" and _is_index(at(tokens, i - 1))}
        self._digits = Counter(
            x.value for i, x in enumerate(tokens) if i not in dates or at(tokens, i + 1).kind == "EQUALS"
        )
        self._seen: set[str] = set()
        """The names that have stood with a bare index, so that the next e_t-1 can hardly be e_t less 1."""

    def date(self) -> tuple[list[Token], Dating]:
        """The tokens with their series marked."""
        tokens = self._flattened_series(_joined_digits(_flattened_squares(self._marked_series(self._tokens))))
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
            series, end = self._series_at(tokens, i) if tokens[i].kind in ("LETTER", "MACRO") else (None, i)
            result.append(series or tokens[i])
            i = end if series else i + 1
        return result

    def _series_at(self, tokens: list[Token], i: int) -> tuple[Token | None, int]:
        """Read a name with its date, if one starts here, and find where it ends."""
        name, after = name_end(tokens, i)
        is_lowered = at(tokens, after).kind == "SUB"
        if not is_lowered and (at(tokens, after).kind != "OPEN" or (after > i + 1 and name.value[:5] != "sigma")):
            return None, i
        start = after + 1 if is_lowered else after
        end = group_end(tokens, start)
        series = (
            _labelled_date(name, tokens[start:end]) if is_lowered or offset_in(tokens[start:end]) is not None else None
        )
        if series is None:
            return None, i
        self._note(next(filter(_is_index, reversed(tokens[start:end]))))
        if name.kind == "MACRO" and len(name.value) > 1:
            series = replace(series, value="\\" + series.value)
        if end == start + 1:
            series, end = self._with_forgotten_braces(tokens, end, series)
        return _with_raised_label(tokens, end, series)

    def _with_forgotten_braces(self, tokens: list[Token], after: int, series: Token) -> tuple[Token, int]:
        """Read e_t-1 as a lag where no date has braces and e_t has appeared. Refuse it where it may be either."""
        sign, number = at(tokens, after), at(tokens, after + 1)
        is_repeat = series.value in self._seen
        if sign.kind != "SIGN" or not is_whole(number) or _multiplies_a_series(tokens, after + 2):
            self._seen.add(series.value)
            return series, after
        is_glued = not sign.spaced and not number.spaced
        is_squared = at(tokens, after + 2).kind == "SUP"
        if is_glued and sign.value == "-" and not self._has_braces and (is_repeat or is_squared or self._flattened):
            self._flattened = "spaced"
            self._source.note("A subscript is taken to reach past its minus sign, although it has no braces.")
            return replace(series, offset=-whole(number)), after + 2
        is_a_mean = self._has_braces and at(tokens, after + 2).kind == "EQUALS" and self._digits[number.value] > 1
        if is_repeat or (is_glued and (sign.value == "-" or not self._has_braces) and not is_a_mean):
            self._two_readings(sign, number)
        self._seen.add(series.value)
        return series, after

    def _two_readings(self, sign: Token, number: Token) -> None:
        shift = f"{sign.value}{number.value[:9]}"
        hint = f"For a date, use braces: _{{{self._index}{shift}}}. For a constant, put it first on its side."
        self._source.fail(f"{shift} may belong to the index, or be a constant", sign.position, hint)

    def _flattened_series(self, tokens: list[Token]) -> list[Token]:
        places = self._flattened_places(tokens)
        has_glued_lag = any(_spaces(tokens, i + 2) == 0 for i in places)
        result: list[Token] = []
        i, is_on_the_right = 0, False
        while i < len(tokens):
            token = tokens[i]
            is_on_the_right = token.kind == "EQUALS" or (is_on_the_right and token.kind != "BREAK")
            if i in places:
                self._note(tokens[i + 1])
                is_lag = self._is_lag(tokens, i + 2, has_glued_lag, is_on_the_right)
                if _spaces(tokens, i + 2) is None or tokens[i + 2].value == "+":
                    self._seen.add(token.value)
                offset = offset_in(tokens[i + 1 : i + 4]) if is_lag else 0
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
        places -= _in_functions_of_time(tokens)
        known = {token.value for token in tokens if token.kind == "SERIES"}
        if len(known) == 1 and not any(tokens[i].value in known for i in places):
            known |= {"e", "epsilon"}
        if len(known) < 2:
            return places - self._slopes(tokens, places, known)
        for i in places:
            if tokens[i].value not in known and tokens[i].value in _SERIES_LETTERS and not tokens[i + 1].spaced:
                self._series_or_trend(tokens[i])
        return {i for i in places if tokens[i].value in known}

    def _slopes(self, tokens: list[Token], places: set[int], known: set[str]) -> set[int]:
        """Find the δt of yt = α + δt + εt: a letter that appears once, with no lag and no coefficient."""
        counts = Counter(tokens[i].value for i in places)
        lone = {i for i in places if counts[tokens[i].value] == 1 and _spaces(tokens, i + 2) is None}
        lone = {i for i in lone if at(tokens, i - 1).kind in ("SIGN", "EQUALS") and is_letter(tokens[i].value)}
        lone = {i for i in lone if at(tokens, i + 2).kind != "LETTER"}
        slopes = {i for i in lone if tokens[i].value in _SLOPES}
        others = known | {tokens[i].value for i in places - slopes}
        for i in lone - slopes if len(others) > 2 else ():
            if (
                tokens[i].value not in _SERIES_LETTERS
                and not is_surely_noise(tokens[i].value)
                and tokens[i].value != "a"
            ):
                self._series_or_trend(tokens[i])
        return slopes if len(others) >= 2 or any(tokens[i].is_hatted for i in places) else set()

    def _series_or_trend(self, letter: Token) -> None:
        hint = "Write a series as x_t, and a trend as b*t."
        self._source.two_readings(letter.position, "this may be a third series", "a trend", hint)

    def _is_lag(self, tokens: list[Token], i: int, has_glued_lag: bool, is_on_the_right: bool) -> bool:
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
        if spaces == 2 and sign.value == "-" and tokens[i - 2].value in self._seen:
            if has_glued_lag or self._has_operators:
                self._two_readings(sign, number)
            self._flattened = self._flattened or "glued"
            return True
        if spaces != 2 or not (has_glued_lag or (sign.value == "+" and is_on_the_right)):
            self._two_readings(sign, number)
        return False


def _in_functions_of_time(tokens: list[Token]) -> set[int]:
    """Find the places inside a cosine or an exponent, where ωt is a product."""
    found: set[int] = set()
    for i, token in enumerate(tokens):
        if (token.kind == "SUP" or token.value in ("cos", "sin", "exp")) and i not in found:
            found.update(range(i + 1, group_end(tokens, i + 1)) if at(tokens, i + 1).kind == "OPEN" else ())
    return found


def _with_raised_label(tokens: list[Token], after: int, series: Token) -> tuple[Token, int]:
    """Read the superscript of ε_t^a or y_t^{(1)} as a part of the name."""
    end = group_end(tokens, after + 1) if at(tokens, after).kind == "SUP" else after
    label = [token for token in tokens[after + 1 : end] if token.value not in ("{", "}")]
    text = "".join(token.value for token in label)
    is_name = bool(label) and all(token.kind == "LETTER" for token in label) and text.isascii()
    if is_name or (tokens[end - 1].value == "}" and re.fullmatch(r"\([A-Za-z0-9]+\)", text)):
        return replace(series, value=f"{series.value}^{{{text}}}"), end
    return series, after


def _joined_digits(tokens: list[Token]) -> list[Token]:
    """Read the flattened X1t as x_{1,t}. The β1t of a trend stays."""
    result: list[Token] = []
    for i, token in enumerate(tokens):
        before = at(tokens, i - 1)
        is_between = before.kind == "LETTER" and is_whole(token) and _is_index(at(tokens, i + 1))
        if is_between and not token.spaced and before.value in (*_SERIES_LETTERS, "e", "epsilon"):
            result[-1] = replace(before, value=f"{before.value}_{token.value}")
        else:
            result.append(token)
    return result


def _flattened_squares(tokens: list[Token]) -> list[Token]:
    """In an equation for σ2t, σt2 or ht, read ε2t−1 and εt−12 as ε_{t−1}², since a past shock can only be squared."""
    starts = {" ".join(x.value for x in tokens[i : i + 4]) for i in range(len(tokens))}
    if not any(re.match(r"(sigma|s) (2 [tn]|[tn] 2) =|h [tn] =", start) for start in starts):
        return tokens
    result: list[Token] = []
    i = 0
    while i < len(tokens):
        name, values = tokens[i], " ".join(x.value for x in tokens[i + 1 : i + 5]) + " "
        square = re.match(r"2 (?=[tn] )|[tn] (?:- (?P<lag>[0-9]+?) ?)?2 ", values) if name.kind == "LETTER" else None
        if square is None or (name.value == "h" and square["lag"]) or stem_of(name.value) in ("alpha", "beta"):
            result.append(name)
            i += 1
            continue
        used = tokens[i + 1 : i + 1 + square[0].count(" ")]
        date = [*used[:2], replace(used[2], value=square["lag"])] if square["lag"] else used[:-1]
        result += [replace(name, value=name.value + SQUARED), *date]
        i += 1 + len(used)
    return result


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
