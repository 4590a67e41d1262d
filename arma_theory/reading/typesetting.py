"""LaTeX, Markdown and HTML, blanked out of a text in place. What they showed of its layout is kept beside it."""

from __future__ import annotations

import re
from enum import IntEnum

from arma_theory.notation.alphabet import GREEK
from arma_theory.reading.patterns import END_OF_NAME

GAP = "\0"
"""What stands where something was blanked: it ends a word, but it is not a space."""


class Gap(IntEnum):
    """How far apart two things are set."""

    NONE = 0
    SPACE = 1
    WIDE = 2
    LINE = 3
    INLINE = 4
    """The edge of a formula in a line of text."""
    DISPLAY = 5
    """The edge of a displayed formula."""


_UPRIGHT = r"\\(?:math(?:rm|it|sf|tt)|text(?:rm|it|bf|normal|sf|tt|sc|up)?|[mh]box|operatorname|emph)"
_FONT = (
    rf"{_UPRIGHT}|\\(?:math(?:bf|cal|bb|scr|op|bin|rel)|boldsymbol|bm|pmb|ensuremath|underline|boxed)|\\(?:center|left|right)line"
    r"|\\(?:text)?color\{\w+\}"
)
_ACCENT = r"\\(?:wide)?(?:tilde|hat)|\\(?:bar|overline|dot|check)"
_WRAPPED = re.compile(
    rf"(?:(?P<font>{_FONT})|{_ACCENT}|(?=\{{(?:{_ACCENT}|\\(?:bf|rm|it|cal){END_OF_NAME}))){END_OF_NAME}\s*\{{"
)
_TAKES_AN_ARGUMENT = re.compile(r"(?:[_^]|(?<!sim)\}|frac|sqrt)\s*\Z")
_ANNOTATED = re.compile(rf"\\(?:(?P<set>underset|overset|stackrel)|underbrace|overbrace){END_OF_NAME}\s*(?=\{{)")
_NEXT_GROUP = re.compile(r"\s*(?=\{)")
_CAPTION = re.compile(r"\s*[_^]\s*(?:(?=\{)|\\[A-Za-z]+|.)")
_FIGURE = re.compile(r"[(\[]\s*-?[0-9]*[.,{]")
_DOUBLED = re.compile(rf"\\(?=\\(?:{'|'.join(GREEK)}|var[a-z]+|frac|sim|hat|nabla|left|right|cdot){END_OF_NAME})")
_SINGLE = re.compile(r"(?<!\\)\\[A-Za-z]")
_COMMENT = re.compile(r"(?<![0-9])(?<![0-9]\s)(?<!\\)%(?![^\W\d]*_).*")
_EMPHASIS = re.compile(
    r"(?<![\w)}\]*^{])(\*\*)(?=[^\s*])[^*\n]{1,200}(\*\*)(?![0-9])"
    r"|(?<![\w)}\]^{])(\*)[^\W\d_][^*\n+=_\[{<]{0,60}(?<!\s)(\*)(?![^\W_]|[*(])"
)
_EDGES = re.compile(
    r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\\$|(?P<toggle>\$\$?)|```(?:\{?[a-z]+\}?)?|`|(?P<close>\\[\])]|\\end\s*\{[^{}]*\})"
    r"|(?P<open>\\[\[(]|(?:\\left\s*\\\{\s*)?\\begin\s*\{(?:(?:array|alignat\*?)\}\{)?[^{}]*\})"
)
_WIDE = re.compile(
    rf"\\(?:q?quad|hfill|implies|iff|Rightarrow|L(?:ongl)?eftrightarrow|Longrightarrow|therefore){END_OF_NAME}|[⇒⇔⟹⟺\t]"
    r"|(?<![\w.])(?!i\.[idn]|n\.i|w\.n|[br]\.b|s\.[de]|g\.w)(?:[a-z]\.){2,4}"  # an abbreviation, such as s.t.
    r"|\\hspace\*?\s*\{[^{}]*\}|(?<=\S)  +"
)
_LINE = re.compile(
    rf"\n|\\(?:newline|par|item(?:\s*\[[^\[\]]*\])?){END_OF_NAME}|</?(?:br|p|li|div)\s?/?>|^:[a-z]+:.*", re.MULTILINE
)
_SPACES = re.compile(
    r"\\(?:tag\*?|label|(?:eq|c|auto)?ref|cite[pt]?|[hv]?phantom|vspace\*?)\s*\{[^{}]*\}|\(\\?#[\w:.-]+\)|\{#[\w:.-]+\}"
    r"|\\@ref\([\w:.-]+\)|&nbsp;|\\[,;:\s]|&|^[ \t]*(?:#+'?|>+|•|//)+"
    rf"|\\(?:nonumber|notag|noindent|centering|limits|small|large|[a-z]*(?:style|space|skip|size)){END_OF_NAME}",
    re.MULTILINE,
)
_INVISIBLE = re.compile(
    rf"\\(?:left|right)\.|(?:\\(?:left|right|[Bb]igg?[lrm]?|bf|rm|it|cal)|{_FONT}){END_OF_NAME}"
    r"|\\!|\\(?=[_=+*%#-])|\{ ?\}"
    r"|</?(?:i|b|em|strong)>|[\ufeff\u200b-\u200f\u2060-\u2062\u00ad〖〗]"
)
_PRIVATE_NORMAL = re.compile(r"\\(?:cN|calN|Ncal|mcN|Normal|norm)(?=\s?(?:\\left)?\(\s?0)")
_SET_TILDE = re.compile(r"\\overset\s?\{\\sim\s?\}")
_SCRIPT_TAGS = {"<sub>": "\0\0\0_{", "<sup>": "\0\0\0^{", "</sub>": "}\0\0\0\0\0", "</sup>": "}\0\0\0\0\0"}


