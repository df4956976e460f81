package io.cyclestream.series;

import java.util.Locale;

/** What made an estimate or an alert be published. */
@Internal
public enum Cause {
  /** A period that had no value got one. */
  NEW,
  /** A value was changed or withdrawn. */
  REVISION,
  /** The series' rule or transform changed. */
  RULE;

  private final String word = name().toLowerCase(Locale.ROOT);

  @Override
  public String toString() {
    return word;
  }
}
