package io.cyclestream.filter.regression;

import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.linear.LinearFilter;
import java.util.List;

/**
 * The cycle is {@code y[t] - y[t-h]}: what Hamilton's (2018) regression comes to for a random walk.
 * Each estimate costs O(1).
 */
public final class Difference extends LinearFilter {
  private final int horizon;

  private Difference(int horizon) {
    super(false);
    this.horizon = horizon;
  }

  /** Reads {@code h}. */
  public static Filter of(Parameters parameters) {
    int twoYears = 2 * parameters.frequency().periodsPerYear();
    return new Difference(parameters.integer("h", twoYears, 1, Hamilton.MAX_HORIZON));
  }

  @Override
  public Traits traits() {
    return Traits.quick(Traits.Smoothness.JAGGED);
  }

  @Override
  protected int startGap() {
    return horizon;
  }

  @Override
  protected double[] cycle(double[] x) {
    double[] cycle = new double[x.length];
    for (int t = horizon; t < x.length; t++) {
      cycle[t] = x[t] - x[t - horizon];
    }
    return cycle;
  }

  @Override
  protected double[] row(int length, int index) {
    double[] weights = new double[length];
    weights[index] = 1;
    weights[index - horizon] = -1;
    return weights;
  }

  @Override
  public double gain(double period) {
    return 2 * Math.abs(Math.sin(Math.PI * horizon / period));
  }

  @Override
  public List<Double> cutoffs() {
    return List.of();
  }

  @Override
  public Estimator estimator() {
    return window ->
        window.size() > horizon
            ? window.last() - window.get(window.size() - 1 - horizon)
            : Double.NaN;
  }
}
