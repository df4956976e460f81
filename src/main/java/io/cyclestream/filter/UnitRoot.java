package io.cyclestream.filter;

import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.LeastSquares;
import io.cyclestream.series.Internal;
import java.util.Arrays;
import java.util.Optional;

/**
 * Tests of whether a series is stationary, with the lags and tables of R's tseries. Each takes
 * finite values, and has no answer for a series that is too short or fits its regression exactly.
 */
@Internal
public final class UnitRoot {
  /** The fewest values that either test takes. */
  public static final int MIN_LENGTH = 10;

  /** Variation this small beside the values is rounding. */
  private static final double ROUNDING = 1e-14;

  private static final double[] ADF_SIZES = {25, 50, 100, 250, 500, 100_000};
  private static final double[] ADF_LEVELS = {0.01, 0.025, 0.05, 0.1, 0.9, 0.95, 0.975, 0.99};

  /** Fuller (1976), table 8.5.2, with constant and trend: a row for each level. */
  private static final double[][] ADF_TABLE = {
    {-4.38, -4.15, -4.04, -3.99, -3.98, -3.96},
    {-3.95, -3.80, -3.73, -3.69, -3.68, -3.66},
    {-3.60, -3.50, -3.45, -3.43, -3.42, -3.41},
    {-3.24, -3.18, -3.15, -3.13, -3.13, -3.12},
    {-1.14, -1.19, -1.22, -1.23, -1.24, -1.25},
    {-0.80, -0.87, -0.90, -0.92, -0.93, -0.94},
    {-0.50, -0.58, -0.62, -0.64, -0.65, -0.66},
    {-0.15, -0.24, -0.28, -0.31, -0.32, -0.33}
  };

  /** Kwiatkowski, Phillips, Schmidt and Shin (1992), table 1. */
  private static final double[] KPSS_LEVELS = {0.1, 0.05, 0.025, 0.01};

  private static final double[] KPSS_LEVEL_TABLE = {0.347, 0.463, 0.574, 0.739};
  private static final double[] KPSS_TREND_TABLE = {0.119, 0.146, 0.176, 0.216};

  /**
   * A test's outcome.
   *
   * @param pValue interpolated in a table, and held at its ends
   * @param beyond -1 if the true p-value is below the table's, 1 if above it, else 0
   */
  public record Result(double statistic, double pValue, int lags, int beyond) {}

  private UnitRoot() {}

  /**
   * The augmented Dickey-Fuller test with constant, trend and floor((n-1)^(1/3)) lags. A small
   * p-value says that the series is stationary.
   */
  public static Optional<Result> adf(double[] y) {
    int n = y.length;
    if (n < MIN_LENGTH) {
      return Optional.empty();
    }
    int lags = (int) StrictMath.cbrt(n - 1);
    int level = lags + 2;
    LeastSquares fit = new LeastSquares(level + 1);
    double[] row = fit.row();
    double unit = magnitude(y);
    for (int t = lags + 1; t < n; t++) {
      row[0] = 1;
      // In the units of y, so that it is never mistaken for their rounding.
      row[1] = t * unit;
      for (int j = 1; j <= lags; j++) {
        row[j + 1] = y[t - j] - y[t - j - 1];
      }
      row[level] = y[t - 1] - y[0];
      row[level + 1] = y[t] - y[t - 1];
      fit.add(Math.abs(y[t - 1]));
    }
    double[] pick = new double[level + 1];
    pick[level] = 1;
    double statistic = fit.coefficients()[level] / fit.standardError(pick);
    double[] critical = new double[ADF_TABLE.length];
    Arrays.setAll(critical, i -> interpolate(ADF_SIZES, ADF_TABLE[i], n - 1));
    return isRounding(fit.sumOfSquares(), y)
        ? Optional.empty()
        : result(statistic, lags, critical, ADF_LEVELS);
  }

  /** The KPSS test around a constant. A small p-value says that the series is not stationary. */
  public static Optional<Result> kpss(double[] y) {
    return kpss(y, false);
  }

  /** The KPSS test, around a straight line if {@code trend}, with floor(4 (n/100)^(1/4)) lags. */
  public static Optional<Result> kpss(double[] y, boolean trend) {
    int n = y.length;
    if (n < MIN_LENGTH) {
      return Optional.empty();
    }
    double mean = Arrays.stream(y).average().orElseThrow();
    double middle = (n - 1) / 2.0;
    double slope = 0;
    for (int t = 0; trend && t < n; t++) {
      slope += (t - middle) * (y[t] - mean) * 12 / (n * ((double) n * n - 1));
    }
    double[] e = new double[n];
    double sum = 0;
    double squaredSums = 0;
    for (int t = 0; t < n; t++) {
      e[t] = y[t] - mean - slope * (t - middle);
      sum += e[t];
      squaredSums += sum * sum;
    }
    int lags = (int) (4 * Math.sqrt(Math.sqrt(n / 100.0)));
    double squares = Convolution.dot(e, 0, e, 0, n, 0);
    double longRun = squares;
    for (int j = 1; j <= lags; j++) {
      longRun += 2 * (1 - j / (lags + 1.0)) * Convolution.dot(e, 0, e, j, n - j, 0);
    }
    double[] critical = trend ? KPSS_TREND_TABLE : KPSS_LEVEL_TABLE;
    return isRounding(squares, y)
        ? Optional.empty()
        : result(squaredSums / n / longRun, lags, critical, KPSS_LEVELS);
  }

  private static Optional<Result> result(
      double statistic, int lags, double[] critical, double[] levels) {
    int side = statistic < critical[0] ? -1 : statistic > critical[critical.length - 1] ? 1 : 0;
    int beyond = levels[0] < levels[1] ? side : -side;
    return Double.isFinite(statistic)
        ? Optional.of(new Result(statistic, interpolate(critical, levels, statistic), lags, beyond))
        : Optional.empty();
  }

  private static boolean isRounding(double sumOfSquares, double[] y) {
    return Math.sqrt(sumOfSquares / y.length) <= ROUNDING * magnitude(y);
  }

  private static double magnitude(double[] y) {
    double largest = 0;
    for (double value : y) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  private static double interpolate(double[] xs, double[] ys, double x) {
    if (x <= xs[0]) {
      return ys[0];
    }
    for (int i = 1; i < xs.length; i++) {
      if (x < xs[i]) {
        return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
      }
    }
    return ys[ys.length - 1];
  }
}
