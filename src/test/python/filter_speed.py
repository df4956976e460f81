"""Compares `cyclestream filter`, as a whole process, with re-running statsmodels for each observation.

    python3 src/test/python/filter_speed.py fred_md.csv

Both give one-sided hp, hamilton and cf estimates of monthly series. statsmodels is timed on a seeded
sample of the observations, and its answers are checked against cyclestream's.
"""

import argparse
import io
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import statsmodels.api as sm

LAUNCHER = Path(__file__).resolve().parents[3] / "bin" / "cyclestream"
FILTERS = ["hp", "hamilton", "cf"]
HORIZON, LAGS = 24, 12
WARM_UP = HORIZON + LAGS - 1 + 2 * (LAGS + 1)


def run_cyclestream(file: str) -> tuple[float, bytes]:
    with tempfile.TemporaryFile() as out:
        began = time.perf_counter()
        subprocess.run([LAUNCHER, "filter", file], stdout=out, check=True)
        seconds = time.perf_counter() - began
        out.seek(0)
        return seconds, out.read()


def newest_cycles(y: np.ndarray) -> list[float]:
    """Each default filter's cycle at the end of y; NaN for those still warming up."""
    if len(y) < WARM_UP:
        return [np.nan] * len(FILTERS)
    lags = np.lib.stride_tricks.sliding_window_view(y[:-HORIZON], LAGS)
    regression = sm.OLS(y[HORIZON + LAGS - 1 :], sm.add_constant(lags, has_constant="add"))
    return [
        sm.tsa.filters.hpfilter(y, 129600)[0][-1],
        regression.fit().resid[-1],
        sm.tsa.filters.cffilter(y, 18, 96, drift=True)[0][-1],
    ]


def run_statsmodels(rows: pd.DataFrame, samples: int) -> tuple[float, int, float]:
    """Seconds for one observation, how many there are, and the largest relative disagreement."""
    observations = []
    for _, series in rows.groupby("series"):
        values = series[series["filter"] == "hp"]["value"]
        filled = values.interpolate().to_numpy()
        cycles = series["cycle"].to_numpy().reshape(-1, len(FILTERS))
        observations += [(filled[: t + 1], cycles[t]) for t in np.flatnonzero(values.notna())]
    sample = random.Random(1).sample(observations, min(samples, len(observations)))
    newest_cycles(max((y for y, _ in sample), key=len))
    began = time.perf_counter()
    answers = [newest_cycles(y) for y, _ in sample]
    seconds = (time.perf_counter() - began) / len(sample)
    gaps = [np.abs(answer - ours) / np.abs(y).max() for answer, (y, ours) in zip(answers, sample)]
    return seconds, len(observations), float(np.nanmax(gaps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", help="a file of monthly series")
    parser.add_argument("--runs", type=int, default=5, help="of cyclestream; the median counts")
    parser.add_argument("--samples", type=int, default=500, help="observations for statsmodels")
    args = parser.parse_args()

    _, output = run_cyclestream(args.file)
    ours = statistics.median(run_cyclestream(args.file)[0] for _ in range(args.runs))
    theirs, count, gap = run_statsmodels(pd.read_csv(io.BytesIO(output)), args.samples)
    result = {
        "ratio": round(theirs * count / ours),
        "observations": count,
        "cyclestream_seconds": round(ours, 3),
        "statsmodels_seconds_per_observation": round(theirs, 6),
        "largest_relative_disagreement": gap,
    }
    print(json.dumps(result, indent=2))
    if gap > 1e-6:
        raise SystemExit("The two programs disagree, so the ratio means nothing.")


if __name__ == "__main__":
    main()
