package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Filter;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * The usual size of a cycle, and how long it takes, which let rules work in any units. The size is
 * measured once a year, on periods that are fixed by the calendar, so that it is the same whenever
 * it is asked for.
 */
public final class Sigma {
  private static final int YEARS = 40;
  private static final int WARM_UP_YEARS = 5;
  private static final int FEWEST_CYCLES = 8;
  private static final int MOST_CYCLES = 512;
  private static final int LONGEST_EPOCH = 64;
  private static final int LONGEST_YEAR = 100_000;

  private @Nullable Filter filter;
  private int year;
  private long measuredAt = RuleState.NEVER;
  private double size;
  private int cycles;

  /** Sigma as known in a path's newest period; NaN during warm-up. It reads up to 512 cycles. */
  public static double of(CyclePath path) {
    return new Sigma().warm(path, path.last());
  }

  /** The periods in a year; for a band-pass filter, in an eighth of its longest wave. */
  int year(CyclePath path) {
    if (filter != path.filter()) {
      filter = path.filter();
      measuredAt = RuleState.NEVER;
      double longest = filter.traits().longestWave();
      year =
          longest > 0
              ? (int) Math.max(1, Math.min(LONGEST_YEAR, Math.round(longest / 8)))
              : path.timeline().frequency().periodsPerYear();
    }
    return year;
  }

  void changedFrom(long period) {
    if (period <= measuredAt) {
      measuredAt = RuleState.NEVER;
    }
  }

  /** Sigma as known in a period, and never as small as rounding error; NaN during warm-up. */
  double warm(CyclePath path, long period) {
    Window window = path.window(period);
    if (window.size() < Math.min(WARM_UP_YEARS * year(path), path.windowLength())) {
      return Double.NaN;
    }
    double sigma = Math.max(soFar(path, period), Spread.noise(window));
    return cycles < FEWEST_CYCLES ? Double.NaN : sigma;
  }

  /** Sigma from however few cycles are known in a period; 0 from none. */
  double soFar(CyclePath path, long period) {
    int epoch = Math.min(year(path), LONGEST_EPOCH);
    long start = period - Math.floorMod(period, epoch);
    if (start != measuredAt) {
      long oldest = Math.max(path.oldest(start + epoch - 1), start - (long) YEARS * year + 1);
      measure(path, oldest, start);
      measuredAt = start;
    }
    return size;
  }

  private void measure(CyclePath path, long from, long to) {
    long span = Math.max(0, to - from + 1);
    // A power of two, so that each year reads mostly the cycles that the year before worked out.
    long stride = Math.max(1, 2 * Long.highestOneBit(span / MOST_CYCLES));
    double[] sample = new double[(int) (span / stride) + 1];
    int count = 0;
    for (long period = from + Math.floorMod(-from, stride); period <= to; period += stride) {
      double cycle = path.cycle(period);
      if (!Double.isNaN(cycle)) {
        sample[count++] = cycle;
      }
    }
    cycles = count;
    size = Spread.SIGMAS * Spread.of(sample, count);
  }
}
