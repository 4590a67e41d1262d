"""Pieces of regular expressions that several stages share: what a number, a word and a date look like."""

import re

BLANK = r"[\s\0]{0,40}"
"""Spaces and what is left of typesetting. The bound keeps every search linear in the length of the text."""

END_OF_NAME = "(?![A-Za-z])"
PAIRS = {"(": ")", "[": "]", "{": "}"}

_POINT = r"[.,]|\{,\}| \. ?|\. (?=[0-9]+(?![0-9.)]))"
_SPACED_COMMA = r"(?<![0-9]{2})(?<=0), [0-9]++(?!\s?(?:[<>≤,.]|\\l[et]))|, [0-9]+(?=[^\W\d])"
NUMBER = rf"(?:[0-9]+(?:(?:{_POINT})[0-9]+|{_SPACED_COMMA}|\.(?=\s?[-+*)]|[^\s\0.]))?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
"""A number. A PDF may put spaces around its point, or after its comma."""
LETTERS = r"[A-Za-zÀ-ÖØ-öø-ĩĬ-ŝŠ-ŵŸ-žЀ-ӿ]+"
"""A run of Latin or Cyrillic letters. Greek ones stand alone, and so does a letter with a hat, such as ŷ."""

LETTER = r"[^\W\d_¹²³⁰-₟]"
"""A letter of any alphabet. To Python, the ² of σ² is one too."""

_REACH = 30
_INDEX = rf"[{{(]?{BLANK}(?:\\?\w{{1,20}}{BLANK},{BLANK}|[0-9]{{1,3}}|[a-z](?=t))?[tn](?![a-z]{{2}})"
_MARKS = (
    r"[\0\u0300-\u036f]{0,40}[0-9]{0,3}(?:\0?_[A-Za-z0-9]{1,20}){0,4}?(?:'|\*|²|\^(?:\{[^{}]{0,20}\}|\w|\*))?"
    r"(?:[)}]\0{0,9}(?=_))?"
)
LAG_ALONE = r"(?:\(\s?[-+]\s?[0-9]+\s?\)|_\{-[0-9]+\})"
"""The (-1) of EViews and Dynare."""
DATE = rf"(?:_{BLANK}{_INDEX}|[(\[]{BLANK}[tn]{BLANK}[-+)\]]|[ₜₙ])"
DATE_FOLLOWS = re.compile(rf"{_MARKS}{BLANK}(?:{DATE}|(?<!\s){LAG_ALONE})")
"""What makes a series of the name before it."""
_ENDS_IN_A_DATE = re.compile(
    rf"(?:(?<![a-z]{{2}})[tn](?:\s?[-+]\s?[0-9]+)?[\s\0]?[}})\]]{{0,2}}|[ₜₙ][₊₋₀-₉]*|{LAG_ALONE})(?:\^\{{?2\}}?|²)?\0*\Z"
)


def ends_in_a_date(text: str, end: int) -> bool:
    """Whether a series, with its date and perhaps a square, ends at this place."""
    return bool(_ENDS_IN_A_DATE.search(text, max(0, end - _REACH), end))
