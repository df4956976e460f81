"""The statsmodels side of StatsmodelsBenchmark.

Each line of input is "FILTER LENGTH FILE". The file starts with LENGTH big-endian doubles. The
cycle is written after them, and the milliseconds that the filter alone took are printed.
"""

import sys
import time

import numpy
from statsmodels.tsa.filters.cf_filter import cffilter
from statsmodels.tsa.filters.hp_filter import hpfilter


def main() -> None:
    for line in sys.stdin:
        name, length, path = line.rstrip("\n").split(" ", 2)
        values = numpy.fromfile(path, ">f8", int(length)).astype(float)
        start = time.perf_counter()
        cycle, _ = hpfilter(values, 1600) if name == "hp" else cffilter(values, 6, 32, True)
        seconds = time.perf_counter() - start
        numpy.concatenate([values, cycle]).astype(">f8").tofile(path)
        print(1000 * seconds, flush=True)


if __name__ == "__main__":
    main()
