"""Every flag, with every subcommand and kind of output, takes effect, is refused, or is said to have no effect."""

import argparse
import json
from pathlib import Path

import pytest

from arma_theory.cli import main
from arma_theory.cli.arguments import build_parser

MODEL = "y_t = 1 + 0.5 y_{t-1} + e_t + 0.4 e_{t-1}"
SYMBOLIC = "y_t = 1 + phi y_{t-1} + e_t + 0.4 e_{t-1}"
DYNAMIC = "y_t = 1 + 0.5 y_{t-1} + 2 x_t + x_{t-1} + e_t"
VOLATILE = "h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}"
FORECAST = ["forecast", MODEL, "--history", "1", "2", "--sigma2", "1"]
DOCUMENTS = [[], ["--format", "json"], ["-o", "out.tex"]]
FIGURE = [["-o", "out.png"]]
REQUESTS = [
    *((["describe", MODEL], output) for output in DOCUMENTS),
    *((FORECAST, output) for output in DOCUMENTS + FIGURE),
    (["forecast", SYMBOLIC], []),
    *(([command, text], []) for command in ("describe", "forecast") for text in (DYNAMIC, VOLATILE)),
    *((["explain", topic, MODEL], output) for topic in ("pacf", "forecast") for output in DOCUMENTS[:2]),
    (["explain", "pacf", "y_t = 0.5 y_{t-1} + e_t"], []),
    *((["plot", MODEL, "--kind", kind], FIGURE[0]) for kind in ("correlogram", "roots", "triangle", "spectrum", "psi")),
    *((["table", MODEL], output) for output in DOCUMENTS + FIGURE),
    (["table"], []),
    *((["worksheet", "--seed", "1", "-n", "2"], output) for output in DOCUMENTS[:2]),
]
VALUES = {
    "--ar": ["1 - 0.2L"],
    "--ma": ["1 - 0.2L"],
    "--series": ["e"],
    "--noise": ["y"],
    "--notation": ["hamilton"],
    "--sigma2": ["3"],
    "--set": ["phi=0.3"],
    "--period": ["4"],
    "--past": ["x", "1"],
    "--future": ["x", "1", "2"],
    "--variances": ["2"],
    "--lags": ["4"],
    "--kind": ["pi"],
    "--sample-size": ["50"],
    "--history": ["5", "7"],
    "--shocks": ["2"],
    "--steps": ["4"],
    "--level": ["0.9"],
    "--time": ["8"],
    "--best-linear": [],
    "--seed": ["2"],
    "-n": ["3"],
    "--topics": ["mean"],
    "--force": [],
    "--difficulty": ["easy"],
    "--title": ["Mine"],
    "--instructions": ["No notes."],
    "--versions": ["2"],
    "--no-title": [],
    "--label": ["mine"],
    "--color": ["red"],
    "--size": ["4", "3"],
    "--style": ["dark_background"],
    "--log": [],
    "--inverse": [],
    "--no-inverse": [],
    "--levels": ["0.6", "0.9"],
    "--format": ["markdown"],
    "--output": ["other.md"],
}


def flags_of(command):
    (subcommands,) = (x for x in build_parser()._actions if isinstance(x, argparse._SubParsersAction))
    return [x.option_strings[-1] for x in subcommands.choices[command]._actions[1:] if x.option_strings]


def needs_no_variance(request):
    """Correlations, roots and weights are the same for any σ²."""
    return (
        request[0] in ("plot", "table") and {"spectrum"}.isdisjoint(request) and MODEL in request
    ) or "pacf" in request


