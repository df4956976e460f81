package io.cyclestream.monitor;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * The published values that differ between two states of a series, with enough to go back from the
 * later state to the earlier.
 *
 * @param periods in order
 * @param previous what each period held before; NaN if it was added
 */
public record ValueChanges(long[] periods, double[] previous, int added, int withdrawn) {
  /** Compares the periods {@code from} to {@code to}. A period with no value gives NaN. */
  public static ValueChanges between(
      LongToDoubleFunction before, LongToDoubleFunction after, long from, long to) {
    long[] periods = new long[1];
    double[] previous = new double[1];
    int size = 0;
    int added = 0;
    int withdrawn = 0;
    for (long period = from; period <= to; period++) {
      double was = before.applyAsDouble(period);
      double is = after.applyAsDouble(period);
      if (Double.compare(was, is) != 0) {
        if (size == periods.length) {
          periods = Arrays.copyOf(periods, 4 * size);
          previous = Arrays.copyOf(previous, 4 * size);
        }
        periods[size] = period;
        previous[size++] = was;
        added += Double.isNaN(was) ? 1 : 0;
        withdrawn += Double.isNaN(is) ? 1 : 0;
      }
    }
    return size == periods.length
        ? new ValueChanges(periods, previous, added, withdrawn)
        : new ValueChanges(
            Arrays.copyOf(periods, size), Arrays.copyOf(previous, size), added, withdrawn);
  }

  public int size() {
    return periods.length;
  }

  public int revised() {
    return size() - added - withdrawn;
  }
}
