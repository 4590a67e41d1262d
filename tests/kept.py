"""One of each kind of model and result beside those in `results-1.pickle`, as `stored/results-2.pickle` has them."""

from functools import cache

from arma_theory import AR, EGARCH, GJR, Sample, data, explain, inference, parse, worksheet

VALUES = [9, 7, 8, 10, 12, 11, 13, 15, 14, 16, 17, 15]


@cache
def series():
    """Rounded, so that every machine has the same."""
    return AR(0.6, const=1, sigma2=1).simulate(80, seed=1).round(2)


KINDS = {
    "start": lambda: parse("y_t = 1 + y_{t-1} + e_t, y_0 = 2"),
    "summary of a start": lambda: parse("y_t = 1 + y_{t-1} + e_t, y_0 = 2").summary(),
    "GJR": lambda: GJR("w", [0.05], [0.1], [0.8]),
    "EGARCH": lambda: EGARCH(0.1, [0.2], [-0.1], [0.9]),
    "forecasts of an ARDL": lambda: parse("y_t = 0.5 y_{t-1} + 2 x_t + e_t").forecast([6], future=[1, 3]),
    "quantity": lambda: explain(AR(0.5), "Var(y_t + y_{t-1})"),
    "parts": lambda: explain(AR(0.5), "stationarity; rho_1"),
    "exam": lambda: worksheet(2, seed=2, difficulty="easy"),
    "versions": lambda: worksheet(1, seed=2, difficulty="easy").versions(2),
    "sheet": lambda: worksheet(8, seed=1),
    "sample": lambda: Sample(VALUES),
    "given sample": lambda: Sample.from_acf([0.42, 0.1], n=100),
    "candidates": lambda: Sample.from_acf([0.42, 0.1], n=100).identify(),
    "estimate": lambda: Sample(VALUES).yule_walker(1),
    "test": lambda: Sample(VALUES).ljung_box(2),
    "worked test": lambda: explain(Sample(VALUES).ljung_box(2)),
    "criteria": lambda: inference.criteria(n=100, k=2, ssr=85),
    "accuracy": lambda: inference.accuracy(VALUES[1:], VALUES[:-1]),
    "smoothing": lambda: inference.exponential_smoothing(VALUES, 0.5),
    "correlogram of a sample": lambda: Sample(VALUES).acf,
    "fit": lambda: data.fit(series(), (1, 0, 0)),
    "diagnostics": lambda: data.fit(series(), (1, 0, 0)).diagnostics(),
    "bootstrap": lambda: data.fit(series(), (1, 0, 0)).bootstrap(2, 1, replications=40, refit=False),
    "comparison": lambda: data.compare(series(), {"AR(1)": {"order": (1, 0, 0)}, "AR(2)": {"order": (2, 0, 0)}}),
    "cycle": lambda: data.box_jenkins(series()),
    "backtest": lambda: data.backtest(series(), {"AR(1)": {"order": (1, 0, 0)}}, 75),
    "unit root": lambda: data.adf(series()),
    "break": lambda: data.sup_wald(series(), 1),
    "CUSUM": lambda: data.cusum(series(), 1, 10),
    "decomposition": lambda: data.decompose(series(), period=4),
    "volatility": lambda: data.fit_volatility(series()),
}
