"""Information criteria, measures of accuracy and smoothed levels, as tables and sentences."""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory.notation.document import Facts, Paragraph, Part, Table
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, listing, say, verbatim
from arma_theory.notation.rounding import LONG_DIGITS, decimal, digits_apart, roughly
from arma_theory.reports.columns import counted, numbers
from arma_theory.reports.hypotheses import warnings
from arma_theory.theory.inference.accuracy import Record
from arma_theory.theory.inference.criteria import OWN_FORM, Scoreboard, is_per_observation, least
from arma_theory.theory.inference.smoothing import Smoother, State

TITLES = {
    "aic": "AIC",
    "sbc": "SBC",
    "hq": "HQ",
    "aicc": "AICc",
    "mspe": "MSPE",
    "rmse": "RMSE",
    "mae": "MAE",
    "mape": "MAPE",
    "me": "ME",
}
FIGURES = {
    "ssr": r"\mathrm{SSR}",
    "log_likelihood": r"\ln L",
    "log_variance": r"\ln \hat{\sigma}^2",
    "variance": r"\hat{\sigma}^2",
}
_MISFITS = {"likelihood": r"-2 \ln L", "ssr": r"n \ln \mathrm{SSR}", "variance": r"\ln \hat{\sigma}^2"}
_PENALTIES = {"aic": "2k", "sbc": r"k \ln n", "hq": r"2k \ln \ln n", "aicc": "2k + 2k(k + 1)/(n - k - 1)"}
_USERS = {
    "likelihood": "R and statsmodels",
    "ssr": "Enders",
    "variance": "Brooks, and of Stock and Watson",
    "mean-likelihood": "EViews",
}
_LAST_ROWS = 30


def title(name: str, spelling: str = "") -> str:
    """Name a criterion or a measure: as the question spells it, or else as usual."""
    return TITLES.get(spelling or name, spelling.upper())


def symbol(name: str, spelling: str = "") -> str:
    """Give its fixed LaTeX."""
    return rf"\mathrm{{{title(name, spelling)}}}"


def criterion_formula(name: str, form: str, spelling: str = "") -> Math:
    """Write the definition of a criterion."""
    penalty = _PENALTIES[name]
    if form == "mean-likelihood":
        return as_math(f"{symbol(name, spelling)} = ({_MISFITS['likelihood']} + {penalty})/n")
    if is_per_observation(form):
        penalty = f"{penalty}/n" if name == "aic" else f"({penalty})/n"
    return as_math(f"{symbol(name, spelling)} = {_MISFITS[form]} + {penalty}")


def form_in_words(board: Scoreboard) -> Line:
    """Name the form, and how the figures are brought into it."""
    figure, own = board.scores[0].figure, OWN_FORM[board.scores[0].figure]
    words = f"This is the form of {_USERS[board.form]}"
    if ("likelihood" in own) != ("likelihood" in board.form):
        words += r", with $-2 \ln L = n (\ln 2\pi + 1 + \ln \hat{\sigma}^2)$ for normal errors"
    uses_ssr = "ssr" in (figure, board.form) and figure != board.form
    return say(words, r", where $\hat{\sigma}^2 = \mathrm{SSR}/n$." if uses_ssr else ".")


def digits_of(values: Sequence[sp.Expr]) -> int:
    """Count the digits that tell the least value from the next."""
    best, *rest = sorted(map(float, values))
    return max([LONG_DIGITS, *(digits_apart(best, other) for other in rest[:2])])


def criterion_column(board: Scoreboard, name: str) -> list[Line]:
    """Make the column of a criterion, with the places that show which is least."""
    values = board.values(name)
    whole = len(str(int(max(abs(float(value)) for value in values))))
    return numbers(TITLES[name], values, digits_of(values) - whole)


