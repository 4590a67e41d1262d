"""Writes a known model as people type it, in a random mix of styles. It shares no code with the package."""

from decimal import Decimal

import sympy as sp
from hypothesis import strategies as st

LOWERED = str.maketrans("tn0123456789+-", "ₜₙ₀₁₂₃₄₅₆₇₈₉₊₋")
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

INDEXING = {
    "braces": lambda letter, date: f"{letter}_{{{date}}}",
    "bare": lambda letter, date: f"{letter}_{{{date}}}" if len(date) > 1 else f"{letter}_{date}",
    "airy": lambda letter, date: f"{letter}_{{{date.replace('-', ' - ').replace('+', ' + ')}}}",
    "square": lambda letter, date: f"{letter}[{date}]",
    "round": lambda letter, date: f"{letter}({date})",
    "word": lambda letter, date: f"{letter}_({date})",
    "lowered": lambda letter, date: letter + date.translate(LOWERED),
    "flat": lambda letter, date: letter + date,
    "spaced": lambda letter, date: f"{letter} {date.replace('-', ' - ').replace('+', ' + ')}",
}
SERIES = ["y", "Y", "x", "X", "z", "r", "ỹ", "𝐲", r"\tilde{z}", r"\mathbf{X}", r"\hat{y}"]
NOISES = ["e", "ε", "ϵ", "u", "w", "a", "Z", "𝜀", r"\varepsilon", r"\epsilon", r"\e", r"\boldsymbol{\eta}"]
PARAMETERS = {
    "phi": [r"\phi ", r"\varphi ", "φ", "ϕ", "phi "],
    "theta_1": [r"\theta_1", r"\theta_{1}", "θ₁", "θ_1", "θ1", "theta_1 ", "theta1 "],
    "Phi": [r"\Phi ", "Φ", "Phi "],
    "mu": [r"\mu ", "μ", "µ", "mu "],
    "c": ["c"],
}
WRAPPINGS = ["{}", "{}.", "$${}$$", "${}$", r"\[ {} \]", r"\begin{{align}} {} \tag{{2}} \end{{align}}", "\ufeff{}\r\n"]
POWERS = [lambda n: f"^{n}", lambda n: f"^{{{n}}}", lambda n: f"**{n}", lambda n: str(n).translate(RAISED), str]

sizes = st.one_of(
    st.integers(1, 99).map(lambda n: sp.Rational(n, 100)),
    st.sampled_from([sp.S.One, sp.S(2), sp.Rational(1, 3), sp.sqrt(2), *map(sp.Symbol, PARAMETERS)]),
)
coefficients = st.builds(lambda size, sign: size * sign, sizes, st.sampled_from([1, -1]))
weights = st.dictionaries(st.sampled_from([1, 2, 3, 12]), coefficients, max_size=3)


def spellings(size):
    if size.is_Symbol:
        return PARAMETERS[size.name]
    if size.is_Integer:
        return [str(size)]
    if not size.is_Rational:
        return [r"\sqrt{2}", "√2 ", "sqrt(2)"]
    found = [rf"\frac{{{size.p}}}{{{size.q}}}", rf"\tfrac{{{size.p}}}{{{size.q}}}", f"({size.p}/{size.q})"]
    if 100 % size.q == 0:
        plain = str(Decimal(size.p) / size.q)
        found += [plain, plain[1:], plain.replace(".", ","), f"{size * 100}e-2 "]
    return found


class Typist:
    """One person's habits."""

    def __init__(self, draw):
        self.pick = lambda choices: draw(st.sampled_from(list(choices)))
        self.style, self.index = self.pick(INDEXING), self.pick("ttn")
        is_flat = self.style in ("flat", "spaced")
        self.series, self.noise = (self.pick(x for x in xs if not (is_flat and "\\" in x)) for xs in (SERIES, NOISES))
        self.gap = " " if is_flat else self.pick(["", " ", "\u00a0", r"\,", "\u2009"])
        self.times, self.operator, self.power = self.pick(["", " ", "*", " · "]), self.pick("LB"), self.pick(POWERS)
        self.ahead = 0 if is_flat else self.pick([0, 0, 1, -1])

    def dated(self, letter, lag):
        offset = self.ahead - lag
        return INDEXING[self.style](letter, self.index + (f"{offset:+}" if offset else ""))

    def total(self, terms):
        text = ""
        for value, unit in terms:
            negative = value.could_extract_minus_sign()
            size = -value if negative else value
            number = "" if size == 1 and unit else self.pick(spellings(size))
            sign = "-" if negative else "+" if text else ""
            text += f"{self.gap}{sign}{self.gap}{number}{self.times if number and unit else ''}{unit}"
        return text.strip(" ") or "0"

    def polynomial(self, found, sign):
        powers = [(sign * c, self.operator + (self.power(lag) if lag > 1 else "")) for lag, c in sorted(found.items())]
        left, right = self.pick([("(", ")"), ("[", "]"), (r"\left(", r"\right)"), (r"\Big(", r"\Big)")])
        return left + self.total([(sp.S.One, ""), *powers]) + right if found else ""

    def equation(self, phi, theta, const):
        now, shock = [(sp.S.One, self.dated(letter, 0)) for letter in (self.series, self.noise)]
        past = [(c, self.dated(self.series, lag)) for lag, c in phi.items()]
        shocks = [shock, *((c, self.dated(self.noise, lag)) for lag, c in theta.items())]
        level, shape = [(const, "")] * bool(const), self.pick(["solved", "two sides", "operators"])
        if shape == "operators":
            left = [(sp.S.One, self.polynomial(phi, -1) + now[1])]
            right = [*level, (sp.S.One, self.polynomial(theta, 1) + shock[1])]
        elif shape == "two sides":
            left, right = [now, *((-c, unit) for c, unit in past)], level + shocks
        else:
            left, right = [now], level + past + shocks
        text = f"{self.total(left)} {self.pick(['=', '&='])} {self.total(right)}"
        return self.pick(WRAPPINGS).format(
            text.replace("e-2", "e\0").replace("-", self.pick("-−–")).replace("\0", "-2")
        )


@st.composite
def typed_models(draw):
    """(text, φ, θ, c)."""
    phi, theta, const = draw(weights), draw(weights), draw(st.one_of(st.just(sp.S.Zero), coefficients))
    dense = ([found.get(lag + 1, 0) for lag in range(max(found, default=0))] for found in (phi, theta))
    return Typist(draw).equation(phi, theta, const), *dense, const
