package io.cyclestream.nowcast;

import java.util.Locale;

/** The quadrant of the business-cycle clock. */
public enum Phase {
  /** At or above trend, and not falling. */
  EXPANSION,
  /** At or above trend, and falling. */
  DOWNTURN,
  /** Below trend, and falling. */
  SLOWDOWN,
  /** Below trend, and not falling. */
  RECOVERY;

  private final String word = name().toLowerCase(Locale.ROOT);

  static Phase of(boolean below, boolean falling) {
    if (below) {
      return falling ? SLOWDOWN : RECOVERY;
    }
    return falling ? DOWNTURN : EXPANSION;
  }

  @Override
  public String toString() {
    return word;
  }
}
