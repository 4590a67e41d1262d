"""What EViews prints for an equation with AR and MA terms, or with lags of its own series.

It writes Θ(L) = 1 + θ_1 L + …. AR terms belong to the error, so beside them C is the mean of the dependent expression.
Beside a lag such as Y(-1), C is the constant of the equation.
"""

from __future__ import annotations

import math
import re

from arma_theory.reading.dates import order
from arma_theory.reading.printouts.fit import Fit
from arma_theory.reading.printouts.page import Page

_HEAD = r"Coefficient? Std\. Error [tz]-Statistic Prob\.(?: t(?!\S))?"
_TERM = re.compile(r"(?P<seasonal>S?)(?P<side>AR|MA)\((?P<lag>[0-9]+)\)")
_DIFFERENCE = re.compile(r"D(?P<log>LOG)?\((?P<name>.+?)(?:,(?P<d>[0-9]+)(?:,(?P<period>[0-9]+))?)?\)")
_VARIABLE = re.compile(r"\b[A-Za-z_]\w*+(?!\((?![-+]?[0-9]+\)))")
"""A name that is no function's."""
_LAG = re.compile(r"\(-([0-9]+)\)")


def is_printout(page: Page) -> bool:
    """Whether EViews printed this."""
    return bool(page.find(_HEAD))


def read(page: Page) -> Fit:
    """Read the printout."""
    head, named = page.head(_HEAD), page.find(r"Dependent Variable: (\S+)")
    if named is None or page.find("Variance Equation|Dickey-Fuller"):
        page.fail(
            "this does not show a fitted ARIMA model with its Dependent Variable",
            head.start(),
            "Paste it from its top.",
        )
    fit, end = _of_the_series(named[1]), page.find("R-squared", head.end())
    seasonal = []
    for words, estimate, _ in page.rows(head.end(), end.start() if end else None, 3):
        name = words.split()[-1]
        term, lag = _TERM.fullmatch(name), _LAG.search(name)
        if term and term["seasonal"]:
            seasonal.append((term["side"].lower(), order(term["lag"]), estimate))
        elif term:
            fit.add(term["side"].lower(), order(term["lag"]), estimate)
        elif lag and _LAG.sub("", name) == named[1]:
            fit.is_dynamic = True
            fit.add("ar", order(lag[1]), estimate)
        elif name == "C":
            fit.level = [(name, estimate)]
        elif name == "SIGMASQ":
            fit.variance = estimate
        elif lag and set(_VARIABLE.findall(name)) & set(_VARIABLE.findall(named[1])[:1]):
            page.fail(
                "this is a lag of the series in another form",
                page.text.index(name),
                "Type the fitted equation instead.",
            )
        else:
            fit.regressors[name] = estimate
    if fit.is_dynamic and (mixed := page.find(r"(?<!\S)S?AR\([0-9]")):
        page.fail("the equation has both AR terms and lags of its series", mixed.start(), "Type its equation instead.")
    if seasonal:
        period = math.gcd(fit.period or 0, *(lag for _, lag, _ in seasonal))
        if not period or fit.period not in (None, period):
            page.fail("the model has two periods", head.end(), "Type its equation instead.")
        fit.period = period
        for side, lag_of_term, estimate in seasonal:
            fit.add(side, lag_of_term // period, estimate, is_seasonal=True)
    fit.meaning = fit.usual_meaning()
    if fit.variance is None and (deviation := page.figure_after(r"S\.E\. of regression")) is not None:
        fit.variance = deviation**2
    return fit


def _of_the_series(expression: str) -> Fit:
    """Read Y, D(Y), or the DLOG(Y,1,12) of (1 − L)(1 − L¹²) log Y."""
    fit, changes = Fit("EViews", expression), _DIFFERENCE.fullmatch(expression)
    if changes:
        fit.series = f"LOG({changes['name']})" if changes["log"] else changes["name"]
        fit.d = order(changes["d"] or "1")
    if changes and changes["period"]:
        fit.seasonal_d, fit.period = 1, order(changes["period"])
    return fit
