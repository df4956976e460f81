package io.cyclestream.filter;

import io.cyclestream.series.Internal;
import java.util.Map;
import java.util.Optional;

/**
 * Splits a series into trend and cycle. Get one from {@link Filters#parse}. A filter is immutable,
 * and any number of series and threads may share it.
 *
 * <p>Values are evenly spaced, oldest first and finite. To write a filter of your own, implement
 * {@link #twoSided} and name it through a {@link FilterProvider}: the rest follows from it.
 */
@FunctionalInterface
public interface Filter {
  /** The periods that a one-sided estimate sees unless a window is given. */
  int DEFAULT_WINDOW = 10_000;

  /**
   * Filters in hindsight: every period sees the whole series. The values are not changed.
   *
   * @throws io.cyclestream.series.BadInputException if a value is not finite, or there are fewer
   *     than {@link #minLength}
   * @throws ArithmeticException if the filter's model cannot be fitted to these values
   */
  Decomposition twoSided(double[] values);

  /** The spec with every default filled in. It parses to the same filter at any frequency. */
  default String spec() {
    return getClass().getName();
  }

  /** The resolved parameters, in order: numbers, booleans, strings and lists of numbers. */
  default Map<String, Object> parameters() {
    return Map.of();
  }

  /** The fewest values that {@link #twoSided} takes. */
  default int minLength() {
    return 1;
  }

  /**
   * The fewest values that give a one-sided estimate, or {@link Integer#MAX_VALUE} if none do, as
   * with {@code bk:extend=0}.
   */
  default int warmUp() {
    return minLength();
  }

  /** The weights and gain, if the cycle is a fixed weighted sum of the values. */
  default Optional<Response> response() {
    return Optional.empty();
  }

  /** What the rest of cyclestream may assume of this filter. */
  @Internal
  default Traits traits() {
    return Traits.quick(
        response().isPresent() ? Traits.Smoothness.SMOOTH : Traits.Smoothness.FITTED);
  }

  /** Filters one-sided, with the {@linkplain #DEFAULT_WINDOW default window}. */
  default Decomposition oneSided(double[] values) {
    return oneSided(values, DEFAULT_WINDOW);
  }

  /**
   * Filters one-sided: each period sees only the {@code window} values that end with it. Periods of
   * the warm-up, and those whose model could not be fitted, are undefined.
   */
  default Decomposition oneSided(double[] values, int window) {
    return tracker(window).addAll(values);
  }

  /** Follows a series one value at a time, with the {@linkplain #DEFAULT_WINDOW default window}. */
  default Tracker tracker() {
    return tracker(DEFAULT_WINDOW);
  }

  /** Follows a series one value at a time, giving the numbers of {@link #oneSided}. */
  default Tracker tracker(int window) {
    return new Tracker(estimator(), window);
  }

  /**
   * Gives one-sided estimates along one series whose values the caller keeps. Unless overridden, it
   * runs {@link #twoSided} on each window and takes the last cycle.
   */
  default Estimator estimator() {
    return window ->
        window.size() < warmUp()
            ? Double.NaN
            : twoSided(window.toArray()).cycle()[window.size() - 1];
  }
}