class Typeset:
    """A text without its typesetting. ``plain`` has the same length, so that positions still point at the original."""

    def __init__(self, text: str) -> None:
        self.plain = _EMPHASIS.sub(lambda match: match[0].replace("*", GAP), text)
        self.gaps = bytearray(len(text))
        """The `Gap` that each blanked character made, where that is more than a space."""
        self.is_formula = bytearray(len(text))
        """Whether each character lies between the delimiters of a formula, and is not set as text there."""
        self.units: dict[int, int] = {}
        """The start and the end of what is set as one piece, as in \\text{GDP growth} or \\widehat{GR}."""
        self.has_standard_errors = False
        self._blank(_COMMENT, " ")
        if not _SINGLE.search(text):
            self._blank(_DOUBLED, GAP)
        self.plain = re.sub("|".join(_SCRIPT_TAGS), lambda tag: _SCRIPT_TAGS[tag[0]], self.plain)
        self.plain = _PRIVATE_NORMAL.sub(lambda match: "N".rjust(len(match[0])), self.plain)
        self.plain = _SET_TILDE.sub(lambda match: r"\tilde".rjust(len(match[0]), GAP), self.plain)
        self._blank(_WIDE, " ", Gap.WIDE)
        self._edges()
        self._blank(_SPACES, " ")
        self._blank(_LINE, " ", Gap.LINE)
        self._unwrap()
        self._blank(_INVISIBLE, GAP)

    def _blank(self, pattern: re.Pattern[str], filler: str, gap: Gap = Gap.NONE) -> None:
        def blanked(match: re.Match[str]) -> str:
            if gap:
                self.gaps[match.start()] = max(gap, self.gaps[match.start()])
            if "\n" in match[0]:
                self.gaps[match.end() - 1] = Gap.LINE
            return match[0] if match[0] == "\n" else filler * len(match[0])

        self.plain = pattern.sub(blanked, self.plain)

    def _edges(self) -> None:
        """Blank the delimiters of formulas, and mark what lies between them."""
        depth, in_dollars, last = 0, False, 0
        for edge in _EDGES.finditer(self.plain):
            if depth or in_dollars:
                self.is_formula[last : edge.start()] = b"\1" * (edge.start() - last)
            depth = max(0, depth + bool(edge["open"]) - bool(edge["close"]))
            in_dollars, last = in_dollars != bool(edge["toggle"]), edge.end()
            if edge[0].startswith("\\\\"):
                self.gaps[edge.start()] = Gap.LINE
            else:
                self.gaps[edge.start()] = Gap.INLINE if edge[0] in ("$", "`", r"\(", r"\)", r"\$") else Gap.DISPLAY
        self._blank(_EDGES, " ")

    def _unwrap(self) -> None:
        """Remove font commands and annotations, and the braces that only hold the argument of one, or of an accent."""
        text, characters, closing = self.plain, list(self.plain), _closing_braces(self.plain)
        for match in _ANNOTATED.finditer(text):
            self._unannotate(match, closing, characters)
        done = 0
        for match in _WRAPPED.finditer(text):
            brace = match.end() - 1
            is_argument = match[0] == "{" and _TAKES_AN_ARGUMENT.search(text, max(0, brace - 9), brace)
            if brace not in closing or is_argument:
                continue
            start, end = match.start() if match["font"] else brace, closing[brace]
            characters[start : brace + 1] = GAP * (brace + 1 - start)
            characters[end] = GAP
            self.units[brace + 1] = end
            if brace > done and match[0].startswith((r"\text", r"\mbox", r"\hbox")):
                self.is_formula[brace:end], done = bytes(end - brace), end
        self.plain = "".join(characters)

    def _unannotate(self, match: re.Match[str], closing: dict[int, int], characters: list[str]) -> None:
        """Keep only b of \\underset{a}{b}, and of \\underbrace{b}_{a}."""
        text, first = match.string, match.end()
        if first not in closing or characters[first] != "{":
            return
        after = closing[first] + 1
        if match["set"]:
            self.has_standard_errors |= bool(_FIGURE.search(text, first, after))
            second = _NEXT_GROUP.match(text, after)
            is_braced = second is not None and second.end() in closing
            blanks = [(match.start(), second.end() + 1 if second and is_braced else after)]
            blanks += [(closing[second.end()], closing[second.end()] + 1)] if second and is_braced else []
        else:
            caption = _CAPTION.match(text, after)
            end = after if caption is None else closing.get(caption.end(), caption.end() - 1) + 1
            blanks = [(match.start(), first + 1), (after - 1, end)]
        for start, end in blanks:
            characters[start:end] = GAP * (end - start)


def _closing_braces(text: str) -> dict[int, int]:
    """Find where each brace closes."""
    closing, opened = {}, []
    for brace in re.finditer("[{}]", text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            closing[opened.pop()] = brace.start()
    return closing
