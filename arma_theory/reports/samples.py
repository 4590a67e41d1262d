"""A sample's correlogram as a table and a figure, and what it suggests in words."""

from __future__ import annotations

from collections.abc import Sequence

import sympy as sp

from arma_theory.notation.arithmetic import Figure
from arma_theory.notation.document import Facts, Page, Paragraph, Part, Table
from arma_theory.notation.prose import Line, Math, as_math, equals, joined, listing, say
from arma_theory.notation.rounding import DIGITS, decimal, rounded
from arma_theory.plots import layout
from arma_theory.plots.canvas import Axes, fixed
from arma_theory.plots.look import Look
from arma_theory.plots.stems import Band, Stems
from arma_theory.reports import hypotheses
from arma_theory.reports.columns import counted, numbers
from arma_theory.theory.inference.identification import Candidate, Correlogram, Reading, Spikes, bartlett_factors
from arma_theory.theory.inference.sample import SampleFigures
from arma_theory.theory.inference.statistics import Outcome
from arma_theory.theory.orders import Orders

SYMBOLS = {"acovf": "c_k", "acf": "r_k", "pacf": r"\hat{\phi}_{kk}"}
_TITLES = {"acf": "ACF", "pacf": "PACF"}


def shown_values(sample: SampleFigures, kind: str, lags: int) -> list[sp.Expr]:
    """Give a sequence from lag 0. Partial autocorrelations that were not given are floats, as they grow long."""
    if kind == "pacf" and not sample.given_partials:
        return [sp.Float(value) for value in sample.floats(kind, lags)]
    return [getattr(sample, kind)(k) for k in range(lags + 1)]


def sequence_table(sample: SampleFigures, kind: str) -> Table:
    """Give the first values of a sequence."""
    values = shown_values(sample, kind, sample.usual_lags(kind))
    return Table.of_numbers(counted("$k$", range(len(values))), numbers(as_math(SYMBOLS[kind]), values))


def lags_in_words(lags: Sequence[int]) -> str:
    """Give 'lag 2', 'lags 1 to 4' or 'lags 1, 2 and 12'."""
    if len(lags) > 2 and lags[-1] - lags[0] == len(lags) - 1:
        return f"lags {lags[0]} to {lags[-1]}"
    return f"lag{'s' if lags[1:] else ''} {listing(say(str(lag)) for lag in lags)}"


def outside(kind: str, spikes: Spikes) -> str:
    """Say where the "acf" or the "pacf" lies outside the band."""
    if not spikes.outside:
        return f"The {_TITLES[kind]} lies inside the band at every lag."
    words = f"The {_TITLES[kind]} lies outside the band at {lags_in_words(spikes.outside)}."
    if spikes.chance:
        words += f" Chance can explain {lags_in_words(spikes.chance)}, as so small and isolated a value is not rare."
    return words


def correlogram_table(reading: Reading) -> Table:
    """Give the values by lag, and say which lie outside the band."""
    sample = reading.sample
    columns = [
        numbers(say(f"{title} ", as_math(SYMBOLS[kind])), shown_values(sample, kind, reading.last_lag(kind))[1:])
        for kind, title in _TITLES.items()
    ]
    lags = range(1, max(map(len, columns)))
    if sample.size:
        sides = {"ACF": reading.correlogram.of_acf.outside, "PACF": reading.correlogram.of_pacf.outside}
        marks = [", ".join(title for title, marked in sides.items() if k in marked) for k in lags]
        columns += [counted("outside the band", marks)] if any(marks) else []
    return Table.of_numbers(counted("$k$", lags), *([*x, *[Line()] * (lags.stop - len(x))] for x in columns))


def name_of(candidate: Candidate, with_article: bool = False) -> str:
    """Name a candidate."""
    name = Orders((candidate.p, 0, candidate.q)).name
    return f"an {name}" if with_article and candidate.reason != "none" else name


def reason(candidate: Candidate, found: Correlogram) -> Line:
    """Say what suggests a candidate."""
    p, q, why = candidate
    if why == "none":
        is_clean = not (found.of_acf.chance or found.of_pacf.chance)
        return say("no value lies outside the band" + ("" if is_clean else " but by chance"))
    if why == "mixed" and found.ratio:
        ratio, first = (rounded(sp.Float(x), 2) for x in (found.ratio, found.acf[0]))
        return say(
            "from lag 1 on each autocorrelation is about ",
            ratio,
            " times the one before, where an AR(1) would have the factor ",
            first,
        )
    if why == "mixed":
        if min(found.of_acf.order, found.of_pacf.order) > 1:
            return say("neither the ACF nor the PACF cuts off after lag 1, so both may be decaying")
        return say("no pure AR or MA model fits the pattern")
    spikes = {"pacf": found.of_pacf, "acf": found.of_acf, "bartlett": found.by_bartlett}[why]
    title, order = "PACF" if why == "pacf" else "ACF", p or q
    if not spikes.cuts_off:
        return say(f"the {title} is outside the band at lag {order}, the last that is read, so the order may be higher")
    if why == "bartlett":
        half = rounded(sp.Float(found.half * bartlett_factors(found.acf)[q]), 3)
        return say(
            f"the ACF cuts off after lag {q} when it is held against Bartlett's wider band, which is ",
            as_math(r"\pm{}", half),
            f" at lag {q + 1}",
        )
    other = found.of_acf if why == "pacf" else found.of_pacf
    rest = f", while the {'ACF' if why == 'pacf' else 'PACF'} tails off" if other.order > order else ""
    if (p, q) == (0, 1) and abs(found.acf[0]) > 0.5:
        rest += r", although no MA(1) has $\lvert \rho_1\rvert$ above 0.5"
    return say(f"the {title} cuts off after lag {order}{rest}")


