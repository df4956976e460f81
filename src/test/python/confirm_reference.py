"""Confirms reference cycles with statsmodels, which is run again for each window of a one-sided case.

    python3 src/test/python/confirm_reference.py [CASE ...]

It prints each case's largest difference, and exits with 1 if one passes the tolerance in cases.csv.
It shares no code with cyclestream. Debian's python3-statsmodels is all that it needs.
"""

import sys
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import statsmodels.api as sm
from numpy.polynomial.polynomial import polypow
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

SOURCE = Path(__file__).parents[2]
REFERENCE = SOURCE / "test/resources/reference"
SAMPLES = [SOURCE / "test/resources/samples", SOURCE / "main/resources/io/cyclestream/samples"]
DEFAULT_WINDOW = 10_000

Cycle = Callable[[np.ndarray], np.ndarray]


def hp(y: np.ndarray, lamb: float = 1600) -> np.ndarray:
    return np.zeros(len(y)) if len(y) < 3 else sm.tsa.filters.hpfilter(y, lamb)[0]


def cf(y: np.ndarray, low: int, high: int, drift: bool) -> np.ndarray:
    return sm.tsa.filters.cffilter(y, low, high, drift)[0]


def bk(y: np.ndarray) -> np.ndarray:
    return np.pad(sm.tsa.filters.bkfilter(y, 6, 32, 12), 12, constant_values=np.nan)


def extended(y: np.ndarray, cycle: Cycle, count: int) -> np.ndarray:
    growth = AutoReg(np.diff(y), 4, trend="c").fit().forecast(count)
    return cycle(np.concatenate([y, y[-1] + np.cumsum(growth)]))[: len(y)]


def hamilton(y: np.ndarray, horizons: Iterable[int], lags: int) -> np.ndarray:
    def residuals(horizon: int) -> np.ndarray:
        start = horizon + lags - 1
        past = np.column_stack([y[start - horizon - j : len(y) - horizon - j] for j in range(lags)])
        fit = sm.OLS(y[start:], sm.add_constant(past)).fit(method="qr")
        return np.pad(fit.resid, (start, 0), constant_values=np.nan)

    return np.mean([residuals(horizon) for horizon in horizons], axis=0)


def trigonometric(y: np.ndarray) -> np.ndarray:
    n, t = len(y), np.arange(len(y))
    waves = [f(2 * np.pi * j * t / n) for j in t if n / 32 <= j <= n / 6 for f in (np.sin, np.cos)]
    return sm.OLS(y - t * (y[-1] - y[0]) / (n - 1), np.column_stack(waves)).fit().fittedvalues


def butterworth(y: np.ndarray, cutoff: float, order: int) -> np.ndarray:
    """Smooths the model behind Pollock's filter, with a diffuse start for the trend.

    (1 - L)^2 trend = (1 + L)^order u, and cycle = (1 - L)^(order - 2) e. The state holds the last
    two values of the trend, and the last order + 1 of each of u and e.
    """
    size = 2 * order + 4
    u, e = slice(2, order + 3), slice(order + 3, size)
    variances = np.array([np.tan(np.pi / cutoff) ** (2 * order), 1])
    transition = np.zeros((size, size))
    transition[0, :2], transition[1, 0] = [2, -1], 1
    transition[0, u] = polypow([1, 1], order)
    transition[u, u] = transition[e, e] = np.eye(order + 1, k=-1)
    cycle = np.zeros(size)
    cycle[e.start : e.start + order - 1] = polypow([1, -1], order - 2)
    start = Initialization(size)
    start.set((0, 2), "diffuse")
    start.set((2, size), "known", stationary_cov=np.diag(np.repeat(variances, order + 1)))

    model = KalmanSmoother(1, size, 2, tolerance=0)
    model.bind(np.ascontiguousarray(y))
    model["design"] = (np.eye(size)[0] + cycle)[np.newaxis]
    model["transition"] = transition
    model["selection"] = np.eye(size)[:, [u.start, e.start]]
    model["state_cov"] = np.diag(variances)
    model.initialize(start)
    return cycle @ model.smooth().smoothed_state


