package io.cyclestream.filter;

import io.cyclestream.series.Internal;

/**
 * What a filter says of itself, so that alerts, nowcasts and pages need not know it by name.
 *
 * @param cost of a one-sided estimate
 * @param smoothness how the cycle follows values that are added to the series
 * @param longestWave the longest period that a band-pass filter keeps; 0 for any other
 * @param idealBand whether a point of the two-sided cycle is its one-sided estimate plus ideal
 *     band-pass weights on the changes since, as when the series is taken for a random walk
 * @param version of the algorithm. Raise it when a result is corrected: stored series that use the
 *     filter are then restated
 */
@Internal
public record Traits(
    Cost cost, Smoothness smoothness, double longestWave, boolean idealBand, int version) {
  /** What an estimate takes. */
  public enum Cost {
    QUICK,
    /** A model is fitted anew for every period. */
    REFIT
  }

  /** What becomes of the cycle when the series goes on smoothly. */
  public enum Smoothness {
    /** A band of waves is kept, so the cycle is smooth too. */
    SMOOTH,
    /** Old values are subtracted, so the cycle repeats each of their wiggles. */
    JAGGED,
    /** Each estimate takes a whole fit, and may jump with it. */
    FITTED
  }

  /** The traits of a filter that is quick to run. */
  public static Traits quick(Smoothness smoothness) {
    return new Traits(Cost.QUICK, smoothness, 0, false, 1);
  }

  /** The traits of a filter that fits a model for every period. */
  public static Traits refit() {
    return new Traits(Cost.REFIT, Smoothness.FITTED, 0, false, 1);
  }

  public Traits withLongestWave(double periods) {
    return new Traits(cost, smoothness, periods, idealBand, version);
  }

  public Traits withIdealBand(boolean ideal) {
    return new Traits(cost, smoothness, longestWave, ideal, version);
  }

  public Traits withVersion(int corrected) {
    return new Traits(cost, smoothness, longestWave, idealBand, corrected);
  }
}