def remarks(found: Correlogram) -> list[Line]:
    """Say what else the correlogram shows."""
    slow = "The ACF starts near 1 and decays slowly, so the series may not be stationary. Consider differencing it."
    sparse = "The lags that stand out are far apart, so a seasonal or a subset model may need fewer coefficients."
    return [say(words) for words, is_so in ((slow, found.decays_slowly), (sparse, found.is_sparse)) if is_so]


def band(reading: Reading) -> Math:
    """Write the band for white noise."""
    half = reading.factor / sp.sqrt(reading.sample.n)
    sign = r"\approx" if decimal(half, DIGITS).is_approximate else "="
    size = rounded(half) if sign != "=" else Figure(half)
    return as_math(r"\pm{}", Figure(reading.factor), rf"/\sqrt{{n}} {sign} \pm{{}}", size)


def _suggestions(reading: Reading) -> list[tuple[str, list[Line]]]:
    found = reading.correlogram
    return [
        ("Band", [say(band(reading))]),
        ("Candidates", [say(f"{name_of(x)}: ", reason(x, found)) for x in found.candidates()]),
        ("Remark", remarks(found)),
    ]


def identification(reading: Reading) -> list[Part]:
    """Give the correlogram, and each candidate with its reason."""
    return [correlogram_table(reading), Facts.of([*_suggestions(reading), *hypotheses.warnings(reading.warnings)])]


def q_in_brief(test: Outcome) -> Line:
    """Give a portmanteau test in one line."""
    statistic = equals(f"Q({test.given['lags']})", decimal(test.statistic))
    return say(
        statistic, f" on {test.law.df} degree{'' if test.law.df == 1 else 's'} of freedom, ", hypotheses.p_value(test)
    )


def summary(reading: Reading, test: Outcome | None) -> Page:
    """Give the correlogram; and if n is known, what it suggests, and a test for white noise."""
    sample = reading.sample
    known = {
        "n": sample.size and sp.Integer(sample.size),
        r"\mu" if sample.values and sample.given_mean is not None else r"\bar{y}": (
            sample.mean if sample.values or sample.has_estimated_mean else None
        ),
        "c_0": sample.variance,
    }
    facts = joined(", ", *(equals(name, decimal(value)) for name, value in known.items() if value is not None))
    rows = []
    if test:
        level = hypotheses.USUAL_LEVEL
        verdict = hypotheses.decision(test, test.rejects(level), level)
        rows = [*_suggestions(reading), ("Ljung–Box", [q_in_brief(test), verdict])]
    divisor = (
        [say(f"The autocovariances have the divisor ${sample.divisor.replace('-', ' - ')}$.")] if sample.values else []
    )
    rest = Facts.of([*rows, ("Convention", divisor), *hypotheses.warnings(sample.warnings)])
    return Page(Paragraph([facts], say("Sample")), correlogram_table(reading), *([rest] if rest.rows else []))


def panels(reading: Reading) -> list[Stems]:
    """Give the ACF and the PACF, each over the band for white noise."""
    sample, found = reading.sample, []
    for kind, title in _TITLES.items():
        values = sample.floats(kind, reading.last_lag(kind))
        halves = [float(reading.factor) / sample.size**0.5] * len(values) if sample.size else []
        shade = (
            Band([0.0] * len(values), halves, fixed(rf"$\pm {float(reading.factor):g}/\sqrt{{n}}$")) if halves else None
        )
        is_bounded = all(abs(value) <= 1 for value in values)
        found.append(
            Stems(
                1,
                values[1:],
                fixed("lag $k$"),
                fixed(f"${SYMBOLS[kind]}$"),
                fixed(f"Sample {title}"),
                is_bounded,
                band=shade,
                name=None,
            )
        )
    return found


def figure(reading: Reading, ax: Axes | None, look: Look) -> Axes:
    """Draw the correlogram."""
    size = reading.sample.size
    return layout.several(panels(reading), fixed(f"A sample of $n = {size}$" if size else "A sample"), ax, look)
