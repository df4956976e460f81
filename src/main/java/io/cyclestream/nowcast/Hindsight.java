package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Filter;
import io.cyclestream.nowcast.Nowcast.Interval;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * How far one filter's one-sided cycles of a series have been from its two-sided ones. That takes a
 * two-sided run, so it is measured once a year, at a period that the calendar fixes.
 */
final class Hindsight {
  private static final int YEARS = 20;
  private static final int FEWEST_PERIODS = 40;
  private static final int FEWEST_REVISIONS = 8;
  private static final int MOST_REVISIONS = 256;
  private static final int LONGEST_EPOCH = 64;
  private static final long NEVER = Long.MIN_VALUE;

  private final Filter filter;
  private final boolean cheap;
  private long measuredAt = NEVER;
  private double reach = Double.NaN;

  Hindsight(Filter filter) {
    this.filter = filter;
    String spec = filter.spec();
    cheap =
        (filter.response().isPresent() || spec.startsWith("hamilton:") || spec.startsWith("diff:"))
            && !spec.startsWith("tr:")
            && filter.warmUp() < Integer.MAX_VALUE;
  }

  boolean isOf(Filter other) {
    return filter == other;
  }

  /** Whether an estimate costs a dot product or less, rather than a whole fit. */
  boolean cheap() {
    return cheap;
  }

  void changedFrom(long period) {
    if (period <= measuredAt) {
      measuredAt = NEVER;
    }
  }

  /** The interval for the newest period; null until enough revisions have been seen. */
  @Nullable Interval of(CyclePath path, double noise) {
    int year = path.timeline().frequency().periodsPerYear();
    int epoch = Math.min(year, LONGEST_EPOCH);
    long start = path.last() - Math.floorMod(path.last(), epoch);
    if (start != measuredAt) {
      long oldest = path.oldest(start + epoch - 1);
      long end = start;
      while (end > oldest && !path.observed(end)) {
        end--;
      }
      long from = Math.max(oldest, end - Math.max(FEWEST_PERIODS, YEARS * year) + 1);
      reach = from < end && path.observed(end) ? measure(path, from, end) : Double.NaN;
      measuredAt = start;
    }
    return Interval.around(path.cycle(path.last()), Math.max(reach, noise));
  }

  private double measure(CyclePath path, long from, long to) {
    Window values = path.window(to);
    double[] later;
    try {
      later = filter.twoSided(values.toArray()).cycle();
    } catch (ArithmeticException | BadInputException e) {
      return Double.NaN;
    }
    long start = to - values.size() + 1;
    long first = Math.max(from, start);
    // A power of two, so that each year reads mostly the cycles that the year before worked out.
    long stride = Math.max(1, 2 * Long.highestOneBit((to - first) / MOST_REVISIONS));
    double[] revisions = new double[MOST_REVISIONS + 1];
    int count = 0;
    for (long period = first + Math.floorMod(-first, stride); period <= to; period += stride) {
      double revision = later[(int) (period - start)] - path.cycle(period);
      if (!Double.isNaN(revision)) {
        revisions[count++] = revision;
      }
    }
    return count < FEWEST_REVISIONS ? Double.NaN : Nowcaster.REACH * Spread.of(revisions, count);
  }
}