def boosted(y: np.ndarray, times: int) -> np.ndarray:
    return y if times == 0 else boosted(hp(y), times - 1)


def boosted_by_bic(y: np.ndarray) -> np.ndarray:
    """statsmodels gives each pass. The criterion, which it lacks, is Phillips and Shi's formula."""
    second = np.diff(np.eye(len(y)), 2, axis=0)
    gains = 1 - 1 / (1 + 1600 * np.linalg.eigvalsh(second.T @ second))
    first = hp(y)

    def criterion(cycle: np.ndarray, passes: int) -> float:
        return cycle.var() / first.var() + np.log(len(y)) * np.sum(1 - gains**passes) / gains.sum()

    cycle = first
    for passes in range(1, 100):
        further = hp(cycle)
        if criterion(further, passes + 1) > criterion(cycle, passes):
            break
        cycle = further
    return cycle


def beveridge_nelson(y: np.ndarray) -> np.ndarray:
    """Only the newest cycle: minus all the growth above its mean that an AR(1) still expects."""
    fit = ARIMA(np.diff(y), order=(1, 0, 0), trend="c").fit()
    return np.array([-np.sum(fit.forecast(200) - fit.params[0])])


CASES: dict[str, Cycle] = {
    "hp-live": hp,
    "hp-live-monthly": partial(hp, lamb=129600),
    "hp-live-window": partial(hp, lamb=400000),
    "hp-live-extend": partial(extended, cycle=hp, count=8),
    "hamilton-annual": partial(hamilton, horizons=[2], lags=1),
    "hamilton-live": partial(hamilton, horizons=[8], lags=4),
    "hamilton-live-window": partial(hamilton, horizons=[24], lags=12),
    "hamilton-live-range": partial(hamilton, horizons=range(4, 13), lags=4),
    "cf-live": partial(cf, low=6, high=32, drift=True),
    "cf-live-window": partial(cf, low=8, high=40, drift=False),
    "bk-live": partial(extended, cycle=bk, count=12),
    "bw": partial(butterworth, cutoff=10, order=2),
    "bw-order4": partial(butterworth, cutoff=16, order=4),
    "bw-live": partial(butterworth, cutoff=32, order=2),
    "tr-odd": trigonometric,
    "bhp-fixed": partial(boosted, times=5),
    "bhp-live": boosted_by_bic,
    "bn-live": beveridge_nelson,
}


def largest_difference(name: str, case: pd.Series) -> float:
    file = next(folder / case["file"] for folder in SAMPLES if (folder / case["file"]).exists())
    series = read(file)[case["series"]].dropna()
    y = 100 * np.log(series.to_numpy()) if case["transform"] == "log100" else series.to_numpy()
    expected = read(REFERENCE / f"{name}.csv")["cycle"]
    if case["side"] == "two":
        found = CASES[name](y)
    else:
        window = int(case["window"] or DEFAULT_WINDOW)
        ends = [series.index.get_loc(period) + 1 for period in expected.index]
        found = np.array([CASES[name](y[max(0, end - window) : end])[-1] for end in ends])
    if not np.array_equal(np.isnan(found), expected.isna()):
        return np.inf
    return float(np.nanmax(np.abs(found - expected.to_numpy())))


def read(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, index_col=0)
    return table.set_axis(table.index.astype(str))


def main() -> int:
    warnings.simplefilter("ignore")
    cases = pd.read_csv(REFERENCE / "cases.csv", index_col=0, dtype=str, keep_default_na=False)
    failed = False
    for name in sys.argv[1:] or CASES:
        difference = largest_difference(name, cases.loc[name])
        agrees = difference <= float(cases.loc[name, "tolerance"])
        failed |= not agrees
        print(f"{name:22} {difference:8.1e}  {'agrees' if agrees else 'DIFFERS'}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
