"""The base of the immutable classes."""

from typing import NoReturn


class Frozen:
    """Refuses assignment. A constructor, like ``cached_property``, writes to ``vars(self)``."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"Cannot set {name}: this {type(self).__name__} is immutable. Build a new one.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"Cannot delete {name}: this {type(self).__name__} is immutable.")
