"""The subcommands and their flags."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any, NoReturn

from arma_theory.cli import by_hand, console
from arma_theory.cli.output import DOCUMENTS, ENDINGS
from arma_theory.errors import ARMATheoryError
from arma_theory.notation.books import BOOKS
from arma_theory.plots.kinds import COMPARED
from arma_theory.solutions.registry import MODEL_TOPICS, TOPICS
from arma_theory.version import __version__

_EXAMPLES = """examples:
  arma-theory describe "y_t = 0.7 y_{t-1} - 0.49 y_{t-2} + e_t"
  arma-theory describe --ar "1 - phi L" --ma "1 + theta L"
  arma-theory describe "h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}"
  arma-theory describe - --period 12 < printout.txt
  arma-theory plot "y_t = phi y_{t-1} + e_t" --set phi=0.5 -o acf.png
  arma-theory forecast "y_t = 2 + 0.8 y_{t-1} + e_t" --history 9 11 --sigma2 1 --steps 4
  arma-theory explain acf "y_t = 0.5 y_{t-1} + e_t + 0.4 e_{t-1}"
  arma-theory explain "stationarity; E(y_t); rho_1, rho_2" "y_t = 1 + 0.5 y_{t-1} + 0.2 y_{t-2} + e_t"
  arma-theory explain "P(y_2 < 0)" "y_t = y_{t-1}/2 + e_t, e_t ~ N(0, 1), y_0 = 1"
  arma-theory worksheet --seed 1 --difficulty standard -n 5 --versions 2 -o exam
  arma-theory plot "y_t = 0.8 y_{t-1} + e_t" "y_t = e_t + 0.8 e_{t-1}" -o both.png
  arma-theory table -o table.png
  arma-theory sample --acf 0.42 0.1 0.03 -n 100 --ask "identify; ljung_box; yule_walker(1)"
  arma-theory test dickey-fuller --estimate -0.4 --se 0.1 -n 100
  arma-theory fit sales.csv --column Sales --log -o report.html
  arma-theory serve"""
_DOCUMENT = f"a file to write: {ENDINGS}"
_FIGURE_OR_DOCUMENT = "a figure to draw (.png, .svg, .pdf) or a document to write; for one in PDF, add --format pdf"
_KINDS = (*(kind.replace("_", "-") for kind in COMPARED), "triangle", "news-impact")


class _Parser(argparse.ArgumentParser):
    """Reports a wrong flag as any other bad input. A flag may not be shortened, so that a new one breaks no script."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter)
        self._negative_number_matcher = re.compile(r"-[.\d]")  # so that -1/2 and -1e-3 are values, not flags

    def error(self, message: str) -> NoReturn:
        raise ARMATheoryError(f"{message}. See {self.prog} --help.")

    def _print_message(self, message: str, file: Any = None) -> None:
        console.show(message.rstrip("\n"))


def read_options(argv: Sequence[str] | None) -> argparse.Namespace:
    """The options of a command line, with the subcommand's function in ``run``."""
    parser = build_parser()
    options, rest = parser.parse_known_args(argv)
    rest = _with_equations_in_place(options, rest)
    if "figures" in vars(options) and not any(re.match("--?[a-z]", word) for word in rest):
        options.figures, rest = [*options.figures, *rest], []
    if rest:
        hint = "" if any(word.startswith("--") for word in rest) else ". Put an equation in quotes"
        parser.error(f"unrecognized arguments: {' '.join(rest)}{hint}")
    return options


def _with_equations_in_place(options: argparse.Namespace, rest: list[str]) -> list[str]:
    """Take back the equations that came after a flag, where a list may have swallowed them. Returns what is left."""
    given = vars(options)
    lists = [given.get(name) or [] for name in ("topics", "history", "shocks", "variances", "levels")]
    found: list[str] = []
    for words in (*lists, *(given.get("past") or []), *(given.get("future") or []), rest):
        found += filter(_is_an_equation, words)
        words[:] = [word for word in words if not _is_an_equation(word)]
    if found and given.get("equation", "") is None:
        options.equation = found.pop(0)
    if "equations" in given:
        options.equations = [*options.equations, *found]
        return rest
    return [*rest, *found]


def _is_an_equation(word: str) -> bool:
    """Whether it is a dash, or has an equals sign that is in no bracket, as no value or quantity has."""
    before = word.partition("=")[0]
    is_outside = before.count("(") + before.count("[") == before.count(")") + before.count("]")
    return word == "-" or ("=" in word and is_outside and not word.startswith("--"))


