"""A GARCH from its variance equation, with or without the equations of its shocks and of its mean."""

from __future__ import annotations

import itertools
from collections.abc import Collection
from dataclasses import dataclass, replace

import sympy as sp

from arma_theory.exact.numbers import symbols_in, t
from arma_theory.notation.alphabet import Letters, dated_name, is_usual_noise, stem_of
from arma_theory.notation.prose import Note
from arma_theory.reading import givens
from arma_theory.reading.clauses import is_dated
from arma_theory.reading.dates import SQUARED
from arma_theory.reading.grammar import Node
from arma_theory.reading.linear_form import Evaluator
from arma_theory.reading.linear_model import Coefficients, Parsed
from arma_theory.reading.remarks import THE_NOISE, Remark
from arma_theory.reading.scanner import Token

UNNAMED = "h"
"""The name of a conditional variance that the text gives no name."""

_SHOCK = "\\shock"
_VARIANCES = ("sigma", *"hHvVsqQg")
_VARIANCE_WORDS = ("var", "sig", "garch")
FORM = "A GARCH has the form h_t = 0.1 + 0.2 e_{t-1}^2 + 0.7 h_{t-1}."


@dataclass(frozen=True)
class Volatility:
    """The equation h_t = omega + Σ alpha_i ε_{t−i}² + Σ beta_j h_{t−j}. The ``letters`` name h and ε."""

    omega: sp.Expr
    alpha: Coefficients
    beta: Coefficients
    letters: Letters
    values: givens.Values = ()
    notes: tuple[Note, ...] = ()
    kind: str = "GARCH"
    gamma: Coefficients = ()
    """The further weights of a "GJR" or an "EGARCH"."""
    date: int = 0
    """The offset from t of the variance on the left."""


def volatility(parsed: Parsed) -> Volatility | None:
    """Read the equations as a GARCH, if one of them gives a variance from past squares."""
    has_squares = any(_has_square(side) for sides in parsed.equations for side in sides)
    return _Reader(parsed).read() if has_squares else None


def _has_square(node: Node) -> bool:
    if node.kind == "product" and any(
        w == 2 and part.has("SERIES") for part, w in zip(node.parts, node.weights, strict=True)
    ):
        return True
    return (node.kind == "SERIES" and _name(node).endswith(SQUARED)) or any(map(_has_square, node.parts))


def _name(series: Node) -> str:
    return "sigma" + SQUARED if series.token.value == "sigma_2" else series.token.value


def _bare(node: Node) -> Node:
    """Take off the brackets around a node."""
    return _bare(node.parts[0]) if node.kind == "product" and node.weights == (1,) else node


def _series(name: str, like: Token) -> Node:
    return Node("SERIES", replace(like, kind="SERIES", value=name))


def _names(node: Node) -> list[str]:
    return list(dict.fromkeys(leaf.token.value for leaf in node.leaves() if leaf.kind == "SERIES"))


