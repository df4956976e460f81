package io.cyclestream.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole series as it stood at one time.
 *
 * @param first the period of {@code values[0]}
 * @param values one for each period, NaN where it is missing; the first and the last are present.
 *     The array is shared, not copied
 */
@Internal
public record Series(
    String id, Timeline timeline, @Nullable Vintage vintage, long first, double[] values) {
  /** The most periods from a series' first value to its last. */
  public static final int LONGEST = 2_000_000;

  public Series {
    Release.checkId(id);
    if (values.length == 0 || Double.isNaN(values[0]) || Double.isNaN(values[values.length - 1])) {
      throw new IllegalArgumentException("A series begins and ends with a value");
    }
  }

  /** The values from the first that is not NaN to the last; null if all are NaN. */
  public static @Nullable Series trimmed(
      String id, Timeline timeline, @Nullable Vintage vintage, long first, double[] values) {
    int from = 0;
    int to = values.length;
    while (from < to && Double.isNaN(values[from])) {
      from++;
    }
    while (from < to && Double.isNaN(values[to - 1])) {
      to--;
    }
    return from == to
        ? null
        : new Series(id, timeline, vintage, first + from, Arrays.copyOfRange(values, from, to));
  }

  public Frequency frequency() {
    return timeline.frequency();
  }

  public long last() {
    return first + values.length - 1;
  }

  /** The value of a period, or NaN if it has none. */
  public double value(long period) {
    return period < first || period > last() ? Double.NaN : values[(int) (period - first)];
  }

  /** All values as one release. */
  public Release release(boolean replace) {
    return release(first, last(), replace);
  }

  /** The values of the periods {@code from} to {@code to}, both included, as one release. */
  public Release release(long from, long to, boolean replace) {
    List<Observation> observations = new ArrayList<>();
    for (long period = from; period <= to; period++) {
      if (!Double.isNaN(value(period))) {
        observations.add(new Observation(timeline.stamp(period), value(period)));
      }
    }
    return new Release(id, frequency(), vintage, replace, observations);
  }
}
