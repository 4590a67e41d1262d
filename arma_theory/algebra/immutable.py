"""The base of the immutable classes."""

from __future__ import annotations

from functools import cached_property, wraps
from typing import Any, NoReturn, SupportsIndex, TypeVar

from arma_theory.exact.exclusive import Exclusive

T = TypeVar("T")


class Immutable(Exclusive):
    """Refuses assignment. A constructor, like ``cached_property``, writes to ``vars(self)``."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"Cannot set {name}: this {type(self).__name__} is immutable. Build a new one.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"Cannot delete {name}: this {type(self).__name__} is immutable.")

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        return vars(self).get("_recipe") or super().__reduce_ex__(protocol)


def made_by(result: T, make: Any, *arguments: object) -> T:
    """The result, to be pickled as the call that makes it: it holds FLINT's values, which cannot be pickled."""
    vars(result)["_recipe"] = (make, arguments)
    return result


class answer(cached_property[T]):
    """A cached property whose `Immutable` value is pickled as its owner and its name."""

    def __set_name__(self, owner: type[Any], name: str) -> None:
        super().__set_name__(owner, name)
        make = self.func
        # Without its module, doctest would take the property for a stranger and skip its example.
        self.func = wraps(make)(lambda instance: made_by(make(instance), getattr, instance, name))
