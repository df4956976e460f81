package io.cyclestream.series;

/**
 * Input that cannot be used. The message is one line that says what is wrong and how to mend it.
 */
public class BadInputException extends IllegalArgumentException {
  /** Makes one with a message fit to show to a user. */
  public BadInputException(String message) {
    super(message);
  }
}
