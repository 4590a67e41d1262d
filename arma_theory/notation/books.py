"""The notations of six textbooks. A notation changes how a result is written, never the process."""

from __future__ import annotations

from dataclasses import dataclass

from arma_theory.errors import ARMATheoryError
from arma_theory.notation.alphabet import Letters


@dataclass(frozen=True)
class Book:
    """What a book calls things. Where ``sign`` is −1, it writes Θ = 1 − θ_1 B − … and π = 1 − π_1 B − …"""

    series: str = "y"
    noise: str = "epsilon"
    operator: str = "L"
    ar: str = "phi"
    ma: str = "theta"
    const: str = "c"
    sign: int = 1
    uses_inverse_roots: bool = False
    lag_in_brackets: bool = False
    """Whether it writes γ(h) for γ_k."""
    stationary: str = "stationary"

    @property
    def lag_style(self) -> str:
        """Where the lag of γ or ρ stands: "call" for γ(h), or "below"."""
        return "call" if self.lag_in_brackets else "below"

    @property
    def lag(self) -> str:
        """The letter for a lag."""
        return "h" if self.lag_in_brackets else "k"


BOOKS = {
    "enders": Book(ar="a", ma="beta", const="a_0", uses_inverse_roots=True),
    "hamilton": Book("Y"),
    "box-jenkins": Book("z", "a", "B", sign=-1),
    "cryer-chan": Book("Y", "e", "B", sign=-1),
    "shumway-stoffer": Book("x", "w", "B", lag_in_brackets=True, stationary="causal"),
    "brockwell-davis": Book("X", "Z", "B", lag_in_brackets=True, stationary="causal"),
}


def book_of(letters: Letters) -> Book:
    """The book that some letters come from; the package's own notation if they were typed."""
    return BOOKS.get(letters.book, Book())


def letters_of(notation: str) -> Letters:
    """A book's letters, from its name."""
    name = str(notation).lower().replace("_", "-").replace("–", "-")
    if name not in BOOKS:
        raise ARMATheoryError(f"There is no notation called {str(notation)[:40]!r}. Choose one of {', '.join(BOOKS)}.")
    return Letters(BOOKS[name].series, BOOKS[name].noise, BOOKS[name].operator, "t", name)
