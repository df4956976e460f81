package io.cyclestream.derive;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Series;

/**
 * One series that a derivation reads.
 *
 * @param series as published; its values must not be changed
 * @param rule its own, with the transform that is in effect
 * @param changedFrom no earlier period has changed since the derivation's previous result
 */
public record Input(Series series, SeriesRule rule, long changedFrom) {
  /** The most periods that the service keeps of a series for the sake of derivations. */
  public static final int LONGEST = 100_000;

  /** An input of which any period may have changed. */
  public Input(Series series, SeriesRule rule) {
    this(series, rule, Long.MIN_VALUE);
  }
}
