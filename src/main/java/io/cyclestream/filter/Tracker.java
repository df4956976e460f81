package io.cyclestream.filter;

import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.Optional;

/**
 * Runs a filter along one series as its values arrive. It keeps at most two windows of values, and
 * is used by one thread at a time.
 */
public final class Tracker {
  private final Estimator estimator;
  private final int window;
  private double[] values = new double[16];
  private int held;
  private long added;
  private long failures;

  /**
   * One period's split, made from that period and earlier ones.
   *
   * @param trend the value less the cycle
   * @param cycle the value less the trend
   */
  public record Estimate(double trend, double cycle) {}

  Tracker(Estimator estimator, int window) {
    Checks.between("The window", window, 1, Integer.MAX_VALUE);
    this.estimator = estimator;
    this.window = window;
  }

  /**
   * Takes the next period's value.
   *
   * @return its estimate; empty during the warm-up, or if the model could not be fitted
   * @throws io.cyclestream.series.BadInputException if the value is not finite; nothing changes
   */
  public Optional<Estimate> add(double value) {
    double cycle = next(value);
    return Double.isFinite(value - cycle)
        ? Optional.of(new Estimate(value - cycle, cycle + 0.0))
        : Optional.empty();
  }

  /** How many estimates were left out because the model could not be fitted. */
  public long failures() {
    return failures;
  }

  Decomposition addAll(double[] series) {
    double[] cycle = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      cycle[t] = next(series[t]);
    }
    Decomposition result = Decomposition.of(series, cycle);
    return failures == 0
        ? result
        : result.withWarning("The model could not be fitted in " + failures + " of the periods.");
  }

  private double next(double value) {
    Checks.finite(value, added);
    if (held == values.length) {
      int dropped = Math.max(0, held - window);
      int capacity = (int) Math.max(held, Math.min(2L * held, 2L * window));
      values = Arrays.copyOfRange(values, dropped, dropped + capacity);
      held -= dropped;
    }
    values[held++] = value;
    added++;
    int size = Math.min(held, window);
    try {
      return estimator.cycle(new Window(values, held - size, size, added - size));
    } catch (ArithmeticException e) {
      failures++;
      return Double.NaN;
    }
  }
}
