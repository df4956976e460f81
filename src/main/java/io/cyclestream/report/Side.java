package io.cyclestream.report;

import java.util.Locale;

/** What the estimate of a period may see. */
public enum Side {
  /** The periods up to it, as they are known now. */
  ONE_SIDED,
  /** The whole series. */
  TWO_SIDED,
  /** The periods up to it, as they stood in the first vintage that holds it. */
  REAL_TIME;

  /** The word for it in a title. */
  String title() {
    return switch (this) {
      case ONE_SIDED -> "one-sided";
      case TWO_SIDED -> "hindsight";
      case REAL_TIME -> "first release";
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
