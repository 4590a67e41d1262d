"""How deep in brackets a text is."""

import itertools


def bracket_depths(text: str, opening: str = "([{", closing: str = ")]}") -> list[int]:
    """Count the brackets that are open after each character.

    >>> bracket_depths("a(b[c])")
    [0, 1, 1, 2, 2, 1, 0]
    """
    return list(itertools.accumulate((c in opening) - (c in closing) for c in text))
