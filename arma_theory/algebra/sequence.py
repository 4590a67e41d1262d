"""An infinite sequence in the lag or the horizon: exact values, floats, a closed form and a plot."""

from __future__ import annotations

import numbers
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn, overload

import sympy as sp

from arma_theory import limits
from arma_theory.algebra.immutable import Immutable
from arma_theory.algebra.inputs import Number, require_unused
from arma_theory.algebra.sequence_display import Display, Traits, floats
from arma_theory.errors import ARMATheoryError
from arma_theory.exact.formula import decimals
from arma_theory.exact.numbers import whole_number
from arma_theory.exact.terms import Terms
from arma_theory.notation.document import Facts, Report
from arma_theory.notation.prose import say
from arma_theory.notation.style import styled
from arma_theory.plots import layout
from arma_theory.plots.look import Look, Title

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from arma_theory.plots.canvas import Axes


class LagSequence(Immutable, Report):
    """An endless sequence x_0, x_1, …, such as the ``acf`` or the ``psi`` of a model.

    >>> from arma_theory import AR
    >>> acf, k = AR(0.5).acf, sp.Symbol("k")
    >>> acf[3], acf[:3], acf(3), acf(k)
    (1/8, [1, 1/2, 1/4], 1/8, (1/2)**k)
    """

    _terms: Terms
    _traits: Traits

    def __init__(self, terms: Terms, traits: Traits) -> None:
        vars(self).update(_terms=terms, _traits=traits)

    @cached_property
    def _display(self) -> Display:
        return Display(self._terms, self._traits)

    @overload
    def __getitem__(self, lag: int) -> sp.Expr: ...

    @overload
    def __getitem__(self, lag: slice) -> list[sp.Expr]: ...

    def __getitem__(self, lag: int | slice) -> Any:
        if not isinstance(lag, slice):
            return self._terms.value(self._index(lag))
        if lag.stop is None or (lag.start is None and whole_number(lag.stop, "The end of a slice", None) < 0):
            self._refuse_all()
        ends = (0 if lag.start is None else lag.start, lag.stop, 1 if lag.step is None else lag.step)
        start, stop, step = (whole_number(end, "Each part of a slice", None) for end in ends)
        if step == 0 or (step < 0 and lag.start is None):
            raise ARMATheoryError("This slice has no first lag or no step. Write it as in [0:10:2].")
        if step > 0 > stop and start >= 0:
            self._refuse_all()
        limits.require((stop - start) // step, limits.EXACT_TERMS, "The number of exact values", limits.USE_FLOATS)
        indices = [self._index(k) for k in range(start, stop, step)]
        rising = sorted(set(indices))
        values = {k: self._terms.value(k) for k in rising[-1:] + rising[:-1]}  # one past a limit fails first
        return [values[k] for k in indices]

    def _index(self, lag: Number) -> int:
        index = whole_number(lag, "A lag (for a symbol, use .closed_form(k))", None)
        if index < 0 and not self._traits.two_sided:
            raise ARMATheoryError(f"This sequence starts at 0 and has no end, so there is no value at {index}.")
        return abs(index)

    def _refuse_all(self, *_: object, **__: object) -> NoReturn:
        raise ARMATheoryError("This sequence is infinite. Say where to stop: [:10] for exact values, or .numeric(10).")

    __iter__ = __reversed__ = __array__ = __contains__ = _refuse_all

    def __call__(self, lag: int | sp.Expr) -> sp.Expr:
        """Give a term or the formula: x(3) is ``x[3]``, and x(k) is ``x.closed_form(k)``."""
        return self[int(lag)] if isinstance(lag, numbers.Integral) else self.closed_form(lag)

    def closed_form(self, k: sp.Expr | str = "k", digits: int | None = None) -> sp.Expr:
        """Give x_k as one expression, right for every whole k ≥ 0. With ``digits``, it is real and in decimals.

        >>> from arma_theory import AR
        >>> AR(1, -0.5).psi.closed_form(sp.Symbol("j"))
        (sqrt(2)/2)**j*(sin(pi*j/4) + cos(pi*j/4))
        """
        index = self._variable(k)
        if digits is not None:
            limits.require(whole_number(digits, "digits", 1), limits.DIGITS, "digits", "Use the exact closed form.")
        if index.is_Integer:
            return self[index] if digits is None else decimals(self[index], digits)
        formula = self._terms.closed_form(digits)
        return (formula if digits is None else formula.rounded(digits)).expression(index)

    def _variable(self, k: Number) -> sp.Expr:
        if isinstance(k, str) and k.isidentifier():
            k = sp.Symbol(k)
        if not isinstance(k, sp.Expr) or k.is_number:
            return sp.Integer(whole_number(k, "A lag", None))
        require_unused(k, self._terms.symbols, "the lag")
        return sp.Abs(k) if self._traits.two_sided and (k.is_negative or not k.is_Symbol) else k

    def numeric(self, lags: int = 20) -> NDArray[np.float64]:
        """Give x_0, …, x_lags as floats, each proved right to within rounding or 10⁻¹⁹, however near a unit root.

        >>> from arma_theory import AR
        >>> AR(0.5).acf.numeric(3).tolist()
        [1.0, 0.5, 0.25, 0.125]
        """
        import numpy as np

        return np.array(floats(self._terms, lags, "A float"), dtype=np.float64)

    def plot(
        self,
        lags: int = 20,
        ax: Axes | None = None,
        *,
        title: Title = None,
        label: str | None = None,
        color: Any = None,
    ) -> Axes:
        """Draw the values up to ``lags`` as stems. A variance is drawn in units of σ² if that has no value.

        >>> from arma_theory import AR
        >>> AR(0.5).psi.plot(10).get_xlabel()
        'lag $j$'
        """
        return layout.single(self._display.stems(lags), self._traits.heading().label, ax, Look(title, label, color))

    def _parts(self) -> list[Facts]:
        with styled(self._traits.style()):
            return [Facts([(say(self._traits.name.title), self._display.lines())])]
