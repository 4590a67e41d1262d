"""Threads get the results of one thread, and leave no global state changed."""

import inspect
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import flint
import mpmath
import pytest

import arma_theory
from arma_theory import AR, ARMA, GARCH, L, explain, sampling
from arma_theory.exact import exclusive


@pytest.fixture
def eager_switching():
    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(before)


def _work(n):
    """Near the unit circle, so that different calls need different precisions."""
    model = ARMA((1 - (0.9 + n / 1000) * L) ** (1 + n % 6), 1 + 0.5 * L, sigma2=1)
    cycle = AR(0.5, -0.3, n / 100, sigma2=1)
    return (
        model.pacf.numeric(40).tolist(),
        str(cycle.stationarity),
        str(cycle.forecast([1, 2, 3]).summary(2, 0.8 + n / 200)),
        sampling.log_likelihood(cycle, [1, 2, 4, 3], digits=15),
    )


@pytest.mark.usefixtures("eager_switching")
def test_threads_get_the_serial_results_and_restore_the_precisions():
    before = flint.ctx.prec, mpmath.mp.prec
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(_work, range(24)))
    assert (flint.ctx.prec, mpmath.mp.prec) == before
    assert together == list(map(_work, range(24)))


@pytest.mark.usefixtures("eager_switching")
def test_threads_may_share_one_model():
    def build():
        return ARMA(1 - 0.5 * L, 1 + 0.4 * L, sigma2=1).best_linear_predictor(range(20))

    shared, alone = build(), build()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda h: shared.variance[h], range(16))) == alone.variance[:16]


def test_the_precision_that_a_user_gave_flint_changes_nothing():
    expected = _work(7)
    with flint.ctx.workprec(5):
        assert _work(7) == expected
        assert flint.ctx.prec == 5


def test_every_public_name_holds_the_lock():
    wrapper = exclusive.exclusive(print).__code__
    modules = [arma_theory, arma_theory.sampling, arma_theory.filters, arma_theory.combination]
    public = [getattr(module, name) for module in modules for name in module.__all__]
    functions = list(filter(inspect.isfunction, public))
    classes = [x for x in public if inspect.isclass(x) and not issubclass(x, Exception)]
    assert len(functions) > 10
    assert [f for f in functions if f.__code__ is not wrapper] == []
    assert [kind for kind in classes if not issubclass(kind, exclusive.Exclusive)] == []


@pytest.mark.parametrize(
    "ask",
    [
        lambda m, _: m.p,
        lambda m, _: m.variance,
        lambda m, _: m.acf,
        lambda m, _: str(m),
        lambda m, _: m.from_roots([2]),
        lambda _, solution: solution.check(),
        lambda *_: GARCH(1),
    ],
)
def test_each_kind_of_member_takes_the_lock(ask, monkeypatch):
    class Watched:
        entries, inner = 0, threading.RLock()

        def __enter__(self):
            self.entries += 1
            self.inner.acquire()

        def __exit__(self, *_):
            self.inner.release()

    given, lock = (AR(0.5), explain(AR(0.5), "mean")), Watched()
    monkeypatch.setattr(exclusive, "LOCK", lock)
    ask(*given)
    assert lock.entries > 0
