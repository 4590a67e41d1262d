"""A correlogram without its model, as a matching exercise shows it: in characters, in SVG and in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

_HALF_BAR = 10
_STEP, _HEIGHT = 8, 17
"""Millimetres for one lag, and for a correlation of 1."""


@dataclass(frozen=True)
class Correlograms:
    """Some correlograms, as (name, ACF, PACF) from lag 1. They are drawn in the document, so a sheet is one file."""

    panels: Sequence[tuple[str, Sequence[float], Sequence[float]]]

    def text(self) -> str:
        width = 2 * _HALF_BAR + 1
        charts = []
        for name, acf, pacf in self.panels:
            rows = [
                f"{k:>5}  {_bar(a)} {a:z5.2f}    {_bar(p)} {p:z5.2f}"
                for k, (a, p) in enumerate(zip(acf, pacf, strict=True), 1)
            ]
            charts.append("\n".join([f"{name} lag  {'ACF':^{width}}          {'PACF':^{width}}".rstrip(), *rows]))
        return "\n\n".join(charts)

    def markdown(self) -> str:
        return f"```text\n{self.text()}\n```"

    def latex(self) -> str:
        rows = (
            rf"\raisebox{{{_HEIGHT + 4}mm}}{{\textbf{{{name}}}}}\quad "
            rf"{_picture('ACF', acf)}\qquad {_picture('PACF', pacf)}"
            for name, acf, pacf in self.panels
        )
        return "\\begin{center}\\setlength{\\unitlength}{1mm}\n" + "\\\\[2mm]\n".join(rows) + "\n\\end{center}"

    def html(self) -> str:
        pairs = (_drawing(f"{name} ACF", acf) + _drawing(f"{name} PACF", pacf) for name, acf, pacf in self.panels)
        return "\n".join(f"<figure>{pair}</figure>" for pair in pairs)


def _bar(value: float) -> str:
    bar = "#" * round(abs(value) * _HALF_BAR)
    left, right = (bar, "") if value < 0 else ("", bar)
    return f"{left:>{_HALF_BAR}}|{right:<{_HALF_BAR}}"


def _drawing(title: str, values: Sequence[float]) -> str:
    """Stems on the scale −1 to 1, in SVG."""
    end = 30 * len(values) + 15
    parts = [
        f'<path d="M0 0H{end}M0 -60V60" stroke="currentColor" fill="none"/>',
        f'<text x="{end}" y="-60" text-anchor="end">{title}</text>',
    ]
    parts += [
        f'<text x="-5" y="{4 - 60 * y}" text-anchor="end">{str(y).replace("-", "−")}</text>'
        for y in (-1, -0.5, 0, 0.5, 1)
    ]
    for k, value in enumerate(values, 1):
        parts.append(f'<path d="M{30 * k} 0V{-60 * value:.1f}" stroke="currentColor" stroke-width="6"/>')
        parts.append(f'<text x="{30 * k}" y="76" text-anchor="middle">{k}</text>')
    frame = f'viewBox="-40 -76 {end + 50} 158" width="{end + 50}" font-size="13" fill="currentColor"'
    return f'<svg role="img" aria-label="{title}" {frame}>{"".join(parts)}</svg>'


def _picture(title: str, values: Sequence[float]) -> str:
    """Stems on the scale −1 to 1, in LaTeX's own picture environment."""
    end, low = _STEP * len(values) + 4, -_HEIGHT - 4
    parts = [rf"\put(0,0){{\line(1,0){{{end}}}}}\put(0,-{_HEIGHT}){{\line(0,1){{{2 * _HEIGHT}}}}}"]
    parts.append(rf"\put({end},{_HEIGHT}){{\makebox(0,0)[r]{{{title}}}}}")
    for y in (-1, -0.5, 0, 0.5, 1):
        parts.append(rf"\put(-1,{_HEIGHT * y}){{\line(1,0){{1}}}}")
        parts.append(rf"\put(-2,{_HEIGHT * y}){{\makebox(0,0)[r]{{\small ${y}$}}}}")
    parts.append(rf"\put(-2,{low}){{\makebox(0,0)[r]{{\small lag}}}}")
    for k, value in enumerate(values, 1):
        bar = rf"\rule{{1.6mm}}{{{_HEIGHT * abs(value):.2f}mm}}"
        parts.append(rf"\put({_STEP * k - 0.8},{_HEIGHT * min(0, value):.2f}){{{bar}}}")
        parts.append(rf"\put({_STEP * k},{low}){{\makebox(0,0){{\small {k}}}}}")
    return rf"\begin{{picture}}({end + 8},{2 * _HEIGHT + 10})(-8,{low - 2}){''.join(parts)}\end{{picture}}"
