"""What gretl's arima prints. It writes Θ(L) = 1 + θ_1 L + …, and does not print the period.

Its const is the mean of the differenced series by exact likelihood, but the equation's constant by conditional.
"""

from __future__ import annotations

import re

from arma_theory.reading.dates import order
from arma_theory.reading.printouts.fit import Fit
from arma_theory.reading.printouts.page import Page

_HEAD = r"coefficient std\. error (?:z|t-ratio) p-value"
_ESTIMATE = re.compile(r"(?P<letter>[Pp]hi|[Tt]heta)_(?P<lag>[0-9]+)")
_NAME = (
    r"Dependent variable: (?P<d>\(1-L\)(?:\^(?P<times>[0-9]))?)?(?P<D>\(1-Ls\)(?:\^(?P<seasons>[0-9]))?)?"
    r" ?(?P<name>\S+)"
)


def is_printout(page: Page) -> bool:
    """Whether gretl printed this."""
    return bool(page.find(_HEAD))


def read(page: Page) -> Fit:
    """Read the printout."""
    head, named, method = page.head(_HEAD), page.find(_NAME), page.find(r"\((exact|conditional) ML\)")
    if named is None or method is None or page.find("X-1[23]"):
        hint = "Paste all of an ARMA or ARIMA model, or type its equation."
        page.fail(
            "the printout does not show the series, and whether gretl's own likelihood is exact", head.start(), hint
        )
    fit = Fit("gretl", named["name"], is_dynamic=method[1] == "conditional")
    fit.d = order(named["times"] or "1") if named["d"] else 0
    fit.seasonal_d = order(named["seasons"] or "1") if named["D"] else 0
    end = page.find("Mean dependent var", head.end())
    for name, estimate, _ in page.rows(head.end(), end.start() if end else None, 2):
        if lag := _ESTIMATE.fullmatch(name):
            side = "ar" if lag["letter"].lower() == "phi" else "ma"
            fit.add(side, order(lag["lag"]), estimate, is_seasonal=lag["letter"][0].isupper())
        elif name == "const":
            fit.level = [(name, estimate)]
        else:
            fit.regressors[name] = estimate
    fit.meaning = fit.usual_meaning()
    deviation = page.figure_after(r"S\.D\. of innovations")
    fit.variance = None if deviation is None else deviation**2
    return fit
