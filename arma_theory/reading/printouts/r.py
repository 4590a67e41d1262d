"""What R prints: arima and ar, and the packages forecast, fable and astsa.

All write Θ(L) = 1 + θ_1 L + …. The intercept or mean of arima and forecast is the mean, as is astsa's xmean. The drift
of forecast and the constant of astsa are slopes in time. The constant of fable is that of the equation.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import sympy as sp

from arma_theory.exact.numbers import t
from arma_theory.reading.dates import order
from arma_theory.reading.printouts.fit import Fit, Level
from arma_theory.reading.printouts.page import FIGURE, Page

_ESTIMATE = re.compile(r"(s?)(ar|ma)([0-9]+)")
_THREE = r"\( ?([0-9]+)L? ?, ?([0-9]+)L? ?, ?([0-9]+)L? ?\)"
_HEADING = rf"ARIMA ?{_THREE}(?: ?{_THREE}(?: ?\[([0-9]+)\])?)?"
_VARIANCE = r"(?:sigma|σ)(?:\^2|2|²) ?(?:estimated as|=)"
_END = rf"{_VARIANCE}|log likelihood|Order selected|Intercept:|AIC ?=|Training set|Signif\."
_MEANS = ("intercept", "mean", "xmean")
_PASTE = "Paste all of the printout."
_ADD_ORDERS = "Add a first line such as ARIMA(1,1,1)(0,1,1)[12]."


def is_printout(page: Page) -> bool:
    """Whether R printed this."""
    has_table = page.find("Coefficients:") and page.find(r"(?<!\S)s?(?:ar|ma)1(?!\S)|Order selected")
    return bool(
        has_table
        or (page.find(rf"{_HEADING}|Call: ?\S*[Aa]rima\(") and page.find(f"{_VARIANCE} ?{FIGURE}[^=]{{0,9}}log"))
    )


def read(page: Page) -> Fit:
    """Read the printout."""
    table, end = page.only("Coefficients:"), page.find(_END)
    start = table.end() if table else end.start() if end else 0
    end = page.find(_END, start)
    fit = Fit(_program(page), _series(page), variance=page.figure_after(_VARIANCE, start))
    estimates = list(_estimates(page, start, end.start() if end else None)) if table else []
    for name, estimate in estimates:
        if lag := _ESTIMATE.fullmatch(name):
            fit.add(lag[2], order(lag[3]), estimate, is_seasonal=bool(lag[1]))
        else:
            fit.regressors[name] = estimate
    _read_level(page, fit)
    if page.find("Order selected"):
        fit.notes.append(("R's ar takes the sample mean out first, so this is the model of the deviations from it.",))
    else:
        _read_orders(page, fit, start)
    if transformed := page.find(rf"Box Cox transformation: lambda= ?({FIGURE})"):
        fit.series = f"the Box–Cox transform (λ = {transformed[1]}) of {fit.series or 'the series'}"
    if transformed := page.find(r"Transformation: (\S.{0,80}?) Coefficients:"):
        fit.series = transformed[1].replace(".x", fit.series)
    return fit


def _program(page: Page) -> str:
    if page.find(r"Model: (?:LM w/|ARIMA|AR\()|w/ (?:mean|drift|poly)"):
        return "R's fable"
    if page.find(r"xreg = (?:constant|xmean)|\$ttable|degrees of freedom|(?<!\S)xmean"):
        return "R's astsa"
    return "R's forecast" if page.find(r"Series:|AICc ?=|with (?:drift|(?:non-)?zero mean)") else "R"


def _series(page: Page) -> str:
    named = page.find(
        r"Series: (\S.{0,80}?) (?:ARIMA|Model:|Regression with)|\(x = (\S.{0,80}?)(?:, ?[a-z.]+ =|\) Coef)"
    )
    name = " ".join((named[1] or named[2]).split()) if named else ""
    return "" if name == "xdata" else name


def _estimates(page: Page, start: int, end: int | None) -> Iterator[tuple[str, sp.Expr]]:
    """Go through blocks of names, estimates and standard errors; or through the rows of a table."""
    if head := page.find(r"Estimate (?:SE|Std\. Error) (?:t.value p.value|[tz] value Pr\S+ ?\S+ ?\))?", start, end):
        yield from ((name.split()[-1], estimate) for name, estimate, _ in page.rows(head.end(), end, 2))
        return
    count = 0
    for words, cells in page.runs(start, end):
        names = [word[0] for word in words]
        if names == ["s.e."] and len(cells) < count:
            page.fail(f"there are {count} estimates, but {len(cells)} standard errors", words[0].start(), _PASTE)
        count = len(cells)
        if not names and page.find("Order selected"):
            yield from _numbered(page, cells)
        elif names != ["s.e."]:
            if len(cells) != len(names) and not (cells and any(map(_is_regressor, names)) and len(cells) < len(names)):
                place = (words or cells)[0].start()
                page.fail(
                    f"there are {len(names)} names here, but {len(cells)} estimates",
                    place,
                    _PASTE,
                )
            yield from zip(_joined(names, len(cells)), map(page.estimate, cells), strict=True)


def _is_regressor(name: str) -> bool:
    return not _ESTIMATE.fullmatch(name) and name not in (*_MEANS, "drift", "constant")


def _joined(names: list[str], count: int) -> list[str]:
    """Make the names as many as the estimates. Only a regressor's can hold a space."""
    first = next((i for i, name in enumerate(names) if _is_regressor(name)), 0)
    last = first + len(names) - count + 1
    return [*names[:first], " ".join(names[first:last]), *names[last:]][:count]


