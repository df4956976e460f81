package io.cyclestream.filter;

import io.cyclestream.series.BadInputException;

/** The checks at the door of the Java API. */
final class Checks {
  private Checks() {}

  static void between(String what, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(
          what + " must be from " + min + " to " + max + ", but is " + value + ".");
    }
  }

  static void finite(double value, long index) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The value at index "
              + index
              + " is "
              + value
              + ". A filter takes finite values: fill gaps first, and drop missing ends.");
    }
  }
}
