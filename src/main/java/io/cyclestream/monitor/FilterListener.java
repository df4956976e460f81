package io.cyclestream.monitor;

/** Watches the filters at work: to time them, to count failures, or to call off slow work. */
public interface FilterListener {
  /** Watches nothing. */
  FilterListener NONE = new FilterListener() {};

  /**
   * Called before any work that may be slow. If it throws, the exception leaves the monitor, which
   * must then be thrown away.
   */
  default void check() {}

  /**
   * Called in place of {@link #check} before a filter estimates one period.
   *
   * @return a mark that is passed to {@link #estimated}
   */
  default long begin() {
    return 0;
  }

  /** Called after the filter with this label has run on one window. */
  default void estimated(String label, long mark) {}

  /** Called when the filter with this label had no answer because it failed. */
  default void failed(String label, RuntimeException cause) {}
}
