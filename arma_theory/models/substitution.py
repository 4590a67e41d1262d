"""Values for a model's symbols, given by symbol or by name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.inputs import listed, scalar
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.field import sign_of
from arma_theory.exact.numbers import as_real, bits, exact, sigma
from arma_theory.models.specification import Specification, not_positive, specify
from arma_theory.models.transforms import realised, with_level_and_noise
from arma_theory.notation.alphabet import plain_name
from arma_theory.notation.printer import TEXT
from arma_theory.theory.derived_processes import SecondOrder
from arma_theory.theory.process import MovingPart


def as_pairs(arguments: tuple[Any, ...]) -> list[tuple[Any, Any]]:
    """The forms that SymPy's ``subs`` takes: a dict, a list of pairs, or a symbol and its value."""
    given = arguments[0] if len(arguments) == 1 else [arguments] if arguments else []
    pairs = list(given.items()) if isinstance(given, Mapping) else listed(given, "The values")
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise ARMATheoryError("Give values by name or in a dict: .subs(phi=0.5), or .subs({phi: 0.5}).")
    return pairs


def replacer(symbols: tuple[sp.Symbol, ...], given: list[tuple[Any, Any]]) -> Callable[[sp.Expr], sp.Expr]:
    """A function that makes every replacement at once."""
    values: dict[sp.Symbol, sp.Expr] = {}
    for key, value in given:
        for symbol, replacement in _replacements(symbols, key, scalar(value)).items():
            if values.setdefault(symbol, replacement) != replacement:
                raise ARMATheoryError(f"{symbol} is given two values. Keep one.")
    return lambda value: _put(value, values)


def substituted(model: Specification, given: list[tuple[Any, Any]]) -> Specification:
    """The model with the replacements made, and checked anew."""
    put = replacer(model.symbols, given)
    ar, const = list(map(put, model.ar.coefficients)), put(model.const)
    known = model.moving and MovingPart(tuple(map(put, model.moving.values)), model.moving.scale)
    try:
        ma = list(map(put, model.ma.coefficients))
        found = specify(ar, ma, const, None, put(model.sigma2), model.letters)
    except ARMATheoryError:
        if known is None:
            raise
        # A formula in radicals fails where a coefficient vanishes, and also where no such model exists.
        found = realised(
            SecondOrder(specify(ar, 1).ar.coefficients, known._replace(scale=sp.S.One), const), model.letters
        )
        return with_level_and_noise(found, found.const, None, found.sigma2 * put(known.scale))
    moving, typed = known and known._replace(scale=put(known.scale)), model.typed_noise and put(model.typed_noise)
    return replace(found, moving=moving, rounded=model.rounded, typed_noise=typed, notes=model.notes)


def has_name(symbols: tuple[sp.Symbol, ...], name: str) -> bool:
    """Whether a value can be given under this name."""
    return bool(_named(symbols, name) or (plain_name(name) == "sigma2" and _named(symbols, sigma.name)))


def _replacements(symbols: tuple[sp.Symbol, ...], key: object, value: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
    if isinstance(key, sp.Pow) and key.exp == 2 and str(key.base) == sigma.name:
        key = "sigma2"
    if not isinstance(key, str | sp.Symbol):
        raise ARMATheoryError(f"Only a symbol or its name can be given a value, not {key!r}.")
    found = _named(symbols, str(key))
    if not found and plain_name(str(key)) == "sigma2" and (found := _named(symbols, sigma.name)):
        if sign_of(value) in (0, -1):
            raise not_positive(value)
        value = sp.sqrt(value)
    if not found:
        known = f"Its symbols are {', '.join(s.name for s in symbols)}." if symbols else "It has no symbols."
        raise ARMATheoryError(f"The model has no symbol called {key}. {known}")
    value = value.xreplace({s: own for s in value.free_symbols for own in symbols if own.name == s.name})
    for symbol in found:
        _check_assumptions(symbol, value)
    return dict.fromkeys(found, value)


def _named(symbols: tuple[sp.Symbol, ...], name: str) -> list[sp.Symbol]:
    """The symbols of that very name, or else those of the one name that differs only in spelling: phi1 for phi_1."""
    alike = [s for s in symbols if plain_name(s.name) == plain_name(name)]
    return [s for s in alike if s.name == name] or (alike if len({s.name for s in alike}) == 1 else [])


def _check_assumptions(symbol: sp.Symbol, value: sp.Expr) -> None:
    """A formula may have been simplified by them, so a value that breaks one would give a wrong answer."""
    for fact in ("positive", "negative", "nonnegative", "nonpositive", "nonzero", "integer"):
        if getattr(symbol, f"is_{fact}") and getattr(as_real(value), f"is_{fact}") is False:
            raise ARMATheoryError(f"{symbol} is declared {fact}, so it cannot be {TEXT(value)[:60]}.")


def _put(value: sp.Expr, values: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """Substitute from the leaves up, so that a power is refused before it is too large to compute."""
    if not value.args:
        return values.get(value, value)
    if value.is_number or not (value.is_Add or value.is_Mul or value.is_Pow):
        return value.xreplace(values)
    parts = [_put(part, values) for part in value.args]
    if value.is_Pow and parts[1].is_Rational and parts[0] not in (0, 1, -1):
        size = int(abs(parts[1]) * bits(parts[0]))
        limits.require(size, limits.INPUT_BITS, "The size of a power, in bits,", "Round the value.")
    if value.is_Pow and parts[1].is_negative and scalar(parts[0]) == 0:
        raise ARMATheoryError(f"These values make the denominator {TEXT(value.base)} zero. Choose others.")
    return exact(value.func(*parts))
