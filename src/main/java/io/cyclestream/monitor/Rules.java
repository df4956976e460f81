package io.cyclestream.monitor;

import io.cyclestream.series.Rejection;

/** Says how each series is treated. */
@FunctionalInterface
public interface Rules {
  /** The rule of the series with this id. Every id has one. */
  SeriesRule ruleFor(String id);

  /**
   * Refuses a record for a series that takes none, as a derived one does not.
   *
   * @throws Rejection if the id is that of such a series
   */
  default void checkTakesRecords(String id) {}
}
