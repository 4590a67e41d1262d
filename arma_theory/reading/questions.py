"""A question such as Cov(y_t, y_{t−2}), P(y_2 < 0 | y_0 = 1) or rho_1, rho_2, as the quantities that it asks for."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace

import sympy as sp

from arma_theory import limits
from arma_theory.exact.field import sign_of
from arma_theory.exact.meter import metered
from arma_theory.notation.alphabet import plain_name
from arma_theory.notation.brackets import bracket_depths
from arma_theory.reading.dated_forms import SCRIPT, FormReader, script_span
from arma_theory.reading.expressions import SHORTEN
from arma_theory.reading.patterns import BLANK
from arma_theory.reading.quantity import Cast, Condition, Dated, Form, Kind, Moment, Quantity, Term
from arma_theory.reading.source import Source, Span

EXAMPLES = "A quantity looks like Var(y_t), Cov(y_t, y_{t-2}), E(y_{t+1} | y_t = 3), P(y_t > 1) or rho_2."

_ = BLANK
_KINDS = {
    "E|Esp|Exp|M|[Mm]ean": Kind.MEAN,
    "[Vv]ar|VAR|[VD]|[Vv]ariance": Kind.VARIANCE,
    "SD|[Ss]d|[Ss]td|SE|se": Kind.DEVIATION,
    "[Cc]ov|COV|[Cc]ovariance": Kind.COVARIANCE,
    "[Cc]orr?|CORR|[Cc]orrelation": Kind.CORRELATION,
    "P|PP|Pr|[Pp]rob": Kind.PROBABILITY,
    "CI|PI|[Ii]nterval": Kind.INTERVAL,
}
_SEQUENCES = {name: name for name in ("gamma", "rho", "psi", "pi", "phi")}
_SEQUENCES |= {"acovf": "gamma", "acvf": "gamma", "acf": "rho", "pacf": "phi", "alpha": "phi", "Psi": "psi"}
_HEAD = re.compile(rf"\\?(?P<name>[A-Za-z]+|[^\W\d_ₐ-ₜ])(?P<digits>[0-9]*){_}(?:{SCRIPT})?{_}")
_FORECAST = re.compile(
    rf"(?:\\(?:wide)?hat{_}(?P<name>\\?\w+?)|(?P<marked>\w)\u0302|(?P<joined>[ŷŶẑẐ])|(?P<plain>\\?\w+?)(?=_\{{[^{{}}]*\|))"
    rf"{_}(?:{SCRIPT}){_}(?:\((?P<steps>[^()]+)\))?"
)
_PARTIAL = rf"{_}(?:∂|\\partial)"
_DERIVATIVE = re.compile(
    rf"\\[dt]?frac{_}\{{{_PARTIAL}(?P<top>[^∂]+?)\}}{_}\{{{_PARTIAL}(?P<bottom>[^∂]+)\}}"
    rf"|{_PARTIAL}(?P<left>[^/]+)/{_PARTIAL}(?P<right>[^/]+)"
)
_BAR = re.compile(r"\\middle\||\||\\(?:mid|vert)(?![A-Za-z])|∣|\bgiven\b")
_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])|(?<=_[0-9]),|(?<=_[0-9]{2}),|(?<=_[0-9]{3}),|;|\band\b")
_EQUALS = re.compile("=")
_RELATION = re.compile(r"(?P<less><=?|≤|\\l(?:eq(?:slant)?|e|t)(?![A-Za-z]))|>=?|≥|\\g(?:eq(?:slant)?|e|t)(?![A-Za-z])")
_SIZE = re.compile(r"(?:\||\\[lr]?vert)(?P<inner>[^|]+?)(?:\||\\[lr]?vert)|abs(?P<called>\(.+\))")
_DOTS = re.compile(r"\.\s?\.\s?\.?|…|\\[lc]?dots[bc]?")
_PAST = re.compile(rf"\\?(?:[FIHJΩΨ]|Omega|Psi|cF|calF){_}(?:{SCRIPT})")
_NOTHING = " \0\n"


@metered(SHORTEN)
def read_quantities(text: str, cast: Cast) -> list[Quantity]:
    """Read one quantity, or several with commas between them."""
    return _Reader(Source(text), cast).quantities()


class _Reader:
    def __init__(self, source: Source, cast: Cast) -> None:
        self._source, self._cast, self._forms = source, cast, FormReader(source, cast)

    def quantities(self) -> list[Quantity]:
        source, found = self._source, list[Quantity]()
        source.masked = re.sub(r"\\(?=[{}])", "\0", source.masked)
        spans = self._split((0, len(source.masked.rstrip(_NOTHING + "?"))), _COMMA)
        for i, span in enumerate(spans):
            if not (found and _DOTS.fullmatch(source.masked, *span)):
                quantity = self._quantity(span)
                is_after_dots = i > 1 and _DOTS.fullmatch(source.masked, *spans[i - 1])
                found += [*(self._between(found[-1], quantity, span) if is_after_dots else ()), quantity]
            elif i + 1 == len(spans):
                source.fail("this list has no end", span[0], "Give its last term, or a formula's lag, as in rho(k).")
            limits.require(len(found), limits.QUESTIONS, "The number of quantities", "Ask for fewer at a time.")
        return found

    def _between(self, first: Quantity, last: Quantity, span: Span) -> list[Term]:
        """Fill in the dots of rho_1, …, rho_5."""
        if isinstance(first, Term) and isinstance(last, Term) and first.name == last.name:
            gaps = [b - a for a, b in zip(first.indices, last.indices, strict=True)]
            if gaps[-1].is_Integer and gaps[-1] > 0 and gaps[0] in (0, gaps[-1]):
                limits.require(int(gaps[-1]), limits.QUESTIONS, "The number of quantities", "Ask for fewer at a time.")
                shifted = (
                    [a + i * bool(gap) for a, gap in zip(first.indices, gaps, strict=True)] for i in range(gaps[-1])
                )
                return [Term(first.name, tuple(indices)) for indices in shifted][1:]
        self._source.fail("what the dots stand for is not clear", span[0], "Write every quantity.")

    def _outermost(self, span: Span, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Find the matches that are in no bracket."""
        text = self._source.masked
        depths = [0, *bracket_depths(text[slice(*span)])]
        if depths[-1] or min(depths) < 0:
            place = depths.index(-1) - 1 if -1 in depths else len(depths) - 1 - depths[::-1].index(0)
            problem = "this bracket closes nothing" if -1 in depths else "this bracket is never closed"
            self._source.fail(problem, span[0] + place, "Check the brackets.")
        return (match for match in pattern.finditer(text, *span) if not depths[match.start() - span[0]])

    def _split(self, span: Span, pattern: re.Pattern[str]) -> list[Span]:
        edges = [span[0], *(end for match in self._outermost(span, pattern) for end in match.span()), span[1]]
        parts = [self._source.trimmed(part) for part in zip(edges[::2], edges[1::2], strict=True)]
        for start, end in parts:
            if start == end:
                self._source.fail("something is missing here", start, EXAMPLES)
        return parts

    def _inside(self, span: Span) -> Span:
        """Take off one pair of brackets, if it goes round the whole."""
        text = self._source.masked[slice(*span)]
        depths = bracket_depths(text)
        return self._source.trimmed((span[0] + 1, span[1] - 1)) if len(text) > 1 and all(depths[:-1]) else span

    def _quantity(self, span: Span) -> Quantity:
        source = self._source
        if forecast := _FORECAST.fullmatch(source.masked, *span):
            return self._forecast(forecast)
        if derivative := _DERIVATIVE.fullmatch(source.masked, *span):
            return self._derivative(derivative)
        head = _HEAD.match(source.masked, *span)
        name, rest = (plain_name(head["name"]), (head.end(), span[1])) if head else ("", span)
        has_script = bool(head and head.end() > head.end("digits") and any(map(head.group, range(3, 7))))
        script = script_span(head) if head and has_script else None
        kind = next((kind for names, kind in _KINDS.items() if re.fullmatch(names, name)), None)
        if head and kind and not head["digits"] and rest[0] < rest[1]:
            return self._moment(kind, rest, script)
        if head and name in _SEQUENCES:
            return self._term(name, script or (head.span("digits") if head["digits"] else None), rest)
        if name == "mu" and rest[0] == rest[1]:
            named = self._cast.names.get(plain_name(source.quoted(*script))) if script else None
            date = self._forms.date(script) if script and not named else sp.Symbol(self._cast.index)
            return Moment(Kind.MEAN, (Form.of(Dated(named or self._cast.series, date)),))
        source.fail("this is not a quantity", span[0], EXAMPLES)

    def _forecast(self, match: re.Match[str]) -> Moment:
        """Read ŷ_{t+2}, ŷ_{t+2|t} or ŷ_t(2)."""
        source, (low, high) = self._source, script_span(match)
        name = {"ŷ": "y", "Ŷ": "Y", "ẑ": "z", "Ẑ": "Z"}.get(match["joined"] or "")
        name = name or plain_name(match["name"] or match["marked"] or match["plain"])
        if self._cast.names.get(name) != self._cast.series:
            source.fail("this is not a forecast of the series", match.start(), EXAMPLES)
        date, *known = map(self._forms.date, self._split((low, high), _BAR))
        if match["steps"]:
            date, known = date + self._forms.date(match.span("steps")), [date]
        elif not known:
            known = [x for x in date.free_symbols if x.name in (self._cast.index, "T", "n")]
        if len(known) != 1:
            source.fail("the date of this forecast is not clear", low, "Write it as in E_100(y_102).")
        return Moment(Kind.MEAN, (Form.of(Dated(self._cast.series, date)),), now=known[0])

    def _derivative(self, match: re.Match[str]) -> Term:
        """Read ∂y_{t+k}/∂ε_t."""
        spans = [
            self._source.trimmed(match.span(name))
            for name in (("top", "bottom") if match["top"] else ("left", "right"))
        ]
        value, shock = (self._forms.linear(span).single for span in spans)
        if not (value and shock and (value.name, shock.name) == (self._cast.series, self._cast.noise)):
            hint = "Write the series over its shock. For a regressor, use the topic multipliers."
            self._source.fail("this derivative is not a ψ weight", match.start(), hint)
        if (gap := sp.expand(value.date - shock.date)).could_extract_minus_sign():
            self._source.fail("a shock has no effect on an earlier value", spans[1][0], "Exchange the dates.")
        return Term("psi", (gap,), (value, shock))

    def _term(self, typed: str, script: Span | None, rest: Span) -> Quantity:
        """Read γ_2, ρ(k), γ_y(2), φ_{3,1} or φ_33. With two dates, γ and ρ are a covariance and a correlation."""
        source, name = self._source, _SEQUENCES[typed]
        is_called = rest[0] < rest[1]
        if is_called and (self._inside(rest) == rest or (script and source.quoted(*script) not in self._cast.names)):
            source.fail("this cannot follow the name of a sequence", rest[0], EXAMPLES)
        span = self._inside(rest) if is_called else script
        if span is None:
            source.fail("this sequence has no lag", rest[0] - 1, f"Write {typed}_2 or {typed}(k).")
        spans, text = self._split(span, re.compile(",")), source.masked[slice(*span)]
        half = (span[0] + span[1]) // 2
        if typed == "phi" and len(spans) == 1:
            if len(text) % 2 or not text.isalnum() or (len(text) > 2 and text[: len(text) // 2] * 2 != text):
                source.fail("this needs two indices", span[0], "Write phi_{2,2}, or phi_{3,1}.")
            spans = [(span[0], half), (half, span[1])]
        indices = tuple(map(self._forms.date, spans))
        owner = self._cast.names[source.quoted(*script)] if is_called and script else self._cast.series
        if owner != self._cast.series and name not in ("gamma", "rho"):
            source.fail("only the series has this sequence", rest[0] - 1, f"Write {typed}({text}).")
        if owner != self._cast.series and len(indices) == 1:
            indices = (sp.Symbol(self._cast.index), sp.Symbol(self._cast.index) - indices[0])
        if len(indices) == 2 and name in ("gamma", "rho"):
            forms = tuple(Form.of(Dated(owner, date)) for date in indices)
            return Moment(Kind.COVARIANCE if name == "gamma" else Kind.CORRELATION, forms)
        indices = indices * 2 if name == "phi" and len(indices) == 1 else indices
        if len(indices) != 1 + (name == "phi"):
            source.fail("this has too many indices", spans[-1][0], EXAMPLES)
        if name not in ("gamma", "rho") and any(index.is_negative for index in indices):
            source.fail("this sequence has no negative lags", span[0], "Start from lag 0.")
        is_row = all(index.is_Integer for index in indices) and 1 <= indices[-1] <= indices[0]
        if name == "phi" and not is_row and indices[0] != indices[1]:
            source.fail("there is no such coefficient", span[0], "In phi_{k,j}, j is a number from 1 to k.")
        return Term(name, indices)

    def _moment(self, kind: Kind, span: Span, script: Span | None) -> Moment:
        source, inside = self._source, self._inside(span)
        if inside == span and source.masked[span[0]] in "([{":
            hint = "Ask for one quantity at a time, and put a square inside, as in E((y_t - 2)^2)."
            source.fail("something follows the bracket of this quantity", span[0], hint)
        bars = list(self._outermost(inside, _BAR))
        if kind is Kind.PROBABILITY and (size := _SIZE.match(source.masked, *inside)):
            bars = [bar for bar in bars if bar.start() >= size.end()]
        if len(bars) > 1:
            source.fail("there is a second bar", bars[1].start(), "Put all the conditions after one, with commas.")
        argument = self._source.trimmed((inside[0], bars[0].start() if bars else inside[1]))
        moment = self._event(argument) if kind is Kind.PROBABILITY else self._arguments(kind, argument)
        if kind is Kind.INTERVAL:
            percent = self._forms.linear(script).const if script else sp.Integer(95)
            if not (percent.is_Rational and 1 <= percent < 100):
                source.fail("this is not a percentage", span[0] - 1, "Write CI_90(y_{t+1} | y_t = 3).")
            moment = replace(moment, level=percent / 100)
        elif script:
            moment = replace(moment, now=self._forms.date(script))
        moment = self._with_conditions(moment, (bars[0].end(), inside[1])) if bars else moment
        limits.require(len(set(moment.values())), limits.DATED_VALUES, "The number of dated values", "Ask about fewer.")
        return moment

    def _require_series(self, form: Form, span: Span) -> Form:
        if not form.terms and not any(call.args for call in (form.typed or sp.S.Zero).atoms(sp.Function)):
            known = ", ".join(dict.fromkeys(self._cast.names.values())).replace("epsilon", "ε")
            self._source.fail("this has no value of the model in it", span[0], f"Its dated letters are {known}.")
        return form

    def _arguments(self, kind: Kind, span: Span) -> Moment:
        spans, count = self._split(span, _COMMA), 2 if kind in (Kind.COVARIANCE, Kind.CORRELATION) else 1
        if len(spans) != count:
            problem = f"{kind.value} takes {'two arguments' if count == 2 else 'one argument'}"
            self._source.fail(problem, spans[-1][0], EXAMPLES)
        if kind is not Kind.MEAN:
            return Moment(kind, tuple(self._require_series(self._forms.linear(x), x) for x in spans))
        form, products, typed = self._forms.quadratic(span)
        if not products:
            return Moment(kind, (self._require_series(form, span),))
        return Moment(kind, (form,), products=products, typed=(typed,))

    def _event(self, span: Span) -> Moment:
        """Read a > 3, 1 < a < 2, a < b or |a| > 2."""
        source, signs = self._source, list(self._outermost(span, _RELATION))
        if not 1 <= len(signs) <= 2 or len({bool(sign["less"]) for sign in signs}) > 1:
            source.fail("this is not an event with a probability", span[0], "Write P(y_t > 3), or P(1 < y_t < 2).")
        spans, is_rising = self._split(span, _RELATION), bool(signs[0]["less"])
        size = _SIZE.fullmatch(source.masked, *spans[0]) if len(spans) == 2 else None
        spans[0] = size.span("inner" if size["inner"] else "called") if size else spans[0]
        sides = list(map(self._forms.linear, spans))
        typed: list[sp.Expr | str] = [sp.Abs(sides[0].typed, evaluate=False) if size else sides[0].typed]
        for sign, side in zip(signs, sides[1:], strict=True):
            is_strict = sign[0] in ("<", ">", r"\lt", r"\gt")
            typed += [f" {'><'[is_rising]} " if is_strict else rf" \{'gl'[is_rising]}eq ", side.typed]
        if (size or len(sides) == 3) and (sides[-1].terms or (not size and sides[0].terms)):
            source.fail("the bounds must be numbers or parameters", span[0], "Move the values to the middle.")
        if size:
            bound = sides[1].const if sign_of(sides[1].const) != -1 else sp.S.Zero
            found = Moment(Kind.PROBABILITY, (sides[0],), between=(-bound, bound), is_outside=not is_rising)
        else:
            found = self._between_bounds(sides if is_rising else sides[::-1], span)
        self._require_series(found.forms[0], span)
        return replace(found, typed=tuple(typed))

    def _between_bounds(self, sides: list[Form], span: Span) -> Moment:
        low, *middle, high = sides
        if middle and sign_of(high.const - low.const) == -1:
            self._source.fail("the lower bound is above the upper one", span[0], "Exchange them.")
        if middle:
            return Moment(Kind.PROBABILITY, (middle[0],), between=(low.const, high.const))
        if not high.terms:
            return Moment(Kind.PROBABILITY, (low,), between=(None, high.const))
        if not low.terms:
            return Moment(Kind.PROBABILITY, (high,), between=(low.const, None))
        return Moment(Kind.PROBABILITY, (Form.sum([(sp.S.One, high), (-sp.S.One, low)]),), between=(sp.S.Zero, None))

    def _with_conditions(self, moment: Moment, span: Span) -> Moment:
        source, given, now = self._source, list[Condition](), moment.now
        for part in self._split(span, _COMMA):
            past = _PAST.fullmatch(source.masked, *part)
            if past and plain_name(re.split(r"[_\0 ]", past[0])[0]) not in self._cast.names:
                date = self._forms.date(script_span(past))
            elif _DOTS.fullmatch(source.masked, *part):
                date = self._latest(given, part, is_last=part[1] == source.trimmed(span)[1])
            else:
                given += self._conditions(part)
                continue
            if now not in (None, date):
                source.fail("the past is given up to two dates", part[0], "Keep one of the two.")
            now = date
        if now is not None:
            given = [
                x for x in given if x.value is not None or not all((now - y.date).is_nonnegative for y in x.form.values)
            ]
        return replace(moment, given=tuple(given), now=now)

    def _latest(self, given: list[Condition], span: Span, is_last: bool) -> sp.Expr:
        """Find the date of a whole past that is written y_t, y_{t−1}, …"""
        dates = [value.date for condition in given for value in condition.form.values]
        listed = [condition.form.single for condition in given if condition.value is None or condition.form.single]
        runs = (dict.fromkeys(x.date for x in listed if x and x.name == name) for name in {x.name for x in listed if x})
        is_unbroken = all(listed) and all(a - b == 1 for run in runs for a, b in itertools.pairwise(run))
        if not (is_last and dates and is_unbroken and all((dates[0] - date).is_nonnegative for date in dates)):
            hint = "List every value. For the whole past, end with the dots, or write E_t(…)."
            self._source.fail("what the dots stand for is not clear", span[0], hint)
        self._cast.require_revealed_shocks()
        return dates[0]

    def _conditions(self, span: Span) -> list[Condition]:
        if sign := next(self._outermost(span, _RELATION), None):
            self._source.fail("a condition cannot be an inequality", sign.start(), "Give a value, as in y_t = 3.")
        sides = list(map(self._forms.linear, self._split(span, _EQUALS)))
        forms, values = [side for side in sides if side.terms], [side.const for side in sides if not side.terms]
        self._require_series(forms[0] if forms else sides[0], span)
        if len(values) > 1:
            self._source.fail("this gives two values", span[0], "Put a comma between conditions.")
        if values or len(forms) == 1:
            return [Condition(form, values[0] if values else None) for form in forms]
        gaps = (Form.sum([(sp.S.One, left), (-sp.S.One, right)]) for left, right in itertools.pairwise(forms))
        return [Condition(gap, sp.S.Zero) for gap in gaps]
