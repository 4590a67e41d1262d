"""What every ``parse`` shares: it reads a text of the wanted kind, and turns any refusal into a ParseError."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import sympy as sp

from arma_theory.algebra.inputs import Number
from arma_theory.errors import ARMATheoryError, ParseError, TextTooLargeError, TooLargeError
from arma_theory.exact.field import same_value
from arma_theory.exact.numbers import sigma, whole_number
from arma_theory.models.ranges import check_ranges
from arma_theory.models.specification import Specification, specify
from arma_theory.models.substitution import substituted
from arma_theory.notation.printer import TEXT
from arma_theory.reading.linear_model import Equation
from arma_theory.reading.reader import read_model
from arma_theory.reading.roles import Wishes
from arma_theory.reading.volatility import Volatility

_KINDS = {
    "ARMA": "an ARMA model",
    "ARDL": "an ARDL model, as it has regressors",
    "Started": "a process with a start",
    "GARCH": "the variance equation of a GARCH",
    "GJR": "the variance equation of a GJR",
    "EGARCH": "the variance equation of an EGARCH",
}


@contextmanager
def reading() -> Iterator[None]:
    """Raise every refusal inside as a ParseError, such as that of a negative variance. A limit stays a limit too."""
    try:
        yield
    except ParseError:
        raise
    except ARMATheoryError as error:
        raise (TextTooLargeError if isinstance(error, TooLargeError) else ParseError)(str(error)) from None


def read(text: str, wishes: Wishes) -> Equation | Volatility:
    """Read a text, and refuse a model of another kind than the one that is wished for."""
    if wishes.period is not None:
        wishes = replace(wishes, period=whole_number(wishes.period, "period", 1))
    found = read_model(text, wishes)
    kind = kind_of(found)
    if wishes.kind not in (None, kind):
        named = (
            f" ({', '.join(name for name, _ in found.regressors)})"
            if isinstance(found, Equation) and found.regressors
            else ""
        )
        hint = (
            f"Use parse, which reads every kind, or {'leave the start out' if kind == 'Started' else kind + '.parse'}."
        )
        raise ParseError(f"Cannot read this as {wishes.kind}: it is {_KINDS[kind]}{named}.", text, 0, hint)
    return found


def kind_of(found: Equation | Volatility) -> str:
    """Name the class of the model that was read."""
    if isinstance(found, Volatility):
        return found.kind
    return "ARDL" if found.regressors else "Started" if found.starts else "ARMA"


def noise_of(found: Equation, sigma2: Number | None) -> tuple[sp.Expr, sp.Expr]:
    """Give the variance of the noise as typed, which ``sigma2`` may supply, and the scale before that noise."""
    variance, scale = sigma**2 if found.variance is None else found.variance, found.scale
    if sigma2 is None:
        return variance, scale
    given = specify(1, 1, sigma2=sigma2).sigma2
    if (variance * scale**2).has(sigma):
        return variance.xreplace({sigma: sp.sqrt(given)}), scale.xreplace({sigma: sp.sqrt(given)})
    if variance.is_Symbol or (variance.is_Pow and variance.base.is_Symbol) or same_value(variance, given):
        return given, scale
    raise ARMATheoryError(
        f"The equation gives the noise the variance {TEXT(variance)}, but sigma2 is {TEXT(given)}. Keep one."
    )


def specification(found: Equation, text: str, sigma2: Number | None) -> Specification:
    """Check the ARMA model that was read, and give its symbols the values that its clauses gave."""
    variance, scale = noise_of(found, sigma2)
    spec = specify(found.ar, found.ma, found.const, None, variance * scale**2, found.letters)
    spec = replace(spec, typed_noise=found.shock and scale * found.shock, notes=found.notes)
    values = [pair for pair in found.values if pair[0] in spec.symbols or pair[0] not in found.starts.symbols]
    spec = substituted(spec, values) if values else spec
    check_ranges(spec, text, found.ranges)
    return spec
