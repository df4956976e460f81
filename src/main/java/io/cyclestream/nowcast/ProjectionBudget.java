package io.cyclestream.nowcast;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Response;
import java.util.List;

/**
 * How much work one filter is worth, so that a nowcast's cost stops growing with its series and its
 * horizon.
 *
 * @param knots at how many periods ahead to run it; the others are interpolated
 * @param sight how many of the newest values to run it on; older ones barely move its cycle
 */
record ProjectionBudget(int knots, int sight) {
  /** For numbers that take a whole fit each. */
  static final int FEWEST_KNOTS = 12;

  /** For filters that keep a band of waves, and so turn smooth forecasts into a smooth cycle. */
  private static final int SMOOTH_KNOTS = 52;

  /** For filters that subtract old values, and so repeat each of their wiggles. */
  private static final int JAGGED_KNOTS = 400;

  private static final int LEAST_WAVE = 32;
  private static final int WAVE_YEARS = 8;

  /** How many of its longest waves a filter sees. */
  private static final int WAVES = 16;

  /** A model that is fitted to the values goes on learning from old ones for longer. */
  private static final int WAVES_TO_FIT = 64;

  static ProjectionBudget of(Filter filter, int year) {
    List<Double> cutoffs = filter.response().map(Response::cutoffs).orElse(List.of());
    double wave = Math.max(Math.max(LEAST_WAVE, WAVE_YEARS * year), filter.warmUp());
    for (double cutoff : cutoffs) {
      wave = Math.max(wave, cutoff);
    }
    int waves = filter.response().isPresent() ? WAVES : WAVES_TO_FIT;
    return new ProjectionBudget(knots(filter), (int) Math.min(Integer.MAX_VALUE, waves * wave));
  }

  private static int knots(Filter filter) {
    return switch (filter.traits().smoothness()) {
      case SMOOTH -> SMOOTH_KNOTS;
      case JAGGED -> JAGGED_KNOTS;
      case FITTED -> FEWEST_KNOTS;
    };
  }
}
