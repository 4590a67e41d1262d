"""What Stata's arima prints. It writes Θ(L) = 1 + θ_1 L + …, and its _cons is the mean of the differenced series."""

from __future__ import annotations

import re

from arma_theory.reading.dates import order
from arma_theory.reading.printouts.fit import Fit
from arma_theory.reading.printouts.page import Page

_HEAD = r"(?:Coef\.|Coefficient) [Ss]td\. [Ee]rr\. [zt] P> ?[zt] \[[0-9.]+% [Cc]onf\. [Ii]nterval\]"
_OPERATORS = r"(?:D[0-9]*|S[0-9]+)+"
_NAME = rf"(?<!\S)(?:(?P<above>{_OPERATORS})\. )?(?:(?:OPG|OIM|[A-Za-z]*[Rr]obust) )?"
_NAME += rf"(?:(?P<before>{_OPERATORS})\.)?(?P<name>\S+) \Z"
_ROW = re.compile(r"(?:.* )??(?:ARMA(?P<period>[0-9]*) )?(?:(?P<side>ar|ma) )?L(?P<lag>[0-9]*)\.")


def is_printout(page: Page) -> bool:
    """Whether Stata printed this."""
    return bool(page.find(_HEAD))


def read(page: Page) -> Fit:
    """Read the printout."""
    head = page.head(_HEAD)
    end = page.find(r"Note:", head.end())
    if not page.find(r"ARIMA regression|/sigma|(?<!\S)ARMA") or page.find("ARCH family"):
        page.fail("this is not what Stata's arima prints", head.start(), "Type the fitted equation instead.")
    fit = Fit("Stata")
    _read_name(page, fit, head.start())
    side, is_seasonal = None, False
    for name, estimate, place in page.rows(head.end(), end.start() if end else None, 2):
        row = _ROW.fullmatch(name)
        if row and row["period"] is not None:
            is_seasonal = bool(row["period"])
            _set_period(page, fit, row["period"], place)
        side = row["side"] or side if row else None
        if row and side:
            fit.add(side, order(row["lag"] or "1"), estimate, is_seasonal)
        elif name.endswith("/sigma") or name == "SIGMA2 _cons":
            fit.variance = estimate**2 if name.endswith("/sigma") else estimate
            break
        elif name.endswith("_cons"):
            fit.level = [("_cons", estimate)]
        else:
            fit.regressors[name.removeprefix(f"{fit.series} ")] = estimate
    fit.meaning = fit.usual_meaning()
    return fit


def _read_name(page: Page, fit: Fit, head: int) -> None:
    """Read DS12.y. Where the name is long, its operators stand on the line above it."""
    named = page.find(_NAME, max(0, head - 300), head)
    if named is None:
        page.fail("the name of the series is cut off, and with it the differences", head, "Paste all of the printout.")
    fit.series = named["name"]
    for letter, digits in re.findall(r"([DS])([0-9]*)", named["above"] or named["before"] or ""):
        if letter == "D":
            fit.d += order(digits or "1")
        else:
            fit.seasonal_d += 1
            _set_period(page, fit, digits, named.start())


def _set_period(page: Page, fit: Fit, digits: str, place: int) -> None:
    if digits and fit.period not in (None, order(digits)):
        page.fail("the model has two periods", place, "Type its equation instead.")
    fit.period = order(digits) if digits else fit.period
