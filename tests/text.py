"""Printed results, for comparing with expected words."""

import re

IDLE = re.compile(r"(?<![\d.,_/])0 ?[·γρψφ]| 1 ·|· 1(?![\d./])|\+ −|− −|\+ 0(?![\d.])")
"""Arithmetic that no teacher would write, such as 0·γ, 1· or + −."""


def flat(result):
    """On one line, so that wrapping and alignment do not matter."""
    return " ".join(str(result).split())
