"""The persistence of a volatility model, and the half-life of a change in its variance."""

from __future__ import annotations

import sympy as sp

from arma_theory.errors import NotStationaryError
from arma_theory.models.egarch import EGARCH
from arma_theory.models.volatility import VolatilityModel
from arma_theory.notation.arithmetic import Figure, Logarithm, Over
from arma_theory.notation.prose import Line, say
from arma_theory.notation.rounding import DIGITS, approximate, evaluated, roughly
from arma_theory.solutions.conclusions import Found, same_as
from arma_theory.solutions.derivation import chain, worked
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options, Posed, Topic
from arma_theory.solutions.volatility.exercises import of_any_kind
from arma_theory.solutions.volatility.work import AnyVolatility


def _route(work: AnyVolatility, _: Options) -> Conclusion:
    model = work.model
    rule = (
        r"\sum \beta_j"
        if isinstance(model, EGARCH)
        else r"\sum \alpha_i + \sum \gamma_i/2 + \sum \beta_j"
        if model._gamma
        else r"\sum \alpha_i + \sum \beta_j"
    )
    what = "log variance" if isinstance(model, EGARCH) else "variance"
    claims, persistence = worked(work.label("persistence", model.persistence), work.persistence())
    halves = ", as half of the shocks are negative" if model._gamma and not isinstance(model, EGARCH) else ""
    work.step(f"The persistence is ${rule}${halves}:", claims)
    opening = say("The persistence is ", evaluated(persistence))
    try:
        true = model.half_life
    except NotStationaryError:
        words = say(opening, f", so a change in the {what} does not die out, and has no half-life.")
        return Found(None, lambda _: words, lambda answer: answer is None)
    size = -persistence if persistence.is_negative else persistence
    written = Over(Logarithm(Figure(sp.S.Half)), Logarithm(size)) if size else sp.S.Zero
    value = written.doit()
    nearly = "about " if max(len(model.alpha) * (not isinstance(model, EGARCH)), len(model.beta)) > 1 else ""
    work.step(
        f"Each period multiplies the expected distance of the {what} from its long-run level by {nearly}that. So "
        f"half of the distance is left after",
        chain(work.label("half-life", true), written, approximate(value) if value.is_number and value else written),
    )

    def sentence(answer: sp.Expr) -> Line:
        life = roughly(answer, DIGITS) if answer.is_number else say(written)
        return say(opening, ", and the half-life is ", life, " periods.")

    return Found(value, sentence, same_as(work.checker, true))


TOPIC = Topic(
    "half_life",
    VolatilityModel,
    AnyVolatility,
    lambda work, _: work.ask("Find the persistence and the half-life"),
    _route,
    lambda draw: Posed(of_any_kind(draw)),
)
