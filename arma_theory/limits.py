"""The sizes past which work is refused, so that nothing hangs. docs/limits.md lists them."""

from arma_theory.errors import TooLargeError

TEXT_LENGTH = 20_000
NESTING = 50
EQUATIONS = 20
DEGREE = 100_000
SYMBOLS = 100
TREND_DEGREE = 20
INPUT_BITS = 10_000
UNSTRUCTURED_DEGREE = 800
ALGEBRAIC_DEGREE = 64
JOINT_ALGEBRAIC_DEGREE = 16
EXACT_BITS = 4_000_000
STORED_BITS = 1_000_000_000
STEP_BITS = 500_000
EXACT_TERMS = 50_000
FLOAT_TERMS = 1_000_000
LOG_VARIANCE_TERMS = 200_000
PACF_WORK = 20_000_000
DIGITS = 1000
HORIZONS = 1000
WORK = 1_200_000
NUMBER_WORK = 4_000_000
PROJECTION_WORK = 10_000_000
PRODUCT_TERMS = 3_000_000
SOLVED_DEGREE = 150
RADICAND_BITS = 1000
WRITTEN_TERMS = 70_000
WORKED_DEGREE = 30
WORKED_PARTS = 3000
WORKED_BITS = 100_000
RADICAL_TERMS = 200
MATRIX_ROWS = 60
EXERCISES = 500
QUESTIONS = 50
COMPARED_MODELS = 6
SAMPLE_LAGS = 1000
WORKED_SAMPLE_LAGS = 100
OBSERVATIONS = 1_000_000
RESTRICTIONS = 10_000
LOSS_POWER = 10
LISTED_VALUES = 100_000
FIGURE_BITS = 200
NAME_CHARACTERS = 100
FILE_BYTES = 50_000_000
WORKBOOK_CELLS = 5_000_000
REQUEST_BYTES = 200_000
FITTED_COEFFICIENTS = 60
FITTED_LAG = 800
GAP_WORK = 5_000_000
BAND_WORK = 50_000_000
LAG_SEARCH_WORK = 500_000_000
SMOOTHING = 1_000_000_000_000
FAN_LEVELS = 10
REFITS = 10_000
COVER_CHARACTERS = 2000
DATE = 1_000_000_000
DATED_VALUES = 60
DATE_CASES = 100
DATE_LETTERS = 3
REGRESSOR_DATES = 90
TABLE_ROWS = 1000
FORMULA_CASES = 400
FORMULA_DEGREE = 120
PRECISION = 1 << 16

GIVE_NUMBERS = "Give the symbols numbers with .subs(), or ask for a lower order or lag."
USE_FLOATS = "Use .numeric(lags) for floats."


def require(size: int, limit: int, what: str, advice: str) -> None:
    """Refuse a size past its limit."""
    if size > limit:
        shown = f"{size:,}" if size < 10**15 else "astronomical"
        raise TooLargeError(f"{what} is {shown}, past the limit of {limit:,}. {advice}")


def require_trend(degree: int) -> None:
    """Refuse a polynomial in t past the limit."""
    require(degree, TREND_DEGREE, "The degree of the trend", "Use a lower power of t.")


def require_degree(degree: int) -> None:
    """Refuse a lag or a degree past the limit."""
    require(degree, DEGREE, "The highest lag", "Check the lags and the powers.")
