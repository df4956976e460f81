package io.cyclestream.filter.highpass;

import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Details;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Response;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.UnitRoot;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.LengthCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The HP cycle filter M applied r times, to take out the trend that one pass leaves (Phillips and
 * Shi 2021). It stops at the last r before {@code IC(r) = var(cycle_r)/var(cycle_1) + ln(n) tr(I -
 * M^r)/tr(M)} rises, at the first r whose cycle rejects a unit root, or at a fixed r.
 *
 * <p>Each estimate costs O(rn), times n^(2/3) for the ADF regressions.
 */
public final class Boosted implements Filter {
  private static final int MAX_ITERATIONS = 1_000;

  private final double lambda;
  private final String stop;
  private final int max;
  private final double significance;
  private final HodrickPrescott fixed;
  private final LengthCache<double[]> spectra;

  private Boosted(double lambda, String stop, int max, double significance) {
    this.lambda = lambda;
    this.stop = stop;
    this.max = max;
    this.significance = significance;
    fixed = new HodrickPrescott(lambda, max, false);
    spectra = new LengthCache<>(n -> PenaltySpectrum.ofCycle(n, lambda));
  }

  /** Reads {@code lambda} or {@code cutoff}, {@code stop}, {@code max} and {@code sig}. */
  public static Filter of(Parameters parameters) {
    return new Boosted(
        HodrickPrescott.lambda(parameters),
        parameters.choice("stop", "bic", "bic", "adf", "fixed"),
        parameters.integer("max", 100, 1, MAX_ITERATIONS),
        parameters.number("sig", 0.05, 0.01, 0.99));
  }

  @Override
  public Traits traits() {
    return Traits.refit();
  }

  @Override
  public int minLength() {
    return stop.equals("adf") ? UnitRoot.MIN_LENGTH : 1;
  }

  @Override
  public Decomposition twoSided(double[] values) {
    return switch (stop) {
      case "bic" -> byCriterion(values);
      case "adf" -> byUnitRoot(values);
      default ->
          fixed.twoSided(values).withDetails(new Details.Boosting(max, List.of(), List.of()));
    };
  }

  private Decomposition byCriterion(double[] values) {
    int n = values.length;
    double[] cycle = TrendRecursion.smooth(values, lambda);
    double first = squares(cycle);
    if (!(first > 0 && Double.isFinite(first))) {
      return result(values, cycle, new Details.Boosting(1, List.of(), List.of()), true);
    }
    double[] eigenvalues = spectra.get(n);
    double[] powers = eigenvalues.clone();
    double trace = sum(powers);
    double price = StrictMath.log(n) / trace;
    List<Double> path = new ArrayList<>(List.of(1 + price * (n - trace)));
    int r = 1;
    for (; r < max; r++) {
      double[] next = TrendRecursion.smooth(cycle, lambda);
      for (int i = 0; i < powers.length; i++) {
        powers[i] *= eigenvalues[i];
      }
      path.add(squares(next) / first + price * (n - sum(powers)));
      if (path.get(r) > path.get(r - 1)) {
        break;
      }
      cycle = next;
    }
    return result(values, cycle, new Details.Boosting(r, List.copyOf(path), List.of()), r < max);
  }

  private Decomposition byUnitRoot(double[] values) {
    List<Double> path = new ArrayList<>();
    double[] cycle = values;
    boolean stopped = false;
    int r = 0;
    for (; r < max && !stopped; r++) {
      cycle = TrendRecursion.smooth(cycle, lambda);
      Optional<Double> pValue = UnitRoot.adf(cycle).map(UnitRoot.Result::pValue);
      pValue.ifPresent(path::add);
      stopped = pValue.orElse(0.0) <= significance;
    }
    return result(values, cycle, new Details.Boosting(r, List.of(), List.copyOf(path)), stopped);
  }

  private Decomposition result(double[] values, double[] cycle, Details details, boolean stopped) {
    Decomposition result = Decomposition.of(values, cycle).withDetails(details);
    return stopped
        ? result
        : result.withWarning("bhp reached max=" + max + " before stop=" + stop + " was met.");
  }

  /** An HP cycle has mean zero, so this is proportional to its variance. */
  private static double squares(double[] cycle) {
    return Convolution.dot(cycle, 0, cycle, 0, cycle.length, 0);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  @Override
  public Optional<Response> response() {
    return stop.equals("fixed") ? fixed.response() : Optional.empty();
  }

  @Override
  public Estimator estimator() {
    return stop.equals("fixed") ? fixed.estimator() : Filter.super.estimator();
  }
}
