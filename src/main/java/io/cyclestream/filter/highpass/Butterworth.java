package io.cyclestream.filter.highpass;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.filter.numeric.BandedToeplitz;
import io.cyclestream.filter.numeric.Convolution;
import java.util.Arrays;
import java.util.List;

/**
 * Pollock's (2000) Butterworth filter for short samples: {@code cycle = lambda S Q (L + lambda
 * H)^-1 Q'y}. With m the order and d = min(2, m), Q' is the d-th difference, and L, H and S are the
 * autocovariance matrices of {@code (1+z)^m}, {@code (1-z)^m} and {@code (1-z)^(m-d)}.
 *
 * <p>Two-sided it costs O(n m^2). One-sided it costs O(nm) while the window grows, and one dot
 * product once it slides.
 */
public final class Butterworth extends LinearFilter {
  private static final int MAX_ORDER = 20;
  private static final double MAX_CUTOFF = 1e6;

  /** Up to this condition number the cycle keeps about six digits. */
  private static final double MAX_CONDITION = 1e13;

  private final double cutoff;
  private final int order;
  private final int differences;
  private final double lambda;
  private final double[] noise;
  private final BandedToeplitz system;

  private Butterworth(double cutoff, int order, boolean drift) {
    super(drift);
    this.cutoff = cutoff;
    this.order = order;
    differences = Math.min(2, order);
    double root = StrictMath.pow(StrictMath.tan(Math.PI / cutoff), -order);
    lambda = root * root;
    noise = BandedToeplitz.autocovariances(binomial(order - differences, -1, 1));
    system = new BandedToeplitz(binomial(order, 1, 1), binomial(order, -1, root));
  }

  /** Reads {@code cutoff}, {@code order} and {@code drift}. */
  public static Filter of(Parameters parameters) {
    double fallback = Math.max(3, Math.floor(2.5 * parameters.frequency().periodsPerYear()));
    double cutoff = parameters.number("cutoff", fallback, 0, MAX_CUTOFF);
    if (cutoff <= 2) {
      throw parameters.refuse("cutoff must be more than 2, the shortest period there is.");
    }
    int order = parameters.integer("order", 2, 1, MAX_ORDER);
    int most = order;
    while (most > 0 && condition(cutoff, most) > MAX_CONDITION) {
      most--;
    }
    if (most < order) {
      throw parameters.refuse(
          most == 0
              ? "cutoff is too near 2 to be solved accurately."
              : "order "
                  + order
                  + " cannot be solved accurately at this cutoff. Use "
                  + most
                  + " or less.");
    }
    return new Butterworth(cutoff, order, parameters.flag("drift", false));
  }

  /** The largest value of the spectrum of {@code L + lambda H} over its least, to a factor of 2. */
  private static double condition(double cutoff, int order) {
    double angle = Math.PI / cutoff;
    return Math.pow(Math.min(Math.sin(angle), Math.cos(angle)), -2 * order);
  }

  /** The coefficients of {@code scale (1 + sign z)^power}. */
  private static double[] binomial(int power, int sign, double scale) {
    double[] coefficients = new double[power + 1];
    long whole = 1;
    for (int j = 0; j <= power; j++) {
      coefficients[j] = scale * whole;
      whole = sign * whole * (power - j) / (j + 1);
    }
    return coefficients;
  }

  @Override
  public int minLength() {
    return differences + 1;
  }

  @Override
  protected double[] cycle(double[] x) {
    return timesNoise(solve(x));
  }

  @Override
  protected double[] row(int length, int index) {
    double[] impulse = new double[length];
    impulse[index] = 1;
    return solve(timesNoise(impulse));
  }

  private double[] timesNoise(double[] x) {
    return noise.length == 1 ? x : Convolution.symmetric(x, noise, noise.length - 1);
  }

  /** {@code lambda Q (L + lambda H)^-1 Q' x}, which is symmetric. It overwrites x. */
  private double[] solve(double[] x) {
    for (int pass = 1; pass <= differences; pass++) {
      for (int t = 0; t < x.length - pass; t++) {
        x[t] = x[t + 1] - x[t];
      }
    }
    double[] z = Arrays.copyOf(x, x.length - differences);
    system.factor(z.length).solve(z);
    double[] out = Arrays.copyOf(z, x.length);
    for (int pass = 1; pass <= differences; pass++) {
      for (int t = out.length - 1; t >= 0; t--) {
        out[t] = (t == 0 ? 0 : out[t - 1]) - out[t];
      }
    }
    Arrays.setAll(out, t -> lambda * out[t]);
    return out;
  }

  @Override
  public double gain(double period) {
    return 1 / (1 + Math.pow(Math.tan(Math.PI / cutoff) / Math.tan(Math.PI / period), 2 * order));
  }

  @Override
  public List<Double> cutoffs() {
    return List.of(cutoff);
  }
}
