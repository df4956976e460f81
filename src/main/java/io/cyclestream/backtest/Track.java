package io.cyclestream.backtest;

/**
 * One filter's cycle of a series, seen twice. Both arrays begin at the period {@code first}, and
 * hold NaN where there is no estimate.
 *
 * @param realTime as it was first published
 * @param hindsight two-sided, from the newest vintage
 */
public record Track(long first, double[] realTime, double[] hindsight) {
  public double realTime(long period) {
    return at(realTime, period);
  }

  public double hindsight(long period) {
    return at(hindsight, period);
  }

  private double at(double[] cycles, long period) {
    return period < first || period - first >= cycles.length
        ? Double.NaN
        : cycles[(int) (period - first)];
  }
}