class _Reader:
    """Makes the equations linear: a square becomes a series of its own, and so does a product σ_t z_t."""

    def __init__(self, parsed: Parsed) -> None:
        self._parsed, self._source = parsed, parsed.source
        self._centred: set[str] = set()
        """The series that are squared about a mean, as in (r_{t−1} − μ)²."""
        self._scales: list[Node] = []
        self._innovations: list[str] = []
        self._equations: list[list[Node]] = []

    def read(self) -> Volatility | None:
        for sides in self._parsed.equations:
            if _bare(sides[-1]).kind == "root" and _bare(sides[0]).kind == "SERIES":
                sides = [self._square(sides[0]), _bare(sides[-1]).parts[0]]
            linear = list(map(self._linear, sides))
            self._equations.append(linear)
        found = [sides for sides in self._equations if self._is_variance_equation(sides)]
        if not found:
            return None
        if len(found) > 1:
            self._source.fail("this is a second variance equation", found[1][0].token.position, "Give one model.")
        model = self._model(found[0])
        others = [sides for sides in self._equations if sides is not found[0]]
        self._check_shocks(model.letters, others, {name for side in found[0][:-1] for name in _names(side)})
        check_innovations(self._parsed, self._innovations, model.letters.noise)
        if model.letters.noise in self._centred:
            shock, series = (_symbol(self._parsed, name) for name in ("epsilon", model.letters.noise))
            self._source.note(shock, " stands for ", series, " less its mean.")
            model = replace(model, letters=replace(model.letters, noise="epsilon"))
        symbols = symbols_in([model.omega, *model.alpha, *model.beta])
        in_the_mean = {
            s for sides in others for side in sides for x in side.leaves() if x.scalar for s in x.scalar.free_symbols
        }
        given = givens.values(self._source, self._parsed.clauses, {*symbols, *in_the_mean})
        return replace(model, values=tuple(x for x in given if x[0] in symbols), notes=tuple(self._source.notes))

    def _linear(self, node: Node) -> Node:
        if node.kind == "SERIES":
            return _series(_name(node), node.token)
        if node.kind != "product":
            return replace(node, parts=tuple(map(self._linear, node.parts)))
        pairs = [
            (self._square(part), 1) if weight == 2 and part.has("SERIES") else (self._linear(part), weight)
            for part, weight in zip(node.parts, node.weights, strict=True)
        ]
        dated = [_bare(part) for part, weight in pairs if weight == 1 and part.has("SERIES")]
        if len(dated) == 2 and (shock := self._shock(dated)):
            pairs = [*((part, weight) for part, weight in pairs if not part.has("SERIES")), (shock, 1)]
        return replace(node, parts=tuple(part for part, _ in pairs), weights=tuple(weight for _, weight in pairs))

    def _square(self, node: Node) -> Node:
        inner = _bare(node)
        if inner.kind == "sum" and inner.weights[0] == 1 and not any(part.has("SERIES") for part in inner.parts[1:]):
            inner = _bare(inner.parts[0])
            self._centred.add(inner.token.value)
        if inner.kind != "SERIES":
            self._source.fail("the equation is not linear here", node.token.position, FORM)
        return _series(inner.token.value + SQUARED, inner.token)

    def _shock(self, factors: list[Node]) -> Node | None:
        """Read σ_t z_t, √h_t z_t or z_t √(ω + α ε²_{t−1}) as the shock."""
        scale, innovation = sorted(
            factors,
            key=lambda x: (
                x.kind != "root",
                stem_of(x.token.value) not in ("sigma", "h"),
                is_usual_noise(x.token.value),
            ),
        )
        if (
            innovation.kind != "SERIES"
            or scale.kind not in ("root", "SERIES")
            or innovation.token.value.endswith(SQUARED)
        ):
            return None
        variance = _bare(scale.parts[0]) if scale.kind == "root" else self._square(scale)
        if variance.kind != "SERIES":
            named = _series(UNNAMED, replace(innovation.token, position=scale.token.position))
            self._equations.append([named, variance])
            variance = named
        if variance.token.offset != innovation.token.offset:
            hint = "A shock is √h_t z_t, with one date."
            self._source.fail("this innovation is scaled by the variance of another date", scale.token.position, hint)
        self._scales.append(variance)
        self._innovations.append(innovation.token.value)
        return _series(_SHOCK, innovation.token)

    def _is_variance_equation(self, sides: list[Node]) -> bool:
        """Whether it gives something that is named as variances are from the square of something else."""
        left = _bare(sides[0])
        name = left.token.value
        is_named_so = name.endswith(SQUARED) or stem_of(name) in _VARIANCES or name.lower().startswith(_VARIANCE_WORDS)
        is_a_scale = any(scale.token.value == name for scale in self._scales)
        has_squares = any(other.endswith(SQUARED) for other in _names(sides[-1]))
        return left.kind == "SERIES" and (is_named_so or is_a_scale) and has_squares

    def _model(self, sides: list[Node]) -> Volatility:
        source, left, right = self._source, _bare(sides[0]), sides[-1]
        evaluator = Evaluator(source, sides)
        for one, other in itertools.pairwise(sides):
            gap = evaluator.difference(one, other)
            if _bare(one).kind != "SERIES" and (gap.trend or gap.is_forced or any(gap.series.values())):
                source.fail("the parts of this chain do not agree", other.token.position, "Keep only two sides.")
        aliases = [_bare(side) for side in sides[:-1] if _bare(side).kind == "SERIES"]
        left = next((alias for alias in aliases if alias.token.value in _names(right)), left)
        form, variance = evaluator.difference(left, right), left.token.value
        others = [leaf for leaf in right.leaves() if leaf.kind == "SERIES" and leaf.token.value != variance]
        if not others:
            source.fail("the variance depends on no past shock", right.token.position, FORM)
        square = next((x.token.value for x in others if x.token.value.endswith(SQUARED)), "")
        for leaf in right.leaves():
            if leaf.kind == "SERIES" and (
                leaf.token.value not in (variance, square) or leaf.token.offset >= left.token.offset
            ):
                source.fail("this is neither a past variance nor a past squared shock", leaf.token.position, FORM)
        omega = form.trend.scaled(-1).at(t)
        if form.bottom.degree > 0 or omega.has(t) or form.is_forced:
            source.fail("the constant of a variance equation is one number", right.token.position, FORM)
        alpha, beta = (form.series[name].scaled(-1 / form.bottom[0]).expressions()[1:] for name in (square, variance))
        shock = square.removesuffix(SQUARED)
        letters = Letters(variance, shock, "L", self._parsed.dating.index, has_fractions=self._parsed.has_fractions)
        return Volatility(omega / form.bottom.expressions()[0], alpha, beta, letters, date=left.token.offset)

    def _check_shocks(self, letters: Letters, equations: list[list[Node]], variances: set[str]) -> None:
        """Refuse equations by which the series that is squared is not the shock √h_t z_t."""
        source, shock = self._source, letters.noise
        for scale in self._scales:
            if scale.token.value not in variances:
                hint = "A shock is √h_t z_t, or σ_t z_t with an equation for σ_t²."
                source.fail("this is not the root of the variance that is given", scale.token.position, hint)
        if shock in self._innovations:
            place = next(x.position for x in self._parsed.series if x.value == shock)
            hint = "In a GARCH the variance depends on the square of the whole shock σ_t z_t."
            source.fail("the variance depends on the square of this standardised innovation", place, hint)
        evaluator = Evaluator(source, [side for sides in equations for side in sides] or self._equations[0])
        for sides in equations:
            form, subject = evaluator.difference(sides[0], sides[-1]), _names(sides[0])
            terms = [weight for weights in form.series.values() for _, weight in weights.terms]
            is_plain = len(terms) == 2 and not form.trend and not form.is_forced and not terms[0] + terms[1]
            has_error = any(name == _SHOCK or is_usual_noise(name) for name in _names(sides[-1]))
            if subject == [shock] and has_error and not is_plain and shock not in self._centred:
                hint = "In a GARCH the variance depends on the squared shock. Name it, as in r_t = mu + a_t."
                source.two_readings(sides[0].token.position, "the square may be of this series", "of its shock", hint)
            if not is_plain and subject and subject != [shock]:
                series = _symbol(self._parsed, subject[0])
                source.note("This is the model of the shocks. The mean equation of ", series, " is left out.")


