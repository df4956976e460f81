package io.cyclestream.filter;

import io.cyclestream.series.Window;

/** Gives one filter's one-sided estimates along one series. It is used by one thread at a time. */
@FunctionalInterface
public interface Estimator {
  /**
   * The cycle at the newest value of a window, or NaN while the filter is warming up.
   *
   * <p>From one call to the next, neither end of the window moves back, and no value that an
   * earlier window held has changed. So an estimator may keep what it has worked out. The first
   * window may have any length, and either end may move by any number of periods.
   *
   * @throws ArithmeticException if a model cannot be fitted to this window
   */
  double cycle(Window window);
}
