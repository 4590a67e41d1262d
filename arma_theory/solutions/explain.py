"""`explain`: from a topic, a quantity or a list of them to a worked solution."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

from arma_theory import limits
from arma_theory.algebra.immutable import made_by
from arma_theory.algebra.inputs import Number, Values, listed
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.exclusive import exclusive
from arma_theory.exact.numbers import whole_number
from arma_theory.models.model import Model
from arma_theory.models.parsing import parse
from arma_theory.notation.brackets import bracket_depths
from arma_theory.notation.style import styled
from arma_theory.reading.sentences import questions_in
from arma_theory.solutions.registry import MODEL_TOPICS, TOPICS, topic_name, topics_named
from arma_theory.solutions.repeats import Earlier
from arma_theory.solutions.solution import InParts, Solution, in_parts, part_label
from arma_theory.solutions.topic import Options, Topic

if TYPE_CHECKING:
    from arma_theory.inference.result import Result

_PROSE = re.compile(r"\s*[A-Za-z]{2,} (?:the|it|its|this|whether|that) ")


@exclusive
def explain(
    model: Model | Result | str,
    topic: str | Iterable[str] | None = None,
    *,
    notation: str | None = None,
    lags: int | None = None,
    history: Values | None = None,
    shocks: Values | None = None,
    steps: int | None = None,
    level: Number | None = None,
    time: Number | None = None,
    sample_size: int | None = None,
    variances: Values | None = None,
    critical: Number | None = None,
) -> Solution:
    """Work out a solution, by the route that is taken by hand.

    Parameters
    ----------
    model
        A model, or its equation; or a `Sample`, or a result of `inference`, which needs no topic.
    topic
        What to find: a topic such as "stationarity" or "acf", or a quantity such as "Var(y_t)", as for
        `ARMA.evaluate`. A list, or a text with semicolons, gives the parts (a), (b), (c).
    notation
        A book whose letters and habits to use, in place of the model's own.
    lags
        The last lag to find, for "acovf", "acf", "pacf", "psi", "pi", "multipliers" and "squares". For "range" and
        "bartlett", the lag; for "predictor", how many values it rests on.
    history, shocks, time
        What is known, for "forecast", as for `ARMA.forecast`. "predictor" and "likelihood" take a ``history`` too.
    steps, level
        How many forecasts to make: by default 3, or 1 for "predictor" and for an EGARCH. ``level`` is the coverage of
        their intervals, by default 0.95; for a test, its significance level, by default 0.05.
    sample_size
        The number of observations, for "sample_mean", "bartlett" and "likelihood". It is a symbol if left out.
    variances
        The last variances, for the "forecast" and the "news_impact" of a volatility model.
    critical
        A critical value that the question supplies, for a test, a band or an interval.

    Examples
    --------
    >>> from arma_theory import MA
    >>> print(explain(MA(0.5), "acf"))
    Find the autocorrelations of y_t = ε_t + 0.5 ε_{t−1}.
    ...
    Answer   ρ_0 = 1; ρ_1 = 0.4; ρ_k = 0 for k ≥ 2.
    >>> explain(MA(0.5, sigma2=4), ["invertibility", "Var(y_t + y_{t-1})"]).answer
    [True, 14]
    """
    given: tuple[Any, ...] = (lags, history, shocks, steps, level, time, sample_size, variances, critical)
    given = tuple(list(x) if isinstance(x, Iterator) else x for x in given)
    options = Options(*given)
    subject = subject_of(model)
    questions = _usual_question(subject) if topic is None else _in_words(subject, _questions(topic))
    return made_by(_explained(subject, questions, notation, options), _explained, subject, questions, notation, options)


def _usual_question(subject: Any) -> str:
    if isinstance(subject, Model):
        raise ARMATheoryError('Say what to find: a topic such as "acf", or a quantity such as "Var(y_t)".')
    return a_result(subject)._questions[0]


def a_result(subject: Any) -> Result:
    """Refuse what is neither a model nor a result of inference."""
    from arma_theory.inference.result import Result

    if not isinstance(subject, Result):
        raise ARMATheoryError(
            "A solution needs an ARMA model or its equation, another model, or a result of inference, "
            f"not {type(subject).__name__}."
        )
    return subject


def _questions(topic: str | Iterable[str]) -> str | list[str]:
    """Give one question, or a list of them. A semicolon in brackets, or after a backslash, does not split a text."""
    if isinstance(topic, str):
        depths = bracket_depths(topic)
        marked = "".join(
            "\0" if c == ";" and not depth and before != "\\" else c
            for before, c, depth in zip(" " + topic, topic, depths, strict=False)
        )
        parts = [part.strip() for part in marked.split("\0") if part.strip()]
        return topic if "\0" in topic or not parts else parts if len(parts) > 1 else parts[0]
    questions = listed(topic, "The questions")
    if not questions or not all(isinstance(question, str) for question in questions):
        raise ARMATheoryError('Give a topic, a quantity, or a list of them, as in ["stationarity", "Var(y_t)"].')
    return questions


def _in_words(subject: Any, questions: str | list[str]) -> str | list[str]:
    """Turn any sentences into the topics and the quantities that they ask for."""
    if not isinstance(subject, Model) or (not isinstance(questions, str) and len(questions) > limits.QUESTIONS):
        return questions
    series, found = subject._letters.noise if subject._is_of_volatility else subject._letters.series, []
    for text in [questions] if isinstance(questions, str) else questions:
        is_prose = topic_name(text) not in TOPICS and len(text) <= limits.TEXT_LENGTH
        found += (questions_in(text, series) if is_prose else None) or [text]
    return found[0] if isinstance(questions, str) and len(found) == 1 else found


def _explained(subject: Any, questions: str | list[str], notation: str | None, options: Options) -> Solution:
    texts = [questions] if isinstance(questions, str) else questions
    limits.require(len(texts), limits.QUESTIONS, "The number of parts", "Ask for fewer at a time.")
    topics = [topic_for(subject, text) for text in texts]
    for name in (option.name for option in fields(options) if getattr(options, option.name) is not None):
        _check_option(topics, name, getattr(options, name))
    if isinstance(questions, str):
        return topics[0].solve(subject, notation, options)
    own = (Options(**{name: getattr(options, name) for name in topic.options}) for topic in topics)
    return solved_in_parts(subject, list(zip(texts, own, strict=True)), notation)


def solved_in_parts(subject: Any, parts: Sequence[tuple[str, Options]], notation: str | None) -> InParts:
    """Work out some questions on one subject, each with its own options."""
    earlier, sections = Earlier(), list[Solution]()
    topics = [topic_for(subject, text) for text, _ in parts]
    pages = [topic.page(subject, notation) for topic in topics]
    with styled(pages[0].style):
        opening = pages[0].opening()
    for place, (topic, page, (_, options)) in enumerate(zip(topics, pages, parts, strict=True)):
        page.earlier, page.is_a_part = earlier, True
        sections.append(topic.solve_on(page, options))
        with styled(page.style):
            earlier.add(part_label(place), page.steps, page.facts, page.results)
    return in_parts(opening, sections)


def subject_of(given: Any) -> Any:
    """Read an equation, and leave a model as it is."""
    return parse(given) if isinstance(given, str) else given


def names_a_topic(question: str) -> bool:
    """Whether a question is meant as the name of a topic, even a misspelled one, and not as a quantity."""
    return bool(re.fullmatch(r"[A-Za-z-]{3,}(?:[ _][a-z]{3,})*|\s*", question)) or topic_name(question) in TOPICS


def topic_for(subject: Any, question: str) -> Topic[Any]:
    """Find the topic that a question names for this subject, or make one of a quantity."""
    if not isinstance(subject, Model):
        about, name = a_result(subject)._asked(topic_name(question))
        (own,) = topics_named(name)
        return replace(own, page=lambda _, notation: own.page(about, notation))
    is_a_name = names_a_topic(question)
    if not is_a_name and _PROSE.match(question):
        raise ARMATheoryError(
            f"Cannot tell what {question[:60]!r} asks. Write it as a formula, such as Var(y_t + y_{{t-1}}) or "
            "E(y_{t+1} | y_t = 3), or name a topic, such as stationarity, mean, acf or forecast."
        )
    if not is_a_name and not subject._is_of_volatility:
        from arma_theory.solutions.quantities.topic import quantity_topic

        return quantity_topic(question)
    fitting = (
        topic
        for topic in (topics_named(question, MODEL_TOPICS) if is_a_name else ())
        if isinstance(subject, topic.subject)
    )
    if topic := next(fitting, None):
        return topic
    suiting = [name for name in MODEL_TOPICS if any(isinstance(subject, topic.subject) for topic in topics_named(name))]
    advice = " The equation without its start is .model." if subject._kind == "Started" else ""
    raise ARMATheoryError(
        f"{question[:40]!r} is no topic of {subject._kind}. Choose one of {', '.join(suiting)}.{advice}"
    )


def _check_option(topics: list[Topic[Any]], name: str, value: Any) -> None:
    if not any(name in topic.options for topic in topics):
        if name == "critical" or topics[0].name in set(TOPICS) - set(MODEL_TOPICS):
            raise ARMATheoryError(f"{name} has no use in {', '.join(topic.name for topic in topics)}. Leave it out.")
        owners = [other for other in MODEL_TOPICS if any(name in x.options for x in topics_named(other))]
        asked = list(dict.fromkeys(topic.name for topic in topics))
        if shared := [topic for topic in asked if topic in owners]:
            raise ARMATheoryError(f"For this kind of model, {shared[0]} takes no {name}. Leave it out.")
        raise ARMATheoryError(
            f"{name} is for the topic {' or '.join(owners)}, not for {', '.join(asked)} of this model. Leave it out."
        )
    if name in ("lags", "steps"):
        most = min(topic.reach for topic in topics if name in topic.options)
        limits.require(
            whole_number(value, name, 1), most, name, "Ask for fewer, or take the values from the model itself."
        )
    if name == "sample_size":
        limits.require(whole_number(value, name, 1), limits.DATE, name, "Leave it a symbol.")
