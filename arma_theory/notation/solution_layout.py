"""The blocks of a worked solution and of a sheet: a numbered step, a title, and correlograms drawn in characters."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from arma_theory.notation.document import WIDTH, Part, Table
from arma_theory.notation.hypertext import displayed, inline
from arma_theory.notation.prose import NO_BREAK, Line, Math
from arma_theory.notation.wrapping import wrap

_MAY_OVERRUN = 60


@dataclass(frozen=True)
class Chain:
    """A chain a = b = c, as pieces that a line may break between, and where it holds."""

    pieces: Sequence[Math]
    scope: Line

    def text(self) -> Line:
        """Write it for a terminal."""
        formula = " ".join(piece.text.replace(" ", NO_BREAK) for piece in self.pieces)
        return Line(formula + ("   " + self.scope.wrappable if self.scope else ""))

    def markdown(self) -> str:
        """A display of its own: GitHub drops the line breaks inside one."""
        formula, words = " ".join(piece.latex for piece in self.pieces), self.scope.markdown.split("$")
        if re.search(r"[^\w ,.()=-]|_", "".join(words[::2])):  # a user's words are safe only outside a formula
            return f"$${formula}$$\n\n{self.scope.markdown}"
        scope = "".join(part if i % 2 else rf"\text{{{part}}}" for i, part in enumerate(words) if part)
        return f"$${formula}" + (rf" \qquad {scope}" if scope else "") + "$$"

    def html(self) -> str:
        """An indented line that may break."""
        formula = "<wbr>".join(displayed(f"{{}}{x.latex}" if place else x.latex) for place, x in enumerate(self.pieces))
        scope = f' <span class="scope">{inline(self.scope)}</span>' if self.scope else ""
        return f'<div class="chain">{formula}{scope}</div>'

    def latex(self) -> str:
        """An indented paragraph."""
        scope = rf"\qquad {self.scope.latex}" if self.scope else ""
        formula = r"\allowbreak".join(map(_fitted, self.pieces))
        return rf"{{\leftskip=4em\hskip-1em\lineskip=6pt {formula}{scope}\par}}"


def _fitted(piece: Math) -> str:
    """A fraction cannot break, so one that is wider than the page is scaled down."""
    formula = rf"$\displaystyle {{}}{piece.latex}$"
    if len(piece.text) < _MAY_OVERRUN or not any(command in piece.latex for command in (r"\frac", r"\left", r"\sqrt")):
        return formula
    room = r"0.88\linewidth"
    return rf"\sbox0{{{formula}}}\ifdim\wd0>{room}\resizebox{{{room}}}{{!}}{{\usebox0}}\else\usebox0\fi"


@dataclass(frozen=True)
class Numbered:
    """Words under a number, and a table or formulas below them."""

    number: int
    words: Line
    chains: Sequence[Chain] = ()
    table: Table | None = None

    def text(self) -> str:
        rows = wrap(Line(f"{self.number}.{NO_BREAK}{self.words.wrappable}"), WIDTH, "   ")
        rows += [" " * 7 + row for row in self.table.text().splitlines()] if self.table else []
        return "\n".join(
            [*rows, *(" " * 7 + row for chain in self.chains for row in wrap(chain.text(), WIDTH - 7, "    "))]
        )

    def markdown(self) -> str:
        below: list[Table | Chain] = [*([self.table] if self.table else []), *self.chains]
        return "\n\n".join([f"**{self.number}.** {self.words.markdown}", *(block.markdown() for block in below)])

    def latex(self) -> str:
        words = rf"{{\leftskip=2em\leavevmode\llap{{{self.number}.\ }}{self.words.latex}\par}}"
        below = (
            [rf"{{\leftskip=3em\renewcommand{{\arraystretch}}{{1.2}}{self.table.latex()}\par}}"] if self.table else []
        )
        below += [chain.latex() for chain in self.chains]
        return "\n".join([words, r"\nopagebreak", *below]) if below else words

    def html(self) -> str:
        below = [*([self.table.html()] if self.table else []), *(chain.html() for chain in self.chains)]
        words = f'<span class="number">{self.number}.</span><div>{inline(self.words)}</div>'
        return "\n".join([f'<div class="step">{words}', *below, "</div>"])


@dataclass(frozen=True)
class Title:
    """The heading of a sheet (level 1) or of an exercise (level 2)."""

    words: Line
    level: int = 2

    def text(self) -> str:
        return f"{self.words}\n" + "=-"[self.level - 1] * len(str(self.words))

    def markdown(self) -> str:
        return "#" * (self.level + 1) + f" {self.words.markdown}"

    def latex(self) -> str:
        return rf"\{'sub' * (self.level - 1)}section*{{{self.words.latex}}}"

    def html(self) -> str:
        return f"<h{self.level}>{inline(self.words)}</h{self.level}>"


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page. If they ``may_run_over``, they are split only where they fill a page."""

    blocks: Sequence[Part]
    may_run_over: bool = False

    def text(self) -> str:
        return "\n\n".join(block.text() for block in self.blocks)

    def markdown(self) -> str:
        return "\n\n".join(block.markdown() for block in self.blocks)

    def latex(self) -> str:
        body = "\n\n".join(block.latex() for block in self.blocks)
        if self.may_run_over:
            return f"{body}\n\\filbreak"
        opening = r"\medskip\begin{minipage}{\linewidth}\raggedright\setlength{\parskip}{1ex}"
        return f"{opening}\n{body}\n\\end{{minipage}}\\par\\medskip"

    def html(self) -> str:
        opening = "<section>" if self.may_run_over else '<section class="together">'
        return "\n".join([opening, *(block.html() for block in self.blocks), "</section>"])