def _symbol(parsed: Parsed, name: str) -> sp.Symbol:
    return sp.Symbol(dated_name(name.lstrip("\\"), parsed.dating.index, 0))


def check_innovations(parsed: Parsed, innovations: Collection[str], *shocks: str) -> None:
    """Refuse innovations that are not standard, or whose distribution has another kurtosis. A spare z_t is one."""
    source, remarks = parsed.source, parsed.clauses.remarks
    unnamed = [] if any(token.value == "z" for token in parsed.series) else ["z"]
    for name in (*innovations, *unnamed, THE_NOISE, *shocks):
        remark = remarks.get(name, Remark(0))
        if remark.other_law is not None:
            hint = "Leave it out, and give GARCH the innovation_kurtosis."
            source.fail("this distribution is not normal, which changes the kurtosis", remark.other_law, hint)
        if name not in shocks:
            givens.check_noise(source, remark if name else replace(remark, dependent=None))
            spreads = [x for x in remark.spreads if not (x.value and is_dated(source, x.value))]
            if givens.stated_variance(source, spreads) not in (None, 1):
                source.fail("the innovations of a GARCH have variance 1", spreads[0].position, "Rescale ω and α.")
        if name in innovations and remark.is_noise and not remark.is_normal:
            source.note(_symbol(parsed, name), " is taken as normal, which matters for the kurtosis.")
