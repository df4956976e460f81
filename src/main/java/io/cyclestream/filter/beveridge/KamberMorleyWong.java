package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Details;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.PositiveDefinite;
import java.util.Arrays;

/**
 * A Beveridge-Nelson filter with a fixed signal-to-noise ratio delta (Kamber, Morley and Wong
 * 2018). In {@code g[t] = rho g[t-1] + sum of c[j] (g[t-j] - g[t-j-1]) + e}, on the demeaned
 * differences, {@code rho = 1 - 1/sqrt(delta)} and c is its posterior mean under priors N(0,
 * 0.5/j^2).
 *
 * <p>The residuals and the cycle's numerator are linear in rho, so each delta tried costs O(1), and
 * an estimate O(np + p^3).
 */
public final class KamberMorleyWong implements Filter {
  private static final int MAX_LAGS = 200;
  private static final double FIRST_DELTA = 0.01;
  private static final double DELTA_STEP = 0.0005;
  private static final int DELTA_STEPS = 1980;
  private static final double PRIOR_VARIANCE = 0.5;

  /** Beside the number of differences, enough to solve for lags that repeat each other. */
  private static final double RIDGE = 1e-12;

  private final int p;
  private final double givenDelta;

  /** A series {@code base + rho * slope}. */
  private record Pencil(double[] base, double[] slope) {
    /** The coefficients of its sum of squares, as a polynomial in rho. */
    double[] squares(boolean aboutMean) {
      double[] a = aboutMean ? lessMean(base) : base;
      double[] b = aboutMean ? lessMean(slope) : slope;
      return new double[] {dot(a, a), 2 * dot(a, b), dot(b, b)};
    }
  }

  private KamberMorleyWong(int p, double givenDelta) {
    this.p = p;
    this.givenDelta = givenDelta;
  }

  /** Reads {@code p} and {@code delta}. */
  public static Filter of(Parameters parameters) {
    return new KamberMorleyWong(
        parameters.integer("p", 12, 1, MAX_LAGS),
        parameters.has("delta") ? parameters.number("delta", 0, 1e-6, 100) : Double.NaN);
  }

  /** One more difference than lags. */
  @Override
  public Traits traits() {
    return Traits.refit();
  }

  @Override
  public int minLength() {
    return p + 2;
  }

  /** Twice as many differences as lags. */
  @Override
  public int warmUp() {
    return 2 * p + 1;
  }

  @Override
  public Decomposition twoSided(double[] values) {
    Changes changes = Changes.of(values);
    double[] g = changes.values();
    Pencil c = posterior(changes);
    // The sum of expected future differences, times 1 - rho.
    Pencil outlook = new Pencil(lagged(g, c.base, 0), lagged(g, c.slope, 1));
    double delta = Double.isNaN(givenDelta) ? choose(outlook, g) : givenDelta;
    double rho = 1 - 1 / Math.sqrt(delta);
    double[] cycle = new double[values.length];
    cycle[0] = Double.NaN;
    for (int t = 0; t < g.length; t++) {
      cycle[t + 1] = -changes.scale() * (outlook.base[t] + rho * outlook.slope[t]) / (1 - rho);
    }
    return Decomposition.of(values, cycle).withDetails(new Details.SignalToNoise(delta));
  }

  private Pencil posterior(Changes changes) {
    double[] g = changes.values();
    double[] products = changes.products(p);
    double[][] gram = new double[p + 1][p + 1];
    for (int i = 0; i <= p; i++) {
      for (int j = i; j <= p; j++) {
        gram[i][j] = i == 0 ? products[j] : gram[i - 1][j - 1] - g[g.length - i] * g[g.length - j];
        gram[j][i] = gram[i][j];
      }
    }
    double variance = errorVariance(gram, g.length);
    double[][] cross = new double[p - 1][p - 1];
    double[] prior = new double[p - 1];
    double[] base = new double[p - 1];
    double[] slope = new double[p - 1];
    for (int i = 1; i < p; i++) {
      for (int j = 1; j < p; j++) {
        cross[i - 1][j - 1] = gram[i][j] - gram[i + 1][j] - gram[i][j + 1] + gram[i + 1][j + 1];
      }
      prior[i - 1] = variance * i * i / PRIOR_VARIANCE;
      base[i - 1] = gram[0][i] - gram[0][i + 1];
      slope[i - 1] = gram[1][i + 1] - gram[1][i];
    }
    return new Pencil(solve(cross, prior, base), solve(cross, prior, slope));
  }

  /** That of the unrestricted AR(p). */
  private double errorVariance(double[][] gram, int count) {
    double[][] lags = new double[p][];
    Arrays.setAll(lags, i -> Arrays.copyOfRange(gram[i + 1], 1, p + 1));
    double[] right = Arrays.copyOfRange(gram[0], 1, p + 1);
    double[] ridge = new double[p];
    Arrays.fill(ridge, RIDGE * count);
    double squares = gram[0][0] - dot(right, solve(lags, ridge, right));
    return Math.max(squares, RIDGE * count) / (count - p);
  }

  /** {@code own g[t]} less the sum of {@code c[j] g[t-j]}. */
  private static double[] lagged(double[] g, double[] c, double own) {
    double[] out = new double[g.length];
    for (int t = 0; t < g.length; t++) {
      double sum = own * g[t];
      for (int j = Math.min(t, c.length); j >= 1; j--) {
        sum -= c[j - 1] * g[t - j];
      }
      out[t] = sum;
    }
    return out;
  }

  /** The first delta at which the cycle's variance over the mean squared residual stops rising. */
  private static double choose(Pencil outlook, double[] g) {
    Pencil residuals = new Pencil(new double[g.length], new double[g.length]);
    for (int t = 0; t < g.length; t++) {
      residuals.base[t] = g[t] + outlook.base[t] - (t == 0 ? 0 : outlook.base[t - 1]);
      residuals.slope[t] = outlook.slope[t] - g[t] - (t == 0 ? 0 : outlook.slope[t - 1]);
    }
    double[] signal = outlook.squares(true);
    double[] noise = residuals.squares(false);
    int step = 0;
    while (step < DELTA_STEPS && ratio(signal, noise, step + 1) > ratio(signal, noise, step)) {
      step++;
    }
    return delta(step);
  }

  private static double ratio(double[] signal, double[] noise, int step) {
    double rho = 1 - 1 / Math.sqrt(delta(step));
    return delta(step)
        * (signal[0] + rho * (signal[1] + rho * signal[2]))
        / (noise[0] + rho * (noise[1] + rho * noise[2]));
  }

  private static double delta(int step) {
    return Math.rint(1e4 * (FIRST_DELTA + step * DELTA_STEP)) / 1e4;
  }

  private static double[] solve(double[][] matrix, double[] ridge, double[] right) {
    return PositiveDefinite.solve(matrix, ridge, right)
        .orElseThrow(() -> new ArithmeticException("kmw cannot fit its lags to this series."));
  }

  private static double[] lessMean(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double[] out = new double[values.length];
    Arrays.setAll(out, t -> values[t] - mean);
    return out;
  }

  private static double dot(double[] a, double[] b) {
    return Convolution.dot(a, 0, b, 0, a.length, 0);
  }
}
