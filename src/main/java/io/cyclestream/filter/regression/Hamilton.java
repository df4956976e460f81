package io.cyclestream.filter.regression;

import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Details;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Resumable;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.numeric.RollingRegression;
import io.cyclestream.series.Window;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cycle is the residual of the regression of {@code y[t]} on a constant and {@code y[t-h] ...
 * y[t-h-p+1]} (Hamilton 2018). With a range of horizons it is the mean of their residuals (Quast
 * and Wolters 2022).
 *
 * <p>For each horizon it costs O(n p^2) two-sided. One-sided it costs O(p^2) while the window
 * grows, and O(p^3 + p^2 log n) on average once it slides.
 */
public final class Hamilton implements Filter {
  static final int MAX_HORIZON = 100_000;
  private static final int MAX_LAGS = 400;

  /** Bounds each series' memory and work: the horizons times the square of p + 2. */
  private static final int MAX_CELLS = 200_000;

  private final Horizon[] horizons;
  private final Horizon longest;

  private Hamilton(int first, int last, int p) {
    horizons = new Horizon[last - first + 1];
    Arrays.setAll(horizons, i -> new Horizon(first + i, p));
    longest = horizons[horizons.length - 1];
  }

  /** Reads {@code h} and {@code p}. */
  public static Filter of(Parameters parameters) {
    int f = parameters.frequency().periodsPerYear();
    int[] h = parameters.range("h", 2 * f, 1, MAX_HORIZON);
    int p = parameters.integer("p", Math.min(f, 12), 1, MAX_LAGS);
    int most = MAX_CELLS / ((p + 2) * (p + 2));
    if (h[1] - h[0] >= most) {
      throw parameters.refuse("with p=" + p + ", h may span at most " + most + " horizons.");
    }
    return new Hamilton(h[0], h[1], p);
  }

  /** One more row than coefficients. */
  @Override
  public Traits traits() {
    return Traits.quick(Traits.Smoothness.JAGGED);
  }

  @Override
  public int minLength() {
    return longest.reach() + longest.p() + 2;
  }

  /** Twice as many rows as coefficients. */
  @Override
  public int warmUp() {
    return longest.reach() + 2 * (longest.p() + 1);
  }

  @Override
  public Decomposition twoSided(double[] values) {
    double[] cycle = new double[values.length];
    List<Details.Regression> regressions = new ArrayList<>();
    for (Horizon horizon : horizons) {
      regressions.add(horizon.addResiduals(values, 1.0 / horizons.length, cycle));
    }
    Arrays.fill(cycle, 0, longest.reach(), Double.NaN);
    return Decomposition.of(values, cycle)
        .withDetails(new Details.Hamilton(List.copyOf(regressions)));
  }

  @Override
  public Estimator estimator() {
    return new Live();
  }

  private final class Live implements Resumable {
    private final RollingRegression[] regressions = new RollingRegression[horizons.length];

    Live() {
      Arrays.setAll(regressions, i -> horizons[i].rolling());
    }

    @Override
    public double cycle(Window window) {
      if (window.size() < warmUp()) {
        return Double.NaN;
      }
      double sum = 0;
      for (RollingRegression regression : regressions) {
        sum += regression.fit(window).lastResidual();
      }
      return sum / regressions.length;
    }

    @Override
    public double[] save() {
      DoubleBuffer out = DoubleBuffer.allocate(regressions.length * regressions[0].savedLength());
      for (RollingRegression regression : regressions) {
        regression.save(out);
      }
      return out.array();
    }

    @Override
    public void resume(double[] saved) {
      DoubleBuffer in = DoubleBuffer.wrap(saved);
      for (RollingRegression regression : regressions) {
        regression.resume(in);
      }
    }
  }
}
