"""Modules that pickles of earlier releases name, and where their contents are now."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType

OLD_PATHS = {
    "models.uses": {
        "UsableModel": "models.arma:ARMA",
        "_forecast": "models.arma:_forecast",
        "_projection": "models.arma:_projection",
    },
    "solutions.checking": {"Scope": "solutions.checker:Scope"},
}


class _OldModule(ModuleType):
    """A stand-in for a module, which imports the new one only when a pickle asks for a name."""

    def __getattr__(self, name: str) -> object:
        home = OLD_PATHS[self.__name__.removeprefix("arma_theory.")].get(name)
        if home is None:
            raise AttributeError(name)
        module, attribute = home.split(":")
        return getattr(import_module(f"arma_theory.{module}"), attribute)


def register() -> None:
    """Make the old paths importable."""
    for path in OLD_PATHS:
        sys.modules[f"arma_theory.{path}"] = _OldModule(f"arma_theory.{path}")
