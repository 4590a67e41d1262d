"""The Box–Jenkins method on data: read a series, fit, check, compare, forecast, and test for unit roots and breaks.

It needs the extra ``data``. A series is a pandas Series or any array, and results are floats. A fit's ``model`` is an
`ARMA`, so all the theory applies to it.

>>> from arma_theory import AR, data
>>> data.fit(AR(0.7, sigma2=1).simulate(200, seed=1), (1, 0, 0)).model.name
'AR(1)'
"""

from importlib.util import find_spec

from arma_theory.errors import MissingPackageError

_PACKAGES = ("pandas", "scipy", "statsmodels", "arch", "python-calamine", "tqdm")

if _missing := [name for name in _PACKAGES if find_spec(name.replace("-", "_")) is None]:
    raise MissingPackageError(
        'Work on data needs the extra "data". Install it with: pip install ".[data]" in the folder of arma_theory, '
        f"or anywhere with: pip install {' '.join(_missing)}. "
        'If you used pipx or uv tool, install again with "arma-theory[data]" in place of "arma-theory", and --force.'
    )

from arma_theory.data.backtesting import Backtest, backtest  # noqa: E402
from arma_theory.data.bootstrap import Bootstrap  # noqa: E402
from arma_theory.data.breaks import BreakTest, Cusum, chow, cusum, sup_wald  # noqa: E402
from arma_theory.data.comparison import Comparison, compare  # noqa: E402
from arma_theory.data.cycle import BoxJenkins, box_jenkins  # noqa: E402
from arma_theory.data.decomposition import Decomposition, decompose  # noqa: E402
from arma_theory.data.diagnostics import Diagnostics  # noqa: E402
from arma_theory.data.fitting import Fit, fit  # noqa: E402
from arma_theory.data.long_run import newey_west  # noqa: E402
from arma_theory.data.reading.series import read_series  # noqa: E402
from arma_theory.data.unit_roots import adf  # noqa: E402
from arma_theory.data.volatility import VolatilityFit, fit_volatility  # noqa: E402

__all__ = [
    "Backtest",
    "Bootstrap",
    "BoxJenkins",
    "BreakTest",
    "Comparison",
    "Cusum",
    "Decomposition",
    "Diagnostics",
    "Fit",
    "VolatilityFit",
    "adf",
    "backtest",
    "box_jenkins",
    "chow",
    "compare",
    "cusum",
    "decompose",
    "fit",
    "fit_volatility",
    "newey_west",
    "read_series",
    "sup_wald",
]
