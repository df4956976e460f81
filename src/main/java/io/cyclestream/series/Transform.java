package io.cyclestream.series;

import java.util.Locale;

/** What is done to each value before the filters see it. */
@Internal
public enum Transform {
  NONE,
  LOG,
  /** 100 times the natural logarithm, so that a cycle reads as percent of trend. */
  LOG100;

  public static Transform parse(String text) {
    for (Transform transform : values()) {
      if (transform.toString().equalsIgnoreCase(text)) {
        return transform;
      }
    }
    throw new BadInputException(
        Text.quote(text) + " is not a transform. Expected none, log or log100.");
  }

  /** Whether {@link #apply} has an answer for a value. NaN, a missing value, stays missing. */
  public boolean accepts(double value) {
    return this == NONE || value > 0 || Double.isNaN(value);
  }

  /** The transformed value. StrictMath gives the same bits on every machine. */
  public double apply(double value) {
    return switch (this) {
      case NONE -> value;
      case LOG -> StrictMath.log(value);
      case LOG100 -> 100 * StrictMath.log(value);
    };
  }

  /** The published value that has this transformed one. */
  public double undo(double value) {
    return switch (this) {
      case NONE -> value;
      case LOG -> StrictMath.exp(value);
      case LOG100 -> StrictMath.exp(value / 100);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
