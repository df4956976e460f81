package io.cyclestream.monitor;

/** Says how each series is treated. */
@FunctionalInterface
public interface Rules {
  /** The rule of the series with this id. Every id has one. */
  SeriesRule ruleFor(String id);
}
