"""One thread at a time in the package.

FLINT and mpmath each keep their precision in one global variable, and SymPy changes mpmath's in almost any call. So a
lock is held for the whole of each public call. It is taken before any other lock, such as that of a cached property on
Python 3.11, which rules out a deadlock. Nothing is lost by it: this work holds Python's own global lock anyway.
"""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from functools import cached_property, wraps
from types import FunctionType
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

LOCK = threading.RLock()

if hasattr(os, "register_at_fork"):  # or a child could inherit the lock from a thread that it does not have
    os.register_at_fork(before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release)


def exclusive(function: Callable[P, T]) -> Callable[P, T]:
    """The function, made to hold the lock. Every public function is decorated with this."""

    @wraps(function)
    def locked(*arguments: P.args, **keywords: P.kwargs) -> T:
        with LOCK:
            return function(*arguments, **keywords)

    return locked


class Exclusive:
    """The base of every public class. It makes the public methods and properties of its subclasses hold the lock."""

    __slots__ = ()

    def __init_subclass__(cls, **settings: Any) -> None:
        super().__init_subclass__(**settings)
        for name, member in list(vars(cls).items()):
            is_public = not name.startswith("_") or (name.startswith("__") and name.endswith("__"))
            if is_public and (locked := _locked(member, cls, name)) is not member:
                setattr(cls, name, locked)


class _LockedCache(cached_property[Any]):
    def __get__(self, instance: Any, owner: Any = None) -> Any:
        with LOCK:
            return super().__get__(instance, owner)


def _locked(member: Any, owner: type, name: str) -> Any:
    if isinstance(member, FunctionType):
        return exclusive(member)
    if isinstance(member, staticmethod | classmethod):
        return type(member)(exclusive(member.__func__))
    if isinstance(member, property) and member.fget:
        return property(exclusive(member.fget))
    if isinstance(member, cached_property):
        cache = _LockedCache(member.func)
        cache.__set_name__(owner, name)
        cache.__module__ = owner.__module__  # doctest skips what seems to come from another module
        return cache
    return member
