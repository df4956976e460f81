package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Details;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.UnitRoot;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The cycle is minus the sum of all expected future differences, less their mean (Beveridge and
 * Nelson 1981). The expectations are those of an ARMA(p, q) fitted by exact Gaussian likelihood,
 * and orders that are not given are chosen by BIC among stationary, invertible fits.
 *
 * <p>Each estimate refits the model: O(n) for each step of the search, and some hundreds of passes
 * over the window with automatic orders.
 */
public final class BeveridgeNelson implements Filter {
  private static final int MAX_P = 24;
  private static final int MAX_Q = 12;
  private static final int MAX_SEARCHED = 6;
  private static final int LEAST_WARM_UP = 20;
  private static final double SIGNIFICANCE = 0.05;

  private final Orders p;
  private final Orders q;

  private record Orders(int least, int most) {}

  private BeveridgeNelson(Orders p, Orders q) {
    this.p = p;
    this.q = q;
  }

  /** Reads {@code p}, {@code q} and {@code max-order}. */
  public static Filter of(Parameters parameters) {
    int p = parameters.has("p") ? parameters.integer("p", 0, 0, MAX_P) : -1;
    int q = parameters.has("q") ? parameters.integer("q", 0, 0, MAX_Q) : -1;
    boolean searches = parameters.has("max-order") || p < 0 || q < 0;
    Orders any = new Orders(0, searches ? parameters.integer("max-order", 3, 0, MAX_SEARCHED) : 0);
    return new BeveridgeNelson(p < 0 ? any : new Orders(p, p), q < 0 ? any : new Orders(q, q));
  }

  private static int lengthFor(int coefficients) {
    return 10 + 2 * coefficients;
  }

  @Override
  public Traits traits() {
    return Traits.refit();
  }

  @Override
  public int minLength() {
    return lengthFor(p.least + q.least);
  }

  @Override
  public int warmUp() {
    return Math.max(LEAST_WARM_UP, minLength());
  }

  @Override
  public Decomposition twoSided(double[] values) {
    Decomposition result = split(values);
    if (p.most + q.most > 0 && isRandomWalk(result)) {
      result =
          result.withWarning(
              "BIC chose a random walk, whose cycle is 0. Give p and q, or try kmw.");
    }
    double[] changes = new double[values.length - 1];
    Arrays.setAll(changes, t -> values[t + 1] - values[t]);
    if (rejects(UnitRoot.adf(values)) && accepts(UnitRoot.kpss(values, true))) {
      return result.withWarning(
          "bn assumes a unit root, but ADF and KPSS say that the series is stationary around a"
              + " trend: it is not I(1).");
    }
    if (accepts(UnitRoot.adf(changes)) && rejects(UnitRoot.kpss(changes))) {
      return result.withWarning(
          "bn assumes stationary differences, but ADF and KPSS say that they have a unit root: the"
              + " series is not I(1).");
    }
    return result;
  }

  private static boolean isRandomWalk(Decomposition result) {
    return result
        .details(Details.Arma.class)
        .filter(model -> model.ar().isEmpty() && model.ma().isEmpty() && model.variance() > 0)
        .isPresent();
  }

  private static boolean rejects(Optional<UnitRoot.Result> test) {
    return test.isPresent() && test.get().pValue() < SIGNIFICANCE;
  }

  private static boolean accepts(Optional<UnitRoot.Result> test) {
    return test.isPresent() && !rejects(test);
  }

  @Override
  public Estimator estimator() {
    return window ->
        window.size() < warmUp() ? Double.NaN : split(window.toArray()).cycle()[window.size() - 1];
  }

  private Decomposition split(double[] values) {
    Changes changes = Changes.of(values);
    double scale = changes.scale();
    double[] cycle = new double[values.length];
    if (scale == 0) {
      List<Double> ar = Collections.nCopies(p.least, 0.0);
      List<Double> ma = Collections.nCopies(q.least, 0.0);
      return Decomposition.of(values, cycle)
          .withDetails(new Details.Arma(ar, ma, changes.mean(), 0));
    }
    Descent fit = choose(changes);
    Arma model = fit.model();
    double[] outlook = model.outlook(changes.values());
    for (int t = 0; t < outlook.length; t++) {
      cycle[t + 1] = -scale * outlook[t];
    }
    Details details =
        new Details.Arma(
            Arrays.stream(model.ar()).boxed().toList(),
            Arrays.stream(model.ma()).boxed().toList(),
            changes.mean() + scale * model.mean(),
            scale * scale * fit.shockVariance());
    Decomposition result = Decomposition.of(values, cycle).withDetails(details);
    return fit.invertible()
        ? result
        : result.withWarning("The moving average that bn fitted has a root on the unit circle.");
  }

  /** Small orders go first, so that most large ones can be given up early. */
  private Descent choose(Changes changes) {
    int count = changes.values().length;
    double price = StrictMath.log(count);
    ArmaFits fits = new ArmaFits(changes, p.most, q.most);
    Descent best = null;
    Descent onEdge = null;
    double criterion = Double.POSITIVE_INFINITY;
    for (int sum = p.least + q.least;
        sum <= p.most + q.most && lengthFor(sum) <= count + 1;
        sum++) {
      for (int ma = Math.max(q.least, sum - p.most); ma <= Math.min(q.most, sum - p.least); ma++) {
        Descent fit = fits.fit(sum - ma, ma, criterion - price * sum).orElse(null);
        if (fit != null && fit.invertible()) {
          best = fit;
          criterion = fit.deviance() + price * sum;
        } else if (onEdge == null) {
          onEdge = fit;
        }
      }
    }
    return Optional.ofNullable(best != null ? best : onEdge)
        .orElseThrow(
            () -> new ArithmeticException("bn found no stationary model of the differences."));
  }
}
