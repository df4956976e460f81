package io.cyclestream.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A series split in two: {@code trend + cycle = value} in every period, or both are NaN where the
 * filter has no answer. The arrays are made for each result and are not copied again when read.
 */
public final class Decomposition {
  private final double[] trend;
  private final double[] cycle;
  private final @Nullable Details details;
  private final List<String> warnings;

  private Decomposition(
      double[] trend, double[] cycle, @Nullable Details details, List<String> warnings) {
    this.trend = trend;
    this.cycle = cycle;
    this.details = details;
    this.warnings = warnings;
  }

  /** The split with this cycle, whose array it takes over. What is not finite is undefined. */
  public static Decomposition of(double[] values, double[] cycle) {
    if (values.length != cycle.length) {
      throw new IllegalArgumentException(
          "The cycle has " + cycle.length + " periods and the series " + values.length + ".");
    }
    double[] trend = new double[values.length];
    for (int t = 0; t < trend.length; t++) {
      trend[t] = values[t] - cycle[t];
      cycle[t] += 0.0; // Turns -0.0 into 0.0.
      if (!Double.isFinite(trend[t])) {
        trend[t] = Double.NaN;
        cycle[t] = Double.NaN;
      }
    }
    return new Decomposition(trend, cycle, null, List.of());
  }

  /** The same split with details. */
  public Decomposition withDetails(Details details) {
    return new Decomposition(trend, cycle, details, warnings);
  }

  /** The same split with one more warning. */
  public Decomposition withWarning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new Decomposition(trend, cycle, details, List.copyOf(all));
  }

  /** The trend of each period. */
  public double[] trend() {
    return trend;
  }

  /** The cycle of each period. */
  public double[] cycle() {
    return cycle;
  }

  /** The index of the first period that has a cycle, or -1 if none has. */
  public int firstDefined() {
    for (int t = 0; t < cycle.length; t++) {
      if (!Double.isNaN(cycle[t])) {
        return t;
      }
    }
    return -1;
  }

  /** The index of the last period that has a cycle, or -1 if none has. */
  public int lastDefined() {
    int t = cycle.length - 1;
    while (t >= 0 && Double.isNaN(cycle[t])) {
      t--;
    }
    return t;
  }

  /** The details, if they are of this kind: {@code details(Details.Arma.class)} for {@code bn}. */
  public <T extends Details> Optional<T> details(Class<T> kind) {
    return Optional.ofNullable(details).filter(kind::isInstance).map(kind::cast);
  }

  /** The details as a map ready for JSON; empty if there are none. */
  public Map<String, Object> details() {
    return details == null ? Map.of() : details.toMap();
  }

  /** Reasons to doubt the result, each a sentence fit to show to a user. */
  public List<String> warnings() {
    return warnings;
  }

  /** The first periods alone. */
  Decomposition head(int length) {
    Details kept =
        details instanceof Details.Drift drift
            ? new Details.Drift(drift.slope(), Arrays.copyOf(drift.adjusted(), length))
            : details;
    return new Decomposition(
        Arrays.copyOf(trend, length), Arrays.copyOf(cycle, length), kept, warnings);
  }
}
