"""Models and numbers from the options of a command line."""

from __future__ import annotations

import re
from argparse import Namespace
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, cast

from arma_theory.algebra.inputs import typed_values
from arma_theory.cli import console
from arma_theory.errors import ARMATheoryError
from arma_theory.models.arma import ARMA
from arma_theory.models.parsing import parse
from arma_theory.models.substitution import has_name

if TYPE_CHECKING:
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.egarch import EGARCH
    from arma_theory.models.garch import GARCH
    from arma_theory.models.started import Started

AnyModel: TypeAlias = "ARMA | Started | ARDL | GARCH | EGARCH"
M = TypeVar("M", bound=AnyModel)


def refuse(options: Namespace, reason: str, *flags: str) -> None:
    """Refuse a flag that could have no effect, as the user expects one."""
    for flag in _given(options, flags):
        raise ARMATheoryError(f"{flag} would have no effect. {reason}. Leave it out.")


def ignore(options: Namespace, reason: str, *flags: str) -> None:
    """Only warn of such a flag, where the first release took it."""
    for flag in _given(options, flags):
        console.complain(f"arma-theory: {flag} has no effect. {reason}.")


def _given(options: Namespace, flags: tuple[str, ...]) -> list[str]:
    given = (flag for flag in flags if getattr(options, flag) is not None and getattr(options, flag) is not False)
    return [f"--{flag.replace('_', '-')}" for flag in given]


def paths(given: list[list[str]] | None) -> dict[str, list[str]] | None:
    """Read flags such as --future x 1 2."""
    found = {name: typed_values(values) or [] for name, *values in given or []}
    if len(found) < len(given or []):
        raise ARMATheoryError("A regressor is named twice. Give all its values after one flag.")
    return found or None


def text_of(equation: str) -> str:
    """Give an argument, or standard input for a dash."""
    return console.read_input() if equation == "-" else equation


def _polynomial(text: str | None) -> str | list[str]:
    """Read a polynomial or a list. Where commas have spaces after them, one that has none is a decimal comma."""
    if text is None:
        return "1"
    listed = re.fullmatch(r"\s*\[(\s*1[.0]*\s*,.*)\]\s*", text)
    return listed[1].split(", " if ", " in text else ",") if listed else text


def model_of(options: Namespace) -> AnyModel:
    """Read the one model of a subcommand."""
    return models_of(options)[0]


def models_of(options: Namespace) -> list[AnyModel]:
    """Read the models of the equations, or the one of --ar and --ma, with the values of --set."""
    has_polynomials = options.ar is not None or options.ma is not None
    if has_polynomials == (options.equation is not None):
        raise ARMATheoryError('Give either an equation, as in "y_t = 0.5 y_{t-1} + e_t", or --ar and --ma.')
    if options.equation is not None:
        given = {name: getattr(options, name) for name in ("sigma2", "series", "noise", "period")}
        models = [parse(text_of(text), **given) for text in (options.equation, *vars(options).get("equations", ()))]
    elif options.series is not None or options.noise is not None:
        raise ARMATheoryError(
            "--series and --noise name the letters of an equation. Leave them out with --ar and --ma."
        )
    else:
        refuse(options, "It is for an equation or a printout", "period")
        models = [ARMA(_polynomial(options.ar), _polynomial(options.ma), sigma2=options.sigma2)]
    found: list[Any] = with_values(models, options.set)
    if all(model._kind in ("ARMA", "Started") for model in models):
        return [model._in_notation(options.notation) for model in found]
    refuse(options, "The notations are those of ARMA models", "notation")
    return found


def with_values(models: list[M], settings: list[str]) -> list[M]:
    """Each model takes the values of the symbols that it has. A name that none of them has is an error."""
    values: dict[str, str] = {}
    for setting in (part for text in settings for part in re.split(r"[,;](?=[^,;=]*=)", text)):
        name, sign, value = (part.strip() for part in setting.partition("="))
        if not (name and sign) or name in values:
            raise ARMATheoryError(f"--set takes each name once, with its value, as in --set phi=0.5, not {setting!r}.")
        values[name] = value
    if values and not models:
        raise ARMATheoryError("--set gives values to the symbols of your own equations, and there are none.")
    unknown = {name for name in values if not any(has_name(model._symbols, name) for model in models)}
    return [
        cast(M, m.subs({name: v for name, v in values.items() if name in unknown or has_name(m._symbols, name)}))
        for m in models
    ]
