"""The autocorrelations of a GARCH itself, which is white noise."""

from __future__ import annotations

import sympy as sp

from arma_theory.notation.prose import as_math, say
from arma_theory.solutions.conclusions import Findings
from arma_theory.solutions.derivation import chain, from_lag
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.topic import Options
from arma_theory.solutions.volatility.mean import is_unpredictable
from arma_theory.solutions.volatility.work import NoMoment, Volatility, mean, volatility_topic


def _route(work: Volatility, _: Options) -> Conclusion:
    if not work.establish_variance():
        return NoMoment(work.model, 2)
    is_unpredictable(work)
    k, rho = work.index("k"), work.function("rho", lambda lag: sp.Integer(lag == 0), of="shocks")
    earlier = sp.Symbol(f"{work.letters.noise}_{{{work.letters.index}-{k.name}}}")
    claims = chain(rho(k), 0, scope=from_lag(k, 1))
    product = as_math(mean(as_math(work.e(), " ", earlier)), " = 0")
    work.step(say("The past fixes ", earlier, " too, so the law of iterated expectations gives ", product, ":"), claims)
    answer = sp.Piecewise((1, sp.Eq(k, 0)), (0, True))
    how = "its squares are correlated" if work.model.fourth_moment.holds else "its variance depends on the past"
    rest = f". The process is white noise, although {how}." if work.model.alpha else "."
    return Findings(work.checker, claims, answer, lambda given: given == answer, lambda words: say(words, rest))


TOPIC = volatility_topic("acf", lambda work, _: work.ask("Find the autocorrelations"), _route)
