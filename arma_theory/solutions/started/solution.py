"""The solution of an equation from its start, by iteration."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from arma_theory.models.started import Started
from arma_theory.notation.prose import as_math, listing, say
from arma_theory.reading.quantity import Dated, Form, Kind, Moment
from arma_theory.solutions.arma.topic import arma_topic
from arma_theory.solutions.arma.work import Work
from arma_theory.solutions.conclusions import Findings, stated
from arma_theory.solutions.quantities.desk import Desk
from arma_theory.solutions.quantities.iteration import InOneGo, StepByStep
from arma_theory.solutions.solution import Conclusion
from arma_theory.solutions.started.moments import at_time_t
from arma_theory.solutions.topic import Options
from arma_theory.theory.date_order import Order


def _route(work: Work, _: Options) -> Conclusion:
    law, order = work.subject.law, Order()
    assert law.start is not None
    origin, now = sp.Integer(law.start.origin), sp.Symbol(work.letters.index)
    first = [Form.of(Dated(law.series, origin + i)) for i in range(1, max(3, len(law.ma)))]
    StepByStep(Desk(work, Moment(Kind.MEAN, tuple(first)), order), origin).prepare()
    order.reaches(now - origin, len(law.ma) + len(law.ar))
    desk = Desk(work, at_time_t(work, Kind.MEAN), order)
    if len(law.ar) == 1:
        claims = desk.chain(desk.at(Dated(law.series, now)), desk.written(law.right_side(now)))
        work.step("From then on, the start plays no part:", claims)
        valid_from = origin + len(law.ma)
    else:
        method = InOneGo(desk, origin)
        claims = method.solve(shows_substitution=False)
        valid_from = origin + 1 + max(0, len(law.ma) - len(law.ar))
    relation, scope = claims[-1]
    claims = [(relation, replace(scope, words=say("for ", as_math(now, rf" \geq {valid_from}"))))]

    def is_the_path(answer: sp.Expr) -> bool:
        return work.checker.holds(sp.Eq(relation.lhs, sp.S(answer), evaluate=False), scope)

    weights = [
        say(", where ", listing(stated(found.claims, found.where) + stated(found.where, found.claims), "; ", "; "))
        for found in ([method.weights] if len(law.ar) > 1 and method.weights else [])
    ]
    return Findings(work.checker, claims, relation.rhs.doit(), is_the_path, lambda words: say(words, *weights, "."))


TOPIC = arma_topic("solution", lambda work, _: work.ask("Solve by iteration: "), _route, subject=Started)