@pytest.mark.parametrize(("request_", "output"), REQUESTS, ids=[" ".join(map(" ".join, x)) for x in REQUESTS])
def test_a_flag_takes_effect_or_is_refused(request_, output, capsys, monkeypatch):
    monkeypatch.setattr("arma_theory.plots.files._DOTS_PER_INCH", 40)

    def outcome(*more):
        status, shown = main([*request_, *output, *more]), capsys.readouterr()
        files = {path.name: path.read_bytes() for path in Path().iterdir()}
        for name in files:
            Path(name).unlink()
        assert status == 0 or (shown.err and not files)
        return status, shown.out, files, "has no effect" in shown.err

    plain = outcome()
    assert plain[0] == 0
    ignored = {flag for flag in flags_of(request_[0]) if outcome(flag, *VALUES[flag]) == plain}
    assert ignored <= {
        "--period",
        *(["--inverse"] if "roots" in request_ else []),
        *(["--sigma2"] if needs_no_variance(request_) else []),
    }


@pytest.mark.parametrize("arguments", [[*FORECAST, "-o", "fan.jpg"], ["describe", MODEL, "-o", "model.odt"]])
def test_text_in_a_file_of_another_kind_comes_with_a_warning(arguments, capsys):
    assert main(arguments) == 0
    assert "will hold text" in capsys.readouterr().err
    assert "y_t" in Path(arguments[-1]).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "arguments",
    [
        ["plot", MODEL, "--kind", "roots", "-o", "out.png", "--lags", "5"],
        ["table", MODEL, "--lags", "5"],
        ["table", "--sigma2", "1"],
        ["worksheet", "--seed", "1", "-n", "1", "--force"],
    ],
)
def test_an_idle_flag_that_the_first_release_took_is_still_taken(arguments, capsys):
    assert main(arguments) == 0
    assert "has no effect" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        *(
            (["describe", text, "--format", "json", "--lags", lags], "lags")
            for text in (DYNAMIC, VOLATILE, f"{MODEL}, y_0 = 1")
            for lags in ("-1", "1000000000")
        ),
        (["test", "likelihood-ratio", "-12", "-10", "2", "0.01"], "one figure too many"),
        (["plot", MODEL, MODEL, "--label", "a", "--label", "a", "--label", "b", "-o", "a.png"], "2 different names"),
        (["plot", *[VOLATILE] * 7, "--kind", "news-impact", "-o", "a.png"], "past the limit of 6"),
        (["plot", MODEL, "--kind", "overview", "--size", "2", "2", "-o", "a.png"], "do not fit in this size"),
        (["forecast", "ln h_t = 0.2 |z_{t-1}| + 0.9 ln h_{t-1}", "-o", "a.pdf", "--title", "Mine"], "for a figure"),
        (["test", "ljung-box", "--acf", "0.4", "-n", "100", "-o", "a.png"], "would hold a document"),
    ],
)
def test_a_request_that_cannot_be_met_names_its_cause(arguments, cause, capsys):
    assert main(arguments) == 2
    assert cause in capsys.readouterr().err
    assert not list(Path().iterdir())


def test_the_names_of_a_table_and_the_level_of_a_news_impact_curve(capsys):
    assert main(["table", MODEL, "y_t = e_t", "--label", "first", "--label", "second", "-o", "t.svg"]) == 0
    assert "second" in Path("t.svg").read_text(encoding="utf-8")
    integrated = ["plot", "h_t = 0.06 e_{t-1}^2 + 0.94 h_{t-1}", "--kind", "news-impact", "-o", "n.png"]
    assert (main(integrated), main([*integrated, "--variances", "1"])) == (2, 0)


def test_the_forecasts_of_an_ardl_have_the_keys_of_any_other_and_no_infinity(capsys):
    model = "y_t = 1000 y_{t-1} + x_t + e_t, Var e_t = 1"
    assert main(["forecast", model, "--history", "1", "--future", "x", *"1" * 110, "--format", "json"]) == 0
    record = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert main([*FORECAST, "--format", "json"]) == 0
    usual = json.loads(capsys.readouterr().out)
    assert (record.keys(), record["mean"].keys()) == (usual.keys(), usual["mean"].keys())
    assert (record["mean"]["float"][1], record["mean"]["float"][-1]) == (1001, None)
