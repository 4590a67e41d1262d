"""The topics of worked solutions in the order of a course, each with the words that ask for it."""

from __future__ import annotations

from arma_theory.errors import ARMATheoryError

TOPICS = {
    "roots": "Find the {roots} of ",
    "stationarity": "Decide whether this process is {stationary}: ",
    "invertibility": "Decide whether this process is invertible: ",
    "common_factors": "Look for a common factor, and find the true order of ",
    "mean": "Find the mean of ",
    "psi": r"Find the $\psi$ weights of ",
    "pi": r"Find the $\pi$ weights of ",
    "acovf": "Find the autocovariances of ",
    "acf": "Find the autocorrelations of ",
    "pacf": "Find the partial autocorrelations of ",
    "forecast": "Find the next {steps}, with {extras}, for ",
    "order": "Find the orders $(p, d, q)$ of ",
    "invertible_form": "Find the invertible form of ",
    "pattern": "Describe the ACF and the PACF of ",
}


def topic_named(topic: object) -> str:
    """The topic's own name."""
    name = str(topic).lower().replace("-", "_").replace(" ", "_")
    if name not in TOPICS:
        hint = " The variance is the first of the autocovariances, acovf." * (name == "variance")
        raise ARMATheoryError(f"There is no topic called {topic!r}. Choose one of {', '.join(TOPICS)}.{hint}")
    return name
