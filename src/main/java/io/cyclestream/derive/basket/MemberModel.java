package io.cyclestream.derive.basket;

import io.cyclestream.filter.numeric.PositiveDefinite;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Forecasts the months that members lack. Each member's standardised change follows its own last
 * three, and one month's surprises are jointly normal: those of the members that are out tell of
 * those that are late.
 */
final class MemberModel {
  private static final int LAGS = 3;
  private static final double RIDGE = 5;
  private static final double SHRINKAGE = 0.2;

  /** In standard deviations: the most that is learnt from, and the most that is carried on. */
  private static final double CLIP = 4;

  private static final double LAG_CLIP = 10;

  /** For each member, the coefficients of its lags and then a constant. */
  private final double[][] coefficients;

  private final double[][] covariance;

  /**
   * Estimates the model.
   *
   * @param changes standardised, by member and month; NaN where missing
   */
  MemberModel(double[][] changes) {
    int size = changes.length;
    coefficients = new double[size][];
    double[][] surprises = new double[size][];
    for (int j = 0; j < size; j++) {
      surprises[j] = fit(j, changes[j]);
    }
    covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = dot(surprises[i], surprises[j]) * (i == j ? 1 + SHRINKAGE : 1);
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  /** A copy with no NaN: forecasts from the month {@code from} on, and the usual change before. */
  double[][] fill(double[][] changes, int from) {
    double[][] filled = new double[changes.length][];
    Arrays.setAll(filled, j -> known(changes[j], Double.POSITIVE_INFINITY));
    for (int t = from; t < changes[0].length; t++) {
      int[] present = present(changes, t);
      if (present.length < changes.length) {
        double[] surprises = new double[present.length];
        for (int k = 0; k < present.length; k++) {
          int j = present[k];
          surprises[k] = Scale.clamp(filled[j][t] - forecast(j, filled[j], t), CLIP);
        }
        double[] gains = solve(present, surprises);
        for (int j = 0; j < changes.length; j++) {
          if (Double.isNaN(changes[j][t])) {
            filled[j][t] = forecast(j, filled[j], t) + dot(pick(covariance[j], present), gains);
          }
        }
      }
    }
    return filled;
  }

  /**
   * The variance of the error that {@link #fill} makes in a weighted sum of the changes.
   *
   * @param weights by member and month; they are overwritten
   */
  double variance(double[][] changes, int from, double[][] weights) {
    double variance = 0;
    for (int t = changes[0].length - 1; t >= from; t--) {
      double[] effects = new double[changes.length];
      for (int j = 0; j < changes.length; j++) {
        effects[j] = Double.isNaN(changes[j][t]) ? weights[j][t] : 0;
        for (int lag = 1; lag <= LAGS; lag++) {
          weights[j][t - lag] += coefficients[j][lag - 1] * effects[j];
        }
      }
      double[] shared = new double[changes.length];
      Arrays.setAll(shared, j -> dot(covariance[j], effects));
      if (dot(shared, effects) > 0) {
        int[] present = present(changes, t);
        double[] told = pick(shared, present);
        variance += dot(shared, effects) - dot(told, solve(present, told));
      }
    }
    return variance / (1 + SHRINKAGE);
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** Estimates one member's coefficients, and gives its surprises over the root of their number. */
  private double[] fit(int member, double[] changes) {
    double[] clipped = known(changes, CLIP);
    int[] months =
        IntStream.range(LAGS, changes.length).filter(t -> !Double.isNaN(changes[t])).toArray();
    double[][] products = new double[LAGS + 1][LAGS + 1];
    double[] right = new double[LAGS + 1];
    for (int t : months) {
      double[] row = regressors(clipped, t);
      for (int a = 0; a <= LAGS; a++) {
        right[a] += row[a] * clipped[t];
        for (int b = 0; b <= LAGS; b++) {
          products[a][b] += row[a] * row[b];
        }
      }
    }
    double[] ridge = new double[LAGS + 1];
    Arrays.fill(ridge, RIDGE);
    coefficients[member] = PositiveDefinite.solve(products, ridge, right).orElseThrow();
    double[] surprises = new double[changes.length];
    for (int t : months) {
      surprises[t] = (clipped[t] - forecast(member, clipped, t)) / Math.sqrt(months.length);
    }
    return surprises;
  }

  private double forecast(int member, double[] changes, int month) {
    return dot(coefficients[member], regressors(changes, month));
  }

  private double[] solve(int[] present, double[] right) {
    double[][] matrix = new double[present.length][];
    Arrays.setAll(matrix, k -> pick(covariance[present[k]], present));
    double[] none = new double[present.length];
    return PositiveDefinite.solve(matrix, none, right).orElse(none);
  }

  private static double[] regressors(double[] changes, int month) {
    double[] row = new double[LAGS + 1];
    for (int lag = 1; lag <= LAGS; lag++) {
      row[lag - 1] = Scale.clamp(changes[month - lag], LAG_CLIP);
    }
    row[LAGS] = 1;
    return row;
  }

  private static double[] known(double[] changes, double limit) {
    double[] known = new double[changes.length];
    Arrays.setAll(known, t -> Double.isNaN(changes[t]) ? 0 : Scale.clamp(changes[t], limit));
    return known;
  }

  private static int[] present(double[][] changes, int month) {
    return IntStream.range(0, changes.length)
        .filter(j -> !Double.isNaN(changes[j][month]))
        .toArray();
  }

  private static double[] pick(double[] numbers, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> numbers[i]).toArray();
  }
}
