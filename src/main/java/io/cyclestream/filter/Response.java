package io.cyclestream.filter;

import java.util.List;
import java.util.Optional;

/**
 * What a linear filter does to any series. A period here is the length of a wave, counted in
 * observations, and is at least 2.
 */
public interface Response {
  /** The share of a wave's amplitude that reaches the cycle, in the middle of a long series. */
  double gain(double period);

  /** The periods at which the filter turns from keeping waves to removing them, shortest first. */
  List<Double> cutoffs();

  /**
   * The weight of each value, oldest first, in the two-sided cycle at {@code index}. All are NaN if
   * that period is undefined. With {@code extend}, the weights of the forecasts follow.
   */
  double[] weights(int length, int index);

  /**
   * The {@linkplain #weights(int, int) weights} of every period, one row each.
   *
   * @throws io.cyclestream.series.BadInputException for more than 5,000 periods
   */
  default double[][] weights(int length) {
    Checks.between("The length of a weight matrix", length, 1, 5_000);
    double[][] matrix = new double[length][];
    for (int index = 0; index < length; index++) {
      matrix[index] = weights(length, index);
    }
    return matrix;
  }

  /**
   * The weight of each value, oldest first, in the one-sided cycle of a window. Empty if there is
   * no estimate, or if it rests on the forecasts of {@code extend}, which depend on the data.
   */
  default Optional<double[]> endWeights(int length) {
    double[] weights = weights(length, length - 1);
    return weights.length > length || Double.isNaN(weights[0])
        ? Optional.empty()
        : Optional.of(weights);
  }

  /** The gain of any run of weights, such as the {@link #endWeights}. */
  static double gainOf(double[] weights, double period) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < weights.length; j++) {
      real += weights[j] * Math.cos(2 * Math.PI * j / period);
      imaginary += weights[j] * Math.sin(2 * Math.PI * j / period);
    }
    return Math.hypot(real, imaginary);
  }
}
