"""What each test is about, in words; its decision; and its summary."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

import sympy as sp

from arma_theory.notation.arithmetic import Figure
from arma_theory.notation.document import Facts, Paragraph, Part
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, say, verbatim
from arma_theory.notation.rounding import DIGITS, LONG_DIGITS, decimal, digits_apart, percent
from arma_theory.theory.inference.dickey_fuller import TABULATED, DickeyFuller
from arma_theory.theory.inference.null_distributions import ChiSquare, Fisher, NullDistribution, Student
from arma_theory.theory.inference.statistics import Outcome
from arma_theory.theory.inference.sup_wald import SupWald

USUAL_LEVEL = 0.05
TERMS = {"n": "no constant", "c": "a constant", "ct": "a constant and a trend"}
_SIGNS = {"two-sided": r" \neq ", "greater": " > ", "less": " < "}
_LEAST_FLOAT = 1e-300


class Wording(NamedTuple):
    """The words of one test. Its ``symbol`` is fixed LaTeX, and its ``finding`` is what a rejection is evidence of."""

    title: str
    symbol: str
    null: Line
    alternative: Line
    finding: Line
    convention: Line
    direction: Line = Line()
    """What a rejection shows beyond that."""
    otherwise: Line = Line()
    """What follows if there is no rejection."""
    against: Line = Line()
    """What a rejection is evidence against, where that reads better than a finding."""


def _t_test(test: Outcome) -> Wording:
    name, value, side = sp.Symbol(test.given["name"]), Figure(test.given["value"]), test.law.side
    relation = {"two-sided": "differs from", "greater": "is greater than", "less": "is less than"}[side]
    convention = say(f"The test is {'two' if side == 'two-sided' else 'one'}-sided.")
    null, alternative = (say(as_math(name, sign, value)) for sign in (" = ", _SIGNS[side]))
    return Wording("t test", "t", null, alternative, say(name, f" {relation} ", value), convention)


def _restrictions(test: Outcome, title: str, symbol: str, count: int, convention: str) -> Wording:
    if claim := test.given.get("null"):
        return Wording(
            title,
            symbol,
            verbatim(claim),
            say("that is false"),
            Line(),
            say(convention),
            against=say("the hypothesis that ", verbatim(claim)),
        )
    null = "the restriction holds" if count == 1 else f"the {count} restrictions hold"
    alternative = "it does not" if count == 1 else "at least one does not"
    against = say("the restriction" if count == 1 else "the restrictions, taken together")
    return Wording(title, symbol, say(null), say(alternative), Line(), say(convention), against=against)


def _likelihood_ratio(test: Outcome) -> Wording:
    assert isinstance(test.law, ChiSquare)
    convention = "The figures are log-likelihoods, of nested models on one sample."
    return _restrictions(test, "Likelihood-ratio test", r"\mathrm{LR}", test.law.degrees, convention)


def _f_test(test: Outcome) -> Wording:
    assert isinstance(test.law, Fisher)
    return _restrictions(
        test, "F test", "F", test.law.top, "The $k$ coefficients are those of the unrestricted regression."
    )


def _all_zero(letter: str, count: int) -> Line:
    lags = [f"{letter}_{{{lag}}}" for lag in (range(1, count + 1) if count <= 3 else (1, count))]
    return say(as_math(" = ".join([lags[0], *([r"\dots"] if count > 3 else []), *lags[1:], "0"])))


def _up_to(count: int) -> str:
    return "at lag 1" if count == 1 else f"up to lag {count}"


def _not_all(count: int) -> Line:
    return say("it is not 0" if count == 1 else "at least one of them is not 0")


def _lm_test(test: Outcome) -> Wording:
    assert isinstance(test.law, ChiSquare)
    lags, about = test.law.degrees, test.given["about"]
    convention = say("The multiplier of $R^2$ is $n$ as it was given; some books take the lags off the sample size.")
    if about is None:
        null = "the coefficient of the lag is 0" if lags == 1 else f"the coefficients of the {lags} lags are all 0"
        finding = (
            "the lags have explanatory power (autocorrelation, if they are of the residuals; ARCH, if of their squares)"
        )
        return Wording(
            "LM test",
            r"\mathrm{LM}",
            say(null, " in the auxiliary regression"),
            _not_all(lags),
            say(finding),
            convention,
        )
    title, letter, absent, present = {
        "arch": ("ARCH LM test", r"\alpha", "no ARCH effects", "the errors have ARCH effects"),
        "autocorrelation": ("Breusch–Godfrey test", r"\rho", "no autocorrelation", "the errors are autocorrelated"),
    }[about]
    null_line = say(_all_zero(letter, lags), f" ({absent})")
    return Wording(title, r"\mathrm{LM}", null_line, _not_all(lags), say(f"{present} {_up_to(lags)}"), convention)


def _jarque_bera(_: Outcome) -> Wording:
    return Wording(
        "Jarque–Bera test",
        r"\mathrm{JB}",
        say("the distribution is normal, with skewness 0 and kurtosis 3"),
        say("it is not normal"),
        say("the distribution departs from the normal"),
        say("$K$ is the kurtosis itself, and not its excess over 3."),
    )


def _when(test: Outcome) -> Line:
    return say("after ", verbatim(test.given["date"])) if "date" in test.given else say("at this date")


def _sup_wald(test: Outcome) -> Wording:
    assert isinstance(test.law, SupWald)
    return Wording(
        "Sup-Wald test",
        "W",
        say("the coefficients are constant"),
        say("they change at some date"),
        say("the coefficients change at some date"),
        say(
            f"The first and the last {percent(test.law.trim)} of the dates are not tried. The critical value is that "
            f"of Andrews's limiting distribution."
        ),
        say(", most likely ", _when(test)),
    )


def _chow(test: Outcome) -> Wording:
    return Wording(
        "Chow test",
        "F",
        say("the coefficients are the same in both parts"),
        say("at least one differs"),
        say("the coefficients change ", _when(test)),
        say("The date is taken as chosen before the data were seen, and the error variance as the same in both parts."),
    )


def _dickey_fuller(test: Outcome) -> Wording:
    assert isinstance(test.law, DickeyFuller)
    name, trend = verbatim(test.given["name"]), test.law.trend
    around = {"n": " around 0", "c": "", "ct": " around a linear trend"}[trend]
    lags = test.given.get("lags", 0)
    count = f"{lags} lagged change{'' if lags == 1 else 's'}" + (
        ", as the AIC chose" if test.given.get("is_chosen") else ""
    )
    has_lags = (
        f" The regression has {count}, which leaves the critical values as they are." if lags or test.is_of_data else ""
    )
    letter, value = (r"\phi", 1) if test.given["in_levels"] else (r"\gamma", 0)
    return Wording(
        "Augmented Dickey–Fuller test" if test.given["lags"] else "Dickey–Fuller test",
        r"\tau",
        say(f"${letter} = {value}$ (", name, " has a unit root)"),
        say(f"${letter} < {value}$ (it is stationary{around})"),
        say(name, f" is stationary{around}"),
        say(f"The usual t tables do not apply.{has_lags}"),
        otherwise=say(", so a unit root cannot be ruled out"),
    )


def _portmanteau(test: Outcome) -> Wording:
    lags, fitted = test.given["lags"], test.given["fitted"]
    title = {"ljung_box": "Ljung–Box test", "box_pierce": "Box–Pierce test"}.get(test.kind, "Portmanteau test")
    is_of_residuals = fitted or test.given.get("of")
    subject = f"the {test.given.get('of', 'residuals')} are" if is_of_residuals else "the series is"
    rest = ", so the model is not adequate" if fitted else ", and so is not white noise" if not is_of_residuals else ""
    otherwise = (
        ", so this test finds no fault with the model"
        if fitted
        else ""
        if is_of_residuals
        else ", so it is consistent with white noise"
    )
    coefficients = "fitted coefficient" if fitted == 1 else f"{fitted} fitted coefficients"
    convention = (
        f"The degrees of freedom are the {lags} lags less the {coefficients}."
        if fitted
        else "There is one degree of freedom for each lag, as no AR or MA coefficients were fitted."
    )
    null = say(_all_zero(r"\rho", lags), f" ({subject} white noise)")
    return Wording(
        title,
        "Q",
        null,
        _not_all(lags),
        say(f"{subject} autocorrelated {_up_to(lags)}"),
        say(convention),
        say(rest),
        say(otherwise),
    )


def _two_forecasts(test: Outcome, title: str, symbol: str, null: Line, convention: str) -> Wording:
    names, side = list(map(verbatim, test.given["names"])), test.law.side
    worse, better = names if side == "greater" or (side == "two-sided" and test.statistic > 0) else names[::-1]
    if side != "two-sided":
        finding = say(better, " is more accurate than ", worse)
        return Wording(title, symbol, null, finding, finding, say(convention))
    finding, direction = say("the two differ in accuracy"), say(", in favour of ", better)
    return Wording(title, symbol, null, say("they are not"), finding, say(convention), direction)


def _equally_accurate(test: Outcome, condition: str) -> Line:
    first, second = map(verbatim, test.given["names"])
    return say(condition, " (", first, " and ", second, " are equally accurate)")


def _diebold_mariano(test: Outcome) -> Wording:
    convention = "The statistic has the small-sample correction of Harvey, Leybourne and Newbold, as in R."
    convention = convention if test.given["corrected"] else "The statistic has no small-sample correction."
    null = _equally_accurate(test, r"$\mathrm{E}(d_t) = 0$")
    return _two_forecasts(test, "Diebold–Mariano test", r"\mathrm{DM}", null, convention)


def _granger_newbold(test: Outcome) -> Wording:
    convention = "The errors are taken as normal and uncorrelated over time, with mean 0."
    null = _equally_accurate(test, r"$\mathrm{Corr}(e_1 + e_2, e_1 - e_2) = 0$")
    return _two_forecasts(test, "Granger–Newbold test", r"\mathrm{GN}", null, convention)


def _unbiasedness(_: Outcome) -> Wording:
    return Wording(
        "Test of unbiased forecasts",
        "F",
        say("$a = 0$ and $b = 1$ in $y_t = a + b f_t + u_t$ (the forecasts $f_t$ are unbiased)"),
        say(r"$a \neq 0$ or $b \neq 1$"),
        say("the forecasts are biased"),
        say("The errors $u_t$ are taken as uncorrelated, as those of one-step forecasts should be."),
    )


_WORDINGS: dict[str, Callable[[Outcome], Wording]] = {
    "t_test": _t_test,
    "likelihood_ratio": _likelihood_ratio,
    "f_test": _f_test,
    "lm_test": _lm_test,
    "jarque_bera": _jarque_bera,
    "chow": _chow,
    "sup_wald": _sup_wald,
    "dickey_fuller": _dickey_fuller,
    "portmanteau": _portmanteau,
    "ljung_box": _portmanteau,
    "box_pierce": _portmanteau,
    "diebold_mariano": _diebold_mariano,
    "granger_newbold": _granger_newbold,
    "unbiasedness": _unbiasedness,
}


def wording(test: Outcome) -> Wording:
    """Give the words of a test."""
    return _WORDINGS[test.kind](test)


def distribution(law: NullDistribution) -> Line:
    """Name a distribution, to follow 'has'."""
    if isinstance(law, Fisher):
        return say(f"the $F$ distribution with {law.top} and {law.bottom} degrees of freedom")
    if isinstance(law, DickeyFuller):
        return say(f"the Dickey–Fuller distribution for a regression with {TERMS[law.trend]}")
    if isinstance(law, SupWald):
        return say(
            f"the distribution of the largest Wald statistic for {law.count} coefficient{'' if law.count == 1 else 's'}"
        )
    if law.df is None:
        return say("the standard normal distribution")
    letter = "t" if isinstance(law, Student) else r"\chi^2"
    return say(f"the ${letter}$ distribution with {law.df} degree{'' if law.df == 1 else 's'} of freedom")


def source_of_values(law: NullDistribution, level: float) -> str:
    """Say where the critical value and the p-value come from, if that is no usual table."""
    if not isinstance(law, DickeyFuller):
        return ""
    how = "" if level in TABULATED else ", interpolated between levels"
    if law.n is None:
        return f"The critical value and the p-value are MacKinnon's, for a large sample{how}."
    return f"The critical value is MacKinnon's for {law.n} observations{how}; his p-value is for a large sample."


def least_p_value(law: NullDistribution) -> float:
    """Give the p-value below which only a bound is written."""
    return law.least_p_value or _LEAST_FLOAT


def p_value(test: Outcome, level: float = USUAL_LEVEL) -> Math:
    """Write p and its value, with the digits that tell it from the level."""
    p = test.law.p_value(float(test.statistic))
    if p < (floor := least_p_value(test.law)):
        return as_math("p < ", sp.Float(floor, 3))
    return equals("p", decimal(p, digits_apart(p, level)))


def decision(test: Outcome, rejects: bool, level: float | None) -> Line:
    """Give the decision in the words of the problem. Not to reject proves nothing, and is not worded as if it did."""
    where = "" if level is None else f" at the {percent(level)} level"
    verdict, evidence = ("Reject", "evidence") if rejects else ("Do not reject", "not enough evidence")
    words = wording(test)
    if words.against:
        return say(f"{verdict} $H_0${where}: there is {evidence} against ", words.against, ".")
    return say(
        f"{verdict} $H_0${where}: there is {evidence} that ",
        words.finding,
        words.direction if rejects else words.otherwise,
        ".",
    )


def warnings(notes: Iterable[str]) -> list[tuple[str, list[Line]]]:
    """Give the row of a summary that holds its warnings."""
    return [("Warning", list(map(verbatim, notes)))]


def summary(test: Outcome) -> list[Part]:
    """Give the hypotheses, the statistic, its distribution, and the decision at the usual level."""
    words, law, statistic = wording(test), test.law, test.statistic
    digits = max(digits_apart(abs(statistic), abs(law.critical_value(level))) for level in TABULATED)
    sign = r"\pm{}" if law.side == "two-sided" else ""
    critical = (
        say(as_math(sign, sp.Float(law.critical_value(level), max(digits, DIGITS))), f" at {percent(level)}")
        for level in reversed(TABULATED)
    )
    rows = [
        ("Hypotheses", [say("$H_0$: ", words.null), say("$H_1$: ", words.alternative)]),
        (
            "Statistic",
            [say(equals(words.symbol, decimal(statistic, max(digits, LONG_DIGITS))), ", against ", distribution(law))],
        ),
        ("Critical values", [joined(", ", *critical)]),
        ("p-value", [say(p_value(test))]),
        ("Decision", [decision(test, test.rejects(USUAL_LEVEL), USUAL_LEVEL)]),
        ("Convention", [joined(" ", words.convention, source_of_values(law, USUAL_LEVEL))]),
        *warnings(test.warnings),
    ]
    return [Paragraph([say(words.title)]), Facts.of(rows)]
