"""What statsmodels prints for ARIMA, SARIMAX and AutoReg, and what it printed for ARMA and ARIMA before 0.13.

All write Θ(L) = 1 + θ_1 L + …. The const of ARIMA is the mean, and the old one's is the mean of the differences. The
intercept of SARIMAX and the const of AutoReg are the constant of the equation.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

import sympy as sp

from arma_theory import limits
from arma_theory.errors import ParseError
from arma_theory.exact.numbers import t
from arma_theory.reading.dates import order
from arma_theory.reading.printouts.fit import Fit, Level
from arma_theory.reading.printouts.page import Page

_HEAD = r"coef std err [zt] P> ?[zt] \[\S+ (?:0\.\d+\]|Conf\. Int\.\])"
_LAGS = r"(?:[0-9]+|\[[0-9,\s]{0,200}\])"
_ORDERS = rf"\((?P<p>{_LAGS}), ?(?P<d>[0-9]+), ?(?P<q>{_LAGS})(?:, ?(?P<period>[0-9]+))?\)"
_ESTIMATE = re.compile(r"(?P<side>ar|ma)\.(?P<seasonal>S\.)?L(?P<lag>[0-9]+)(?:\..+)?")
_OWN_LAG = re.compile(r"(?P<series>.+)\.L(?P<lag>[0-9]+)")
_POWERS = {"const": 0, "intercept": 0, "drift": 1, "trend": 1, "trend_squared": 2}


def is_printout(page: Page) -> bool:
    """Whether statsmodels printed this."""
    return bool(page.find(_HEAD))


def read(page: Page) -> Fit:
    """Read the printout."""
    head = page.head(_HEAD)
    model = page.find(r"Model: (?:(?:Restr|Seas)\. ){0,2}(?P<name>SARIMAX|ARIMA|ARMA|AutoReg)\b", 0, head.start())
    if model is None:
        page.fail(
            "the printout does not name an ARIMA, a SARIMAX or an AutoReg", head.start(), "Paste it from its top."
        )
    named = page.find(r"Dep\. Variable: (\S.{0,80}?) No\. Obs")
    fit = Fit(f"statsmodels's {model['name']}", " ".join(named[1].split()) if named else "")
    end = page.find(r"Ljung-Box|Roots|Warnings:", head.end())
    table = page.rows(head.end(), end.start() if end else None, 2)
    rows = [(name.removesuffix(" (fixed)"), estimate) for name, estimate, _ in table]
    deviation = page.figure_after(r"S\.D\. of innovations")
    fit.variance = None if deviation is None else deviation**2
    orders = [] if model["name"] == "AutoReg" else _read_orders(page, fit, model.end(), head.start())
    take_estimates(fit, rows, is_autoreg=model["name"] == "AutoReg")
    for found in orders:
        p, q = (order(found[name]) if found[name].isdigit() else None for name in "pq")
        if problem := fit.lacking(p, q, is_seasonal=found["period"] is not None):
            page.fail(problem, found.start(), "Paste all of the printout.")
    if model["name"] == "SARIMAX" or (model["name"] == "ARIMA" and deviation is not None):
        _read_differenced_name(fit)
    take_level(fit, model["name"], is_old=deviation is not None and model["name"] != "AutoReg")
    return fit


def take_estimates(fit: Fit, estimates: Iterable[tuple[str, sp.Expr]], is_autoreg: bool) -> None:
    """Sort estimates by the names that statsmodels gives them. The trend is left among the regressors."""
    fit.is_dynamic = is_autoreg
    for name, estimate in estimates:
        own = _OWN_LAG.fullmatch(name) if is_autoreg else None
        if own and fit.series in ("", own["series"]):
            fit.add("ar", order(own["lag"]), estimate)
        elif (lag := _ESTIMATE.fullmatch(name)) and lag["seasonal"]:
            if not fit.period or order(lag["lag"]) % fit.period:
                raise ParseError(
                    f"Cannot read this: {name} is at no lag of the model's season. Paste all of the printout."
                )
            fit.add(lag["side"], order(lag["lag"]) // fit.period, estimate, is_seasonal=True)
        elif lag:
            fit.add(lag["side"], order(lag["lag"]), estimate)
        elif name == "sigma2":
            fit.variance = estimate
        elif name.endswith(".measurement_error") or name.startswith("var."):
            raise ParseError(
                "This fit has measurement error or moving coefficients, so it is no ARIMA model. Fit without."
            )
        else:
            fit.regressors[name] = estimate


def _read_orders(page: Page, fit: Fit, start: int, end: int) -> list[re.Match[str]]:
    """Take the differences and the period from the orders, and give the orders back."""
    line = page.find("Log Likelihood|Date:|Method:", start, end)
    orders = list(page.find_all(_ORDERS, start, line.start() if line else end))
    for found in orders:
        if found["period"] is None:
            fit.d = order(found["d"])
        else:
            fit.seasonal_d, fit.period = order(found["d"]), order(found["period"])
    if not fit.program.endswith("ARMA") and not page.find(_ORDERS, start, end):
        page.fail("the orders of the model are cut off", start, "Paste all of the printout.")
    return orders


def _read_differenced_name(fit: Fit) -> None:
    """With simple_differencing, the orders are those of the differenced series, whose name shows the differences."""
    simple = re.match(r"D([0-9]*)\.(?!D?[0-9]*\.?S[0-9]+\.)(?=.)", fit.series)
    if simple:
        fit.d, fit.series = max(fit.d, order(simple[1] or "1")), fit.series[simple.end() :]


def take_level(fit: Fit, model: str, is_old: bool = False) -> None:
    """Take the trend from among the regressors."""
    others, differences = [name for name in fit.regressors if name != "const"], fit.d + fit.seasonal_d
    powers = dict(_POWERS) | {name: order(name[6:]) for name in others if re.fullmatch(r"trend\.[0-9]+", name)}
    if model == "ARIMA" and others == ["x1"] and not is_old and differences <= 1:
        if fit.series not in ("", "y"):
            powers["x1"] = 1
            fit.notes.append(("x1 is taken as the slope of trend='t', not as a regressor with no name.",))
        else:
            fit.notes.append(("If x1 is the slope of trend='t', read the fit itself with ARMA.from_statsmodels.",))
    own = {"SARIMAX": ("const", "trend", "trend_squared"), "AutoReg": ("drift",)}.get(model, ("intercept", "trend"))
    time = t - 1 if model == "SARIMAX" else t
    for name in [name for name in fit.regressors if name in powers and name not in own]:
        limits.require_trend(powers[name])
        fit.level.append((name, fit.regressors.pop(name) * time ** powers[name]))
    fit.meaning = meaning_of(fit, is_mean=model not in ("SARIMAX", "AutoReg"))
    if is_old and differences:
        fit.meaning = Level.MEAN_OF_CHANGES


def meaning_of(fit: Fit, is_mean: bool) -> Level:
    """Say what the terms of a trend are, which belong to the mean or else to the equation."""
    moves = any(term.has(t) for _, term in fit.level)
    if not is_mean:
        return Level.MOVING_INTERCEPT if moves else Level.INTERCEPT
    return Level.MEAN if not moves else Level.DRIFT if fit.d + fit.seasonal_d == len(fit.level) == 1 else Level.TREND
