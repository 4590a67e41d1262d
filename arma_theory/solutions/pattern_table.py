"""How the correlograms of some models behave: Table 2.1 of Enders's *Applied Econometric Time Series*."""

from __future__ import annotations

from typing import Any, NamedTuple

from arma_theory import limits
from arma_theory.algebra.immutable import Immutable
from arma_theory.errors import ARMATheoryError, NotStationaryError
from arma_theory.models.arma import ARMA
from arma_theory.models.kinds import AR, MA
from arma_theory.models.pattern import Behaviour
from arma_theory.models.several import Models, named_models
from arma_theory.notation.books import Book, book_of, letters_of
from arma_theory.notation.document import Paragraph, Part, Report, Table
from arma_theory.notation.prose import Line, say
from arma_theory.notation.spelling import spell
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes
from arma_theory.plots.look import Look, Title
from arma_theory.reports import headings
from arma_theory.reports.figures import correlogram_panels, lags_for
from arma_theory.reports.patterns import first_sign, in_words

_MOST_PLOTTED = 36
_LAGS = 12
_RULE = (
    "The ACF of an ARMA($p$,$q$) decays from lag $q$, and the PACF from lag $p$. In the long run the ACF follows the "
    "dominant AR inverse root, and the PACF the dominant MA inverse root: directly if that root is positive, "
    "oscillating if it is negative, and as "
    r"a damped sine wave if it is complex. So the PACF of an ARMA(1,1) follows its MA coefficient, not its AR one."
)


class PatternRow(NamedTuple):
    """A model with its name, and how its ACF and PACF behave."""

    name: str
    model: ARMA
    acf: Behaviour
    pacf: Behaviour


def _textbook_models(book: Book) -> list[tuple[Line | None, ARMA]]:
    """The names give the signs of the coefficients as the book defines them."""
    phi, theta = (spell(f"{letter}_1" if book.ar == "a" else letter, latex=True) for letter in (book.ar, book.ma))
    up, down = (">", "<")[:: book.sign]
    examples = {
        "White noise": ARMA(),
        f"AR(1), ${phi} > 0$": AR("0.7"),
        f"AR(1), ${phi} < 0$": AR("-0.7"),
        "AR($p$), here AR(2)": AR("0.7", "-0.49"),
        f"MA(1), ${theta} {up} 0$": MA("0.7"),
        f"MA(1), ${theta} {down} 0$": MA("-0.7"),
        f"ARMA(1,1), ${phi} > 0$, ${theta} {up} 0$": ARMA.from_coefficients(["0.7"], ["0.7"]),
        f"ARMA(1,1), ${phi} < 0$, ${theta} {down} 0$": ARMA.from_coefficients(["-0.7"], ["-0.7"]),
        "ARMA($p$,$q$), here (2,1)": ARMA.from_coefficients(["1.6", "-0.9"], ["0.5"]),
    }
    return [(say(name), model) for name, model in examples.items()]


class PatternTable(Immutable, Report):
    """A table of whether each model's ACF and PACF cut off or decay, from which lag, how, and their sign at lag 1.

    ``models`` is a list, or a dict from names to models. Without it, the rows are the nine of Table 2.1.

    >>> PatternTable([MA(-0.5)]).rows[0].acf
    cuts off after lag 1; negative at lag 1
    >>> len(PatternTable().rows)
    9
    """

    rows: tuple[PatternRow, ...]
    """One (name, model, acf, pacf) for each model."""
    _names: list[Line]
    _is_textbook: bool

    def __init__(self, models: Models | None = None, *, notation: str | None = None) -> None:
        found = (
            _textbook_models(book_of(letters_of(notation)) if notation else Book())
            if models is None
            else named_models(models)
        )
        if not found:
            raise ARMATheoryError("A table needs at least one model. Leave out models for the nine of Table 2.1.")
        found = [(name, model._in_notation(notation)) for name, model in found]
        names = [name or say(model.name) for name, model in found]
        rows = tuple(_row(name, model) for name, (_, model) in zip(names, found, strict=True))
        vars(self).update(rows=rows, _names=names, _is_textbook=models is None)

    def plot(
        self,
        lags: int | None = None,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw every model's correlogram in one figure. Returns an array with the two axes of each model in a row.

        By default a model is drawn to lag 12, or past its third season. Up to five models stand one under another, and
        share their lags.

        >>> PatternTable([AR(0.5), MA(0.5), ARMA()]).plot().shape
        (3, 2)
        """
        limits.require(len(self.rows), _MOST_PLOTTED, "The number of models in one figure", "Make several tables.")
        names = (
            name.label.above(headings.title(row.model._spec).label)
            for name, row in zip(self._names, self.rows, strict=True)
        )
        lasts = [lags_for(row.model, lags, _LAGS) for row in self.rows]
        lasts = [max(lasts)] * len(lasts) if layout.is_one_column(len(lasts)) else lasts
        panels = (correlogram_panels(row.model, last) for row, last in zip(self.rows, lasts, strict=True))
        return layout.grid(list(zip(names, panels, strict=True)), ax, Look(title, label, color))

    def _parts(self) -> list[Part]:
        rows = [_cells(name, row) for name, row in zip(self._names, self.rows, strict=True)]
        table = Table([say(heading) for heading in ("Process", "Equation", "ACF", "PACF", "At lag 1")], rows)
        return [table, Paragraph([say(_RULE)])] if self._is_textbook else [table]


def _cells(name: Line, row: PatternRow) -> list[Line]:
    return [
        name,
        headings.title(row.model._spec),
        in_words(row.acf._shape),
        in_words(row.pacf._shape),
        say(first_sign(row.acf._shape)),
    ]


def _row(name: Line, model: ARMA) -> PatternRow:
    try:
        return PatternRow(str(name), model, model.pattern.acf, model.pattern.pacf)
    except NotStationaryError as error:
        raise NotStationaryError(f"{headings.title(model._spec)} can have no row. {error}") from None
