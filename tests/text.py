"""Printed results, for comparing with expected words."""


def flat(result):
    """On one line, so that wrapping and alignment do not matter."""
    return " ".join(str(result).split())
