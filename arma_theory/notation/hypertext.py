"""Lines and formulas as HTML and MathML, which need no script. Every piece of text is escaped here."""

from __future__ import annotations

import html
import re
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from arma_theory.notation.prose import Line

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_PIECES = re.compile(r"\\(.)|\$((?:\\.|[^$\\])*)\$|[^\\$]+", re.DOTALL)
"""Of a line's Markdown: an escaped character, a formula, or words."""
_KEPT = ("mathvariant", "stretchy", "fence", "form", "accent", "width", "displaystyle", "minsize", "maxsize")
_FUNCTIONS = ("ln", "log", "exp", "cos", "sin", "tan", "min", "lim", "tanh", "arccos", "arcsin", "arctan")
_BEFORE_A_NUMBER = frozenset("=≈<>≤≥≠([,:·⋅×")
"""After these, a minus belongs to the number, and has no space around it."""
_LONGEST_PIECE = 18
_SPACE = '<mspace width="0.17em"></mspace>'


@lru_cache(maxsize=4096)
def mathml(latex: str) -> str:
    """Write a formula of the package's own."""
    from latex2mathml.converter import convert_to_element

    is_tall = latex.startswith(r"\displaystyle")
    source = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"\\text{\1}", latex.removeprefix(r"\displaystyle"))
    opening = '<math displaystyle="true">' if is_tall else "<math>"
    return f"{opening}{''.join(map(_written, convert_to_element(source or '{}')))}</math>"


def _sign(element: Element) -> str:
    return html.unescape(element.text or "") if element.tag == "mo" else ""


def _written(element: Element) -> str:
    """Write an element in what all browsers show alike. The converter leaves its characters as references."""
    text, attributes = html.unescape(element.text or ""), dict(element.attrib)
    if element.tag == "mo" and text in ("|", "/", "⌊", "⌋") and "form" not in attributes:
        attributes = {"stretchy": "false", "lspace": "0", "rspace": "0"}
    elif element.tag in ("mi", "mo") and text in _FUNCTIONS:
        return f"<mrow>{_SPACE}<mi>{text}</mi>{_SPACE}</mrow>"
    else:
        attributes = {name: value for name, value in attributes.items() if name in _KEPT}
    if element.tag == "mover" and len(element) == 2:
        attributes["accent"] = "true"
    if element.tag == "mo" and text in ("^", "¯", "~"):
        text, attributes = {"^": "ˆ", "~": "˜"}.get(text, text), {"stretchy": "false"}
    if element.tag == "mi" and len(text) == 1 and "Γ" <= text <= "Ω":
        attributes["mathvariant"] = "normal"
    for before, child in pairwise(element if element.tag == "mrow" else ()):
        if _sign(child) in ("−", "+", "±") and _sign(before) in _BEFORE_A_NUMBER:
            child.set("form", "prefix")
    listed = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{element.tag}{listed}>{html.escape(text)}{''.join(map(_written, element))}</{element.tag}>"


def _breakable(latex: str) -> str:
    """Write a formula in a sentence as several, so that a narrow page can break it before a sign."""
    pieces, depth, start = [], 0, 0
    for mark in re.finditer(r"\\left(?![a-z])|\\right(?![a-z])|\\Bigl|\\Bigr|\\.|[{}]| (?=[-+=] |\\approx )", latex):
        depth += mark[0] in ("{", r"\left", r"\Bigl")
        depth -= mark[0] in ("}", r"\right", r"\Bigr")
        if mark[0] == " " and not depth and mark.start() - start > _LONGEST_PIECE:
            pieces.append(latex[start : mark.start()])
            start = mark.end()
    pieces.append(latex[start:])
    size = r"\displaystyle " if latex.startswith(r"\displaystyle") else ""
    return "<wbr>".join(mathml(f"{size}{{}}{piece}" if place else piece) for place, piece in enumerate(pieces))


def displayed(latex: str) -> str:
    """Write a formula that stands on a line of its own."""
    return _breakable(rf"\displaystyle {latex}")


def inline(line: Line) -> str:
    """Write words and formulas."""
    pieces = _PIECES.finditer(line.markdown)
    return "".join(html.escape(x[1] or x[0]) if x[2] is None else _breakable(x[2]) for x in pieces)


def style_sheet() -> str:
    """Give the rules that lay a document out."""
    return Path(__file__).with_name("document.css").read_text(encoding="utf-8")


def page(body: str, title: str) -> str:
    """Make a whole page, which asks for no other file."""
    head = '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">'
    style = f"<style>\n{style_sheet()}</style>"
    return (
        f'<!doctype html>\n<html lang="en">\n{head}\n<title>{html.escape(title)}</title>\n{style}\n<body '
        f'class="document">\n{body}\n</body>\n</html>\n'
    )
