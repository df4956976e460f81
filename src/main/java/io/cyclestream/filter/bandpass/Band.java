package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.Parameters;
import java.util.List;

/** The periods from {@code pl} to {@code pu}, and the ideal filter that keeps exactly those. */
final class Band {
  private static final double MAX_PERIOD = 1e9;
  private static final int MAX_HALF_WIDTH = 10_000;
  private static final int MOST_KEPT = 1 << 20;

  private final double shortest;
  private final double longest;
  private volatile Ideal kept = new Ideal(new double[0], new double[0]);

  /**
   * The ideal filter, which nobody may change.
   *
   * @param weights the weight of each lag, and of that lead, from 0
   * @param tails the sum of the weights beyond each lag, on one side
   */
  record Ideal(double[] weights, double[] tails) {}

  /** Reads {@code pl} and {@code pu}: a year and a half to eight years unless given. */
  Band(Parameters parameters) {
    int f = parameters.frequency().periodsPerYear();
    shortest = parameters.number("pl", Math.max(2, Math.floor(1.5 * f)), 2, MAX_PERIOD);
    longest = parameters.number("pu", 8.0 * f, 2, MAX_PERIOD);
    if (shortest >= longest) {
      throw parameters.refuse(
          "pl, the shortest period, must be less than pu, the longest, but they are %s and %s."
              .formatted(shortest, longest));
    }
  }

  /** Reads {@code k}, the lags of a moving average: three years unless given. */
  static int halfWidth(Parameters parameters) {
    return parameters.integer("k", 3 * parameters.frequency().periodsPerYear(), 1, MAX_HALF_WIDTH);
  }

  double shortest() {
    return shortest;
  }

  double longest() {
    return longest;
  }

  List<Double> cutoffs() {
    return List.of(shortest, longest);
  }

  double idealGain(double period) {
    return period >= shortest && period <= longest ? 1 : 0;
  }

  /** The ideal filter to at least {@code count} lags. Lengthening it changes no earlier entry. */
  Ideal ideal(int count) {
    Ideal ideal = kept;
    if (ideal.weights.length < count) {
      ideal = compute(count <= MOST_KEPT / 2 ? 2 * count : count);
      if (count <= MOST_KEPT) {
        kept = ideal;
      }
    }
    return ideal;
  }

  private Ideal compute(int count) {
    double low = 2 * Math.PI / longest;
    double high = 2 * Math.PI / shortest;
    double[] weights = new double[count];
    double[] tails = new double[count];
    weights[0] = (high - low) / Math.PI;
    tails[0] = -weights[0] / 2;
    for (int j = 1; j < count; j++) {
      weights[j] = (StrictMath.sin(j * high) - StrictMath.sin(j * low)) / (Math.PI * j);
      tails[j] = tails[j - 1] - weights[j];
    }
    return new Ideal(weights, tails);
  }
}
