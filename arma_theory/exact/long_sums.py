"""A polynomial as a SymPy sum, at a tenth of the cost if it has thousands of terms.

SymPy spends that time on sorting, with a comparison in Python. Here the few distinct factors are sorted once, and the
terms by the ranks of their factors, which is the same order.
"""

from __future__ import annotations

import bisect
import operator
from collections.abc import Sequence
from functools import cmp_to_key

import flint
import sympy as sp

from arma_theory.exact.algebraic import rational

_CANONICAL = cmp_to_key(sp.Basic.compare)


def long_sum(symbols: Sequence[sp.Symbol], monomials: list[tuple[int, ...]], numbers: list[flint.fmpq]) -> sp.Expr:
    """Build Σ number · Π symbol^power, over distinct monomials."""
    exponents = [set(map(int, column)) - {0} for column in zip(*monomials, strict=True)]
    columns = [{n: symbol**n for n in used} for symbol, used in zip(symbols, exponents, strict=True)]
    names = list(map(str, numbers))  # a FLINT fraction is slow to hash
    values = {name: rational(x) for name, x in dict(zip(names, numbers, strict=True)).items()}
    powers = [power for column in columns for power in column.values()]
    by_rank = [None, *sorted([*powers, *values.values()], key=_CANONICAL)]
    rank = {factor: i for i, factor in enumerate(by_rank)}
    ranks = [[rank.get(column.get(n), 0) for n in range(max(column, default=0) + 1)] for column in columns]
    fronts = {name: [] if name == "1" else [rank[value]] for name, value in values.items()}
    rows = [
        fronts[name] + sorted(filter(None, map(operator.getitem, ranks, monomial)))
        for monomial, name in zip(monomials, names, strict=True)
    ]
    rows.sort(key=lambda row: (len(row), row))
    terms = [sp.Mul._from_args(tuple(map(by_rank.__getitem__, row)), True) for row in rows]  # noqa: SLF001
    products, constant = [term for term in terms if term.is_Mul], [term for term in terms if term.is_Number]
    for term in terms[: len(terms) - len(products)]:
        if not term.is_Number:
            bisect.insort(products, term, key=_CANONICAL)
    return sp.Add._from_args([*constant, *products], True)  # noqa: SLF001