def _run(place: str, options: argparse.Namespace) -> None:
    """Call a subcommand by its module and its name. No other is imported, so that it starts sooner."""
    module, name = place.split(".")
    getattr(import_module(f"{__package__}.{module}"), name)(options)


def build_parser() -> argparse.ArgumentParser:
    """The parser of all the subcommands and their flags."""
    parser = _Parser(prog="arma-theory", description="The theory of ARMA models, done exactly.", epilog=_EXAMPLES)
    parser.add_argument("--version", action="version", version=f"arma-theory {__version__}")
    subcommands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(place: str, purpose: str) -> argparse.ArgumentParser:
        name = place.partition(".")[2]
        command = subcommands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        command.set_defaults(run=partial(_run, place))
        return command

    describe = add("commands.describe", "print a model's roots, verdicts, moments and closed forms")
    _model_flags(describe)
    _output_flags(describe, _DOCUMENT)

    plot = add("plotting.plot", "draw a correlogram or another plot, of one model or of several together")
    _model_flags(plot)
    plot.add_argument("equations", nargs="*", metavar="EQUATION", help="further models, to compare with the first")
    _figure_flags(plot)
    plot.add_argument("--log", action="store_true", help="draw a spectrum on a log scale")
    plot.add_argument("--inverse", action="store_true", help="draw the inverse roots, whatever the notation")
    plot.add_argument("--no-inverse", action="store_true", help="draw the roots themselves")
    _variances_flag(plot)
    plot.add_argument("--kind", choices=_KINDS, metavar="KIND", help=", ".join(_KINDS))
    plot.add_argument("--lags", type=int, metavar="N", help="the last lag to draw")
    plot.add_argument("--sample-size", type=int, metavar="N", help="add Bartlett's band for a sample of this size")
    plot.add_argument("-o", "--output", required=True, metavar="FILE", help="the file to write: .png, .svg or .pdf")

    _forecast_flags(add("forecasting.forecast", "forecast from the last values, with error variances and intervals"))

    explain = add("commands.explain", "print a worked solution")
    asked = 'a quantity such as "Var(y_t)", several questions with semicolons between them, or a topic: '
    explain.add_argument("topic", metavar="QUESTION", help=asked + ", ".join(MODEL_TOPICS))
    _model_flags(explain)
    _history_flags(explain)
    _variances_flag(explain)
    explain.add_argument("--sample-size", type=int, metavar="N", help="how many observations there are")
    _output_flags(explain, _DOCUMENT)

    _worksheet_flags(add("sheets.worksheet", "make an exercise sheet and its answer key"))

    table = add(
        "commands.table", "show how the ACF and PACF of some models behave, by default those of Enders's Table 2.1"
    )
    table.add_argument("equations", nargs="*", metavar="EQUATION", help="the models, if not those of Table 2.1")
    _value_flags(table)
    _figure_flags(table)
    _output_flags(table, _FIGURE_OR_DOCUMENT)

    _sample_flags(
        add("sampling.sample", "read a sample's correlogram, test it for white noise, or estimate a model by hand")
    )
    purpose = "work out a test, or a choice of model, from a few figures"
    _test_commands(subcommands.add_parser("test", help=purpose, description=f"{purpose.capitalize()}."))
    _fit_flags(add("fitting.fit", "read a series from a file, and go through the Box–Jenkins cycle"))

    serve = add("pages.serve", "run the web page on this computer")
    serve.add_argument("--port", type=int, metavar="N", help="by default 8000, or any that is free")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    site = add("pages.site", "write the web page as static files, which any web host can serve")
    site.add_argument(
        "-o", "--output", required=True, metavar="FOLDER", help="a new or empty folder, or an earlier site"
    )
    return parser


def _fit_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="a table in text, or a workbook")
    command.add_argument("--column", metavar="NAME", help="which series, by name or by number from 1")
    command.add_argument("--log", action="store_true", help="model the logarithm")
    command.add_argument(
        "--period", type=int, metavar="S", help="the length of a season, if the dates lack it; 1 for none"
    )
    command.add_argument(
        "--order", nargs=3, type=int, metavar=("P", "D", "Q"), help="your own model, in place of a search"
    )
    command.add_argument("--seasonal-order", nargs=3, type=int, metavar=("P", "D", "Q"), help="its seasonal part")
    command.add_argument("--constant", action="store_true", help="give it a drift, after one difference")
    command.add_argument("--no-constant", action="store_true", help="give it no mean")
    command.add_argument("--method", metavar="METHOD", help="ml, or cls for conditional least squares")
    command.add_argument("--steps", type=int, metavar="N", help="how many forecasts")
    command.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook")
    command.add_argument("--decimal", metavar="MARK", help="the decimal mark, where the file leaves it open")
    command.add_argument(
        "--day-first", action="store_true", help="01/02 is 1 February, where the file leaves that open"
    )
    command.add_argument("--month-first", action="store_true", help="01/02 is 2 January")
    _figure_flags(command)
    _output_flags(command, "a document to write with its figures, or a fan chart (.png, .svg)", lags=False)


