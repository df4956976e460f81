package io.cyclestream.filter.highpass;

import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Resumable;
import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.series.Window;
import java.util.List;

/**
 * The trend solves {@code (I + lambda D'D) trend = y}, with D the second difference (Hodrick and
 * Prescott 1997). The default lambda follows the fourth power of the frequency (Ravn and Uhlig
 * 2002).
 *
 * <p>Two-sided it costs O(n). One-sided it costs O(1) while the window grows, and one dot product
 * once it slides.
 */
public final class HodrickPrescott extends LinearFilter {
  private static final double MAX_LAMBDA = 1e30;
  private static final double MAX_CUTOFF = 1e8;

  private final double lambda;
  private final int passes;

  /** The cycle filter applied {@code passes} times. */
  HodrickPrescott(double lambda, int passes, boolean drift) {
    super(drift);
    this.lambda = lambda;
    this.passes = passes;
  }

  /** Reads {@code lambda} or {@code cutoff}, and {@code drift}. */
  public static Filter of(Parameters parameters) {
    double lambda = lambda(parameters);
    return new HodrickPrescott(
        lambda, 1, parameters.has("drift") && parameters.flag("drift", false));
  }

  static double lambda(Parameters parameters) {
    boolean given = parameters.has("lambda");
    if (!parameters.has("cutoff")) {
      double f = parameters.frequency().periodsPerYear() / 4.0;
      return parameters.number("lambda", 1600 * f * f * f * f, 0, MAX_LAMBDA);
    }
    if (given) {
      throw parameters.refuse("give lambda or cutoff, not both.");
    }
    double chord = 2 * StrictMath.sin(Math.PI / parameters.number("cutoff", 0, 2, MAX_CUTOFF));
    return parameters.replace("cutoff", "lambda", StrictMath.pow(chord, -4));
  }

  @Override
  protected double[] cycle(double[] x) {
    double[] cycle = x;
    for (int pass = 0; pass < passes; pass++) {
      cycle = TrendRecursion.smooth(cycle, lambda);
    }
    return cycle;
  }

  /** The matrix is symmetric, so a row is the response to an impulse. */
  @Override
  protected double[] row(int length, int index) {
    double[] impulse = new double[length];
    impulse[index] = 1;
    return cycle(impulse);
  }

  @Override
  public double gain(double period) {
    double penalty = lambda * Math.pow(2 * Math.sin(Math.PI / period), 4);
    return Math.pow(penalty / (1 + penalty), passes);
  }

  @Override
  public List<Double> cutoffs() {
    double penalty = 1 / (Math.pow(2, 1.0 / passes) - 1);
    double sine = Math.pow(penalty / lambda, 0.25) / 2;
    return sine > 1 ? List.of() : List.of(Math.PI / Math.asin(sine));
  }

  @Override
  public Estimator estimator() {
    return passes == 1 ? new Live() : super.estimator();
  }

  private final class Live extends TrendRecursion implements Resumable {
    Live() {
      super(lambda);
    }

    @Override
    public double cycle(Window window) {
      if (window.start() != 0) {
        return weighted(window);
      }
      for (int t = steps() + 1; t < window.size(); t++) {
        step(window.get(t) - window.get(t - 1));
      }
      return cycle();
    }
  }
}
