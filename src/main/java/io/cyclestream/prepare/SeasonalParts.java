package io.cyclestream.prepare;

import io.cyclestream.prepare.seasonal.Adjuster;
import io.cyclestream.prepare.seasonal.Adjustment;
import java.util.Arrays;

/** The seasonal part of each value of a {@link PreparedSeries}, at the same index as the value. */
final class SeasonalParts {
  private final Adjuster adjuster;
  private final long memory;
  private double[] parts;
  private boolean warm;

  SeasonalParts(Adjustment adjustment, int capacity) {
    adjuster = adjustment.start();
    memory = adjustment.memory();
    parts = new double[capacity];
  }

  /** Whether the warm-up is over. */
  boolean isWarm() {
    return warm;
  }

  long memory() {
    return memory;
  }

  /** The part of a value that was added; NaN if it could not be found. */
  double at(int index) {
    return parts[index];
  }

  /** The part of any period as it now looks; 0 in the warm-up. */
  double expected(long period) {
    double part = adjuster.expected(period);
    return Double.isFinite(part) ? part : 0;
  }

  /** Finds the part of the next transformed value. Nothing is learned from an excluded one. */
  double add(int index, long period, double value, boolean excluded) {
    double part = excluded ? adjuster.expected(period) : adjuster.next(period, value);
    parts[index] = Double.isFinite(value - part) ? part : Double.NaN;
    warm |= !Double.isNaN(parts[index]);
    return parts[index];
  }

  void resize(int from, int capacity) {
    parts = Arrays.copyOfRange(parts, from, from + capacity);
  }

  long weight() {
    return 8L * parts.length + adjuster.weight();
  }
}
