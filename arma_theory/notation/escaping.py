"""A user's words in LaTeX and Markdown: they look as they were typed, and nothing in them is run."""

from __future__ import annotations

import itertools
import re
import unicodedata

from arma_theory.notation.alphabet import GREEK

_SIGN_NAMES = (
    "≥ geq, ≤ leq, ≠ neq, ≈ approx, ≡ equiv, ∼ sim, ∝ propto, ± pm, ∓ mp, × times, ÷ div, · cdot, ⋅ cdot, ∞ infty, "
    "→ to, ← leftarrow, ↔ leftrightarrow, ⇒ Rightarrow, ⇔ Leftrightarrow, ↑ uparrow, ↓ downarrow, ∈ in, ∉ notin, "
    "√ surd, ∇ nabla, ∂ partial, ∆ Delta, ∑ Sigma, ∏ Pi, ≪ ll, ≫ gg, ϕ phi, ϵ epsilon, ϑ vartheta, ς varsigma, µ mu"
)
SIGNS = {
    **{letter: f"\\{name}" for name, letter in GREEK.items()},
    **{sign: f"\\{name}" for sign, name in map(str.split, _SIGN_NAMES.split(","))},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **{"ε": r"\varepsilon", "−": "-", "′": r"{}^{\prime}"},
}
"""Characters that LaTeX has only in formulas."""

_IN_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "]": "{]}", "–": "--", "…": r"\dots{}"},
}
# In braces, a sign gets no space around it, and makes no tag, link or table cell in Markdown.
_IN_FORMULAS = {
    **{c: "\\" + c for c in "#$%&_{} "},
    **{c: f"{{{c}}}" for c in "<>[]+=,:;"},
    **{"\\": r"{\backslash}", "~": r"{\sim}", "^": r"{\wedge}", "|": r"{\vert}", "*": r"{\ast}"},
    **{"-": r"\text{-}", "'": r"\text{'}", "`": r"\text{‘}"},
}


def printable(text: str) -> str:
    """The text on one line, with no control characters, and with accents joined to their letters."""
    return "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", text))


def escape_markdown(text: str) -> str:
    """Text that Markdown shows as it is."""
    return re.sub(r"([\\`*_\[\]<>|$&#~])", r"\\\1", text)


def escape_latex(text: str) -> str:
    """Text that LaTeX prints and does not run. Letters of any alphabet stay as they are."""
    return "".join(_IN_TEXT.get(c) or (rf"\ensuremath{{{sign}}}" if (sign := _sign(c)) else c) for c in text)


def as_word(text: str) -> str:
    """Text inside a formula, in what both LaTeX and a browser's mathematics take."""
    pieces: list[str] = []
    for is_letters, characters in itertools.groupby(printable(text), lambda c: c.isalpha() and not _sign(c)):
        run = "".join(characters)
        pieces += [_in_text_if_needed(run)] if is_letters else map(_in_formula, run)
    return rf"\mathit{{{''.join(pieces)}}}"


def _in_formula(character: str) -> str:
    sign = _sign(character)
    return f"{{{sign}}}" if sign else _IN_FORMULAS.get(character) or _in_text_if_needed(character)


def _in_text_if_needed(run: str) -> str:
    return run if run.isascii() else rf"\text{{{run}}}"


def script_mark(character: str) -> str | None:
    """Give _ for a lowered character such as ₁, ^ for a raised one, and None for any other."""
    return {"<sub>": "_", "<super>": "^"}.get(unicodedata.decomposition(character).partition(" ")[0])


def _sign(character: str) -> str:
    """The formula for a Greek letter, a sign, or a raised or lowered character; empty for any other."""
    place = script_mark(character)
    plain = unicodedata.normalize("NFKC", character)
    if place and (plain in SIGNS or re.fullmatch(r"[A-Za-z0-9+=()]+", plain)):
        return f"{{}}{place}{{{SIGNS.get(plain, plain)}}}"
    return SIGNS.get(character, "")