def _sample_flags(command: argparse.ArgumentParser, question: str | None = None) -> None:
    lists = {
        "values": "the series, oldest first",
        "acf": "instead: the autocorrelations, from lag 1",
        "pacf": "the partial autocorrelations, from lag 1",
        "acovf": "instead: the autocovariances, from lag 0",
    }
    for name, about in lists.items():
        command.add_argument(f"--{name}", nargs="+", metavar="VALUE", help=about)
    command.add_argument("-n", type=int, help="the number of observations")
    command.add_argument("--mean", metavar="VALUE", help="the mean; beside --values, one that is known")
    command.add_argument("--variance", metavar="VALUE", help="the variance, beside --acf or --pacf")
    command.add_argument("--divisor", metavar="n-k", help="of the autocovariances: n, or n-k")
    command.add_argument("--fitted", type=int, metavar="N", help="p + q, if the series is a model's residuals")
    asked = (
        "identify, acovf, acf, pacf, band, bartlett, ljung_box, box_pierce, yule_walker(p), least_squares(p) or "
        "moments(p, q)"
    )
    _notation_flag(command)
    _decision_flags(command, f"what to work out, with semicolons between parts: {asked}", question)
    if question is None:
        _figure_flags(command)
    _output_flags(command, _FIGURE_OR_DOCUMENT if question is None else _DOCUMENT)


def _decision_flags(command: argparse.ArgumentParser, asked: str, question: str | None = None) -> None:
    command.add_argument("--ask", default=question, metavar="QUESTION", help=asked)
    command.add_argument("--level", metavar="SHARE", help="the significance level, such as 0.01")
    command.add_argument("--critical", metavar="VALUE", help="a critical value that the question supplies")


def _test_commands(parent: argparse.ArgumentParser) -> None:
    subcommands = parent.add_subparsers(required=True, metavar="NAME")

    def add(name: str, other: str, purpose: str) -> argparse.ArgumentParser:
        aliases = sorted({other, other.replace("_", "-")} - {name})
        return subcommands.add_parser(
            name, aliases=aliases, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
        )

    for name, author in (("ljung_box", "Ljung and Box's"), ("box_pierce", "Box and Pierce's")):
        command = add(name.replace("_", "-"), name, f"test for white noise by {author} Q")
        command.set_defaults(run=partial(_run, "sampling.sample"))
        _sample_flags(command, name)
    for name, recipe in by_hand.TESTS.items():
        command = add(name, recipe.function, recipe.purpose)
        command.set_defaults(run=by_hand.run_test, recipe=recipe)
        bare = ", ".join(by_hand.flag_of(x) for x in recipe.in_order if not by_hand.takes_a_list(recipe, x))
        about = f"without their flags, in this order: {bare}" if bare else argparse.SUPPRESS
        command.add_argument("figures", nargs="*", metavar="FIGURE", help=about)
        for argument in (*recipe.needed.split(), *recipe.optional.split()):
            kind: dict[str, Any] = {"nargs": "+"} if by_hand.takes_a_list(recipe, argument) else {}
            kind = (
                {"action": "store_const", "const": by_hand.SWITCHES[argument]}
                if argument in by_hand.SWITCHES
                else kind | {"metavar": "VALUE"}
            )
            command.add_argument(by_hand.flag_of(argument), dest=argument, help=by_hand.FIGURES[argument], **kind)
        _decision_flags(command, "interval, for t; or one criterion or measure, such as hq or mape")
        _output_flags(command, _DOCUMENT, lags=False)


