"""The names of letters, shared by the reader and the printer. A name is a stem, an accent and a subscript."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, replace

import sympy as sp

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega"
)
_UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"

GREEK = dict(zip(f"{_LOWER} {_UPPER}".split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", strict=True))
VARIANTS = {f"var{name}": name for name in ("epsilon", "phi", "theta", "rho", "sigma")}
ACCENTS = {"tilde": "\u0303", "hat": "\u0302", "bar": "\u0304", "dot": "\u0307", "check": "\u030c"}
MARKS = {"star": ("^*", r"^{\ast}"), "prime": ("′", "'")}
SHORT_WORDS = ("as", "be", "eq", "if", "is", "let", "of", "or", "set", "so", "to", "we")
"""English that would otherwise pass for a product of letters."""

NOISE_WORDS = ("error", "err", "noise", "shock", "resid", "residual", "innovation", "nrnd", "wn")
"""Names that say that a series is the noise."""

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

_GREEK_NAME = {letter: name for name, letter in GREEK.items()}
_STEM = "|".join([*VARIANTS, *GREEK, "[A-Za-z]", *_GREEK_NAME])
_DATED = re.compile(r"(.+)_([tn]|\{[tn](?:([-+][0-9]{1,9})|[-+][a-z])\})")
_ACCENTED = re.compile(rf"({_STEM})(?:{'|'.join([*ACCENTS, *MARKS])})*(?:[_^].*|[0-9]+)?")


@dataclass(frozen=True)
class Letters:
    """The letters that a model is written in. The series and the noise may be words, such as 'sales' or 'log(GDP)'."""

    series: str = "y"
    noise: str = "epsilon"
    operator: str = "L"
    index: str = "t"
    book: str = ""
    """The name of the notation, if they are a book's."""
    has_fractions: bool = False
    """Whether the numbers were typed as fractions."""

    def dated(self, letter: str, offset: int = 0) -> sp.Symbol:
        """Make y_t or ε_{t−1}, as a symbol."""
        return sp.Symbol(dated_name(letter, self.index, offset))

    def beside(self, parameters: Collection[str]) -> Letters:
        """The same, but with another letter for one that a parameter has, or that is a private macro's name."""
        taken = {*parameters, self.index}
        series = _first_free([self.series, *"yxzYXZ"], {*taken, self.noise})
        noise = _first_free([self.noise, "epsilon", *"euwv"], {*taken, series})
        return self if (series, noise) == (self.series, self.noise) else replace(self, series=series, noise=noise)


def _first_free(choices: list[str], taken: set[str]) -> str:
    return next((name for name in choices if name not in taken and not name.startswith("\\")), choices[0])


def stem_of(name: str) -> str:
    """Give the letter of a name without its accent and scripts: 'epsilon' for 'epsilonhat_g'. A word stays whole."""
    letter = _ACCENTED.fullmatch(name)
    return letter[1] if letter else name


def is_letter(name: str) -> bool:
    """Whether a name is one letter with its accent and scripts, and not a word."""
    return _ACCENTED.fullmatch(name) is not None


def is_surely_noise(name: str) -> bool:
    """Whether books use this name for a noise, and hardly for a regressor."""
    return stem_of(name) in ("epsilon", "eta", "e", "u") or name.lower().lstrip("\\").partition("_")[0] in NOISE_WORDS


def is_usual_noise(name: str) -> bool:
    """Whether books use this name for a noise."""
    return is_surely_noise(name) or stem_of(name) in tuple("awWZ")


def may_be_noise(name: str) -> bool:
    """Whether some course uses this name for a noise, or it is a private macro such as \\ve."""
    rare = ("nu", "xi", "zeta", "omega", "upsilon", "mu", *"vzAEUV")
    return is_usual_noise(name) or stem_of(name) in rare or name.startswith("\\")


def reads_as_noise(first: str, second: str) -> bool:
    """Whether the first indexed letter is the noise all the same: e or ε is, beside an x or a y."""
    return stem_of(first) in ("e", "epsilon") and stem_of(second) in tuple("xyXY")


def dated_name(letter: str, index: str, offset: int) -> str:
    """Make a name such as 'y_t' or 'epsilon_{t-1}'."""
    return f"{letter}_{{{index}{offset:+}}}" if offset else f"{letter}_{index}"


def dated_parts(name: str) -> tuple[str, int] | None:
    """The letter and the offset of such a name."""
    dated = _DATED.fullmatch(name)
    return None if dated is None else (dated[1], int(dated[3] or 0))


def date_order(name: str) -> tuple[bool, int] | None:
    """Give a sort key for a dated name, which puts the series before the usual noises, and the latest date first."""
    parts = dated_parts(name)
    return None if parts is None else (is_usual_noise(parts[0]), -parts[1])


def greek_name(letter: str) -> str:
    """Give 'phi' for φ; any other letter as it is."""
    return _GREEK_NAME.get(letter, letter)


def plain_name(name: str) -> str:
    """One spelling for the names that mean one parameter: phi1 for phi_1, φ₁ and \\varphi_{1}."""
    bare = re.sub(r"[\\{}_^]", "", "".join(map(greek_name, unicodedata.normalize("NFKC", name))))
    return re.sub("|".join(VARIANTS), lambda match: VARIANTS[match[0]], bare)
