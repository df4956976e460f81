package io.cyclestream.ingest;

/**
 * Why a source gave no data. The message is one line for the user and holds no secret. It has no
 * cause, whose message might.
 */
public final class SourceException extends RuntimeException {
  private final boolean passing;

  public SourceException(String message) {
    this(message, false);
  }

  private SourceException(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  /** A fault that may be gone in a moment, such as a dropped connection. */
  public static SourceException passing(String message) {
    return new SourceException(message, true);
  }

  /** Whether it is worth trying again at once. */
  public boolean isPassing() {
    return passing;
  }
}
