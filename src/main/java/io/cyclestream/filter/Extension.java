package io.cyclestream.filter;

import io.cyclestream.filter.numeric.RollingRegression;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Window;
import java.util.Arrays;

/**
 * The forecasts of {@code extend}: a least-squares AR(4) with a constant on the first differences.
 * An instance follows one series as an {@link Estimator} does, and refits in constant time.
 */
@Internal
public final class Extension {
  private static final int LAGS = 4;

  /** The fewest values that give the model twice as many rows as coefficients. */
  public static final int MIN_LENGTH = LAGS + 1 + 2 * (LAGS + 1);

  private final RollingRegression regression =
      new RollingRegression(LAGS + 1, LAGS + 1, Extension::fill);

  /**
   * The next {@code count} values after a window, which is not empty. One shorter than {@link
   * #MIN_LENGTH} goes on by its mean difference.
   */
  public static double[] forecasts(Window window, int count) {
    return new Extension().ahead(window, count);
  }

  /** The same as {@link #forecasts}, reusing the work done on earlier windows. */
  public double[] ahead(Window window, int count) {
    int n = window.size();
    double[] coefficients = new double[LAGS + 1];
    double[] changes = new double[LAGS + count];
    if (n < MIN_LENGTH) {
      coefficients[0] = (window.last() - window.get(0)) / Math.max(1, n - 1);
    } else {
      coefficients = regression.fit(window).coefficients();
      for (int j = 0; j < LAGS; j++) {
        changes[j] = window.get(n - LAGS + j) - window.get(n - LAGS + j - 1);
      }
    }
    for (int t = LAGS; t < changes.length; t++) {
      changes[t] = coefficients[0];
      for (int j = 1; j <= LAGS; j++) {
        changes[t] += coefficients[j] * changes[t - j];
      }
    }
    double[] values = Arrays.copyOfRange(changes, LAGS, changes.length);
    for (int t = 0; t < count; t++) {
      values[t] += t == 0 ? window.last() : values[t - 1];
    }
    return values;
  }

  private static void fill(double[] y, int t, double origin, double[] row) {
    row[0] = 1;
    for (int j = 1; j <= LAGS; j++) {
      row[j] = y[t - j] - y[t - j - 1];
    }
    row[LAGS + 1] = y[t] - y[t - 1];
  }
}
