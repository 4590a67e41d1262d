"""Results as JSON: each value as exact text that SymPy reads, with a float beside it where it is a number."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, cast

import sympy as sp

from arma_theory.algebra.inputs import Number, scalar
from arma_theory.algebra.lag_polynomial import LagPolynomial
from arma_theory.algebra.root import Root
from arma_theory.algebra.sequence import LagSequence
from arma_theory.algebra.sequence_display import floats
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.meter import if_affordable
from arma_theory.exact.numbers import bits
from arma_theory.notation.document import Paragraph
from arma_theory.theory.intervals import normal_interval, quantile

if TYPE_CHECKING:
    from arma_theory.data import BoxJenkins
    from arma_theory.inference.sample import Sample
    from arma_theory.models.ardl import ARDL
    from arma_theory.models.ardl_forecast import ARDLForecast
    from arma_theory.models.arma import ARMA
    from arma_theory.models.egarch import EGARCH
    from arma_theory.models.forecast import Forecast
    from arma_theory.models.garch import GARCH
    from arma_theory.models.gjr import GJR
    from arma_theory.models.model import Model
    from arma_theory.models.pattern import Behaviour
    from arma_theory.models.started import Started
    from arma_theory.models.verdict import Verdict
    from arma_theory.solutions.pattern_table import PatternTable
    from arma_theory.solutions.solution import Solution
    from arma_theory.solutions.worksheet import Worksheet

Record = dict[str, Any]

_LAGS, _SYMBOLIC_LAGS = 10, 3
_LONGEST_BITS = 10_000
_OF_A_REGRESSOR = ("impact_multiplier", "long_run_multiplier", "mean_lag")
_MOMENTS = ("acovf", "acf", "pacf")
_WEIGHTS = ("psi", "pi", "forecast_error_variance")


def _exact(make: Callable[[], sp.Basic | None]) -> str | None:
    """Give an exact value as text, or null for what does not exist, or is too large."""
    try:
        value = make()
    except ARMATheoryError:
        return None
    return None if value is None or bits(value) > _LONGEST_BITS else str(value)


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _value(value: sp.Expr) -> Record:
    return {"exact": _exact(lambda: value), "float": _finite(float(value)) if value.is_number else None}


def _root(root: Root) -> Record:
    zero = root._zero
    place = complex(root) if zero.is_numeric else None
    return {
        "exact": _exact(lambda: root.value) if zero.block.base.degree <= 2 else None,
        "real": None if place is None else _finite(place.real),
        "imaginary": None if place is None else _finite(place.imag),
        "modulus": None if place is None else _finite(abs(place)),
        "multiplicity": root.multiplicity,
        "location": root.location,
    }


def _polynomial(polynomial: LagPolynomial) -> Record:
    return {
        "coefficients": list(map(_value, polynomial.coefficients)),
        "roots": list(map(_root, polynomial.roots)),
        "inverse_roots": list(map(_root, polynomial.inverse_roots)),
    }


def _verdict(verdict: Verdict, is_short: bool) -> Record:
    condition = _exact(lambda: verdict.condition) if is_short or verdict.holds is not None else None
    return {"holds": verdict.holds, "condition": condition, "reason": verdict.reason}


def _sequence(sequence: LagSequence, lags: int) -> Record:
    last, terms = sequence._traits.exact_until(), sequence._terms
    exact: list[str | None] = []
    known = range(1 + (lags if last is None else min(lags, last)))
    if_affordable(lambda: exact.extend(_exact(partial(sequence, k)) for k in known))
    index = sequence._traits.name.avoiding(terms.symbols).index
    return {
        "index": index,
        "closed_form": _exact(lambda: sequence.closed_form(index)) if sequence._display.closed_form() else None,
        "exact": exact + [None] * (lags + 1 - len(exact)),
        "float": None if terms.symbols else list(map(_finite, floats(terms, lags, "A float"))),
    }


def _behaviour(behaviour: Behaviour) -> Record:
    return {"cuts_off_after": behaviour.cuts_off_after, "decay": behaviour.decay, "words": behaviour.words}


def _head(model: Model) -> Record:
    return {"kind": model._kind, "equation": str(model), "latex": model.to_latex(), "notes": model.notes}


def _last_lag(lags: int | None, has_symbols: object) -> int:
    return lags or (_SYMBOLIC_LAGS if has_symbols else _LAGS)


def _path(values: Sequence[sp.Expr]) -> Record:
    """Give a finite list in the form of a sequence."""
    each = list(map(_value, values))
    floats = [x["float"] for x in each] if all(value.is_number for value in values) else None
    return {"index": "h", "closed_form": None, "exact": [x["exact"] for x in each], "float": floats}


def _if_it_exists(make: Callable[[], sp.Expr]) -> Record | None:
    try:
        return _value(make())
    except ARMATheoryError:
        return None


def started_record(process: Started, lags: int | None) -> Record:
    """What ``describe`` shows of a process with a start: formulas in its index, and the first values."""
    from arma_theory.reports.started import moment_of

    subject = process._subject
    assert subject.start is not None
    dates = [
        sp.Symbol(subject.cast.index),
        *range(subject.start.origin + 1, subject.start.origin + 1 + (lags or _SYMBOLIC_LAGS)),
    ]

    def moments(lag: sp.Expr | None) -> Record:
        formula, *values = (_if_it_exists(partial(subject.value, moment_of(subject.law, x, lag))) for x in dates)
        return {
            "index": subject.cast.index,
            "closed_form": formula and formula["exact"],
            "from": dates[1],
            "values": values,
        }

    return _head(process) | {
        "model": str(process.model),
        "parameters": [symbol.name for symbol in process.parameters],
        "stationarity": _verdict(process.stationarity, is_short=True),
        "mean": moments(None),
        "variance": moments(sp.S.Zero),
    }


def ardl_record(model: ARDL, lags: int | None) -> Record:
    """What ``describe`` shows of an ARDL model. The long run of an unstable one is null."""
    last = _last_lag(lags, model.parameters)

    def of_one(alone: ARDL, weights: LagPolynomial) -> Record:
        values = {name: _if_it_exists(partial(getattr, alone, name)) for name in _OF_A_REGRESSOR}
        sequences = {name: _sequence(getattr(alone, name), last) for name in ("multipliers", "cumulative_multipliers")}
        return {"coefficients": list(map(_value, weights.coefficients)), **values, **sequences}

    return _head(model) | {
        "ar": _polynomial(model.ar),
        "const": _value(model.const),
        "sigma2": _value(model.sigma2),
        "parameters": [symbol.name for symbol in model.parameters],
        "stationarity": _verdict(model.stationarity, is_short=model.ar.degree <= _SYMBOLIC_LAGS),
        "regressors": {name: of_one(model[name], weights) for name, weights in model.regressors.items()},
    }


def garch_record(model: GARCH, lags: int | None) -> Record:
    """What ``describe`` shows of a GARCH. A moment that it lacks is null."""
    last, has_fourth = _last_lag(lags, model.parameters), model.fourth_moment.holds is not False
    return _head(model) | {
        "omega": _value(model.omega),
        "alpha": list(map(_value, model.alpha)),
        **({"gamma": list(map(_value, cast("GJR", model).gamma))} if model._kind == "GJR" else {}),
        "beta": list(map(_value, model.beta)),
        "parameters": [symbol.name for symbol in model.parameters],
        "stationarity": _verdict(model.stationarity, is_short=True),
        "fourth_moment": _verdict(model.fourth_moment, is_short=True),
        **{
            name: _if_it_exists(partial(getattr, model, name))
            for name in ("persistence", "half_life", "variance", "kurtosis")
        },
        "acf_of_squares": _sequence(model.squares.acf, last) if has_fourth else None,
    }


def egarch_record(model: EGARCH, lags: int | None) -> Record:
    """What ``describe`` shows of an EGARCH."""
    last = _last_lag(lags, model.parameters)
    return _head(model) | {
        "omega": _value(model.omega),
        **{name: list(map(_value, getattr(model, name))) for name in ("alpha", "gamma", "beta")},
        "parameters": [symbol.name for symbol in model.parameters],
        "stationarity": _verdict(model.stationarity, is_short=True),
        **{name: _if_it_exists(partial(getattr, model, name)) for name in ("persistence", "half_life")},
        "acf_of_log_variance": None if model.is_stationary is False else _sequence(model.log_variance.acf, last),
    }


def sample_record(sample: Sample, lags: int | None, fitted: int) -> Record:
    """What ``sample`` shows. The lists are floats from lag 0, and what the figures do not give is null."""
    found, has_size = sample._finding, sample.n is not None
    test = sample.ljung_box(lags, fitted) if has_size else None

    def values(kind: str) -> list[float]:
        return found.floats(kind, min(lags or found.usual_lags(kind), found.last_lag(kind)))

    return {
        "n": sample.n,
        "mean": _answer(sample.mean),
        "acovf": None if found.variance is None else values("acovf"),
        "acf": values("acf"),
        "pacf": values("pacf"),
        "band": float(sample.band()) if has_size else None,
        "candidates": sample.identify(lags).candidates if has_size else None,
        "ljung_box": test and {"statistic": _value(test.statistic), "df": test.df, "p_value": test.p_value},
        "notes": sample.notes,
    }


def cycle_record(cycle: BoxJenkins) -> Record:
    """What ``fit`` shows: the chosen fit, the criteria of all that were tried, and the forecasts."""
    best, forecasts = cycle.best, cycle.forecasts
    return _head(best.model) | {
        "name": best.name,
        "coefficients": best.coefficients,
        "standard_errors": {name: _finite(value) for name, value in best.standard_errors.items()},
        **{name: getattr(best, name) for name in ("n", "ssr", "sigma2", "log_likelihood", "aic", "sbc", "notes")},
        "candidates": {name: {"aic": fit.aic, "sbc": fit.sbc} for name, fit in cycle.comparison.fits.items()},
        "forecasts": {"date": list(map(str, forecasts.index)), **forecasts.to_dict("list")},
    }


def ardl_forecast_record(model: ARDL, forecast: ARDLForecast, level: Number) -> Record:
    """What ``forecast`` shows of an ARDL model. The lists run from horizon 0."""
    return _head(model) | {"time": None} | _forecasts(_path(forecast.mean), _path(forecast.variance), level)


def summary_record(model: Any, lags: int | None) -> Record:
    """What ``describe`` shows of a model of any kind."""
    own: dict[str, Callable[[Any, int | None], Record]] = {
        "ARMA": model_record,
        "Started": started_record,
        "ARDL": ardl_record,
        "EGARCH": egarch_record,
    }
    return own.get(model._kind, garch_record)(model, lags)


def _forecasts(mean: Record, variance: Record, level: Number) -> Record:
    z = float(quantile(level))
    pairs = zip(mean["float"], variance["float"], strict=True) if mean["float"] and variance["float"] else None
    ends = pairs and [None if None in (y, v) else list(normal_interval(y, v, z)) for y, v in pairs]
    return {"level": float(scalar(level)), "mean": mean, "variance": variance, "interval": ends}


def garch_forecast_record(model: GARCH, variances: LagSequence, steps: int) -> Record:
    """What ``forecast`` shows of a GARCH. The lists run from horizon 0, which is the last squared shock."""
    return _head(model) | {"variance": _sequence(variances, steps)}


def egarch_forecast_record(model: EGARCH, solution: Solution) -> Record:
    """What ``forecast`` shows of an EGARCH: its worked solution."""
    return _head(model) | solution_record(solution)


def model_record(model: ARMA, lags: int | None) -> Record:
    """What ``describe`` shows. The moments of a process that has none are null."""
    process = model._spec.process
    lags = _last_lag(lags, process.ar.field.symbols)
    record = {
        **_head(model),
        "name": model.name,
        "order": model.order,
        "seasonal_order": model.seasonal_order,
        "p": model.p,
        "q": model.q,
        "phi": list(map(_value, model.phi)),
        "theta": list(map(_value, model.theta)),
        "const": _value(model.const),
        "sigma2": _value(model.sigma2),
        "parameters": [symbol.name for symbol in model.parameters],
        "ar": _polynomial(model.ar),
        "ma": _polynomial(model.ma),
        "common_factor": list(map(_value, model.common_factor.coefficients)),
        "stationarity": _verdict(model.stationarity, process.stationarity.short_condition is not None),
        "invertibility": _verdict(model.invertibility, process.invertibility.short_condition is not None),
    }
    moments = _moments(model, lags) if process.stationarity.holds is not False else {}
    record |= dict.fromkeys(("mean", "variance", "pattern", *_MOMENTS)) | moments
    return record | {name: _sequence(getattr(model, name), lags) for name in _WEIGHTS}


def _moments(model: ARMA, lags: int) -> Record:
    sequences = {name: _sequence(getattr(model, name), lags) for name in _MOMENTS}
    variance = _value(model.variance) if sequences["acovf"]["exact"][0] else {"exact": None, "float": None}
    pattern = {"acf": _behaviour(model.pattern.acf), "pacf": _behaviour(model.pattern.pacf)}
    return {"mean": _value(model.mean), "variance": variance, "pattern": pattern, **sequences}


def forecast_record(forecast: Forecast, steps: int, level: Number) -> Record:
    """What ``forecast`` shows. The lists run from horizon 0."""
    mean, variance = _sequence(forecast.mean, steps), _sequence(forecast.variance, steps)
    predictor = forecast._predictor
    date = str(predictor.now) if predictor.is_dated else None
    return _head(predictor.model) | {"time": date} | _forecasts(mean, variance, level)


def solution_record(solution: Solution) -> Record:
    """The question, the steps with their equations as text, and the answer in words and as a value.

    A list of questions has each of these for its ``parts`` too.
    """
    from arma_theory.notation.solution_layout import Numbered
    from arma_theory.solutions.solution import InParts, part_label

    if isinstance(solution, InParts):
        each = list(map(solution_record, solution._by_part()))
        words = " ".join(f"{part_label(i)} {part['answer']}" for i, part in enumerate(each))
        steps, values = [step for part in each for step in part["steps"]], [part["value"] for part in each]
        return {"question": solution.question, "steps": steps, "answer": words, "value": values, "parts": each}
    parts = solution._parts()
    steps = [
        {"text": str(part.words), "equations": [str(chain.text()) for chain in part.chains]}
        | ({"table": [list(map(str, row)) for row in (part.table.header, *part.table.rows)]} if part.table else {})
        for part in parts
        if isinstance(part, Numbered)
    ]
    answer = parts[-1]
    assert isinstance(answer, Paragraph)
    return {
        "question": _asked(solution),
        "steps": steps,
        "answer": str(answer.lines[0]),
        "value": _answer(solution.answer),
    }


def _answer(answer: Any) -> Any:
    """Give a value as exact text and a float; and what is no value, such as a model, as it prints."""
    if answer is None or isinstance(answer, bool | int | float | str):
        return answer
    if isinstance(answer, dict):
        return {name: _answer(value) for name, value in answer.items()}
    if isinstance(answer, list | tuple | sp.Tuple):
        return list(map(_answer, answer))
    if isinstance(answer, sp.Expr) and not (answer.is_number and answer.is_real is False):
        return _value(answer)
    return {"exact": str(answer), "float": None}


def _asked(solution: Solution) -> str:
    return "\n\n".join([solution.question, *(part.text() for part in solution._parts(solved=False)[1:])])


def sheet_record(sheet: Worksheet, is_key: bool) -> list[Record]:
    """One record for each exercise."""
    solutions = (solution_record(x.solution) if is_key else {"question": _asked(x.solution)} for x in sheet.exercises)
    return [
        {"topic": x.topic, "equation": str(x.model), "marks": x.marks, **rest}
        for x, rest in zip(sheet.exercises, solutions, strict=True)
    ]


def table_record(table: PatternTable) -> list[Record]:
    """One record for each row."""
    return [
        {"name": row.name, "equation": str(row.model), "acf": _behaviour(row.acf), "pacf": _behaviour(row.pacf)}
        for row in table.rows
    ]
