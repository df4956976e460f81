package io.cyclestream.series;

/** How large some numbers typically are, in a way that a few outliers barely change. */
@Internal
public final class Spread {
  /** The standard deviation of normal numbers, over their mean absolute value. */
  public static final double SIGMAS = 1.2533;

  private static final double CAP = 4;
  private static final int CAPPINGS = 2;

  private Spread() {}

  /**
   * The mean absolute value of the first {@code count} numbers, taken again twice with each capped
   * at four times the mean before. Unlike a median it needs no sorting and moves smoothly.
   */
  public static double of(double[] numbers, int count) {
    double share = 1.0 / count;
    double cap = Double.POSITIVE_INFINITY;
    double mean = 0;
    for (int pass = 0; pass <= CAPPINGS; pass++) {
      boolean capped = false;
      mean = 0;
      for (int i = 0; i < count; i++) {
        double size = Math.abs(numbers[i]);
        mean += share * (size > cap ? cap : size);
      }
      cap = CAP * mean;
      for (int i = 0; i < count && !capped; i++) {
        capped = Math.abs(numbers[i]) > cap;
      }
      if (!capped) {
        break;
      }
    }
    return mean;
  }

  /** The size below which a cycle of these values may be nothing but rounding error. */
  public static double noise(Window values) {
    return 1e-10 * Math.max(Math.abs(values.get(0)), Math.abs(values.last())) + Double.MIN_NORMAL;
  }
}
