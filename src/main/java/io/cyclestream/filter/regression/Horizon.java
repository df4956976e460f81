package io.cyclestream.filter.regression;

import io.cyclestream.filter.Details;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.LeastSquares;
import io.cyclestream.filter.numeric.RollingRegression;
import io.cyclestream.series.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * Hamilton's regression at one horizon. Lags of a level are nearly collinear, so it regresses the
 * change over h periods on the nearest lag and the p - 1 differences behind it, which leaves the
 * same residuals.
 */
record Horizon(int h, int p) implements RollingRegression.Rows {
  /** How many periods have no row. */
  int reach() {
    return h + p - 1;
  }

  RollingRegression rolling() {
    return new RollingRegression(p + 1, reach(), this);
  }

  @Override
  public void fill(double[] y, int t, double origin, double[] row) {
    int lag = t - h;
    row[0] = 1;
    row[1] = y[lag] - origin;
    for (int j = 1; j < p; j++) {
      row[j + 1] = y[lag - j + 1] - y[lag - j];
    }
    row[p + 1] = y[t] - y[lag];
  }

  /** Fits the whole series, and adds {@code share} of each residual to the cycle. */
  Details.Regression addResiduals(double[] y, double share, double[] cycle) {
    LeastSquares fit = rolling().fit(Window.of(y));
    double[] beta = fit.coefficients();
    double origin = y[reach()];
    double[] row = new double[p + 2];
    double mean = 0;
    for (int t = reach(); t < y.length; t++) {
      fill(y, t, origin, row);
      cycle[t] += share * (row[p + 1] - Convolution.dot(beta, 0, row, 0, p + 1, 0));
      mean += y[t] - origin;
    }
    mean /= y.length - reach();
    double total = 0;
    for (int t = reach(); t < y.length; t++) {
      total += (y[t] - origin - mean) * (y[t] - origin - mean);
    }
    List<Double> coefficients = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    for (int j = 0; j <= p; j++) {
      double[] weights = levelCoefficient(j, origin);
      coefficients.add(Convolution.dot(beta, 0, weights, 0, p + 1, 0) + (j == 1 ? 1 : 0));
      errors.add(fit.standardError(weights));
    }
    double explained = total == 0 ? 1 : 1 - fit.sumOfSquares() / total;
    return new Details.Regression(h, List.copyOf(coefficients), List.copyOf(errors), explained);
  }

  /** Coefficient j of the regression on levels, as a weighted sum of the fitted ones. */
  private double[] levelCoefficient(int j, double origin) {
    double[] weights = new double[p + 1];
    weights[j] = j <= 1 ? 1 : -1;
    if (j < p) {
      weights[j + 1] = j == 0 ? -origin : 1;
    }
    return weights;
  }
}
