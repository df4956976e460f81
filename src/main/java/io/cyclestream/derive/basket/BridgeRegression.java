package io.cyclestream.derive.basket;

import static io.cyclestream.derive.basket.MemberModel.dot;

import io.cyclestream.filter.numeric.PositiveDefinite;
import java.util.Arrays;

/**
 * The target's growth as a linear function of the members' growth in the same quarter, and of its
 * own in the quarter before. It is a ridge regression that shrinks a member the more, the less it
 * has moved with the target. Old quarters count for less, above all in the intercept, which has to
 * follow trend growth.
 *
 * @param slopes one for each member, and then that of the quarter before
 * @param variance of the recent residuals
 */
record BridgeRegression(double intercept, double[] slopes, double variance) {
  /** In quarters. */
  private static final double HALF_LIFE = 60;

  private static final double INTERCEPT_HALF_LIFE = 12;
  private static final double VARIANCE_HALF_LIFE = 20;

  /** On unit variances. More members need more shrinkage. */
  private static final double RIDGE = 0.1;

  private static final double RIDGE_PER_MEMBER = 0.05;
  private static final double LAG_RIDGE = 3;

  /**
   * Estimates from some quarters.
   *
   * @param columns by regressor and quarter, with the target's lag last
   * @param ages of the quarters, counted back from any one
   */
  static BridgeRegression of(double[][] columns, double[] growth, double[] ages) {
    int size = columns.length;
    double[] weights = weights(ages, HALF_LIFE);
    double[] target = centred(growth, weights);
    double[][] units = new double[size][];
    double[] deviations = new double[size];
    for (int j = 0; j < size; j++) {
      double[] centred = centred(columns[j], weights);
      double deviation = Math.max(1e-6, Math.sqrt(dot(centred, centred)));
      deviations[j] = deviation;
      units[j] = Arrays.stream(centred).map(x -> x / deviation).toArray();
    }
    double[][] products = new double[size][size];
    double[] right = new double[size];
    for (int i = 0; i < size; i++) {
      right[i] = dot(units[i], target);
      for (int j = 0; j <= i; j++) {
        products[i][j] = dot(units[i], units[j]);
        products[j][i] = products[i][j];
      }
    }
    double[] slopes =
        PositiveDefinite.solve(products, ridge(right), right).orElse(new double[size]);
    Arrays.setAll(slopes, j -> slopes[j] / deviations[j]);

    double[] residuals = growth.clone();
    for (int j = 0; j < size; j++) {
      for (int q = 0; q < residuals.length; q++) {
        residuals[q] -= slopes[j] * columns[j][q];
      }
    }
    double[] errors = centred(residuals, weights(ages, VARIANCE_HALF_LIFE));
    double intercept = dot(weights(ages, INTERCEPT_HALF_LIFE), residuals);
    return new BridgeRegression(intercept, slopes, dot(errors, errors));
  }

  double predict(double[] regressors) {
    return intercept + dot(slopes, regressors);
  }

  /** The penalties, from each regressor's covariance with the target. */
  private static double[] ridge(double[] covariances) {
    int members = covariances.length - 1;
    double base = RIDGE + RIDGE_PER_MEMBER * members;
    double[] own = Arrays.copyOf(covariances, members);
    double usual = Math.sqrt(dot(own, own) / members) + Double.MIN_NORMAL;
    double[] ridge = new double[members + 1];
    for (int j = 0; j < members; j++) {
      double relevance = Math.abs(own[j]) / usual + 0.05;
      ridge[j] = base / (relevance * relevance);
    }
    ridge[members] = base * LAG_RIDGE;
    return ridge;
  }

  /** Deviations from the weighted mean, each times the root of its weight. */
  private static double[] centred(double[] numbers, double[] weights) {
    double mean = dot(weights, numbers);
    double[] centred = new double[numbers.length];
    Arrays.setAll(centred, q -> (numbers[q] - mean) * Math.sqrt(weights[q]));
    return centred;
  }

  private static double[] weights(double[] ages, double halfLife) {
    double[] weights = Arrays.stream(ages).map(age -> StrictMath.pow(2, -age / halfLife)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
