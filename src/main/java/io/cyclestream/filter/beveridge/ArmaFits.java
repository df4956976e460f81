package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.PositiveDefinite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Maximum-likelihood fits of any order to one series. A likelihood with moving-average terms can
 * have several tops, so each fit is the best of climbs from a few starts. They depend on the series
 * alone, never on an earlier window's fit.
 */
final class ArmaFits {
  private static final int LONG_ORDER = 20;

  private final double[] x;
  private final double[] partials;

  /** The residuals of a long autoregression, which stand in for the shocks. */
  private final double[] shocks;

  ArmaFits(Changes changes, int maxP, int maxQ) {
    x = changes.values();
    int order = maxQ == 0 ? maxP : Math.max(maxP + 1, Math.min(LONG_ORDER, x.length / 4));
    partials = Partials.ofSample(changes.products(Math.min(order, x.length - 1)));
    double[] phi = Partials.coefficients(partials, 0, partials.length);
    shocks = x.clone();
    for (int j = 1; j <= phi.length; j++) {
      for (int t = j; t < x.length; t++) {
        shocks[t] -= phi[j - 1] * x[t - j];
      }
    }
  }

  /** The fit of an order, if there is one whose deviance is below {@code toBeat}. */
  Optional<Descent> fit(int p, int q, double toBeat) {
    Descent best = null;
    double bar = toBeat;
    for (double[] start : starts(p, q)) {
      Descent descent = new Descent(p, q, x, start);
      descent.run(bar);
      // A second climb to the same top must not win by rounding.
      if (descent.succeeded() && descent.deviance() < bar) {
        best = descent;
        bar = descent.deviance() - 1e-4;
      }
    }
    return Optional.ofNullable(best);
  }

  private List<double[]> starts(int p, int q) {
    List<double[]> starts = new ArrayList<>();
    if (q > 0) {
      regressed(p, q).ifPresent(starts::add);
    }
    starts.add(Arrays.copyOf(Arrays.copyOf(partials, p), p + q + 1));
    if (p > 0 && q > 0) {
      // Slow swings show as roots that nearly cancel, which the other starts seldom reach.
      double[] persistent = new double[p + q + 1];
      persistent[0] = 0.9;
      persistent[p] = 0.8;
      starts.add(persistent);
    }
    return starts;
  }

  /** The estimate of Hannan and Rissanen (1982): a regression on lags of the values and shocks. */
  private Optional<double[]> regressed(int p, int q) {
    int size = p + q;
    int first = Math.max(p, q);
    double[][] gram = new double[size][size];
    double[] right = new double[size];
    for (int i = 0; i < size; i++) {
      double[] series = i < p ? x : shocks;
      int from = first - 1 - (i < p ? i : i - p);
      right[i] = Convolution.dot(series, from, x, first, x.length - first, 0);
      for (int j = 0; j <= i; j++) {
        int other = first - 1 - (j < p ? j : j - p);
        gram[i][j] = Convolution.dot(series, from, j < p ? x : shocks, other, x.length - first, 0);
        gram[j][i] = gram[i][j];
      }
    }
    double[] ridge = new double[size];
    Arrays.fill(ridge, 1e-6 * x.length);
    return PositiveDefinite.solve(gram, ridge, right).map(beta -> point(beta, p, q));
  }

  private static double[] point(double[] beta, int p, int q) {
    double[] point = Arrays.copyOf(Partials.ofCoefficients(Arrays.copyOf(beta, p)), p + q + 1);
    double[] moving = new double[q];
    Arrays.setAll(moving, j -> -beta[p + j]);
    System.arraycopy(Partials.ofCoefficients(moving), 0, point, p, q);
    return point;
  }
}