def _numbered(page: Page, cells: list[re.Match[str]]) -> Iterator[tuple[str, sp.Expr]]:
    """Read the table of ar, whose columns are named by their lags."""
    lags = [cell[0] for cell in cells if cell[0].isdigit()]
    estimates = [page.estimate(cell) for cell in cells if not cell[0].isdigit()]
    if len(lags) != len(estimates):
        page.fail("the lags and the estimates do not match", cells[0].start(), _PASTE)
    return ((f"ar{lag}", estimate) for lag, estimate in zip(lags, estimates, strict=True))


def _read_level(page: Page, fit: Fit) -> None:
    """Take the constant and the drift from among the regressors."""
    slope = "constant" if fit.program == "R's astsa" else "drift"
    if fit.program == "R's fable" and list(fit.regressors) == ["constant"]:
        fit.level, fit.meaning = [("constant", fit.regressors.pop("constant"))], Level.INTERCEPT
    elif list(fit.regressors) == ["constant"] and slope != "constant" and not page.find("Regression with|xreg"):
        place = page.text.index("constant")
        page.fail(
            "constant may be fable's, which is the equation's, or astsa's, which is a drift",
            place,
            _PASTE,
        )
    fit.level += [(name, fit.regressors.pop(name)) for name in _MEANS if name in fit.regressors]
    if slope in fit.regressors:
        fit.meaning = Level.TREND if fit.level else Level.DRIFT
        fit.level.append((slope, fit.regressors.pop(slope) * t))
    if page.find("Order selected") and (intercept := page.figure_after("Intercept:")) is not None:
        fit.level, fit.meaning = [("Intercept", intercept)], Level.INTERCEPT


def _read_orders(page: Page, fit: Fit, table: int) -> None:
    """Find the differences and the period in the heading or in the call, and see that no estimate is lacking."""
    headings = list(page.find_all(_HEADING, 0, table))
    if headings:
        orders, period, place = headings[-1].groups()[:6], headings[-1][7], headings[-1].start()
    elif call := _call(page, table):
        orders, period, place = call
    else:
        _infer_differences(page, fit, table)
        return
    p, fit.d, q, seasonal_p, fit.seasonal_d, seasonal_q = (order(digits or "0") for digits in orders)
    fit.period = order(period) if period else None
    if problem := fit.lacking(p, q, is_seasonal=False) or fit.lacking(seasonal_p, seasonal_q, is_seasonal=True):
        page.fail(problem, place, _PASTE)
    if fit.meaning is Level.DRIFT and fit.d + fit.seasonal_d == 0:
        fit.meaning = Level.TREND


def _call(page: Page, table: int) -> tuple[tuple[str, ...], str | None, int] | None:
    """Read the orders and the period of a call, if it has them in numbers."""
    call = page.find(r"[Aa]rima\(x =", 0, table)
    if call is None:
        return None
    seasonal = page.find(rf"seasonal = (?:list\((?:order = )?)?(?:c{_THREE})?(?:, ([0-9]+))?", call.end(), table)
    ordinary = page.find(rf"(?<!list\()order = (?:c{_THREE})?", call.end(), seasonal.start() if seasonal else table)
    if any(found and found[1] is None for found in (ordinary, seasonal)):
        return None
    period = page.find(r"period = ([0-9]+)", call.end(), table)
    orders = tuple(found[i] if found else "0" for found in (ordinary, seasonal) for i in (1, 2, 3))
    return orders, period[1] if period else seasonal[4] if seasonal else None, call.start()


def _infer_differences(page: Page, fit: Fit, table: int) -> None:
    """R fits a mean only where nothing is differenced, and a drift only after one difference."""
    is_seasonal = any(lags for (_, is_seasonal), lags in fit.factors.items() if is_seasonal)
    if fit.meaning is Level.DRIFT and not is_seasonal:
        fit.d = 1
        fit.notes.append(("The printout does not show the differences. As it has a drift, d = 1 is taken.",))
    elif not (fit.level and fit.meaning in (Level.MEAN, Level.TREND)) and not page.find(r"Model: AR\("):
        page.fail("the printout does not show the orders of differencing, d and D", table, _ADD_ORDERS)