def chosen(board: Scoreboard, best: dict[str, list[int]]) -> Line:
    """Say which model each criterion chooses."""
    groups: dict[tuple[int, ...], list[Line]] = {}
    for name, positions in best.items():
        groups.setdefault(tuple(positions), []).append(say(title(name, board.spelling)))
    clauses = []
    for places, titles in groups.items():
        models, is_one = listing(verbatim(board.names[i]) for i in places), len(titles) == 1
        verb = ("chooses" if is_one else "choose") if len(places) == 1 else ("ties" if is_one else "tie") + " between"
        clauses.append(say(listing(titles), f" {verb} ", models))
    return listing(clauses, "; ", "; ")


def given_columns(board: Scoreboard) -> list[list[Line]]:
    """Make the columns of the names and the figures."""
    scores = board.scores
    sizes = [counted("$n$", (x.size for x in scores))] if board.warnings else []
    figure = numbers(as_math(FIGURES[scores[0].figure]), [x.value for x in scores], 6)
    return [[say("Model"), *map(verbatim, board.names)], counted("$k$", (x.k for x in scores)), *sizes, figure]


def criteria_summary(board: Scoreboard) -> list[Part]:
    """Give a table of every criterion that the figures allow, and the choices."""
    names, size = board.available(), board.scores[0].size
    best = {name: least(board.values(name)) for name in names}
    rows = [
        ("Form", [joined(" ", say(criterion_formula("aic", board.form), "."), form_in_words(board))]),
        ("Least", [chosen(board, best)] if board.scores[1:] else []),
        *warnings(board.warnings),
    ]
    table = Table.of_numbers(*given_columns(board), *(criterion_column(board, name) for name in names))
    heading = say("Information criteria", f", $n = {size}$" if size and not board.warnings else "")
    return [Paragraph([heading]), table, Facts.of(rows)]


def measured(name: str, value: sp.Expr, spelling: str = "") -> Line:
    """State a measure of accuracy."""
    return say(equals(symbol(name, spelling), decimal(value)), "%" if name == "mape" else "")


def accuracy_summary(record: Record) -> list[Part]:
    """Give each measure."""
    lacking = [] if "mape" in record.available() else [say("There is no MAPE, as an actual value is 0.")]
    heading = say(f"Accuracy of {len(record.actual)} forecast{'s' if record.actual[1:] else ''}")
    return [Paragraph([heading]), Paragraph([*(measured(x, record.measure(x)) for x in record.available()), *lacking])]


def smoothing_rule(smoother: Smoother) -> Line:
    """Write the recursion."""
    if smoother.beta is None:
        return say(r"$l_t = \alpha y_t + (1 - \alpha) l_{t-1}$")
    return say(
        r"$l_t = \alpha y_t + (1 - \alpha)(l_{t-1} + b_{t-1})$ and $b_t = \beta (l_t - l_{t-1}) + (1 - \beta) b_{t-1}$"
    )


def smoothing_summary(smoother: Smoother, states: Sequence[State]) -> list[Part]:
    """Give the last levels, and the forecast."""
    levels, slopes = zip(*states[1:][-_LAST_ROWS:], strict=True)
    columns = [counted("$t$", range(1, len(states))[-_LAST_ROWS:]), numbers("$y_t$", smoother.values[-_LAST_ROWS:])]
    columns += [numbers("level $l_t$", levels), *([] if smoother.beta is None else [numbers("slope $b_t$", slopes)])]
    weights = {r"\alpha": smoother.alpha, r"\beta": smoother.beta}
    given = listing(equals(name, decimal(value)) for name, value in weights.items() if value is not None)
    later = (
        say(", at every horizon")
        if smoother.beta is None
        else say(", and ", roughly(slopes[-1]), " more at each later horizon")
    )
    rows = [
        ("Rule", [say(smoothing_rule(smoother), ", with ", given)]),
        ("Forecast", [say(roughly(levels[-1] + slopes[-1]), later)]),
    ]
    return [Paragraph([say("Exponential smoothing")]), Table.of_numbers(*columns), Facts.of(rows)]