def _worksheet_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("equations", nargs="*", metavar="EQUATION", help="your own models, instead of random ones")
    command.add_argument("--seed", type=int, required=True, help="the same seed gives the same sheet")
    command.add_argument("-n", type=int, help="how many exercises")
    command.add_argument("--topics", nargs="+", metavar="TOPIC", help=", ".join(TOPICS))
    command.add_argument(
        "--difficulty", metavar="LEVEL", help="easy, standard or hard: varied cases, in parts with marks"
    )
    command.add_argument("--title", metavar="TEXT", help="the title of the paper")
    command.add_argument("--instructions", metavar="TEXT", help="what stands under the title")
    command.add_argument("--versions", type=int, metavar="N", help="so many papers, and a table of all their answers")
    command.add_argument("--history", nargs="+", metavar="VALUE", help="the last values, for forecasts of your models")
    command.add_argument("--shocks", nargs="+", metavar="VALUE", help="the last shocks, for the same")
    command.add_argument("--force", action="store_true", help="replace files that exist")
    _notation_flag(command)
    _period_flag(command)
    _output_flags(command, "a name: sheet gives sheet.tex and sheet-solutions.tex", lags=False)


def _figure_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("--title", metavar="TEXT", help="the title of the figure, in place of the equation")
    command.add_argument("--no-title", action="store_true", help="show neither the equation nor what it implies")
    command.add_argument("--label", action="append", metavar="NAME", help="a name for the legend; once for each model")
    command.add_argument("--color", metavar="COLOUR", help="the colour of the model, such as red or #0072B2")
    command.add_argument("--size", nargs=2, type=float, metavar=("WIDTH", "HEIGHT"), help="in inches")
    command.add_argument("--style", metavar="STYLE", help="one of matplotlib's, such as dark_background")


def _notation_flag(command: argparse.ArgumentParser) -> None:
    command.add_argument("--notation", metavar="BOOK", help=", ".join(BOOKS))


def _period_flag(command: argparse.ArgumentParser) -> None:
    command.add_argument("--period", type=int, metavar="S", help="the length of a season, where the text lacks it")


def _history_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("--history", nargs="*", metavar="VALUE", help="the last values, oldest first; else symbols")
    command.add_argument("--shocks", nargs="*", metavar="VALUE", help="the last shocks; else rebuilt from the history")
    command.add_argument("--steps", type=int, metavar="N", help="how far ahead")
    command.add_argument("--level", metavar="SHARE", help="the coverage of the intervals, such as 0.9")
    command.add_argument("--time", metavar="T", help="the date of the last value, for a trend")


def _variances_flag(command: argparse.ArgumentParser) -> None:
    command.add_argument("--variances", nargs="*", metavar="VALUE", help="of a GARCH: the last variances")


def _forecast_flags(command: argparse.ArgumentParser) -> None:
    _model_flags(command)
    _history_flags(command)
    for flag, dates in (("--past", "up to the last date"), ("--future", "after it")):
        about = f"of an ARDL: a regressor's values {dates}; repeatable"
        command.add_argument(flag, nargs="+", action="append", metavar=("NAME", "VALUE"), help=about)
    _variances_flag(command)
    _figure_flags(command)
    command.add_argument("--levels", nargs="+", metavar="SHARE", help="the coverages of the bands of a fan chart")
    command.add_argument("--best-linear", action="store_true", help="the exact finite-sample predictor")
    _output_flags(command, _FIGURE_OR_DOCUMENT, lags=False)


def _model_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "equation", nargs="?", metavar="EQUATION", help="an equation or a printout, in quotes; - reads standard input"
    )
    command.add_argument("--ar", metavar="POLY", help='instead of an equation: the AR polynomial, as in "1 - 0.7L"')
    command.add_argument("--ma", metavar="POLY", help='instead of an equation: the MA polynomial, as in "1 + 0.4L"')
    command.add_argument("--series", metavar="LETTER", help="which letter of the equation is the series")
    command.add_argument("--noise", metavar="LETTER", help="which letter of the equation is the noise")
    _value_flags(command)


def _value_flags(command: argparse.ArgumentParser) -> None:
    _notation_flag(command)
    _period_flag(command)
    command.add_argument("--sigma2", metavar="VALUE", help="the variance of the noise")
    command.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="give a symbol a value; repeatable"
    )


def _output_flags(command: argparse.ArgumentParser, about_file: str, lags: bool = True) -> None:
    if lags:
        command.add_argument("--lags", type=int, metavar="N", help="the last lag to show")
    command.add_argument(
        "--format",
        choices=sorted(set(DOCUMENTS.values())),
        help="text, unless the file's ending says otherwise",
    )
    command.add_argument("-o", "--output", metavar="FILE", help=about_file)
