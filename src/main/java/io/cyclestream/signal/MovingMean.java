package io.cyclestream.signal;

import io.cyclestream.filter.CyclePath;

/** Means of so many numbers in a row. One is NaN if most of its numbers are. */
public final class MovingMean {
  private MovingMean() {}

  /** A mean for each number that has {@code span - 1} before it. */
  public static double[] of(double[] numbers, int span) {
    if (span == 1) {
      return numbers;
    }
    double[] means = new double[Math.max(0, numbers.length - span + 1)];
    double share = 1.0 / span;
    double sum = 0;
    int known = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (i >= span && !Double.isNaN(numbers[i - span])) {
        sum -= share * numbers[i - span];
        known--;
      }
      if (!Double.isNaN(numbers[i])) {
        sum += share * numbers[i];
        known++;
      }
      if (i >= span - 1) {
        means[i - span + 1] = 2 * known >= span ? sum * ((double) span / known) : Double.NaN;
      }
    }
    return means;
  }

  /** The mean one-sided cycle for each of the {@code count} periods up to one, oldest first. */
  public static double[] ofCycle(CyclePath path, long last, int count, int span) {
    double[] cycles = new double[count + span - 1];
    long first = last - cycles.length + 1;
    long oldest = path.oldest(last);
    for (int i = 0; i < cycles.length; i++) {
      cycles[i] = first + i < oldest ? Double.NaN : path.cycle(first + i);
    }
    return of(cycles, span);
  }
}
